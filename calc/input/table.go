package input

import (
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/internal/tabular"
)

// heads gives the column that each spelling of a head stands for, by its tabular.Key.
type heads map[string]string

func (h heads) add(column string, spellings ...string) heads {
	for _, spelling := range append(spellings, column) {
		h[tabular.Key(spelling)] = column
	}
	return h
}

// ignore names heads that have no bearing on load, strength or restraint. Those of remarks are always among them.
func (h heads) ignore(spellings ...string) heads {
	for _, spelling := range append(spellings, "comment", "comments", "note", "notes", "remark", "remarks", "description",
		"length", "no", "nr", "guid") {
		if h[tabular.Key(spelling)] == "" {
			h[tabular.Key(spelling)] = tabular.Irrelevant
		}
	}
	return h
}

// read finds the column of a head, and its unit: in brackets, or after a comma, a slash, an underscore or a space.
func (h heads) read(head string) (column, unitName string) {
	name, unitName := tabular.Head(head)
	if column := h[tabular.Key(name)]; column != "" || len(head) > 100 {
		return column, unitName
	}
	for i, c := range head {
		if strings.ContainsRune(",/_ ", c) && h[tabular.Key(head[:i])] != "" {
			if rest := strings.TrimPrefix(strings.TrimSpace(head[i+1:]), "in "); isUnit(rest) {
				return h[tabular.Key(head[:i])], rest
			}
		}
	}
	return h[tabular.Key(head)], ""
}

// outranked gives, for heads that yield to another in the same table, that other. SAP2000 lists a joint's coordinates in
// its own system and in the global one.
var outranked = map[string]string{
	"xorr": "GlobalX", "x": "GlobalX", "y": "GlobalY", "z": "GlobalZ", "coordsys": "GlobalX", "coordtype": "GlobalX",
}

// under reads the heads of one row.
func (h heads) under(row tabular.Row) tabular.Heading {
	key := func(head string) string {
		name, _ := tabular.Head(head)
		return tabular.Key(name)
	}
	return func(head string) (column, unitName string) {
		if better := tabular.Key(outranked[key(head)]); h[better] != "" && slices.ContainsFunc(row.Cells, func(c string) bool { return key(c) == better }) {
			return tabular.Irrelevant, ""
		}
		return h.read(head)
	}
}

func isUnit(text string) bool {
	u, err := unit.Parse(text)
	return err == nil && u.Dimension != unit.Dimension{}
}

// table is a table that a project names.
type table struct {
	*reader
	*tabular.Table
	file      *source
	separator rune // zero in a workbook or a program's listing

	marks decimalMarks
}

// table reads FILE or FILE#SHEET. Its head is the first row that has the columns needed. It gives nil after a mistake.
func (r *reader) table(name word, known heads, needs ...string) *table {
	switch all := r.tables(name, known, needs...); len(all) {
	case 0:
		return nil
	case 1:
		return all[0]
	}
	r.errorf(name.place, "%s has several tables that fit; name one after a #", name.text)
	return nil
}

// tables is table for what SAP2000 exports as several, as it does the loads.
func (r *reader) tables(name word, known heads, needs ...string) (all []*table) {
	file, sheet := name, ""
	if at := sheetMark.FindStringIndex(name.text); at != nil {
		file.text, sheet = name.text[:at[1]-1], name.text[at[1]:]
	}
	content, ok := r.file(file, maxFileSize)
	if !ok {
		return nil
	}
	search := &tableSearch{reader: r, file: file, sheet: sheet, isHead: func(row tabular.Row) bool { return known.cover(row, needs) }}
	var err error
	if tabular.IsWorkbook(content) {
		err = search.inWorkbook(content)
	} else if search.text = r.textFile(file); search.text != nil {
		err = search.inText()
	} else {
		return nil
	}
	if fault, ok := errors.AsType[*tabular.LineError](err); ok {
		r.errorf(place{search.text, int32(fault.Line), 1}, "%v", err)
		return nil
	} else if err != nil {
		r.errorf(name.place, "cannot read %s: %v", name.text, err)
		return nil
	} else if search.found == nil {
		r.errorf(name.place, "%s has no row of heads with %s; head its columns so", name.text, strings.Join(needs, ", "))
		return nil
	}
	for _, found := range search.found {
		t := &table{reader: r, file: found.file, separator: found.separator}
		t.file.table = true
		if fault := t.bind(found.rows, search.headOf(found.rows), known); fault != nil {
			r.errorf(t.at(fault.Row, fault.Column), "%v", fault)
		} else if len(t.Rows) == 0 {
			r.errorf(t.at(t.Head, 0), "the table has no rows under its heads; add them")
		} else {
			all = append(all, t)
		}
	}
	return all
}

