package bearing

import (
	"errors"
	"iter"
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/shoe"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Stem is what a bearing needs to know of a tee chord. Its seat is a sole, with a stool in line with the stem.
type Stem struct {
	Hangs bool    // the flange is on top
	Held  bool    // something else holds the node sideways
	Grip  float64 // the height over the node at which members stiffen the stem or its gusset; zero is the top of the tee
	Plate float64 // the thickness of that gusset, or zero
}

// Shoe gives the sole that the detail would have under a gusset or a tee.
func (d *Detail) Shoe() (shoe.Detail, bool) {
	return shoe.Detail{Detail: d.Plate, Length: d.Length, Offset: d.Offset}, d.Form == Seat && d.Stub == nil
}

// faces are the levels of the underside and the top of the chord, square to its axis.
func (l *Layout) faces() (low, high float64) {
	switch sec := l.Chord; {
	case sec.Shape != section.Tee:
		return -sec.H / 2, sec.H / 2
	case l.Stem.Hangs:
		return -sec.Cz, sec.H - sec.Cz
	default:
		return sec.Cz - sec.H, sec.Cz
	}
}

func (l *Layout) layOutStool() (err error) {
	sole, has := l.Shoe()
	if !has {
		return errors.New("a tee stands on a sole and a stool; remove form and stub")
	}
	blade := shoe.Blade{Noun: "the stem of the chord", Metal: l.chord, T: l.Chord.Tw}
	if l.Stem.Plate > 0 && l.Stem.Plate < blade.T {
		blade.Noun, blade.T = "the gusset", l.Stem.Plate
	}
	if l.stool, err = sole.UnderStem(blade, l.Chord.H, l.set); err != nil {
		return err
	}
	low, _ := l.faces()
	slope := core.Heading(math.Abs(l.Slope))
	l.height = l.Plate.T + core.RoundUp((l.stool.Length/2*slope.Y-low)/slope.X+l.stool.Headroom())
	l.stool.Stool, l.stool.Held = l.height+low/slope.X, l.Stem.Held
	l.raiseStool()
	return nil
}

// raiseStool gives the shoe the heights that depend on its offset.
func (l *Layout) raiseStool() {
	if l.stool == nil {
		return
	}
	_, high := l.faces()
	top := l.height + high/core.Heading(l.Slope).X
	l.stool.Node, l.stool.Grip, l.stool.Top = l.height, top, top
	switch {
	case l.Stem.Hangs: // the flange is stiff, and what holds the node holds it
		l.stool.Node = top
	case l.Stem.Grip > 0:
		l.stool.Grip = max(l.height, l.Stem.Grip-l.hinge().Y)
	}
}

// stoolOutline is in the axes of the shoe.
func (l *Layout) stoolOutline() []core.Point {
	half, t, slope := l.stool.Length/2, l.Plate.T, core.Heading(l.Slope)
	rise := half * slope.Y / slope.X
	return []core.Point{core.XY(-half, t), core.XY(half, t), core.XY(half, l.stool.Stool+rise), core.XY(-half, l.stool.Stool-rise)}
}

func (l *Layout) billStool() core.Bill {
	bill := l.stool.Bill()
	bill.Plates = append(bill.Plates, core.BillPlate("Stool", 1, l.stool.Sole(), l.Plate.T, l.stoolOutline()))
	bill.Welds[0].Length *= 2
	return bill
}

func (l *Layout) describeStool(s sheet.Sheet, p *driver.Pass, f Forces) {
	hinge, half := l.hinge(), l.stool.Length/2
	side := core.Sketch{Title: "Elevation"}
	side.Part(core.PlatePart, core.Moved(l.stoolOutline(), hinge.Plus))
	l.drawChord(&side, hinge.X-half-core.Clearance)
	side.Add(l.stool.Side(f.reaction()).Transformed(hinge.Plus))
	side.Line(core.AxisLine, hinge, core.XY(hinge.X, 0.7*l.Chord.H))
	l.drawOffset(&side, 0.7*l.Chord.H)
	across, plan := l.stool.Across(l.Chord.B), l.stool.Plan(p).Transformed(hinge.Plus)
	flange, joined := l.stool.Stool, formula.Textf("to the flange by two fillets of %g mm", l.stool.Weld.Throat)
	if plan.Under = true; l.Stem.Hangs {
		flange, joined = l.stool.Grip-l.Chord.Tf, "to the edge of the stem by a full-penetration butt weld"
	}
	across.Part(core.CutPart, core.Box(-l.Chord.B/2, flange, l.Chord.B/2, flange+l.Chord.Tf))
	notes := append(l.stool.Notes(),
		formula.Textf("Stool %g thick, %s, in line with the stem, welded %s.", l.Plate.T, l.stool.Sole().Name, joined),
		formula.Textf("The chord runs on for at least %g mm beyond the node.", l.offset+half+core.Clearance))
	s.Figure(p.Caption("The bearing"), core.Drawing{Views: core.Views(side, across.Transformed(hinge.Plus), plan), Notes: notes})
	l.stool.Pressure(s, l.greatest)
}

func (l *Layout) stoolChanges() (all []iter.Seq[driver.Change[Forces]]) {
	typed, _ := l.Shoe()
	for _, series := range l.stool.Series(typed) {
		all = append(all, driver.Trials(series, func(change shoe.Alteration) (string, driver.Joint[Forces], error) {
			changed := l.Joint
			changed.Plate, changed.Length = change.Detail.Detail, change.Length
			trial, err := l.inPlace(changed)
			return change.What, trial, err
		}))
	}
	return all
}
