package site

import (
	"math"
	"slices"
	"strconv"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

func (w *writer) table(t doc.Table) {
	headed := layout.Headed(&t)
	w.raw(`<div class="table"`)
	w.attribute("id", t.ID)
	w.raw(">")
	if len(t.Caption) > 0 {
		w.raw(`<p class="caption">`)
		w.text(t.Caption)
		w.raw("</p>")
	}
	w.raw(`<div class="scroll"><table`)
	w.attribute("aria-label", t.Caption.String())
	if !headed {
		w.raw(` class="pairs"`)
	} else if t.Sortable && !slices.ContainsFunc(t.Rows, unnamed) && !sideBySide(t.Columns) {
		w.raw(` class="sortable"`)
	}
	w.raw(">")
	if headed {
		w.heads(t.Columns)
	}
	w.raw("<tbody>\n")
	for _, row := range t.Rows {
		w.row(row, t.Columns)
	}
	w.raw("</tbody></table></div></div>")
}

// unnamed is true for a row that takes its name from one above, and would lose it in another order.
func unnamed(row []doc.Cell) bool {
	return len(row) == 0 || len(row[0].Text) == 0 && row[0].Status == nil
}

// sideBySide is true for a list that stands in two or more parts, of which sorting would order only one.
func sideBySide(columns []doc.Column) bool {
	return slices.ContainsFunc(columns[1:], func(c doc.Column) bool { return c.Head.String() == columns[0].Head.String() })
}

func (w *writer) heads(columns []doc.Column) {
	w.raw("<thead><tr>")
	for _, column := range columns {
		w.raw(`<th scope="col"`)
		if column.Numeric {
			w.raw(` class="n"`)
		}
		w.apart(column)
		w.raw(">")
		w.text(column.Head)
		if column.Unit != "" {
			w.printf(` <span class="unit">%s</span>`, column.Unit)
		}
		w.raw("</th>")
	}
	w.raw("</tr></thead>")
}

func (w *writer) row(cells []doc.Cell, columns []doc.Column) {
	worst := sheet.Pass
	for i := range cells {
		if status := cells[i].Status; status != nil {
			worst = max(worst, *status)
		}
	}
	w.raw("<tr")
	named := slices.IndexFunc(cells, func(c doc.Cell) bool { return c.ID != "" })
	id := ""
	if named >= 0 {
		id = cells[named].ID
	}
	w.attribute("id", w.findable(id, "", rowText(cells), ""))
	if worst != sheet.Pass {
		w.attribute("data-rank", strconv.Itoa(int(worst)))
	}
	w.raw(">")
	for i := range cells {
		id := cells[i].ID
		if i == named {
			id = ""
		}
		var column doc.Column
		if i < len(columns) {
			column = columns[i]
		}
		w.cell(&cells[i], column, id)
	}
	w.raw("</tr>\n")
}

// apart marks the column that opens another run of a table, for a rule before it.
func (w *writer) apart(column doc.Column) {
	if column.Apart {
		w.raw(" data-apart")
	}
}

// shortCell is the length in bytes up to which a cell is a name, and is not wrapped.
const shortCell = 18

func (w *writer) cell(c *doc.Cell, column doc.Column, id string) {
	w.raw("<td")
	w.attribute("id", id)
	if w.apart(column); column.Numeric {
		w.raw(` class="n"`)
	} else if len(c.Text) == 1 && len(c.Text[0].Text) <= shortCell {
		w.raw(` class="whole"`)
	}
	number := math.NaN()
	if c.Number != nil {
		number = min(max(*c.Number, -math.MaxFloat32), math.MaxFloat32)
	} else if c.Status != nil {
		number = float64(*c.Status)
	}
	if !math.IsNaN(number) {
		w.attribute("data-value", strconv.FormatFloat(number, 'g', 7, 64))
	}
	w.raw(">")
	if c.Status != nil {
		w.badge(*c.Status, "")
		w.raw(" ")
	}
	w.text(c.Text)
	if c.Bar && c.Number != nil && number >= 0 {
		class := "meter"
		if number > 1 {
			class = "meter over"
		}
		w.printf(`<span class="%s" style="--u:`, class)
		w.number(min(number, 1))
		w.raw(`"></span>`)
	}
	w.raw("</td>")
}
