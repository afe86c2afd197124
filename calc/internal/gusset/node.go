package gusset

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/fitted"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/shoe"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// Detail is a gusset for any node of a model. It is welded along a chord that cannot be lapped, and else is whole.
type Detail struct {
	joint.GussetJoints
	Splice bool // the chord ends on the plate from both sides, even where it could run through
}

// Limits in degrees on how the members of a node lie.
const (
	inLine    = 0.5 // a chord that turns by no more than this runs through
	runningOn = 30  // a chord cannot end past the node if a member leaves it as near as this to its line
)

// lapFor gives the first lap that names a member, and else the first that names none.
func (d *Detail) lapFor(a *joint.Arm) (core.Lap, bool) {
	i := slices.IndexFunc(d.Laps, func(l joint.AssignedLap) bool { return slices.Contains(l.Members, a.Index) })
	if i < 0 {
		i = slices.IndexFunc(d.Laps, func(l joint.AssignedLap) bool { return l.Members == nil })
	}
	if i < 0 {
		return core.Lap{}, false
	}
	return d.Laps[i].Lap, true
}

func flatSided(a *joint.Arm) bool { return core.Lappable(a.Section) || a.Section.Shape == section.Tee }

func chordOf(arms []*joint.Arm, degrees float64) (chord []*joint.Arm) {
	ways := make([]core.Way, len(arms))
	for i, a := range arms {
		ways[i] = core.Way{Away: a.Away, Area: a.Section.A}
	}
	for _, i := range core.FindChord(ways, degrees) {
		chord = append(chord, arms[i])
	}
	return chord
}

// welded tells whether the node has a chord to weld the plate along.
func (d *Detail) welded(arms []*joint.Arm) bool {
	var tees []*joint.Arm
	for _, a := range arms {
		lap, _ := d.lapFor(a)
		switch {
		case a.Section.Shape == section.Tee:
			tees = append(tees, a)
		case !flatSided(a) && (!core.HasFitting(lap) || !a.Section.Hollow() && a.Section.Shape != section.Round):
			return true
		}
	}
	straight := len(tees) == 1 || len(tees) == 2 && len(chordOf(tees, 3)) == 2
	return straight && d.Plate.T > 0 && d.Plate.Weld.Throat > 0 && !d.Splice || chordOf(arms, 3)[0].Section.Hollow()
}

// armsOf leaves out the members that attachments take.
func armsOf(n *joint.Node) []*joint.Arm {
	arms := make([]*joint.Arm, 0, len(n.Arms))
	for i := range n.Arms {
		if !driver.Taken(n.Declared[n.Index], n.Arms[i].Index) {
			arms = append(arms, &n.Arms[i])
		}
	}
	return arms
}

// wanted tells whether the node has anything for a gusset to join.
func (d *Detail) wanted(arms []*joint.Arm) bool {
	if len(arms) != 2 {
		return len(arms) > 2
	}
	a, b := arms[0], arms[1]
	return d.Splice || turns(arms) || a.Section.Name != b.Section.Name || a.Steel.Name != b.Steel.Name
}

// Fit lays the gusset out at a node.
func (d *Detail) Fit(n *joint.Node) (joint.Fitted, error) {
	switch arms := armsOf(n); {
	case !d.wanted(arms):
		return nil, nil
	case !d.welded(arms):
		whole, err := d.fitWhole(n, arms, shoeAt(n))
		if err != nil {
			return nil, err
		}
		return whole, nil
	case d.Plate.T == 0 || d.Plate.Weld.Throat == 0:
		return nil, errors.New("the gusset must be welded along this chord; give plate and weld")
	}
	return d.GussetJoints.Fit(n)
}

// turns tells whether two members meet at an angle too great for a chord to run through.
func turns(arms []*joint.Arm) bool { return len(chordOf(arms, inLine)) == 1 }

