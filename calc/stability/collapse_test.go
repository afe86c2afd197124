package stability_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

type peaks struct {
	Peak       float64  `json:"peak_load"`
	Beam       float64  `json:"beam_peak_load"`
	Resistance *float64 `json:"resistance_factor"`
	Converged  bool
}

func peaksOf(t *testing.T, r *calc.Results) (found peaks) {
	t.Helper()
	text, err := json.Marshal(r.Studies[0].Data)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &found))
	return found
}

// The peaks are those of CalculiX. A pair of short lips is only a stiffener, so the first two distort, and
// their imperfection must. A sixth of the second in 20-node bricks gives 1728 kN with both modes, and over 1890 kN with
// its walls' buckle alone.
func TestPolygonsWithLipsPeakAsInCalculiXAndAboveTheirResistance(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	for _, c := range []struct {
		keys         string
		length, peak float64
	}{
		{"d: 500, t: 3, radius: 3, lip: 12", 2.4, 1010},
		{"d: 600, t: 4, radius: 4, lip: 14", 2.7, 1721},
		{"d: 500, t: 3, radius: 3, lip: 45", 2.4, 1441},
	} {
		found := peaksOf(t, testkit.Run(t, fmt.Sprintf(`kingpost: 1
sections: {X: {shape: polygon, plates: 3, %s, gap: 0, fasteners: {spacing: 60, hole: 0}}}
studies: [{id: x, type: shell-collapse, section: X, steel: S355, length: %g}]`, c.keys, c.length)))
		t.Logf("%s: %.0f kN as a shell, %.0f as a beam, and a resistance of %.0f", c.keys, found.Peak, found.Beam, *found.Resistance)
		assert.InEpsilon(t, c.peak, found.Peak, 0.1, c.keys)
		assert.Less(t, *found.Resistance, min(c.peak, found.Peak), c.keys)
	}
}

func TestABeamStudyWarnsOfPlatesThatBuckleBetweenTheirBolts(t *testing.T) {
	const study = "kingpost: 1\nstudies:\n  - {id: b, type: nonlinear, section: Pol 220x6 @%d, steel: S500, length: 3}"
	loose := testkit.Run(t, fmt.Sprintf(study, 1000))
	require.Len(t, loose.Warnings(), 1)
	assert.Regexp(t, `^test.yaml:3:\d+: .* between its bolts, at 3[5-9]\d\.\d.kN .* type: shell-collapse`, loose.Warnings().Error())
	assert.Nil(t, peaksOf(t, loose).Resistance, "a check that is not verified has no resistance")

	tight := testkit.Run(t, fmt.Sprintf(study, 70))
	assert.Empty(t, tight.Warnings())
	assert.NotNil(t, peaksOf(t, tight).Resistance)
}

func TestAShellOfAThinTubePeaksFarBelowItsBeam(t *testing.T) {
	found := peaksOf(t, testkit.Run(t, "kingpost: 1\nstudies: [{id: s, type: shell-collapse, section: SHS 200x200x2, steel: S355, length: 0.4, mesh: 70}]"))
	assert.True(t, found.Converged)
	assert.InEpsilon(t, 1570*0.355, found.Beam, 0.02, "a beam squashes")
	assert.InEpsilon(t, 0.425*1570*0.355, found.Peak, 0.2, "Winter's share of that, on a rough mesh")
}
