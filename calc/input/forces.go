package input

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/internal/tabular"
)

type forcesKeys struct {
	origin
	File       word           `key:"file" is:"required short" doc:"A CSV file or a workbook, with a row for each member, combination and station."`
	Tension    string         `key:"tension" of:"positive negative" is:"required" doc:"The sign that tension has in the table, positive or negative."`
	Axes       forceAxesKeys  `key:"axes" is:"required" doc:"The column that gives each force in this program's axes and signs, as in {N: P, Vz: -V2, My: M3, ...}; or kingpost, if they are headed and signed as here."`
	Columns    forceHeadsKeys `key:"columns" doc:"The heads of the other columns, where they are not the usual ones."`
	Stations   string         `key:"stations" of:"length fraction" doc:"Whether a station is a length from the member's start, or a fraction of its length. Omitted: length."`
	EndActions *bool          `key:"end_actions" doc:"The rows are the actions on each member's two ends, as STAAD lists them, and are converted; tension and axes then describe the row of its start. Omitted: they are internal forces, and a table that looks otherwise is refused."`
	Service    []word         `key:"service" doc:"The combinations that are characteristic, for the slip of bolts. All others are ultimate."`
}

type forceAxesKeys struct {
	origin
	As string `key:"as" of:"kingpost" is:"short" doc:"Stands for the six keys below, each with its own name. A column that is not there counts as none."`
	N  word   `key:"N" doc:"The head of the axial force."`
	Vy word   `key:"Vy" doc:"That of the shear dMz/dx. Each of these five may have a minus sign, or be none: zero, or for a shear that slope."`
	Vz word   `key:"Vz" doc:"That of the shear dMy/dx."`
	T  word   `key:"T" doc:"That of the torsion, right-handed on the face that looks towards the member's end."`
	My word   `key:"My" doc:"That of the moment about the major axis, positive when it stretches the bottom, at -z."`
	Mz word   `key:"Mz" doc:"That of the moment about the minor axis, positive when it stretches the side at -y."`
}

type forceHeadsKeys struct {
	Member      string `key:"member" doc:"Omitted: member, frame, bar, beam or element."`
	Combination string `key:"combination" doc:"Omitted: combination, case, output case, load or L/C."`
	Station     string `key:"station" doc:"Omitted: station, x, dx, distance, position or point."`
	Node        string `key:"node" doc:"In place of a station, the node at one end of the member. Omitted: node, joint or JT."`
}

var forceNames = [6]string{"N", "Vy", "Vz", "T", "My", "Mz"}

// forceReader gathers the rows of a table of forces.
type forceReader struct {
	*structureReader
	*forcesKeys
	t        *table
	columns  [6]*numeric
	signs    [6]float64
	names    names
	stations [][][]frame.Station  // by combination and member
	steps    map[[2]int]*extremes // by combination and member
	first    [][]int32            // the row of each one's first station
}

func (k *forcesKeys) build(s *structureReader) {
	if k == nil || k.broken {
		return
	}
	for _, key := range []string{"loads", "combinations", "deflection", "compare", "carries", "stabilises", "roof_load", "second_order"} {
		if s.keys.has(key) {
			s.errorf(s.keys.at(key), "this structure takes its forces from a table and is not analysed, so it has no use for %s; remove one or the other", key)
		}
	}
	f := &forceReader{structureReader: s, forcesKeys: k}
	before := s.mistakes
	if f.open(); s.mistakes > before || !s.sound {
		return
	}
	if f.gather(); s.mistakes > before {
		return
	}
	if f.testSteps(); s.mistakes > before {
		return
	}
	if f.refuseEndActions(); s.mistakes > before {
		return
	}
	given := &calc.GivenForces{Source: f.describe()}
	for _, name := range k.Service {
		if !f.names.has(name.text) {
			s.unknown(name, "combination", f.names.all)
		}
	}
	for c, name := range f.names.all {
		combination := action.Combination{Name: name, Limit: action.ULS}
		if slices.ContainsFunc(k.Service, func(w word) bool { return w.text == name }) {
			combination.Limit = action.Characteristic
		}
		diagrams := make([]frame.Diagram, len(s.model.Members))
		for i := range diagrams {
			diagrams[i] = f.diagram(c, i)
		}
		given.Combinations, given.Diagrams = append(given.Combinations, combination), append(given.Diagrams, diagrams)
	}
	if s.mistakes == before {
		given.Source += f.testNodes(given.Diagrams)
	}
	s.structure.Given = given
}

func (k *forceAxesKeys) all() [6]word { return [6]word{k.N, k.Vy, k.Vz, k.T, k.My, k.Mz} }

