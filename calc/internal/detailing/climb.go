package detailing

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/joint"
)

// Verdict is how a setting fares at one place.
type Verdict struct {
	Ratio       float64  // the greatest of effect over what is allowed
	Unbuildable bool     // its parts do not fit together
	Barred      int      // the checks that no smaller force would mend
	Excess      float64  // the sum of what the others are over by
	Faults      []string // the names of all those checks
	Why         string   // the reason of the first that is barred; it is only ever compared with another
	Bill        joint.Bill
	// Basis counts the combinations that a failure was judged in. It only grows, and then older failures are judged again.
	Basis int
}

// Passes tells whether nothing is wrong.
func (v *Verdict) Passes() bool { return !v.Unbuildable && len(v.Faults) == 0 }

func (v *Verdict) isBarred() bool { return v.Unbuildable || v.Barred > 0 }

func (v *Verdict) betterThan(other *Verdict) bool {
	const noticeable = 1e-4
	switch {
	case v.Unbuildable || other.Unbuildable:
		return !v.Unbuildable
	case v.Barred != other.Barred:
		return v.Barred < other.Barred
	}
	return v.Passes() || v.Excess < other.Excess-noticeable
}

// Designer chooses settings under one set of sections and forces. It serves one goroutine.
type Designer struct {
	*Menu
	Judge func(place int, s Setting) *Verdict
	Price func(joint.Bill) float64

	known map[judged]*Verdict
	basis map[int]int // by place
}

type judged struct {
	place   int
	setting string
}

func (d *Designer) judge(place int, s Setting) *Verdict {
	key := judged{place, s.Key()}
	if d.known == nil {
		d.known, d.basis = map[judged]*Verdict{}, map[int]int{}
	}
	if v := d.known[key]; v == nil || v.Basis < d.basis[place] && !v.Passes() && !v.Unbuildable {
		d.known[key] = d.Judge(place, s)
		d.basis[place] = max(d.basis[place], d.known[key].Basis)
	}
	return d.known[key]
}

// improves tells whether one setting does better than another, in the same combinations.
func (d *Designer) improves(place int, s, other Setting) bool {
	d.judge(place, s)
	before := d.judge(place, other)
	return d.judge(place, s).betterThan(before)
}

// Climb turns dials up until the joint passes, and leaves the shared ones as they are. If nothing passes, it gives the
// setting that came nearest.
func (d *Designer) Climb(place int, from Setting) (Setting, *Verdict) {
	return d.climb(place, from, -1)
}

// climb leaves one more dial as it is, unless that is -1.
func (d *Designer) climb(place int, at Setting, held int) (Setting, *Verdict) {
	// One fault can hide another, so a few turns may only exchange it for the next.
	const mostExchanges = 2
	v, first := d.judge(place, at), 0
	nearest := at
	for exchanges := 0; !v.Passes(); {
		var next, exchange Setting
		for n := 0; n < len(d.Dials) && next == nil; n++ {
			k := (first + n) % len(d.Dials)
			if dial := &d.Dials[k]; k == held || dial.Shared || !dial.mattersAt(place) || !dial.mayCure(v) {
				continue
			}
			better, other := d.turn(place, at, k)
			if next = better; next != nil {
				first = k
			} else if exchange == nil {
				exchange = other
			}
		}
		if next == nil && !d.Welded && !v.isBarred() && held < 0 {
			next = d.turnTogether(place, at)
		}
		if next == nil {
			if exchanges++; exchange == nil || exchanges > mostExchanges || d.Welded {
				break
			}
			next = exchange
		}
		if at, v = next, d.judge(place, next); d.improves(place, at, nearest) {
			nearest = at
		}
	}
	return nearest, d.judge(place, nearest)
}

func (d *Dial) mayCure(v *Verdict) bool {
	uncured := func(name string) bool { return !slices.Contains(d.Cures, name) }
	return d.Cures == nil || !v.Unbuildable && !slices.ContainsFunc(v.Faults, uncured)
}

