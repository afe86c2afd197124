package joint

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

func ForceLabel(f float64) sheet.Text  { return textf("%s kN", unit.Fixed(unit.KN.In(f), 1)) }
func MomentLabel(m float64) sheet.Text { return textf("%s kNm", unit.Fixed(unit.KNm.In(m), 2)) }

func PlateLabel(name string, count int, width, t float64, m Metal) sheet.Text {
	if count > 1 {
		return textf("%s: %d × %.5g × %g, %s", name+"s", count, width, t, m.Name)
	}
	return textf("%s %.5g × %g, %s", name, width, t, m.Name)
}

// BrokenBox is a rectangle whose left or right side is a break line, where the part runs on.
func BrokenBox(left, bottom, right, top float64, brokenLeft, brokenRight bool) []Point {
	middle, size := (bottom+top)/2, min(8, (top-bottom)/6)
	zigzag := func(x, way float64) []Point {
		return []Point{{x, middle - way*size}, {x + way*size*0.6, middle - way*size/2}, {x - way*size*0.6, middle + way*size/2}, {x, middle + way*size}}
	}
	outline := []Point{{left, bottom}, {right, bottom}}
	if brokenRight {
		outline = append(outline, zigzag(right, 1)...)
	}
	outline = append(outline, Point{right, top}, Point{left, top})
	if brokenLeft {
		outline = append(outline, zigzag(left, -1)...)
	}
	return outline
}

func Turned(points []Point, axis Point) []Point {
	return Moved(points, func(p Point) Point { return p.From(axis) })
}

// Note specifies the bolts to the workshop.
func (g *Group) Note() sheet.Text {
	text := textf("%d bolts %s in %g mm holes, category %s", len(g.Holes), &g.Bolt, g.D0, g.Category)
	if len(g.Holes) == 1 {
		text = textf("1 bolt %s in a %g mm hole, category %s", &g.Bolt, g.D0, g.Category)
	}
	if g.Preloaded() {
		text += ", preloaded"
	}
	if g.slipResistant() && g.Mu != nil {
		text += textf(", slip factor %g", *g.Mu)
	}
	if g.ThreadsInShear != nil && !*g.ThreadsInShear {
		text += ", no thread in a shear plane"
	}
	if g.Packing > 0 {
		text += textf(", through %g mm of packing", g.Packing)
	}
	if g.Label != "" {
		text = textf("%s: %s", g.Label, text)
	}
	return text + "."
}

// Draw puts the numbered holes, their forces and the failure path on a view, with the group's x along axis.
func (g *Group) Draw(v *Sketch, p *driver.Pass, axis Point) {
	m := MarkOf(p, g)
	for i, hole := range g.Holes {
		v.Holes = append(v.Holes, Hole{hole.From(axis), g.D0, Numeral(i + 1)})
		v.Vectors = append(v.Vectors, Vector{At: hole.From(axis), Force: g.Force(m.Load, i).From(axis)})
	}
	m.Draw(v, axis)
}

func (m *Mark) Draw(v *Sketch, axis Point) {
	for _, path := range m.Paths {
		v.Line(FailureLine, Turned(path, axis)...)
	}
	if len(m.Paths) > 0 && !math.IsInf(m.U, 0) {
		path := Turned(m.Paths[0], axis)
		at := path[0].Plus(path[1].Minus(path[0]).Times(0.15))
		v.Leader(at, Point{1, -2}, textf("%s, utilisation %s", m.What, unit.Fixed(m.U, 2)))
	}
}

// Distinct sorts values, and drops repeats.
func Distinct(values []float64) []float64 {
	slices.Sort(values)
	return slices.CompactFunc(values, func(a, b float64) bool { return math.Abs(a-b) < 0.01 })
}

// ChainAlong dimensions positions along x, from the level y.
func (v *Sketch) ChainAlong(tier int, y float64, xs []float64) {
	var points []Point
	for _, x := range Distinct(xs) {
		points = append(points, Point{x, y})
	}
	v.Dimension(tier, 0, points...)
}

// ChainAcross dimensions levels, from the position x.
func (v *Sketch) ChainAcross(tier int, x float64, ys []float64) {
	var points []Point
	for _, y := range Distinct(ys) {
		points = append(points, Point{x, y})
	}
	v.Dimension(tier, 0, points...)
}

