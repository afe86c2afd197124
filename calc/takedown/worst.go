package takedown

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// maxPlaces bounds the copies of one structure on a roof.
const maxPlaces = 20_000

var errTooManyCopies = errors.New("the roof would hold too many copies of the structure; check that its spacing and the roof's size are in m")

// placed is a load case at the place that was chosen for it.
type placed struct {
	model.LoadCase
	from  string // the case of the roof that it comes from
	place action.Place
	parts [2]float64 // the sums of its downward and of its upward forces, without self-weight; or of a wall's
	same  string     // an earlier case with the same loads, which stands for it

	title    string
	partOf   string // the case that it stands in for, wherever a typed combination names only that
	likeness string // of a variable action on the roof: equal for equal loads

	// with is set on the wind of a lighter copy. It names that copy's permanent cases, by those that they stand in for.
	// All of them are tied: they act only with each other.
	with map[string]string
	tied bool
}

func (s *stage) places() ([]action.Place, error) {
	if !s.underRoof() {
		return []action.Place{{}}, nil
	}
	var places []action.Place
	var err error
	switch {
	case s.above != nil:
		places, err = s.placesUnder()
	case s.layout.Count() <= maxPlaces:
		places = s.layout.Places(s.At)
	default:
		err = errTooManyCopies
	}
	if err != nil {
		return nil, err
	}
	if l := s.layout; len(places) == 0 || s.above == nil && !l.Covers(places[0], model.Vec{l.X[1], (l.Y[0] + l.Y[1]) / 2}) {
		return nil, errors.New("the structure does not lie under the roof; check its place, which way it runs, and the roof's width and length")
	}
	if s.walls != nil {
		if name := s.walls.Unloaded(places); name != "" {
			return nil, fmt.Errorf("member %s stands in no wall that faces along its plane; take it out of wall_load, or check which way the structure runs", name)
		}
	}
	return places, nil
}

func (s *stage) parts(p action.Place, c *model.LoadCase) (sums [2]float64) {
	add := func(up float64) { sums[0], sums[1] = sums[0]+max(0, -up), sums[1]+max(0, up) }
	if from := s.roofCase(c.Name); from != nil && s.walls != nil && !s.bearsRoof() {
		for _, l := range s.walls.Loads(p, from) {
			add(-l.Force())
		}
		return sums
	}
	for _, l := range c.Nodal {
		add(l.Force[2])
	}
	// Under a deck, point loads correct a uniform one and may oppose it. The strips are the load as it really acts.
	if from := s.roofCase(c.Name); from != nil && s.bearer != nil && s.bearer.Direct {
		lines := s.bearer.Lines()
		for _, strip := range s.bearer.Strips(p, from) {
			add(strip.Load[2] * max(0, min(strip.X[1], lines[len(lines)-1])-max(strip.X[0], lines[0])))
		}
		c = &s.heads[s.find(c.Name)]
	}
	for _, l := range c.Point {
		add(l.Force[2])
	}
	for _, l := range c.Distributed {
		add(l.Load[2] * s.Model.Length(l.Member))
	}
	for _, l := range c.Varying {
		add(l.Resultant()[2])
	}
	return sums
}

// worst takes each load case at the place where it presses down most or lifts most, whichever is greater. The two are
// summed apart, since a wind that presses on one slope and lifts the other may have no resultant. Where the lesser
// is worse at another place, that gives a second case. So does any copy that is worse for one member.
func (s *stage) worst(places []action.Place, light *lightCopies) ([]placed, error) {
	var extremes [2][]placed // the most downward, and the most upward
	var distinct []placed
	seen := map[string]bool{}
	for some := range slices.Chunk(places, 16) {
		copies, failures := make([][]placed, len(some)), make([]error, len(some))
		parallel.For(len(some), func(i int) { copies[i], failures[i] = s.placedAt(some[i]) })
		if err := cmp.Or(failures...); err != nil {
			return nil, err
		}
		for _, cases := range copies {
			light.see(cases)
			for i, c := range cases {
				if c.likeness != "" && !seen[c.likeness] {
					distinct, seen[c.likeness] = append(distinct, c), true
				}
				for k := range extremes {
					if i == len(extremes[k]) {
						extremes[k] = append(extremes[k], c)
					} else if c.parts[k] > extremes[k][i].parts[k]*(1+1e-6) {
						extremes[k][i] = c
					}
				}
			}
		}
	}
	var list, reversed []placed
	for i := range extremes[0] {
		lesser := 1
		if extremes[1][i].parts[1] > extremes[0][i].parts[0] {
			lesser = 0
		}
		first, second := extremes[1-lesser][i], extremes[lesser][i]
		if list = append(list, first); first.Action == action.Wind && second.parts[lesser] > 1.01*first.parts[lesser]+1 {
			second.Name, second.partOf = second.Name+"r", second.from
			reversed = append(reversed, second)
		}
	}
	list = append(list, reversed...)
	rivals, err := s.rivals(list, distinct)
	return append(list, rivals...), err
}