// runningChord gives the chord that runs through the node, or just past it. It is empty where every member ends.
func (d *Detail) runningChord(arms []*joint.Arm) []*joint.Arm {
	able := slices.DeleteFunc(slices.Clone(arms), func(a *joint.Arm) bool { return !flatSided(a) })
	if d.Splice || len(able) == 0 {
		return nil
	}
	chord := chordOf(able, inLine)
	first := chord[0]
	if len(chord) == 2 {
		if first.Section.Name != chord[1].Section.Name || first.Steel.Name != chord[1].Steel.Name || heelWay(first).Dot(heelWay(chord[1])) < 0.99 {
			return nil
		}
		return chord
	}
	for _, a := range arms {
		opposite := -a.Away.Dot(first.Away) > core.Heading(runningOn).X
		mirrored := a != first && math.Abs(a.Away[2]-first.Away[2]) < 0.01
		if opposite || mirrored {
			return nil
		}
	}
	return chord
}

// heelWay points from the centroid to the heel of an angle, or the flange of a tee.
func heelWay(a *joint.Arm) model.Vec {
	if a.Section.Shape == section.Tee {
		return a.Axes.Z
	}
	return a.Axes.Z.Scale(-1)
}

// axesOf has x along the chord and y towards the members. Without a chord, x is level and y is up.
func axesOf(arms, chord []*joint.Arm) (axes model.Axes, err error) {
	z := arms[0].Axes.Y
	for _, a := range arms {
		if normal := arms[0].Away.Cross(a.Away); normal.Norm() > core.Squareness {
			z = normal.Unit()
			break
		}
	}
	toward := model.Vec{0, 0, 1}
	x := toward.Cross(z)
	switch {
	case len(chord) > 0:
		x, toward = chord[0].Away, model.Vec{}
		for _, a := range arms {
			toward = toward.Add(a.Away)
		}
	case x.Norm() < core.Squareness: // the plate is level
		x = arms[0].Away
	}
	if x = x.Unit(); cmp.Or(core.Snap(x[0]), core.Snap(x[1]), x[2]) < 0 {
		x = x.Scale(-1)
	}
	if z.Cross(x).Dot(toward) < 0 {
		z = z.Scale(-1)
	}
	for _, a := range arms {
		if math.Abs(a.Away.Dot(z)) > core.Squareness {
			return axes, fmt.Errorf("%s is not in the plane of the other members, so one gusset cannot take them all; leave this node out", a.Name)
		}
		if !core.LiesFlat(a.Section, a.Axes, z) {
			return axes, fmt.Errorf("member %s does not lie flat on the gusset; rotate it", a.Name)
		}
	}
	return model.Axes{X: x, Y: z.Cross(x), Z: z}, nil
}

// lapped describes a member as it lies in the model, so that its heel is on one side at both its ends.
func (d *Detail) lapped(a *joint.Arm, axes model.Axes) (core.LappedMember, error) {
	lap, found := d.lapFor(a)
	local := axes.Local(a.Away)
	m := core.LappedMember{Name: a.Name, Section: a.Section, Steel: a.Steel, Angle: math.Atan2(core.Snap(local[1]), local[0]) * 180 / math.Pi, Lap: lap}
	heel := heelWay(a)
	if math.Abs(heel.Dot(axes.Z)) > 0.7 { // a single angle on its other leg
		heel = a.Axes.Y.Scale(-1)
	}
	if heel.Dot(axes.Z.Cross(a.Away))*heelOf(m.Angle) < 0 {
		m.Flipped = !m.Flipped
	}
	if !found {
		return m, fmt.Errorf("member %s has no fastening; name it, or its group, in one of the gusset's members", a.Name)
	}
	return m, nil
}

// fit is a whole gusset at a node.
type fit struct {
	fitted.Joint[Forces]
	layout *Layout
	axes   model.Axes
	ends   []core.End

	node      *joint.Node
	elevation model.Axes   // of its foot
	carriers  []*joint.Arm // the members that take the moment of the reaction on that
}

// EndsAll tells whether every member ends on the plate, so that none is one piece with another.
func (f *fit) EndsAll() bool { return f.layout.Chord == nil }

// Grip gives the height over the node at which the members stiffen the plate, and its thickness.
func (f *fit) Grip() (height, t float64) {
	return core.GripOf(f.layout.members, core.XY(f.axes.X[2], f.axes.Y[2])), f.layout.plate.T
}

func (f *fit) Ends() []core.End { return f.ends }

