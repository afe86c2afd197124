package calc

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// shortlist is some of the combinations of a full run, for trials of other sections and joints. A trial takes its
// loads from here, since a new take-down may find other cases and so number the combinations anew. Self-weight follows
// the trial's sections, but the reactions of a carried structure and a stabilising force stay those of the full run.
// So a trial on a shortlist is a forecast, which a full run must confirm. Any number of trials may share one.
type shortlist struct {
	full       *Results
	structures []shortlisted
}

// shortlisted is the loading of one structure, without the cases that none of its combinations holds.
type shortlisted struct {
	cases        []model.LoadCase
	titles       []string
	combinations []action.Combination
}

// shortlist keeps the combinations that are named, as this run's checks name them, and the first of every other design
// situation. The name of an imperfection keeps the combination that it was derived from.
func (r *Results) shortlist(keep func(structure int, combination string) bool) *shortlist {
	list := &shortlist{full: r}
	for i, s := range r.Structures {
		list.structures = append(list.structures, s.shortlisted(func(name string) bool { return keep(i, name) }))
	}
	return list
}

func (s *StructureResults) shortlisted(keep func(string) bool) shortlisted {
	if !s.isAnalysed() || len(s.Cases) == 0 {
		return shortlisted{}
	}
	// A combination shares its factors with those that the sway derives from it.
	wanted := map[*float64]bool{}
	for _, c := range s.Combinations {
		if keep(c.Name) {
			wanted[&c.Factors[0]] = true
		}
	}
	type situation struct {
		limit      action.Limit
		accidental bool
	}
	present := map[situation]bool{}
	for _, c := range s.Combinations {
		if wanted[&c.Factors[0]] {
			present[situation{c.Limit, c.Accidental}] = true
		}
	}
	var kept []action.Combination
	for _, c := range s.Combinations {
		if kind := (situation{c.Limit, c.Accidental}); wanted[&c.Factors[0]] || !present[kind] {
			kept, present[kind], wanted[&c.Factors[0]] = append(kept, c), true, false
		}
	}
	return s.withCasesOf(kept)
}

// withCasesOf leaves out the cases that nothing reads. A pre-camber reads the permanent ones, and a task any.
func (s *StructureResults) withCasesOf(combinations []action.Combination) shortlisted {
	list := shortlisted{combinations: slices.Clone(combinations)}
	for k := range list.combinations {
		list.combinations[k].Factors = nil
	}
	tasks := len(s.results.Project.Checks)+len(s.results.Project.Studies) > 0
	for i, c := range s.Cases {
		held := slices.ContainsFunc(combinations, func(k action.Combination) bool { return k.Factors[i] != 0 })
		if !held && action.Variable(c.Action) && !tasks {
			continue
		}
		list.cases, list.titles = append(list.cases, c), append(list.titles, s.CaseTitles[i])
		for k := range combinations {
			list.combinations[k].Factors = append(list.combinations[k].Factors, combinations[k].Factors[i])
		}
	}
	return list
}

// takeShortlist stands in for the loads and the holding down. The doubts of the take-down stay.
func (s *StructureResults) takeShortlist() error {
	list := s.results.Settings.only
	i := slices.Index(s.results.Project.Structures, s.Structure)
	own := &list.structures[i]
	s.Cases, s.CaseTitles, s.Combinations = own.cases, own.titles, slices.Clip(own.combinations)
	s.Actions = slices.DeleteFunc(slices.Clone(list.full.Structures[i].Actions), func(c *sheet.Calculation) bool { return c.Checks == nil })
	return nil
}

func (s *StructureResults) isShortlisted() bool { return s.results.Settings.only != nil }
func (s *StructureResults) hasOwnLoads() bool   { return !s.isShortlisted() }
