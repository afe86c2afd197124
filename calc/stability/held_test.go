package stability_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/stability"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

func checkOf(t *testing.T, r *calc.Results, subject, name string) *sheet.Check {
	t.Helper()
	all := r.Checks()
	at := slices.IndexFunc(all, func(c *sheet.Check) bool { return c.Subject == subject && c.Name == name })
	require.GreaterOrEqual(t, at, 0, "%s has no check %s", subject, name)
	return all[at]
}

func valueIn(t *testing.T, steps []*sheet.Step, symbol string) float64 {
	t.Helper()
	at := slices.IndexFunc(steps, func(s *sheet.Step) bool { return s.Symbol == symbol })
	require.GreaterOrEqual(t, at, 0, "no line gives %s", symbol)
	return steps[at].Value
}

func lengthOf(t *testing.T, r *calc.Results, member, axis string) float64 {
	t.Helper()
	return valueIn(t, checkOf(t, r, member, "buckling-"+axis).Steps(), "L_cr,"+axis)
}

func sheetOf(t *testing.T, r *calc.Results, title sheet.Text) *sheet.Calculation {
	t.Helper()
	all := r.Calculations()
	at := slices.IndexFunc(all, func(c *sheet.Calculation) bool { return c.Title == title })
	require.GreaterOrEqual(t, at, 0, "no sheet is called %s", title)
	return all[at]
}

func lowestFactor(r *calc.Results) float64 {
	return r.Studies[0].Data.(stability.BucklingData).Factors[0]
}

// guyedStrut is 6 m long and held at mid-height by the rods given, to D on its right and E on its left.
func guyedStrut(rods string, pull float64) string {
	return fmt.Sprintf(`kingpost: 1
defaults: {section: CHS 88.9x4, finish: hot, steel: S355, ends: rigid}
groups: {rod: {section: Round 16, ends: pinned, tension_only: true}}
nodes: {A: [0, 0], B: [0, 3], C: [0, 6], D: [3, 3], E: [-3, 3]}
members: {c1: {from: A, to: B}, c2: {from: B, to: C}, %s}
supports: {A: pinned, C: x, D: pinned, E: pinned}
restraints: all
loads: {G: {nodal: [{nodes: C, fz: -150}, {nodes: B, fx: %g}]}}
combinations: {U: {factors: {G: 1}}}
studies: [{id: b, type: buckling, case: U, modes: 1}]
`, rods, -pull)
}

func TestARodHoldsOnlyIfItIsTautOrOpposed(t *testing.T) {
	const (
		right, left = "right: {from: B, to: D, group: rod}", ", left: {from: B, to: E, group: rod}"
		wholeHeight = math.Pi * math.Pi * 210_000 * 96.34e4 / (6000 * 6000) / 150e3
	)
	for _, c := range []struct {
		rods   string
		pull   float64 // kN: a bow of a 100th of each half takes 3
		length float64
	}{{right, 0, 6000}, {right, -0.1, 6000}, {right, 0.001, 6000}, {right, 2.5, 6000}, {right, 3.5, 3000}, {right + left, 0, 3000}} {
		r := testkit.Run(t, guyedStrut(c.rods, c.pull))
		assert.InEpsilon(t, wholeHeight*6000*6000/(c.length*c.length), lowestFactor(r), 3e-3, "%+v", c)
		assert.InEpsilon(t, c.length, lengthOf(t, r, "c1", "y"), 5e-3, "%+v", c)
		assert.Equal(t, c.length == 3000, r.Status() == sheet.Pass, "%+v", c)
	}
}

const bracedBay = `kingpost: 1
defaults: {section: SHS 100x100x5, steel: S355}
groups: {rod: {section: Round 20, tension_only: true}}
nodes: {A: [0, 0], B: [0, 4], C: [5, 4], D: [5, 0]}
members: {c1: {from: A, to: B}, b: {from: B, to: C}, c2: {from: D, to: C}, rod: {from: A, to: C, group: rod}%s}
supports: {A: pinned, D: pinned}
restraints: all
loads: {G: {nodal: [{nodes: [B, C], fz: -150}]}}
combinations: {U: {factors: {G: 1}}}
`

