package tubeend

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// PinJoint is a pin with its plates.
type PinJoint struct {
	Pin
	Inner, Outer Lug
	Gap          float64 // on each side of the inner plate
}

// Lug is a plate round a pin. A distance of zero makes it as strong as its bearing.
type Lug struct {
	T         float64
	Steel     *steel.Steel
	End, Side float64 // from the edge of the hole: a and c of Table 3.9
}

var lugsBeyond = gap.Declare(gap.Kind{
	Name: "joint-plates", Text: "Of a pin: its plates away from the hole, and what holds them.",
	Remedy: "Declare a gusset whose member ends in a pin.",
})

type pinLayout struct {
	pinned
	lugs  [2]lug
	typed PinJoint
}

// PinForces are those in the plane of the plates, and those that leave it.
type PinForces struct {
	core.PlaneForces
	Along, Bending float64 // along the pin, and the moments that bend and twist the plates
}

// LayOut checks that the joint can be built.
func (j *PinJoint) LayOut(set *annex.Set) (driver.Joint[PinForces], error) {
	return j.layOutPlates(set)
}

func (j *PinJoint) layOutPlates(set *annex.Set) (*pinLayout, error) {
	pin, err := j.layOut(j.Gap, set)
	if err != nil {
		return nil, err
	}
	l := &pinLayout{pinned: pin, typed: *j}
	for i, typed := range [2]Lug{j.Inner, j.Outer} {
		plate := &l.lugs[i]
		if plate.Metal, err = core.PlateMetal(set, typed.Steel, typed.T); err != nil {
			return nil, err
		}
		plate.t, plate.count = typed.T, i+1
		if plate.end, plate.side = pin.usual(); typed.End > 0 {
			plate.end = typed.End + pin.Hole/2
		}
		if typed.Side > 0 {
			plate.side = typed.Side + pin.Hole/2
		}
	}
	return l, nil
}

func (l *pinLayout) Title() sheet.Text { return formula.Textf("Pin, %g mm", l.D) }
func (l *pinLayout) Gaps() []gap.Gap   { return []gap.Gap{lugsBeyond.At()} }

// bill lists some pins, with their plates as far as they are drawn.
func (l *pinLayout) bill(count int) (bill core.Bill) {
	length := l.lugs[0].t + 2*(l.lugs[1].t+l.gap) + l.D
	bill.Plates = []core.PlateItem{core.BillPlate("Pin", count, l.metal, length, core.Ring(core.Point{}, l.D))}
	for _, plate := range l.lugs {
		outline := core.Box(-plate.end, -plate.side, l.reach(), plate.side)
		bill.Plates = append(bill.Plates, core.BillPlate("Lug", count*plate.count, plate.Metal, plate.t, outline))
	}
	return bill
}

func (l *pinLayout) reach() float64 { return max(l.lugs[0].end, l.lugs[1].end) + 60 }

func (l *pinLayout) Rules(s sheet.Sheet, p *driver.Pass, f PinForces) {
	if p.Service && !l.Replaceable {
		return
	}
	s.Part("Force on the pin")
	inner := &l.lugs[0]
	switch stray := f.Bending + math.Abs(f.Along)*inner.end; {
	case p.Service:
	case f.M != 0:
		s.Require(rulePinTurns, false, "a pin cannot carry a moment; give the member pinned ends, or release the support")
	case !(stray <= 0.05*2*inner.side*inner.t*inner.t/4*inner.Fy):
		s.NotVerified(rulePinTurns, "the plates are bent or twisted out of their plane, which is not covered")
	}
	l.check(s, p, "", s.Effect(core.SymN, f.N), s.Effect(core.SymV, f.V), l.lugs)
}

func (l *pinLayout) Describe(s sheet.Sheet, p *driver.Pass, f PinForces) {
	inner, outer := l.lugs[0], l.lugs[1]
	reach, top := l.reach(), max(inner.side, outer.side)
	side := core.Sketch{Title: "Elevation"}
	side.Part(core.PlatePart, core.BrokenBox(-reach, -inner.side, inner.end, inner.side, true, false))
	side.Part(core.MemberPart, core.BrokenBox(-outer.end, -outer.side, reach, outer.side, false, true))
	side.Line(core.HiddenLine, core.Box(-outer.end, -inner.side, inner.end, inner.side)...)
	side.Holes = []core.Hole{{Diameter: l.Hole}}
	side.ChainAlong(1, top, []float64{-outer.end, 0, inner.end})
	side.ChainAcross(1, -reach, []float64{-inner.side, 0, inner.side})
	side.ChainAcross(-1, reach, []float64{-outer.side, outer.side})
	side.Load(core.XY(reach+40, 0), core.XY(1, 0), f.N, core.ForceLabel(math.Copysign(math.Hypot(f.N, f.V), f.N)))

	plan := core.Sketch{Title: "Plan", Under: true}
	near, out := inner.t/2+l.gap, inner.t/2+l.gap+outer.t
	plan.Part(core.PlatePart, core.Box(-reach, -inner.t/2, inner.end, inner.t/2))
	plan.Part(core.MemberPart, core.Box(-outer.end, near, reach, out))
	plan.Part(core.MemberPart, core.Box(-outer.end, -out, reach, -near))
	plan.Part(core.CutPart, core.Box(-l.D/2, -out-l.D/2, l.D/2, out+l.D/2))
	plan.ChainAcross(-1, reach, []float64{-out, -near, near, out})
	s.Figure(p.Caption("The pin and its plates"), core.Drawing{Views: core.Views(side, plan), Notes: []sheet.Text{
		l.note(), formula.Textf("Inner plate %g mm, %s. Outer plates %g mm, %s.", inner.t, inner.Name, outer.t, outer.Name),
	}})
}
