package joint

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// MostBolts bounds the work of one group.
const MostBolts = 200

// Grid is bolts in lines that run along the force.
type Grid struct {
	Along   []int   // bolts in each line; one number stands for all
	Across  int     // lines; zero is as many as Along has numbers
	P1, P2  float64 // pitch along a line, and between lines
	Stagger float64 // how far every second line is set back from the end; if negative, the others are
}

func (g Grid) lines() int { return cmp.Or(g.Across, len(g.Along)) }

// GridWidth is the distance between the outer lines.
func GridWidth(g Grid) float64 { return float64(g.lines()-1) * g.P2 }

// GridHoles runs from x = 0, and from y = 0 in the first line.
func GridHoles(g Grid) ([]Point, error) {
	lines := g.lines()
	switch {
	case len(g.Along) == 0 || lines < 1 || slices.Min(g.Along) < 1:
		return nil, errors.New("the grid has no bolts; give along and across as 1 or more")
	case lines > MostBolts || slices.Max(g.Along) > MostBolts/lines:
		return nil, fmt.Errorf("the grid has more than %d bolts; split the connection", MostBolts)
	case len(g.Along) > 1 && len(g.Along) != lines:
		return nil, fmt.Errorf("the grid has %d lines, but along gives %d numbers; give one, or one for each line", lines, len(g.Along))
	case slices.Max(g.Along) > 1 && !(g.P1 > 0):
		return nil, errors.New("the grid lacks the pitch of its bolts; add p1")
	case lines > 1 && !(g.P2 > 0):
		return nil, errors.New("the grid lacks the spacing of its lines; add p2")
	case lines == 1 && g.Stagger != 0:
		return nil, errors.New("one line of bolts cannot be staggered; remove stagger, or add a line")
	}
	var holes []Point
	for line := range lines {
		back := max(0, g.Stagger*float64(2*(line%2)-1))
		for i := range g.Along[line%len(g.Along)] {
			holes = append(holes, Point{back + float64(i)*g.P1, float64(line) * g.P2})
		}
	}
	return holes, nil
}

// Pattern is the holes of a group, in axes whose x runs along the member.
type Pattern struct {
	Holes     []Point
	Centre    Point
	Low, High Point
	polar     float64 // the sum of the squared distances from the centre
	asymmetry float64 // the most by which a hole misses its mirror image, about the line along x through the centre
}

func newPattern(holes []Point, diameter float64) (Pattern, error) {
	p := Pattern{Holes: holes, Centre: CentroidOf(holes)}
	p.Low, p.High = Extent(holes)
	for i, hole := range holes {
		r := hole.Minus(p.Centre)
		p.polar += r.Dot(r)
		for k, other := range holes[:i] {
			if gap := hole.Minus(other).Length(); gap <= diameter {
				return p, fmt.Errorf("the holes of bolts %d and %d overlap, being %g mm wide and %.4g mm apart; space them at least %.4g mm apart", k+1, i+1, diameter, gap, 2.4*diameter)
			}
		}
		mirrored := Point{hole.X, 2*p.Centre.Y - hole.Y}
		miss := math.Inf(1)
		for _, other := range holes {
			miss = min(miss, other.Minus(mirrored).Length())
		}
		p.asymmetry = max(p.asymmetry, Snap(miss))
	}
	return p, nil
}

// Force is that of one bolt by the elastic distribution, for drawings and to find the worst.
func (p *Pattern) Force(load PlaneForces, i int) Point {
	f := Point{load.N, load.V}.Times(1 / float64(len(p.Holes)))
	if p.polar == 0 {
		return f
	}
	return f.Plus(p.Holes[i].Minus(p.Centre).Left().Times(load.M / p.polar))
}

// LinesAlong sorts the holes into lines that run in a direction, from right to left of it, each from back to front.
func LinesAlong(holes []Point, direction Point) [][]Point {
	sorted := sortedPoints(holes, func(a, b Point) int { return cmp.Compare(direction.Cross(a), direction.Cross(b)) })
	lines, first := make([][]Point, 0, len(sorted)+1), 0
	for i := range sorted {
		if i+1 == len(sorted) || direction.Cross(sorted[i+1].Minus(sorted[i])) > 0.01 {
			lines, first = append(lines, sorted[first:i+1:i+1]), i+1
		}
	}
	for _, line := range lines {
		slices.SortFunc(line, func(a, b Point) int { return cmp.Compare(direction.Dot(a), direction.Dot(b)) })
	}
	return lines
}

// The four ways in which a bolt can bear, as bearingWay numbers them.
var bearingWays = [4]Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}

func BearingWay(axis int, force float64) int {
	if force < 0 {
		return 2*axis + 1
	}
	return 2 * axis
}

