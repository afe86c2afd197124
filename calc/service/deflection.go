package service

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// Limit is a greatest deflection: the span over a ratio, or else a length. The zero value sets none.
type Limit struct{ Ratio, Length float64 }

// Criteria are what a project asks of a structure's deflection.
type Criteria struct {
	Total, Variable Limit        // on w_max, and on w_3 from the variable actions alone
	Horizontal      Limit        // on the sway of the columns, with their height for the span
	Height          float64      // zero to measure that of each column
	Under           action.Limit // the combinations that they apply to
	Span            float64      // zero to measure it between the supports
	Nodes           []int        // the only points to verify; nil for every point of every member
	// Precamber is the greatest rise built into the structure, whose shape mirrors the deflection under permanent load.
	Precamber float64
	Slack     []float64 // by member, the change of length as its bolts come to bear; nil for none
}

var terms = formula.Terms(`
	L       | m  | Span
	n       | -  | Limit, as a ratio of span to deflection
	w_lim   | mm | Greatest deflection allowed
	w       | mm | Deflection from the analysis, downwards
	w_c     | mm | Pre-camber at that point
	w_s     | mm | Deflection from the slack of bolts
	w_max   | mm | Remaining total deflection
	w_Q     | mm | Deflection from the variable actions, downwards
	w_3     | mm | Additional deflection from the variable actions
	H       | m  | Height
	u_lim   | mm | Greatest horizontal deflection allowed
	u_h     | mm | Horizontal deflection
	delta   | mm | Deflection of the bracing in its plane
	delta_q | mm | Deflection that the stabilising force allows for
`)

var (
	figure = formula.EN1990.Clause("A1.4.3")

	allowed     = terms.Must("w_lim = L / n", formula.EN1993_1_1.Clause("7.2.1"))
	withCamber  = terms.Must("w_max = w - w_c", figure)
	withSlack   = terms.Must("w_max = abs(w) + w_s", figure)
	sagWithBoth = terms.Must("w_max = w + w_s - w_c", figure)
	hogWithBoth = terms.Must("w_max = w - w_s - w_c", figure)
	reversed    = terms.Must("w_3 = abs(w_Q) + 2 * w_s", figure)

	totalRule    = &sheet.Rule{Name: "deflection", Title: "Deflection", Ref: formula.EN1993_1_1.Clause("7.2.1")}
	variableRule = &sheet.Rule{Name: "deflection-variable", Title: "Deflection under variable actions", Ref: formula.EN1993_1_1.Clause("7.2.1")}
	bracingRule  = &sheet.Rule{Name: "bracing-stiffness", Title: "Stiffness of the bracing", Ref: formula.EN1993_1_1.Clause("5.3.3(2)")}
)

// Loaded is a structure that has been analysed, with its load cases and combinations.
type Loaded struct {
	Analysis     *frame.Analysis
	Cases        []model.LoadCase
	Combinations []action.Combination
	Responses    []*frame.Response // by combination
	Brief        bool              // leave out the tables that no verdict needs
}

// under picks the combinations of one limit state.
func (l Loaded) under(limit action.Limit) (names []string, responses []*frame.Response, factors [][]float64) {
	for i, c := range l.Combinations {
		if c.Limit == limit {
			names, responses, factors = append(names, c.Name), append(responses, l.Responses[i]), append(factors, c.Factors)
		}
	}
	return names, responses, factors
}

// lasting gives the deflection under the part of a combination that is not variable.
func (l Loaded) lasting(factors []float64) (shape, error) {
	r, err := l.Analysis.Combine(l.lastingFactors(factors))
	if err != nil {
		return nil, err
	}
	return deflected(r), nil
}

func (l Loaded) lastingFactors(factors []float64) []float64 {
	kept := make([]float64, len(factors))
	for i, f := range factors {
		if !action.Variable(l.Cases[i].Action) {
			kept[i] = f
		}
	}
	return kept
}

// survey holds what the combinations of one verification share.
type survey struct {
	Criteria
	model    *model.Model
	span     shape
	camber   shape
	slack    *slack
	supports []float64 // the x of each, in a plane model
}

// reading is the state of one point in one combination.
type reading struct {
	point
	w, slack, camber float64
}