func TestOneSlackDiagonalIsAMechanism(t *testing.T) {
	sway := checkOf(t, testkit.Run(t, fmt.Sprintf(bracedBay, "")), "structure", "sway")
	assert.Equal(t, sheet.Fail, sway.Status)
	assert.Contains(t, sway.Reason, "mechanism")
	assert.Equal(t, sheet.Pass, testkit.Run(t, fmt.Sprintf(bracedBay, ", other: {from: D, to: B, group: rod}")).Status())
}

// The bay tips towards the side that its thinner rod holds, at 2 P = h EA cos² / l.
func TestUnequalRodsCountAsNoMoreThanTheThinner(t *testing.T) {
	r := testkit.Run(t, fmt.Sprintf(bracedBay, ", other: {from: D, to: B, group: rod, section: Round 6}"))
	exact := 4000 * 210_000 * math.Pi * 9 * (25.0 / 41) / math.Hypot(4000, 5000) / 300e3
	assert.InDelta(t, 0.75, 1/checkOf(t, r, "structure", "sway").Utilisation/exact, 0.25)
}

func TestRodsThatTheLoadKeepsTautAreCountedOn(t *testing.T) {
	r := testkit.Run(t, `kingpost: 1
truss: {type: pratt, span: 30, panels: 20, depth: 1.5}
defaults: {section: SHS 100x100x5, steel: S355}
groups: {diagonal: {section: Round 24, tension_only: true}}
restraints: all
loads: {G: {action: permanent, nodal: [{nodes: top, fz: -5}]}}
`)
	assert.Equal(t, sheet.Pass, r.Status())
}

func TestATrussThatCanTurnAboutItsHeldNodesIsNotVerified(t *testing.T) {
	const truss = `kingpost: 1
defaults: {section: SHS 100x100x5, steel: S355}
loads: {G: {action: permanent, self_weight: true, nodal: [{nodes: top-inner, fz: -5}]}}
`
	const pitched = "truss: {type: howe, span: 8, panels: 4, pitch: 25}\n"
	for keys, stands := range map[string]bool{
		pitched:                        false,
		pitched + "restraints: bottom": false,
		pitched + "restraints: bottom\nnodes: {B2: [4, 0.001]}":                                        false,
		pitched + "groups: {top: {Lcr_z: 2.2}}":                                                        false,
		pitched + "restraints: [T2]":                                                                   true,
		pitched + "springs: {T2: {y: 200}}":                                                            true,
		pitched + "restraints: [T2]\nunrestrained: [B4]":                                               false,
		"truss: {type: warren, span: 8, panels: 4, depth: 1, bearing: top}\nrestraints: top":           false,
		"truss: {type: warren, span: 8, panels: 4, depth: 1, bearing: top}\nrestraints: [top, B1, B2]": true,
	} {
		r := testkit.Run(t, truss+keys)
		if assert.Equal(t, stands, r.Status() == sheet.Pass, keys); !stands {
			assert.Equal(t, sheet.NotVerified, checkOf(t, r, "structure", "lateral-stability").Status, keys)
		}
	}
}

func TestTheSameTrussInSpaceIsAMechanism(t *testing.T) {
	p, err := testkit.Read(`kingpost: 1
defaults: {section: SHS 100x100x5, steel: S355, ends: rigid}
nodes: {A: [0, 0, 0], B: [4, 0, 1.865], C: [8, 0, 0]}
members: {a: {from: A, to: B}, b: {from: B, to: C}, c: {from: A, to: C}}
supports: {A: [x, y, z], C: [y, z]}
loads: {G: {action: permanent, nodal: [{nodes: B, fz: -5}]}}
`)
	require.NoError(t, err)
	_, err = calc.Run(p)
	assert.ErrorContains(t, err, "node B can move freely in y")
}

// The strut under the beam is pushed aside exactly as hard as the ties pull it back, however stiff they are.
func TestAnUnderslungStrutNeedsItsOwnRestraint(t *testing.T) {
	const frame = `kingpost: 1
defaults: {section: SHS 150x150x8, steel: S355}
nodes: {F: [0, -4], G: [8, -4], A: [0, 0], M: [4, 0], B: [8, 0], K: [4, -0.6]}
members:
  left: {from: F, to: A, ends: rigid}
  right: {from: G, to: B, ends: rigid}
  AM: {from: A, to: M}
  MB: {from: M, to: B}
  AK: {from: A, to: K}
  KB: {from: K, to: B}
  post: {from: M, to: K}
supports: {F: fixed, G: fixed}
loads: {G: {action: permanent, nodal: [{nodes: M, fz: -20}]}}
restraints: [A, M, B%s]
`
	assert.Equal(t, sheet.NotVerified, checkOf(t, testkit.Run(t, fmt.Sprintf(frame, "")), "post", "buckling-z").Status)
	assert.Equal(t, sheet.Pass, testkit.Run(t, fmt.Sprintf(frame, ", K")).Status())
}

