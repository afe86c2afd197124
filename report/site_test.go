package report_test

import (
	"bytes"
	"fmt"
	"html"
	"net/url"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/internal/testkit/browser"
	"github.com/kingpost-calc/kingpost/internal/testkit/tool"
	"github.com/kingpost-calc/kingpost/report"
)

// unprinted gives the files of a package, without its PDF.
func unprinted(t *testing.T, r *calc.Results) *report.Package {
	t.Helper()
	options := testkit.Options
	options.PDFOnDemand = true
	written, err := report.Write(r, options)
	require.NoError(t, err)
	return written
}

// publish adds packages to the site in a folder, and gives the folder's address.
func publish(t *testing.T, dir string, runs ...*calc.Results) string {
	t.Helper()
	folder := report.NewFolder(dir)
	for _, r := range runs {
		require.NoError(t, folder.Put(unprinted(t, r), ""))
	}
	require.NoError(t, folder.Close())
	return browser.Address(dir) + "/"
}

// attributes gives the values of one in a page. A regular expression takes minutes over all the examples.
func attributes(page []byte, name string) (values []string) {
	for _, rest := range bytes.Split(page, []byte(" "+name+`="`))[1:] {
		value, _, _ := bytes.Cut(rest, []byte(`"`))
		values = append(values, string(value))
	}
	return values
}

func TestEveryLinkOfEveryExampleHasItsTarget(t *testing.T) {
	for _, name := range testkit.Examples() {
		files, ids := unprinted(t, testkit.Example(t, name)).Files, map[string]bool{}
		for file, content := range files {
			for _, id := range attributes(content, "id") {
				if ids[file+"#"+id] {
					t.Errorf("%s: %s#%s is used twice", name, file, id)
				}
				ids[file+"#"+id] = true
			}
		}
		for file, content := range files {
			links := slices.Concat(attributes(content, "href"), attributes(content, "src"))
			for _, step := range attributes(content, "data-step") {
				links = append(links, "#"+step)
			}
			for _, link := range links {
				to, id, _ := strings.Cut(link, "#")
				if to, _ = url.PathUnescape(to); strings.Contains(to, ":") || to == "" && id == "" {
					continue
				}
				target := map[bool]string{true: file, false: path.Join(path.Dir(file), to)}[to == ""]
				if !strings.HasPrefix(target, "../") && target != name+".pdf" && (files[target] == nil || id != "" && !ids[target+"#"+id]) {
					t.Errorf("%s/%s: %s leads nowhere", name, file, link)
				}
			}
		}
	}
}

func TestEveryMemberAndJointHasAPageAndTheFirstPageIsSmall(t *testing.T) {
	for _, name := range []string{"pratt-roof", "large-span-roof"} {
		r := testkit.Example(t, name)
		files := unprinted(t, r).Files
		for _, s := range r.Structures {
			for _, sheet := range append(s.Members[:len(s.Members):len(s.Members)], s.Joints...) {
				page := string(files["pages/sheet-"+strings.ReplaceAll(sheet.Subject, "/", ".")+".html"])
				assert.GreaterOrEqual(t, strings.Count(page, `<div class="step`), len(sheet.Steps()), sheet.Subject)
				assert.NotEmpty(t, page, sheet.Subject)
			}
		}
		assert.Less(t, len(files["index.html"])+len(files["pages/map.js"]), 300_000, "with the assets and the font, 1 MB")
	}
}

func TestPagesAreNamedApartOnEverySystem(t *testing.T) {
	project := "kingpost: 1\nchecks:\n"
	ids := []string{"a", "A", "čí/?*", strings.Repeat("x", 90) + "1", strings.Repeat("x", 90) + "2"}
	for _, id := range ids {
		project += fmt.Sprintf("  - {id: %q, type: calc, steps: [x = 1, x <= 2]}\n", id)
	}
	names := map[string]bool{}
	for file := range unprinted(t, testkit.Run(t, project)).Files {
		if strings.Contains(file, "sheet-") {
			assert.Regexp(t, `^pages/[\w.~-]{1,75}\.html$`, file)
			names[strings.ToLower(file)] = true
		}
	}
	assert.Len(t, names, len(ids))
}

const target = `document.getElementById(decodeURIComponent(location.hash.slice(1)))`

// landed is true if what the address names is in sight under the bar, and near it unless the page can scroll no further.
const landed = `(e => {
	const top = e.getBoundingClientRect().top - one(".bar").offsetHeight;
	return top >= 0 && (top < 110 || top < innerHeight - 70 && (scrollY === 0 || scrollY + innerHeight > document.documentElement.scrollHeight - 2))
})(` + target + `)`

