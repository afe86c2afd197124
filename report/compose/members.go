package compose

import (
	"cmp"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/draw"
)

func (t *structure) members() {
	s := t.s
	if len(s.Members) == 0 {
		return
	}
	t.part("members", "Members")
	t.section(t.id("member-table"), "Utilisation of the members")
	if s != t.Structure("") {
		t.picture(t.id("utilisation-drawing"), doc.Plain("Utilisation"), t.utilisationScene())
	}
	if t.paper {
		t.takesIn("member-table", "forces")
		t.memberSchedule()
	} else {
		t.memberTable()
	}
	t.sheets(s.Members...)
}

// memberSchedule gives the PDF the extreme forces and the utilisation of the members. Those alike share a row.
func (t *structure) memberSchedule() {
	const longest = 72 // rows, in two runs
	s := t.s
	ultimate, _ := s.Limit(action.ULS)
	type outcome struct {
		section, least, greatest, moment, utilisation string
		status                                        sheet.Status
	}
	var alike grouped[outcome, int]
	members := t.tabulated()
	for _, i := range members {
		o := outcome{section: s.GroupOf(i) + s.Model.Members[i].Section.Name}
		if e := t.envelopeOf(i, ultimate); len(ultimate) > 0 {
			o.least, o.greatest = unit.Fixed(unit.KN.In(e.least), 1).String(), unit.Fixed(unit.KN.In(e.greatest), 1).String()
			o.moment = unit.Fixed(unit.KNm.In(max(e.my, e.mz)), 2).String()
		}
		if worst := s.Members[i].Governing(); worst != nil {
			o.utilisation, o.status = cmp.Or(Utilisation(worst.Utilisation), "–"), worst.Status
		}
		alike.add(o, i)
	}
	rows := alike.keys
	if worst := func(o outcome) float64 { return rank(s.Members[alike.values[o][0]].Governing()) }; len(rows) > longest {
		slices.SortStableFunc(rows, func(a, b outcome) int { return cmp.Compare(worst(b), worst(a)) })
		rows = rows[:longest]
	}
	table := newTable("", words("Members"), numbers("$N_min$", unit.KN), numbers("$N_max$", unit.KN),
		numbers("$abs(M)$", unit.KNm), numbers("$u$", unit.None))
	left := len(s.Members)
	for _, o := range rows {
		var names doc.Text
		for _, i := range alike.values[o] {
			names = slices.Concat(names, doc.Plain(", "), doc.Link(s.Model.Members[i].Name, t.sheetIDs[s.Members[i]]))
		}
		use := doc.Cell{Text: doc.Plain(o.utilisation)}
		if o.status != sheet.Pass {
			use.Status = &o.status
		}
		table.row(names[1:], o.least, o.greatest, o.moment, use)
		left -= len(alike.values[o])
	}
	t.add(abreast(table.done(), min(2, len(rows))))
	if left > 0 {
		t.aside("The table has the most utilised. results.json holds the other %s.", counted(left, "member"))
	}
}

func (t *structure) memberTable() {
	s, members := t.s, t.tabulated()
	t.utilisationChart(members)
	governing := map[string]string{}
	for _, i := range s.Governing {
		governing[s.GroupOf(i)] = t.sheetIDs[s.Members[i]]
	}
	table := newTable("", words("Member"), words("Nodes"), words("Group"), words("Section"), numbers("Length", unit.M).to(3),
		words("Governing check"), words("In"), utilisations, verdicts)
	for _, i := range members {
		m, worst := &s.Model.Members[i], s.Members[i].Governing()
		nodes := s.Model.Nodes[m.From].Name + "-" + s.Model.Nodes[m.To].Name
		if nodes == m.Name {
			nodes = ""
		}
		var section doc.Text // a member of no group has its section for one
		if m.Group != "" {
			section = doc.Link(m.Section.Name, sectionRow(m.Section))
		}
		row := []any{doc.Cell{Text: doc.Link(m.Name, t.sheetIDs[s.Members[i]]), ID: t.memberRow(i)}, nodes,
			doc.Link(s.GroupOf(i), governing[s.GroupOf(i)]), section, s.Model.Length(i)}
		if worst != nil {
			row = append(row, t.verdictCells(s.Members[i], t)...)
		}
		table.row(row...)
	}
	table.Sortable = true
	t.table(table)
	t.omitted(len(s.Members) - len(members))
}

