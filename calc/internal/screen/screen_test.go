package screen

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyAnEarlierCombinationOfTheSameRegimeCovers(t *testing.T) {
	var front Front
	for _, row := range []struct {
		why     string
		regime  int
		n, m    float64
		covered bool
	}{
		{"the first", 0, -10, 5, false},
		{"the same again", 0, -10, 5, true},
		{"less of both", 0, -9, 1, true},
		{"more of one", 0, -2, 6, false},
		{"less than each in one only", 0, -3, 5.5, false},
		{"the other sign", 0, 1, 1, false},
		{"none of one", 0, -1, 0, false},
		{"another regime", 1, -1, 1, false},
		{"not a number", 0, -1, math.NaN(), false},
		{"more of both", 0, -20, 20, false},
		{"under that", 0, -15, 15, true},
	} {
		var key Key
		key.Choice(row.regime)
		key.Forces(row.n, row.m)
		assert.Equal(t, row.covered, front.Covers(&key), row.why)
	}
}

func TestAFullFrontForgetsAndNeverInvents(t *testing.T) {
	var front Front
	var key Key
	for i := 1.0; i <= 3*mostRows; i++ {
		key.Reset()
		key.Forces(i, 1/i)
		assert.False(t, front.Covers(&key))
	}
	assert.Len(t, front.regimes[0].rows, 2*mostRows)
}
