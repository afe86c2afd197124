package takedown

import (
	"fmt"
	"maps"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// Bounds on one structure, with all that the take-down adds to what was typed.
const (
	maxLoadCases    = 1000
	maxCombinations = 20_000
)

var errTooManyCombinations = fmt.Errorf("with the copies and the parts of its load cases, the structure has more than %d combinations; "+
	"keep those that can govern, or give a position to verify one copy", maxCombinations)

func tooManyCases(count int) error {
	if count <= maxLoadCases {
		return nil
	}
	return fmt.Errorf("with those of the roof, of what it carries and of its spans, the structure has more than %d load cases; "+
		"join those that act together, or give pattern: false", maxLoadCases)
}

// combine generates the combinations, or binds the typed ones. Unless strict, it passes over names that it lacks.
func (l *Loaded) combine(strict bool) ([]action.Combination, error) {
	if err := tooManyCases(len(l.Cases)); err != nil {
		return nil, err
	}
	if l.stage.Combinations == nil {
		return l.generate(l.Rules)
	}
	list, err := l.bind(strict)
	if err != nil {
		return nil, err
	}
	return l.withLightCopies(l.withParts(list))
}

// generate combines the cases that are not tied to each other, and then repeats some combinations for those that are.
func (l *Loaded) generate(rules action.Rules) ([]action.Combination, error) {
	var free []*model.LoadCase
	var index []int
	for i := range l.Cases {
		if !l.placed[i].tied {
			free, index = append(free, &l.Cases[i]), append(index, i)
		}
	}
	list, err := action.Generate(free, l.stage.set, rules)
	if err != nil || len(free) == len(l.Cases) {
		return list, err
	}
	for k := range list {
		factors := make([]float64, len(l.Cases))
		for i, f := range list[k].Factors {
			factors[index[i]] = f
		}
		list[k].Factors = factors
	}
	return l.withLightCopies(list)
}

func (l *Loaded) bind(strict bool) (list []action.Combination, err error) {
	index := map[string]int{}
	for i := range l.Cases {
		index[l.Cases[i].Name] = i
	}
	for _, typed := range l.stage.Combinations {
		c := action.Combination{Name: typed.Name, Limit: typed.Limit, Accidental: typed.Accidental, Factors: make([]float64, len(l.Cases))}
		for _, name := range slices.Sorted(maps.Keys(typed.Factors)) {
			if i, ok := index[name]; ok {
				c.Factors[i] = typed.Factors[name]
			} else if strict {
				return nil, fmt.Errorf("combination %s has a factor for %s, but there is no such load case; use one of %s", typed.Name, name, caseNames(l.Cases))
			}
		}
		list = append(list, c)
	}
	return list, nil
}

func holds(list []action.Combination, i int) bool {
	return slices.ContainsFunc(list, func(c action.Combination) bool { return c.Factors[i] != 0 })
}

// withParts repeats the typed combinations of a case for each part or copy of it that none of them names.
// It stops once they are too many.
func (l *Loaded) withParts(typed []action.Combination) []action.Combination {
	list := slices.Clip(typed)
	for i, c := range l.placed {
		if c.tied || len(list) > maxCombinations || holds(typed, i) {
			continue
		}
		whole := l.find(c.partOf)
		for whole >= 0 && !holds(typed, whole) {
			whole = l.find(l.placed[whole].partOf)
		}
		for _, k := range typed {
			if whole >= 0 && k.Factors[whole] != 0 {
				list = append(list, l.replaced(k, c.Name, map[string]string{l.Cases[whole].Name: c.Name}))
			}
		}
	}
	return list
}

// replaced gives a combination in which some cases give way to others, by name.
func (l *Loaded) replaced(c action.Combination, label string, by map[string]string) action.Combination {
	c.Name, c.Factors = c.Name+" "+label, slices.Clone(c.Factors)
	for old, name := range by {
		from, to := l.find(old), l.find(name)
		c.Factors[to], c.Factors[from] = c.Factors[from], 0
	}
	return c
}

// withLightCopies repeats, for each wind on a lighter copy, the combinations of that wind. Of generated ones it takes
// those in which it is the only variable action.
func (l *Loaded) withLightCopies(list []action.Combination) ([]action.Combination, error) {
	first := list
	for _, c := range l.placed {
		if c.with == nil || len(list) > maxCombinations {
			continue
		}
		wind, by := l.find(c.partOf), maps.Clone(c.with)
		by[c.partOf] = c.Name
		for _, k := range first {
			if k.Factors[wind] != 0 && (k.Rule == "" || l.actsAlone(k, wind)) {
				list = append(list, l.replaced(k, c.Name, by))
			}
		}
	}
	if len(list) > maxCombinations {
		return nil, errTooManyCombinations
	}
	return list, nil
}

func (l *Loaded) actsAlone(c action.Combination, acting int) bool {
	for i, f := range c.Factors {
		if f != 0 && i != acting && action.Variable(l.Cases[i].Action) {
			return false
		}
	}
	return true
}
