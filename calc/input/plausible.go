package input

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

// Sizes, in mm, past which a number was more likely typed in another unit.
const (
	longestMember = 200e3
	thinnestPart  = 0.4
	closestNodes  = 10.0
)

// warnIfTiny looks at any dimension of a plate, a bolt or a weld.
func (r *reader) warnIfTiny(n *node, f *field, value float64) {
	if f.positive && f.unit == unit.MM && value < thinnestPart {
		r.warnf(n.place, "%s is %g mm, which is implausibly small; a bare number here is in mm, so add m if that is meant", f.key, value)
	}
}

// warnOfGeometry reports the longest member if it is too long, and nodes that nearly coincide.
func (s *structureReader) warnOfGeometry() {
	m, longest := s.model, 0
	for i := range m.Members {
		if m.Length(i) > m.Length(longest)*(1+1e-9) {
			longest = i
		}
	}
	if length := m.Length(longest); length > longestMember {
		s.warnf(s.memberAt[longest], "member %s is %s long; bare coordinates and spans are in metres, so add mm if that is meant", m.Members[longest].Name, unit.M.Format(length))
	}
	near := model.NewNeighbours(closestNodes, len(m.Nodes))
	for i, n := range m.Nodes {
		if other := near.Find(n.At); other >= 0 {
			s.warnf(s.nodeAt[i], "nodes %s and %s are only %g mm apart; make them one node if they are meant to be joined",
				m.Nodes[other].Name, n.Name, math.Round(100*n.At.Sub(m.Nodes[other].At).Norm())/100)
		}
		near.Add(n.At)
	}
	s.warnOfDoubles()
}

// warnOfDoubles reports two members that leave a node in the same direction. They lie in one place, and share a force
// that a single member would carry.
func (s *structureReader) warnOfDoubles() {
	m := s.model
	var arms []model.Vec
	for node, meeting := range m.Meeting() {
		const crowd = 200 // members at a node, beyond which the search would be slow
		meeting = meeting[:min(len(meeting), crowd)]
		arms = arms[:0]
		for k, i := range meeting {
			arms = append(arms, m.Nodes[m.Members[i].Other(node)].At.Sub(m.Nodes[node].At))
			for at, j := range meeting[:k] {
				if overlap(&arms[k], &arms[at]) {
					s.reportDouble(max(i, j), min(i, j))
				}
			}
		}
	}
}

// overlap tells whether the far end of the shorter of two members lies on the longer.
func overlap(a, b *model.Vec) bool {
	along, longer := a.Dot(*b), max(a.Dot(*a), b.Dot(*b))
	// Most pairs are ruled out without a root. The margin is for the digits that this difference loses.
	if !(along > 0) || a.Dot(*a)*b.Dot(*b)-along*along > (2*closestNodes*closestNodes+1e-12*longer)*longer {
		return false
	}
	return a.Cross(*b).Norm() < closestNodes*math.Sqrt(longer)
}

func (s *structureReader) reportDouble(later, earlier int) {
	a, b := &s.model.Members[later], &s.model.Members[earlier]
	if a.From+a.To == b.From+b.To && (a.From == b.From || a.From == b.To) {
		s.warnf(s.memberAt[later], "member %s joins the same nodes as %s, so each takes only a share of the force; remove one, unless both exist", a.Name, b.Name)
	} else {
		s.warnf(s.memberAt[later], "member %s lies along %s, so each takes only a share of the force; run members from node to node", a.Name, b.Name)
	}
}
