package calc

import (
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/calc/worksheet"
)

// The results that a Query can ask for, as results.json names them.
var (
	MemberResults = []string{"N", "Vy", "Vz", "T", "My", "Mz"}
	NodeResults   = []string{"ux", "uy", "uz", "fx", "fy", "fz", "mx", "my", "mz"}
)

// Query asks for one result of the analysis, on behalf of a user's own calculation.
type Query struct {
	Structure string
	Result    string // one of MemberResults or NodeResults
	Of        []int  // the members or the nodes
	Case      string // a load case, a combination or a limit state; empty for the ultimate combinations
	Take      string // least, greatest, or empty for the one farthest from zero
}

// Unit is the one that the result is usually printed in.
func (q Query) Unit() unit.Unit {
	switch q.Result[0] {
	case 'u':
		return unit.MM
	case 'T', 'M', 'm':
		return unit.KNm
	}
	return unit.KN
}

// Answer finds the result, and says where it is from.
func (r *Results) Answer(q Query) (worksheet.Taken, error) {
	s := r.Structure(q.Structure)
	loadings, err := s.loadings(q.Case)
	if err != nil && r.Settings.only != nil {
		return r.Settings.only.full.Answer(q)
	}
	if err != nil {
		return worksheet.Taken{}, err
	}
	best, score := worksheet.Taken{}, math.Inf(-1)
	for _, l := range loadings {
		for _, i := range q.Of {
			name, values := s.resultOf(q.Result, i, l)
			for _, value := range values {
				rank := math.Abs(value)
				if q.Take != "" {
					rank = map[string]float64{"least": -value, "greatest": value}[q.Take]
				}
				if math.IsNaN(value) {
					return best, fmt.Errorf("%s of %s is not known in %s; take a member force, or analyse the structure here", q.Result, name, l.name)
				} else if rank > score+1e-9*math.Abs(rank) {
					best, score = worksheet.Taken{Value: value, Source: formula.Textf("%s of %s in %s", q.Result, name, l.name)}, rank
				}
			}
		}
	}
	if len(loadings)*len(q.Of) > 1 {
		best.Source += formula.Textf(", the %s of %d", map[string]string{"": "largest", "least": "least", "greatest": "greatest"}[q.Take], len(loadings)*len(q.Of))
	}
	return best, nil
}

// namedLoading is a load case, or a combination with its index.
type namedLoading struct {
	name        string
	response    *frame.Response
	combination int
}

func (s *StructureResults) loadings(name string) (found []namedLoading, err error) {
	for i, c := range s.Cases {
		if c.Name == name && s.Analysis != nil {
			return []namedLoading{{name, s.Analysis.Case(i), -1}}, nil
		}
	}
	indices := []int{slices.IndexFunc(s.Combinations, func(c action.Combination) bool { return c.Name == name })}
	if indices[0] < 0 {
		limit, err := action.ParseLimit(name)
		if indices, _ = s.Limit(limit); err != nil && name != "" || len(indices) == 0 {
			return nil, fmt.Errorf("there is no load case, combination or limit state %q with results; name one that the package lists", name)
		}
	}
	for _, c := range indices {
		l := namedLoading{name: s.Combinations[c].Name, combination: c}
		if s.Analysis != nil {
			l.response = s.Responses[c]
		}
		found = append(found, l)
	}
	return found, nil
}

// resultOf gives the extremes of a member's force, or the one value at a node.
func (s *StructureResults) resultOf(result string, i int, l namedLoading) (name string, values []float64) {
	if k := slices.Index(MemberResults, result); k >= 0 {
		var d frame.Diagram
		if l.combination < 0 {
			d = l.response.Member(i)
		} else {
			d = s.Forces(i, l.combination)
		}
		least, greatest := d.Range()
		for _, f := range []frame.Forces{least, greatest} {
			values = append(values, [...]float64{f.N, f.Vy, f.Vz, f.T, f.My, f.Mz}[k])
		}
		return "member " + s.Subject(s.Model.Members[i].Name), values
	}
	name = "node " + s.Subject(s.Model.Nodes[i].Name)
	switch k := slices.Index(NodeResults, result); {
	case l.response == nil:
		return name, []float64{math.NaN()}
	case k < 3:
		return name, []float64{l.response.Displacement(i)[k]}
	default:
		return name, []float64{l.response.Reaction(i)[k-3]}
	}
}

// Line finds the value of a symbol on the sheet of a subject that has been calculated. It must be of the unit's dimension.
func (r *Results) Line(subject, symbol string, u unit.Unit) (worksheet.Taken, error) {
	var found *sheet.Step
	var doubt sheet.Text
	for _, c := range r.Calculations() {
		if c.Subject != subject {
			continue
		}
		if c.Status() == sheet.NotVerified {
			doubt = formula.Textf("it takes a value from the sheet of %s, which is not verified", subject)
		}
		for _, step := range c.Steps() {
			if step.Symbol != symbol {
				continue
			}
			if found != nil && found.Value != step.Value {
				return worksheet.Taken{}, fmt.Errorf("%s has several values on the sheet of %s; take a symbol that has one, or type the value", symbol, subject)
			}
			found = step
		}
	}
	switch {
	case found == nil:
		return worksheet.Taken{}, fmt.Errorf("no earlier sheet of %q has a line %s; spell both as results.json does", subject, symbol)
	case found.Unit.Dimension != u.Dimension:
		return worksheet.Taken{}, fmt.Errorf("%s of %s is %s; give the line unit: %s", symbol, subject, found.Unit.Dimension, found.Unit.Name)
	}
	return worksheet.Taken{Value: found.Value, Source: formula.Textf("$%s$ on the sheet of %s", sheet.Text(symbol), subject), Doubt: doubt}, nil
}
