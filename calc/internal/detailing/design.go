package detailing

import (
	"cmp"
	"math"
	"slices"
)

// Repair changes a design so that some places that fail, pass. It gives those at which nothing did.
func (d *Designer) Repair(design Design, failing []int) (repaired Design, stubborn []int) {
	repaired = slices.Clone(design)
	for _, place := range failing {
		s, v := d.Climb(place, design[place])
		if repaired[place] = s; v.Passes() {
			continue
		}
		if d.Welded {
			return repaired, []int{place}
		}
		if s, v = d.Any(place, s); !v.Passes() {
			repaired[place] = s
			return repaired, []int{place}
		}
		if shared := d.sharedDial(); shared < 0 || s[shared] == design[place][shared] {
			repaired[place] = s
		} else if fresh := d.afresh(place, false); fresh != nil {
			return fresh, nil
		} else {
			return repaired, []int{place}
		}
	}
	return repaired, nil
}

// afresh designs every place from the least setting, for one step of the shared dial after another until they grow
// dearer. It starts at the place that is likeliest to fail, and gives nil if no step serves them all.
func (d *Designer) afresh(hardest int, trimmed bool) (best Design) {
	least := math.Inf(1)
	for _, start := range d.starts() {
		design := make(Design, len(d.Places))
		for n := range design {
			place := (hardest + n) % len(design)
			s, v := d.Climb(place, start)
			if !v.Passes() {
				design, hardest = nil, place
				break
			}
			if design[place] = s; trimmed {
				design[place] = d.trim(place, s)
			}
		}
		switch {
		case design != nil && d.priceOf(design) < least:
			best, least = design, d.priceOf(design)
		case best != nil:
			return best
		}
	}
	return best
}

func (d *Designer) priceOf(design Design) (sum float64) {
	for place, s := range design {
		sum += d.Price(d.judge(place, s).Bill)
	}
	return sum
}

// Finish gives the cheapest design that it finds, with few different details. A further detail must save a tenth of
// the entry's price, and at least some sum. The design that it is given passes, and stands in if no other does.
func (d *Designer) Finish(passing Design, leastSaving float64) Design {
	design := d.afresh(0, true)
	if design == nil || d.priceOf(design) > d.priceOf(passing) {
		design = passing
	}
	return d.Unify(design, leastSaving)
}

// Unify gives places the same setting wherever that costs less than a further detail must save.
func (d *Designer) Unify(design Design, leastSaving float64) Design {
	design = slices.Clone(design)
	allowance := max(d.priceOf(design)/10, leastSaving)
	sets := design.Alike()
	slices.SortStableFunc(sets, func(a, b []int) int { return cmp.Compare(steps(design[a[0]]), steps(design[b[0]])) })
	// Each set joins the earlier one that costs least. What has been spent on a set counts against its next joining.
	var kept [][]int
	var spent []float64
	for _, set := range sets {
		with, least, joint := -1, allowance, Setting(nil)
		for k, other := range kept {
			s, more := d.join(design, slices.Concat(set, other), design[set[0]], design[other[0]])
			if more+spent[k] <= least {
				with, least, joint = k, more+spent[k], s
			}
		}
		if with < 0 {
			kept, spent = append(kept, set), append(spent, 0)
			continue
		}
		kept[with], spent[with] = slices.Concat(kept[with], set), least
		for _, place := range kept[with] {
			design[place] = joint
		}
	}
	return design
}

func steps(s Setting) (sum int) {
	for _, step := range s {
		sum += step
	}
	return sum
}

// join gives the setting that covers two, and what it adds to the price of some places. That is infinite if one fails.
func (d *Designer) join(design Design, places []int, a, b Setting) (Setting, float64) {
	s := slices.Clone(a)
	for k, dial := range d.Dials {
		if s[k] = max(a[k], b[k]); dial.Sparing && (a[k] == 0) != (b[k] == 0) {
			return nil, math.Inf(1)
		}
	}
	more := 0.0
	for _, place := range places {
		v := d.judge(place, s)
		if !v.Passes() {
			return nil, math.Inf(1)
		}
		more += d.Price(v.Bill) - d.Price(d.judge(place, design[place]).Bill)
	}
	return s, more
}
