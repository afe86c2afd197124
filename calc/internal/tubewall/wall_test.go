package tubewall_test

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit/trial"
)

func plate(id, tube, rest string) string {
	return "id: " + id + ", type: plate-on-tube, steel: S, weld: 6, chord: {section: " + tube + "}, " + rest
}

const face = 275 * 8 * 8

func TestTable73(t *testing.T) {
	const tube, along, across = "CHS 168.3x8, N: 0", "plate: {t: 10, length: 300}, ", "lies: across, plate: {t: 10, length: 120}, "
	sec := trial.Section(t, "CHS 168.3x8")
	r := trial.Lone(t, plate("along", tube, along+"N: 50"), plate("bent", "CHS 168.3x8, N: -400, M: 8", along+"N: 50, V: 90, M: 6"),
		plate("tie", "CHS 168.3x8, N: 400", along+"N: 50"), plate("long", tube, "plate: {t: 10, length: 900}, N: 50"),
		plate("across", tube, across+"layout: T, N: 50, M: 2"), plate("either", tube, across+"N: 50"),
		plate("cross", tube, across+"layout: X, N: 50"))
	lengthwise, beta := 5*face*(1+0.25*300/168.3), 120/168.3
	r.Resists("along", "chord-wall", lengthwise)
	r.Resists("tie", "chord-wall", lengthwise)
	r.Resists("long", "chord-wall", 10*face)
	n := (400e3/sec.A + 8e6/sec.WelY) / 275
	r.Uses("bent", "chord-wall", (50e3+6e6/300)/(lengthwise*(1-0.3*n*(1+n))))
	r.Uses("bent", "chord-section", (400e3/sec.A+8e6/sec.WplY)/275)
	r.Uses("bent", "punching", math.Hypot(50e3/300+6*6e6/9e4, 300)/(2*8*275/math.Sqrt(3)))
	r.Uses("across", "chord-wall", (50e3+2e6/60)/(face*(4+20*beta*beta)))
	r.Resists("either", "chord-wall", 5*face/(1-0.81*beta))
	r.Resists("cross", "chord-wall", 5*face/(1-0.81*beta))
	assert.Equal(t, sheet.NotVerified, r.Rule("cross", "chord-wall").Status)
	assert.Equal(t, []string{"joint-plates"}, r.Gaps("along"))
}

func TestTable713(t *testing.T) {
	const along = "plate: {t: 10, length: 300}, N: 50"
	squash := trial.Section(t, "SHS 200x200x8").A * 275 / 1e3
	pressed := func(n float64) string { return fmt.Sprintf("SHS 200x200x8, N: %g", -n*squash) }
	r := trial.Lone(t, plate("free", pressed(0), along), plate("light", pressed(0.2), along), plate("heavy", pressed(0.6), along),
		plate("across", pressed(0.8), "lies: across, plate: {t: 10, length: 160}, N: 50"))
	lengthwise := face * (3 + 4*math.Sqrt(0.95))
	r.Resists("free", "chord-wall", lengthwise)
	r.Resists("light", "chord-wall", lengthwise*math.Sqrt(0.96))
	r.Resists("heavy", "chord-wall", lengthwise*0.52)
	r.Shows("across", "N_f,Rd", 0.9*face*(2+2.8*0.8)/math.Sqrt(1-0.72))
	r.Shows("across", "N_w,Rd", 0.9*275*8*100)
	r.Shows("across", "N_p,Rd", 275*8*(20+2*64)/math.Sqrt(3))
	r.Shows("across", "N_e,Rd", 275*10*51.2)
	r.Uses("across", "weld", trial.Fillet(6, 0, 50e3/(2*51.2)))
}

func TestTheRangeOnBothSidesOfEachLimit(t *testing.T) {
	const along, across = "plate: {t: %g, length: 300}, N: 5", "lies: across, plate: {t: 10, length: %g}, N: 5"
	for _, pair := range [][4]string{
		{"CHS 200x4.01, N: 0", fmt.Sprintf(along, 10.0), "CHS 200x3.99, N: 0"},
		{"CHS 200x19.9, N: 0", fmt.Sprintf(along, 10.0), "CHS 200x20.1, N: 0"},
		{"CHS 60x2.5, N: 0", fmt.Sprintf(along, 10.0), "CHS 60x2.4, N: 0"},
		{"CHS 400x25, N: 0", fmt.Sprintf(along, 10.0), "CHS 400x26, N: 0"},
		{"CHS 200x5.01, N: 0", "layout: X, " + fmt.Sprintf(along, 10.0), "CHS 200x4.99, N: 0"},
		{"CHS 200x4.2, steel: S355, N: 0", fmt.Sprintf(along, 10.0), "CHS 200x4.2, steel: S355, N: -1"},
		{"SHS 150x150x5.01, N: 0", fmt.Sprintf(along, 10.0), "SHS 150x150x4.99, N: 0"},
		{"RHS 174x100x5, N: 0", fmt.Sprintf(along, 10.0), "RHS 176x100x5, N: 0"},
		{"RHS 200x100x8, N: 0", fmt.Sprintf(along, 10.0), "RHS 202x100x8, N: 0"},
		{"SHS 100x100x8, N: 0", fmt.Sprintf(along, 20.0), "", fmt.Sprintf(along, 20.5)},
		{"SHS 200x200x8, N: 0", fmt.Sprintf(across, 100.0), "", fmt.Sprintf(across, 99.0)},
		{"CHS 200x8, N: 0", fmt.Sprintf(across, 80.0), "", fmt.Sprintf(across, 79.0)},
	} {
		r := trial.Lone(t, plate("in", pair[0], pair[1]), plate("out", cmp.Or(pair[2], pair[0]), cmp.Or(pair[3], pair[1])))
		assert.Equal(t, sheet.Pass, r.Rule("in", "chord-wall").Status, pair)
		assert.Equal(t, sheet.NotVerified, r.Rule("out", "chord-wall").Status, pair)
	}
}

func TestClause711StrongSteelsLoseATenthOrAFifth(t *testing.T) {
	for grade, factor := range map[string]float64{"S355": 1, "S420": 0.9, "S460": 0.9, "S500": 0.8} {
		trial.Lone(t, plate("j", "CHS 168.3x8, N: 0, steel: "+grade, "plate: {t: 10, length: 300}, N: 50")).Shows("j", "C_f", factor)
	}
}

func TestNothingLeapsAsAPlateWidens(t *testing.T) {
	if testing.Short() {
		t.Skip("a property")
	}
	trial.Continuous(t, 100, 200, func(x float64) string {
		return strings.TrimPrefix(plate("j", "SHS 200x200x8, N: -900", fmt.Sprintf("lies: across, plate: {t: 20, length: %g}, N: 90", x)), "id: j, ")
	})
}