func (f *forceReader) open() {
	known, needs, before := f.keyHeads(), []string{"member", "combination or case"}, f.mistakes
	for i, head := range f.Axes.all() {
		text, negative := strings.CutPrefix(strings.Replace(head.text, "−", "-", 1), "-")
		f.signs[i] = map[bool]float64{false: 1, true: -1}[negative || i == 0 && f.Tension == "negative"]
		switch name, _ := tabular.Head(text); {
		case head.given() == (f.Axes.As != ""):
			f.errorf(f.Axes.node.place, "the axes must name a column, or none, for each of N, Vy, Vz, T, My and Mz; give all six, or just kingpost")
		case i == 0 && (negative || text == "none"):
			f.errorf(head.place, "N takes its sign from the key tension; give the head of its column alone")
		case !head.given():
			known.add(forceNames[i])
		case known[tabular.Key(name)] != "":
			f.errorf(head.place, "the column %s is already taken for %s; name another", name, known[tabular.Key(name)])
		case text != "none":
			known[tabular.Key(name)], needs = forceNames[i], append(needs, forceNames[i])
		}
	}
	if f.Axes.As != "" {
		needs = append(needs, "N")
	}
	if f.mistakes > before {
		return
	}
	known.ignore("StepNum", "FrameElem", "ElemStation", "index", "result on", "section", "cross section", "material", "group",
		"name", "story", "type")
	if f.t = f.table(f.File, known, needs...); f.t == nil {
		return
	}
	f.reportColumns()
	f.t.findDecimalMark(append(forceNames[:], "station")...)
	for i, name := range forceNames {
		f.columns[i] = f.t.numeric(name, [2]unit.Unit{unit.KN, unit.KNm}[i/3])
	}
}

// keysOf gives the member and the combination of a row. Programs leave blank those that repeat the row before.
func (f *forceReader) keysOf(row tabular.Row, member, combination *node) (*node, *node) {
	t := f.t
	own := cmp.Or(t.cell(row, t.Column("combination")), t.cell(row, t.Column("case")))
	if key := row.Cell(t.Column("key")); own != nil && key != "" && key != "1*"+own.text {
		own = scalarAt(own.place, own.text+": "+key)
	}
	if row.Cell(t.Column("station")) == "" && row.Cell(t.Column("node")) == "" {
		member, combination = nil, nil
	}
	if member = cmp.Or(t.cell(row, t.Column("member")), member); member == nil {
		t.needed(row, "member")
	}
	if combination = cmp.Or(own, combination); combination == nil {
		t.needed(row, "combination")
	}
	return member, combination
}

func (f *forceReader) rowOf(c, i int) place { return f.t.at(f.t.Rows[f.first[c][i]], 0) }

func (f *forceReader) gather() {
	t, members := f.t, len(f.model.Members)
	station := t.numeric("station", map[bool]unit.Unit{false: unit.M, true: unit.None}[f.Stations == "fraction"])
	var name, combination *node
	for r, row := range t.Rows {
		if name, combination = f.keysOf(row, name, combination); name == nil || combination == nil {
			continue
		}
		i, known := f.members.index[name.text]
		if !known {
			f.unknown(word{name.place, name.text}, "member", f.members.all)
			continue
		}
		if !f.names.has(combination.text) {
			if (len(f.names.all)+1)*members > max(100_000, 2*len(t.Rows)) {
				f.errorf(combination.place, "the table lacks most members in most combinations; give every member's forces in each")
				return
			}
			f.names.add(combination.text)
			f.stations, f.first = append(f.stations, make([][]frame.Station, members)), append(f.first, make([]int32, members))
		}
		var v [6]float64
		for k, column := range f.columns {
			if column.index >= 0 && t.needed(row, column.key) != nil {
				v[k], _ = column.value(row) // a mistake has been reported
				v[k] *= f.signs[k]
			}
		}
		c := f.names.index[combination.text]
		if f.stations[c][i] == nil {
			f.first[c][i] = int32(r)
		}
		x := f.place(row, i, station)
		if length := f.model.Length(i); valueOr(f.EndActions, false) && x > length*(1-stationSlack) {
			for k := range v {
				v[k] = -v[k]
			}
		} else if valueOr(f.EndActions, false) && x > length*stationSlack {
			f.errorf(t.at(row, station.index), "this station lies within its member, so the rows are not end actions; remove end_actions")
		}
		forces := frame.Forces{N: v[0], Vy: v[1], Vz: v[2], T: v[3], My: v[4], Mz: v[5]}
		f.stations[c][i] = append(f.stations[c][i], frame.Station{X: x, Forces: forces})
		f.addStep(row, c, i, frame.Station{X: x, Forces: forces})
	}
	for _, members := range f.stations {
		for _, stations := range members {
			slices.SortStableFunc(stations, func(a, b frame.Station) int { return cmp.Compare(a.X, b.X) })
		}
	}
}

// stationSlack is the share of a member's length by which a station may miss its end, as rounding makes it.
const stationSlack = 0.01