func shallowRafters(load float64) string {
	return fmt.Sprintf(`kingpost: 1
defaults: {section: SHS 150x150x8, steel: S355, finish: hot}
nodes: {A: [0, 0], B: [3, 0.2], C: [6, 0]}
members: {r1: {from: A, to: B}, r2: {from: B, to: C}, tie: {from: A, to: C, section: Round 60}}
supports: {A: pinned, C: roller}
restraints: all
loads: {P: {nodal: [{nodes: B, fz: %g}]}}
combinations: {U: {factors: {P: 1}}}
`, -load)
}

// rafterState gives the thrust and the load when rafters that were made with a rise lie at a slope.
func rafterState(rise, slope float64) (thrust, load float64) {
	const rafter, tie = 210_000 * 4475.0, 210_000 * math.Pi * 900
	length := math.Hypot(3000, rise)
	thrust = (length*math.Cos(slope) - 3000) / (math.Cos(slope) * (length/rafter + 3000/tie))
	return thrust, 2 * thrust * math.Sin(slope)
}

func TestSnapThrough(t *testing.T) {
	limit := 0.0
	for slope := 0.0; slope < 0.07; slope += 1e-4 {
		_, load := rafterState(200, slope)
		limit = max(limit, load)
	}
	require.InEpsilon(t, 41.5e3, limit, 5e-3)
	r := testkit.Run(t, shallowRafters(45))
	assert.InEpsilon(t, 45e3/limit, checkOf(t, r, "structure", "snap-through").Utilisation, 5e-3)
	assert.Equal(t, sheet.Fail, r.Status())
	assert.Equal(t, sheet.Fail, testkit.Run(t, shallowRafters(35)).Status(), "the imperfect roof is flatter")
}

func TestAShallowRoofIsDesignedForItsFlattenedShape(t *testing.T) {
	const rise = 200 - 3000*4.0/500
	slope := math.Atan2(rise, 3000)
	thrust, load := 0.0, 0.0
	for ; load < 25e3; slope -= 1e-6 {
		thrust, load = rafterState(rise, slope)
	}
	r := testkit.Run(t, shallowRafters(25))
	assert.Equal(t, sheet.Pass, r.Status())
	assert.InEpsilon(t, thrust, checkOf(t, r, "r1", "compression").Effect, 0.01)
}

// A tied pair of rafters, 6 m by 0.49 m, has alpha_cr = 12 when its tie is about to yield by the first order. Then the apex
// has sunk by a twelfth of the rise, and the roof falls at 0.93 of that load.
func TestAShallowRoofIsOfTheSecondOrderAlthoughItsFactorIsOverTen(t *testing.T) {
	const roof = `kingpost: 1
defaults: {section: SHS 120x120x6.3, steel: S355, finish: hot}
nodes: {A: [0, 0], B: [3, 0.49], C: [6, 0]}
members: {r1: {from: A, to: B}, r2: {from: B, to: C}, tie: {from: A, to: C, section: Round 20}}
supports: {A: pinned, C: roller}
restraints: all
loads: {P: {nodal: [{nodes: B, fz: -%g}]}}
combinations: {U: {factors: {P: 1}}}
`
	for load, secondOrder := range map[float64]bool{35: true, 15: true, 10: false} { // alpha_cr is 12.5, 29 and 44
		r := testkit.Run(t, fmt.Sprintf(roof, load))
		rise := checkOf(t, r, "tie", "tension").Effect / (load * 1e3 / 2 * 3 / 0.49)
		assert.Equal(t, secondOrder, rise > 1.03, load)
		assert.Equal(t, load == 35, r.Status() == sheet.Fail, load)
	}
}

