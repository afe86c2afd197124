package sizing

import (
	"fmt"
	"slices"
)

// Fault is a requirement that a trial failed, with the groups that it mainly depends on.
type Fault struct {
	Groups []int // in rising order
	Ratio  float64
}

// bans are the parts of choices that have failed in several trials, by more than the other groups made any difference to.
// Many light choices share such a part, and to try each would spend the budget on one fault.
type bans struct {
	seen   map[string]*record
	banned map[int][]*record // by their last group
}

type record struct {
	groups, candidates []int
	least, greatest    float64
	first              int  // the candidate that the group which is left out first had
	varied             bool // it has been tried again, and with another of those
}

func (b *bans) note(c Choice, faults []Fault) {
	if b.seen == nil {
		b.seen, b.banned = map[string]*record{}, map[int][]*record{}
	}
	const gross = 2 // a greater ratio may stand for a limit that is broken, and not vary with what breaks it
	for _, fault := range faults {
		b.noteWithout(c, fault, -1)
		// A joint often fails at one brace, whatever the other is.
		for k := 0; k < len(fault.Groups) && len(fault.Groups) > 2 && fault.Ratio < gross; k++ {
			b.noteWithout(c, fault, fault.Groups[k])
		}
	}
}

// noteWithout notes the part of a fault that leaves out one of its groups, or none if that is -1.
func (b *bans) noteWithout(c Choice, fault Fault, without int) {
	r := &record{least: fault.Ratio, greatest: fault.Ratio}
	for _, g := range fault.Groups {
		if g == without {
			r.first = c[g]
		} else {
			r.groups, r.candidates = append(r.groups, g), append(r.candidates, c[g])
		}
	}
	key := fmt.Sprint(r.groups, r.candidates, without)
	known := b.seen[key]
	if known == nil {
		b.seen[key] = r
		return
	}
	known.least, known.greatest = min(known.least, fault.Ratio), max(known.greatest, fault.Ratio)
	known.varied = known.varied || without < 0 || r.first != known.first
	spread := known.greatest - known.least
	if without >= 0 { // that group may well matter, so it must have made hardly any difference
		spread *= 10
	}
	last := r.groups[len(r.groups)-1]
	if known.varied && known.least-1 > spread && !slices.Contains(b.banned[last], known) {
		b.banned[last] = append(b.banned[last], known)
	}
}

// forbid tells whether a choice has a banned part that ends at some group.
func (b *bans) forbid(c Choice, last int) bool {
next:
	for _, r := range b.banned[last] {
		for k, g := range r.groups {
			if c[g] != r.candidates[k] {
				continue next
			}
		}
		return true
	}
	return false
}
