package frame

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// maxPieces bounds the size of a nonlinear analysis.
const maxPieces = 50_000

// Nonlinear describes an analysis with large displacements. What is left at zero takes the default.
type Nonlinear struct {
	// Law gives the stress-strain curve of a fibre. Nil keeps everything elastic.
	Law          func(*section.Section, *steel.Steel, section.Fibre) Law
	Imperfection Imperfection
	Monitor      Monitor
	Pieces       int     // in each member: 8
	Fibres       int     // in a section, roughly: 120
	Steps        int     // up to the first estimate of the peak: 20
	Until        float64 // a load factor at which to stop
	Travel       float64 // a monitored displacement to run on to, instead of stopping on the falling branch
}

// Imperfection is an unstressed departure from the drawn shape. Bows and a mode add together.
type Imperfection struct {
	// Bow, in mm, plus BowRatio times its length is the height of a half sine wave in each member.
	Bow, BowRatio float64
	// Towards is the direction of the bows in local axes. If zero, each member bows as it does in the first buckling
	// mode or, taking no part in that, about its weak axis.
	Towards model.Vec
	// Mode, counted from 1, is a buckling mode, and Amplitude its greatest movement: in the sense that the loads favour,
	// or against it if negative.
	Mode      int
	Amplitude float64
	// Reversed turns the whole imperfection into its mirror image.
	Reversed bool
}

// Monitor is the displacement that a path records: that of a node, or of the middle of a member.
type Monitor struct {
	Node, Member int
	Middle       bool
	// Along is a global unit vector. If zero, the whole movement across the member is recorded.
	Along model.Vec
}

// configuration is a trial state of a nonlinear structure.
type configuration struct {
	factor float64
	x      []float64 // the sums of the unknowns' increments
	moved  []model.Vec
	turned []model.Axes // what each node's rotation makes of the global axes
}

func (c *configuration) set(to *configuration) {
	c.factor = to.factor
	c.x, c.moved, c.turned = append(c.x[:0], to.x...), append(c.moved[:0], to.moved...), append(c.turned[:0], to.turned...)
}

// nonlinear holds the equations of a mesh of corotational beams.
type nonlinear struct {
	*mesh
	beams  []beam
	offset []model.Vec // the imperfection of each node
	loads  []float64
	lever  []float64 // makes each unknown a length: 1, or the length of a piece for a rotation

	tangent   *condensed
	residual  []float64 // the loads less the resistance
	reference []float64 // its derivative with the load factor
}

func (a *Analysis) newNonlinear(factors []float64, linear *Response, modes []Mode, o *Nonlinear) (*nonlinear, error) {
	s := a.structure
	l := s.gather(a.cases, factors)
	if l.settled != nil || l.strain != nil {
		return nil, errors.New("a nonlinear study takes forces only; give it a case without settlement or temperature")
	}
	pieces := cmp.Or(o.Pieces, 8)
	pieces += pieces % 2 // a node at the middle of each member
	if len(s.elements)*pieces > maxPieces {
		return nil, fmt.Errorf("a nonlinear study can have up to %d elements, and this has %d; use fewer for each member", maxPieces, len(s.elements)*pieces)
	}
	n := &nonlinear{mesh: s.divide(func(int) int { return pieces }, true)}
	if err := n.distort(&o.Imperfection, linear, modes); err != nil {
		return nil, err
	}
	l = n.transfer(l)
	n.loads, n.lever = n.project(l.onNodes(n.structure)), make([]float64, len(n.freedoms))
	n.beams = make([]beam, len(n.elements))
	type kind struct {
		section *section.Section
		steel   *steel.Steel
		bar     bool
	}
	sections := map[kind]*crossSection{}
	for p := range n.beams {
		b, m := &n.beams[p], &n.model.Members[p]
		n.place(p, l)
		key := kind{m.Section, m.Steel, b.bar}
		if sections[key] == nil {
			sections[key] = newCrossSection(m.Section, m.Steel.E, o.fibres(m, b.bar), func(f section.Fibre) Law { return o.Law(m.Section, m.Steel, f) })
		}
		b.section = sections[key]
	}
	n.tangent = n.condense()
	n.residual, n.reference = make([]float64, len(n.lever), n.tangent.slots), make([]float64, len(n.lever), n.tangent.slots)
	if a.ties != nil {
		n.slackenAtStart(a.ties)
	}
	return n, nil
}

