package flange

import (
	"math"

	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/mitre"
	"github.com/kingpost-calc/kingpost/calc/internal/screen"
	"github.com/kingpost-calc/kingpost/calc/internal/splice"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Keys describes a combination by the forces on the flange and in the tube, and by what the bow of a strut makes of them.
//
// The plate, the bolts, the wall and the weld have constant resistances, and their effects grow with each of those
// sizes. The pull of a bowed strut may fall as its compression rises, so it is a size of its own. The bolts bear
// otherwise as their shear turns, so it must lie along one axis. A change of section has rules of its own.
func (l *Layout) Keys() func(f *splice.Forces, key *screen.Key) bool {
	if l.smaller >= 0 {
		return nil
	}
	var quiet sheet.Sheet
	count := core.Drawn(quiet, core.GroupTerms, "n", float64(len(l.plates[0].Group.Holes)))
	var first *splice.Forces
	var f splice.Forces
	return func(own *splice.Forces, key *screen.Key) bool {
		if first == nil {
			first = own
		}
		if f = *own; l.Crank > 0 {
			f = l.onCut(quiet, f)
			key.Forces(own.N, math.Abs(own.Vy), math.Abs(own.Vz), math.Abs(own.T), math.Abs(own.My), math.Abs(own.Mz))
		}
		if f.T != 0 || f.Vy != 0 && f.Vz != 0 || f.Section != first.Section || f.Steel != first.Steel {
			return false
		}
		key.Flag(f.Unknown)
		key.Forces(f.N, f.Vy, f.Vz, math.Abs(f.My), math.Abs(f.Mz))
		for axis := range f.Bows {
			if key.Flag(f.Bowed(axis)); f.Bows[axis] != first.Bows[axis] {
				return false
			}
		}
		for _, plate := range l.plates {
			key.Flag(mitre.Slender(plate.Section, plate.Tube.Fy, own.N, own.My, own.Mz))
			if f.Bowed(0) || f.Bowed(1) {
				var load Load
				moments := l.withBow(quiet, plate, count, Effect(quiet, "N_Ed", f.N), &f, &load)
				key.Forces(load.Pull.V, load.Wall.V, math.Abs(moments[0]), math.Abs(moments[1]))
			}
		}
		return true
	}
}
