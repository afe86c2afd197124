package calc_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/input"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
)

// sizedAndRun sizes a brief, and checks the file that is written.
func sizedAndRun(t *testing.T, brief string) (*calc.Results, string) {
	t.Helper()
	sized, written := testkit.Size(t, brief)
	require.Nil(t, sized.Blocking)
	r := testkit.Run(t, written)
	require.Equal(t, sheet.Pass, r.Status(), written)
	return r, written
}

const smallRoof = `kingpost: 1
truss: {type: pratt, span: 12, panels: 6, depth: 1.5%s}
restraints: all
deflection: span/200
loads:
  G: {action: permanent, self_weight: true, nodal: [{nodes: top-inner, fz: -14}]}
  W: {action: wind, nodal: [{nodes: top-inner, fz: 14}]}
`

func TestEachFamilyIsDesignedFromItsTypeAlone(t *testing.T) {
	for name, c := range map[string]struct{ truss, rest string }{
		"square tubes": {", pitch: 5, bearing: top", `defaults: {steel: S355, finish: hot, candidates: [SHS 50x50x3.2, SHS 60x60x4, SHS 80x80x5, SHS 100x100x5]}
joints: [{type: hollow-joint}, {type: end-plate, nodes: [T3, B3]}, {type: end-plate, members: T4-B3}, {type: bearing}]`},
		"round tubes": {"", `defaults: {steel: S355, finish: hot, section: CHS 60.3x4}
groups: {top: {section: CHS 114.3x6.3}, bottom: {section: CHS 114.3x6.3}}
joints: [{type: hollow-joint}, {type: end-plate, members: [B2-B3]}, {type: bearing}]`},
		"a fin plate": {", bearing: top", `defaults: {steel: S355, finish: hot, section: SHS 80x80x4}
groups: {top: {section: SHS 120x120x8}, bottom: {section: SHS 100x100x6.3}}
joints: [{type: hollow-joint}, {type: bearing, form: fin-plate}]`},
		"pairs of angles": {", pitch: 5", `defaults: {steel: S275, battens: 2, candidates: [2L 40x40x4 gap 14, 2L 60x60x6 gap 14, 2L 80x80x8 gap 14]}
groups: {top: {ends: rigid, rotate: 180}, bottom: {ends: rigid}}
joints: [{type: gusset}, {type: bearing}]
checks: {id: battens, type: battens, members: all}`},
		"angles on I chords": {"", `defaults: {steel: S275, section: 2L 60x60x6 gap 10, battens: 2}
groups: {top: {section: HEA 140, ends: rigid}, bottom: {section: HEA 200, ends: rigid}}
joints: [{type: gusset}, {type: splice, members: B2-B3}, {type: bearing}]
checks: [{id: battens, type: battens, members: [post, diagonal]}]`},
		"tubes on I chords": {"", `defaults: {steel: S355, finish: hot, section: CHS 76.1x4}
groups: {top: {section: HEA 140, ends: rigid}, bottom: {section: HEA 140, ends: rigid}}
joints: [{type: gusset}, {type: bearing}]`},
		"welded angles": {"", `defaults: {steel: S275, section: 2L 70x70x7 gap 10, battens: 2}
groups: {top: {ends: rigid, rotate: 180}, bottom: {ends: rigid}}
joints: [{type: gusset, members: {weld: 4}}, {type: bearing}]
checks: {id: battens, type: battens, members: all, weld: 4}`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			brief := fmt.Sprintf(smallRoof, c.truss) + "scope: complete\n" + c.rest + "\n"
			p, err := testkit.Read(brief)
			require.NoError(t, err)
			_, err = calc.Run(p)
			assert.ErrorContains(t, err, "let kingpost size choose")
			r, _ := sizedAndRun(t, brief)
			assert.True(t, r.Coverage.Complete())
		})
	}
}

const post = `kingpost: 1
nodes: {F: [0, 0], H: [0, 4]}
members: {C: {from: F, to: H, steel: S275, ends: rigid, %s}}
supports: {F: fixed}
restraints: all
loads: {G: {action: permanent, nodal: [{nodes: H, fz: -100}]}, W: {action: wind, nodal: [{nodes: H, fx: 5}]}}
`