// slackenAtStart finds the ties that the first load shortens, so that the path sets out in its true direction.
// Every tie that is stretched is tightened, and failing any, the most shortened is freed.
func (n *nonlinear) slackenAtStart(ties []int) {
	at := n.unloaded()
	for range 10 + 3*len(ties) {
		n.evaluate(at)
		if n.tangent.Factorise() != nil {
			return
		}
		x := slices.Clone(n.reference)
		n.tangent.Solve(x)
		moved, tightened := n.expand(x, nil), false
		var worst *beam
		least := 0.0
		for _, i := range ties {
			b := &n.beams[n.start[i]]
			switch force := b.axial * along(&moved[b.to]).Sub(along(&moved[b.from])).Dot(b.span.Unit()); {
			case b.startsSlack && force > 0:
				b.startsSlack, tightened = false, true
			case !b.startsSlack && force < least:
				worst, least = b, force
			}
		}
		if !tightened && worst == nil {
			return
		} else if !tightened {
			worst.startsSlack = true
		}
	}
}

func (o *Nonlinear) fibres(m *model.Member, bar bool) []section.Fibre {
	switch {
	case o.Law == nil:
		return nil
	case bar:
		return []section.Fibre{{A: m.Section.A}}
	case m.Section.Shape == section.General:
		return ring(m.Section)
	}
	return m.Section.Fibres(cmp.Or(o.Fibres, 120))
}

// ring returns the fibres of a thin elliptical ring with the area and second moments of a section that has no outline.
func ring(s *section.Section) []section.Fibre {
	fibres, shear := make([]section.Fibre, 48), 0.0
	if s.Iz > 0 {
		shear = s.Iyz / s.Iz
	}
	for k := range fibres {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(len(fibres)))
		y := math.Sqrt(2*s.Iz/s.A) * cos
		fibres[k] = section.Fibre{Y: y, Z: math.Sqrt(2*(s.Iy-shear*s.Iyz)/s.A)*sin + shear*y, A: s.A / float64(len(fibres))}
	}
	return fibres
}

// place sets up the beam of piece p. Each end rotation that the node does not impose becomes an unknown of its own.
func (n *nonlinear) place(p int, l *loading) {
	e, m := &n.elements[p], &n.model.Members[p]
	b := &n.beams[p]
	*b = beam{element: e, from: m.From, to: m.To, tensionOnly: m.TensionOnly, unknowns: n.unknowns(p, nil)}
	b.span = n.model.Span(p).Add(n.offset[m.To]).Sub(n.offset[m.From])
	b.rest, b.rigid = b.span.Norm(), len(e.carries[0]) == 2 && len(e.carries[1]) == 2
	tilt := e.axes.X.Cross(b.span.Unit())
	b.triad = rotateAxes(tilt.Unit().Scale(math.Atan2(tilt.Norm(), e.axes.X.Dot(b.span.Unit()))), e.axes)
	for _, j := range b.unknowns {
		if n.lever[j] = 1; n.freedoms[j].turns {
			n.lever[j] = e.length
		}
	}
	if b.bar = e.bending == nil; b.bar {
		return
	}
	clamped := *e
	clamped.bending, clamped.give = nil, nil
	hinge := func(end int, about [2]float64, stiffness float64) {
		var h basic
		h[qMy0+2*end], h[qMz0+2*end] = about[0], about[1]
		b.hinges, b.hinging, b.unknowns = append(b.hinges, h), append(b.hinging, stiffness), append(b.unknowns, len(n.lever))
		n.lever, n.loads = append(n.lever, e.length), append(n.loads, 0)
	}
	for end, pairs := range e.carries {
		free := bothMoments[:2-len(pairs)]
		if len(pairs) == 1 {
			free = [][2]float64{{-pairs[0][1], pairs[0][0]}}
		}
		clamped.carries[end] = pairs
		for _, c := range pairs {
			if e.give == nil {
				break
			}
			if give := c[0]*c[0]*e.give[2*end] + c[1]*c[1]*e.give[2*end+1]; give > 0 {
				hinge(end, c, 1/give)
			}
		}
		for _, f := range free {
			if w, v := e.curvature(f[0], f[1]); w*f[0]+v*f[1] > 1e-9*(e.compliance[0][0]+e.compliance[1][1]) {
				hinge(end, f, 0)
				clamped.carries[end] = append(slices.Clone(clamped.carries[end]), f)
			}
		}
	}
	clamped.condense()
	free := l.free(e, p)
	b.clamping = clamped.resist(&free)
}

