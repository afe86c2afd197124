package sizing

import (
	"cmp"
	"math"
	"slices"
)

// Limits on the work of listing the least choices of one forecast, which grows fast with the number of groups.
const (
	mostAsksToList = 4_000
	mostVisits     = 5_000_000
)

// bounds lists the least choices of a forecast by branch and bound. Within its limits on work it misses none.
type bounds struct {
	*table
	due [][]int // by group, the locals that it completes, those with fewest groups first

	limit   float64
	open    [][]int     // by group, the candidates from the first that passes by itself
	rest    []float64   // the least measure of the groups from each on
	restSum [][]float64 // the same of each sum
	price   float64     // of a unit of the sum that binds most, as in Lagrange's method
	binding int
	restAll []float64 // the least of measure and priced terms together

	choice Choice
	top    float64
	visits int
	wanted int
	found  []measured
}

type measured struct {
	Choice
	measure float64
}

func newBounds(t *table) *bounds {
	b := &bounds{table: t, due: make([][]int, len(t.Measures)), choice: make(Choice, len(t.Measures))}
	for i, l := range t.Locals {
		if last := l.Groups[len(l.Groups)-1]; !l.Slow { // a trial is then no slower
			b.due[last] = append(b.due[last], i)
		}
	}
	for _, due := range b.due {
		t.quickestFirst(due)
	}
	t.allow(mostAsksToList)
	return b
}

// least gives up to n of the least untried choices that improve on the best, and whose ratios are within a limit.
func (b *bounds) least(limit float64, n int) (choices []Choice) {
	b.limit, b.wanted, b.found = limit, n, nil
	if b.visits > mostVisits || !b.prepare() {
		return nil
	}
	// The ceiling is raised by steps, so that the work goes to the light choices first.
	floor, ceiling, highest := max(b.rest[0], b.lagrange(0, 0, b.sums())), b.ceiling(), b.heaviest()
	for rise := 0.02; floor < ceiling; rise *= 1.6 {
		earlier := b.found
		b.top, b.found = min(ceiling, floor*(1+rise)+1e-9*rise*highest), nil
		reached := b.top
		if b.visit(0, 0, b.sums()); len(b.found) < len(earlier) {
			b.found = earlier
		}
		if len(b.found) == n || reached >= min(ceiling, 2*highest) || rise > 1e12 || b.visits > mostVisits {
			break
		}
	}
	for _, found := range b.found {
		choices = append(choices, found.Choice)
	}
	return choices
}

func (b *bounds) sums() []float64 {
	sums := make([]float64, len(b.Sums))
	for j := range sums {
		sums[j] = b.Sums[j].Base
	}
	return sums
}

// prepare finds the bounds. It gives false if some group has no candidate within the limit.
func (b *bounds) prepare() bool {
	b.open = make([][]int, len(b.Measures))
	for g, measures := range b.Measures {
		if b.open[g] = b.from(g, upTo(len(measures)), b.limit); b.open[g] == nil {
			return false
		}
	}
	b.rest, b.restSum, b.price = b.suffix(func(g, i int) float64 { return b.Measures[g][i] }), nil, 0
	highest := b.rest[0]
	for j, sum := range b.Sums {
		b.restSum = append(b.restSum, b.suffix(func(g, i int) float64 { return sum.Terms[g][i] }))
		for price := b.rest[0] / 64; price > 0 && price < b.rest[0]*1024 && !math.IsInf(b.limit, 1); price *= 1.15 {
			all := b.suffix(func(g, i int) float64 { return b.Measures[g][i] + price*sum.Terms[g][i] })
			if bound := all[0] + price*(sum.Base-b.limit); bound > highest {
				highest, b.price, b.binding, b.restAll = bound, price, j, all
			}
		}
	}
	return true
}

// suffix sums, from each group on, the least value among the open candidates.
func (b *bounds) suffix(value func(group, candidate int) float64) []float64 {
	sums := make([]float64, len(b.open)+1)
	for g := len(b.open) - 1; g >= 0; g-- {
		least := math.Inf(1)
		for _, i := range b.open[g] {
			least = min(least, value(g, i))
		}
		sums[g] = sums[g+1] + least
	}
	return sums
}

// lagrange bounds the measure of any completion that keeps the binding sum within the limit.
func (b *bounds) lagrange(next int, measure float64, sums []float64) float64 {
	if b.price == 0 {
		return 0
	}
	return (measure + b.restAll[next] + b.price*(sums[b.binding]-b.limit)) * (1 - 1e-9)
}

func (b *bounds) visit(g int, measure float64, before []float64) {
	if g == len(b.choice) {
		b.keep(measure)
		return
	}
	sums := make([]float64, len(before))
candidates:
	for _, i := range b.open[g] {
		measure := measure + b.Measures[g][i]
		if b.visits++; b.visits > mostVisits || measure+b.rest[g+1] > b.top {
			return
		}
		for j := range sums {
			if sums[j] = before[j] + b.Sums[j].Terms[g][i]; sums[j]+b.restSum[j][g+1] > b.limit {
				continue candidates
			}
		}
		if b.choice[g] = i; b.lagrange(g+1, measure, sums) > b.top || b.bans.forbid(b.choice, g) {
			continue
		}
		for _, local := range b.due[g] {
			if math.IsInf(b.limit, 1) {
				break
			}
			ratio, extra := b.ask(local, b.choice, b.limit)
			if measure += extra; ratio > b.limit || measure+b.rest[g+1] > b.top {
				continue candidates
			}
		}
		b.visit(g+1, measure, sums)
	}
}

func (b *bounds) keep(measure float64) {
	if b.visits += 20; b.isTried(b.choice) {
		return
	}
	at, _ := slices.BinarySearchFunc(b.found, measure, func(m measured, measure float64) int { return cmp.Compare(m.measure, measure) })
	if b.found = slices.Insert(b.found, at, measured{slices.Clone(b.choice), measure}); len(b.found) >= b.wanted {
		b.found = b.found[:b.wanted]
		b.top = b.found[b.wanted-1].measure * (1 - 1e-12)
	}
}
