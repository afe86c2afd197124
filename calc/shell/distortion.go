package shell

import (
	"maps"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sparse"
)

// A section has two ways of losing its shape: its walls buckle between straight folds, or it distorts and the folds
// move. The lowest mode shows one of them. An imperfection in that alone does not start the other, and the path then
// passes the true peak: by an eighth, for a polygon with short lips.

// harmless is the slenderness up to which a mode costs no strength, EN 1993-1-3 (5.12a).
const harmless = 0.65

// companion finds the lowest mode of the kind that the lowest local one is not. It gives none if that is harmless.
func (c Collapse) companion(p pressed, lowest []Motion) (shape []Motion, load float64, distorts bool, err error) {
	if c.Section.Shape == section.CHS {
		return nil, 0, false, nil
	}
	limit := c.Steel.Grade / (harmless * harmless)
	if distorts = !p.movesFolds(lowest); distorts {
		shape, load, err = p.distortion(p.model, c.bracedEvery())
	} else if stress, _ := c.strut().wallBuckling(); stress < limit {
		shape, load, err = p.localMode(p.withStraightFolds(p.model), c.bracedEvery())
	}
	if err != nil || load > limit*c.Section.A {
		return nil, 0, false, err
	}
	return shape, load, distorts, nil
}

// foldShares gives the area of each wall to the points at which it meets others. Other points have none.
func (p *profile) foldShares() []float64 {
	shares, meeting, edges := make([]float64, len(p.points)), make([]int, len(p.points)), make([][2]int, len(p.walls))
	for wall := range p.walls {
		points := p.pointsOf(wall)
		edges[wall] = [2]int{points[0], points[len(points)-1]}
		meeting[edges[wall][0]]++
		meeting[edges[wall][1]]++
	}
	for wall, w := range p.walls {
		for k, point := range edges[wall] {
			if meeting[point] == 1 {
				point = edges[wall][1-k]
			}
			shares[point] += w.T * width(w) / 2
		}
	}
	return shares
}

func (p prism) movesFolds(shape []Motion) bool {
	shares, most := p.foldShares(), 0.0
	for n, m := range shape[:len(p.stations)*len(p.points)] {
		if shares[n%len(shares)] > 0 {
			most = max(most, r3.Norm(m.Along))
		}
	}
	return most > max(farthest(shape), p.bulge(shape))/3
}

// withStraightFolds holds the folds. A bend is held along one edge only, so that it can turn.
func (p prism) withStraightFolds(m *Model) *Model {
	held, shares := *m, p.foldShares()
	held.held = maps.Clone(m.held)
	for wall, w := range p.walls {
		if w.Bend != 0 {
			for _, point := range p.pointsOf(wall)[1:] {
				shares[point] = 0
			}
		}
	}
	for n := len(p.points); n < (len(p.stations)-1)*len(p.points); n++ {
		if shares[n%len(shares)] > 0 {
			held.Hold(n, Y|Z)
		}
	}
	return &held
}

// distortion finds the lowest mode in which the folds move, and roughly its load. The whole thrust is put in the folds,
// so that nothing drives a wall to buckle between them.
func (p prism) distortion(m *Model, bracedEvery float64) (shape []Motion, load float64, err error) {
	braced := *m
	p.brace(&braced, bracedEvery)
	s, err := braced.assemble()
	if err != nil {
		return nil, 0, err
	}
	const side = 2 * freedoms
	g, shares, n := s.pattern.NewMatrix(), p.foldShares(), len(p.points)
	for i := range len(p.stations) - 1 {
		for j, area := range shares {
			var block [side * side]float64
			k := area / (p.stations[i+1] - p.stations[i])
			for _, a := range [2]int{1, 2} { // y and z
				b := a + freedoms
				block[a*side+a], block[b*side+b], block[a*side+b], block[b*side+a] = k, k, -k, -k
			}
			s.add(g, []int{i*n + j, (i+1)*n + j}, block[:])
		}
	}
	found, err := sparse.Buckling(s.stiffness, g, 1)
	if err != nil || len(found) == 0 {
		return nil, 0, err
	}
	return s.motions(found[0].Shape), found[0].Factor * floats.Sum(shares), nil
}
