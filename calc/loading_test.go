package calc_test

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

// loadsFile reads a project of testdata/loads, with pairs of old and new text replaced.
func loadsFile(t *testing.T, name string, changes ...string) string {
	text, err := os.ReadFile("testdata/loads/" + name + ".yaml")
	require.NoError(t, err)
	return strings.NewReplacer(changes...).Replace(string(text))
}

// analysedOnly runs a project as far as its forces.
func analysedOnly(t *testing.T, text string) *calc.Results {
	p, err := testkit.Read(text)
	require.NoError(t, err)
	r, err := calc.Settings{AnalysisOnly: true}.Run(p)
	require.NoError(t, err)
	return r
}

func underLoad(t *testing.T, s *calc.StructureResults, name string) *frame.Response {
	require.NotNil(t, s.Factors(name), name)
	r, err := s.Analysis.Combine(s.Factors(name))
	require.NoError(t, err)
	return r
}

func memberCalled(s *calc.StructureResults, name string) int {
	return slices.IndexFunc(s.Model.Members, func(m model.Member) bool { return m.Name == name })
}

// liftAt is the upward reaction at a node, in kN.
func liftAt(r *frame.Response, name string) float64 {
	return r.Reaction(slices.IndexFunc(r.Model().Nodes, func(n model.Node) bool { return n.Name == name }))[model.Z] / 1e3
}

// ultimateRange gives the least and greatest forces of a member in the ultimate combinations.
func ultimateRange(s *calc.StructureResults, member string) (least, greatest frame.Forces) {
	uls, _ := s.Limit(action.ULS)
	for _, k := range uls {
		low, high := s.Responses[k].Member(memberCalled(s, member)).Range()
		least.N, least.My, least.Vz = min(least.N, low.N), min(least.My, low.My), min(least.Vz, low.Vz)
		greatest.N, greatest.My, greatest.Vz = max(greatest.N, high.N), max(greatest.My, high.My), max(greatest.Vz, high.Vz)
	}
	return least, greatest
}

// loadDoubts lists the checks of the loads that are not verified, as "subject check".
func loadDoubts(r *calc.Results) (doubts []string) {
	for _, s := range r.Structures {
		for _, c := range s.Actions {
			for _, check := range c.Checks {
				doubts = append(doubts, check.Subject+" "+check.Name)
			}
		}
	}
	return doubts
}

func gapsOfLoads(r *calc.Results) (names []string) {
	for _, s := range r.Structures {
		for _, g := range s.Gaps {
			names = append(names, g.Name)
		}
	}
	return names
}

// With one of two equal spans loaded, that span sags by 0.00915 w L^4 / EI, against 0.00542 with both.
func TestTheRoofsImposedLoadIsTakenSpanBySpan(t *testing.T) {
	r := testkit.Run(t, loadsFile(t, "pattern"))
	s := r.Structure("")
	sag := 0.009151 * 10 * math.Pow(6000, 4) / (210e3 * s.Model.Members[0].Section.Iy)
	assert.InEpsilon(t, sag/8, sheet.Worst(s.Service[0].Checks).Utilisation, 2e-3)
	assert.Equal(t, sheet.Fail, r.Status())
}

const threeSpans = `kingpost: 1
defaults: {section: IPE 200, steel: S355, ends: rigid}
nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0]}
members: {AB: {from: A, to: B}, BC: {from: B, to: C}, CD: {from: C, to: D}}
supports: {A: pinned, B: roller, C: roller, D: roller}
loads: {Q: {action: imposed-B, self_weight: false, distributed: {members: all, wz: -10}}}
`

