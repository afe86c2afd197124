package takedown

import (
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// These rules are never met with a figure. Each is listed only where it is not verified.
var (
	loadPath    = &sheet.Rule{Name: "load-path", Title: "Every load reaches the structure", Ref: formula.EN1990.Clause("5.1.2")}
	combination = &sheet.Rule{Name: "load-combination", Title: "Every load is in an ultimate combination", Ref: formula.EN1990.Clause("6.4.3")}
	wallWind    = &sheet.Rule{Name: "wall-wind", Title: "Wind on the walls reaches the columns", Ref: formula.EN1991_1_4.Clause("7.2.2")}
)

var (
	apartFromSource = gap.Declare(gap.Kind{
		Name: "copies", Text: "A case of the roof on another copy of the structure acts without the rest of its source.",
		Remedy: "Type those loads under the name of the roof's case, to have them on every copy.",
	})
	wholeOnly = gap.Declare(gap.Kind{
		Name: "pattern", Text: "An imposed load that lies on several spans, on some of them only.",
		Remedy: "Give the case pattern: true, or pattern: false if it always acts whole. In a wide spatial structure, type a case for each bay.",
	})
	undivided = gap.Declare(gap.Kind{
		Name: "pattern", Text: "An imposed load with pattern: true, on a part of the structure only. It acts whole, since no separate spans were found.",
		Remedy: "Type a case for each part that may be loaded alone, or remove pattern.",
	})
	oneSided = gap.Declare(gap.Kind{
		Name: "pattern", Text: "An imposed load on one side of a trussed beam, which then bends more than under the whole.",
		Remedy: "Type a case for each half of that span, with pattern: false.",
	})
	somePlaces = gap.Declare(gap.Kind{
		Name: "pattern", Text: "The concentrated imposed load at some of its places, which are too many.",
		Remedy: "Type it where it matters.",
	})
	notPassedOn = gap.Declare(gap.Kind{
		Name: "bearings", Text: "Reactions of a carried structure that no structure takes.", Remedy: "Name the supports that rest on a structure under its carries.",
	})
	outOfPlane = gap.Declare(gap.Kind{
		Name: "roof-bracing", Text: "Reactions out of the plane of the structure that carries them, which need sheeting or bracing in the plane of the roof.",
		Remedy: "Model the two as one spatial structure.",
	})
	behindBracing = gap.Declare(gap.Kind{
		Name: "restraints", Beyond: true,
		Text: "Whatever holds a bracing system against its stabilising force. It is taken as rigid, and those reactions are not passed on.",
	})
	purlins = gap.Declare(gap.Kind{
		Name: "purlins", Beyond: true, Text: "The purlins or deck.", Remedy: "Model a purlin under structures.",
	})
	otherWalls = gap.Declare(gap.Kind{Name: "walls", Beyond: true, Text: "Wind on the walls that bear on no structure here, and their bracing."})
)

// doubt is a load that does not arrive, with the remedy.
type doubt struct {
	rule   *sheet.Rule
	piece  string
	reason sheet.Text
}

// audit asks whether every load arrives, and writes a sheet of those that do not. It leaves the structure's gaps too.
func (l *Loaded) audit(stages []*stage) error {
	s := l.stage
	lost, err := s.lostLoad()
	doubts := slices.Concat(lost, s.unloaded(), l.uncombined(), l.bareColumns())
	if doubts != nil {
		l.Sheets = append(l.Sheets, sheet.Derive(s.subject(), "Loads that do not arrive", func(page sheet.Sheet) {
			for _, d := range doubts {
				page.Part(d.rule.Title)
				page.Of(d.piece).NotVerified(d.rule, d.reason)
			}
		}))
	}
	names, noSpans := l.unpatterned()
	if names != nil {
		l.leave(wholeOnly.At(names...))
	}
	if noSpans != nil {
		l.leave(undivided.At(noSpans...))
	}
	if names := l.unhalved(); names != nil {
		l.leave(oneSided.At(names...))
	}
	if s.bearer != nil && !s.bearer.Direct {
		l.leave(purlins.At())
	}
	if s.dropped > 1 {
		l.leave(outOfPlane.At().Saying(formula.Textf("Those on %s reach %.3g kN.", s.Name, s.dropped/1000)))
	}
	l.leaveUncarried(stages)
	l.closeRoofGaps(stages)
	return err
}

// lostLoad sends a uniform load down through the carried structures, and compares what arrives at a copy in the middle
// of the roof with the area of roof that the copy stands under.
func (s *stage) lostLoad() ([]doubt, error) {
	if !slices.ContainsFunc(s.rests, func(r rest) bool { return r.carried.bearsRoof() }) {
		return nil, nil
	}
	if s.above != nil {
		return s.halfTaken()
	}
	roof, places := s.layout.Roof, s.layout.Places(s.At)
	fromCentre := func(p action.Place) float64 {
		u, v := s.layout.Point(p, model.Vec{(s.layout.X[0] + s.layout.X[1]) / 2, (s.layout.Y[0] + s.layout.Y[1]) / 2})
		return math.Hypot(u-roof.Width/2, v-roof.Length/2)
	}
	place := slices.MinFunc(places, func(a, b action.Place) int { return int(fromCentre(a) - fromCentre(b)) })
	const pressure = 1e-3
	uniform := &action.RoofCase{Name: "unit", Patches: []action.Patch{{U: [2]float64{0, roof.Width}, V: [2]float64{0, roof.Length}, Load: pressure}}}
	cases, err := s.probe(uniform, map[*stage]*stage{}).casesAt(place)
	if err != nil {
		return nil, err
	}
	length, width := s.layout.Tributary(place)
	due, arrives := length*min(width, max(s.layout.Spacing, s.layout.Y[1]-s.layout.Y[0])), -resultant(s.Model, &cases[0])[2]/pressure
	if arrives >= 0.985*due {
		return nil, nil
	}
	return []doubt{{rule: loadPath, reason: formula.Textf("%s stands under %.4g m² of roof, but the load of only %.4g m² reaches it; "+
		"under carries, name every node and every support that meets there, or give the spacing that it really takes", s.Name, due/1e6, arrives/1e6)}}, nil
}

// probe gives the structure, and all that it carries, with one case of the roof as their only load.
func (s *stage) probe(c *action.RoofCase, made map[*stage]*stage) *stage {
	if made[s] != nil {
		return made[s]
	}
	p := newStage(&Structure{Name: s.Name, Model: s.Model}, s.index, s.set)
	p.above = s.above
	p.layout, p.bearer, p.heads, p.origins[c.Name] = s.layout, s.bearer, []model.LoadCase{{Name: c.Name}}, origin{roof: c}
	for _, r := range s.rests {
		if r.carried.bearsRoof() {
			p.rests = append(p.rests, rest{r.Carry, r.carried.probe(c, made)})
		}
	}
	made[s] = p
	return p
}

// unloaded doubts a structure that stands under the roof and takes nothing from it. A post does not, nor does a bracing
// that is drawn flat or holds chords in line, nor need one that another carries.
func (s *stage) unloaded() []doubt {
	if s.layout.Roof == nil || s.bearsRoof() || s.NoRoof || s.carried || s.liesFlat() || s.Stabilises != nil ||
		s.walls != nil && s.layout.Span() < snap {
		return nil
	}
	return []doubt{{rule: loadPath, reason: formula.Textf("no load of the roof reaches %s; "+
		"give it roof_load, or name what rests on it under carries, or state roof_load: none", s.Name)}}
}

// liesFlat tells a bracing whose z runs along the building, and is not up.
func (s *stage) liesFlat() bool {
	return !s.bearsRoof() && (s.Walls != nil && s.Walls.Push[2] != 0 || s.Stabilises != nil && s.Stabilises.Direction == model.Z)
}

// uncombined doubts each load that no typed ultimate combination holds, unless one holds the same load by another name.
func (l *Loaded) uncombined() (doubts []doubt) {
	s := l.stage
	if s.Combinations == nil {
		return nil
	}
	ultimate := kept(l.Combinations, func(c action.Combination) bool { return c.Limit == action.ULS })
	// An accidental combination has no partial factors, so it does not stand for a persistent one.
	persistent := kept(ultimate, func(c action.Combination) bool { return !c.Accidental })
	held, alike := make([]bool, len(l.Cases)), map[string]bool{}
	for i, c := range l.placed {
		held[i] = holds(persistent, i) || (c.Action == "" || strings.HasPrefix(c.Action, action.Accidental)) && holds(ultimate, i)
		if held[i] && c.likeness != "" {
			alike[c.likeness] = true
		}
	}
	for i, c := range l.placed {
		whole := l.find(c.partOf)
		if held[i] || alike[c.likeness] || !c.Acts() || c.tied || slices.Contains(s.ServiceOnly, c.Name) || whole >= 0 && !held[whole] && !alike[l.placed[whole].likeness] {
			continue
		}
		doubts = append(doubts, doubt{combination, c.Name, formula.Textf("load case %s is in no ultimate combination of its design situation; "+
			"give it a factor in one, or leave out combinations to have them generated, or mark it service_only", c.Name)})
	}
	return doubts
}

// columns lists the upright members that rise from a support, where they are tall enough to stand in a wall. One that
// meets a chord at its foot is the end post of a truss, unless it reaches most of the way up to the eaves.
func (s *stage) columns() (columns []int) {
	m, meeting := s.Model, s.Model.Meeting()
	above := func(n int) int {
		return slices.IndexFunc(meeting[n], func(i int) bool { return m.Nodes[m.Members[i].Other(n)].At.Sub(m.Nodes[n].At).Unit()[2] > 0.9 })
	}
	for _, foot := range s.supports() {
		var chain []int
		top := foot
		for k := above(top); k >= 0; k = above(top) {
			chain, top = append(chain, meeting[top][k]), m.Members[meeting[top][k]].Other(top)
		}
		tied := slices.ContainsFunc(meeting[foot], func(i int) bool { return math.Abs(m.Span(i).Unit()[2]) < 0.7 })
		if height := m.Nodes[top].At[2] - m.Nodes[foot].At[2]; height > 1500 && (!tied || height > 0.8*s.layout.Roof.Level(0)) {
			columns = append(columns, chain...)
		}
	}
	return columns
}

// pushesOn tells whether a case has a horizontal force on some members or on their nodes.
func pushesOn(m *model.Model, c *model.LoadCase, members []int) bool {
	on := func(member int, force model.Vec) bool {
		return (force[0] != 0 || force[1] != 0) && slices.Contains(members, member)
	}
	return slices.ContainsFunc(c.Distributed, func(l model.DistributedLoad) bool { return on(l.Member, l.Load) }) ||
		slices.ContainsFunc(c.Varying, func(l model.VaryingLoad) bool { return on(l.Member, l.Resultant()) }) ||
		slices.ContainsFunc(c.Point, func(l model.PointLoad) bool { return on(l.Member, l.Force) }) ||
		slices.ContainsFunc(c.Nodal, func(l model.NodalLoad) bool {
			return slices.ContainsFunc(members, func(i int) bool { return (m.Members[i].From == l.Node || m.Members[i].To == l.Node) && on(i, l.Force) })
		})
}

// windWithoutWalls names the roof's wind cases that some ultimate combination holds with no typed wind on the members.
func (l *Loaded) windWithoutWalls(members []int) (names []string) {
	s := l.stage
	var pushing []int
	for i, c := range l.placed {
		if typed := s.find(c.from); isWind(c) && typed >= 0 && pushesOn(s.Model, &s.heads[typed], members) {
			pushing = append(pushing, i)
		}
	}
	for i, c := range l.placed {
		bare := func(k action.Combination) bool {
			return k.Limit == action.ULS && k.Factors[i] != 0 && !slices.ContainsFunc(pushing, func(j int) bool { return k.Factors[j] != 0 })
		}
		if isWind(c) && s.origins[c.from].onRoof && !slices.Contains(names, c.from) && slices.ContainsFunc(l.Combinations, bare) {
			names = append(names, c.from)
		}
	}
	return names
}

// bareColumns doubts columns that take the wind of the roof and none from the walls.
func (l *Loaded) bareColumns() []doubt {
	s := l.stage
	if !s.bearsRoof() || s.layout.Roof.Wind == nil || s.NoWalls {
		return nil
	}
	columns := s.columns()
	if s.walls != nil {
		return s.columnsLeftOut(columns)
	}
	if columns == nil {
		return nil
	}
	names := l.windWithoutWalls(columns)
	if names == nil {
		return nil
	}
	if len(names) > 4 {
		names = append(names[:3], "and others")
	}
	return []doubt{{rule: wallWind, reason: formula.Textf("the columns take no wind from the walls in %s; "+
		"name them under wall_load, or state wall_load: none if the walls stand by themselves", strings.Join(names, ", "))}}
}

// columnsLeftOut doubts an outermost column, none of whose line takes the walls although another column does.
func (s *stage) columnsLeftOut(columns []int) []doubt {
	if len(s.walls.Members) == 0 || s.Walls.Walls != nil || !s.layout.Alone() || columns == nil {
		return nil
	}
	x := func(i int) float64 { return s.Model.Nodes[s.Model.Members[i].From].At[0] }
	for _, end := range s.layout.X {
		near := func(i int) bool { return math.Abs(x(i)-end) < 0.1*s.layout.Span() }
		if k := slices.IndexFunc(columns, near); k >= 0 && !slices.ContainsFunc(s.walls.Members, near) {
			return []doubt{{rule: wallWind, reason: formula.Textf("column %s takes no wind from its wall; "+
				"add it to wall_load, or name there the one wall that bears on the structure", s.Model.Members[columns[k]].Name)}}
		}
	}
	return nil
}

// leaveUncarried names the supports of the carried structures whose reactions no structure takes.
func (l *Loaded) leaveUncarried(stages []*stage) {
	s := l.stage
	if !s.carried {
		return
	}
	var left []string
	for _, n := range s.supports() {
		takes := func(r rest) bool { return r.carried == s && slices.Contains(r.Supports, n) }
		if !slices.ContainsFunc(stages, func(o *stage) bool { return slices.ContainsFunc(o.rests, takes) }) {
			left = append(left, s.Model.Nodes[n].Name)
		}
	}
	if left != nil {
		l.leave(notPassedOn.At(left...))
	}
}

// closeRoofGaps takes away those that this structure's loads answer.
func (l *Loaded) closeRoofGaps(stages []*stage) {
	s := l.stage
	if s.layout.Roof == nil {
		return
	}
	typedSnow := func(c model.LoadCase) bool {
		return (c.Action == action.Snow || c.Action == action.AccidentalSnow) && c.Acts()
	}
	if s.bearsRoof() && slices.ContainsFunc(s.heads, typedSnow) {
		s.roof.Close(action.Snow)
	}
	if s.layout.Roof.Wind == nil {
		return
	}
	if columns := s.columns(); s.walls == nil && (columns == nil || !s.bearsRoof() || l.windWithoutWalls(columns) != nil) {
		return
	}
	s.roof.Close(action.Wind)
	across, along := false, false
	for _, o := range stages {
		reaches := o.wallsReached()
		across, along = across || reaches[0], along || reaches[1]
	}
	if !across || !along {
		l.leave(otherWalls.At())
	}
}

// wallsReached tells whether the structure takes wind from a side wall, and whether from a gable.
func (s *stage) wallsReached() (reached [2]bool) {
	if s.walls == nil {
		return reached
	}
	wind := slices.IndexFunc(s.roof.Cases, func(c action.RoofCase) bool { return c.OnWalls() })
	places, _ := s.places() // they were found before
	for _, p := range places {
		for _, l := range s.walls.Loads(p, &s.roof.Cases[wind]) {
			reached[l.Wall/2] = true
		}
	}
	return reached
}
