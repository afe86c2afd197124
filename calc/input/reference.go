package input

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
)

const referenceHead = `# Input reference

Every key of a project file, format 1. This page is made from the reader's own definitions by ` + "`make docs`" + `.

- A quantity may carry a unit, as in ` + "`4500 mm`" + `. A bare number is in the unit listed.
- A list of one item may drop its brackets.
- The value of a key marked *short* may stand for the whole mapping: ` + "`weld: 5` means `weld: {throat: 5}`" + `.
- A key with a dot lies within another: ` + "`plate.t` is typed as `plate: {t: 10}`" + `.
- Keys that several tables share are described once. The other tables name them, with a link.

[Files](files.md) has the spellings and the limits.

`

// The chapters of the reference. The three in the middle hold the types of one list each.
const projectChapter, sharedChapter = "The project", "Shared keys"

var (
	chapters  = []string{projectChapter, "Joints in a model", "Studies", "Checks without a model", sharedChapter}
	chapterOf = map[string]string{"joint": chapters[1], "study": chapters[2], "check": chapters[3]}
)

// heading is where the table of a set of keys is printed, and what is said above it.
type heading struct{ chapter, title, about string }

// ownHeadings are those of the sets that no one place of use describes.
var ownHeadings = map[reflect.Type]heading{
	reflect.TypeFor[structureKeys]():      {projectChapter, "structure", "The keys of the structure at the top level, and of each one under `structures`."},
	reflect.TypeFor[memberKeys]():         {projectChapter, "member keys", "These may stand under `defaults`, in a group, or in a member."},
	reflect.TypeFor[designKeys]():         {projectChapter, "member design", "How a member is checked, whether it is in a model or alone."},
	reflect.TypeFor[identity]():           {sharedChapter, "every check and study", ""},
	reflect.TypeFor[placement]():          {sharedChapter, "every joint", ""},
	reflect.TypeFor[boltKeys]():           {sharedChapter, "bolts", ""},
	reflect.TypeFor[gridKeys]():           {sharedChapter, "grid of bolts", ""},
	reflect.TypeFor[weldKeys]():           {sharedChapter, "weld", ""},
	reflect.TypeFor[plateKeys]():          {sharedChapter, "lapped plate", ""},
	reflect.TypeFor[endPlateKeys]():       {sharedChapter, "end plate", ""},
	reflect.TypeFor[tubeKeys]():           {sharedChapter, "tube", ""},
	reflect.TypeFor[pinKeys]():            {sharedChapter, "pin", ""},
	reflect.TypeFor[pathKeys]():           {sharedChapter, "nonlinear path", ""},
	reflect.TypeFor[protectionKeys]():     {sharedChapter, "fire protection", ""},
	reflect.TypeFor[memberForceKeys]():    {sharedChapter, "forces of a member", ""},
	reflect.TypeFor[jointStiffnessKeys](): {sharedChapter, "stiffness of an end", ""},
	reflect.TypeFor[lapKeys]():            {sharedChapter, "member on a gusset", ""},
}

const (
	leastShared = 3  // keys in a set that is named where it recurs, and not described again
	mostInline  = 12 // keys in a mapping that is printed within the table of the only key that has it
)

// Reference gives the input reference in Markdown, from the definitions that the reader uses.
func Reference() string {
	m := &manual{
		uses: map[reflect.Type]int{}, isValue: map[reflect.Type]bool{}, titles: map[reflect.Type]string{}, text: map[string]string{},
	}
	top := reflect.TypeFor[projectKeys]()
	m.count(top)
	m.later(heading{chapter: projectChapter, title: "top level"}, top)
	for len(m.waiting) > 0 {
		next, rest := m.waiting[0], m.waiting[1:]
		m.waiting = nil
		next()
		m.waiting = append(m.waiting, rest...)
	}
	var contents, body string
	for _, chapter := range chapters {
		contents, body = contents+"1. "+link(chapter, chapter)+"\n", body+"\n## "+chapter+"\n"+m.text[chapter]
	}
	return referenceHead + contents + body
}

// manual writes a table for each mapping, under the path at which it is first met.
type manual struct {
	uses    map[reflect.Type]int    // by how many keys and sets
	isValue map[reflect.Type]bool   // of some key, and not only a part of other sets
	titles  map[reflect.Type]string // of the table that describes its keys
	text    map[string]string       // by chapter
	waiting []func()
}

// parts gives the keys that a struct declares itself, and nil fields for the sets that it embeds, in their order.
func parts(t reflect.Type) func(func(*field, reflect.Type) bool) {
	return func(yield func(*field, reflect.Type) bool) {
		last := -1
		for _, f := range layoutOf(t).fields {
			if len(f.index) == 1 && !yield(f, nil) || len(f.index) > 1 && f.index[0] != last && !yield(nil, t.Field(f.index[0]).Type) {
				return
			}
			last = f.index[0]
		}
	}
}

// innermost is the shape within any lists and names.
func innermost(s shape) shape {
	for s.choice == nil && (s.Kind() == reflect.Slice || s.Kind() == reflect.Array) {
		s = s.item()
	}
	return s
}

func (s shape) isMapping() bool {
	return s.Kind() == reflect.Struct && s.choice == nil && !s.isText() && !s.isFree()
}

