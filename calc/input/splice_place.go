package input

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/joint"
)

// splicePlacement is the placement of a splice, which may stand beside its nodes, or along members.
type splicePlacement struct {
	placement
	Offset  float64  `key:"offset" unit:"m" doc:"How far from each node it stands, along the chord towards greater x; negative for the other way. Omitted: at the node."`
	Members []word   `key:"members" doc:"In place of nodes, the members or groups that have it."`
	At      *float64 `key:"at" unit:"m" is:"positive" doc:"With members, its distance from the start of each. Omitted: the middle."`
}

// splicing is the keys of a joint that embeds splicePlacement.
type splicing interface {
	spliced() *splicePlacement
	// buildAt is build for one place. It is called again for each member.
	buildAt(s *structureReader, place joint.SplicePlace) joint.Detail
}

func (p *splicePlacement) spliced() *splicePlacement { return p }

// atNodes is the place of a splice that names its nodes.
func (p *splicePlacement) atNodes(s *structureReader) joint.SplicePlace {
	if p.At != nil {
		s.errorf(p.at("at"), "at is for a splice along members; name them under members, or give offset from the nodes")
	}
	return joint.SplicePlace{Offset: p.Offset}
}

// spliceMembers declares a splice on each member that is named, at the nearer of its nodes.
func (s *structureReader) spliceMembers(k splicing) (made []declaration) {
	p, before := k.spliced(), s.mistakes
	if p.has("nodes") || p.has("offset") {
		s.errorf(p.at("members"), "a splice stands at nodes with an offset, or on members at a distance; remove one of the two")
	} else if len(p.Members) == 0 {
		s.errorf(p.at("members"), "this splice is on no member; name its members, or remove it")
	}
	for _, i := range s.membersOf(p.Members) {
		member, length := &s.model.Members[i], s.model.Length(i)
		x := valueOr(p.At, length/2)
		if x >= length {
			s.errorf(p.at("at"), "%s is only %.4g m long, so the splice is not on it; give at in m from its start", member.Name, length/1e3)
		}
		if s.mistakes > before {
			return nil
		}
		node := member.From
		if x > length/2 {
			node = member.To
		}
		place := joint.SplicePlace{Offset: math.Min(x, length-x), Along: &i}
		if detail := k.buildAt(s, place); detail != nil {
			declared := &calc.DeclaredJoint{Detail: detail, Nodes: []int{node}, Title: p.Title, Notes: p.Notes, At: p.node.position()}
			s.structure.Declared, made = append(s.structure.Declared, declared), append(made, declaration{declared, &place})
		}
	}
	return made
}
