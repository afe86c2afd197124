package sparse

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// ritzPair is an eigenvalue of the standard form with its unit vector.
type ritzPair struct {
	value  float64
	vector []float64
}

// square is a lanes by lanes matrix, row by row.
type square [lanes * lanes]float64

// lanczos is a block Lanczos iteration with full reorthogonalisation and thick restarts.
// Where the unknowns are too few to fill a block, its last lanes hold zeros.
type lanczos struct {
	*pencil
	n         int
	rows      []int32
	work      *block
	random    *rand.Rand
	aside     [][]float64 // blocks of vectors found earlier, to which the basis stays orthogonal
	basis     [][]float64
	projected [][]float64 // the lower triangle of basis' A basis
	next      []float64   // A basis = basis projected + next coupling, the latter in the last block column
	coupling  square
	room      int // dimensions that neither the basis nor next nor the vectors set aside span
}

func newLanczos(p *pencil, found []ritzPair) *lanczos {
	n := p.k.Size()
	l := &lanczos{
		pencil: p, n: n, rows: sequence(max(n, lanes)), work: p.factor.newBlock(),
		random: rand.New(rand.NewPCG(uint64(len(found)), 3)), room: n - len(found), next: make([]float64, n*lanes),
	}
	for i, pair := range found {
		if i%lanes == 0 {
			l.aside = append(l.aside, make([]float64, n*lanes))
		}
		for c, y := range pair.vector {
			l.aside[i/lanes][c*lanes+i%lanes] = y
		}
	}
	l.normalise(l.next, 0)
	return l
}

// inner returns a' b for two blocks.
func (l *lanczos) inner(a, b []float64) (product square) {
	const chunk = 128 // rows that stay in the cache
	for from := 0; from < l.n; from += chunk {
		mulSub(product[:], l.rows[:lanes], lanes, strided{a[from*lanes:], 1, lanes}, b[from*lanes:], min(chunk, l.n-from))
	}
	for i := range product {
		product[i] = -product[i]
	}
	return product
}

// subtract takes block a times s from block w.
func (l *lanczos) subtract(w, a []float64, s *square) {
	mulSub(w, l.rows[:l.n], lanes, strided{a, lanes, 1}, s[:], lanes)
}

// purge removes from w what the blocks span.
func (l *lanczos) purge(w []float64, blocks [][]float64) {
	for _, v := range blocks {
		s := l.inner(v, w)
		l.subtract(w, v, &s)
	}
}

// normalise turns w into an orthonormal block Q, orthogonal to all earlier ones, and returns Q' w.
// size is the norm beside which a lane is round-off; such a lane is replaced by a random one.
func (l *lanczos) normalise(w []float64, size float64) square {
	original, live := slices.Clone(w), min(lanes, l.room)
	l.room -= live
	for range 12 {
		l.purge(w, l.aside)
		l.purge(w, l.basis)
		gram := l.inner(w, w)
		transform, rank, least := orthonormaliser(&gram, live, 1e-13*size)
		copy(l.work.x, w)
		clear(w)
		l.subtract(w, l.work.x, &transform)
		// A lane that shrank much has magnified the round-off of the purge, so it is purged again.
		if rank == live && least > 1e-3*size {
			break
		}
		for lane := rank; lane < live; lane++ {
			for c := range l.n {
				w[c*lanes+lane] = l.random.NormFloat64() / math.Sqrt(float64(l.n))
			}
		}
		size = 1
	}
	return l.inner(w, original)
}

// orthonormaliser returns T such that the first rank lanes of -w T are orthonormal and the rest zero,
// given the Gram matrix of w, and the least length that a lane had. It takes the longest lane first.
func orthonormaliser(gram *square, live int, floor float64) (t square, rank int, least float64) {
	var rest [lanes][lanes]float64 // what is left of each lane, as a combination of them all
	for j := range lanes {
		rest[j][j] = 1
	}
	dot := func(a, b *[lanes]float64) (sum float64) {
		for i, g := range gram {
			sum += a[i/lanes] * g * b[i%lanes]
		}
		return sum
	}
	for least = math.Inf(1); rank < live; rank++ {
		pick, length := 0, 0.0
		for j := range lanes {
			if s := math.Sqrt(dot(&rest[j], &rest[j])); s > length && s*s > 1e-14*gram[j*lanes+j] {
				pick, length = j, s
			}
		}
		if length <= floor {
			break
		}
		least = min(least, length)
		unit := rest[pick]
		for i := range unit {
			unit[i] /= length
			t[i*lanes+rank] = -unit[i]
		}
		for j := range lanes {
			share := dot(&rest[j], &unit)
			for i := range unit {
				rest[j][i] -= share * unit[i]
			}
		}
		rest[pick] = [lanes]float64{}
	}
	return t, rank, least
}

