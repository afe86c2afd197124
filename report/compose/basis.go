package compose

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// subjects says what each standard is of, by its number.
var subjects = map[string]string{
	"EN 1990":      "Basis of structural design",
	"EN 1991-1-1":  "Densities, self-weight and imposed loads",
	"EN 1991-1-2":  "Actions on structures exposed to fire",
	"EN 1991-1-3":  "Snow loads",
	"EN 1991-1-4":  "Wind actions",
	"EN 1993-1-1":  "Steel structures: general rules and rules for buildings",
	"EN 1993-1-2":  "Steel structures: fire",
	"EN 1993-1-3":  "Steel structures: cold-formed members",
	"EN 1993-1-5":  "Steel structures: plated elements",
	"EN 1993-1-6":  "Steel structures: shells",
	"EN 1993-1-8":  "Steel structures: joints",
	"EN 1993-1-10": "Steel structures: toughness",
	"EN 1993-1-12": "Steel structures: grades up to S700",
	"EN 1993-2":    "Steel bridges",
	"EN 1992-1-1":  "Concrete structures: general rules and rules for buildings",
	"EN 1992-4":    "Fastenings for use in concrete",
}

// numberOf gives a standard without the year of its edition.
func numberOf(s formula.Standard) string {
	number, _, _ := strings.Cut(string(s), ":")
	return number
}

// parameter is a nationally determined value, as printed.
type parameter struct {
	symbol string
	value  float64
	ref    formula.Ref
}

// assumption is a default that a sheet takes.
type assumption struct{ meaning, why sheet.Text }

// survey is what the sheets of a run rest on.
type survey struct {
	standards   map[formula.Standard]bool
	parameters  grouped[parameter, *sheet.Step]
	assumptions grouped[assumption, string]
	taken       map[assumption]string // as " = 0.8"; empty if it differs between sheets
}

func (c *composer) survey() *survey {
	found := &survey{standards: map[formula.Standard]bool{}, taken: map[assumption]string{}}
	for _, s := range c.Calculations() {
		if c.Estimate != nil && s == c.Estimate.Sheet && !c.showsEstimate() {
			continue
		}
		for _, check := range s.Checks {
			found.standards[check.Ref.Standard] = true
		}
		for _, step := range s.Steps() {
			found.standards[step.Ref.Standard] = true
			switch step.Origin {
			case sheet.National, sheet.Overridden:
				found.parameters.add(parameter{step.Symbol, step.Value, step.Ref}, step)
			case sheet.Assumed:
				key := assumption{step.Meaning, step.Source}
				if value, known := found.taken[key]; !known {
					found.taken[key] = " = " + step.Unit.Format(step.Value)
				} else if value != "" && value != " = "+step.Unit.Format(step.Value) {
					found.taken[key] = ""
				}
				if known := found.assumptions.values[key]; len(known) == 0 || known[len(known)-1] != s.Subject {
					found.assumptions.add(key, s.Subject)
				}
			}
		}
	}
	return found
}

func (c *composer) basis() {
	found := c.survey()
	t := newTable("", words("Standard"), words("Subject"))
	var names []string
	maps.DeleteFunc(found.standards, func(s formula.Standard, _ bool) bool { return subjects[numberOf(s)] == "" })
	for _, standard := range slices.SortedFunc(maps.Keys(found.standards), compareStandards) {
		t.row(string(standard), subjects[numberOf(standard)])
		names = append(names, string(standard))
	}
	used := formula.Textf("Nationally determined parameters: %s.", c.Project.Annex.Title)
	if c.paper && names != nil {
		used = formula.Textf("%s. %s", strings.Join(names, ", "), used)
	}
	if c.compact() { // its sheets state each parameter that they use
		c.section("basis-standards", "Design basis")
		c.aside("%s %s", used, shortConventions)
		c.overrides()
		if items := c.assumed(found); items != nil {
			text := doc.Text{{Text: "Assumed.", Bold: true}}
			for _, item := range items {
				text = slices.Concat(text, doc.Plain(" "), item)
			}
			c.add(doc.Paragraph{Text: text, Tone: doc.Aside})
		}
		return
	}
	c.chapter("basis", "Design basis")
	c.section("basis-standards", "Standards and their parameters")
	if !c.paper {
		c.table(t)
	}
	c.say("%s", used)
	c.parameters(found)
	c.choices()
	c.overrides()
	c.materials()
	if items := c.assumed(found); items != nil {
		c.section("basis-assumptions", "Assumed in place of input")
		c.list(items)
	}
	c.section("basis-conventions", "How to read the sheets")
	signs := signs
	if slices.ContainsFunc(c.Structures, func(s *calc.StructureResults) bool { return len(s.Joints) > 0 }) {
		signs += " After the name of a joint, /1 stands for its brace 1, and a word for another of its pieces."
	}
	if c.paper {
		c.aside("%s Of each group of members, and of like joints, the worst has a sheet. "+
			"The site has every sheet in full. %s", shortConventions, signs)
		return
	}
	c.list(richAll([]sheet.Text{
		"Each line gives a formula in symbols, then in numbers, then its result, with the clause in the margin. " +
			"The numbers as printed give the result to within 0.5 %; the calculation itself is never rounded.",
		"A check passes if its utilisation is at most 1. It is not verified where a rule is outside its range or " +
			"data are missing, and that is never a pass.",
		"Every check is made in every combination. A sheet shows the combination that governs each.",
		signs,
	}))
}

