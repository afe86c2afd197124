package shoe_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
	"github.com/kingpost-calc/kingpost/internal/testkit/trial"
)

const (
	m16  = `bolts: {size: M16, class: "8.8"}, grid: {along: 3}`
	m20  = `bolts: {size: M20, class: "8.8"}`
	pair = "2L 80x80x8 gap 12"
)

// end is the foot of a post, whose first bolt is 110 + 40 mm over the node. The plate reaches 30 mm under the node.
func end(id, section string, post float64, bearing string) string {
	return fmt.Sprintf("id: %s, type: gusset, steel: S, plate: {t: 12, outline: [[-100, -30], [100, -30], [100, 300], [-100, 300]]}, "+
		"chord: {section: FL 60x20, N: 0, ends: left, fastening: {%[2]s}}, members: [{section: %s, angle: 90, start: 110, N: %g, %[2]s}], "+
		"bearing: {%[5]s, weld: 5, length: 160, %s}", id, m16, section, post, m20, bearing)
}

// The nuts need 50 mm under the chord, so a sole of 15 mm has its underside 95 mm under the node.
const (
	height = 95 + 150.0
	lap    = (12 + 20) / 2.0
	squash = 160 * 12 * 275.0
)

func TestTheGussetOverASoleIsACantilever(t *testing.T) {
	const forces = "plate: 15, R: 30, H: 8, Y: 0.5"
	r := trial.Lone(t, end("j", pair, -30, forces), end("held", pair, -30, "held: true, "+forces))
	sideways, bending := 30e3*lap+500*height, 8e3*height
	r.Uses("j-bearing/blade", "blade", math.Hypot(30e3/squash+bending/(squash*40)+sideways/(squash*3), math.Sqrt(3)*math.Hypot(8e3, 500)/squash))
	for id, length := range map[string]float64{"j": 2.25 * height, "held": 95 + 2.25*150} {
		n := 30e3 / (trial.Strut(length, 12) * squash)
		r.Uses(id+"-bearing/blade", "blade-buckling", n+bending/(squash*40)+(1+1.4*n)*sideways/(squash*3))
	}
	r.Shows("j-bearing", "F_l", 8e3/300)
	r.Shows("j-bearing", "F_t", 500.0/300)
	r.Shows("j-bearing", "F_n", 30e3/300+6*bending/(2*150*150)+sideways/(17*150))
}

func TestASoleUnderUpliftIsATStub(t *testing.T) {
	r := trial.Lone(t, end("j", pair, 100, "plate: {t: 12, e1: 40, e2: 35}, R: -100, H: 20"))
	// Two rows share 160 mm of yield line, and the single chord adds a moment on the 92 mm between the lines of bolts.
	m, total := 40-0.8*5*math.Sqrt2, 100e3+2*100e3*lap/92
	plastic := 160 * 12 * 12 / 4.0 * 275
	r.Uses("j-bearing/plate", "t-stub", total/(4*plastic/m))
	r.Uses("j-bearing/plate", "bolt-tension", (total/4+(total*m-2*plastic)/(4*35))/(0.9*800*245/1.25))
	r.Uses("j-bearing/plate", "bolt-shear", 20e3/(4*0.6*800*245/1.25))
}

func TestTheSupportIsToldTheStrengthThatItNeeds(t *testing.T) {
	// Under 20 MPa, (6.5) spreads 15 mm of plate by 32.1 mm on each side of the gusset.
	reaction := 20 * 160 * (12 + 2*15*math.Sqrt(275/60.0))
	r := trial.Lone(t, end("j", pair, -30, fmt.Sprintf("plate: 15, R: [%g, 10]", reaction/1e3)), end("light", pair, -30, "plate: {t: 15, e1: 40, e2: 35}, R: 10"))
	r.Shows("j-bearing", "f_j,req,max", 20)
	r.Shows("light-bearing", "f_j,req,max", 10e3/(160*162))
}

func TestTheReactionPassesTheChordsBoltsBy(t *testing.T) {
	r := trial.Lone(t, end("j", pair, -90, "plate: 15, R: 90"), end("off", pair, -90, "plate: 15, R: 90, offset: 0.02"), end("lifted", pair, 90, "plate: 15, R: -90"))
	assert.Zero(t, r.Rule("j/chord", "bolt-shear").Utilisation)
	r.Uses("off/chord", "bolt-shear", 90e3*20/110/(0.6*800*157/1.25))
	r.Uses("off/chord", "Section of the chord", 90e3*20/(20*60*60/6*275))
	// The section through the chord's three holes carries it all.
	r.Uses("lifted", "gusset-section", 90e3/((200-3*18)*12*275))
}

func TestASoleIsNoThinnerThanItsBlade(t *testing.T) {
	r := trial.Lone(t, end("thin", pair, -10, "plate: 11.9, R: 10"), end("thick", pair, -10, "plate: 12, R: 10"))
	assert.Equal(t, sheet.NotVerified, r.Rule("thin-bearing/blade", "blade").Status)
	assert.Equal(t, sheet.Pass, r.Rule("thick-bearing/blade", "blade").Status)
}

