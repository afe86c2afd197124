package joint

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// GussetJoints is a gusset for any node at which members meet a chord.
type GussetJoints struct {
	Plate GussetPlate
	Laps  []AssignedLap // a member takes the first that names it, and else the first that names none
}

// AssignedLap is a Lap for some members of a model.
type AssignedLap struct {
	Lap
	Members []int // by their indices in the model
}

const squareness = core.Squareness

func (j *GussetJoints) lapFor(a *Arm) int {
	if i := slices.IndexFunc(j.Laps, func(l AssignedLap) bool { return slices.Contains(l.Members, a.Index) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(j.Laps, func(l AssignedLap) bool { return l.Members == nil })
}

// Fit finds the chord, which is what cannot be lapped, and lays out the gusset for the other members.
func (j *GussetJoints) Fit(n *Node) (Fitted, error) {
	chords, arms := j.divide(n.lessAttached())
	if len(arms) == 0 {
		return nil, nil
	}
	axes, err := gussetAxes(chords, arms, j.Plate.Across)
	if err != nil {
		return nil, err
	}
	chord := slices.MinFunc(chords, func(a, b *Arm) int { return cmp.Compare(a.Section.A, b.Section.A) })
	gusset := &Gusset{Chord: chord.Section, ChordSteel: chord.Steel, Plate: j.Plate, Below: axes.Y[2] < -squareness, AtEnd: len(chords) == 1}
	gusset.OnWeb = math.Abs(chord.Axes.Y.Dot(axes.Y)) > math.Abs(chord.Axes.Z.Dot(axes.Y))
	if skew := math.Abs(chord.Axes.Y.Dot(axes.Y) * chord.Axes.Z.Dot(axes.Y)); skew > squareness && chord.Section.Shape != section.CHS {
		return nil, fmt.Errorf("chord %s is not square to the plane of the members; rotate it", chord.Name)
	}
	if chord.Section.Shape == section.Tee && chord.Axes.Z.Dot(axes.Y) > squareness {
		return nil, fmt.Errorf("the stem of chord %s points away from the members; rotate it by 180 degrees", chord.Name)
	}
	slices.SortStableFunc(arms, func(a, b *Arm) int { return j.lapFor(a) - j.lapFor(b) })
	for _, a := range arms {
		i, local := j.lapFor(a), axes.Local(a.Away)
		if i < 0 {
			return nil, fmt.Errorf("member %s has no fastening; name it, or its group, in one of the gusset's members", a.Name)
		}
		if !core.LiesFlat(a.Section, a.Axes, axes.Z) {
			return nil, fmt.Errorf("member %s does not lie flat on the gusset; rotate it", a.Name)
		}
		m := LappedMember{Name: a.Name, Section: a.Section, Steel: a.Steel, Angle: math.Atan2(local[1], local[0]) * 180 / math.Pi, Lap: j.Laps[i].Lap}
		gusset.Members = append(gusset.Members, m)
	}
	l, err := gusset.layOut(n.Annex)
	if err != nil {
		return nil, err
	}
	fit := newLappedFit(l, l.plate.Laps, arms, func(state driver.State) []GussetForces {
		return []GussetForces{l.read(state, chords, arms, axes)}
	})
	fit.solids = func() []core.Solid { return core.Place(l.plate.Solids(), axes, model.Vec{}) }
	fit.grip = [2]float64{core.GripOf(l.plate.Laps, xy(axes.X[2], axes.Y[2])), l.plate.T}
	// Where the chord changes or turns, the gusset carries nothing from one length to the other.
	if len(chords) == 1 || runsOn(chords[0], chords[1]) {
		for _, c := range chords {
			fit.Members, fit.Through = append(fit.Members, c.Index), append(fit.Through, c.Index)
		}
	}
	return fit, nil
}

// unbent is the angle in degrees by which a chord may turn with nothing to carry the force of that.
const unbent = 0.5

func runsOn(a, b *Arm) bool {
	return a.Section.Name == b.Section.Name && a.Steel.Name == b.Steel.Name && deviation(a.Away, b.Away) <= unbent
}

// divide tells the chord from the members that lap on the gusset. Where a fitting is for all tubes, the chord is the
// heaviest pair in line, or else the flattest.
func (j *GussetJoints) divide(n *Node) (chords, arms []*Arm) {
	var ways []core.Way
	var open []*Arm // those that could be either
	for i := range n.Arms {
		a := &n.Arms[i]
		lap := j.lapFor(a)
		ended := lap >= 0 && core.HasFitting(j.Laps[lap].Lap) && (a.Section.Hollow() || a.Section.Shape == section.Round)
		switch {
		case core.Lappable(a.Section), ended && (j.Laps[lap].Members != nil || !a.Section.Hollow()):
			arms = append(arms, a)
		case ended:
			open, ways = append(open, a), append(ways, core.Way{Away: a.Away, Area: a.Section.A})
		default:
			chords = append(chords, a)
		}
	}
	var chord []int
	if len(chords) == 0 && len(open) > 0 {
		chord = core.FindChord(ways, straightChord)
	}
	for i, a := range open {
		if slices.Contains(chord, i) {
			chords = append(chords, a)
		} else {
			arms = append(arms, a)
		}
	}
	return chords, arms
}

// read gives the forces on the gusset in one combination.
func (l *gussetLayout) read(state driver.State, chords, arms []*Arm, axes model.Axes) GussetForces {
	f := GussetForces{Members: make([]LapForces, len(arms))}
	var opposed float64
	for i, a := range arms {
		f.Members[i] = lapForces(l.plate.Laps[i], a, state.Response, axes.Z)
		opposed -= xy(f.Members[i].N, f.Members[i].V).From(l.plate.Laps[i].Axis).Y
	}
	for _, c := range chords {
		forces := core.Significant(c.Forces(state.Response), c.Section)
		if math.Abs(forces.N) > math.Abs(f.Chord) {
			f.Chord = forces.N
		}
		force, _ := c.OnNode(forces)
		f.Least = min(f.Least, forces.N)
		f.Bending = max(f.Bending, core.BendingToward(c.Section, c.Axes, axes.Y, core.Significant(c.design(state), c.Section)))
		opposed -= force.Dot(axes.Y)
	}
	if opposed > 1e-5*l.Chord.A { // more than round-off
		f.Opposed = opposed
	} else if opposed < -1e-5*l.Chord.A {
		f.hung = -opposed
	}
	return f
}

// gussetAxes has x along the chord, or across it, and y towards the members.
func gussetAxes(chords, arms []*Arm, across bool) (axes model.Axes, err error) {
	switch {
	case len(chords) == 0:
		return axes, errors.New("there is no chord to weld a gusset to; it must be an I section, a tee or a hollow section")
	case len(chords) > 2:
		return axes, fmt.Errorf("%s, %s and %s cannot be lapped on a gusset, and only two can be its chord; leave this node out", chords[0].Name, chords[1].Name, chords[2].Name)
	case len(chords) == 2 && deviation(chords[0].Away, chords[1].Away) > straightChord:
		return axes, fmt.Errorf("%s and %s are not in line, and a gusset needs a straight chord; leave this node out", chords[0].Name, chords[1].Name)
	}
	x := chords[0].Away
	if len(chords) == 2 {
		x = x.Sub(chords[1].Away).Unit()
	}
	if cmp.Or(core.Snap(x[0]), core.Snap(x[1]), x[2]) < 0 {
		x = x.Scale(-1)
	}
	z := x.Cross(arms[0].Away).Unit()
	if axes = (model.Axes{X: x, Y: z.Cross(x), Z: z}); across {
		return axesAcross(chords[0], arms, x)
	}
	for _, a := range arms {
		switch local := axes.Local(a.Away); {
		case math.Abs(local[0]) > 1-core.Hair:
			return axes, fmt.Errorf("%s is in line with the chord, and a gusset takes only members that leave it; leave this node out", a.Name)
		case math.Abs(local[2]) > squareness || local[1] < 0:
			return axes, fmt.Errorf("%s and %s are not in one plane on one side of the chord, so one gusset cannot take both; leave this node out", arms[0].Name, a.Name)
		}
	}
	return axes, nil
}

// axesAcross stands the plate on the face that the members leave, square to the chord.
func axesAcross(chord *Arm, arms []*Arm, along model.Vec) (model.Axes, error) {
	var toward model.Vec
	for _, a := range arms {
		if toward = toward.Add(a.Away); math.Abs(a.Away.Dot(along)) > squareness {
			return model.Axes{}, fmt.Errorf("%s is not square to the chord, so a gusset across the chord cannot take it; let the gusset lie along", a.Name)
		}
	}
	out, _, err := core.FaceToward(chord.Section, chord.Axes, toward)
	return model.Axes{X: out.Cross(along), Y: out, Z: along}, err
}
