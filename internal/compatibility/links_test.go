package compatibility

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/input"
	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/internal/testkit/browser"
	"github.com/kingpost-calc/kingpost/report"
)

// line is a step as a browser shows it.
type line struct{ ID, Part, Heading, Meaning, Value string }

const lines = `(() => {
	let h4;
	return all("h2, h3, h4, .step[id]").flatMap(e => {
		if (!e.matches(".step")) { h4 = e.matches("h4") ? e : null; return [] }
		const check = e.closest(".check")?.querySelector(".outcome strong").textContent;
		const part = h4?.querySelector(".title").textContent, heading = h4?.textContent;
		return {id: e.id, part, heading, meaning: check ?? e.querySelector(".meaning").textContent, value: e.dataset.value}
	})
})()`

func (l line) sameValue(other line) bool {
	number := func(l line) float64 {
		v, _ := strconv.ParseFloat(strings.ReplaceAll(strings.Fields(l.Value)[0], "−", "-"), 64)
		return v
	}
	return math.Abs(number(l)-number(other)) <= 1e-6*math.Abs(number(l))
}

func (l line) same(other line) bool {
	return l.Heading == other.Heading && l.Meaning == other.Meaning && l.sameValue(other)
}

// releasedSite is a folder with the released page of a project: testdata/pages has each without its scripts, drawings,
// formulas and the cells of its tables.
func releasedSite(t *testing.T, name string) string {
	dir := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(dir, name), 0o777))
	page := unpack(t, "testdata/pages/"+name+".html.gz")
	page = bytes.Replace(page, []byte(`<body class="project`), []byte(`<body class="`), 1) // it has no review to wait for
	require.NoError(t, os.WriteFile(filepath.Join(dir, name, "index.html"), page, 0o666))
	return dir
}

func runFrozen(t *testing.T, name string) *calc.Results {
	project, err := input.Load(filepath.Join(format1, name+".yaml"))
	require.NoError(t, err)
	results, err := calc.Run(project)
	require.NoError(t, err)
	return results
}

func buildInto(t *testing.T, dir string, r *calc.Results) {
	options := testkit.Options
	options.NoPDF, options.OnDemand = true, true
	written, err := report.Write(r, options)
	require.NoError(t, err)
	folder := report.NewFolder(dir)
	require.NoError(t, folder.Put(written, ""))
	require.NoError(t, folder.Close())
}

// landings gives the step that each link leads to on its sheet's page.
const landings = `ui.load(new URL("old-links.js", ui.assets)).then(() =>
	Promise.all(%q.split(" ").map(async id => (await OldLinks.find(id)).step?.id ?? "")))`

func TestEveryReleasedLinkLeadsToItsStepOrSaysThatItHasGone(t *testing.T) {
	for _, name := range []string{"bolted-connection", "first-truss", "hss-girder", "large-span-roof"} {
		t.Run(name, func(t *testing.T) {
			dir, p := releasedSite(t, name), browser.New(t, "file:")
			front := browser.Address(dir, name, "index.html")
			p.Open(front)
			released := browser.Value[[]line](p, lines)
			others := browser.Value[[]string](p, `all("main [id]:not(.step)").map(e => e.id)`)
			r := runFrozen(t, name)
			buildInto(t, dir, r)
			buildInto(t, dir, r) // the record outlasts the page that it was made from

			p.Open(front)
			pages := map[string][]string{}
			script := fmt.Sprintf(`%q.split(" ").map(id => ui.href(id).split("#")[0])`, strings.Join(others, " "))
			for i, page := range browser.Value[[]string](p, script) {
				pages[page] = append(pages[page], others[i])
			}
			lost, seen := 0, 0
			for page, ids := range pages {
				if page == "" {
					page = front
				}
				p.Open(page)
				assert.Subset(t, browser.Value[[]string](p, `all("[id]").map(e => e.id)`), ids)
				then := slices.DeleteFunc(slices.Clone(released), func(l line) bool {
					sheet, _, _ := strings.Cut(l.ID, ":")
					return !slices.Contains(ids, sheet)
				})
				seen, lost = seen+len(then), lost+followLinks(t, p, then)
			}
			assert.Equal(t, len(released), seen)
			t.Logf("%d of %d steps have gone", lost, seen)
			assert.Less(t, lost, seen/10)
		})
	}
}

// followLinks follows the links to some released steps on today's page of their sheet, and counts those that have gone.
func followLinks(t *testing.T, p *browser.Page, then []line) (lost int) {
	if len(then) == 0 {
		return 0
	}
	var ids []string
	for _, old := range then {
		ids = append(ids, old.ID)
	}
	now := browser.Value[[]line](p, lines)
	reached := browser.Value[[]string](p, fmt.Sprintf(landings, strings.Join(ids, " ")))
	for i, old := range then {
		unclaimed := func(l line) bool { return old.same(l) && !slices.Contains(reached, l.ID) }
		at := slices.IndexFunc(now, func(l line) bool { return l.ID == reached[i] })
		if at < 0 {
			lost++
			assert.False(t, slices.ContainsFunc(now, unclaimed), "%v is still there", old)
			continue
		}
		if found := now[at]; !old.same(found) {
			assert.False(t, slices.ContainsFunc(now, unclaimed), "%v leads to %v", old, found)
			assert.True(t, old.sameValue(found) && (old.Meaning == found.Meaning || old.Heading == found.Heading) ||
				old.Meaning == found.Meaning && old.Part == found.Part, "%v leads to %v", old, found)
		}
	}
	return lost
}

func TestAReleasedLinkLandsInABrowser(t *testing.T) {
	const name = "hss-girder"
	replaced, fresh, r := releasedSite(t, name), t.TempDir(), runFrozen(t, name)
	buildInto(t, replaced, r)
	buildInto(t, fresh, r)
	browser.Each(t, "file:", func(t *testing.T, p *browser.Page) {
		follow := func(dir, id, lands string) (notice string) {
			p.Open(browser.Address(dir, name, "index.html") + "#" + id)
			p.Await(fmt.Sprintf(`location.hash === %q && one(":target").getBoundingClientRect().top < 300`, "#"+lands))
			return browser.Value[string](p, `const e = one(".lost"), box = e?.getBoundingClientRect();
				box?.top > 0 && box.bottom < innerHeight ? e.textContent : ""`)
		}
		const moved = "sheet-L1:N_Y.1.Rd" // today this is the ID of another step
		assert.Empty(t, follow(replaced, moved, "sheet-L1:N_Y.Y.1.Rd"))
		assert.Contains(t, follow(replaced, "sheet-L1:s_K.min", "sheet-L1"), "no longer has the line that the link names: Share that")
		assert.Contains(t, follow(fresh, moved, moved), "See that this is the line meant")
		assert.Contains(t, follow(fresh, "sheet-L1:s_K.min", "sheet-L1"), "no longer has")
	})
}