func (s *stage) placedAt(p action.Place) ([]placed, error) {
	cases, err := s.casesAt(p)
	all := make([]placed, len(cases))
	for i := range cases {
		o := s.origins[cases[i].Name]
		all[i] = placed{LoadCase: cases[i], from: cases[i].Name, place: p, parts: s.parts(p, &cases[i]), title: o.title, partOf: o.partOf}
		if c := &all[i]; o.onRoof && action.Variable(c.Action) {
			if c.likeness = fingerprint(&c.LoadCase); i < len(s.Cases) {
				c.likeness += c.Name // what was typed for it is its own
			}
		}
	}
	return all, err
}

// load gives the structure's own load cases.
func (s *stage) load() (*Loaded, error) {
	if err := s.gather(); err != nil {
		return nil, err
	}
	if err := tooManyCases(len(s.heads)); err != nil {
		return nil, err
	}
	l := &Loaded{Rules: s.Rules, stage: s}
	if !s.takesLoad() {
		cases, err := s.casesAt(action.Place{})
		for _, c := range cases {
			l.keep(&placed{LoadCase: c, from: c.Name, title: s.origins[c.Name].title, partOf: s.origins[c.Name].partOf}, nil)
		}
		return l, err
	}
	places, err := s.places()
	if err != nil {
		return nil, err
	}
	light := &lightCopies{stage: s}
	list, err := s.worst(places, light)
	if err != nil {
		return nil, err
	}
	seen := map[string]string{}
	for i := range list {
		l.keep(&list[i], seen)
	}
	kept := len(l.Cases)
	if err := cmp.Or(l.concentrate(), light.addTo(l, list)); err != nil {
		return nil, err
	}
	l.Sheets = append(l.Sheets, s.describe(append(list, l.placed[kept:]...)))
	return l, nil
}

// takesLoad tells whether anything but its typed loads acts on the structure.
func (s *stage) takesLoad() bool { return s.bearer != nil || s.walls != nil || s.rests != nil }

// keep adds a case, unless it is a pattern with no load in it, or the combinations are generated and it repeats another.
func (l *Loaded) keep(c *placed, seen map[string]string) {
	s := l.stage
	if s.origins[c.from].pattern && !c.Acts() {
		c.same = c.partOf
		return
	}
	if c.likeness != "" && s.Combinations == nil {
		if c.same = seen[c.likeness]; c.same != "" {
			return
		}
		seen[c.likeness] = c.Name
	}
	l.add(*c)
	if c.Name != c.from && s.Rules.Source[c.from] != "" && s.Combinations == nil {
		l.leave(apartFromSource.At(c.Name).Saying(formula.Textf("%s together with the cases that share a source with %s.", c.Name, c.from)))
	}
}

func fingerprint(c *model.LoadCase) string {
	var b strings.Builder
	b.WriteString(c.Action)
	write := func(kind byte, index int, at float64, v model.Vec) {
		fmt.Fprintf(&b, "%c%d %.0f %.6g %.6g %.6g", kind, index, at, v[0]+0, v[1]+0, v[2]+0)
	}
	for _, l := range c.Nodal {
		write('n', l.Node, 0, l.Force)
	}
	for _, l := range c.Point {
		write('p', l.Member, l.At, l.Force)
	}
	for _, l := range c.Distributed {
		write('d', l.Member, 0, l.Load)
	}
	for _, l := range c.Varying {
		write('v', l.Member, l.From, l.Start)
		write('w', l.Member, l.To, l.End)
	}
	for _, l := range c.Moments {
		write('m', l.Member, l.At, l.Moment)
	}
	return b.String()
}

func caseNames(cases []model.LoadCase) string {
	var names []string
	for _, c := range cases {
		names = append(names, c.Name)
	}
	return strings.Join(names, ", ")
}
