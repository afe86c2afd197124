package steel

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// steps holds that each pair of strengths runs from just above the thickness before it, up to and including its own,
// and that the last ends the table. A row is written as "f_y/f_u f_y/f_u ...".
func steps(t *testing.T, s *Steel, product Product, thicknesses []float64, row string) {
	t.Helper()
	from := 3.0
	for i, want := range strings.Fields(row) {
		for _, thickness := range []float64{from, thicknesses[i]} {
			fy, fu, err := s.Strength(thickness, product)
			require.NoError(t, err)
			assert.Equal(t, want, fmt.Sprintf("%g/%g", fy, fu), "%s as a %s of %g mm", s.Name, product, thickness)
		}
		from = thicknesses[i] + 0.01
	}
	_, _, err := s.Strength(from, product)
	assert.Error(t, err, "%s as a %s of %g mm", s.Name, product, from)
}

// named are the rows of a table for one product, by the name of the steel.
type named map[string]string

// everyRow holds that a test has a row for each of the program's that it covers.
func everyRow(t *testing.T, tested map[Product]named, covers func(row) bool) {
	for _, r := range rows {
		if name := fmt.Sprint("S", r.grade, r.delivery); covers(r) {
			assert.Contains(t, tested[r.product], name, r.product)
		}
	}
}

func grade(t *testing.T, name string) *Steel {
	s, err := Parse(name)
	require.NoError(t, err)
	return s
}

// Table 3.1 as corrected in 2009, which lowers S355 and S355W to 490 MPa.
func TestTable31StepsAt40And80(t *testing.T) {
	table := map[Product]named{
		Plate: {
			"S235": "235/360 215/360", "S275": "275/430 255/410", "S355": "355/490 335/470", "S450": "440/550 410/550",
			"S275N": "275/390 255/370", "S355N": "355/490 335/470", "S420N": "420/520 390/520", "S460N": "460/540 430/540",
			"S275M": "275/370 255/360", "S355M": "355/470 335/450", "S420M": "420/520 390/500", "S460M": "460/540 430/530",
			"S235W": "235/360 215/340", "S355W": "355/490 335/490", "S460Q": "460/570 440/550",
			"S420": "420/520 390/500", "S460": "460/540 430/530", // the weakest that the name could mean
		},
		HotHollow: {
			"S235": "235/360 215/340", "S275": "275/430 255/410", "S355": "355/510 335/490",
			"S275N": "275/390 255/370", "S355N": "355/490 335/470", "S420N": "420/540 390/520", "S460N": "460/560 430/550",
		},
		ColdHollow: {
			"S235": "235/360", "S275": "275/430", "S355": "355/510", "S275N": "275/370", "S355N": "355/470", "S460N": "460/550",
			"S275M": "275/360", "S355M": "355/470", "S420M": "420/500", "S460M": "460/530", "S460": "460/530",
		},
	}
	for product, rows := range table {
		for name, row := range rows {
			steps(t, grade(t, name), product, []float64{40, 80}, row)
		}
	}
	everyRow(t, table, func(r row) bool { return r.grade <= 460 })
}

