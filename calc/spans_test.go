package calc_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const beamOfThreeSpans = `kingpost: 1
defaults: {section: SHS 150x150x8, steel: S355, ends: rigid}
nodes: {%s}
members: {AB: {from: A, to: B}, BC: {from: B, to: C}, CD: {from: C, to: D}, %s}
supports: {%s}
loads: {Q: {action: imposed-B, self_weight: false, distributed: {members: [AB, BC, CD], wz: -14}}}
`

// Three equal spans hog by 7/60 w L^2 with two of them loaded, against 1/10 with all.
const worstHogging = -7.0 / 60 * 1.5 * 14 * 36e6

func TestSpansAreFoundInAnyDirectionInPlan(t *testing.T) {
	for _, way := range [][2]float64{{6, 0}, {0, 6}, {0, -6}, {3.6, 4.8}, {-4.8, 3.6}} {
		x, y := way[0], way[1]
		nodes := fmt.Sprintf("A: [0, 0, 0], B: [%g, %g, 0], C: [%g, %g, 0], D: [%g, %g, 0]", x, y, 2*x, 2*y, 3*x, 3*y)
		// A stub across the beam stops its twist, and takes no bending from it.
		nodes += fmt.Sprintf(", S: [%g, %g, 0]", -y/6, x/6)
		r := analysedOnly(t, fmt.Sprintf(beamOfThreeSpans, nodes, "AS: {from: A, to: S}", "A: pinned, B: pinned, C: pinned, D: pinned, S: [z]"))
		hogging, _ := ultimateRange(r.Structure(""), "AB")
		assert.InEpsilon(t, worstHogging, hogging.My, 1e-3, way)
		assert.NotContains(t, gapsOfLoads(r), "pattern", way)
	}
}

func TestStrutsAndStaysDivideABeamIntoSpans(t *testing.T) {
	const beam = "A: [0, 0], B: [6, 0], C: [12, 0], D: [18, 0], "
	const props = "EB: {from: E, to: B, ends: pinned, section: Round 200}, FC: {from: F, to: C, ends: pinned, section: Round 200}"
	const columns = ", EA: {from: E, to: A, ends: pinned}, FD: {from: F, to: D, ends: pinned}"
	const onWalls = "A: pinned, D: pinned, E: pinned, F: pinned"
	for name, parts := range map[string][3]string{
		"struts":            {"E: [0, -4], F: [18, -4]", props, onWalls},
		"feet within":       {"E: [2, -4], F: [16, -4]", props, onWalls},
		"stays":             {"E: [0, 4], F: [18, 4]", props, onWalls},
		"from columns feet": {"E: [0, -4], F: [18, -4]", props + columns, "A: [x], D: [x], E: pinned, F: pinned"},
	} {
		r := analysedOnly(t, fmt.Sprintf(beamOfThreeSpans, beam+parts[0], parts[1], parts[2]))
		hogging, _ := ultimateRange(r.Structure(""), "AB")
		assert.InEpsilon(t, worstHogging, hogging.My, 0.02, "%s, which give a little", name)
		assert.Len(t, r.Structure("").Cases, 5, name)
		assert.NotContains(t, gapsOfLoads(r), "pattern", name)
	}
}

func TestAWideFloorThatRunsOverSupportsAtItsEdgesLeavesTheGap(t *testing.T) {
	floor := fmt.Sprintf(beamOfThreeSpans,
		"A: [0, 0, 0], B: [0, 6, 0], C: [0, 12, 0], D: [0, 18, 0], E: [12, 0, 0], F: [12, 18, 0]",
		"AE: {from: A, to: E}, DF: {from: D, to: F}, EF: {from: E, to: F}", "A: pinned, B: pinned, C: pinned, D: pinned, E: pinned, F: pinned")
	assert.Contains(t, gapsOfLoads(analysedOnly(t, floor)), "pattern")
	assert.NotContains(t, gapsOfLoads(analysedOnly(t, strings.Replace(floor, "[AB, BC, CD]", "AB", 1))), "pattern")
}

func TestASimplySupportedTrussHasOneSpan(t *testing.T) {
	for _, shape := range []string{
		"pratt, panels: 2", "pratt, panels: 6", "howe, panels: 2", "howe, panels: 6", "warren, panels: 2", "warren, panels: 6",
		"x, panels: 2", "x, panels: 4", "fink, panels: 4", "triangular, panels: 6, width: 2", "pony, panels: 6, width: 3", "grid, panels: 4, width: 12",
	} {
		truss := `kingpost: 1
defaults: {section: SHS 100x100x5, steel: S355, ends: rigid}
truss: {type: ` + shape + `, span: 12, depth: 1.5}
loads: {Q: {action: imposed-B, distributed: {members: top, wz: -1}}}`
		r := analysedOnly(t, truss)
		assert.Len(t, r.Structure("").Cases, 1, shape)
		assert.NotContains(t, gapsOfLoads(r), "pattern", shape)
		asked := analysedOnly(t, strings.Replace(truss, "Q: {", "Q: {pattern: true, ", 1))
		assert.Contains(t, gapsOfLoads(asked), "pattern", "%s: it is asked for, and cannot be done", shape)
	}
}

