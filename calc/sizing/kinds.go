package sizing

import (
	"cmp"
	"slices"
)

// mostKindings limits the ways of giving each tie a kind that are tried under one ceiling.
const mostKindings = 3000

// kind is one way to meet a tie.
type kind struct {
	open   [][]int // for each of the tie's groups, its candidates of that kind from the first that passes by itself
	excess float64 // of their least weights, over those that they have with no tie
}

// kinding is a kind for each tie.
type kinding struct {
	kinds  []*kind
	excess float64
}

// nested gives the choice of least weight that meets the local requirements, or nil if there is none below the ceiling.
// The kinds of the ties are chosen first, since the groups then affect only their neighbours.
func (t *table) nested(weights [][]float64, limit, ceiling float64) (best Choice) {
	open, floor := make([][]int, len(weights)), 0.0
	for g := range open {
		if open[g] = t.from(g, byWeight(weights[g]), limit); open[g] == nil {
			return nil
		}
		floor += weights[g][open[g][0]]
	}
	var ties [][]int
	var kinds [][]*kind
	for _, tie := range t.Ties {
		if shared := t.kindsOf(tie, open, weights, limit); shared != nil {
			ties, kinds = append(ties, tie), append(kinds, shared)
		}
	}
	d, span := t.newDolls(weights, limit), 0.0
	for g := range open {
		span += weights[g][open[g][len(open[g])-1]] - weights[g][open[g][0]]
	}
	// The ceiling is raised by steps, so that the work goes to the light choices first.
	for rise := 10 * d.step; best == nil && !t.spentUp(); rise *= 1.5 {
		top := min(ceiling, floor+rise)
		for _, k := range kindings(kinds, top-floor) {
			if floor+k.excess >= top {
				break
			}
			narrowed := slices.Clone(open)
			for n, tie := range ties {
				for at, g := range tie {
					narrowed[g] = k.kinds[n].open[at]
				}
			}
			if c, weight := d.solve(narrowed, top); c != nil {
				best, top = c, weight-d.step*1e-9
			}
		}
		if floor+rise >= ceiling || rise > 2*span+t.heaviest() {
			break
		}
	}
	return best
}

// kindsOf gives the kinds that every group of a tie can take, the lightest first.
func (t *table) kindsOf(tie []int, open [][]int, weights [][]float64, limit float64) (kinds []*kind) {
	if t.Kinds == nil {
		return nil
	}
	seen := map[int]bool{}
next:
	for _, first := range open[tie[0]] {
		wanted := t.Kinds[tie[0]][first]
		if seen[wanted] {
			continue
		}
		seen[wanted] = true
		k := &kind{}
		for _, g := range tie {
			alike := slices.DeleteFunc(slices.Clone(open[g]), func(i int) bool { return t.Kinds[g][i] != wanted })
			if alike = t.from(g, alike, limit); alike == nil {
				continue next
			}
			k.open, k.excess = append(k.open, alike), k.excess+weights[g][alike[0]]-weights[g][open[g][0]]
		}
		kinds = append(kinds, k)
	}
	slices.SortStableFunc(kinds, func(a, b *kind) int { return cmp.Compare(a.excess, b.excess) })
	return kinds
}

// kindings lists the ways to choose a kind for each tie within an excess, the lightest first.
func kindings(kinds [][]*kind, within float64) []kinding {
	all := []kinding{{}}
	for _, ofTie := range kinds {
		var longer []kinding
		for _, so := range all {
			for _, k := range ofTie {
				if excess := so.excess + k.excess; excess < within {
					longer = append(longer, kinding{append(slices.Clip(so.kinds), k), excess})
				}
			}
		}
		slices.SortStableFunc(longer, func(a, b kinding) int { return cmp.Compare(a.excess, b.excess) })
		all = longer[:min(len(longer), mostKindings)]
	}
	return all
}
