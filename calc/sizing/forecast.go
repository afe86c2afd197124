package sizing

import (
	"cmp"
	"math"
	"slices"
)

// Forecast tells what other choices would give, from the analysis of one.
type Forecast struct {
	Locals []Local
	Sums   []Sum
	// Ties are sets of groups that are likely to pass only if their candidates are of one kind, as along a welded chord.
	Ties [][]int
}

// Local is a requirement that depends on a few groups, as those of members and joints do.
type Local struct {
	Groups []int // in rising order
	// Ratio reads only those groups of the choice. It may stop at the first ratio that is over the limit.
	Ratio func(c Choice, limit float64) float64
	// Priced takes the place of Ratio where meeting the limit may add to the measure, as a stiffening plate does.
	Priced func(c Choice, limit float64) (ratio, extra float64)
	// Slow has it asked only of a whole choice that meets all the others.
	Slow bool
	// Name, if it is given, is the same in every forecast. What one fails by far is not asked of the next.
	Name string
}

// Sum is a requirement that every group adds to, as a deflection is.
type Sum struct {
	Base  float64
	Terms [][]float64 // by group and candidate
}

func (s *Sum) at(c Choice) float64 {
	sum := s.Base
	for g, i := range c {
		sum += s.Terms[g][i]
	}
	return sum
}

// byFar is how many times its limit a ratio must be, for no later forecast to be expected to pass it.
const byFar = 1.25

// answer is what a local requirement said of one choice, under the limit that it was given.
type answer struct{ ratio, extra, limit float64 }

// serves tells whether the answer holds under another limit. A failure may have stopped short of the worst ratio, and
// an extra may be needless under a wider limit or too little under a narrower one.
func (a answer) serves(limit float64, priced bool) bool {
	switch {
	case a.limit == limit:
		return true
	case a.ratio > a.limit:
		return a.ratio > limit
	}
	return !priced || a.extra == 0 && a.ratio <= limit
}

// table remembers the answers of one forecast.
type table struct {
	*search
	*Forecast
	answers  []map[uint64]answer // by local, and the candidates of its groups
	hopeless []map[uint64]float64
	own      [][]int // by group, the locals that read no other
	all      []int   // the locals, the quickest first
	asked    int
	mostAsks int // once so many have been asked, every new choice fails
}

func (s *search) newTable(f *Forecast) *table {
	t := &table{search: s, Forecast: f, own: make([][]int, len(s.Measures))}
	for i, l := range f.Locals {
		if len(l.Groups) == 1 && !l.Slow {
			t.own[l.Groups[0]] = append(t.own[l.Groups[0]], i)
		}
		if l.Name != "" && s.hopeless[l.Name] == nil {
			s.hopeless[l.Name] = map[uint64]float64{}
		}
		t.answers, t.hopeless = append(t.answers, map[uint64]answer{}), append(t.hopeless, s.hopeless[l.Name])
	}
	t.all = upTo(len(f.Locals))
	t.quickestFirst(t.all)
	return t
}

// quickestFirst orders some locals: those of fewest groups first, and the slow ones last.
func (t *table) quickestFirst(locals []int) {
	work := func(i int) int {
		if t.Locals[i].Slow {
			return math.MaxInt
		}
		return len(t.Locals[i].Groups)
	}
	slices.SortStableFunc(locals, func(i, j int) int { return cmp.Compare(work(i), work(j)) })
}

// allow gives the next piece of work its own number of questions, so that a problem with no answer comes to an end.
func (t *table) allow(asks int) { t.mostAsks = t.asked + asks }

func (t *table) spentUp() bool { return t.asked >= t.mostAsks || t.stopped() }

// ask gives the ratio of a local requirement, and what it adds to the measure.
func (t *table) ask(i int, c Choice, limit float64) (ratio, extra float64) {
	l, key := &t.Locals[i], uint64(0)
	for _, g := range l.Groups {
		key = key*0x9E3779B97F4A7C15 + uint64(c[g]) + 1 // a clash could mislead a forecast, but never a trial
	}
	if a, known := t.answers[i][key]; known && a.serves(limit, l.Priced != nil) {
		return a.ratio, a.extra
	}
	if ratio := t.hopeless[i][key]; ratio > byFar*limit {
		return ratio, 0
	}
	if len(l.Groups) > 1 {
		if t.spentUp() {
			return math.Inf(1), 0
		}
		t.asked++
	}
	if l.Priced != nil {
		ratio, extra = l.Priced(c, limit)
	} else {
		ratio = l.Ratio(c, limit)
	}
	if t.answers[i][key] = (answer{ratio, extra, limit}); ratio > byFar && t.hopeless[i] != nil {
		t.hopeless[i][key] = ratio
	}
	return ratio, extra
}

// alone is the worst ratio of the requirements that depend on one group only. It stops at the first over the limit.
func (t *table) alone(group, candidate int, limit float64) (worst float64) {
	c := make(Choice, len(t.Measures))
	c[group] = candidate
	for _, i := range t.own[group] {
		ratio, _ := t.ask(i, c, limit)
		if worst = max(worst, ratio); worst > limit {
			break
		}
	}
	return worst
}

// judge gives the worst ratio of a whole choice, and its measure with the extras. It stops at the first over the limit.
func (t *table) judge(c Choice, limit float64) (worst, measure float64) {
	for j := range t.Sums {
		worst = max(worst, t.Sums[j].at(c))
	}
	measure = t.measure(c)
	for _, i := range t.all {
		if worst > limit {
			break
		}
		ratio, extra := t.ask(i, c, limit)
		worst, measure = max(worst, ratio), measure+extra
	}
	return worst, measure
}

// ceiling is the measure, as the forecast counts it, that a better choice must stay under.
func (t *table) ceiling() float64 {
	if !t.passes() {
		return math.Inf(1)
	}
	t.mostAsks += len(t.Locals)
	measure := t.measure(t.best)
	for i, l := range t.Locals {
		if l.Priced != nil {
			_, extra := t.ask(i, t.best, 1)
			measure += extra
		}
	}
	return measure * (1 - 1e-12)
}

// strongest gives each group its lightest candidate that passes by itself, or else the one that comes nearest.
func (t *table) strongest() Choice {
	c := make(Choice, len(t.Measures))
	for g := range c {
		if open := t.from(g, upTo(len(t.Measures[g])), 1); open != nil {
			c[g] = open[0]
			continue
		}
		least := math.Inf(1)
		for i := range t.Measures[g] {
			if ratio := t.alone(g, i, least); ratio < least {
				least, c[g] = ratio, i
			}
		}
	}
	return c
}

// from gives a group's candidates among some, from the first that passes by itself.
func (t *table) from(group int, among []int, limit float64) []int {
	first := slices.IndexFunc(among, func(i int) bool { return math.IsInf(limit, 1) || t.alone(group, i, limit) <= limit })
	if first < 0 {
		return nil
	}
	return among[first:]
}

// upTo gives the numbers from 0 to n - 1.
func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