const queenPost = `kingpost: 1
defaults: {section: SHS 100x100x5, steel: S355}
groups: {beam: {section: SHS 200x200x10, ends: rigid}}
nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], P: [4, -1.2], R: [8, -1.2]%s}
members:
  AB: {from: A, to: B, group: beam}
  BC: {from: C, to: B, group: beam}
  CD: {from: C, to: D, group: beam}
  BP: {from: B, to: P}
  CR: {from: C, to: R}
  AP: {from: A, to: P}
  PR: {from: P, to: R}
  RD: {from: R, to: D}
  %s
supports: {A: pinned, D: roller}
loads: {Q: {action: imposed-B, self_weight: false, distributed: {members: beam, wz: -10}%s}}
`

// The posts push equally, so the unequal part of a load on one half bends the beam as two simple spans of 6 m under
// w / 2. At B and C that gives ±w / 2 x 4 x 2 / 2, whatever the stiffness of the tie.
func TestATrussedBeamIsLoadedOnEachHalf(t *testing.T) {
	r := analysedOnly(t, fmt.Sprintf(queenPost, "", "", ""))
	s := r.Structure("")
	require.Len(t, s.Cases, 3)
	atB := func(k int) float64 { return s.Analysis.Case(k).Member(0).At(4000).My }
	assert.InEpsilon(t, 5*4000*2000/2, (atB(1)-atB(2))/2, 2e-3)
	assert.InEpsilon(t, atB(0), atB(1)+atB(2), 0.01)
	assert.NotContains(t, gapsOfLoads(r), "pattern")

	assert.Len(t, analysedOnly(t, fmt.Sprintf(queenPost, "", "", ", pattern: false")).Structure("").Cases, 1)
	assert.Len(t, analysedOnly(t, fmt.Sprintf(queenPost, "", "BR: {from: B, to: R}", "")).Structure("").Cases, 1, "a diagonal makes it a truss")
	assert.Contains(t, gapsOfLoads(analysedOnly(t, fmt.Sprintf(queenPost, ", E: [14, 0]", "DE: {from: D, to: E, group: beam}", ""))), "pattern")
}

// The unequal part of a load on one half is P / 2 down at B and as much up at C. Only bending resists it, so the moment
// at B is that of a simple beam of 12 m: P / 2 x 4 / 3.
func TestWhatCarriesALoadOnOneSideByBendingIsLoadedOnEachHalf(t *testing.T) {
	const text = `kingpost: 1
defaults: {section: SHS 100x100x5, steel: S355}
nodes: {A: [0, 0], B: [4, 2], C: [8, 2], D: [12, 0]%s}
members:
  AB: {from: A, to: B, ends: rigid}
  BC: {from: B, to: C, ends: rigid}
  CD: {from: C, to: D, ends: rigid}
  %s
supports: {A: pinned, D: %s}
loads: {Q: {action: imposed-B, self_weight: false, nodal: {nodes: [B, C], fz: -30}}}
`
	const hung = ", P: [4, 0], R: [8, 0]"
	const hangers = "BP: {from: B, to: P}\n  CR: {from: C, to: R}\n  AP: {from: A, to: P}\n  PR: {from: P, to: R}\n  RD: {from: R, to: D}"
	for name, c := range map[string][]any{
		"an arch": {"", "", "pinned"}, "a tied arch": {"", "AD: {from: A, to: D}", "roller"}, "a queen post": {hung, hangers, "roller"},
	} {
		s := analysedOnly(t, fmt.Sprintf(text, c...)).Structure("")
		require.Len(t, s.Cases, 3, name)
		atB := func(k int) float64 { return s.Analysis.Case(k).Member(1).At(0).My }
		assert.InEpsilon(t, 15e3*4000/3, (atB(1)-atB(2))/2, 1e-6, name)
	}
	assert.Len(t, analysedOnly(t, fmt.Sprintf(text, hung, hangers+"\n  BR: {from: B, to: R}", "roller")).Structure("").Cases, 1, "a truss")
	runsOn := strings.NewReplacer("supports: {", "supports: {E: [z], F: [z], ").Replace(fmt.Sprintf(text, hung+", E: [0, 2], F: [12, 2]",
		hangers+"\n  BR: {from: B, to: R}\n  EB: {from: E, to: B}\n  CF: {from: C, to: F}", "roller"))
	assert.Len(t, analysedOnly(t, runsOn).Structure("").Cases, 1, "a truss whose chord runs on to further supports")
	portal := strings.NewReplacer("B: [4, 2], C: [8, 2]", "B: [0, 4], C: [12, 4]").Replace(fmt.Sprintf(text, "", "", "pinned"))
	assert.Len(t, analysedOnly(t, portal).Structure("").Cases, 1, "a portal")
}
