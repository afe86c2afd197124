package action

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
)

func casesOf(actions ...string) (cases []*model.LoadCase) {
	for i, action := range actions {
		cases = append(cases, &model.LoadCase{Name: fmt.Sprint(action[:1], i), Action: action})
	}
	return cases
}

func sums(t *testing.T, set *annex.Set, rules Rules, actions ...string) (list []string) {
	cases := casesOf(actions...)
	combinations, err := Generate(cases, set, rules)
	require.NoError(t, err)
	for _, c := range combinations {
		list = append(list, c.Describe(cases))
	}
	return list
}

func TestRoofImposedLoadActsWithNeitherSnowNorWind(t *testing.T) {
	uk, err := annex.Named("UK")
	require.NoError(t, err)
	assert.Equal(t, []string{"1 p0", "1 p0 + 1 i1", "1 p0 + 1 s2", "1 p0 + 1 s2 + 0.5 w3", "1 p0 + 1 w3", "1 p0 + 0.5 s2 + 1 w3"},
		sums(t, uk, Rules{Limits: []Limit{Characteristic}}, Permanent, RoofImposed, Snow, Wind))
}

func TestFrequentAndQuasiPermanent(t *testing.T) {
	assert.Equal(t, []string{"1 p0", "1 p0 + 0.5 i1", "1 p0 + 0.2 w2", "1 p0 + 0.3 i1 + 0.2 w2", "1 p0", "1 p0 + 0.3 i1"},
		sums(t, annex.Recommended(), Rules{Limits: []Limit{QuasiPermanent, Frequent}}, Permanent, "imposed-B", Wind))
}

func TestSourcesExclusionsAndImperfections(t *testing.T) {
	rules := Rules{Limits: []Limit{ULS}, Source: map[string]string{"p0": "a", "p1": "a"}}
	assert.Equal(t, []string{"1.35 p0 + 1.35 p1", "1 p0 + 1 p1"}, sums(t, annex.Recommended(), rules, Permanent, Permanent))
	rules.Exclusive = map[string]string{"i0": "a", "i1": "a"}
	assert.Equal(t, []string{"1.5 i0", "1.5 i1"}, sums(t, annex.Recommended(), rules, RoofImposed, RoofImposed))
	assert.Equal(t, []string{"1 i0", "-1 i0"}, sums(t, annex.Recommended(), Rules{}, Imperfection))
}

func TestTooManyCombinationsAreRefused(t *testing.T) {
	for _, action := range []string{Permanent, "imposed-A"} {
		var actions []string
		for range 60 {
			actions = append(actions, action)
		}
		_, err := Generate(casesOf(actions...), annex.Recommended(), Rules{})
		assert.ErrorContains(t, err, "source")
	}
}

// bruteForce tries each case in each of three states, and keeps the assignments that EN 1990 allows.
func bruteForce(actions []string, effects []float64, sup float64, leads bool) float64 {
	psi := map[string]float64{"imposed-B": 0.7, "imposed-E": 1, RoofImposed: 0, Snow: 0.5, Wind: 0.6, Temperature: 0.6}
	greatest := math.Inf(-1)
	for code := range int(math.Pow(3, float64(len(actions)))) {
		sum, present, leading, allowed := 0.0, map[string]int{}, map[string]bool{}, true
		for i, action := range actions {
			state := code % 3
			code /= 3
			factors := [3]float64{0, 1.5 * psi[action], 1.5}
			switch {
			case action == Permanent:
				factors = [3]float64{1, 1, sup}
			case action == Settlement:
				factors = [3]float64{0, 0, sup}
			case state == 2:
				leading[action], allowed = true, allowed && leads
				fallthrough
			case state == 1:
				present[action]++
			}
			sum += factors[state] * effects[i]
		}
		if allowed && len(leading) <= 1 && max(present[Snow], present[Wind], present[Temperature]) <= 1 &&
			(present[RoofImposed] == 0 || present[Snow]+present[Wind] == 0) {
			greatest = max(greatest, sum)
		}
	}
	return greatest
}

// greatestOf gives the greatest effect of any combination.
func greatestOf(combinations []Combination, effects []float64) float64 {
	greatest := math.Inf(-1)
	for _, c := range combinations {
		greatest = max(greatest, floats.Dot(c.Factors, effects))
	}
	return greatest
}

func TestGeneratedCombinationsReachTheBruteForceEnvelope(t *testing.T) {
	kinds := rapid.SampledFrom([]string{Permanent, Settlement, "imposed-B", "imposed-E", RoofImposed, Snow, Wind, Temperature})
	seeded.Check(t, 100, func(t *rapid.T) {
		actions := append(rapid.SliceOfN(kinds, 0, 6).Draw(t, "actions"), Permanent)
		effects := rapid.SliceOfN(rapid.Float64Range(-100, 100), len(actions), len(actions)).Draw(t, "effects")
		pair := rapid.Bool().Draw(t, "6.10a and b")
		combinations, err := Generate(casesOf(actions...), annex.Recommended(), Rules{Pair: pair, Limits: []Limit{ULS}})
		require.NoError(t, err)
		want := bruteForce(actions, effects, 1.35, !pair)
		if pair {
			want = max(want, bruteForce(actions, effects, 0.85*1.35, true))
		}
		assert.InDelta(t, want, greatestOf(combinations, effects), 1e-6)
	})
}

