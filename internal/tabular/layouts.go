package tabular

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// Listing reads the output of a program that has a layout of its own: the text file of SAP2000, or the member end forces
// of STAAD. Each table has a title, a head and rows, as a sheet would. It gives none for any other text.
func Listing(text []byte) ([][]Row, error) {
	switch {
	case sapTitle.Match(text[:min(len(text), 4096)]) && sapRow.Match(text):
		return sapTables(withLineFeeds(text))
	case bytes.Contains(text, []byte("MEMBER END FORCES")):
		return staadForces(withLineFeeds(text))
	}
	return nil, nil
}

var (
	sapTitle = regexp.MustCompile(`(?m)^\s*TABLE: +"`)
	sapRow   = regexp.MustCompile(`(?m)^\s*TABLE: +".*"\s+\w+=`)
	sapName  = regexp.MustCompile(`^TABLE: +"?([^"]+)`)
	sapPair  = regexp.MustCompile(`([^\s=]+)=(?:"([^"]*)"|(\S*))`)
)

// SAPTitle gives the name of a table that SAP2000 has exported, in a sheet or as text. It is empty for any other.
func SAPTitle(rows []Row) string {
	if len(rows) == 0 {
		return ""
	} else if m := sapName.FindStringSubmatch(rows[0].Cell(0)); m != nil {
		return m[1]
	}
	return ""
}

// sapTables reads rows of Key=Value, where a line that ends in an underscore goes on. The file states its units once.
func sapTables(text []byte) (tables [][]Row, err error) {
	number, cells, continued, units := 0, 0, false, ""
	for line := range strings.Lines(string(text)) {
		number++
		if sapTitle.MatchString(line) {
			title := Row{Line: number, Cells: []string{strings.TrimSpace(line)}, Columns: []int32{1}}
			tables, continued = append(tables, []Row{title, {Line: number, Columns: []int32{}}}), false
			continue
		}
		pairs := sapPair.FindAllStringSubmatchIndex(line, -1)
		if tables == nil || pairs == nil || strings.HasPrefix(strings.TrimSpace(line), "$") {
			continue
		}
		rows := tables[len(tables)-1]
		if !continued {
			rows = append(rows, Row{Line: number})
		}
		head, row := &rows[1], &rows[len(rows)-1]
		for _, at := range pairs {
			key, value := line[at[2]:at[3]], strings.Trim(line[at[3]+1:at[1]], `"`)
			if !slices.Contains(head.Cells, key) {
				head.Cells, head.Columns = append(head.Cells, key), append(head.Columns, 1)
			}
			if cells += len(head.Cells); cells > 20*MaxCells {
				return nil, errTooMany
			}
			for row.set(slices.Index(head.Cells, key), value); len(row.Columns) < len(row.Cells); {
				row.Columns = append(row.Columns, int32(at[0]+1))
			}
			if key == "CurrUnits" {
				units = value
			}
		}
		tables[len(tables)-1], continued = rows, strings.HasSuffix(strings.TrimSpace(line), " _")
	}
	if units == "" && tables != nil {
		return nil, &LineError{tables[0][0].Line, "these tables do not state their units; export the table Program Control with them"}
	}
	for _, rows := range tables {
		rows[0].Cells[0] += " Units: " + units
	}
	return slices.DeleteFunc(tables, func(rows []Row) bool { return len(rows) < 3 }), nil
}

var (
	staadHead = regexp.MustCompile(`^\s*MEMBER +LOAD +JT +(AXIAL|FX)\b`)
	staadRow  = regexp.MustCompile(`^\s*\d+ [-+\d.E*\s]+$`)
	staadCell = regexp.MustCompile(`[-+]?[\d.]+(?:E[-+]?\d+)?|\*+`) // wide numbers touch
)

