package frame

import (
	"cmp"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/sparse"
	cores "github.com/kingpost-calc/kingpost/internal/parallel"
)

// The unknowns within a member are eliminated piece by piece as its tangent is found, by the frontal method. Members
// are independent in that, so they share the cores, and the sparse solver gets only the unknowns of the model's nodes.

// widestFront holds three nodes and four hinges.
const widestFront = 22

type frontMatrix [widestFront][widestFront]float64 // its upper triangle

// front lists the unknowns that are in hand at one piece.
type front struct {
	slots      []int32   // where each lies in a vector; those that are eliminated here come first
	eliminated int       // how many are
	inherited  []uint8   // the places of those that the piece before has left
	moves      []move    // of the piece's own unknowns, in the order of their places
	skew       bool      // one of those is not along a global axis
	ground     []float64 // the springs on the eliminated ones, or nil
	rows       []float64 // for each eliminated unknown, the reciprocal of its pivot and then its column of L
}

// chain is a member as its nodes see it.
type chain struct {
	shared    []int     // the unknowns of those nodes
	slot      int       // a vector has a copy of them from here on, to which only this member adds
	stiffness []float64 // on them
	negative  int       // pivots
	broken    bool      // a pivot vanished
	state     strained
}

// condensed is the tangent of a nonlinear structure.
type condensed struct {
	fronts  []front
	chains  []chain
	start   []int // the first front of each chain
	slots   int   // the length of a vector with its copies
	springs *sparse.Matrix
	nodal   *sparse.Matrix
	factor  *sparse.Factor
	work    [][2]float64
}

// batch is the number of members that one core takes at a time.
const batch = 12

func inBatches(count, size int, work func(from, to int)) {
	if count <= size {
		work(0, count)
		return
	}
	cores.For((count+size-1)/size, func(b int) { work(b*size, min(count, (b+1)*size)) })
}

func (n *nonlinear) condense() *condensed {
	c := &condensed{fronts: make([]front, len(n.beams)), chains: make([]chain, len(n.whole.elements)), start: n.start, slots: len(n.lever)}
	shared, ground, joined := n.first[len(n.whole.model.Nodes)], map[int]float64{}, n.springLinks()
	for _, sp := range n.spins {
		ground[sp.unknown] += sp.stiffness
	}
	for i := range c.chains {
		n.layOutChain(c, i, shared, ground)
		joined = append(joined, c.chains[i].shared)
	}
	c.springs, c.work = sparse.NewPattern(shared, joined).NewMatrix(), make([][2]float64, c.slots)
	for unknown := range shared {
		c.springs.AddDiagonal(unknown, ground[unknown])
	}
	for i := range n.springs {
		unknowns, shares := n.reach(&n.springs[i])
		c.springs.Add(unknowns, outer(n.springs[i].stiffness, shares))
	}
	c.nodal = c.springs.Clone()
	return c
}

// layOutChain finds the fronts of member i. Unknowns below shared are those of the model's nodes.
func (n *nonlinear) layOutChain(c *condensed, i, shared int, ground map[int]float64) {
	var left, ofNodes []int
	for p := n.start[i]; p < n.start[i+1]; p++ {
		b, f := &n.beams[p], &c.fronts[p]
		var now, later []int
		for k, u := range slices.Concat(left, b.unknowns) {
			switch {
			case k >= len(left) && slices.Contains(left, u), slices.Contains(ofNodes, u):
			case u < shared:
				ofNodes = append(ofNodes, u)
			case p+1 < n.start[i+1] && slices.Contains(n.beams[p+1].unknowns, u):
				later = append(later, u)
			default:
				now = append(now, u)
			}
		}
		all := slices.Concat(now, later, ofNodes)
		for place, u := range all {
			if u < shared {
				u = c.slots + place - len(now) - len(later)
			} else if place < len(now) && ground[u] != 0 {
				sized(&f.ground, len(now))[place] = ground[u]
			}
			f.slots = append(f.slots, int32(u))
		}
		for _, u := range left {
			f.inherited = append(f.inherited, uint8(slices.Index(all, u)))
		}
		f.moves = n.movesOf(b)
		for a, u := range b.unknowns {
			f.moves[a].place = uint8(slices.Index(all, u))
			f.skew = f.skew || f.moves[a].sign == 0
		}
		slices.SortFunc(f.moves, func(a, b move) int { return cmp.Compare(a.place, b.place) })
		f.eliminated, left = len(now), all[len(now):]
		f.rows = make([]float64, len(now)*(2*len(all)-len(now)+1)/2)
	}
	c.chains[i] = chain{shared: ofNodes, slot: c.slots, stiffness: make([]float64, len(ofNodes)*len(ofNodes))}
	c.slots += len(ofNodes)
}