func TestEveryLinkOfTheContentsAndTheSummaryLands(t *testing.T) {
	site := publish(t, t.TempDir(), testkit.Example(t, "large-span-roof"))
	browser.Each(t, site, func(t *testing.T, p *browser.Page) {
		p.Open(site + "large-span-roof/index.html")
		for i := range browser.Value[int](p, `all("main :is(td, li) a").length`) {
			link := fmt.Sprintf(`all("main :is(td, li) a")[%d]`, i)
			href := browser.Value[string](p, link+".href")
			if browser.Value[bool](p, fmt.Sprintf(`all("main :is(td, li) a").slice(0, %d).some(a => a.href === %q)`, i, href)) {
				continue
			}
			verdict := browser.Value[string](p, link+`.closest("tr")?.querySelector(".badge")?.textContent ?? ""`)
			p.Follow(link)
			assert.True(t, browser.Value[bool](p, landed), href)
			if shown := browser.Value[string](p, target+`.querySelector(".badge")?.textContent ?? ""`); shown != "" && verdict != "" {
				assert.Equal(t, verdict, shown, href)
			}
			p.Back()
		}
		for _, href := range browser.Value[[]string](p, `all("nav.contents a").map(a => a.href)`) {
			link := fmt.Sprintf(`all("nav.contents a").find(a => a.href === %q)`, href)
			title := browser.Value[string](p, link+`.matches(".more") ? "Sheets" : `+link+".firstChild.textContent")
			p.Follow(link)
			assert.True(t, browser.Value[bool](p, landed), href)
			if !browser.Value[bool](p, `Boolean(`+target+`.querySelector("math"))`) {
				assert.Equal(t, title, browser.Value[string](p, target+`.querySelector(".title").textContent`))
			}
		}
	})
}

func TestLinksIntoAPackageOfOnePageStillLand(t *testing.T) {
	site := publish(t, t.TempDir(), testkit.Example(t, "large-span-roof"))
	browser.Each(t, site, func(t *testing.T, p *browser.Page) {
		const front = "large-span-roof/index.html#"
		for id, text := range map[string]string{
			"sheet-main.T3-T4:N_b.z.Rd": "Buckling resistance", "sheet-purlin-2": "Deflection", "member-main.T2-T3": "T2-T3",
			"reactions.bracing": "Reactions", "structure.main": "main", "sheet-main.T3-T4:gone": "Member main/T3-T4",
		} {
			p.Open(site + front + id)
			p.Await(`location.pathname.includes("/pages/") && ` + landed)
			assert.Contains(t, browser.Value[string](p, target+".textContent"), text)
		}
		p.Open(site + front + "sheet-gone")
		assert.Contains(t, browser.Value[string](p, `one("[role=alert]").textContent`), "no longer has")
	})
}

// cutOff lists what reaches past the window or its own box.
const cutOff = `all("body :is(.bar, .bar *, p, h1, h2, h3, h4, li, .step, .working, .side, .outcome, .scroll, figure, select, button, .view > svg, img)")
	.filter(e => e.checkVisibility() && (e.getBoundingClientRect().right > document.documentElement.clientWidth + 1
		|| e.matches(".working, .condition p, .scroll") && e.scrollWidth > e.clientWidth + 2))
	.map(e => e.className + " " + e.textContent.slice(0, 60))
	.concat(document.documentElement.scrollWidth > document.documentElement.clientWidth ? ["the page"] : [])`

func TestNothingIsCutOffOnATabletOrAPhone(t *testing.T) {
	site := publish(t, t.TempDir(), testkit.Example(t, "large-span-roof"), testkit.Example(t, "bolted-connection"))
	browser.Each(t, site, func(t *testing.T, p *browser.Page) {
		for _, width := range []int{768, 390} {
			p.Resize(width, 800)
			for _, page := range []string{
				"index.html", "large-span-roof/index.html", "large-span-roof/pages/basis.html", "large-span-roof/pages/actions.main.html",
				"large-span-roof/pages/analysis.main.html", "large-span-roof/pages/members.main.html",
				"large-span-roof/pages/sheet-purlin.AB.html", "large-span-roof/pages/sheet-main.T2.html", "bolted-connection/index.html",
			} {
				p.Open(site + page)
				assert.Empty(t, browser.Value[[]string](p, cutOff), "%s at %d px", page, width)
				assert.True(t, browser.Value[bool](p, `all("msub, msup, mfrac").every(e => e.children.length === 2)`), page)
				assert.Empty(t, browser.Value[[]string](p, `all(".badge").map(b => b.textContent).filter(word => !/[a-z]{4}/i.test(word))`),
					"%s: a verdict by colour alone", page)
			}
		}
	})
}

