package bearing

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Describe draws the bearing on its chord. The braces are on the sheet of their own joint.
func (l *Layout) Describe(s sheet.Sheet, p *driver.Pass, f Forces) {
	if l.stool != nil {
		l.describeStool(s, p, f)
	} else {
		l.describePlates(s, p, f)
	}
	if l.offset > 0 {
		s.Note(formula.Textf("The hinge is %g mm beyond the node, clear of the braces, so the distance between the supports is that much "+
			"greater than in the model. The moment that comes of it is in the checks of the chord, and in the forces of the truss.", l.offset), statics)
	}
	if l.seat != nil {
		s.Note("In the checks of the chord, brace 1 stands for the seat or its stub.", statics)
	}
}

func (l *Layout) describePlates(s sheet.Sheet, p *driver.Pass, f Forces) {
	side := core.Sketch{Title: "Elevation"}
	var views []core.View
	var notes []sheet.Text
	switch l.Form {
	case Seat:
		notes = l.drawSeat(&side, f)
		plan := l.plate.Face(p, "Plan").Transformed(func(q core.Point) core.Point { return core.XY(q.Y, q.X+l.hinge().Y/2) })
		views = core.Views(side, plan)
	case EndPlate:
		notes = l.drawEndPlate(&side, f)
		views = core.Views(side, l.plate.Face(p, "Section").Transformed(l.hinge().Plus))
	default:
		notes = l.drawFin(&side, p, f)
		views = core.Views(side)
	}
	s.Figure(p.Caption("The bearing"), core.Drawing{Views: views, Notes: append(notes, l.group().Note())})
}

// drawChord runs from an upright cut at x into the span.
func (l *Layout) drawChord(v *core.Sketch, from float64) {
	slope, sec := core.Heading(l.Slope), l.Chord
	to := 1.5 * sec.H
	if l.stool != nil {
		to = max(to, l.stool.Length/2+50)
	}
	at := func(x, y float64) core.Point { return core.XY(x, (y+x*slope.Y)/slope.X) }
	low, high := l.faces()
	v.Part(core.MemberPart, []core.Point{at(from, low), at(to, low), at(to, high), at(from, high)})
	wall, kind := sec.Tf, core.EdgeLine
	if sec.Hollow() {
		wall, kind = sec.T, core.HiddenLine
	}
	for side, y := range [2]float64{low + wall, high - wall} {
		if l.stool == nil || l.Stem.Hangs == (side == 1) {
			v.Line(kind, at(from, y), at(to, y))
		}
	}
	v.Line(core.AxisLine, at(from, 0), at(to, 0))
	v.Line(core.AxisLine, core.XY(0, -0.7*sec.H), core.XY(0, 0.7*sec.H))
	v.Leader(core.Point{}, core.XY(2, -1.5), "Node")
	v.Leader(at(0.8*to, high), core.XY(0.3, 1), formula.Textf("%s, %s", sec.Name, l.chord.Name))
}

func (l *Layout) drawReaction(v *core.Sketch, at core.Point, f Forces) {
	if f.R != 0 {
		v.Load(at, core.XY(0, -1), -f.R, core.ForceLabel(math.Abs(f.R)))
	}
}

func (l *Layout) drawOffset(v *core.Sketch, top float64) {
	if l.offset > 0 {
		v.Dimension(1, 0, core.XY(-l.offset, top), core.XY(0, top))
	}
}

func (l *Layout) drawSeat(v *core.Sketch, f Forces) (notes []sheet.Text) {
	hinge, tube, t := l.hinge(), l.plate.Section, l.Plate.T
	var seat core.Sketch
	half := l.plate.Edge(&seat, 0, -t, t)
	seat = seat.Transformed(hinge.Plus)
	end := hinge.X - max(half, tube.H/2+l.Chord.H/4)
	if f.Beyond != 0 {
		end -= l.Chord.H / 2
	} else {
		slope := core.Heading(l.Slope)
		axis, deep := end*slope.Y/slope.X, l.Chord.H/2/slope.X
		v.Part(core.CutPart, core.Box(end-10, axis-deep, end, axis+deep))
		notes = append(notes, "Close the end of the chord with a welded plate, at least 10 thick.")
	}
	what := "along both sides of the chord"
	if !l.flat() {
		v.Part(core.MemberPart, core.Moved(core.Box(-tube.H/2, t, tube.H/2, l.height), hinge.Plus))
		v.Weld(l.plate.Weld.Throat, hinge.Plus(core.XY(-tube.H/2, t)), hinge.Plus(core.XY(tube.H/2, t)))
		v.Dimension(1, half+l.Chord.H/4, hinge, hinge.Plus(core.XY(0, l.height)))
		what = "all round the stub"
		notes = append(notes, formula.Textf("Stub %s, %s, welded all round to the chord with a throat of %g mm.",
			tube.Name, l.chord.Name, l.stub.Bill(l.set).Welds[0].Throat))
	}
	l.drawChord(v, end)
	v.Part(core.PlatePart, core.Moved(core.Box(-half, 0, half, t), hinge.Plus))
	v.Line(core.HiddenLine, core.Moved([]core.Point{core.XY(-half, 0), core.XY(-half, -t), core.XY(half, -t), core.XY(half, 0)}, hinge.Plus)...)
	v.Parts, v.Lines = append(v.Parts, seat.Parts...), append(v.Lines, seat.Lines...)
	v.Line(core.AxisLine, hinge.Minus(core.XY(0, 3*t)), core.XY(hinge.X, 0.7*l.Chord.H))
	l.drawOffset(v, 0.7*l.Chord.H)
	l.drawReaction(v, hinge.Minus(core.XY(0, 3*t)), f)
	return append(notes, formula.Textf("Seat plate %s, %s, welded %s with a throat of %g mm.", l.plate.Size(), l.plate.Metal().Name, what, l.plate.Weld.Throat))
}

