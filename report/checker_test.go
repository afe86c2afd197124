package report_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/internal/testkit/browser"
)

// checked has a failing rafter AD, and a tie whose force does not depend on the wind.
const checked = `kingpost: 1
project: {title: To be checked, number: J-7}
factors: {gamma_M0: 1.05}
defaults: {steel: S355, section: SHS 80x80x5}
nodes: {A: [0, 0], B: [3, 0], C: [6, 0], D: [3, 2]}
members: {AB: {from: A, to: B}, BC: {from: B, to: C}, BD: {from: B, to: D}, CD: {from: C, to: D}, AD: {from: A, to: D, section: CHS 42.4x3, Lcr_y: 3.605551}}
supports: {A: pinned, C: [z]}
restraints: all
loads:
  G: {action: permanent, nodal: [{nodes: D, fz: -40}]}
  W: {action: wind, nodal: [{nodes: D, fz: 10}]}
checks: [{id: tie, type: bolt-group, bolts: {size: M20, class: "8.8"}, grid: {along: 2, p1: 70}, plate: {t: 12, steel: S275, e1: 40, e2: 40}, N: 100}]
`

// inBrowsers runs a test on the site of a project, whose folder has the address that it is given.
func inBrowsers(t *testing.T, project string, test func(t *testing.T, p *browser.Page, folder string)) {
	t.Helper()
	site := publish(t, t.TempDir(), testkit.Run(t, project))
	browser.Each(t, site, func(t *testing.T, p *browser.Page) { test(t, p, site+"test/") })
}

// searchFor goes to the search field and empties it. DevTools types the slash even though the page refuses it.
const searchFor = "/" + browser.Backspace

func textOf(p *browser.Page, element string) string {
	return browser.Value[string](p, element+".textContent")
}

func TestTheCheckerSteersTheDrawings(t *testing.T) {
	inBrowsers(t, checked, func(t *testing.T, p *browser.Page, folder string) {
		const drawing = `one("#summary-drawing svg")`
		p.Open(folder + "index.html")
		p.Follow(`all("#summary-drawing a").find(a => a.querySelector("path title")?.textContent.startsWith("BC"))`)
		assert.Contains(t, textOf(p, `one("h3")`), "Member BC", "even a member that does not govern has its sheet")
		p.Back()
		p.Follow(`all("#summary-drawing a:has(circle)").find(a => a.textContent.includes("Node D"))`)
		assert.Equal(t, "D", textOf(p, target+".cells[0]"), "a node with no joint leads to its row")
		p.Back()

		frame := func() []float64 {
			return browser.Value[[]float64](p, drawing+`.getAttribute("viewBox").split(" ").map(Number)`)
		}
		height := func() float64 {
			return browser.Value[float64](p, drawing+`.querySelector("text").getBoundingClientRect().height`)
		}
		whole, label := frame(), height()
		p.Press("#summary-drawing", "+")
		p.Press("#summary-drawing", "+")
		zoomed := frame()
		assert.InEpsilon(t, whole[2]/2.25, zoomed[2], 1e-6)
		assert.InEpsilon(t, label, height(), 0.15, "a label keeps its size")
		p.Drag(drawing, 60, 0)
		assert.Less(t, frame()[0], zoomed[0])
		p.Do(drawing + ".focus()")
		p.Type("0")
		assert.InDeltaSlice(t, whole, frame(), 1e-3)

		p.Type(browser.Tab)
		assert.False(t, browser.Value[bool](p, drawing+".contains(document.activeElement)"), "a drawing is one stop")
		p.Do(drawing + ".focus()")
		p.Type("nn" + browser.Enter)
		p.Await(`location.hash === "#sheet-BC"`)

		p.Open(folder + "pages/actions.html")
		p.Choose("#load-drawing select", "W")
		assert.Equal(t, "W", browser.Value[string](p, `one("#load-drawing .view:not(.away)").dataset.name`))
	})
}

// overprinted lists the labels within an element that share some of the window, by the browser's own measure. It holds
// for labels that are level.
const overprinted = `(within => {
	const labels = [...within.querySelectorAll("text")].filter(e => e.textContent && e.checkVisibility({visibilityProperty: true}));
	const boxes = labels.map(e => {
		const [{x, y, width, height}, {a: scale}] = [e.getBoundingClientRect(), e.getScreenCTM()];
		const size = parseFloat(getComputedStyle(e).fontSize);
		return {x: x + width / 2, y: y + height / 2, wide: scale * e.getComputedTextLength(), high: 0.75 * scale * size};
	});
	return labels.flatMap((e, i) => labels.slice(0, i).filter((_, k) => {
		const [a, b] = [boxes[i], boxes[k]];
		return 2 * Math.abs(a.x - b.x) < a.wide + b.wide && 2 * Math.abs(a.y - b.y) < a.high + b.high;
	}).map(other => e.textContent + " over " + other.textContent))
})`

