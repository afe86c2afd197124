package input

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/internal/tabular"
)

// keyHeads are those of the columns that say where a row's forces are. A row is of its combination, or else of its case.
// Robot writes them in the language of its user.
func (f *forceReader) keyHeads() heads {
	known := heads{"combinationkey": "key", "steptype": "step", "casetype": "kind", "resultfor": "kind"}
	if f.Columns.Combination == "" {
		known.add("case", "load case", "load", "L/C", "LC", "caso", "cas", "przypadek")
	}
	usual := [][]string{
		{f.Columns.Member, "member", "frame", "bar", "beam", "element", "barra", "barre", "pręt"},
		{f.Columns.Combination, "combination", "output case", "combo", "load combination"},
		{f.Columns.Station, "station", "x", "position", "dx", "dist", "distance", "point", "section at", "ponto", "punto", "punkt"},
		{f.Columns.Node, "node", "joint", "JT", "nó", "nudo", "noeud", "nœud", "węzeł"},
	}
	for _, c := range usual {
		if c[0] == "" {
			known.add(c[1], c[2:]...)
		}
	}
	for _, c := range usual {
		if c[0] != "" {
			known[tabular.Key(c[0])] = c[1]
		}
	}
	return known
}

// isSectionProperty is true of a column in a power of length, as Robot adds, once the place of each row is known.
func (f *forceReader) isSectionProperty(column int) bool {
	_, name := tabular.Head(f.t.Head.Cells[column])
	u, err := unit.Parse(name)
	powers := []unit.Dimension{unit.M.Dimension, unit.Must("m2").Dimension, unit.Must("m3").Dimension, unit.Must("m4").Dimension}
	isSize := err == nil && slices.Contains(powers[1:], u.Dimension)
	isDepth := err == nil && u.Dimension == powers[0] && (f.t.Column("station") >= 0 || f.t.Column("node") >= 0)
	return isSize || isDepth
}

// reportColumns names what the table holds and the forces do not take.
func (f *forceReader) reportColumns() {
	t := f.t
	lacksForce := slices.ContainsFunc(forceNames[:], func(name string) bool { return t.Column(name) < 0 })
	t.Unread = slices.DeleteFunc(t.Unread, func(i int) bool {
		return !t.HasSizes(i) && tabular.IsNumber(t.Rows[0].Cell(i)) || f.isSectionProperty(i)
	})
	for _, i := range t.Unread {
		if at, head := t.at(t.Head, i), t.Head.Cells[i]; f.Axes.As != "" && lacksForce {
			f.errorf(at, "the column %q is not read, and some forces have no column; name a column or none for each under axes, "+
				"or name it under columns", head)
		} else {
			f.warnf(at, "the column %q is not read; name it under axes or columns, head it as a remark, or remove it", head)
		}
	}
	if lacksForce {
		t.leaveUnreadSizes(f.File)
	}
	some := func(kinds ...string) bool {
		return slices.ContainsFunc(t.Rows, func(row tabular.Row) bool { return slices.Contains(kinds, tabular.Key(row.Cell(t.Column("kind")))) })
	}
	if some("linstatic", "loadcase") && !some("combination", "loadcombination", "nonstatic") {
		f.warnf(t.at(t.Head, t.Column("kind")), "these are the forces of load cases, and are checked as they stand; export the combinations, "+
			"unless the cases are factored")
	}
}

var halfEnvelope = gap.Declare(gap.Kind{
	Name: "equilibrium", Text: "Some forces that were analysed elsewhere may be one side of an envelope.",
	Remedy: "Export each combination, with the rows of both Max and Min if it has them.",
})

// extremes are a member's rows of Max and of Min in one combination. SAP2000 writes both, alike, for a nonlinear analysis.
type extremes struct {
	row   tabular.Row
	sides [2][]frame.Station
}

func (f *forceReader) addStep(row tabular.Row, c, i int, s frame.Station) {
	side := slices.Index([]string{"max", "min"}, tabular.Key(row.Cell(f.t.Column("step"))))
	if side < 0 {
		return
	} else if f.steps == nil {
		f.steps = map[[2]int]*extremes{}
	}
	key := [2]int{c, i}
	if f.steps[key] == nil {
		f.steps[key] = &extremes{row: row}
	}
	f.steps[key].sides[side] = append(f.steps[key].sides[side], s)
}

// testSteps refuses an envelope, whose forces do not act together, and doubts what may be half of one.
func (f *forceReader) testSteps() {
	for c := 0; c < len(f.names.all) && f.steps != nil; c++ {
		for i := range f.model.Members {
			e := f.steps[[2]int{c, i}]
			if e == nil {
				continue
			}
			at := f.t.at(e.row, f.t.Column("step"))
			if e.sides[0] == nil || e.sides[1] == nil {
				f.warnf(at, "%s has rows of only Max or only Min, which may be half an envelope; export both, or each combination", f.names.all[c])
				f.project.OwnGaps = append(f.project.OwnGaps, halfEnvelope.At())
				break
			} else if !slices.Equal(e.sides[0], e.sides[1]) {
				f.errorf(at, "%s is an envelope, whose Max and Min do not act together; export each combination in its place", f.names.all[c])
				break
			}
		}
	}
}
