package takedown

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

var (
	lineLoad = unit.Must("kN/m")
	terms    = formula.Terms(`
		a   | m | Spacing of the structures, on plan
		k_c | - | Allowance for the continuity of what bears on it
	`)
)

// describe writes the sheet of a structure's take-down.
func (s *stage) describe(list []placed) *sheet.Calculation {
	return sheet.Derive(s.Name, "Load take-down", func(page sheet.Sheet) {
		if s.underRoof() {
			page.Part("Place on the roof")
			s.describePlaces(page, list)
		}
		list = slices.DeleteFunc(slices.Clone(list), func(c placed) bool { return c.same != "" || c.from == "" })
		if s.walls != nil {
			page.Part("Load from the walls")
			s.describeWalls(page, list)
		}
		if s.bearer != nil {
			page.Part("Load from the roof")
			s.describeStrips(page, list)
		}
		for _, r := range s.rests {
			page.Part(formula.Textf("Reactions of %s", r.carried.Name))
			s.describeRest(page, r, list)
		}
	})
}

func (s *stage) describePlaces(page sheet.Sheet, list []placed) {
	if s.Spacing > 0 {
		page.Input(terms.Sym("a"), s.Spacing)
	} else if s.layout.Spacing > 0 {
		page.Derived(terms.Sym("a"), s.layout.Spacing, "the span of what it carries")
	}
	way, where := "across", sheet.Text("Each load case is taken on the copy that it loads most.")
	if s.layout.Along {
		way = "along"
	}
	if s.At != nil {
		where = "Only the copies on the given line are verified."
	}
	page.Note(formula.Textf("The structure runs %s the roof. %s Its start lies $u$ from the left eave and $v$ from the near gable.", way, where), formula.Ref{})
	s.describeComparison(page, list)
	t := sheet.Table{
		Caption: "Load cases, with the sums of their downward and upward forces; the structure's own weight is left out",
		Columns: []sheet.Column{{Head: "Case"}, {Head: "Load"}, {Head: "$u$", Unit: unit.M}, {Head: "$v$", Unit: unit.M}, {Head: "Down", Unit: unit.KN}, {Head: "Up", Unit: unit.KN}},
	}
	if !s.bearsRoof() {
		t.Caption, t.Columns[4].Head, t.Columns[5].Head = "Load cases, with the sums of their pressure and suction", "Inward", "Outward"
	}
	var repeats []string
	for i := range list {
		switch c := &list[i]; {
		case c.same != "":
			repeats = append(repeats, c.Name+" as "+c.same)
		case c.from == "":
			t.Rows = append(t.Rows, []any{c.Name, c.title, nil, nil, c.parts[0], c.parts[1]})
		case s.origins[c.from].onRoof:
			t.Rows = append(t.Rows, []any{c.Name, c.title, c.place.U, c.place.V, c.parts[0], c.parts[1]})
		}
	}
	page.Table(t)
	if repeats != nil {
		page.Note(formula.Textf("Cases that repeat another are left out: %s.", strings.Join(repeats, ", ")), formula.Ref{})
	}
}

// describeComparison says how the copies and the places of Q_k were chosen, and what that does not compare.
func (s *stage) describeComparison(page sheet.Sheet, list []placed) {
	if length, _ := s.layout.Tributary(list[0].place); s.bearsRoof() && s.above == nil && length > s.layout.Span()+snap {
		page.Note(formula.Textf("The roof reaches %.4g m beyond the structure, in all. That load is put on its ends, without a moment.",
			(length-s.layout.Span())/1000), formula.Ref{})
	}
	taken := 0.0
	for _, c := range list {
		_, width := s.layout.Tributary(c.place)
		taken = max(taken, width)
	}
	if s.bearsRoof() && s.above == nil && s.layout.Spacing > 0 && taken > 1.01*s.layout.Spacing {
		page.Note(formula.Textf("The spacing does not divide the roof, so the last copy is taken to carry all that lies beyond it: %.4g m in all.",
			taken/1000), formula.Ref{})
	}
	if s.At == nil && s.layout.Spacing > 0 || !s.layout.Alone() {
		var marks sheet.Text
		if slices.ContainsFunc(list, func(c placed) bool { return c.from != "" && c.Name != c.from }) {
			marks = "A case marked r or p is the same load on another copy, where it gives some member a greater force. " +
				"One marked e acts with the lesser permanent load of a copy at the edge. "
		}
		page.Note(marks+"The copies were compared by each force of each member alone, not by two forces together, joints or deflections. "+
			"Give a position to verify one copy whole.", formula.Ref{})
	}
	if s.bearsRoof() && s.roof.Concentrated > 0 {
		page.Note(formula.Textf("$Q_k$ was tried wherever the roof bears and the uniform load is not plainly greater. "+
			"It is a case Qc where it stresses some member by %v MPa more than the other imposed cases do.", concentratedStress), formula.EN1991_1_1.Clause("6.3.4.2(4)"))
	}
}

