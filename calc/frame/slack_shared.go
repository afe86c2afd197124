package frame

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/kingpost-calc/kingpost/calc/model"
)

const (
	// manyForces is the members times the combinations above which a solution for each would weigh on the memory.
	manyForces = 100_000
	// mostSwitched bounds the ties in which a combination may differ from its reference, each of which is a term.
	mostSwitched   = 16
	mostReferences = 32
	mostSwitchings = 8
)

// CombineAll gives what Combine would for each row of factors, and leaves nil where it has no quicker way. Only many
// combinations of a structure with tension-only members have one: they share the solutions of a few sets of slack
// members, so that memory does not grow with their number.
func (a *Analysis) CombineAll(factors [][]float64) []*Response {
	responses := make([]*Response, len(factors))
	if a.ties == nil || len(factors)*len(a.structure.elements) <= manyForces || len(factors) < 8*len(a.cases) {
		return responses
	}
	s := &sharing{Analysis: a, room: len(factors) / 2, sets: map[string][]bool{}, stretch: make([]float64, len(a.ties))}
	for k, row := range factors {
		if len(row) == len(a.cases) {
			responses[k] = s.combine(row)
		}
	}
	return responses
}

// sharing holds what the combinations of a structure with ties have in common.
type sharing struct {
	*Analysis
	references []*reference // the last that served comes first
	room       int          // the solutions that may yet be kept
	loads      []*loading   // by case
	sets       map[string][]bool
	stretch    []float64 // of each tie, in the combination in hand
}

// reference is the structure with one set of its ties slack. That is linear, so its cases superpose. A tie that acts
// otherwise in some combination is then one more load: a pair of forces that takes its tension away, or supplies it.
type reference struct {
	slack []bool // by tie
	share []float64
	cases []tieSolution
	pulls []tieSolution // by tie, under a unit tension in it; each is found when first needed
}

type tieSolution struct {
	*solution
	stretch []float64 // of each tie
}

func (s *sharing) combine(factors []float64) *Response {
	for k, ref := range s.references {
		if r := s.superpose(ref, factors); r != nil {
			copy(s.references[1:k+1], s.references[:k])
			s.references[0] = ref
			return r
		}
	}
	if len(s.references) == mostReferences || s.room < len(s.cases) {
		return nil
	}
	r, err := s.Combine(factors)
	if err != nil {
		s.room = 0 // the caller will meet this fault again, and stop
		return nil
	}
	if ref := s.newReference(r.slack); ref != nil {
		s.references = slices.Insert(s.references, 0, ref)
	}
	return r
}

// newReference gives nil if the structure is a mechanism without those members.
func (s *sharing) newReference(slack []bool) *reference {
	ref := &reference{share: shares(slack, 0), pulls: make([]tieSolution, len(s.ties))}
	if s.factorWith(ref.share) == nil {
		return nil
	}
	for _, i := range s.ties {
		ref.slack = append(ref.slack, slack[i])
	}
	for c := range s.cases {
		if c == len(s.loads) {
			s.loads = append(s.loads, s.structure.gather(s.cases[c:c+1], []float64{1}))
		}
		ref.cases = append(ref.cases, s.solve(ref, s.loads[c]))
	}
	return ref
}

func (s *sharing) solve(ref *reference, l *loading) tieSolution {
	s.room--
	solved := tieSolution{s.structure.solve(s.factorWith(ref.share), l, ref.share), make([]float64, len(s.ties))}
	for k, i := range s.ties {
		solved.stretch[k] = s.structure.stretch(i, l, solved.moved)
	}
	return solved
}

// pull gives the state under a unit tension in the kth tie, beyond what the reference gives it.
func (s *sharing) pull(ref *reference, k int) *tieSolution {
	if ref.pulls[k].solution == nil {
		i, l := s.ties[k], &loading{nodal: make([]six, len(s.structure.model.Nodes))}
		b, along := &s.structure.model.Members[i], s.structure.elements[i].axes.X
		addTo(&l.nodal[b.From], 1, along, model.Vec{})
		addTo(&l.nodal[b.To], -1, along, model.Vec{})
		ref.pulls[k] = s.solve(ref, l)
		ref.pulls[k].axial[i]++
		l.nodal = nil // they are no loads of the structure
	}
	return &ref.pulls[k]
}

