package compose

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
)

func ref(r formula.Ref) doc.Ref { return doc.Ref{Standard: string(r.Standard), Place: r.Place} }

func (p *page) step(original *sheet.Step) doc.Step {
	s := quiet(original)
	line := doc.Step{
		Meaning: doc.Rich(s.Meaning), Symbol: doc.Symbol(s.Symbol), Result: doc.Quantity(s.Printed(), s.Unit),
		Origin: s.Origin, Source: p.source(s), Ref: ref(s.Ref),
	}
	if !p.anchored[original] { // two checks may rest on one line
		line.ID, p.anchored[original] = p.steps[original], true
	}
	if !p.composer.paper {
		line.Unrounded = unit.Round(s.Unit.In(original.Value), unit.InputFigures).String()
		if name := s.Unit.String(); name != "" {
			line.Unrounded += " " + name
		}
	}
	if symbols := s.Symbols(); symbols != nil {
		ids := make([]string, len(s.Args))
		for i, arg := range original.Args {
			ids[i] = p.steps[arg]
		}
		if symbols.Op != formula.Number {
			line.Symbols = doc.Expression(symbols, ids)
		}
		if numbers := s.Numbers(); numbers.Op != formula.Number && len(s.Args) > 0 {
			line.Numbers = doc.Expression(numbers, ids)
		}
	}
	return line
}

func (p *page) check(c *sheet.Check) doc.Check {
	check := doc.Check{
		ID: p.checks[c], Title: doc.Rich(c.Title), Utilisation: Utilisation(c.Utilisation), Status: c.Status,
		Reason: doc.Rich(c.Reason), Ref: ref(c.Ref),
	}
	if c.Step != nil {
		step := p.step(c.Step)
		if sign := doc.Operator("≤"); !math.IsNaN(c.Utilisation) {
			if c.Step.Printed().Value() > 1 {
				sign = ">"
			}
			step.Result = doc.Row{step.Result, sign, doc.Word("1")}
		}
		if step.Ref == check.Ref {
			step.Ref = doc.Ref{}
		}
		check.Step = &step
	}
	return check
}

func (p *page) condition(c *sheet.Comparison) doc.Condition {
	side := func(s *sheet.Step) doc.Row {
		var symbol = doc.Symbol(s.Symbol)
		if id := p.steps[s]; id != "" {
			symbol = doc.Use{Of: symbol, Step: id}
		}
		return doc.Row{symbol, doc.Operator("="), doc.Quantity(quiet(s).Printed(), s.Unit)}
	}
	signs := map[[2]bool]doc.Operator{{false, true}: "≤", {false, false}: ">", {true, true}: "≥", {true, false}: "<"}
	test := append(append(side(c.Left), signs[[2]bool{c.AtLeast, c.Holds}]), side(c.Right)...)
	return doc.Condition{Test: test, Conclusion: doc.Rich(c.Conclusion), Ref: ref(c.Ref)}
}

// Utilisation prints one to three decimals, or as many more as show that it is over one. It is empty for NaN.
func Utilisation(u float64) string {
	if math.IsNaN(u) {
		return ""
	}
	if u >= 1e4 {
		return unit.Round(u, unit.ResultFigures).String()
	}
	decimals := 3
	for u > 1+1e-12 && unit.Fixed(u, decimals).Value() == 1 {
		decimals++
	}
	return unit.Fixed(u, decimals).String()
}

// roundedUp prints a utilisation to two decimals, so that a failure never reads as 1.00.
func roundedUp(u float64) string {
	if math.IsNaN(u) {
		return "–"
	}
	return unit.Fixed(math.Ceil(u*100-1e-9)/100, 2).String()
}

// amount prints a quantity in running text, with zero for round-off.
func amount(value float64, u unit.Unit) string {
	if math.Abs(u.In(value)) < noise/100 {
		value = 0
	}
	return u.Format(value)
}
