package shell

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/internal/testkit/calculix"
)

func collapseOf(t testing.TB, name, steel string, length float64) (Collapse, Trial) {
	t.Helper()
	if testing.Short() {
		t.Skip("slow")
	}
	sec, err := section.Parse(name, section.Cold)
	require.NoError(t, err)
	c := Collapse{Section: sec, Steel: grade(t, steel), Length: length}
	level := func(section.Fibre) frame.Law { return frame.Law{{Stress: c.Steel.Grade}} }
	return c, Trial{Law: level, Imperfection: frame.Imperfection{BowRatio: 0.001}, Local: c.UsualLocal()}
}

func peakOf(t testing.TB, p *frame.Path) float64 {
	t.Helper()
	require.GreaterOrEqual(t, p.Peak, 0, p.Ending.String())
	return p.Points[p.Peak].Factor
}

// The walls of a square tube are simply supported plates, whose strength is Winter's: EN 1993-1-5 (4.2).
func TestTheWallsOfAStubTubeHaveWintersStrength(t *testing.T) {
	c, trial := collapseOf(t, "SHS 200x200x4", "S355", 600)
	found, err := c.Follow([]Trial{trial}, nil)
	require.NoError(t, err)
	const width = 200 - 4 - 2*6*(1-math.Sqrt2/2) // between the middles of the bends, whose mean radius is 6 mm
	slenderness := width / 4 / (28.4 * math.Sqrt(235.0/355) * 2)
	winter := (slenderness - 0.22) / (slenderness * slenderness) * c.Section.A * 355
	assert.InEpsilon(t, winter, peakOf(t, found.Trials[0].Fine), 0.05)
	assert.InEpsilon(t, peakOf(t, found.Trials[0].Fine), peakOf(t, found.Trials[0].Coarse), 0.05)
}

// A slender tube peaks a little after first yield, which Perry's formula gives.
func TestALongTubePeaksJustAbovePerrysLoad(t *testing.T) {
	c, trial := collapseOf(t, "SHS 100x100x6", "S355", 5000)
	found, err := c.Follow([]Trial{trial}, nil)
	require.NoError(t, err)
	sec := c.Section
	euler, squash, eta := math.Pi*math.Pi*modulus*sec.Iy/25e6, sec.A*355, 5*50*sec.A/sec.Iy
	mean := (squash + (1+eta)*euler) / 2
	assert.InDelta(t, 1.005, peakOf(t, found.Trials[0].Fine)/(mean-math.Sqrt(mean*mean-squash*euler)), 0.025)
	assert.InEpsilon(t, euler, found.Critical, 0.02)
}

// crushingDeck gives CalculiX the same mesh and imperfection, with rigid ends, and shortens it. A bolt ties the
// translations of the two nodes that face each other there.
func crushingDeck(c Collapse, p pressed, shape []Motion, shortening float64) string {
	mesh := &Mesh{Elements: p.model.Elements}
	for n, at := range p.model.Nodes {
		if n < len(shape) {
			at = r3.Add(at, shape[n].Along)
		}
		mesh.Node(at)
	}
	first := mesh.Node(r3.Vec{}) - 1 // the pins are this and the next, counted from one, and then their rotations
	mesh.Node(r3.Vec{})
	var d strings.Builder
	writeMesh(&d, NewModel(mesh, c.Steel.E, poisson), fmt.Sprintf("*PLASTIC\n%g, 0\n%g, 0.5\n", c.Steel.Grade, 1.01*c.Steel.Grade))
	points := len(p.points)
	for end, station := range []int{0, len(p.stations) - 1} {
		fmt.Fprintf(&d, "*NSET, NSET=END%d, GENERATE\n%d, %d\n*RIGID BODY, NSET=END%[1]d, REF NODE=%[4]d, ROT NODE=%[5]d\n",
			end, station*points+1, (station+1)*points, first+end, first+2+end)
	}
	bolts := c.strut().bolts(c.spacing())
	for _, seam := range seams(p.walls) {
		for _, x := range bolts[1 : len(bolts)-1] {
			station, share := locate(p.stations, x)
			row := (station+int(math.Round(share)))*points + 1
			for direction := 1; direction <= 3; direction++ {
				fmt.Fprintf(&d, "*EQUATION\n2\n%d, %d, 1, %d, %[2]d, -1\n", row+p.middle(seam[0]), direction, row+p.middle(seam[1]))
			}
		}
	}
	fmt.Fprintf(&d, "*BOUNDARY\n%d, 1, 3\n%d, 2, 3\n%d, 1\n%d, 1\n", first, first+1, first+2, first+3)
	// With its usual tolerances it stalls short of the peak.
	fmt.Fprintf(&d, "*STEP, NLGEOM, INC=100\n*CONTROLS, PARAMETERS=FIELD\n0.1, 1\n*STATIC\n0.2, 1, 0.002, 0.2\n*BOUNDARY\n%d, 1, 1, %.4f\n", first+1, -shortening)
	return d.String() + "*NODE PRINT, NSET=END0, TOTALS=ONLY\nRF\n*END STEP\n"
}

// beside follows a trial on the coarse mesh, and gives its peak and the deck of the same analysis.
func beside(t testing.TB, c Collapse, trial Trial) (peak float64, deck string) {
	w := &collapsing{Collapse: c, coarse: c.pressed(1), total: 1}
	require.NoError(t, w.buckle([]Trial{trial}))
	signs := senses{1, 1, 1}
	crushed, path, err := w.trace(w.coarse, trial, signs)
	require.NoError(t, err)
	pins := crushed.top.moved[len(crushed.top.moved)-2:]
	return peakOf(t, path), crushingDeck(c, w.coarse, w.imperfect(w.coarse, trial, signs), 1.02*(pins[0].Along.X-pins[1].Along.X))
}

func greatestReaction(tables calculix.Tables) (most float64) {
	for _, row := range tables["total"] {
		most = max(most, row[0])
	}
	return most
}

func TestABoltedPolygonCollapsesAsInCalculiX(t *testing.T) {
	c, trial := collapseOf(t, "Pol 200x6 @70", "S355", 1500)
	sec, err := section.SemiClosedPolygon(section.Polygon{Plates: 3, D: 160, T: 4, Radius: 4, LipRadius: 4, Lip: 22, Seams: section.Seams{Spacing: 150}})
	require.NoError(t, err)
	c.Section = sec
	trial.Local, trial.Imperfection.BowRatio = c.UsualLocal(), 1.0/150
	peak, deck := beside(t, c, trial)
	assert.Less(t, peak, 0.85*sec.A*355, "it bends, and does not just squash")
	tables := calculix.Run(t, deck)
	theirs, steps := greatestReaction(tables), tables["total"]
	assert.Greater(t, steps[len(steps)-2][0], 0.995*theirs, "its load has stopped rising")
	t.Logf("peaks: ours %.0f kN, CalculiX %.0f kN", peak/1e3, theirs/1e3)
	assert.InEpsilon(t, theirs, peak, 0.05)
}

// BenchmarkCollapseBesideCalculiX follows the thesis's chord to its peak on one mesh, in both programs.
func BenchmarkCollapseBesideCalculiX(b *testing.B) {
	c, trial := collapseOf(b, "Pol 200x6 @250", "S650", 4000)
	began := time.Now()
	_, deck := beside(b, c, trial)
	ours := time.Since(began)
	began = time.Now()
	_, _ = calculix.Job(b, deck).CombinedOutput() // it may stop at the peak, beyond which the path snaps back
	b.ReportMetric(ours.Seconds(), "s")
	b.ReportMetric(time.Since(began).Seconds(), "s-CalculiX")
}
