package input

import (
	"reflect"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/internal/tabular"
)

type tablesKeys struct {
	Nodes   []word `key:"nodes" doc:"Columns node, x, z and perhaps y and support."`
	Members []word `key:"members" doc:"Columns member, from, to and any member keys. A member that is typed too takes the typed keys as well."`
	Loads   []word `key:"loads" doc:"Columns case, node or member, the loads fx to mz or wx to wz, and perhaps at, action and self_weight."`
}

// withTables gives the tree of a project with its tables written into it.
func (r *reader) withTables(tree *node, top bool) *node {
	if tree.kind != mapping {
		return tree
	}
	var k tablesKeys
	if named := tree.get("tables"); named != nil {
		r.decodeInto(&k, named, "tables")
	}
	tree = tree.without("tables")
	for _, t := range []struct {
		key   string
		names []word
		add   func(to *node, name word)
	}{{"nodes", k.Nodes, r.addNodes}, {"members", k.Members, r.addMembers}, {"loads", k.Loads, r.addLoads}} {
		if i := tree.find(t.key); i >= 0 && tree.items[i+1].kind == scalar {
			file := tree.items[i+1]
			t.names, tree.items[i+1] = append(t.names, word{file.place, file.text}), &node{place: file.place, kind: mapping}
		}
		for _, name := range t.names {
			t.add(tree, name)
		}
	}
	r.reportExports()
	if all := tree.get("structures"); all != nil && top {
		structures := tree.own("structures", all.place, mapping)
		for i := 1; i < len(structures.items) && structures.kind == mapping; i += 2 {
			structures.items[i] = r.withTables(structures.items[i], false)
		}
	}
	return tree
}

// own gives the value of a key as a copy that may be changed, and adds the key if it is not there. The node itself must be a copy.
func (n *node) own(key string, at place, kind nodeKind) *node {
	i := n.find(key)
	if i < 0 {
		i, n.items = len(n.items), append(n.items, scalarAt(at, key), &node{place: at, kind: kind})
	}
	value := *n.items[i+1]
	if value.items = slices.Clone(value.items); kind == list && value.kind == mapping {
		value.kind, value.items = list, []*node{n.items[i+1]}
	} else if value.kind == empty {
		value.kind = kind
	}
	n.items[i+1] = &value
	return &value
}

// cell gives the text of a cell, or nil if it is empty.
func (t *table) cell(row tabular.Row, column int) *node {
	if row.Cell(column) == "" {
		return nil
	}
	return scalarAt(t.at(row, column), row.Cells[column])
}

// words gives a cell as a list.
func (t *table) words(row tabular.Row, column int) *node {
	all := &node{place: t.at(row, column), kind: list}
	for _, text := range strings.FieldsFunc(row.Cell(column), func(c rune) bool { return strings.ContainsRune(" ,;[]", c) }) {
		all.items = append(all.items, scalarAt(all.place, text))
	}
	return all
}

// needed is cell for a column that every row must fill.
func (t *table) needed(row tabular.Row, name string) *node {
	n := t.cell(row, t.Column(name))
	if n == nil {
		t.errorf(t.at(row, t.Column(name)), "this row has no %s; fill it in, or remove the row", name)
	}
	return n
}

func (t *table) addOnce(set *keySet, name, value *node) {
	if first := set.add(name, value); first != nil {
		t.errorf(name.place, "%q is given twice, first on line %d of %s; remove or rename one", name.text, first.line, first.file.name)
	}
}

var nodeHeads = heads{}.add("node", "name", "id", "joint", "point", "label", "node id", "node name", "node no").add("support", "supports", "held").
	add("x", "coordinate x", "global x", "XorR").add("y", "coordinate y", "global y").add("z", "coordinate z", "global z").
	add("system", "CoordSys").add("kind of system", "CoordType").ignore("SpecialJt")