// staadForces gathers the rows of every page. The member and the load are printed only where they change.
func staadForces(text []byte) ([][]Row, error) {
	var rows []Row
	var units Row
	number, within := 0, false
	for line := range strings.Lines(string(text)) {
		number++
		switch words := strings.Fields(line); {
		case strings.Contains(line, "ALL UNITS ARE"):
			units = Row{Line: number, Cells: []string{strings.Join(words, " ")}, Columns: []int32{1}}
		case staadHead.MatchString(line):
			if units.Cells == nil || strings.Contains(units.Cell(0), "GLOBAL") || rows != nil && units.Cell(0) != rows[0].Cell(0) {
				return nil, &LineError{number, "these forces are in global axes, or not all in one stated set of units; print them once, in local axes"}
			}
			if within = true; rows == nil {
				rows = []Row{units, {Line: number, Cells: words, Columns: slices.Repeat([]int32{1}, len(words))}}
			}
		case within && staadRow.MatchString(line):
			row, found := Row{Line: number}, staadCell.FindAllStringIndex(line, -1)
			blanks := len(rows[1].Cells) - len(found)
			if blanks < 0 || blanks > 2 || strings.Contains(line, "*") {
				return nil, &LineError{number, "this is not a joint with its six forces; print the forces again, in larger units if they overflow"}
			}
			row.Cells, row.Columns = make([]string, blanks), slices.Repeat([]int32{1}, blanks)
			for _, at := range found {
				row.Cells, row.Columns = append(row.Cells, line[at[0]:at[1]]), append(row.Columns, int32(at[0]+1))
			}
			rows = append(rows, row)
		case len(words) > 0 && !strings.Contains(line, "PAGE NO."):
			within = false
		}
	}
	if rows == nil {
		return nil, nil
	}
	return [][]Row{rows}, nil
}

// SplitKeys parts a column such as Robot's Bar/Node/Case into one for each of its parts, in the head and in the rows below.
func SplitKeys(rows []Row, head int, heading Heading) {
	column := slices.IndexFunc(rows[head].Cells, func(cell string) bool { return KeyParts(cell, heading) != nil })
	if column < 0 {
		return
	}
	count := len(KeyParts(rows[head].Cells[column], heading))
	for k := range rows {
		row := &rows[k]
		if column >= len(row.Cells) {
			continue
		}
		parts := strings.Split(row.Cells[column], "/")
		if k < head || isRemark(*row) {
			parts = []string{row.Cells[column]}
		} else if len(parts) > count {
			parts = rejoin(parts, count)
		}
		parts = append(parts, make([]string, count-len(parts))...)
		for i := range parts {
			parts[i] = strings.TrimSpace(parts[i])
		}
		row.Cells = slices.Concat(row.Cells[:column], parts, row.Cells[column+1:])
		if row.Columns != nil {
			row.Columns = slices.Concat(row.Columns[:column], slices.Repeat(row.Columns[column:column+1], count), row.Columns[column+1:])
		}
		for i := range row.Doubts {
			if row.Doubts[i].Column > column {
				row.Doubts[i].Column += count - 1
			}
		}
	}
}

// rejoin mends the parts that have slashes of their own: a point such as "+/- MY x=2" or "2/5", and a case such as
// "ULS/3". A space follows only the slashes between parts.
func rejoin(parts []string, count int) []string {
	if count > 2 && (strings.TrimSpace(parts[1]) == "+" || !strings.HasPrefix(parts[2], " ") && strings.HasPrefix(parts[3], " ")) {
		parts = slices.Replace(parts, 1, 3, parts[1]+"/"+parts[2])
	}
	return append(parts[:count-1], strings.Join(parts[count-1:], "/"))
}

// KeyParts gives the parts of a head that joins known ones with slashes, or nil.
func KeyParts(head string, heading Heading) []string {
	parts := strings.Split(head, "/")
	unknown := func(part string) bool {
		column, _ := heading(strings.TrimSpace(part))
		return column == ""
	}
	if len(parts) < 2 || !unknown(head) || slices.ContainsFunc(parts, unknown) {
		return nil
	}
	return parts
}
