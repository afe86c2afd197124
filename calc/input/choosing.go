package input

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	"github.com/kingpost-calc/kingpost/calc/joint"
)

// chooser works out the keys that one setting adds to an entry. The first time that a family is put through it, it
// finds the family's dials instead.
type chooser struct {
	*preferredKeys
	s     *structureReader
	typed *node
	nodes []int         // that have the joint, by place
	arms  []*joint.Node // the same, once a dial has asked for them

	setting detailing.Setting // nil while the dials are found
	places  []int             // that the setting serves; nil is all
	dials   []detailing.Dial
	keys    []detailing.Key
	lacks   []string // keys without which the entry cannot be checked
}

// at gives the typed value at a path of keys and numbers in lists, or nil.
func (n *node) at(path ...string) *node {
	for _, key := range path {
		if i, err := strconv.Atoi(key); err != nil || n == nil {
			n = n.get(key)
		} else if n.kind == list && i < len(n.items) {
			n = n.items[i]
		} else if n.kind != mapping || i > 0 { // one mapping stands for a list of one
			n = nil
		}
	}
	return n
}

// has tells whether a key is typed, or cannot be added since its parent is no mapping.
func (c *chooser) has(path ...string) bool {
	for n := len(path); n > 0; n-- {
		if found := c.typed.at(path[:n]...); found != nil {
			return n == len(path) || found.kind != mapping && c.typed.at(path[:n+1]...) == nil
		}
	}
	return false
}

// pick gives the value that the setting takes from a ladder.
func pick[T any](c *chooser, dial detailing.Dial, ladder ...T) T {
	dial.Steps = len(ladder)
	if c.dials = append(c.dials, dial); c.setting == nil {
		return ladder[0]
	}
	return ladder[c.setting[len(c.dials)-1]]
}

// need adds a key without which the entry cannot be checked, unless it is typed.
func (c *chooser) need(value string, path ...string) {
	if !c.has(path...) {
		if c.add(value, path...); !slices.Contains(c.lacks, path[0]) {
			c.lacks = append(c.lacks, path[0])
		}
	}
}

// add adds a key, unless its value is empty.
func (c *chooser) add(value string, path ...string) {
	if value != "" {
		c.keys = append(c.keys, detailing.Key{Path: path, Value: value})
	}
}

// choose is need, with a value from a ladder.
func (c *chooser) choose(dial detailing.Dial, ladder []string, path ...string) {
	if !c.has(path...) {
		c.need(pick(c, dial, ladder...), path...)
	}
}

// offer may add a key that the entry can do without.
func (c *chooser) offer(dial detailing.Dial, ladder []string, path ...string) {
	if !c.has(path...) {
		c.add(pick(c, dial, append([]string{""}, ladder...)...), path...)
	}
}

// serves tells whether a dial matters at any place that the setting is for.
func (c *chooser) serves(dial detailing.Dial) bool {
	return c.places == nil || dial.At == nil || slices.ContainsFunc(c.places, func(place int) bool { return dial.At[place] })
}

// where gives a dial that matters at the nodes that meet a condition.
func (c *chooser) where(condition func(n *joint.Node) bool) detailing.Dial {
	dial := detailing.Dial{At: make([]bool, len(c.nodes))}
	for place, node := range c.nodes {
		if place == len(c.arms) {
			c.arms = append(c.arms, joint.NodeOf(c.s.model, c.s.meetings(), node, nil))
		}
		dial.At[place] = condition(c.arms[place])
	}
	return dial
}

func numbers(values ...float64) (texts []string) {
	for _, v := range values {
		texts = append(texts, strconv.FormatFloat(v, 'g', 6, 64))
	}
	return texts
}

// steps gives the numbers from one to another.
func steps(from, to, by float64) (texts []string) {
	for n := 0.0; n <= (to-from)/by+1e-9; n++ {
		texts = append(texts, numbers(from+n*by)...)
	}
	return texts
}

// with gives a tree with a value put at the end of a path, which may lead through lists.
func (n *node) with(at place, path []string, value *node) *node {
	if len(path) == 0 {
		return value
	}
	i, err := strconv.Atoi(path[0])
	switch {
	case err == nil && n.kind == list:
		changed := &node{place: n.place, kind: list, items: slices.Clone(n.items)}
		changed.items[i] = n.items[i].with(at, path[1:], value)
		return changed
	case err == nil:
		return n.with(at, path[1:], value)
	}
	return n.overridden(at, path[:1], n.get(path[0]).with(at, path[1:], value))
}

// completed gives an entry with some keys added. They stand where the entry does.
func completed(entry *node, keys []detailing.Key) *node {
	whole := entry
	for _, key := range keys {
		whole = whole.with(entry.place, key.Path, ownValue(entry.place, key.Value))
	}
	return whole
}

// openEntry is an entry under joints of a family whose keys sizing can choose.
type openEntry struct {
	typed  *node
	name   string
	family func(*chooser)
}

