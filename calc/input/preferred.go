package input

import (
	"cmp"
	"slices"
)

// preferredKeys are the sizes that a firm likes to use.
type preferredKeys struct {
	origin
	Bolts     []string  `key:"bolts" of:"M12 M14 M16 M18 M20 M22 M24 M27 M30 M33 M36" doc:"The sizes of bolt. Omitted: M16, M20, M24 and M30."`
	Class     string    `key:"class" of:"4.6 4.8 5.6 5.8 6.8 8.8 10.9" doc:"The class of bolts and anchors. Omitted: 8.8."`
	Anchors   []string  `key:"anchors" of:"M12 M14 M16 M18 M20 M22 M24 M27 M30 M33 M36" doc:"The sizes of holding-down bolt. Omitted: M20, M24, M30 and M36."`
	Plates    []float64 `key:"plates" unit:"mm" is:"positive" doc:"The thicknesses of plate. Omitted: 8, 10, 12, 15, 20, 25, 30, 35, 40 and 50."`
	Welds     []float64 `key:"welds" unit:"mm" is:"positive" doc:"The throats of fillet weld. Omitted: 4, 5, 6, 8, 10 and 12."`
	Steel     word      `key:"steel" doc:"The grade of plates. Omitted: that of the joint's first member."`
	Concrete  float64   `key:"concrete" unit:"MPa" is:"positive" doc:"The cylinder strength under a column base. Omitted: 25."`
	Reinforce *bool     `key:"reinforce" doc:"Whether a welded joint may be given a face plate or side plates. Omitted: true."`
}

// mostPreferred is the longest list of sizes.
const mostPreferred = 40

// build fills in the defaults, and puts each list in order.
func (k *preferredKeys) build(r *reader) {
	p := &r.preferred
	if k != nil && !k.broken {
		*p = *k
		for key, value := range k.node.pairs {
			if value.kind == list && (len(value.items) == 0 || len(value.items) > mostPreferred) {
				r.errorf(value.place, "%s must list from 1 to %d sizes; correct it, or remove it", key.text, mostPreferred)
			}
		}
		r.steel(k.Steel)
	}
	p.Bolts, p.Anchors = inOrder(p.Bolts, "M16", "M20", "M24", "M30"), inOrder(p.Anchors, "M20", "M24", "M30", "M36")
	p.Plates, p.Welds = inOrder(p.Plates, 8, 10, 12, 15, 20, 25, 30, 35, 40, 50), inOrder(p.Welds, 4, 5, 6, 8, 10, 12)
	p.Class, p.Concrete = cmp.Or(p.Class, "8.8"), cmp.Or(p.Concrete, 25)
}

func inOrder[T cmp.Ordered](typed []T, otherwise ...T) []T {
	if len(typed) == 0 {
		return otherwise
	}
	return slices.Compact(slices.Sorted(slices.Values(typed)))
}
