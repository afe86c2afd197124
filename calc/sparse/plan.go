package sparse

import (
	"cmp"
	"slices"
	"sync"
)

// panelWidth bounds the columns of a panel: wide enough for the kernel, narrow enough for the cache
// and for the panels of one separator to be shared among cores.
const panelWidth = 96

// plan is the symbolic analysis: all that a factorisation needs but the numbers.
// Rows and columns are numbered in the order of elimination.
type plan struct {
	order   []int32 // the unknown of each column
	panels  []panel
	updates lists[update] // by the panel that receives them
	entries lists[entry]  // likewise
	tasks   []span        // runs of panels, each needing only earlier tasks
	storage int
	tallest int
	work    float64 // multiplications

	// The factors of a pattern share these. The runtime holds a pool for a while, so they point to nothing else.
	workspaces, vectors *sync.Pool
}

func (pl *plan) makePools() {
	n, tallest := len(pl.order), pl.tallest
	pl.workspaces = &sync.Pool{New: func() any { return &workspace{local: make([]int32, n), at: make([]int32, tallest)} }}
	pl.vectors = &sync.Pool{New: func() any { return newBlock(n, tallest) }}
}

// panel is a run of columns of L with the same rows, stored densely row by row.
type panel struct {
	first, width int
	rows         []int32 // its own columns come first
	offset       int
}

// update says that rows[from:to] of an earlier panel are columns of this one.
type update struct{ panel, from, to int32 }

// entry takes a value of the matrix to its place in a panel.
type entry struct{ from, to int32 }

type span struct{ from, to int }

func analyse(p *Pattern) *plan {
	g, first := compress(p)
	order := dissect(g)
	order = postorder(order, eliminationTree(g, order))
	pl := &plan{order: make([]int32, 0, p.n)}
	column := make([]int32, len(order)+1)
	for i, v := range order {
		for u := first[v]; u < first[v+1]; u++ {
			pl.order = append(pl.order, u)
		}
		column[i+1] = int32(len(pl.order))
	}
	pl.layOut(g, order, column)
	owner := make([]int32, p.n)
	for i, pa := range pl.panels {
		for c := range pa.width {
			owner[pa.first+c] = int32(i)
		}
	}
	pl.listUpdates(owner)
	pl.listEntries(p, owner)
	pl.schedule(owner)
	pl.makePools()
	return pl
}

// eliminationTree gives the parent of each place in the order, or -1 (Liu's algorithm).
func eliminationTree(g *graph, order []int32) []int32 {
	place := inverse(order)
	parent := slices.Repeat([]int32{-1}, len(order))
	ancestor := slices.Clone(parent)
	for i, v := range order {
		for _, u := range g.neighbours(v) {
			for j := place[u]; j >= 0 && j < int32(i); {
				next := ancestor[j]
				ancestor[j] = int32(i)
				if next < 0 {
					parent[j] = int32(i)
				}
				j = next
			}
		}
	}
	return parent
}

// postorder rearranges the order, with the same fill, so that each subtree is a run.
func postorder(order, parent []int32) []int32 {
	size := make([]int32, len(order))
	for i, p := range parent {
		size[i]++
		if p >= 0 {
			size[p] += size[i]
		}
	}
	result := make([]int32, len(order))
	end := make([]int32, len(order))
	rootEnd := int32(len(order))
	for i := len(order) - 1; i >= 0; i-- {
		free := &rootEnd
		if parent[i] >= 0 {
			free = &end[parent[i]]
		}
		end[i] = *free - 1
		result[end[i]] = order[i]
		*free -= size[i]
	}
	return result
}

// supernodes cuts the order into runs whose columns nearly share their rows.
func supernodes(g *graph, order, parent []int32) []span {
	place := inverse(order)
	below := make([]int, len(order))
	mark := slices.Repeat([]int32{-1}, len(order))
	for i, v := range order {
		for _, u := range g.neighbours(v) {
			for j := place[u]; j < int32(i) && mark[j] != int32(i); j = parent[j] {
				mark[j] = int32(i)
				below[j] += int(g.weight[v])
			}
		}
	}
	type run struct{ from, width, filled int }
	var runs []run
	for i, v := range order {
		w := int(g.weight[v])
		r := run{i, w, w*(w+1)/2 + w*below[i]}
		for r.from > 0 && parent[r.from-1] >= 0 && int(parent[r.from-1]) <= i {
			last := runs[len(runs)-1]
			both := run{last.from, last.width + r.width, last.filled + r.filled}
			stored := both.width*(both.width+1)/2 + both.width*below[i]
			// Narrow panels waste the kernel, so they may hold more zeros.
			if zeros := stored - both.filled; zeros*(both.width+8) > stored*8 || zeros > 2000 {
				break
			}
			r, runs = both, runs[:len(runs)-1]
		}
		runs = append(runs, r)
	}
	spans := make([]span, len(runs))
	for i, to := len(runs)-1, len(order); i >= 0; i-- {
		spans[i], to = span{runs[i].from, to}, runs[i].from
	}
	return spans
}

