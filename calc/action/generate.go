package action

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// Rules says how combinations are generated. The zero value gives (6.10) and the characteristic combinations.
type Rules struct {
	Pair     bool    // (6.10a) and (6.10b), in place of (6.10)
	Limits   []Limit // nil for ULS and Characteristic
	HighSnow bool    // the site lies more than 1000 m above the sea, or in a Nordic country

	// Source names, by load case, those that always act together with one factor. Others vary alone.
	Source map[string]string
	// Exclusive names, by load case, those of one action that never act together. Snow, wind and temperature need none.
	Exclusive map[string]string
	// Optional marks, by load case, the permanent ones that may be absent.
	Optional map[string]bool

	Class int // the consequence class, from 1 to 3; zero for 2
}

// maxCombinations bounds the combinations of a structure, which double with each independent load case.
const maxCombinations = 20_000

// source is the load cases that vary as one.
type source []int

// act is one action, with each set of its load cases that can be present.
type act struct {
	name         string
	arrangements [][]int
	psi          [3]float64
}

// Generate gives the combinations of EN 1990. Each permanent source is taken as unfavourable and as favourable; each
// variable action leads, accompanies and is absent. The cases of one category of imposed load are parts of one action,
// present in any pattern. The imposed load on a roof does not act with snow or wind: EN 1991-1-1 3.3.2(1).
// The ultimate combinations are followed by those of (6.11b), for each accidental action in turn.
func Generate(cases []*model.LoadCase, set *annex.Set, rules Rules) ([]Combination, error) {
	g := generator{cases: cases, rules: rules}
	if err := g.sort(set); err != nil {
		return nil, err
	}
	var all []Combination
	for _, limit := range rules.limits() {
		expressions, err := rules.expressions(limit, set)
		if err == nil {
			all, err = g.list(all, [...]string{"ULS", "SLS", "FRQ", "QP", "EQU", "FIRE"}[limit], limit, expressions)
		}
		if err == nil && limit == ULS && g.accidents != nil {
			all, err = g.listAccidents(all, set)
		}
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}

// list appends the distinct combinations of some expressions, numbered after a prefix.
func (g *generator) list(all []Combination, prefix string, limit Limit, expressions []expression) ([]Combination, error) {
	seen := map[string]bool{key(make([]float64, len(g.cases))): true}
	for _, e := range expressions {
		list, err := g.combine(e)
		if err != nil {
			return nil, err
		}
		all = slices.Grow(all, len(list))
		for _, c := range list {
			if key := key(c.Factors); !seen[key] {
				c.Name, c.Limit = prefix+strconv.Itoa(len(seen)), limit
				seen[key], all = true, append(all, c)
			}
		}
		if len(all) > maxCombinations {
			return nil, errTooMany
		}
	}
	return all, nil
}

// key is equal for equal factors.
func key(factors []float64) string {
	text := make([]byte, 0, 128)
	for i, f := range factors {
		if f != 0 {
			text = binary.LittleEndian.AppendUint64(binary.AppendUvarint(text, uint64(i)), math.Float64bits(f))
		}
	}
	return string(text)
}

func (g *generator) listAccidents(all []Combination, set *annex.Set) ([]Combination, error) {
	e, err := accidental(set, accidentLeads)
	if err != nil {
		return nil, err
	}
	var expressions []expression
	for _, e.accident = range g.accidents {
		expressions = append(expressions, e)
	}
	return g.list(all, "ACC", ULS, expressions)
}

func (r Rules) limits() []Limit {
	if r.Limits == nil {
		return []Limit{ULS, Characteristic}
	}
	return slices.Compact(slices.Sorted(slices.Values(r.Limits)))
}

type generator struct {
	cases     []*model.LoadCase
	rules     Rules
	permanent []source
	variable  []*act
	accidents []source
}

var errTooMany = fmt.Errorf("the load cases give more than %d combinations; "+
	"give those that act together one source, or type the combinations", maxCombinations)

// sort gathers the load cases into sources, and the variable sources into actions.
func (g *generator) sort(set *annex.Set) error {
	var order []string
	sources := map[string][]source{}
	for i, c := range g.cases {
		if !slices.Contains(actionNames(), c.Action) {
			return fmt.Errorf("load case %s needs an action before it can be combined; use one of %s", c.Name, strings.Join(actionNames(), ", "))
		}
		list, name := sources[c.Action], g.rules.Source[c.Name]
		if list == nil {
			order = append(order, c.Action)
		}
		if k := slices.IndexFunc(list, func(s source) bool { return name != "" && g.rules.Source[g.cases[s[0]].Name] == name }); k >= 0 {
			list[k] = append(list[k], i)
		} else {
			sources[c.Action] = append(list, source{i})
		}
	}
	for _, name := range order {
		if isAccidental(name) {
			g.accidents = append(g.accidents, sources[name]...)
			continue
		}
		if !Variable(name) {
			g.permanent = append(g.permanent, sources[name]...)
			continue
		}
		a := &act{name: name, arrangements: g.arrange(name, sources[name])}
		if a.arrangements == nil {
			return errTooMany
		}
		for i := range a.psi {
			a.psi[i] = set.Number(g.rules.psi(i, name))
		}
		g.variable = append(g.variable, a)
	}
	return nil
}

// psi names the combination factor of an action in an annex.
func (r Rules) psi(i int, action string) string {
	if action == Snow && r.HighSnow {
		action = "snow,high"
	}
	return fmt.Sprintf("psi_%d,%s", i, strings.TrimPrefix(action, "imposed-"))
}

// arrange lists the ways in which an action can be present, or gives nil if they are too many.
func (g *generator) arrange(action string, sources []source) [][]int {
	group := func(i int) string {
		if !strings.HasPrefix(action, "imposed-") {
			return action
		}
		return g.rules.Exclusive[g.cases[i].Name]
	}
	all := [][]int{nil}
	for _, s := range sources {
		for _, present := range all {
			if !slices.ContainsFunc(present, func(i int) bool { return group(i) != "" && group(i) == group(s[0]) }) {
				all = append(all, slices.Concat(present, s))
			}
		}
		if len(all) > maxCombinations {
			return nil
		}
	}
	return all[1:]
}

// combine lists the combinations of one expression.
func (g *generator) combine(e expression) ([]Combination, error) {
	none := Combination{Factors: make([]float64, len(g.cases)), Rule: e.name, Accidental: e.accident != nil}.with(e.accident, 1)
	list := []Combination{none}
	if e.leading == nil {
		list = g.accompany(list, nil, e)
	} else {
		for _, a := range g.variable {
			if g.excludes(none, a.name) {
				continue
			}
			led := none
			led.Leading = a.name
			for _, present := range a.arrangements {
				if list = append(list, g.accompany([]Combination{led.with(present, e.leading(a))}, a, e)...); len(list) > maxCombinations {
					return nil, errTooMany
				}
			}
		}
	}
	list = g.gather(list)
	for _, s := range slices.Backward(g.permanent) {
		factors := g.permanentFactors(e, s)
		if len(list)*len(factors) > maxCombinations {
			return nil, errTooMany
		}
		next := make([]Combination, 0, len(list)*len(factors))
		for _, f := range factors {
			for _, c := range list {
				next = append(next, g.weigh(c, s, f))
			}
		}
		list = next
	}
	if len(list) > maxCombinations {
		return nil, errTooMany
	}
	if i := slices.IndexFunc(list, func(c Combination) bool { return slices.ContainsFunc(c.Factors, math.IsNaN) }); i >= 0 {
		return nil, fmt.Errorf("the annex lacks a factor of (%s) for %s actions; give it under factors", e.name, cmp.Or(list[i].Leading, "these"))
	}
	return list, nil
}

// weight is the factor on a permanent source, and whether its cases that may be absent are.
type weight struct {
	factor float64
	absent bool
}

func (g *generator) permanentFactors(e expression, s source) []weight {
	unfavourable, favourable := e.permanent[0], e.permanent[len(e.permanent)-1]
	switch action := g.cases[s[0]].Action; {
	case action == Settlement:
		return []weight{{factor: unfavourable}, {}}
	case action == Imperfection && e.ultimate:
		return []weight{{factor: 1}, {factor: -1}}
	case action == Imperfection:
		return []weight{{}}
	case unfavourable == favourable && !slices.ContainsFunc(s, g.optional):
		return []weight{{factor: unfavourable}}
	}
	return []weight{{factor: unfavourable}, {favourable, true}}
}

func (g *generator) optional(i int) bool { return g.rules.Optional[g.cases[i].Name] }

func (g *generator) weigh(c Combination, s source, w weight) Combination {
	c = c.with(s, w.factor)
	for _, i := range s {
		if w.absent && g.optional(i) {
			c.Factors[i] = 0
		}
	}
	return c
}

// gather brings together the combinations that differ only in the case of the action that has most, usually the wind.
func (g *generator) gather(list []Combination) []Combination {
	if len(g.variable) == 0 {
		return list
	}
	widest := slices.MaxFunc(g.variable, func(a, b *act) int { return len(a.arrangements) - len(b.arrangements) })
	var groups [][]Combination
	index := map[string]int{}
	for _, c := range list {
		others, own := slices.Clone(c.Factors), 0.0
		for i, f := range others {
			if g.cases[i].Action == widest.name {
				others[i], own = 0, max(own, f)
			}
		}
		key := c.Leading + key(append(others, own))
		if _, ok := index[key]; !ok {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], c)
	}
	return slices.Concat(groups...)
}

