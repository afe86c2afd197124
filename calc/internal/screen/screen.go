// Package screen spares a rule the combinations that cannot govern it.
//
// A rule describes a combination by a Key: its regime, which is all that steers the rule, and some sizes. The rule
// must prove that within one regime it makes the same checks, and that none gets better as any size grows. A
// combination that an earlier one covers in every size can then replace no verdict, since a sheet keeps the first of
// equal ones. So leaving it out changes no utilisation, no governing combination and no order of checks.
package screen

import (
	"bytes"
	"math"
	"sync/atomic"
)

// Off makes every rule take every combination. Tests set it, to show that the results are the same.
var Off atomic.Bool

// Key is what one combination asks of a rule.
type Key struct {
	regime []byte
	sizes  []float64
}

// Reset empties the key, and keeps its memory.
func (k *Key) Reset() { k.regime, k.sizes = k.regime[:0], k.sizes[:0] }

// Choice adds a number below 256 to the regime.
func (k *Key) Choice(choice int) { k.regime = append(k.regime, byte(choice)) }

// Flag adds a condition to the regime.
func (k *Key) Flag(holds bool) {
	if holds {
		k.Choice(1)
	} else {
		k.Choice(0)
	}
}

// Force adds a size. Its sign, and whether it is zero, go to the regime. A NaN covers nothing, and nothing covers it.
func (k *Key) Force(force float64) {
	sign := 0
	if force > 0 {
		sign = 1
	} else if force < 0 {
		sign = 2
	}
	k.regime, k.sizes = append(k.regime, byte(sign)), append(k.sizes, math.Abs(force))
}

// Forces adds several.
func (k *Key) Forces(forces ...float64) {
	for _, force := range forces {
		k.Force(force)
	}
}

// Bounds on what is remembered, and so on the time of a search. To forget a combination only costs time.
const (
	mostRegimes = 64
	mostRows    = 96
)

// Front remembers the combinations that have been checked and that no other covers. The zero value is empty.
type Front struct{ regimes []regime }

type regime struct {
	name []byte
	rows []float64 // the sizes of one combination after another
}

// Reset forgets all the combinations, and keeps the memory.
func (f *Front) Reset() { f.regimes = f.regimes[:0] }

// Covers tells whether an earlier combination covers this one. If none does, the caller must check it.
func (f *Front) Covers(k *Key) bool {
	if Off.Load() || len(k.sizes) == 0 {
		return false
	}
	r := f.regime(k.regime)
	if r == nil {
		return false
	}
	if r.covers(k.sizes) {
		return true
	}
	r.add(k.sizes)
	return false
}

// CoversBound is Covers for a bound on the sizes, which is never itself checked and so is not remembered.
func (f *Front) CoversBound(k *Key) bool {
	if Off.Load() || len(k.sizes) == 0 {
		return false
	}
	r := f.regime(k.regime)
	return r != nil && r.covers(k.sizes)
}

func (r *regime) covers(sizes []float64) bool {
	n := len(sizes)
	for at := 0; at < len(r.rows); at += n {
		if covers(r.rows[at:at+n], sizes) {
			r.promote(at, n)
			return true
		}
	}
	return false
}

func covers(a, b []float64) bool {
	for i, size := range b {
		if !(a[i] >= size) {
			return false
		}
	}
	return true
}

func (f *Front) regime(name []byte) *regime {
	for i := range f.regimes {
		if bytes.Equal(f.regimes[i].name, name) {
			return &f.regimes[i]
		}
	}
	n := len(f.regimes)
	switch {
	case n == mostRegimes:
		return nil
	case n < cap(f.regimes):
		f.regimes = f.regimes[:n+1]
	default:
		f.regimes = append(f.regimes, regime{})
	}
	r := &f.regimes[n]
	r.name, r.rows = append(r.name[:0], name...), r.rows[:0]
	return r
}

// promote halves the way to a row that has served.
func (r *regime) promote(at, n int) {
	if at == 0 {
		return
	}
	row, ahead := r.rows[at:at+n], r.rows[at/n/2*n:][:n]
	for i := range row {
		row[i], ahead[i] = ahead[i], row[i]
	}
}

// add drops the rows that the new one covers, and the last if there are too many.
func (r *regime) add(sizes []float64) {
	n, kept := len(sizes), 0
	for at := 0; at < len(r.rows); at += n {
		if row := r.rows[at : at+n]; !covers(sizes, row) {
			kept += copy(r.rows[kept:], row)
		}
	}
	r.rows = append(r.rows[:min(kept, (mostRows-1)*n)], sizes...)
}
