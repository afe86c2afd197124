package joint

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// hollowNode is a hollow-section joint found at a node of a model.
type hollowNode struct {
	atNode[HollowForces]
	layout *hollowLayout // nil if no rule covers the node
	unfit  error
	axes   model.Axes // of the chord
	arms   []Arm      // the chord's, then the braces'
	chords int
	gauges func() *hollowGauges
}

// Angles, in degrees, by which two members may miss a straight line.
const (
	crankedChord = 30.0
	squareKnee   = 90 - straightChord // from here on, one member may stand square on the side of the other
	sharpestKnee = 120.0
	squareBrace  = 5.0
)

// HollowJoints is the detail of welded joints whose kind is found at each node from the geometry.
type HollowJoints struct{ HollowDetail }

// Validate says what makes the detail meaningless at any node.
func (d *HollowJoints) Validate() error { return d.validate() }

// Fit gives nil where no brace meets a chord. A node that no rule covers is no error: its joint is not verified.
func (d *HollowJoints) Fit(at *Node) (Fitted, error) {
	if at = at.lessAttached(); !at.Joins() {
		return nil, nil
	}
	if len(at.Arms) == 2 && at.splicedAt() {
		return nil, nil
	}
	if len(at.Arms) == 2 && d.mitred(&at.Arms[0], &at.Arms[1]) {
		return d.fitMitre(at), nil
	}
	return d.find(at), nil
}

// uncoveredAt is the joint of a node that no rule covers.
func uncoveredAt(at *Node, why error) *hollowNode {
	n := &hollowNode{unfit: why}
	n.Joint, n.Members = uncovered[HollowForces]{why}, at.members()
	n.Read = func(driver.State) []HollowForces { return []HollowForces{{}} }
	return n
}

// Chord lists the one or two members that the joint takes for its chord.
func (n *hollowNode) Chord() (members []int) {
	for i := range n.chords {
		members = append(members, n.arms[i].Index)
	}
	return members
}

// Flexible lists the braces whose joint is not rigid: all but those as wide as a hollow chord.
func (n *hollowNode) Flexible() (members []int) {
	for k := 0; n.layout != nil && n.layout.imagined == [2]bool{} && k < len(n.layout.faces); k++ {
		f := &n.layout.faces[k]
		for _, t := range f.tubes {
			if t.b < f.b0 || !n.layout.Chord.Section.Hollow() {
				members = append(members, n.arms[n.chords+t.index].Index)
			}
		}
	}
	return members
}

func (d *HollowJoints) find(at *Node) *hollowNode {
	n := &hollowNode{arms: slices.Clone(at.Arms)}
	var h *Hollow
	n.findChord(at.model, at.meeting)
	if h, n.unfit = n.joint(at, d.HollowDetail); n.unfit == nil {
		n.layout, n.unfit = h.layOut(at.Annex)
	}
	if n.unfit != nil {
		return uncoveredAt(at, n.unfit)
	}
	n.Joint, n.Members, n.gauges = &hollowRules{hollowLayout: n.layout}, at.members(), sync.OnceValue(n.findGauges)
	n.Read = func(s driver.State) []HollowForces { return []HollowForces{n.forces(s, model.Vec{})} }
	if n.chords == 2 {
		n.Through = []int{n.arms[0].Index, n.arms[1].Index}
	}
	return n
}

func (a *Arm) width() float64 { return min(a.Section.B, a.Section.H) }

// runsOn tells whether another member continues the arm at its far end, as the next length of a chord does.
func (a *Arm) runsOn(m *model.Model, meeting [][]int) bool {
	far := [2]int{a.To, a.From}[a.End]
	return slices.ContainsFunc(meeting[far], func(i int) bool {
		next := m.Nodes[m.Members[i].Other(far)].At.Sub(m.Nodes[far].At).Unit()
		return i != a.Index && deviation(a.Away.Scale(-1), next) <= crankedChord
	})
}

// findChord moves the chord to the front of the arms: the widest pair in line, or else the member that ends here.
func (n *hollowNode) findChord(m *model.Model, meeting [][]int) {
	first, second, best := -1, -1, [3]float64{}
	for i := range n.arms {
		for k := i + 1; k < len(n.arms); k++ {
			a, b := &n.arms[i], &n.arms[k]
			bend := deviation(a.Away, b.Away)
			if bend > crankedChord || bend > straightChord && a.width() != b.width() {
				continue
			}
			rank := [3]float64{min(a.width(), b.width()), min(a.Section.A, b.Section.A), -bend}
			if first < 0 || slices.Compare(rank[:], best[:]) > 0 {
				first, second, best = i, k, rank
			}
		}
	}
	if first < 0 {
		first, second = n.endingChord(m, meeting)
	}
	if n.chords = 2; second < 0 {
		n.chords = 1
	}
	for to, from := range []int{first, second}[:n.chords] {
		arm := n.arms[from]
		copy(n.arms[to+1:from+1], n.arms[to:from])
		n.arms[to] = arm
	}
}

// endingChord picks the chord where none passes through: a member that runs on beyond its far end, and the widest.
// If another is its equal, the two are a chord with a sharp crank. If not, the second is -1.
func (n *hollowNode) endingChord(m *model.Model, meeting [][]int) (first, second int) {
	ranks := make([][4]float64, len(n.arms))
	best := 0
	for i := range n.arms {
		a := &n.arms[i]
		ranks[i] = [4]float64{0, a.width(), a.Section.A, -math.Abs(a.Away[2])}
		if a.runsOn(m, meeting) {
			ranks[i][0] = 1
		}
		if slices.Compare(ranks[i][:], ranks[best][:]) > 0 {
			best = i
		}
	}
	for i := range n.arms {
		a, b := &n.arms[best], &n.arms[i]
		if i != best && ranks[i][0] == ranks[best][0] && a.width() == b.width() && deviation(a.Away, b.Away) < squareKnee {
			return min(best, i), max(best, i)
		}
	}
	return best, -1
}

