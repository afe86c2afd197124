// Package tubeend ends tubes and rods in plates that can be bolted or pinned: a tongue in a slot, a tee on a cap, and a
// fork. Each is a core.Fitting, so any gusset takes it. The package also holds the pin, and a splice of slotted ends.
package tubeend

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

const (
	en11 = formula.EN1993_1_1
	en18 = formula.EN1993_1_8

	slotPlay = 2.0 // by which a slot is wider than its plate
)

var (
	statics formula.Ref

	terms = formula.Terms(`
		h       | mm  | Depth of the member, in the plane of the tongue
		t_0     | mm  | Wall of the tube
		b_s     | mm  | Width of the slot
		l_w     | mm  | Length of each weld
		w       | mm  | Distance round the tube between the faces of the tongue
		U       | -   | Factor for shear lag
		N_eq,Ed | kN  | Axial force with the moment as a couple
		N_Rd    | kN  | Resistance
		A_s     | mm2 | Stress area of the thread
		t_s     | mm  | Thickness of the stem
		t_p     | mm  | Thickness of the cap
		b_0     | mm  | Width of the tube, across the stem
		b_eff   | mm  | Width of each wall that the stem loads
		l_s     | mm  | Length of the stem that each wall loads
	`, core.PlateTerms, core.WeldTerms)
	guide3 = formula.Method("CIDECT design guide 3")

	asCouple    = terms.Must("N_eq,Ed = abs(N_Ed) + 2 * abs(M_Ed) / h", statics)
	slottedTube = terms.Must("A_net = A - 2 * b_s * t_0", statics)
	slottedRod  = terms.Must("A_net = A - b_s * h", statics)
	shearLag    = terms.Must("U = 1 - (1 + (l_w / w)^2.4)^(-5.7)", guide3)
	lagFracture = terms.Must("N_u,Rd = 0.9 * U * A_net * f_u / gamma_M2,net", guide3)
	wallShear   = terms.Must("A_v = 4 * l_w * t_0", statics)
	plateShear  = terms.Must("A_v = 2 * l_w * t", statics)
	slotWeld    = terms.Must("F_l = N_eq,Ed / (4 * l_eff)", statics)
	slotAcross  = terms.Must("F_t = abs(V_Ed) / (4 * l_eff)", statics)
	rodThread   = terms.Must("N_Rd = 0.9 * f_u * A_s / gamma_M2", en18.Clause("3.6.1(3)"))

	ruleTongue    = &sheet.Rule{Name: "tongue-section", Title: "Section of the tongue where it meets the member", Ref: en11.Clause("6.2.1(5)")}
	ruleSlotLag   = &sheet.Rule{Name: "slot-fracture", Title: "Section of the member at the end of the slot", Ref: guide3}
	ruleSlotWall  = &sheet.Rule{Name: "slot-shear", Title: "Shear of the wall along the welds", Ref: en18.Clause("3.10.2")}
	ruleSlotPlate = &sheet.Rule{Name: "slot-shear", Title: "Shear of the tongue along the welds", Ref: en18.Clause("3.10.2")}
	ruleThread    = &sheet.Rule{Name: "thread", Title: "Thread of the rod", Ref: en18.Table("3.4")}
)

// Tongue is what the ends share. A width of zero is found from the member and the bolts.
type Tongue struct {
	T, Width float64
	Steel    *steel.Steel
	Weld     core.Weld
}

// Slotted is a tongue that is welded into a slot through a tube or a rod, by four fillets.
type Slotted struct {
	Tongue
	Length   float64 // of the welds; zero is the distance round a tube between them, or four times a rod
	Threaded bool    // the rod has a thread somewhere, as for a turnbuckle
}

// end is a fitting on one member.
type end struct {
	Tongue
	section       *section.Section
	member, plate core.Metal
	set           *annex.Set
}

func newEnd(t Tongue, m core.LappedMember, set *annex.Set) (e end, err error) {
	e = end{Tongue: t, section: m.Section, set: set}
	var errs [2]error
	e.member, errs[0] = core.SectionMetal(set, m.Steel, m.Section)
	e.plate, errs[1] = core.PlateMetal(set, t.Steel, t.T)
	return e, cmp.Or(errs[0], errs[1], core.ValidateWeld(t.Weld))
}

// ledge is the room that a weld needs beside the member.
func (e *end) ledge() float64 { return math.Sqrt2*e.Weld.Throat + 5 }

// widen gives the tongue a width of its own, or else at least the one given and room for the bolts.
func (e *end) widen(m core.LappedMember, least float64) {
	if m.Bolts != nil {
		b, _ := core.LookUpBolt(*m.Bolts) // the lap has reported any mistake
		least = max(least, core.GridWidth(m.Grid)+4*b.D0)
	}
	e.Width = cmp.Or(e.Width, 10*math.Ceil(least/10))
}

