package shell

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc/section"
)

// modesOf finds the modes of the local imperfection of a member in S355.
func modesOf(t *testing.T, c Collapse) *collapsing {
	t.Helper()
	c.Steel = grade(t, "S355")
	w := &collapsing{Collapse: c, coarse: c.pressed(1)}
	require.NoError(t, w.buckle([]Trial{{Local: 1}}))
	return w
}

func hexagon(t *testing.T, lip, spacing float64) *section.Section {
	t.Helper()
	sec, err := section.SemiClosedPolygon(section.Polygon{
		Plates: 3, D: 300, T: 2, Radius: 2, LipRadius: 2, Lip: lip, Seams: section.Seams{Spacing: spacing},
	})
	require.NoError(t, err)
	return sec
}

func TestShortLipsAddADistortionToTheBuckleOfTheWalls(t *testing.T) {
	w := modesOf(t, Collapse{Section: hexagon(t, 7, 100), Length: 400, Mesh: 50})
	assert.False(t, w.coarse.movesFolds(w.local))
	require.True(t, w.found.SecondDistorts)
	assert.True(t, w.coarse.movesFolds(w.second))
	assert.Greater(t, w.found.SecondLoad, w.found.LocalLoad)
}

func TestPlatesThatBuckleBetweenBoltsAddTheBuckleOfTheirWalls(t *testing.T) {
	w := modesOf(t, Collapse{Section: hexagon(t, 1, 600), Length: 600, Mesh: 50})
	assert.True(t, w.coarse.movesFolds(w.local))
	require.NotNil(t, w.second)
	assert.False(t, w.found.SecondDistorts)
	assert.False(t, w.coarse.movesFolds(w.second))
	// A face 148 mm wide lies between a simply supported plate and a clamped one.
	unit := math.Pi * math.Pi * modulus / (12 * (1 - poisson*poisson)) * 2 * 2 / (148 * 148)
	assert.InDelta(t, (4+6.97)/2, w.found.SecondLoad/w.Section.A/unit, (6.97-4)/2)
}

func TestASquareTubeHasNoSecondMode(t *testing.T) {
	sec, err := section.Parse("SHS 200x200x4", section.Cold)
	require.NoError(t, err)
	assert.Nil(t, modesOf(t, Collapse{Section: sec, Length: 600}).second)
}
