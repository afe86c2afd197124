package member

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Under a light force, k_zy leaps there from nearly 1 to 0.6 + lambda_z, or the other way.
func TestTableB2OnBothSidesOfAStockyColumn(t *testing.T) {
	_, sec := s235(t, stocky, 1000, Detail{})
	perLength := math.Sqrt(235*sec.A/(young*sec.Iz)) / math.Pi
	for _, lambda := range []float64{0.394, 0.406} {
		m, _ := s235(t, stocky, lambda/perLength, twistFree(Detail{}))
		r := verified(t, m, loads{n: -kN, my: uniform(kNm)})
		assert.InDelta(t, min(1, 0.6+lambda), r.value("k_zy"), 1e-4, lambda)
	}
}

func TestPart3Clause6110StartsAtHalfTheShearResistance(t *testing.T) {
	m := coldTrough(t, section.Trough{Base: 100, Depth: 60, T: 6})
	shear := verified(t, sheared(m, kN, 0), loads{}).Governing()
	bent := func(share float64) *sheet.Check {
		return verified(t, sheared(m, share*kN/shear.Utilisation, 0), loads{my: uniform(0.1 * kNm)}).check("section")
	}
	assert.InEpsilon(t, bent(0.1).Utilisation, bent(0.499).Utilisation, 1e-9)
	assert.Equal(t, sheet.Pass, bent(0.499).Status)
	assert.Equal(t, sheet.NotVerified, bent(0.501).Status)
}