// place gives the distance of a row's station from the start of its member.
func (f *forceReader) place(row tabular.Row, i int, station *numeric) float64 {
	m, length := &f.model.Members[i], f.model.Length(i)
	if end := f.t.cell(row, f.t.Column("node")); end != nil && station.index < 0 {
		if from, to := f.model.Nodes[m.From].Name, f.model.Nodes[m.To].Name; end.text == to {
			return length
		} else if end.text != from {
			f.errorf(end.place, "member %s runs from %s to %s, and not to %s; correct the table or the model", m.Name, from, to, end.text)
		}
		return 0
	}
	// Robot writes origin (1), end (2), or a word and then x=2,5, with (-) or (+) for the side of a point load.
	text := row.Cell(station.index)
	switch word, _, _ := strings.Cut(strings.ToLower(text), " "); word {
	case "origin", "start", "origine", "origem", "origen", "początek":
		return 0
	case "end", "extrémité", "extremidade", "extremo", "fim", "koniec":
		return length
	}
	if _, after, found := strings.Cut(text, "x="); found {
		text = strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(after, "(-)"), "(+)"))
	}
	x, _ := station.read(row, text) // a row with no station is one of a member whose forces do not vary
	if f.Stations == "fraction" {
		x *= length
	}
	if x < 0 || x > length*(1+stationSlack) {
		f.errorf(f.t.at(row, station.index), "the station is at %s on a member %s long; correct it, or give its unit in the head", unit.M.Format(x), unit.M.Format(length))
	}
	return min(x, length)
}

func (f *forceReader) diagram(c, i int) frame.Diagram {
	stations, length, name := f.stations[c][i], f.model.Length(i), f.model.Members[i].Name
	if stations == nil {
		f.errorf(f.File.place, "%s has no forces for member %s in %s; give every member's forces in each combination", f.File.text, name, f.names.all[c])
		return frame.Diagram{}
	}
	at, last := f.rowOf(c, i), len(stations)-1
	varies := slices.ContainsFunc(stations, func(s frame.Station) bool { return s.Forces != frame.Forces{N: stations[0].N} })
	switch {
	case varies && f.t.Column("station") < 0 && f.t.Column("node") < 0:
		f.errorf(at, "the forces of member %s vary, and no column gives their station or node; head one so, or name it under columns%s", name, f.unreadHeads())
		return frame.Diagram{}
	case last > 0 && (stations[0].X == stations[1].X && stations[0] != stations[1] || stations[last].X == stations[last-1].X && stations[last] != stations[last-1]):
		f.errorf(at, "member %s has two sets of forces at one end in %s, as an envelope does; give the forces that act together, each with its station", name, f.names.all[c])
	case varies && (stations[0].X > 0.1*length || stations[last].X < 0.9*length):
		f.errorf(at, "the stations of member %s do not reach both its ends in %s; give them, and check their unit", name, f.names.all[c])
	}
	f.testSpan(c, i, stations)
	if !varies {
		stations = []frame.Station{{Forces: stations[0].Forces}, {X: length, Forces: stations[0].Forces}}
	}
	if m := &f.model.Members[i]; m.TensionOnly && slices.ContainsFunc(stations, func(s frame.Station) bool { return s.N < -math.Max(1, 1e-4*m.Section.A) }) {
		f.errorf(at, "member %s is tension only, but is in compression in %s; correct the table, or remove tension_only", name, f.names.all[c])
	}
	stations = frame.WithPeaks(stations)
	for k := 1; k < len(stations); k++ {
		a, b := &stations[k-1], &stations[k]
		if f.columns[1].index < 0 && b.X > a.X {
			a.Vy, b.Vy = (b.Mz-a.Mz)/(b.X-a.X), (b.Mz-a.Mz)/(b.X-a.X)
		}
		if f.columns[2].index < 0 && b.X > a.X {
			a.Vz, b.Vz = (b.My-a.My)/(b.X-a.X), (b.My-a.My)/(b.X-a.X)
		}
	}
	return frame.TableDiagram(length, stations)
}

func (f *forceReader) unreadHeads() (list string) {
	for _, i := range f.t.Unread {
		list += fmt.Sprintf(" (%q is not read)", f.t.Head.Cells[i])
	}
	return list
}

func (f *forceReader) describe() formula.Text {
	var taken []string
	for i, column := range f.columns {
		from := [6]string{"0", "the slope of Mz", "the slope of My", "0", "0", "0"}[i]
		if column.index >= 0 {
			from = map[float64]string{-1: "−"}[f.signs[i]] + f.t.Head.Cells[column.index]
		}
		taken = append(taken, forceNames[i]+" = "+from)
	}
	text := formula.Textf("The forces were analysed elsewhere, and are read from %s as: %s.", f.File.text, strings.Join(taken, ", "))
	if valueOr(f.EndActions, false) {
		text += " They are end actions, so each is reversed at its member's end."
	}
	return text
}
