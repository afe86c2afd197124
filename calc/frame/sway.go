package frame

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sparse"
)

// bowing is the most by which the bowing of members can lower a factor that was found from their leaning alone.
const bowing = 12 / (math.Pi * math.Pi)

// Sway is a mode of global instability: the joints move, as against members buckling between them.
type Sway struct {
	Factor float64 // alpha_cr
	// Member is the compressed member that leans most in the mode, and Column says that it is nearer upright than level.
	Member int
	Column bool
	// Uniform says that the mode is mostly of columns that lean one way, so that a lean of the whole structure excites it.
	Uniform bool
	// Framed says that the mode is mostly of chords that only frames or springs hold sideways. Member is then one of them.
	Framed bool
	// Bows are the members whose bending resists the mode, and which carry over a quarter of their Euler load.
	// EN 1993-1-1 5.3.2(6) asks for a bow in these where a frame sways. In the mode of a girder there are none.
	Bows []Bow

	moved []six // scaled so that Member leans by one radian
	of    *swaying
}

// Bow is a member with the way in which it bends.
type Bow struct {
	Member  int
	towards model.Vec // local
}

// AxialForces returns the mean axial force of each member, in the given slice if that is not nil.
func (r *Response) AxialForces(into []float64) []float64 {
	clear(sized(&into, len(r.structure.elements)))
	for _, t := range r.terms {
		for i, n := range t.axial {
			into[i] += t.factor * n
		}
	}
	for i := 0; r.superposed && i < len(into); i++ {
		into[i] = r.tied(i, into[i])
	}
	return into
}

// MaySway returns, in order, the indices of the responses whose alpha_cr for sway may be below the limit. It clears
// many at once by their envelope, so that a stiff structure costs one factorisation however many there are. Those
// that it has not cleared in the given number of factorisations are returned too.
func MaySway(responses []*Response, limit float64, tries int) []int {
	if len(responses) == 0 {
		return nil
	}
	s := responses[0].structure.swaying()
	var doubtful []int
	var sift func(set []int)
	sift = func(set []int) {
		if tries--; tries < 0 {
			doubtful = append(doubtful, set...)
			return
		}
		axial := worstCompression(responses, set)
		for i := range axial {
			axial[i] *= -limit * bowing
		}
		k := s.leaning(axial)
		k.AddScaled(1, s.resisting(responses[set[0]]))
		if _, err := k.Cholesky(); err == nil {
			return
		}
		if len(set) == 1 || tries == 0 {
			doubtful = append(doubtful, set...)
			return
		}
		for _, part := range alike(responses, set) {
			sift(part)
		}
	}
	var sets [][]int // of responses with the same ties acting
	places := map[*resistance]int{}
	for k, r := range responses {
		at, known := places[r.resistance()]
		if !known {
			at, sets = len(sets), append(sets, nil)
			places[r.resistance()] = at
		}
		sets[at] = append(sets[at], k)
	}
	for _, set := range sets {
		sift(set)
	}
	slices.Sort(doubtful)
	return doubtful
}

// worstCompression returns axial forces under which a stable structure is stable under each response of the set.
// Their plain envelope is one answer, but pairs the struts of the heaviest with the ties of the lightest. Since what
// is stable under a load is stable under less of it, the envelope of the responses raised to one size is another.
func worstCompression(responses []*Response, set []int) []float64 {
	n := len(responses[0].structure.elements)
	axial, plain, level := make([]float64, n), slices.Repeat([]float64{math.Inf(1)}, n), slices.Repeat([]float64{math.Inf(1)}, n)
	greatest := 0.0
	for _, k := range set {
		size := 1e-100
		for _, force := range responses[k].AxialForces(axial) {
			size += math.Abs(force)
		}
		greatest, size = max(greatest, size), 1/size
		for i, force := range axial {
			if force < plain[i] {
				plain[i] = force
			}
			if force*size < level[i] {
				level[i] = force * size
			}
		}
	}
	gain := 0.0
	for i := range level {
		level[i] *= greatest
		gain += level[i] - plain[i]
	}
	if gain > 0 {
		return level
	}
	return plain
}

// alike halves a set of responses by how their forces go with those of the first, parting uplift from gravity.
func alike(responses []*Response, set []int) [2][]int {
	pattern, score := responses[set[0]].AxialForces(nil), map[int]float64{}
	axial := make([]float64, len(pattern))
	for _, k := range set {
		sum, size := 0.0, 1e-100
		for i, n := range responses[k].AxialForces(axial) {
			sum, size = sum+n*pattern[i], size+n*n
		}
		score[k] = sum / math.Sqrt(size)
	}
	set = slices.Clone(set)
	slices.SortStableFunc(set, func(a, b int) int { return cmp.Compare(score[a], score[b]) })
	at := slices.IndexFunc(set, func(k int) bool { return score[k] > 0 })
	if at <= 0 {
		at = len(set) / 2
	}
	return [2][]int{set[:at], set[at:]}
}

