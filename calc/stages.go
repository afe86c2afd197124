package calc

import (
	"fmt"
	"slices"
)

// stage is one step of a run. It reads what the stages before it found, and adds to that.
type stage[T any] struct {
	name string
	when func(T) bool
	run  func(T) error
}

// projectStages take a project from its loads to its verdict. docs/architecture.md walks through them.
func projectStages() []stage[*Results] {
	return []stage[*Results]{
		{"take-down", (*Results).hasStructures, (*Results).takeDown},
		{"structures", always[*Results], (*Results).runStructures},
		{"studies", (*Results).wantsStudies, (*Results).runStudies},
		{"lone checks", (*Results).wantsStrength, (*Results).runLoneChecks},
		{"coverage", (*Results).wantsVerdict, (*Results).findCoverage},
		{"estimate", (*Results).wantsVerdict, (*Results).estimate},
		{"options", (*Results).wantsVerdict, (*Results).compareOptions},
	}
}

// structureStages take one structure from its loads to its checks.
func structureStages() []stage[*StructureResults] {
	type s = StructureResults
	return []stage[*s]{
		{"loads", (*s).hasOwnLoads, (*s).load},
		{"shortlist", (*s).isShortlisted, (*s).takeShortlist},
		{"given forces", (*s).forcesAreGiven, (*s).takeForces},
		{"analysis", (*s).isAnalysed, (*s).analyse},
		{"moments of bearings", (*s).isAnalysed, (*s).carryBearingMoments},
		{"ledger", allOf((*s).isAnalysed, (*s).hasOwnLoads, (*s).wantsSheets), (*s).writeLedger},
		{"holding down", allOf((*s).isAnalysed, (*s).hasOwnLoads, (*s).wantsStrength), (*s).holdDown},
		{"sway", allOf((*s).isAnalysed, (*s).wantsStrength), (*s).allowForSway},
		{"layout of joints", (*s).wantsStrength, (*s).layOutJoints},
		{"agreement of members and joints", (*s).wantsStrength, (*s).agreeWithJoints},
		{"members", (*s).wantsStrength, (*s).checkMembers},
		{"joints", (*s).wantsStrength, (*s).checkJoints},
		{"room at nodes", (*s).wantsStrength, (*s).checkRoom},
		{"fire", (*s).wantsFire, (*s).checkFire},
		{"toughness", (*s).wantsToughness, (*s).checkToughness},
		{"serviceability", (*s).wantsDeflections, (*s).checkServiceability},
	}
}

// runStages runs, in their order, the stages whose condition holds.
func runStages[T any](stages []stage[T], on T) error {
	for _, stage := range stages {
		if !stage.when(on) {
			continue
		}
		if err := recovered(fmt.Sprintf("the stage %q", stage.name), func() error { return stage.run(on) }); err != nil {
			return err
		}
	}
	return nil
}

func always[T any](T) bool { return true }

func allOf[T any](conditions ...func(T) bool) func(T) bool {
	return func(on T) bool {
		return !slices.ContainsFunc(conditions, func(holds func(T) bool) bool { return !holds(on) })
	}
}

// purpose is why a run is made, where it is not for the project's own package.
type purpose uint8

const (
	forPackage     purpose = iota
	forOption              // one of the variants that a project compares
	forTrial               // of sections, in sizing
	forDeflections         // of a trial whose sections differ a little
)

// triesSections tells whether a joint that cannot be built fails, in place of being a mistake in the input.
func (s Settings) triesSections() bool { return s.purpose != forPackage }

func (r *Results) wantsStudies() bool { return !r.Settings.NoStudies }

func (r *Results) wantsStrength() bool {
	return !r.Settings.AnalysisOnly && r.Settings.purpose != forDeflections
}

func (r *Results) wantsVerdict() bool { return r.wantsStrength() && r.Settings.purpose != forTrial }

func (s *StructureResults) forcesAreGiven() bool   { return s.Given != nil }
func (s *StructureResults) isAnalysed() bool       { return s.Given == nil }
func (s *StructureResults) wantsStrength() bool    { return s.results.wantsStrength() }
func (s *StructureResults) wantsDeflections() bool { return !s.results.Settings.AnalysisOnly }
