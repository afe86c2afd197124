package sizing

import (
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// Choice holds the index of a candidate for each group.
type Choice []int

func (c Choice) key() string { return fmt.Sprint([]int(c)) }

// Problem is a search. Try and Extra are called from several goroutines.
type Problem struct {
	Measures [][]float64 // by group, of each candidate, in rising order
	Kinds    [][]int     // by group, of each candidate, for the ties of a forecast; may be nil
	Start    Choice      // the answer is no worse than this, if it passes
	Guess    Choice      // gives the first forecast; nil is Start
	Budget   int         // of trials, once a choice has passed

	// Try gives the greatest ratio of effect to what is allowed. The choice passes if that is at most one.
	Try func(Choice) float64
	// Forecast gives nil for a choice that cannot be analysed.
	Forecast func(Choice) *Forecast

	// The rest may be nil.

	// Extra is what a choice that has been tried adds to the measure of its candidates.
	Extra func(Choice) float64
	// Faults gives those of a choice that has been tried.
	Faults func(Choice) []Fault
	// Confirm has the last word on a choice that Try has passed. If it refuses one, Try must be stricter from then on.
	Confirm func(Choice) bool
	// Stopped ends the search early, with the best choice so far.
	Stopped  func() bool
	Progress func(done, total int)
}

// Solve gives the least choice that was found to pass, in which no group gains by its next lighter candidate.
// If none passes it gives the nearest, and false.
func (p *Problem) Solve() (Choice, bool) {
	const mostRefusals = 8
	s := &search{Problem: p, tried: map[string]float64{}, hopeless: map[string]map[uint64]float64{}}
	from := p.Guess
	if from == nil {
		from = p.Start
	}
	for range mostRefusals {
		s.converge(from)
		if from = s.best; !s.confirm() {
			continue
		}
		for !s.stopped() && (s.widen() || s.step()) {
		}
		if from = s.best; s.confirm() || s.stopped() {
			break
		}
	}
	if p.Progress != nil {
		p.Progress(1, 1)
	}
	if s.confirmed == nil {
		return from, false
	}
	return s.confirmed, true
}

// Lighter gives the choice with one group at its next lighter candidate, or nil if it has none.
func (p *Problem) Lighter(c Choice, group int) Choice {
	for i := c[group] - 1; i >= 0; i-- {
		if p.Measures[group][i] < p.Measures[group][c[group]] {
			lighter := slices.Clone(c)
			lighter[group] = i
			return lighter
		}
	}
	return nil
}

type search struct {
	*Problem
	tried     map[string]float64
	hopeless  map[string]map[uint64]float64 // by the name of a local requirement
	bans      bans
	best      Choice
	ratio     float64 // of the best
	total     float64 // its measure with the extra, if it passes
	confirmed Choice
	trials    int
	spent     int // of the budget

	latest   *table // the forecast that was last made
	latestOf Choice
}

func (s *search) passes() bool  { return s.best != nil && s.ratio <= 1 }
func (s *search) stopped() bool { return s.Stopped != nil && s.Stopped() }

func (s *search) measure(c Choice) (sum float64) {
	for g, i := range c {
		sum += s.Measures[g][i]
	}
	return sum
}

func (s *search) heaviest() (sum float64) {
	for _, measures := range s.Measures {
		sum += measures[len(measures)-1]
	}
	return sum
}

func (s *search) isTried(c Choice) bool {
	_, tried := s.tried[c.key()]
	return tried
}

// try runs some trials on all cores, and tells whether one gave a new best that passes.
func (s *search) try(choices ...Choice) (improved bool) {
	seen := map[string]bool{}
	choices = slices.DeleteFunc(slices.Clone(choices), func(c Choice) bool {
		again := seen[c.key()]
		seen[c.key()] = c != nil
		return c == nil || again || s.isTried(c)
	})
	ratios := make([]float64, len(choices))
	parallel.For(len(choices), func(i int) {
		if ratios[i] = math.Inf(1); len(choices) == 1 || !s.stopped() {
			ratios[i] = s.Try(choices[i])
		}
	})
	for i, c := range choices {
		s.tried[c.key()] = ratios[i]
		passes, total := ratios[i] <= 1, s.measure(c)
		if passes && s.Extra != nil {
			total += s.Extra(c)
		} else if !math.IsInf(ratios[i], 1) && s.Faults != nil {
			s.bans.note(c, s.Faults(c))
		}
		if !s.passes() && (s.best == nil || ratios[i] < s.ratio) || passes && total < s.total*(1-1e-12) {
			s.best, s.ratio, s.total, improved = c, ratios[i], total, passes
		}
	}
	if s.trials += len(choices); s.Progress != nil {
		s.Progress(s.trials, s.trials+max(1, s.Budget-s.spent))
	}
	return improved
}

// confirm is false if the best choice is refused. Then no trial that has passed stands.
func (s *search) confirm() bool {
	if !s.passes() || s.confirmed != nil && slices.Equal(s.best, s.confirmed) {
		return true
	}
	if s.Confirm == nil || s.Confirm(s.best) {
		s.confirmed = s.best
		return true
	}
	for key, ratio := range s.tried {
		if ratio <= 1 {
			delete(s.tried, key)
		}
	}
	s.best, s.latestOf, s.spent = nil, nil, s.spent/2
	return false
}

// forecast gives nil for a choice that cannot be analysed.
func (s *search) forecast(c Choice) *table {
	if !slices.Equal(c, s.latestOf) {
		s.latest, s.latestOf = nil, c
		if f := s.Forecast(c); f != nil {
			s.latest = s.newTable(f)
		}
	}
	return s.latest
}

// converge analyses again under the choice that the last analysis asks for. If none passes, it asks for more reserve.
func (s *search) converge(at Choice) {
	const rounds = 8
	reserves := []float64{0.98, 0.95, 0.9, 0.8, 0.6, 0.3}
	s.try(at)
	if !slices.Equal(at, s.Start) {
		s.try(s.Start)
	}
	s.try(s.confirmed)
	for round, limit := 0, 1.0; !s.stopped(); round++ {
		t := s.forecast(at)
		if t == nil {
			break
		}
		next := t.lightest(limit)
		if next == nil {
			if !s.passes() {
				s.try(t.strongest())
			}
			break
		}
		again := s.isTried(next)
		s.try(next)
		if at = next; again || round >= rounds {
			if s.tried[next.key()] <= 1 || len(reserves) == 0 {
				break
			}
			limit, reserves = reserves[0], reserves[1:]
		}
	}
	s.raise()
}

// raise makes all the groups heavier together, until a choice passes or they are at their heaviest.
func (s *search) raise() {
	from := s.best
	for rise, topped := 1, false; !s.passes() && !topped && !s.stopped(); rise += 1 + rise/2 {
		c := slices.Clone(from)
		topped = true
		for g := range c {
			last := len(s.Measures[g]) - 1
			c[g], topped = min(c[g]+rise, last), topped && c[g]+rise >= last
		}
		s.try(c)
	}
}

// widen tries the lighter choices that the forecast passes, and then those that it fails by ever more. It ends when one
// passes, when the budget is spent, or when the margin is well beyond any error that the forecast has shown.
func (s *search) widen() bool {
	const batch = 2 // fixed, so that the answer does not depend on the cores
	t := s.forecast(s.best)
	if t == nil {
		t = s.newTable(&Forecast{})
	}
	b, doubt := newBounds(t), 0.04
	if !s.passes() {
		doubt = 0.08
	}
	for _, margin := range [...]float64{0, 0.01, 0.02, 0.04, 0.08, 0.15, 0.3, 0.6, 1.2, math.Inf(1)} {
		for until := min(s.Budget, s.spent+s.Budget/3+1); s.spent < until && margin <= 4*doubt && !s.stopped(); {
			some := b.least(1+margin, batch)
			if some == nil {
				break
			}
			if s.spent += len(some); s.try(some...) {
				return true
			}
			for _, c := range some {
				if ratio := s.tried[c.key()]; ratio < 1+margin/2 {
					foreseen, _ := t.judge(c, 1+margin)
					doubt = max(doubt, min(foreseen, 1+margin)-ratio)
				}
			}
		}
	}
	return false
}

// step tries each group at its next lighter candidate. If that gains, the forecast has missed something, and the best
// may be far off.
func (s *search) step() (improved bool) {
	for s.passes() && !s.stopped() {
		steps := make([]Choice, len(s.best))
		for g := range steps {
			steps[g] = s.Lighter(s.best, g)
		}
		if !s.try(steps...) {
			break
		}
		for improved = true; s.stride(); {
		}
	}
	return improved
}

// stride tries each group, and all together, some shares of the way down to the lightest that would pass by itself.
func (s *search) stride() bool {
	t := s.forecast(s.best)
	if t == nil {
		return false
	}
	shares := []float64{0, 0.5, 0.8}
	var strides []Choice
	together := make([]Choice, len(shares))
	for n := range together {
		together[n] = slices.Clone(s.best)
	}
	for g, now := range s.best {
		open := slices.DeleteFunc(upTo(now), func(i int) bool { return t.alone(g, i, 1) > 1 })
		for n, share := range shares {
			if len(open) > 0 {
				one := slices.Clone(s.best)
				one[g] = open[int(share*float64(len(open)))]
				strides, together[n][g] = append(strides, one), one[g]
			}
		}
	}
	return s.try(together...) || s.try(strides...)
}
