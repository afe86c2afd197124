package input

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A file is changed as text, so that its comments and layout stay.

// typed is a value of a file as it stands in the text, with its aliases and merge keys unresolved.
type typed struct {
	offset  int // of its anchor, if it has one
	kind    nodeKind
	text    string
	alias   bool
	flow    bool
	quoted  bool
	entries []*typed // keys and values, in turn
}

var (
	properties = regexp.MustCompile(`^(?:[&!]\S*\s+)*`)
	quotedText = regexp.MustCompile(`^(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')`)
	flowFiller = regexp.MustCompile(`^(?:[\s,]|#[^\r\n]*)*`)
	plainText  = regexp.MustCompile(`^[\pL\pN][\pL\pN ./@_-]*$`)
)

// position is where a new key goes in its mapping.
type position bool

const atFront, atEnd position = false, true

// editor is a file with the places of its values.
type editor struct {
	text []byte
	root *typed
}

func editorOf(text []byte) (*editor, error) {
	root, err := parseTyped(text)
	return &editor{text, root}, err
}

func (e *editor) isJSON() bool { return len(e.root.entries) > 0 && e.root.entries[0].quoted }

func (e *editor) newLine() string {
	if bytes.Contains(e.text, []byte("\r\n")) {
		return "\r\n"
	}
	return "\n"
}

func (e *editor) splice(from, to int, with string) []byte {
	return slices.Concat(e.text[:from], []byte(with), e.text[to:])
}

// follow goes as far down a path as is typed, and gives the rest of it. A number picks from a list, for which one
// mapping may stand.
func (e *editor) follow(path []string) (at, parent *typed, rest []string) {
	for at = e.root; len(path) > 0; path = path[1:] {
		keys := &node{kind: mapping}
		for _, entry := range at.entries {
			keys.items = append(keys.items, &node{text: entry.text})
		}
		number, err := strconv.Atoi(path[0])
		switch i := keys.find(path[0]); {
		case at.kind == list && err == nil && number < len(at.entries):
			at, parent = at.entries[number], at
		case at.kind == mapping && i >= 0:
			at, parent = at.entries[i+1], at
		case path[0] != "0" || parent == nil || !isListKey(parent, at):
			return at, parent, path
		}
	}
	return at, parent, nil
}

// isListKey tells whether a value stands under a key that takes a list of mappings.
func isListKey(parent, value *typed) bool {
	i := slices.Index(parent.entries, value)
	return parent.kind == mapping && slices.ContainsFunc([]string{"joints", "members", "checks"}, func(key string) bool {
		return sameKeyword(key, parent.entries[i-1].text) && (key != "members" || slices.ContainsFunc(parent.entries, func(k *typed) bool { return k.text == "gusset" }))
	})
}

// start is where a value begins, after any anchor or tag.
func (e *editor) start(t *typed) int { return t.offset + len(properties.Find(e.text[t.offset:])) }

func (e *editor) lineStart(offset int) int { return bytes.LastIndexAny(e.text[:offset], "\r\n") + 1 }

func (e *editor) column(offset int) int { return utf8.RuneCount(e.text[e.lineStart(offset):offset]) }

func (e *editor) lineEnd(offset int) int {
	if n := bytes.IndexAny(e.text[offset:], "\r\n"); n >= 0 {
		return offset + n
	}
	return len(e.text)
}

// end is where a value ends. That of a block is the end of its last line, with any comment there.
func (e *editor) end(t *typed) int {
	start := e.start(t)
	switch {
	case t.alias:
		return start + 1 + len(t.text)
	case t.quoted:
		return start + len(quotedText.Find(e.text[start:]))
	case t.kind == scalar && bytes.HasPrefix(e.text[start:], []byte(t.text)):
		return start + len(t.text)
	case t.kind == scalar: // it runs over several lines
		return e.lineEnd(start)
	case t.flow:
		last := e.endOfEntries(t)
		return min(len(e.text), last+len(flowFiller.Find(e.text[last:]))+1)
	}
	end, indent := e.lineEnd(e.end(t.entries[len(t.entries)-1])), e.column(t.entries[0].offset)
	if t.kind == list {
		return end
	}
	for next := end; next < len(e.text); {
		line := e.text[next+1 : e.lineEnd(next+1)]
		if next += 1 + len(line); len(bytes.TrimSpace(line)) == 0 {
			continue
		} else if len(line)-len(bytes.TrimLeft(line, " ")) <= indent {
			break
		}
		end = next
	}
	return end
}

