package calc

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
