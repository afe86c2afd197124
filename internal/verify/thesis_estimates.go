package verify

import (
	"fmt"
	"math"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/estimate"
)

func total(of estimate.Measure) Reading {
	return func(r *calc.Results) float64 {
		if r.Estimate == nil {
			return math.NaN()
		}
		return of.Of(r.Estimate.Totals)
	}
}

// thesisGirder takes the four lines of a bill of annex D, and the printed mass, material, sawing, painting, cost and
// carbon dioxide.
func thesisGirder(kind, steel, notes string, lines [4]string, printed string) Case {
	const exact = 2e-4
	project, product := "kingpost: 1\nestimate:\n  lift: 12\n  bill:\n", map[string]string{"CHS": "tube", "Polygonal": "plate"}[kind]
	for i, name := range []string{"Top chords", "Diagonals", "Top braces", "Bottom chord"} {
		project += fmt.Sprintf("    - {name: %s, steel: %s, product: %s, %s}\n", name, steel, product, lines[i])
	}
	figures := strings.Fields(printed)
	share := func(symbol string) Reading { return stepIn("estimate", "Cost in all", symbol) }
	if kind != "CHS" {
		notes += " As in the thesis, the tubes of the top bracing are priced as plate, which favours this girder by over 120 EUR."
		notes += " The painted perimeters are typed as the thesis has them. That of a top chord is a bare decagon's, 10 d sin 18°, which leaves out" +
			" the inside and the lips: 618 mm for Pol 200x6. From the section, Kingpost paints 1567 mm, or 783 mm with paint_inside: false."
	}
	return Case{
		Name: strings.ToLower("thesis-cost-" + kind + "-" + steel), Source: thesis, Title: kind + " girder in " + steel + ": mass, cost and carbon dioxide (annexes D and E)",
		Notes: "The bill is the thesis's own, with each group sawn as one piece. " + notes, Project: project,
		Values: []Value{
			{What: "Mass", Unit: "kg", Printed: figures[0], Tolerance: exact, Ours: total(estimate.Mass)},
			{What: "Material", Unit: "EUR", Printed: figures[1], Tolerance: exact, Ours: share("C_M")},
			{What: "Sawing", Unit: "EUR", Printed: figures[2], Tolerance: exact, Ours: share("C_S")},
			{What: "Painting", Unit: "EUR", Printed: figures[3], Tolerance: exact, Ours: share("C_P")},
			{What: "Cost", Unit: "EUR", Printed: figures[4], Tolerance: exact, Ours: total(estimate.Cost)},
			{What: "Carbon dioxide", Unit: "kg", Printed: figures[5], Tolerance: exact, Ours: total(estimate.Carbon)},
		},
	}
}

const (
	bracesOfMildSteel = "section: CHS 108x4, mass: 216.3, length: 21, area: 1307"
	bracesOfHigh      = "section: CHS 114.3x3, mass: 172.83, length: 21, area: 1049"
	stalePaint        = "It paints 19.6 m of its 21 m of top braces, and so does this case."
)

var _ = add(
	thesisGirder("CHS", "S355", "", [4]string{
		"section: CHS 219.1x12.5, mass: 1528.8, length: 24, area: 8113",
		"section: CHS 168.3x6.3, mass: 673.848, length: 26.74, area: 3206",
		bracesOfMildSteel,
		"section: CHS 323.9x12.5, mass: 864, length: 9, area: 9600",
	}, "3282.95 6582.492 29.526 201.124 6888.31 3777.9"),
	thesisGirder("CHS", "S500", "", [4]string{
		"section: CHS 193.7x10, mass: 1087.2, length: 24, area: 5771",
		"section: CHS 168.3x6, mass: 652.8, length: 27.2, area: 3059",
		bracesOfHigh,
		"section: CHS 273x10, mass: 571.12, length: 8.8, area: 8262",
	}, "2483.95 5125.140 30.897 188.840 5413.11 2973.8"),
	thesisGirder("CHS", "S650", stalePaint, [4]string{
		"section: CHS 193.7x10, mass: 1087.2, length: 24, area: 5771",
		"section: CHS 127x6, mass: 492.608, length: 27.52, area: 2281",
		bracesOfHigh + ", painted_length: 19.6",
		"section: CHS 219.1x10, mass: 448.92, length: 8.7, area: 6569, thickness_add_on: 23",
	}, "2201.55 4609.962 31.273 165.433 4872.50 2702.1"),
	thesisGirder("Polygonal", "S355", "It transports 159.57 kg of its 216.3 kg of top braces, so its cost is 0.50 EUR too low. Its table 5.2 has 2008.8 kg of carbon dioxide, against its own annex.", [4]string{
		"mass: 973.09, length: 24, area: 5165, t: 6, perimeter: 741.64, width: 240",
		"mass: 626.96, length: 26.74, area: 2986.86, t: 4, perimeter: 587.13, width: 190",
		bracesOfMildSteel,
		"mass: 657, length: 9, area: 9300, t: 6, perimeter: 2414.34, width: 325, thickness_add_on: 23, quantity_add_on: 82",
	}, "2473.4 3360.995 29.045 265.786 3723.37 2075.8"),
	thesisGirder("Polygonal", "S500", "", [4]string{
		"mass: 914.4, length: 24, area: 4853.5, t: 6, perimeter: 680, width: 220",
		"mass: 569.67, length: 27.2, area: 2668, t: 4, perimeter: 494.42, width: 160",
		bracesOfHigh,
		"mass: 455.92, length: 8.8, area: 6600, t: 6, perimeter: 2035.79, width: 273.9",
	}, "2112.82 2990.449 30.171 235.483 3321.07 1846.7"),
	thesisGirder("Polygonal", "S650", stalePaint+" It paints 27.52 m of its 27.2 m of diagonals.", [4]string{
		"mass: 855.299, length: 24, area: 4539.8, t: 6, perimeter: 618, width: 200",
		"mass: 448.82, length: 27.2, area: 2102, t: 4, perimeter: 432.62, width: 140, painted_length: 27.52",
		bracesOfHigh + ", painted_length: 19.6",
		"mass: 376.783, length: 8.7, area: 5516.73, t: 6, perimeter: 1854.72, width: 249",
	}, "1853.73 2677.624 30.500 212.834 2983.61 1685.1"),
)
