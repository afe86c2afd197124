package member

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// demand is what one combination asks of the member. Its values are the greatest magnitudes along the length.
type demand struct {
	combination int
	diagram     *frame.Diagram
	stations    []frame.Station // free of round-off, with My and Mz about the axes of bending
	around      [2]Surrounding
	finite      bool

	tension, compression, torque sheet.Value
	moment, shear                [2]sheet.Value // shear[i] goes with bending about axis i
	sagging, hogging             [2]float64
	lcr                          [2]float64 // about y and z

	shearLimit  [2]sheet.Value // the resistances, once checked
	torqueLimit sheet.Value
	stability   sheet.Value // the greatest utilisation in buckling so far
}

// noteStability keeps the utilisation of a buckling check, if it is the greatest.
func (f *demand) noteStability(u sheet.Value) {
	if u.V > f.stability.V {
		f.stability = u
	}
}

var shearAxes = [2]string{"z", "y"}

func (f *demand) bent() bool { return f.moment[0].V > 0 || f.moment[1].V > 0 }

func (f *demand) idle() bool {
	return f.tension.V+f.compression.V+f.torque.V+f.shear[0].V+f.shear[1].V == 0 && !f.bent()
}

// firstRule is the check to report when none can be made.
func (f *demand) firstRule() *sheet.Rule {
	switch {
	case f.compression.V > 0:
		return compressionRule
	case f.tension.V == 0 && f.bent():
		return sectionRule
	}
	return tensionRule
}

func beyond(x, least float64) float64 {
	if math.Abs(x) < least {
		return 0
	}
	return x
}

// principal resolves moments about y and z into moments about the axes of bending.
func (c *checker) principal(my, mz float64) (float64, float64) {
	if c.Section.Shape != section.Angle {
		return my, mz
	}
	return aboutPrincipal(c.Section, my, mz)
}

func aboutPrincipal(sec *section.Section, my, mz float64) (mu, mv float64) {
	sin, cos := math.Sincos(sec.Alpha * math.Pi / 180)
	return my*cos - mz*sin, my*sin + mz*cos
}

func (c *checker) clean(f *frame.Forces) {
	f.My, f.Mz = c.principal(f.My, f.Mz)
	f.N, f.Vy, f.Vz = beyond(f.N, c.leastN), beyond(f.Vy, c.leastN), beyond(f.Vz, c.leastN)
	f.T, f.My, f.Mz = beyond(f.T, c.leastM), beyond(f.My, c.leastM), beyond(f.Mz, c.leastM)
}

func momentOf(f *frame.Forces, axis int) float64 {
	if axis == 0 {
		return f.My
	}
	return f.Mz
}

// read finds the greatest forces of a combination, and prints those that are not zero.
func (c *checker) read(s sheet.Sheet, loading *loadCase) *demand {
	f := &c.load
	f.diagram, f.around, f.stability = &loading.diagram, [2]Surrounding{}, sheet.Value{}
	f.combination = loading.index
	f.stations = loading.diagram.Stations(f.stations[:0])
	f.sagging, f.hogging = [2]float64{}, [2]float64{}
	var tension, compression, torque, vy, vz float64
	var typed [2]float64
	if c.Shears != nil {
		typed = c.Shears(loading.index)
	}
	for i := range f.stations {
		at := &f.stations[i].Forces
		at.Vz, at.Vy = max(math.Abs(at.Vz), typed[0]), max(math.Abs(at.Vy), typed[1])
		c.clean(at)
		tension, compression, torque = max(tension, at.N), max(compression, -at.N), max(torque, math.Abs(at.T))
		vy, vz = max(vy, at.Vy), max(vz, at.Vz)
		f.sagging = [2]float64{max(f.sagging[0], at.My), max(f.sagging[1], at.Mz)}
		f.hogging = [2]float64{max(f.hogging[0], -at.My), max(f.hogging[1], -at.Mz)}
	}
	f.finite = tension+compression+torque+vy+vz+f.sagging[0]+f.sagging[1]+f.hogging[0]+f.hogging[1] < math.Inf(1)
	if c.Surroundings != nil {
		f.around = c.Surroundings(loading.index)
	}
	c.screening.load.around = f.around // it searches the stations for a sheet, and must do so with the same lengths
	f.lcr = [2]float64{c.bucklingLength(f, 0), c.bucklingLength(f, 1)}

	s.Part("Greatest forces along the member")
	f.tension, f.compression = effect(s, symNt, tension), effect(s, symN, compression)
	for axis := range 2 {
		f.moment[axis] = effect(s.For(c.axes[axis]), symM, max(f.sagging[axis], f.hogging[axis]))
	}
	f.shear = [2]sheet.Value{effect(s.For(shearAxes[0]), symV, vz), effect(s.For(shearAxes[1]), symV, vy)}
	f.torque = effect(s, symTorque, torque)
	if s.Recording() && c.Section.Shape == section.Angle && f.bent() {
		s.Note(formula.Textf("The moments are resolved about the principal axes, with u at %.1f° to y.", c.Section.Alpha), noRef)
	}
	return f
}

// effect enters a force, without a line if it is zero.
func effect(s sheet.Sheet, symbol *formula.Symbol, value float64) sheet.Value {
	if value == 0 {
		s = s.Quiet()
	}
	return s.Effect(symbol, value)
}
