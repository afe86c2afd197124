package input

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// structureKeys is one structure, with its loads and joints.
type structureKeys struct {
	origin
	trussKeys
	Defaults memberKeys         `key:"defaults" doc:"Member keys for every member. A group wins over them, and a member over its group."`
	Groups   named[memberKeys]  `key:"groups" doc:"Member keys that several members share, by the name of their group."`
	Nodes    named[[]float64]   `key:"nodes" unit:"m" is:"table" doc:"Coordinates by name, or the path of a table: [x, z] makes a plane model, [x, y, z] a spatial one. Beside truss, they add or move nodes."`
	Members  named[memberEntry] `key:"members" is:"table" doc:"Members by name, or the path of a table. Beside truss, they add members or override generated ones."`
	supportKeys
	Tables *tablesKeys `key:"tables" doc:"CSV files or workbooks that add nodes, members and loads to those typed. FILE.xlsx#SHEET names a sheet."`
	Forces *forcesKeys `key:"forces" doc:"Member forces that were analysed elsewhere, in place of loads."`
	stabilityKeys
	loadingKeys
	jointingKeys
	serviceabilityKeys
	heatAndColdKeys
}

// given tells whether any key of a structure was typed.
func (k *structureKeys) given() bool {
	return slices.ContainsFunc([]string{"truss", "nodes", "members", "supports", "loads"}, k.has)
}

// names indexes the nodes or the members of a structure.
type names struct {
	index map[string]int
	all   []string
}

// grow makes room for more names.
func (n *names) grow(more int) {
	if n.all = slices.Grow(n.all, more); n.index == nil {
		n.index = make(map[string]int, more)
	}
}

func (n *names) add(name string) {
	if n.index == nil {
		n.index = map[string]int{}
	}
	n.index[name], n.all = len(n.all), append(n.all, name)
}

func (n *names) has(name string) bool {
	_, ok := n.index[name]
	return ok
}

// structureReader resolves names within one structure. If the file has mistakes, a member's section or steel may be
// nil; sound is true if the model can be relied on.
type structureReader struct {
	*reader
	keys      *structureKeys
	structure *calc.Structure
	model     *model.Model
	nodes     names
	members   names
	memberAt  []place
	nodeAt    []place
	settings  []*memberKeys    // by member, with what each inherits
	groups    map[string][]int // of members; filled when first asked for, which is after the members are built
	meeting   [][]int          // the members at each node; filled likewise
	sound     bool
	blind     bool // the generator failed, so unknown names are not worth reporting
}

// build reads the structure and adds it to the project.
func (k *structureKeys) build(r *reader, name string) *structureReader {
	s := &structureReader{reader: r, keys: k, model: &model.Model{Plane: true}}
	s.structure = &calc.Structure{Name: name, Model: s.model, At: k.node.position()}
	r.structures, r.project.Structures = append(r.structures, s), append(r.project.Structures, s.structure)

	before := r.mistakes
	if generated := k.generate(s); generated != nil {
		s.adopt(generated, k.at("truss"))
	} else {
		s.blind = k.has("truss")
	}
	s.buildNodes()
	s.buildMembers()
	s.buildSupports()
	s.sound = r.mistakes == before && !s.blind && !k.broken
	for _, at := range s.nodeAt {
		s.structure.NodeAt = append(s.structure.NodeAt, at.position())
	}
	s.structure.MemberAt = make([]calc.Position, len(s.memberAt))
	for i, at := range s.memberAt {
		s.structure.MemberAt[i] = at.position()
	}
	if s.sound {
		s.warnOfGeometry()
	}
	k.Forces.build(s)
	k.stabilityKeys.build(s)
	k.loadingKeys.build(s)
	k.jointingKeys.build(s)
	k.serviceabilityKeys.build(s)
	return s
}

// meetings gives the members at each node, or none anywhere if the model cannot be relied on.
func (s *structureReader) meetings() [][]int {
	if s.meeting == nil {
		if s.meeting = make([][]int, len(s.model.Nodes)); s.sound {
			s.meeting = s.model.Meeting()
		}
	}
	return s.meeting
}

// path gives the keys that lead to the structure's mapping in the file, and then some more.
func (s *structureReader) path(more ...string) []string {
	if s.structure.Name == "" {
		return more
	}
	return append([]string{"structures", s.structure.Name}, more...)
}

// structureNamed finds a structure as calc.Results.Structure does, or gives nil.
func (r *reader) structureNamed(name string) *structureReader {
	i := slices.IndexFunc(r.structures, func(s *structureReader) bool { return s.structure.Name == name })
	if i < 0 && name == "" {
		i = len(r.structures) - 1
	}
	if i < 0 {
		return nil
	}
	return r.structures[i]
}

func (s *structureReader) adopt(generated *model.Generated, at place) {
	*s.model, s.structure.Sets = *generated.Model, generated.Sets
	for _, n := range s.model.Nodes {
		s.nodes.add(n.Name)
		s.nodeAt = append(s.nodeAt, at)
	}
	for _, m := range s.model.Members {
		s.members.add(m.Name)
		s.memberAt = append(s.memberAt, at)
	}
}

func (s *structureReader) buildNodes() {
	dimensions := 0
	if len(s.model.Nodes) > 0 {
		dimensions = map[bool]int{true: 2, false: 3}[s.model.Plane]
	}
	for _, e := range s.keys.Nodes {
		n, at := model.Node{Name: e.Name.text}, e.Value
		if dimensions == 0 && (len(at) == 2 || len(at) == 3) {
			dimensions, s.model.Plane = len(at), len(at) == 2
		}
		switch {
		case at == nil:
		case len(at) != 2 && len(at) != 3:
			s.errorf(e.Name.place, "node %s has %d coordinates; give [x, z] or [x, y, z], with decimal points, not commas", n.Name, len(at))
		case len(at) != dimensions:
			s.errorf(e.Name.place, "node %s has %d coordinates, but the first node has %d; give all nodes the same number, with decimal points, not commas", n.Name, len(at), dimensions)
		case len(at) == 2:
			n.At = model.Vec{at[0], 0, at[1]}
		default:
			n.At = model.Vec(at)
		}
		if i, generated := s.nodes.index[n.Name]; generated {
			s.model.Nodes[i].At, s.nodeAt[i] = n.At, e.Name.place
			continue
		}
		s.nodes.add(n.Name)
		s.model.Nodes, s.nodeAt = append(s.model.Nodes, n), append(s.nodeAt, e.Name.place)
	}
}
