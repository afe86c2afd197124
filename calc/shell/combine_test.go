package shell

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheVectorUnitCombinesRowsAsPlainCodeDoes(t *testing.T) {
	var k square
	for i := range k {
		k[i] = math.Sin(float64(i * i))
	}
	for _, count := range []int{1, 6, size} {
		fast, plain := *k.row(3), *k.row(3)
		fast.combine(count, spaced{k[5:], size}, spaced{k[:], size})
		plain.combinePortable(count, spaced{k[5:], size}, spaced{k[:], size})
		assert.InDeltaSlice(t, plain[:], fast[:], 1e-13)
	}
}
