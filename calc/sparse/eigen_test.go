package sparse

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
)

func buckle(t require.TestingT, k, g *elements, count int) []Mode {
	p := NewPattern(k.n, slices.Concat(k.unknowns, g.unknowns))
	stiffness, load := k.on(p), g.on(p)
	modes, err := Buckling(stiffness, load, count)
	require.NoError(t, err)
	for _, m := range modes {
		kx, gx := make([]float64, k.n), make([]float64, k.n)
		stiffness.MulVec(kx, m.Shape)
		load.MulVec(gx, m.Shape)
		floats.Scale(m.Factor, gx)
		require.Less(t, floats.Distance(kx, gx, 2), 1e-2*floats.Norm(kx, 2))
	}
	return modes
}

// columns are separate pin-ended chains of rigid links and unit hinge springs, one for each force.
// Under a unit force a chain buckles at 4 sin^2(j pi / 2 links).
func columns(links int, forces ...float64) (k, g *elements) {
	k, g = &elements{n: (links - 1) * len(forces)}, &elements{n: (links - 1) * len(forces)}
	for c, force := range forces {
		at := func(i int) int {
			if i == 0 || i == links {
				return -1
			}
			return c*(links-1) + i - 1
		}
		for i := range links {
			g.spring(force, []int{at(i), at(i + 1)}, -1, 1)
			if i > 0 {
				k.spring(1, []int{at(i - 1), at(i), at(i + 1)}, 1, -2, 1)
			}
		}
	}
	return k, g
}

func chainLoad(j, links int) float64 {
	return math.Pow(2*math.Sin(float64(j)*math.Pi/float64(2*links)), 2)
}

func TestBucklingFindsEveryCopyOfARepeatedFactor(t *testing.T) {
	for _, copies := range []int{1, 2, 9, 21} {
		k, g := columns(30, slices.Repeat([]float64{1}, copies)...)
		modes := buckle(t, k, g, 25)
		require.Len(t, modes, 25)
		for i, m := range modes {
			assert.InEpsilon(t, chainLoad(1+i/copies, 30), m.Factor, 1e-7, "mode %d of %d copies", i, copies)
		}
	}
}

func TestBucklingOfOneStrutAmongHeavyTies(t *testing.T) {
	forces := []float64{1}
	for i := range 40 {
		forces = append(forces, -500*float64(i+1))
	}
	k, g := columns(6, forces...)
	modes := buckle(t, k, g, 10)
	require.Len(t, modes, 5)
	for i, m := range modes {
		assert.InEpsilon(t, chainLoad(i+1, 6), m.Factor, 1e-7)
	}
}

func TestATieWithAlmostNoStiffnessHidesNoMode(t *testing.T) {
	k, g := columns(30, 1e-2, -1e8)
	modes := buckle(t, k, g, 2)
	require.Len(t, modes, 2)
	assert.InEpsilon(t, 100*chainLoad(1, 30), modes[0].Factor, 1e-6)
}

func TestTensionAndNoLoadDoNotBuckle(t *testing.T) {
	for _, forces := range [][]float64{{-1, -2, 0}, {0}} {
		k, g := columns(80, forces...)
		assert.Empty(t, buckle(t, k, g, 3))
	}
}

func TestBucklingAgreesWithDenseAlgebra(t *testing.T) {
	seeded.Check(t, 50, func(t *rapid.T) {
		k, r := drawElements(t, 200)
		g, bias := &elements{n: k.n}, r.NormFloat64()
		for range 1 + r.IntN(2*k.n) {
			g.spring(r.NormFloat64()+bias, []int{r.IntN(k.n), r.IntN(k.n)}, 1, r.Float64())
		}
		var cholesky mat.Cholesky
		require.True(t, cholesky.Factorize(k.dense()))
		var l mat.TriDense
		cholesky.LTo(&l)
		require.NoError(t, l.InverseTri(&l))
		var standard mat.Dense
		standard.Product(&l, g.dense(), l.T())
		var eigen mat.EigenSym
		require.True(t, eigen.Factorize(mat.NewSymDense(k.n, standard.RawMatrix().Data), false))
		values, count := eigen.Values(nil), 1+r.IntN(20)
		var want []float64
		for _, v := range slices.Backward(values) {
			if len(want) < count && v*negligible > floats.Norm(values, math.Inf(1)) {
				want = append(want, 1/v)
			}
		}
		modes := buckle(t, k, g, count)
		require.Len(t, modes, len(want))
		for i, m := range modes {
			require.InEpsilon(t, want[i], m.Factor, 1e-6, "mode %d", i)
		}
	})
}
