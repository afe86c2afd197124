package frame

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
)

// Two struts share one spring, which holds them while their compressions come to less than 100.
func holdsTwoStruts(forces []float64) bool { return forces[0]+forces[1] > -100 }

func TestWhatIsProvenStableIsWhatATestWouldFind(t *testing.T) {
	seeded.Check(t, 100, func(t *rapid.T) {
		var p proven
		for range 30 {
			forces := []float64{float64(rapid.IntRange(-120, 40).Draw(t, "first")), float64(rapid.IntRange(-120, 40).Draw(t, "second"))}
			require.Equal(t, holdsTwoStruts(forces), p.stable(forces, holdsTwoStruts))
		}
	})
}

func TestLesserForcesNeedNoTestOfTheirOwn(t *testing.T) {
	var p proven
	tests := 0
	for n := -40.0; n < 40; n++ {
		p.stable([]float64{n, n}, func(forces []float64) bool { tests++; return holdsTwoStruts(forces) })
	}
	assert.Equal(t, 1, tests)
}