// The least R_eH and R_m of EN 10025-2 to -6, EN 10210-1 and EN 10219-1. Some of those go on to greater thicknesses.
func TestTheStepsOfTheProductStandards(t *testing.T) {
	table := map[Product]named{
		Plate: {
			"S235":  "235/360 225/360 215/360 215/360 215/360 195/350",
			"S275":  "275/410 265/410 255/410 245/410 235/410 225/400",
			"S355":  "355/470 345/470 335/470 325/470 315/470 295/450",
			"S450":  "450/550 430/550 410/550 390/550 380/550",
			"S275N": "275/370 265/370 255/370 245/370 235/370", "S355N": "355/470 345/470 335/470 325/470 315/470",
			"S420N": "420/520 400/520 390/520 370/520 360/520", "S460N": "460/540 440/540 430/540 410/540 400/540",
			"S275M": "275/370 265/370 255/360 245/350", "S355M": "355/470 345/470 335/450 325/440",
			"S420M": "420/520 400/520 390/500 380/480", "S460M": "460/540 440/540 430/530 410/510",
			"S235W": "235/360 225/360 215/360 215/360 215/360", "S355W": "355/470 345/470 335/470 325/470 315/470",
			"S420": "420/520 400/520 390/500 370/480",
		},
		HotHollow: {
			"S235": "235/360 225/360 215/360 215/360 215/360", "S275": "275/410 265/410 255/410 245/410 235/410",
			"S355":  "355/470 345/470 335/470 325/470 315/470",
			"S275N": "275/370 265/370 255/370", "S355N": "355/470 345/470 335/470",
			"S420N": "420/520 400/520 390/520", "S460N": "460/540 440/540 430/540",
		},
		ColdHollow: {
			"S235": "235/360 225/360", "S275": "275/410 265/410", "S355": "355/470 345/470",
			"S275N": "275/370 265/370", "S355N": "355/470 345/470", "S460N": "460/540 440/540",
			"S275M": "275/360 265/360", "S355M": "355/450 345/450", "S420M": "420/500 400/500", "S460M": "460/530 440/530",
		},
	}
	for product, rows := range table {
		for name, row := range rows {
			steps(t, grade(t, name).ByProductStandard(), product, []float64{16, 40, 63, 80, 100, 150}, row)
		}
	}
	steps(t, grade(t, "S460Q").ByProductStandard(), Plate, []float64{50, 100}, "460/550 440/550")
	everyRow(t, table, func(r row) bool { return r.grade <= 460 && r.delivery != "Q" })
}

func TestPart12Tables1And2Steps(t *testing.T) {
	table := named{
		"S500Q": "500/590 480/590 440/540", "S550Q": "550/640 530/640 490/590", "S620Q": "620/700 580/700 560/650",
		"S690Q":  "690/770 650/760 630/710",
		"S500MC": "500/550 500/550", "S550MC": "550/600 550/600", "S600MC": "600/650 600/650", "S650MC": "650/700 630/700",
		"S700MC": "700/750 680/750",
	}
	for name, row := range table {
		if strings.HasSuffix(name, "Q") {
			steps(t, grade(t, name), Plate, []float64{50, 100, 150}, row)
			continue
		}
		steps(t, grade(t, name), Plate, []float64{8, 16}, row)
		_, _, within := grade(t, name).Strength(1.5, Plate)
		_, _, below := grade(t, name).Strength(1.49, Plate)
		assert.NoError(t, within)
		assert.Error(t, below)
	}
	everyRow(t, map[Product]named{Plate: table}, func(r row) bool { return r.grade > 460 })
	steps(t, grade(t, "S550"), Plate, []float64{16, 50, 100, 150}, "550/600 550/640 530/640 490/590")
	steps(t, grade(t, "S700"), ColdHollow, []float64{16}, "700/750")
}

func TestPart8Table41CorrelationFactors(t *testing.T) {
	for name, beta := range map[string]float64{"S235": 0.8, "S275": 0.85, "S355": 0.9, "S420": 1, "S460": 1} {
		assert.Equal(t, beta, grade(t, name).BetaW, name)
	}
}

func TestPart3Clause322AverageYield(t *testing.T) {
	var s sheet.Sheet
	average := func(radius, area float64, rolled bool) float64 {
		given := func(name string, value float64) sheet.Value { return s.Input(terms.Sym(name), value) }
		bends := []Bend{{Radius: radius, Angle: 45, Count: 4}}
		return AverageYield(s, bends, rolled, given("f_yb", 350), given("f_u", 420), given("t", 2), given("A_g", area)).V
	}
	assert.InDelta(t, 350+70*5*2*4/400.0, average(10, 400, false), 1e-9)
	assert.InDelta(t, 350+70*7*2*4/400.0, average(10, 400, true), 1e-9)
	assert.Equal(t, 350.0, average(10.01, 400, true), "a bend wider than 5 t gains nothing")
	assert.Equal(t, 385.0, average(10, 100, true), "at most half-way to the ultimate strength")
}
