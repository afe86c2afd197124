package sizing

import (
	"cmp"
	"math"
	"slices"
)

// mostAsksToSolve limits the work of finding the least choice of one forecast.
const mostAsksToSolve = 60_000

// lightest gives the least choice that the forecast passes, or nil if none improves on the best.
//
// The local requirements are met exactly. Each sum is given a price, as in Lagrange's method, which is raised until the
// sum is met. What that leaves in hand is then spent one group at a time.
func (t *table) lightest(limit float64) Choice {
	t.allow(mostAsksToSolve)
	ceiling := t.ceiling()
	// Groups taken one by one give the prices nearly right, for little work.
	guess, prices := t.priced(make([]float64, len(t.Sums)), limit, func(prices []float64) Choice { return t.oneByOne(prices, limit) })
	if guess == nil {
		return nil
	}
	found, _ := t.priced(prices, limit, func(prices []float64) Choice {
		top := ceiling
		for j, price := range prices {
			top += price * (limit - t.Sums[j].Base)
		}
		return t.nested(t.weights(prices), limit, top)
	})
	if found == nil {
		return nil
	}
	t.allow(mostAsksToList)
	if found = t.spend(found, limit); !(t.valueOf(found, limit) < ceiling) {
		return nil
	}
	return found
}

// valueOf is the measure of a choice with its extras, or infinity if the forecast fails it.
func (t *table) valueOf(c Choice, limit float64) float64 {
	if ratio, measure := t.judge(c, limit); ratio <= limit {
		return measure
	}
	return math.Inf(1)
}

// weights are the measures with the priced terms of the sums.
func (t *table) weights(prices []float64) [][]float64 {
	weights := make([][]float64, len(t.Measures))
	for g := range weights {
		weights[g] = slices.Clone(t.Measures[g])
		for j, price := range prices {
			for i, term := range t.Sums[j].Terms[g] {
				weights[g][i] += price * term
			}
		}
	}
	return weights
}

func byWeight(weights []float64) []int {
	order := upTo(len(weights))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(weights[i], weights[j]) })
	return order
}

// oneByOne leaves out the requirements that join groups.
func (t *table) oneByOne(prices []float64, limit float64) (c Choice) {
	for g, weights := range t.weights(prices) {
		open := t.from(g, byWeight(weights), limit)
		if open == nil {
			return nil
		}
		c = append(c, open[0])
	}
	return c
}

// priced finds the lowest prices at which solve gives a choice that meets every sum.
func (t *table) priced(prices []float64, limit float64, solve func(prices []float64) Choice) (best Choice, at []float64) {
	const mostRises, halvings = 80, 7
	prices = slices.Clone(prices)
	for range mostRises {
		c := solve(prices)
		if c == nil {
			return nil, nil
		}
		j := t.mostExceeded(c, limit)
		if j < 0 {
			best = c
			break
		}
		prices[j] = max(1.4*prices[j], t.measure(c)/50)
	}
	if best == nil || slices.Max(append(prices, 0)) == 0 {
		return best, prices
	}
	at = prices
	low, high, share := 0.0, 1.0, 0.0
	for range halvings {
		scaled := make([]float64, len(prices))
		for j := range scaled {
			scaled[j] = share * prices[j]
		}
		if c := solve(scaled); c == nil || t.mostExceeded(c, limit) >= 0 {
			low = share
		} else if best, at, high = c, scaled, share; share == 0 {
			break
		}
		share = (low + high) / 2
	}
	return best, at
}

// mostExceeded gives the sum that is furthest over the limit, or -1.
func (t *table) mostExceeded(c Choice, limit float64) int {
	worst := -1
	for j := range t.Sums {
		if sum := t.Sums[j].at(c); sum > limit {
			worst, limit = j, sum
		}
	}
	return worst
}

// spend makes groups lighter, the greatest saving first, for as long as the forecast passes.
func (t *table) spend(c Choice, limit float64) Choice {
	for len(t.Sums) > 0 {
		var next Choice
		value := t.valueOf(c, limit)
		for g, now := range c {
			for i := 0; i < now && t.measure(c)-t.Measures[g][now]+t.Measures[g][i] < value; i++ {
				other := slices.Clone(c)
				if other[g] = i; t.mostExceeded(other, limit) >= 0 || t.alone(g, i, limit) > limit {
					continue
				}
				if less := t.valueOf(other, limit); less < value {
					next, value = other, less
				}
			}
		}
		if next == nil {
			break
		}
		c = next
	}
	return c
}