// Only the bending of thin chords holds the ends of this truss. With a bow of L/1000 it collapses under 2.68 kN a node.
func TestATrussThatNearlyBucklesOutOfPlaneIsNotVerified(t *testing.T) {
	const truss = `kingpost: 1
defaults: {section: SHS 70x70x4, steel: S355, finish: hot, ends: pinned}
truss: {type: howe, span: 16.5, panels: 4, depth: 0.4}
groups: {top: {section: RHS 150x100x6.3}, bottom: {section: SHS 50x50x4}}
restraints: [T2, B2, B3]
springs: {T3: {y: 1000}}
loads: {P: {nodal: [{nodes: top-inner, fz: -%g}]}}
combinations: {U: {factors: {P: 1}}}
`
	assert.Equal(t, sheet.NotVerified, testkit.Run(t, fmt.Sprintf(truss, 2.69)).Status())
	assert.Equal(t, sheet.Pass, testkit.Run(t, fmt.Sprintf(truss, 2.66)).Status())
}

func TestAnAssumedBowTakesItsWorseSense(t *testing.T) {
	for _, c := range []struct {
		keys, across string
		peak         float64
	}{{"section: U", "z", 399}, {"section: U", "z", 282}, {"section: UPN 200", "y", 485}} {
		bow := map[bool]string{true: "L/1000", false: "L/250"}[c.peak == 399]
		text := "kingpost: 1\nsections: {U: {shape: U, base: 160, depth: 70, t: 6, radius: 6}}\nstudies:\n"
		for k, towards := range []string{"", ", towards: " + c.across, ", towards: -" + c.across} {
			text += fmt.Sprintf("  - {id: s%d, type: nonlinear, %s, steel: S355, length: 1.8, elements: 8, imperfection: {bow: %s%s}}\n", k, c.keys, bow, towards)
		}
		var peaks []float64
		for _, study := range testkit.Run(t, text).Studies {
			peaks = append(peaks, *study.Data.(stability.NonlinearData).PeakLoad)
		}
		assert.InEpsilon(t, min(peaks[1], peaks[2]), peaks[0], 1e-3)
		assert.InEpsilon(t, c.peak, peaks[0], 0.015)
	}
}

func TestALeanThatTurnsASectionIsNoticed(t *testing.T) {
	for keys, warned := range map[string]bool{
		"B: [0, 0.005, 4]}\ndefaults: {section: IPE 200":             true,
		"B: [0, 0.005, 4]}\ndefaults: {section: IPE 200, rotate: 90": false,
		"B: [0, 0.005, 4]}\ndefaults: {section: SHS 100x100x5":       false,
		"B: [0, 0.003, 4]}\ndefaults: {section: IPE 200":             false,
		"B: [-0.005, 0, 4]}\ndefaults: {section: IPE 200":            false,
		"B: [-0.005, 0, 4]}\ndefaults: {section: UPN 200":            true,
		"B: [0, 1, 4]}\ndefaults: {section: IPE 200":                 false,
	} {
		p, err := testkit.Read("kingpost: 1\nnodes: {A: [0, 0, 0], " + keys + `, steel: S355, ends: rigid}
members: {M: {from: A, to: B}}
supports: {A: fixed}
loads: {G: {action: permanent, nodal: {nodes: B, fx: 1}}}
`)
		require.NoError(t, err)
		assert.Equal(t, warned, strings.Contains(p.Warnings.Error(), "out of plumb"), keys)
	}
}

func restraintRows(t *testing.T, r *calc.Results) map[string]float64 {
	forces := map[string]float64{}
	for _, row := range sheetOf(t, r, "Restraints relied on").Parts[0].Items[0].(*sheet.Table).Rows {
		forces[row[0].(string)] = row[4].(float64)
	}
	return forces
}

// By 5.3.3(4) a restraint holds a hundredth of a strut's force, or of half the sum of those that meet.
// The top chord carries 30 and 40 kN, and the posts 15, 15 and 10.
func TestEachRestraintIsListedWithItsForce(t *testing.T) {
	const truss = `kingpost: 1
truss: {type: howe, span: 8, panels: 4, depth: 1}
defaults: {section: SHS 100x100x5, steel: S355}
restraints: top
loads: {P: {nodal: [{nodes: top-inner, fz: -10}]}}
combinations: {U: {factors: {P: 1}}}
`
	forces := restraintRows(t, testkit.Run(t, strings.Replace(truss, "howe", "pratt", 1)))
	assert.InEpsilon(t, (40e3+40e3+10e3)/200, forces["T2"], 1e-9)
	assert.InEpsilon(t, (30e3+40e3+15e3)/200, forces["T1, T3"], 1e-9)
	assert.InEpsilon(t, 300, forces["T0, T4"], 1e-9)
	assert.InEpsilon(t, 150, forces["B0, B4"], 1e-9)
}

