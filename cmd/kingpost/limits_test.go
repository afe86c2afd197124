//go:build linux

package main

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// capped checks a project under caps on memory, in MB, and on seconds of processor time. Those end a run that runs away.
func capped(t *testing.T, memory, seconds int, command string, files map[string]string) (status int, output string) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666))
	}
	run := exec.Command("sh", "-c", fmt.Sprintf("ulimit -d %d && ulimit -t %d && exec kingpost %s p.yaml", memory<<10, seconds, command))
	run.Dir = dir
	out, _ := run.CombinedOutput() // the status tells
	return run.ProcessState.ExitCode(), string(out[:min(len(out), 2000)])
}

func repeated(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func zipBomb(t *testing.T) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	w, err := archive.Create("xl/worksheets/sheet1.xml")
	require.NoError(t, err)
	for range 260 {
		_, err = w.Write(make([]byte, 1<<20))
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return out.String()
}

// vastPicture is the start of a PNG of 60,000 by 60,000 pixels.
func vastPicture() string {
	head := append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte("IHDR"), 60000), 60000), 8, 2, 0, 0, 0)
	return "\x89PNG\r\n\x1a\n\x00\x00\x00\x0d" + string(binary.BigEndian.AppendUint32(head, crc32.ChecksumIEEE(head)))
}

const gussetStudy = `checks:
  - id: node
    type: gusset
    steel: S355
    chord: {section: HEA 160, N: [300, 441]}
    plate: {t: 12}
    weld: 5
    members: [{section: 2L 90x90x9 gap 12, angle: 45, bolts: {size: M20, class: "8.8"}, grid: {along: 3, p1: 70}, e1: 45, gauge: 50, N: -200}]
studies: [{id: plate, type: shell-gusset, joint: node, mesh: 1.5}]`

func TestPastALimitTheRefusalIsQuickAndClear(t *testing.T) {
	const truss = "defaults: {section: SHS 80x80x5, steel: S355}\ntruss: {type: pratt, span: 12, panels: 6, depth: 1}\n"
	laughs := "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 12; i++ {
		laughs += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	for name, c := range map[string]struct{ project, other, want string }{
		"file size":    {strings.Repeat("# "+strings.Repeat("-", 1021)+"\n", 65<<10), "", "larger than 64 MB"},
		"values":       {"notes: [" + strings.Repeat("1,", 20_000_000) + "]", "", "more than 8000000 values"},
		"nesting":      {"notes: " + strings.Repeat("[", 5000) + strings.Repeat("]", 5000), "", "nested more than 40 deep"},
		"aliases":      {laughs, "", "aliases expand the file"},
		"members":      {strings.Replace(truss, "panels: 6", "panels: 100000000", 1), "", "500"},
		"combinations": {truss + "loads:\n" + repeated(40, "  Q%d: {action: imposed-A, self_weight: false, nodal: {nodes: T1, fz: -1}}\n"), "", "combinations"},
		"options":      {truss + "options: {sweep: {depth: &d [" + repeated(999, "1%d,") + "], truss.span: *d, panels: *d}}", "", "200 options"},
		"formula":      {"checks: [{id: a, type: calc, steps: 'x = " + strings.Repeat("(", 900) + "1" + strings.Repeat(")", 900) + "'}]", "", "deep"},
		"mesh":         {"studies: [{id: a, type: shell-buckling, section: SHS 40x40x3, steel: S355, length: 40, mesh: 1}]", "", "elements"},
		"image":        {"notes: '![a](other)'", vastPicture(), "pixels"},
		"image size":   {"notes: '![a](other)'", vastPicture() + strings.Repeat("\x00", 20<<20), "larger than 20 MB"},
		"gusset mesh":  {gussetStudy, "", "20000 elements"},
		"workbook":     {"nodes: other", zipBomb(t), "unpacks to more than 256 MB"},
		"cells":        {"nodes: other", "node,x,z\n" + strings.Repeat(",", 30_000_000), "cells"},
	} {
		t.Run(name, func(t *testing.T) {
			status, output := capped(t, 1000, 20, "check", map[string]string{"p.yaml": "kingpost: 1\n" + c.project, "other": c.other})
			assert.Equal(t, badInput, status, output)
			assert.Regexp(t, `^\S+:\d+:\d+: .*`+c.want, output)
		})
	}
}

func TestAFileTooLargeToImportIsRefused(t *testing.T) {
	status, output := capped(t, 500, 5, "import -o new.yaml", map[string]string{"p.yaml": strings.Repeat("0\n", 64<<20+1)})
	assert.Equal(t, badInput, status, output)
	assert.Contains(t, output, "at most 128 MB")
}

func TestTwoHundredThousandMembersRun(t *testing.T) {
	status, output := capped(t, 2500, 300, "analyse", map[string]string{"p.yaml": `kingpost: 1
defaults: {section: CHS 219.1x10, steel: S355}
truss: {type: grid, span: 320, width: 320, panels: 160, depth: 2}
loads: {G: {action: permanent, nodal: {nodes: top, fz: -1}}}`})
	assert.Zero(t, status, output)
	assert.Contains(t, output, "0.00, 0.00, -25921.00  0.00, 0.00, 25921.00")
}
