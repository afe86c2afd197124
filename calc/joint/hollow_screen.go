package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/internal/screen"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// hollowKeys describes the combinations of one joint, so that those which another covers can be left out.
//
// The regime is the signs of the forces and the way in which they balance, and so fixes which checks are made. Within
// it, each utilisation is a sum or a greatest of terms of the form force / resistance. The forces are a brace's part as
// a K brace, its rest, its moments, and the forces in the gap. The resistances depend on the combination only through
// the stress in the chord, the weight of X action and the shear in the gap, and fall as each rises. So no utilisation
// falls as a size of the key grows, while the resistances are positive. A rule that breaks this must change the key.
type hollowKeys struct {
	*hollowRules
	forces HollowForces
	faces  []hollowFaceKeys
}

// hollowFaceKeys is a face with its geometry entered.
type hollowFaceKeys struct {
	hollowRun
	leastBeta sheet.Value
	unruled   [bracesOnFace][2]float64 // the moments above which a brace is not verified, in and out of plane
}

// Keys gives nil where the argument above does not hold: outside the range of validity a resistance may be negative, a
// mitre has rules of its own, and the factor of an XX joint depends on the ratio of two forces.
func (j *hollowRules) Keys() func(forces *HollowForces, key *screen.Key) bool {
	if j.invalid != "" || j.mitre != nil || !j.uniplanar() && len(j.tubes) == len(j.faces) {
		return nil
	}
	var quiet sheet.Sheet
	k := &hollowKeys{hollowRules: j, faces: make([]hollowFaceKeys, len(j.faces))}
	for at := range k.faces {
		face := &k.faces[at]
		face.hollowRun = hollowRun{hollowRules: j, hollowModes: j.modes(), forces: &k.forces, onFace: &j.faces[at]}
		face.enterGeometry(quiet)
		beta := wideBrace
		for i, t := range face.onFace.tubes {
			beta = min(beta, t.b/face.onFace.b0, t.h/face.onFace.b0)
			for plane, modulus := range [2]float64{t.wpl, t.wplAcross} {
				if face.unruled[i][plane] = math.Inf(1); face.noMomentRule(&face.braces[i], plane == 0) != "" {
					face.unruled[i][plane] = minorMoment * modulus * t.fy
				}
			}
		}
		face.leastBeta = quiet.Input(hollowSym.beta, beta)
	}
	return k.describe
}

func (k *hollowKeys) describe(forces *HollowForces, key *screen.Key) bool {
	k.forces = k.imagine(*forces)
	var balances [hollowFaces]hollowBalance
	k.classify(&k.forces, &balances)
	for at := range k.faces {
		face, first := &k.faces[at], &balances[at]
		if !face.describeChord(key) || !face.describeReading(first, key) {
			return false
		}
		other := k.otherReading(face.onFace, first)
		if key.Flag(other.weight > 0); other.weight > 0 && !face.describeReading(&other, key) {
			return false
		}
		for i, t := range face.onFace.tubes {
			brace := &k.forces.Braces[t.index]
			for plane, moment := range [2]float64{math.Abs(brace.InPlane), math.Abs(brace.OutOfPlane)} {
				key.Force(moment)
				key.Flag(moment > face.unruled[i][plane])
			}
		}
		if len(k.faces) == 2 {
			key.Force(first.net())
		}
	}
	if len(k.tubes) > len(k.faces) {
		key.Force(k.gapForce(&k.forces))
	}
	return true
}

// describeChord enters the stress by the factor of the narrowest brace. While that is 1, so are all the others.
func (r *hollowFaceKeys) describeChord(key *screen.Key) bool {
	var quiet sheet.Sheet
	r.enterChordStress(quiet)
	factor := 1.0
	switch r.hollowModes {
	case modesOnCHS:
		factor = r.prestressFactor.V
	case modesOnRHS:
		factor = r.rhsFactor(quiet, r.leastBeta).V
	}
	key.Force(1 / factor)
	return factor > 0
}

// describeReading gives up on three braces of one sign, of which any two may be the worst group, and on a brace that
// only partly faces another, which gains from that on a CHS.
func (r *hollowFaceKeys) describeReading(b *hollowBalance, key *screen.Key) bool {
	if b.facing > 0 && b.facing < 1 || b.across[0]*b.across[1] > 0 && b.across[0]*b.across[2] > 0 {
		return false
	}
	key.Choice(int(b.reading))
	key.Choice(int(b.rest))
	key.Flag(b.separate)
	key.Flag(b.share > 0)
	key.Flag(b.crossing == 1)
	key.Force(b.crossing)
	for i := range r.onFace.tubes {
		force, share := b.weight*b.across[i], b.shareOf(i)
		key.Flag(share == 1)
		key.Force(force * share)
		key.Force(force * (1 - share))
	}
	return true
}
