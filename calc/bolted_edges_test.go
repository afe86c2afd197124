package calc_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/internal/testkit/trial"
)

func alone(keys string) string { return trial.Text("id: j, steel: S, " + keys) }

// graded gives steel S another yield strength.
func graded(project, fy string) string {
	return strings.Replace(project, "fy: 275, fu: 430", "fy: "+fy+", fu: 800", 1)
}

const (
	edgeBolts = `bolts: {size: M16, class: "8.8"}, grid: {along: 2}`
	onBeam    = "type: gusset, plate: 12, weld: 5, chord: {section: HEB 200, N: 0}, members: [{N: 1, "
)

func TestLimitsOfBoltsAndWeldsOnBothSides(t *testing.T) {
	const group = `type: bolt-group, grid: {along: 2, p1: 60}, plate: {t: 10, e1: 40, e2: 40}, N: 1, bolts: {size: M16, `
	welded := alone(onBeam + "section: FL 100x10, angle: 90, weld: 4, length: %[1]v}]")
	run := "type: weld-group, t: 10, runs: [[[0, 0], [100, 0]], [[0, 50], [100, 50]]], Vx: 1, weld: {throat: 5, filler: %[1]v}"
	trial.Edges(t,
		edge(alone(group+`class: "8.8", category: C, mu: %[1]v}`), 0.7, 0.71, "is not credible"),
		edge(alone(group+`category: C, class: "%[1]v"}`), 8.8, 6.8, "cannot be preloaded"),
		edge(graded(alone(group+`class: "8.8"}`), "%[1]v"), 700, 701, "to S700 and no further"),
		edge(graded(alone(group+`class: "8.8", holes: oversized}`), "%[1]v"), 460, 461, "oversized holes are only for category C"),
		edge(graded(alone(onBeam+"section: L 80x80x8, angle: 90, "+edgeBolts+"}]"), "%[1]v"), 460, 461, "does not apply above S460"),
		edge(graded(welded, "500"), 200, 201, "to 50 times their throat"),
		edge(welded, 3599, 3601, "there is no resistance"), // beta_Lw is 1.2 - 0.2 L / (150 a)
		edge(alone(run), 430, 429, "the filler is weaker"),
		edge(alone(onBeam+"section: FL 100x7, angle: 90, length: 100, weld: %[1]v}]"), 5, 5.05, "use a smaller throat"),
	)
	// 3.8(1): a joint is long from 15 diameters, and loses a quarter at 65.
	for length, factor := range map[float64]float64{240: 1, 248: 0.9975, 1032: 0.7525, 1040: 0.75, 1100: 0.75} {
		r := trial.Lone(t, fmt.Sprintf(`id: j, type: bolt-group, steel: S, bolts: {size: M16, class: "8.8"}, grid: {along: 2, p1: %g}, plate: {t: 10, e1: 40, e2: 40}, N: 1`, length))
		assert.InEpsilon(t, factor*2*0.6*800*157/1.25, r.Rule("j", "bolt-shear").Resistance, 1e-6, length)
	}
}

func TestLimitsOfGussetsOnBothSides(t *testing.T) {
	const flat = "section: FL 80x10, " + edgeBolts
	lapped := "type: gusset, plate: 12, chord: {section: FL 100x10, N: 0, fastening: {" + edgeBolts + "}}, members: [{N: 1, " + flat + ", angle: %[1]v}]"
	apex := "type: gusset, plate: 12, members: [{" + flat + ", angle: 0, N: 100, M: 1}, {" + flat + ", angle: 180, "
	const pin = "type: pin, inner: 15, outer: 8, N: 1, pin: {d: 20, hole: %[1]v}"
	trial.Edges(t,
		edge(alone(onBeam+flat+", angle: %[1]v}]"), 15, 14.9, "between 15 and 165 degrees"),
		edge(alone(onBeam+flat+", angle: %[1]v}]"), 165, 165.1, "between 15 and 165 degrees"),
		edge(alone("type: gusset, lies: across, plate: 10, weld: 5, chord: {section: SHS 120x120x8, N: 0}, members: [{N: 1, "+flat+", angle: %[1]v}]"), 45.1, 44.9, "past the welded edge"),
		edge(alone(lapped), 5, 4.9, "within 5 degrees"),
		edge(alone(apex+"M: -1, N: %[1]v}]"), 95.1, 94.9, "not in balance"),
		edge(alone(apex+"N: 100, M: %[1]v}]"), -0.951, -0.949, "not in balance"),
		edge(alone(onBeam+"section: 2L 80x80x8 gap %[1]v, angle: 90, "+edgeBolts+"}]"), 12, 11.9, "does not fit"),
		edge(alone(onBeam+"section: 2L 80x80x8 gap %[1]v, angle: 90, "+edgeBolts+"}]"), 13, 13.1, "does not fit"),
		edge(alone(pin), 24, 24.1, "does not fit a hole"),
		edge(alone(pin), 20, 19.9, "does not fit a hole"),
		edge(alone(onBeam+"section: CHS 40x4, angle: 90, end: {type: slotted, t: %[1]v, weld: 4}, "+edgeBolts+"}]"), 22, 22.1, "leaves too little"),
		edge(alone("type: plate-on-tube, weld: 5, plate: {t: 10, length: 200}, N: 1, chord: {section: RHS %[1]vx100x8, on_side: true, N: 0}"), 200, 201, "lies outside 0.5 to 2"),
		edge(graded(alone("type: plate-on-tube, weld: 5, plate: {t: 10, length: 200}, N: 1, chord: {section: RHS %[1]vx100x5, N: -1}"), "355"), 169.5, 169.7, "class 1 or 2"),
		edge(graded(alone("type: plate-on-tube, weld: 5, plate: {t: 10, length: 200}, N: 1, chord: {section: CHS %[1]vx4, N: -1}"), "355"), 185.3, 185.5, "class 1 or 2"),
	)
}

