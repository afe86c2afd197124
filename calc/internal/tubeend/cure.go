package tubeend

import (
	"fmt"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
)

// tongueAlterations tries a thicker or wider tongue, and larger welds. Of picks the tongue out of its fitting.
func tongueAlterations[T any](end T, width float64, of func(*T) *Tongue) [][]core.Alteration[T] {
	own := of(&end)
	return [][]core.Alteration[T]{
		core.Vary(end, core.Thicker(own.T), func(e *T, t float64) string {
			of(e).T = t
			return fmt.Sprintf("a tongue of %g mm", t)
		}),
		core.Vary(end, core.Above(width, 20), func(e *T, width float64) string {
			of(e).Width = width
			return fmt.Sprintf("a tongue %g mm wide", width)
		}),
		core.Vary(end, core.Above(own.Weld.Throat, 1), func(e *T, throat float64) string {
			of(e).Weld.Throat = throat
			return fmt.Sprintf("welds of %g mm", throat)
		}),
	}
}

// slotAlterations adds longer welds than the ones that are laid.
func slotAlterations[T any](end T, l *core.LaidLap, of func(*T) *Slotted) [][]core.Alteration[T] {
	length := l.Tongue.(interface{ slotLength() float64 }).slotLength()
	longer := core.Vary(end, slices.Concat(core.Above(length, 20), core.Above(length+80, 50)), func(e *T, length float64) string {
		of(e).Length = length
		return fmt.Sprintf("a slot %g mm long", length)
	})
	return append(tongueAlterations(end, l.High-l.Low, func(e *T) *Tongue { return &of(e).Tongue }), longer)
}

func asFittings[T any, P interface {
	*T
	core.Fitting
}](all [][]core.Alteration[T]) [][]core.Alteration[core.Fitting] {
	fittings := make([][]core.Alteration[core.Fitting], len(all))
	for i, series := range all {
		for k := range series {
			fittings[i] = append(fittings[i], core.Alteration[core.Fitting]{What: series[k].What, To: P(&series[k].To)})
		}
	}
	return fittings
}

// Alterations tries another tongue, larger welds and a longer slot.
func (f *Slotted) Alterations(l *core.LaidLap) [][]core.Alteration[core.Fitting] {
	return asFittings(slotAlterations(*f, l, func(e *Slotted) *Slotted { return e }))
}

// On leaves the end as it is.
func (f *Slotted) On(float64) core.Fitting { return f }

// Alterations tries another tongue, larger welds and a thicker cap.
func (f *Tee) Alterations(l *core.LaidLap) [][]core.Alteration[core.Fitting] {
	caps := core.Vary(*f, core.Thicker(f.Cap), func(e *Tee, t float64) string {
		e.Cap = t
		return fmt.Sprintf("a cap of %g mm", t)
	})
	return asFittings(append(tongueAlterations(*f, l.High-l.Low, func(e *Tee) *Tongue { return &e.Tongue }), caps))
}

// On leaves the end as it is.
func (f *Tee) On(float64) core.Fitting { return f }

func largerPins[T any](part T, of func(*T) *Pin) []core.Alteration[T] {
	d := of(&part).D
	return core.Vary(part, slices.Concat(core.Above(d, 2), core.Above(d+8, 5)), func(part *T, d float64) string {
		pin := of(part)
		if pin.Hole > 0 {
			pin.Hole += d - pin.D
		}
		pin.D = d
		return fmt.Sprintf("a pin of %g mm", d)
	})
}

// Alterations tries what a slotted end does, and a larger pin.
func (f *Fork) Alterations(l *core.LaidLap) [][]core.Alteration[core.Fitting] {
	pins := largerPins(*f, func(e *Fork) *Pin { return &e.Pin })
	return asFittings(append(slotAlterations(*f, l, func(e *Fork) *Slotted { return &e.Slotted }), pins))
}

// On opens the fork for another plate.
func (f *Fork) On(plate float64) core.Fitting {
	opened := *f
	opened.Plate = plate
	return &opened
}

// Changes tries a larger pin, and thicker plates.
func (l *pinLayout) Changes() []driver.Series[PinForces] {
	j := l.typed
	return core.Tried([][]core.Alteration[PinJoint]{
		largerPins(j, func(j *PinJoint) *Pin { return &j.Pin }),
		core.Vary(j, core.Thicker(j.Inner.T), func(j *PinJoint, t float64) string {
			j.Inner.T = t
			return fmt.Sprintf("an inner plate of %g mm", t)
		}),
		core.Vary(j, core.Thicker(j.Outer.T), func(j *PinJoint, t float64) string {
			j.Outer.T = t
			return fmt.Sprintf("outer plates of %g mm", t)
		}),
		core.Vary(j, []bool{true}, func(j *PinJoint, _ bool) string {
			j.Inner.End, j.Inner.Side, j.Outer.End, j.Outer.Side = 0, 0, 0, 0
			return "a and c left out"
		}),
	}, func(j PinJoint) (driver.Joint[PinForces], error) { return j.LayOut(l.set) })
}

// Changes tries other bolts, another end and thicker covers, in the same place.
func (j *SpliceLayout) Changes() []driver.Series[frame.Forces] {
	typed := *j.typed
	all := append(slotAlterations(typed, j.lap, func(s *Splice) *Slotted { return &s.End }),
		core.Vary(typed, core.Thicker(j.cover.T), func(s *Splice, t float64) string {
			s.Cover = t
			return fmt.Sprintf("covers of %g mm", t)
		}))
	for _, series := range j.lap.Alterations(core.LappedMember{Lap: typed.Lap}) {
		all = append(all, core.Vary(typed, series, func(s *Splice, change core.Alteration[core.LappedMember]) string {
			s.Lap = change.To.Lap
			return change.What
		}))
	}
	return core.Tried(all, func(s Splice) (driver.Joint[frame.Forces], error) {
		l, err := s.LayOut(j.lap.Section, j.lap.LappedMember.Steel, j.strut, j.set)
		if err == nil {
			l.place = j.place
		}
		return l, err
	})
}
