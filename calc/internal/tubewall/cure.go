package tubewall

import (
	"fmt"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// changes tries a thicker tube, a larger weld, and a longer or thicker plate.
func (j Plate) changes(w *Wall) []driver.Series[Forces] {
	all := [][]core.Alteration[Plate]{
		core.Vary(j, core.Stouter(j.Tube), func(j *Plate, sec *section.Section) string {
			j.Tube = sec
			return "a chord of " + sec.Name
		}),
	}
	if j.Weld.Throat > 0 {
		all = append(all, core.Vary(j, core.Above(j.Weld.Throat, 1), func(j *Plate, throat float64) string {
			j.Weld.Throat = throat
			return fmt.Sprintf("welds of %g mm", throat)
		}))
	}
	if j.Member == nil {
		all = append(all, core.Vary(j, slices.Concat(core.Above(w.Length, 20), core.Above(w.Length+80, 50)), func(j *Plate, length float64) string {
			j.Length = length
			return fmt.Sprintf("a plate %g mm long", length)
		}), core.Vary(j, core.Thicker(j.T), func(j *Plate, t float64) string {
			j.T = t
			return fmt.Sprintf("a plate of %g mm", t)
		}))
	}
	return core.Tried(all, func(j Plate) (driver.Joint[Forces], error) { return j.LayOut(w.Annex) })
}

func (l *plateLayout) Changes() []driver.Series[Forces]   { return l.typed.changes(&l.Wall) }
func (l *sectionLayout) Changes() []driver.Series[Forces] { return l.typed.changes(&l.Wall) }
