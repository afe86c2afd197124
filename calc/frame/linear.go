package frame

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/floats"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sparse"
)

// Analysis is a structure solved for its load cases. It is safe for concurrent use.
type Analysis struct {
	structure *structure
	cases     []model.LoadCase
	factor    *sparse.Factor
	responses []*Response
	ties      []int // the tension-only members
	relieved  factorCache
}

// Solve analyses the model, linearly, under each load case. A structure that can move freely is refused with a
// *Mechanism, whether or not a load would move it. Neither the model nor the cases may change afterwards.
func Solve(m *model.Model, cases []model.LoadCase) (*Analysis, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	for i := range cases {
		if err := cases[i].Validate(m); err != nil {
			return nil, err
		}
	}
	s := newStructure(m)
	a := &Analysis{structure: s, cases: cases, responses: make([]*Response, len(cases))}
	for i := range m.Members {
		if m.Members[i].TensionOnly {
			a.ties = append(a.ties, i)
		}
	}
	var err error
	s.elastic = s.stiffness(nil)
	if a.factor, err = s.factorise(s.elastic); err != nil {
		return nil, err
	}
	s.oneWay = newOneWay(m, a)
	if err := a.solveCases(); err != nil {
		return nil, err
	}
	return a, nil
}

// solveCases gives each core a batch of cases, since several pass through the factors as fast as one.
func (a *Analysis) solveCases() error {
	cores := runtime.GOMAXPROCS(0)
	size := min(8, (len(a.cases)+cores-1)/cores)
	faults := make([]error, len(a.cases))
	var group errgroup.Group
	group.SetLimit(cores)
	for first := 0; first < len(a.cases); first += size {
		group.Go(func() error {
			a.solveBatch(first, faults[first:min(first+size, len(faults))])
			return nil
		})
	}
	_ = group.Wait() // the faults are kept by case, so that the first is reported whichever ends first
	return cmp.Or(faults...)
}

// solveBatch solves a case for each place in faults.
func (a *Analysis) solveBatch(first int, faults []error) {
	s := a.structure
	var vectors [][]float64
	finish := make([]func() *solution, len(faults))
	for k := range faults {
		i, factors := first+k, make([]float64, len(a.cases))
		factors[i] = 1
		l := s.gather(a.cases, factors)
		if free := s.unresisted(l.nodal); free != nil {
			free.Loads, faults[k] = a.cases[i].Name, free
			continue
		}
		if a.ties != nil {
			if r, err := a.relieve(l, a.cases[i].Name); err == nil {
				a.responses[i] = r
				continue
			}
		}
		var x []float64
		x, finish[k] = s.begin(l, nil, nil)
		vectors = append(vectors, x)
	}
	a.factor.Solve(vectors...)
	for k := range faults {
		if finish[k] == nil {
			continue
		}
		solved := finish[k]()
		if math.IsNaN(solved.size) || math.IsInf(solved.size, 0) {
			faults[k] = fmt.Errorf("load case %s gives forces too large to compute; check the loads and their units", a.cases[first+k].Name)
		}
		a.responses[first+k] = &Response{Unrelieved: a.ties != nil, structure: s, terms: []term{{1, solved}}}
	}
}

// Model returns the model that was analysed.
func (a *Analysis) Model() *model.Model { return a.structure.model }

// Unknowns returns the number of equations that were solved.
func (a *Analysis) Unknowns() int { return len(a.structure.freedoms) }

// Case returns the response to load case i.
func (a *Analysis) Case(i int) *Response { return a.responses[i] }

// Combine returns the response to the load cases times the factors, one for each case. It is a cheap view of the
// cases, unless there are tension-only members: these do not superpose, so the combination is solved afresh.
func (a *Analysis) Combine(factors []float64) (*Response, error) {
	if len(factors) != len(a.cases) {
		return nil, fmt.Errorf("a combination has %d factors for %d load cases", len(factors), len(a.cases))
	}
	if a.ties != nil {
		return a.relieve(a.structure.gather(a.cases, factors), a.describe(factors))
	}
	r := &Response{structure: a.structure, terms: make([]term, 0, floats.Count(func(f float64) bool { return f != 0 }, factors))}
	for i, f := range factors {
		if f != 0 {
			r.terms = append(r.terms, term{f, a.responses[i].terms[0].solution})
		}
	}
	return r, nil
}

