package stability

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

const (
	firstOrderLimit = 10        // EN 1993-1-1 (5.1)
	columnLean      = 1.0 / 200 // 5.3.2(3), without its reductions
	girderLean      = 4.0 / 500 // the end slope of the bow of 5.3.3(1)
	memberBow       = 1.0 / 150 // the greatest of Table 5.1 for an elastic analysis
	swayModes       = 4
	// framedLimit is the factor up to which a chord on frames is bowed, to load them: that of 6.3.1.2(4).
	framedLimit = 25
	// secondBowLimit is the factor below which the higher modes of such a chord are tried too, since they grow by a third.
	secondBowLimit = 4
	// shallowGrowth is the rise in compression, from the first order to the second, that marks a shallow structure.
	shallowGrowth = 1.03
	// shallowLimit is the factor below which loads can cause that rise, which in an arch is about 1 / (alpha_cr - 1).
	shallowLimit = 35

	// effort bounds the members times the factorisations, or the combinations, that are examined unasked.
	effort = 320_000
	// vast is the number of members above which a structure that has plainly failed is not examined further.
	vast = 10_000
)

// Sway is a structure in its ultimate combinations, to be assessed by EN 1993-1-1 5.2.1.
type Sway struct {
	Subject      string
	Analysis     *frame.Analysis
	Combinations []action.Combination
	FirstOrder   []*frame.Response // by combination
	Always       bool              // analyses to the second order whatever alpha_cr is, and whatever it costs
}

// Imperfect is the second-order response to a combination with one imperfection.
type Imperfect struct {
	Name string // the combination's own for the first imperfection
	*frame.Response

	lean   string
	inMode bool
}

// Finding is what Examine finds of one combination. Without Imperfect responses, the first-order forces stand.
type Finding struct {
	Combination int
	Imperfect   []Imperfect

	modes           []frame.Sway
	bows            []frame.Bow
	columns, girder bool // which kinds of imperfection were used
	unstable        bool
	flattened       []float64 // the factors of the modes that are high, and whose struts flatten all the same
	shallow         bool
	loose           []int // the ties that hold one way only
	mechanism       bool  // there is one without them
	doubt           sheet.Text
}

func (f *Finding) critical() float64 {
	if len(f.modes) == 0 {
		return math.Inf(1)
	}
	return f.modes[0].Factor
}

// Screen gives a finding, yet to be examined, for each combination that cannot be shown at once to be free of sway.
func (s *Sway) Screen() []Finding {
	var findings []Finding
	if s.Always {
		for k := range s.Combinations {
			findings = append(findings, Finding{Combination: k})
		}
		return findings
	}
	members := len(s.Analysis.Model().Members)
	tries, doubt := max(12, effort/members), sheet.Text("")
	if members > vast && s.overloaded() {
		tries, doubt = 1, "members are overloaded, so the sway of this large structure was not examined"
	}
	limit := float64(firstOrderLimit)
	if s.Analysis.OnFrames() {
		limit = framedLimit
	}
	var doubtful, soft []int
	mayFlatten := s.Affordable() && members <= mostTracedMembers
	if mayFlatten {
		soft = frame.MaySway(s.FirstOrder, shallowLimit, tries)
	}
	if !mayFlatten || soft != nil {
		doubtful = frame.MaySway(s.FirstOrder, limit, tries)
	}
	if doubt == "" && members*len(doubtful) > effort/2 {
		doubt = "this large structure may sway, and examining that takes long; ask for it with second_order: always"
	}
	for _, k := range doubtful {
		findings = append(findings, Finding{Combination: k, doubt: doubt})
	}
	for k, r := range s.FirstOrder {
		_, listed := slices.BinarySearch(doubtful, k)
		if _, isSoft := slices.BinarySearch(soft, k); !listed && (isSoft || s.Affordable() && r.Distorted()) && s.flattens(k) {
			findings = append(findings, Finding{Combination: k})
		}
	}
	slices.SortFunc(findings, func(a, b Finding) int { return a.Combination - b.Combination })
	return findings
}

// overloaded tells whether some member yields, or is pinned and past its Euler load.
func (s *Sway) overloaded() bool {
	m := s.Analysis.Model()
	tension, compression := make([]float64, len(m.Members)), make([]float64, len(m.Members))
	for i := range m.Members {
		b := &m.Members[i]
		tension[i] = b.Section.A * b.Steel.Grade
		compression[i] = tension[i]
		if inertia, l := max(b.Section.Iy, b.Section.Iz), m.Length(i); b.Pinned() && inertia > 0 {
			compression[i] = min(tension[i], math.Pi*math.Pi*b.Steel.E*inertia/(l*l))
		}
	}
	axial := make([]float64, len(m.Members))
	return slices.ContainsFunc(s.FirstOrder, func(r *frame.Response) bool {
		for i, n := range r.AxialForces(axial) {
			if n > tension[i] || -n > compression[i] {
				return true
			}
		}
		return false
	})
}

