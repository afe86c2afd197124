package attached_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
	"github.com/kingpost-calc/kingpost/internal/testkit/trial"
)

const m16 = `bolts: {size: M16, class: "8.8"}, grid: {along: 2}`

// node is the middle B of a chord, with a post welded on top and a tie that leaves it for a point. Two combinations
// pull the post and the tie by the forces given, and the support at B takes both.
func node(chord, tie, to string, post, pull [2]float64, joints string) string {
	return "kingpost: 1\n" + trial.Steel + fmt.Sprintf(`
nodes: {A: [0, 0, 0], B: [2, 0, 0], C: [4, 0, 0], P: [2, 0, 1.5], Q: %s}
defaults: {steel: S, section: %s, ends: rigid}
members:
  AB: {from: A, to: B}
  BC: {from: B, to: C}
  post: {from: B, to: P, section: CHS 76.1x5, ends: pinned}
  tie: {from: B, to: Q, ends: pinned, section: %s}
supports: {A: fixed, B: pinned, C: [y, z], P: [x, y], Q: [x, z]}
loads: {P: {nodal: [{nodes: P, fz: 1}]}, Q: {nodal: [{nodes: Q, fy: 1}]}}
combinations: {one: {factors: {P: %g, Q: %g}}, two: {factors: {P: %g, Q: %g}}}
joints:
  - %s
`, to, chord, tie, post[0], pull[0], post[1], pull[1], joints)
}

const (
	tube   = "CHS 168.3x6.3"
	aside  = "[2, 2, 0]"
	welded = "{type: hollow-joint}\n  - "
	gusset = "{type: gusset, only: tie, steel: S, plate: {t: 10, length: 200}, weld: 5, members: [{" + m16 + "}]}"
	flat   = "FL 80x10, rotate: 90" // it lies level
	face   = 275 * 6.3 * 6.3
)

// The post is loaded against its support, so it takes the lesser of the T and the X joint of Table 7.2.
var (
	beta       = 76.1 / 168.3
	underPost  = face * min(math.Pow(168.3/2/6.3, 0.2)*(2.8+14.2*beta*beta), 5.2/(1-0.81*beta))
	underPlate = 5 * face * (1 + 0.25*200/168.3)
)

func TestTheChordTakesAGussetAndItsBracesTogether(t *testing.T) {
	r := trial.Run(t, node(tube, flat, aside, [2]float64{60, 10}, [2]float64{30, 45}, welded+gusset))
	r.Uses("B/1", "chord-face", 60e3/underPost)
	r.Uses("B-gusset", "chord-wall", 45e3/underPlate)
	r.Uses("B-gusset", "chord-shared", 60e3/underPost+30e3/underPlate)
	assert.Equal(t, sheet.Fail, r.Rule("B-gusset", "chord-shared").Status, "though each passes by itself")
	assert.Equal(t, calc.Count{Checked: 1, Of: 1}, r.Coverage.Joints)
}

func TestASeatSharesTheChordToo(t *testing.T) {
	const seat = `{type: bearing, nodes: B, steel: S, bolts: {size: M16, class: "8.8"}, plate: 15, stub: CHS 76.1x5}`
	text := strings.NewReplacer("B: pinned", "B: [z]", "nodes: A, fz: 1", "nodes: B, fz: -50", "{P: 0,", "{P: 1,").Replace(bare(tube, flat, 0, gusset+"\n  - "+seat))
	trial.Run(t, text).Uses("B-gusset", "chord-shared", 50e3/underPost)
}

func TestAJointOutsideItsRulesWithholdsTheSum(t *testing.T) {
	thin := strings.Replace(node(tube, flat, aside, [2]float64{1, 1}, [2]float64{1, 1}, welded+gusset), "CHS 76.1x5", "CHS 26.9x3.2", 1)
	assert.Equal(t, sheet.NotVerified, trial.Run(t, thin).Rule("B-gusset", "chord-shared").Status)
}

func TestTheOtherMembersStillNeedTheirJoint(t *testing.T) {
	r := trial.Run(t, node(tube, flat, aside, [2]float64{1, 1}, [2]float64{1, 1}, gusset))
	assert.Contains(t, r.Gaps("B"), "joints")
}

func TestAGussetMayNotStandWhereABraceLands(t *testing.T) {
	text := node(tube, "FL 80x10", "[2.7, 0, 1.5]", [2]float64{1, 1}, [2]float64{1, 1}, welded+strings.Replace(gusset, ", length: 200", "", 1))
	text = strings.NewReplacer("Q: [x, z]", "Q: [x, y]", "fy: 1", "fz: 1").Replace(text)
	assert.Contains(t, trial.Run(t, text).Rule("B-gusset", "Room for").Reason.String(), "collide")
}

func TestAttachmentsThatCannotBeBuilt(t *testing.T) {
	const plate = "{type: plate-on-tube, members: tie, weld: 5}"
	for want, parts := range map[string][3]string{
		"named by two joints":        {flat, aside, gusset + "\n  - " + strings.Replace(plate, "tie", "[tie, post]", 1)},
		"give it an end":             {"CHS 60.3x4", aside, gusset},
		"is not square to the chord": {"FL 80x10", "[3, 2, 0]", strings.Replace(gusset, "length: 200}", "length: 150}, lies: across", 1)},
		"wider than the 168.3 mm":    {"FL 80x10", aside, strings.Replace(gusset, "weld: 5", "weld: 5, lies: across", 1)},
		"turned about its axis":      {"FL 80x10, rotate: 45", aside, plate},
		"cannot be welded straight":  {"L 60x60x6", aside, plate},
		"flanges across the tube":    {"HEA 100", aside, plate},
	} {
		assert.ErrorContains(t, trial.Mistake(node(tube, parts[0], parts[1], [2]float64{1, 1}, [2]float64{1, 1}, parts[2])), want)
	}
}

