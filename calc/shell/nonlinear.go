package shell

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/arclength"
	"github.com/kingpost-calc/kingpost/calc/sparse"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// The limits of the theory.
const (
	greatestRotation = 0.35 // radians
	greatestStrain   = 0.2
)

// crushing is a model as its load grows, with large displacements and yielding.
type crushing struct {
	*system
	arclength.Equations
	*sparse.Factor
	facets    []facet
	states    []facetState   // of the trial
	links     *sparse.Matrix // the fasteners, which stay elastic
	blocks    [256]square    // the tangents of some facets
	at, trial []float64
	moved     []Motion // in the trial

	monitor func(moved []Motion) float64
	path    *frame.Path
	top     collapsed
}

// collapsed is the state of a model at its greatest load.
type collapsed struct {
	moved   []Motion
	yielded []float64 // by element, the share of its volume that has yielded
}

// newCrushing takes the law of each element, which is nil for an elastic one.
func newCrushing(m *Model, load Load, imperfection []Motion, law func(element int) frame.Law) (*crushing, error) {
	s, err := m.assemble()
	if err != nil {
		return nil, err
	}
	n := s.stiffness.Size()
	c := &crushing{
		system: s, facets: make([]facet, len(m.Elements)), states: make([]facetState, len(m.Elements)),
		links: s.pattern.NewMatrix(), at: make([]float64, n), trial: make([]float64, n),
		Equations: arclength.Equations{Reference: s.vector(load), Residual: make([]float64, n), Lever: make([]float64, n)},
	}
	c.Tangent = c
	for _, f := range m.Fasteners {
		nodes, block := f.stiffness(m)
		s.add(c.links, nodes, block)
	}
	type shape struct {
		*quad
		curved bool
	}
	shapes, folded, side := map[shape]*deformable{}, s.foldedNodes(), 0.0
	for i, e := range m.Elements {
		key := shape{s.quads[i], s.bulges(i, folded)}
		if shapes[key] == nil {
			shapes[key] = newDeformable(key.quad, m.E, m.Nu, key.curved)
		}
		c.facets[i] = facet{deformable: shapes[key], metal: &metal{m.E, m.Nu, law(i)}}
		c.facets[i].setImperfection(movementOf(e, imperfection))
		side += math.Sqrt(4*key.area[0]) / float64(len(m.Elements))
	}
	for _, unknowns := range s.unknowns {
		for d, u := range unknowns {
			if u >= 0 {
				c.Lever[u] = [...]float64{1, side}[d/3]
			}
		}
	}
	return c, nil
}

func movementOf(e Element, motions []Motion) (u movement) {
	for i, n := range e.Nodes {
		*(*[freedoms]float64)(u[i*freedoms:]) = motions[n].values()
	}
	return u
}

func (c *crushing) Revert() { copy(c.trial, c.at) }

func (c *crushing) Advance(by []float64) {
	for j, step := range by {
		c.trial[j] += step
	}
}

// eachFacet works on some facets on all cores, given their movement in the trial.
func (c *crushing) eachFacet(from, to int, work func(i int, moved *movement)) {
	const batch = 32
	parallel.For((to-from+batch-1)/batch, func(b int) {
		for i := from + b*batch; i < min(to, from+(b+1)*batch); i++ {
			moved := movementOf(c.Elements[i], c.moved)
			work(i, &moved)
		}
	})
}

func (c *crushing) Evaluate(factor float64) (state arclength.State) {
	c.moved = c.motions(c.trial)
	c.eachFacet(0, len(c.facets), func(i int, moved *movement) { c.facets[i].respond(moved, &c.states[i]) })
	c.links.MulVec(c.Residual, c.trial)
	for j, load := range c.Reference {
		c.Residual[j] = factor*load - c.Residual[j]
	}
	for i := range c.states {
		for k, n := range c.Elements[i].Nodes {
			c.scatter(c.Residual, n, [freedoms]float64(c.states[i].force[k*freedoms:]), -1)
		}
		state.Yields = state.Yields || c.states[i].yields
	}
	return state
}

