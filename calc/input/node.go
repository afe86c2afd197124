package input

import (
	"bytes"
	"strings"
	"sync"

	"github.com/kingpost-calc/kingpost/calc"
)

// source is a file that positions refer to.
type source struct {
	name  string // as the user would open it
	dir   string // its folder, from the project file's
	text  []byte // in UTF-8
	table bool   // and not YAML

	split sync.Once
	lines [][]byte
}

func (s *source) line(number int) string {
	s.split.Do(func() { s.lines = bytes.Split(s.text, []byte("\n")) })
	if number < 1 || number > len(s.lines) {
		return ""
	}
	return strings.TrimRight(string(s.lines[number-1]), "\r")
}

// place is a position in a source.
type place struct {
	file         *source
	line, column int32
}

func (p place) position() calc.Position {
	return calc.Position{File: p.file.name, Line: int(p.line), Column: int(p.column)}
}

type nodeKind uint8

const (
	empty nodeKind = iota
	scalar
	list
	mapping
)

func (k nodeKind) String() string {
	return [...]string{"nothing", "a single value", "a list", "a mapping"}[k]
}

// node is a value as typed, with aliases and merge keys resolved. Nodes may be shared, and are never changed.
type node struct {
	place
	kind  nodeKind
	text  string
	items []*node // of a list; or the keys and values of a mapping, in turn
}

// pairs yields the keys and values of a mapping.
func (n *node) pairs(yield func(key, value *node) bool) {
	for i := 0; n != nil && n.kind == mapping && i+1 < len(n.items); i += 2 {
		if !yield(n.items[i], n.items[i+1]) {
			return
		}
	}
}

// find gives the index of a key among the items, or -1. A key spelt exactly wins over one in another letter case.
func (n *node) find(key string) int {
	near := -1
	for i := 0; n != nil && n.kind == mapping && i+1 < len(n.items); i += 2 {
		if n.items[i].text == key {
			return i
		}
		if near < 0 && sameKeyword(n.items[i].text, key) {
			near = i
		}
	}
	return near
}

// get gives the value of a key, or nil.
func (n *node) get(key string) *node {
	if i := n.find(key); i >= 0 {
		return n.items[i+1]
	}
	return nil
}

// sameKeyword disregards letter case, and whether words are joined by a hyphen, an underscore or a space.
func sameKeyword(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) {
		if foldByte(a[i]) != foldByte(b[i]) {
			return false
		}
	}
	return true
}

func foldByte(c byte) byte {
	switch {
	case c >= 'A' && c <= 'Z':
		return c + 'a' - 'A'
	case c == '-' || c == ' ':
		return '_'
	}
	return c
}