// bare is the node with no post, and so with no other joint.
func bare(chord, tie string, pull float64, joint string) string {
	text := node(chord, tie, aside, [2]float64{}, [2]float64{pull, pull}, joint)
	return strings.NewReplacer("  post: {from: B, to: P, section: CHS 76.1x5, ends: pinned}\n", "", "P: [x, y], ", "", "P: [2, 0, 1.5], ", "",
		"nodes: P, fz: 1", "nodes: A, fz: 1").Replace(text)
}

func TestAnAttachmentInAModelEqualsTheSameTyped(t *testing.T) {
	if testing.Short() {
		t.Skip("a property")
	}
	seeded.Check(t, 6, func(t *rapid.T) {
		chord, pull := rapid.SampledFrom([]string{tube, "SHS 150x150x8"}).Draw(t, "chord"), float64(rapid.IntRange(-90, 90).Draw(t, "pull"))+0.5
		// The chord carries the pull away as a propped cantilever, with 5 P L / 32 at the node.
		bent := fmt.Sprintf("chord: {section: %s, N: 0, M: %g}", chord, 5*math.Abs(pull)*4/32)
		onTube := fmt.Sprintf("type: plate-on-tube, steel: S, N: %g, %s, ", pull, bent)
		const pin, across = "steel: S, pin: 24, inner: 15, outer: 8", "steel: S, plate: 10, weld: 5, lies: across, "
		pairs := [][4]string{
			{flat, "plate", "type: plate-on-tube, members: tie, weld: 5", onTube + "section: FL 80x10, weld: 5"},
			{"FL 120x10", "plate", "type: plate-on-tube, members: tie, weld: 5", onTube + "section: FL 120x10, lies: across, weld: 5"},
			{"Round 20", "plate", "type: plate-on-tube, members: tie, steel: S, plate: 12, lies: across, weld: 5", onTube + "plate: 12, lies: across, weld: 5"},
			{"Round 20", "pin", "type: pin, members: tie, nodes: B, " + pin, fmt.Sprintf("type: pin, N: %g, %s", pull, pin)},
			{"FL 80x10", "gusset", "type: gusset, only: tie, " + across + "members: [{" + m16 + "}]",
				fmt.Sprintf("type: gusset, %s%s, members: [{name: tie, section: FL 80x10, angle: 90, N: %g, %s}]", across, bent, pull, m16)},
		}
		if chord == tube {
			pairs = append(pairs,
				[4]string{"HEA 100, rotate: 90", "plate", "type: plate-on-tube, members: tie", onTube + "section: HEA 100"},
				[4]string{"RHS 120x80x5", "plate", "type: plate-on-tube, members: tie", onTube + "section: RHS 120x80x5, lies: across"})
		}
		for _, pair := range pairs {
			spanning := strings.Replace(bare(chord, pair[0], pull, "{"+pair[2]+"}"), "B: pinned", "B: [z]", 1)
			r := trial.Run(t, spanning+"checks: [{id: typed, "+pair[3]+"}]")
			r.Agree("typed", "B-"+pair[1], "B", "bearings", "joints")
			assert.Equal(t, pair[1] == "pin", strings.Contains(strings.Join(r.Gaps("B"), " "), "joints"), "a pin does not join the two lengths of chord")
		}
	})
}

func TestAForceThatPassesThroughTheChordMakesAnXJoint(t *testing.T) {
	const plate = "{type: plate-on-tube, members: tie, weld: 5}"
	across := "{type: gusset, only: tie, steel: S, plate: {t: 10, length: 120}, weld: 5, lies: across, members: [{" + m16 + "}]}"
	along := strings.Replace(gusset, "length: 200", "length: 220", 1)
	cross := 5 * face / (1 - 0.81*120/168.3)
	for _, c := range []struct {
		chord, tie, joint, subject string
		resistance                 float64
	}{
		{tube, "FL 120x10", plate, "B-plate", cross},
		{tube, "FL 80x10", across, "B-gusset", cross},
		{tube, "SHS 120x120x6", "{type: plate-on-tube, members: tie}", "B-plate", cross * (1 + 0.25*120/168.3)},
		{"CHS 220x5", flat, along, "B-gusset", 5 * 275 * 25 * 1.25}, // too slender for an X joint
	} {
		for _, pull := range []float64{-5, 5} {
			held := bare(c.chord, c.tie, pull, c.joint)
			r := trial.Run(t, held)
			r.Resists(c.subject, "chord-wall", c.resistance)
			assert.Equal(t, sheet.NotVerified, r.Rule(c.subject, "chord-wall").Status, c)
			spanning := trial.Run(t, strings.Replace(held, "B: pinned", "B: [z]", 1))
			assert.Equal(t, sheet.Pass, spanning.Rule(c.subject, "chord-wall").Status, c)
		}
	}
}

func TestTheMomentsOfTheChordAboutBothAxesWeakenItsWall(t *testing.T) {
	// Without the support at B, the chord is a propped cantilever under a load in the middle: 5 P L / 32 there.
	text := strings.NewReplacer("B: pinned", "B: [y]", "nodes: A, fz: 1", "nodes: B, fz: -20", "{P: 0,", "{P: 1,").Replace(bare(tube, flat, 10, gusset))
	n := 5 * 20e3 * 4000 / 32 / trial.Section(t, tube).WelY / 275
	trial.Run(t, text).Resists("B-gusset", "chord-wall", underPlate*(1-0.3*n*(1+n)))
}
