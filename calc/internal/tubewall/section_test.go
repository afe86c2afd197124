package tubewall_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit/trial"
)

func standing(id, member, forces string) string {
	return "id: " + id + ", type: plate-on-tube, steel: S, chord: {section: CHS 200x8, N: 0}, section: " + member + ", " + forces
}

func TestTable74(t *testing.T) {
	const forces = "layout: T, N: 50, M: 4, M_op: 2, V: 30, V_op: 40"
	r := trial.Lone(t, standing("I", "WI 300x120x6x10", forces), standing("box", "RHS 160x120x6", forces),
		standing("turned", "RHS 160x120x6", "layout: T, lies: across, N: 50"), standing("deep", "WI 401x120x6x10", "N: 50"), standing("shallow", "WI 400x120x6x10", "N: 50"))
	flange, wall := face*(4+20*0.6*0.6), 8*275/math.Sqrt(3)
	r.Uses("I", "chord-wall", 50e3/(flange*1.375)+4e6/(300*flange)+2e6/(60*flange*1.375))
	r.Uses("box", "chord-wall", (50e3+4e6/160+2e6/60)/(flange*1.2))
	r.Resists("turned", "chord-wall", face*(4+20*0.8*0.8)*1.15)
	stress := func(name string) float64 {
		sec := trial.Section(t, name)
		return 50e3/sec.A + 4e6/sec.WelY + 2e6/sec.WelZ
	}
	r.Uses("I", "punching", math.Hypot(stress("WI 300x120x6x10")*10, 50e3/240)/(2*wall))
	r.Uses("box", "punching", math.Hypot(stress("RHS 160x120x6")*6, 50e3*6/(trial.Section(t, "RHS 160x120x6").A*120/280))/wall)
	r.Uses("I", "member-section", math.Hypot(stress("WI 300x120x6x10"), math.Sqrt(3)*50e3/(280*6))/275)
	r.Resists("shallow", "punching", 2*wall)
	r.Resists("deep", "punching", wall)
	assert.Empty(t, r.Gaps("I"))
}

func TestTable74OnBothSidesOfEachLimit(t *testing.T) {
	// In this steel, 42 epsilon is 38.8 and 14 epsilon is 12.94.
	for _, row := range [][3]string{
		{"WI 200x80x6x10", "WI 200x79x6x10", "N: 5"},
		{"WI 800x120x6x10", "WI 801x120x6x10", "N: 5"},
		{"SHS 90x90x2.5", "SHS 90x90x2.4", "N: 5"},
		{"RHS 167x100x4", "RHS 168x100x4", "N: -5"},
		{"WI 252x120x6x10", "WI 254x120x6x10", "N: -5"},
		{"WI 200x161x6x6", "WI 200x162x6x6", "M: 1"},
	} {
		r := trial.Lone(t, standing("in", row[0], row[2]), standing("out", row[1], row[2]))
		assert.Equal(t, sheet.Pass, r.Rule("in", "chord-wall").Status, row)
		assert.Equal(t, sheet.NotVerified, r.Rule("out", "chord-wall").Status, row)
	}
	assert.NoError(t, trial.Mistake(trial.Text(standing("j", "WI 200x200x6x10", "N: 5"))))
	assert.ErrorContains(t, trial.Mistake(trial.Text(standing("j", "WI 200x201x6x10", "N: 5"))), "is wider than")
	assert.Equal(t, sheet.NotVerified, trial.Lone(t, standing("j", "HEA 100", "layout: X, N: 5")).Rule("j", "chord-wall").Status)
}

func TestClause731TheWeldsDevelopAMemberOnATube(t *testing.T) {
	// Each fillet of a flange serves 5 mm, and needs sqrt(2) 0.85 x 275 x 1.25 / 430 x 5 = 4.805 mm.
	for throat, want := range map[float64]sheet.Status{4.8: sheet.NotVerified, 4.81: sheet.Pass} {
		r := trial.Lone(t, standing("j", "WI 300x120x6x10", fmt.Sprintf("N: 5, weld: %g", throat)))
		assert.Equal(t, want, r.Rule("j", "weld").Status)
	}
}

func TestAPlateAcrossATubeTakesATwentiethInShear(t *testing.T) {
	limit := face * (4 + 20*0.25) / 20.0 / 1e3
	for factor, want := range map[float64]sheet.Status{0.99: sheet.Pass, 1.01: sheet.NotVerified} {
		r := trial.Lone(t, plate("j", "CHS 200x8, N: 0", fmt.Sprintf("layout: T, lies: across, plate: {t: 10, length: 100}, V: %g", factor*limit)),
			plate("bent", "CHS 200x8, N: 0", fmt.Sprintf("plate: {t: 10, length: 100}, M_op: %g", factor*100*25*275/20/1e6)))
		assert.Equal(t, want, r.Rule("j", "chord-wall").Status)
		assert.Equal(t, want, r.Rule("bent", "gusset-section").Status)
	}
}

func TestAShearAcrossTheTubeIsHeldToATwentieth(t *testing.T) {
	underBox, alongTube := face*(4+20*0.6*0.6)*1.2, 5*face*(1+0.25*300/200)
	for factor, want := range map[float64]sheet.Status{0.99: sheet.Pass, 1.01: sheet.NotVerified} {
		r := trial.Lone(t, standing("box", "RHS 160x120x6", fmt.Sprintf("layout: T, V_op: %g", factor*underBox/20e3)),
			plate("plate", "CHS 200x8, N: 0", fmt.Sprintf("plate: {t: 20, length: 300}, V_op: %g", factor*alongTube/20e3)),
			plate("thick", "CHS 200x8, N: 0", fmt.Sprintf("plate: {t: 30, length: 300}, M_op: %g", factor*300*face/20e6)))
		assert.Equal(t, want, r.Rule("thick", "gusset-section").Status)
		assert.Equal(t, want, r.Rule("box", "chord-wall").Status)
		assert.Equal(t, want, r.Rule("plate", "chord-wall").Status)
	}
}

func TestAnUnknownPathTakesTheWeakerRowOfTable74(t *testing.T) {
	r := trial.Lone(t, standing("wide", "WI 300x140x6x10", "N: 50"), standing("narrow", "WI 300x80x6x10", "N: 50"))
	r.Resists("wide", "chord-wall", 5*face/(1-0.81*0.7)*1.375)
	r.Resists("narrow", "chord-wall", face*(4+20*0.4*0.4)*1.375)
}

func TestNothingLeapsUnderASection(t *testing.T) {
	if testing.Short() {
		t.Skip("a property")
	}
	for _, swept := range []string{"N: %g, M: 1", "N: 40, M: %g", "N: -40, M_op: %g"} {
		trial.Continuous(t, -3, 4, func(x float64) string { return standing("j", "HEA 140", fmt.Sprintf(swept, x))[len("id: j, "):] })
	}
}
