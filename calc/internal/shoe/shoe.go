// Package shoe verifies the bearing of a truss of open sections: a level sole plate, bolted down on both sides of an
// upright blade. The blade is the gusset of the node, carried down, or a stool under the stem of a tee.
//
// Its axes start at the hinge, which is the middle of the underside of the sole: x runs into the span, and y upwards.
package shoe

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/internal/flange"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// Detail is what an engineer chooses of a shoe.
type Detail struct {
	flange.Detail          // of the sole; its Count is that of all the bolts, and may be zero
	Length        float64  // of the sole along the truss; zero is what its bolts need
	Offset        *float64 // from the node outwards to the hinge
}

// Blade is the upright plate between the sole and the members.
type Blade struct {
	Noun string // "the gusset"
	core.Metal
	T float64
}

// Shoe is a sole that is set out. Its owner gives it its heights, once the sole has its place.
type Shoe struct {
	Detail
	Blade Blade
	Group *core.Group

	Node  float64 // the height of the node
	Grip  float64 // the height at which members stiffen the blade
	Top   float64 // the height to which the blade stands over the middle of the sole
	Stool float64 // the height to which a plate as thick as the sole stands in for the blade
	Lap   float64 // from the middle of the blade to that of a member that lies on one side of it
	Held  bool    // something else holds the node sideways

	set          *annex.Set
	sole         core.Metal
	web          float64 // the thickness of what is welded to the sole
	width, pitch float64
}

// UnderGusset sets out the sole that is welded to a gusset.
func (d Detail) UnderGusset(gusset Blade, set *annex.Set) (*Shoe, error) {
	return d.layOut(gusset, gusset.T, 0, set)
}

// UnderStem sets out a sole and its stool, no shorter than a length unless one was given.
func (d Detail) UnderStem(stem Blade, length float64, set *annex.Set) (*Shoe, error) {
	l, err := d.layOut(stem, d.T, length, set)
	if err == nil && l.sole.Fy < stem.Fy {
		l.Blade.Metal = l.sole
	}
	return l, err
}

func (d Detail) layOut(blade Blade, web, shortest float64, set *annex.Set) (l *Shoe, err error) {
	l = &Shoe{Detail: d, Blade: blade, set: set, web: web}
	bolt, err := core.LookUpBolt(d.Bolts)
	if err != nil {
		return nil, err
	}
	if l.sole, err = core.PlateMetal(set, d.Steel, d.T); err != nil {
		return nil, err
	}
	switch l.Count = cmp.Or(d.Count, 4); {
	case l.Count%2 != 0 || l.Count > 12:
		return nil, fmt.Errorf("the bolts stand on both sides of %s, so there cannot be %d; give an even count, up to 12", blade.Noun, l.Count)
	case d.Bolts.ShearPlanes > 1:
		return nil, errors.New("the bolts of a sole have one shear plane; leave shear_planes out")
	}
	if l.Weld.Throat == 0 { // two fillets develop the blade
		l.Weld = core.Chosen(l.Weld, flange.FullThroat(set, blade.T/2, blade.Metal, l.sole))
	}
	if err = core.ValidateWeld(l.Weld); err != nil {
		return nil, err
	}
	clear := max(l.leg()+bolt.Dims.Corners/2, bolt.SpannerRoom()/2)
	if l.E1 = cmp.Or(d.E1, core.RoundUp(l.leg()+bolt.SpannerRoom()/2)); l.E1 < clear {
		return nil, fmt.Errorf("the nuts foul %s or its weld; give e1 of %g mm or more", blade.Noun, math.Ceil(clear))
	}
	l.E2 = cmp.Or(d.E2, core.RoundUp(1.5*bolt.D0))
	rows := float64(l.Count / 2)
	l.Length = cmp.Or(d.Length, max(core.RoundUp(shortest), (rows-1)*core.RoundUp(3*bolt.D0)+2*l.E2))
	if least := (rows-1)*math.Ceil(bolt.SpannerRoom()) + 2*l.E2; l.Length < least {
		return nil, fmt.Errorf("the sole is too short for its %d bolts; give a length of %g mm or more, or leave it out", l.Count, least)
	}
	if rows > 1 {
		l.pitch = (l.Length - 2*l.E2) / (rows - 1)
	}
	l.width = l.gauge() + 2*l.E2
	return l, l.drill()
}

