package frame

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/steel"
	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
)

func everywhere(law Law) func(*section.Section, *steel.Steel, section.Fibre) Law {
	return func(*section.Section, *steel.Steel, section.Fibre) Law { return law }
}

var s650 = Law{{0, 652}, {0.0052, 655.4}, {0.028, 722.3}, {0.1783, 840}}

func trace(t testing.TB, m *model.Model, c model.LoadCase, o Nonlinear) *Path {
	t.Helper()
	path, err := analyse(t, m, c).Trace([]float64{1}, o)
	require.NoError(t, err)
	return path
}

func peak(t testing.TB, path *Path) PathPoint {
	t.Helper()
	require.Positive(t, path.Peak, "ended as %v after %d points", path.Ending, len(path.Points))
	return path.Points[path.Peak]
}

func TestVonMisesTruss(t *testing.T) {
	b := build(true, vec{-10, 0, 0}, vec{0, 0, 0.5}, vec{10, 0, 0}).hold(model.Pinned, 0, 2)
	b.section, b.steel = props(1, 0, 0, 0), elastic(5e6)
	path := trace(t, &b.join(pin, 0, 1, 1, 2).Model, force(1, vec{0, 0, -1}), Nonlinear{Monitor: Monitor{Node: 1, Along: vec{0, 0, -1}}, Travel: 1.1})
	assert.InEpsilon(t, 239.963, peak(t, path).Factor, 1e-4)
	assert.InEpsilon(t, 0.21145, peak(t, path).Displacement, 0.005)
	assert.Equal(t, []int{int(AtTarget), -1}, []int{int(path.Ending), path.Bifurcation})
	for _, p := range path.Points {
		rise, was := 0.5-p.Displacement, math.Hypot(10, 0.5)
		assert.InDelta(t, 2*5e6*rise*(1/math.Hypot(10, rise)-1/was), p.Factor, 0.01)
	}
}

func TestWilliamsToggle(t *testing.T) {
	for _, plane := range []bool{true, false} {
		b := build(plane, vec{-12.943, 0, 0}, vec{0, 0, 0.386}, vec{12.943, 0, 0}).hold(model.Fixed, 0, 2)
		b.section, b.steel = props(0.753*0.243, 0.753*0.243*0.243*0.243/12, 0.243*0.753*0.753*0.753/12, 0.0029), elastic(10.3e6)
		top := peak(t, trace(t, &b.join(rigid, 0, 1, 1, 2).Model, force(1, vec{0, 0, -1}), Nonlinear{Monitor: Monitor{Node: 1, Along: vec{0, 0, -1}}}))
		assert.InEpsilon(t, 33.87, top.Factor, 0.002)
		assert.InEpsilon(t, 0.232, top.Displacement, 0.01)
	}
}

// Bathe and Bolourchi's 45 degree bend, which bends and twists: under 600 its tip moves by (-23.5, -13.5, 53.4).
func TestCurvedCantileverInSpace(t *testing.T) {
	b := build(false, vec{})
	b.section, b.steel = props(1, 1.0/12, 1.0/12, 1.0/6), must(steel.New("bend", steel.Definition{Fy: 1, Fu: 1, E: 1e7, G: 5e6}))
	for k := range 8 {
		sin, cos := math.Sincos(float64(k+1) * math.Pi / 32)
		b.Nodes = append(b.Nodes, model.Node{At: vec{100 * sin, 100 * (1 - cos), 0}})
		b.join(rigid, k, k+1)
	}
	path := trace(t, &b.hold(model.Fixed, 0).Model, force(8, vec{0, 0, 600}), Nonlinear{Pieces: 2, Until: 1, Travel: 100})
	tip := path.Shape.Deflection(7, b.Length(7))
	assert.InEpsilonSlice(t, []float64{-23.5, -13.5, 53.4}, tip[:], 0.01)
}

func strut(name string, length float64) *model.Model {
	b := build(false, vec{}, vec{length, 0, 0}).hold(model.Pinned, 0).hold(model.Roller, 1)
	b.section = must(section.Parse(name, section.Hot))
	return &b.join(pin, 0, 1).Model
}