// penOf shows a verdict by the line's pattern as well as its colour.
func penOf(c *sheet.Check) draw.Pen {
	switch {
	case c == nil || c.Status == sheet.NotVerified:
		return draw.Pen{Colour: draw.Doubtful, Width: 0.6, Dashes: []float64{1.4, 0.9}}
	case c.Status == sheet.Fail:
		return draw.Pen{Colour: draw.Failing, Width: 1.4}
	case math.IsNaN(c.Utilisation):
		return penOf(&sheet.Check{})
	}
	return draw.Pen{Colour: draw.Blend(c.Utilisation, 0xFFB9D9D2, draw.Passing, 0xFF0B3D45), Width: 0.35 + 0.55*c.Utilisation}
}

func (t *structure) utilisationScene() *doc.Scene {
	d := t.drawing()
	var present [3]bool
	d.Members(func(i int) draw.Stroke {
		worst := t.s.Members[i].Governing()
		stroke := draw.Stroke{Pen: penOf(worst), Rank: rank(worst)}
		if worst == nil {
			return stroke
		}
		if present[worst.Status] = true; len(t.s.Members) <= draw.Crowded {
			stroke.Title = worst.Status.String() + " " + Utilisation(worst.Utilisation) + ", " + worst.Title.String()
			if worst.Status != sheet.NotVerified && !math.IsNaN(worst.Utilisation) {
				stroke.Label = roundedUp(worst.Utilisation)
			}
		}
		return stroke
	})
	d.Supports()
	d.Nodes(false)
	rings := false
	for node := range t.s.Model.Nodes {
		if joint := t.joints[node]; joint != nil && joint.Status() != sheet.Pass {
			worst := joint.Governing()
			pen := penOf(worst)
			pen.Width, present[worst.Status], rings = 0.5, true, true
			d.Ring(node, pen, joint.Title.String()+": "+worst.Status.String()+" "+Utilisation(worst.Utilisation)+", "+
				""+worst.Title.String())
		}
	}
	var key []draw.Swatch
	for _, u := range []float64{0.1, 0.5, 1} {
		key = append(key, draw.Swatch{Pen: penOf(&sheet.Check{Utilisation: u}), Text: doc.Plain(unit.Fixed(u, 1).String())})
	}
	for status, word := range []string{sheet.NotVerified: "not verified", sheet.Fail: "fails"} {
		if word != "" && present[status] {
			key = append(key, draw.Swatch{Pen: penOf(&sheet.Check{Status: sheet.Status(status)}), Text: doc.Plain(word)})
		}
	}
	d.Key(append(key, draw.Swatch{Text: doc.Plain("values are rounded up")})...)
	if rings {
		d.Remark("A ring marks a joint that does not pass.")
	}
	return d.Scene()
}

func (t *structure) utilisationChart(members []int) {
	if len(members) > 100 {
		members = t.s.Governing
	}
	bars := doc.Series{Name: "Utilisation"}
	chart := &doc.Chart{Kind: doc.Bars, Y: "Utilisation", Levels: []doc.Level{{Label: "limit", Y: 1}}}
	for _, i := range members {
		if worst := t.s.Members[i].Governing(); worst != nil && !math.IsInf(worst.Utilisation, 0) {
			chart.Categories = append(chart.Categories, t.s.Model.Members[i].Name)
			colour := [...]doc.Colour{sheet.Pass: draw.Passing, sheet.NotVerified: draw.Doubtful,
				sheet.Fail: draw.Failing}[worst.Status]
			bars.Y, bars.Colours = append(bars.Y, worst.Utilisation), append(bars.Colours, colour)
		}
	}
	if chart.Series = []doc.Series{bars}; len(bars.Y) > 1 {
		t.add(doc.Figure{ID: t.id("utilisation-chart"), Caption: doc.Plain("The governing utilisation of each member"),
			Views: []doc.View{{Chart: chart}}})
	}
}
