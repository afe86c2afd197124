package takedown

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// pattern is an imposed load on some spans only: EN 1991-1-1 6.2.1(1).
type pattern struct {
	head, whole int // its own load case, and the one that it is a part of
	spanning        // those that are loaded
}

// arrangements lists the spans that are loaded together, by number: every other one, for the greatest moment within a
// span; and two neighbours with every other one beyond them, for the greatest forces at the support between them.
func arrangements(spans int) (all [][]int) {
	alternate := func(first, last int) (some []int) {
		for i := first; i <= last; i += 2 {
			some = append(some, i)
		}
		return some
	}
	if spans > 1 {
		all = [][]int{alternate(0, spans-1), alternate(1, spans-1)}
	}
	for right := 1; right < spans && spans > 2; right++ {
		all = append(all, append(alternate((right-1)%2, right-1), alternate(right, spans-1)...))
	}
	return all
}

func imposed(c *model.LoadCase) bool { return strings.HasPrefix(c.Action, "imposed-") }

// mostGrowth is how many times the combinations may be multiplied by patterns that the project has not asked for.
const mostGrowth = 50

// freeCases names the typed imposed cases that are taken span by span unasked, as the free actions that they are. One that
// shares a source cannot be. Those that are not are left as a gap.
func (s *stage) freeCases(found spanning) (names []string) {
	growth := 1.0
	for i := range s.heads {
		c, o := &s.heads[i], s.origins[s.heads[i].Name]
		if _, stated := s.Patterned[c.Name]; stated || !imposed(c) || o.onRoof || o.partOf != "" || s.Rules.Source[c.Name] != "" {
			continue
		}
		if len(found.spans) < 2 || loadedSpans(s.Model, s.outline(c), found) < 2 {
			continue
		}
		// A case was absent or whole, and may now be in any arrangement too.
		if growth *= 1 + float64(len(arrangements(len(found.spans))))/2; growth <= mostGrowth {
			names = append(names, c.Name)
		}
	}
	return names
}

// outline gives a typed case with a token load on each node at which a carried structure adds to it.
func (s *stage) outline(typed *model.LoadCase) *model.LoadCase {
	c := *typed
	c.Nodal = slices.Clone(c.Nodal)
	for _, r := range s.rests {
		for i := 0; i < len(r.Nodes) && r.carried.find(c.Name) >= 0; i++ {
			c.Nodal = append(c.Nodal, model.NodalLoad{Node: r.Nodes[i], Force: model.Vec{0, 0, -1}})
		}
	}
	return &c
}

// loadedSpans counts those on which a case has a load, other than over a support.
func loadedSpans(m *model.Model, c *model.LoadCase, found spanning) (count int) {
	for _, span := range found.spans {
		var part model.LoadCase
		if found.between(span[0]+3*snap, span[1]-3*snap).cut(m, c, &part); part.Acts() {
			count++
		}
	}
	return count
}

// gatherPatterns adds a load case for each arrangement of each imposed load that does not always act whole.
func (s *stage) gatherPatterns() error {
	found := s.patterning()
	spans, free := found.spans, s.freeCases(found)
	for whole := range len(s.heads) {
		c, o := s.heads[whole], s.origins[s.heads[whole].Name]
		patterned, stated := s.Patterned[c.Name]
		if !stated {
			patterned = o.onRoof || slices.Contains(free, c.Name)
		}
		if !imposed(&c) || o.partOf != "" || !patterned || len(spans) < 2 {
			continue
		}
		if s.Rules.Source[c.Name] != "" && !o.onRoof {
			return fmt.Errorf("load case %s shares a source, so it cannot be taken span by span; put those loads in one case", c.Name)
		}
		s.Rules.Exclusive[c.Name] = cmp.Or(s.Rules.Exclusive[c.Name], "spans of "+c.Name)
		for _, loaded := range arrangements(len(spans)) {
			p, name := pattern{head: len(s.heads), whole: whole, spanning: spanning{along: found.along, halves: found.halves}}, s.unused(c.Name+"s", 1)
			var numbers []string
			for _, i := range loaded {
				p.spans, numbers = append(p.spans, spans[i]), append(numbers, fmt.Sprint(i+1))
			}
			title := "Imposed load on span " + numbers[0]
			if len(numbers) > 1 {
				title = "Imposed load on spans " + strings.Join(numbers, ", ")
			}
			if found.halves {
				title = "Imposed load on the " + [2]string{"first", "second"}[loaded[0]] + " half"
			}
			if s.carried {
				title += " of " + s.Name
			}
			s.heads, s.patterns = append(s.heads, model.LoadCase{Name: name, Action: c.Action}), append(s.patterns, p)
			s.origins[name] = origin{onRoof: o.onRoof, pattern: true, title: title, partOf: c.Name}
			s.Rules.Exclusive[name] = s.Rules.Exclusive[c.Name]
		}
	}
	return nil
}