// Factorise assembles in the order of the elements, so that the result is the same on any number of cores.
func (c *crushing) Factorise() (err error) {
	c.stiffness.Zero()
	c.stiffness.AddScaled(1, c.links)
	for from := 0; from < len(c.facets); from += len(c.blocks) {
		to := min(len(c.facets), from+len(c.blocks))
		c.eachFacet(from, to, func(i int, moved *movement) { c.facets[i].stiffen(moved, &c.states[i], &c.blocks[i-from]) })
		for i := from; i < to; i++ {
			c.add(c.stiffness, c.Elements[i].Nodes[:], c.blocks[i-from][:])
		}
	}
	if c.Factor == nil {
		c.Factor, err = c.stiffness.LDL()
		return err
	}
	return c.Update(c.stiffness)
}

func (c *crushing) Accept(factor float64, _ arclength.State) {
	copy(c.at, c.trial)
	for i := range c.states {
		if c.states[i].yields {
			c.facets[i].history = new(c.states[i].history)
		}
	}
	c.path.Points = append(c.path.Points, frame.PathPoint{Factor: factor, Displacement: c.monitor(c.moved)})
}

// following says how a path is to be traced.
type following struct {
	scale   float64 // an estimate of the peak factor
	steps   float64
	fall    float64 // the share of the peak at which the path ends
	monitor func(moved []Motion) float64
	report  func(share float64) // of the path that is done, roughly
}

// follow traces the path through its peak.
func (c *crushing) follow(f following) (*frame.Path, error) {
	c.monitor, c.path = f.monitor, &frame.Path{Points: []frame.PathPoint{{}}, Elements: len(c.facets)}
	t := arclength.Start(c, c.Equations)
	if t == nil {
		return nil, errors.New("the plates are a mechanism, or the load moves nothing")
	}
	outcome := t.Follow(arclength.Settings{Scale: f.scale, Steps: f.steps, Tolerance: 5e-5, Closeness: 2, Thrifty: true, Done: func() (done bool) {
		if t.Top == len(t.Factors)-1 {
			c.top = c.snapshot()
		}
		f.report(min(0.95, float64(len(t.Factors))/(3*f.steps)))
		c.path.Ending, done = c.ending(t, f.fall)
		return done
	}})
	switch outcome {
	case arclength.NotConverged:
		c.path.Ending = frame.NotConverged
	case arclength.OutOfSteps:
		c.path.Ending = frame.OutOfSteps
	}
	c.path.Peak, c.path.Yield, c.path.Bifurcation = t.Peak, t.Yield, t.Bifurcation
	return c.path, nil
}

func (c *crushing) ending(t *arclength.Tracer, fall float64) (ending frame.Ending, done bool) {
	const mostPoints = 150
	turned := slices.ContainsFunc(c.moved, func(m Motion) bool { return r3.Norm(m.About) > greatestRotation })
	switch {
	case t.Peak >= 0 && (turned || t.Factor() < fall*t.Factors[t.Peak] || t.BeyondTop() > 2.5):
		return frame.PastPeak, true
	case turned || c.greatestFlow() > greatestStrain:
		return frame.LargeStrain, true
	}
	return frame.OutOfSteps, len(t.Factors) > mostPoints
}

func (c *crushing) greatestFlow() (most float64) {
	for i := range c.states {
		most = max(most, c.states[i].strain)
	}
	return most
}

func (c *crushing) snapshot() collapsed {
	s := collapsed{moved: c.moved, yielded: make([]float64, len(c.states))}
	for i := range c.states {
		for _, point := range &c.states[i].history {
			for l, history := range point {
				if history.total > 0 {
					s.yielded[i] += layerWeights[l] / 4
				}
			}
		}
	}
	return s
}
