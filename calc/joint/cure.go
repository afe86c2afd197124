package joint

import (
	"fmt"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// ChangesTo tries another plate, weld or chord, and other fastenings or sections for the members that fail.
func (l *gussetLayout) ChangesTo(failing []string) []driver.Series[GussetForces] {
	j := *l.Gusset
	var all [][]core.Alteration[Gusset]
	for _, series := range (core.Lapped{T: j.Plate.T, Members: j.Members}).Alterations(l.plate.Laps, failing) {
		all = append(all, core.Vary(j, series, func(j *Gusset, change core.Alteration[core.Lapped]) string {
			j.Plate.T, j.Members = change.To.T, change.To.Members
			return change.What
		}))
	}
	length := l.weldedEdge().Length()
	all = append(all, core.Vary(j, slices.Concat(core.Above(length, 50), core.Above(length+200, 100)), func(j *Gusset, length float64) string {
		j.Plate.Length = length
		return fmt.Sprintf("a plate %g mm long", length)
	}), core.Vary(j, core.Above(j.Plate.Weld.Throat, 1), func(j *Gusset, throat float64) string {
		j.Plate.Weld.Throat = throat
		return fmt.Sprintf("welds of %g mm to the chord", throat)
	}), core.Vary(j, core.Stouter(j.Chord), func(j *Gusset, sec *section.Section) string {
		j.Chord = sec
		return "a chord of " + sec.Name
	}))
	return core.Tried(all, func(j Gusset) (driver.Joint[GussetForces], error) { return j.layOut(l.set) })
}

// Changes tries thicker plates, and other fastenings. All the members have the same.
func (e *angleEnds) Changes() []driver.Series[[]LapForces] {
	j := *e.typed
	all := [][]core.Alteration[AngleJoint]{core.Vary(j, core.Thicker(j.Plate.T), func(j *AngleJoint, t float64) string {
		j.Plate.T = t
		return fmt.Sprintf("a plate of %g mm", t)
	})}
	for _, series := range e.laps[0].Alterations(LappedMember{Lap: j.Lap}) {
		all = append(all, core.Vary(j, series, func(j *AngleJoint, change core.Alteration[LappedMember]) string {
			j.Lap = change.To.Lap
			return change.What
		}))
	}
	return core.Tried(all, e.again)
}

// Changes tries thicker covers and other bolts, at the web, at the flanges, or failing those at both.
func (l *spliceLayout) Changes() []driver.Series[spliceForces] {
	j := *l.CoverSplice
	web, flange := j.Web.alterations(), j.Flange.alterations()
	var all [][]core.Alteration[CoverSplice]
	for i := range web {
		series := core.Vary(j, flange[i], func(j *CoverSplice, change core.Alteration[Covered]) string {
			j.Flange = change.To
			return change.What + " at the flanges"
		})
		series = append(series, core.Vary(j, web[i], func(j *CoverSplice, change core.Alteration[Covered]) string {
			j.Web = change.To
			return change.What + " at the web"
		})...)
		for step := range min(len(web[i]), len(flange[i])) {
			both := core.Alteration[CoverSplice]{What: flange[i][step].What + " at the flanges and " + web[i][step].What + " at the web", To: j}
			both.To.Flange, both.To.Web = flange[i][step].To, web[i][step].To
			series = append(series, both)
		}
		all = append(all, series)
	}
	return core.Tried(all, func(j CoverSplice) (driver.Joint[spliceForces], error) {
		trial, err := j.layOut(l.section, l.Steel, l.set)
		if err == nil {
			trial.place = l.place
		}
		return trial, err
	})
}

func (c Covered) alterations() [][]core.Alteration[Covered] {
	return [][]core.Alteration[Covered]{
		core.Vary(c, core.Thicker(c.Cover.T), func(c *Covered, t float64) string {
			c.Cover.T = t
			return fmt.Sprintf("covers of %g mm", t)
		}),
		core.Vary(c, []int{1, 2, 3, 4}, func(c *Covered, more int) string {
			c.Grid = core.MoreRows(c.Grid, more)
			return core.Rows(more)
		}),
		core.Vary(c, core.LargerBolts(c.Bolts.Size), func(c *Covered, size string) string {
			c.Bolts.Size = size
			return size + " bolts"
		}),
		core.Vary(c, core.StrongerBolts(c.Bolts.Class), func(c *Covered, class string) string {
			c.Bolts.Class = class
			return "bolts of class " + class
		}),
	}
}

// Changes tries each plate, weld and tube of a support in turn.
func (r *supportRules) Changes() []driver.Series[SupportForces] {
	j := *r.Support
	size := func(what string, values func(float64) []float64, of func(*Support) *float64) []core.Alteration[Support] {
		return core.Vary(j, values(*of(&j)), func(j *Support, value float64) string {
			*of(j) = value
			return fmt.Sprintf(what, value)
		})
	}
	tube := func(what string, of func(*Support) *HollowMember) []core.Alteration[Support] {
		return core.Vary(j, core.Stouter(of(&j).Section), func(j *Support, sec *section.Section) string {
			of(j).Section = sec
			return what + sec.Name
		})
	}
	throats := func(throat float64) []float64 { return core.Above(throat, 1) }
	lengths := func(length float64) []float64 { return core.Above(length, 25) }
	all := [][]core.Alteration[Support]{
		core.Vary(j, core.Thicker(j.Gusset.T), func(j *Support, t float64) string {
			j.Gusset.T, j.Gusset.Slot = t, t+j.slot()-j.Gusset.T
			return fmt.Sprintf("a gusset of %g mm, with slots to match", t)
		}),
		size("a base plate of %g mm", core.Thicker, func(j *Support) *float64 { return &j.Base.T }),
		size("a cap plate of %g mm", core.Thicker, func(j *Support) *float64 { return &j.Cap.T }),
		size("limit plates of %g mm", core.Thicker, func(j *Support) *float64 { return &j.Limits.T }),
		size("a toe %g mm wide", lengths, func(j *Support) *float64 { return &j.Toe.Width }),
		size("welds of %g mm at the base plate", throats, func(j *Support) *float64 { return &j.Base.Throat }),
		size("welds of %g mm at the cap plate", throats, func(j *Support) *float64 { return &j.Cap.Throat }),
		size("welds of %g mm at the limit plates", throats, func(j *Support) *float64 { return &j.Limits.Throat }),
		core.Vary(j, core.LargerBolts(j.Bolts.Size), func(j *Support, size string) string {
			j.Bolts.Size = size
			return size + " bolts"
		}),
		core.Vary(j, []bool{true}, func(j *Support, _ bool) string {
			j.Throat = 0
			return "the throat of the N joint left out, for welds of full strength"
		}),
		tube("a chord of ", func(j *Support) *HollowMember { return &j.Chord }),
		tube("a brace of ", func(j *Support) *HollowMember { return &j.Brace }),
		tube("a stub of ", func(j *Support) *HollowMember { return &j.Stub }),
	}
	for i, name := range [3]string{"chord", "stub", "brace"} {
		weld := func(j *Support) *SlotWeld { return [3]*SlotWeld{&j.ChordWeld, &j.StubWeld, &j.BraceWeld}[i] }
		all = append(all,
			size("welds of %g mm in the slot of the "+name, throats, func(j *Support) *float64 { return &weld(j).Throat }),
			size("welds %g mm long in the slot of the "+name, lengths, func(j *Support) *float64 { return &weld(j).Length }))
	}
	return core.Tried(all, func(j Support) (driver.Joint[SupportForces], error) {
		l, err := j.layOut(r.set)
		return &supportRules{supportLayout: l}, err
	})
}