// evaluate sets the equations at a configuration. What members share is added in their order, so that the result does
// not depend on the number of cores.
func (n *nonlinear) evaluate(at *configuration) (state strained) {
	c := n.tangent
	residual, reference := n.residual[:c.slots], n.reference[:c.slots]
	clear(residual[len(n.loads):])
	clear(reference[len(n.loads):])
	for j, load := range n.loads {
		reference[j], residual[j] = load, at.factor*load
	}
	n.pullBack(residual, at.x)
	inBatches(len(c.chains), batch, func(from, to int) {
		var matrices [2]frontMatrix
		var own equations
		for i := from; i < to; i++ {
			ch, k, before, done := &c.chains[i], &matrices[0], &matrices[1], 0
			ch.state, ch.negative, ch.broken = strained{}, 0, false
			for p := n.start[i]; p < n.start[i+1]; p++ {
				f := &c.fronts[p]
				ch.state.include(n.beams[p].respond(at, &own))
				f.assemble(k, before, done, &own, residual, reference)
				f.eliminate(k, ch)
				k, before, done = before, k, f.eliminated
			}
			size := len(ch.shared)
			for a := range size {
				for b := a; b < size; b++ {
					ch.stiffness[a*size+b], ch.stiffness[b*size+a] = before[done+a][done+b], before[done+a][done+b]
				}
			}
		}
	})
	for i := range c.chains {
		ch := &c.chains[i]
		state.include(ch.state)
		for a, unknown := range ch.shared {
			residual[unknown] += residual[ch.slot+a]
			reference[unknown] += reference[ch.slot+a]
		}
	}
	return state
}

// assemble fills the front's matrix with a piece's own equations, and with what the front before it has left after its
// first done unknowns.
func (f *front) assemble(k, before *frontMatrix, done int, own *equations, residual, reference []float64) {
	clear(k[:len(f.slots)])
	var skew byMotion
	for a := range f.moves {
		m := &f.moves[a]
		residual[f.slots[m.place]] -= m.of(&own.resistance)
		reference[f.slots[m.place]] += m.of(&own.reference)
		from, sign, to := &own.stiffness[m.motion], m.sign, &k[m.place]
		if !f.skew {
			for _, other := range f.moves[a:] {
				to[other.place] = sign * other.sign * from[other.motion]
			}
			continue
		}
		if sign == 0 {
			for c := range skew {
				skew[c] = m.of(&own.stiffness[c])
			}
			from, sign = &skew, 1
		}
		for c := a; c < len(f.moves); c++ {
			to[f.moves[c].place] = sign * f.moves[c].of(from)
		}
	}
	for a, place := range f.inherited {
		from, to := before[done+a][done+a:], &k[place]
		for c, other := range f.inherited[a:] {
			to[other] += from[c]
		}
	}
	for a, spring := range f.ground {
		k[a][a] += spring
	}
}

// eliminate leaves in the rest of the matrix the stiffness on the unknowns that remain. It takes three pivots at a
// time where it can, which halves the time.
func (f *front) eliminate(k *frontMatrix, ch *chain) {
	size, rows := len(f.slots), f.rows
	// pivot stores the column of unknown a, and eliminates it from the rows before the given one.
	pivot := func(a, before int) (column []float64) {
		reciprocal := 1 / k[a][a]
		if reciprocal < 0 {
			ch.negative++
		}
		ch.broken = ch.broken || !(math.Abs(reciprocal) < math.MaxFloat64)
		column, rows = rows[:size-a], rows[size-a:]
		for b, v := range k[a][a:][:len(column)] {
			column[b] = v * reciprocal
		}
		column[0] = reciprocal
		for b := a + 1; b < before; b++ {
			from, to, l := k[a][b:size], k[b][b:size], column[b-a]
			for c, v := range from {
				to[c] -= l * v
			}
		}
		return column
	}
	a := 0
	for ; a+3 <= f.eliminated; a += 3 {
		first, second, third := pivot(a, a+3)[3:], pivot(a+1, a+3)[2:], pivot(a+2, a+3)[1:]
		subtractThree(k, a, first, second, third)
	}
	for ; a < f.eliminated; a++ {
		pivot(a, size)
	}
}

