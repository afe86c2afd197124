package splice

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc/internal/strut"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

func TestTable62OfPart11OnBothSides(t *testing.T) {
	hot, cold := &section.Section{Shape: section.RHS, Finish: section.Hot}, &section.Section{Shape: section.RHS, Finish: section.Cold}
	flanged := func(tf float64) *section.Section { return &section.Section{Shape: section.I, Tf: tf} }
	for i, row := range []struct {
		section *section.Section
		steel   steel.Steel
		axis    int
		want    strut.Curve
	}{
		{hot, steel.Steel{Grade: 459}, 0, strut.A},
		{hot, steel.Steel{Grade: 460}, 0, strut.A0},
		{hot, steel.Steel{Grade: 460, Custom: true}, 0, strut.A},
		{cold, steel.Steel{Grade: 460}, 0, strut.C},
		{flanged(40), steel.Steel{Grade: 355}, 0, strut.B},
		{flanged(40), steel.Steel{Grade: 355}, 1, strut.C},
		{flanged(40.1), steel.Steel{Grade: 355}, 0, strut.D},
	} {
		curve, _ := curveOf(row.section, &row.steel, Bow{}, row.axis)
		assert.Equal(t, row.want, curve, "row %d", i+1)
	}
}
