package bench

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func testdata(b *testing.B, name string) string {
	b.Helper()
	text, err := os.ReadFile(name)
	require.NoError(b, err)
	return string(text)
}

func checkBesideRelease(b *testing.B, runs int, project string) usage {
	b.Helper()
	now, _ := besideRelease(b, runs, folder(b, map[string]string{"p.yaml": project}), words("check", "p.yaml"))
	return now
}

// BenchmarkCheckHall is a hall with solar panels, plant and a drift: 45 members and 24 joints in 2,185 combinations.
func BenchmarkCheckHall(b *testing.B) { checkBesideRelease(b, 7, testdata(b, "testdata/hall.yaml")) }

// BenchmarkCheckReleasedRoof is the 36 m roof as the release had it, so that both programs can read it.
func BenchmarkCheckReleasedRoof(b *testing.B) {
	checkBesideRelease(b, 15, testdata(b, "../compatibility/testdata/format1/large-span-roof.yaml"))
}

// crossBraced is a girder of 641 members over ten spans. Its nine imposed cases give 12,281 combinations, and a tenth
// would pass the limit.
func crossBraced(tensionOnly bool) string {
	var t strings.Builder
	fmt.Fprintf(&t, `kingpost: 1
truss: {type: x, span: 240, panels: 160, depth: 1.5}
defaults: {steel: S355, section: SHS 100x100x5}
groups: {diagonal: {tension_only: %t}}
restraints: all
supports:
  B0: pinned
`, tensionOnly)
	for node := 16; node <= 160; node += 16 {
		fmt.Fprintf(&t, "  B%d: roller\n", node)
	}
	t.WriteString(`loads:
  G: {action: permanent, self_weight: true, nodal: [{nodes: top-inner, fz: -2}]}
  S: {action: snow, nodal: [{nodes: top-inner, fz: -2}]}
  W: {action: wind, nodal: [{nodes: top-inner, fz: 3}]}
`)
	for i := range 9 {
		fmt.Fprintf(&t, "  Q%d: {action: imposed-B, nodal: [{nodes: B%d, fz: -%d}]}\n", i, i+1, i%7+1)
	}
	return t.String()
}

// BenchmarkCheckTies sets a girder whose diagonals go slack against the same with struts.
func BenchmarkCheckTies(b *testing.B) {
	var struts usage
	b.Run("struts", func(b *testing.B) { struts = checkBesideRelease(b, 1, crossBraced(false)) })
	b.Run("ties", func(b *testing.B) {
		ties := checkBesideRelease(b, 1, crossBraced(true))
		b.ReportMetric(ties.seconds/struts.seconds, "time/struts")
		b.ReportMetric(ties.megabytes/struts.megabytes, "memory/struts")
	})
}
