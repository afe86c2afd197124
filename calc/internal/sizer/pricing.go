package sizer

import (
	"strconv"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/estimate"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

// pricing gives mass, cost or carbon, as the estimate will.
type pricing struct {
	measure    estimate.Measure
	rates      *estimate.Rates
	bolt, weld float64 // the measure of one, and of a millimetre; zero where the estimate leaves them out
	kilogram   float64 // the measure of that much plate
}

const steelDensity = 7.85e-9

func newPricing(measure estimate.Measure, rates *estimate.Rates) pricing {
	p := pricing{measure: measure, rates: rates}
	if measure == estimate.Cost {
		p.bolt, p.weld = rates.Values["bolt"], rates.Values["weld"]
	}
	plate := joint.PlateItem{Grade: 355, Count: 1, T: 10, Length: 1000, Width: 300, Area: 3e5, Mass: 3e6 * steelDensity}
	p.kilogram = p.ofLine(estimate.PlateLine(plate)) / unit.Kg.In(plate.Mass)
	return p
}

func (p *pricing) ofLine(line estimate.Line) float64 { return p.measure.Of(p.rates.Measure(&line)) }

// ofBill is what a joint adds to the estimate.
func (p *pricing) ofBill(b joint.Bill) (sum float64) {
	for _, plate := range b.Plates {
		if p.measure == estimate.Cost || p.measure == estimate.Carbon {
			sum += p.ofLine(estimate.PlateLine(plate))
		} else {
			sum += float64(plate.Count) * plate.Mass
		}
	}
	for _, bolts := range b.Bolts {
		sum += p.bolt * float64(bolts.Count)
	}
	for _, weld := range b.Welds {
		sum += p.weld * weld.Length
	}
	return sum
}

// ofDetail ranks the details of one joint. Bolts and welds take work that the estimate may leave out, so they count as
// plate: an M20 as 1 kg, and a weld as ten times its own metal. These weights steer a choice, and enter no result.
func (p *pricing) ofDetail(b joint.Bill) float64 {
	var kilograms float64
	for _, bolts := range b.Bolts {
		d, _ := strconv.ParseFloat(strings.TrimPrefix(bolts.Size, "M"), 64)
		if kilograms += float64(bolts.Count) * 0.4 * d * d * d / 8000; p.bolt == 0 {
			kilograms += float64(bolts.Count) * 0.6
		}
	}
	for _, weld := range b.Welds {
		kilograms += 10 * unit.Kg.In(weld.Throat*weld.Throat*weld.Length*steelDensity)
	}
	return p.ofBill(b) + kilograms*p.kilogram
}

// leastSaving is what a further detail must save at least.
func (p *pricing) leastSaving() float64 { return 10 * p.kilogram }
