package joint

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/tubewall"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

func (l *gussetLayout) Describe(s sheet.Sheet, p *driver.Pass, f GussetForces) {
	elevation := l.elevation(p, f)
	if l.Below {
		elevation = elevation.Transformed(func(p Point) Point { return xy(p.X, -p.Y) })
	}
	notes := []sheet.Text{textf("Gusset to chord: two fillet welds, throat %g mm, %.5g mm long.", l.Plate.Weld.Throat, l.weldedEdge().Length())}
	if l.Plate.Across && l.Chord.Shape == section.CHS {
		notes = append(notes, "Cut the gusset to the tube. Its holes are set out from the tube's crown.")
	}
	if l.AtEnd && l.Chord.Hollow() {
		notes = append(notes, tubewall.ClosedEnd)
	}
	for _, m := range l.plate.Laps {
		notes = append(notes, m.Notes()...)
	}
	s.Figure(p.Caption("The gusset, and the forces of the bolts on it"), Drawing{Views: core.Views(elevation), Notes: notes, Plate: l.loaded(f)})

	core.DescribeEnds(s, l.plate.Laps)
	core.ListHoles(s, l.plate.Laps, l.plate.Outline[0], "Holes in the gusset, from the left end of its welded edge", "Along the chord", "From the chord")
}

func (l *gussetLayout) elevation(p *driver.Pass, f GussetForces) (v core.Sketch) {
	low, high := core.Extent(l.plate.Outline)
	depth := l.chordDepth()
	left, right, back := min(low.X, 0)-70, max(high.X, 0)+70, -depth
	if l.Chord.Shape == section.Tee {
		back = depth - l.Chord.H
	}
	if !l.Plate.Across {
		v.Part(MemberPart, core.BrokenBox(left, back, right, depth, true, true))
	}
	switch {
	case l.Plate.Across:
		wall, edge := l.wall(), l.weldedEdge()
		if foot := wall.Foot(edge.Length()); foot < l.face {
			v.Part(PlatePart, core.Box(edge.From.X, foot, edge.To.X, l.face))
		}
		wall.DrawSection(&v)
		left, right = min(low.X, -l.faceWidth()/2)-10, max(high.X, l.faceWidth()/2)+10
	case l.standsOnWeb(): // seen with the nearer flange cut away
		v.Part(CutPart, core.Box(left, -l.face, right, l.face))
	case l.Chord.Shape == section.I:
		v.Line(EdgeLine, xy(left, depth-l.Chord.Tf), xy(right, depth-l.Chord.Tf))
		fallthrough
	case l.Chord.Shape == section.Tee:
		v.Line(EdgeLine, xy(left, back+l.Chord.Tf), xy(right, back+l.Chord.Tf))
	}
	v.Part(PlatePart, l.plate.Outline)
	v.Weld(l.Plate.Weld.Throat, l.weldPath()...)
	v.Line(AxisLine, xy(left-10, 0), xy(right+10, 0))
	for i, m := range l.plate.Laps {
		m.DrawOn(&v, l.plate.Outline, f.Members[i].N)
	}
	v.Line(HiddenLine, append(slices.Clone(l.plate.Outline[1:]), l.plate.Outline[0])...)
	core.DrawWorst(&v, p, l.plate.Laps)

	xs, ys := core.Coordinates(l.plate.Outline)
	v.ChainAlong(-1, back, append(xs, 0))
	v.ChainAlong(-2, back, []float64{low.X, high.X})
	v.ChainAcross(1, left, ys)
	v.Leader(xy(high.X-12, l.face+20), xy(1, -0.2), textf("Gusset %g mm, %s", l.plate.T, l.plate.Name))
	if l.Plate.Across {
		right = 25
	}
	v.Leader(xy(right-25, back), xy(1, -1), textf("%s, %s", l.Chord.Name, l.chord.Name))
	return v
}

// weldPath is the welded edge, which follows a round tube that it lies across.
func (l *gussetLayout) weldPath() (path []Point) {
	edge, wall := l.weldedEdge(), l.wall()
	if !l.Plate.Across || l.Chord.Shape != section.CHS {
		return []Point{edge.From, edge.To}
	}
	const steps = 24
	for i := range steps + 1 {
		x := edge.From.X + edge.Length()*float64(i)/steps
		path = append(path, xy(x, wall.Foot(2*x)))
	}
	return path
}

// loaded gives the plate and the forces of its bolts to a plate model.
func (l *gussetLayout) loaded(f GussetForces) *LoadedPlate {
	plate := &LoadedPlate{Outline: l.plate.Outline, T: l.plate.T, Steel: l.plate.Steel, Welded: []Segment{l.weldedEdge()}}
	for i, m := range l.plate.Laps {
		w := &m.Strip
		member := PlateMember{
			Name: m.Piece, N: f.Members[i].N, Thornton: w.BucklingLength(),
			Whitmore: Segment{From: xy(w.X, w.Low).From(m.Axis), To: xy(w.X, w.High).From(m.Axis)},
		}
		if g := m.Group; g != nil {
			member.Bolts, member.Hole = core.Turned(g.Holes, m.Axis), g.D0
			centre, force := g.Centre, f.Members[i]
			load := PlaneForces{N: force.N, V: force.V, M: force.M + force.N*centre.Y - force.V*centre.X}
			for k := range g.Holes {
				member.Forces = append(member.Forces, g.Force(load, k).From(m.Axis))
			}
		}
		plate.Members = append(plate.Members, member)
	}
	return plate
}
