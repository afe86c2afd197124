package input

import (
	"reflect"
	"slices"
	"strings"
)

// variant is one value of a `type` key, with the struct that holds its other keys.
type variant struct {
	name, doc string
	keys      reflect.Type
}

// variants are the types that a list's entries may have. Each is added by the file that defines it.
type variants struct {
	what string
	all  []variant
}

// add takes a pointer to the type's struct. Its result only lets a declaration call it.
func (v *variants) add(name, doc string, keys any) bool {
	v.all = append(v.all, variant{name, doc, reflect.TypeOf(keys).Elem()})
	slices.SortFunc(v.all, func(a, b variant) int { return strings.Compare(a.name, b.name) })
	return true
}

// choice is an entry whose `type` key chooses its other keys.
type choice interface {
	variants() *variants
	set(keys any)
}

func (r *reader) decodeChoice(c choice, n *node) bool {
	all := c.variants()
	if !r.expect(n, mapping, &field{key: "this " + all.what}) {
		return false
	}
	names := make([]string, len(all.all))
	for i, v := range all.all {
		names[i] = v.name
	}
	typed := n.get("type")
	if typed == nil {
		r.errorf(n.place, "this %s lacks its type; add type: with one of %s", all.what, strings.Join(names, ", "))
		return false
	}
	name, ok := r.text(typed, &field{key: "the type of a " + all.what, keywords: names})
	if !ok {
		return false
	}
	if later, may := c.(interface {
		putOff(name string, n *node) bool
	}); may && later.putOff(name, n) {
		return true
	}
	keys := reflect.New(all.all[slices.Index(names, name)].keys).Interface()
	if ok = r.decodeInto(keys, n, "this "+name+" "+all.what); ok {
		c.set(keys)
	}
	return ok
}