// joint describes the node in the chord's axes.
func (n *hollowNode) joint(at *Node, detail HollowDetail) (*Hollow, error) {
	chord := &n.arms[0]
	h := &Hollow{
		Chord: HollowMember{chord.Name, chord.Section, chord.Steel}, HollowDetail: detail,
		Braces: make([]HollowBrace, 0, len(n.arms)-n.chords), modelled: true,
	}
	x := chord.Away
	if n.chords == 2 {
		x = x.Sub(n.arms[1].Away).Unit()
	}
	if cmp.Or(x[0], x[1], x[2]) < 0 {
		x = x.Scale(-1)
	}
	if ahead := chord.Away.Dot(x) > 0; n.chords == 1 {
		h.stops = [2]bool{ahead, !ahead}
	}
	z := chord.Axes.Z.Sub(x.Scale(chord.Axes.Z.Dot(x))).Unit()
	n.axes = model.Axes{X: x, Y: z.Cross(x), Z: z}
	if n.chords == 2 {
		if err := n.joinChords(at, h); err != nil {
			return nil, err
		}
	}

	braces := n.arms[n.chords:]
	slices.SortStableFunc(braces, func(a, b Arm) int { return cmp.Compare(a.Away.Dot(x), b.Away.Dot(x)) })
	for i := range braces {
		brace, err := n.brace(&braces[i])
		if err != nil {
			return nil, err
		}
		h.Braces = append(h.Braces, brace)
	}
	for i := range n.arms {
		if a := &n.arms[i]; a.Release[a.End].Has(model.ReleaseMy | model.ReleaseMz) {
			if ratio := a.Length / max(a.Section.H, a.Section.B); h.slenderness == 0 || ratio < h.slenderness {
				h.slenderness = ratio
			}
		}
	}
	return h, nil
}

// joinChords takes the thinner wall and the weaker steel where the two sides differ, and measures their crank.
func (n *hollowNode) joinChords(at *Node, h *Hollow) error {
	a, b := &n.arms[0], &n.arms[1]
	h.Chord.Name += ", " + b.Name
	if a.Away.Dot(n.axes.X) > 0 {
		a, b = b, a
	}
	h.lengths = [2]HollowMember{{a.Name, a.Section, a.Steel}, {b.Name, b.Section, b.Steel}}
	if at.runsToSplice(a, b) {
		h.lengths[1].Section, h.lengths[1].Steel = a.Section, a.Steel
	} else if at.runsToSplice(b, a) {
		h.lengths[0].Section, h.lengths[0].Steel = b.Section, b.Steel
	}
	before, beyond := &h.lengths[0], &h.lengths[1]
	bend := deviation(a.Away, b.Away)
	turned := math.Abs(a.Axes.Z.Dot(b.Axes.Z)) < math.Cos((bend+squareBrace)*hollowRadian)
	switch {
	case len(n.arms) == 2:
		return fmt.Errorf("%s and %s are not both tubes, and nothing here joins them end to end; declare a splice at the node", a.Name, b.Name)
	case !sameSize(before.Section, beyond.Section) || turned && a.Section.Iy != a.Section.Iz && a.Section.H != a.Section.B:
		return fmt.Errorf("the chord changes size at the node, from %s to %s, and the rules need one that passes through; "+
			"put an end-plate splice on the smaller, by its key offset", a.Name, b.Name)
	case a.Section.Shape == section.RHS && bend <= straightChord:
		if _, _, err := crankAxis(a, &Arm{Member: b.Member, Axes: b.Axes, Away: a.Away.Scale(-1)}); err != nil {
			return err
		}
	}
	h.Chord.Section, h.Chord.Steel = before.Section, before.Steel
	if beyond.Section.A < before.Section.A {
		h.Chord.Section = beyond.Section
	}
	if beyond.Steel.Grade < before.Steel.Grade {
		h.Chord.Steel = beyond.Steel
	}
	if bend > 0.05 {
		towards := n.axes.Local(a.Away.Add(b.Away))
		h.Crank, h.CrankPlane = bend, math.Atan2(towards[1], towards[2])/hollowRadian
	}
	return nil
}

func (n *hollowNode) brace(a *Arm) (HollowBrace, error) {
	local := n.axes.Local(a.Away)
	brace := HollowBrace{
		HollowMember: HollowMember{a.Name, a.Section, a.Steel},
		Angle:        math.Atan2(math.Hypot(local[1], local[2]), local[0]) / hollowRadian,
		Plane:        math.Atan2(local[1], local[2]) / hollowRadian,
		hangs:        a.Away[2] < local[0]*n.axes.X[2],
	}
	if sec := a.Section; sec.Shape == section.RHS {
		normal := n.normalOf(a)
		y, z := math.Abs(a.Axes.Y.Dot(normal)), math.Abs(a.Axes.Z.Dot(normal))
		if brace.Flat = z > y && sec.H != sec.B; min(y, z) > math.Sin(squareBrace*hollowRadian) {
			return brace, errors.New("brace " + a.Name + " is turned about its axis, so that its sides are not square to the joint; rotate it")
		}
	}
	return brace, nil
}

// normalOf is normal to the plane of the chord and a brace.
func (n *hollowNode) normalOf(a *Arm) model.Vec { return n.axes.X.Cross(a.Away).Unit() }

// Bill lists the welds and plates of the joint. It waits to be asked, since sizing fits a joint for every trial.
func (n *hollowNode) Bill() Bill {
	if n.layout == nil {
		return Bill{}
	}
	return n.layout.bill()
}