// By 5.3.3(2) and (3), with a deflection of L / 2000, sheeting holds a 50th of the force M / h in the flange.
func TestRestraintsThatKeysImplyAreListed(t *testing.T) {
	const beam = `kingpost: 1
nodes: {A: [0, 0], B: [6, 0]}
members: {AB: {from: A, to: B, section: IPE 300, steel: S355, %s}}
supports: {A: pinned, B: roller}
loads: {P: {distributed: [{members: AB, wz: -10}]}}
combinations: {U: {factors: {P: 1}}}
`
	const flange = 10 * 6000 * 6000 / 8 / 300.0
	assert.InEpsilon(t, flange/50, restraintRows(t, testkit.Run(t, fmt.Sprintf(beam, "held_flange: top")))["AB"], 1e-9)
	assert.InEpsilon(t, flange/100, restraintRows(t, testkit.Run(t, fmt.Sprintf(beam, "L_lt: 2")))["AB"], 1e-9)
}

// The brace must push N / 100 = 2 kN. The Euler loads of the two are 0.36 and 16 kN.
func TestABraceThatCannotPushHoldsOneWayOnly(t *testing.T) {
	for brace, length := range map[string]float64{"CHS 21.3x2.3": 8000, "CHS 60.3x4": 4000} {
		r := testkit.Run(t, fmt.Sprintf(`kingpost: 1
defaults: {section: SHS 100x100x5, finish: hot, steel: S355, ends: rigid}
nodes: {A: [0, 0], B: [0, 4], C: [0, 8], D: [6, 4]}
members: {c1: {from: A, to: B}, c2: {from: B, to: C}, s: {from: B, to: D, section: %s, ends: pinned}}
supports: {A: pinned, C: x, D: pinned}
restraints: all
loads: {G: {nodal: [{nodes: C, fz: -200}]}}
combinations: {U: {factors: {G: 1}}}
`, brace))
		assert.InEpsilon(t, length, lengthOf(t, r, "c1", "y"), 5e-3, brace)
		assert.Equal(t, length == 4000, r.Status() == sheet.Pass, brace)
	}
}

// The column tips at k h = 400 kN, so under 300 a bow grows to four times its size.
func TestARigidRestraintBesideASpringTakesTheGrownForce(t *testing.T) {
	forces := restraintRows(t, testkit.Run(t, `kingpost: 1
nodes: {A: [0, 0], B: [0, 4]}
members: {c: {from: A, to: B, section: SHS 150x150x8, steel: S355}}
supports: {A: pinned, B: x}
springs: {B: {y: 100}}
loads: {G: {nodal: [{nodes: B, fz: -300}]}}
combinations: {U: {factors: {G: 1}}}
`))
	assert.InEpsilon(t, 4*300e3/200, forces["B"], 1e-3)
	assert.InEpsilon(t, 4*300e3/100, forces["A"], 1e-3)
}

func TestSoftSpringsHoldABeamNeitherSidewaysNorAgainstTwist(t *testing.T) {
	const beam = `kingpost: 1
defaults: {section: IPE 300, steel: S355, ends: rigid}
members: {AB: {from: A, to: B}, BC: {from: B, to: C}}
supports: {A: pinned, C: roller}
loads: {P: {distributed: [{members: all, wz: -5}]}}
combinations: {U: {factors: {P: 1}}}
`
	ltb := func(keys string) *sheet.Check { return checkOf(t, testkit.Run(t, beam+keys), "AB", "ltb") }
	const plane, space = "nodes: {A: [0, 0], B: [4, 0], C: [8, 0]}\n", "nodes: {A: [0, 0, 0], B: [4, 0, 0], C: [8, 0, 0]}\n"
	assert.InEpsilon(t, ltb(plane).Utilisation, ltb(plane+"springs: {B: {z: 0.01}}").Utilisation, 1e-3)
	assert.Contains(t, ltb(space+"springs: {A: {rx: 20}, C: {rx: 20}}").Reason, "too soft")
	assert.Equal(t, sheet.Pass, ltb(space+"springs: {A: {rx: 500}, C: {rx: 500}}").Status)
}

