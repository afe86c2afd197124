package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// armState is what the node and a member exert on each other.
type armState struct {
	frame.Forces
	share model.Vec // of the moment of the eccentricity, acting on the member
}

type armStates [2 + hollowFaces*bracesOnFace]armState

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

// states reads the forces, and shares out the moment of each eccentric face by I / L: among the chords in
// compression, or among all the members if the eccentricity is beyond its limits. That is 5.1.5(6) and (7).
func (n *hollowNode) states(r *frame.Response, states *armStates) {
	var buffer [len(states)]BraceForces
	braces := HollowForces{Braces: buffer[:len(n.arms)-n.chords]}
	for i := range n.arms {
		states[i] = armState{Forces: n.arms[i].Forces(r)}
		if i >= n.chords {
			braces.Braces[i-n.chords].N = states[i].N
		}
	}
	for k := range n.layout.faces {
		f := &n.layout.faces[k]
		if !f.eccentric() {
			continue
		}
		normal := n.normalOf(&n.arms[n.chords+f.tubes[0].index])
		var stiffness [len(states)]float64
		total := 0.0
		for i := range n.arms {
			// A brace in another plane takes no share, since part of that would be torsion, which is not passed on.
			a := &n.arms[i]
			inPlane := i < n.chords || math.Abs(a.Away.Dot(normal)) < math.Sin(samePlane*hollowRadian)
			if !f.centred() && inPlane || i < n.chords && states[i].N < -1e-6*a.Section.A {
				y, z := a.Axes.Y.Dot(normal), a.Axes.Z.Dot(normal)
				stiffness[i] = (a.Section.Iy*y*y + a.Section.Iz*z*z) / a.Length
				total += stiffness[i]
			}
		}
		if moment := f.eccentricMoment(&braces); total > 0 && math.Abs(moment) > 1e-6*n.arms[0].Section.WelY {
			moment := normal.Scale(moment / total)
			for i := range n.arms {
				states[i].share = states[i].share.Add(moment.Scale(stiffness[i]))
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
	if !n.Eccentric() {
		return
	}
	var states armStates
	n.states(r, &states)
	for i := range n.arms {
		if a := &n.arms[i]; states[i].share != (model.Vec{}) {
			a.bend(states[i].share, add)
		}
	}
}

// forces reads the joint in one combination. The moments of the chord leave out one that the caller adds by itself.
func (n *hollowNode) forces(s driver.State, apart model.Vec) HollowForces {
	var states armStates
	if !s.Designed() {
		n.states(s.Response, &states)
	}
	into := HollowForces{Braces: make([]BraceForces, len(n.arms)-n.chords)}
	var held model.Vec // across the chord, by the braces and by shear in the chord: a load must do the rest
	for i := range n.arms {
		a, design, moment := &n.arms[i], states[i].Forces, states[i].share
		if !s.Designed() {
			moment = moment.Add(a.moment(&design))
		} else if design = a.design(s); i < n.chords {
			moment = a.moment(&design).Sub(apart)
		} else {
			moment = a.moment(&design)
		}
		axial := design.N // which the moments of the joints leave as it is
		if i >= n.chords {
			normal := n.normalOf(a)
			into.Braces[i-n.chords] = BraceForces{axial, roundedOff(moment.Dot(normal), a), roundedOff(moment.Dot(a.Away.Cross(normal)), a)}
			held = held.Add(a.Away.Scale(axial))
			continue
		}
		side := 0
		if a.Away.Dot(n.axes.X) > 0 {
			side = 1
		}
		aboutY, aboutZ := moment.Dot(n.axes.Y), moment.Dot(n.axes.Z)
		if n.layout.given.Crank > straightChord || n.layout.mitre != nil {
			y := n.axes.Y.Sub(a.Away.Scale(n.axes.Y.Dot(a.Away))).Unit()
			aboutY, aboutZ = moment.Dot(y), moment.Dot(a.Away.Cross(y))
			design = core.Significant(design, a.Section)
			into.Shear, into.Torsion = max(into.Shear, math.Hypot(design.Vy, design.Vz)), max(into.Torsion, math.Abs(design.T))
		}
		into.N[side], into.My, into.Mz = axial, max(into.My, roundedOff(aboutY, a)), max(into.Mz, roundedOff(aboutZ, a))
		held = held.Add(n.shearBeside(s.Response, a))
	}
	into.Load = [2]float64{-held.Dot(n.axes.Y), -held.Dot(n.axes.Z)}
	return into
}

// shearBeside is the force across a length of chord where it leaves the joint, as it acts on the node. A load that stands
// over the braces passes through the chord as one at the node does, and gives way to shear over the next depth.
func (n *hollowNode) shearBeside(r *frame.Response, a *Arm) model.Vec {
	depth := max(a.Section.H, a.Section.B)
	near := min(max(n.layout.reach(), depth/2), a.Length/4)
	far := min(near+depth, a.Length/2)
	if a.End == 1 {
		near, far = a.Length-near, a.Length-far
	}
	d := r.Member(a.Index)
	from, to := d.At(near), d.At(far)
	return a.Axes.Global(model.Vec{0, to.Mz - from.Mz, to.My - from.My}).Scale(a.sense() / (far - near))
}

// reach is how far along the chord the braces land from the node.
func (l *hollowLayout) reach() (farthest float64) {
	for i := range l.tubes {
		farthest = max(farthest, math.Abs(l.tubes[i].at)+l.tubes[i].footprint()/2)
	}
	return farthest
}
