package report_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/internal/testkit/browser"
)

// twoSpans is a beam of two spans of 6 m. Its second member runs backward.
const twoSpans = `kingpost: 1
defaults: {steel: S355, section: IPE 300, ends: rigid}
groups: {beam: {section: IPE 300}}
nodes: {A: [0, 0], B: [6, 0], C: [12, 0]}
members: {AB: {from: A, to: B, group: beam}, CB: {from: C, to: B, group: beam}}
supports: {A: pinned, B: [z], C: [z]}
restraints: all
loads:
  G: {action: permanent, distributed: [{members: all, wz: -10}]}
  Q: {action: snow, point: [{members: AB, at: 3, fz: -32}]}
combinations: {light: {factors: {G: 1}}, heavy: {factors: {G: 1.35, Q: 1.5}}}
`

func TestTheDiagramsOfATwoSpanBeamAreThoseOfTheClosedForms(t *testing.T) {
	inBrowsers(t, twoSpans, func(t *testing.T, p *browser.Page, folder string) {
		p.Open(folder + "pages/analysis.html#diagrams")
		p.Await(`one(".plot svg path")`)
		show := func(diagram, loading string) string {
			p.Choose("[aria-label=Diagram]", diagram)
			p.Choose("[aria-label=Loading]", loading)
			return textOf(p, `one(".extremes")`)
		}
		plotted := func() (points [][2]float64) {
			return browser.Value[[][2]float64](p, `new Promise(drawn => setTimeout(drawn)).then(() =>
				echarts.getInstanceByDom(one(".plot")).getOption().series[0].data.map(point => point.value))`)
		}
		// 9 wL²/128 in the span, and wL²/8 over the support.
		assert.Regexp(t, `Greatest 25.31 kNm in ..; least −45.00 kNm`, show("Moment My", "G"))
		assert.Contains(t, browser.Value[[]string](p, `all(".diagrams .view text").map(e => e.textContent)`), "25.3")
		// 13 PL/64 under the load, and 3 PL/32 over the support.
		assert.Regexp(t, `Greatest 39.00 kNm in AB; least −18.00 kNm`, show("Moment My", "Q"))
		// At the load, 1.35 x 22.5 + 1.5 x 39; over the support, 1.35 x 45 + 1.5 x 18.
		assert.Regexp(t, `Greatest 88.8[78] kNm in AB; least −87.75 kNm`, show("Moment My", "heavy"))
		assert.Contains(t, textOf(p, `one(".sum")`), "heavy = 1.35 G + 1.5 Q.")
		assert.Regexp(t, `Greatest 88.8[78] kNm in AB \(heavy\); least −87.75 kNm in .. \(heavy\)`, show("Moment My", "Envelope"))

		// Along the beam the shear is 3 wL/8 at the ends and 5 wL/8 beside the support, whichever way a member runs.
		show("Shear Vz", "G")
		assert.InDeltaSlice(t, []float64{0, 22.5, 12, -22.5}, slices.Concat(plotted()[0][:], plotted()[len(plotted())-1][:]), 1e-3)
		assert.Contains(t, textOf(p, `one(".plot")`), "37.50 in CB")

		// wL⁴/184.6 EI, with the 8,356 cm⁴ of the tables.
		assert.Contains(t, show("Deflected", "G"), "4.00\u00a0mm down")
		assert.Contains(t, textOf(p, `all("td").find(td => td.textContent === "G" && td.closest("section").querySelector("#displacements")).parentElement`), "−4.00")
	})
}