func (o *openEntry) choose(s *structureReader, nodes []int, setting detailing.Setting, places []int) *chooser {
	c := &chooser{preferredKeys: &s.preferred, s: s, typed: o.typed, nodes: nodes, setting: setting, places: places}
	o.family(c)
	return c
}

// standIn reads the entry with the least of all that it lacks, so that its own keys are checked.
func (o *openEntry) standIn(s *structureReader) jointKeys {
	c := &chooser{}
	if o.name != "hollow-joint" { // which lacks nothing
		c = o.choose(s, o.namedNodes(s), nil, nil)
	}
	if c.lacks != nil {
		lacks := o.typed.message("this %s joint lacks %s; give them, or let kingpost size choose them", o.name, inWords(c.lacks))
		s.project.Sizing.Unsized = appendNew(s.project.Sizing.Unsized, lacks)
	}
	var entry typedJointEntry
	s.decodeInto(&entry, completed(o.typed, c.keys), "joints")
	return entry.keys
}

func inWords(all []string) string {
	if len(all) == 1 {
		return all[0]
	}
	return strings.Join(all[:len(all)-1], ", ") + " and " + all[len(all)-1]
}

// namedNodes are those that the entry names, whether or not another has a better claim.
func (o *openEntry) namedNodes(s *structureReader) (nodes []int) {
	if o.name != "gusset" && o.typed.get("members") != nil {
		for _, i := range s.membersNamed(o.typed.get("members")) {
			nodes = append(nodes, s.model.Members[i].From)
		}
		return nodes
	}
	names, silent := []word{{o.typed.place, "all"}}, s.silent()
	if o.typed.get("nodes") != nil {
		silent.decodeInto(&names, o.typed.get("nodes"), "nodes")
	}
	return silent.nodesOf(names)
}

// membersNamed reads a list of members or groups, whose mistakes are reported with the entry's other keys.
func (s *structureReader) membersNamed(list *node) []int {
	var names []word
	silent := s.silent()
	if list != nil {
		silent.decodeInto(&names, list, "members")
	}
	return silent.membersOf(names)
}

// silent gives a reader whose messages go nowhere.
func (s *structureReader) silent() *structureReader {
	copied := *s
	copied.reader = &reader{folder: s.folder, materials: s.materials, project: &calc.Project{Annex: s.project.Annex}}
	return &copied
}

// reading guards the readers, whose tables of sections and steels fill as they are used.
var reading sync.Mutex

// offer lets sizing choose what the entry leaves out, if anything.
func (o *openEntry) offer(s *structureReader, path []string, declared []declaration) {
	sized := calc.SizedJoint{Structure: slices.Index(s.project.Structures, s.structure), Menu: o.menu(s, declared)}
	if sized.Menu == nil {
		return
	}
	for _, d := range declared {
		sized.Declared = append(sized.Declared, d.DeclaredJoint)
	}
	sized.Menu.Path, s.project.Sizing.Joints = path, append(s.project.Sizing.Joints, sized)
}

// menu gives the choices of an entry, once its declarations know their nodes. It is nil if there are none.
func (o *openEntry) menu(s *structureReader, declared []declaration) *detailing.Menu {
	m := &detailing.Menu{Type: o.name, Welded: o.name == "hollow-joint", Beneath: o.name == "bearing"}
	var nodes []int
	for k, d := range declared {
		for _, node := range d.Nodes {
			place := detailing.Place{Name: s.model.Nodes[node].Name, Node: node, Declared: k}
			if d.along != nil {
				place.Name = s.model.Members[*d.along.Along].Name
			}
			nodes, m.Places = append(nodes, node), append(m.Places, place)
		}
	}
	found := o.choose(s, nodes, nil, nil)
	if m.Dials = found.dials; len(m.Dials) == 0 && found.lacks == nil {
		return nil
	}
	m.Keys = func(setting detailing.Setting, places []int) []detailing.Key {
		reading.Lock()
		defer reading.Unlock()
		return o.choose(s, nodes, setting, places).keys
	}
	var known sync.Map
	m.Detail = func(place int, setting detailing.Setting) joint.Detail {
		key := strconv.Itoa(m.Places[place].Declared) + ":" + setting.Key()
		if detail, built := known.Load(key); built {
			return detail.(joint.Detail)
		}
		entry := completed(o.typed, m.Keys(setting, nil))
		reading.Lock()
		defer reading.Unlock()
		var keys typedJointEntry
		var detail joint.Detail
		silent := s.silent()
		if silent.decodeInto(&keys, entry, "joints") {
			detail = declared[m.Places[place].Declared].build(silent, keys.keys)
		}
		if silent.mistakes > 0 {
			detail = &refused{silent.errors[0].Text}
		}
		kept, _ := known.LoadOrStore(key, detail)
		return kept.(joint.Detail)
	}
	return m
}

// refused stands for a setting that the entry's own keys rule out.
type refused struct{ why string }

func (r *refused) Fit(*joint.Node) (joint.Fitted, error) { return nil, errors.New(r.why) }