// arm is a cantilever of 1 m from the fixed middle of a chord, with a load at its tip. The arm leaves it upwards.
func arm(chord, section, tip, load, joint string) string {
	return "kingpost: 1\n" + trial.Steel + `
nodes: {A: [0, 0, 0], B: [2, 0, 0], C: [4, 0, 0], P: ` + tip + `}
defaults: {steel: S, section: ` + chord + `, ends: rigid}
members: {AB: {from: A, to: B}, BC: {from: B, to: C}, arm: {from: B, to: P, section: ` + section + `}}
supports: {B: fixed, A: fixed, C: fixed}
loads: {F: {nodal: [{nodes: P, ` + load + `}]}}
combinations: {ULS: {factors: {F: 1}}}
joints: [{` + joint + "}]\n"
}

func TestForcesThatLeaveTheRulesCountFromATwentieth(t *testing.T) {
	const up, direct = "[2, 0, 1]", "type: plate-on-tube, members: arm"
	// The plate under a flat of 80 mm carries 80 x 12^2 / 4 x 275 = 792 Nm out of its plane. The pin's has 70 x 15^2 / 4 x 275 = 1083 Nm.
	// Under the RHS the X row is the weaker, and 0.5 b_1 N_1,Rd is 60 x 275 x 8^2 x 5 / (1 - 0.81 x 0.6) x 1.2 = 12.33 kNm.
	trial.Edges(t,
		edge(arm("HEB 200", "FL 80x10", up, "mx: %[1]v", "type: gusset, steel: S, plate: 12, weld: 5, members: [{"+edgeBolts+"}]"), 0.0395, 0.0397, "out of its plane"),
		edge(arm("HEB 200", "FL 80x10", up, "mx: %[1]v", "type: pin, steel: S, members: arm, nodes: B, pin: 20, inner: 15, outer: 8"), 0.054, 0.0543, "out of their plane"),
		edge(arm("CHS 200x8", "RHS 160x120x6", up, "mz: %[1]v", direct), 0.615, 0.617, "is twisted"),
		edge(arm("CHS 200x8", "RHS 160x120x6", "[%[1]v, 0, 1]", "fz: 1", direct), 2.087, 2.088, "within 5 degrees"),
		edge(arm("CHS 200x8", "FL 80x10", "[%[1]v, 0, 1]", "fz: 0.01", direct+", weld: 5"), 5.73, 5.74, "at 15 degrees or more"),
		edge(arm("SHS 200x200x8", "SHS 100x100x5, rotate: %[1]v", up, "fz: 1", "type: hollow-joint"), 4.9, 5.1, "turned about its axis"),
		edge(arm("SHS 200x200x8", "CHS 100x5", "[2, %[1]v, 1]", "fz: 0.01", "type: hollow-joint"), 0.0349, 0.035, "out of square"),
	)
	beam := trial.Section(t, "HEB 200")
	twist := 0.05 * beam.Wt * 275 / math.Sqrt(3) / 1e6
	trial.Edges(t, edge(alone(`type: splice, section: HEB 200, N: 1, T: %[1]v, web: {bolts: {size: M16, class: "8.8"}, grid: {along: 2, across: 2, p1: 60, p2: 60}, `+
		`e1: 35, cover: {t: 8, e2: 30}}, flange: {bolts: {size: M20, class: "8.8"}, grid: {along: 2, p1: 70, p2: 120}, e1: 40, cover: {t: 15}}`), 0.99*twist, 1.01*twist, "tors"))
}

