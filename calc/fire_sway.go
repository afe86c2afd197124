package calc

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/fire"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/stability"
)

// checkSwayInFire analyses the structure again, with the stiffness that each member has when hot.
func (s *StructureResults) checkSwayInFire(entries []fire.Entry) error {
	const least = 1e-3 // keeps a member that has melted, and fails for that, in the equations
	combinations, names := s.Limit(action.Fire)
	if !s.isAnalysed() || combinations == nil {
		return nil
	}
	hot := &model.Model{Plane: s.Model.Plane, Nodes: s.Model.Nodes, Members: slices.Clone(s.Model.Members)}
	for i := range hot.Members {
		left, grade := max(least, entries[i].StiffnessLeft()), *hot.Members[i].Steel
		grade.E, grade.G = left*grade.E, left*grade.G
		hot.Members[i].Steel = &grade
	}
	analysis, err := frame.Solve(hot, s.Cases)
	if err != nil {
		return s.locate(err)
	}
	responses := make([]*frame.Response, len(combinations))
	for k, c := range combinations {
		if responses[k], err = analysis.Combine(s.Combinations[c].Factors); err != nil {
			return s.locate(err)
		}
	}
	if calculation := stability.SwayInFire(s.Subject("structure"), names, responses); calculation != nil {
		s.Global = append(s.Global, calculation)
	}
	if calculation := s.whenDeflected(frame.Hold(hot, analysis, responses), responses, names, "deflected shape in fire"); calculation != nil {
		s.Global = append(s.Global, calculation)
	}
	return nil
}