func (l *Shoe) leg() float64 { return math.Sqrt2 * l.Weld.Throat }

// gauge is the distance between the two lines of bolts.
func (l *Shoe) gauge() float64 { return l.web + 2*l.E1 }

// meanReach is the mean distance of the bolts from the middle of the sole, along the truss.
func (l *Shoe) meanReach() (mean float64) {
	for _, hole := range l.Group.Holes {
		mean += math.Abs(hole.X) / float64(l.Count)
	}
	return mean
}

// plan is the outline of the sole, with x along the truss.
func (l *Shoe) plan() []core.Point { return core.Box(-l.Length/2, -l.width/2, l.Length/2, l.width/2) }

func (l *Shoe) drill() (err error) {
	var holes []core.Point
	for row := range l.Count / 2 {
		x := (float64(row) - float64(l.Count/2-1)/2) * l.pitch
		holes = append(holes, core.XY(x, -l.gauge()/2), core.XY(x, l.gauge()/2))
	}
	if l.Group, err = core.NewGroup(l.Bolts, holes, l.set); err != nil {
		return err
	}
	l.Group.Planes, l.Group.Butts = 1, true
	ply := &core.Ply{Noun: "the sole", Metal: l.sole, T: l.T, Count: 1, Sense: 1}
	for i := range l.plan() {
		ply.Edges = append(ply.Edges, core.SideOf(l.plan(), i))
	}
	return l.Group.Through(ply)
}

// Headroom is the height that the nuts need over the sole, to be put on and turned.
func (l *Shoe) Headroom() float64 { return 2.5 * l.Group.Dims.D }

// Solids gives the sole with the head of what it stands on, and the bolts.
func (l *Shoe) Solids() []core.Solid {
	const support = 200 // mm of the column or wall that must be clear too
	solids := []core.Solid{core.Prism("the sole", l.plan(), -support, l.T)}
	for _, hole := range l.Group.Holes {
		solids = l.Group.AddSolids(solids, "the sole", hole, 0, l.T)
	}
	return core.Place(solids, model.Axes{X: model.Vec{1, 0, 0}, Y: model.Vec{0, 0, -1}, Z: model.Vec{0, 1, 0}}, model.Vec{})
}

// Bill lists the sole, its welds and its bolts. The ply of the support is taken to be as thick as the sole.
func (l *Shoe) Bill() core.Bill {
	return core.Bill{
		Plates: []core.PlateItem{core.BillPlate("Sole plate", 1, l.sole, l.T, l.plan())},
		Welds:  []core.WeldItem{{Throat: l.Weld.Throat, Length: 2 * l.Length}},
		Bolts:  []core.BoltItem{l.Group.Item(l.Count, 2*l.T)},
	}
}

// Sole is the steel of the sole, and of any stool.
func (l *Shoe) Sole() core.Metal { return l.sole }

// Support is what every bearing leaves to the designer of the structure below.
var Support = gap.Declare(gap.Kind{
	Name: "support-column", Beyond: true,
	Text: "The cap plate, column or wall that a bearing is bolted to, with its own share of the bolts' bearing and pull.",
})

// Alteration is a shoe with one thing changed.
type Alteration struct {
	What string
	Detail
}

// Series lists what an engineer would try in place of the detail that was typed, from the least change to the greatest.
func (l *Shoe) Series(typed Detail) (all [][]Alteration) {
	typed.Count = l.Count
	var longer []Alteration
	for changed, more := typed, 1.0; more <= 8; more++ {
		changed.Length = 50 * (math.Floor(l.Length/50) + more)
		longer = append(longer, Alteration{fmt.Sprintf("a length of %g mm", changed.Length), changed})
	}
	all = append(all, longer)
	for _, series := range typed.Series(l.Weld.Throat) {
		var changes []Alteration
		for _, change := range series {
			if change.T == typed.T || change.Bolts.Size == typed.Bolts.Size { // one thing at a time
				changes = append(changes, Alteration{change.What, Detail{change.Detail, typed.Length, typed.Offset}})
			}
		}
		all = append(all, changes)
	}
	return all
}