// With a fork at one end only, M_cr is about that of twice the span, 27 kNm, and the beam carries 69 kNm.
func TestASupportThatLetsABeamTwistIsNoFork(t *testing.T) {
	const beam = `kingpost: 1
defaults: {steel: S355, finish: hot, ends: rigid}
loads: {G: {action: permanent, self_weight: true, distributed: [{members: AC, wz: -11}]}}
`
	const alone = "nodes: {A: [0, 0, 0], C: [6, 0, 0]}\nmembers: {AC: {from: A, to: C, section: IPE 300}}\n"
	const onPosts = `nodes: {A: [0, 0, 0], C: [6, 0, 0], A0: [0, 0, -4], C0: [6, 0, -4]}
members: {AC: {from: A, to: C, section: IPE 300}, p: {from: A0, to: A, section: %[1]s}, q: {from: C0, to: C, section: %[1]s}}
supports: {A: [x, y], C: [y], A0: pinned, C0: pinned}
`
	ltb := func(keys string) *sheet.Check { return checkOf(t, testkit.Run(t, beam+keys), "AC", "ltb") }
	assert.Contains(t, ltb(alone+"supports: {A: [x, y, z, rx], C: [y, z]}").Reason, "node C lets the member twist")
	assert.Equal(t, sheet.Pass, ltb(alone+"supports: {A: [x, y, z, rx], C: [y, z, rx]}").Status)
	assert.Contains(t, ltb(fmt.Sprintf(onPosts, "SHS 60x60x4")).Reason, "lets the member twist")
	assert.Equal(t, sheet.Pass, ltb(fmt.Sprintf(onPosts, "SHS 200x200x10")).Status)
}

// The pole steadies 437 kN in fire, and tips at 3 EI / L² = 1127 kN cold. Above 570 °C it has under 0.39 of that.
func TestAFrameThatSwaysInFireFails(t *testing.T) {
	const frame = `kingpost: 1
defaults: {steel: S355, finish: hot}
nodes: {A: [0, 0], B: [0, 5], C: [8, 5], D: [8, 0]}
members:
  c1: {from: A, to: B, section: SHS 200x200x10, ends: rigid}
  b: {from: B, to: C, section: SHS 150x150x10}
  c2: {from: D, to: C, section: SHS 250x250x12.5}
supports: {A: fixed, D: pinned}
restraints: all
loads: {G: {action: permanent, self_weight: true, nodal: [{nodes: B, fz: -30}, {nodes: C, fz: -400}]}}
fire: {rating: R30, protection: [{type: spray, thickness: 30, conductivity: 0.1}, {members: c1, type: spray, thickness: %d, conductivity: 0.2}]}
`
	r := testkit.Run(t, fmt.Sprintf(frame, 5))
	assert.Equal(t, sheet.Fail, checkOf(t, r, "c1", "fire").Status)
	assert.InEpsilon(t, 437/(0.33*1127), checkOf(t, r, "structure", "fire-sway").Utilisation, 0.04)
	assert.Equal(t, sheet.Pass, testkit.Run(t, fmt.Sprintf(frame, 30)).Status())
}

// Cooling by 25 K leaves a rise of 0.114 m of the 0.15, and a limit load of 0.385 EA (h / L)³ = 8.3 kN without any imperfection.
func TestCoolingFlattensAShallowRoof(t *testing.T) {
	const roof = `kingpost: 1
defaults: {section: SHS 150x150x8, steel: S355, finish: hot}
nodes: {A: [0, 0], B: [4, 0.15], C: [8, 0]}
members: {r1: {from: A, to: B}, r2: {from: B, to: C}}
supports: {A: pinned, C: pinned}
restraints: all
loads: {G: {nodal: [{nodes: B, fz: -8.5}]}, T: {temperature: [{members: all, change: %d}]}}
combinations: {U: {factors: {G: 1, T: 1}}}
`
	assert.Equal(t, sheet.Pass, testkit.Run(t, fmt.Sprintf(roof, 5)).Status())
	assert.Equal(t, sheet.Fail, testkit.Run(t, fmt.Sprintf(roof, -25)).Status())
}