// layOut finds the rows of each supernode and cuts it into panels.
func (pl *plan) layOut(g *graph, order, column []int32) {
	place := inverse(order)
	inherited := make([][][]int32, len(order))
	mark := make([]int, len(order))
	for _, s := range supernodes(g, order, eliminationTree(g, order)) {
		var below []int32
		add := func(j int32) {
			if int(j) >= s.to && mark[j] != s.to {
				mark[j] = s.to
				below = append(below, j)
			}
		}
		for i := s.from; i < s.to; i++ {
			for _, u := range g.neighbours(order[i]) {
				add(place[u])
			}
			for _, child := range inherited[i] {
				for _, j := range child {
					add(j)
				}
			}
		}
		slices.Sort(below)
		width := int(column[s.to] - column[s.from])
		height := width
		for _, j := range below {
			height += int(column[j+1] - column[j])
		}
		rows := make([]int32, 0, height)
		for c := column[s.from]; c < column[s.to]; c++ {
			rows = append(rows, c)
		}
		for _, j := range below {
			for c := column[j]; c < column[j+1]; c++ {
				rows = append(rows, c)
			}
		}
		if len(below) > 0 {
			inherited[below[0]] = append(inherited[below[0]], below)
		}
		pl.tallest = max(pl.tallest, height)
		for c := 0; c < width; c += panelWidth {
			p := panel{first: int(rows[c]), width: min(panelWidth, width-c), rows: rows[c:], offset: pl.storage}
			pl.panels = append(pl.panels, p)
			pl.storage += p.width*len(p.rows) + lanes // the kernel may pass the end of the last row
		}
	}
}

func (pl *plan) listUpdates(owner []int32) {
	pl.updates = group(len(pl.panels), func(put func(int, update)) {
		for i, p := range pl.panels {
			for from := p.width; from < len(p.rows); {
				target, to := owner[p.rows[from]], from+1
				for to < len(p.rows) && owner[p.rows[to]] == target {
					to++
				}
				put(int(target), update{int32(i), int32(from), int32(to)})
				from = to
			}
		}
	})
}

func (pl *plan) listEntries(p *Pattern, owner []int32) {
	place := inverse(pl.order)
	// Until the second loop, an entry's `to` holds its row and column.
	pl.entries = group(len(pl.panels), func(put func(int, entry)) {
		for j := range p.n {
			for k, i := range p.column(j) {
				row, col := max(place[i], place[j]), min(place[i], place[j])
				put(int(owner[col]), entry{int32(p.start[j] + k), row*panelWidth + col - int32(pl.panels[owner[col]].first)})
			}
		}
	})
	local := make([]int32, p.n)
	for i, pa := range pl.panels {
		for k, row := range pa.rows {
			local[row] = int32(k)
		}
		entries := pl.entries.at(i)
		for k, e := range entries {
			entries[k].to = local[e.to/panelWidth]*int32(pa.width) + e.to%panelWidth
		}
	}
}

// schedule makes a task of each small subtree, the largest first, and then one of each panel above them.
func (pl *plan) schedule(owner []int32) {
	work := make([]float64, len(pl.panels))
	from := sequence(len(pl.panels))
	parent := func(i int) int32 {
		if p := pl.panels[i]; len(p.rows) > p.width {
			return owner[p.rows[p.width]]
		}
		return -1
	}
	for i, p := range pl.panels {
		own := float64(p.width) * float64(len(p.rows)) * float64(len(p.rows)) / 2
		pl.work += own
		work[i] += own
		if up := parent(i); up >= 0 {
			work[up] += work[i]
			from[up] = min(from[up], from[i])
		}
	}
	small := pl.work / 16
	var top []span
	for i := range pl.panels {
		if work[i] > small {
			top = append(top, span{i, i + 1})
		} else if up := parent(i); up < 0 || work[up] > small {
			pl.tasks = append(pl.tasks, span{int(from[i]), i + 1})
		}
	}
	slices.SortStableFunc(pl.tasks, func(a, b span) int { return cmp.Compare(work[b.to-1], work[a.to-1]) })
	pl.tasks = append(pl.tasks, top...)
}
