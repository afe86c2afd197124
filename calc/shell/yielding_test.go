package shell

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r3"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
)

var hardening = frame.Law{{Stress: 355}, {PlasticStrain: 0.1, Stress: 555}}

func TestSteelYieldsByVonMises(t *testing.T) {
	m := &metal{modulus, poisson, hardening}
	// Along its own flow, a plastic strain of 0.01 raises the strength to 375 MPa.
	stress, _, now := m.respond(plane{375/modulus + 0.01, -poisson*375/modulus - 0.005}, flow{})
	assert.InDeltaSlice(t, []float64{375, 0, 0}, stress[:], 1e-6)
	assert.InEpsilon(t, 0.01, now.total, 1e-8)

	shear := 375 / math.Sqrt(3)
	stress, _, _ = m.respond(plane{2: shear*2.6/modulus + 0.01*math.Sqrt(3)}, flow{})
	assert.InDeltaSlice(t, []float64{0, 0, shear}, stress[:], 1e-6)

	stress, _, again := m.respond(plane{0.01, -0.005}, now)
	assert.InDeltaSlice(t, []float64{0, 0, 0}, stress[:], 1e-6, "it unloads elastically")
	assert.Equal(t, now, again)
}

func squareFacet(t require.TestingT, law frame.Law) (*facet, [4]r3.Vec) {
	corners := [4]r3.Vec{{}, {X: 40}, {X: 40, Y: 24, Z: 18}, {Y: 24, Z: 18}}
	q, err := newQuad(corners, 4, modulus, poisson)
	require.NoError(t, err)
	return &facet{deformable: newDeformable(q, modulus, poisson, true), metal: &metal{modulus, poisson, law}}, corners
}

func TestTheTangentOfAYieldingFacetMatchesFiniteDifferences(t *testing.T) {
	seeded.Check(t, 20, func(t *rapid.T) {
		f, _ := squareFacet(t, hardening)
		var u, direction movement
		for i := range u {
			reach := [2]float64{0.3, 0.02}[i%freedoms/3]
			u[i], direction[i] = reach*rapid.Float64Range(-1, 1).Draw(t, "u"), reach*rapid.Float64Range(0.1, 1).Draw(t, "direction")
		}
		var at, ahead, behind facetState
		var tangent square
		f.respond(&u, &at)
		f.stiffen(&u, &at, &tangent)
		const step = 1e-6
		u.add(step, &direction)
		f.respond(&u, &ahead)
		u.add(-2*step, &direction)
		f.respond(&u, &behind)
		var want movement
		want.addRows(&direction, &tangent)
		for i := range want {
			assert.InDelta(t, want[i], (ahead.force[i]-behind.force[i])/(2*step), 1e-3*math.Sqrt(want.dot(&want)))
		}
	})
}

func TestAFacetThatIsBentRightThroughHasItsPlasticMoment(t *testing.T) {
	f, _ := squareFacet(t, frame.Law{{Stress: 355}})
	var state facetState
	f.throughThickness(0, &[6]float64{3: 0.2, 4: -0.1}, &state)
	// Over the volume of a Gauss point, with z as a share of half the thickness, the plastic moment is f_y / 2.
	assert.InEpsilon(t, 355.0/2*f.area[0]*f.t, state.forces[3], 0.005)
}

func TestARigidTurnStretchesNoFacet(t *testing.T) {
	f, corners := squareFacet(t, nil)
	const angle = 0.2
	turn := r3.NewRotation(angle, f.axes[1])
	var u movement
	for i, at := range corners {
		*(*[freedoms]float64)(u[i*freedoms:]) = Motion{r3.Sub(turn.Rotate(at), at), r3.Scale(math.Sin(angle), f.axes[1])}.values()
	}
	strains := f.strains(&u, &bent{})
	assert.InDeltaSlice(t, make([]float64, size), strains[:], 1e-12)
}