// checkRoot verifies the tongues at a distance from the node, and gives N_eq,Ed and the load at another.
func (e *end) checkRoot(s sheet.Sheet, l *core.LaidLap, node core.NodeLoad, centre float64) (sheet.Value, core.GroupLoad) {
	core.LabelledPart(s, l.Label, ruleTongue.Title)
	load := node.At(s, core.XY(l.Root, 0), "to the end of the member")
	t, width := s.Derived(core.SymT, float64(l.Count)*e.T, "of all the tongue"), core.Drawn(s, terms, "b", e.Width)
	gammaM0 := core.PartialFactor(s, e.set, "gamma_M0")
	e.plate.Within(s).Interaction(ruleTongue, core.PlateYield(s, width, t, load.N, load.V, load.M, e.plate.Yield(s), gammaM0))
	core.LabelledPart(s, l.Label, "Force at the end of the member")
	if centre != l.Root {
		load = node.At(s, core.XY(centre, 0), "to the middle of the welds")
	}
	return s.Step(asCouple, load.N, load.M, e.size(s, "h", e.section.H)), load
}

func (e *end) size(s sheet.Sheet, name string, v float64) sheet.Value {
	return s.Derived(terms.Sym(name), v, "from the section")
}

// drawMember draws the tube or the rod between two distances from the node.
func (e *end) drawMember(v *core.Sketch, from, to float64) {
	h := e.section.H / 2
	v.Part(core.MemberPart, core.BrokenBox(from, -h, to, h, false, true))
}

// slot is a Slotted on one member, or the cheeks of a Fork.
type slot struct {
	end
	length, width float64 // of the slot; the width is zero for cheeks on the sides of a rod
	thread        float64 // its stress area, or zero
}

// Fit shapes the end for a member.
func (f *Slotted) Fit(m core.LappedMember, set *annex.Set) (core.Tongue, core.TongueShape, error) {
	t, err := f.layOut(m, set, f.T+slotPlay, 0)
	if err != nil {
		return nil, core.TongueShape{}, err
	}
	return t, t.shape(), nil
}

// layOut cuts a slot of some width, for a tongue that is no narrower than another.
func (f *Slotted) layOut(m core.LappedMember, set *annex.Set, width, narrowest float64) (*slot, error) {
	sec := m.Section
	if !sec.Hollow() && sec.Shape != section.Round {
		return nil, fmt.Errorf("%s is neither a tube nor a rod; fasten it without an end", sec.Name)
	}
	e, err := newEnd(f.Tongue, m, set)
	if err != nil {
		return nil, err
	}
	t := &slot{end: e, width: width}
	t.widen(m, max(narrowest, sec.H+2*t.ledge()))
	usual := t.girth()
	if sec.Shape == section.Round {
		usual = 4 * sec.D
	}
	t.length = cmp.Or(f.Length, 10*math.Ceil(usual/10))
	switch {
	case t.Width < sec.H+2*math.Sqrt2*f.Weld.Throat:
		return nil, fmt.Errorf("a tongue %g mm wide leaves no room for the welds beside %s; make it %g mm or more", t.Width, sec.Name, core.RoundUp(sec.H+2*t.ledge()))
	case width > 0.6*sec.B:
		return nil, fmt.Errorf("a slot %g mm wide leaves too little of %s; take a thinner tongue, or a tee", width, sec.Name)
	case t.length <= 2*f.Weld.Throat:
		return nil, errors.New("the welds in the slot have no length to speak of; give their length in mm")
	case f.Threaded && sec.Shape != section.Round:
		return nil, fmt.Errorf("only a rod has a thread, and %s is none; remove threaded", sec.Name)
	case f.Threaded:
		b, err := core.LookUpBolt(core.Bolts{Size: fmt.Sprintf("M%g", sec.D), Class: "4.6"})
		if t.thread = b.Dims.As; err != nil {
			return nil, fmt.Errorf("there is no metric thread for %s; take a rod of a size from M12 to M36", sec.Name)
		}
	}
	return t, nil
}

func (t *slot) slotLength() float64 { return t.length }

// girth is the distance round the member from one face of the tongue to the other.
func (t *slot) girth() float64 { return t.section.Perimeter/2 - t.width }

func (t *slot) shape() core.TongueShape {
	return core.TongueShape{Width: t.Width, T: t.T, Steel: t.Steel, Count: 1, Girth: t.section.H, Depth: t.section.B, Length: t.length}
}

