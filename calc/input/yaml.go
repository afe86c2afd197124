package input

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// parseYAML gives the tree of a file, or nil after reporting why there is none.
func (r *reader) parseYAML(file *source) *node {
	marks := 0
	for _, mark := range ",:[\n" {
		marks += bytes.Count(file.text, []byte{byte(mark)})
	}
	if marks > maxValues+maxValues/4 { // nearly all of them start a value, and the parser would take gigabytes
		r.errorf(place{file, 1, 1}, "the file has more than %d values; split the project", maxValues)
		return nil
	}
	decoder := yaml.NewDecoder(bytes.NewReader(asYAML(file.text)))
	var document, second yaml.Node
	err := decoder.Decode(&document)
	if errors.Is(err, io.EOF) {
		r.errorf(place{file, 1, 1}, "the file is empty; start it with kingpost: 1")
		return nil
	}
	if err == nil {
		err = decoder.Decode(&second)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		r.syntaxError(file, err)
		return nil
	}
	c := converter{reader: r, file: file, anchors: map[*yaml.Node]anchor{}}
	if err == nil && second.Content[0].Tag != "!!null" {
		r.errorf(c.place(&second), "a second document starts here, and would be ignored; remove the --- line, or make it a file of its own")
	}
	if tree := c.convert(document.Content[0], 0); !c.refused {
		return tree
	}
	return nil
}