// Deflection verifies a structure against the criteria, in each of their combinations.
func Deflection(subject string, l Loaded, c Criteria) (*sheet.Calculation, error) {
	names, responses, factors := l.under(c.Under)
	m := l.Analysis.Model()
	v := &survey{Criteria: c, model: m, span: spans(m), slack: newSlack(m, c.Slack), supports: linesOfSupport(m)}
	if c.Span > 0 {
		v.span = func(point) float64 { return c.Span }
	}
	if names == nil {
		return sheet.Derive(subject, "Deflection", func(s sheet.Sheet) {
			s.NotVerified(totalRule, formula.Textf("no combination has the limit %s; add one", c.Under))
		}), nil
	}
	var err error
	if v.camber, err = v.camberShape(l, responses); err != nil {
		return nil, err
	}
	searches, err := v.search(l, responses, factors)
	if err != nil {
		return nil, err
	}
	if v.slack.err != nil {
		return nil, v.slack.err
	}
	result := sheet.Verify(subject, names, func(s sheet.Sheet, i int) {
		if c.Nodes != nil {
			s.Note("Only the nodes that the project names are verified, not the members between them.", formula.Ref{})
		}
		found := &searches[i]
		if s.Recording() {
			v.complete(found)
		}
		if found.total != nil {
			v.checkTotal(s, *found.total)
		}
		if found.variable != nil {
			v.checkVariable(s, *found.variable)
		}
	})
	if result.Title = "Deflection"; !l.Brief {
		result.Parts = append(result.Parts, l.byCase())
	}
	return result, nil
}

// byCase tabulates the greatest deflection of each load case alone.
func (l Loaded) byCase() *sheet.Part {
	m := l.Analysis.Model()
	t := &sheet.Table{
		Caption: "Greatest deflection of each load case alone, unfactored; positive downwards",
		Columns: []sheet.Column{{Head: "Case"}, {Head: "Action"}, {Head: "Where"}, {Head: "$w$", Unit: unit.MM}},
	}
	t.Rows = make([][]any, len(l.Cases))
	parallel.For(len(l.Cases), func(i int) {
		w := deflected(l.Analysis.Case(i))
		p := peak(m, w)
		t.Rows[i] = []any{l.Cases[i].Name, l.Cases[i].Action, p.describe(m), w(p)}
	})
	return &sheet.Part{Title: "Load cases", Items: []sheet.Item{t}}
}

// camberShape mirrors the deflection under the permanent actions or, if that does not sag, the greatest sag of all.
func (v *survey) camberShape(l Loaded, responses []*frame.Response) (shape, error) {
	none := func(point) float64 { return 0 }
	if v.Precamber == 0 {
		return none, nil
	}
	factors := make([]float64, len(l.Cases))
	for i := range factors {
		if l.Cases[i].Action == action.Permanent {
			factors[i] = 1
		}
	}
	w, err := l.lasting(factors)
	if err != nil {
		return nil, err
	}
	sag := w(peak(v.model, w))
	if sag <= 0 {
		for _, r := range responses {
			if other := deflected(r); other(peak(v.model, other)) > sag {
				w, sag = other, other(peak(v.model, other))
			}
		}
	}
	if sag <= 0 {
		return func(point) float64 { return v.Precamber }, nil
	}
	return func(p point) float64 { return v.Precamber * w(p) / sag }, nil
}

// peak finds the greatest of a shape among the points that are verified.
func (v *survey) peak(w shape) point {
	if v.Nodes == nil {
		return peak(v.model, w)
	}
	return peakAmong(v.model, w, v.Nodes)
}

// against gives a shape as a share of the limit, up to a constant.
func (v *survey) against(limit Limit, w shape) shape {
	if limit.Ratio == 0 {
		return w
	}
	return func(p point) float64 { return w(p) / max(v.span(p), 1) }
}

// worstTotal tries the greatest deflection, the greatest that the pre-camber leaves, and the greatest with the slack.
func (v *survey) worstTotal(w shape) reading {
	shapes := []shape{w}
	if v.Precamber != 0 {
		shapes = append(shapes, func(p point) float64 { return w(p) - v.camber(p) })
	}
	if v.Slack != nil {
		shapes = append(shapes, func(p point) float64 { return w(p) + math.Copysign(v.slack.between(p), w(p)) - v.camber(p) })
	}
	var worst reading
	greatest := -1.0
	for _, f := range shapes {
		p := v.peak(v.against(v.Total, f))
		r := reading{p, w(p), v.slack.at(p), v.camber(p)}
		net := func(point) float64 { return math.Abs(r.w + math.Copysign(r.slack, r.w) - r.camber) }
		if share := v.against(v.Total, net)(p); share > greatest*(1+1e-9) {
			worst, greatest = r, share
		}
	}
	return worst
}

