package frame

import (
	"math"
	"slices"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sparse"
)

const (
	lengthModes = 4 // sought for each response
	// fullPart is the work that a chord must do in a mode, beside the chord that does most, for the mode to be its own.
	fullPart = 0.2
	// tautness is the part of a tension that counts out of plane, so that a neutral balance of ties and struts fails.
	tautness = 0.97
)

// problem is the buckling of a structure's lanes: within its own freedoms, or out of its plane.
type problem struct {
	structure *structure
	lanes     []lane
	byMember  [][]int
	groups    int
	mesh      func() *mesh
	elastic   sync.Map         // the mesh's stiffness, by *resistance
	alone     func() []float64 // the critical force of each lane, with no load but on those like it

	proven, provenHinged, provenRaised, provenChords, provenDeflected proven
}

func newProblem(h *Holding, s *structure, lanes []lane) *problem {
	p := &problem{structure: s, lanes: lanes, byMember: make([][]int, len(s.elements))}
	groups := map[[4]int]int{}
	for k := range lanes {
		l := &lanes[k]
		key := [4]int{min(l.rigid.From, l.rigid.To), max(l.rigid.From, l.rigid.To), l.rigid.Members, longest(l.across)}
		if _, known := groups[key]; !known {
			groups[key] = len(groups)
		}
		l.group, p.byMember[l.member] = groups[key], append(p.byMember[l.member], k)
	}
	p.groups = len(groups)
	p.mesh = sync.OnceValue(func() *mesh {
		return s.divide(func(i int) int {
			if p.byMember[i] == nil || s.elements[i].bending == nil || h.leastAxial()[i] >= 0 {
				return 1
			}
			return 2
		}, s.view == outOfPlane)
	})
	p.alone = sync.OnceValue(func() []float64 { return p.findAlone(h) })
	return p
}

// bends tells whether the lane can take part in a mode other than by leaning.
func (p *problem) bends(l *lane) bool {
	return l.rigidity > 0 && p.structure.elements[l.member].bending != nil && !p.structure.model.Members[l.member].TensionOnly
}

func (p *problem) upright(l *lane) bool {
	return math.Abs(p.structure.elements[l.member].axes.X[2]) > math.Sqrt(0.5)
}

// stiffness must not be changed.
func (p *problem) stiffness(r *resistance) *sparse.Matrix {
	k, known := p.elastic.Load(r)
	if !known {
		k, _ = p.elastic.LoadOrStore(r, p.mesh().stiffness(p.mesh().spread(r.share)))
	}
	return k.(*sparse.Matrix)
}

// thrust is a member's axial force as it acts on its leaning and on its bowing, along local z and y.
type thrust struct{ lean, bow [2]float64 }

// sides tells whether a lane moves its member along local z and along local y.
func (p *problem) sides(l *lane) [2]bool {
	if p.structure.model.Plane {
		return [2]bool{true, true}
	}
	alongZ := math.Abs(p.structure.elements[l.member].axes.Z.Dot(l.across)) > 0.5
	return [2]bool{alongZ, !alongZ}
}

// geometric returns the geometric stiffness of the mesh under the thrusts of its members, times a factor.
func (p *problem) geometric(thrusts []thrust, factor float64) *sparse.Matrix {
	m := p.mesh()
	of := m.eachPiece(func(i int, _ float64) float64 { return float64(i) })
	return m.assemble(func(piece int, to *mode) mode {
		t, e := &thrusts[int(of[piece])], &m.elements[piece]
		shift := e.axes.Local(to.shift)
		return mode{
			e.bowing([2]float64{factor * t.bow[0], factor * t.bow[1]}, &to.strain),
			e.axes.Global(model.Vec{0, t.lean[1] * shift[1], t.lean[0] * shift[2]}).Scale(factor / e.length),
		}
	})
}

// laneMode is a mode with the part that each group of lanes takes in it, from 0 to 1.
type laneMode struct {
	factor  float64
	moved   []six
	parts   []float64
	resists []float64 // the share of each group in the bending that resists the mode, beside the greatest
}

// solve returns the lowest modes under the thrusts.
func (p *problem) solve(k *sparse.Matrix, thrusts []thrust, count int) ([]laneMode, error) {
	found, err := sparse.Buckling(k, p.geometric(thrusts, -1), count)
	modes := make([]laneMode, len(found))
	for n, f := range found {
		modes[n] = laneMode{factor: f.Factor, moved: p.mesh().expand(f.Shape, nil)}
		modes[n].parts, modes[n].resists = p.parts(&modes[n], thrusts)
	}
	return modes, err
}

