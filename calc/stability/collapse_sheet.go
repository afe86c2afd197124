package stability

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

// settledPeak is the greatest change from the coarse mesh to the fine one of a peak that counts as converged.
const settledPeak = 0.05

func (w *collapsed) write(page sheet.Sheet) {
	page.Part("Model")
	axial := w.describe(page)
	page.Note(formula.Textf("%d flat shell elements between rigid end plates, followed by arc length, with large displacements and von Mises's "+
		"plasticity at five points through the thickness. There are no residual stresses, holes or contact. A peak is not a design resistance.",
		w.paths[0].Elements), formula.Ref{})
	if spacing, bolt := w.model.Bolts(); spacing > 0 {
		page.Note(formula.Textf("The plates are separate, and joined by bolts of %s at %s that do not slip.",
			unit.MM.Format(bolt), unit.MM.Format(spacing)), formula.Ref{})
	}
	table := sheet.Table{Caption: "The analyses", Columns: []sheet.Column{{Head: "Curve"}, {Head: "Material"}, {Head: "Imperfection"}}}
	for k, c := range w.Curves {
		table.Rows = append(table.Rows, []any{c.Name, c.Material.words(), w.imperfection(k)})
	}
	page.Table(table)
	w.writeMaterials(page)

	page.Part("Load and displacement")
	page.Figure("Load against the sway of the middle section, which is measured from the imperfect shape", w.chart())
	page.Table(w.results())
	for k, p := range w.paths {
		w.remark(page, w.Curves[k].Name, p)
	}
	w.explainFirst(page)
	converged := w.writeMeshes(page)
	w.compare(page, axial)
	if !converged {
		page.Note("Do not rely on the elastic critical force. It is that of the coarse mesh, which has not been shown to converge, "+
			"and a mesh that misses the local buckles can give many times the true force.", formula.Ref{})
	}
	if peak := factorAt(w.beam, w.beam.Peak); peak > 0 {
		beam := page.For("beam")
		beam.Step(peakForce, beam.Derived(terms.Sym("alpha_u"), peak, "the same strut as a beam, whose section keeps its shape"), axial)
	}

	if picture := w.found.Trials[0].Picture; picture != nil {
		page.Part("Yielded zones")
		page.Figure(formula.Textf("Where the steel has yielded at the greatest load of the curve %s. The movement is not to scale", w.Curves[0].Name), picture)
	}
}

func (w *collapsed) imperfection(k int) string {
	im, local, towards := w.Curves[k].Imperfection, w.trials[k].Local, w.found.Trials[k].Towards
	var parts []string
	if bow := im.Bow + im.BowRatio*w.lone.Length; bow > 0 {
		text := fmt.Sprintf("a sine bow of %s (L/%s) towards y %+.2f, z %+.2f",
			unit.MM.Format(bow), unit.None.Format(w.lone.Length/bow), towards[1], towards[2])
		if im.Towards == [3]float64{} {
			text += ", the worse sense"
		}
		parts = append(parts, strings.ReplaceAll(text, "-0.00", "+0.00"))
	}
	if im.Mode > 0 {
		parts = append(parts, fmt.Sprintf("mode %d, scaled to %s", im.Mode, unit.MM.Format(im.Amplitude)))
	}
	if local > 0 {
		basis := ""
		if w.usual[k] && w.lone.Section.Shape == section.CHS {
			basis = " (EN 1993-1-6, class B)"
		} else if w.usual[k] {
			basis = " (b/200 of the widest wall)"
		}
		parts = append(parts, fmt.Sprintf("the lowest local mode, scaled to %s%s, in the worse sense", unit.MM.Format(local), basis))
		if w.found.SecondLoad > 0 {
			kind := "the walls buckle between straight folds"
			if w.found.SecondDistorts {
				kind = "the folds move"
			}
			parts = append(parts, "likewise the lowest mode in which "+kind)
		}
	}
	return cmp.Or(strings.Join(parts, "; and "), "none")
}

// explainFirst says what a reader could mistake in the first curve.
func (w *collapsed) explainFirst(page sheet.Sheet) {
	p := w.paths[0]
	if p.Yield > 0 {
		page.Note(formula.Textf("First yield is known only to the nearest step. On the curve %s it lies between %s and %s.", w.Curves[0].Name,
			unit.KN.Format(factorAt(p, p.Yield-1)*w.axial()), unit.KN.Format(factorAt(p, p.Yield)*w.axial())), formula.Ref{})
	}
	if factorAt(p, p.Peak) > p.Critical && w.found.LocalLoad < 1.05*w.found.Critical {
		page.Note("The peak lies above the critical force because that mode is local, and a wall carries more load after it has buckled.", formula.Ref{})
	}
}

// chart adds the beam's curve, as far as the shells' reach or its own peak.
func (w *collapsed) chart() Chart {
	chart, reach := w.traced.chart(), 0.0
	for _, p := range w.paths {
		reach = max(reach, last(p).Displacement)
	}
	line := Line{Name: "As a beam"}
	for i, point := range w.beam.Points {
		if sway := math.Abs(point.Displacement); i <= w.beam.Peak+1 || sway <= 1.2*reach {
			line.X, line.Y = append(line.X, sway), append(line.Y, unit.KN.In(point.Factor*w.axial()))
		}
	}
	chart.Lines = append(chart.Lines, line)
	return chart
}

// writeMeshes compares the peaks of the two meshes, and tells whether they agree.
func (w *collapsed) writeMeshes(page sheet.Sheet) bool {
	table := sheet.Table{Caption: "The peak on two meshes", Columns: []sheet.Column{
		{Head: "Curve"}, {Head: "Elements, coarse"}, {Head: "Peak", Unit: unit.KN}, {Head: "Elements, fine"}, {Head: "Peak", Unit: unit.KN},
		{Head: "Change", Unit: unit.Must("%")},
	}}
	var moving []string
	for k, trial := range w.found.Trials {
		if trial.Coarse == nil || trial.Coarse.Peak < 0 || trial.Fine.Peak < 0 {
			continue
		}
		coarse, fine := factorAt(trial.Coarse, trial.Coarse.Peak), factorAt(w.paths[k], w.paths[k].Peak)*w.axial()
		change := (fine - coarse) / fine
		table.Rows = append(table.Rows, []any{w.Curves[k].Name, trial.Coarse.Elements, coarse, trial.Fine.Elements, fine, math.Round(change*1e3) / 1e3})
		if math.Abs(change) > settledPeak {
			moving = append(moving, w.Curves[k].Name)
		}
	}
	if table.Rows == nil {
		page.Note("The meshes cannot be compared, since one has no peak.", formula.Ref{})
		return false
	}
	page.Table(table)
	if moving != nil {
		page.Note(formula.Textf("The peak of %s has not converged. Give a smaller mesh.", strings.Join(moving, ", ")), formula.Ref{})
	}
	return moving == nil
}
