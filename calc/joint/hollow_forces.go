package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// mostArms is the number of members that a hollow joint can have.
const mostArms = 2 + hollowFaces*bracesOnFace

// moment is the bending moment of the analysis, as the node applies it to the member.
func (a *Arm) moment(f *frame.Forces) model.Vec {
	return a.Axes.Global(model.Vec{0, -f.My, f.Mz}).Scale(a.sense())
}

// bend passes on a moment that the node applies to the member, as values of its moment diagram.
func (a *Arm) bend(moment model.Vec, add func(arm *Arm, my, mz float64)) {
	my, mz := driver.EndMoments(a.Axes, a.End, moment)
	add(a, my, mz)
}

// design gives the forces at the node that the member is itself checked for.
func (a *Arm) design(s driver.State) frame.Forces {
	d := s.Design(a.Index)
	return d.At(float64(a.End) * d.Length)
}

// roundedOff gives the size of a moment, without round-off.
func roundedOff(moment float64, a *Arm) float64 {
	if math.Abs(moment) < 1e-6*a.Section.WelY {
		return 0
	}
	return math.Abs(moment)
}

// share shares out the moment of each eccentric face by I / L: among the chords in compression, or among all the
// members if the eccentricity is beyond its limits. That is 5.1.5(6) and (7).
func (n *hollowNode) share(r *frame.Response, add func(arm int, my, mz float64)) {
	var axial [mostArms]float64
	var buffer [mostArms]BraceForces
	braces := HollowForces{Braces: buffer[:len(n.arms)-n.chords]}
	for i := range n.arms {
		if axial[i] = n.arms[i].Forces(r).N; i >= n.chords {
			braces.Braces[i-n.chords].N = axial[i]
		}
	}
	for _, f := range n.gauges().eccentric {
		var stiffness [mostArms]float64
		total := 0.0
		for i := range n.arms {
			if arm := &f.arms[i]; arm.always || i < n.chords && axial[i] < -1e-6*n.arms[i].Section.A {
				stiffness[i], total = arm.stiffness, total+arm.stiffness
			}
		}
		moment := f.eccentricMoment(&braces)
		if total <= 0 || math.Abs(moment) <= 1e-6*n.arms[0].Section.WelY {
			continue
		}
		for i := range n.arms {
			if part := moment / total * stiffness[i]; part != 0 {
				add(i, part*f.arms[i].my, part*f.arms[i].mz)
			}
		}
	}
}

func (f *hollowFace) eccentric() bool {
	for _, t := range f.tubes {
		if math.Abs(f.offset(t)) > core.Hair {
			return true
		}
	}
	return false
}

// Eccentric tells whether the joint puts moments into the members.
func (n *hollowNode) Eccentric() bool {
	for k := 0; n.layout != nil && k < len(n.layout.faces); k++ {
		if n.layout.faces[k].eccentric() {
			return true
		}
	}
	return false
}

// Moments gives what the eccentricity adds to the moment diagram at an end of each member.
func (n *hollowNode) Moments(r *frame.Response, add func(arm *Arm, my, mz float64)) {
	if n.Eccentric() {
		n.share(r, func(i int, my, mz float64) { add(&n.arms[i], my, mz) })
	}
}

// forces reads the joint in one combination. The moments of the chord leave out one that the caller adds by itself.
func (n *hollowNode) forces(s driver.State, apart model.Vec) HollowForces {
	var added [mostArms][2]float64
	if !s.Designed() {
		n.share(s.Response, func(i int, my, mz float64) { added[i] = [2]float64{added[i][0] + my, added[i][1] + mz} })
	}
	into, gauges := HollowForces{Braces: make([]BraceForces, len(n.arms)-n.chords)}, n.gauges()
	var heldY, heldZ float64 // across the chord, by the braces and by shear in the chord: a load must do the rest
	for i := range n.arms {
		a, g := &n.arms[i], &gauges.arms[i]
		design := a.design(s)
		first, second := g.moments.of(design.My+added[i][0], design.Mz+added[i][1])
		if i >= n.chords {
			into.Braces[i-n.chords] = BraceForces{design.N, roundedOff(first, a), roundedOff(second, a)}
			y, z := g.across.of(design.N, 0)
			heldY, heldZ = heldY+y, heldZ+z
			continue
		}
		into.N[g.side] = design.N // which the moments of the joints leave as it is
		into.My = max(into.My, roundedOff(first-apart.Dot(g.about[0]), a))
		into.Mz = max(into.Mz, roundedOff(second-apart.Dot(g.about[1]), a))
		if gauges.cranked {
			design = core.Significant(design, a.Section)
			into.Shear, into.Torsion = max(into.Shear, math.Hypot(design.Vy, design.Vz)), max(into.Torsion, math.Abs(design.T))
		}
		d := s.Member(a.Index)
		from, to := d.At(g.near), d.At(g.far)
		y, z := g.across.of(to.Mz-from.Mz, to.My-from.My)
		heldY, heldZ = heldY+y, heldZ+z
	}
	into.Load = [2]float64{-heldY, -heldZ}
	return into
}