func (e *editor) endOfEntries(flow *typed) int {
	if len(flow.entries) == 0 {
		return e.start(flow) + 1
	}
	return e.end(flow.entries[len(flow.entries)-1])
}

// setValue changes or adds the value at a path of keys. The value is YAML in its flow style.
func setValue(text []byte, path []string, value string, where position) ([]byte, error) {
	e, err := editorOf(text)
	if err != nil {
		return nil, err
	}
	at, _, path := e.follow(path)
	start := e.start(at)
	pair := e.pair(path, value, at)
	switch {
	case at.alias && len(path) > 0:
		return e.splice(start, e.end(at), "{<<: *"+at.text+", "+pair+"}"), nil
	case len(path) == 0 && at.quoted && !strings.ContainsAny(pair[:1], `"[{`):
		return e.splice(start, e.end(at), strconv.Quote(pair)), nil
	case len(path) == 0 && (at.alias || at.quoted || at.kind == list || at.kind == scalar && bytes.HasPrefix(text[start:], []byte(at.text))):
		if at.kind == list && !at.flow {
			pair = "  " + pair // a block list may stand level with its key
		}
		return e.splice(start, e.end(at), pair), nil
	case at.kind != mapping || len(path) == 0:
		return nil, errors.New("it is not typed there as a plain mapping or value")
	case at.flow && len(at.entries) == 0:
		return e.splice(start+1, start+1, pair), nil
	case at.flow && where == atEnd:
		return e.splice(e.endOfEntries(at), e.endOfEntries(at), ", "+pair), nil
	case at.flow:
		return e.splice(at.entries[0].offset, at.entries[0].offset, pair+", "), nil
	}
	before := at.entries[0]
	indent := e.newLine() + strings.Repeat(" ", e.column(before.offset))
	if where == atEnd {
		return e.splice(e.end(at), e.end(at), indent+pair), nil
	}
	if len(path) > 2 && !e.isJSON() { // a new mapping of groups has a line for each
		pair = quoted(path[0]) + ":" + indent + "  " + e.pair(path[1:], value, at)
	}
	if i := slices.IndexFunc(at.entries, func(e *typed) bool { return e.kind == scalar && sameKeyword(e.text, "defaults") }); i >= 0 && i%2 == 0 {
		before = at.entries[i]
	}
	return e.splice(before.offset, before.offset, pair+indent), nil
}

// pair writes a value under the keys that are not yet typed, in the style of the file.
func (e *editor) pair(path []string, value string, within *typed) string {
	write := quoted
	if e.isJSON() {
		write, value = strconv.Quote, asJSON(parseOwn(value))
	} else if strings.Contains(value, "\n") {
		line := e.text[e.lineStart(within.offset):]
		indent := e.newLine() + strings.Repeat(" ", len(line)-len(bytes.TrimLeft(line, " -"))+2)
		value = "[" + indent + strings.ReplaceAll(value[1:], "\n", indent)
	}
	for i, key := range slices.Backward(path) {
		if value = write(key) + ": " + value; i > 0 {
			value = "{" + value + "}"
		}
	}
	return value
}

// withCopy repeats an entry of a list just after it. A lone mapping becomes a list first.
func withCopy(text []byte, path []string) ([]byte, error) {
	e, err := editorOf(text)
	if err != nil {
		return nil, err
	}
	entry, parent, rest := e.follow(path)
	if len(rest) > 0 {
		return nil, errors.New("it is not typed there as a plain list")
	}
	from, to := entry.offset, e.end(entry)
	whole := string(text[from:to])
	switch {
	case parent.flow && parent.kind == list:
		return e.splice(to, to, ", "+whole), nil
	case parent.flow:
		return e.splice(from, to, "["+whole+", "+whole+"]"), nil
	case parent.kind == list:
		dash := bytes.LastIndexByte(text[:from], '-')
		return e.splice(e.lineEnd(to), e.lineEnd(to), e.newLine()+string(text[e.lineStart(dash):to])), nil
	}
	key := parent.entries[slices.Index(parent.entries, entry)-1]
	colon := e.end(key) + bytes.IndexByte(text[e.end(key):], ':') + 1
	indent := strings.Repeat(" ", e.column(key.offset)+2)
	if entry.flow || entry.alias {
		if len(bytes.TrimSpace(text[colon:from])) == 0 {
			from = colon
		}
		return withCopy(e.splice(from, to, e.newLine()+indent+"- "+strings.ReplaceAll(whole, "\n", "\n  ")), path)
	}
	first := entry.entries[0].offset
	return withCopy(e.splice(first, to, "- "+strings.ReplaceAll(string(text[first:to]), "\n", "\n  ")), path)
}
