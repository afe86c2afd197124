package input

import (
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/takedown"
)

// Limits on the loading of one structure.
const (
	maxLoadCases    = 1000
	maxCombinations = 20_000
	maxLoads        = 10_000_000 // on single nodes and members
)

type loadingKeys struct {
	takedownKeys
	Loads        named[loadCaseKeys]    `key:"loads" is:"table" doc:"Load cases by name, or the path of a table. One that has the name of a case from the roof, or from a carried structure, adds to it."`
	Combinations named[combinationKeys] `key:"combinations" doc:"Combinations by name. Omitted: generated to EN 1990."`
	Combine      *combineKeys           `key:"combine" doc:"How combinations are generated. At the top level it holds for every structure."`

	cases []string // the names of its load cases, as far as they are known before a run
}

type combinationKeys struct {
	origin
	Limit   string         `key:"limit" of:"uls sls characteristic frequent quasi-permanent accidental equilibrium fire" doc:"The limit state; sls means characteristic, and accidental is ultimate with the material factors of that situation. Omitted: uls."`
	Factors named[float64] `key:"factors" is:"required" doc:"The factor on each load case."`
}

type combineKeys struct {
	origin
	Expression  string   `key:"expression" is:"short" of:"6.10 6.10ab 6.10a/b" doc:"The ultimate combinations: (6.10), or both (6.10a) and (6.10b). Omitted: 6.10, or 6.10ab in the Netherlands."`
	Consequence string   `key:"consequence" of:"CC1 CC2 CC3" doc:"The consequence class, which sets the partial factors. Omitted: CC2."`
	Service     []string `key:"service" of:"characteristic frequent quasi-permanent" doc:"The serviceability combinations, beside those that the deflection needs. Omitted: characteristic."`
	HighSnow    bool     `key:"high_snow" doc:"Snow takes the combination factors of a Nordic site, or one more than 1000 m above the sea."`
}

func (k *loadingKeys) build(s *structureReader) {
	if len(k.Loads) > maxLoadCases {
		s.errorf(k.Loads[maxLoadCases].Name.place, "there are more than %d load cases; join those that act together", maxLoadCases)
		return
	}
	if len(k.Combinations) > maxCombinations {
		s.errorf(k.Combinations[maxCombinations].Name.place, "there are more than %d combinations; keep those that can govern", maxCombinations)
		return
	}
	if k.hasTooManyLoads(s) {
		return
	}
	k.Combine.build(s)
	s.structure.Takes.Patterned = map[string]bool{}
	if len(k.Combinations) == 0 {
		k.Combinations = nil
	}
	arriving := k.takedownKeys.build(s)
	for i := range k.Loads {
		name, keys := k.Loads[i].Name, &k.Loads[i].Value
		if keys.Action == "" && !keys.has("action") && !keys.broken && k.Combinations == nil && !slices.Contains(arriving, name.text) {
			s.errorf(name.place, "load case %s lacks its action, which the combinations need; add one, such as action: permanent", name.text)
		}
		s.structure.Typed, k.cases = append(s.structure.Typed, keys.build(s, name)), append(k.cases, name.text)
	}
	k.checkSelfWeight(s, arriving)
	k.checkApartFromRoof(s, arriving)
	for _, name := range arriving {
		if !slices.Contains(k.cases, name) {
			k.cases = append(k.cases, name)
		}
	}
	k.buildCombinations(s)
}

// hasTooManyLoads counts the loads before any is made, since a few lines can stand for gigabytes of them.
func (k *loadingKeys) hasTooManyLoads(s *structureReader) bool {
	total := 0
	count := func(entry origin, find func([]word) []int, names []word, each int) {
		if total > maxLoads {
			return
		}
		if total += len(find(names)) * each; total > maxLoads {
			s.errorf(entry.node.place, "the load cases come to more than %d loads; add together those on one node or member", maxLoads)
		}
	}
	for i := range k.Loads {
		c := &k.Loads[i].Value
		for _, l := range c.Nodal {
			count(l.origin, s.nodesOf, l.Nodes, 1)
		}
		for _, l := range c.Settlement {
			count(l.origin, s.nodesOf, l.Nodes, 1)
		}
		for _, l := range c.Distributed {
			count(l.origin, s.membersOf, l.Members, 1)
		}
		for _, l := range c.Point {
			count(l.origin, s.membersOf, l.Members, max(1, len(l.At)))
		}
		for _, l := range c.Temperature {
			count(l.origin, s.membersOf, l.Members, 1)
		}
		for _, l := range c.Area {
			count(l.origin, s.membersOf, l.Members, 1)
		}
	}
	return total > maxLoads
}

