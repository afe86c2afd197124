package sheet

import "strings"

// MostCells bounds the cells of the tables in a project's notes, all together.
const MostCells = 50_000

// Cells counts those of the tables in a note, without making them. A short row is filled out to the width of its table, so a
// small text can ask for millions. Where a line may or may not be a row, it counts as one.
func (m Markdown) Cells() (cells int) {
	columns := 0
	for line := range strings.Lines(string(m)) {
		switch {
		case strings.Trim(line, " \t\r\n") == "":
			columns = 0
		case strings.Trim(line, "-|:> \t\r\n\v\f") == "": // the rule under the heads, which counts for them
			columns = max(columns, len(strings.FieldsFunc(line, func(r rune) bool { return r != '-' })))
		}
		cells += columns
	}
	return cells
}
