package report_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/internal/testkit/tool"
	"github.com/kingpost-calc/kingpost/report"
	"github.com/kingpost-calc/kingpost/report/internal/specimen"
)

// illustrated has what the examples lack: transparent and grey images, a link, and text that the font does not cover.
func illustrated(t *testing.T) *calc.Results {
	t.Helper()
	var clear, grey bytes.Buffer
	area := image.Rect(0, 0, 40, 30)
	require.NoError(t, errors.Join(png.Encode(&clear, image.NewNRGBA(area)), jpeg.Encode(&grey, image.NewGray(area), nil)))
	return testkit.Run(t, `
kingpost: 1
project: {title: "Кровля 😀 漢", client: Łódź}
notes: "![Plan](план.png) ![Photograph](site.jpg) [The supplier](https://example.com/é)"
checks: [{id: tie, type: member, section: FL 100x10, steel: S355, length: 2, N: 284}]
`, calc.File{Name: "план.png", Content: clear.Bytes()}, calc.File{Name: "site.jpg", Content: grey.Bytes()})
}

func TestVeraPDFAcceptsEveryPackage(t *testing.T) {
	if os.Getenv("WITHOUT_VERAPDF") != "" {
		t.Skip("skipped, since WITHOUT_VERAPDF is set")
	}
	t.Parallel()
	validator := tool.Find(t, "verapdf")
	runs := []*calc.Results{illustrated(t), testkit.Run(t, hostileProject)}
	for _, name := range testkit.Examples() {
		runs = append(runs, testkit.Example(t, name))
	}
	p, err := report.Render(specimen.Document(3), testkit.Options)
	files := []string{saved(t, p, err)}
	options := testkit.Options
	options.OnDemand = true // so that no page is made
	for _, r := range runs {
		p, err := report.Write(r, options)
		files = append(files, saved(t, p, err))
	}

	// The control claims part 2, so a validator that passes everything is found out.
	control := filepath.Join(t.TempDir(), "control.pdf")
	require.NoError(t, os.WriteFile(control, bytes.Replace(p.Files[p.Name+".pdf"], []byte("pdfaid:part>3"), []byte("pdfaid:part>2"), 1), 0o666))

	said, _ := exec.Command(validator, append([]string{"--flavour", "3b", "--format", "text", "--verbose", control}, files...)...).CombinedOutput()
	assert.Contains(t, string(said), "FAIL "+control)
	for _, file := range files {
		assert.Contains(t, string(said), "PASS "+file)
	}
}

func TestThePDFHasWhatPDFA3bAsks(t *testing.T) {
	p, err := report.Write(testkit.Run(t, hostileProject), testkit.Options)
	file := saved(t, p, err)
	assert.Regexp(t, `^%PDF-1\.[4-7]\n%[^\x00-\x7f]{2}`, string(p.Files["test.pdf"][:20]))

	var parsed struct{ Qpdf []map[string]any }
	require.NoError(t, json.Unmarshal([]byte(output(t, "qpdf", "--json=2", "--json-key=qpdf", file)), &parsed))
	// at follows keys and indices from the trailer, through any references.
	at := func(value any, path ...any) any {
		resolve := func() {
			if name, ok := value.(string); ok && parsed.Qpdf[1]["obj:"+name] != nil {
				value = parsed.Qpdf[1]["obj:"+name].(map[string]any)["value"]
			}
		}
		for _, key := range path {
			resolve()
			if i, ok := key.(int); ok {
				value = value.([]any)[i]
			} else {
				value = value.(map[string]any)[key.(string)]
			}
		}
		return value
	}
	trailer := at(parsed.Qpdf[1], "trailer", "value")
	stream := func(path ...any) string {
		return output(t, "qpdf", "--filtered-stream-data", "--show-object="+strings.Fields(at(trailer, path...).(string))[0], file)
	}
	assert.Len(t, at(trailer, "/ID"), 2)
	assert.Positive(t, at(trailer, "/Root", "/Outlines", "/Count"))
	assert.Equal(t, "/GTS_PDFA1", at(trailer, "/Root", "/OutputIntents", 0, "/S"))
	assert.Equal(t, "acsp", stream("/Root", "/OutputIntents", 0, "/DestOutputProfile")[36:40])
	for i := range at(trailer, "/Root", "/AF").([]any) {
		assert.Contains(t, []any{"/Source", "/Data", "/Supplement"}, at(trailer, "/Root", "/AF", i, "/AFRelationship"))
		embedded := at(parsed.Qpdf[1], "obj:"+at(trailer, "/Root", "/AF", i, "/EF", "/F").(string), "stream", "dict")
		assert.Contains(t, at(embedded, "/Subtype").(string)[1:], "/")
		assert.NotEmpty(t, at(embedded, "/Params", "/ModDate"))
	}
	assert.Regexp(t, `(?s)results\.json.*test\.yaml|test\.yaml.*results\.json`, output(t, "pdfdetach", "-list", file))
	content := string(p.Files["test.pdf"])
	assert.Equal(t, strings.Count(content, "/Subtype /Link"), strings.Count(content, "/Subtype /Link /F 4"))
	for _, font := range strings.Split(strings.TrimSpace(output(t, "pdffonts", file)), "\n")[2:] {
		assert.Regexp(t, `yes +(yes|no) +yes`, font, "embedded, and mapped to Unicode")
	}

	xmp, words := xml.NewDecoder(strings.NewReader(stream("/Root", "/Metadata"))), map[string]string{}
	for element := ""; ; {
		token, err := xmp.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		require.NoError(t, err)
		if start, ok := token.(xml.StartElement); ok && !strings.Contains(start.Name.Space, "rdf") {
			element = start.Name.Local
		} else if text, ok := token.(xml.CharData); ok {
			words[element] += strings.TrimSpace(string(text))
		}
	}
	assert.Equal(t, "3B", words["part"]+words["conformance"])
	assert.Equal(t, hostile, words["title"])
	for key, property := range map[string]string{"/Title": "title", "/Author": "creator", "/Subject": "description", "/Creator": "CreatorTool", "/Producer": "Producer"} {
		assert.Equal(t, "u:"+words[property], at(trailer, "/Info", key))
	}
}

// Preflight knows only PDF/A-1b, so it must object to what part 3 allows and part 1 does not, and to nothing else.
func TestPreflightFindsOnlyWhatPart3Allows(t *testing.T) {
	var jars []string
	for _, name := range []string{"preflight", "pdfbox2", "fontbox2", "xmpbox", "commons-logging", "javax.activation", "jaxb-api"} {
		jar := "/usr/share/java/" + name + ".jar"
		if _, err := os.Stat(jar); err != nil {
			tool.Missing(t, "PDFBox Preflight")
		}
		jars = append(jars, jar)
	}
	p, err := report.Render(specimen.Document(3), testkit.Options)
	out, _ := exec.Command(tool.Find(t, "java"), "-cp", strings.Join(jars, ":"), "org.apache.pdfbox.preflight.Validator_A1b", saved(t, p, err)).CombinedOutput()
	findings := regexp.MustCompile(`(?m)^(\d+\.[\d.]+) : .*`).FindAllStringSubmatch(string(out), -1)
	require.NotEmpty(t, findings, string(out))
	for _, finding := range findings {
		assert.Contains(t, []string{"1.2.9", "1.4.7", "7.11.2"}, finding[1], finding[0])
	}
}