func (m *manual) count(t reflect.Type) {
	if m.uses[t]++; m.uses[t] > 1 {
		return
	}
	for f, set := range parts(t) {
		if f == nil {
			m.count(set)
		} else if s := innermost(shapeOf(f.typ)); s.isMapping() {
			m.isValue[s.Type] = true
			m.count(s.Type)
		} else if s.choice != nil {
			for _, v := range s.choice.all {
				m.count(v.keys)
			}
		}
	}
}

var anchorOf = strings.NewReplacer(" ", "-", ".", "", ":", "", ",", "")

func link(text, title string) string {
	return fmt.Sprintf("[%s](#%s)", text, strings.ToLower(anchorOf.Replace(title)))
}

// later queues the table of a struct if it has none yet, and gives its title.
func (m *manual) later(h heading, t reflect.Type) string {
	if h = cmp.Or(ownHeadings[t], h); m.titles[t] == "" {
		m.titles[t] = h.title
		m.waiting = append(m.waiting, func() {
			about := strings.TrimLeft(h.about+"\n\n", "\n")
			rows := m.rows(h, "", t)
			m.text[h.chapter] += fmt.Sprintf("\n### %s\n\n%s| Key | Value | Meaning |\n|---|---|---|\n%s", h.title, about, rows)
		})
	}
	return m.titles[t]
}

var escapeCell = strings.NewReplacer("|", `\|`, "<", `\<`, "$", `\$`, "*", `\*`)

func (f *field) label(prefix string) string {
	label := "`" + prefix + f.key + "`"
	if f.required {
		label += " *required*"
	}
	if f.short {
		label += " *short*"
	}
	return label
}

// rows describes the keys of a struct within a table, each after a prefix.
func (m *manual) rows(h heading, prefix string, t reflect.Type) (text string) {
	for f, set := range parts(t) {
		if f == nil {
			text += m.setRows(h, prefix, set)
			continue
		}
		inner, within := innermost(shapeOf(f.typ)), ""
		keys := func() string { return link("keys", m.later(h.below(prefix+f.key), inner.Type)) }
		if !h.isTop() && inner.isMapping() && m.uses[inner.Type] == 1 && len(layoutOf(inner.Type).fields) <= mostInline {
			keys, within = func() string { return "the keys below" }, m.rows(h, prefix+f.key+".", inner.Type)
		}
		text += fmt.Sprintf("| %s | %s | %s |\n%s", f.label(prefix), m.value(shapeOf(f.typ), f, keys), escapeCell.Replace(f.doc), within)
	}
	return text
}

func (h heading) isTop() bool { return h.title == "top level" || h.title == "structure" }

// below is the heading of the mapping under one of a table's keys.
func (h heading) below(key string) heading {
	if h.isTop() || h.chapter == projectChapter && strings.Contains(h.title, " ") {
		return heading{chapter: h.chapter, title: key}
	}
	return heading{chapter: h.chapter, title: h.title + "." + key}
}

// setRows describes an embedded set of keys where it is first met, and elsewhere names them in one row.
func (m *manual) setRows(h heading, prefix string, set reflect.Type) string {
	fields := layoutOf(set).fields
	_, headed := ownHeadings[set]
	if v, chapter := variantOf(set); v != nil {
		m.later(v.heading(chapter), set)
	} else if headed {
		m.later(h, set)
	}
	if m.titles[set] == "" || len(fields) < leastShared && !headed {
		if !m.isValue[set] && m.titles[set] == "" && prefix == "" {
			m.titles[set] = h.title
		}
		return m.rows(h, prefix, set)
	}
	var labels []string
	for _, f := range fields {
		labels = append(labels, f.label(prefix))
	}
	return fmt.Sprintf("| %s | | See %s. |\n", strings.Join(labels, ", "), link(m.titles[set], m.titles[set]))
}

// variantOf finds the type of check whose keys are all those of a set.
func variantOf(set reflect.Type) (*variant, *variants) {
	if i := slices.IndexFunc(checkTypes.all, func(v variant) bool { return v.keys == set }); i >= 0 {
		return &checkTypes.all[i], &checkTypes
	}
	return nil, nil
}

func (v *variant) heading(of *variants) heading {
	h := heading{chapterOf[of.what], of.what + " " + v.name, v.doc}
	if of.sizes(v.name) {
		h.about += " `kingpost size` can choose its bolts, plates and welds, so those may be left out until then."
	}
	return h
}

// value describes what a key takes. Keys gives the words for a mapping.
func (m *manual) value(t shape, f *field, keys func() string) string {
	switch {
	case t.isFree():
		return "as described"
	case t.choice != nil:
		var links []string
		for _, v := range t.choice.all {
			links = append(links, link(v.name, m.later(v.heading(t.choice), v.keys)))
		}
		return strings.Join(links, ", ")
	case t.isText() && len(f.keywords) > 0:
		return "`" + strings.Join(f.keywords, "`, `") + "`"
	case t.isText():
		return "text"
	case t.Kind() == reflect.Bool:
		return "`true` or `false`"
	case t.Kind() == reflect.Struct:
		return keys()
	case isNamed(t.Type):
		return "by name: " + m.value(t.item(), f, keys)
	case t.Kind() == reflect.Array:
		return fmt.Sprintf("list of %d: %s", t.Len(), m.value(t.item(), f, keys))
	case t.Kind() == reflect.Slice:
		return "list: " + m.value(t.item(), f, keys)
	case t.Kind() == reflect.Int:
		return "whole number"
	case f.unit.Name == "":
		return "number"
	}
	return f.unit.Name
}