// distort sets the imperfection of each node.
func (n *nonlinear) distort(im *Imperfection, linear *Response, modes []Mode) error {
	if im.Mode > len(modes) {
		return fmt.Errorf("there is no buckling mode %d under these loads to take as the imperfection; use a bow", im.Mode)
	}
	n.offset = make([]model.Vec, len(n.model.Nodes))
	var amplitude, sense float64
	if im.Mode > 0 {
		amplitude = im.Amplitude * modes[im.Mode-1].favoured(linear)
	}
	if len(modes) > 0 {
		sense = modes[0].favoured(linear)
	}
	for i := range n.whole.elements {
		e := &n.whole.elements[i]
		towards := e.axes.Global(im.Towards)
		if towards == (model.Vec{}) && len(modes) > 0 {
			if towards = bow(modes[0].Deflection, e, i, 0.5).Scale(sense); towards.Norm() < 1e-3 {
				towards = model.Vec{}
			}
		}
		if towards == (model.Vec{}) {
			towards = n.whole.weakest(i)
			towards = towards.Scale(math.Copysign(1, towards.Dot(bow(linear.Deflection, e, i, 0.5))))
		}
		if n.model.Plane && math.Abs(towards.Unit()[1]) > 1e-6 {
			return errors.New("the bows of a plane model lie in its plane; leave their direction out")
		}
		for k := range n.pieces(i) + 1 {
			node, at := n.model.Members[n.start[i]].From, float64(k)/float64(n.pieces(i))
			if k > 0 {
				node = n.model.Members[n.start[i]+k-1].To
			}
			n.offset[node] = model.Vec{}
			if k > 0 && k < n.pieces(i) {
				n.offset[node] = towards.Unit().Scale((im.Bow + im.BowRatio*e.length) * math.Sin(math.Pi*at))
			}
			if im.Mode > 0 {
				n.offset[node] = n.offset[node].Add(modes[im.Mode-1].Deflection(i, at*e.length).Scale(amplitude))
			}
			if im.Reversed {
				n.offset[node] = n.offset[node].Scale(-1)
			}
		}
	}
	return nil
}

// weakest returns the global direction in which member i bends most easily.
func (s *structure) weakest(i int) model.Vec {
	axes, p := s.elements[i].axes, s.model.Members[i].Section
	if s.model.Plane {
		return axes.X.Cross(globalAxes[model.Y])
	}
	sin, cos := math.Sincos(math.Atan2(-2*p.Iyz, p.Iy-p.Iz) / 2)
	return axes.Global(model.Vec{0, cos, sin})
}

// favoured returns 1 if the loads already move the structure in the sense of the mode, and -1 if against it.
func (m *Mode) favoured(linear *Response) float64 {
	var sum, size float64
	for _, strut := range m.Struts {
		e := &linear.structure.elements[strut.Member]
		lean := func(deflection func(int, float64) model.Vec) model.Vec {
			return e.lean(1, deflection(strut.Member, e.length).Sub(deflection(strut.Member, 0)))
		}
		bowed := bow(m.Deflection, e, strut.Member, 0.5).Dot(bow(linear.Deflection, e, strut.Member, 0.5))
		sum -= strut.N * (lean(m.Deflection).Dot(lean(linear.Deflection))*e.length + bowed*math.Pi*math.Pi/(2*e.length))
		size -= strut.N
	}
	if sum < -1e-14*size {
		return -1
	}
	return 1
}

func (n *nonlinear) unloaded() *configuration {
	nodes := len(n.model.Nodes)
	return &configuration{
		x: make([]float64, len(n.lever)), moved: make([]model.Vec, nodes),
		turned: slices.Repeat([]model.Axes{{X: globalAxes[0], Y: globalAxes[1], Z: globalAxes[2]}}, nodes),
	}
}

// advance moves a configuration by increments of the unknowns. Rotations compound.
func (n *nonlinear) advance(c *configuration, by []float64) {
	for j, step := range by {
		c.x[j] += step
	}
	inBatches(len(c.moved), 2048, func(from, to int) {
		for node := from; node < to; node++ {
			var shift, spin vector
			for j := n.first[node]; j < n.first[node+1]; j++ {
				if f := &n.freedoms[j]; f.turns {
					spin = spin.plus(vectorOf(&f.axis).times(by[j]))
				} else {
					shift = shift.plus(vectorOf(&f.axis).times(by[j]))
				}
			}
			c.moved[node] = vectorOf(&c.moved[node]).plus(shift).vec()
			turn(spin, &c.turned[node])
		}
	})
}

// monitored returns the displacement that the monitor reads.
func (n *nonlinear) monitored(m *Monitor, at *configuration) float64 {
	u := at.moved[m.Node]
	if m.Middle {
		b := &n.beams[n.start[m.Member]+n.pieces(m.Member)/2]
		if u = at.moved[b.from]; n.pieces(m.Member) == 1 {
			u = u.Add(at.moved[b.to]).Scale(0.5)
		}
	}
	if m.Along == (model.Vec{}) {
		return n.whole.elements[m.Member].axes.X.Cross(u).Norm()
	}
	return u.Dot(m.Along)
}