func (s *stage) describeWalls(page sheet.Sheet, list []placed) {
	t := sheet.Table{
		Caption: "Wind on the walls, positive inwards. The force is the line load times the height, and the head: the parapet and the friction",
		Columns: []sheet.Column{
			{Head: "Case"}, {Head: "On"}, {Head: "Wall"}, {Head: "Net pressure, kN/m² × width, m"}, {Head: "$w$", Unit: lineLoad},
			{Head: "Height", Unit: unit.M}, {Head: "Head", Unit: unit.KN}, {Head: "Force", Unit: unit.KN},
		},
	}
	for _, c := range list {
		if from := s.roofCase(c.from); from != nil {
			for _, l := range s.walls.Loads(c.place, from) {
				t.Rows = append(t.Rows, []any{c.Name, l.On, l.Wall.String(), sum(l.Shares), l.Line(), l.Height, l.Head, l.Force()})
			}
		}
	}
	text := sheet.Text("The cladding spans simply from post to post. Wall above a post cantilevers from its head, and wall below it spans to the ground.")
	if len(s.walls.Nodes) > 0 {
		text = formula.Textf("The walls span from the ground to the roof, and the bracing takes %.4g %% of their upper half, of the parapets and of the friction.", 100*s.walls.Share)
	}
	if len(s.walls.Nodes) > 0 && len(s.walls.Walls) > 1 {
		text += " The pressures on the windward and leeward walls are multiplied by $k_cor$."
	}
	page.Note(text, formula.Ref{})
	page.Table(t)
}

func (s *stage) describeStrips(page sheet.Sheet, list []placed) {
	b := s.bearer
	if b.Continuity != 1 {
		page.Input(terms.Sym("k_c"), b.Continuity)
	}
	arrival := formula.Textf("It then reaches the %d nodes of the chord by the same rule.", len(b.Lines()))
	switch {
	case b.Direct:
		arrival = "It acts along the members; where it changes within one, the difference acts as close point loads."
	case b.Purlins != nil || b.PurlinSpacing > 0:
		arrival = formula.Textf("It then reaches %d purlins by the same rule.", len(b.Lines()))
	}
	page.Note(formula.Textf("The roof spans simply between the structures, so each zone is shared by the lever rule, which gives the widths below. "+
		"The load is for each metre on plan: a load on the slope is divided by the cosine of the pitch, and a wind pressure has a horizontal part. %s", arrival), formula.Ref{})
	t := sheet.Table{
		Caption: "Line loads; $w_z$ is positive upwards",
		Columns: []sheet.Column{
			{Head: "Case"}, {Head: "From $x$", Unit: unit.M}, {Head: "To $x$", Unit: unit.M}, {Head: "Downward load, kN/m² × width, m"},
			{Head: "$w_z$", Unit: lineLoad}, {Head: "$w_x$", Unit: lineLoad},
		},
	}
	sideways := 0
	if s.layout.Along {
		sideways, t.Columns[5].Head = 1, "$w_y$"
	}
	for _, c := range list {
		from := s.roofCase(c.from)
		if from == nil {
			continue
		}
		for _, strip := range b.Strips(c.place, from) {
			terms := sum(strip.Shares)
			if first, last := strip.At(strip.X[0])[2], strip.At(strip.X[1])[2]; first != last {
				terms += fmt.Sprintf(", the mean; it runs from %.4g to %.4g kN/m", math.Abs(math.Round(first*1e9)/1e9), math.Abs(math.Round(last*1e9)/1e9))
			}
			t.Rows = append(t.Rows, []any{c.Name, strip.X[0], strip.X[1], terms, strip.Load[2], strip.Load[sideways]})
		}
	}
	page.Table(t)
}

func sum(shares []action.Share) string {
	var terms []string
	for _, share := range shares {
		term := fmt.Sprintf("%.4g × %.4g", share.Load*1000, share.Width/1000)
		if share.Zone != "" {
			term += " (" + share.Zone + ")"
		}
		terms = append(terms, term)
	}
	return strings.ReplaceAll(strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "− "), "-", "−")
}

// widest is the most nodes that a table of reactions sets side by side.
const widest = 9

func (s *stage) describeRest(page sheet.Sheet, r rest, list []placed) {
	var supports []string
	for _, n := range r.Supports {
		supports = append(supports, r.carried.Model.Nodes[n].Name)
	}
	text := formula.Textf("Each node takes the reactions at %s of %s", strings.Join(supports, " and "), r.carried.Name)
	if r.Factor != 1 {
		text += formula.Textf(", times %v", r.Factor)
	}
	if r.carried.underRoof() {
		text += ", solved for each copy under the loads at its own place. A node shared with the next bay takes half"
	}
	page.Note(text+".", formula.Ref{})
	for nodes := range slices.Chunk(r.Nodes, widest) {
		t := sheet.Table{Caption: "Vertical forces on the nodes, positive upwards", Columns: []sheet.Column{{Head: "Case"}}}
		for _, n := range nodes {
			t.Columns = append(t.Columns, sheet.Column{Head: formula.Plain(s.Model.Nodes[n].Name), Unit: unit.KN})
		}
		for _, c := range list {
			cases := make([]model.LoadCase, len(s.heads))
			if r.carried.find(c.from) < 0 || s.receive(c.place, r, cases) != nil {
				continue
			}
			row := []any{c.Name}
			for _, n := range nodes {
				force := 0.0
				for _, l := range cases[s.find(c.from)].Nodal {
					if l.Node == n {
						force += l.Force[2]
					}
				}
				row = append(row, force)
			}
			t.Rows = append(t.Rows, row)
		}
		page.Table(t)
	}
}
