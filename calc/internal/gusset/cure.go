package gusset

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
)

// ChangesTo tries a thicker plate, and other fastenings or sections for the members that fail.
func (l *Layout) ChangesTo(failing []string) []driver.Series[Forces] {
	typed := core.Lapped{T: l.Plate.T, Members: l.Members}
	if l.chord != nil {
		typed.Members = append(slices.Clone(l.Members), *l.Chord)
	}
	return core.Tried(typed.Alterations(l.plate.Laps, failing), func(changed core.Lapped) (driver.Joint[Forces], error) {
		j := *l.Joint
		if j.Plate.T, j.Members = changed.T, changed.Members[:len(l.Members)]; l.chord != nil {
			j.Chord = &changed.Members[len(l.Members)]
		}
		return j.LayOut(l.set)
	})
}
