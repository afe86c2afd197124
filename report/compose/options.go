package compose

import (
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/estimate"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/draw"
)

// options prints the comparison of the options.
func (c *composer) options() {
	if len(c.Options) == 0 {
		return
	}
	c.chapter("options", "Options")
	c.section("options-verdicts", "Verdicts")
	if c.Best == nil {
		c.say("No option passes, so none is the best.")
	} else {
		c.add(doc.Paragraph{Text: append(rich("Of the options that pass, the one of least %s is ", string(c.Project.Options.Measure)), doc.Span{Text: c.Best.Name, Bold: true}, doc.Span{Text: "."})})
	}
	c.aside("Each option is analysed and checked in full, without its studies. The options have no part in the verdict of this package, and their sheets are not printed.")
	c.optionVerdicts()
	c.section("options-sections", "Sections")
	t := newTable("", words("Option"), words("Sections"))
	for _, o := range c.Options {
		var all []string
		for _, group := range o.Sections {
			all = append(all, group[0]+": "+group[1])
		}
		if len(all) > 20 {
			all = append(all[:20], "and more")
		}
		t.row(o.Name, strings.Join(all, "; ")+map[bool]string{true: " (sized)"}[o.Size])
	}
	c.table(t)
	c.section("options-savings", "Mass, cost and carbon")
	c.optionSavings()
	c.optionCharts()
}

func (c *composer) optionVerdicts() {
	t := newTable("", words("Option"), words("Governing check"), utilisations, verdicts)
	var unjointed []string
	for _, o := range c.Options {
		what, use := formula.Plain(o.Reason), any(nil)
		if g := o.Governing; g != nil {
			if what, use = formula.Textf("%s, %s", g.Subject, lowerFirst(g.Title)), g; o.Reason != "" {
				what += formula.Textf(": %s", o.Reason)
			}
		}
		if t.row(o.Name, what, use, o.Status); o.Unjointed {
			unjointed = append(unjointed, o.Name)
		}
	}
	c.table(t)
	if n := len(unjointed); n == len(c.Options) {
		c.say("No verdict covers the joints that are not declared.")
	} else if n > 0 {
		c.add(doc.Paragraph{Tone: doc.Warning, Text: rich("Some options have nodes with no declared joint, which their verdicts and costs do not cover: %s.", strings.Join(unjointed, "; "))})
	}
}

func (c *composer) optionSavings() {
	base, percent := c.Options[c.Project.Options.Baseline], unit.Must("%")
	t := newTable(formula.Textf("Savings are from %s", base.Name), words("Option"),
		numbers("Mass", unit.Kg).to(0), numbers("Saving", percent).to(1), numbers("Cost", c.Project.Rates.Money()).to(0), numbers("Saving", percent).to(1),
		numbers("CO₂", unit.Kg).to(0), numbers("Saving", percent).to(1), verdicts)
	for _, o := range c.Options {
		row := []any{doc.Text{{Text: o.Name, Bold: o == c.Best}}}
		for _, measure := range []estimate.Measure{estimate.Mass, estimate.Cost, estimate.Carbon} {
			value, saving := math.NaN(), math.NaN()
			if o.Estimate != nil {
				if value = measure.Of(o.Estimate.Totals); base.Estimate != nil && o != base {
					saving = 1 - value/measure.Of(base.Estimate.Totals)
				}
			}
			row = append(row, value, saving)
		}
		t.row(append(row, o.Status)...)
	}
	c.table(t)
	c.aside("%s", c.Project.Rates.Provenance())
}

func (c *composer) optionCharts() {
	priced := slices.DeleteFunc(slices.Clone(c.Options), func(o *calc.OptionResults) bool { return o.Estimate == nil })
	if len(priced) == 0 {
		return
	}
	cost, carbon := "Cost ("+c.Project.Rates.Money().Name+")", "Carbon dioxide (kg)"
	figure := func(id string, caption sheet.Text, chart *doc.Chart) {
		c.add(doc.Figure{ID: id, Caption: doc.Rich(caption), Views: []doc.View{{Chart: chart}}})
	}
	mass := func(e *estimate.Estimate) []estimate.Share {
		return []estimate.Share{{Name: "Mass", Value: estimate.Mass.Of(e.Totals)}}
	}
	figure("options-mass", "Mass. A sign marks an option that fails (✗) or is not verified (?).", stacked(priced, "Mass (kg)", unit.Kg, mass))
	figure("options-cost", "Cost, by process", stacked(priced, cost, unit.None, func(e *estimate.Estimate) []estimate.Share { return e.Costs }))
	figure("options-carbon", "Carbon dioxide, by source", stacked(priced, carbon, unit.Kg, func(e *estimate.Estimate) []estimate.Share { return e.Carbons }))
	if base := c.Options[c.Project.Options.Baseline]; base.Estimate != nil && len(priced) > 1 {
		figure("options-saved", formula.Textf("Savings from %s", base.Name), savings(priced, base))
	}

	scatter := &doc.Chart{Kind: doc.Scatter, X: carbon, Y: cost}
	for status, colour := range [...]doc.Colour{sheet.Pass: draw.Passing, sheet.NotVerified: draw.Doubtful, sheet.Fail: draw.Failing} {
		series := doc.Series{Name: [...]string{sheet.Pass: "passes", sheet.NotVerified: "not verified", sheet.Fail: "fails"}[status], Colour: colour}
		for _, o := range priced {
			if o.Status == sheet.Status(status) {
				series.X, series.Y, series.Labels = append(series.X, unit.Kg.In(o.Estimate.CO2)), append(series.Y, o.Estimate.Cost), append(series.Labels, signed(o))
			}
		}
		if series.X != nil {
			scatter.Series = append(scatter.Series, series)
		}
	}
	figure("options-trade", "Cost against carbon dioxide", scatter)
}

func savings(options []*calc.OptionResults, base *calc.OptionResults) *doc.Chart {
	chart := &doc.Chart{Kind: doc.Bars, Y: "Saving (%)", Series: []doc.Series{{Name: "Mass"}, {Name: "Cost"}, {Name: "Carbon dioxide"}}}
	for _, o := range options {
		if o == base {
			continue
		}
		chart.Categories = append(chart.Categories, signed(o))
		for k, measure := range []estimate.Measure{estimate.Mass, estimate.Cost, estimate.Carbon} {
			saving := 1 - measure.Of(o.Estimate.Totals)/measure.Of(base.Estimate.Totals)
			chart.Series[k].Y = append(chart.Series[k].Y, 100*saving)
		}
	}
	return chart
}

// signed marks the name of an option that does not pass.
func signed(o *calc.OptionResults) string {
	return o.Name + [...]string{sheet.NotVerified: " ?", sheet.Fail: " ✗"}[o.Status]
}

func stacked(options []*calc.OptionResults, axis string, in unit.Unit, shares func(*estimate.Estimate) []estimate.Share) *doc.Chart {
	chart := &doc.Chart{Kind: doc.StackedBars, Y: axis}
	for k, o := range options {
		chart.Categories = append(chart.Categories, signed(o))
		for _, share := range shares(o.Estimate) {
			i := slices.IndexFunc(chart.Series, func(s doc.Series) bool { return s.Name == share.Name })
			if i < 0 {
				i, chart.Series = len(chart.Series), append(chart.Series, doc.Series{Name: share.Name, Y: make([]float64, len(options))})
			}
			chart.Series[i].Y[k] = in.In(share.Value)
		}
	}
	return chart
}
