package sparse

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// ErrNoConvergence is returned when the lowest buckling modes could not be found and shown to be all.
var ErrNoConvergence = errors.New("the buckling modes did not converge")

const (
	// converged is the relative residual of an accepted mode. The error of its factor is about the square.
	converged = 1e-6
	// tie is the relative gap within which the Sturm check takes two factors as one.
	tie = 1e-4
	// negligible bounds the factors sought, as a multiple of the smallest of either sign.
	negligible = 1e7
	// alwaysSought is the factor up to which no negative one hides a mode. That of a node which only ties hold is almost zero.
	alwaysSought = 1e3
)

// Mode is a solution of K x = Factor G x. Its shape is scaled so that the largest entry is 1.
type Mode struct {
	Factor float64
	Shape  []float64
}

// Buckling returns the count lowest positive factors of K x = factor G x, ascending, with repeated ones
// repeated. K is the elastic stiffness. G, on the same pattern, is minus the geometric stiffness, so
// that compression makes it positive; it may be indefinite or singular. Fewer modes are returned when
// there are no more, as under pure tension. A Sturm count shows that no lower mode has been missed.
func Buckling(k, g *Matrix, count int) ([]Mode, error) {
	f, err := k.Cholesky()
	if err != nil {
		return nil, err
	}
	if floats.HasNaN(g.value) || math.IsInf(floats.Norm(g.value, 1), 0) {
		return nil, ErrNotFinite
	}
	if count = min(count, k.Size()); count <= 0 || floats.Norm(g.value, 1) == 0 {
		return nil, nil
	}
	p := &pencil{k: k, g: g, factor: f}
	if count, err = p.approach(count); count == 0 || err != nil {
		return nil, err
	}
	// A block finds at most as many copies of one factor as it has lanes, so what is found is set aside
	// and the search repeated until the count agrees.
	var found []ritzPair
	for range count + 2 {
		more, err := newLanczos(p, found).solve(count)
		if err != nil {
			return nil, err
		}
		found = append(found, more...)
		slices.SortStableFunc(found, func(a, b ritzPair) int { return cmp.Compare(b.value, a.value) })
		modes := p.modes(found[:min(count, len(found))])
		if len(modes) == 0 || p.complete(modes) {
			return modes, nil
		}
	}
	return nil, ErrNoConvergence
}

// pencil is the problem in standard form. With K - shift G = R Rt, positive definite, the matrix
// inv(R) G inv(Rt) has the eigenvalues 1/(factor - shift), of which the largest are wanted.
type pencil struct {
	k, g   *Matrix
	factor *Factor
	spare  *Factor
	shift  float64
	limit  float64 // factors beyond it are round-off
	scale  []float64
}

// countBelow returns the number of positive factors below x, or -1 if x is itself one.
func (p *pencil) countBelow(x float64) int {
	if p.spare == nil {
		p.spare = newFactor(p.k.pattern, true)
	}
	m := p.k.Clone()
	m.AddScaled(-x, p.g)
	if p.spare.Update(m) != nil {
		return -1
	}
	return p.spare.NegativePivots()
}

// approach moves the shift to just below the lowest factor, which spreads the crowded local modes of
// thin plates and tames the negative factors of ties. It returns how many of the count modes exist.
func (p *pencil) approach(count int) (int, error) {
	p.rescale()
	values, err := newLanczos(p, nil).estimate()
	if err != nil {
		return 0, err
	}
	p.limit = negligible / max(values[0], min(-values[len(values)-1], negligible/alwaysSought))
	if len(values) < count || values[count-1]*p.limit < 1 {
		if below := p.countBelow(p.limit); below >= 0 {
			count = min(count, below)
		}
	}
	if count == 0 {
		return 0, nil
	}
	// An estimate lies above the lowest factor, and far above it if ties hid that.
	upper := 1 / max(values[0], 1/p.limit)
	for _, step := range []float64{0.9, 0.7, 0.5, 0.3, 0.3, 0.2, 0.2, 0.2, 0.1, 0.1, 0.1, 0.1, 0.1} {
		if upper *= step; p.countBelow(upper) == 0 {
			if step < 0.9 { // it may have fallen a hair below the factor, which would drown the others
				upper *= 0.95
				p.countBelow(upper)
			}
			p.shift, p.factor, p.spare = upper, p.spare, p.factor
			p.spare.indefinite = true
			p.rescale()
			break
		}
	}
	return count, nil
}

func (p *pencil) rescale() {
	p.scale = make([]float64, len(p.factor.pivot))
	for c, d := range p.factor.pivot {
		p.scale[c] = 1 / math.Sqrt(d)
	}
}

// apply multiplies a block by the matrix of the standard form.
func (p *pencil) apply(dst, x []float64, b *block) {
	for i, v := range x {
		b.x[i] = v * p.scale[i/lanes]
	}
	p.factor.backward(b)
	order := p.factor.plan.order
	for c, u := range order {
		*lanesAt(dst, int(u)) = *lanesAt(b.x, c)
	}
	p.g.mulBlock(b.x, dst)
	for c, u := range order {
		*lanesAt(dst, c) = *lanesAt(b.x, int(u))
	}
	p.factor.forward(&block{x: dst})
	for i := range dst {
		dst[i] *= p.scale[i/lanes]
	}
}

func (p *pencil) modes(pairs []ritzPair) []Mode {
	var modes []Mode
	b := p.factor.newBlock()
	for _, pair := range pairs {
		factor := p.shift + 1/pair.value
		if pair.value <= 0 || factor > p.limit {
			break
		}
		for c, y := range pair.vector {
			b.x[c*lanes] = y * p.scale[c]
		}
		p.factor.backward(b)
		shape := p.factor.lane(b, 0, 1)
		largest := slices.MaxFunc(shape, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
		for i := range shape {
			shape[i] /= largest
		}
		modes = append(modes, Mode{factor, shape})
	}
	return modes
}

// complete reports whether the modes include every factor lower than their highest.
func (p *pencil) complete(modes []Mode) bool {
	below := len(modes) - 1
	for below > 0 && modes[below-1].Factor > modes[below].Factor*(1-2*tie) {
		below--
	}
	count := p.countBelow(modes[below].Factor * (1 - tie))
	return count >= 0 && count <= below
}

func lanesAt(x []float64, row int) *[lanes]float64 { return (*[lanes]float64)(x[row*lanes:]) }

// mulBlock is MulVec for a set of lanes. It skips zeros, of which a geometric stiffness has many.
func (m *Matrix) mulBlock(dst, x []float64) {
	clear(dst)
	add := func(to *[lanes]float64, v float64, y *[lanes]float64) {
		to[0], to[1], to[2], to[3] = to[0]+v*y[0], to[1]+v*y[1], to[2]+v*y[2], to[3]+v*y[3]
		to[4], to[5], to[6], to[7] = to[4]+v*y[4], to[5]+v*y[5], to[6]+v*y[6], to[7]+v*y[7]
	}
	for j := range m.pattern.n {
		values, xj, sum := m.value[m.pattern.start[j]:], lanesAt(x, j), lanesAt(dst, j)
		for k, i := range m.pattern.column(j) {
			if v := values[k]; v != 0 {
				add(sum, v, lanesAt(x, int(i)))
				if k > 0 {
					add(lanesAt(dst, int(i)), v, xj)
				}
			}
		}
	}
}
