package input

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	"github.com/kingpost-calc/kingpost/internal/textfile"
)

// WithSections gives a project's own file with the sections and the joints that sizing chose, and with all else as it was typed.
func WithSections(p *calc.Project, sized *calc.Sized) ([]byte, error) {
	original := p.Sources[0].Content
	text, err := textfile.Decode(original)
	if err != nil {
		return nil, err
	}
	if text, err = withJoints(text, sized.Joints); err != nil {
		return nil, err
	}
	content, err := textfile.EncodeLike(original, text)
	if err != nil {
		return nil, err
	}
	// A change under an anchor reaches its aliases, so those are seen to in a later round.
	for range 8 {
		now, err := FromSources(slices.Concat([]calc.File{{Name: p.Sources[0].Name, Content: content}}, p.Sources[1:]), "")
		if err != nil {
			return nil, fmt.Errorf("the sections cannot be written into this file; give each group a section of its own, and size it again:\n%w", err)
		}
		stale := slices.DeleteFunc(slices.Clone(sized.Groups), func(g calc.ChosenSection) bool {
			return now.Sizing.Unsized == nil && now.Structures[g.Structure].Model.Members[g.Members[0]].Section.Name == g.Section.Name
		})
		if len(stale) == 0 && now.Sizing.Unsized != nil {
			return nil, fmt.Errorf("the joints cannot be written into this file; type each entry by itself, with no alias, and size it again:\n%w", now.Sizing.Unsized)
		} else if len(stale) == 0 {
			return content, sameSections(now, sized.Project)
		}
		for _, g := range slices.Backward(stale) { // each goes in before the last
			if text, err = setValue(text, append(slices.Clone(g.Path), "section"), quoted(g.Section.Name), atFront); err != nil {
				return nil, fmt.Errorf("the section of %s cannot be written into this file (%w); give it a section of its own, and size it again", g.Name, err)
			}
		}
		if content, err = textfile.EncodeLike(original, text); err != nil {
			return nil, err
		}
	}
	return nil, errors.New("the sections cannot be written into this file; give each group a section of its own, and size it again")
}

func sameSections(written, chosen *calc.Project) error {
	for k, s := range written.Structures {
		for i, m := range s.Model.Members {
			if m.Section.Name != chosen.Structures[k].Model.Members[i].Section.Name {
				return fmt.Errorf("member %s takes its section by an alias from a group that is sized; give it a section of its own, and size it again", s.Subject(m.Name))
			}
		}
	}
	return nil
}

// withJoints adds the chosen keys to their entries. An entry that needs several details is copied for each further one.
func withJoints(text []byte, details []calc.ChosenDetail) ([]byte, error) {
	// The last entry goes first, so that a copy moves none that is still to come.
	for end := len(details); end > 0; {
		start := slices.IndexFunc(details, func(d calc.ChosenDetail) bool { return d.SizedJoint == details[end-1].SizedJoint })
		changed, err := withDetails(text, details[start:end])
		if err != nil {
			const remedy = "type it as a mapping of its own, with no alias or merge key, and size it again"
			return nil, fmt.Errorf("what was chosen for the %s on line %d cannot be written into this file (%w); %s",
				details[start].Menu.Type, details[start].Declared[0].At.Line, err, remedy)
		}
		text, end = changed, start
	}
	return text, nil
}

func withDetails(text []byte, details []calc.ChosenDetail) (_ []byte, err error) {
	path := details[0].Menu.Path
	parent, number := path[:len(path)-1], path[len(path)-1]
	first, _ := strconv.Atoi(number)
	typed := treeOf(text).at(path...)
	where := "nodes"
	if typed.get("members") != nil && (details[0].Menu.Type == "splice" || details[0].Menu.Type == "end-plate") {
		where = "members"
	}
	var moved []string
	for _, d := range details[1:] {
		if text, err = withCopy(text, path); err != nil {
			return nil, err
		}
		moved = append(moved, d.Places...)
	}
	for n, d := range details {
		entry, keys := append(slices.Clone(parent), strconv.Itoa(first+n)), d.Keys
		if names := namesOf(typed.get(where), d.Places, moved, n == 0, where == "nodes"); names != nil {
			keys = append([]detailing.Key{{Path: []string{where}, Value: flowList(names)}}, keys...)
		}
		for _, key := range keys {
			if text, err = setValue(text, slices.Concat(entry, key.Path), key.Value, atEnd); err != nil {
				return nil, err
			}
		}
		if !holds(treeOf(text).at(entry...), typed.without(where)) {
			return nil, errors.New("one of its keys would be lost")
		}
	}
	return text, nil
}

// namesOf gives the names that a detail is to have, or nil to leave them as they are typed. The first detail keeps its
// sets of nodes, since a node's own name wins over a set.
func namesOf(typed *node, places, moved []string, first, ofNodes bool) []string {
	switch {
	case first && (len(moved) == 0 || typed == nil):
		return nil
	case !first || !ofNodes:
		return places
	}
	var kept []string
	for _, name := range typed.items {
		if !slices.Contains(moved, name.text) {
			kept = append(kept, name.text)
		}
	}
	if len(kept) == len(typed.items) {
		return nil
	}
	return kept
}

func flowList(names []string) string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = quoted(name)
	}
	return "[" + strings.Join(all, ", ") + "]"
}

// treeOf reads a file with its aliases and merge keys resolved. It gives nil if that fails.
func treeOf(text []byte) *node {
	return (&reader{project: &calc.Project{}}).parseYAML(&source{text: text})
}

// holds tells whether one value has all that another has.
func holds(more, less *node) bool {
	if more == nil || more.kind != less.kind || more.text != less.text || len(more.items) < len(less.items) {
		return false
	}
	for i, item := range less.items {
		if less.kind == list && !holds(more.items[i], item) || less.kind == mapping && i%2 == 1 && !holds(more.get(less.items[i-1].text), item) {
			return false
		}
	}
	return true
}