const signs sheet.Text = "Z is up and tension is positive. A member's x runs from its first node to its second, " +
	"and y is the major axis of its section."

var shortConventions = formula.Textf("Every check is made in every combination, and passes at a utilisation $u$ of at most 1. "+
	"A sheet gives the working of its governing check, and of any that fails, is not verified or reaches %v. "+
	"The numbers as printed give each result to within 0.5\u00a0%%.", nearLimit)

// compareStandards puts EN 1993-1-8 before EN 1993-1-12.
func compareStandards(a, b formula.Standard) int {
	m, n := numberOf(a), numberOf(b)
	return cmp.Or(cmp.Compare(m[:min(9, len(m))], n[:min(9, len(n))]), len(m)-len(n), cmp.Compare(a, b))
}

func (c *composer) parameters(found *survey) {
	if c.paper {
		c.parameterLists(found)
		return
	}
	t := newTable("", words("Symbol"), words("Meaning"), numbers("Value", unit.None), words("Origin"), words("Clause"))
	for _, steps := range found.parameters.each {
		step := steps[0]
		origin := doc.Rich(step.Source)
		if step.Origin == sheet.Overridden {
			origin = append(doc.Text{{Text: "Overridden: ", Bold: true}}, origin...)
		}
		symbol, value := doc.Symbol(step.Symbol), doc.Quantity(step.Printed(), step.Unit)
		t.row(doc.Text{{Text: step.Symbol, Math: symbol}}, step.Meaning,
			doc.Text{{Text: step.Printed().String(), Math: value}}, origin, step.Ref.String())
	}
	c.table(t)
}

// choices lists the procedures that an annex selects. The sheets of the PDF name those that they use.
func (c *composer) choices() {
	if c.paper || c.Project.Annex.Name == annex.Recommended().Name {
		return
	}
	t := newTable("Procedures that the annex selects", words("Choice"), words("Selected"), words("Origin"), words("Clause"))
	for _, choice := range c.Project.Annex.Choices() {
		t.row(choice.Name, choice.Value, choice.Source, choice.Ref.String())
	}
	c.table(t)
}

// parameterLists gives the parameters in a row for each origin. The sheets that use them have their clauses.
func (c *composer) parameterLists(found *survey) {
	var origins grouped[sheet.Text, *sheet.Step]
	for _, steps := range found.parameters.each {
		origins.add(steps[0].Source, steps[0])
	}
	t := newTable("", words("Parameters"), words("Origin"))
	for origin, steps := range origins.each {
		var text doc.Text
		for _, step := range steps {
			value := doc.Row{doc.Symbol(step.Symbol), doc.Word("\u00a0=\u00a0"), doc.Quantity(step.Printed(), step.Unit)}
			span := doc.Span{Text: step.Symbol + " = " + step.Printed().String(), Math: value}
			if !strings.Contains(text.String()+",", " "+span.Text+",") {
				text = append(text, doc.Span{Text: ", "}, span)
			}
		}
		t.row(text[1:], origin)
	}
	if len(t.rows) > 6 {
		c.add(abreast(t.done(), 2))
	} else {
		c.table(t)
	}
}

// overrides shows even one that no sheet uses, since the engineer may think that it acts.
func (c *composer) overrides() {
	var overrides []doc.Text
	for _, name := range c.Project.Annex.Names() {
		if c.Project.Annex.Overridden(name) {
			overrides = append(overrides, rich("$%s$ = %s", sheet.Text(name),
				unit.Round(c.Project.Annex.Number(name), unit.InputFigures)))
		}
	}
	if overrides != nil {
		c.add(doc.Paragraph{Text: doc.Plain("The project overrides these values of the annex:"), Tone: doc.Warning})
		c.list(overrides)
	}
}

// assumed lists what is taken in place of input.
func (c *composer) assumed(found *survey) (items []doc.Text) {
	for _, s := range c.Structures {
		for _, text := range s.Assumed {
			if s.Name != "" {
				text = formula.Textf("%s: %s", s.Name, text)
			}
			items = append(items, doc.Rich(text))
		}
	}
	most := 200
	if c.paper {
		most = 30
	}
	for a, sheets := range found.assumptions.each {
		if len(items) >= most {
			items = append(items, doc.Plain("The sheets of the site mark the others."))
			break
		}
		items = append(items, rich("%s%s: %s (%s).", a.meaning, found.taken[a], a.why, some(sheets)))
	}
	return items
}
