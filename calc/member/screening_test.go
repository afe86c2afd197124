package member

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/screen/screentest"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

func TestScreeningChangesNoVerdictOfAMember(t *testing.T) {
	property(t, 600, func(t *rapid.T) {
		m := anyMember(t)
		if oneIn(t, "plain tube", 2) {
			tube := rapid.SampledFrom([]string{"SHS 100x100x5", "CHS 114.3x6", "SHS 200x200x4", "CHS 219.1x4"}).Draw(t, "tube")
			m = newMember(t, tube, section.Hot, "S355", between(t, "length", 200, 5000), Detail{})
		}
		first, names := anyLoads(t, m), screentest.Names(8)
		diagrams, around := []frame.Diagram{first.on(m.Length)}, make([][2]Surrounding, len(names))
		around[0][1] = Surrounding{Length: 2 * m.Length, My: sometimes(t, "beyond", 2, 0, 150) * m.Section.WelY}
		for i := 1; i < len(names); i++ {
			l := first
			around[i] = around[0]
			screentest.Lessen(t, &l.n, &l.t, &l.wy, &l.wz, &l.my[0], &l.my[1], &l.mz[0], &l.mz[1], &around[i][1].My)
			around[i][1].Length *= rapid.SampledFrom([]float64{1, 0.5, 1.2}).Draw(t, "held")
			diagrams = append(diagrams, l.on(m.Length))
		}
		if oneIn(t, "in a chord", 2) {
			m.Surroundings = func(i int) [2]Surrounding { return around[i] }
		}
		screentest.Same(t, func() []*sheet.Calculation {
			return []*sheet.Calculation{m.Screen(names, func(i int) frame.Diagram { return diagrams[i] })}
		})
	})
}
