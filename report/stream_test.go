package report_test

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/report"
	"github.com/kingpost-calc/kingpost/report/compose"
	"github.com/kingpost-calc/kingpost/report/pdf"
	"github.com/kingpost-calc/kingpost/report/site"
)

func TestADeferredDocumentIsWrittenAsAWholeOneIs(t *testing.T) {
	for _, name := range []string{"pratt-roof", "bolted-connection"} {
		r := testkit.Example(t, name)
		whole, _ := compose.Document(r, nil)
		deferred, _ := compose.Deferred(r, nil)
		assert.Equal(t, compose.Digests(whole), compose.Digests(deferred))

		want, err := site.Page(whole, "")
		require.NoError(t, err)
		got, err := site.Page(deferred, "")
		require.NoError(t, err)
		require.Len(t, got, len(want))
		for file := range want {
			assert.True(t, bytes.Equal(want[file], got[file]), "%s: %s", name, file)
		}
		wantPDF, _, err := pdf.Render(compose.Printed(r, nil, whole))
		require.NoError(t, err)
		gotPDF, _, err := pdf.Render(compose.Printed(r, nil, deferred))
		require.NoError(t, err)
		assert.True(t, bytes.Equal(wantPDF, gotPDF), "%s: the PDF", name)
	}
}

// streamed writes a package to a new site a page at a time, under the key "key".
func streamed(t *testing.T, r *calc.Results) (folder *report.Folder, dir string) {
	t.Helper()
	options := testkit.Options
	options.OnDemand, dir = true, t.TempDir()
	p, err := report.Write(r, options)
	require.NoError(t, err)
	folder = report.NewFolder(dir)
	require.NoError(t, folder.Put(p, "key"))
	assert.Empty(t, p.Files)
	return folder, filepath.Join(dir, p.Name)
}

func TestAStreamedPackageIsTheSameOnAnyNumberOfCores(t *testing.T) {
	r := testkit.Example(t, "first-truss")
	held, err := report.Write(r, testkit.Options)
	require.NoError(t, err)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 7} {
		runtime.GOMAXPROCS(cores)
		_, dir := streamed(t, r)
		for name, want := range held.Files {
			got, err := os.ReadFile(filepath.Join(dir, name))
			require.NoError(t, err)
			assert.True(t, bytes.Equal(want, got), "%s on %d cores", name, cores)
		}
	}
}

func TestAnAlteredPageMakesItsPackageOutOfDate(t *testing.T) {
	folder, dir := streamed(t, testkit.Example(t, "first-truss"))
	current := func() bool {
		_, _, ok := folder.Current("first-truss", "key")
		return ok
	}
	require.True(t, current())
	page := filepath.Join(dir, "pages", "members.html")
	original, err := os.ReadFile(page)
	require.NoError(t, err)
	written, err := os.Stat(page)
	require.NoError(t, err)

	require.NoError(t, os.WriteFile(page, bytes.Replace(original, []byte("0."), []byte("1."), 1), 0o666))
	assert.False(t, current(), "one digit differs")
	require.NoError(t, os.Truncate(page, 0))
	require.NoError(t, os.Chtimes(page, time.Time{}, written.ModTime()))
	assert.False(t, current(), "a power cut has left it empty, with its time")
	require.NoError(t, os.WriteFile(page, original, 0o666))
	assert.True(t, current(), "it has been copied back, with a new time")
	require.NoError(t, os.Remove(page))
	assert.False(t, current(), "it has gone")
}

func TestTheLimitOnPrintedSheets(t *testing.T) {
	p := &calc.Project{Checks: make([]calc.Task, 10_002)}
	p.Checks[10_000].At = calc.Position{File: "p.yaml", Line: 10_003, Column: 3}
	assert.ErrorContains(t, report.CheckLength(p), "p.yaml:10003:3: the package would print 10002 calc-sheets")
	_, err := report.Write(&calc.Results{Project: p}, testkit.Options)
	assert.ErrorContains(t, err, "detail: summary")
	assert.NoError(t, report.CheckLength(&calc.Project{Checks: p.Checks[:10_000]}))
	p.Detail = calc.Summary
	assert.NoError(t, report.CheckLength(p))
}
