package sparse

import (
	"errors"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
)

// ErrNotFinite is returned for a matrix that holds an infinity or a NaN, or overflows.
var ErrNotFinite = errors.New("the stiffness matrix holds a number that is not finite")

// parallelWork is the number of multiplications below which a second core does not pay.
const parallelWork = 2e7

// Factor is the LDLt factorisation of a matrix.
type Factor struct {
	plan       *plan
	indefinite bool
	lower      []float64 // the panels
	pivot      []float64
	diagonal   []float64 // the size of the matrix's own diagonal, in the order of the pivots
	lost       []bool    // pivots that vanished, and were replaced by a spring to the ground
	counting   []int32   // 0, 1, 2, ...: the kernel's rows when they follow each other
}

// Cholesky factorises a matrix that should be positive definite, such as an elastic stiffness.
// If it is not, to working precision, the error is a [*SingularError].
func (m *Matrix) Cholesky() (*Factor, error) { return m.factorise(false) }

// LDL factorises a matrix that may be indefinite, such as a tangent stiffness past a limit point.
// Only a pivot that vanishes gives a [*SingularError]; a nearly singular matrix is factorised.
func (m *Matrix) LDL() (*Factor, error) { return m.factorise(true) }

func (m *Matrix) factorise(indefinite bool) (*Factor, error) {
	f := newFactor(m.pattern, indefinite)
	if err := f.Update(m); err != nil {
		return nil, err
	}
	return f, nil
}

func newFactor(p *Pattern, indefinite bool) *Factor {
	pl := p.plan()
	return &Factor{
		plan: pl, indefinite: indefinite, lower: make([]float64, pl.storage), counting: sequence(pl.tallest),
		pivot: make([]float64, p.n), diagonal: make([]float64, p.n), lost: make([]bool, p.n),
	}
}

// Update factorises new values on the same pattern, in the same way and the same memory.
// After an error the factor solves nothing until an Update succeeds.
func (f *Factor) Update(m *Matrix) error {
	if m.pattern.plan() != f.plan {
		panic("sparse: the matrix has another pattern than the factor")
	}
	for c, u := range f.plan.order {
		f.diagonal[c] = math.Abs(m.Diagonal(int(u)))
	}
	f.eliminate(m)
	for _, d := range f.pivot {
		if math.IsNaN(d) || math.IsInf(d, 0) {
			return ErrNotFinite
		}
	}
	return f.diagnose()
}

// NegativePivots is the number of negative eigenvalues of the matrix, by Sylvester's law of inertia.
func (f *Factor) NegativePivots() int {
	count := 0
	for _, d := range f.pivot {
		if d < 0 {
			count++
		}
	}
	return count
}

type workspace struct {
	local  []int32 // the place of each row in the current panel
	at     []int32
	packed [panelWidth * lanes]float64
}

// progress lets a worker wait for a panel that another is still computing.
type progress struct {
	done    []atomic.Bool
	mu      sync.Mutex
	changed sync.Cond
}

func (p *progress) wait(panel int32) {
	if p == nil || p.done[panel].Load() {
		return
	}
	p.mu.Lock()
	for !p.done[panel].Load() {
		p.changed.Wait()
	}
	p.mu.Unlock()
}

func (p *progress) finish(panel int) {
	if p == nil {
		return
	}
	p.mu.Lock()
	p.done[panel].Store(true)
	p.mu.Unlock()
	p.changed.Broadcast()
}

// eliminate computes the panels, left-looking: each gathers its own updates, in the plan's order.
func (f *Factor) eliminate(m *Matrix) {
	var next atomic.Int32
	var shared *progress
	worker := func() {
		w := f.plan.workspaces.Get().(*workspace)
		defer f.plan.workspaces.Put(w)
		for t := int(next.Add(1)); t <= len(f.plan.tasks); t = int(next.Add(1)) {
			for i := f.plan.tasks[t-1].from; i < f.plan.tasks[t-1].to; i++ {
				f.gather(i, m, w, shared)
				f.factorPanel(&f.plan.panels[i], w)
				shared.finish(i)
			}
		}
	}
	var wg sync.WaitGroup
	if f.plan.work > parallelWork {
		shared = &progress{done: make([]atomic.Bool, len(f.plan.panels))}
		shared.changed.L = &shared.mu
		for range min(runtime.GOMAXPROCS(0), 8) - 1 {
			wg.Go(worker)
		}
	}
	worker()
	wg.Wait()
}

func (f *Factor) values(p *panel) []float64 { return f.lower[p.offset:][:p.width*len(p.rows)+lanes] }

