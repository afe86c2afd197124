package input

import (
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/unit"
)

// decodeInto fills a tagged struct from a node, and tells whether all of it could be read.
func (r *reader) decodeInto(target any, n *node, what string) bool {
	return r.decode(reflect.ValueOf(target).Elem(), n, &field{key: what, unit: unit.None})
}

func (r *reader) decode(v reflect.Value, n *node, f *field) bool {
	switch target := v.Addr().Interface().(type) {
	case **node:
		*target = n
		return true
	case *word:
		text, ok := r.text(n, f)
		if ok {
			*target = word{n.place, text}
		}
		return ok
	case choice:
		return r.decodeChoice(target, n)
	}
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		return r.decode(v.Elem(), n, f)
	case reflect.Struct:
		return r.decodeStruct(v, n, f)
	case reflect.Slice, reflect.Array:
		if isNamed(v.Type()) {
			return r.decodeNamed(v, n, f)
		}
		return r.decodeList(v, n, f)
	case reflect.String:
		text, ok := r.text(n, f)
		v.SetString(text)
		return ok
	case reflect.Bool:
		text, ok := r.text(n, &field{key: f.key, keywords: []string{"true", "yes", "on", "false", "no", "off"}})
		v.SetBool(text == "true" || text == "yes" || text == "on")
		return ok
	case reflect.Int:
		number, ok := r.number(n, f)
		if ok && (number != math.Trunc(number) || math.Abs(number) > 1e9) {
			r.errorf(n.place, "%s is %s, which is not a count; give a whole number", f.key, n.text)
			return false
		}
		v.SetInt(int64(number))
		return ok
	}
	number, ok := r.number(n, f)
	v.SetFloat(number)
	return ok
}

func isNamed(t reflect.Type) bool {
	return t.Kind() == reflect.Slice && t.Elem().Implements(reflect.TypeFor[interface{ isEntry() }]())
}

func (r *reader) expect(n *node, kind nodeKind, f *field) bool {
	switch n.kind {
	case kind:
		return true
	case empty:
		r.errorf(n.place, "%s has no value; give it one, or remove it", f.key)
	default:
		r.errorf(n.place, "%s is %s; it must be %s", f.key, n.kind, kind)
	}
	return false
}

func (r *reader) text(n *node, f *field) (string, bool) {
	if !r.expect(n, scalar, f) {
		return "", false
	}
	if len(f.keywords) == 0 {
		return n.text, true
	}
	if i := slices.IndexFunc(f.keywords, func(k string) bool { return sameKeyword(k, strings.TrimSpace(n.text)) }); i >= 0 {
		return f.keywords[i], true
	}
	r.errorf(n.place, "%s cannot be %q; %s", f.key, n.text, remedy(n.text, f.keywords))
	return "", false
}

func (r *reader) number(n *node, f *field) (float64, bool) {
	if !r.expect(n, scalar, f) {
		return 0, false
	}
	value, err := unit.ParseQuantity(n.text, f.unit)
	switch {
	case err != nil:
		r.errorf(n.place, "%s: %v", f.key, err)
	case f.positive && value <= 0:
		r.errorf(n.place, "%s is %s; it must be greater than zero", f.key, n.text)
	case f.nonNegative && value < 0:
		r.errorf(n.place, "%s is %s; it must be zero or more", f.key, n.text)
	default:
		r.warnIfTiny(n, f, value)
		return value, true
	}
	return 0, false
}

func (r *reader) decodeList(v reflect.Value, n *node, f *field) bool {
	items := n.items
	if n.kind == empty {
		return r.expect(n, list, f)
	} else if n.kind != list {
		items = []*node{n}
	}
	if !n.file.table && r.splitByDecimalComma(items) {
		return false
	}
	if v.Kind() == reflect.Slice {
		v.Set(reflect.MakeSlice(v.Type(), len(items), len(items)))
	} else if len(items) != v.Len() {
		r.errorf(n.place, "%s has %d values; give %d, in square brackets", f.key, len(items), v.Len())
		return false
	}
	return r.inParts(len(items), func(r *reader, from, to int) bool {
		ok := true
		for i := from; i < to; i++ {
			ok = r.decode(v.Index(i), items[i], f) && ok
		}
		return ok
	})
}