func (r *reader) addNodes(to *node, name word) {
	t := r.table(name, nodeHeads, "node", "x")
	if t == nil {
		return
	}
	t.reportUnread(nodeHeads)
	t.only("system", "export the global coordinates", "global")
	t.only("kind of system", "export the global coordinates", "cartesian")
	t.findDecimalMark("x", "y", "z")
	var axes []*numeric
	for _, axis := range []string{"x", "y", "z"} {
		if t.Column(axis) >= 0 {
			axes = append(axes, t.numeric(axis, unit.M))
		}
	}
	if len(axes) < 2 {
		r.errorf(t.at(t.Head, 0), "the nodes have x alone; add z, and y too for a spatial model")
		return
	} else if t.Column("z") < 0 {
		r.warnf(t.at(t.Head, t.Column("y")), "there is no z, so y is taken as upward in a plane model; head it z if that is meant")
	}
	nodes := to.own("nodes", name.place, mapping)
	var supports *node
	set := keySet{items: slices.Grow(nodes.items, 2*len(t.Rows)+6)}
	for _, row := range t.Rows {
		id, at := t.needed(row, "node"), &node{place: t.at(row, axes[0].index), kind: list, items: make([]*node, len(axes))}
		for i, axis := range axes {
			if at.items[i] = axis.scalar(row, unit.M); row.Cell(axis.index) == "" {
				t.needed(row, axis.key)
			}
		}
		if id == nil || slices.Contains(at.items, nil) {
			continue
		}
		t.addOnce(&set, id, at)
		if row.Cell(t.Column("support")) != "" {
			if supports == nil {
				supports = to.own("supports", name.place, mapping)
			}
			supports.items = append(supports.items, id, t.words(row, t.Column("support")))
		}
	}
	nodes.items = set.items
	level := func(axis string) bool {
		return !slices.ContainsFunc(t.Rows, func(row tabular.Row) bool { return row.Cell(t.Column(axis)) != t.Rows[0].Cell(t.Column(axis)) })
	}
	if len(axes) == 3 && level("z") && !level("y") {
		r.warnf(t.at(t.Head, t.Column("z")), "z is upward, and is the same for every node, so the model lies flat; if y is upward, swap the two heads")
	}
}

// keyed is the columns of a table that stand for keys of the format.
type keyed struct {
	*table
	columns []keyColumn
}

type keyColumn struct {
	*field
	index  int
	name   *node
	number *numeric // nil for a column of words
	array  bool
}

// plainFields are the keys of a struct that a cell can hold.
func plainFields(t reflect.Type) []*field {
	return slices.DeleteFunc(slices.Clone(layoutOf(t).fields), func(f *field) bool {
		s := shapeOf(f.typ)
		if s.Kind() == reflect.Slice {
			s = s.item()
		}
		return s.Kind() == reflect.Struct && !s.isText()
	})
}

func (t *table) keyed(fields []*field) *keyed {
	k := &keyed{table: t}
	var quantities []string
	for _, f := range fields {
		if i := t.Column(f.key); i >= 0 {
			s := shapeOf(f.typ)
			c := keyColumn{field: f, index: i, name: scalarAt(t.at(t.Head, i), f.key), array: s.Kind() == reflect.Array}
			if s.Kind() == reflect.Float64 || s.Kind() == reflect.Slice && s.item().Kind() == reflect.Float64 {
				c.number, quantities = t.numeric(f.key, f.unit), append(quantities, f.key)
			}
			k.columns = append(k.columns, c)
		}
	}
	t.findDecimalMark(quantities...)
	return k
}

// mappings gives the mapping of each row.
func (t *table) mappings(fields []*field) []*node {
	k, all := t.keyed(fields), make([]*node, len(t.Rows))
	t.inParts(len(all), func(r *reader, from, to int) bool {
		part := k.readBy(r)
		for i := from; i < to; i++ {
			all[i] = part.mapping(t.Rows[i])
		}
		return true
	})
	return all
}

// readBy gives the same columns, with their mistakes told to another reader.
func (k *keyed) readBy(r *reader) *keyed {
	t, columns := *k.table, slices.Clone(k.columns)
	t.reader = r
	for i, c := range columns {
		if c.number != nil {
			columns[i].number = &numeric{&t, c.number.index, c.number.field}
		}
	}
	return &keyed{&t, columns}
}

// mapping gives the cells of a row that are filled.
func (k *keyed) mapping(row tabular.Row) *node {
	n := &node{place: k.at(row, 0), kind: mapping, items: make([]*node, 0, 2*len(k.columns))}
	for _, c := range k.columns {
		var value *node
		switch column := c.index; {
		case row.Cell(column) == "":
		case c.number != nil:
			value = c.number.scalar(row, c.unit)
		case c.array:
			value = k.words(row, column)
			for _, item := range value.items {
				item.text = strings.TrimSpace(item.text + " " + k.Units[column])
			}
		case c.typ.Kind() == reflect.Slice && c.keywords != nil:
			value = k.words(row, column)
		default:
			value = k.cell(row, column)
		}
		if value != nil {
			n.items = append(n.items, c.name, value)
		}
	}
	return n
}

func (r *reader) addMembers(to *node, name word) {
	fields := plainFields(reflect.TypeFor[memberEntry]())
	known := heads{}.add("member", "name", "id", "frame", "bar", "beam", "element", "label", "member id", "member name", "member no").
		add("from", "start", "begin", "start node", "begin node", "from node", "node 1", "node i", "joint i", "i", "node a").
		add("to", "end", "end node", "to node", "node 2", "node j", "joint j", "j", "node b").
		add("section", "profile", "cross section").add("steel", "grade", "material").add("curved", "IsCurved")
	for _, f := range fields {
		known.add(f.key)
	}
	t := r.table(name, known.ignore("CentroidX", "CentroidY", "CentroidZ"), "member", "from", "to")
	if t == nil {
		return
	}
	t.reportUnread(known)
	t.only("curved", "divide the member into straight ones", "no")
	members, set := to.own("members", name.place, mapping), keySet{items: make([]*node, 0, 2*len(t.Rows)+6)}
	for i, keys := range t.mappings(fields) {
		if id := t.needed(t.Rows[i], "member"); id != nil {
			t.addOnce(&set, id, keys)
		}
	}
	if len(members.items) == 0 {
		members.items = set.items
		return
	}
	tabled := make(map[string]int, len(set.items)/2)
	for i := 0; i < len(set.items); i += 2 {
		tabled[set.items[i].text] = i
	}
	for id, typed := range members.pairs {
		if i, both := tabled[id.text]; !both {
			set.items = append(set.items, id, typed)
		} else if typed.file.table {
			t.addOnce(&set, id, typed)
		} else {
			set.items[i+1] = set.items[i+1].overridden(id.place, nil, typed)
		}
	}
	members.items = set.items
}

