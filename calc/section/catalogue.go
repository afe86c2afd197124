package section

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
)

// entry is a section that exists only in listed sizes. It is built when first asked for.
type entry struct {
	name  string
	size  []float64 // the numbers of its name
	build func(name string) (*Section, error)
}

// catalogue holds the listed sections by family.
var catalogue = sync.OnceValue(func() map[string][]entry {
	all := map[string][]entry{}
	add := func(family, prefix, suffix string, size []float64, build func(string) (*Section, error)) {
		all[family] = append(all[family], entry{strings.TrimSpace(prefix + " " + dimensions(size...) + " " + suffix), size, build})
	}
	i := func(h, b, tw, tf, r float64) func(string) (*Section, error) {
		return func(name string) (*Section, error) { return newI(name, h, b, tw, tf, r), nil }
	}
	channel := func(h, b, tw, tf, r, toe, slope, gauge float64) func(string) (*Section, error) {
		return func(name string) (*Section, error) { return newChannel(name, h, b, tw, tf, r, toe, slope, gauge), nil }
	}
	for _, s := range heSizes {
		for letter, v := range s.variants {
			add("HE"+letter, "HE"+letter, "", only(s.nominal), i(v[0], v[1], v[2], v[3], s.r))
		}
	}
	for _, s := range ipeSizes {
		for letter, v := range s.variants {
			add("IPE"+letter, "IPE", letter, only(s.nominal), i(v[0], v[1], v[2], v[3], s.r))
		}
	}
	for _, w := range ipe750 {
		add("IPE", "IPE", "", only(750, w.mass), i(w.h, w.b, w.tw, w.tf, ipe750Radius))
	}
	for family, serials := range map[string][]serial{"UB": ubSizes, "UC": ucSizes, "PFC": pfcSizes} {
		for _, s := range serials {
			for _, w := range s.weights {
				build := i(w.h, w.b, w.tw, w.tf, s.r)
				if family == "PFC" {
					build = channel(w.h, w.b, w.tw, w.tf, s.r, 0, 0, 0)
				}
				add(family, family, "", only(s.depth, s.width, w.mass), build)
			}
		}
	}
	for h, v := range upeSizes {
		add("UPE", "UPE", "", only(h), channel(h, v[0], v[1], v[2], v[3], 0, 0, 0))
	}
	for h, v := range upnSizes {
		slope, gauge := 0.08, v[0]/2
		if h > 300 {
			slope, gauge = 0.05, (v[0]-v[1])/2
		}
		add("UPN", "UPN", "", only(h), channel(h, v[0], v[1], v[2], v[2], math.Ceil(v[2])/2, slope, gauge))
	}
	for h, t := range teeSizes {
		add("T", "T", "", only(h, h, t), func(name string) (*Section, error) { return newTee(name, h, h, t, t, t, 0.02), nil })
	}
	for _, p := range polygonSizes {
		add("POL", "Pol", "", only(p.D, p.T), func(string) (*Section, error) { return SemiClosedPolygon(p) })
	}
	for _, entries := range all {
		slices.SortFunc(entries, func(a, b entry) int { return slices.Compare(a.size, b.size) })
	}
	return all
})

// listed finds a section by the numbers of its name. They may be cut short where only one section fits, as in PFC 200x90.
func listed(family string, size []float64) (*Section, error) {
	entries := catalogue()[family]
	var fits []entry
	for _, e := range entries {
		if len(size) <= len(e.size) && slices.Equal(e.size[:len(size)], size) {
			fits = append(fits, e)
		}
	}
	if len(fits) == 1 {
		return fits[0].build(fits[0].name)
	}
	typed := family + " " + dimensions(size...)
	if len(fits) > 1 {
		return nil, fmt.Errorf("%s could be any of %d sections; name one in full, from %s to %s", typed, len(fits), fits[0].name, fits[len(fits)-1].name)
	}
	distance := func(e entry) (d float64) {
		for i := range min(len(size), len(e.size)) {
			d += math.Abs(math.Log(e.size[i] / max(size[i], smallest)))
		}
		return d
	}
	near := slices.MinFunc(entries, func(a, b entry) int { return cmp.Compare(distance(a), distance(b)) })
	otherwise := map[string]string{
		"T":   ", or give a welded tee as T depth x width x web x flange",
		"POL": ", or describe a polygon under sections",
	}
	return nil, fmt.Errorf("there is no %s; the nearest is %s%s", typed, near.name, otherwise[family])
}