func TestABaseIsDesignedFromItsTypeAlone(t *testing.T) {
	r, written := sizedAndRun(t, fmt.Sprintf(post, "section: HEB 200")+"joints: {type: column-base}\npreferred: {concrete: 30, class: \"5.6\"}\n")
	assert.Len(t, r.Structures[0].Joints, 1)
	assert.Contains(t, written, `class: "5.6"`)
	assert.Contains(t, written, "concrete: 30}")
}

const tieOnAPlate = `kingpost: 1
nodes: {A: [0, 2], B: [0, 0]}
members: {tie: {from: A, to: B, steel: S355, section: 2L 120x120x12 gap 20}}
supports: {A: pinned, B: [x]}
loads: {G: {nodal: [{nodes: B, fz: -%g}]}}
combinations: {ULS: {factors: {G: 1}}}
joints: {type: angle-joint, nodes: A, setting_out: bolts}
preferred: {bolts: M16, class: "4.6"}
`

func TestTheBoltsAreAsFewAsTable34Allows(t *testing.T) {
	const doubleShear = 2 * 0.6 * 400 * 157 / 1.25 / 1e3 // kN, of an M16 of class 4.6 through its thread
	for bolts, force := range map[int]float64{3: 2.99 * doubleShear, 4: 3.01 * doubleShear} {
		_, written := sizedAndRun(t, fmt.Sprintf(tieOnAPlate, force))
		assert.Contains(t, written, fmt.Sprintf("grid: {along: %d}", bolts))
	}
}

func TestSizingKeepsWhatIsTypedAndTakesTheFirmsSizes(t *testing.T) {
	brief := fmt.Sprintf(smallRoof, "") + `firm: firm.yaml
defaults: {steel: S355, finish: hot, section: SHS 60x60x4}
groups: {top: {section: SHS 100x100x6.3}, bottom: {section: SHS 100x100x6.3}}
joints:
  - {type: end-plate, members: B2-B3, bolts: {class: "10.9"}, plate: {e2: 44}}
  - {type: bearing, plate: 33}
`
	files := []calc.File{{Name: "roof.yaml", Content: []byte(brief)}, {Name: "firm.yaml", Content: []byte("preferred: {bolts: [M22], plates: [22], steel: S275}")}}
	p, err := input.FromSources(files, "")
	require.NoError(t, err)
	sized, err := calc.Settings{}.Size(p)
	require.NoError(t, err)
	written, err := input.WithSections(p, sized)
	require.NoError(t, err)
	assert.Contains(t, string(written), `bolts: {class: "10.9", size: M22}, plate: {e2: 44, t: 22}, steel: S275`)
	assert.Contains(t, string(written), `plate: 33, steel: S275, bolts: {size: M22, class: "8.8"}`)
}

// A post of 60 mm lands on a beam of SHS 100. By Table 7.11, the face of one with a wall of 4 mm takes at most
// 355 x 4² / 0.4 x (1.2 + 4 x 0.4^0.5) = 53 kN, and of 6.3 mm 131 kN.
const postOnABeam = `kingpost: 1
nodes: {A: [0, 0], M: [0.4, 0], B: [0.8, 0], H: [0.4, 1]}
defaults: {steel: S355, finish: hot}
groups: {beam: {ends: rigid, candidates: [SHS 100x100x4, SHS 100x100x6.3]}}
members: {AM: {from: A, to: M, group: beam}, MB: {from: M, to: B, group: beam}, post: {from: M, to: H, section: SHS 60x60x4}}
supports: {A: pinned, B: [z], H: [x]}
restraints: all
loads: {G: {nodal: [{nodes: H, fz: -56}]}}
combinations: {ULS: {factors: {G: 1}}}
joints: {type: hollow-joint, nodes: M}
rates: {origin: A list, year: 2026, weld: 40}
`