// subtractThree takes rows a to a+2, times their columns, from the rows after them.
func subtractThree(k *frontMatrix, a int, first, second, third []float64) {
	size := min(a+3+len(first), widestFront)
	u, v, w := &k[a], &k[a+1], &k[a+2]
	for i, l := range first {
		b := a + 3 + i
		m, n, to := second[i], third[i], &k[b]
		for c := uint(b); c < uint(size) && c < widestFront; c++ {
			to[c] -= l*u[c] + m*v[c] + n*w[c]
		}
	}
}

// Factorise finishes the elimination of the equations last evaluated.
func (c *condensed) Factorise() (err error) {
	c.nodal.Zero()
	c.nodal.AddScaled(1, c.springs)
	for i := range c.chains {
		if c.chains[i].broken {
			return sparse.ErrNotFinite
		}
		c.nodal.Add(c.chains[i].shared, c.chains[i].stiffness)
	}
	if c.factor == nil {
		c.factor, err = c.nodal.LDL()
		return err
	}
	return c.factor.Update(c.nodal)
}

// NegativePivots counts the ways in which the structure is unstable.
func (c *condensed) NegativePivots() int {
	count := c.factor.NegativePivots()
	for i := range c.chains {
		count += c.chains[i].negative
	}
	return count
}

// Solve replaces one or two loads by the movements that they cause.
func (c *condensed) Solve(loads ...[]float64) {
	first, second, x := loads[0], loads[len(loads)-1], c.work
	for j := range first {
		x[j] = [2]float64{first[j], second[j]}
	}
	clear(x[len(first):])
	inBatches(len(c.chains), 4*batch, func(from, to int) {
		for p := c.start[from]; p < c.start[to]; p++ {
			c.fronts[p].forward(x)
		}
	})
	nodal := make([][]float64, len(loads))
	for lane, load := range loads {
		nodal[lane] = load[:c.nodal.Size()]
		c.eachShared(func(unknown, slot int) { load[unknown] += x[slot][lane] })
	}
	c.factor.Solve(nodal...)
	c.eachShared(func(unknown, slot int) { x[slot] = [2]float64{first[unknown], second[unknown]} })
	inBatches(len(c.chains), 4*batch, func(from, to int) {
		for p := c.start[to] - 1; p >= c.start[from]; p-- {
			c.fronts[p].backward(x)
		}
	})
	for j := c.nodal.Size(); j < len(first); j++ {
		first[j], second[j] = x[j][0], x[j][1]
	}
}

func (c *condensed) eachShared(visit func(unknown, slot int)) {
	for i := range c.chains {
		for a, unknown := range c.chains[i].shared {
			visit(unknown, c.chains[i].slot+a)
		}
	}
}

func (f *front) forward(x [][2]float64) {
	rows := f.rows
	for a, own := range f.slots[:f.eliminated] {
		first, second, rest := x[own][0], x[own][1], f.slots[a+1:]
		for b, l := range rows[1:][:len(rest)] {
			to := &x[rest[b]]
			to[0], to[1] = to[0]-l*first, to[1]-l*second
		}
		x[own][0], x[own][1] = first*rows[0], second*rows[0]
		rows = rows[1+len(rest):]
	}
}

func (f *front) backward(x [][2]float64) {
	end := len(f.rows)
	for a := f.eliminated - 1; a >= 0; a-- {
		own, rest := &x[f.slots[a]], f.slots[a+1:]
		first, second := own[0], own[1]
		for b, l := range f.rows[end-len(rest):][:len(rest)] {
			first, second = first-l*x[rest[b]][0], second-l*x[rest[b]][1]
		}
		own[0], own[1] = first, second
		end -= 1 + len(rest)
	}
}