// turn gives the lowest higher step of a dial that does better, or else one that is barred for another reason.
func (d *Designer) turn(place int, at Setting, dial int) (better, exchange Setting) {
	const patience = 2 // steps that can be built and do no good
	now, idle := d.judge(place, at), 0
	for step := at[dial] + 1; step < d.Dials[dial].Steps && idle < patience; step++ {
		s := at.with(dial, step)
		switch v := d.judge(place, s); {
		case d.improves(place, s, at):
			return s, nil
		case !v.isBarred():
			idle++
		case now.isBarred() && v.Unbuildable == now.Unbuildable && v.Barred <= now.Barred && v.Why != now.Why && exchange == nil:
			exchange = s
		}
	}
	return nil, exchange
}

// turnTogether turns two dials at once, or else all, for a fault that is that of the weaker of two parts. It gives nil if
// that does no better.
func (d *Designer) turnTogether(place int, at Setting) Setting {
	now := d.judge(place, at)
	var free []int
	for k := range d.Dials {
		if dial := &d.Dials[k]; !dial.Shared && dial.mattersAt(place) && dial.mayCure(now) && at[k]+1 < dial.Steps {
			free = append(free, k)
		}
	}
	var turns [][]int
	for n, k := range free {
		for _, other := range free[:n] {
			turns = append(turns, []int{other, k})
		}
	}
	for _, dials := range append(turns, free, slices.Concat(free, free)) {
		s := slices.Clone(at)
		for _, k := range dials {
			s[k] = min(s[k]+1, d.Dials[k].Steps-1)
		}
		if d.improves(place, s, at) {
			return s
		}
	}
	return nil
}

// trim makes a setting that passes cheaper. It turns each dial down, and others up if that then fails.
func (d *Designer) trim(place int, at Setting) Setting {
	price := func(s Setting) float64 { return d.Price(d.judge(place, s).Bill) }
	for trimmed := true; trimmed; {
		trimmed = false
		for k := range d.Dials {
			step := at[k] - 1
			for step > 0 && d.judge(place, at.with(k, step)).Unbuildable {
				step--
			}
			if d.Dials[k].Shared || step < 0 || d.judge(place, at.with(k, step)).Unbuildable {
				continue
			}
			lower := at.with(k, step)
			s, v := d.climb(place, lower, k)
			if v.Passes() && (price(s) < price(at) || price(s) == price(at) && slices.Equal(s, lower)) {
				at, trimmed = s, true
			}
		}
	}
	return at
}

func (m *Menu) sharedDial() int {
	return slices.IndexFunc(m.Dials, func(d Dial) bool { return d.Shared })
}

// starts gives the least setting for each step of the shared dial, of which a menu has at most one.
func (m *Menu) starts() (all []Setting) {
	least, shared := make(Setting, len(m.Dials)), m.sharedDial()
	if shared < 0 {
		return []Setting{least}
	}
	for step := range m.Dials[shared].Steps {
		all = append(all, least.with(shared, step))
	}
	return all
}

// Any looks for some setting that passes at a place, starting from a likely one. It turns the shared dial too, each way
// for as long as that helps.
func (d *Designer) Any(place int, likely Setting) (Setting, *Verdict) {
	nearest, verdict := d.Climb(place, likely)
	starts, shared := d.starts(), d.sharedDial()
	try := func(from Setting) bool {
		s, v := d.Climb(place, from)
		better := d.improves(place, s, nearest)
		if better {
			nearest, verdict = s, v
		}
		return better
	}
	now := 0
	if shared >= 0 {
		now = likely[shared]
	}
	if !verdict.Passes() { // a smaller detail may fit where this does not
		try(starts[now])
	}
	for _, way := range []int{-1, 1} {
		for step := now + way; step >= 0 && step < len(starts) && !verdict.Passes(); step += way {
			s := nearest.with(shared, step)
			if !d.judge(place, s).isBarred() && !d.improves(place, s, nearest) || !try(starts[step]) && way > 0 {
				break
			}
		}
	}
	return nearest, verdict
}