// slackBrace sways, has ties that go slack and has eccentric joints, so that some of its combinations do not superpose.
const slackBrace = `kingpost: 1
defaults: {steel: S355, section: SHS 100x100x5}
nodes: {A: [0, 0], B: [4, 0], C: [0, 3], D: [4, 3]}
members:
  AC: {from: A, to: C}
  BD: {from: B, to: D}
  CD: {from: C, to: D}
  AD: {from: A, to: D, section: FL 60x8, tension_only: true}
  BC: {from: B, to: C, section: FL 60x8, tension_only: true}
supports: {A: pinned, B: pinned}
restraints: all
loads:
  G: {action: permanent, self_weight: true, distributed: [{members: CD, wz: -5}], nodal: [{nodes: C, fx: -8}]}
  W: {action: wind, nodal: [{nodes: C, fx: 20}], point: [{members: CD, at: 1, fz: 6}]}
`

const eccentricTruss = `kingpost: 1
truss: {type: warren, span: 8, panels: 4, depth: 1}
defaults: {steel: S355, section: SHS 60x60x4}
groups: {top: {section: SHS 100x100x6}, bottom: {section: SHS 100x100x6}}
joints: {type: hollow-joint, gap: 40}
restraints: all
loads: {G: {action: permanent, self_weight: true, nodal: [{nodes: top, fz: -10}]}, S: {action: snow, nodal: [{nodes: T1, fz: -15}]}}
`

func TestTheBrowserFindsTheForcesThatTheMembersAreCheckedFor(t *testing.T) {
	for name, test := range map[string]struct{ project, holds string }{"slack": {slackBrace, "forces"}, "eccentric": {eccentricTruss, "added"}} {
		t.Run(name, func(t *testing.T) {
			s := testkit.Run(t, test.project).Structures[0]
			inBrowsers(t, test.project, func(t *testing.T, p *browser.Page, folder string) {
				p.Open(folder + "pages/analysis.html")
				require.True(t, browser.Value[bool](p, fmt.Sprintf(`ui.data("diagrams-1").then(data => data.loadings.some(l => l.limit && l.%s))`, test.holds)))
				found := browser.Value[[][][]float64](p, `ui.data("diagrams-1").then(data => data.loadings.filter(l => l.limit).map(l =>
					data.members.map((_, i) => Forces.quantities.slice(0, 3).flatMap(quantity => {
						const values = new Forces(data).along(l, i, quantity).map(ordinate => ordinate.value);
						return [Math.min(...values), Math.max(...values)];
					}))))`)
				require.Len(t, found, len(s.Combinations))
				for c := range found {
					for i := range s.Model.Members {
						assert.InDeltaSlice(t, rangeOf(s, i, c), found[c][i], 2e-3, "%s in %s", s.Model.Members[i].Name, s.Combinations[c].Name)
					}
				}
			})
		})
	}
}

// rangeOf gives the least and the greatest of N, Vz and My, in kN and kNm.
func rangeOf(s *calc.StructureResults, member, combination int) (values []float64) {
	least, greatest := s.Forces(member, combination).Range()
	for k, pick := range []func(frame.Forces) float64{
		func(f frame.Forces) float64 { return f.N }, func(f frame.Forces) float64 { return f.Vz }, func(f frame.Forces) float64 { return f.My },
	} {
		size := math.Pow(1000, float64(1+k/2))
		values = append(values, pick(least)/size, pick(greatest)/size)
	}
	return values
}

func TestAChordsAxialForceIsDrawnOutsideTheTruss(t *testing.T) {
	site := publish(t, t.TempDir(), testkit.Example(t, "first-truss"))
	browser.Each(t, site, func(t *testing.T, p *browser.Page) {
		p.Open(site + "first-truss/pages/analysis.html#diagrams")
		p.Await(`one(".diagrams .view text")`)
		edges := func(selector string) [2]float64 {
			return browser.Value[[2]float64](p, `const boxes = all(".diagrams .view `+selector+`").map(e => e.getBoundingClientRect());
				[Math.min(...boxes.map(b => b.top)), Math.max(...boxes.map(b => b.bottom))]`)
		}
		labels, members := edges("text"), edges("a path:not(.hit)")
		assert.Less(t, labels[0], members[0])
		assert.Greater(t, labels[1], members[1])
	})
}
