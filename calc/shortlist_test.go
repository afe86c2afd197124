package calc_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/input"
)

func fullTrial(tb testing.TB, example string) (*calc.Project, *calc.Results) {
	tb.Helper()
	p, err := input.Load("../projects/" + example + ".yaml")
	require.NoError(tb, err)
	full, err := calc.Trial(p)
	require.NoError(tb, err)
	return p, full
}

func TestTrialOnTheGoverningCombinationsGivesTheVerdictsOfAll(t *testing.T) {
	for _, example := range []string{"sports-hall", "angle-truss", "bay"} {
		t.Run(example, func(t *testing.T) {
			p, full := fullTrial(t, example)
			short, err := calc.OnGoverning(full, math.MaxInt).Run(p)
			require.NoError(t, err)
			assert.Less(t, len(short.Structure("").Combinations), len(full.Structure("").Combinations))
			assert.Equal(t, full.Status(), short.Status())
			found := map[[2]string]float64{}
			for _, c := range short.Checks() {
				found[[2]string{c.Subject, c.Name}] = c.Utilisation
			}
			for _, c := range full.Checks() {
				if c.Utilisation > 0.01 {
					assert.InEpsilon(t, c.Utilisation, found[[2]string{c.Subject, c.Name}], 1e-6, "%s of %s", c.Name, c.Subject)
				}
			}
		})
	}
}

func BenchmarkTrialOnTwentyCombinations(b *testing.B) {
	for _, example := range []string{"sports-hall", "angle-truss"} {
		b.Run(example, func(b *testing.B) {
			p, full := fullTrial(b, example)
			settings := calc.OnGoverning(full, 20)
			b.ReportAllocs()
			for b.Loop() {
				_, err := settings.Run(p)
				require.NoError(b, err)
			}
		})
	}
}
