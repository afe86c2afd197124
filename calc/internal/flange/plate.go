// Package flange verifies a plate that closes the end of a tube, and is bolted round the outside: to its twin in a
// splice, or to a support. An RHS is checked as a T-stub, and a CHS by the method of Igarashi that CIDECT gives.
package flange

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// Detail is what an engineer chooses of a flange.
type Detail struct {
	Bolts   core.Bolts
	Count   int    // of the bolts round a CHS
	PerSide [2]int // of the bolts along each side of an RHS: those of its depth h, and those of its width b
	T       float64
	Steel   *steel.Steel
	E1, E2  float64   // from the tube to the bolts, and from the bolts to the edge; zero is as near as is practical
	Weld    core.Weld // a throat of zero is one that develops the wall
}

// Plate is a flange set out. It is seen along the tube, with x along the section's y.
type Plate struct {
	Detail
	Section *section.Section
	Tube    core.Metal
	Group   *core.Group
	Outline []core.Point
	Seat    bool // it lies under the tube, and is welded only along the two sides that have bolts

	around *section.Section // the tube that the bolts are set round, which is larger at a change of size
	share  float64          // the length of wall that each bolt serves
	corner float64          // from the last bolt of a row to the side of the plate; zero for a ring
}

// LayOut sets the bolts round one tube, for a plate that is welded to another within it, or to the same.
func (d Detail) LayOut(around, sec *section.Section, grade *steel.Steel, set *annex.Set) (l *Plate, err error) {
	if !sec.Hollow() {
		return nil, fmt.Errorf("end plates splice a hollow section, and %s is not one; for an I section, use a splice with cover plates", sec.Name)
	}
	l = &Plate{Detail: d, Section: sec, around: around}
	ply := &core.Ply{Noun: "the end plate", T: d.T, Count: 1, Sense: 1}
	if l.Tube, err = core.SectionMetal(set, grade, sec); err != nil {
		return nil, err
	}
	if ply.Metal, err = core.PlateMetal(set, d.Steel, d.T); err != nil {
		return nil, err
	}
	if err = l.derive(set, ply.Metal); err != nil {
		return nil, err
	}
	setOut := l.rows
	if sec.Shape == section.CHS {
		setOut = l.ring
	}
	holes, err := setOut()
	if err = errors.Join(err, core.ValidateWeld(l.Weld)); err != nil {
		return nil, err
	}
	if l.Group, err = core.NewGroup(d.Bolts, holes, set); err != nil {
		return nil, err
	}
	if least := math.Sqrt2*l.Weld.Throat + l.Group.Dims.Corners/2; l.E1 < least {
		return nil, fmt.Errorf("the nuts foul the weld round %s; set the bolts at least %g mm from the tube", around.Name, math.Ceil(least))
	}
	if d.Bolts.ShearPlanes > 1 {
		return nil, errors.New("the bolts of end plates have one shear plane; leave shear_planes out")
	}
	l.Group.Planes, l.Group.Irregular, l.Group.Butts = 1, true, true
	ply.Edges = l.edges(holes)
	return l, l.Group.Through(ply)
}

// derive fills in the weld and the distances that were left out.
func (l *Plate) derive(set *annex.Set, plate core.Metal) error {
	bolt, err := core.LookUpBolt(l.Bolts)
	if err != nil {
		return err
	}
	if l.Weld.Throat == 0 {
		l.Weld = core.Chosen(l.Weld, FullThroat(set, l.Section.T, l.Tube, plate))
	}
	l.E1 = cmp.Or(l.E1, core.RoundUp(math.Sqrt2*l.Weld.Throat+bolt.SpannerRoom()/2))
	l.E2 = cmp.Or(l.E2, max(l.E1, core.RoundUp(1.5*bolt.D0)))
	return nil
}

// edges are the free edges of the plate; those of a round one are as each bolt sees them.
func (l *Plate) edges(holes []core.Point) (edges []core.Segment) {
	if l.round() {
		for _, hole := range holes {
			at := hole.Unit().Times(hole.Length() + l.E2)
			edges = append(edges, core.Segment{From: at.Minus(at.Left()), To: at.Plus(at.Left())})
		}
		return edges
	}
	for i := range l.Outline {
		edges = append(edges, core.SideOf(l.Outline, i))
	}
	return edges
}

