package driver

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Combinations are those of one limit state. A joint.Combinations converts to it.
type Combinations struct {
	Names     []string
	Responses []*frame.Response
	Design    func(member, combination int) frame.Diagram
	Bowing    func(member int, x float64) (resistance, share, offset [2]float64)
}

// State is a structure in one combination.
type State struct {
	*frame.Response

	all   *Combinations
	index int
}

// Design gives the forces that a member is itself checked for: those of the analysis, and what joints add to them.
func (s State) Design(member int) frame.Diagram {
	if s.all == nil || s.all.Design == nil {
		return s.Member(member)
	}
	return s.all.Design(member, s.index)
}

// Designed tells whether Design includes what the joints add. It does not where a joint is checked by itself.
func (s State) Designed() bool { return s.all != nil && s.all.Design != nil }

// Bowing gives a member's resistances to buckling about y and z, or zero; the share of its greatest bow at x; and
// the typed offsets of its force that bend it about each.
func (s State) Bowing(member int, x float64) (resistance, share, offset [2]float64) {
	if s.all == nil || s.all.Bowing == nil {
		return resistance, share, offset
	}
	return s.all.Bowing(member, x)
}

// EndMoments turns a moment that a node applies to an end of a member, in global axes, into values of its diagram.
func EndMoments(axes model.Axes, end int, moment model.Vec) (my, mz float64) {
	local := axes.Local(moment).Scale(float64(2*end - 1))
	return -local[1], local[2]
}

// Beneath is a detail that only carries its node to the support, and so leaves the members there to another.
type Beneath interface{ Beneath() }

// Attachment is a detail that takes only some members, and leaves the others at its node to the node's own joint.
// A node may have several.
type Attachment interface {
	// Takes lists those members, by their indices in the model.
	Takes() []int
	// Suffix follows the name of the node in its subject: "gusset".
	Suffix() string
}

// Taken tells whether an attachment among the details at a node takes a member.
func Taken[D any](details []D, member int) bool {
	return slices.ContainsFunc(details, func(d D) bool {
		attachment, is := any(d).(Attachment)
		return is && slices.Contains(attachment.Takes(), member)
	})
}

// AlongMember is a detail that may have been placed on a member, and only for convenience at its nearer node.
type AlongMember interface {
	Member() (index int, is bool)
}

// AtNode is a joint at a node of a model, with the way to read its forces.
type AtNode[F any] struct {
	Joint     Joint[F]
	Read      func(s State) []F // the cases that one combination gives
	InService bool              // it is checked in the characteristic combinations too
	Members   []int             // those whose ends it checks, by their indices in the model; nil is all at the node
	Bearing   bool              // it carries the reaction of the node to the support
	Through   []int             // the two lengths of a chord that runs on through it unbroken, if there is one
	Cut       []int             // the member that it parts for transport, if it does

	left       []gap.Gap
	calculated bool
}

// Check verifies the joint in every combination.
func (n *AtNode[F]) Check(run Runner, subject string, ultimate, service Combinations) (c *sheet.Calculation) {
	cases := n.read(make([]Case[F], 0, len(ultimate.Names)), &ultimate, false)
	if n.InService {
		cases = n.read(cases, &service, true)
	}
	c, n.left = Calculate(run, subject, n.Joint, cases)
	n.calculated = true
	return c
}

func (n *AtNode[F]) read(cases []Case[F], all *Combinations, service bool) []Case[F] {
	for i, name := range all.Names {
		for _, forces := range n.Read(State{all.Responses[i], all, i}) {
			cases = append(cases, Case[F]{name, service, forces})
		}
	}
	return cases
}

// Gaps lists what the joint leaves unanswered. Those that depend on its forces are known once it has been checked.
func (n *AtNode[F]) Gaps() []gap.Gap {
	if n.calculated {
		return n.left
	}
	return gapsOf(n.Joint)
}

// Joined lists the members whose ends the joint checks. Nil stands for all at its node.
func (n *AtNode[F]) Joined() []int { return n.Members }

// Bears tells whether the joint carries the reaction of its node to the support.
func (n *AtNode[F]) Bears() bool { return n.Bearing }

// RunsThrough gives the two lengths of a chord that is continuous at the joint, or nothing.
func (n *AtNode[F]) RunsThrough() []int { return n.Through }

// Cuts gives the member that a splice parts, or nothing.
func (n *AtNode[F]) Cuts() []int { return n.Cut }
