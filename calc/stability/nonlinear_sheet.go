package stability

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

// Chart is the figure of some curves, in the units that its axes name.
type Chart struct {
	X, Y   string
	Lines  []Line
	Marks  []Mark
	Levels []Mark // lines across the chart, at Y
}

// Line is a named curve.
type Line struct {
	Name string
	X, Y []float64
}

// Mark is a labelled point.
type Mark struct {
	Label string
	X, Y  float64
}

var (
	peakForce       = terms.Must("N_u = alpha_u * abs(N)", formula.Ref{})
	resistanceForce = terms.Must("N_Rd = alpha_Rd * abs(N)", formula.Ref{})
)

func (t *traced) write(page sheet.Sheet) {
	page.Part("Model")
	axial := t.describe(page)
	page.Note(formula.Textf("%d corotational elements, with large displacements and small strains, followed by arc length. There are no residual stresses, "+
		"and no torsional, lateral-torsional or local buckling. A peak is not a design resistance.", t.paths[0].Elements), formula.Ref{})
	table := sheet.Table{Caption: "The analyses", Columns: []sheet.Column{{Head: "Curve"}, {Head: "Material"}, {Head: "Imperfection"}}}
	for _, c := range t.Curves {
		table.Rows = append(table.Rows, []any{c.Name, c.Material.words(), t.imperfection(c)})
	}
	page.Table(table)
	t.writeMaterials(page)

	page.Part("Load and displacement")
	page.Figure("Load against displacement, which is measured from the imperfect shape", t.chart())
	page.Table(t.results())
	for k, p := range t.paths {
		t.remark(page, t.Curves[k].Name, p)
	}
	writeWarnings(page, t.warnings)
	t.compare(page, axial)

	page.Part("Deflected shape")
	state := "the peak"
	if t.paths[0].Peak < 0 {
		state = "its last point"
	}
	page.Figure(formula.Textf("The movement on the curve %s at %s, not to scale", t.Curves[0].Name, state), t.deflected(t.paths[0].Shape))
}

func (t *traced) imperfection(c Curve) string {
	im := c.Imperfection
	var parts []string
	if im.Bow != 0 || im.BowRatio != 0 {
		bow := "a sine bow of " + unit.MM.Format(im.Bow)
		if im.BowRatio != 0 {
			bow = "a sine bow of L/" + unit.None.Format(1/im.BowRatio)
		}
		if t.lone == nil {
			bow += " in each member"
		}
		if axis := slices.IndexFunc(im.Towards[:], func(c float64) bool { return c != 0 }); axis >= 0 {
			bow += fmt.Sprintf(" towards local %s%c", signOf(im.Towards[axis]), 'x'+axis)
		}
		if c.Assumed {
			bow += ", assumed"
		}
		parts = append(parts, bow)
	}
	if im.Mode > 0 {
		parts = append(parts, fmt.Sprintf("mode %d, scaled to %s", im.Mode, unit.MM.Format(im.Amplitude)))
	}
	if t.senseMatters(c) {
		return strings.Join(parts, ", and ") + ", in the worse sense"
	}
	return cmp.Or(strings.Join(parts, ", and "), "none")
}

// shownStrain is where the chart of stress and strain ends: far enough to show the hardening, and still the yield.
const shownStrain = 0.06