func (r *reader) addLoads(to *node, name word) {
	var fields []*field
	known := heads{}.add("case", "load case", "load pattern", "load pat", "lc", "L/C").add("nodes", "node", "joint").
		add("members", "member", "frame", "bar", "beam").add("action").add("self_weight").add("system", "CoordSys").
		add("fx", "F1").add("fy", "F2").add("fz", "F3").add("mx", "M1").add("my", "M2").add("mz", "M3")
	for _, f := range slices.Concat(plainFields(reflect.TypeFor[nodalKeys]()), plainFields(reflect.TypeFor[distributedKeys]()), plainFields(reflect.TypeFor[pointLoadKeys]())) {
		if !slices.ContainsFunc(fields, func(o *field) bool { return o.key == f.key }) {
			fields = append(fields, f)
			known.add(f.key)
		}
	}
	for _, t := range r.tables(name, known.addSpanHeads(), "case") {
		spans := t.spanLoads()
		t.reportUnread(known)
		t.leaveUnreadSizes(name)
		t.addLoadsTo(to.own("loads", name.place, mapping), fields, spans)
	}
}

func (t *table) addLoadsTo(loads *node, fields []*field, spans *spanLoads) {
	t.only("system", "export the loads in global axes", "global")
	cases, lists := map[string]*node{}, map[[2]string]*node{}
	for k, load := range t.mappings(fields) {
		row := t.Rows[k]
		id := t.needed(row, "case")
		if id == nil || loads.kind != mapping {
			continue
		}
		if cases[id.text] == nil {
			if len(cases) > maxLoadCases {
				t.errorf(id.place, "there are more than %d load cases; join those that act together", maxLoadCases)
				return
			}
			if i := loads.find(id.text); i < 0 || loads.items[i].text != id.text {
				loads.items = append(loads.items, id, &node{place: id.place, kind: mapping})
			}
			cases[id.text] = loads.own(id.text, id.place, mapping)
		}
		t.addToCase(row, cases[id.text])
		if spans != nil {
			spans.addTo(load, row)
		}
		if kind := t.kindOfLoad(row, load); kind != "" && cases[id.text].kind == mapping {
			key := [2]string{id.text, kind}
			if lists[key] == nil {
				lists[key] = cases[id.text].own(kind, id.place, list)
			}
			lists[key].items = append(lists[key].items, load)
		}
	}
}

// addToCase takes what a row says of its whole case.
func (t *table) addToCase(row tabular.Row, to *node) {
	for _, key := range [...]string{"action", "self_weight"} {
		value := t.cell(row, t.Column(key))
		if value == nil || to.kind != mapping {
			continue
		}
		if earlier := to.get(key); earlier == nil {
			to.items = append(to.items, scalarAt(value.place, key), value)
		} else if !sameKeyword(earlier.text, value.text) {
			t.errorf(value.place, "this case has %s %s here, and %s on line %d of %s; give it one", key, value.text, earlier.text, earlier.line, earlier.file.name)
		}
	}
}

// kindOfLoad names the list that a row belongs in, and drops the zeros under the heads of the other kinds.
func (t *table) kindOfLoad(row tabular.Row, load *node) string {
	kept, zeros, sizes := load.items[:0], 0, 0
	for key, value := range load.pairs {
		if len(key.text) == 2 && strings.ContainsAny(key.text[1:], "xyz") {
			if sizes++; value.kind == scalar && strings.Trim(value.text, "-+0.,") == "" {
				zeros++
				continue
			}
		}
		kept = append(kept, key, value)
	}
	load.items = kept
	onNode, onMember := row.Cell(t.Column("nodes")) != "", row.Cell(t.Column("members")) != ""
	switch {
	case len(kept) == 0 || sizes > 0 && zeros == sizes:
		return ""
	case onNode == onMember:
		t.errorf(load.place, "a load is on a node or on a member; fill in one of the two")
		return ""
	case onNode:
		return "nodal"
	case load.get("wx") != nil || load.get("wy") != nil || load.get("wz") != nil:
		return "distributed"
	}
	return "point"
}
