package calc

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/internal/sizer"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// fewCombinations is the number up to which every trial takes them all.
const fewCombinations = 24

// trials runs a project with other sections and joints, on the combinations that have been seen to govern.
type trials struct {
	project   *Project
	only      *shortlist
	governing []map[string]bool // by structure; each is written as its sum, since a name holds only within one run
}

func newTrials(p *Project) *trials {
	t := &trials{project: new(*p)}
	t.project.Studies = slices.DeleteFunc(slices.Clone(p.Studies), func(study Task) bool { return !study.Limit })
	for range p.Structures {
		t.governing = append(t.governing, map[string]bool{})
	}
	return t
}

func (t *trials) run(v sizer.Variant, settings Settings) (*Results, *sizer.Trial, error) {
	p, places := t.project.withVariant(v)
	settings.ScreenOnly = true
	r, err := settings.Run(p)
	if err != nil {
		return nil, nil, err
	}
	trial := &sizer.Trial{}
	for _, s := range r.Structures {
		trial.Structures = append(trial.Structures, s.forSizing(places))
	}
	for _, outcome := range r.Lone {
		trial.Lone = append(trial.Lone, outcome.Sheets...)
	}
	for _, outcome := range r.Studies {
		trial.Studies = append(trial.Studies, outcome.Sheets...)
	}
	return r, trial, nil
}

func (t *trials) Glance(v sizer.Variant) error {
	r, _, err := t.run(v, Settings{AnalysisOnly: true, NoStudies: true, purpose: forTrial})
	if err != nil {
		return err
	}
	var heaviest [][]string
	for _, s := range r.Structures {
		heaviest = append(heaviest, s.heaviestCombinations())
	}
	t.only = r.shortlist(func(k int, name string) bool {
		return len(r.Structures[k].Combinations) <= fewCombinations || slices.Contains(heaviest[k], name)
	})
	return nil
}

// heaviestCombinations names, for each limit, the one that seems to sag or lift the structure most.
func (s *StructureResults) heaviestCombinations() []string {
	if !s.isAnalysed() {
		return nil
	}
	rises := make([]float64, len(s.Cases))
	for i := range rises {
		for n := range s.Model.Nodes {
			rises[i] += s.Analysis.Case(i).Displacement(n)[model.Z]
		}
	}
	names, most := map[action.Limit]string{}, map[action.Limit]float64{}
	for _, c := range s.Combinations {
		if rise := math.Abs(floats.Dot(c.Factors, rises)); rise > most[c.Limit] {
			names[c.Limit], most[c.Limit] = c.Name, rise
		}
	}
	return slices.Collect(maps.Values(names))
}

func (t *trials) Check(v sizer.Variant) (*sizer.Trial, error) {
	_, trial, err := t.run(v, Settings{purpose: forTrial, only: t.only})
	return trial, err
}

func (t *trials) Stiffness(v sizer.Variant) (*sizer.Trial, error) {
	_, trial, err := t.run(v, Settings{purpose: forDeflections, only: t.only})
	return trial, err
}

func (t *trials) CheckAll(v sizer.Variant) (*sizer.Trial, error) {
	r, trial, err := t.run(v, Settings{purpose: forTrial})
	if err != nil {
		return nil, err
	}
	kept := make([]map[string]bool, len(r.Structures))
	for k, s := range r.Structures {
		kept[k] = s.shortlistedNames(t.governing[k])
	}
	t.only = r.shortlist(func(k int, name string) bool { return kept[k][name] })
	return trial, nil
}

// shortlistedNames adds the combinations that matter most in this run to those that are known, and names them all.
func (s *StructureResults) shortlistedNames(known map[string]bool) map[string]bool {
	cases := make([]*model.LoadCase, len(s.Cases))
	for i := range cases {
		cases[i] = &s.Cases[i]
	}
	names, first := s.likelyToGovern(), len(known) == 0
	for _, c := range s.Combinations {
		if s.Given != nil || len(s.own().Combinations) <= fewCombinations {
			names[c.Name] = true
		} else if names[c.Name] || !first {
			sum := fmt.Sprint(c.Limit, c.Describe(cases))
			if names[c.Name] {
				known[sum] = true
			}
			names[c.Name] = known[sum]
		}
	}
	return names
}

// likelyToGovern names the combination that governs each member and joint, that of each check that does not pass, and
// that of the worst of each check within a group. A tie that buckles under uplift is among the last.
func (s *StructureResults) likelyToGovern() map[string]bool {
	type kind struct {
		group any
		check string
	}
	names, worst := map[string]bool{}, map[kind]*sheet.Check{}
	add := func(group any, c *sheet.Calculation) {
		for _, check := range c.Checks {
			if rival := worst[kind{group, check.Name}]; rival == nil || check.WorseThan(rival) {
				worst[kind{group, check.Name}] = check
			}
			if check.Status == sheet.Fail {
				names[check.Combination] = true
			}
		}
		if check := c.Governing(); check != nil {
			names[check.Combination] = true
		}
	}
	for i, c := range s.Members {
		add(s.GroupOf(i), c)
	}
	for i, c := range s.Joints {
		add(s.Placed[i].Declared.At, c)
	}
	for _, c := range slices.Concat(s.Global, s.Service) {
		add(c, c)
	}
	for _, outcome := range s.results.Lone {
		for _, c := range outcome.Sheets {
			add(outcome, c)
		}
	}
	for _, check := range worst {
		names[check.Combination] = true
	}
	if s.wantsToughness() {
		for i := range s.Model.Members {
			names[s.stressed(i, s.Model.Members[i].Section).Combination] = true
		}
	}
	return names
}

func (s *StructureResults) forSizing(places map[placing]sizer.Place) *sizer.Checked {
	screen := &screener{StructureResults: s, checks: sync.OnceValue(s.newMemberChecks)}
	checked := &sizer.Checked{
		Structure: s.takeOff(), MemberSheets: s.Members, JointSheets: s.Joints, Service: s.Service, Whole: slices.Concat(s.Actions, s.Global),
		Combinations: len(s.Combinations), Imperfect: s.imperfectCombinations(),
		ScreenJoint: screen.joint, ScreenMember: screen.member, Sprung: screen.sprung,
		Mistake: func(i int, why sheet.Text) error {
			return Message{At: s.Placed[i].Declared.At, Text: fmt.Sprintf("at node %s, %s", s.Model.Nodes[s.Placed[i].Node].Name, why.String())}
		},
	}
	for _, p := range s.Placed {
		place, chosen := places[placing{p.Declared, p.Node}]
		if !chosen {
			place.Entry = -1
		}
		checked.Places = append(checked.Places, place)
	}
	return checked
}

// imperfectCombinations counts the ultimate combinations that a second-order analysis added.
func (s *StructureResults) imperfectCombinations() (n int) {
	for _, c := range s.Combinations[min(len(s.own().Combinations), len(s.Combinations)):] {
		if c.Limit == action.ULS {
			n++
		}
	}
	return n
}