func TestATeeStandsOnAStool(t *testing.T) {
	const tee = "type: bearing, steel: S, chord: 1/2 IPE 400, plate: 20, N: 0, R: 60, " + m20
	r := trial.Lone(t, "id: j, "+tee, "id: hung, flange: top, held: true, "+tee)
	sec := trial.Section(t, "1/2 IPE 400")
	for id, under := range map[string]float64{"j": 200 - sec.Cz, "hung": sec.Cz} {
		stool := 20 + 5*math.Ceil((under+50)/5) - under
		// The flexibility of each part, weighed by its distance from the top.
		length := 2.25 * math.Sqrt(200*200+8.6*8.6*8.6/8000*((200+stool)*(200+stool)-200*200))
		if id == "hung" {
			length = 200 + stool
		}
		r.Uses(id+"/blade", "blade-buckling", 60e3/(trial.Strut(length, 8.6)*200*8.6*275))
	}
}

// long is a tee on a sole of 600 mm, with four bolts at its ends.
func long(id, reaction string) string {
	return "id: " + id + ", type: bearing, steel: S, chord: 1/2 IPE 400, plate: {t: 20, e1: 40, e2: 35}, weld: 5, length: 600, N: 0, " + m20 + ", R: " + reaction
}

// The stool and the tee of that bearing.
func heights(t *testing.T) (stool, top float64) {
	under := 200 - trial.Section(t, "1/2 IPE 400").Cz
	stool = 20 + 5*math.Ceil((under+50)/5) - under
	return stool, stool + 200
}

func TestALongSoleCountsOnlyAsFarAsTheReactionSpreads(t *testing.T) {
	r := trial.Lone(t, long("j", "60"))
	stool, top := heights(t)
	width, length := 1.25*top, 2.25*math.Sqrt(200*200+8.6*8.6*8.6/8000*((200+stool)*(200+stool)-200*200))
	r.Uses("j/blade", "blade", 60e3/(width*8.6*275))
	r.Uses("j/blade", "blade-buckling", 60e3/(trial.Strut(length, 8.6)*width*8.6*275))
	r.Shows("j", "F_n", 60e3/(2*width))
	r.Shows("j", "f_j,req,max", 60e3/(width*170))
}

func TestClause6268UpliftEntersOverTheLengthOfTheTStub(t *testing.T) {
	r := trial.Lone(t, long("j", "-200"))
	_, top := heights(t)
	pulled := 2 * (2*(40-0.8*5*math.Sqrt2) + 0.625*35 + 35) // two corner patterns
	r.Uses("j/plate", "weld", trial.Fillet(5, 0, 200e3/(2*pulled)))
	r.Uses("j/blade", "Section of the blade over the sole", 200e3/(pulled*8.6*275))
	// A beam of 530 mm, with the load in its middle.
	depth := top - 20
	r.Uses("j/blade", "The blade as a beam", math.Hypot(200e3*530/4/(8.6*depth*depth/4), math.Sqrt(3)*100e3/(8.6*depth))/275)
}

func TestAGussetSpansBetweenItsBoltsWithItsDepthOverTheSole(t *testing.T) {
	r := trial.Lone(t, end("j", pair, 100, "plate: {t: 15, e1: 40, e2: 35}, R: -100, H: 8, offset: 0.02"))
	r.Shows("j-bearing", "h_b", 300+95-15)
	r.Shows("j-bearing", "F_n", 100e3/300+6*8e3*height/(2*150*150)+100e3*lap/(17*150))
	bending := 8e3*height/(squash*40) + 100e3*lap/(squash*3)
	r.Uses("j-bearing/blade", "Section of the blade over the sole", math.Hypot(100e3/squash+bending, math.Sqrt(3)*8e3/squash))
}

func TestShoesThatCannotBeBuilt(t *testing.T) {
	for want, check := range map[string]string{
		"give an even count":       end("j", pair, 1, "plate: 15, R: 1, count: 3"),
		"too short for its 8":      end("j", pair, 1, "plate: 15, R: 1, count: 8"),
		"the nuts foul the gusset": end("j", pair, 1, "plate: {t: 15, e1: 20}, R: 1"),
		"runs down through":        strings.Replace(end("j", pair, 1, "plate: 15, R: 1"), "bearing:", "below: true, bearing:", 1),
		"stands on its gusset":     "id: j, type: bearing, steel: S, chord: " + pair + ", plate: 15, R: 1, N: 0, " + m20,
		"remove form and stub":     "id: j, type: bearing, steel: S, chord: 1/2 IPE 400, form: end-plate, plate: 15, R: 1, N: 0, " + m20,
	} {
		assert.ErrorContains(t, trial.Mistake(trial.Text(check)), want)
	}
}