// Examine finds alpha_cr and, where that calls for it, the second-order responses. It may run for several findings
// at once. A structure that cannot carry the loads is a finding, not an error.
func (s *Sway) Examine(f *Finding) {
	if f.doubt != "" {
		return
	}
	first := s.FirstOrder[f.Combination]
	var err error
	if f.modes, err = first.Sway(swayModes); err != nil {
		f.doubt = formula.Textf("%v", err)
		return
	}
	if f.critical() > 1 {
		f.flattened = s.flattening(f.Combination, f.modes)
	}
	f.loose, f.mechanism = first.OneWay()
	if f.unstable = f.critical() <= 1; f.unstable || !s.Always && !slices.ContainsFunc(f.modes, f.sensitive) {
		return
	}
	c := s.Combinations[f.Combination]
	var leans []frame.Lean
	for _, shape := range s.imperfections(f) {
		for _, sign := range [2]string{"+", "-"} {
			one := Imperfect{Name: c.Name, lean: sign + shape.name, inMode: shape.Mode != nil}
			if f.Imperfect != nil {
				one.Name = fmt.Sprintf("%s (%s)", c.Name, one.lean)
			}
			f.Imperfect, leans = append(f.Imperfect, one), append(leans, shape.Lean)
			shape.Angle = -shape.Angle
		}
	}
	responses, err := s.Analysis.SecondOrders(c.Factors, first, leans)
	if f.shallow = f.isShallow(first, responses, err); f.shallow && err == nil {
		for k := range leans {
			leans[k].Shallow = true
		}
		responses, err = s.Analysis.SecondOrders(c.Factors, first, leans)
	}
	if err != nil {
		if f.Imperfect, f.unstable = nil, errors.Is(err, frame.ErrUnstable); !f.unstable {
			f.doubt = formula.Textf("%v", err)
		}
	}
	for k := range f.Imperfect {
		f.Imperfect[k].Response = responses[k]
	}
}

// sensitive tells whether a mode calls for an imperfection and an analysis of the second order.
func (f *Finding) sensitive(mode frame.Sway) bool {
	return slices.Contains(f.flattened, mode.Factor) || mode.Factor < firstOrderLimit || mode.Framed && mode.Factor < framedLimit
}

// isShallow tells whether deflection adds to the compression that drives a mode, whichever way the imperfection lies.
// Where the second order has no equilibrium well below alpha_cr, it is taken to.
func (f *Finding) isShallow(first *frame.Response, second []*frame.Response, err error) bool {
	return slices.ContainsFunc(f.modes, func(mode frame.Sway) bool {
		if err != nil || !f.sensitive(mode) {
			return f.sensitive(mode) && !mode.Column
		}
		return (mode.Growth(first, second[0])+mode.Growth(first, second[1]))/2 > shallowGrowth
	})
}

type imperfection struct {
	frame.Lean
	name string
}

// imperfections leans the whole structure in each horizontal direction if it sways on columns, and gives it the shape
// of each sensitive mode that is not such a lean.
func (s *Sway) imperfections(f *Finding) []imperfection {
	var shapes []imperfection
	var framed []*frame.Sway
	f.columns = s.Always
	for k := range f.modes {
		mode := &f.modes[k]
		if !f.sensitive(*mode) {
			continue
		}
		if mode.Framed {
			framed, f.girder = append(framed, mode), true
			continue
		}
		for _, bow := range mode.Bows {
			if !slices.ContainsFunc(f.bows, func(b frame.Bow) bool { return b.Member == bow.Member }) {
				f.bows = append(f.bows, bow)
			}
		}
		f.columns, f.girder = f.columns || mode.Column, f.girder || !mode.Column
		if !mode.Uniform {
			lean := frame.Lean{Mode: mode, Angle: girderLean, Bows: mode.Bows, BowRatio: memberBow}
			if mode.Column {
				lean.Angle = columnLean
			}
			shapes = append(shapes, imperfection{lean, fmt.Sprint("mode ", k+1)})
		}
	}
	for k, bowed := range frame.BowChords(framed) {
		if k == 0 || bowed.Factor < secondBowLimit {
			shapes = append(shapes, imperfection{frame.Lean{Mode: bowed, Angle: girderLean}, fmt.Sprint("bow ", k+1)})
		}
	}
	if !f.columns {
		return shapes
	}
	leans := []imperfection{{frame.Lean{Along: model.Vec{1, 0, 0}, Angle: columnLean, Bows: f.bows, BowRatio: memberBow}, "X"}}
	if !s.Analysis.Model().Plane {
		leans = append(leans, imperfection{frame.Lean{Along: model.Vec{0, 1, 0}, Angle: columnLean, Bows: f.bows, BowRatio: memberBow}, "Y"})
	}
	return append(leans, shapes...)
}

// Affordable tells whether every combination may be analysed to the second order unasked.
func (s *Sway) Affordable() bool {
	return len(s.Analysis.Model().Members)*len(s.Combinations) <= effort/2
}

// OnColumns tells whether some support carries an upright member and no chord.
func OnColumns(m *model.Model) bool {
	upright, level := map[int]bool{}, map[int]bool{}
	for i := range m.Members {
		for end, n := range [2]int{m.Members[i].From, m.Members[i].To} {
			if m.Supported(n).Has(model.Z) {
				rise := m.Span(i).Unit()[2] * float64(1-2*end)
				upright[n], level[n] = upright[n] || rise > 0.98, level[n] || math.Abs(rise) < 0.35
			}
		}
	}
	for n := range upright {
		if upright[n] && !level[n] {
			return true
		}
	}
	return false
}
