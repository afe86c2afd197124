package shoe

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Side draws the sole in elevation, with its bolts and the reaction.
func (l *Shoe) Side(f Reaction) (v core.Sketch) {
	half := l.Length / 2
	v.Part(core.PlatePart, core.Box(-half, 0, half, l.T))
	v.Weld(l.Weld.Throat/2, core.XY(-half, l.T+l.leg()/4), core.XY(half, l.T+l.leg()/4))
	v.Line(core.HiddenLine, core.XY(-half, 0), core.XY(-half, -l.T), core.XY(half, -l.T), core.XY(half, 0))
	rows, _ := core.Coordinates(l.Group.Holes)
	for _, x := range rows {
		v.Bolt(&l.Group.Bolt, x, -l.T, l.T)
	}
	if f.R != 0 {
		v.Load(core.XY(0, -l.T-2*l.Group.Dims.D), core.XY(0, -1), -f.R, core.ForceLabel(math.Abs(f.R)))
	}
	return v
}

// Across is the section through the bolts, as far up as the grip of the members. Its dimensions clear a width.
func (l *Shoe) Across(width float64) core.Sketch {
	v, half := core.Sketch{Title: "Section"}, l.width/2
	v.Part(core.PlatePart, core.Box(-half, 0, half, l.T))
	foot := max(l.T, l.Stool)
	if l.Stool > 0 {
		v.Part(core.PlatePart, core.Box(-l.web/2, l.T, l.web/2, foot))
	}
	v.Part(core.PlatePart, core.Box(-l.Blade.T/2, foot, l.Blade.T/2, l.Grip))
	for _, side := range [2]float64{-1, 1} {
		v.Bolt(&l.Group.Bolt, side*l.gauge()/2, -l.T, l.T)
		face := side * l.web / 2
		v.Part(core.CutPart, []core.Point{core.XY(face, l.T), core.XY(face+side*l.leg(), l.T), core.XY(face, l.T+l.leg())})
	}
	v.Line(core.HiddenLine, core.XY(-half, 0), core.XY(-half, -l.T), core.XY(half, -l.T), core.XY(half, 0))
	v.Line(core.AxisLine, core.XY(-half/2, l.Node), core.XY(half/2, l.Node))
	v.ChainAcross(-1, max(half, width/2), []float64{0, math.Round(l.Stool), math.Round(l.Node), math.Round(l.Grip)})
	return v
}

// Plan shows the sole from above, with its holes.
func (l *Shoe) Plan(p *driver.Pass) core.Sketch {
	v, half := core.Sketch{Title: "Plan of the sole"}, l.Length/2
	v.Part(core.PlatePart, l.plan())
	v.Part(core.CutPart, core.Box(-half, -l.web/2, half, l.web/2))
	for _, side := range [2]float64{-1, 1} {
		y := side * (l.web + l.leg()) / 2
		v.Weld(l.Weld.Throat/2, core.XY(-half, y), core.XY(half, y))
	}
	l.Group.Draw(&v, p, core.XY(1, 0))
	l.Group.DimensionAlong(&v, 1, l.width/2, -half, half)
	l.Group.DimensionAcross(&v, -1, half, -l.width/2, l.width/2)
	return v
}

// Notes specify the sole to the workshop.
func (l *Shoe) Notes() []sheet.Text {
	return []sheet.Text{
		formula.Textf("Sole %g × %g × %g, %s, level, with two fillets of %g mm to the blade.",
			l.Length, l.width, l.T, l.sole.Name, l.Weld.Throat),
		l.Group.Note(),
	}
}
