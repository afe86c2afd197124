package report_test

import (
	"bytes"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/input"
	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/internal/testkit/tool"
	"github.com/kingpost-calc/kingpost/report"
	"github.com/kingpost-calc/kingpost/report/internal/specimen"
)

// saved writes the PDF of a package to a file.
func saved(t *testing.T, p *report.Package, err error) string {
	t.Helper()
	require.NoError(t, err)
	file := filepath.Join(t.TempDir(), "package.pdf")
	content, err := p.PDF()
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(file, content, 0o666))
	return file
}

func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	out, err := exec.Command(tool.Find(t, program), args...).Output()
	require.NoError(t, err, "%s %v: %s", program, args, out)
	return string(out)
}

type pdfPage struct {
	words []string
	boxes [][4]float64 // left, top, right and bottom, in mm
}

func (p pdfPage) text() string { return strings.Join(p.words, " ") }

var pdfWord = regexp.MustCompile(`<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>`)

func pagesOf(t *testing.T, file string) (pages []pdfPage) {
	t.Helper()
	for _, page := range strings.Split(output(t, "pdftotext", "-bbox", "-raw", file, "-"), "<page ")[1:] {
		var p pdfPage
		for _, m := range pdfWord.FindAllStringSubmatch(page, -1) {
			var box [4]float64
			for i := range box {
				points, err := strconv.ParseFloat(m[i+1], 64)
				require.NoError(t, err)
				box[i] = points * 25.4 / 72
			}
			p.words, p.boxes = append(p.words, html.UnescapeString(m[5])), append(p.boxes, box)
		}
		pages = append(pages, p)
	}
	return pages
}

var bookmark = regexp.MustCompile(`(?m)"(\d[\d.]*) (\S+).*"\s+#page=(\d+)`)

func TestEveryExamplePrintsWithinItsMargins(t *testing.T) {
	for _, name := range testkit.Examples() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := testkit.Example(t, name)
			p, err := report.Write(r, testkit.Options)
			file := saved(t, p, err)
			assert.Empty(t, p.Warnings)
			output(t, "qpdf", "--check", file)
			pages := pagesOf(t, file)
			assert.Contains(t, pages[0].text(), strings.ToUpper(calc.Word(r.Status())))
			for n, page := range pages {
				assert.Contains(t, page.text(), "Sheet "+strconv.Itoa(n+1)+" of "+strconv.Itoa(len(pages)))
				for i, box := range page.boxes {
					if box[0] < 17.5 || box[2] > 198.5 || box[1] < 9 || box[3] > 289 {
						t.Errorf("sheet %d: %q is outside the margins, at %.1f", n+1, page.words[i], box)
					}
				}
			}
			marks := bookmark.FindAllStringSubmatch(output(t, "mutool", "show", file, "outline"), -1)
			require.Greater(t, len(marks), 3)
			for _, m := range marks {
				n, _ := strconv.Atoi(m[3])
				assertHeads(t, pages[n-1], m[1])
			}

			archive, err := report.ReadArchive(p.Files[name+".pdf"])
			require.NoError(t, err)
			assert.Equal(t, p.Files[report.ResultsFile], archive.Results)
			if name == "polygonal-chord" || name == "u-chord-joint" {
				return // their shell studies take too long to run twice
			}
			project, err := input.FromSources(archive.Sources, "")
			require.NoError(t, err)
			r, err = calc.Run(project)
			require.NoError(t, err)
			archive.Options.OnDemand = true
			again, err := report.Write(r, archive.Options)
			require.NoError(t, err)
			rebuilt, err := again.PDF()
			require.NoError(t, err)
			assert.True(t, bytes.Equal(p.Files[name+".pdf"], rebuilt), "the PDF rebuilt from its attachments differs")
		})
	}
}

// assertHeads finds a section's number at the left of a page's body, with something of the section under it.
func assertHeads(t *testing.T, page pdfPage, number string) {
	t.Helper()
	const top, foot = 28, 281
	for i, word := range page.words {
		if at := page.boxes[i]; word == number && at[0] < 19 && at[1] > top {
			for _, box := range page.boxes {
				if box[1] > at[3] && box[3] < foot {
					return
				}
			}
			t.Errorf("the heading of %s is stranded", number)
			return
		}
	}
	t.Errorf("the bookmark of %s does not lead to its page", number)
}

func TestThePDFReadsBack(t *testing.T) {
	d := specimen.Document(90)
	d.Client = "Client 😀 漢"
	p, err := report.Render(d, testkit.Options)
	file := saved(t, p, err)
	assert.Regexp(t, `U\+1F600|😀`, strings.Join(p.Warnings, " "))
	var all string
	tablePages := 0
	for _, page := range pagesOf(t, file) {
		text := page.text()
		if all += text; regexp.MustCompile(`M\d+ [−-]?\d+ \d\.\d\d`).MatchString(text) {
			assert.Regexp(t, "Member Force.*Utilisation", text, "the head of a table repeats")
			tablePages++
		}
		assert.Equal(t, strings.Count(text, "A long sum"), strings.Count(text, "9000"), "a step stays on one page")
		assert.Contains(t, text, "DRAFT")
	}
	assert.Greater(t, tablePages, 1)
	for _, want := range []string{"Łódź", "Ελληνικά", "Кириллица", "J-1042", "Heavier deck", "1870", "χ", "6.3.1.2(4)", "Client \uFFFD"} {
		assert.Contains(t, all, want)
	}
}