// splitByDecimalComma reports [1,5, 0]: a comma between digits with no space, in a list whose other commas have one.
func (r *reader) splitByDecimalComma(items []*node) bool {
	var tight *node
	spaced := false
	for i := 1; i < len(items); i++ {
		if splitNumber(items[i-1], items[i]) {
			tight = items[i-1]
		} else {
			spaced = spaced || !adjoin(items[i-1], items[i])
		}
	}
	if tight != nil && spaced {
		r.errorf(tight.place, "the comma after %s splits a number in two; use a decimal point, or put a space after every comma that separates values", tight.text)
	}
	return tight != nil && spaced
}

// adjoin is true for two values with only a comma between them.
func adjoin(a, b *node) bool {
	return a.kind == scalar && b.kind == scalar && a.line == b.line && int(b.column-a.column) == len([]rune(a.text))+1
}

func splitNumber(a, b *node) bool {
	return adjoin(a, b) && a.text != "" && strings.Trim(a.text, "-+−0123456789") == "" && b.text != "" && b.text[0] >= '0' && b.text[0] <= '9'
}

func (r *reader) decodeNamed(v reflect.Value, n *node, f *field) bool {
	if !r.expect(n, mapping, f) {
		return false
	}
	v.Set(reflect.MakeSlice(v.Type(), len(n.items)/2, len(n.items)/2))
	return r.inParts(v.Len(), func(r *reader, from, to int) bool {
		ok, each := true, *f
		for i := from; i < to; i++ {
			key, name := n.items[2*i], v.Index(i).Field(0).Addr().Interface().(*word)
			*name, each.key = word{key.place, key.text}, key.text
			ok = r.decode(v.Index(i).Field(1), n.items[2*i+1], &each) && ok
		}
		return ok
	})
}

func (r *reader) decodeStruct(v reflect.Value, n *node, f *field) bool {
	l := layoutOf(v.Type())
	if i := slices.IndexFunc(l.fields, func(f *field) bool { return f.short }); i >= 0 && (n.kind == scalar || n.kind == list) {
		n = &node{place: n.place, kind: mapping, items: []*node{{place: n.place, kind: scalar, text: l.fields[i].key}, n}}
	}
	ok := r.expect(n, mapping, f) && r.decodeFields(v, l, n, f.key)
	for _, index := range l.origins {
		// Reflection cannot set an embedded field whose type is unexported.
		*(*origin)(v.FieldByIndex(index).Addr().UnsafePointer()) = origin{n, !ok}
	}
	return ok
}

func (r *reader) decodeFields(v reflect.Value, l *layout, n *node, what string) bool {
	var buffer [96]bool
	ok, seen := true, append(buffer[:0], make([]bool, len(l.fields))...)
	for key, value := range n.pairs {
		i := l.find(key.text)
		switch {
		case i < 0:
			meant, advice := keyRemedy(key.text, l.keys())
			r.errorf(key.place, "%q is not a key of %s; %s", key.text, what, advice)
			// Reading on as if it were spelt right spares the user a train of false errors.
			if meant != "" && n.get(meant) == nil && value.kind != empty {
				i = l.find(meant)
			}
		case seen[i]:
			r.errorf(key.place, "%q is given twice; remove one", l.fields[i].key)
		}
		if i >= 0 && !seen[i] {
			seen[i] = true
			ok = r.decode(v.FieldByIndex(l.fields[i].index), value, l.fields[i]) && ok
		}
	}
	for i, f := range l.fields {
		if f.required && !seen[i] {
			r.errorf(n.place, "%s lacks %s; add it: %s", what, f.key, lowerFirst(f.doc))
			ok = false
		}
	}
	return ok
}

func lowerFirst(sentence string) string {
	sentence = strings.TrimSuffix(sentence, ".")
	if len(sentence) > 1 && sentence[1] >= 'a' {
		return strings.ToLower(sentence[:1]) + sentence[1:]
	}
	return sentence
}