// Solids leaves out a chord that runs on, since a splice may stand on it.
func (f *fit) Solids() []core.Solid {
	own := slices.DeleteFunc(f.layout.Solids(), func(s core.Solid) bool { return s.Name == "member "+chordPiece || s.Name == stemNoun })
	return core.Place(own, f.axes, model.Vec{})
}

func (d *Detail) fitWhole(n *joint.Node, all []*joint.Arm, sole *shoe.Detail) (*fit, error) {
	chord := d.runningChord(all)
	axes, err := axesOf(all, chord)
	if err != nil {
		return nil, err
	}
	j := &Joint{Plate: d.Plate, AtEnd: len(chord) == 1, Below: axes.Y[2] < -core.Squareness}
	j.Loose = !n.Restrained && n.Held|n.Sprung() == 0
	if len(chord) > 0 {
		m, err := d.lapped(chord[0], axes)
		if m.Angle = 180 * math.Round(math.Abs(m.Angle)/180); j.onStem() && heelWay(chord[0]).Dot(axes.Y) > 0 {
			return nil, fmt.Errorf("the stem of chord %s points away from the members; rotate it by 180 degrees", m.Name)
		} else if err != nil && !j.onStem() {
			return nil, err
		}
		j.Chord = &m
	}
	arms := slices.DeleteFunc(slices.Clone(all), func(a *joint.Arm) bool { return slices.Contains(chord, a) })
	for _, a := range arms {
		m, err := d.lapped(a, axes)
		if err != nil {
			return nil, err
		}
		j.Members = append(j.Members, m)
	}
	f := &fit{axes: axes, node: n, carriers: chord}
	if sole != nil && d.reachesDown(chord) {
		if f.elevation, err = elevationOf(all, axes); err != nil {
			return nil, err
		}
		j.Foot = footOf(n, sole, f.elevation, axes)
	}
	l, err := j.LayOut(n.Annex)
	if err != nil {
		return nil, err
	}
	if f.layout = l; l.foot != nil && l.chord == nil {
		f.carriers = []*joint.Arm{arms[l.carrier()]}
	}
	f.Parts = l.Bill()
	f.AtNode = driver.AtNode[Forces]{Joint: l, InService: core.SlipsInService(l.plate.Laps), Read: func(s driver.State) []Forces {
		return l.read(s, f.reaction(s.Response), chord, arms, axes)
	}}
	for i, a := range arms {
		f.ends = append(f.ends, l.members[i].End(a.Index))
	}
	for _, a := range chord {
		f.ends, f.Through = append(f.ends, l.chordEnd(a.Index)), append(f.Through, a.Index)
	}
	for _, a := range all {
		f.Members = append(f.Members, a.Index)
	}
	return f, nil
}

// chordEnd tells the chord of its holes, and of its legs if it ends here.
func (l *Layout) chordEnd(index int) core.End {
	if l.onStem() {
		return core.End{Member: index, Holes: l.stemHoles(), Preloaded: l.preloaded()}
	}
	end := l.chord.End(index)
	if !l.AtEnd {
		end.Connection = member.Connection{}
	}
	return end
}

// read gives the forces of one combination.
func (l *Layout) read(s driver.State, reaction shoe.Reaction, chord, arms []*joint.Arm, axes model.Axes) []Forces {
	f := Forces{Members: make([]core.LapForces, len(arms)), Reaction: reaction}
	for i, a := range arms {
		force, moment := a.OnNode(core.Significant(a.Forces(s.Response), a.Section))
		f.Members[i] = l.members[i].Resolve(force, moment, a.Away, axes.Z)
	}
	var axial []float64
	for _, a := range chord {
		axial = append(axial, core.Significant(a.Forces(s.Response), a.Section).N)
	}
	var all []Forces
	for _, f.Chord = range WorstOf(axial...) {
		all = append(all, f)
	}
	return all
}

// WorstOf gives those of a chord's forces that may govern: the greatest tension, and any compression that is greater.
func WorstOf(axial ...float64) []float64 {
	var least, greatest float64
	for _, n := range axial {
		least, greatest = min(least, n), max(greatest, n)
	}
	if greatest > 0 && least < -greatest {
		return []float64{greatest, least}
	}
	return []float64{cmp.Or(greatest, least)}
}