func (t *slot) Check(s sheet.Sheet, _ *driver.Pass, l *core.LaidLap, node core.NodeLoad, _ *core.PlyValues) {
	force, load := t.checkRoot(s, l, node, l.Root+t.length/2)
	core.LabelledPart(s, l.Label, "Welds of the tongue to the member")
	gammaM0, gammaM2 := core.PartialFactor(s, t.set, "gamma_M0"), core.PartialFactor(s, t.set, "gamma_M2")
	w := core.EnterWeld(s, t.Weld, gammaM2, t.member, t.plate).InLap(s, t.length)
	run := core.EffectiveRun(t.Weld, core.Segment{To: core.XY(t.length, 0)}).Length()
	effective := s.Derived(terms.Sym("l_eff"), run, core.DescribeRun(t.Weld))
	w.Check(s, s.Step(slotWeld, force, effective), s.Step(slotAcross, load.V, effective), s.Derived(core.SymWeldNormal, 0, "nothing acts out of the plane"))
	core.LabelledPart(s, l.Label, core.RuleWeldSize.Title)
	w.CheckSize(s, run)

	core.LabelledPart(s, l.Label, ruleSlotPlate.Title)
	length, thickness := core.Drawn(s, terms, "l_w", t.length), s.Derived(core.SymT, float64(l.Count)*t.T, "of all the tongue")
	t.plate.Within(s).Check(ruleSlotPlate, force, s.Step(core.ShearYield, s.Step(plateShear, length, thickness), t.plate.Yield(s), gammaM0))
	s = t.member.Within(s)
	if t.section.Hollow() {
		core.LabelledPart(s, l.Label, ruleSlotWall.Title)
		s.Check(ruleSlotWall, force, s.Step(core.ShearYield, s.Step(wallShear, length, t.size(s, "t_0", t.section.T)), t.member.Yield(s), gammaM0))
	}
	t.checkSection(s, l, force, length, load.N.V > 0)
	if t.thread > 0 {
		core.LabelledPart(s, l.Label, ruleThread.Title)
		s.Note("The thread is rolled, or cut to EN 1090.", en18.Clause("3.6.1(3)"))
		s.Check(ruleThread, load.N, s.Step(rodThread, t.member.Ultimate(s), s.Lookup(terms.Sym("A_s"), t.thread, "coarse thread", statics), gammaM2))
	}
}

// checkSection verifies the member where the slot has cut it, with shear lag if it is a tube that is pulled.
func (t *slot) checkSection(s sheet.Sheet, l *core.LaidLap, force, length sheet.Value, pulled bool) {
	core.LabelledPart(s, l.Label, ruleSlotLag.Title)
	area, width := s.Derived(core.SymA, t.section.A, "from the section"), core.Drawn(s, terms, "b_s", t.width)
	fy, gammaM0 := t.member.Yield(s), core.PartialFactor(s, t.set, "gamma_M0")
	fu, gammaNet := t.member.Ultimate(s), t.member.FractureFactor(s, t.set)
	var net, fracture sheet.Value
	if t.section.Hollow() {
		net = s.Step(slottedTube, area, width, t.size(s, "t_0", t.section.T))
		fracture = s.Step(lagFracture, s.Step(shearLag, length, core.Drawn(s, terms, "w", t.girth())), net, fu, gammaNet)
	} else {
		net = s.Step(slottedRod, area, width, t.size(s, "h", t.section.H))
		fracture = s.Step(core.NetFracture, net, fu, gammaNet)
	}
	yield := s.Step(core.GrossYield, area, fy, gammaM0)
	if !pulled { // nothing fills the end of the slot
		yield = s.Step(core.NetYield, net, fy, gammaM0)
	}
	s.Check(ruleSlotLag, force, s.Least(terms.Sym("N_Rd"), en11.Clause("6.2.3"), yield, fracture))
}

func (t *slot) Draw(v *core.Sketch, l *core.LaidLap, to float64) []float64 {
	tip, h := l.Root+t.length, t.section.H/2
	v.Part(core.PlatePart, core.Box(l.SetBack, l.Low, tip, l.High))
	t.drawMember(v, l.Root, to)
	v.Line(core.HiddenLine, core.XY(tip, -h), core.XY(tip, h))
	for _, y := range [2]float64{-h, h} {
		v.Weld(t.Weld.Throat, core.XY(l.Root, y), core.XY(tip, y))
	}
	return []float64{l.Root, tip}
}

func (t *slot) AddTo(bill *core.Bill, l *core.LaidLap) {
	bill.Plates = append(bill.Plates, core.BillPlate("Tongue", l.Count, t.plate, t.T, core.Box(l.SetBack, l.Low, l.Root+t.length, l.High)))
	bill.Welds = append(bill.Welds, core.WeldItem{Throat: t.Weld.Throat, Length: 4 * t.length})
}

func (t *slot) Notes(l *core.LaidLap) []sheet.Text {
	where := formula.Textf("in a slot %g mm wide", t.width)
	if t.width == 0 {
		where = "on the sides of the rod"
	}
	tongue := core.PlateLabel("Tongue", l.Count, t.Width, t.T, t.plate)
	return []sheet.Text{formula.Textf("%s, %s; 4 welds, throat %g mm.", tongue, where, t.Weld.Throat)}
}