// heel is a triangle on two supports, with a load at its top.
func heel(section string, rise, load, push float64, bearing string) string {
	return fmt.Sprintf(`
nodes: {A: [0, 0], B: [4, 0], C: [2, %g]}
defaults: {steel: S, ends: pinned, section: %s}
members: {AB: {from: A, to: B}, AC: {from: A, to: C}, BC: {from: B, to: C}}
supports: {A: pinned, B: roller}
restraints: all
loads: {F: {nodal: [{nodes: C, fz: %g, fx: %g}]}}
combinations: {ULS: {factors: {F: 1}}}
joints:
  - {type: gusset, steel: S, plate: 12, members: [{%s}]}
  - {type: bearing, steel: S, %s}
`, rise, section, -load, push, m16, bearing)
}

var sections = rapid.SampledFrom([]string{pair, "L 80x80x8", "UPN 120", "2UPN 140 gap 12"})

func TestAShoeInAModelEqualsTheSameTyped(t *testing.T) {
	if testing.Short() {
		t.Skip("a property")
	}
	seeded.Check(t, 10, func(t *rapid.T) {
		sec, rise, load := sections.Draw(t, "section"), rapid.Float64Range(0.5, 3).Draw(t, "rise"), float64(rapid.IntRange(-60, 60).Draw(t, "load"))+0.5
		bearing := fmt.Sprintf("%s, plate: 15, count: %d", m20, 2*rapid.IntRange(1, 3).Draw(t, "rows"))
		typed := fmt.Sprintf("id: typed, type: gusset, steel: S, plate: 12, chord: {section: %s, N: %g, ends: left, fastening: {%s}}, "+
			"members: [{name: AC, section: %[1]s, angle: %[4]g, heel: inner, N: %[5]g, %[3]s}], bearing: {%[6]s, held: true, R: %[7]g}",
			sec, load/rise, m16, math.Atan2(rise, 2)*180/math.Pi, -load/2*math.Hypot(2, rise)/rise, bearing, load/2)
		r := trial.Run(t, trial.Text(typed)+heel(sec, rise, load, 0, bearing))
		r.Agree("typed", "A", "A", "bearings") // under uplift, the model lacks a combination for equilibrium
		r.Agree("typed-bearing", "A-bearing", "A", "bearings")
	})
}

func TestTheMomentOfAReactionBendsTheChord(t *testing.T) {
	r := trial.Run(t, "kingpost: 1\n"+trial.Steel+heel(pair, 1, 40, 0, m20+", plate: 15, offset: 0.1"))
	s := r.Structures[0]
	// The tie sags between two reactions of 20 kN, each 100 mm beyond its node.
	for _, x := range []float64{0, 2000, 4000} {
		assert.InDelta(t, 20e3*100, s.Forces(0, 0).At(x).My, 1)
	}
	assert.Empty(t, r.Gaps("A"))
}

func TestNothingLeapsOnAShoe(t *testing.T) {
	if testing.Short() {
		t.Skip("a property")
	}
	for _, swept := range []string{"R: %g, H: 5", "R: 30, H: %g", "R: -30, Y: %g"} {
		trial.Continuous(t, -9, 11, func(x float64) string {
			return strings.TrimPrefix(end("j", pair, -30, "plate: 15, "+fmt.Sprintf(swept, x)), "id: j, ")
		})
		trial.Continuous(t, -9, 11, func(x float64) string {
			return "type: bearing, steel: S, chord: 1/2 IPE 400, plate: 20, N: 0, " + m20 + ", " + fmt.Sprintf(swept, x)
		})
	}
}

// The test of the drawing is independent of the solids: nothing of the sole or its bolts lies within a member.
func TestNoMemberOverlapsTheSole(t *testing.T) {
	if testing.Short() {
		t.Skip("a property")
	}
	seeded.Check(t, 20, func(t *rapid.T) {
		angle, slope, below := rapid.IntRange(20, 50).Draw(t, "angle"), rapid.IntRange(-15, 15).Draw(t, "slope"), rapid.Bool().Draw(t, "below")
		r := trial.Lone(t, fmt.Sprintf("id: j, type: gusset, steel: S, plate: 12, below: %t, chord: {section: %s, N: 0, ends: left, fastening: {%[3]s}}, "+
			"members: [{section: %[4]s, angle: %[5]d, N: 1, %[3]s}], bearing: {%[6]s, plate: 15, slope: %[7]d, length: %[8]d, R: 1}",
			below, sections.Draw(t, "chord"), m16, sections.Draw(t, "web"), angle, m20, slope, rapid.IntRange(140, 400).Draw(t, "length")))
		parts := r.Lone[0].Sheets[0].Parts[0].Items[0].(sheet.Figure).Data.(core.Drawing).Views[0].Parts
		require.Len(t, parts, 3+1+6, "the gusset and two members, the sole, and two bolts in three pieces")
		for _, member := range parts[1:3] {
			for _, own := range parts[3:] {
				assert.Positive(t, core.Apart(core.ConvexHull(member.Outline), core.ConvexHull(own.Outline)))
			}
		}
	})
}