func (t *traced) writeMaterials(page sheet.Sheet) {
	page.Part("Stress and strain")
	chart, stocks := Chart{X: "Strain (%)", Y: "Stress (MPa)"}, stocksOf(t.Analysis.Model())
	table := sheet.Table{Caption: "Corners of the curves, in nominal stress and strain. Unloading is elastic", Columns: []sheet.Column{
		{Head: "Steel"}, {Head: "Strain", Unit: unit.Must("%")}, {Head: "Stress", Unit: unit.MPa},
	}}
	for k, c := range t.Curves {
		same := func(o Curve) bool {
			return o.Material.Behaviour == c.Material.Behaviour && o.Material.Method == c.Material.Method && slices.Equal(o.Material.Corners, c.Material.Corners)
		}
		if c.Material.Behaviour == Elastic || slices.ContainsFunc(t.Curves[:k], same) {
			continue
		}
		for _, s := range stocks {
			zones, _ := c.Material.zones(page, s) // an error has stopped the study already
			for _, z := range zones {
				if !slices.ContainsFunc(chart.Lines, func(l Line) bool { return l.Name == z.name }) {
					chart.Lines = append(chart.Lines, z.line())
					for i, p := range z.points {
						table.Rows = append(table.Rows, []any{map[bool]any{true: z.name}[i == 0], p.Strain, p.Stress})
					}
				}
			}
		}
	}
	if chart.Lines == nil {
		return
	}
	for _, s := range stocks {
		if s.section.Shape == section.General && s.section.Iy+s.section.Iz > 0 {
			page.Note(formula.Textf("%s has no outline, so it is assumed to yield as a thin ring of the same area and second moments.", s.section.Name), formula.Ref{})
		}
	}
	page.Figure("The stress-strain curves used, alike in tension and compression", chart)
	page.Table(table)
}

func (z zone) line() Line {
	l := Line{Name: z.name, X: []float64{0}, Y: []float64{0}}
	var strain, stress float64
	for _, p := range z.points {
		if p.Strain >= shownStrain {
			stress += (p.Stress - stress) * (shownStrain - strain) / (p.Strain - strain)
			break
		}
		strain, stress = p.Strain, p.Stress
		l.X, l.Y = append(l.X, 100*strain), append(l.Y, stress)
	}
	l.X, l.Y = append(l.X, 100*shownStrain), append(l.Y, stress)
	return l
}

// chart plots the curves, turned if need be so that they run to the right.
func (t *traced) chart() Chart {
	sense := math.Copysign(1, last(t.paths[0]).Displacement)
	chart, scale, critical := Chart{X: t.monitored(sense) + " (mm)", Y: "Load factor"}, 1.0, "Linear buckling"
	if t.axial() > 0 {
		chart.Y, scale, critical = "Axial force (kN)", unit.KN.In(t.axial()), "Ncr"
	}
	var top, reach float64
	for k, p := range t.paths {
		line := Line{Name: t.Curves[k].Name}
		for _, point := range p.Points {
			line.X, line.Y = append(line.X, sense*point.Displacement), append(line.Y, scale*point.Factor)
			top, reach = max(top, scale*point.Factor), max(reach, math.Abs(point.Displacement))
		}
		chart.Lines = append(chart.Lines, line)
	}
	var peaks []Mark
	others := crowd{named: map[int][]string{}}
	for k, p := range t.paths {
		for _, e := range eventsOf(p) {
			x, y := chart.Lines[k].X[e.at], chart.Lines[k].Y[e.at]
			if e.name == peakEvent {
				peaks = append(peaks, Mark{fmt.Sprintf("%s: peak %s", t.Curves[k].Name, unit.None.Format(y)), x, y})
			} else {
				others.add(e.name, Mark{X: x, Y: y}, 0.2*reach, 0.08*top)
			}
		}
	}
	chart.Marks = append(others.marks, peaks...)
	for _, level := range []Mark{{Label: critical, Y: scale * t.paths[0].Critical}, {Label: "Eurocode resistance", Y: scale * t.resistance.factor}} {
		if level.Y > 0 && level.Y < 4*top { // a level far above would flatten the curves
			chart.Levels = append(chart.Levels, Mark{Label: level.Label + " " + unit.None.Format(level.Y), Y: level.Y})
		}
	}
	return chart
}

// crowd holds the marks of a chart, with the events that each one's label names.
type crowd struct {
	marks []Mark
	named map[int][]string
}

// add enters a point. Points closer than the given distances share one label, which names each kind of event once.
func (c *crowd) add(event string, at Mark, wide, high float64) {
	label := event + " " + unit.None.Format(at.Y)
	near := slices.IndexFunc(c.marks, func(o Mark) bool { return o.Label != "" && math.Abs(o.X-at.X) < wide && math.Abs(o.Y-at.Y) < high })
	switch {
	case near < 0:
		at.Label, c.named[len(c.marks)] = label, []string{event}
	case !slices.Contains(c.named[near], event):
		c.marks[near].Label, c.named[near] = c.marks[near].Label+", "+label, append(c.named[near], event)
	}
	c.marks = append(c.marks, at)
}

