package bench

import (
	"encoding/json"
	"fmt"
	"math"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/internal/testkit/calculix"
)

// collapsingGrid is a grid of tubes under its own weight and 2 kN on each inner node of its top layer.
func collapsingGrid(b *testing.B, bays int) (dir string) {
	return folder(b, map[string]string{"p.yaml": fmt.Sprintf(`kingpost: 1
truss: {type: grid, span: %d, width: %[1]d, panels: %d, depth: 1.5}
defaults: {steel: S355, section: CHS 114.3x5}
loads:
  G: {action: permanent, self_weight: true, nodal: [{nodes: top-inner, fz: -2}]}
studies: [{id: a, type: nonlinear, case: G}]
`, 2*bays, bays)})
}

func BenchmarkNonlinearGridOf200Bars(b *testing.B) {
	besideRelease(b, 3, collapsingGrid(b, 5), words("check", "p.yaml"))
}

// The release finds no peak for this grid. CalculiX has the lighter job: one straight element for each bar, where we
// have eight bowed ones, and only the rising part of the path.
func BenchmarkNonlinearGridOf5832Bars(b *testing.B) {
	const bays = 27
	dir := collapsingGrid(b, bays)
	var found struct {
		Studies map[string]struct {
			Factor       float64 `json:"peak_factor"`
			Displacement float64 `json:"peak_displacement"`
		}
	}
	ours := measure(b, kingpost(b, dir, "check", "p.yaml"))
	ours.report(b)
	text, err := kingpost(b, dir, "analyse", "p.yaml", "--json").Output()
	require.NoError(b, err)
	require.NoError(b, json.Unmarshal(text, &found))
	peak := found.Studies["a"]

	job := calculix.Job(b, newGrid(bays).risingDeck(peak.Factor))
	peer := median(b, 1, func() *exec.Cmd { return job })
	b.ReportMetric(peer.seconds, "s-CalculiX")
	b.ReportMetric(ours.seconds*ours.cores/(peer.seconds*peer.cores), "cpu/CalculiX")
	steps := calculix.Read(b, job)["displacements"]
	require.Len(b, steps, risingSteps)
	assert.InEpsilon(b, steps[risingSteps-1][3], peak.Displacement, 0.05, "both have come the same way")
}

const risingSteps = 20

// risingDeck takes the grid of collapsingGrid to a load factor, with large displacements and yielding.
func (g *grid) risingDeck(factor float64) string {
	const area, weight = math.Pi * (114.3 - 5) * 5, 77e-6 // mm2 and N/mm3
	var t strings.Builder
	t.WriteString("*NODE\n")
	for i, at := range g.nodes {
		fmt.Fprintf(&t, "%d, %g, %g, %g\n", i+1, 1e3*at[0], 1e3*at[1], 1e3*at[2])
	}
	t.WriteString("*ELEMENT, TYPE=T3D2, ELSET=BARS\n")
	loads := make([]float64, len(g.nodes)+1)
	for i, bar := range g.bars {
		fmt.Fprintf(&t, "%d, %d, %d\n", i+1, bar[0], bar[1])
		from, to := g.nodes[bar[0]-1], g.nodes[bar[1]-1]
		half := 500 * math.Hypot(math.Hypot(to[0]-from[0], to[1]-from[1]), to[2]-from[2]) * area * weight
		loads[bar[0]], loads[bar[1]] = loads[bar[0]]+half, loads[bar[1]]+half
	}
	for _, n := range g.loaded(0) {
		loads[n] += 2000
	}
	fmt.Fprintf(&t, "*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0.3\n*PLASTIC\n355, 0\n356, 0.2\n*SOLID SECTION, ELSET=BARS, MATERIAL=STEEL\n%.3f\n", area)
	fmt.Fprintf(&t, "*NSET, NSET=MIDDLE\n%d\n*BOUNDARY\n1, 1, 2\n%d, 2\n", (g.bays+1)*(g.bays+1)+g.bays*g.bays/2+1, g.bays*(g.bays+1)+1)
	for _, n := range g.held {
		fmt.Fprintf(&t, "%d, 3\n", n)
	}
	fmt.Fprintf(&t, "*STEP, NLGEOM\n*STATIC, DIRECT\n%g, 1\n*CLOAD\n", 1.0/risingSteps)
	for n, force := range loads[1:] {
		fmt.Fprintf(&t, "%d, 3, %.3f\n", n+1, -factor*force)
	}
	return t.String() + "*NODE PRINT, NSET=MIDDLE\nU\n*END STEP\n"
}
