package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/estimate"
)

type optionsKeys struct {
	origin
	List     named[*node]   `key:"list" doc:"Options by name, each with the keys that it overrides. A key may be a path such as groups.top.section, or one of steel, family, type, depth, panels and size."`
	Sweep    named[[]*node] `key:"sweep" doc:"Such keys, each with a list of values. Every combination is an option, and is made of each listed one."`
	Size     bool           `key:"size" doc:"Each option is sized first, unless it says otherwise."`
	Baseline word           `key:"baseline" doc:"The option that savings are measured from. Omitted: the first."`
	Best     string         `key:"best" of:"mass cost carbon" doc:"What the best option has least of, among those that pass. Omitted: cost."`
}

// draft is an option before it is read.
type draft struct {
	name      word
	overrides []*node // keys and values, in turn
}

func (k *optionsKeys) build(r *reader, tree *node) {
	if k == nil || k.broken || r.mistakes > 0 {
		return
	}
	options, base := &r.project.Options, tree.without("options", "studies", "firm", "project", "notes", "revisions")
	options.Measure = estimate.Measure(cmp.Or(k.Best, "cost"))
	var names []string
	members, drafts, counted := 0, k.drafts(r), false
	for i, d := range drafts {
		if slices.Contains(names, d.name.text) {
			r.errorf(d.name.place, "two options are called %q; remove the repeat", d.name.text)
		}
		o := d.read(r, base, k.Size)
		if !counted {
			members += membersOf(o)
		}
		// If they look set to be too many, the rest are counted before any more is kept.
		if !counted && members*len(drafts) > maxOptionMembers*(i+1) {
			for _, later := range drafts[i+1:] {
				if members <= maxOptionMembers {
					members += membersOf(later.read(&reader{folder: r.folder, project: new(*r.project)}, base, k.Size))
				}
			}
			counted = true
		}
		if members > maxOptionMembers {
			r.errorf(k.node.place, "the options have more than %d members between them; compare fewer", maxOptionMembers)
			return
		}
		names, options.All = append(names, d.name.text), append(options.All, o)
	}
	if options.Baseline = max(0, slices.Index(names, k.Baseline.text)); k.Baseline.given() && names != nil && !slices.Contains(names, k.Baseline.text) {
		r.unknown(k.Baseline, "option", names)
	}
}

func membersOf(o calc.Option) (count int) {
	for _, s := range o.Project.Structures {
		count += len(s.Model.Members)
	}
	return count
}

func (k *optionsKeys) drafts(r *reader) (all []draft) {
	for _, e := range k.List {
		if e.Value.kind == empty || r.expect(e.Value, mapping, &field{key: "option " + e.Name.text}) {
			all = append(all, draft{e.Name, e.Value.items})
		}
	}
	if len(k.List) == 0 {
		all = []draft{{}}
	}
	count := len(all)
	for _, e := range k.Sweep {
		count = min(count*len(e.Value), maxOptions+1)
	}
	if count > maxOptions || count == 0 || len(k.List)+len(k.Sweep) == 0 {
		r.errorf(k.node.place, "there must be from 1 to %d options; give them under list, or as values under sweep", maxOptions)
		return nil
	}
	for _, e := range k.Sweep {
		var swept []draft
		for _, d := range all {
			for _, value := range e.Value {
				name := word{value.place, strings.TrimPrefix(d.name.text+", "+sweepLabel(e.Name.text, value), ", ")}
				swept = append(swept, draft{name, slices.Concat(d.overrides, []*node{scalarAt(e.Name.place, e.Name.text), value})})
			}
		}
		all = swept
	}
	return all
}

// sweepLabel names a value, with its key if it would not speak for itself.
func sweepLabel(key string, value *node) string {
	var texts []string
	for _, v := range value.flatten("", "", nil) {
		texts = append(texts, v[1])
	}
	text := strings.Join(texts, " ")
	if text == "" || strings.ContainsAny(text[:1], "0123456789-+.[") || text == "true" || text == "false" {
		return key[strings.LastIndex(key, ".")+1:] + " " + text
	}
	return text
}