func (l *Plate) round() bool { return l.Section.Shape == section.CHS }

func (l *Plate) ring() (holes []core.Point, err error) {
	if l.Count < 4 || l.Count > core.MostBolts || l.PerSide != [2]int{} {
		return nil, fmt.Errorf("the bolts of %s stand in a ring; give their count, from 4 to %d, and not per_side", l.Section.Name, core.MostBolts)
	}
	for i := range l.Count {
		holes = append(holes, core.Heading(90+360*(float64(i)+0.5)/float64(l.Count)).Times(l.around.D/2+l.E1))
	}
	l.Outline = core.Ring(core.Point{}, l.around.D+2*(l.E1+l.E2))
	l.share = math.Pi * (l.Section.D - 2*l.Section.T) / float64(l.Count)
	return holes, nil
}

// rows spaces the bolts evenly along the sides of the tube.
func (l *Plate) rows() (holes []core.Point, err error) {
	deep, wide := l.PerSide[0], l.PerSide[1]
	if l.Count != 0 || min(deep, wide) < 0 || deep+wide < 1 || max(deep, wide) > core.MostBolts/4 {
		return nil, fmt.Errorf("the bolts of %s stand along its sides; give per_side, such as [2, 2] or [3, 0], and not count", l.Section.Name)
	}
	sides, walls := [2]float64{l.around.H, l.around.B}, [2]float64{l.Section.H, l.Section.B}
	var half [2]float64 // of the plate, along each side
	for k, side := range sides {
		if half[k] = side/2 + l.E2; l.PerSide[1-k] > 0 {
			half[k] += l.E1
		}
	}
	l.share, l.corner = math.Inf(1), math.Inf(1)
	for k, side := range sides {
		count := float64(l.PerSide[k])
		for i := range l.PerSide[k] {
			along, out := (float64(i)+0.5)*side/count-side/2, sides[1-k]/2+l.E1
			pair := [2][]core.Point{{core.XY(-out, along), core.XY(out, along)}, {core.XY(along, -out), core.XY(along, out)}}
			holes = append(holes, pair[k]...)
			l.share, l.corner = min(l.share, walls[k]/count), min(l.corner, half[k]-side/2+side/count/2)
		}
	}
	l.Outline = core.Box(-half[1], -half[0], half[1], half[0])
	return holes, nil
}

// step is how far the tube stands within the one that the bolts are set round.
func (l *Plate) step() float64 { return max(l.around.H-l.Section.H, l.around.B-l.Section.B) / 2 }

// Metal is that of the plate.
func (l *Plate) Metal() core.Metal { return l.Group.Plies[0].Metal }

// weldLength is that of the weld to the tube.
func (l *Plate) weldLength() float64 {
	if l.Seat {
		return 2 * l.Section.H
	}
	return l.Section.Perimeter
}

// AddTo bills the plate and its weld.
func (l *Plate) AddTo(bill *core.Bill, name string) {
	bill.Welds = append(bill.Welds, core.WeldItem{Throat: l.Weld.Throat, Length: l.weldLength()})
	if n := len(bill.Plates); n > 0 && bill.Plates[n-1].Name == name {
		bill.Plates[n-1].Count++
		return
	}
	bill.Plates = append(bill.Plates, core.BillPlate(name, 1, l.Metal(), l.T, l.Outline))
}

// Solids gives the plates between two levels of z, their bolts, and the room to turn those.
func (l *Plate) Solids(near, far float64) []core.Solid {
	plate := core.Prism("the plates", l.Outline, near, far)
	if l.round() {
		plate = core.Disc("the plates", core.Point{}, l.around.D+2*(l.E1+l.E2), near, far)
	}
	solids := append(make([]core.Solid, 0, 2+4*len(l.Group.Holes)), plate)
	for _, hole := range l.Group.Holes {
		solids = l.Group.AddSolids(solids, "the bolts", hole, near, far)
	}
	return solids
}