func (a *Analysis) describe(factors []float64) string {
	var terms []string
	for i, f := range factors {
		if f != 0 {
			terms = append(terms, fmt.Sprintf("%.4g %s", f, a.cases[i].Name))
		}
	}
	return strings.Join(terms, " + ")
}

// probe returns n numbers without pattern, the same on every run.
func probe(n int, seed uint64) []float64 {
	random := rand.New(rand.NewPCG(seed, 1))
	x := make([]float64, n)
	for i := range x {
		x[i] = 2*random.Float64() - 1
	}
	return x
}

// solve returns the state under a loading. The factors are those of the stiffness with the given axial shares.
func (s *structure) solve(f *sparse.Factor, l *loading, share []float64) *solution {
	return s.solveWith(f, l, share, nil)
}

// solveWith is solve on a stiffness that includes the geometric stiffness of the given axial forces.
func (s *structure) solveWith(f *sparse.Factor, l *loading, share, axial []float64) *solution {
	x, finish := s.begin(l, share, axial)
	f.Solve(x)
	return finish()
}

// begin gives the right-hand side of a loading, and what completes the state once that has been solved in place.
func (s *structure) begin(l *loading, share, axial []float64) (x []float64, finish func() *solution) {
	loads := l.onNodes(s)
	out := &solution{loading: l, axial: make([]float64, len(s.elements))}
	if s.bends {
		out.moments = make([]basic, len(s.elements))
	}
	left, settled := loads, s.settlement(l.settled)
	if l.settled != nil || l.strain != nil || s.bends && (l.uniform != nil || l.points != nil) {
		out.moved = s.expand(make([]float64, len(s.freedoms)), settled)
		left = s.unbalanced(out, loads, share, axial)
	}
	for n := range left {
		out.size += along(&left[n]).Norm() + about(&left[n]).Norm()/s.extent
	}
	x = s.project(left)
	return x, func() *solution {
		out.moved = s.expand(x, settled)
		out.reactions = s.unbalanced(out, loads, share, axial)
		s.react(out, loads)
		return out
	}
}

// react turns what is out of balance at the supports into reactions, and sums them and the loads.
func (s *structure) react(out *solution, loads []six) {
	for n := range loads {
		r, at := &out.reactions[n], s.model.Nodes[n].At
		out.applied.add(1, along(&loads[n]), about(&loads[n]).Add(at.Cross(along(&loads[n]))))
		for d := range r {
			r[d] = -r[d]
		}
		*r = s.borne(n, r)
		out.reacted.add(1, along(r), about(r).Add(at.Cross(along(r))))
		out.size += along(r).Norm()
	}
}

// unbalanced sets the member forces that go with the movements in out, and returns the loads less those forces.
func (s *structure) unbalanced(out *solution, loads []six, share, axial []float64) []six {
	left := slices.Clone(loads)
	for i := range s.elements {
		e, b := &s.elements[i], &s.model.Members[i]
		elastic := out.free(e, i)
		if axial == nil && !s.bends { // a truss of bars, which has no use for the other five forces
			from, to, x := &out.moved[b.From], &out.moved[b.To], &e.axes.X
			n := e.axial * (x[0]*(to[0]-from[0]) + x[1]*(to[1]-from[1]) + x[2]*(to[2]-from[2]) - elastic[qN])
			if share != nil {
				n *= share[i]
			}
			out.axial[i] = n
			for d := range x {
				left[b.From][d] += n * x[d]
				left[b.To][d] -= n * x[d]
			}
			continue
		}
		v, shift := s.strain(i, out.moved)
		for k := range v {
			elastic[k] = v[k] - elastic[k]
		}
		q := e.resist(&elastic)
		if share != nil {
			q[qN] *= share[i]
		}
		var g mode
		if axial != nil {
			g = e.geometric(axial[i], &mode{v, shift})
			for k := range q {
				q[k] += g.strain[k]
			}
		}
		out.axial[i] = q[qN]
		if out.moments != nil {
			out.moments[i] = q
		}
		force, moment0, moment1 := e.endForces(&q)
		force = force.Add(g.shift)
		addTo(&left[b.From], -1, force.Scale(-1), moment0)
		addTo(&left[b.To], -1, force, moment1)
	}
	return left
}
