// Package detailing chooses what a joint's entry leaves out: its bolts, plates, welds and gaps.
//
// It knows no family of joints. The reader gives each entry a menu of dials, and a judge says how a setting of them
// fares at one place. So what is chosen has passed the same rules as what is typed.
package detailing

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/joint"
)

// Menu is the choices of one entry under joints.
type Menu struct {
	Path   []string // the keys, and the number in the list, that lead to the entry in the project file
	Type   string
	Places []Place
	Dials  []Dial
	// Welded is true where the sections decide whether the joint passes, and its dials only help a little.
	Welded bool
	// Beneath is true of a bearing, which is laid out from the other joint at its node.
	Beneath bool

	// Keys gives what a setting adds to the entry, if it serves those places.
	Keys func(s Setting, places []int) []Key
	// Detail gives the same value for like settings.
	Detail func(place int, s Setting) joint.Detail
}

// Place is a node that has the joint.
type Place struct {
	Name     string // of the node, or of the member that a splice stands along
	Node     int
	Declared int // the number of its declaration, among those that the entry makes
}

// Dial is one thing to choose. A higher step is stronger or roomier, as a rule.
type Dial struct {
	Steps   int
	Shared  bool     // it has one step at all the entry's places, as the size of the bolts does
	Sparing bool     // step zero leaves a part out, and no place gets that part only to be like another
	Cures   []string // the checks that it can mend; nil is any
	At      []bool   // by place, whether it matters there; nil is everywhere
}

// Setting holds a step for each dial.
type Setting []int

// Key is a value at a path within the entry. The value is YAML on one line, or a list with one item to a line.
type Key struct {
	Path  []string
	Value string
}

// Design holds a setting for each place of a menu. In an answer, it is nil where there is nothing to join.
type Design []Setting

// Least has every dial at its first step, at every place.
func (m *Menu) Least() Design {
	return slices.Repeat(Design{make(Setting, len(m.Dials))}, len(m.Places))
}

// Alike lists the places of each different setting, the commonest first.
func (d Design) Alike() (sets [][]int) {
	for place, s := range d {
		if s == nil {
			continue
		}
		if k := slices.IndexFunc(sets, func(set []int) bool { return slices.Equal(d[set[0]], s) }); k >= 0 {
			sets[k] = append(sets[k], place)
		} else {
			sets = append(sets, []int{place})
		}
	}
	slices.SortStableFunc(sets, func(a, b []int) int { return len(b) - len(a) })
	return sets
}

// Reinforced tells whether a setting has a part that another leaves out.
func (m *Menu) Reinforced(s Setting) bool {
	for k, dial := range m.Dials {
		if dial.Sparing && s[k] > 0 {
			return true
		}
	}
	return false
}

// Key gives a text that stands for the setting in a map.
func (s Setting) Key() string {
	key := make([]byte, len(s))
	for k, step := range s {
		key[k] = byte(step)
	}
	return string(key)
}

func (s Setting) with(dial, step int) Setting {
	changed := slices.Clone(s)
	changed[dial] = step
	return changed
}

func (d *Dial) mattersAt(place int) bool { return d.At == nil || d.At[place] }