// extend adds the next block to the basis.
func (l *lanczos) extend() {
	v, w := l.next, make([]float64, l.n*lanes)
	l.basis = append(l.basis, v)
	l.apply(w, v, l.work)
	gram, size := l.inner(w, w), 0.0
	for j := range lanes {
		size = max(size, math.Sqrt(gram[j*lanes+j]))
	}
	rows := make([][]float64, lanes)
	for _, u := range l.basis {
		s := l.inner(u, w)
		l.subtract(w, u, &s)
		for i, h := range s {
			rows[i%lanes] = append(rows[i%lanes], h)
		}
	}
	l.projected = append(l.projected, rows...)
	l.coupling, l.next = l.normalise(w, size), w
}

// exhausted reports that the basis spans all there is.
func (l *lanczos) exhausted() bool {
	return l.room == 0 && !slices.ContainsFunc(l.next, func(x float64) bool { return x != 0 })
}

// ritz returns the eigenvalues of the projected matrix, descending, and its eigenvectors if they are wanted.
func (l *lanczos) ritz(withVectors bool) (values []float64, vectors [][]float64, err error) {
	m := len(l.projected)
	h := mat.NewSymDense(m, nil)
	for i, row := range l.projected {
		for j, v := range row[:i+1] {
			h.SetSym(i, j, -v)
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(h, withVectors) {
		return nil, nil, ErrNoConvergence
	}
	values = eigen.Values(nil)
	floats.Scale(-1, values)
	if withVectors {
		var columns mat.Dense
		eigen.VectorsTo(&columns)
		for i := range values {
			vectors = append(vectors, mat.Col(nil, i, &columns))
		}
	}
	return values, vectors, nil
}

// estimate returns rough eigenvalues, descending, from a few steps.
func (l *lanczos) estimate() ([]float64, error) {
	for len(l.basis) < 5 && !l.exhausted() {
		l.extend()
	}
	values, _, err := l.ritz(false)
	return values, err
}

// solve returns the count largest eigenpairs, leaving out those that stand for no positive factor.
func (l *lanczos) solve(count int) ([]ritzPair, error) {
	if l.exhausted() {
		return nil, nil
	}
	keep := (count+lanes-1)/lanes + 1
	least := keep
	if l.n < 1000 { // a look at the projection then costs more than a step, and modes seldom settle in fewer
		least = max(keep, 7)
	}
	for range 300 {
		for steps := 0; !l.exhausted() && (steps < 3 || len(l.basis) < least); steps++ {
			l.extend()
		}
		values, vectors, err := l.ritz(true)
		if err != nil {
			return nil, err
		}
		settled := 0
		for settled < min(count, len(values)) && l.residual(vectors[settled]) <= converged*max(values[settled], 1e-4*values[0], 1/l.limit) {
			settled++
		}
		// With vectors set aside, fewer than count may be left, so any that have settled will do.
		if settled == count || l.exhausted() || (settled > 0 && len(l.aside) > 0) {
			return l.pairs(values[:settled], vectors[:settled]), nil
		}
		if len(l.basis) >= 2*keep+5 && l.room > 3*lanes {
			l.restart(values[:(keep+1)*lanes], vectors[:(keep+1)*lanes])
		}
	}
	return nil, ErrNoConvergence
}

func (l *lanczos) residual(vector []float64) float64 {
	var r [lanes]float64
	for i, c := range l.coupling {
		r[i/lanes] += c * vector[len(vector)-lanes+i%lanes]
	}
	sum := 0.0
	for _, x := range r {
		sum += x * x
	}
	return math.Sqrt(sum)
}

// combine returns the basis times the vectors, in blocks.
func (l *lanczos) combine(vectors [][]float64) (blocks [][]float64) {
	for batch := range slices.Chunk(vectors, lanes) {
		w := make([]float64, l.n*lanes)
		for b, v := range l.basis {
			var s square
			for j, vector := range batch {
				for i := range lanes {
					s[i*lanes+j] = -vector[b*lanes+i]
				}
			}
			l.subtract(w, v, &s)
		}
		blocks = append(blocks, w)
	}
	return blocks
}

// restart shrinks the basis to its best vectors.
func (l *lanczos) restart(values []float64, vectors [][]float64) {
	l.room += len(l.projected) - len(values)
	l.basis, l.projected = l.combine(vectors), nil
	for i, v := range values {
		l.projected = append(l.projected, append(make([]float64, i), v))
	}
}

func (l *lanczos) pairs(values []float64, vectors [][]float64) (pairs []ritzPair) {
	blocks := l.combine(vectors)
	for i, value := range values {
		if value*l.limit < 1 {
			break
		}
		vector := make([]float64, l.n)
		for c := range vector {
			vector[c] = blocks[i/lanes][c*lanes+i%lanes]
		}
		pairs = append(pairs, ritzPair{value, vector})
	}
	return pairs
}
