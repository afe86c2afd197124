package sizing

import (
	"math/big"
	"slices"
)

// mostDollVisits limits the search of one forecast at one set of prices.
const mostDollVisits = 30_000_000

// dolls finds the least choice by Russian doll search (Verfaillie, Lemaître and Schiex, 1996). The groups are put in a
// row, with neighbours close together. The last is solved alone, then the last two, and so on. Each answer bounds the
// next so closely that the work grows with the length of a truss, and not with the number of its choices.
type dolls struct {
	*table
	weights [][]float64
	limit   float64
	step    float64 // a small weight

	order  []int      // the groups, by their place in the row
	due    [][]int    // by place, the locals whose last group is there
	first  []int      // by local, the place of its first group
	places []*big.Int // by local, the places of its groups

	open   [][]int   // by group, its candidates in the order of their weights
	least  []float64 // by place, the least weight of the groups from there on
	blamed []big.Int // by place, the earlier places whose candidates have ruled out any from there on
	start  int       // the place of the first group that is being solved
	top    float64
	choice Choice
	found  Choice
	visits int
}

func (t *table) newDolls(weights [][]float64, limit float64) *dolls {
	n := len(weights)
	d := &dolls{
		table: t, weights: weights, limit: limit, order: t.row(), due: make([][]int, n),
		least: make([]float64, n+1), blamed: make([]big.Int, n+1), choice: make(Choice, n),
	}
	d.step = max(t.measure(t.strongest())/500, 1e-12*t.heaviest(), 1e-300)
	placeOf := make([]int, n)
	for place, g := range d.order {
		placeOf[g] = place
	}
	for i, l := range t.Locals {
		places := new(big.Int)
		for _, g := range l.Groups {
			places.SetBit(places, placeOf[g], 1)
		}
		first, last := int(places.TrailingZeroBits()), places.BitLen()-1
		if l.Slow {
			first, last = 0, n-1
		}
		d.due[last], d.first, d.places = append(d.due[last], i), append(d.first, first), append(d.places, places)
	}
	for _, due := range d.due {
		t.quickestFirst(due)
	}
	return d
}

// row orders the groups. Each next one is that which comes nearest to completing the requirements already begun.
func (t *table) row() (order []int) {
	n := len(t.Measures)
	locals, placed := make([][]int, n), make([]bool, n)
	wanting := make([]int, len(t.Locals))
	for i, l := range t.Locals {
		wanting[i] = len(l.Groups)
		for _, g := range l.Groups {
			locals[g] = append(locals[g], i)
		}
	}
	for range n {
		next, most := -1, 0.0
		for g := range n {
			if placed[g] {
				continue
			}
			pull := 1e-6 * t.Measures[g][0] / (t.heaviest() + 1e-300) // at the start, the longest group
			for _, i := range locals[g] {
				if wanting[i] < len(t.Locals[i].Groups) {
					pull += 1 / float64(wanting[i])
				}
			}
			if next < 0 || pull > most {
				next, most = g, pull
			}
		}
		order, placed[next] = append(order, next), true
		for _, i := range locals[next] {
			wanting[i]--
		}
	}
	return order
}

// solve gives the least choice among some candidates, with its weight, or nil if there is none below the ceiling.
func (d *dolls) solve(open [][]int, ceiling float64) (Choice, float64) {
	d.open = open
	lightest := func(place int) float64 { return d.weights[d.order[place]][open[d.order[place]][0]] }
	before := 0.0 // the least weight of the groups that are not yet being solved
	for place := range d.order {
		before += lightest(place)
	}
	for d.start = len(d.order) - 1; d.start >= 0; d.start-- {
		before -= lightest(d.start)
		floor, most := lightest(d.start)+d.least[d.start+1], ceiling-before
		d.found = nil
		for rise := d.step / 10; d.found == nil; rise *= 3 {
			d.top = min(most, floor+rise)
			if d.visit(d.start, 0); d.found == nil && (floor+rise >= most || d.visits > mostDollVisits || d.spentUp()) {
				return nil, 0
			}
		}
		d.least[d.start] = d.top
	}
	return d.found, d.least[0]
}

// visit tries the candidates at a place. If nothing that went wrong beyond it depended on this one, a heavier candidate
// can do no better, and the search jumps back.
func (d *dolls) visit(place int, weight float64) {
	blamed := d.blamed[place].SetUint64(0)
	if place == len(d.order) {
		d.found, d.top = slices.Clone(d.choice), weight
		return
	}
	g := d.order[place]
	for _, i := range d.open[g] {
		weight := weight + d.weights[g][i]
		if d.visits++; d.visits > mostDollVisits || weight+d.least[place+1] >= d.top-d.step*1e-9 {
			return
		}
		d.choice[g] = i
		extras, met := d.meet(place, d.top-weight-d.least[place+1])
		if !met {
			continue
		}
		d.visit(place+1, weight+extras)
		beyond := &d.blamed[place+1]
		if blamed.Or(blamed, beyond); extras == 0 && beyond.Bit(place) == 0 {
			return
		}
	}
}

// meet asks the requirements that a place completes, and blames those that fail or add weight. One that fails is asked
// first the next time.
func (d *dolls) meet(place int, spare float64) (extras float64, met bool) {
	due := d.due[place]
	for k, i := range due {
		if d.first[i] < d.start {
			continue
		}
		ratio, extra := d.ask(i, d.choice, d.limit)
		if ratio > d.limit || extra > 0 {
			d.blamed[place].Or(&d.blamed[place], d.places[i])
		}
		if extras += extra; ratio > d.limit || extras >= spare {
			if k > 0 && len(d.Locals[due[k-1]].Groups) > 1 && d.Locals[due[k-1]].Slow == d.Locals[i].Slow {
				due[k-1], due[k] = i, due[k-1]
			}
			return 0, false
		}
	}
	return extras, true
}
