package unit

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"
)

func TestMovingThePointGivesWhatRoundingAgainDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mantissa := rapid.OneOf(rapid.Float64Range(1, 9.99), rapid.Just(9.99996), rapid.Just(-1.0005)).Draw(t, "mantissa")
		number, figures := mantissa*math.Pow10(rapid.IntRange(-4, 4).Draw(t, "power")), rapid.IntRange(1, 16).Draw(t, "figures")
		digits, exponent, _ := strings.Cut(strconv.FormatFloat(number, 'e', figures-1, 64), "e")
		magnitude, _ := strconv.Atoi(exponent)
		if decimals := figures - 1 - magnitude; decimals > 0 && magnitude >= -4 {
			assert.Equal(t, strconv.FormatFloat(number, 'f', decimals, 64), withPoint([]byte(digits), magnitude))
		}
	})
}
