package calc

import (
	"errors"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/stability"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// Stability is how a structure is to be analysed.
type Stability struct {
	AlwaysSecondOrder bool // and not only where EN 1993-1-1 5.2.1 calls for it
}

var leanOfColumns = gap.Declare(gap.Kind{
	Name: "lean", Text: "The lean of columns (EN 1993-1-1 5.3.2) in first-order combinations, unless a load case stands for it.",
	Remedy: "Add second_order: always.",
})

var bridgeCodes = gap.Declare(gap.Kind{
	Name: "bridges", Text: "The bridge codes (EN 1990 Annex A2, EN 1991-2 and EN 1993-2), if this is a bridge.", Beyond: true,
})

// analyse solves the load cases and their combinations.
func (s *StructureResults) analyse() (err error) {
	if s.Analysis, err = frame.Solve(s.Model, s.Cases); err != nil {
		return s.locate(err)
	}
	return s.combine()
}

func (s *StructureResults) combine() error {
	factors := make([][]float64, len(s.Combinations))
	for i, c := range s.Combinations {
		factors[i] = c.Factors
	}
	s.Responses = s.Analysis.CombineAll(factors)
	return inParallel(len(s.Combinations), func(i int) (err error) {
		if s.Responses[i] == nil {
			s.Responses[i], err = s.Analysis.Combine(factors[i])
		}
		return s.locate(err)
	})
}

// locate points a mechanism at the line of its node.
func (s *Structure) locate(err error) error {
	if mechanism, ok := errors.AsType[*frame.Mechanism](err); ok && mechanism.Node < len(s.NodeAt) {
		return Message{At: s.NodeAt[mechanism.Node], Text: err.Error()}
	}
	return err
}

// allowForSway gives second-order responses to the ultimate combinations that need them. Each imperfection after a
// combination's first adds a combination, after all the others.
func (s *StructureResults) allowForSway() error {
	uls, _ := s.Limit(action.ULS)
	if len(uls) == 0 {
		return nil
	}
	sway := stability.Sway{Subject: s.Subject("structure"), Analysis: s.Analysis, Always: s.AlwaysSecondOrder}
	for _, i := range uls {
		sway.Combinations, sway.FirstOrder = append(sway.Combinations, s.Combinations[i]), append(sway.FirstOrder, s.Responses[i])
	}
	// A project that claims to be complete leaves nothing out, so its columns lean in every combination.
	onColumns := stability.OnColumns(s.Model)
	sway.Always = sway.Always || onColumns && s.results.Project.Complete && sway.Affordable()
	// Each response keeps which of its ties hold, so the screening finds that done, and by all the cores.
	parallel.For(len(uls), func(k int) { sway.FirstOrder[k].OneWay() })
	findings := sway.Screen()
	err := inParallel(len(findings), func(k int) error {
		sway.Examine(&findings[k])
		return nil
	})
	if err != nil {
		return err
	}
	s.Global, s.Combinations = append(s.Global, sway.Sheet(findings)), slices.Clip(s.Combinations)
	perfect := len(uls)
	for _, f := range findings {
		for k, imperfect := range f.Imperfect {
			if k == 0 {
				s.Responses[uls[f.Combination]], perfect = imperfect.Response, perfect-1
				continue
			}
			c := sway.Combinations[f.Combination]
			c.Name = imperfect.Name
			s.Combinations, s.Responses = append(s.Combinations, c), append(s.Responses, imperfect.Response)
		}
	}
	if s.Analysis.OnFrames() {
		s.Gaps = append(s.Gaps, bridgeCodes.At())
	}
	if perfect > 0 && onColumns {
		s.Gaps = append(s.Gaps, leanOfColumns.At())
	}
	return nil
}

// WorstUnder gives the worst check of the members, and of the structure's stability, under other factors on the load
// cases. It gives nil if there is none, or the structure cannot stand under them.
func (s *StructureResults) WorstUnder(factors []float64) *sheet.Check {
	// The loads and the factorised stiffness are this run's own. Only the stages that follow from a combination run again.
	again := &StructureResults{
		Structure: s.Structure, Cases: s.Cases, Analysis: s.Analysis, loaded: s.loaded, results: s.results,
		Combinations: []action.Combination{{Limit: action.ULS, Factors: factors}},
	}
	if runStages(combinationStages(), again) != nil {
		return nil
	}
	var checks []*sheet.Check
	for _, c := range slices.Concat(again.Global, again.Members) {
		checks = append(checks, c.Checks...)
	}
	return sheet.Worst(checks)
}

// combinationStages take the combinations of an analysed structure to the verdicts of its members.
func combinationStages() []stage[*StructureResults] {
	type s = StructureResults
	return []stage[*s]{
		{"combinations", always[*s], (*s).combine},
		{"sway", always[*s], (*s).allowForSway},
		{"layout of joints", always[*s], (*s).layOutJoints},
		{"members", always[*s], (*s).screenMembers},
	}
}