// worstVariable counts the slack only where the variable actions reverse the deflection, and so the bolts.
func (v *survey) worstVariable(w, lasting shape) reading {
	added := func(p point) float64 { return w(p) - lasting(p) }
	reverses := func(p point) bool { return w(p)*lasting(p) <= 0 && added(p) != 0 }
	shapes := []shape{added}
	if v.Slack != nil {
		shapes = append(shapes, func(p point) float64 {
			if reverses(p) {
				return math.Abs(added(p)) + 2*v.slack.between(p)
			}
			return added(p)
		})
	}
	var worst reading
	greatest := -1.0
	for _, f := range shapes {
		r := reading{point: v.peak(v.against(v.Variable, f))}
		if r.w = added(r.point); reverses(r.point) {
			r.slack = v.slack.at(r.point)
		}
		if share := v.against(v.Variable, func(point) float64 { return math.Abs(r.w) + 2*r.slack })(r.point); share > greatest*(1+1e-9) {
			worst, greatest = r, share
		}
	}
	return worst
}

func (v *survey) check(s sheet.Sheet, rule *sheet.Rule, limit Limit, p point, w sheet.Value) {
	if limit.Ratio == 0 {
		s.Check(rule, w, s.Input(terms.Sym("w_lim"), limit.Length))
		return
	}
	var span sheet.Value
	switch {
	case v.Span > 0:
		span = s.Input(terms.Sym("L"), v.Span)
	case v.span(p) > 0:
		span = s.Derived(terms.Sym("L"), v.span(p), "on plan, between supports; twice the length of a cantilever")
	default:
		s.NotVerified(rule, "the structure has no span on plan; give one, or give the limit as a length")
		return
	}
	s.Check(rule, w, s.Step(allowed, span, s.Input(terms.Sym("n"), limit.Ratio)))
}

func (v *survey) effect(s sheet.Sheet, symbol string, r reading) sheet.Value {
	return s.Given(terms.Sym(symbol), r.w, sheet.Effect, r.describe(v.model), formula.Ref{})
}

func (v *survey) checkTotal(s sheet.Sheet, r reading) {
	s.Part("Total deflection")
	w := v.effect(s, "w", r)
	var slack, camber sheet.Value
	if v.Slack != nil {
		slack = v.slack.write(s, r.point)
	}
	if v.Precamber != 0 {
		camber = s.Derived(terms.Sym("w_c"), r.camber, formula.Textf("%v mm at most, shaped like the deflection under permanent load", v.Precamber))
	}
	switch {
	case v.Slack != nil && v.Precamber != 0 && r.w >= 0:
		w = s.Step(sagWithBoth, w, slack, camber)
	case v.Slack != nil && v.Precamber != 0:
		w = s.Step(hogWithBoth, w, slack, camber)
	case v.Slack != nil:
		w = s.Step(withSlack, w, slack)
	case v.Precamber != 0:
		w = s.Step(withCamber, w, camber)
	}
	v.check(s, totalRule, v.Total, r.point, w)
}

func (v *survey) checkVariable(s sheet.Sheet, r reading) {
	s.Part("Deflection under variable actions")
	w := v.effect(s, "w_Q", r)
	if r.slack > 0 {
		s.Note("The variable actions reverse the deflection, so the bolts cross their holes from one side to the other.", formula.Ref{})
		w = s.Step(reversed, w, v.slack.write(s, r.point))
	}
	v.check(s, variableRule, v.Variable, r.point, w)
}

// BracingStiffness verifies that a bracing system deflects no more than its stabilising force assumed.
func BracingStiffness(subject string, l Loaded, nodes []int, direction model.Direction, assumed float64) *sheet.Calculation {
	names, responses, _ := l.under(action.ULS)
	result := sheet.Verify(subject, names, func(s sheet.Sheet, i int) {
		worst := nodes[0]
		movement := func(n int) float64 { return math.Abs(responses[i].Displacement(n)[direction]) }
		for _, n := range nodes {
			if movement(n) > movement(worst) {
				worst = n
			}
		}
		where := formula.Textf("at node %s, along %s", l.Analysis.Model().Nodes[worst].Name, direction)
		s.Check(bracingRule, s.Given(terms.Sym("delta"), movement(worst), sheet.Effect, where, formula.Ref{}),
			s.Derived(terms.Sym("delta_q"), assumed, "from the sheet of the stabilising force"))
	})
	result.Title = bracingRule.Title
	return result
}
