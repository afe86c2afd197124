package input_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

// twoSpanBeam is 8 m long, with EI = 2100 kNm2 and EA = 420 MN. It has six lines.
const twoSpanBeam = `kingpost: 1
sections: {bar: {A: 2000, Iy: 1.0e7, Iz: 1.0e7, It: 1.0e7}}
defaults: {section: bar, steel: S355, ends: rigid}
nodes: {A: [0, 0], B: [4, 0], C: [8, 0]}
members: {AB: {from: A, to: B}, BC: {from: B, to: C}}
supports: {A: [x, z], B: [z], C: [x, z]}
`

// pitchedTruss spans 12 m at a slope of 3 in 4. It has three lines.
const pitchedTruss = `kingpost: 1
truss: {type: pratt, span: 12, panels: 4, depth: 1, roof: duo-pitch, rise: 4.5}
defaults: {section: SHS 100x100x5, steel: S355}
`

func underCase(t *testing.T, project, loads string) *frame.Response {
	return testkit.Run(t, project+"loads: {L: "+loads+"}").Structure("").Analysis.Case(0)
}

// supportSums adds the reactions, in kN.
func supportSums(r *frame.Response) (x, z float64) {
	for n := range r.Model().Nodes {
		x, z = x+r.Reaction(n)[model.X]/1e3, z+r.Reaction(n)[model.Z]/1e3
	}
	return x, z
}

func describedCombinations(s *calc.StructureResults, limit action.Limit) (list []string) {
	var cases []*model.LoadCase
	for i := range s.Cases {
		cases = append(cases, &s.Cases[i])
	}
	for _, c := range s.Combinations {
		if c.Limit == limit {
			list = append(list, c.Describe(cases))
		}
	}
	return list
}

func TestPointLoadsSettlementAndTemperatureMeetTheirClosedForms(t *testing.T) {
	middle := func(loads string) float64 { return underCase(t, twoSpanBeam, loads).Reaction(1)[model.Z] / 1e3 }
	assert.InDelta(t, 2*11.0/16*10, middle("{action: snow, point: {members: all, fz: -10}}"), 1e-9)
	assert.InDelta(t, 10*1*(3*16-1)/(2*64.0), middle("{action: snow, point: {members: AB, at: 1000 mm, fz: -10}}"), 1e-9)
	assert.InDelta(t, -48*2100*0.01/512, middle("{action: settlement, settlement: {nodes: B, uz: -10}}"), 1e-9)
	warmed := underCase(t, twoSpanBeam, "{action: temperature, temperature: {members: all, change: 30}}")
	assert.InDelta(t, -420e6*12e-6*30, warmed.Member(0).At(0).N, 1e-3)
}

func TestAreaLoadsAreMeasuredAsTheirActionRequires(t *testing.T) {
	for load, want := range map[string][2]float64{
		"action: snow, area: {%s, pz: -1}":                          {0, 60},
		"action: permanent, area: {%s, pz: -1}":                     {0, 75},
		"action: permanent, area: {%s, pz: -1, on: plan}":           {0, 60},
		"action: snow, area: {%s, pz: -1, continuity: 1.25}":        {0, 75},
		"action: snow, area: {%s, pz: -1, between: [1, 5]}":         {0, 20},
		"action: wind, area: {%s, pressure: -1}":                    {0, -60},
		"action: wind, area: {%s, pressure: 1, between: [0, 6.0]}":  {-22.5, 30},
		"action: wind, area: {%s, pressure: 1, between: [6.0, 12]}": {22.5, 30},
	} {
		for _, bearing := range []string{"", ", direct: true", ", purlin_spacing: 1.6", ", purlins: [0, 2, 6, 11, 12]"} {
			typed := "{" + fmt.Sprintf(load, "members: top, spacing: 5"+bearing) + "}"
			x, z := supportSums(underCase(t, pitchedTruss, typed))
			assert.InDeltaSlice(t, want[:], []float64{x, z}, 1e-9, typed)
		}
	}
}