func TestAHeavierChordCanWinOverAStiffenedOne(t *testing.T) {
	_, lightest := sizedAndRun(t, postOnABeam+"sizing: mass\n")
	assert.Contains(t, lightest, "section: SHS 100x100x4")
	assert.Contains(t, lightest, "face_plate: ")

	for _, more := range []string{"sizing: cost\n", "preferred: {reinforce: false}\n"} {
		_, written := sizedAndRun(t, postOnABeam+more)
		assert.Contains(t, written, "section: SHS 100x100x6.3")
		assert.NotContains(t, written, "face_plate")
	}
}

func TestSizingMeetsLimitsOnSwayFrequencyAndFire(t *testing.T) {
	// The head of the post moves P L³ / 3 E I = 5000 x 4000³ / (3 x 210000 I), so 10 mm needs I = 5079 cm⁴.
	// HEB 180 has 3831, and HEB 200 has 5696.
	sized, _ := testkit.Size(t, fmt.Sprintf(post, "candidates: HEB")+"deflection: {horizontal: 10 mm}\n")
	assert.Equal(t, "HEB 200", sized.Groups[0].Section.Name)

	// A weightless rod of 4 m with 10 t on it swings at (E A / m L)^0.5 / 2 pi, so 10 Hz needs 767 mm²: 31.2 mm across.
	sized, _ = testkit.Size(t, `kingpost: 1
nodes: {A: [0, 4], B: [0, 0]}
members: {rod: {from: A, to: B, steel: S355, candidates: [Round 25, Round 30, Round 32, Round 36, Round 40]}}
supports: {A: pinned, B: [x]}
loads: {G: {action: permanent, nodal: [{nodes: B, fz: -100}]}}
studies: {id: hz, type: vibration, least: 10 Hz, direction: z, modes: 1}
`)
	assert.Equal(t, "Round 32", sized.Groups[0].Section.Name)
	assert.Equal(t, "frequency", sized.Groups[0].RuledBy.Name)

	hot, _ := testkit.Size(t, fmt.Sprintf(post, "candidates: HEB")+"fire: {rating: R30}\n")
	require.Nil(t, hot.Blocking)
	assert.Equal(t, "fire", hot.Groups[0].RuledBy.Name)
}

// trialsOf also counts the reports of progress, of which the search makes one after each trial.
func trialsOf(t *testing.T, text string) (sized *calc.Sized, reports int, err error) {
	t.Helper()
	p, err := testkit.Read(text)
	require.NoError(t, err)
	sized, err = calc.Settings{Progress: func(string, int, int) { reports++ }}.Size(p)
	return sized, reports, err
}

// The tie's figure is that of the worst of all its combinations, though the search saw only a few.
func TestAnOverloadIsNamedByItsOwnCheck(t *testing.T) {
	const brief = `kingpost: 1
nodes: {A: [0, 0], B: [0, -2]}
members: {AB: {from: A, to: B, steel: S355, candidates: [Flat 100x10, Flat 100x12]}}
supports: {A: pinned, B: x}
loads:
  G: {action: permanent, self_weight: false, nodal: {nodes: B, fz: -10}}
  Q1: {action: imposed-B, nodal: {nodes: B, fz: -1}}
  Q2: {action: imposed-B, nodal: {nodes: B, fz: -2}}
  Q3: {action: imposed-B, nodal: {nodes: B, fz: -3}}
  Q4: {action: imposed-B, nodal: {nodes: B, fz: -994}}
`
	sized, _, err := trialsOf(t, brief)
	require.NoError(t, err)
	require.NotNil(t, sized.Blocking)
	assert.Equal(t, []string{"tension", "Flat 100x12"}, []string{sized.Blocking.Name, sized.Groups[0].Section.Name})
	assert.InEpsilon(t, (1.35*10+1.5*1000)/(1200*0.355), sized.Blocking.Utilisation, 1e-6)

	roof := fmt.Sprintf(smallRoof, "") + "defaults: {steel: S355, finish: hot, candidates: SHS}\njoints: {type: hollow-joint}\n"
	sized, _, err = trialsOf(t, strings.Replace(roof, "span/200", "span/900000", 1))
	require.NoError(t, err)
	assert.Equal(t, "deflection", sized.Blocking.Name, "and no joint")
}

