package calc

import (
	"fmt"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// GivenForces are a structure's forces as another program found them.
type GivenForces struct {
	Source       sheet.Text           // a sentence that says where from, and with what signs
	Combinations []action.Combination // with no factors
	Diagrams     [][]frame.Diagram    // by combination and member
}

var givenAnalysis = gap.Declare(gap.Kind{
	Name:   "analysis",
	Text:   "The loads, the analysis and the sway of a structure whose forces are taken as given, and any load that acts directly on a support.",
	Remedy: "Name the program and the model that gave the forces.",
})

const maxGivenCombinations = 20_000

// takeForces stands in for the analysis.
func (s *StructureResults) takeForces() error {
	if count := len(s.Given.Combinations); count > maxGivenCombinations {
		return fmt.Errorf("the table of forces has %d combinations, which is more than %d; keep those that can govern", count, maxGivenCombinations)
	}
	s.Combinations, s.Responses = s.Given.Combinations, frame.Given(s.Model, s.Given.Diagrams)
	s.Gaps = append(s.Gaps, givenAnalysis.At())
	return nil
}