// unused gives the first name of a stem and a number that no head has.
func (s *stage) unused(stem string, number int) string {
	for s.find(fmt.Sprint(stem, number)) >= 0 {
		number++
	}
	return fmt.Sprint(stem, number)
}

// between is the one stretch from a distance to another, in the same direction.
func (p spanning) between(start, end float64) spanning {
	return spanning{p.along, [][2]float64{{start, end}}, p.halves}
}

func (p spanning) covers(at model.Vec) bool {
	x := at.Dot(p.along)
	return slices.ContainsFunc(p.spans, func(span [2]float64) bool { return x > span[0]-snap && x < span[1]+snap })
}

// cut takes the loads of a case that lie on the spans. A load on a member counts where its middle is, except in a half.
func (p spanning) cut(m *model.Model, whole, to *model.LoadCase) {
	on := func(member int, at float64) bool {
		return p.covers(m.Nodes[m.Members[member].From].At.Add(m.Span(member).Scale(at / m.Length(member))))
	}
	to.Nodal = kept(whole.Nodal, func(l model.NodalLoad) bool { return p.covers(m.Nodes[l.Node].At) })
	to.Distributed = kept(whole.Distributed, func(l model.DistributedLoad) bool { return on(l.Member, m.Length(l.Member)/2) })
	to.Point = kept(whole.Point, func(l model.PointLoad) bool { return on(l.Member, l.At) })
	to.Varying = kept(whole.Varying, func(l model.VaryingLoad) bool { return on(l.Member, (l.From+l.To)/2) })
	to.Moments = kept(whole.Moments, func(l model.MemberMoment) bool { return on(l.Member, l.At) })
	if p.halves {
		to.Distributed, to.Varying = nil, p.clip(m, whole, p.spans[0])
	}
}

func kept[T any](all []T, keep func(T) bool) (some []T) {
	for _, one := range all {
		if keep(one) {
			some = append(some, one)
		}
	}
	return some
}

// unhalved names the imposed cases on a trussed beam that could not be taken by halves, and are not said to act whole.
func (l *Loaded) unhalved() (names []string) {
	s := l.stage
	for i := range l.placed {
		c := &l.placed[i]
		if asked, stated := s.Patterned[c.from]; (asked || !stated) && imposed(&c.LoadCase) && c.partOf == "" && c.from != "" && c.Acts() {
			names = append(names, c.Name)
		}
	}
	if names == nil || s.framing().posts == nil || s.patterning().halves {
		return nil
	}
	return names
}

// unpatterned names the imposed cases that act only whole, without the project's saying so: those that lie on several
// spans, and those that were to be taken span by span although none were found.
func (l *Loaded) unpatterned() (names, noSpans []string) {
	s := l.stage
	if !slices.ContainsFunc(l.placed, func(c placed) bool { return imposed(&c.LoadCase) }) {
		return nil, nil
	}
	found := s.patterning()
	for i := range l.placed {
		c := &l.placed[i]
		asked, stated := s.Patterned[c.from]
		if stated && !asked || !imposed(&c.LoadCase) || c.partOf != "" || c.from == "" || !c.Acts() {
			continue
		}
		divided := slices.ContainsFunc(s.patterns, func(p pattern) bool { return s.heads[p.whole].Name == c.from })
		inherited := slices.ContainsFunc(s.rests, func(r rest) bool { return r.carried.Patterned[c.from] })
		switch {
		case asked && !divided && !inherited:
			noSpans = append(noSpans, c.Name)
		case !divided && loadedSpans(s.Model, &c.LoadCase, found) > 1,
			found.spans == nil && s.hasInnerSupport(),
			s.framing().continuous(&c.LoadCase, found):
			names = append(names, c.Name)
		}
	}
	return names, noSpans
}

// hasInnerSupport tells whether a support stands well inside the plan of a spatial structure.
func (s *stage) hasInnerSupport() bool {
	least, greatest := s.Model.Bounds()
	centre, size := least.Add(greatest).Scale(0.5), greatest.Sub(least)
	return slices.ContainsFunc(s.supports(), func(n int) bool {
		off := s.Model.Nodes[n].At.Sub(centre)
		return math.Abs(off[0]) < 0.45*size[0] && math.Abs(off[1]) < 0.45*size[1]
	})
}
