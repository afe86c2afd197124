package frame

import (
	"math"
	"slices"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sparse"
)

// mostBuckled is the number of members above which no length is taken from a buckling analysis.
const mostBuckled = 10_000

// Holding knows what holds each member of a structure against buckling, under a set of responses.
// It is safe for concurrent use.
type Holding struct {
	// Rigid holds the system lengths between rigid restraints. A tie that holds one way only in any response is none.
	Rigid []Runs
	// Joined holds those between the nodes that anything holds, however softly. No shorter length is ever taken.
	Joined []Runs
	// Unamplified says that nothing else guards the design against the growth of sway, as in fire. A member that
	// resists a mode then takes that mode's factor, however little it carries itself. Set it before Buckle.
	Unamplified bool

	model      *model.Model
	walker     *walker
	responses  []*Response
	problems   []*problem
	topples    func() *Toppling
	leastAxial func() []float64 // of each member, in any response
	factor     *sparse.Factor   // of the elastic stiffness
}

// lane is one way in which a member can buckle, where a rigid restraint does not give its length.
type lane struct {
	member        int
	across        model.Vec
	rigid, joined Run
	rigidity      float64
	group         int // the lanes of one chord or column
	// soft is false if the rigid run stands unless the analysis shows it to be too short.
	soft   bool
	sprung bool // out of plane
}

// Hold finds what holds the members. Without an analysis, as for forces that are given, only rigid restraints count.
func Hold(m *model.Model, a *Analysis, responses []*Response) *Holding {
	h := &Holding{model: m, responses: responses}
	h.leastAxial = sync.OnceValue(func() []float64 { return leastOf(responses, len(m.Members)) })
	h.topples = sync.OnceValue(h.findToppling)
	w := newWalker(m, h.looseTies(a))
	h.walker, h.Rigid = w, w.runs(w.rigidly, w.sideways)
	if h.Joined = h.Rigid; a == nil || len(m.Members) > mostBuckled || w.meeting == nil {
		return h
	}
	h.factor = a.factor
	sideways := w.sideways
	if slices.ContainsFunc(m.Nodes, func(n model.Node) bool { return m.Plane && n.Springs[model.Y] > 0 }) {
		sideways = w.outOfPlane(heldSideways)
	}
	if lanes := w.ownLanes(a.structure); lanes != nil {
		h.problems = append(h.problems, newProblem(h, a.structure, lanes))
	}
	if lanes := w.lateralLanes(sideways); lanes != nil {
		w.whole = newProblem(h, w.lateral(), lanes)
		h.problems = append(h.problems, w.whole)
	}
	if h.problems != nil {
		h.Joined = w.runs(w.joined, sideways)
	}
	return h
}

func leastOf(responses []*Response, members int) []float64 {
	least := slices.Repeat([]float64{math.Inf(1)}, members)
	for _, r := range responses {
		for i, n := range r.leastAxial() {
			least[i] = min(least[i], n)
		}
	}
	return least
}

// looseTies marks the ties that hold one way only in some response, or returns nil.
func (h *Holding) looseTies(a *Analysis) (loose []bool) {
	var given *oneWay
	if a == nil {
		given = newOneWay(h.model, nil)
	}
	for _, r := range h.responses {
		resists := r.resistance()
		if given != nil {
			resists = given.under(r.leastAxial())
		}
		for _, i := range resists.loose {
			sized(&loose, len(h.model.Members))[i] = true
		}
	}
	return loose
}

// ways returns the directions in which member i buckles within the freedoms of a model.
func ways(m *model.Model, i int) []model.Vec {
	axes := m.Axes(i)
	if m.Plane {
		return []model.Vec{axes.X.Cross(globalAxes[model.Y])}
	}
	return []model.Vec{axes.Z, axes.Y}
}

// ownLanes lists the members that sway, or that pass a node which only bending, a spring or a loose tie holds.
func (w *walker) ownLanes(s *structure) (lanes []lane) {
	if w.skeleton == nil {
		return nil
	}
	for i := range w.model.Members {
		for _, d := range ways(w.model, i) {
			rigid := w.rigidly(i, d)
			if joined := w.joined(i, d); rigid.Free || joined.Members < rigid.Members {
				lanes = append(lanes, lane{member: i, across: d, rigid: rigid, joined: joined, soft: true, rigidity: s.rigidityAlong(i, d)})
			}
		}
	}
	return lanes
}

// rigidityAlong returns EI of member i as it bends along d, or zero.
func (s *structure) rigidityAlong(i int, d model.Vec) float64 {
	if least := s.leastRigidity(i); least == 0 || s.model.Plane {
		return least
	}
	local := s.elements[i].axes.Local(d)
	return s.elements[i].rigidity(local[2], local[1])
}

// lateralLanes lists the members of a plane model that have a node with no rigid restraint within their system length.
func (w *walker) lateralLanes(joined []Run) (lanes []lane) {
	m := w.model
	for i, rigid := range w.sideways {
		if rigid.Members == 1 && restrained(&m.Nodes[rigid.From]) && restrained(&m.Nodes[rigid.To]) {
			continue
		}
		sprung := joined[i].Members < rigid.Members || m.Nodes[rigid.From].Springs[model.Y] > 0 || m.Nodes[rigid.To].Springs[model.Y] > 0
		lanes = append(lanes, lane{
			member: i, across: globalAxes[model.Y], rigid: rigid, joined: joined[i], soft: sprung || joined[i].Free, sprung: sprung,
			rigidity: sidewaysRigidity(m, i),
		})
	}
	return lanes
}

// lanesOf calls visit with each lane that bends member i about y (0) or z (1).
func (h *Holding) lanesOf(i, axis int, visit func(problem, lane int)) {
	for k, p := range h.problems {
		for _, l := range p.byMember[i] {
			axes := &p.structure.elements[i].axes
			if math.Abs(p.lanes[l].across.Dot([2]model.Vec{axes.Z, axes.Y}[axis])) > 1e-6 {
				visit(k, l)
			}
		}
	}
}

// Soft tells whether only a buckling analysis can give the length of member i about y (0) or z (1).
func (h *Holding) Soft(i, axis int) (soft bool) {
	h.lanesOf(i, axis, func(p, l int) { soft = soft || h.problems[p].lanes[l].soft })
	return soft
}

// OnSprings tells whether an elastic restraint holds member i of a plane model within its length between rigid ones.
func (h *Holding) OnSprings(i int) bool {
	return slices.ContainsFunc(h.problems, func(p *problem) bool {
		return slices.ContainsFunc(p.byMember[i], func(k int) bool { return p.lanes[k].sprung })
	})
}

// Framed tells whether a support, or a rigid joint with a member that runs across it, holds each end of a run.
func (h *Holding) Framed(run *Run) bool {
	return !slices.ContainsFunc([]int{run.From, run.To}, func(n int) bool { return h.model.Supported(n) == 0 && !h.walker.framed(n) })
}
