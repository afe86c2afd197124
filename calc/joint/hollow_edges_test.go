package joint

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestClause515EccentricityOnBothSides(t *testing.T) {
	for e, want := range map[float64]bool{-110.1: false, -110: true, 50: true, 50.1: false} {
		assert.Equal(t, want, (&hollowFace{h0: 200, e: e}).centred(), e)
	}
}
