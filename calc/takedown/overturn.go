package takedown

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

var overturning = gap.Declare(gap.Kind{
	Name:   "holding-down",
	Text:   "Anchorage against overturning, with the permanent load favourable on some spans and unfavourable on others (EN 1990 6.4.3.1(4)).",
	Remedy: "Type the permanent load as a case for each span or cantilever, so that the combinations hold it.",
})

// bySpan cuts a case into one for each span. A load over a support goes with the span before it.
func bySpan(m *model.Model, c model.LoadCase, found spanning) []placed {
	spans := found.spans
	c.Distributed = slices.Clip(c.Distributed)
	for i := range m.Members {
		if c.SelfWeight {
			c.Distributed = append(c.Distributed, model.DistributedLoad{Member: i, Load: model.Vec{0, 0, -m.Mass(i) * model.Gravity / m.Length(i)}})
		}
	}
	parts, start := make([]placed, len(spans)), math.Inf(-1)
	for i, span := range spans {
		end := span[1] + snap/2
		if i == len(spans)-1 {
			end = math.Inf(1)
		}
		found.between(start+snap, end-snap).cut(m, &c, &parts[i].LoadCase)
		start = end
	}
	return parts
}

// overturned names the supports that are lifted more, when each span's share of a permanent case takes its own factor,
// than by any combination. The others of the list give the variable actions.
func (l *Loaded) overturned(analysis *frame.Analysis, list []action.Combination) (gaps []gap.Gap, err error) {
	s := l.stage
	found := s.spanning()
	spans := found.spans
	var permanent []int
	var parts []placed
	for i, c := range l.Cases {
		if c.Action == action.Permanent && len(spans) > 1 {
			permanent, parts = append(permanent, i), append(parts, bySpan(s.Model, c, found)...)
		}
	}
	if parts == nil {
		return nil, nil
	}
	apart, err := s.solve(parts)
	if apart == nil {
		return nil, err
	}
	sup, inf, _ := l.Rules.Equilibrium(sheet.Sheet{}, s.set)
	for _, n := range s.supports() {
		least := map[int]float64{} // the reaction of each permanent case, factored span by span
		for k, i := range permanent {
			for span := range spans {
				reaction := apart.Case(k*len(spans) + span).Reaction(n)[model.Z]
				if reaction < 0 {
					least[i] += sup * reaction
				} else if !l.Rules.Optional[l.placed[i].from] {
					least[i] += inf * reaction
				}
			}
		}
		whole, split := noUplift, 0.0
		for _, c := range list {
			pull, pullApart := 0.0, 0.0
			for i, f := range c.Factors {
				reaction := f * analysis.Case(i).Reaction(n)[model.Z]
				if pull -= reaction; f != 0 && l.Cases[i].Action == action.Permanent {
					reaction = least[i]
				}
				pullApart -= reaction
			}
			whole, split = max(whole, pull), max(split, pullApart)
		}
		if name := s.Model.Nodes[n].Name; split > 1.01*whole {
			gaps = append(gaps, overturning.At(name).Saying(formula.Textf("Support %s is then pulled by %.3g kN.", name, split/1000)))
		}
	}
	return gaps, nil
}