func TestConsequenceClasses(t *testing.T) {
	for _, c := range []struct {
		annex string
		rules Rules
		want  []string
	}{
		{"recommended", Rules{Class: 3}, []string{"1.485 p0 + 1.65 s1", "1 p0 + 1.65 s1"}},
		{"recommended", Rules{Class: 1, Pair: true}, []string{"1.215 p0 + 0.675 s1", "1.03275 p0 + 1.35 s1"}},
		{"DE", Rules{Class: 1}, []string{"1.35 p0 + 1.5 s1"}},
		{"NL", Rules{}, []string{"1.35 p0", "1.2 p0 + 1.5 s1", "0.9 p0 + 1.5 s1"}},
		{"NL", Rules{Class: 1}, []string{"1.2 p0", "1.1 p0 + 1.35 s1"}},
		{"NL", Rules{Class: 3}, []string{"1.5 p0", "1.3 p0 + 1.65 s1"}},
		{"UK", Rules{Limits: []Limit{Equilibrium}}, []string{"1.1 p0 + 1.5 s1", "0.9 p0 + 1.5 s1"}},
		{"recommended", Rules{Limits: []Limit{Equilibrium}, Class: 3}, []string{"1.21 p0 + 1.65 s1", "0.9 p0 + 1.65 s1"}},
	} {
		assert.Subset(t, sums(t, named(t, c.annex), c.rules, Permanent, Snow), c.want, "%+v", c)
	}
	_, err := Generate(casesOf(Permanent), named(t, "FR"), Rules{Pair: true})
	assert.ErrorContains(t, err, "allows only (6.10)")
}

func TestTheSheetPrintsTheFactorsThatAreUsed(t *testing.T) {
	cases := []model.LoadCase{{Action: Permanent}, {Action: Snow}, {Action: Wind}}
	sheets := []*sheet.Calculation{Rules{Pair: true, Class: 3}.Basis("", cases, annex.Recommended())}
	for symbol, want := range map[string]float64{"gamma_d,G": 1.485, "f_G": 0.85 * 1.485, "f_wind": 1.65 * 0.6} {
		assert.InDelta(t, want, printed(sheets, "", symbol), 1e-9, symbol)
	}
}

func TestFireTakesTheAnnexsLeadingFactor(t *testing.T) {
	rules := Rules{Limits: []Limit{Fire}}
	assert.Equal(t, []string{"1 p0", "1 p0 + 0.3 i1"}, sums(t, annex.Recommended(), rules, Permanent, "imposed-B", Snow))
	assert.Equal(t, []string{"1 p0", "1 p0 + 0.5 i1", "1 p0 + 0.2 s2", "1 p0 + 0.3 i1 + 0.2 s2"}, sums(t, named(t, "UK"), rules, Permanent, "imposed-B", Snow))
}

func TestALoadThatMayBeAbsentIsLeftOutWhereItHelps(t *testing.T) {
	rules := Rules{Optional: map[string]bool{"p1": true}, Source: map[string]string{"p0": "a", "p1": "a"}}
	assert.Equal(t, []string{"1.35 p0 + 1.35 p1", "1 p0", "1 p0 + 1 p1", "1 p0"}, sums(t, annex.Recommended(), rules, Permanent, Permanent))
}

// bruteAccident tries each case absent, accompanying and leading, and keeps the assignments that (6.11b) allows.
func bruteAccident(actions []string, effects []float64) float64 {
	psi := map[string][2]float64{"imposed-B": {0.5, 0.3}, "imposed-E": {0.9, 0.8}, Snow: {0.5, 0.2}, Wind: {0.2, 0}, Temperature: {0.5, 0}}
	greatest := math.Inf(-1)
	for code := range int(math.Pow(3, float64(len(actions)))) {
		sum, present, leading := 0.0, map[string]int{}, map[string]bool{}
		for i, action := range actions {
			state := code % 3
			code /= 3
			factors := [3]float64{0, psi[action][1], psi[action][0]}
			switch action {
			case Permanent:
				factors = [3]float64{1, 1, 1}
			case Accidental, AccidentalSnow, AccidentalWind:
				factors = [3]float64{0, 1, 1}
			default:
				if state == 2 {
					leading[action] = true
				}
			}
			present[action] += min(state, 1)
			sum += factors[state] * effects[i]
		}
		if present[Accidental]+present[AccidentalSnow]+present[AccidentalWind] == 1 && len(leading) <= 1 &&
			max(present[Snow]+present[AccidentalSnow], present[Wind]+present[AccidentalWind], present[Temperature]) <= 1 {
			greatest = max(greatest, sum)
		}
	}
	return greatest
}

func TestAccidentalCombinationsReachTheBruteForceEnvelope(t *testing.T) {
	accidents := []string{Accidental, AccidentalSnow, AccidentalWind}
	kinds := rapid.SampledFrom(append([]string{Permanent, "imposed-B", "imposed-E", RoofImposed, Snow, Wind, Temperature}, accidents...))
	seeded.Check(t, 100, func(t *rapid.T) {
		actions := append(rapid.SliceOfN(kinds, 0, 5).Draw(t, "actions"), Permanent, rapid.SampledFrom(accidents).Draw(t, "accident"))
		effects := rapid.SliceOfN(rapid.Float64Range(-100, 100), len(actions), len(actions)).Draw(t, "effects")
		combinations, err := Generate(casesOf(actions...), annex.Recommended(), Rules{Limits: []Limit{ULS}, HighSnow: true})
		require.NoError(t, err)
		for _, c := range combinations {
			for i, f := range c.Factors {
				require.False(t, f != 0 && isAccidental(actions[i]) && !c.Accidental, c.Name)
			}
		}
		accidental := slices.DeleteFunc(combinations, func(c Combination) bool { return !c.Accidental })
		assert.InDelta(t, bruteAccident(actions, effects), greatestOf(accidental, effects), 1e-6)
	})
}