func TestAPurlinBetweenNodesBendsTheChord(t *testing.T) {
	r := underCase(t, pitchedTruss+"spacing: 5\n", "{action: snow, area: {members: top, pz: -1, purlin_spacing: 1.875}}")
	_, greatest := r.Member(0).Range()
	assert.InDelta(t, 7.5*3/4, greatest.My/1e6, 1e-9, "P L / 4, on plan")
}

func TestAnAreaLoadCoversAGrid(t *testing.T) {
	grid := "kingpost: 1\ntruss: {type: grid, span: 8, width: 6, panels: 4, panels_across: 3, depth: 1}\ndefaults: {section: CHS 60.3x4, steel: S355}\n"
	_, z := supportSums(underCase(t, grid, "{action: snow, area: {members: top, pz: -2}}"))
	assert.InDelta(t, 96, z, 1e-9)
}

func TestALoneTrussTakesTheRoofOnItsTopChord(t *testing.T) {
	s := testkit.Run(t, pitchedTruss+`spacing: 5
roof: {shape: duo-pitch, pitch: 36.8699, width: 12, length: 30, build_up: {Tiles: 0.6, Boards: 0.2}, snow: 1.5}
loads: {G: {nodal: {nodes: B2, fz: -3}}}`).Structure("")
	weight := 0.0
	for i := range s.Model.Members {
		weight += s.Model.Mass(i) * 9.81
	}
	for i, want := range []float64{0.8*75 + 3 + weight, 1.2 * 60, 0.9 * 60, 0.9 * 60} {
		_, z := supportSums(s.Analysis.Case(i))
		assert.InDelta(t, want, z, 1e-3, s.Cases[i].Name)
	}
}

func TestStructuresRunInTheOrderOfTheirLoads(t *testing.T) {
	r := testkit.Run(t, twoSpanBeam+`carries: {structure: beam, nodes: B}
structures:
  beam:
    nodes: {P: [0, 0], Q: [2, 0], R: [4, 0]}
    members: {PQ: {from: P, to: Q}, QR: {from: Q, to: R}}
    supports: {P: [x, z], R: [z]}
    carries: {structure: joist, nodes: Q, supports: E}
  joist:
    nodes: {E: [0, 0], F: [3, 0]}
    members: {EF: {from: E, to: F}}
    supports: {E: [x, z], F: [z]}
    loads: {Q: {action: imposed-B, distributed: {members: EF, wz: -4}}}`)
	require.Len(t, r.Structures, 3)
	_, z := supportSums(r.Structure("").Analysis.Case(0))
	assert.InDelta(t, 6, z, 1e-9)
	assert.Equal(t, []string{"1.5 Q"}, describedCombinations(r.Structure(""), action.ULS))
	assert.Contains(t, fmt.Sprint(r.NotCovered()), "that no structure takes, at joist/F.")
	names := map[string]int{}
	for _, open := range r.Coverage.Open {
		names[open.Name]++
	}
	assert.Equal(t, 1, names["bearings"])
}

const threeCases = `loads:
  G: {action: permanent, self_weight: true}
  S: {action: snow, nodal: {nodes: B, fz: -1}}
  W: {action: wind, nodal: {nodes: B, fz: 1}}
`

func TestEveryFactorOfTheCombinationsIsOnASheet(t *testing.T) {
	s := testkit.Run(t, twoSpanBeam+threeCases+"annex: UK\nfactors: {gamma_Q: 1.6}\ncombine: {expression: 6.10ab, service: [frequent]}").Structure("")
	assert.Subset(t, describedCombinations(s, action.ULS), []string{"1.35 G + 0.8 S + 0.8 W", "1.24875 G + 1.6 S + 0.8 W", "1 G + 1.6 W"})
	assert.Equal(t, []string{"1 G", "1 G + 0.2 S", "1 G + 0.2 W"}, describedCombinations(s, action.Frequent))
	origins := map[string]sheet.Origin{}
	for _, step := range s.Actions[0].Steps() {
		origins[step.Symbol] = step.Origin
	}
	for _, name := range strings.Fields("gamma_G,sup gamma_G,inf xi psi_0,snow psi_1,snow psi_2,snow psi_0,wind psi_1,wind psi_2,wind") {
		assert.Equal(t, sheet.National, origins[name], name)
	}
	assert.Equal(t, sheet.Overridden, origins["gamma_Q"])
}

