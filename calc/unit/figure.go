package unit

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// Significant figures on the sheets.
const (
	ResultFigures = 4
	InputFigures  = 12 // all that anyone types, without the noise of a change of unit
)

// Figure is a number as printed: Digits times ten to the power Exponent.
type Figure struct {
	Digits   string // "-28.85"
	Exponent int    // a multiple of three; zero for numbers of everyday size
}

// Round gives a number to so many significant figures. Whole digits are never replaced by zeros, and a number that
// the rounding leaves unchanged loses its trailing zeros: 0.5, not 0.5000.
func Round(number float64, figures int) Figure {
	switch {
	case number == 0:
		return Figure{Digits: "0"}
	case math.IsNaN(number):
		return Figure{Digits: "undefined"}
	case math.IsInf(number, 0):
		return Figure{Digits: strings.Trim(strings.Replace(strconv.FormatFloat(number, 'f', 0, 64), "Inf", "∞", 1), "+")}
	}
	var room [48]byte
	scientific := strconv.AppendFloat(room[:0], number, 'e', figures-1, 64)
	e := bytes.LastIndexByte(scientific, 'e')
	magnitude, _ := strconv.Atoi(string(scientific[e+1:]))
	unchanged := figures >= InputFigures
	if !unchanged {
		rounded, _ := strconv.ParseFloat(string(scientific), 64)
		unchanged = math.Abs(rounded-number) <= 1e-12*math.Abs(number)
	}

	var f Figure
	if magnitude < -4 || magnitude >= 6 || magnitude == 5 && !unchanged {
		f.Exponent = 3 * int(math.Floor(float64(magnitude)/3))
	}
	decimals := max(0, figures-1-(magnitude-f.Exponent))
	if f.Exponent == 0 && decimals > 0 {
		f.Digits = withPoint(scientific[:e], magnitude)
	} else {
		f.Digits = strconv.FormatFloat(number/math.Pow10(f.Exponent), 'f', decimals, 64)
	}
	if unchanged && decimals > 0 {
		f.Digits = strings.TrimSuffix(strings.TrimRight(f.Digits, "0"), ".")
	}
	return f
}

// withPoint moves the point of a mantissa by its magnitude, which is quicker than to round the number again.
func withPoint(mantissa []byte, magnitude int) string {
	out := make([]byte, 0, 48)
	if mantissa[0] == '-' {
		out, mantissa = append(out, '-'), mantissa[1:]
	}
	rest := mantissa[min(2, len(mantissa)):]
	if magnitude < 0 {
		return string(append(append(append(out, "0.000"[:1-magnitude]...), mantissa[0]), rest...))
	}
	out = append(append(out, mantissa[0]), rest[:magnitude]...)
	return string(append(append(out, '.'), rest[magnitude:]...))
}

// Fixed gives a number to so many decimals, for a column of a table. It never gives "-0.0".
func Fixed(number float64, decimals int) Figure {
	if math.IsNaN(number) || math.IsInf(number, 0) {
		return Round(number, 1)
	}
	digits := strconv.FormatFloat(number, 'f', decimals, 64)
	if strings.Trim(digits, "-0.") == "" {
		digits = strings.TrimPrefix(digits, "-")
	}
	return Figure{Digits: digits}
}

// Value is the number that a reader would key in.
func (f Figure) Value() float64 {
	value, err := strconv.ParseFloat(f.Plain(), 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

// Plain gives the figure in ASCII, as a program reads it: "28.85e6".
func (f Figure) Plain() string {
	if f.Exponent == 0 {
		return f.Digits
	}
	return f.Digits + "e" + strconv.Itoa(f.Exponent)
}

var superscripts = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// String gives the figure for running text: "−28.85 × 10⁶".
func (f Figure) String() string {
	digits := strings.Replace(f.Digits, "-", "−", 1)
	if f.Exponent == 0 {
		return digits
	}
	return digits + "\u00a0×\u00a010" + superscripts.Replace(strconv.Itoa(f.Exponent))
}

// Format gives a value of the program's system in this unit, for running text: "159.1 kN".
func (u Unit) Format(value float64) string {
	number := Round(u.In(value), ResultFigures).String()
	if u.Name == "" || u.Name == "deg" {
		return number + u.String()
	}
	return number + "\u00a0" + u.String()
}