// Reach is the distance along a ray to the first of the edges, and infinite if it meets none.
func Reach(edges []Segment, from, direction Point) float64 {
	least := math.Inf(1)
	for _, edge := range edges {
		least = min(least, edge.Hit(from, direction))
	}
	return least
}

// surroundingsOf measures round a hole for a force in one direction. A hole within 45 degrees of the force is in front,
// and any hole of another line is beside, each at its true distance. So is an edge that runs askew.
// A hole that is less than its radius out of line counts as farther beside, so that nothing leaps as it comes into line.
func surroundingsOf(hole, way Point, holes []Point, diameter float64, edges []Segment) Surroundings {
	e1, e2 := Reach(edges, hole, way), min(Reach(edges, hole, way.Left()), Reach(edges, hole, way.Left().Times(-1)))
	for _, edge := range edges {
		switch outward := edge.Vector().Unit().Left().Times(-1).In(way); {
		case outward.X >= math.Abs(outward.Y):
			e1 = min(e1, edge.Distance(hole))
		case math.Abs(outward.Y) > math.Abs(outward.X):
			e2 = min(e2, edge.Distance(hole))
		}
	}
	p1, p2 := math.Inf(1), math.Inf(1)
	for _, other := range holes {
		to := other.Minus(hole).In(way)
		if to.X > Hair && to.X >= math.Abs(to.Y)-Hair {
			p1 = min(p1, to.Length())
		}
		if math.Abs(to.Y) > 0.01 {
			p2 = min(p2, to.Length()/min(1, 2*math.Abs(to.Y)/diameter))
		}
	}
	return Surroundings{Finite(e1), Finite(p1), Finite(e2), Finite(p2)}
}

// Finite turns "there is none" from infinity to zero.
func Finite(distance float64) float64 {
	if math.IsInf(distance, 0) {
		return 0
	}
	return distance
}

// weakestPath gives the holes, from low y to high, of the straight or zigzag section that loses most (EN 1993-1-1
// 6.2.2.2). Of equal ones it is the farthest back from the direction sense along x.
func weakestPath(holes []Point, diameter, sense float64) []Point {
	sorted := sortedPoints(holes, func(a, b Point) int { return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(sense*a.X, sense*b.X)) })
	loss, before, last := make([]float64, len(sorted)), make([]int, len(sorted)), 0
	for i, hole := range sorted {
		loss[i], before[i] = diameter, -1
		for k := range i {
			step := hole.Minus(sorted[k])
			if through := loss[k] + diameter - step.X*step.X/(4*step.Y); step.Y > 0.01 && through > loss[i]+Hair {
				loss[i], before[i] = through, k
			}
		}
		if loss[i] > loss[last]+Hair || loss[i] > loss[last]-Hair && sense*hole.X < sense*sorted[last].X {
			last = i
		}
	}
	var path []Point
	for i := last; i >= 0; i = before[i] {
		path = append(path, sorted[i])
	}
	slices.Reverse(path)
	return path
}

// netModulus is the plastic modulus, for a unit thickness, of the strip from low to high less every line of holes.
func netModulus(low, high float64, holes []Point, diameter float64) float64 {
	var solid [][2]float64
	from, width := low, 0.0
	for _, line := range append(LinesAlong(holes, Point{1, 0}), []Point{{0, high + diameter/2}}) {
		if to := line[0].Y - diameter/2; to > from {
			solid, width = append(solid, [2]float64{from, to}), width+to-from
		}
		from = line[0].Y + diameter/2
	}
	axis, left := low, width/2
	for _, strip := range solid {
		if left > 0 {
			axis = strip[0] + left
		}
		left -= strip[1] - strip[0]
	}
	var modulus float64
	for _, strip := range solid {
		a, b := strip[0]-axis, strip[1]-axis
		modulus += (b*math.Abs(b) - a*math.Abs(a)) / 2
	}
	return modulus
}

// PlaneForces are what a member exerts on a plate, in the plate's plane: N pulls away along the member, V acts to the
// left of that, and M is anticlockwise.
type PlaneForces struct{ N, V, M float64 }

// HolesAcross counts the holes on the weakest section across x, straight or zigzag.
func HolesAcross(holes []Point, diameter float64) int { return len(weakestPath(holes, diameter, 1)) }

// Shares gives the forces that points of equal stiffness take from a load at their centre.
func Shares(points []Point, load PlaneForces) []Point {
	p := Pattern{Holes: points, Centre: CentroidOf(points)}
	for _, point := range points {
		r := point.Minus(p.Centre)
		p.polar += r.Dot(r)
	}
	shares := make([]Point, len(points))
	for i := range points {
		shares[i] = p.Force(load, i)
	}
	return shares
}
