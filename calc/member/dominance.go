package member

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// loadCase is the forces of one combination.
type loadCase struct {
	index   int
	simple  bool // the key describes it wholly, and every utilisation grows with each entry of the key
	key     loadKey
	diagram frame.Diagram
}

// loadKey describes a pin-ended member under uniform load: N at each end, the load along y and z, and the torque.
type loadKey [5]float64

// covers is true if each force is as great as the other's, and of the same sign.
func (k *loadKey) covers(other *loadKey) bool {
	for i, b := range other {
		if a := k[i]; !(b == 0 || b > 0 && a >= b || b < 0 && a <= b) {
			return false
		}
	}
	return true
}

// sameSpanLoad is true if the two differ only in axial force and torque.
func (k *loadKey) sameSpanLoad(other *loadKey) bool { return k[2] == other[2] && k[3] == other[3] }

// order says which combinations of a member can stand for others.
type order uint8

const (
	unordered   order = iota
	byAxialOnly       // a greater axial force is worse if there is no bending
	byAxial           // a greater axial force is worse under the same bending
	byEach            // any greater force is worse
)

func (o order) covers(a, b *loadCase) bool {
	return a.simple && a.key.covers(&b.key) && (o != byAxial || a.key.sameSpanLoad(&b.key))
}

func (o order) withoutCovered(cases []loadCase, by *loadCase) []loadCase {
	left := 0
	for i := range cases {
		if cases[i].simple && o.covers(by, &cases[i]) {
			continue
		}
		if left < i {
			cases[left] = cases[i]
		}
		left++
	}
	return cases[:left]
}

// worthChecking reads every combination, and leaves out those that another one covers. A member that carries nothing
// keeps one, to show that.
func (c *checker) worthChecking(kept []loadCase, count int, forces func(int) frame.Diagram) []loadCase {
	ordering := unordered
	if count > 1 {
		ordering = c.order()
	}
	var next loadCase
combinations:
	for next.index = range count {
		next.diagram = forces(next.index)
		next.simple = c.describe(&next)
		if next.simple && next.key == (loadKey{}) && c.Surroundings == nil {
			if next.index < count-1 || len(kept) > 0 {
				continue
			}
			next.index = 0
			return append(kept, next)
		}
		next.simple = next.simple && (ordering >= byAxial || ordering == byAxialOnly && next.key.sameSpanLoad(&loadKey{}))
		if next.simple {
			for i := range kept {
				if ordering.covers(&kept[i], &next) {
					continue combinations
				}
			}
			kept = ordering.withoutCovered(kept, &next)
		}
		kept = append(kept, next)
	}
	return kept
}

// describe fills in the key, if the diagram has one.
func (c *checker) describe(l *loadCase) bool {
	d := &l.diagram
	load, points := d.SpanLoad()
	if d.Tabulated() || len(points) > 0 || c.Shears != nil {
		return false
	}
	start, span := d.At(0), d.Length
	ends := math.Abs(start.My) + math.Abs(start.Mz) + span*(math.Abs(start.Vz+load[2]*span/2)+math.Abs(start.Vy+load[1]*span/2))
	l.key = loadKey{
		beyond(start.N, c.leastN), beyond(start.N-load[0]*span, c.leastN),
		beyond(load[1]*span*span, c.leastM), beyond(load[2]*span*span, c.leastM), beyond(start.T, c.leastM),
	}
	// The exponents of (6.41) rise with N, and the moments of an angle can cancel, so biaxial bending has no order.
	return ends < c.leastM && (l.key[2] == 0 || l.key[3] == 0 || c.Section.Shape == section.CHS)
}

// order finds how far a greater force can be trusted never to lessen a utilisation. More bending can improve the class
// of a web, more tension that of a slender tube, and any force can change the system length or the factors of Annex A.
func (c *checker) order() order {
	switch shape := c.Section.Shape; {
	case c.Surroundings != nil || c.Beam != nil || c.unknownSteel != "":
		return unordered
	case c.TensionOnly:
		return byEach
	case c.Detail.AnnexA || shape == section.Folded || shape == section.CHS && c.uniformClass() == 4:
		return byAxialOnly
	case !c.classDependsOnForces():
		return byEach
	case shape == section.RHS:
		return byAxial
	}
	return byAxialOnly
}
