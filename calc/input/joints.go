package input

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/fitted"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// jointTypes are the types of joint in a model. The file that defines one adds it.
var jointTypes = variants{what: "joint"}

type jointingKeys struct {
	Joints []jointEntry `key:"joints" doc:"The joints, each a detail for one node or many. They take their members and forces from the model."`
}

// placement holds the keys that every joint in a model has.
type placement struct {
	origin
	Type  string `key:"type" is:"required" doc:"What it is, which chooses its other keys."`
	Nodes []word `key:"nodes" doc:"The nodes or sets of nodes that have it. A node's own name wins over a set, and a set over all. Omitted: all."`
	Title string `key:"title" doc:"A heading for its sheets."`
	Notes string `key:"notes" doc:"Notes at the head of its sheets, in Markdown."`
}

func (p *placement) placed() *placement { return p }

// jointKeys is the struct of one type of joint. It embeds placement.
type jointKeys interface {
	placed() *placement
	// build is called only if every value could be read. After reporting a mistake it may give nil.
	build(s *structureReader) joint.Detail
}

// typedJointEntry has all its keys.
type typedJointEntry struct{ keys jointKeys }

func (*typedJointEntry) variants() *variants { return &jointTypes }
func (e *typedJointEntry) set(keys any)      { e.keys = keys.(jointKeys) }

// jointEntry may leave some to sizing.
type jointEntry struct {
	typedJointEntry
	open *openEntry
}

// putOff keeps such an entry as it is typed until the structure is known, since what it lacks depends on that.
func (e *jointEntry) putOff(name string, n *node) bool {
	if family := families[name]; family != nil {
		e.open = &openEntry{typed: n, name: name, family: family}
	}
	return e.open != nil
}

// declaration is a joint that an entry declares: one for its nodes, or one along each of its members.
type declaration struct {
	*calc.DeclaredJoint
	along *joint.SplicePlace
}

func (d declaration) build(s *structureReader, keys jointKeys) joint.Detail {
	if d.along != nil {
		return keys.(splicing).buildAt(s, *d.along)
	}
	return keys.build(s)
}

// jointClaim is an entry's claim to a node. The more closely it names the node, the higher its rank.
type jointClaim struct {
	declared *calc.DeclaredJoint
	rank     int
}

func (k *jointingKeys) build(s *structureReader) {
	if len(k.Joints) == 0 {
		return
	}
	claims := func() []jointClaim { return make([]jointClaim, len(s.model.Nodes)) }
	joints, splices, bearings := claims(), claims(), claims()
	kinds, attached := [][]jointClaim{joints, splices, bearings}, map[string][]jointClaim{}
	made := make([][]declaration, len(k.Joints))
	for i, e := range k.Joints {
		if e.open != nil {
			e.keys = e.open.standIn(s)
		}
		if e.keys == nil {
			continue
		}
		p := e.keys.placed()
		if splice, is := e.keys.(splicing); is && p.has("members") {
			made[i] = s.spliceMembers(splice)
			continue
		}
		declared := &calc.DeclaredJoint{Detail: e.keys.build(s), Title: p.Title, Notes: p.Notes, At: p.node.position()}
		switch detail := declared.Detail.(type) {
		case nil:
			s.nodesOf(p.Nodes)
			continue
		case joint.Splicing:
			p.claim(s, declared, splices)
		case driver.Beneath:
			p.claim(s, declared, bearings)
		case driver.Attachment: // it competes only with those that take the same members
			members := fmt.Sprint(detail.Takes())
			if attached[members] == nil {
				attached[members] = claims()
				kinds = append(kinds, attached[members])
			}
			p.claim(s, declared, attached[members])
		default:
			p.claim(s, declared, joints)
		}
		s.structure.Declared, made[i] = append(s.structure.Declared, declared), []declaration{{DeclaredJoint: declared}}
	}
	for node := range joints {
		for _, kind := range kinds {
			if claim := kind[node]; claim.declared != nil {
				claim.declared.Nodes = append(claim.declared.Nodes, node)
			}
		}
	}
	for i, e := range k.Joints {
		if e.open != nil && s.mistakes == 0 {
			e.open.offer(s, s.path("joints", strconv.Itoa(i)), made[i])
		}
	}
}

func (p *placement) claim(s *structureReader, declared *calc.DeclaredJoint, claims []jointClaim) {
	names := slices.Clone(p.Nodes)
	if !p.has("nodes") {
		names = []word{{p.at("type"), "all"}}
	} else if len(names) == 0 {
		s.errorf(p.at("nodes"), "this joint is at no node; name its nodes, or remove it")
	}
	for _, name := range names {
		rank := 1
		if _, set := s.structure.Sets[name.text]; s.nodes.has(name.text) {
			rank = 3
		} else if set {
			rank = 2
		}
		for _, node := range s.nodesOf([]word{name}) {
			rival := &claims[node]
			if rank == rival.rank && rival.declared != declared {
				s.errorf(name.place, "node %s already has the joint on line %d; give it one, or name it by itself in the one that it should have",
					s.model.Nodes[node].Name, rival.declared.At.Line)
				break
			}
			if rank > rival.rank {
				*rival = jointClaim{declared, rank}
			}
		}
	}
}

// loneJoint lays a typed joint out while the file is read, so that what cannot be built is reported with the other
// mistakes. It does nothing if there have been mistakes since the count before.
func (r *reader) loneJoint(id *identity, before int, layOut func(set *annex.Set) (driver.Lone, error)) runner {
	if r.mistakes > before || r.brokenMaterials() {
		return nil
	}
	if _, err := layOut(r.project.Annex); err != nil {
		r.errorf(id.ID.place, "in %s, %v", id.ID.text, err)
		return nil
	}
	return func(results *calc.Results) (*calc.Outcome, error) {
		verify, err := layOut(results.Project.Annex)
		if err != nil {
			return nil, err
		}
		c, gaps := verify(id.ID.text)
		return &calc.Outcome{Sheets: []*sheet.Calculation{c}, Gaps: gaps}, nil
	}
}

// driverCases gives typed forces as the cases of a joint.
func driverCases[F any](c *forceCases, forces func(typedCase) F) []driver.Case[F] {
	return fitted.Cases(casesOf(c, forces))
}
