package sizing

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
)

// chain is groups in a row, with a joint between each and the next. A joint passes, fails, or passes at a price.
type chain struct {
	measures [][]float64
	prices   [][][]float64 // by joint, and the candidates on its two sides; negative fails
	tied     bool          // then every joint also needs both its candidates odd, or both even
}

func drawChain(t *rapid.T) (c chain) {
	groups, candidates := rapid.IntRange(2, 40).Draw(t, "groups"), rapid.IntRange(2, 7).Draw(t, "candidates")
	c.tied = rapid.Bool().Draw(t, "tied")
	price := rapid.SampledFrom([]float64{0, 0, 0, 0, -1, -1, 0.7, 2.5})
	for g := range groups {
		measures := rapid.SliceOfN(rapid.Float64Range(0.2, 2), candidates, candidates).Draw(t, "steps")
		for i := 1; i < candidates; i++ {
			measures[i] += measures[i-1]
		}
		if c.measures = append(c.measures, measures); g > 0 {
			c.prices = append(c.prices, rapid.SliceOfN(rapid.SliceOfN(price, candidates, candidates), candidates, candidates).Draw(t, "joint"))
		}
	}
	return c
}

func (c chain) price(joint, a, b int) float64 {
	if price := c.prices[joint][a][b]; price >= 0 && (!c.tied || a%2 == b%2) {
		return price
	}
	return math.Inf(1)
}

// least is by dynamic programming along the row.
func (c chain) least() float64 {
	best := c.measures[0]
	for joint := range c.prices {
		next := make([]float64, len(best))
		for b := range next {
			next[b] = math.Inf(1)
			for a := range best {
				next[b] = min(next[b], best[a]+c.price(joint, a, b)+c.measures[joint+1][b])
			}
		}
		best = next
	}
	least := math.Inf(1)
	for _, measure := range best {
		least = min(least, measure)
	}
	return least
}

func (c chain) extra(choice Choice) (sum float64) {
	for joint := range c.prices {
		sum += c.price(joint, choice[joint], choice[joint+1])
	}
	return sum
}

func (c chain) problem() *Problem {
	ratioOf := func(price float64) float64 { return map[bool]float64{true: 2, false: 0.5}[math.IsInf(price, 1)] }
	p := &Problem{Measures: c.measures, Start: make(Choice, len(c.measures)), Extra: c.extra}
	p.Try = func(choice Choice) float64 { return ratioOf(c.extra(choice)) }
	f := &Forecast{}
	for joint := range c.prices {
		f.Locals = append(f.Locals, Local{Groups: []int{joint, joint + 1}, Priced: func(choice Choice, _ float64) (ratio, extra float64) {
			price := c.price(joint, choice[joint], choice[joint+1])
			return ratioOf(price), min(price, 99)
		}})
	}
	if c.tied {
		f.Ties = [][]int{upTo(len(c.measures))}
		for range c.measures {
			p.Kinds = append(p.Kinds, []int{0, 1, 0, 1, 0, 1, 0})
		}
	}
	p.Forecast = func(Choice) *Forecast { return f }
	return p
}

func TestALongRowOfJointsGetsItsLeastChoice(t *testing.T) {
	seeded.Check(t, 150, func(t *rapid.T) {
		c := drawChain(t)
		choice, passes := c.problem().Solve()
		least := c.least()
		require.Equal(t, !math.IsInf(least, 1), passes)
		if passes {
			total := c.extra(choice)
			for g, i := range choice {
				total += c.measures[g][i]
			}
			assert.InEpsilon(t, least, total, 1e-9)
		}
	})
}

func TestARefusedChoiceIsNeverGiven(t *testing.T) {
	known, real := bars{[]float64{1, 1}, []float64{1, 1}, 99}, bars{[]float64{4, 2}, []float64{1, 1}, 99}
	p := known.problem()
	p.Try = func(c Choice) float64 { return known.ratio(c) }
	p.Forecast = func(c Choice) *Forecast { return known.problem().Forecast(c) }
	p.Confirm = func(c Choice) bool {
		known = real
		return real.ratio(c) <= 1
	}
	choice, passes := p.Solve()
	assert.True(t, passes)
	assert.Equal(t, Choice{4, 2}, choice, "areas of 4.5 and 2.2")
}

func TestAStoppedSearchGivesTheBestThatHasPassed(t *testing.T) {
	b, trials := bars{[]float64{1, 1}, []float64{1, 1}, 99}, 0
	p := b.problem()
	p.Start, p.Stopped = Choice{5, 5}, func() bool { return trials > 0 }
	p.Try = func(c Choice) float64 {
		trials++
		return b.ratio(c)
	}
	choice, passes := p.Solve()
	assert.True(t, passes)
	assert.Equal(t, Choice{5, 5}, choice)
}
