package bearing

import (
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/flange"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/shoe"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

const (
	en11 = formula.EN1993_1_1
	en18 = formula.EN1993_1_8
)

var terms = formula.Terms(`
	x_h     | mm  | Distance of the hinge beyond the node
	z_h     | mm  | Depth of the hinge below the node
	l       | mm  | Lever of the reaction
	M_b,Ed  | kNm | Moment of the reaction about the node
	M_n,Ed  | kNm | Other moments in the chord at the node
	N_o,Ed  | kN  | Force in the overhang
	phi     | deg | Slope of the chord
	h       | mm  | Depth
	t_0     | mm  | Wall of the chord
	z_w     | mm  | Lever between the walls that the stem loads
	w       | mm  | Width of wall that the stem loads, through the cap
	w_max   | mm  | Width of wall that is there to be loaded
	F_w,Ed  | kN  | Force in that wall
	F_c,Rd  | kN  | Resistance of that wall
	L_w     | mm  | Length of the weld round the chord
	N_l,Ed  | kN  | Force that gives the stress of the single lap, with its moment
`, shoe.Terms, core.PlateTerms, core.WeldTerms)

var (
	statics formula.Ref

	aboutNode   = terms.Must("M_b,Ed = R_Ed * x_h - H_Ed * z_h", statics)
	chordMoment = terms.Must("M_Ed = abs(M_b,Ed) + abs(M_n,Ed) + abs(Y_Ed) * x_h", statics)
	alongChord  = terms.Must("N_Ed = abs(H_Ed * cos(phi) + R_Ed * sin(phi)) + abs(N_o,Ed)", statics)
	acrossChord = terms.Must("V_Ed = abs(R_Ed * cos(phi) - H_Ed * sin(phi))", statics)
	bentByH     = terms.Must("M_Ed = abs(H_Ed) * l", statics)
	bentByY     = terms.Must("M_Ed = abs(Y_Ed) * l", statics)

	ruleScope = &sheet.Rule{Name: "validity", Title: "Forces and place of the bearing"}
	ruleChord = &sheet.Rule{Name: "chord-end", Title: "Chord between the bearing and the node", Ref: core.YieldCriterion.Ref}
	ruleNode  = &sheet.Rule{Name: "chord-end", Title: "Chord at the node", Ref: core.YieldCriterion.Ref}
	ruleStub  = &sheet.Rule{Name: "stub", Title: "Section of the stub", Ref: core.YieldCriterion.Ref}
)

func effect(s sheet.Sheet, name string, v float64) sheet.Value { return s.Effect(terms.Sym(name), v) }
func drawn(s sheet.Sheet, name string, v float64) sheet.Value  { return core.Drawn(s, terms, name, v) }

// Under gives a seat the limits of validity for all its cases.
func (l *Layout) Under(cases []driver.Case[Forces]) driver.Joint[Forces] {
	surveyed := *l
	for _, c := range cases {
		surveyed.greatest = max(surveyed.greatest, c.Forces.R)
	}
	surveyor, is := l.seat.(driver.Surveyor[joint.HollowForces])
	if !is {
		return &surveyed
	}
	welded := make([]driver.Case[joint.HollowForces], len(cases))
	for i := range cases {
		welded[i].Forces = l.enter(sheet.Sheet{}, &driver.Pass{}, cases[i].Forces).onChord
	}
	surveyed.seat = surveyor.Under(welded)
	return &surveyed
}

func (f Forces) reaction() shoe.Reaction { return shoe.Reaction{R: f.R, H: f.H, Y: f.Y, Held: f.Held} }

// reaction is the forces on the sheet.
type reaction struct {
	Forces
	r, h, y, moment sheet.Value
	onChord         joint.HollowForces
}

func (l *Layout) enter(s sheet.Sheet, p *driver.Pass, f Forces) (v reaction) {
	s.Part("Reaction")
	load := f.reaction().Enter(s, p)
	v.Forces, v.r, v.h, v.y = f, load.R, load.H, load.Y
	hinge := l.hinge()
	beyond := drawn(s, "x_h", l.offset)
	own := s.Step(aboutNode, v.r, v.h, beyond, drawn(s, "z_h", core.Snap(-hinge.Y)))
	v.moment = s.Step(chordMoment, own, effect(s, "M_n,Ed", f.M), v.y, beyond)
	if l.seat == nil {
		return v
	}
	brace := joint.BraceForces{N: -f.R}
	// Across the truss the bolts hold the seat level, so that the chord is not twisted.
	brace.InPlane = s.For("ip").Step(bentByH, v.h, drawn(s.For("ip"), "l", l.height-l.Chord.H/2)).V
	brace.OutOfPlane = s.For("op").Step(bentByY, v.y, drawn(s.For("op"), "l", l.Chord.H/2)).V
	v.onChord = joint.HollowForces{N: [2]float64{f.Beyond, f.N}, My: v.moment.V, Braces: []joint.BraceForces{brace}, Loaded: true}
	return v
}

// Rules follows the reaction from the bolts to the node.
func (l *Layout) Rules(s sheet.Sheet, p *driver.Pass, f Forces) {
	v := l.enter(s, p, f)
	switch {
	case p.Service, f.Held:
	case l.crowding != "":
		s.NotVerified(ruleScope, l.crowding)
	case f.Y != 0 && l.Form == FinPlate:
		s.NotVerified(ruleScope, "the support takes a force across the truss, which would bend a fin plate sideways; use another form")
	}
	switch {
	case l.stool != nil:
		l.stool.Check(s, p, shoe.Load{R: v.r, H: v.h, Y: v.y})
	case l.Form == Seat:
		l.checkPlate(s.Of("plate"), p, -f.R, f.H, f.Y, f.Y*l.height)
		if !p.Service {
			l.seat.Rules(s, p, v.onChord)
			l.checkStub(s.Of("1"), &v)
		}
	case l.Form == EndPlate:
		l.checkPlate(s.Of("plate"), p, -f.H, f.R, f.Y, f.Y*l.offset)
	default:
		l.fin.check(s.Of("plate"), p, &v)
	}
	if !p.Service {
		l.checkChord(s.Of("chord"), &v)
	}
}

// checkChord takes the moments about the weaker axis if a force acts across the truss.
func (l *Layout) checkChord(s sheet.Sheet, v *reaction) {
	f := frame.Forces{N: v.N, My: v.moment.V}
	if v.Y != 0 && (l.stool == nil || l.Chord.WelZ < l.Chord.WelY) {
		f.My, f.Mz = 0, f.My
	}
	s.Part(ruleNode.Title)
	flange.CheckSection(s, ruleNode, l.set, l.Chord, l.chord, f)
	if l.offset == 0 {
		return
	}
	s.Part(ruleChord.Title)
	slope := drawn(s, "phi", l.Slope)
	f.N = -s.Step(alongChord, v.h, v.r, slope, effect(s, "N_o,Ed", v.Beyond)).V
	f.Vy, f.Vz = v.Y, s.Step(acrossChord, v.h, v.r, slope).V
	flange.CheckSection(s, ruleChord, l.set, l.Chord, l.chord, f)
}

// checkPlate takes the force that pulls the plate off its support, the shears along its z and y, and a moment about z.
func (l *Layout) checkPlate(s sheet.Sheet, p *driver.Pass, pull, along, across, moment float64) {
	g := l.plate.Group.Enter(s)
	s.Part("Pull on the bolts")
	n, tension := flange.Effect(s, "N_Ed", pull), flange.Effect(s, "N_t,Ed", max(0, pull))
	load := flange.Load{Pull: l.plate.Pull(s, g.Count, tension, 0, moment), N: pull, Mz: moment}
	if load.Wall = load.Pull; pull < 0 {
		load.Wall = flange.Pressed(s, g.Count, load.Pull, n, tension)
	}
	load.Vy, load.Vz, load.Mt = flange.Effect(s, "V_y,Ed", across), flange.Effect(s, "V_z,Ed", along), s.Quiet().Effect(flange.Torsion, 0)
	var bolt sheet.Value
	if load.Pull.V > 0 {
		s.Part("Plate in bending")
		s.Note("The support is taken to be stiff enough to pry against.", statics)
		bolt = l.plate.CheckBending(s, p, g, load.Pull)
	}
	if l.plate.CheckBolts(s, p, g, load, bolt); !p.Service {
		l.plate.CheckTube(s, g, load)
	}
}

func (l *Layout) checkStub(s sheet.Sheet, v *reaction) {
	if l.flat() {
		return
	}
	s.Part(ruleStub.Title)
	atBase := s.For("base").Step(bentByY, v.y, drawn(s.For("base"), "l", l.height))
	forces := frame.Forces{N: -v.R, Vy: v.Y, Vz: v.H, My: v.onChord.Braces[0].InPlane, Mz: atBase.V}
	flange.CheckSection(s, ruleStub, l.set, l.plate.Section, l.plate.Tube, forces)
}
