package service

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/screen"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// search is the worst points of one combination. Each is nil if it is not asked for, or cannot govern.
type search struct {
	whole, lasting  shape
	total, variable *reading
}

// search looks for the worst points of each combination that may beat those before it.
func (v *survey) search(l Loaded, responses []*frame.Response, factors [][]float64) ([]search, error) {
	all := make([]search, len(responses))
	total, variable := v.newRecord(v.Total, 1), v.newRecord(v.Variable, 2)
	var whole, lasting outline
	var permanent []float64
	var lastingShape shape
	for i, r := range responses {
		found := &all[i]
		found.whole = deflected(r)
		if len(responses) > 1 {
			whole.measure(r)
		}
		if v.Total != (Limit{}) && (i == 0 || !total.stands(&whole, nil)) {
			found.total = total.enter(v.worstTotal(found.whole))
		}
		if v.Variable == (Limit{}) {
			continue
		}
		if kept := l.lastingFactors(factors[i]); i == 0 || !slices.Equal(kept, permanent) {
			under, err := l.Analysis.Combine(kept)
			if err != nil {
				return nil, err
			}
			permanent, lastingShape = kept, deflected(under)
			lasting.measure(under)
		}
		if found.lasting = lastingShape; i == 0 || !variable.stands(&whole, &lasting) {
			found.variable = variable.enter(v.worstVariable(found.whole, found.lasting))
		}
	}
	return all, nil
}

// complete finds what was left out of a combination that is to be printed.
func (v *survey) complete(found *search) {
	if v.Total != (Limit{}) && found.total == nil {
		found.total = new(v.worstTotal(found.whole))
	}
	if v.Variable != (Limit{}) && found.variable == nil {
		found.variable = new(v.worstVariable(found.whole, found.lasting))
	}
}

// outline bounds a deflected shape, at a small part of the cost of searching it.
type outline struct {
	nodes []float64 // the deflection of each
	bows  []float64 // by member, the most that any point leaves the line between its ends
}

func (o *outline) measure(r *frame.Response) {
	m := r.Model()
	o.nodes, o.bows = o.nodes[:0], o.bows[:0]
	for n := range m.Nodes {
		o.nodes = append(o.nodes, -r.Displacement(n)[model.Z])
	}
	for i := range m.Members {
		o.bows = append(o.bows, greatestBow(r, i))
	}
}

// greatestBow is L^2 / 8 times the greatest curvature, and L / 4 times the range of the axial strain.
func greatestBow(r *frame.Response, i int) float64 {
	b, d := &r.Model().Members[i], r.Member(i)
	least, most := d.Range()
	sec, my, mz := b.Section, max(-least.My, most.My), max(-least.Mz, most.Mz)
	bending := 0.0
	if det := sec.Iy*sec.Iz - sec.Iyz*sec.Iyz; det > 0 {
		bending = (my*(sec.Iz+math.Abs(sec.Iyz)) + mz*(sec.Iy+math.Abs(sec.Iyz))) / det
	} else if inertia := max(sec.Iy, sec.Iz); inertia > 0 {
		bending = (my + mz) / inertia
		if lesser := min(sec.Iy, sec.Iz); lesser > 0 {
			bending = (my + mz) / lesser
		}
	}
	return (bending*d.Length/8 + (most.N-least.N)/(4*sec.A)) * d.Length / b.Steel.E
}

// record keeps the greatest share of one limit that a combination has been found to use.
type record struct {
	*survey
	spans    []float64 // by member, the least that the limit refers to; nil if every combination must be searched
	slacks   float64   // how often the slack of the bolts may count
	limit    Limit
	greatest float64
}

// newRecord gives up on a pre-camber, which the bound knows nothing of, and where some point has no span.
func (v *survey) newRecord(limit Limit, slacks float64) *record {
	r := &record{survey: v, limit: limit, slacks: slacks, greatest: -1}
	if v.Precamber != 0 && slacks == 1 || screen.Off.Load() {
		return r
	}
	spans := make([]float64, len(v.model.Members))
	for i := range spans {
		if spans[i] = 1; limit.Ratio != 0 {
			spans[i] = v.leastSpan(i)
		}
		if !(spans[i] >= 1) {
			return r
		}
	}
	r.spans = spans
	return r
}

// leastSpan tries the ends of a member and both sides of each support that it passes, since the span changes only there.
func (v *survey) leastSpan(i int) float64 {
	const aside = 1e-9
	least := min(v.span(point{i, aside}), v.span(point{i, 1 - aside}), v.span(point{i, 0}), v.span(point{i, 1}))
	from, to := point{i, 0}.at(v.model)[0], point{i, 1}.at(v.model)[0]
	for _, x := range v.supports {
		if along := (x - from) / (to - from); along > 0 && along < 1 {
			least = min(least, v.span(point{i, along - aside}), v.span(point{i, along + aside}))
		}
	}
	return least
}

// stands tells whether no point can beat the record, in the shape w less a lasting one, which may be nil. A point
// deflects no more than the farther end of its member, with the bows of both shapes and the slack of either end.
func (r *record) stands(w, lasting *outline) bool {
	if r.spans == nil {
		return false
	}
	const roundOff = 1 + 1e-9
	for i, span := range r.spans {
		b := &r.model.Members[i]
		from, to, bow := w.nodes[b.From], w.nodes[b.To], w.bows[i]
		if lasting != nil {
			from, to, bow = from-lasting.nodes[b.From], to-lasting.nodes[b.To], bow+lasting.bows[i]
		}
		if r.Slack != nil {
			bow += r.slacks * max(r.slack.sum(b.From), r.slack.sum(b.To))
		}
		if !((max(math.Abs(from), math.Abs(to))+bow)*roundOff <= r.greatest*span) {
			return false
		}
	}
	return true
}

// enter takes what a search has found.
func (r *record) enter(found reading) *reading {
	deflection := math.Abs(found.w) + r.slacks*found.slack
	if share := r.against(r.limit, func(point) float64 { return deflection })(found.point); share > r.greatest {
		r.greatest = share
	}
	return &found
}
