// Package attached fits a gusset or a plate to a chord for only some members of a node, such as its bracing. The others
// keep the node's own joint, and the chord is checked for all of them together.
package attached

import (
	"errors"
	"fmt"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/joint"
)

// Detail is an attachment for the ends of some members.
type Detail struct {
	Kind
	Members []int
}

// Kind is what the members end on.
type Kind interface {
	Suffix() string
	// FitTo lays it out on a chord of one or two lengths.
	FitTo(n *joint.Node, chord, own []*joint.Arm) (joint.Fitted, error)
}

// Takes lists the members.
func (d *Detail) Takes() []int { return d.Members }

// Fit gives nil at a node where none of the members ends, or where nothing else does.
func (d *Detail) Fit(n *joint.Node) (joint.Fitted, error) {
	if !slices.ContainsFunc(n.Arms, func(a joint.Arm) bool { return slices.Contains(d.Members, a.Index) }) {
		return nil, nil
	}
	main := ownJoint(n)
	own, err := d.alone(n, main)
	if own == nil || err != nil {
		return nil, err
	}
	at := &shared{Fitted: own, node: n, main: main, first: main == nil}
	passed := false
	for _, declared := range n.Declared[n.Index] {
		other, is := declared.(*Detail)
		if passed = passed || other == d; !is || other == d {
			continue
		}
		for _, a := range n.Arms {
			if slices.Contains(d.Members, a.Index) && slices.Contains(other.Members, a.Index) {
				return nil, fmt.Errorf("member %s is named by two joints; leave it in one", a.Name)
			}
		}
		if beside, err := other.alone(n, main); beside != nil && err == nil {
			at.others, at.first = append(at.others, beside), at.first && passed
		}
	}
	return at, nil
}

// ownJoint gives the joint of the members that no attachment takes, or nil.
func ownJoint(n *joint.Node) joint.Fitted {
	for _, d := range n.Declared[n.Index] {
		switch d.(type) {
		case joint.Splicing, driver.Beneath, driver.Attachment:
		default:
			if own, err := d.Fit(n); own != nil && err == nil {
				return own
			}
		}
	}
	return nil
}

// alone lays the attachment out with no regard to the others.
func (d *Detail) alone(n *joint.Node, main joint.Fitted) (joint.Fitted, error) {
	var own, rest []*joint.Arm
	for i := range n.Arms {
		switch a := &n.Arms[i]; {
		case slices.Contains(d.Members, a.Index):
			own = append(own, a)
		case !driver.Taken(n.Declared[n.Index], a.Index):
			rest = append(rest, a)
		}
	}
	if len(own) == 0 || len(rest) == 0 {
		return nil, nil
	}
	chord := chordAmong(rest, main)
	if len(chord) == 2 && -chord[0].Away.Dot(chord[1].Away) < core.Heading(straight).X {
		return nil, errors.New("the chord is cranked, and a plate needs a straight one; leave this node out")
	}
	return d.FitTo(n, chord, own)
}

// straight is the angle in degrees by which two lengths may miss a line, and still be one chord.
const straight = 3

// chordAmong takes the chord of the node's own joint, or else the heaviest pair in line, or else the flattest member.
func chordAmong(arms []*joint.Arm, main joint.Fitted) (chord []*joint.Arm) {
	var known []int
	switch j := main.(type) {
	case interface{ Chord() []int }:
		known = j.Chord()
	case interface{ RunsThrough() []int }:
		known = j.RunsThrough()
	}
	ways := make([]core.Way, len(arms))
	for i, a := range arms {
		if ways[i] = (core.Way{Away: a.Away, Area: a.Section.A}); slices.Contains(known, a.Index) {
			chord = append(chord, a)
		}
	}
	if chord == nil {
		for _, i := range core.FindChord(ways, straight) {
			chord = append(chord, arms[i])
		}
	}
	return chord
}

// Gusset is a plate that is welded to the chord, with the members lapped on it.
type Gusset struct{ joint.GussetJoints }

// Suffix follows the name of the node.
func (*Gusset) Suffix() string { return "gusset" }

// FitTo shows the gusset only its chord and its members.
func (g *Gusset) FitTo(n *joint.Node, chord, own []*joint.Arm) (joint.Fitted, error) {
	view, detail := *n, joint.GussetJoints{Plate: g.Plate}
	view.Arms, view.Declared = nil, nil
	for _, a := range slices.Concat(chord, own) {
		view.Arms = append(view.Arms, *a)
	}
	for _, a := range own {
		i := slices.IndexFunc(g.Laps, func(l joint.AssignedLap) bool { return slices.Contains(l.Members, a.Index) })
		if i < 0 {
			i = slices.IndexFunc(g.Laps, func(l joint.AssignedLap) bool { return l.Members == nil })
		}
		switch {
		case i < 0:
			return nil, fmt.Errorf("member %s has no fastening; name it, or its group, in one of the gusset's members", a.Name)
		case !core.Lappable(a.Section) && !core.HasFitting(g.Laps[i].Lap):
			return nil, fmt.Errorf("member %s has no flat side to lay on the gusset; give it an end", a.Name)
		}
		detail.Laps = append(detail.Laps, joint.AssignedLap{Lap: g.Laps[i].Lap, Members: []int{a.Index}})
	}
	if core.Lappable(chord[0].Section) {
		return nil, fmt.Errorf("a gusset for only some members is welded to its chord, and %s takes none; leave this node out", chord[0].Section.Name)
	}
	return detail.Fit(&view)
}
