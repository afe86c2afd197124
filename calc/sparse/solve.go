package sparse

// block holds a set of lanes of vectors, row by row in the order of elimination.
type block struct {
	x        []float64
	gathered []float64 // the rows of one panel
}

func (f *Factor) newBlock() *block { return newBlock(len(f.pivot), f.plan.tallest) }

func newBlock(n, tallest int) *block {
	return &block{make([]float64, n*lanes), make([]float64, tallest*lanes)}
}

// Solve replaces each right-hand side by its solution. Eight together cost about as much as one.
func (f *Factor) Solve(rhs ...[]float64) {
	b := f.plan.vectors.Get().(*block)
	defer f.plan.vectors.Put(b)
	for len(rhs) > 0 {
		batch := rhs[:min(lanes, len(rhs))]
		rhs = rhs[len(batch):]
		clear(b.x)
		for c, u := range f.plan.order {
			for lane, v := range batch {
				b.x[c*lanes+lane] = v[u]
			}
		}
		f.forward(b)
		for c, d := range f.pivot {
			for lane := range batch {
				b.x[c*lanes+lane] /= d
			}
		}
		f.backward(b)
		for c, u := range f.plan.order {
			for lane, v := range batch {
				v[u] = b.x[c*lanes+lane]
			}
		}
	}
}

// forward solves L y = x in place.
func (f *Factor) forward(b *block) {
	for i := range f.plan.panels {
		p := &f.plan.panels[i]
		a, own := f.values(p), b.x[p.first*lanes:]
		for r := 1; r < p.width; r++ {
			mulSub(b.x, p.rows[r:r+1], lanes, strided{a[r*p.width:], 0, 1}, own, r)
		}
		mulSub(b.x, p.rows[p.width:], lanes, strided{a[p.width*p.width:], p.width, 1}, own, p.width)
	}
}

// backward solves Lt y = x in place.
func (f *Factor) backward(b *block) {
	for i := len(f.plan.panels) - 1; i >= 0; i-- {
		p := &f.plan.panels[i]
		a, below := f.values(p), p.rows[p.width:]
		for k, row := range below {
			*lanesAt(b.gathered, k) = *lanesAt(b.x, int(row))
		}
		mulSub(b.x, p.rows[:p.width], lanes, strided{a[p.width*p.width:], 1, p.width}, b.gathered, len(below))
		for r := p.width - 2; r >= 0; r-- {
			mulSub(b.x, p.rows[r:r+1], lanes, strided{a[(r+1)*p.width+r:], 0, p.width}, b.x[(p.first+r+1)*lanes:], p.width-r-1)
		}
	}
}
