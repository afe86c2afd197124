package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/internal/screen"
)

// Keys adds to the key of the N joint the forces on the slots and the bearing. Their checks set sums of those
// magnitudes against constant resistances, and the signs choose which are made.
func (l *supportRules) Keys() func(f *SupportForces, key *screen.Key) bool {
	ofJoint := l.welded.Keys()
	if ofJoint == nil {
		return nil
	}
	var welded HollowForces
	return func(f *SupportForces, key *screen.Key) bool {
		welded = l.jointForces(f)
		greater, balance := f.Chord[1], l.joint.balanceFace(&l.joint.faces[0], &welded)
		if math.Abs(f.Chord[0]) > math.Abs(greater) {
			greater = f.Chord[0]
		}
		key.Flag(f.stray)
		key.Forces(f.N, math.Abs(f.V), f.Brace.N, math.Abs(f.Chord[1]-f.Chord[0]), greater, math.Abs(balance.net()), welded.My, math.Abs(welded.Mz))
		return ofJoint(&welded, key)
	}
}
