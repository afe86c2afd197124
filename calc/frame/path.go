package frame

import (
	"cmp"
	"errors"
	"math"

	"github.com/kingpost-calc/kingpost/calc/internal/arclength"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// Ending says why a path stops.
type Ending int

// The endings. Only NotConverged is a failure of the analysis.
const (
	PastPeak Ending = iota
	AtTarget
	LargeDisplacement
	LargeStrain
	OutOfSteps
	NotConverged
	Branching
)

func (e Ending) String() string {
	return [...]string{
		"it was followed well past the peak", "it reached the end asked for",
		"a point moved by a quarter of the structure's size", "a strain passed the limit of the analysis",
		"it used all its steps", "the iterations did not converge",
		"beyond the peak, members give way in turn and there is no single path",
	}[e]
}

// PathPoint is a state of equilibrium.
type PathPoint struct {
	Factor       float64
	Displacement float64 // at the monitor, from the imperfect shape
	Moment       float64 // the greatest bending moment anywhere
}

// Path is a load-displacement curve.
type Path struct {
	Points []PathPoint
	Ending Ending
	// Peak, Yield and Bifurcation index Points, or are -1. Peak is the first limit point, and is set only when the load
	// has been seen to fall beyond it. At a Bifurcation the path stops being stable while the load still rises: a real
	// structure would buckle there into a shape that the imperfection lacks, and never reach a later peak.
	Peak, Yield, Bifurcation int
	Critical                 float64 // the lowest linear buckling factor, or zero
	Shape                    Shape   // the movement at the peak, or else at the last point
	Elements                 int
}

// Trace raises the load cases, times the factors, in proportion, and follows the equilibrium of the structure by arc
// length through limit points. A failure to converge is an Ending, not an error.
func (a *Analysis) Trace(factors []float64, o Nonlinear) (*Path, error) {
	linear, err := a.Combine(factors)
	if err != nil {
		return nil, err
	}
	modes, err := linear.Buckling(max(1, o.Imperfection.Mode))
	if err != nil {
		return nil, err
	}
	n, err := a.newNonlinear(factors, linear, modes, &o)
	if err != nil {
		return nil, err
	}
	t := &tracer{nonlinear: n, options: &o, at: n.unloaded(), trial: n.unloaded()}
	t.path = &Path{Points: []PathPoint{{}}, Elements: len(n.beams)}
	if len(modes) > 0 {
		t.path.Critical = modes[0].Factor
	}
	if err := t.follow(); err != nil {
		return nil, err
	}
	if t.path.Peak < 0 {
		t.highest = t.at.moved
	}
	u := make([]six, len(t.highest))
	for node, moved := range t.highest {
		copy(u[node][:], moved[:])
	}
	t.path.Shape = n.shape(u, false)
	return t.path, nil
}

// tracer is a frame as package arclength moves it.
type tracer struct {
	*nonlinear
	options   *Nonlinear
	path      *Path
	at, trial *configuration
	state     strained    // of the trial
	highest   []model.Vec // the movements at the greatest factor so far
}

func (t *tracer) Revert() { t.trial.set(t.at) }

func (t *tracer) Advance(by []float64) { t.advance(t.trial, by) }

func (t *tracer) Evaluate(factor float64) arclength.State {
	t.trial.factor = factor
	t.state = t.evaluate(t.trial)
	return arclength.State{Force: t.state.force, Yields: t.state.yields}
}

func (t *tracer) Accept(factor float64, state arclength.State) {
	if t.trial.factor = factor; state.Yields {
		t.keepYielding(t.trial)
	}
	t.at, t.trial = t.trial, t.at
	t.path.Points = append(t.path.Points, PathPoint{factor, t.monitored(&t.options.Monitor, t.at), t.state.moment})
}

func (t *tracer) follow() error {
	path := t.path
	arcs := arclength.Start(t, arclength.Equations{Tangent: t.tangent, Reference: t.reference, Residual: t.residual, Lever: t.lever})
	if arcs == nil {
		return errors.New("the loads move nothing, so there is no path to follow; choose a case that loads the structure")
	}
	patience := 6
	if t.options.Travel > 0 || t.options.Until > 0 {
		patience = 0
	}
	switch arcs.Follow(arclength.Settings{
		Scale: t.likelyPeak(arcs.Heading()), Steps: float64(cmp.Or(t.options.Steps, 20)), Tolerance: 1e-7, Rounding: t.rounding(),
		Closeness: 32, FindYield: true, Patience: patience, Levels: []float64{1, t.options.Until},
		Done: func() (done bool) {
			if arcs.Top == len(path.Points)-1 {
				t.highest = append(t.highest[:0], t.at.moved...)
			}
			path.Ending, done = t.ending(arcs)
			return done
		},
	}) {
	case arclength.NotConverged:
		path.Ending = NotConverged
	case arclength.Branches:
		path.Ending = Branching
	case arclength.OutOfSteps:
		path.Ending = OutOfSteps
	}
	path.Peak, path.Yield, path.Bifurcation = arcs.Peak, arcs.Yield, arcs.Bifurcation
	return nil
}

// likelyPeak is the least factor that buckles the structure, yields it, or moves it far.
func (t *tracer) likelyPeak(moves []float64, rise float64) float64 {
	small := 1e-9 * t.extent
	for j := range moves {
		moves[j] *= small
	}
	t.advance(t.trial, moves)
	strain, yield := t.evaluate(t.trial).strain, t.strainLimit()/4
	for p := range t.beams {
		yield = min(yield, 1.5*t.beams[p].section.yield)
	}
	peak := small * rise * min(yield/strain, 0.05*t.extent/farthest(t.trial.moved))
	for _, bound := range []float64{t.path.Critical, t.options.Until} {
		if bound > 0 {
			peak = min(peak, bound)
		}
	}
	return peak
}

// strainLimit is where small-strain theory, or the steel itself, gives out.
func (t *tracer) strainLimit() float64 {
	if t.options.Law == nil {
		return 0.05
	}
	return 0.2
}

func farthest(moved []model.Vec) (most float64) {
	for _, u := range moved {
		most = max(most, u.Norm())
	}
	return most
}

// rounding is the force that the last digits of the angles cause.
func (t *tracer) rounding() (most float64) {
	for p := range t.beams {
		b := &t.beams[p]
		most = max(most, b.section.elastic[1][1]/(b.length*b.length), b.section.elastic[2][2]/(b.length*b.length))
	}
	return 1e-13 * most
}

// ending reports whether the path ends at its last point, and why.
func (t *tracer) ending(arcs *arclength.Tracer) (Ending, bool) {
	o, here, peak := t.options, t.path.Points[len(t.path.Points)-1], arcs.Factors[arcs.Top]
	switch {
	case o.Until > 0 && here.Factor >= o.Until, o.Travel > 0 && math.Abs(here.Displacement) >= o.Travel:
		return AtTarget, true
	case o.Travel == 0 && arcs.Peak >= 0 && (here.Factor < 0.6*peak || here.Factor > 1.3*peak || arcs.BeyondTop() > 6):
		return PastPeak, true
	case t.state.strain > t.strainLimit():
		return LargeStrain, true
	}
	return LargeDisplacement, o.Travel == 0 && farthest(t.at.moved) > t.extent/4
}
