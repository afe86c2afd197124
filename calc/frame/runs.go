package frame

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// Run is the system length of a member for buckling about one axis: the stretch of chord between the nodes that
// restrain it in that direction.
type Run struct {
	// Length is safe whatever the forces, unless Free is set.
	Length   float64
	From, To int // the nodes at its ends
	Members  int // how many members it takes in
	// OutOfPlane marks buckling out of the plane of a plane model.
	OutOfPlane bool
	// Free means that no restraint was found at the node Loose, as at the tip of a cantilever or the head of a column
	// that sways. Length is then only a lower bound: it can show a failure, never a pass.
	Free bool
	// Sprung means that the node Loose is held only by the sideways bending of a chord that passes through it. Length
	// allows for that flexibility; Between does not. Response.BucklingLength chooses between them by the forces.
	Sprung  bool
	Loose   int
	Between float64 // along the members, from From to To
	// Flexibility is the sum of those of the chords at the ends of a sprung run.
	Flexibility float64

	chords [2]*chord
}

// Runs are a member's system lengths for buckling about its local y and z axes.
type Runs struct{ Y, Z Run }

// SystemLengths returns the runs of each member of a valid model.
//
// Out of plane in a plane model, a chord runs between restrained or supported nodes, through kinks such as an apex.
// In plane, and in space, a node restrains a member only if bars would hold it there with every joint pinned.
func SystemLengths(m *model.Model) []Runs {
	w := newWalker(m, nil)
	return w.runs(w.rigidly, w.sideways)
}

// walker follows chords from member to member.
type walker struct {
	model    *model.Model
	loose    []bool // the ties that are no restraint; may be nil
	meeting  [][]int
	next     [][2]int  // the member that carries on from each end, or -1
	skeleton *skeleton // nil if every joint is pinned
	sideways []Run     // of a plane model, between rigid restraints out of its plane
	whole    *problem  // that model out of its plane, where it is analysed
}

func newWalker(m *model.Model, loose []bool) *walker {
	w := &walker{model: m, loose: loose}
	rigid := slices.ContainsFunc(m.Members, func(b model.Member) bool { return !b.Pinned() })
	if rigid || m.Plane {
		w.link()
	}
	if rigid {
		w.skeleton = newSkeleton(w)
	}
	if m.Plane {
		w.sideways = w.outOfPlane(restrained)
	}
	return w
}

// runs resolves along each member's axes the runs within the model's freedoms, and those out of its plane.
func (w *walker) runs(own func(i int, d model.Vec) Run, sideways []Run) []Runs {
	m := w.model
	runs := make([]Runs, len(m.Members))
	for i := range runs {
		axes := m.Axes(i)
		moving := func(d model.Vec) Run {
			run, inPlane := w.own(i), d
			if m.Plane {
				inPlane[1] = 0
			}
			if w.skeleton != nil && inPlane.Norm() > 1e-6 {
				run = own(i, inPlane.Unit())
			}
			if m.Plane && math.Abs(d[1]) > 1e-6 && !run.Free && (sideways[i].Free || sideways[i].Length >= run.Length) {
				side := sideways[i]
				side.Between = max(side.Between, run.Length)
				return side
			}
			return run
		}
		runs[i] = Runs{Y: moving(axes.Z), Z: moving(axes.Y)}
	}
	return runs
}

// rigidly returns the run of member i between the nodes that bars hold along d.
func (w *walker) rigidly(i int, d model.Vec) Run { return w.skeleton.run(i, d) }

// joined returns the run of member i between the nodes that anything holds along d, however softly.
func (w *walker) joined(i int, d model.Vec) Run {
	return w.walk(i, d, func(n int) bool {
		node := &w.model.Nodes[n]
		springs := node.SupportAxes().Local(d)
		return w.skeleton.braces(n, d) || w.framed(n) ||
			slices.ContainsFunc([]int{0, 1, 2}, func(k int) bool { return node.Springs[k] > 0 && math.Abs(springs[k]) > 0.2 }) ||
			slices.ContainsFunc(w.meeting[n], func(j int) bool { return w.isLoose(j) && math.Abs(w.away(j, n).Dot(d)) > 0.2 })
	}, nil)
}

func (w *walker) isLoose(i int) bool { return w.loose != nil && w.loose[i] }

// framed tells whether members that are not one chord are joined rigidly at node n.
func (w *walker) framed(n int) bool {
	first := -1
	for _, i := range w.meeting[n] {
		const bending = model.ReleaseMy | model.ReleaseMz
		switch end := w.end(i, n); {
		case w.model.Members[i].Release[end]&bending == bending:
		case first < 0:
			first = i
		case w.next[i][end] != first:
			return true
		}
	}
	return false
}

func (w *walker) end(i, node int) int {
	if w.model.Members[i].From == node {
		return 0
	}
	return 1
}

// away returns the direction in which member i leaves a node.
func (w *walker) away(i, node int) model.Vec {
	return w.model.Span(i).Unit().Scale(float64(1 - 2*w.end(i, node)))
}

// link pairs the members at each node that are each other's straightest way on.
func (w *walker) link() {
	m := w.model
	w.meeting, w.next = m.Meeting(), make([][2]int, len(m.Members))
	var away []model.Vec
	var best []int
	for n, members := range w.meeting {
		away, best = away[:0], best[:0]
		for _, i := range members {
			away = append(away, w.away(i, n))
		}
		for a := range members {
			straightest := a
			for b := range members {
				if away[a].Dot(away[b]) < away[a].Dot(away[straightest])-1e-9 {
					straightest = b
				}
			}
			best = append(best, straightest)
		}
		for a, i := range members {
			on := -1
			if b := best[a]; b != a && best[b] == a && carriesOn(&m.Members[i], &m.Members[members[b]], away[a], away[b]) {
				on = members[b]
			}
			w.next[i][w.end(i, n)] = on
		}
	}
}

