package compose

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// longestTable is the most rows that a table of nodes or members prints. results.json has them all.
const longestTable = 400

type column struct {
	head     sheet.Text
	unit     unit.Unit
	numeric  bool
	decimals int // or one of the two below
}

const (
	alike    = -1 // the decimals that give the column's largest number four figures
	separate = -2 // each number to four figures
)

func words(head sheet.Text) column { return column{head: head} }

func numbers(head sheet.Text, u unit.Unit) column { return column{head, u, true, alike} }

func (c column) to(decimals int) column {
	c.decimals = decimals
	return c
}

var (
	utilisations = numbers("Utilisation", unit.None)
	verdicts     = words("Verdict")
)

// table collects rows. A cell is as in a sheet.Table, or a doc.Text, a doc.Cell, or a *sheet.Check for its utilisation.
type table struct {
	doc.Table
	columns []column
	rows    [][]any
}

func newTable(caption sheet.Text, columns ...column) *table {
	return &table{Table: doc.Table{Caption: doc.Rich(caption)}, columns: columns}
}

func (t *table) row(cells ...any) { t.rows = append(t.rows, cells) }

func tableOf(from *sheet.Table) doc.Table {
	t := newTable(from.Caption)
	for i, c := range from.Columns {
		numeric := slices.ContainsFunc(from.Rows, func(row []any) bool {
			if i < len(row) {
				switch row[i].(type) {
				case float64, int:
					return true
				}
			}
			return false
		})
		if c.Unit == (unit.Unit{}) {
			c.Unit = unit.None
		}
		t.columns = append(t.columns, column{c.Head, c.Unit, numeric, alike})
	}
	t.rows = from.Rows
	return t.done()
}

// done formats the cells. A column with nothing in it is left out.
func (t *table) done() doc.Table {
	t.Rows, t.Sortable = make([][]doc.Cell, len(t.rows)), t.Sortable || len(t.rows) > 8
	for r := range t.Rows {
		t.Rows[r] = make([]doc.Cell, 0, len(t.columns))
	}
	values := make([]any, len(t.rows))
	for i, c := range t.columns {
		clear(values)
		for r, row := range t.rows {
			if i < len(row) && !blank(row[i]) {
				values[r] = row[i]
			}
		}
		if len(values) > 0 && !slices.ContainsFunc(values, func(v any) bool { return v != nil }) {
			continue
		}
		t.Columns = append(t.Columns, doc.Column{Head: doc.Rich(c.head), Unit: c.unit.String(), Numeric: c.numeric})
		format := c.format(values)
		for r, value := range values {
			t.Rows[r] = append(t.Rows[r], cellOf(value, format))
		}
	}
	return t.Table
}

func blank(value any) bool {
	text, rich := value.(doc.Text)
	return rich && len(text) == 0 || value == "" || value == sheet.Text("")
}

// format chooses how the column's numbers are printed.
func (c column) format(values []any) func(float64) (string, float64) {
	var all []float64
	largest := 0.0
	for _, value := range values {
		if v, ok := value.(float64); ok && !math.IsNaN(v) && !math.IsInf(v, 0) {
			all, largest = append(all, math.Abs(c.unit.In(v))), max(largest, math.Abs(c.unit.In(v)))
		}
	}
	floor, decimals := max(1e-9*largest, noise/1e3), c.decimals
	if decimals == alike {
		decimals = decimalsFor(slices.DeleteFunc(all, func(v float64) bool { return v <= floor }), largest)
	}
	return func(value float64) (string, float64) {
		number := c.unit.In(value)
		switch {
		case decimals != separate:
			return unit.Fixed(number, decimals).String(), number
		case math.Abs(number) <= floor:
			number = 0
		}
		return unit.Round(number, unit.ResultFigures).String(), number
	}
}

// decimalsFor gives the fewest decimals that show every number whole, or else the largest to four figures and the least
// to three.
func decimalsFor(sizes []float64, largest float64) int {
	if len(sizes) == 0 {
		return 0
	}
	least := slices.Min(sizes)
	most := max(0, 3-int(math.Floor(math.Log10(largest))), 2-int(math.Floor(math.Log10(max(least, largest/100)))))
	if largest >= 1e6 || most > 6 || least < largest/1e4 {
		return separate
	}
	for decimals := range most {
		if !slices.ContainsFunc(sizes, func(v float64) bool { return math.Abs(unit.Fixed(v, decimals).Value()-v) > 1e-9*v }) {
			return decimals
		}
	}
	return most
}

func cellOf(value any, format func(float64) (string, float64)) doc.Cell {
	switch v := value.(type) {
	case nil:
		return doc.Cell{}
	case doc.Cell:
		return v
	case doc.Text:
		return doc.Cell{Text: v}
	case sheet.Text:
		return doc.Cell{Text: doc.Rich(v)}
	case sheet.Status:
		return doc.Cell{Status: &v}
	case int:
		return doc.Cell{Text: doc.Plain(strconv.Itoa(v)), Number: new(float64(v))}
	case float64:
		if math.IsNaN(v) {
			return doc.Cell{Text: doc.Plain("–")}
		}
		text, number := format(v)
		return doc.Cell{Text: doc.Plain(text), Number: &number}
	case *sheet.Check:
		if math.IsNaN(v.Utilisation) {
			return doc.Cell{Text: doc.Plain("–")}
		}
		return doc.Cell{Text: doc.Plain(Utilisation(v.Utilisation)), Number: new(v.Utilisation), Bar: true}
	}
	return doc.Cell{Text: doc.Plain(fmt.Sprint(value))}
}

// abreast sets a long, narrow table in several runs side by side.
func abreast(t doc.Table, runs int) doc.Table {
	depth := (len(t.Rows) + runs - 1) / runs
	if runs == 1 || depth == 0 {
		return t
	}
	runs = (len(t.Rows) + depth - 1) / depth
	rows := make([][]doc.Cell, depth)
	for i := range depth * runs {
		row := make([]doc.Cell, len(t.Columns))
		if i < len(t.Rows) {
			row = t.Rows[i]
		}
		rows[i%depth] = append(rows[i%depth], row...)
	}
	t.Rows, t.Columns, t.Sortable = rows, slices.Repeat(t.Columns, runs), false
	for i := range t.Columns {
		t.Columns[i].Apart = i > 0 && i%(len(t.Columns)/runs) == 0
	}
	return t
}

// table prints a table, cut short if it is very long.
func (c *composer) table(t *table) {
	total := len(t.rows)
	if total == 0 {
		return
	}
	t.rows = t.rows[:min(total, longestTable)]
	c.add(t.done())
	c.omitted(total - len(t.rows))
}

func (c *composer) omitted(rows int) {
	if rows > 0 {
		c.aside("The table leaves out %s. The input and results.json hold them all.", counted(rows, "more row"))
	}
}