func TestAUsersAnnex(t *testing.T) {
	own := func(text string) calc.File { return calc.File{Name: "own.yaml", Content: []byte(text)} }
	project := twoSpanBeam + threeCases + "annex: own.yaml\n"
	r := testkit.Run(t, project, own("name: XX\nbased_on: UK\nvalues:\n  gamma_G_sup: 1.2\n  psi_0_snow: {value: 0.8, place: Table NA.1}"))
	assert.Contains(t, describedCombinations(r.Structure(""), action.ULS), "1.2 G + 1.2 S + 1.5 W")
	assert.Contains(t, describedCombinations(r.Structure(""), action.ULS), "1.2 G + 1.5 S + 0.75 W", "the base gives the rest")

	_, err := testkit.Read(project, own("name: XX\nvalues:\n  gamma_Q: 15\nchoices: {snow-drift: local}"))
	assert.ErrorContains(t, err, "own.yaml:3:3: gamma_Q cannot be 15")
	assert.ErrorContains(t, err, "own.yaml:4:11: the choice snow-drift")

	p, err := testkit.Read(project, own("name: XX\nvalues: {psi_0_wind: {value: null}}"))
	require.NoError(t, err)
	_, err = calc.Run(p)
	assert.ErrorContains(t, err, "give it under factors")
}

func TestTensionOnlyBracingIsSolvedForEachCombination(t *testing.T) {
	s := testkit.Run(t, `kingpost: 1
defaults: {section: SHS 100x100x5, steel: S355}
nodes: {A: [0, 0], B: [4, 0], C: [4, 3], D: [0, 3]}
members:
  AC: {from: A, to: C, section: Round 20, tension_only: true}
  BD: {from: B, to: D, section: Round 20, tension_only: true}
  AD: {from: A, to: D}
  BC: {from: B, to: C}
  DC: {from: D, to: C}
supports: {A: pinned, B: pinned}
loads: {P: {nodal: {nodes: D, fx: 12}}, W: {nodal: {nodes: D, fx: -20}}}
combinations: {both: {factors: {P: 1, W: 1}}}`).Structure("")
	both := s.Responses[0]
	assert.InDeltaSlice(t, []float64{0, 10e3}, []float64{both.Member(0).At(0).N, both.Member(1).At(0).N}, 1e-3)
}

func TestDeflectionLimits(t *testing.T) {
	const loaded = twoSpanBeam + "loads: {Q: {action: imposed-B, pattern: false, distributed: {members: all, wz: -10}}}\ndeflection: "
	sag := 10 * math.Pow(4, 4) / 184.63 / 2100 * 1e3
	for typed, want := range map[string][2]float64{
		"span/250": {sag, 16}, "L / 400": {sag, 10}, "0.5 in": {sag, 12.7}, "{limit: span/250, span: 8}": {sag, 32},
		"{limit: 20 mm, under: quasi-permanent}": {0.3 * sag, 20}, "{limit: 20 mm, precamber: 2}": {sag - 2, 20},
		"{variable: span/500}": {sag, 8}, "{limit: 20 mm, nodes: B}": {0, 20},
	} {
		check := testkit.Run(t, loaded+typed).Structure("").Service[0].Checks[0]
		assert.InDeltaSlice(t, want[:], []float64{check.Effect, check.Resistance}, 1e-3, typed)
	}
}