// syntaxFault gives what the parser finds wrong with a text, or nil.
func syntaxFault(text []byte) error {
	for decoder := yaml.NewDecoder(bytes.NewReader(text)); ; {
		if err := decoder.Decode(new(yaml.Node)); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

type anchor struct {
	node *node
	size int
}

// converter checks what yaml.v3 does not: duplicate keys, and how far aliases expand.
type converter struct {
	*reader
	file    *source
	anchors map[*yaml.Node]anchor
	size    int // of the tree with its aliases written out
	refused bool
}

func (c *converter) place(y *yaml.Node) place { return place{c.file, int32(y.Line), int32(y.Column)} }

func (c *converter) refuse(y *yaml.Node, format string, args ...any) {
	if !c.refused {
		c.errorf(c.place(y), format, args...)
	}
	c.refused = true
}

func (c *converter) convert(y *yaml.Node, depth int) *node {
	n, before := &node{place: c.place(y)}, c.size
	c.size++
	switch {
	case c.refused:
	case depth > maxNesting:
		c.refuse(y, "values are nested more than %d deep; no project needs that, so check the brackets", maxNesting)
	case y.Kind == yaml.AliasNode:
		return c.alias(y)
	case y.Kind == yaml.ScalarNode && (y.Tag != "!!null" || y.Value != "" && y.Value != "~" && y.Value != "null"):
		n.kind, n.text = scalar, y.Value
	case y.Kind == yaml.SequenceNode || y.Kind == yaml.MappingNode:
		joinDecimals(y)
		n.kind, n.items = list, make([]*node, len(y.Content))
		for i, item := range y.Content {
			n.items[i] = c.convert(item, depth+1)
		}
		if y.Kind == yaml.MappingNode && !c.refused {
			n.kind, n.items = mapping, c.merged(n.items)
		}
	}
	if y.Anchor != "" {
		c.anchors[y] = anchor{n, c.size - before}
	}
	return n
}

// joinDecimals mends {fz: -2,13 kN}, where YAML takes what follows a decimal comma for a key with no value.
func joinDecimals(y *yaml.Node) {
	if y.Kind != yaml.MappingNode || y.Style&yaml.FlowStyle == 0 {
		return
	}
	plain := func(y *yaml.Node) bool { return y.Kind == yaml.ScalarNode && y.Style == 0 && y.Value != "" }
	digit := func(c byte) bool { return c >= '0' && c <= '9' }
	for i := len(y.Content) - 2; i >= 2; i -= 2 {
		before, key, value := y.Content[i-1], y.Content[i], y.Content[i+1]
		if value.Kind != yaml.ScalarNode || value.Value != "" || value.Style != 0 || !plain(key) || !digit(key.Value[0]) {
			continue
		}
		if before.Kind == yaml.ScalarNode && before.Value == "" { // the rest of a name with several decimals
			before = y.Content[i-2]
		}
		if plain(before) && digit(before.Value[len(before.Value)-1]) && key.Line == before.Line && key.Column == before.Column+utf8.RuneCountInString(before.Value)+1 {
			before.Value += "," + key.Value
			y.Content = slices.Delete(y.Content, i, i+2)
		}
	}
}

func (c *converter) alias(y *yaml.Node) *node {
	target, complete := c.anchors[y.Alias]
	if c.size += target.size; !complete {
		c.refuse(y, "the alias *%s stands inside its own anchor; move it out", y.Value)
		return &node{place: c.place(y)}
	} else if c.size > maxValues {
		c.refuse(y, "aliases expand the file to more than %d values; write it with fewer levels of aliases", maxValues)
	}
	return target.node
}

// merged drops duplicate keys, reporting them, and adds the keys of << that the mapping lacks.
func (c *converter) merged(items []*node) []*node {
	var keys keySet
	var parents []*node
	for key, value := range (&node{kind: mapping, items: items}).pairs {
		switch {
		case key.kind != scalar:
			c.errorf(key.place, "a key is %s; write a name before the colon", key.kind)
		case key.text == "<<" && value.kind == list:
			parents = append(parents, value.items...)
		case key.text == "<<":
			parents = append(parents, value)
		default:
			if first := keys.add(key, value); first != nil {
				c.errorf(key.place, "%q is given twice, first on line %d; remove or rename one", key.text, first.line)
			}
		}
	}
	for _, parent := range parents {
		if parent.kind != mapping {
			c.errorf(parent.place, "<< merges mappings, but this is %s; give it the alias of a mapping", parent.kind)
		}
		for key, value := range parent.pairs {
			keys.add(key, value)
		}
	}
	return keys.items
}

// keySet collects the pairs of a mapping. It makes an index only once a search would be slow.
type keySet struct {
	items []*node
	index map[string]*node
}

// add gives the earlier key of the same text, or else adds the pair and gives nil.
func (s *keySet) add(key, value *node) *node {
	if s.index == nil {
		for i := 0; i < len(s.items); i += 2 {
			if s.items[i].text == key.text {
				return s.items[i]
			}
		}
	} else if first := s.index[key.text]; first != nil {
		return first
	} else {
		s.index[key.text] = key
	}
	s.items = append(slices.Grow(s.items, 6), key, value)
	if s.index == nil && len(s.items) > 32 {
		s.index = make(map[string]*node, cap(s.items)/2)
		for i := 0; i < len(s.items); i += 2 {
			s.index[s.items[i].text] = s.items[i]
		}
	}
	return nil
}

// parseTyped gives the tree of a file that has been read before, with the offset of each value.
func parseTyped(text []byte) (*typed, error) {
	var document yaml.Node
	if err := yaml.Unmarshal(asYAML(text), &document); err != nil {
		return nil, err
	}
	starts := []int{0}
	for i, c := range text {
		if c == '\n' || c == '\r' && !bytes.HasPrefix(text[i+1:], []byte("\n")) {
			starts = append(starts, i+1)
		}
	}
	line, column, offset := 0, 0, 0
	var convert func(y *yaml.Node) *typed
	convert = func(y *yaml.Node) *typed {
		if y.Line != line || y.Column < column {
			line, column, offset = y.Line, 1, starts[min(y.Line, len(starts))-1]
		}
		for ; column < y.Column; column++ {
			_, size := utf8.DecodeRune(text[offset:])
			offset += size
		}
		t := &typed{
			offset: offset, text: y.Value, alias: y.Kind == yaml.AliasNode, flow: y.Style&yaml.FlowStyle != 0,
			quoted: y.Style&(yaml.DoubleQuotedStyle|yaml.SingleQuotedStyle) != 0,
			kind:   kinds[y.Kind],
		}
		joinDecimals(y)
		for _, item := range y.Content {
			t.entries = append(t.entries, convert(item))
		}
		return t
	}
	return convert(document.Content[0]), nil
}

var kinds = map[yaml.Kind]nodeKind{yaml.ScalarNode: scalar, yaml.MappingNode: mapping, yaml.SequenceNode: list}

// ownValue reads a value that the program has written, as if it stood at some place.
func ownValue(at place, text string) *node {
	if !strings.ContainsAny(text, `[{"`) {
		return scalarAt(at, text)
	}
	var convert func(y *yaml.Node) *node
	convert = func(y *yaml.Node) *node {
		n := &node{place: at, kind: kinds[y.Kind], text: y.Value}
		for _, item := range y.Content {
			n.items = append(n.items, convert(item))
		}
		return n
	}
	return convert(parseOwn(text))
}

func parseOwn(text string) *yaml.Node {
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(text), &document); err != nil {
		panic(err)
	}
	return document.Content[0]
}

func asJSON(y *yaml.Node) string {
	var parts []string
	for i, item := range y.Content {
		if y.Kind == yaml.MappingNode && i%2 == 1 {
			parts[len(parts)-1] += ": " + asJSON(item)
		} else {
			parts = append(parts, asJSON(item))
		}
	}
	switch {
	case y.Kind == yaml.MappingNode:
		return "{" + strings.Join(parts, ", ") + "}"
	case y.Kind == yaml.SequenceNode:
		return "[" + strings.Join(parts, ", ") + "]"
	case y.Tag != "!!str" && json.Valid([]byte(y.Value)):
		return y.Value
	}
	return strconv.Quote(y.Value)
}
