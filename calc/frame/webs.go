package frame

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/sparse"
)

// Where a node of a plane model has no restraint, the web members lean on the sideways bending of the chord. Two tests
// of the whole structure, out of its plane, tell whether the system lengths of the webs and of the chords stand then.

// nearly is the share of its Euler load that a member is raised to, which leaves room for the coarseness of the mesh.
const nearly = 0.98

// eulerFactor is the factor on its compression at which member i buckles sideways over a length.
func (p *problem) eulerFactor(i int, compression, length float64) float64 {
	return math.Pi * math.Pi * sidewaysRigidity(p.structure.model, i) / (length * length * compression)
}

// leans tells whether member i is a web that only a chord holds at an end.
func (p *problem) leans(i int) bool {
	return slices.ContainsFunc(p.byMember[i], func(k int) bool { return p.lanes[k].rigid.Sprung || p.lanes[k].joined.Sprung })
}

// standsRaised tells whether the structure is stable with each force raised by its member's factor.
func (p *problem) standsRaised(axial []float64, factor func(i int) float64, hinged func(i int) bool, known *proven) bool {
	raised := make([]float64, len(axial))
	for i, n := range axial {
		raised[i] = factor(i) * min(n, tautness*n)
	}
	return p.stands(raised, hinged, known)
}

// stands tells whether the structure is stable under axial forces.
func (p *problem) stands(axial []float64, hinged func(i int) bool, known *proven) bool {
	return known.stable(p.leanAndBow(axial, hinged), func(forces []float64) bool {
		_, err := p.tangent(forces, hinged).Cholesky()
		return err == nil
	})
}

// leanAndBow gives the force that each member leans with, and then those that they bow with. No member bows under more than
// nearly its own Euler load, since that is left to its own check.
func (p *problem) leanAndBow(axial []float64, hinged func(i int) bool) []float64 {
	s, count := p.structure, len(axial)
	forces := make([]float64, 2*count)
	for i, n := range axial {
		forces[i] = n
		if e := &s.elements[i]; e.bending != nil && !hinged(i) {
			rigidity := s.leastRigidity(i)
			forces[count+i] = max(e.stiffening(n, rigidity), -nearly*math.Pi*math.Pi*rigidity/(e.length*e.length))
		}
	}
	return forces
}

// tangent is the stiffness under such forces. A hinged member gives no help by bending.
func (p *problem) tangent(forces []float64, hinged func(i int) bool) *sparse.Matrix {
	s := p.structure
	k := s.assemble(func(i int, to *mode) mode {
		e, bow := &s.elements[i], forces[len(s.elements)+i]
		f := mode{e.bowing([2]float64{bow, bow}, &to.strain), e.lean(forces[i], to.shift)}
		if hinged(i) {
			for q, force := range e.resist(&to.strain) {
				f.strain[q] -= (1 - faint) * force
			}
		}
		return f
	})
	k.AddScaled(1, s.elastic)
	return k
}

func asModelled(int) bool { return false }

// holdsWebs tells whether the structure is stable with the forces of its leaning webs and its ties doubled, and its other
// struts at their design forces. The webs then use at most half of the stiffness that the chords have left. They count
// as pin-ended, since a web that is checked on its own length has no strength left to steady a chord. Their joints count
// only if those forces may be raised tenfold, where EN 1993-1-1 (5.1) neglects sway.
func (p *problem) holdsWebs(axial []float64) bool {
	by := func(factor float64) func(int) float64 {
		return func(i int) float64 {
			if axial[i] < 0 && !p.leans(i) {
				return 1
			}
			return factor
		}
	}
	return p.standsRaised(axial, by(2), p.leans, &p.provenHinged) || p.standsRaised(axial, by(10), asModelled, &p.provenRaised)
}

// doubtedChords marks the groups of lanes that may buckle below the load that their system length implies, because webs
// lean on them. It gives nil if there are none.
func (p *problem) doubtedChords(axial []float64, length func(*Run) float64) []bool {
	const (
		// Below this N / N_pl + N / N_cr its length matters little, since its webs may take only half its stiffness.
		idle = 0.1
		// Below this factor it fails even on the length of Annex BB, unless a typed length stands for other restraints.
		lost  = 0.8
		ample = 10
	)
	implied, worked := slices.Repeat([]float64{ample}, p.groups), make([]bool, p.groups)
	for k := range p.lanes {
		if l := &p.lanes[k]; l.rigid.Members > 1 && axial[l.member] < 0 && p.bends(l) {
			b, n := &p.structure.model.Members[l.member], -axial[l.member]
			euler := p.eulerFactor(l.member, n, length(&l.rigid))
			implied[l.group] = min(implied[l.group], nearly*euler)
			worked[l.group] = worked[l.group] || !l.soft && n/(b.Section.A*b.Steel.Grade)+1/euler > idle
		}
	}
	factor := 0.0
	for g := range worked {
		if worked[g] = worked[g] && implied[g] > lost*nearly; worked[g] {
			factor = max(factor, implied[g])
		}
	}
	raised := func(i int) float64 {
		if lanes := p.byMember[i]; lanes != nil && axial[i] < 0 {
			return min(factor, implied[p.lanes[lanes[0]].group])
		}
		return factor
	}
	if factor == 0 || p.standsRaised(axial, raised, asModelled, &p.provenChords) {
		return nil
	}
	return worked
}