// accompany adds each other action, present and absent, to the combinations. It stops once they are too many.
func (g *generator) accompany(list []Combination, leading *act, e expression) []Combination {
	for _, a := range g.variable {
		if a == leading || e.accompanying(a) == 0 {
			continue
		}
		for _, c := range list {
			if len(list) > maxCombinations || g.excludes(c, a.name) {
				continue
			}
			for _, present := range a.arrangements {
				list = append(list, c.with(present, e.accompanying(a)))
			}
		}
	}
	return list
}

// excludes tells whether the combination holds an action that cannot act with the given one.
func (g *generator) excludes(c Combination, action string) bool {
	apart := func(a, b string) bool {
		return a == RoofImposed && (b == Snow || b == Wind || b == AccidentalSnow || b == AccidentalWind) ||
			a == Snow && b == AccidentalSnow || a == Wind && b == AccidentalWind
	}
	for i, f := range c.Factors {
		if other := g.cases[i].Action; f != 0 && (apart(action, other) || apart(other, action)) {
			return true
		}
	}
	return false
}

// with gives a copy in which some cases have a factor, rounded so that 1.5 x 0.6 is 0.9.
func (c Combination) with(cases []int, factor float64) Combination {
	c.Factors = slices.Clone(c.Factors)
	for _, i := range cases {
		c.Factors[i] = math.Round(factor*1e10) / 1e10
	}
	return c
}
