package calc

import "slices"

// Trial runs a project as sizing does, on all its combinations.
func Trial(p *Project) (*Results, error) {
	return Settings{ScreenOnly: true, NoStudies: true, purpose: forTrial}.Run(p)
}

// OnGoverning gives the settings of a trial on the combinations that govern a full run, or on the first so many.
func OnGoverning(full *Results, most int) Settings {
	names := make([]map[string]bool, len(full.Structures))
	for i, s := range full.Structures {
		names[i] = map[string]bool{}
		governing := s.governingCombinations()
		for _, name := range governing[:min(most, len(governing))] {
			names[i][name] = true
		}
	}
	only := full.shortlist(func(structure int, name string) bool { return names[structure][name] })
	return Settings{ScreenOnly: true, NoStudies: true, purpose: forTrial, only: only}
}

// governingCombinations names those that govern some check of the structure, each once.
func (s *StructureResults) governingCombinations() (names []string) {
	seen := map[string]bool{"": true}
	add := func(name string) {
		if !seen[name] {
			names, seen[name] = append(names, name), true
		}
	}
	for _, c := range slices.Concat(s.Global, s.Members, s.Joints, s.Service, s.topicSheets()) {
		for _, check := range c.Checks {
			add(check.Combination)
		}
	}
	if s.wantsToughness() {
		for i := range s.Model.Members {
			add(s.stressed(i, s.Model.Members[i].Section).Combination)
		}
	}
	return names
}