// parts compares the work that the compression of each group does in a mode. A group that only leans, with no moment
// to speak of, is held up by others and takes no part.
func (p *problem) parts(mode *laneMode, thrusts []thrust) (parts, resists []float64) {
	m, bending := p.mesh(), make([]float64, p.groups)
	work, moment, overturning := make([]float64, p.groups), make([]float64, p.groups), make([]float64, p.groups)
	all := 0.0
	for i := range thrusts {
		for piece := m.start[i]; piece < m.start[i+1]; piece++ {
			e := &m.elements[piece]
			v, shift := m.strain(piece, mode.moved)
			q, local := e.resist(&v), e.axes.Local(shift)
			for side, offset := range [2]float64{local[2], local[1]} {
				var bow [2]float64
				bow[side] = max(0, -thrusts[i].bow[side])
				f, push := e.bowing(bow, &v), max(0, -thrusts[i].lean[side])
				w := push*offset*offset/e.length + f.dot(&v)
				all += w
				for _, k := range p.byMember[i] {
					if l := &p.lanes[k]; p.sides(l)[side] {
						work[l.group] += w
						bending[l.group] += (q[qMy0+side]*v[qMy0+side] + q[qMy1+side]*v[qMy1+side]) / mode.factor
						moment[l.group] = max(moment[l.group], math.Abs(q[qMy0+side]), math.Abs(q[qMy1+side]))
						overturning[l.group] += mode.factor * push * math.Abs(offset)
					}
				}
			}
		}
	}
	most := max(slices.Max(work), 0.05*all, 1e-300)
	stiffest := max(slices.Max(bending), 0.05*all, 1e-300)
	for g := range work {
		bending[g] /= stiffest
		if work[g] /= most; moment[g] < 1e-3*overturning[g] {
			work[g] = 0
		}
	}
	return work, bending
}

// ownFactor returns the factor of the lowest mode that is a group's own. A mode in which it takes a lesser part counts
// at a factor that is higher in proportion. Weight, up to 1, lessens the part.
func ownFactor(modes []laneMode, group int, weight float64) (factor float64, mode int) {
	factor = math.Inf(1)
	for k := range modes {
		if f := modes[k].factor * max(1, fullPart/(weight*modes[k].parts[group])); f < factor {
			factor, mode = f, k
		}
	}
	return factor, mode
}

// findAlone loads the upright lanes, and then the others, each in proportion to its Euler force between its nodes.
func (p *problem) findAlone(h *Holding) []float64 {
	critical := make([]float64, len(p.lanes))
	resists := fullResistance
	if h.walker.loose != nil {
		resists = &resistance{share: shares(h.walker.loose, faint)}
	}
	for _, upright := range [2]bool{true, false} {
		thrusts, euler := make([]thrust, len(p.byMember)), make([]float64, len(p.lanes))
		for k := range p.lanes {
			if l := &p.lanes[k]; p.upright(l) == upright && p.bends(l) && h.leastAxial()[l.member] < 0 {
				euler[k] = math.Pi * math.Pi * l.rigidity / (l.joined.Between * l.joined.Between)
				for side, moves := range p.sides(l) {
					if moves {
						thrusts[l.member].lean[side], thrusts[l.member].bow[side] = -euler[k], -euler[k]
					}
				}
			}
		}
		if slices.Max(euler) == 0 {
			continue
		}
		modes, err := p.solve(p.stiffness(resists), thrusts, 2*lengthModes)
		for k := range p.lanes {
			if euler[k] > 0 && err == nil && len(modes) > 0 {
				own, _ := ownFactor(modes, p.lanes[k].group, 1)
				critical[k] = min(own, modes[len(modes)-1].factor) * euler[k]
			}
		}
	}
	return critical
}

// buckle returns the lowest modes under the axial forces. All members lean with the factor, and the lanes bow with it.
// The bowing of the others is covered by their own checks, so it only softens them, as the design loads do.
func (p *problem) buckle(axial []float64, resists *resistance) ([]laneMode, error) {
	growing, steady := make([]thrust, len(axial)), make([]thrust, len(axial))
	for i, n := range axial {
		if n > 0 && p.structure.view == outOfPlane {
			n *= tautness
		}
		growing[i].lean, steady[i].bow = [2]float64{n, n}, [2]float64{min(n, 0), min(n, 0)}
		// A tie's stiffening grows more slowly than its force. It is taken at a factor at which lengths matter much.
		const typical = 2
		bow := p.mesh().elements[p.mesh().start[i]].stiffening(typical*n, p.structure.leastRigidity(i)) / typical
		for _, k := range p.byMember[i] {
			for side, moves := range p.sides(&p.lanes[k]) {
				if moves {
					growing[i].bow[side], steady[i].bow[side] = bow, 0
				}
			}
		}
	}
	k := p.geometric(steady, 1)
	k.AddScaled(1, p.stiffness(resists))
	modes, err := p.solve(k, growing, lengthModes)
	if err != nil { // another member is past its own critical load, and fails for that
		return p.solve(p.stiffness(resists), growing, lengthModes)
	}
	return modes, nil
}

// bearsOut tells whether the structure is about as stable out of its plane as the system lengths say, so that they stand.
func (p *problem) bearsOut(axial []float64, length func(*Run) float64) bool {
	const margin, ample = 0.8, 10
	factor := float64(ample)
	for k := range p.lanes {
		if l := &p.lanes[k]; axial[l.member] < 0 && l.rigidity > 0 {
			between := length(&l.rigid)
			factor = min(factor, margin*math.Pi*math.Pi*l.rigidity/(between*between)/-axial[l.member])
		}
	}
	forces := make([]float64, len(axial))
	for i, n := range axial {
		forces[i] = factor * min(n, tautness*n)
	}
	return p.proven.stable(forces, func(forces []float64) bool {
		bows := make([]float64, len(forces))
		for i, n := range forces {
			bows[i] = p.structure.elements[i].stiffening(n, p.structure.leastRigidity(i))
		}
		_, err := p.tangent(slices.Concat(forces, bows), asModelled).Cholesky()
		return err == nil
	})
}
