// Package mitre verifies two tubes that are welded end to end: at an apex, a knee, a slight crank or a change of size.
//
// With a division plate between them the rule is that of EN 1993-1-8 Table 7.16. Without one, only a slight crank is
// verified, by a lower bound of plastic theory.
package mitre

import (
	"cmp"
	"fmt"
	"iter"
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// Tube is one of the two members.
type Tube struct {
	Name    string // may be empty
	Section *section.Section
	Steel   *steel.Steel
}

// Joint is two tubes whose axes meet.
type Joint struct {
	Tubes [2]Tube
	Crank float64  // by which they miss a straight line: 90 at a square knee
	Flat  bool     // the shorter sides of RHS lie in the plane of the crank
	Plate *float64 // thickness of the division plate; zero is none, and nil is what the rules need
}

// End is the forces in one tube at the joint. Only N has a sign.
type End struct{ N, Shear, InPlane, OutOfPlane, Torsion float64 }

// Forces are those of both tubes.
type Forces [2]End

// Limits on the crank, in degrees.
const (
	Slight   = 5.0   // up to this, no plate is provided unless it is asked for
	unplated = 10.0  // up to this, the walls may be shown to carry the kink
	sharpest = 120.0 // beyond this the tubes meet as a heel
)

const leastPlate = 10 // mm, Table 7.16

// Layout is a joint set out.
type Layout struct {
	Joint
	T float64 // of the plate; zero if there is none

	set     *annex.Set
	metals  [2]core.Metal
	plate   core.Metal
	smaller int // the tube that stands within the other, or -1 if they have one outside size
}

// LayOut derives the plate. Its error says why no rule covers the joint.
func (j Joint) LayOut(set *annex.Set) (l *Layout, err error) {
	l = &Layout{Joint: j, set: set}
	a, b := j.Tubes[0].Section, j.Tubes[1].Section
	if l.smaller, err = Smaller(a, b); err != nil {
		return nil, err
	}
	if !(j.Crank >= 0 && j.Crank <= sharpest) {
		return nil, fmt.Errorf("the tubes are %.4g degrees apart, and a mitre needs from 60 to 180; use a gusset", 180-j.Crank)
	}
	for i, tube := range j.Tubes {
		if l.metals[i], err = core.SectionMetal(set, tube.Steel, tube.Section); err != nil {
			return nil, err
		}
	}
	grade := j.Tubes[0].Steel
	if j.Tubes[1].Steel.Grade > grade.Grade {
		grade = j.Tubes[1].Steel
	}
	switch {
	case j.Plate != nil:
		l.T = *j.Plate
	case j.Crank > Slight || l.smaller >= 0:
		l.T = l.derivedPlate(grade)
	}
	switch {
	case l.T == 0 && l.smaller >= 0:
		return nil, fmt.Errorf("%s and %s differ in size, and need a plate between them; leave division_plate out", a.Name, b.Name)
	case l.T > 0:
		l.plate, err = core.PlateMetal(set, grade, l.T)
	}
	return l, err
}

// Smaller tells which of two tubes stands within the other, or gives -1 if they have one outside size.
func Smaller(a, b *section.Section) (int, error) {
	switch {
	case !a.Hollow() || a.Shape != b.Shape:
		return 0, fmt.Errorf("%s and %s are not two CHS or two RHS, so no rule joins them end to end; give them one shape", a.Name, b.Name)
	case a.H == b.H && a.B == b.B:
		return -1, nil
	case a.H <= b.H && a.B <= b.B:
		return 0, nil
	case b.H <= a.H && b.B <= a.B:
		return 1, nil
	}
	return 0, fmt.Errorf("the walls of %s and %s cross each other; let one stand within the other", a.Name, b.Name)
}

// derivedPlate meets the rules whatever the forces are. At a change of size it develops the smaller tube.
func (l *Layout) derivedPlate(grade *steel.Steel) float64 {
	need := max(leastPlate, 2*l.Tubes[0].Section.T, 2*l.Tubes[1].Section.T)
	for _, t := range core.Stock {
		if t < need {
			continue
		}
		plate, err := core.PlateMetal(l.set, grade, t)
		if l.smaller < 0 || err != nil {
			return t
		}
		wall := l.Tubes[l.smaller].Section.T * l.metals[l.smaller].Fy
		if t*t*plate.Fy/4 >= wall*Step(l.Tubes[0].Section, l.Tubes[1].Section) {
			return t
		}
	}
	return max(need, core.Stock[len(core.Stock)-1])
}

// sides gives the depth of a tube in the plane of the crank, and its width across it.
func (l *Layout) sides(i int) (depth, width float64) {
	sec := l.Tubes[i].Section
	if l.Flat {
		return sec.B, sec.H
	}
	return sec.H, sec.B
}

func (l *Layout) larger() int {
	if l.smaller == 0 {
		return 1
	}
	return 0
}

// cutDepth is the depth of the larger tube, along its cut.
func (l *Layout) cutDepth() float64 {
	depth, _ := l.sides(l.larger())
	return depth / core.Heading(l.Crank/2).X
}

// outline is that of the plate, which is cut to the larger tube.
func (l *Layout) outline() []core.Point {
	_, width := l.sides(l.larger())
	if l.Tubes[0].Section.Shape == section.CHS {
		return core.Moved(core.Ring(core.Point{}, 1), func(p core.Point) core.Point { return core.XY(p.X*width, p.Y*l.cutDepth()) })
	}
	return core.Box(-width/2, -l.cutDepth()/2, width/2, l.cutDepth()/2)
}

// Needs says what the fabricator must provide, to end a title.
func (l *Layout) Needs() sheet.Text {
	if l.T == 0 {
		return "butt welded"
	}
	return formula.Textf("with a %g mm division plate", l.T)
}

// Title says what kind of joint it is.
func (l *Layout) Title() sheet.Text {
	kind, a, b := "Mitre", l.Tubes[0].Section.Name, l.Tubes[1].Section.Name
	if l.Crank < 0.05 {
		kind = "Change"
	}
	if a != b {
		a += " to " + b
	}
	return formula.Textf("%s of %s, %s", kind, a, l.Needs())
}

// Instruction specifies the plate and the welds.
func (l *Layout) Instruction() sheet.Text {
	if l.T == 0 {
		return "Join the tubes by a full-penetration butt weld, on a backing."
	}
	_, width := l.sides(l.larger())
	return formula.Textf("Division plate %.0f × %.0f × %g, %s, free of laminations, cut flush with the tube. "+
		"Join each tube to it by a full-penetration weld.", math.Ceil(l.cutDepth()), math.Ceil(width), l.T, l.plate.Name)
}

// Bill lists the plate, and each butt weld as a fillet with the throat of its wall.
func (l *Layout) Bill() (bill core.Bill) {
	stretch := (1 + 1/core.Heading(l.Crank/2).X) / 2
	for _, tube := range l.Tubes {
		bill.Welds = append(bill.Welds, core.WeldItem{Throat: math.Ceil(tube.Section.T), Length: stretch * tube.Section.Perimeter})
	}
	if l.T == 0 {
		return core.Bill{Welds: bill.Welds[:1], Butts: bill.Welds[:1]}
	}
	bill.Butts = bill.Welds
	bill.Plates = []core.PlateItem{core.BillPlate("Division plate", 1, l.plate, l.T, l.outline())}
	return bill
}

// Changes tries a plate, or a thicker one.
func (l *Layout) Changes() []iter.Seq[driver.Change[Forces]] {
	return []iter.Seq[driver.Change[Forces]]{func(yield func(driver.Change[Forces]) bool) {
		for _, t := range core.Stock {
			changed := l.Joint
			changed.Plate = &t
			trial, err := changed.LayOut(l.set)
			if t > l.T && err == nil && !yield(driver.Change[Forces]{What: fmt.Sprintf("division_plate: %g", t), Joint: trial}) {
				return
			}
		}
	}}
}

func (l *Layout) label(i int) string { return cmp.Or(l.Tubes[i].Name, "Tube "+core.Numeral(i+1)) }