// Coordinates gives the distinct x and y of points.
func Coordinates(points []Point) (xs, ys []float64) {
	for _, p := range points {
		xs, ys = append(xs, p.X), append(ys, p.Y)
	}
	return Distinct(xs), Distinct(ys)
}

// DimensionAlong chains the rows of holes, and more positions along x, from the level y.
func (g *Group) DimensionAlong(v *Sketch, tier int, y float64, more ...float64) {
	rows, _ := Coordinates(g.Holes)
	v.ChainAlong(tier, y, append(rows, more...))
}

// DimensionAcross chains the lines of holes between two edges, and gives the whole width outside that.
func (g *Group) DimensionAcross(v *Sketch, tier int, x, low, high float64) {
	_, lines := Coordinates(g.Holes)
	v.ChainAcross(tier, x, append(lines, low, high))
	v.ChainAcross(2*tier, x, []float64{low, high})
}

// OutlineOf takes a ring of a section into the plane of a view.
func OutlineOf(ring []section.Point) []Point {
	points := make([]Point, len(ring))
	for i, p := range ring {
		points[i] = Point{p.Y, p.Z}
	}
	return points
}

// Bolt draws one from the side, along y, through plies that lie between two levels.
func (v *Sketch) Bolt(b *Bolt, x, low, high float64) {
	d, across := b.Dims.D, b.Dims.Corners/2
	v.Part(CutPart, Box(x-d/2, low-1.2*d, x+d/2, low))
	v.Part(CutPart, Box(x-across, low-0.85*d, x+across, low))
	v.Part(CutPart, Box(x-across, high, x+across, high+0.63*d))
	v.Line(AxisLine, Point{x, low - 1.5*d}, Point{x, high + d})
}

// Transformed gives the view with every position reflected, turned or shifted.
func (v Sketch) Transformed(move func(Point) Point) Sketch {
	turn := func(direction Point) Point { return move(direction).Minus(move(Point{})) }
	mirror := turn(Point{1, 0}).Cross(turn(Point{0, 1})) < 0
	angle := func(degrees float64) float64 {
		p := turn(Heading(degrees))
		return math.Atan2(p.Y, p.X) * 180 / math.Pi
	}
	out := Sketch{Title: v.Title, Under: v.Under}
	for _, part := range v.Parts {
		var voids [][]Point
		for _, void := range part.Voids {
			voids = append(voids, Moved(void, move))
		}
		out.Part(part.Kind, Moved(part.Outline, move), voids...)
	}
	for _, w := range v.Welds {
		out.Welds = append(out.Welds, WeldRun{Moved(w.Path, move), w.Leg})
	}
	for _, h := range v.Holes {
		out.Holes = append(out.Holes, Hole{move(h.At), h.Diameter, h.Label})
	}
	for _, l := range v.Lines {
		out.Line(l.Kind, Moved(l.Path, move)...)
	}
	for _, d := range v.Dimensions {
		if d.Points = Moved(d.Points, move); mirror {
			d.Tier = -d.Tier
		}
		out.Dimensions = append(out.Dimensions, d)
	}
	for _, a := range v.Angles {
		sweep := a.To - a.From
		if mirror {
			sweep = -sweep
		}
		out.Angles = append(out.Angles, Angle{move(a.At), angle(a.From), angle(a.From) + sweep, a.Radius})
	}
	for _, f := range v.Vectors {
		out.Vectors = append(out.Vectors, Vector{move(f.At), turn(f.Force), f.Pushes, f.Text})
	}
	for _, l := range v.Leaders {
		out.Leader(move(l.At), turn(l.Toward), l.Text)
	}
	return out
}

// Mark is what the drawing shows of one connection.
type Mark struct {
	Load  PlaneForces
	U     float64
	Paths [][]Point // of its most utilised way to fail, in its own axes
	What  sheet.Text
}

// MarkOf gives the mark of a connection. It is nil but in the pass that is drawn.
func MarkOf(p *driver.Pass, connection any) *Mark { return driver.Mark[Mark](p, connection) }

// Consider keeps a failure path if it is the most utilised so far.
func Consider(p *driver.Pass, connection any, u sheet.Value, rule *sheet.Rule, paths ...[]Point) {
	if m := MarkOf(p, connection); m != nil && u.V > m.U {
		m.U, m.What, m.Paths = u.V, rule.Title, paths
	}
}