// rootRadius is that of the standard angle with the nearest legs and thickness.
func rootRadius(h, b, t float64) float64 {
	distance := func(l legs) float64 {
		return math.Abs(l.h-h) + math.Abs(l.b-b) + 1e-3*max(0, slices.Min(l.thicknesses)-t, t-slices.Max(l.thicknesses))
	}
	return slices.MinFunc(slices.Concat(equalAngles, unequalAngles), func(p, q legs) int { return cmp.Compare(distance(p), distance(q)) }).r
}

// Family gives the standard range of a family, lightest first: CHS, SHS, RHS, IPE, IPE A, IPE AA, IPE O, IPE V, HEA, HEB,
// HEM, HE, UB, UC, UPE, UPN, PFC, L (all angles), EA (equal), UA (unequal), T, Flat, Round or Pol. As in the name of a section,
// it may be doubled ("2L", "2UPN gap 12") or split ("1/2 IPE").
func Family(name string, finish Finish) ([]*Section, error) {
	if known, ok := byFamily.Load(key{name, finish}); ok {
		return slices.Clone(known.([]*Section)), nil
	}
	d, err := read(name)
	if err != nil || len(d.size) > 0 {
		return nil, fmt.Errorf("unknown family of sections %.40q; write one such as SHS, CHS, RHS, IPE, HEB, UB, UPN, L or 2L", name)
	}
	var sections []*Section
	for _, member := range d.members(finish) {
		s, err := member.cached(finish)
		if err != nil {
			return nil, err
		}
		sections = append(sections, s)
	}
	if len(sections) == 0 {
		return nil, fmt.Errorf("%.40q has no standard range; list the candidates by name", name)
	}
	slices.SortStableFunc(sections, func(a, b *Section) int { return cmp.Compare(a.A, b.A) })
	byFamily.Store(key{name, finish}, slices.Clone(sections))
	return sections, nil
}

// byFamily holds the ranges that have been listed, since each group of each project may ask again.
var byFamily sync.Map

// members lists the standard sizes of the family that a designation names.
func (d designation) members(finish Finish) []designation {
	var all []designation
	add := func(family string, size ...float64) {
		member := d
		member.family, member.size = family, size
		all = append(all, member)
	}
	switch d.family {
	case "CHS", "SHS", "RHS":
		for _, s := range map[string][2][]span{"CHS": chsSizes, "SHS": shsSizes, "RHS": rhsSizes}[d.family][finish] {
			for _, t := range s.walls(finish) {
				add(d.family, slices.DeleteFunc(only(s.h, s.b, t), func(x float64) bool { return x == 0 })...)
			}
		}
	case "L", "EA", "UA":
		for _, l := range slices.Concat(equalAngles, unequalAngles) {
			if d.family == "L" || (d.family == "EA") == (l.h == l.b) {
				for _, t := range l.thicknesses {
					add("L", l.h, l.b, t)
				}
			}
		}
	case "FLAT":
		for _, h := range flatWidths {
			for _, t := range flatWalls {
				if 2*t <= h && h <= 25*t {
					add("FLAT", h, t)
				}
			}
		}
	case "ROUND":
		for _, diameter := range roundSizes {
			add("ROUND", diameter)
		}
	default:
		families := []string{d.family}
		if d.family == "HE" {
			families = []string{"HEA", "HEB", "HEM"}
		}
		for _, family := range families {
			for _, e := range catalogue()[family] {
				add(family, e.size...)
			}
		}
	}
	return all
}
