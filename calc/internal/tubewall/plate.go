package tubewall

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// Plate is a plate that is welded to a tube by two fillets, and stands square on it. A member may stand in its place.
type Plate struct {
	Tube             *section.Section
	TubeSteel, Steel *steel.Steel
	OnSide           bool
	T, Length        float64 // a plate across the tube with no length has its whole width
	Across, Cross    bool
	Sheared          bool      // it is known that nothing passes through the tube
	Weld             core.Weld // of a member, a throat of zero develops it

	Member *section.Section // a flat, an I section or an RHS, or nil
	Angle  float64          // of the member to the face of the tube; zero is 90
	Turned bool             // an RHS has its depth across the tube
}

// Forces act on the welded edge: in the plane of the plate, or under a section in that of the tube.
type Forces struct {
	core.PlaneForces
	Sideways, OutOfPlane, Torsion float64 // the shear and the moments that leave that plane

	Axial, Greater, Bending float64 // in the tube: the least force, any of greater size, and the moment
	Through                 bool    // some of the force passes through the tube
}

// Layout is a Plate set out.
type Layout interface {
	driver.Joint[Forces]
	Face() float64
	Bill() core.Bill
	// Solid is what stands on the tube, with x along the welded edge, or under a section along the tube, and y outwards.
	Solid() core.Solid
}

var (
	plateBeyond = gap.Declare(gap.Kind{
		Name: "joint-plates", Text: "Of a plate on a tube: the plate away from its welds, and what is fastened to it.",
		Remedy: "Declare a gusset, which takes in its members.",
	})
	rulePlate = &sheet.Rule{Name: "gusset-section", Title: "Section of the plate at its welds", Ref: formula.EN1993_1_1.Clause("6.2.1(5)")}
)

type plateLayout struct {
	Wall
	typed  Plate
	weld   core.Weld
	member bool // the plate is a flat that runs on as a member
}

// LayOut checks that the joint can be built.
func (j *Plate) LayOut(set *annex.Set) (Layout, error) {
	if !j.Tube.Hollow() {
		return nil, fmt.Errorf("%s is not a hollow section; for a plate on an I section, use a gusset", j.Tube.Name)
	}
	tube, err := core.SectionMetal(set, j.TubeSteel, j.Tube)
	if err != nil {
		return nil, err
	}
	wall := Wall{Tube: j.Tube, Metal: tube, OnSide: j.OnSide, T: j.T, Length: j.Length, Across: j.Across, Annex: set}
	wall.Cross, wall.Sheared = j.Cross, j.Sheared
	if j.Member != nil && j.Member.Shape != section.Flat {
		return j.layOutSection(wall)
	}
	l := &plateLayout{Wall: wall, typed: *j, weld: j.Weld, member: j.Member != nil}
	width, _ := l.face()
	if l.member {
		l.T, l.Length = j.Member.T, j.Member.H/core.Heading(cmp.Or(j.Angle, 90)).Y
	} else if j.Across && j.Length == 0 {
		l.Length = width
	}
	switch {
	case j.Weld.Throat == 0:
		return nil, errors.New("a plate or a flat needs its weld; give the throat")
	case l.Length <= 2*j.Weld.Throat:
		return nil, errors.New("the plate has no length to speak of; give that of its welded edge, in mm")
	case j.Across && l.Length > width+core.Hair:
		return nil, fmt.Errorf("the plate is wider than the %g mm face of %s; give the length of its welded edge", width, j.Tube.Name)
	}
	l.Plate, err = core.PlateMetal(set, j.Steel, l.T)
	return l, cmp.Or(err, core.ValidateWeld(j.Weld))
}

func (l *plateLayout) Title() sheet.Text { return formula.Textf("Plate on %s", l.Tube.Name) }

func (l *plateLayout) Gaps() []gap.Gap {
	if l.member {
		return nil
	}
	return []gap.Gap{plateBeyond.At()}
}

// Bill takes a plate to be as high as it is drawn.
func (l *plateLayout) Bill() core.Bill {
	bill := core.Bill{Welds: []core.WeldItem{{Throat: l.weld.Throat, Length: 2 * l.Length}}}
	if !l.member {
		bill.Plates = []core.PlateItem{core.BillPlate("Plate", 1, l.Plate, l.T, core.Box(0, l.Face(), l.Length, l.drawnHeight()))}
	}
	return bill
}

func (l *plateLayout) Solid() core.Solid {
	return core.Prism("the plate", core.Box(-l.Length/2, 0, l.Length/2, l.drawnHeight()-l.Face()), -l.T/2, l.T/2)
}

func (l *plateLayout) Rules(s sheet.Sheet, _ *driver.Pass, f Forces) {
	s.Part(rulePlate.Title)
	n, v, m := s.Effect(core.SymN, f.N), s.Effect(core.SymV, f.V), s.Effect(core.SymM, f.M)
	length, t := core.Drawn(s, core.Terms, "b", l.Length), s.Input(core.SymT, l.T)
	plate := l.Plate.Within(s)
	// A thick plate is held no better than by two yield lines in the wall on each side of it.
	hinge := l.Length * min(l.T*l.T/4*l.Plate.Fy, l.Tube.T*l.Tube.T*l.Metal.Fy)
	if stray := math.Abs(f.OutOfPlane) + math.Abs(f.Torsion) + math.Abs(f.Sideways)*l.T; !(stray <= 0.05*hinge) {
		plate = plate.Incomplete("the plate is bent or twisted out of its plane, which is not covered")
	}
	plate.Interaction(rulePlate, core.PlateYield(s, length, t, n, v, m, l.Plate.Yield(s), core.PartialFactor(s, l.Annex, "gamma_M0")))
	wall := l.Wall
	wall.Through, wall.Sideways = f.Through, f.Sideways
	effective := wall.Check(l.Metal.Within(s), n, v, m, f.Axial, f.Bending)
	l.CheckSection(l.Metal.Within(s), cmp.Or(f.Greater, f.Axial), f.Bending)
	s.Part("Welds of the plate to the tube")
	if effective < l.Length {
		s.Note("Only the effective width of the plate loads the welds.", en18.Clause("4.10"))
	}
	core.EnterWeld(s, l.weld, core.PartialFactor(s, l.Annex, "gamma_M2"), l.Plate, l.Metal).CheckLoadedEdge(s, l.Length, effective, n, v, m)
}

func (l *plateLayout) Describe(s sheet.Sheet, p *driver.Pass, f Forces) {
	along, across := l.Length, l.T
	if l.Across {
		along, across = across, along
	}
	side, end := l.views(core.PlatePart, along, across, l.weld.Throat)
	s.Figure(p.Caption("The plate on the tube"), core.Drawing{Views: core.Views(side, end), Notes: []sheet.Text{
		formula.Textf("%s, with two fillet welds, throat %g mm.", core.PlateLabel("Plate", 1, l.Length, l.T, l.Plate), l.weld.Throat),
		formula.Textf("On the welded edge: $N_Ed$ = %s, $V_Ed$ = %s, $M_Ed$ = %s.", core.ForceLabel(f.N), core.ForceLabel(f.V), core.MomentLabel(f.M)),
	}})
}
