package gusset

import (
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

// cut is a straight section right across the plate. It carries the forces of the fastenings beyond it, on the side
// away from the node.
type cut struct {
	line   core.Segment
	normal core.Point // away from the node
	net    float64    // its length less the holes
	beyond []int      // by lap, the number of its fastenings
	// effects holds the pull, the shear and the moment about its middle, for a unit N, V and M of each lap.
	effects [][3]core.PlaneForces
}

// weldPoints is the number of points that stand for each side weld.
const weldPoints = 6

// pointsOf gives the places where a lap loads the plate, in its own axes.
func pointsOf(m *core.LaidLap) (points []core.Point) {
	if m.Weld == nil {
		return m.Fastenings()
	}
	for i := range weldPoints {
		x := m.SetBack + m.Length*(float64(i)+0.5)/weldPoints
		points = append(points, core.XY(x, m.Low), core.XY(x, m.High))
	}
	return points
}

// loadedPoint is a fastening, with its forces under a unit N, V and M of its lap, in the axes of the joint.
type loadedPoint struct {
	lap    int
	at     core.Point
	hole   float64
	forces [3]core.Point
}

// source is what loads the plate: a lap, or the sole of a foot. Its points are in axes whose x is its axis.
type source struct {
	name   string
	axis   core.Point
	points []core.Point
	hole   float64
}

func (l *Layout) sources() (all []source) {
	for _, m := range l.plate.Laps {
		all = append(all, source{m.Piece, m.Axis, pointsOf(m), m.HoleSize()})
	}
	if l.foot != nil {
		all = append(all, source{"Sole", core.XY(1, 0), l.foot.weldPoints(), 0})
	}
	return all
}

func (l *Layout) loadedPoints() (all []loadedPoint) {
	for i, m := range l.sources() {
		centre := core.CentroidOf(m.points)
		var shares [3][]core.Point
		for k, load := range [3]core.PlaneForces{{N: 1, M: centre.Y}, {V: 1, M: -centre.X}, {M: 1}} {
			shares[k] = core.Turned(core.Shares(m.points, load), m.axis)
		}
		for k, point := range m.points {
			all = append(all, loadedPoint{i, point.From(m.axis), m.hole, [3]core.Point{shares[0][k], shares[1][k], shares[2][k]}})
		}
	}
	return all
}

// findCuts lists the sections along and square to every lap, through every fastening, with its force on either side.
func (l *Layout) findCuts() []cut {
	points := l.loadedPoints()
	var normals []core.Point
	if l.foot != nil {
		normals = []core.Point{l.Foot.Up, l.Foot.Span}
	}
	for _, m := range l.plate.Laps {
		for _, normal := range [2]core.Point{m.Axis, m.Axis.Left()} {
			if !slices.ContainsFunc(normals, func(known core.Point) bool { return math.Abs(known.Cross(normal)) < 1e-4 }) {
				normals = append(normals, normal)
			}
		}
	}
	cuts, levels := make([]cut, 0, 2*len(normals)*len(points)), make([]float64, len(points))
	for _, normal := range normals {
		for i, p := range points {
			levels[i] = p.at.Dot(normal)
		}
		for _, level := range core.Distinct(levels) {
			outward := normal.Times(math.Copysign(1, level))
			cuts = append(cuts, l.cutAt(points, outward, math.Abs(level), -0.02), l.cutAt(points, outward, math.Abs(level), 0.02))
		}
	}
	return cuts
}

// cutAt cuts at a distance from the node. The fastenings that are more than a little beyond it load it.
func (l *Layout) cutAt(points []loadedPoint, normal core.Point, level, little float64) cut {
	sources := points[len(points)-1].lap + 1
	c := cut{normal: normal, beyond: make([]int, sources), effects: make([][3]core.PlaneForces, sources)}
	along, start := normal.Left(), normal.Times(level).Minus(normal.Left().Times(10*far))
	first, last := math.Inf(1), 0.0
	for i := range l.plate.Outline {
		if hit := core.SideOf(l.plate.Outline, i).Hit(start, along); !math.IsInf(hit, 1) {
			first, last = min(first, hit), max(last, hit)
		}
	}
	c.line, c.net = core.Segment{From: start.Plus(along.Times(first)), To: start.Plus(along.Times(last))}, last-first
	for _, p := range points {
		off := p.at.Dot(normal) - level
		c.net -= 2 * math.Sqrt(max(0, p.hole*p.hole/4-off*off))
		if off < little {
			continue
		}
		c.beyond[p.lap]++
		for k, force := range p.forces {
			effect := &c.effects[p.lap][k]
			effect.N, effect.V = effect.N+force.Dot(normal), effect.V+force.Dot(along)
			effect.M += p.at.Minus(c.line.Middle()).Cross(force)
		}
	}
	return c
}

// share is what the cut carries of one lap.
func (c *cut) share(lap int, f core.LapForces) (sum core.PlaneForces) {
	for k, force := range [3]float64{f.N, f.V, f.M} {
		effect := c.effects[lap][k]
		sum = core.PlaneForces{N: sum.N + force*effect.N, V: sum.V + force*effect.V, M: sum.M + force*effect.M}
	}
	return sum
}

func (c *cut) load(forces []core.LapForces) (sum core.PlaneForces) {
	for i, f := range forces {
		if c.beyond[i] > 0 {
			share := c.share(i, f)
			sum = core.PlaneForces{N: sum.N + share.N, V: sum.V + share.V, M: sum.M + share.M}
		}
	}
	return sum
}

var (
	netStrength = terms.Must("f_d = min(f_y / gamma_M0, 0.9 * f_u / gamma_M2,net)", en11.Clause("6.2.3"))
	cutAxial    = terms.Must("N_Rd = b_net * t * f_d", en11.Clause("6.2.3"))
	cutShear    = terms.Must("V_Rd = N_Rd / sqrt(3)", en11.Eq("6.18"))
	cutBending  = terms.Must("M_Rd = N_Rd * b_net / 4", en11.Eq("6.13"))
	// A stress that is safe: the shear is uniform, and what strength it leaves is plastic in pull and bending.
	cutTogether = terms.Must("u = sqrt((abs(N_Ed) / N_Rd + abs(M_Ed) / M_Rd)^2 + (V_Ed / V_Rd)^2)", en11.Clause("6.2.1(5), (7)"))

	ruleCut = &sheet.Rule{Name: "gusset-section", Title: "Weakest section across the gusset", Ref: en11.Clause("6.2.1")}
)

// checkCuts verifies the section that is most utilised.
func (l *Layout) checkCuts(s sheet.Sheet, p *driver.Pass, plate *core.PlyValues, forces []core.LapForces) {
	worst, greatest := &l.cuts[0], -1.0
	for i := range l.cuts {
		c := &l.cuts[i]
		f := c.load(forces)
		normal := math.Abs(f.N) + 4*math.Abs(f.M)/c.net
		if demand := (normal*normal + 3*f.V*f.V) / (c.net * c.net); demand > greatest*(1+1e-9) {
			worst, greatest = c, demand
		}
	}
	s.Part(ruleCut.Title)
	if s.Recording() {
		l.describeCut(s, worst, forces)
	}
	f, length := worst.load(forces), core.Drawn(s, terms, "b_net", worst.net)
	axial := s.Step(cutAxial, length, plate.Thickness, s.Step(netStrength, plate.Fy, plate.Fu, plate.GammaM0, plate.GammaNet))
	n, v, m := s.Effect(core.SymN, significant(f.N)), s.Effect(core.SymV, significant(f.V)), s.Effect(core.SymM, significant(f.M))
	u := s.Step(cutTogether, n, v, m, axial, s.Step(cutShear, axial), s.Step(cutBending, axial, length))
	s.Interaction(ruleCut, u)
	core.Consider(p, l, u, ruleCut, []core.Point{worst.line.From, worst.line.To})
}

func (l *Layout) describeCut(s sheet.Sheet, c *cut, forces []core.LapForces) {
	from, to := c.line.From, c.line.To
	s.Note(formula.Textf("Of all the sections through a fastening, along or square to a member, the worst runs from (%.0f, %.0f) to (%.0f, %.0f).",
		from.X, from.Y, to.X, to.Y), statics)
	table := sheet.Table{Caption: "Forces of the fastenings beyond the section, about its middle", Columns: []sheet.Column{
		{Head: "Member"}, {Head: "Share of its fastenings"},
		{Head: "$N_Ed$", Unit: unit.KN}, {Head: "$V_Ed$", Unit: unit.KN}, {Head: "$M_Ed$", Unit: unit.KNm},
	}}
	for i, m := range l.sources() {
		if f := c.share(i, forces[i]); c.beyond[i] > 0 {
			count := fmt.Sprintf("%d of %d", c.beyond[i], len(m.points))
			table.Rows = append(table.Rows, []any{m.name, count, significant(f.N), significant(f.V), significant(f.M)})
		}
	}
	if len(table.Rows) > 0 {
		s.Table(table)
	}
}
