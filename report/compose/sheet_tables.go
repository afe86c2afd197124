package compose

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// table prints a table of a sheet. In the PDF, one that derives something for a structure keeps the rows that matter.
func (p *page) table(t *sheet.Table) {
	if !p.composer.paper || p.role.of == nil || p.role.kind != derivation {
		p.add(tableOf(t))
		return
	}
	short := *t
	switch before, after := p.tablesBeside(t); {
	case isExtract(t, after):
	case isExtract(before, t):
		short.Rows = slices.DeleteFunc(slices.Clone(t.Rows), func(row []any) bool { return !objects(row) || hasRow(before, row) })
		if len(short.Rows) == 0 {
			p.add(doc.Paragraph{Tone: doc.Aside, Text: rich("The site has this table in full, with %d rows.", len(t.Rows))})
			return
		}
		short.Caption = "Others that do not pass"
	default:
		short.Rows = p.role.of.governingRows(t.Rows)
	}
	if len(short.Rows) < len(t.Rows) {
		caption := sheet.Text(strings.TrimSuffix(string(short.Caption), "."))
		short.Caption = sheet.Text(strings.TrimSpace(string(formula.Textf("%s (%d of %d rows)", caption, len(short.Rows),
			len(t.Rows)))))
	}
	p.add(tableOf(&short))
}

// tablesBeside gives the tables that stand directly before and after one, or nil.
func (p *page) tablesBeside(t *sheet.Table) (before, after *sheet.Table) {
	for _, part := range p.sheet.Parts {
		if i := slices.Index(part.Items, sheet.Item(t)); i >= 0 {
			before, _ = part.Items[max(0, i-1)].(*sheet.Table)
			after, _ = part.Items[min(len(part.Items)-1, i+1)].(*sheet.Table)
		}
	}
	return before, after
}

// isExtract tells whether a table has only some of the rows of another, as the worst of each group does.
func isExtract(some, all *sheet.Table) bool {
	return some != nil && all != nil && len(some.Rows) < len(all.Rows) && slices.Equal(some.Columns, all.Columns) &&
		!slices.ContainsFunc(some.Rows, func(row []any) bool { return !hasRow(all, row) })
}

func hasRow(t *sheet.Table, row []any) bool {
	return slices.ContainsFunc(t.Rows, func(other []any) bool { return reflect.DeepEqual(other, row) })
}

func objects(row []any) bool {
	return slices.Contains(row, any(sheet.Fail)) || slices.Contains(row, any(sheet.NotVerified))
}

// governingRows shortens a table. One by load case, combination or member keeps the rows of those that govern, and
// any other its first rows. A row that does not pass always stays.
func (t *structure) governingRows(rows [][]any) (kept [][]any) {
	const few, most = 4, 24
	if len(rows) <= few {
		return rows
	}
	members := make(map[string]bool, len(t.s.Model.Members))
	for i := range t.s.Model.Members {
		members[t.s.Model.Members[i].Name] = slices.Contains(t.s.Governing, i)
	}
	governs := make([]bool, len(rows))
	byLoad, byMember, name := true, len(rows) > most/2, ""
	for i, row := range rows {
		if len(row) > 0 && row[0] != nil && row[0] != "" { // a row without a name goes with the one above
			name = fmt.Sprint(row[0])
		}
		_, combination := t.combinationNamed[name]
		_, member := members[name]
		byLoad, byMember = byLoad && (combination || t.caseNamed(name) >= 0), byMember && member
		governs[i] = t.governs.ruling[name] || t.governs.cases[name] || members[name]
	}
	keyed := (byLoad || byMember) && slices.Contains(governs, true)
	for i, row := range rows {
		if objects(row) || keyed && governs[i] || !keyed && (i < most || len(rows) <= most+few) {
			kept = append(kept, row)
		}
	}
	return kept
}
