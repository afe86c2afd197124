package member

import (
	"cmp"
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

var (
	eccentricTerms = formula.Terms(`
		e         | mm  | Eccentricity of the axial force
		e_leg     | mm  | Eccentricity of the connected leg
		e_add     | mm  | Further eccentricity
		DeltaM_Ed | kNm | Moment from the eccentricity
		M_tot,Ed  | kNm | Moment, with that from the eccentricity
	`, terms)
	eccentricMoment = eccentricTerms.Must("DeltaM_Ed = N_Ed * e", noRef)
	totalMoment     = eccentricTerms.Must("M_tot,Ed = M_Ed + N_Ed * e", noRef)
	bothOffsets     = eccentricTerms.Must("e = e_leg + e_add", noRef)

	symEccentricity              = eccentricTerms.Sym("e")
	symLegOffset, symTypedOffset = eccentricTerms.Sym("e_leg"), eccentricTerms.Sym("e_add")
)

// loadedThroughLeg is true for a single angle whose compression is taken to enter through one leg.
func (c *checker) loadedThroughLeg() bool {
	return c.Section.Shape == section.Angle && c.Detail.Connection.By != Concentric && !c.webAngle()
}

// offset is true if an eccentricity is given.
func (c *checker) offset() bool { return c.Detail.Ey != 0 || c.Detail.Ez != 0 }

// eccentric is true if the axial force itself bends the member.
func (c *checker) eccentric(f *demand) bool {
	if c.offset() {
		return f.tension.V+f.compression.V > 0
	}
	return f.compression.V > 0 && (c.loadedThroughLeg() || c.Detail.Connection.Offset != 0 ||
		c.losesArea(c.uniform.value) && !c.reduced.value.whole && (!c.symmetricAbout(0) || !c.symmetricAbout(1)))
}

// withEndEccentricity adds the moments of a force that does not enter at the centroid. The eccentricity of a connected
// leg, one that is given and the other moments are all taken to add, whatever their signs.
func (c *checker) withEndEccentricity(s sheet.Sheet, n sheet.Value, compressed bool, m [2]sheet.Value) [2]sheet.Value {
	if n.V == 0 || !c.offset() && (!compressed || c.Detail.Connection.Offset == 0 && !c.loadedThroughLeg()) {
		return m
	}
	var leg [2]float64
	typed, origin, source := c.aboutAxes(c.Detail.Ey, c.Detail.Ez), sheet.Derived, sheet.Text("from the bolts of its joint")
	if compressed {
		leg = c.aboutAxes(0, c.Detail.Connection.Offset)
	}
	if compressed && c.loadedThroughLeg() {
		leg, source = c.aboutAxes(c.legOffset()), "to the middle of a gusset as thick as the leg"
		if c.Detail.Connection.By == UnstatedFastening {
			origin = sheet.Assumed
			s.Note("The angle is taken to be loaded through one leg. Give connection or annex_bb if its ends are concentric or fixed.", en11.Clause("BB.1.2"))
		}
	}
	for axis := range m {
		var e sheet.Value
		switch about := s.For(c.axes[axis]); {
		case leg[axis] > 0 && typed[axis] > 0:
			ofLeg := about.Given(symLegOffset, leg[axis], origin, source, noRef)
			e = about.Step(bothOffsets, ofLeg, about.Derived(symTypedOffset, typed[axis], "as given"))
		case leg[axis] > 0:
			e = about.Given(symEccentricity, leg[axis], origin, source, noRef)
		case typed[axis] > 0:
			e = about.Derived(symEccentricity, typed[axis], "as given")
		default:
			continue
		}
		m[axis] = c.shifted(s, axis, m[axis], n, e)
	}
	return m
}

// aboutAxes gives the lever arms of a point about the axes of bending, as magnitudes.
func (c *checker) aboutAxes(y, z float64) [2]float64 {
	first, second := c.principal(z, y)
	return [2]float64{math.Abs(beyond(first, 1e-9)), math.Abs(beyond(second, 1e-9))}
}

// legOffset is the place where the force enters an angle: on the line of its bolts, or else mid-way along the leg.
func (c *checker) legOffset() (y, z float64) {
	sec, joint := c.Section, &c.Detail.Connection
	line := func(leg float64) float64 { return leg - cmp.Or(joint.Edge, leg/2) }
	if joint.ShortLeg {
		return line(sec.B) - sec.Cy, -sec.Cz - sec.T/2
	}
	return -sec.Cy - sec.T/2, line(sec.H) - sec.Cz
}

// withCentroidShift adds the moments from the shift of the centroid of a class 4 section.
func (c *checker) withCentroidShift(s sheet.Sheet, n sheet.Value, class int, m [2]sheet.Value) [2]sheet.Value {
	if n.V > 0 && c.losesArea(class) {
		for axis, e := range c.effectiveSection(s).shift {
			if e.V > 0 {
				m[axis] = c.shifted(s, axis, m[axis], n, e.As(symEccentricity))
			}
		}
	}
	return m
}

func (c *checker) shifted(s sheet.Sheet, axis int, m, n, e sheet.Value) sheet.Value {
	if s = s.For(c.axes[axis]); m.V == 0 {
		return s.Step(eccentricMoment, n, e).As(symM)
	}
	return s.Step(totalMoment, m, n, e).As(symM)
}
