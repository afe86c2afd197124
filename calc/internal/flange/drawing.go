package flange

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/splice"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

var yieldLines = [...]*sheet.Rule{{Title: "Yield lines of mode 1"}, {Title: "Yield lines of mode 2"}}

// mark keeps the yield lines of the mode that governs.
func (l *Plate) mark(p *driver.Pass, u sheet.Value, mode int) {
	if !p.Drawn() || mode == 3 {
		return
	}
	lines := l.linesAt(-l.Section.T)
	if mode == 1 {
		lines = append(l.linesAt(l.E1+l.step()), lines...)
	}
	core.Consider(p, l.Group, u, yieldLines[mode-1], lines...)
}

// linesAt runs at a distance outside the walls that have bolts.
func (l *Plate) linesAt(out float64) (lines [][]core.Point) {
	if l.round() {
		circle := core.Ring(core.Point{}, l.Section.D+2*out)
		return [][]core.Point{append(circle, circle[0])}
	}
	x, y := l.Section.B/2, l.Section.H/2
	for _, way := range [2]float64{1, -1} {
		if l.PerSide[0] > 0 {
			lines = append(lines, []core.Point{core.XY(way*(x+out), -y), core.XY(way*(x+out), y)})
		}
		if l.PerSide[1] > 0 {
			lines = append(lines, []core.Point{core.XY(-x, way*(y+out)), core.XY(x, way*(y+out))})
		}
	}
	return lines
}

// Size gives the sizes of the plate in words.
func (l *Plate) Size() sheet.Text {
	_, half := core.Extent(l.Outline)
	if l.round() {
		return formula.Textf("%.5g in diameter × %g", 2*half.X, l.T)
	}
	return formula.Textf("%.5g × %.5g × %g", 2*half.X, 2*half.Y, l.T)
}

// Face draws the plate, its bolts and its tube, seen along the tube.
func (l *Plate) Face(p *driver.Pass, title sheet.Text) core.Sketch {
	g, sec, v := l.Group, l.Section, core.Sketch{Title: title}
	_, half := core.Extent(l.Outline)
	v.Part(core.PlatePart, l.Outline)
	if l.Seat {
		v.Part(core.MemberPart, core.Box(-sec.B/2, -half.Y, sec.B/2, half.Y))
		for _, x := range [2]float64{-sec.B / 2, sec.B / 2} {
			v.Weld(l.Weld.Throat, core.XY(x, -half.Y), core.XY(x, half.Y))
		}
	} else {
		tube := sec.Outline()[0]
		outer := core.OutlineOf(tube.Outer)
		v.Part(core.CutPart, outer, core.OutlineOf(tube.Holes[0]))
		v.Weld(l.Weld.Throat/2, core.Moved(append(outer, outer[0]), func(q core.Point) core.Point { return q.Times(1 + l.Weld.Throat/sec.H) })...)
	}
	g.Draw(&v, p, core.XY(1, 0))
	if l.round() {
		bolts := l.around.D/2 + l.E1
		circle := core.Ring(core.Point{}, 2*bolts)
		v.Line(core.AxisLine, append(circle, circle[0])...)
		v.ChainAlong(1, half.Y, []float64{-half.X, -bolts, -sec.D / 2, sec.D / 2, bolts, half.X})
	} else {
		g.DimensionAlong(&v, 1, half.Y, -half.X, half.X)
		g.DimensionAcross(&v, 1, -half.X, -half.Y, half.Y)
	}
	v.Dimension(2, 0, core.XY(-half.X, half.Y), half)
	return v
}

// Edge draws the bolts from the side, through plies between two levels of y, at their positions along the section's z
// (0) or y (1). It gives half the size of the plate that way.
func (l *Plate) Edge(v *core.Sketch, axis int, low, high float64) float64 {
	across, along := core.Coordinates(l.Group.Holes)
	_, half := core.Extent(l.Outline)
	for _, at := range [2][]float64{along, across}[axis] {
		v.Bolt(&l.Group.Bolt, at, low, high)
	}
	return [2]float64{half.Y, half.X}[axis]
}

// Describe draws the splice.
func (l *Layout) Describe(s sheet.Sheet, p *driver.Pass, f splice.Forces) {
	plate, axis := l.plates[max(0, l.smaller)], 0
	if l.Flat && l.Crank > 0 {
		axis = 1
	}
	var bolts core.Sketch
	half := plate.Edge(&bolts, axis, -l.T, l.T)
	bolts = bolts.Transformed(func(q core.Point) core.Point { return core.XY(q.Y, q.X) })
	side := core.Sketch{Title: "Elevation", Lines: bolts.Lines}
	for i := range l.Tubes {
		l.drawTube(&side, i, axis, f.N)
	}
	side.Part(core.PlatePart, core.Box(-l.T, -half, 0, half))
	side.Part(core.PlatePart, core.Box(0, -half, l.T, half))
	side.Parts = append(side.Parts, bolts.Parts...)
	side.Dimension(1, 0, core.XY(-l.T, half), core.XY(0, half), core.XY(l.T, half))
	if l.Crank > 0 {
		side.Angles = append(side.Angles, core.Angle{From: 180 + l.Crank/2, To: 360 - l.Crank/2, Radius: 1.2 * half})
	}
	s.Figure(p.Caption("The splice"), core.Drawing{Views: core.Views(plate.Face(p, "Section"), side), Notes: l.Notes(
		formula.Textf("2 end plates %s, %s, each welded all round with a throat of %g mm.", plate.Size(), plate.Metal().Name, plate.Weld.Throat),
		plate.Group.Note(),
	)})
}

func (l *Layout) drawTube(v *core.Sketch, i, axis int, force float64) {
	tube, way, along := l.Tubes[i], float64(2*i-1), core.Heading(-l.Crank/2)
	depth := [2]float64{tube.Section.H, tube.Section.B}[axis]
	far := l.T + max(90, depth*(0.6-along.Y))
	mirror := func(q core.Point) core.Point { return core.XY(way*q.X, q.Y) }
	outline := []core.Point{core.XY(0, -depth/2/along.X), core.XY(far, -depth/2).From(along), core.XY(far, depth/2).From(along), core.XY(0, depth/2/along.X)}
	v.Part(core.MemberPart, core.Moved(outline, mirror))
	v.Line(core.AxisLine, core.Point{}, mirror(along.Times(far)))
	if i == 1 {
		v.Load(along.Times(far+5), along, force, core.ForceLabel(math.Abs(force)))
	}
	if i == 1 || len(l.plates) > 1 {
		v.Leader(mirror(core.XY(far-15, -depth/2).From(along)), core.XY(0.3*way, -1), formula.Textf("%s, %s", tube.Section.Name, tube.Steel.Name))
	}
}
