package frame

import (
	"math"
	"slices"
	"sync"
)

// proven holds axial forces under which a structure has been found stable. The geometric stiffness of a member is its
// tension times a positive semi-definite matrix, so the structure is stable too wherever no member has less tension.
// One factorisation then serves many combinations. It is safe for concurrent use.
type proven struct {
	sync.Mutex
	forces [][]float64
}

const (
	mostProven = 8
	// headroom is the share by which an envelope is widened, so that it need not be proven again at each small step.
	headroom = 0.03
)

// stable gives what test would. It tries the forces together with the nearest that are known, before it tries them alone.
func (p *proven) stable(forces []float64, test func(forces []float64) bool) bool {
	at, nearest, covered := p.nearest(forces)
	if covered {
		return true
	}
	if nearest != nil {
		both := slices.Clone(nearest)
		for i, n := range forces {
			if n < both[i] {
				both[i] = n - headroom*math.Abs(n)
			}
		}
		if test(both) {
			p.keep(at, both)
			return true
		}
	}
	if !test(forces) {
		return false
	}
	p.keep(-1, forces)
	return true
}

// nearest gives the known forces that would have to grow least to cover the given ones.
func (p *proven) nearest(forces []float64) (at int, nearest []float64, covered bool) {
	p.Lock()
	defer p.Unlock()
	least := math.Inf(1)
	for k, known := range p.forces {
		short := 0.0
		for i, n := range forces {
			short += max(0, known[i]-n)
		}
		if short == 0 {
			return k, known, true
		} else if short < least {
			at, nearest, least = k, known, short
		}
	}
	return at, nearest, false
}

// keep puts forces in a place, or with -1 in a new one.
func (p *proven) keep(at int, forces []float64) {
	p.Lock()
	defer p.Unlock()
	switch {
	case at >= 0:
		p.forces[at] = forces
	case len(p.forces) < mostProven:
		p.forces = append(p.forces, forces)
	default:
		copy(p.forces, p.forces[1:])
		p.forces[mostProven-1] = forces
	}
}