var sheetMark = regexp.MustCompile(`(?i)\.(xlsx|saf|s2k|\$2k)#`)

// cover is true of a row that has a head for each of the columns.
func (h heads) cover(row tabular.Row, columns []string) bool {
	found := map[string]bool{}
	for _, cell := range row.Cells[:min(len(row.Cells), 500)] {
		for _, part := range append(tabular.KeyParts(cell, h.read), cell) {
			column, _ := h.read(strings.TrimSpace(part))
			found[column] = true
		}
	}
	return !slices.ContainsFunc(columns, func(column string) bool {
		one, other, _ := strings.Cut(column, " or ")
		return !found[one] && (other == "" || !found[other])
	})
}

func (t *table) bind(rows []tabular.Row, head int, known heads) (fault *tabular.Fault) {
	if t.separator == ' ' {
		if fault := tabular.Align(t.file.text, rows, head); fault != nil {
			return fault
		}
	}
	tabular.SplitKeys(rows, head, known.read)
	t.Table, fault = tabular.Bind(rows, head, known.under(rows[head]), isUnit)
	return fault
}

func (t *table) at(row tabular.Row, column int) place {
	if column = max(0, min(column, len(row.Cells)-1)); row.Columns != nil {
		return place{t.file, int32(row.Line), row.Columns[column]}
	}
	return place{t.file, int32(row.Line), int32(column + 1)}
}

// reportUnread refuses a head that is nearly a known one, and warns of any other that is not read.
func (t *table) reportUnread(known heads) {
	spellings := slices.DeleteFunc(slices.Sorted(maps.Keys(known)), func(key string) bool { return known[key] == tabular.Irrelevant })
	for _, i := range t.Unread {
		name, _ := tabular.Head(t.Head.Cells[i])
		if meant := known[nearest(tabular.Key(name), spellings)]; meant != "" && t.Column(meant) < 0 && len(name) > 2 {
			t.errorf(t.at(t.Head, i), "there is no column %q; did you mean %q?", name, meant)
		} else {
			t.warnf(t.at(t.Head, i), "the column %q is not read; head it as a remark, or remove it", name)
		}
	}
}

// leaveUnreadSizes makes a gap of each column of numbers that is not read, in a table of loads or forces.
func (t *table) leaveUnreadSizes(name word) {
	for _, i := range t.Unread {
		if t.HasSizes(i) {
			detail := formula.Textf("The column “%s” of %s holds numbers, and is not read.", t.Head.Cells[i], name.text)
			t.project.OwnGaps = append(t.project.OwnGaps, unreadColumn.At().Saying(detail))
		}
	}
}

// only refuses a row whose cell, in a column that says how the others are meant, is none of those understood.
func (t *table) only(column, remedy string, understood ...string) {
	i := t.Column(column)
	for k := 0; k < len(t.Rows) && i >= 0; k++ {
		if cell := t.Rows[k].Cell(i); cell != "" && !slices.Contains(understood, tabular.Key(cell)) {
			t.errorf(t.at(t.Rows[k], i), "%s is %q here, which cannot be read; %s", t.Head.Cells[i], cell, remedy)
			return
		}
	}
}