// Three equal spans have 0.101, 0.075 and -0.117 w L^2 at worst, against 0.080, 0.025 and -0.100 under the whole load.
func TestATypedImposedLoadIsPatternedOrElseIsAGap(t *testing.T) {
	with := func(key string) string { return strings.Replace(threeSpans, "Q: {", "Q: {"+key+", ", 1) }
	assert.Contains(t, gapsOfLoads(analysedOnly(t, with("source: crowd"))), "pattern")
	whole := analysedOnly(t, with("pattern: false"))
	assert.NotContains(t, gapsOfLoads(whole), "pattern")
	assert.Len(t, whole.Structure("").Cases, 1)
	assert.Len(t, analysedOnly(t, strings.Replace(threeSpans, "members: all", "members: BC", 1)).Structure("").Cases, 1)

	const twoWays = `kingpost: 1
defaults: {section: SHS 100x100x5, steel: S355}
truss: {type: grid, span: 8, width: 8, panels: 4, depth: 1}
supports: {T0_0: pinned, T4_0: roller, T0_4: [z], T4_4: [z], T2_2: [z]}
loads: {Q: {action: imposed-B, pattern: true, nodal: {nodes: top, fz: -1}}}`
	assert.Contains(t, gapsOfLoads(analysedOnly(t, twoWays)), "pattern", "it is asked for, and cannot be done")

	// Each case triples the combinations, so the fourth is one too many.
	four := strings.Replace(threeSpans, "{Q: {", "{Q2: &q {", 1)
	four = strings.Replace(four, "}}}\n", "}}, Q3: *q, Q4: *q, Q5: *q}\n", 1) + "combinations: {U: {factors: {Q2: 1, Q3: 1, Q4: 1, Q5: 1}}}"
	gaps := analysedOnly(t, four).Structure("").Gaps
	require.Len(t, gaps, 1)
	assert.Equal(t, []string{"Q5"}, gaps[0].Subjects)

	for _, project := range []string{threeSpans, with("pattern: true"), threeSpans + "combinations: {U: {factors: {Q: 1.5}}}"} {
		r := analysedOnly(t, project)
		hogging, end := ultimateRange(r.Structure(""), "AB")
		_, middle := ultimateRange(r.Structure(""), "BC")
		const unit = 1.5 * 10 * 16e6
		assert.InDeltaSlice(t, []float64{0.10125, 0.075, -7.0 / 60}, []float64{end.My / unit, middle.My / unit, hogging.My / unit}, 1e-6)
		assert.NotContains(t, gapsOfLoads(r), "pattern")
		assert.Empty(t, loadDoubts(r))
	}
}

func TestTheConcentratedLoadIsTriedOnEveryPanel(t *testing.T) {
	r := testkit.Run(t, loadsFile(t, "qk-position"))
	s := r.Structure("")
	weight := s.Model.Mass(memberCalled(s, "T2-T3")) * model.Gravity / 3000
	for _, panel := range []string{"T0-T1", "T2-T3", "T4-T5"} {
		_, greatest := ultimateRange(s, panel)
		assert.InEpsilon(t, 1.35*(5+weight)*9e6/8+1.5*20e3*3000/4, greatest.My, 1e-6, panel)
	}
	assert.Equal(t, sheet.Fail, r.Status())
}

func TestACantileverTakesTheConcentratedLoadAtItsTip(t *testing.T) {
	s := analysedOnly(t, `kingpost: 1
roof: {width: 7, length: 20, imposed: F}
spacing: 1
roof_load: {members: all, direct: true}
defaults: {section: IPE 200, steel: S355, ends: rigid}
nodes: {A: [0, 0], B: [5, 0], C: [7, 0]}
members: {AB: {from: A, to: B}, BC: {from: B, to: C}}
supports: {A: pinned, B: roller}`).Structure("")
	least, _ := ultimateRange(s, "BC")
	assert.InEpsilon(t, -1.5*20e3*2000-1.35*s.Model.Mass(1)*model.Gravity*1000, least.My, 1e-6)
}

func TestTheConcentratedLoadReachesATrussThroughItsPurlins(t *testing.T) {
	text := loadsFile(t, "qk-position", ", direct: true", "", "imposed: F", "imposed: G", "Deck: 2.5", "Deck: 0")
	s := analysedOnly(t, text).Structure("")
	least, _ := ultimateRange(s, "T3-B3")
	assert.InEpsilon(t, -1.5*90e3, least.N, 0.02, "the middle post carries only what stands on it")
}

func TestAStructureThatTheRoofNeverReachesIsNotVerified(t *testing.T) {
	r := testkit.Run(t, loadsFile(t, "no-carries"))
	assert.Equal(t, []string{"main load-path"}, loadDoubts(r))
	assert.Equal(t, sheet.NotVerified, r.Status())
	assert.Empty(t, loadDoubts(analysedOnly(t, loadsFile(t, "no-carries")+"    roof_load: none")))

	carried := analysedOnly(t, loadsFile(t, "no-carries")+"    carries: {structure: purlin, nodes: top}")
	assert.Empty(t, loadDoubts(carried))
	assert.InDelta(t, 0.8*1.2*12*5/2, liftAt(underLoad(t, carried.Structure("main"), "S1"), "B0"), 1e-9)
}

