package joint

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Detail is a joint as it is declared once for many nodes: all but what the model knows.
type Detail interface {
	// Fit lays the detail out at a node, before any force is known. It gives nil where there is nothing to join, and
	// an error, which names the parts, for what cannot be built. It is called from several goroutines, and again for
	// each trial of sections, so it is quick and changes nothing.
	Fit(n *Node) (Fitted, error)
}

// Splicing is a Detail that joins only two lengths of a chord, and so leaves the rest of its node to another.
type Splicing interface {
	Detail
	Splices()
}

// Fitted is a joint laid out at one node.
type Fitted interface {
	// Calculate checks the joint through run. The sheet comes with a Title that says what kind of joint it is.
	Calculate(run Runner, subject string, loads *Loading) *sheet.Calculation
	Bill() Bill
}

// Eccentric is a Fitted joint that may put moments into its members.
type Eccentric interface {
	// Eccentric tells whether it does.
	Eccentric() bool
	// Moments gives what it adds to the moment diagram at the near end of each arm.
	Moments(r *frame.Response, add func(arm *Arm, my, mz float64))
}

// Runner is sheet.Verify or sheet.Screen.
type Runner func(subject string, combinations []string, rules func(s sheet.Sheet, combination int)) *sheet.Calculation

// Loading is the combinations that joints are checked for.
type Loading struct {
	Ultimate Combinations // never empty
	Service  Combinations // the characteristic ones, if there are any
}

// Combinations are those of one limit state. Arm.Forces and Node.Reaction read their concurrent forces.
type Combinations struct {
	Names     []string
	Responses []*frame.Response
	// Design gives the forces that a member is checked for, with what joints add to them. Nil leaves the analysis's.
	Design func(member, combination int) frame.Diagram
	// Bowing gives a member's resistances to buckling about y and z, which are zero if it is never compressed; the
	// share of its greatest bow that it has at x from its start; and the typed offsets of its force that bend it about
	// each. Nil is for a member that does not bow.
	Bowing func(member int, x float64) (resistance, share, offset [2]float64)
}

// Node is a node of a model as a joint sees it.
type Node struct {
	*model.Node
	Index int
	Arms  []Arm // in the model's order
	Annex *annex.Set
	// Declared lists the details at every node of the model, so that one may keep clear of another. It may be nil.
	Declared map[int][]Detail

	model   *model.Model
	meeting [][]int
}

// Arm is a member as it leaves a node.
type Arm struct {
	*model.Member
	Index  int // in the model
	End    int // 0 if the member starts at the node, and 1 if it ends there
	Length float64
	Axes   model.Axes // the member's own
	Away   model.Vec  // the unit vector from the node along the member
}

// NodeOf gives the view of a node. Meeting is the model's.
func NodeOf(m *model.Model, meeting [][]int, node int, set *annex.Set) *Node {
	n := &Node{Node: &m.Nodes[node], Index: node, Arms: make([]Arm, len(meeting[node])), Annex: set, model: m, meeting: meeting}
	for k, i := range meeting[node] {
		arm := Arm{Member: &m.Members[i], Index: i, Length: m.Length(i), Axes: m.Axes(i)}
		if arm.Away = arm.Axes.X; arm.To == node {
			arm.End, arm.Away = 1, arm.Away.Scale(-1)
		}
		n.Arms[k] = arm
	}
	return n
}

// Beyond gives the view of the node at the far end of an arm.
func (n *Node) Beyond(a *Arm) *Node {
	far := NodeOf(n.model, n.meeting, a.Other(n.Index), n.Annex)
	far.Declared = n.Declared
	return far
}

// Supported gives the directions in which the node can have a reaction.
func (n *Node) Supported() model.Held { return n.model.Supported(n.Index) }

func (n *Node) members() []int {
	members := make([]int, len(n.Arms))
	for i := range n.Arms {
		members[i] = n.Arms[i].Index
	}
	return members
}

// lessAttached gives the node without the members that attachments take.
func (n *Node) lessAttached() *Node {
	taken := func(a Arm) bool { return driver.Taken(n.Declared[n.Index], a.Index) }
	if !slices.ContainsFunc(n.Arms, taken) {
		return n
	}
	rest := *n
	rest.Arms = slices.DeleteFunc(slices.Clone(n.Arms), taken)
	return &rest
}

// Joins tells whether there is anything to join: not at the end of a lone member, nor where one runs on unchanged.
func (n *Node) Joins() bool {
	if len(n.Arms) != 2 {
		return len(n.Arms) > 2
	}
	a, b := &n.Arms[0], &n.Arms[1]
	return deviation(a.Away, b.Away) > straightChord || a.Section.Name != b.Section.Name || a.Steel.Name != b.Steel.Name
}

// Reaction gives the force and the moment of the support on the node, in global axes.
func (n *Node) Reaction(r *frame.Response) (force, moment model.Vec) {
	all := r.Reaction(n.Index)
	return model.Vec(all[:3]), model.Vec(all[3:])
}

// Forces gives the internal forces of the member at the node, in its own axes.
func (a *Arm) Forces(r *frame.Response) frame.Forces {
	d := r.Member(a.Index)
	return d.At(float64(a.End) * d.Length)
}

// OnNode turns those forces into the force and the moment that the member exerts on the node, in global axes.
func (a *Arm) OnNode(f frame.Forces) (force, moment model.Vec) {
	return a.Axes.Global(model.Vec{-f.N, f.Vy, f.Vz}).Scale(a.sense()), a.Axes.Global(model.Vec{-f.T, f.My, -f.Mz}).Scale(a.sense())
}

// sense is +1 at the end of a member and -1 at its start.
func (a *Arm) sense() float64 { return float64(2*a.End - 1) }

// straightChord is the angle in degrees by which two members may miss a straight line, and still be one.
const straightChord = 3.0

// deviation is the angle by which two arms miss a straight line.
func deviation(a, b model.Vec) float64 { return math.Acos(min(1, max(-1, -a.Dot(b)))) * 180 / math.Pi }