func TestImplausibleLoadsAreWarnedOf(t *testing.T) {
	for typed, want := range map[string]string{
		"loads: {G: {action: permanent, nodal: {nodes: B, fz: 5}}}":                                     "7:54: this permanent load of case G acts upward",
		"loads: {G: {action: permanent, nodal: {nodes: B, fz: 0}}}":                                     "7:9: load case G holds no load",
		"loads: {G: {action: permanent, nodal: {nodes: B, fz: -5}}}":                                    "7:9: no load case has the weight of the members",
		"loads: {S: {action: snow}}":                                                                    "holds no load",
		"loads: {A: {action: permanent, self_weight: true}, B: {action: permanent, self_weight: true}}": "counts twice",
		threeCases + "combinations: {U: {factors: {G: 1.35, S: 1.5}}}":                                  "10:3: load case W is in no combination",
		"spacing: 3\nroof_load: all\nroof: {width: 8, length: 9, snow: {sk: 600}}":                      "9:40: sk is 600",
	} {
		p, err := testkit.Read(twoSpanBeam + typed)
		require.NoError(t, err)
		assert.Contains(t, p.Warnings.Error(), want)
	}
}

func TestMistakesInLoadingAreReportedOnTheirLine(t *testing.T) {
	const roof = "spacing: 3\nroof_load: all\nroof:\n  width: 8\n  length: 9\n  height: 5\n  "
	manyCases := "loads:\n"
	for i := range 1001 {
		manyCases += fmt.Sprintf("  L%d: {action: wind, self_weight: true}\n", i)
	}
	for _, c := range []struct {
		typed string
		line  int
		want  string
	}{
		{"loads: {G: {self_weight: true}}", 7, "lacks its action"},
		{"loads:\n  G:\n    action: snow\n    point: {members: AB, at: 5, fz: -1}", 10, "lies beyond member AB"},
		{"loads: {G: {action: settlement, settlement: {nodes: B, ux: 3}}}", 7, "cannot settle in x"},
		{"loads: {G: {action: snow, area: {members: all, pz: -1}}}", 7, "give the spacing"},
		{"loads: {G: {action: snow, area: {members: all, spacing: 2}}}", 7, "one of pz and pressure"},
		{"loads: {G: {action: snow, area: {members: all, spacing: 2, pz: -1, purlins: [0, 9]}}}", 7, "lies beyond the chord"},
		{threeCases + "combinations: {U: {factors: {g: 1}}}", 11, `no load case "g"`},
		{threeCases + "combinations: {U: {factors: {G: 0}}}", 11, "holds no load"},
		{manyCases, 1008, "more than 1000 load cases"},
		{"deflection: 250", 7, "as span/250"},
		{"deflection: span/0", 7, "as span/250"},
		{"deflection: {limit: span/250, slack: {AX: 4}}", 7, `no member or group "AX"`},
		{"compare: AB", 7, "needs to know the chords"},
		{"roof_load: all", 7, "has no roof"},
		{"roof: {width: 8, length: 9, imposed: H}", 7, "no structure carries the roof"},
		{roof + "snow: {zone: 3, altitude: 50}", 13, "has no snow map"},
		{roof + "wind: {vb0: 25}", 13, "terrain category"},
		{roof + "wind: {qp: 1, cpi: []}", 13, "cpi has 0 values"},
		{"carries: {structure: purlin, nodes: B}", 7, `no structure "purlin"`},
		{"structures:\n  a:\n    carries: {structure: a, nodes: B}", 9, "comes to rest on itself"},
		{"stabilises: {count: 1, nodes: B, direction: z}", 7, "one of members and N"},
	} {
		_, err := testkit.Read(twoSpanBeam + c.typed)
		var messages calc.Messages
		require.ErrorAs(t, err, &messages, c.want)
		assert.True(t, slices.ContainsFunc(messages, func(m calc.Message) bool {
			return m.At.Line == c.line && strings.Contains(m.Text, c.want)
		}), "%s on line %d, in:\n%v", c.want, c.line, err)
	}
}

func TestTooManyGeneratedCombinationsAreRefused(t *testing.T) {
	project := twoSpanBeam + "loads:\n"
	for i := range 40 {
		project += fmt.Sprintf("  Q%d: {action: imposed-B, nodal: {nodes: B, fz: -1}}\n", i)
	}
	p, err := testkit.Read(project)
	require.NoError(t, err)
	_, err = calc.Run(p)
	assert.ErrorContains(t, err, "more than 20000 combinations")
}