func TestAnOrbitedTrussStaysInItsFrameAndItsLabelsApart(t *testing.T) {
	site := publish(t, t.TempDir(), testkit.Example(t, "hss-girder"))
	browser.Each(t, site, func(t *testing.T, p *browser.Page) {
		p.Open(site + "hss-girder/pages/analysis.html#diagrams")
		p.Await(`one(".diagrams .view svg")`)
		for _, figure := range []string{".diagrams", "#force-drawing"} {
			drawing := fmt.Sprintf(`one("%s svg[data-azimuth]")`, figure)
			line := drawing + `.querySelector("a path[data-anchors]").getAttribute("d")`
			drawn := browser.Value[string](p, line)
			for range 5 {
				p.Drag(drawing, 70, 35)
				assert.NotEqual(t, drawn, browser.Value[string](p, line))
				assert.Empty(t, browser.Value[[]string](p, overprinted+"("+drawing+")"))
				assert.True(t, browser.Value[bool](p, `const frame = `+drawing+`.viewBox.baseVal;
					[...`+drawing+`.querySelectorAll("path")].map(e => e.getBBox())
						.every(b => b.x >= 0 && b.y >= 0 && b.x + b.width <= frame.width && b.y + b.height <= frame.height)`), figure)
			}
			p.Press(figure, "Reset")
			assert.Equal(t, drawn, browser.Value[string](p, line))
		}
	})
}

func TestChartsNameEachBarAndPeakAndZoom(t *testing.T) {
	girder := testkit.Example(t, "hss-girder")
	site := publish(t, t.TempDir(), girder, testkit.Run(t, `kingpost: 1
studies:
  - {id: collapse, type: nonlinear, section: CHS 193.7x8, steel: S650, length: 4, travel: 50, imperfection: {bow: L/1000},
     curves: {Hardening: {material: hardening}, Plastic: {material: plastic}, The same again: {material: hardening}}}
`))
	browser.Each(t, site, func(t *testing.T, p *browser.Page) {
		const cost = `one("#options-cost .chart")`
		p.Open(site + "hss-girder/index.html#options-cost")
		p.Await(cost + `?.querySelector("svg path")`)
		for _, option := range girder.Options {
			assert.True(t, browser.Value[bool](p, fmt.Sprintf(cost+`.textContent.replace(/\s/g, "").includes(%q.replace(/\s/g, ""))`, option.Name)), option.Name)
		}
		p.Hover(`one("#options-saved")`)
		p.Await(`one("#options-saved .chart svg path")`)
		assert.Contains(t, browser.Value[[]string](p, `all("#options-saved .chart text").map(e => e.textContent)`), "43",
			"the thesis's Pol S650 saves 1 - 1860 / 3260 of the mass")
		p.Hover(`one("#options-trade")`)
		p.Await(`one("#options-trade .chart svg path")`)
		assert.Empty(t, browser.Value[[]string](p, overprinted+`(one("#options-trade .chart"))`))
		const span = `(({start, end}) => end - start)(echarts.getInstanceByDom(` + cost + `).getOption().dataZoom[0])`
		p.Press("#options-cost", "+")
		assert.InDelta(t, 100/1.5, browser.Value[float64](p, span), 1e-6)
		p.Press("#options-cost", "Reset")
		assert.InDelta(t, 100, browser.Value[float64](p, span), 1e-6)

		p.Open(site + "test/pages/sheet-collapse.html")
		const curves = `all("[data-chart]").find(view => view.textContent.includes("Axial force"))`
		p.Hover(curves)
		p.Await(curves + `.querySelector(".chart svg path")`)
		peaks := browser.Value[[]string](p, `[...`+curves+`.querySelectorAll(".chart text")].map(e => e.textContent).filter(text => /peak/i.test(text))`)
		assert.Len(t, peaks, browser.Value[int](p, `echarts.getInstanceByDom(`+curves+`.querySelector(".chart")).getOption().series.length - 1`))
		assert.Empty(t, browser.Value[[]string](p, overprinted+"("+curves+`.querySelector(".chart"))`))
		assert.Empty(t, browser.Value[[]string](p, overCurves+"("+curves+`.querySelector(".chart"))`))
	})
}

// overCurves lists the names of peaks that a curve runs through.
const overCurves = `(within => [...within.querySelectorAll("text")].filter(e => /peak/.test(e.textContent)).filter(e => {
	const box = e.getBoundingClientRect();
	return [...within.querySelectorAll("path[stroke-width='2'][fill=none]")].some(curve =>
		Array.from({length: curve.getTotalLength()}, (_, i) => DOMPoint.fromPoint(curve.getPointAtLength(i)).matrixTransform(curve.getScreenCTM()))
			.some(({x, y}) => x > box.left && x < box.right && y > box.top + 2 && y < box.bottom - 2))
}).map(e => e.textContent))`