// superpose switches the ties that disagree until none does. The energy is convex, so that is the one answer. It gives
// nil if the answer is far from the reference, or near a mechanism.
func (s *sharing) superpose(ref *reference, factors []float64) *Response {
	var terms []term
	unswitched, size := make([]float64, len(s.ties)), 0.0
	for c, f := range factors {
		if f != 0 {
			terms, size = append(terms, term{f, ref.cases[c].solution}), size+math.Abs(f)*ref.cases[c].size
			floats.AddScaled(unswitched, f, ref.cases[c].stretch)
		}
	}
	copy(s.stretch, unswitched)
	slack := slices.Clone(ref.slack)
	var switched []int
	var tensions []float64
	for range mostSwitchings {
		// Cases may cancel, so the noise is taken well below what a solution of their sum would allow.
		if s.switchTies(slack, 1e-12*size) {
			all := append(make([]term, 0, len(terms)+len(switched)), terms...)
			for j, k := range switched {
				all = append(all, term{tensions[j], ref.pulls[k].solution})
			}
			return &Response{structure: s.structure, terms: all, slack: s.setOf(slack), superposed: true}
		}
		switched = switched[:0]
		for k := range slack {
			if slack[k] != ref.slack[k] {
				switched = append(switched, k)
			}
		}
		if len(switched) > min(mostSwitched, s.room) {
			return nil
		}
		if tensions = s.tensions(ref, switched, unswitched); len(tensions) < len(switched) {
			return nil
		}
		copy(s.stretch, unswitched)
		for j, k := range switched {
			floats.AddScaled(s.stretch, tensions[j], ref.pulls[k].stretch)
		}
	}
	return nil
}

// switchTies slackens the ties that are pushed and tightens those that are stretched, and tells whether none was.
func (s *sharing) switchTies(slack []bool, noise float64) (settled bool) {
	settled = true
	for k, i := range s.ties {
		if force := s.structure.elements[i].axial * s.stretch[k]; !(slack[k] && force <= noise || !slack[k] && force >= -noise) {
			slack[k], settled = !slack[k], false
		}
	}
	return settled
}

// tensions finds what each switched tie adds to its tension in the reference: its stiffness times its stretch if it
// was slack there, and the opposite if it acted. It gives nil near a mechanism.
func (s *sharing) tensions(ref *reference, switched []int, unswitched []float64) []float64 {
	n := len(switched)
	if n == 0 {
		return nil
	}
	equations, known := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	for row, k := range switched {
		stiffness := s.structure.elements[s.ties[k]].axial
		if !ref.slack[k] {
			stiffness = -stiffness
		}
		for column, other := range switched {
			equations.Set(row, column, -stiffness*s.pull(ref, other).stretch[k])
		}
		equations.Set(row, row, 1+equations.At(row, row))
		known.SetVec(row, stiffness*unswitched[k])
	}
	// The equations are pure numbers about 1, so a large inverse means that the rest has nearly no stiffness.
	const nearMechanism = 1e6
	var inverse mat.Dense
	if inverse.Inverse(equations) != nil || !(inverse.Norm(1) < nearMechanism) {
		return nil
	}
	tensions := make([]float64, n)
	mat.NewVecDense(n, tensions).MulVec(&inverse, known)
	return tensions
}

// setOf gives the slack ties by member. Combinations with the same share one list.
func (s *sharing) setOf(slack []bool) []bool {
	key := make([]byte, (len(slack)+7)/8)
	for k := range slack {
		if slack[k] {
			key[k/8] |= 1 << (k % 8)
		}
	}
	set := s.sets[string(key)]
	if set == nil {
		set = make([]bool, len(s.structure.elements))
		for k, i := range s.ties {
			set[i] = slack[k]
		}
		s.sets[string(key)] = set
	}
	return set
}

// tied clears what rounding leaves of a superposed force in member i: any in a slack tie, and a push in a taut one.
func (r *Response) tied(i int, n float64) float64 {
	if r.superposed && (r.slack[i] || n < 0 && r.structure.model.Members[i].TensionOnly) {
		return 0
	}
	return n
}