// A bowed strut first yields at the load of the Perry formula, and its bow grows as N / (Ncr - N).
func TestBowedStrutFollowsPerry(t *testing.T) {
	m := strut("CHS 168.3x5", 5000)
	s := m.Members[0].Section
	path := trace(t, m, force(1, vec{-1e3, 0, 0}), Nonlinear{
		Law: everywhere(Law{{0, 355}}), Imperfection: Imperfection{Bow: 10}, Monitor: Monitor{Middle: true}, Pieces: 16, Fibres: 400,
	})
	critical, squash, eta := pi2*modulus*s.Iy/25e6, s.A*355, 10*s.A/s.WelY
	half := (squash + (1+eta)*critical) / 2
	yield := path.Points[path.Yield]
	assert.InEpsilon(t, half-math.Sqrt(half*half-squash*critical), yield.Factor*1e3, 0.005)
	assert.InEpsilon(t, 10*yield.Factor*1e3/(critical-yield.Factor*1e3), yield.Displacement, 0.01)
	assert.Greater(t, peak(t, path).Factor, yield.Factor)
	assert.Equal(t, PastPeak, path.Ending)
}

func TestPlasticCollapseOfAProppedBeam(t *testing.T) {
	b := build(true, vec{}, vec{4000, 0, 0}).hold(model.Fixed, 0).hold(model.Roller, 1)
	b.section = must(section.Parse("IPE 200", section.Hot))
	c := model.LoadCase{Point: []model.PointLoad{{At: 2000, Force: vec{0, 0, -1e3}}}}
	path := trace(t, &b.join(rigid, 0, 1).Model, c, Nonlinear{Law: everywhere(Law{{0, 235}}), Monitor: Monitor{Middle: true}, Pieces: 64, Travel: 40})
	assert.InEpsilon(t, 6*b.section.WplY*235/4000/1e3, path.Points[len(path.Points)-1].Factor, 0.03)
}

func TestPeakConverges(t *testing.T) {
	m := strut("SHS 150x150x6", 4000)
	at := func(pieces, fibres, steps int) float64 {
		return peak(t, trace(t, m, force(1, vec{-1e3, 0, 0}), Nonlinear{
			Law: everywhere(s650), Imperfection: Imperfection{BowRatio: 1e-3}, Pieces: pieces, Fibres: fibres, Steps: steps,
		})).Factor
	}
	for name, refined := range map[string]func(int) float64{
		"elements": func(k int) float64 { return at(4*k, 120, 20) },
		"fibres":   func(k int) float64 { return at(8, 40*k*k, 20) },
		"steps":    func(k int) float64 { return at(8, 120, 4*k) },
	} {
		finest := refined(8)
		coarse, fine := math.Abs(refined(1)/finest-1), math.Abs(refined(4)/finest-1)
		assert.LessOrEqual(t, fine, max(coarse/2, 1e-4), name)
		assert.Less(t, fine, 0.002, name)
	}
}

func TestPerfectStrutHasABifurcationAndNoPeak(t *testing.T) {
	path := trace(t, strut("CHS 60.3x4", 4000), force(1, vec{-1e3, 0, 0}), Nonlinear{})
	assert.Equal(t, -1, path.Peak)
	require.Positive(t, path.Bifurcation)
	assert.InEpsilon(t, path.Critical, path.Points[path.Bifurcation].Factor, 0.005)
}

// A bar that can carry no more stretches until the strain limit ends the path, and that is no peak.
func TestPlateauIsNoPeak(t *testing.T) {
	m := strut("CHS 60.3x4", 4000)
	path := trace(t, m, force(1, vec{1e3, 0, 0}), Nonlinear{Law: everywhere(Law{{0, 355}})})
	assert.Equal(t, -1, path.Peak)
	assert.InEpsilon(t, m.Members[0].Section.A*0.355, path.Points[len(path.Points)-1].Factor, 1e-4)
}

func TestFailureToConvergeIsNoPeak(t *testing.T) {
	path := trace(t, strut("CHS 60.3x4", 500), force(1, vec{1e3, 0, 0}), Nonlinear{Law: everywhere(Law{{0, 355}, {0.01, 400}, {0.02, math.NaN()}})})
	assert.Equal(t, []int{int(NotConverged), -1}, []int{int(path.Ending), path.Peak})
	assert.Greater(t, len(path.Points), 5)
}

