package bench

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/internal/testkit/calculix"
)

const bays = 100

func on(b *testing.B, command string, files map[string]string) func() *exec.Cmd {
	dir := folder(b, files)
	return func() *exec.Cmd { return kingpost(b, dir, command, "grid.yaml") }
}

func BenchmarkAnalyseGrid(b *testing.B) {
	g := newGrid(bays)
	job := calculix.Job(b, g.deck())
	var peer usage
	b.Run("CalculiX", func(b *testing.B) {
		peer = median(b, 3, func() *exec.Cmd { return job })
		peer.report(b)
	})
	theirs := calculix.Read(b, job)["displacements"]
	require.Len(b, theirs, loadCases*(bays+1))
	var timed []func() *exec.Cmd
	for _, form := range []struct {
		name  string
		files map[string]string
	}{{"YAML", g.yaml(1)}, {"CSV", g.tables(1)}} {
		analyse := on(b, "analyse", form.files)
		b.Run(form.name, func(b *testing.B) {
			ours := median(b, 5, analyse)
			ours.report(b)
			b.ReportMetric(peer.seconds/ours.seconds, "times-as-fast")
		})
		timed = append(timed, analyse)
	}
	for _, analyse := range timed { // last, since collecting what this reads would take a core from the next form
		sameAnswer(b, analyse(), theirs)
	}
}

func sameAnswer(b *testing.B, analyse *exec.Cmd, theirs [][]float64) {
	analyse.Args = append(analyse.Args, "--json")
	text, err := analyse.Output()
	require.NoError(b, err)
	var ours struct {
		Cases map[string]struct {
			Nodes map[string]struct{ UX, UY, UZ float64 }
		}
	}
	require.NoError(b, json.Unmarshal(text, &ours))
	for i, row := range theirs {
		u := ours.Cases[fmt.Sprint("L", i/(bays+1))].Nodes[fmt.Sprint("N", row[0])]
		require.InDeltaSlice(b, row[1:], []float64{u.UX / deckScale, u.UY / deckScale, u.UZ / deckScale}, 1e-3/deckScale, "a thousandth of a mm, at N%v", row[0])
	}
}

func BenchmarkCheckGrid(b *testing.B) {
	median(b, 3, on(b, "check", newGrid(bays).yaml(100))).report(b)
}

func BenchmarkBuildGrid(b *testing.B) {
	measure(b, build(b, folder(b, newGrid(bays).yaml(100)), "grid.yaml")()).report(b)
}

// manySheets is a project of lone members, each of which takes about two pages.
func manySheets(count int) map[string]string {
	var t strings.Builder
	for i := range count {
		fmt.Fprintf(&t, "  - {id: m%d, type: member, section: HEB 200, steel: S355, length: 4, N: %d, My: [0, 40]}\n", i, -200-i%300)
	}
	return map[string]string{"sheets.yaml": "kingpost: 1\nchecks:\n" + t.String()}
}

func BenchmarkTenTimes(b *testing.B) {
	for _, c := range []struct {
		name    string
		sizes   [2]int
		command func(b *testing.B, size int) func() *exec.Cmd
	}{
		{"members", [2]int{31, 98}, func(b *testing.B, n int) func() *exec.Cmd { return on(b, "check", newGrid(n).yaml(100)) }},
		{"combinations", [2]int{100, 1000}, func(b *testing.B, n int) func() *exec.Cmd { return on(b, "check", newGrid(50).yaml(n)) }},
		{"pages", [2]int{40, 400}, func(b *testing.B, n int) func() *exec.Cmd { return build(b, folder(b, manySheets(n)), "sheets.yaml") }},
	} {
		b.Run(c.name, func(b *testing.B) {
			small, large := median(b, 3, c.command(b, c.sizes[0])), median(b, 3, c.command(b, c.sizes[1]))
			large.report(b)
			b.ReportMetric(large.seconds/small.seconds, "times-the-time")
			b.ReportMetric(large.megabytes/small.megabytes, "times-the-memory")
		})
	}
}