// gather fills a panel with its entries of the matrix, less what earlier panels take from them.
func (f *Factor) gather(i int, m *Matrix, w *workspace, shared *progress) {
	p := &f.plan.panels[i]
	target := f.values(p)
	clear(target)
	for _, e := range f.plan.entries.at(i) {
		target[e.to] = m.value[e.from]
	}
	for k, row := range p.rows {
		w.local[row] = int32(k)
	}
	for _, u := range f.plan.updates.at(i) {
		shared.wait(u.panel)
		s := &f.plan.panels[u.panel]
		source, pivots := f.values(s)[int(u.from)*s.width:], f.pivot[s.first:][:s.width]
		at := w.at[:len(s.rows)-int(u.from)]
		for k, row := range s.rows[u.from:] {
			at[k] = w.local[row]
		}
		// Take the columns a set of lanes at a time, with zeros in the lanes that the source skips.
		for k, columns := 0, int(u.to-u.from); k < columns; {
			top, left := k, at[k]
			clear(w.packed[:s.width*lanes])
			for ; k < columns && at[k] < left+lanes; k++ {
				pack(w.packed[at[k]-left:], source[k*s.width:], pivots)
			}
			mulSub(target[left:], at[top:], p.width, strided{source[top*s.width:], s.width, 1}, w.packed[:], s.width)
		}
	}
}

// pack writes a row of L times D down one lane.
func pack(lane, row, pivots []float64) {
	row = row[:len(pivots)]
	for k, d := range pivots {
		lane[k*lanes] = row[k] * d
	}
}

// factorPanel eliminates the panel's own columns, a set of lanes at a time.
func (f *Factor) factorPanel(p *panel, w *workspace) {
	a, width := f.values(p), p.width
	pivots := f.pivot[p.first:][:width]
	for left := 0; left < width; left += lanes {
		count := min(lanes, width-left)
		clear(w.packed[:left*lanes])
		for j := range count {
			pack(w.packed[j:], a[(left+j)*width:], pivots[:left])
		}
		mulSub(a[left:], f.counting[left:len(p.rows)], width, strided{a[left*width:], width, 1}, w.packed[:], left)

		var t triangle
		for j := range count {
			row := a[(left+j)*width+left:][:j+1]
			d := row[j]
			for k := range j {
				for q := range k {
					row[k] -= row[q] * t.lower[k][q]
				}
			}
			for k := range j {
				t.lower[j][k] = row[k] * t.reciprocal[k]
				d -= row[k] * t.lower[j][k]
				row[k] = t.lower[j][k]
			}
			pivots[left+j], t.reciprocal[j] = f.accept(p.first+left+j, d)
		}
		for i := left + count; i < len(p.rows); i++ {
			t.divide(a[i*width+left:][:count])
		}
	}
}

// triangle is the factor of a diagonal block of up to lanes columns.
type triangle struct {
	lower      [lanes][lanes]float64
	reciprocal [lanes]float64
}

// divide turns a row below the block into a row of L.
func (t *triangle) divide(row []float64) {
	l, r := &t.lower, &t.reciprocal
	if len(row) < lanes {
		var x [lanes]float64
		for k, sum := range row {
			for q := range k {
				sum -= x[q] * l[k][q]
			}
			x[k], row[k] = sum, sum*r[k]
		}
		return
	}
	x0 := row[0]
	x1 := row[1] - x0*l[1][0]
	x2 := row[2] - x0*l[2][0] - x1*l[2][1]
	x3 := row[3] - x0*l[3][0] - x1*l[3][1] - x2*l[3][2]
	x4 := row[4] - x0*l[4][0] - x1*l[4][1] - x2*l[4][2] - x3*l[4][3]
	x5 := row[5] - x0*l[5][0] - x1*l[5][1] - x2*l[5][2] - x3*l[5][3] - x4*l[5][4]
	x6 := row[6] - x0*l[6][0] - x1*l[6][1] - x2*l[6][2] - x3*l[6][3] - x4*l[6][4] - x5*l[6][5]
	x7 := row[7] - x0*l[7][0] - x1*l[7][1] - x2*l[7][2] - x3*l[7][3] - x4*l[7][4] - x5*l[7][5] - x6*l[7][6]
	row[0], row[1], row[2], row[3] = x0*r[0], x1*r[1], x2*r[2], x3*r[3]
	row[4], row[5], row[6], row[7] = x4*r[4], x5*r[5], x6*r[6], x7*r[7]
}