func TestTakingTheWallsDoesNotExcuseAStructureFromTheRoof(t *testing.T) {
	windy := loadsFile(t, "no-carries", "snow: 1.2", "wind: {qp: 1}")
	for _, walls := range []string{"{nodes: T0, wall: left, direction: x}", "[T0-B0, T6-B6]"} {
		assert.Equal(t, []string{"main load-path"}, loadDoubts(analysedOnly(t, windy+"    spacing: 5\n    wall_load: "+walls)))
	}
	lone := analysedOnly(t, loadsFile(t, "services")+"wall_load: {nodes: T0, wall: left, direction: x}")
	assert.Greater(t, liftAt(underLoad(t, lone.Structure(""), "G"), "B0"), 0.4*16*5/2)
}

func TestLoadThatIsLostBetweenStructuresIsNoticed(t *testing.T) {
	p, err := testkit.Read(loadsFile(t, "spacing"))
	require.NoError(t, err)
	_, err = calc.Run(p)
	assert.ErrorContains(t, err, "purlin is 6 m long, but the structures that carry it are 8 m apart")

	agreeing := analysedOnly(t, loadsFile(t, "spacing", "B: [6,0]", "B: [8,0]"))
	assert.InDelta(t, 0.8*12*8/2, liftAt(underLoad(t, agreeing.Structure("main"), "S1"), "B0"), 1e-9)
	for _, change := range [][]string{{"nodes: top}", "nodes: top, supports: A}"}, {"width: 12", "width: 17"}} {
		r := analysedOnly(t, loadsFile(t, "spacing", append(change, "spacing: 8", "spacing: 6")...))
		assert.Equal(t, []string{"main load-path"}, loadDoubts(r), change[1])
	}
}

func TestAnOverhangOfAnyWidthReachesTheSupports(t *testing.T) {
	for name, width := range map[string]float64{"overhang-15.9": 15.9, "overhang-16.1": 16.1} {
		r := analysedOnly(t, loadsFile(t, name))
		assert.InDelta(t, 0.8*width*5/2, liftAt(underLoad(t, r.Structure(""), "S1"), "B0"), 1e-9)
		assert.ErrorContains(t, r.Project.Warnings, "as an overhang")
	}
}

func TestALayerThatMayBeAbsentDoesNotResistUplift(t *testing.T) {
	chord := func(text string) (least, greatest frame.Forces) {
		return ultimateRange(analysedOnly(t, text).Structure(""), "B2-B3")
	}
	uplift, _ := chord(loadsFile(t, "services-absent"))
	lessUplift, gravity := chord(loadsFile(t, "services"))
	least, greatest := chord(loadsFile(t, "services", "Services: 0.15", "Services: {weight: 0.15, may_be_absent: true}"))
	assert.InDeltaSlice(t, []float64{uplift.N, gravity.N}, []float64{least.N, greatest.N}, 1e-3)
	assert.Less(t, least.N, 1.1*lessUplift.N)
}

// The truss at the gable has half the weight of the next, and over a narrow strip of zone G more than half the suction.
func TestTheLighterCopyAtTheEdgeIsVerifiedForUplift(t *testing.T) {
	const hall = `kingpost: 1
roof: {width: 16, length: 48, height: 8, build_up: {Roof: 1.2}, wind: {qp: 1}}
spacing: 6
truss: {type: pratt, span: 16, panels: 8, depth: 1.5}
defaults: {section: SHS 60x60x3, steel: S355}
restraints: all
`
	anywhere, _ := ultimateRange(analysedOnly(t, hall).Structure(""), "B3-B4")
	edge, _ := ultimateRange(analysedOnly(t, hall+"position: 0").Structure(""), "B3-B4")
	next, _ := ultimateRange(analysedOnly(t, hall+"position: 6").Structure(""), "B3-B4")
	require.Less(t, edge.N, next.N-10e3)
	assert.InDelta(t, edge.N, anywhere.N, 1e-3)
}