func (k *combineKeys) build(s *structureReader) {
	rules := &s.structure.Rules
	*rules = action.Rules{
		Limits: []action.Limit{action.ULS, action.Characteristic},
		Source: map[string]string{}, Exclusive: map[string]string{}, Optional: map[string]bool{},
	}
	if k == nil {
		return
	}
	rules.Class = slices.Index([]string{"CC1", "CC2", "CC3"}, k.Consequence) + 1
	set := s.project.Annex
	if only := set.Choice("expression").Value; k.Expression != "" && only != "either" && only != strings.ReplaceAll(k.Expression, "/", "") {
		s.errorf(k.at("expression"), "the annex %s allows only %s; remove the expression", set.Name, only)
	}
	rules.Pair, rules.HighSnow = k.Expression != "" && k.Expression != "6.10", k.HighSnow
	if k.Service != nil {
		rules.Limits = rules.Limits[:1]
	}
	for _, name := range k.Service {
		limit, _ := action.ParseLimit(name) // the key admits no other name
		rules.Limits = append(rules.Limits, limit)
	}
}

func (k *loadingKeys) checkSelfWeight(s *structureReader, arriving []string) {
	weighed := func(c model.LoadCase) bool { return c.SelfWeight }
	first := slices.IndexFunc(s.structure.Typed, weighed)
	switch {
	case first < 0 && k.underRoof:
		s.structure.Assumed = append(s.structure.Assumed, "No load case is given the weight of the members, so it is added to G.")
	case first < 0 && len(k.Loads)+len(arriving) > 0:
		s.structure.Assumed = append(s.structure.Assumed, "No load case is given the weight of the members, so the loads are taken to include it.")
		stated := slices.ContainsFunc(k.Loads, func(e entry[loadCaseKeys]) bool { return e.Value.has("self_weight") || e.Value.broken })
		bracing := k.Stabilises != nil || k.WallLoad.liesFlat() // its z may not be up
		if at := s.keys.at("loads"); !stated && !bracing && !k.unsure {
			if len(k.Loads) > 0 {
				at = k.Loads[0].Name.place
			}
			s.warnf(at, "no load case has the weight of the members; add self_weight: true to a permanent one, or self_weight: false if the loads include it")
		}
	case first >= 0 && k.Combinations == nil:
		if second := slices.IndexFunc(s.structure.Typed[first+1:], weighed); second >= 0 {
			s.warnf(k.Loads[first+1+second].Value.at("self_weight"), "%s has the self-weight too, so it counts twice; keep it in one load case", k.cases[first])
		}
	}
}

// checkApartFromRoof warns of a typed case of wind or snow that was most likely meant to add to the roof's.
func (k *loadingKeys) checkApartFromRoof(s *structureReader, arriving []string) {
	if k.roof == nil || k.Combinations != nil {
		return
	}
	for _, e := range k.Loads {
		act := e.Value.Action
		others := k.roofCases(func(c *action.RoofCase) bool { return c.Action == act && slices.Contains(arriving, c.Name) })
		if others == nil || act != action.Wind && act != action.Snow || e.Value.Source != "" || slices.Contains(arriving, e.Name.text) {
			continue
		}
		remedy := "name the members that the walls bear on under wall_load"
		if act == action.Snow {
			remedy = "describe the parapet, step, valley or obstruction under roof"
		}
		s.warnf(e.Name.place, "load case %s never acts with the roof's %s, since the cases of %s are alternatives; %s, "+
			"or type its loads under the names of the roof's cases, such as %s", e.Name.text, act, act, remedy, others[0])
	}
}

func (k *loadingKeys) buildCombinations(s *structureReader) {
	known, used := map[string]bool{}, map[string]bool{}
	for _, name := range k.cases {
		known[name] = true
	}
	for _, e := range k.Combinations {
		limit, _ := action.ParseLimit(e.Value.Limit) // ultimate, if omitted or accidental
		c := takedown.Combination{Name: e.Name.text, Limit: limit, Accidental: e.Value.Limit == "accidental", Factors: map[string]float64{}}
		acts := false
		for _, factor := range e.Value.Factors {
			name := factor.Name.text
			if !known[name] && !k.mayGain(name) {
				s.unknown(factor.Name, "load case", k.cases)
			}
			c.Factors[name], used[name], acts = factor.Value, used[name] || factor.Value != 0, acts || factor.Value != 0
		}
		if !acts && !e.Value.broken {
			s.errorf(e.Name.place, "combination %s holds no load; give a load case a factor, or remove it", c.Name)
		}
		s.structure.TypedCombinations = append(s.structure.TypedCombinations, c)
	}
	if k.roof != nil {
		for _, c := range k.roof.Cases {
			used[c.Name] = used[c.Name] || used[c.PartOf] // the run repeats its combinations for each part
		}
	}
	for i, name := range k.cases {
		if k.Combinations == nil || used[name] {
			continue
		}
		at := s.keys.at("combinations")
		if i < len(k.Loads) {
			at = k.Loads[i].Name.place
		}
		s.warnf(at, "load case %s is in no combination, so nothing is verified for it; give it a factor, or remove it", name)
	}
}