// read reads the project with the draft's overrides. Its messages go to the reader of the project itself.
func (d draft) read(r *reader, tree *node, size bool) calc.Option {
	o := &reader{folder: r.folder, project: &calc.Project{Name: r.project.Name, Sources: r.project.Sources}}
	for key, value := range (&node{kind: mapping, items: d.overrides}).pairs {
		switch name := strings.ToLower(key.text); name {
		case "size":
			o.decodeInto(&size, value, name)
		case "steel":
			tree = tree.everywhere(key, value)
		case "family":
			tree, size = tree.everywhere(scalarAt(key.place, "candidates"), value), true
		case "type", "depth", "panels":
			tree = tree.overridden(key.place, []string{"truss", name}, value)
		case "options", "studies":
			o.errorf(key.place, "an option has no %s of its own; remove them", name)
		default:
			tree = tree.overridden(key.place, strings.Split(key.text, "."), value)
		}
	}
	if o.mistakes == 0 {
		o.buildProject(tree)
	}
	if size && o.mistakes == 0 && len(o.project.Sizing.Groups) == 0 {
		o.errorf(d.name.place, "it is to be sized, but no group has candidates; give some, or a family")
	} else if !size {
		o.errors = append(o.errors, o.project.Sizing.Unsized...)
	}
	r.project.Sources, r.mistakes = o.project.Sources, r.mistakes+len(o.errors)
	r.errors, r.project.Warnings = d.pass(o.errors, r.errors), d.pass(o.project.Warnings, r.project.Warnings)
	return calc.Option{Name: d.name.text, Project: o.project, Size: size}
}

// pass adds the messages that neither the project nor an earlier option has given.
func (d draft) pass(messages, to calc.Messages) calc.Messages {
	for _, m := range messages {
		if len(to) < maxMessages && !slices.ContainsFunc(to, func(o calc.Message) bool { return o.At == m.At && strings.HasSuffix(o.Text, m.Text) }) {
			m.Text = "in option " + d.name.text + ": " + m.Text
			to = append(to, m)
		}
	}
	return to
}

func scalarAt(at place, text string) *node { return &node{place: at, kind: scalar, text: text} }

// without gives a mapping less some keys.
func (n *node) without(keys ...string) *node {
	if n.kind != mapping {
		return n
	}
	less := &node{place: n.place, kind: mapping}
	for key, value := range n.pairs {
		if !slices.ContainsFunc(keys, func(k string) bool { return sameKeyword(k, key.text) }) {
			less.items = append(less.items, key, value)
		}
	}
	return less
}

// overridden gives a tree with a value put at the end of a path. Mappings are merged, and an empty value removes its key.
func (n *node) overridden(at place, path []string, value *node) *node {
	if len(path) == 0 && (n == nil || n.kind != mapping || value.kind != mapping) {
		return value
	}
	if len(path) == 0 {
		for key, inner := range value.pairs {
			n = n.overridden(key.place, []string{key.text}, inner)
		}
		return n
	}
	changed := &node{place: at, kind: mapping}
	if n != nil && n.kind == mapping {
		changed.place, changed.items = n.place, slices.Clone(n.items)
	}
	i := changed.find(path[0])
	if i < 0 {
		i, changed.items = len(changed.items), append(changed.items, scalarAt(at, path[0]), nil)
	}
	if changed.items[i+1] = changed.items[i+1].overridden(at, path[1:], value); changed.items[i+1].kind == empty {
		changed.items = slices.Delete(changed.items, i, i+2)
	}
	return changed
}

// everywhere gives a member key one value for all the members of a project.
func (n *node) everywhere(key, value *node) *node {
	each := func(all *node, change func(*node) *node) *node {
		changed := &node{place: all.place, kind: all.kind, text: all.text, items: slices.Clone(all.items)}
		for i := 1; i < len(changed.items) && all.kind == mapping; i += 2 {
			changed.items[i] = change(changed.items[i])
		}
		return changed
	}
	var structure func(n *node) *node
	structure = func(n *node) *node {
		n = n.overridden(key.place, []string{"defaults", key.text}, value)
		for _, name := range []string{"groups", "members"} {
			if i := n.find(name); i >= 0 {
				n.items[i+1] = each(n.items[i+1], func(keys *node) *node { return keys.without(key.text) })
			}
		}
		if i := n.find("structures"); i >= 0 {
			n.items[i+1] = each(n.items[i+1], structure)
		}
		return n
	}
	return structure(n)
}