func TestColumnsNeedTheWindOnTheirWalls(t *testing.T) {
	bay := loadsFile(t, "columns-no-wall-wind")
	bare := analysedOnly(t, bay)
	assert.Equal(t, []string{"structure wall-wind"}, loadDoubts(bare))
	assert.Contains(t, gapsOfLoads(bare), "walls")
	assert.Equal(t, []string{"structure wall-wind"}, loadDoubts(analysedOnly(t, bay+"wall_load: [C0, T0-B0]")))
	assert.Empty(t, loadDoubts(analysedOnly(t, bay+"wall_load: none")))

	// At 8.7 m in terrain III, ln(z / z_0) = 3.367 and q_p = 0.5831 kN/m2. With h/d = 0.435, D is 0.7247 and E -0.3493.
	r := analysedOnly(t, bay+"wall_load: column")
	assert.Empty(t, loadDoubts(r))
	s := r.Structure("")
	w1 := s.Cases[slices.IndexFunc(s.Cases, func(c model.LoadCase) bool { return c.Name == "W1" })]
	lines := map[string]float64{}
	for _, l := range w1.Distributed {
		lines[s.Model.Members[l.Member].Name] = l.Load[0]
	}
	windward, leeward := 0.5831*6*(0.7247-0.2), 0.5831*6*(0.3493+0.2)
	assert.InDeltaMapValues(t, map[string]float64{"C0": windward, "T0-B0": windward, "C1": leeward, "T10-B10": leeward}, lines, 2e-3)
}

func TestWallWindThatIsTypedAnswersTheDoubt(t *testing.T) {
	bay := loadsFile(t, "columns-no-wall-wind") + "loads:\n"
	const onColumns = ": {distributed: {members: column, wx: 2}}\n"
	for _, name := range strings.Fields("W1 W2 W3 W4 W5 W6 W7 W8 W9 W10 W11 W12 W13 W14 W15") {
		bay += "  " + name + onColumns
	}
	assert.Equal(t, []string{"structure wall-wind"}, loadDoubts(analysedOnly(t, bay)), "W16 has none")
	bay += "  W16" + onColumns
	assert.Empty(t, loadDoubts(analysedOnly(t, bay)))
}

func TestATypedCaseThatNeverActsWithTheRoofsIsWarnedOf(t *testing.T) {
	p, err := testkit.Read(loadsFile(t, "wall-wind"))
	require.NoError(t, err)
	assert.ErrorContains(t, p.Warnings, "7:9: load case WALL never acts with the roof's wind")
	assert.ErrorContains(t, p.Warnings, "wall_load")
}

func TestATypedDriftClosesItsGap(t *testing.T) {
	roof := loadsFile(t, "overhang-15.9")
	assert.Contains(t, gapsOfLoads(analysedOnly(t, roof)), "drifts")
	assert.NotContains(t, gapsOfLoads(analysedOnly(t, roof+"loads: {S1: {area: {members: top, pz: -1, between: [0, 3]}}}")), "drifts")
	assert.NotContains(t, gapsOfLoads(analysedOnly(t, strings.Replace(roof, "height: 6", "height: 6, parapet: 1", 1))), "drifts")
}

func TestALoadInNoUltimateCombinationIsNotVerified(t *testing.T) {
	for _, name := range []string{"sls-only", "no-combination"} {
		r := testkit.Run(t, loadsFile(t, name))
		assert.Equal(t, []string{"structure/S load-combination"}, loadDoubts(r))
		assert.Equal(t, sheet.NotVerified, r.Status())
	}
	assert.Empty(t, loadDoubts(analysedOnly(t, loadsFile(t, "sls-only", "action: snow", "action: snow, service_only: true"))))
}

// q_d = 4 x 900 x 8 x (0.7906 x 48 + 24) / 24000^2. The end panel's shear is that of 10 m, and its diagonal is at 5 in 6.403.
func TestTheStabilisingForceIsAppliedInFull(t *testing.T) {
	for _, name := range []string{"stab-inner", "stab-shuffled"} {
		s := analysedOnly(t, loadsFile(t, name)).Structure("")
		r := underLoad(t, s, "IMP")
		assert.InEpsilon(t, -24*3.0974, liftAt(r, "B0")+liftAt(r, "B6"), 1e-4, name)
		assert.InEpsilon(t, 10*3.0974e3*math.Hypot(4, 5)/5, math.Abs(r.Member(memberCalled(s, "T0-B1")).At(0).N), 1e-4, name)
	}
	short := analysedOnly(t, loadsFile(t, "stab-inner", "direction: z", "direction: z, width: 2"))
	assert.Len(t, loadDoubts(short), 1)
}

func TestSlipsInTheLoads(t *testing.T) {
	p, err := testkit.Read(loadsFile(t, "zeroload"))
	require.NoError(t, err)
	assert.ErrorContains(t, p.Warnings, "6:3: load case G holds no load")
	_, err = testkit.Read(loadsFile(t, "emptynodes"))
	assert.ErrorContains(t, err, "7:37: this load acts on nothing")

	r := analysedOnly(t, loadsFile(t, "emptycombs", "permanent", "permanent, self_weight: false"))
	assert.Empty(t, r.Project.Warnings)
	assert.Len(t, r.Structure("").Combinations, 3)
}