func TestAFaultThatNoSectionMendsIsNamedBeforeAnySearch(t *testing.T) {
	tubes := "defaults: {steel: S355, finish: hot, candidates: SHS}\n"
	roof := fmt.Sprintf(smallRoof, "") + tubes
	for cause, brief := range map[string]string{
		"below the limit of 30":     strings.Replace(roof, "depth: 1.5", "depth: 0.9", 1) + "joints: {type: hollow-joint}\n",
		"can turn out of its plane": strings.Replace(roof, "restraints: all", "", 1),
		"in no ultimate":            roof + "combinations: {ULS: {factors: {G: 1.35}}}\n",
	} {
		sized, reports, err := trialsOf(t, brief)
		require.NoError(t, err)
		require.True(t, sized.Hopeless, cause)
		assert.Contains(t, sized.Blocking.Reason.String(), cause)
		assert.Zero(t, reports)
	}
	_, reports, err := trialsOf(t, roof+"joints:\n  - {type: hollow-joint}\n  - {type: end-plate, members: B2-B3, bolts: {shear_planes: 2}}\n")
	assert.ErrorContains(t, err, ":11:5: at node B2, the bolts of end plates have one shear plane")
	assert.Zero(t, reports)

	_, _, err = trialsOf(t, roof+"joints: {type: angle-joint}\n")
	assert.ErrorContains(t, err, ":9:9: this joint has nothing to join")
}

func TestAnInterruptedSearchGivesADesignThatPasses(t *testing.T) {
	p, err := testkit.Read(fmt.Sprintf(smallRoof, "") + `defaults: {steel: S355, finish: hot, candidates: SHS, section: SHS 70x70x4}
groups: {top: {section: SHS 100x100x8}, bottom: {section: SHS 100x100x8}}
joints: {type: hollow-joint}
`)
	require.NoError(t, err)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	sized, err := calc.Settings{Progress: func(string, int, int) { stop() }}.SizeContext(ctx, p)
	require.NoError(t, err)
	require.Nil(t, sized.Blocking)
	r, err := calc.Run(sized.Project)
	require.NoError(t, err)
	assert.Equal(t, sheet.Pass, r.Status())
}

func TestSplittingGroupsNeverGivesAHeavierAnswer(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	seeded.Check(t, 6, func(t *rapid.T) {
		whole := fmt.Sprintf(`kingpost: 1
truss: {type: %s, span: %.1f, panels: 8, depth: 1.6}
defaults: {steel: S355, finish: hot, candidates: SHS}
restraints: all
deflection: span/%d
loads:
  G: {action: permanent, self_weight: true, nodal: [{nodes: top-inner, fz: %.1f}]}
  W: {action: wind, nodal: [{nodes: top-inner, fz: 6}]}
joints: {type: hollow-joint, open: true}
`, rapid.SampledFrom([]string{"pratt", "warren"}).Draw(t, "type"), rapid.Float64Range(12, 18).Draw(t, "span"),
			rapid.IntRange(200, 700).Draw(t, "deflection"), rapid.Float64Range(-25, -4).Draw(t, "load"))
		mass := func(text string) (*calc.Results, float64) {
			p, err := testkit.Read(text)
			require.NoError(t, err)
			sized, err := calc.Settings{}.Size(p)
			require.NoError(t, err)
			require.Nil(t, sized.Blocking)
			r, err := calc.Settings{ScreenOnly: true}.Run(sized.Project)
			require.NoError(t, err)
			return r, r.Estimate.Mass
		}
		r, coarse := mass(whole)
		members := "members:\n"
		for _, m := range r.Structures[0].Model.Members {
			group := fmt.Sprint(m.Group, rapid.IntRange(1, 3).Draw(t, m.Name))
			members += fmt.Sprintf("  %s: {group: %s}\n", m.Name, group)
		}
		_, fine := mass(whole + members)
		assert.LessOrEqual(t, fine, coarse*(1+1e-9))
	})
}
