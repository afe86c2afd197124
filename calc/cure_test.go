package calc_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit/trial"
)

// Each row is a joint that fails, a cure that it must name, and the edit of its keys that makes that change.
func TestAFailingJointNamesACureThatPassesWhenItIsTyped(t *testing.T) {
	if testing.Short() {
		t.Skip("it guards no formula")
	}
	const (
		m16    = `bolts: {size: M16, class: "8.8"}`
		pair   = "section: 2L 80x80x8 gap 12, "
		lapped = "type: gusset, steel: S, plate: 12, chord: {" + pair + "N: 0, fastening: {" + m16 + ", grid: {along: 6}}}, members: [{name: D, angle: 20, "
		welded = "type: gusset, steel: S, plate: {t: 12, length: 240}, weld: 8, chord: {section: HEB 200, N: 0}, members: [{name: D, angle: 90, "
		bolts  = `bolts: {size: M20, class: "8.8"}, grid: {along: 3}`
		base   = `type: column-base, steel: S, section: SHS 150x150x8, plate: 12, weld: 6, anchors: {size: M20, class: "8.8"}, concrete: 30, `
		splice = `type: splice, steel: S, section: HEB 200, web: {` + m16 + `, grid: {along: 2, across: 2, p1: 60, p2: 60}, e1: 35, cover: {t: 8, e2: 30}},
      flange: {bolts: {size: M20, class: "8.8"}, grid: {along: 2, p1: 70, p2: 120}, e1: 40, cover: {t: 15}}, `
	)
	for _, row := range [][4]string{
		// Three bolts in double shear carry 362 kN, and four 482 kN.
		{welded + "section: 2L 100x100x10 gap 12, " + m16 + ", grid: {along: 3}, setting_out: bolts, N: 365}]", "one more row of bolts for D", "along: 3", "along: 4"},
		{welded + "section: 2L 60x60x6 gap 12, " + m16 + ", grid: {along: 4}, setting_out: bolts, N: 230}]", "2L 60x60x7 gap 12 for D", "60x60x6", "60x60x7"},
		{lapped + "section: FL 100x10, weld: 4, length: 100, N: 200}]", "welds 120 mm long for D", "length: 100", "length: 120"},
		{welded + "section: FL 120x20, " + bolts + ", N: -80}]", "a plate of 15 mm", "t: 12", "t: 15"},
		{welded + "section: CHS 76.1x5, end: {type: slotted, t: 12, weld: 3, length: 80}, " + bolts + ", N: 220}]", "a slot 100 mm long for D", "length: 80", "length: 100"},
		{welded + "section: SHS 80x80x4, end: {type: tee, t: 12, cap: 8, weld: 5}, " + bolts + ", N: 130}]", "a cap of 10 mm for D", "cap: 8", "cap: 10"},
		{welded + "section: Round 24, end: {type: pin, t: 8, pin: 16, weld: 4}, N: 50}]", "a pin of 22 mm for D", "pin: 16", "pin: 22"},
		// A pin of 18 mm is used by 0.926 in bending and 0.476 in shear, which together are too much.
		{"type: pin, steel: S, pin: 16, inner: 15, outer: 8, N: 50", "a pin of 20 mm", "pin: 16", "pin: 20"},
		{"type: slotted-splice, steel: S, section: CHS 76.1x5, t: 12, weld: 4, " + m16 + ", grid: {along: 1}, N: 130", "one more row of bolts", "along: 1", "along: 2"},
		{"type: angle-joint, steel: S, " + pair + m16 + ", grid: {along: 2}, plate: {t: 12, e1: 40, e2: 70}, N: 250", "one more row of bolts", "along: 2", "along: 3"},
		{"type: plate-on-tube, steel: S, weld: 5, chord: {section: CHS 168.3x5, N: 0}, plate: {t: 10, length: 200}, N: 55", "a chord of CHS 168.3x6", "168.3x5", "168.3x6"},
		{base + "N: 190", "a plate of 15 mm", "plate: 12", "plate: 15"},
		{splice + "N: 1000", "one more row of bolts at the flanges", "along: 2, p1: 70", "along: 3, p1: 70"},
	} {
		r := trial.Lone(t, "id: j, "+row[0], "id: cured, "+strings.Replace(row[0], row[2], row[3], 1))
		worst := r.Lone[0].Sheets[0].Governing()
		assert.Contains(t, worst.Reason.String(), row[1], "%s at %g", worst.Title, worst.Utilisation)
		assert.Equal(t, sheet.Pass, r.Lone[1].Sheets[0].Status(), "%s: %+v", row[1], r.Lone[1].Sheets[0].Governing())
	}
}

func TestAFailingSupportNamesACure(t *testing.T) {
	text, err := os.ReadFile("../projects/support-joint.yaml")
	require.NoError(t, err)
	thin := trial.Run(t, strings.Replace(string(text), "width: 220, t: 18", "width: 220, t: 12", 1))
	assert.Contains(t, thin.Lone[0].Sheets[0].Governing().Reason.String(), "a cap plate of 20 mm", "the example has 18 mm")
}
