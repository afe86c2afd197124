package sparse

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// noStiffness is the ratio x'Kx / x'diag(K)x below which a shape x is a mechanism. Round-off leaves a
// true mechanism at about 1e-16, whatever the size and the units of the model. A sound structure that
// came this low would be solved to two digits at best.
const noStiffness = 1e-14

// SingularError reports a mechanism, or from [Matrix.Cholesky] also a negative stiffness.
type SingularError struct {
	// Unknowns has one entry for each independent mechanism found: an unknown that moves in it, and
	// whose holding would remove it. Holding them all may bring further mechanisms to light.
	Unknowns []int
	shape    func(i int) []float64
}

func (e *SingularError) Error() string {
	return fmt.Sprintf("the stiffness matrix is singular: nothing holds unknown %d", e.Unknowns[0])
}

// Null returns the shape of mechanism i, in which Unknowns[i] moves by 1. It costs a solve, and must
// be called before the factor is updated again.
func (e *SingularError) Null(i int) []float64 { return e.shape(i) }

// accept returns the pivot to use for column c, and its reciprocal. A lost pivot holds its unknown,
// so that the elimination goes on and finds the other mechanisms.
func (f *Factor) accept(c int, d float64) (pivot, reciprocal float64) {
	if f.indefinite {
		f.lost[c] = math.Abs(d) <= 0x1p-53*f.diagonal[c]
	} else {
		f.lost[c] = d <= noStiffness*f.diagonal[c]
	}
	if f.lost[c] && !math.IsInf(d, 0) {
		return math.MaxFloat64, 0
	}
	return d, 1 / d
}

func (f *Factor) diagnose() error {
	var columns []int
	for c, lost := range f.lost {
		if lost {
			columns = append(columns, c)
		}
	}
	var hidden []float64
	if !f.indefinite {
		var c int
		if hidden, c = f.probe(); hidden != nil {
			columns = append(columns, c)
		}
	}
	if len(columns) == 0 {
		return nil
	}
	e := &SingularError{shape: func(i int) []float64 {
		if !f.lost[columns[i]] {
			return hidden
		}
		b := f.newBlock()
		b.x[columns[i]*lanes] = 1
		f.backward(b)
		return f.lane(b, 0, 1)
	}}
	for _, c := range columns {
		e.Unknowns = append(e.Unknowns, int(f.plan.order[c]))
	}
	return e
}

// probe finds a mechanism whose pivot round-off has lifted clear of zero, as happens in a large model
// or beside very stiff members. One step of inverse iteration from random loads brings out the softest
// shape. It returns that and the column that moves most, or nil if the shape has real stiffness.
func (f *Factor) probe() (shape []float64, column int) {
	b := f.plan.vectors.Get().(*block)
	defer f.plan.vectors.Put(b)
	random := rand.NewPCG(1, 2)
	for c, k := range f.diagonal {
		bits, root := random.Uint64(), math.Sqrt(k)
		for lane := range lanes {
			b.x[c*lanes+lane] = root * (float64(int8(bits>>(8*lane))) + 0.5)
		}
	}
	f.forward(b)
	var energy, size [lanes]float64
	for i, y := range b.x {
		b.x[i] = y / f.pivot[i/lanes]
		energy[i%lanes] += y * b.x[i]
	}
	f.backward(b)
	for i, x := range b.x {
		size[i%lanes] += x * x * f.diagonal[i/lanes]
	}
	for lane := range lanes {
		if energy[lane] >= noStiffness*size[lane] {
			continue
		}
		largest := 0.0
		for c, k := range f.diagonal {
			if x := b.x[c*lanes+lane]; x*x*k > largest {
				largest, column = x*x*k, c
			}
		}
		if largest > 0 {
			return f.lane(b, lane, b.x[column*lanes+lane]), column
		}
	}
	return nil, 0
}

// lane returns one vector of a block, divided by unit, in the caller's numbering.
func (f *Factor) lane(b *block, lane int, unit float64) []float64 {
	x := make([]float64, len(f.pivot))
	for c, u := range f.plan.order {
		x[u] = b.x[c*lanes+lane] / unit
	}
	return x
}
