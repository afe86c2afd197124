package calc_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/internal/screen/screentest"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

const screenedSupport = `
  - type: support-joint
    nodes: [T0, T6]
    steel: S355
    finish: hot
    stub: {section: SHS 100x100x6.3}
    height: 300
    gusset: {t: 12}
    welds: {chord: {throat: 4, length: 260, lines: 4}, brace: {throat: 4, length: 200, lines: 4}, stub: {throat: 5, length: 120}}
    base: {length: 280, width: 200, t: 20, throat: 5}
    toe: {length: 120, width: 60, t: 20}
    limit_plates: {length: 180, t: 15, throat: 4}
    cap: {length: 320, width: 220, t: 25, panel: [277, 195], throat: 6}
    bolts: {size: M20, class: "8.8", pitch: 210, gauge: 120}`

// screenedTruss is a welded roof truss under loads of any sense, from light to far too heavy.
func screenedTruss(t *rapid.T) string {
	one := func(name string, of ...string) string { return rapid.SampledFrom(of).Draw(t, name) }
	size := rapid.SampledFrom([]float64{1, 0.3, 2, 5}).Draw(t, "size")
	load := func() float64 { return size * float64(rapid.IntRange(0, 40).Draw(t, "load")*17%41-24) / 4 }
	tubes := strings.Split(one("tubes",
		"SHS 120x120x6.3;SHS 80x80x4;per_side: [2, 2]", "SHS 140x140x8;SHS 70x70x3.6;per_side: [2, 2]",
		"CHS 139.7x8;CHS 76.1x4;count: 6", "RHS 150x100x6.3;SHS 70x70x4;per_side: [3, 0]"), ";")
	support := ""
	if strings.HasPrefix(tubes[0], "SHS") {
		support = one("support", screenedSupport, "")
	}
	return fmt.Sprintf(`kingpost: 1
truss: {type: %s, span: 12, panels: 6, depth: 1.2, pitch: %s, bearing: top}
defaults: {steel: S355, finish: hot, section: %s, ends: %s}
groups:
  top: {section: %[5]s, ends: rigid}
  bottom: {section: %[5]s, ends: rigid}
restraints: %s
loads:
  G: {action: permanent, self_weight: true, distributed: [{members: top, wz: -1}]}
  P: {action: permanent, nodal: [{nodes: B2, fz: %g}]}
  Q: {action: imposed-E, nodal: [{nodes: T4, fz: %g}], point: [{members: T1-T2, at: 0.7, fz: %g}]}
  S: {action: snow, distributed: [{members: top, wz: %g}]}
  W1: {action: wind, distributed: [{members: top, wz: %g}], nodal: [{nodes: T3, fx: %g}]}
  W2: {action: wind, distributed: [{members: [T0-T1, T1-T2], wz: %g}]}
deflection: {limit: span/250, variable: %s}
joints:
  - {type: hollow-joint, nodes: all, open: true}
  - {type: end-plate, nodes: [T2, B4], offset: 0.5, steel: S355, bolts: {size: M20, class: "8.8"}, %s, plate: 20}%s
`, one("type", "pratt", "howe"), one("pitch", "0", "6"), tubes[1], one("ends", "pinned", "rigid"), tubes[0], one("restraints", "all", "[top, B1, B5]"),
		3*load(), 3*load(), load(), load(), load(), load(), load(), one("limit", "span/360", "20 mm"), tubes[2], support)
}

func TestScreeningChangesNoVerdictOfATruss(t *testing.T) {
	weldedProperty(t, 16, func(r *rapid.T) {
		text := screenedTruss(r)
		if strings.Contains(text, "howe") {
			text = strings.Replace(text, screenedSupport, "", 1)
		}
		p, err := testkit.Read(text)
		require.NoError(r, err)
		screentest.Same(r, func() []*sheet.Calculation {
			results, err := calc.Settings{ScreenOnly: true}.Run(p)
			require.NoError(r, err)
			return results.Calculations()
		})
	})
}
