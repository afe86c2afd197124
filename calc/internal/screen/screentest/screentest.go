// Package screentest compares a screened calculation with one that takes every combination.
package screentest

import (
	"fmt"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc/internal/screen"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Same requires the same checks in the same order, with the same combinations, verdicts and digits.
func Same(t *rapid.T, calculate func() []*sheet.Calculation) {
	t.Helper()
	screened := verdicts(calculate())
	screen.Off.Store(true)
	defer screen.Off.Store(false)
	require.Equal(t, verdicts(calculate()), screened)
}

func verdicts(calculations []*sheet.Calculation) (all []string) {
	for _, calculation := range calculations {
		for _, c := range calculation.Checks {
			all = append(all, fmt.Sprint(c.Subject, " ", c.Title, " in ", c.Combination, ": ", c.Status, " ", c.Utilisation, " ", c.Reason))
		}
	}
	return all
}

var factors = rapid.SampledFrom([]float64{1, 0.9, 1, 0.6, 0.99, 1, 0.2, 0.8, 1, 0.95, 1.03, 0.005, 0.7, 0, -0.5})

// Lessen changes each force by itself, and mostly downwards. A first combination then seems to cover most of those
// that are made from it, and any that is worse for having less will show.
func Lessen(t *rapid.T, forces ...*float64) {
	for _, force := range forces {
		if *force != 0 {
			*force *= factors.Draw(t, "factor")
		}
	}
}

// Names gives so many combinations a name each.
func Names(count int) (names []string) {
	for i := range count {
		names = append(names, fmt.Sprint("C", i))
	}
	return names
}