func TestLimitsOfBasesAndBattensOnBothSides(t *testing.T) {
	const base = `type: column-base, section: HEB 200, plate: 25, weld: 6, N: -100, `
	const anchors = `anchors: {size: M20, class: "8.8"}, `
	const packed = `type: battens, length: 3, battens: 3, N: -10, weld: 4, section: 2L 80x80x8 gap %[1]v`
	trial.Edges(t,
		edge(alone(base+anchors+"concrete: %[1]v"), 12, 11.9, "from 12 to 90"),
		edge(alone(base+anchors+"concrete: %[1]v"), 90, 90.1, "from 12 to 90"),
		edge(alone(base+anchors+"concrete: 30, alpha_cc: %[1]v"), 0.8, 0.79, "between 0.8 and 1"),
		edge(alone(base+anchors+"concrete: 30, alpha_cc: %[1]v"), 1, 1.01, "between 0.8 and 1"),
		edge(alone(strings.Replace(base, "N: -100", "N: 0, Vz: 1", 1)+`concrete: 30, anchors: {size: M20, class: "%[1]v"}`), 8.8, 10.9, "take no shear"),
		edge(alone(strings.Replace(base, "HEB 200", "SHS 200x200x8", 1)+`concrete: 30, anchors: {size: M20, class: "8.8", gauge: %[1]v}`), 52.8, 52.7, "too near"),
		edge(alone(strings.Replace(base, "HEB 200", "SHS 200x200x8", 1)+`concrete: 30, anchors: {size: M20, class: "8.8", gauge: %[1]v}`), 200, 201, "beyond the sides"),
		edge(alone(packed), 30, 30.1, "up to 30 mm"),
	)
}

func TestLimitsOfASupportOnBothSides(t *testing.T) {
	text, err := os.ReadFile("../projects/support-joint.yaml")
	require.NoError(t, err)
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(string(text)) }
	trial.Edges(t,
		edge(with("angle: 87.12", "angle: %[1]v", "  gap: -20", "  gap: 20", "height: 280", "height: 400"), 60, 59.9, "60 to 120 degrees"),
		edge(with("angle: 87.12", "angle: %[1]v", "  gap: -20", "  gap: 20", "height: 280", "height: 700"), 120, 120.1, "60 to 120 degrees"),
		edge(with("length: 180}", "length: %[1]v}", "run_out: 10", "run_out: 0", "brace: 213.9", "brace: 100"), 82.5, 82.4, "shorter than the depth"),
		edge(with("gauge: 100", "gauge: %[1]v"), 127.2, 127.3, "nearer to an edge"),
		edge(with("pitch: 210", "pitch: %[1]v"), 227.2, 227.3, "nearer to an edge"),
	)
	// AISC 360 Table D3.1: a round tube has no shear lag from 1.3 diameters, and below that U is 1 - D / (pi l).
	net := 0.9 * (math.Pi*(82.5-3.6)*3.6 - 2*12*3.6) * 510 / 1.25
	for length, lag := range map[float64]float64{107.3: 1, 107.2: 1 - 82.5/math.Pi/107.2} {
		r := trial.Run(t, with("length: 180}", fmt.Sprintf("length: %g}", length), "run_out: 10", "run_out: 0"))
		r.Resists("support/2", "Fracture of the slotted tube", lag*net)
	}
}

func TestClause6210AStemLosesStrengthFromHalfItsShear(t *testing.T) {
	tee := trial.Section(t, "1/2 IPE 600")
	shear := 12 * (300 - 9.5) * 275 / math.Sqrt(3)
	for share, want := range map[float64]float64{0.49: 0.49, 0.51: 0.8 + 0.02*0.02} {
		r := trial.Lone(t, fmt.Sprintf("id: j, type: gusset, steel: S, chord: {section: 1/2 IPE 600, N: %g}, members: [{section: FL 100x20, angle: 90, N: %g, weld: 8, length: 150}]",
			0.8*tee.A*275/1e3, share*shear/1e3))
		r.Uses("j/chord", "chord-shear", want)
	}
}
