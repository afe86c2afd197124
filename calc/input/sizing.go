package input

import (
	"slices"
	"strings"
	"sync"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/estimate"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/section"
)

type sizingKeys struct {
	origin
	Minimise string  `key:"minimise" is:"short" of:"mass cost carbon" doc:"What is made least. Omitted: mass."`
	Target   float64 `key:"target" is:"positive" doc:"The greatest utilisation of the chosen members, the joints and the deflections. Omitted: 1."`
}

func (k *sizingKeys) build(r *reader) {
	if k == nil {
		return
	}
	if k.Target > 1 {
		r.errorf(k.at("target"), "a utilisation over 1 fails; give 1 or less, such as 0.9")
	}
	r.project.Sizing.Measure, r.project.Sizing.Target = estimate.Measure(k.Minimise), k.Target
}

// candidates gives the sections that some names and families stand for, each once.
func (r *reader) candidates(k *memberKeys) (all []*section.Section) {
	for _, name := range k.Candidates {
		found, err := section.Family(name.text, finishOf(k.Finish))
		if _, own := r.sections[name.text]; own || err != nil {
			if !own && !strings.ContainsAny(name.text, "0123456789") && nearest(name.text, r.ownSections) == "" {
				r.errorf(name.place, "%v", err)
				continue
			}
			found = []*section.Section{r.section(name, k.Finish)}
		}
		earlier := all
		for _, s := range found {
			if s != nil && !slices.Contains(earlier, s) {
				all = append(all, s)
			}
		}
	}
	return all
}

// suits gives the meaning of a member's keys for a candidate, or nil if they rule it out.
func suits(k *memberKeys, s *section.Section, at place) *member.Detail {
	silent := &reader{project: &calc.Project{}}
	if detail := k.detail(silent, s, at); silent.mistakes == 0 {
		return detail
	}
	return nil
}

// standIn gives a section to members that have only candidates, so that the project can be sized.
func (s *structureReader) standIn(k *memberKeys, at place) *section.Section {
	for _, candidate := range s.candidates(k) {
		if suits(k, candidate, at) != nil {
			s.project.Sizing.Unsized = appendNew(s.project.Sizing.Unsized, k.Candidates[0].message("there are candidates here but no section yet; give one, or let kingpost size choose it"))
			return candidate
		}
	}
	s.errorf(k.Candidates[0].place, "no candidate suits the other keys of these members; name others")
	return nil
}

// gatherSized finds the members that are sized together. One with a section of its own keeps it, unless it has
// candidates of its own or no group.
func (s *structureReader) gatherSized(entries []*memberEntry) {
	groups, all := map[[2]string]int{}, &s.project.Sizing.Groups
	first := len(*all)
	for i, e := range entries {
		m := &s.model.Members[i]
		own := [2]string{"groups", m.Group}
		switch {
		case len(s.settings[i].Candidates) == 0:
			continue
		case m.Group == "" || e != nil && (e.has("candidates") || e.has("finish") && !e.has("section")):
			own = [2]string{"members", m.Name}
		case e != nil && e.has("section"):
			continue
		}
		if _, known := groups[own]; !known {
			if len(*all) == maxSizedGroups {
				s.errorf(s.settings[i].Candidates[0].place, "more than %d groups and single members have candidates; put the members in fewer groups", maxSizedGroups)
				return
			}
			groups[own] = len(*all)
			*all = append(*all, calc.SizedGroup{
				Name: s.structure.Subject(own[1]), Path: s.path(own[0], own[1]), Structure: len(s.project.Structures) - 1, StandIn: !s.settings[i].Section.given(),
			})
		}
		(*all)[groups[own]].Members = append((*all)[groups[own]].Members, i)
	}
	for g := first; g < len(*all); g++ {
		members := (*all)[g].Members
		sections := s.candidates(s.settings[members[0]])
		(*all)[g].Candidates = sync.OnceValue(func() []calc.Candidate { return s.suitable(sections, members) })
	}
}

func (s *structureReader) suitable(sections []*section.Section, members []int) (all []calc.Candidate) {
	for _, sec := range sections {
		candidate, details := calc.Candidate{Section: sec}, map[*memberKeys]*member.Detail{}
		for _, i := range members {
			if details[s.settings[i]] == nil {
				details[s.settings[i]] = suits(s.settings[i], sec, s.memberAt[i])
			}
			candidate.Details = append(candidate.Details, details[s.settings[i]])
		}
		if !slices.Contains(candidate.Details, nil) {
			all = append(all, candidate)
		}
	}
	return all
}