func TestARoofThatContradictsItsStructureIsWarnedOf(t *testing.T) {
	for want, change := range map[string][]string{
		"rise with it at 1.4 degrees, but the loads are those of a duo-pitch roof at 25": {"duo-pitch, pitch: 1.4", "duo-pitch, pitch: 25"},
		"those of a mono-pitch roof": {"duo-pitch", "mono-pitch", "1.4", "5"},
		"slopes at 10 degrees":       {"depth: 1.5, pitch: 1.4", "depth: 1.5, pitch: 10"},
		"only 6 m above the ground":  {"height: 8.7", "height: 6"},
		"2.5 spans of the structure": {"width: 20", "width: 50"},
	} {
		p, err := testkit.Read(loadsFile(t, "columns-no-wall-wind", change...))
		require.NoError(t, err)
		assert.ErrorContains(t, p.Warnings, want)
	}
}

// Each support takes 5 x 6 m2 of the loads.
func TestSupportsThatLiftAreHeldDownInStaticEquilibrium(t *testing.T) {
	const truss = `kingpost: 1
truss: {type: pratt, span: 12, panels: 6, depth: 1.5}
defaults: {steel: S355, section: SHS 60x60x4}
restraints: all
spacing: 5
loads:
  G: {action: permanent, self_weight: false, area: {members: top, pz: -0.7}}
  W: {action: wind, area: {members: top, pressure: -0.45}}
`
	s := testkit.Run(t, truss).Structure("")
	held, _ := s.Limit(action.Equilibrium)
	require.Len(t, held, 1)
	assert.InDelta(t, 30*(0.9*0.7-1.5*0.45), liftAt(s.Responses[held[0]], "B0"), 1e-9, "although 1.0 G + 1.5 W presses down")
	held, _ = testkit.Run(t, strings.Replace(truss, "-0.45", "-0.4", 1)).Structure("").Limit(action.Equilibrium)
	assert.Empty(t, held)
}

func TestTheGablesWindActsWithTheStabilisingForce(t *testing.T) {
	s := analysedOnly(t, `kingpost: 1
roof: {width: 24, length: 120, height: 6, wind: {qp: 1}}
truss: {type: pratt, span: 24, panels: 6, depth: 5}
defaults: {steel: S355, section: SHS 100x100x5, ends: pinned}
restraints: all
wall_load: {nodes: top, wall: gables, direction: -z}
stabilises: {N: 900, count: 4, span: 24, nodes: top, direction: z}`).Structure("")
	// The upper halves of the gables take 0.85 x (0.7 + 0.3), and friction acts on the last 96 m of the roof and sides.
	perMetre := 0.85*3 + 0.04*96*36/24
	_, greatest := ultimateRange(s, "T0-B1")
	assert.InEpsilon(t, 10e3*(1.5*perMetre+3.0974)*math.Hypot(4, 5)/5, greatest.N, 1e-4)
}

// The drift of 2 h = 2.4 kN/m2 falls to nothing over 6 m: on the truss across it, and between the first two along it.
func TestADriftReachesTheTrussesThatItLiesOn(t *testing.T) {
	const hall = `kingpost: 1
annex: UK
roof: {width: 24, length: 42, parapet: 1.2, snow: {zone: 3, altitude: 100}}
spacing: 3
truss: {type: pratt, span: 24, panels: 6, depth: 1.5}
defaults: {steel: S355, section: SHS 100x100x5}
restraints: all
position: 3
`
	for _, bearing := range []string{"", "roof_load: {members: top, direct: true}"} {
		s := analysedOnly(t, hall+bearing).Structure("")
		eave := underLoad(t, s, "SA1")
		assert.InDeltaSlice(t, []float64{21.6 * 22 / 24, 21.6 * 2 / 24}, []float64{liftAt(eave, "B0"), liftAt(eave, "B6")}, 1e-9)
		assert.InDelta(t, 1.2*3*12, liftAt(underLoad(t, s, "SA3"), "B0"), 1e-9)
		assert.Equal(t, []float64{1, 0, 1, 0, 0, 0}, s.Factors("ACC1"), "G and SA1, with no other snow")
	}
}
