package frame

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/steel"
	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
)

// crossBraced is a girder over two spans, with two ties in each panel. Node 2k is on its bottom chord, and 2k+1 above.
func crossBraced(panels int, chords model.Release) *model.Model {
	m := &model.Model{Plane: true}
	tube, grade := &section.Section{Properties: section.Properties{A: 1800, Iy: 2.7e6, Iz: 2.7e6, It: 4e6}}, &steel.Steel{E: 210_000, G: 81_000, Density: 7.85e-9, Grade: 355}
	join := func(from, to int, ends model.Release, tie bool) {
		m.Members = append(m.Members, model.Member{
			Name: fmt.Sprint("M", len(m.Members)), From: from, To: to, Section: tube, Steel: grade, Release: [2]model.Release{ends, ends}, TensionOnly: tie,
		})
	}
	for k := 0; k <= panels; k++ {
		x := 1500 * float64(k)
		m.Nodes = append(m.Nodes, model.Node{Name: fmt.Sprint("B", k), At: model.Vec{x, 0, 0}}, model.Node{Name: fmt.Sprint("T", k), At: model.Vec{x, 0, 1200}})
		if join(2*k, 2*k+1, model.PinnedEnd, false); k > 0 {
			join(2*k-2, 2*k, chords, false)
			join(2*k-1, 2*k+1, chords, false)
			join(2*k-2, 2*k+1, model.PinnedEnd, true)
			join(2*k-1, 2*k, model.PinnedEnd, true)
		}
	}
	m.Nodes[0].Held, m.Nodes[panels].Held, m.Nodes[2*panels].Held = model.HeldX|model.HeldZ, model.HeldZ, model.HeldZ
	return m
}

func TestSharedSolutionsGiveWhatEachCombinationGivesAlone(t *testing.T) {
	const panels = 10
	seeded.Check(t, 6, func(t *rapid.T) {
		m := crossBraced(panels, rapid.SampledFrom([]model.Release{model.PinnedEnd, model.RigidEnd}).Draw(t, "chords"))
		cases := []model.LoadCase{
			{Name: "G", SelfWeight: true},
			{Name: "T", Temperature: []model.Temperature{{Member: 4, Change: 20}}, Settlement: []model.Settlement{{Node: panels, Direction: model.Z, By: -1}}},
		}
		for c := range 3 {
			node := rapid.IntRange(1, 2*panels-1).Draw(t, "node")
			cases = append(cases, model.LoadCase{Name: fmt.Sprint("Q", c), Nodal: []model.NodalLoad{{Node: node, Force: model.Vec{2e3, 0, -20e3}}}})
		}
		a, err := Solve(m, cases)
		require.NoError(t, err)
		factors := make([][]float64, manyForces/len(m.Members)+1)
		for k := range factors {
			at := float64(k)
			factors[k] = []float64{1.35, math.Sin(at), math.Sin(2.3 * at), math.Sin(0.7 * at), math.Cos(3.1 * at)}
		}
		solutions := map[*solution]bool{}
		for k, shared := range a.CombineAll(factors) {
			if shared == nil {
				solutions[new(solution)] = true
				continue
			}
			for _, one := range shared.terms {
				solutions[one.solution] = true
			}
			if k%40 != 0 {
				continue
			}
			alone, err := a.Combine(factors[k])
			require.NoError(t, err)
			axial := shared.AxialForces(nil)
			for i := range m.Members {
				want, got := alone.Member(i).At(500), shared.Member(i).At(500)
				require.InDelta(t, want.N, got.N, 1e-4)
				require.InDelta(t, want.My, got.My, 1e-2)
				require.InDelta(t, alone.axial(i), axial[i], 1e-4)
				require.Equal(t, alone.Slack(i), shared.Slack(i))
			}
			for n := range m.Nodes {
				require.InDelta(t, alone.Displacement(n)[model.Z], shared.Displacement(n)[model.Z], 1e-8)
				require.InDelta(t, alone.Reaction(n)[model.Z], shared.Reaction(n)[model.Z], 1e-4)
			}
			require.Less(t, shared.Equilibrium().Residual, 1e-9)
		}
		require.Less(t, len(solutions), len(factors)/5)
	})
}