func TestTableHeadsStickAndRepeatInPrint(t *testing.T) {
	site, reader := publish(t, t.TempDir(), testkit.Example(t, "pratt-roof")), tool.Find(t, "pdftotext")
	browser.Each(t, site, func(t *testing.T, p *browser.Page) {
		p.Open(site + "pratt-roof/index.html#member-T12-T13")
		p.Await(landed)
		const head = target + `.closest("table").querySelector("th").getBoundingClientRect()`
		assert.InDelta(t, browser.Value[float64](p, `one(".bar").offsetHeight`), browser.Value[float64](p, head+".top"), 2)
		assert.True(t, browser.Value[bool](p, head+".bottom <= "+target+".getBoundingClientRect().top"), "the heads do not cover the row")

		file := filepath.Join(t.TempDir(), "printed.pdf")
		require.NoError(t, os.WriteFile(file, p.Print(), 0o600))
		text, err := exec.Command(reader, "-layout", file, "-").Output()
		require.NoError(t, err)
		assert.NotRegexp(t, "Checked by me|Filter|results.json", string(text))
		tabled := 0
		for page := range strings.SplitSeq(string(text), "\f") {
			if regexp.MustCompile(`(?m)^\s*[TB]\d+-[TB]\d+ .*PASS`).MatchString(page) {
				tabled++
				assert.Contains(t, page, "Governing check")
			}
		}
		assert.Greater(t, tabled, 1)
	})
}

func TestPagesReadWithoutJavaScript(t *testing.T) {
	site := publish(t, t.TempDir(), testkit.Example(t, "pratt-roof"))
	p := browser.New(t, site)
	for page, shown := range map[string]string{"sheet-T0-T1": ".step math", "analysis": "tbody tr", "members": ".sheets a"} {
		p.OpenWithoutScripts(site + "pratt-roof/pages/" + page + ".html")
		assert.Zero(t, browser.Value[int](p, `all("button").length`), "no script ran")
		assert.Zero(t, browser.Value[int](p, `all("main :is(.step, tbody tr, .view > svg)").filter(e => !e.checkVisibility()).length`))
		assert.Greater(t, browser.Value[int](p, fmt.Sprintf("all(%q).length", shown)), 50, page)
	}
}

const hostile = `<img src=x onerror=console.log(1)></script>&amp;{a}`

// hostileProject has markup wherever a user can type.
const hostileProject = `kingpost: 1
project: {title: &x '` + hostile + `', number: *x, client: *x, originator: *x}
notes: *x
revisions: [{mark: *x, date: 2026-03-02, description: *x}]
steels: {*x : {fy: 355, fu: 490}}
groups: {*x : {section: SHS 80x80x5, steel: *x}}
nodes: {A: [0, 0], B: [4, 0], *x : [2, 1.5]}
members: {AB: {from: A, to: B, group: *x}, *x : {from: A, to: *x, group: *x}, '=1+1': {from: B, to: *x, group: *x}}
supports: {A: pinned, B: [z]}
restraints: all
loads: {*x : {action: permanent, self_weight: true, nodal: [{nodes: *x, fz: -20}]}}
studies: [{id: s, title: *x, type: nonlinear, section: SHS 80x80x5, steel: S355, length: 2, travel: 5, imperfection: {bow: L/500}, curves: {*x : {material: elastic}}}]
`

func TestWhatUsersTypeStaysTextInThePages(t *testing.T) {
	r := testkit.Run(t, hostileProject)
	for file, content := range unprinted(t, r).Files {
		if path.Ext(file) == ".html" {
			assert.NotContains(t, string(content), "<img", file)
			assert.Contains(t, html.UnescapeString(string(content)), hostile, file)
		}
	}
	site := publish(t, t.TempDir(), r)
	browser.Each(t, site, func(t *testing.T, p *browser.Page) {
		shows := func(element string) {
			t.Helper()
			p.Await(element + fmt.Sprintf("?.textContent.includes(%q)", hostile))
			assert.Zero(t, browser.Value[int](p, `all("img").length`))
		}
		p.Open(site + "index.html")
		shows("document.body")
		p.Open(site + "test/pages/analysis.html#diagrams")
		shows(`one(".diagrams .sum")`)
		p.Type(searchFor + "onerror")
		shows(`one(".found a")`)
		p.Open(site + "test/pages/sheet-s.html")
		const chart = `all("[data-chart]:not(.away)").at(-1)`
		p.Hover(chart)
		p.Await(chart + `.querySelector(".chart svg")`)
		p.Hover(chart)
		shows(`one(".chart-tip")`)
	})
}
