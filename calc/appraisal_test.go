package calc_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/estimate"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

func TestTheBillJoinsAChordIntoOnePiece(t *testing.T) {
	cuts := func(joints string) map[string][]estimate.Cut {
		all := map[string][]estimate.Cut{}
		for _, line := range testkit.Run(t, weldedPratt(6, joints)).Estimate.Bill.Lines {
			all[line.Name] = line.Cuts
		}
		return all
	}
	assert.Equal(t, []estimate.Cut{{Count: 6, Length: 2000}}, cuts("[]")["top"], "pinned, with no joint to say otherwise")
	spliced := cuts(`[{type: hollow-joint}, {type: end-plate, nodes: B2, steel: S355, bolts: {size: M20, class: "8.8"}, count: 6, plate: {t: 20, e1: 35, e2: 35}, weld: 5}]`)
	assert.Equal(t, []estimate.Cut{{Count: 1, Length: 12000}}, spliced["top"])
	assert.Equal(t, []estimate.Cut{{Count: 1, Length: 4000}, {Count: 1, Length: 8000}}, spliced["bottom"])
	assert.Equal(t, []estimate.Cut{{Count: 6, Length: 2500}}, spliced["diagonal"])
	assert.Equal(t, 2, spliced["End plate"][0].Count)
	along := cuts(`[{type: hollow-joint}, {type: end-plate, members: T1-B2, steel: S355, bolts: {size: M16, class: "8.8"}, count: 4, plate: 15}]`)
	assert.Equal(t, []estimate.Cut{{Count: 1, Length: 12000}}, along["top"], "a splice in a diagonal leaves the chords whole")
	assert.Equal(t, []estimate.Cut{{Count: 1, Length: 12000}}, along["bottom"])

	e := testkit.Run(t, weldedPratt(6, "[]")+"estimate: {copies: {main: 3}}").Estimate
	assert.InEpsilon(t, 3*7.85e-9*math.Pi*(160.3*8*24000+84.9*4*(7*1500+6*2500)), e.Mass, 1e-6)
	assert.InEpsilon(t, 3*math.Pi*(168.3*24000+88.9*25500), e.Surface, 1e-4)
}

func TestAFirmsRatesReplaceTheThesiss(t *testing.T) {
	const bill = `kingpost: 1
estimate:
  bolts: 10
  welds: [{throat: 5, length: 2}]
  bill: [{name: "=duct", steel: S355, product: tube, mass: 100, length: 5, count: 2, area: 1274, t: 1, perimeter: 1000, width: 400}]
`
	plain := testkit.Run(t, bill).Estimate
	assert.Equal(t, []string{"erection", "bolts", "welds"}, plain.Omitted)
	assert.InEpsilon(t, math.Pi*0.04*10*(1.2729+1.06), plain.Costs[4].Value, 1e-9, "80 kg/m3 goes by volume")
	assert.Contains(t, string(plain.Bill.Table().CSV()), "\n'=duct,")

	rates := calc.File{Name: "rates.yaml", Content: []byte("{origin: Our shop, year: 2026, tube: 2.88, bolt: 3, weld: 20}")}
	own := testkit.Run(t, bill+"rates: rates.yaml", rates)
	assert.InEpsilon(t, plain.Cost+100+30+40, own.Estimate.Cost, 1e-9)
	assert.Contains(t, own.Project.Rates.Provenance(), "Our shop (2026)")

	for rates, want := range map[string]string{"{tube: 2}": "origin or their year", "{origin: a, year: 2026, currency: GBP, tube: 2}": "give plate, quantity, blasting"} {
		_, err := testkit.Read(bill + "rates: " + rates)
		assert.ErrorContains(t, err, want)
	}
}

const withOptions = `kingpost: 1
truss: {type: warren, span: 8, panels: 4, depth: 1}
defaults: {steel: S355, finish: hot, section: SHS 50x50x4}
groups: {top: {section: SHS 70x70x5, steel: S275}}
restraints: all
loads: {G: {action: permanent, nodal: [{nodes: top, fz: -25}]}}
options:
`

func TestAFailingOptionIsNeverTheBest(t *testing.T) {
	r := testkit.Run(t, withOptions+`
  list:
    As drawn: {}
    Thin: {groups.top.section: SHS 40x40x2.6}
    Unsupported: {supports: {B0: [z]}}
    Sized: {family: SHS}
    Hopeless: {family: SHS 40x40x2.6, loads: {G: {nodal: [{nodes: top, fz: -250}]}}}
`)
	var verdicts []sheet.Status
	for _, o := range r.Options {
		verdicts = append(verdicts, o.Status)
	}
	require.Equal(t, []sheet.Status{sheet.Pass, sheet.Fail, sheet.Fail, sheet.Pass, sheet.Fail}, verdicts)
	assert.Equal(t, "Sized", r.Best.Name)
	assert.Less(t, r.Options[4].Estimate.Cost, r.Best.Estimate.Cost)
	assert.Contains(t, r.Options[2].Reason, "mechanism")
	assert.Equal(t, r.Estimate.Totals, r.Options[0].Estimate.Totals)
	assert.Equal(t, sheet.Pass, r.Status(), "options have no part in the verdict")
}

func TestASweepMakesEveryCombination(t *testing.T) {
	p, err := testkit.Read(withOptions + "  sweep: {steel: [S235, S460], depth: [1.5, 2]}\n  baseline: S460, depth 1.5")
	require.NoError(t, err)
	require.Len(t, p.Options.All, 4)
	assert.Equal(t, 2, p.Options.Baseline)
	last := p.Options.All[3].Project.Structures[0].Model
	_, high := last.Bounds()
	assert.Equal(t, 2000.0, high[2])
	for _, m := range last.Members {
		assert.Equal(t, "S460", m.Steel.Name, "the grade reaches a group that has its own")
	}

	_, err = testkit.Read(withOptions + "  sweep: {truss.dept: [1, 2]}")
	assert.ErrorContains(t, err, `test.yaml:8:11: in option dept 1: "dept" is not a key of truss; did you mean "depth"?`)
	_, err = testkit.Read(withOptions + "  sweep: {depth: &many [1, 2, 3, 4, 5, 6, 7], panels: *many, truss.span: *many}")
	assert.ErrorContains(t, err, "from 1 to 200 options")
}