// A determinate truss collapses when its worst strut does.
func TestTrussCollapsesWithItsStrut(t *testing.T) {
	g := generate(model.Truss{Type: model.Warren, Span: 6000, Depth: 1500, Panels: 2}, pin)
	o := Nonlinear{Law: everywhere(Law{{0, 355}}), Imperfection: Imperfection{BowRatio: 1.0 / 300}}
	whole := trace(t, g.Model, force(nodeNamed(g.Model, "B1"), vec{0, 0, -1e3}), o)
	alone := trace(t, strut("SHS 50x50x5", 3000), force(1, vec{-1e3, 0, 0}), o)
	assert.InEpsilon(t, peak(t, alone).Factor, peak(t, whole).Factor, 0.01)
}

func TestUnloadingIsElastic(t *testing.T) {
	stress, _, history := s650.respond(modulus, 0.028+722.3/modulus, yielded{})
	assert.InDelta(t, 722.3, stress, 1e-6)
	stress, slope, _ := s650.respond(modulus, 0.028-700/modulus, history)
	assert.InDeltaSlice(t, []float64{-700, modulus}, []float64{stress, slope}, 1e-6)
}

func TestTangentMatchesFiniteDifferences(t *testing.T) {
	seeded.Check(t, 4, func(t *rapid.T) {
		m, c := randomFrame(t)
		c.Temperature = nil
		o := Nonlinear{Pieces: 2, Fibres: 30, Imperfection: Imperfection{BowRatio: 0.01}}
		if rapid.Bool().Draw(t, "yields") {
			o.Law = everywhere(Law{{0, 300}, {1, 20000}})
			for i := range m.Members {
				m.Members[i].Section = must(section.Parse("L 100x65x8", section.Hot))
			}
		}
		a := analyse(t, m, c)
		n := must(a.newNonlinear([]float64{1}, a.Case(0), nil, &o))
		noise := func(size float64) []float64 {
			x := probe(len(n.lever), rapid.Uint64().Draw(t, "noise"))
			for j := range x {
				x[j] *= 2 * size / n.lever[j]
			}
			return x
		}
		at, moved := n.unloaded(), n.unloaded()
		at.factor = 30
		n.advance(at, noise(20))
		n.evaluate(at)
		n.keepYielding(at)
		n.advance(at, noise(20))
		require.Equal(t, o.Law != nil, n.evaluate(at).yields)
		residual, step := slices.Clone(n.residual), noise(1e-5)
		want := n.tangentTimes(at, step)
		back := slices.Clone(want)
		require.NoError(t, n.tangent.Factorise())
		n.tangent.Solve(back)
		for j, lever := range n.lever {
			require.InDelta(t, step[j]*lever, back[j]*lever, 1e-8, "the condensed tangent undoes the whole one")
		}

		got := make([]float64, len(want))
		for _, sign := range []float64{1, -1} {
			moved.set(at)
			by := slices.Clone(step)
			for j := range by {
				by[j] *= sign
			}
			n.advance(moved, by)
			n.evaluate(moved)
			for j := range got {
				got[j] -= sign * n.residual[j] / 2
			}
		}
		// Away from equilibrium, turning a node also turns half of the moment left on it.
		turns, left := n.expand(step, nil), n.expand(residual, nil)
		for j, f := range n.freedoms {
			if f.turns && n.first[f.node+1]-n.first[f.node] == len(n.open(f.node, model.X))+3 {
				want[j] -= f.axis.Dot(about(&turns[f.node]).Cross(about(&left[f.node]))) / 2
			} else if f.turns {
				want[j] = got[j] // the part of that moment which is not an unknown's is not at hand
			}
		}
		tr := tracer{nonlinear: n}
		size := tr.largestForce(want)
		for j := range want {
			want[j] -= got[j]
		}
		assert.Less(t, tr.largestForce(want), 1e-6*size)
	})
}

func BenchmarkThreeCurvesOfTheChord(b *testing.B) {
	m := strut("Pol 200x6", 4000)
	for b.Loop() {
		for range 3 {
			peak(b, trace(b, m, force(1, vec{-1e3, 0, 0}), Nonlinear{Law: everywhere(s650), Imperfection: Imperfection{Bow: 4}, Pieces: 16}))
		}
	}
}
