package base

import (
	"fmt"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
)

// Changes tries a thicker or larger plate, other anchors, a larger weld and stronger concrete.
func (l *Layout) Changes() []driver.Series[frame.Forces] {
	return l.changes(func(trial *Layout) driver.Joint[frame.Forces] { return trial })
}

// Changes are those of a base that must still be rigid.
func (r rigid) Changes() []driver.Series[frame.Forces] {
	return r.changes(func(trial *Layout) driver.Joint[frame.Forces] { return rigid{trial} })
}

func (l *Layout) changes(as func(*Layout) driver.Joint[frame.Forces]) []driver.Series[frame.Forces] {
	d := l.typed
	thicker := func(d Detail, also string) []core.Alteration[Detail] {
		return core.Vary(d, core.Thicker(d.T), func(d *Detail, t float64) string {
			d.T = t
			return fmt.Sprintf("a plate of %g mm%s", t, also)
		})
	}
	anchors := core.Vary(d, core.LargerBolts(d.Anchors.Size), func(d *Detail, size string) string {
		d.Anchors.Size = size
		return size + " anchors"
	})
	// Both together are offered only if no thicker plate serves.
	plates := thicker(d, "")
	for _, larger := range anchors {
		plates = append(plates, thicker(larger.To, " and "+larger.What)...)
	}
	return core.Tried([][]core.Alteration[Detail]{
		plates, anchors,
		core.Vary(d, core.StrongerBolts(d.Anchors.Class)[:min(1, len(core.StrongerBolts(d.Anchors.Class)))], func(d *Detail, class string) string {
			d.Anchors.Class = class
			return "anchors of class " + class
		}),
		core.Vary(d, []float64{40, 80, 120, 200}, func(d *Detail, more float64) string {
			d.Length, d.Width = l.Length+more, l.Width+more
			return fmt.Sprintf("a plate %g mm long and %g mm wide", d.Length, d.Width)
		}),
		core.Vary(d, core.Above(d.Weld.Throat, 1), func(d *Detail, throat float64) string {
			d.Weld.Throat = throat
			return fmt.Sprintf("a weld of %g mm", throat)
		}),
		core.Vary(d, core.Above(d.Concrete, 5), func(d *Detail, strength float64) string {
			d.Concrete = strength
			return fmt.Sprintf("concrete: %g", strength)
		}),
		core.Vary(d, []bool{false}, func(d *Detail, inside bool) string {
			d.Inside, d.Count, d.Gauge, d.Length = &inside, 0, 0, 0
			return "four anchors outside the flanges, with their gauge and the plate's length left out"
		}),
	}, func(d Detail) (driver.Joint[frame.Forces], error) {
		d.Inside = new(l.inside && (d.Inside == nil || *d.Inside))
		trial, err := d.LayOut(l.column, l.shaft.Steel, false, l.set)
		return as(trial), err
	})
}