const peakEvent = "peak"

type event struct {
	name string
	at   int // among the points
}

func eventsOf(p *frame.Path) []event {
	all := []event{{"first yield", p.Yield}, {"bifurcation", p.Bifurcation}, {peakEvent, p.Peak}}
	if p.Ending == frame.NotConverged {
		all = append(all, event{"not converged beyond", len(p.Points) - 1})
	}
	return slices.DeleteFunc(all, func(e event) bool { return e.at < 0 })
}

func (t *traced) results() sheet.Table {
	load, scale := unit.None, 1.0
	table := sheet.Table{Caption: "Load factors reached"}
	if t.axial() > 0 {
		table.Caption, load, scale = "Axial forces reached", unit.KN, t.axial()
	}
	table.Columns = []sheet.Column{
		{Head: "Curve"}, {Head: "First yield", Unit: load}, {Head: "Peak", Unit: load}, {Head: "Displacement at the peak", Unit: unit.MM}, {Head: "The path ends because"},
	}
	for k, p := range t.paths {
		row := []any{t.Curves[k].Name, nil, nil, nil, p.Ending.String()}
		if p.Yield >= 0 {
			row[1] = scale * factorAt(p, p.Yield)
		}
		if p.Peak >= 0 {
			row[2], row[3] = scale*factorAt(p, p.Peak), p.Points[p.Peak].Displacement
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func (t *traced) remark(page sheet.Sheet, name string, p *frame.Path) {
	end := unit.None.Format(last(p).Factor)
	switch {
	case p.Ending == frame.NotConverged && p.Peak < 0:
		page.Note(formula.Textf("The curve %s did not converge beyond a factor of %s. That is not a peak: the collapse load is unknown. "+
			"Try more steps or elements. Where crossed rods both go slack, add a small horizontal load.", name, end), formula.Ref{})
	case p.Ending == frame.NotConverged:
		page.Note(formula.Textf("The curve %s passed its peak, and later did not converge, at a factor of %s.", name, end), formula.Ref{})
	case p.Peak < 0:
		page.Note(formula.Textf("The curve %s has no peak up to its last point, at a factor of %s.", name, end), formula.Ref{})
	}
	if p.Bifurcation >= 0 {
		page.Note(formula.Textf("The curve %s is unstable beyond a factor of %s. A real structure would buckle there, in a shape that this imperfection lacks, "+
			"and would not reach a later peak. Add an imperfection in that shape.", name, unit.None.Format(factorAt(p, p.Bifurcation))), formula.Ref{})
	}
}

func (t *traced) compare(page sheet.Sheet, axial sheet.Value) {
	page.Part("Comparison")
	enter := func(s sheet.Sheet, symbol string, factor float64, source sheet.Text, force *formula.Formula) {
		if factor <= 0 {
			return
		}
		if value := s.Derived(terms.Sym(symbol), factor, source); t.axial() > 0 {
			s.Step(force, value, axial)
		}
	}
	for k, p := range t.paths {
		indexed := page
		if len(t.paths) > 1 {
			indexed = page.For(fmt.Sprint(k + 1))
		}
		enter(indexed, "alpha_u", factorAt(p, p.Peak), formula.Textf("the first limit point of the curve %s", t.Curves[k].Name), peakForce)
	}
	enter(page, "alpha_cr", t.paths[0].Critical, "the lowest linear buckling mode", criticalForce)
	r := t.resistance
	if r.check == nil {
		return
	}
	stop := formula.Textf("%s (%s)", r.check.Title, r.check.Ref)
	if t.lone == nil {
		stop = formula.Textf("%s, %s", r.check.Subject, stop)
	}
	if r.check.Reason != "" {
		stop = formula.Textf("%s: %s", stop, r.check.Reason)
	}
	if r.factor == 0 {
		page.Note(formula.Textf("No Eurocode resistance is marked, since one check is not verified, or passes at no load. %s.", stop), formula.Ref{})
	}
	enter(page, "alpha_Rd", r.factor, formula.Textf("the greatest at which every member check passes. %s governs", stop), resistanceForce)
}
