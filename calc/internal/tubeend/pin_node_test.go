package tubeend_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit/trial"
)

// arch is two struts at 3 in 4, with 60 kN on their crown. Each carries 50 kN.
func arch(ends, foot string) string {
	const pin = "type: pin, steel: S, pin: 20, inner: 15, outer: 8"
	return "kingpost: 1\n" + trial.Steel + `
nodes: {A: [0, 0], B: [4, 0], C: [2, 1.5]}
defaults: {steel: S, section: CHS 88.9x5, ends: ` + ends + `}
members: {AC: {from: A, to: C}, BC: {from: B, to: C}}
supports: {A: ` + foot + `, B: pinned}
restraints: all
loads: {F: {nodal: [{nodes: C, fz: -60}]}}
combinations: {ULS: {factors: {F: 1}}}
joints: [{` + pin + `}, {` + pin + `, members: [AC, BC], nodes: C}]
`
}

func TestPinsAtTheCrownAndTheFeetOfAnArch(t *testing.T) {
	r := trial.Run(t, arch("pinned", "pinned"))
	for _, subject := range []string{"A-bearing", "B-bearing", "C-pin"} {
		r.Uses(subject, "pin-shear", 50e3/(2*0.6*math.Pi*100*430/1.25))
	}
	assert.Equal(t, calc.Count{Checked: 1, Of: 1}, r.Coverage.Joints)
	assert.Equal(t, calc.Count{Checked: 2, Of: 2}, r.Coverage.Bearings)
	assert.Equal(t, []string{"joint-plates"}, r.Gaps("C"))
	assert.Equal(t, 1, r.Structures[0].Placed[2].Bill.Plates[0].Count)
}

func TestAPinFailsWhereTheModelHasAMoment(t *testing.T) {
	r := trial.Run(t, arch("rigid", "fixed"))
	assert.Equal(t, sheet.Fail, r.Rule("C-pin", "validity").Status)
	assert.Equal(t, sheet.Fail, r.Rule("A-bearing", "validity").Status)
}
