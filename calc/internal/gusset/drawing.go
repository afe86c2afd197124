package gusset

import (
	"cmp"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/shoe"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

// Describe draws the joint and the ends of its members, and sets out the plate.
func (l *Layout) Describe(s sheet.Sheet, p *driver.Pass, f Forces) {
	elevation := l.elevation(p, f)
	views := []core.Sketch{elevation}
	var notes []sheet.Text
	for _, m := range l.plate.Laps {
		notes = append(notes, m.Notes()...)
	}
	if l.chord != nil {
		low, high := core.Extent(l.plate.Outline)
		if way := l.chord.Axis.X; way < 0 {
			low.Y, high.Y = -high.Y, -low.Y
		}
		seen := l.chord.EndView(l.plate.T, low.Y, high.Y)
		views = append(views, seen.Transformed(func(q core.Point) core.Point { return core.XY(q.X, q.Y*l.chord.Axis.X) }))
	}
	axes := sheet.Text("from the node, with y upward")
	if l.Below {
		axes = "from the node, with y downward"
		for i, v := range views {
			views[i] = v.Transformed(func(q core.Point) core.Point { return core.XY(q.X, -q.Y) })
		}
	}
	s.Figure(p.Caption("The joint, and the forces of the bolts on "+sheet.Text(l.plate.Noun)), core.Drawing{Views: core.Views(views...), Notes: notes})
	core.DescribeEnds(s, l.members)
	if !l.onStem() {
		corners := sheet.Table{Caption: "Corners of the gusset, " + axes, Columns: []sheet.Column{
			{Head: "Corner"}, {Head: "$x$", Unit: unit.MM}, {Head: "$y$", Unit: unit.MM},
		}}
		for i, corner := range l.plate.Outline {
			corners.Rows = append(corners.Rows, []any{i + 1, int(math.Round(corner.X)), int(math.Round(corner.Y))})
		}
		s.Table(corners)
	}
	core.ListHoles(s, l.plate.Laps, core.Point{}, formula.Textf("Holes in %s, ", l.plate.Noun)+axes, "$x$", "$y$")
}

func (l *Layout) elevation(p *driver.Pass, f Forces) (v core.Sketch) {
	v.Title = "Elevation"
	low, high := core.Extent(l.plate.Outline)
	if l.onStem() {
		low, high = l.drawTee(&v)
	} else {
		v.Part(core.PlatePart, l.plate.Outline)
	}
	base := low.Y
	if l.foot != nil && l.Foot.Up.Y > 0 {
		base -= 2*l.foot.T + l.foot.Headroom()/2
	}
	if l.chord != nil {
		base = min(base, l.drawChord(&v, low.X-70, high.X+70))
	}
	for i, m := range l.members {
		m.DrawOn(&v, l.plate.Outline, f.Members[i].N)
	}
	if !l.onStem() {
		v.Line(core.HiddenLine, append(slices.Clone(l.plate.Outline), l.plate.Outline[0])...)
		corner := slices.MaxFunc(l.plate.Outline, func(a, b core.Point) int { return cmp.Compare(a.X-a.Y/9, b.X-b.Y/9) })
		inside := corner.Plus(core.CentroidOf(l.plate.Outline).Minus(corner).Unit().Times(8))
		v.Leader(inside, core.XY(1, -0.3), formula.Textf("Gusset %g mm, %s", l.plate.T, l.plate.Name))
		low, high = core.XY(math.Round(low.X), math.Round(low.Y)), core.XY(math.Round(high.X), math.Round(high.Y))
		v.ChainAlong(-2, base, []float64{low.X, 0, high.X})
		v.ChainAcross(1, low.X-80, []float64{low.Y, 0, high.Y})
	}
	if l.foot != nil {
		v.Add(l.foot.Side(shoe.Reaction{}).Transformed(l.foot.place))
		sole := l.foot.place(core.XY(-l.foot.Length/2, l.foot.T/2))
		v.Leader(sole, l.Foot.Span.Times(-1), formula.Textf("Reaction: %s", core.ForceLabel(f.Reaction.R)))
	}
	core.DrawWorst(&v, p, l.plate.Laps)
	if cut := core.MarkOf(p, l); len(cut.Paths) > 0 {
		v.Line(core.SectionLine, cut.Paths[0]...)
	}
	if l.chord != nil {
		rows, _ := core.Coordinates(core.Turned(l.chord.Fastenings(), l.chord.Axis))
		if l.AtEnd {
			rows = append(rows, l.chord.SetBack*l.chord.Axis.X)
		}
		v.ChainAlong(-1, base, rows)
	}
	return v
}

// drawChord draws it between two positions, and gives its lowest level.
func (l *Layout) drawChord(v *core.Sketch, left, right float64) float64 {
	c := l.chord
	from, to := left, right
	if c.Axis.X < 0 {
		from, to = -right, -left
	}
	if l.AtEnd {
		from = c.SetBack
	}
	c.DrawBetween(v, c.Axis, from, to)
	v.Line(core.AxisLine, core.XY(left-10, 0), core.XY(right+10, 0))
	low, _ := core.Extent(c.Body(far))
	v.Leader(core.XY((to-25)*c.Axis.X, low.Y), core.XY(c.Axis.X, -1), formula.Textf("%s, %s", c.Section.Name, c.Metal.Name))
	return low.Y
}

// drawTee draws a chord whose stem is the plate, and gives the corners of what it shows.
func (l *Layout) drawTee(v *core.Sketch) (low, high core.Point) {
	tee, stem := l.Chord.Section, l.plate.Outline
	first, last := l.fastened()
	low, high = core.XY(max(stem[0].X, min(first, 0)-150), tee.Cz-tee.H), core.XY(min(stem[1].X, max(last, 0)+150), tee.Cz)
	v.Part(core.MemberPart, core.BrokenBox(low.X, low.Y, high.X, high.Y, low.X > stem[0].X, high.X < stem[1].X))
	v.Line(core.EdgeLine, core.XY(low.X, low.Y+tee.Tf), core.XY(high.X, low.Y+tee.Tf))
	v.Line(core.AxisLine, core.XY(low.X-10, 0), core.XY(high.X+10, 0))
	v.ChainAcross(1, low.X, []float64{low.Y, 0, high.Y})
	for _, end := range [2]float64{stem[0].X, stem[1].X} {
		if end == low.X || end == high.X {
			v.ChainAlong(-1, low.Y, []float64{0, end})
		}
	}
	v.Leader(core.XY(high.X-25, low.Y), core.XY(1, -1), formula.Textf("%s, %s", tee.Name, l.plate.Name))
	return low, high
}