// Sway returns the lowest sway modes, at most count of them. Their shapes are found with the members kept from
// buckling between their restraints, and their factors then allow for the members' bowing in those shapes.
func (r *Response) Sway(count int) ([]Sway, error) {
	s, axial := r.structure.swaying(), r.AxialForces(nil)
	noise := 1e-9 * max(slices.Max(axial), -slices.Min(axial))
	for i, n := range axial {
		if math.Abs(n) <= noise {
			axial[i] = 0
		}
	}
	k := s.resisting(r)
	found, err := sparse.Buckling(k, s.leaning(axial), count)
	if err != nil {
		return nil, fmt.Errorf("the sway modes could not be found: %w", err)
	}
	var modes []Sway
	for _, f := range found {
		if sway, ok := s.describe(f, k, axial, noise); ok {
			modes = append(modes, sway)
		}
	}
	slices.SortStableFunc(modes, func(a, b Sway) int { return cmp.Compare(a.Factor, b.Factor) })
	return modes, nil
}

func (s *swaying) describe(found sparse.Mode, k *sparse.Matrix, axial []float64, noise float64) (Sway, bool) {
	sway := Sway{moved: s.expand(found.Shape, nil), of: s}
	resisted, energy := make([]float64, len(found.Shape)), 0.0
	k.MulVec(resisted, found.Shape)
	for j, f := range resisted {
		energy += f * found.Shape[j]
	}
	var work, most, leaning float64
	sway.Framed = s.framedShare(axial, sway.moved) > 0.5
	var drift model.Vec
	for i, n := range axial {
		e := &s.elements[i]
		v, shift := s.strain(i, sway.moved)
		work -= s.work(i, n, sway.moved)
		if n >= 0 {
			continue
		}
		// A member that carries next to nothing does not set the scale of the imperfection.
		if angle := e.lean(1, shift).Norm(); n < -1e7*noise && angle > (1+1e-6)*most && (!sway.Framed || s.isFramed(i)) {
			most, sway.Member, sway.Column = angle, i, math.Abs(e.axes.X[2]) > math.Sqrt(0.5)
		}
		drift, leaning = drift.Add(shift.Scale(-n*e.axes.X[2])), leaning-n*shift.Norm()
		v[qN], v[qT] = 0, 0
		if q := e.resist(&v); q.dot(&v) > 0.02*energy && -4*n*e.length*e.length > math.Pi*math.Pi*e.rigidity(sharpest(&q)) {
			w, side := e.curvature(sharpest(&q))
			sway.Bows = append(sway.Bows, Bow{i, model.Vec{0, -side, -w}.Unit()})
		}
	}
	if most == 0 {
		return sway, false
	}
	sway.Uniform = sway.Column && math.Hypot(drift[0], drift[1]) > 0.7*leaning
	if !sway.Column {
		sway.Bows = nil
	}
	sway.Factor = found.Factor / max(1, min(work*found.Factor/energy, bowing))
	for n := range sway.moved {
		for d := range sway.moved[n] {
			sway.moved[n][d] /= most
		}
	}
	return sway, true
}

// Distorted tells whether the response has a temperature or a settlement, and turns some strut by over a 1000th. That can
// flatten a shallow structure with no force to show for it.
func (r *Response) Distorted() bool {
	if !slices.ContainsFunc(r.terms, func(t term) bool { return t.loading != nil && (t.strain != nil || t.settled != nil) }) {
		return false
	}
	for i, b := range r.structure.model.Members {
		from, to := r.Displacement(b.From), r.Displacement(b.To)
		if r.axial(i) < 0 && r.structure.elements[i].lean(1, along(&to).Sub(along(&from))).Norm() > 1e-3 {
			return true
		}
	}
	return false
}

// Growth returns by how much the compression that drives the mode is greater in one response than in another, as a
// ratio. Where a structure's own deflection raises it, the structure is shallow and may snap through.
func (w *Sway) Growth(from, to *Response) float64 {
	s, before, after := from.structure, 0.0, 0.0
	for i := range s.elements {
		if n := from.axial(i); n < 0 {
			_, shift := s.strain(i, w.moved)
			lever := s.elements[i].lean(1, shift).Dot(shift)
			before, after = before+n*lever, after+to.axial(i)*lever
		}
	}
	return after / before
}

// sharpest returns My and Mz at the end where they are greater.
func sharpest(q *basic) (my, mz float64) {
	if math.Hypot(q[qMy0], q[qMz0]) >= math.Hypot(q[qMy1], q[qMz1]) {
		return q[qMy0], q[qMz0]
	}
	return q[qMy1], q[qMz1]
}