// carriesOn reports whether two members that leave a node in the given directions are one chord: nearly in line, or
// alike and at a kink, or the two sides of an apex. A square corner is not.
func carriesOn(a, b *model.Member, awayA, awayB model.Vec) bool {
	kink := math.Acos(max(-1, min(1, -awayA.Dot(awayB)))) * 180 / math.Pi
	alike := a.Group != "" && a.Group == b.Group || a.Section.Name == b.Section.Name
	apex := awayA[2] < -0.01 && awayB[2] < -0.01 && awayA[0]*awayB[0]+awayA[1]*awayB[1] < -0.01
	return kink <= 25 || alike && kink <= 80 || apex && kink <= 125 && (alike || math.Abs(awayA[2]-awayB[2]) < 0.1)
}

func (w *walker) own(i int) Run {
	l := w.model.Length(i)
	return Run{Length: l, Between: l, From: w.model.Members[i].From, To: w.model.Members[i].To, Members: 1}
}

// walk extends member i both ways until stop, or until its chord ends or turns towards d, the direction of buckling.
// It calls visit, if not nil, with each member that it adds.
func (w *walker) walk(i int, d model.Vec, stop func(node int) bool, visit func(side, member int)) Run {
	run := w.own(i)
	for side, node := range [2]*int{&run.From, &run.To} {
		for at := i; !stop(*node); {
			if at = w.next[at][w.end(at, *node)]; at < 0 || at == i || run.Members == len(w.next) || math.Abs(w.away(at, *node).Dot(d)) > 0.45 {
				break
			}
			*node = w.model.Members[at].Other(*node)
			run.Between += w.model.Length(at)
			run.Members++
			if visit != nil {
				visit(side, at)
			}
		}
	}
	run.Length = run.Between
	return run
}

// skeleton knows how the model could move if every joint were pinned.
type skeleton struct {
	*walker
	free   [2][]six      // two random mixtures of those movements
	braced [][]model.Vec // at each node, the directions in which its bars and support act at a useful angle
}

func newSkeleton(w *walker) *skeleton {
	m := w.model
	sk := &skeleton{walker: w, braced: make([][]model.Vec, len(m.Nodes))}
	s := pinJointed(m)
	for n := range m.Nodes {
		var directions []model.Vec
		for k, axis := range s.axesAt(n) {
			if s.holds(n, model.Direction(k)) {
				directions = append(directions, axis)
			}
		}
		for _, i := range w.meeting[n] {
			if !w.isLoose(i) {
				directions = append(directions, s.elements[i].axes.X)
			}
		}
		sk.braced[n], _ = split(globalAxes[:], directions, math.Sin(10*math.Pi/180))
	}
	// On weak springs, repeated solving keeps the free movements and shrinks all others.
	const spring = 1e-8
	var share []float64
	if w.loose != nil {
		share = shares(w.loose, 0)
	}
	k := s.stiffness(share)
	for j := range s.freedoms {
		k.AddDiagonal(j, spring)
	}
	f, err := k.Cholesky()
	for p := range sk.free {
		x := probe(len(s.freedoms), uint64(p))
		for pass := 0; pass < 4 && err == nil; pass++ {
			f.Solve(x)
			for j := range x {
				x[j] *= spring
			}
		}
		sk.free[p] = s.expand(x, nil)
	}
	return sk
}

// slips reports whether node a can move along d relative to node b, or to the ground if b is -1.
func (sk *skeleton) slips(a, b int, d model.Vec) bool {
	for _, u := range sk.free {
		move := along(&u[a])
		if b >= 0 {
			move = move.Sub(along(&u[b]))
		}
		if math.Abs(move.Dot(d)) > 1e-4 {
			return true
		}
	}
	return false
}

// braces tells whether a bar or a support acts on node n along d.
func (sk *skeleton) braces(n int, d model.Vec) bool {
	return d.Sub(within(sk.braced[n], d)).Norm() < 0.2
}

// run returns the system length of member i for buckling along d.
func (sk *skeleton) run(i int, d model.Vec) Run {
	braced := func(n int) bool { return sk.braces(n, d) }
	run := sk.walk(i, d, braced, nil)
	if !sk.slips(run.From, run.To, d) && run.From != run.To || run.Members == 1 && sk.triangulated(i, d) {
		return run
	}
	run = sk.walk(i, d, func(n int) bool { return braced(n) && !sk.slips(n, -1, d) }, nil)
	for _, n := range [2]int{run.From, run.To} {
		if sk.slips(n, -1, d) {
			run.Free, run.Loose = true, n
		}
	}
	return run
}

// triangulated reports whether member i is a side of triangles that keep its ends from passing each other along d.
func (sk *skeleton) triangulated(i int, d model.Vec) bool {
	m := sk.model
	b := &m.Members[i]
	directions := []model.Vec{m.Span(i).Unit()}
	for _, j := range sk.meeting[b.From] {
		corner := m.Members[j].Other(b.From)
		closes := func(k int) bool { return m.Members[k].Other(b.To) == corner && !sk.isLoose(k) }
		if !sk.isLoose(j) && slices.ContainsFunc(sk.meeting[b.To], closes) {
			directions = append(directions, m.Span(j).Unit())
		}
	}
	planes, _ := split(globalAxes[:], directions, 0.05)
	return d.Sub(within(planes, d)).Norm() < 0.05
}
