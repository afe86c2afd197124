package compose

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
)

var reactionSymbols = [6]sheet.Text{"$F_X$", "$F_Y$", "$F_Z$", "$M_X$", "$M_Y$", "$M_Z$"}

func reactionUnit(d int) unit.Unit { return [2]unit.Unit{unit.KN, unit.KNm}[d/3] }

func (t *structure) supports() (nodes []int) {
	for i := range t.s.Model.Nodes {
		if t.s.Model.Supported(i) != 0 {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

// reacts tells whether a support can have a reaction in a direction.
func (t *structure) reacts(node, d int) bool {
	return t.s.Model.Supported(node).Has(model.Direction(d)) && (!t.s.Model.Plane || d%2 == 0)
}

// reactionRange gives the least and the greatest of each reaction at a node.
func reactionRange(node int, responses []*frame.Response) (least, greatest [6]float64) {
	least, greatest = responses[0].Reaction(node), responses[0].Reaction(node)
	for _, r := range responses {
		for d, f := range r.Reaction(node) {
			least[d], greatest[d] = min(least[d], f), max(greatest[d], f)
		}
	}
	return least, greatest
}

func (t *structure) responses(limit action.Limit) (all []*frame.Response) {
	indices, _ := t.s.Limit(limit)
	for _, c := range indices {
		all = append(all, t.s.Responses[c])
	}
	return all
}

// reactions tabulates those of each load case. The PDF has them by action, on the page for the drawings.
func (t *structure) reactions() {
	s := t.s
	t.section(t.id("reactions"), "Reactions")
	table := newTable("", words("Node"), words("Case"))
	for d, symbol := range reactionSymbols {
		table.columns = append(table.columns, numbers(symbol, reactionUnit(d)).to(2))
	}
	supports, ultimate, equilibrium := t.supports(), t.responses(action.ULS), t.responses(action.Equilibrium)
	byCase := len(supports)*(len(s.Cases)+2) <= longestTable || len(ultimate) == 0
	for _, i := range supports {
		add := func(name any, forces [6]float64) {
			row := []any{s.Model.Nodes[i].Name, name, nil, nil, nil, nil, nil, nil}
			for d, f := range forces {
				if t.reacts(i, d) {
					row[2+d] = f
				}
			}
			table.row(row...)
		}
		for c := 0; byCase && c < len(s.Cases); c++ {
			add(doc.Link(s.Cases[c].Name, t.caseRow(c)), s.Analysis.Case(c).Reaction(i))
		}
		if len(ultimate) > 0 {
			least, greatest := reactionRange(i, ultimate)
			add("ultimate, least", least)
			add("ultimate, greatest", greatest)
		}
		if len(equilibrium) > 0 { // these may pull harder than any ultimate combination
			least, greatest := reactionRange(i, equilibrium)
			add("equilibrium, least", least)
			add("equilibrium, greatest", greatest)
		}
	}
	t.table(table)
	t.aside("Reactions act on the structure, so a negative $F_Z$ holds it down. " +
		"The least and greatest values need not act together.")
	if !byCase {
		t.aside("The reactions of each load case are in results.json.")
	}
}

// reactionsByAction gives the designer of the supports each action's reactions, and the design values.
func (t *structure) reactionsByAction() {
	s := t.s
	if s.Analysis == nil {
		return
	}
	// Cases that act together have a column each. Those that are alternatives share one.
	var columns grouped[string, *frame.Response]
	for i, c := range s.Cases {
		head := c.Name
		if t.alternative(i) {
			head = c.Action
		}
		columns.add(head, s.Analysis.Case(i))
	}
	for _, limit := range []action.Limit{action.ULS, action.Equilibrium} {
		for _, r := range t.responses(limit) {
			columns.add(limitNames[limit]+" ", r) // the space keeps it apart from a case of that name
		}
	}
	table := newTable("", words("Support"), words("Reaction"))
	for _, head := range columns.keys {
		table.columns = append(table.columns, numbers(formula.Plain(head), unit.None))
	}
	var supports grouped[string, []any] // like supports share their rows
	var names grouped[string, string]
	for _, node := range t.supports() {
		rows, key := t.reactionRows(node, &columns)
		if names.add(key, s.Model.Nodes[node].Name); len(names.values[key]) == 1 {
			for _, row := range rows {
				supports.add(key, row)
			}
		}
	}
	for key, rows := range supports.each {
		for _, row := range rows {
			table.row(slices.Concat([]any{listed(names.values[key])}, row)...)
		}
	}
	t.table(table)
}

// reactionRows gives a row for each reaction that a support has, and all that they print as a key.
func (t *structure) reactionRows(node int, columns *grouped[string, *frame.Response]) (rows [][]any, key string) {
	var ranges [][2][6]float64
	for _, responses := range columns.each {
		least, greatest := reactionRange(node, responses)
		ranges = append(ranges, [2][6]float64{least, greatest})
	}
	for d, symbol := range reactionSymbols {
		in := reactionUnit(d)
		row, loaded := []any{formula.Textf("%s, %s", symbol, in)}, false
		for _, r := range ranges {
			least, greatest := in.In(r[0][d]), in.In(r[1][d])
			text := unit.Fixed(least, 1).String()
			if upper := unit.Fixed(greatest, 1).String(); upper != text {
				text += " to " + upper
			}
			row, key = append(row, text), key+text+";"
			loaded = loaded || max(math.Abs(least), math.Abs(greatest)) >= 0.05
		}
		if t.reacts(node, d) && loaded {
			rows = append(rows, row)
		}
	}
	return rows, key
}

// alternative tells whether a load case is one of several of its action that never act together.
func (t *structure) alternative(i int) bool {
	s, rivals := t.s, 0
	if !action.Variable(s.Cases[i].Action) {
		return false
	}
	for k := range s.Cases {
		if k == i || s.Cases[k].Action != s.Cases[i].Action {
			continue
		}
		together := func(c action.Combination) bool { return c.Factors[i] != 0 && c.Factors[k] != 0 }
		if rivals++; slices.ContainsFunc(s.Combinations, together) {
			return false
		}
	}
	return rivals > 0
}