func (l *Layout) drawEndPlate(v *core.Sketch, f Forces) []sheet.Text {
	hinge, t := l.hinge(), l.Plate.T
	var bolts core.Sketch
	half := l.plate.Edge(&bolts, 0, -t, t)
	bolts = bolts.Transformed(func(q core.Point) core.Point { return hinge.Plus(core.XY(q.Y, q.X)) })
	l.drawChord(v, hinge.X+t)
	v.Part(core.PlatePart, core.Moved(core.Box(0, -half, t, half), hinge.Plus))
	l.drawColumn(v, half, f)
	v.Parts, v.Lines = append(v.Parts, bolts.Parts...), append(v.Lines, bolts.Lines...)
	return []sheet.Text{formula.Textf("End plate %s, %s, upright, welded all round with a throat of %g mm.", l.plate.Size(), l.plate.Metal().Name, l.plate.Weld.Throat)}
}

// drawColumn shows its face, a little beyond a half height.
func (l *Layout) drawColumn(v *core.Sketch, half float64, f Forces) {
	hinge := l.hinge()
	for _, x := range [2]float64{0, -l.Plate.T} {
		v.Line(core.HiddenLine, hinge.Plus(core.XY(x, -half-30)), hinge.Plus(core.XY(x, half+30)))
	}
	v.Leader(hinge.Plus(core.XY(-l.Plate.T, half+15)), core.XY(-1, 0.3), "Column")
	l.drawOffset(v, max(hinge.Y+half+30, 0.7*l.Chord.H))
	l.drawReaction(v, hinge.Minus(core.XY(0, half+30)), f)
}

func (l *Layout) drawFin(v *core.Sketch, p *driver.Pass, f Forces) []sheet.Text {
	fin, hinge := l.fin, l.hinge()
	half := fin.depth / 2
	var lap core.Sketch
	lap.Part(core.PlatePart, core.Box(-fin.edge, -half, fin.lever, half))
	lap.Part(core.PlatePart, core.Box(-fin.lever, -half, fin.edge, half))
	lap.Part(core.CutPart, core.Box(-fin.lever-fin.t, -fin.capH/2, -fin.lever, fin.capH/2))
	lap.Line(core.HiddenLine, core.XY(-fin.edge, -half), core.XY(-fin.edge, half))
	for _, x := range [2]float64{-fin.lever, fin.lever} {
		lap.Weld(fin.weld.Throat, core.XY(x, -half), core.XY(x, half))
	}
	fin.group.Draw(&lap, p, core.XY(1, 0))
	lap.ChainAlong(-2, -fin.capH/2-30, []float64{-fin.lever - fin.t, -fin.lever, 0, fin.lever})
	fin.group.DimensionAcross(&lap, -1, fin.lever+2*fin.t, -half, half)
	l.drawChord(v, hinge.X+fin.reach())
	lap = lap.Transformed(func(q core.Point) core.Point { return hinge.Plus(core.XY(fin.lever-q.X, q.Y)) })
	v.Parts, v.Lines, v.Welds = append(v.Parts, lap.Parts...), append(v.Lines, lap.Lines...), lap.Welds
	v.Holes, v.Vectors, v.Dimensions, v.Leaders = lap.Holes, lap.Vectors, lap.Dimensions, append(v.Leaders, lap.Leaders...)
	l.drawColumn(v, fin.capH/2, f)
	return []sheet.Text{
		formula.Textf("Cap %g × %g × %g, %s, welded all round the chord with a throat of %g mm.", fin.capW, fin.capH, fin.t, fin.metal.Name, fin.weld.Throat),
		formula.Textf("Stem and fin, each %g × %g × %g, welded on both faces with that throat.", fin.lever+fin.edge, fin.depth, fin.t),
	}
}
