package toughness

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

func plate(t *testing.T, grade string, thickness, temperature, stress float64) *Finding {
	st, err := steel.Parse(grade)
	require.NoError(t, err)
	return (&Design{temperature}).Verify(Part{Name: "P", Steel: st, Thickness: thickness, Stress: stress}, annex.Recommended())
}

var unknown = math.NaN()

func TestTable21OnBothSidesOfACell(t *testing.T) {
	for _, c := range []struct {
		grade              string
		temperature, limit float64
	}{
		{"S235JR", 10, 60}, {"S235J2", -50, 40}, {"S275J0", -20, 45}, {"S275NL", -30, 95}, {"S355JR", -10, 25}, {"S355J0", -20, 35},
		{"S355J2+N", -20, 50}, {"S355K2", 0, 90}, {"S355ML", -40, 60}, {"S420M", -20, 55}, {"S460NL", -50, 40},
		{"S235JR", 25, 60}, // no credit is taken above the table
	} {
		assert.Equal(t, sheet.Pass, plate(t, c.grade, c.limit, c.temperature, unknown).Status(), "%+v", c)
		assert.Equal(t, sheet.Fail, plate(t, c.grade, c.limit+0.1, c.temperature, unknown).Status(), "%+v", c)
	}
}

// Each row is the one before it, moved by the difference of their test temperatures. The table stops at 200 mm, but
// for two cells.
func TestTable21DependsOnTheDistanceFromTheTestTemperature(t *testing.T) {
	for grade, rows := range table21 {
		for i := 1; i < len(rows); i++ {
			shift := int(rows[i].colder / 10)
			for level := range 3 {
				for column := shift; column < 7; column++ {
					assert.Equal(t, rows[i-1].thickness[level][column-shift], rows[i].thickness[level][column], "S%g %s", grade, rows[i].subgrade)
				}
			}
		}
	}
	assert.Equal(t, 20.0, plate(t, "S355J2", 10, -60, unknown).Allowed)
	assert.Equal(t, 10.0, plate(t, "S355J2", 10, -90, unknown).Allowed)
	assert.Equal(t, sheet.NotVerified, plate(t, "S355J2", 10, -90.1, unknown).Status())
	assert.Equal(t, sheet.NotVerified, plate(t, "S355JR", 5, -50.1, unknown).Status())
}

func TestClause232Interpolates(t *testing.T) {
	// At 40 mm the yield strength is 345 MPa. The cells round about are 40, 35, 65 and 55.
	assert.InDelta(t, 48.75, plate(t, "S355J0", 40, -15, 0.625*345).Allowed, 1e-9)
	assert.Equal(t, 110.0, plate(t, "S355J0", 40, -10, 0).Allowed, "the least level of stress serves below it")
	assert.Equal(t, sheet.Pass, plate(t, "S355J2", 40, -10, 0.749*345).Status())
	assert.Equal(t, sheet.NotVerified, plate(t, "S355J2", 40, -10, 0.751*345).Status())
}

func TestTheLeastToughSubgradeIsChosen(t *testing.T) {
	for thickness, want := range map[float64]string{20: "JR", 21: "J0", 35: "J0", 36: "J2", 60: "K2"} {
		f := plate(t, "S355", thickness, -20, unknown)
		assert.Equal(t, [3]any{want, true, sheet.Pass}, [3]any{f.Subgrade, f.Chosen, f.Status()})
	}
	assert.Equal(t, sheet.Fail, plate(t, "S355", 61, -20, unknown).Status(), "a fine-grain steel must be named")
	assert.Equal(t, "NL or ML", plate(t, "S460", 51, -20, unknown).Subgrade)
	for _, grade := range []string{"S450", "S460QL", "S690Q", "S650MC", "S235K2"} {
		assert.Equal(t, sheet.NotVerified, plate(t, grade, 10, 0, unknown).Status(), grade)
	}
}

func TestColdFormingLowersTheReferenceTemperature(t *testing.T) {
	st, err := steel.Parse("S355")
	require.NoError(t, err)
	tube := func(name string, finish section.Finish) *Finding {
		sec, err := section.Parse(name, finish)
		require.NoError(t, err)
		return (&Design{-20}).Verify(Part{Section: sec, Steel: st, Thickness: sec.T, Stress: unknown}, annex.Recommended())
	}
	for name, want := range map[string]float64{"SHS 300x300x16": -55, "SHS 300x300x16.1": -65, "CHS 320x10": -40, "CHS 321x10": -20} {
		assert.Equal(t, want, tube(name, section.Cold).Temperature, name)
		assert.Equal(t, -20.0, tube(name, section.Hot).Temperature, name)
	}
	assert.Equal(t, "J0", tube("SHS 100x100x4", section.Hot).Subgrade, "no such tube is made in JR")
	assert.Equal(t, "J2", tube("SHS 300x300x16", section.Cold).Subgrade)
	assert.Equal(t, sheet.NotVerified, tube("Pol 140x4", section.Cold).Status())
}