func TestTheCheckerSortsAndFilters(t *testing.T) {
	inBrowsers(t, checked, func(t *testing.T, p *browser.Page, folder string) {
		p.Open(folder + "pages/members.html")
		p.Do(`one("#member-AD").closest(".table").classList.add("members")`)
		names := func() []string {
			return browser.Value[[]string](p, `all(".members tbody tr").filter(r => r.checkVisibility()).map(r => r.cells[0].textContent)`)
		}
		assert.Equal(t, "AD", names()[0], "failures come first")
		p.Click(`one(".members input[type=checkbox]")`)
		p.Click(`one(".members th button")`)
		assert.True(t, slices.IsSorted(names()), names())
		p.Click(`one(".members th button")`)
		assert.Equal(t, "CD", names()[0])
		p.Click(`one(".members input[type=search]")`)
		p.Type("bc")
		assert.Equal(t, []string{"BC"}, names())
		assert.Contains(t, textOf(p, `one(".members .table-tools")`), "1 hidden that do not pass")
	})
}

func TestSearchFindsMembersAndSymbolsOnEveryPage(t *testing.T) {
	site := publish(t, t.TempDir(), testkit.Example(t, "large-span-roof"))
	browser.Each(t, site, func(t *testing.T, p *browser.Page) {
		p.Open(site + "large-span-roof/pages/basis.html")
		search := func(query string) (hits []string) {
			p.Type(searchFor + query)
			p.Await(fmt.Sprintf(`one(".found").dataset.query === %q`, query))
			return browser.Value[[]string](p, `all(".found a").map(a => a.firstChild.textContent + " | " + a.lastChild.textContent)`)
		}
		p.Do(`scrollTo(0, 700)`)
		hits := search("T2-T3")
		assert.Regexp(t, `^Member bracing/T2-T3.* \| bracing: Members`, hits[0])
		assert.Regexp(t, `^Member main/T2-T3.* \| main: Members`, hits[1])
		assert.InDelta(t, 700, browser.Value[float64](p, "scrollY"), 1, "typing does not scroll the page")

		p.Do("document.activeElement.blur()")
		search("main/T2-T3")
		p.Type(browser.Enter)
		p.Await(`location.hash === "#sheet-main.T2-T3"`)
		p.Settle()
		assert.Regexp(t, `^N_b,.*Rd = `, search("N_b,Rd")[0])
		p.Do("document.activeElement.blur()")
		assert.Regexp(t, `^χ_y = .*main/T2-T3`, search("chi_y main/T2-T3")[0])
		p.Follow(`one(".found a")`)
		assert.Contains(t, textOf(p, target), "Reduction")
		assert.True(t, browser.Value[bool](p, landed))

		p.Back()
		assert.Equal(t, "#sheet-main.T2-T3", browser.Value[string](p, "location.hash"))
		p.Back()
		p.Await(`location.pathname.endsWith("basis.html") && Math.abs(scrollY - 700) < 10`)
	})
}

func TestTheTraceRunsFromAFailureToTheTypedLoads(t *testing.T) {
	inBrowsers(t, checked, func(t *testing.T, p *browser.Page, folder string) {
		follow := func(link string, arrives ...string) {
			t.Helper()
			p.Follow(link)
			assert.True(t, browser.Value[bool](p, landed), link)
			for _, text := range arrives {
				assert.Contains(t, textOf(p, target), text)
			}
		}
		p.Open(folder + "index.html")
		follow(`one("tr[data-rank] td:nth-child(2) a")`, "buckling", "FAIL")
		p.Click(target + `.querySelector('[data-step^="sheet-AD:N_Ed"]')`)
		// Each rafter takes half of 1.35 x 40 kN, times the root of 13 over 2.
		p.Await(target + `.textContent.includes("48.67")`)
		follow(target+`.querySelector('a[href*="#combination-"]')`, "1.35")
		follow(target+`.querySelector('a[href*="#case-G"]')`, "−40")

		p.Open(folder + "pages/sheet-AD.html")
		follow(`one('[id="sheet-AD:A"] .source a')`, "CHS 42.4x3")
	})
}

func TestASymbolShowsAndLeadsToItsStep(t *testing.T) {
	inBrowsers(t, checked, func(t *testing.T, p *browser.Page, folder string) {
		const symbol = `one('[data-step^="sheet-AD:N_cr"]')`
		p.Open(folder + "pages/sheet-AD.html")
		p.Hover(symbol)
		// Euler's load of CHS 42.4x3 over the root of 13 m is 11.5541 kN.
		assert.Regexp(t, `critical.*= 11\.55\d\d`, textOf(p, `one(".tip:not([hidden])")`))
		p.Click(symbol)
		assert.Contains(t, textOf(p, target), "critical")

		assert.Equal(t, "input", textOf(p, `one(".step.input .origin")`))
		assert.Equal(t, "overridden", textOf(p, `one(".step.overridden .origin")`))
		p.Open(folder + "pages/sheet-tie.html")
		assert.Equal(t, "assumed", textOf(p, `one(".step.assumed .origin")`))

		p.Open(folder + "pages/sheet-AD.html")
		p.Do(`one(".step:has([data-step]) .here").focus()`)
		p.Type(browser.Tab + browser.Enter)
		assert.Contains(t, browser.Value[string](p, target+".className"), "step", "the keyboard follows a symbol too")
	})
}
