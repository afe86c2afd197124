package member

import (
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/screen"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// checked is what a sheet has been given so far by the two costly rules, so that they can pass over lesser forces.
type checked struct {
	sheet     sheet.Sheet
	key       screen.Key
	stations  screen.Front
	equations [2]solvedEquation
}

// on forgets all that was given to another sheet, and tells whether anything may be left out of this one.
func (k *checked) on(s sheet.Sheet) bool {
	if s.Recording() || s == quiet {
		return false
	}
	if s != k.sheet {
		k.sheet, k.equations = s, [2]solvedEquation{}
		k.stations.Reset()
	}
	return true
}

// coveredStation tells whether an earlier station was as bad in each of N, M_y and M_z.
//
// Without holes, torque or high shear, and in one class, the resistances are constants. The linear sum then grows with
// each force. So does M / M_N,Rd about one axis, since M_N,Rd falls as n rises, and is positive while n < 1.
// The exponents of (6.41) rise with n, so that sum has no order, and nor has a slender tube that tension may hold.
func (c *checker) coveredStation(s sheet.Sheet, f *demand, at *frame.Station, x *crossSection) bool {
	plastic := x.class <= 2 && (c.Section.Hollow() || c.Section.Shape == section.I)
	if plastic && (x.m[0].V > 0 && x.m[1].V > 0 || !(x.n.V*c.gamma0.V < 0.999*c.area.V*c.fy.V)) ||
		x.class == 4 && c.Section.Shape == section.CHS || f.twisted() || c.holedAt(at) || !c.checked.on(s) {
		return false
	}
	if axis, _ := c.highShear(f, at); axis >= 0 {
		return false
	}
	return c.checked.stations.Covers(c.checked.station(x.class, at.N, &x.m))
}

func (k *checked) station(class int, n float64, m *[2]sheet.Value) *screen.Key {
	k.key.Reset()
	k.key.Choice(class)
	k.key.Forces(n, m[0].V, m[1].V)
	return &k.key
}

// coveredStations tells at once that an earlier station was as bad as the greatest N with the greatest moment. That
// holds where N has one sign, the moment has one axis, and nothing else differs from station to station.
func (c *checker) coveredStations(s sheet.Sheet, f *demand) bool {
	if f.tension.V > 0 && f.compression.V > 0 || f.moment[0].V > 0 && f.moment[1].V > 0 || !c.uniform.known || c.uniform.value == 4 ||
		c.classDependsOnForces() || c.eccentric(f) || f.twisted() || len(c.Detail.Holes) > 0 || c.fastenedBy(BoltedLeg) || !c.checked.on(s) {
		return false
	}
	greatest := frame.Station{Forces: frame.Forces{Vz: f.shear[0].V, Vy: f.shear[1].V}}
	if axis, _ := c.highShear(f, &greatest); axis >= 0 {
		return false
	}
	return c.checked.stations.CoversBound(c.checked.station(c.uniform.value, f.tension.V-f.compression.V, &f.moment))
}

// solvedEquation is (6.61) or (6.62) in the combination that governs it so far.
type solvedEquation struct {
	compression float64
	lcr         [2]float64
	uniform     [2]float64 // C_m times the moment, about each axis
	n, u        float64    // the first term, and the sum
}

// hasOrderedEquations is true where (6.61) and (6.62) are n + sum of k m by Table B.1 alone, on constant resistances
// and with no doubt. The member is hollow, keeps its class, cannot buckle sideways, and has no eccentricity or torque.
func (c *checker) hasOrderedEquations(f *demand) bool {
	return f.compression.V > 0 && c.Section.Hollow() && c.strong == 0 && !c.Detail.AnnexA && !c.canBuckleSideways() &&
		!c.classDependsOnForces() && !c.eccentric(f) && !f.twisted() && c.lengthDoubt(0) == "" && c.lengthDoubt(1) == "" &&
		(c.Section.Shape != section.CHS || c.uniformClass() < 4)
}

// coveredEquations tells whether neither equation can exceed what it has been found to give.
//
// Take a solved one with no less compression and no shorter lengths. Its n is at least ours times the ratio of the
// compressions, since chi falls with the length. Its k / C_m is at least ours, since that grows with n and with the
// slenderness, from 0.2 on. And our C_m is at most 1. So our sum is at most the bound below.
func (c *checker) coveredEquations(s sheet.Sheet, f *demand) bool {
	if !c.checked.on(s) || screen.Off.Load() {
		return false
	}
	for equation := range c.checked.equations {
		solved, ratio := &c.checked.equations[equation], 0.0
		if !(f.compression.V <= solved.compression && f.lcr[0] <= solved.lcr[0] && f.lcr[1] <= solved.lcr[1]) {
			return false
		}
		for axis, beyond := range c.bentBeyond(f, equation) {
			if m := max(f.moment[axis].V, beyond); m != 0 {
				ratio = max(ratio, m/solved.uniform[axis])
			}
		}
		if !(solved.n*f.compression.V/solved.compression+(solved.u-solved.n)*ratio <= solved.u) {
			return false
		}
	}
	return true
}

// noteEquation keeps an equation that hasOrderedEquations, if it is the worst so far.
func (c *checker) noteEquation(s sheet.Sheet, f *demand, b *beamColumn, equation int, u float64) {
	solved := &c.checked.equations[equation]
	if !c.checked.on(s) || !(u > solved.u) {
		return
	}
	next := solvedEquation{compression: f.compression.V, lcr: f.lcr, n: b.axial[equation].value.n.V, u: u}
	for axis, m := range b.m {
		if m.V > 0 && !(b.axial[axis].value.lambda.V >= 0.2) {
			return
		}
		next.uniform[axis] = b.cm[axis] * m.V
	}
	*solved = next
}
