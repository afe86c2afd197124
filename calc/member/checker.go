package member

import (
	"cmp"
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/ltb"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// checker applies the rules to one member, and keeps what does not depend on the combination.
type checker struct {
	*Member
	screening *checker // one that never records, for searches; it may be this one

	axes         [2]string  // the names of the axes of bending
	inertia      [2]float64 // about those axes
	elastic      [2]float64 // moduli
	strong       int        // the axis about which the member can buckle sideways
	leastN       float64    // smaller forces are round-off
	leastM       float64
	unknownSteel sheet.Text // why there is no strength

	area, fy, e, gamma0, gamma1 sheet.Value
	fu                          float64

	parts       lazy[*proportions]
	uniform     lazy[int]
	reduced     lazy[*effective]
	net         lazy[netSection]
	tensile     lazy[tensile]
	compressive lazy[sheet.Value]
	strength    lazy[sheet.Value] // epsilon
	shears      [2]lazy[shearResistance]
	moduli      [2]lazy[sheet.Value]         // effective
	modes       [2][modeCount]lazy[buckling] // on the gross and on the effective area

	lateralStiffness lazy[sideways]
	beam             span // of the screening checker only, as are the pieces
	pieces           []ltb.Piece

	checked checked
	cold    *coldChecker
	load    demand
	pulled  demand // of a tie, without its weight
	station [1]frame.Station
	columns [2]beamColumn // for the member's own moments, and for those of a longer run
}

var strengthFactor = terms.Must("epsilon = sqrt(235 MPa / f_y)", en11.Table("5.2"))

func (m *Member) newChecker(s sheet.Sheet, screening *checker) *checker {
	c := new(checker)
	c.start(s, m, cmp.Or(screening, c))
	return c
}

// start makes the checker that of a member, and enters the section and the steel.
func (c *checker) start(s sheet.Sheet, m *Member, screening *checker) {
	sec, stations, mesh, pieces := m.Section, c.load.stations[:0], c.beam.mesh, c.pieces
	*c = checker{checked: checked{key: c.checked.key, stations: c.checked.stations}}
	c.Member, c.screening = m, screening
	c.load.stations, c.beam.mesh, c.pieces = stations, mesh, pieces
	c.axes, c.inertia, c.elastic = [2]string{"y", "z"}, [2]float64{sec.Iy, sec.Iz}, [2]float64{sec.WelY, sec.WelZ}
	switch {
	case sec.Shape == section.Angle:
		c.axes, c.inertia, c.elastic = [2]string{"u", "v"}, [2]float64{sec.Iu, sec.Iv}, [2]float64{sec.WelU, sec.WelV}
	case c.partsActAlone():
		c.separateParts()
	case sec.Iz > sec.Iy:
		c.strong = 1
	}
	// A stress of a ten-thousandth of a megapascal is what an analysis leaves in a member that carries nothing.
	c.leastN = 1e-4 * sec.A
	c.leastM = c.leastN * math.Sqrt(sec.A)
	c.describeSection(s)
	c.describeSteel(s)
}

func (c *checker) describeSection(s sheet.Sheet) {
	sec := c.Section
	s.Part("Section and steel")
	if s.Recording() {
		s.Note(formula.Textf("%s: %s.", sec.Name, sec.Kind()), noRef)
		// The name of a tube or a bar says all that a drawing would.
		if sec.Shape != section.General && !sec.Hollow() && !c.solid() {
			s.Figure(formula.Plain(sec.Name), sec)
		} else if sec.Shape != section.General {
			s.Figure("", sec) // without a caption it is drawn only in a margin
		}
		s.Derived(symL, c.Length, "")
	}
	c.area = s.Derived(symA, sec.A, "")
	if s.Recording() && c.partsActAlone() {
		s.Note("The two parts are taken to act alone, since they have no battens, or fewer than divide the length in three. Give battens or batten_spacing to count on their acting as one.", en11.Clause("6.4.1(3)"))
	}
}

func (c *checker) describeSteel(s sheet.Sheet) {
	grade, product := c.Annex.Steel(c.Steel), steel.ProductOf(c.Section)
	fy, fu, err := grade.StrengthOf(c.Section)
	origin, source := sheet.Lookup, sheet.Text("")
	if s.Recording() {
		source = formula.Textf("%s, %g mm thick, %s", grade.Name, c.Section.Thickness(), grade.Source(product))
		if grade.Custom {
			origin, source = sheet.Input, formula.Plain(grade.Name)
		}
	}
	if err != nil && c.Section.Thickness() == 0 {
		for t := 150.0; err != nil && t > 0; t-- {
			fy, fu, err = grade.Strength(t, product)
		}
		origin, source = sheet.Assumed, "no thickness is given, so the least strength of the grade is taken"
	}
	if err != nil {
		c.unknownSteel = formula.Plain(err.Error())
		return
	}
	c.fy, c.fu = s.Given(symFy, fy, origin, source, noRef), fu
	if shape := c.Section.Shape; !c.Section.Hollow() && !c.solid() && shape != section.General && shape != section.Folded {
		c.epsilon(s) // several checks of an open section share it
	}
	c.e = c.constant(s, symE, grade.E)
	c.gamma0, c.gamma1 = c.Annex.Value(s, symGamma0), c.Annex.Value(s, symGamma1)
	if c.highStrength() {
		s.Note("Above S460 the rules are those of EN 1993-1-1 as EN 1993-1-12 extends them.", en112.Clause("2.1"))
	}
}

func (c *checker) constant(s sheet.Sheet, symbol *formula.Symbol, value float64) sheet.Value {
	if c.Steel.Custom {
		return s.Input(symbol, value)
	}
	return s.Lookup(symbol, value, "", en11.Clause("3.2.6(1)"))
}

func (c *checker) epsilon(s sheet.Sheet) sheet.Value {
	if !c.strength.known {
		c.strength.set(s.For("").Step(cmp.Or(c.epsilonRule, strengthFactor), c.fy))
	}
	return c.strength.value
}

func (c *checker) highStrength() bool { return c.Steel.Grade > 460 }

// apply makes every check that the forces of one combination call for.
func (c *checker) apply(s sheet.Sheet, loading *loadCase) {
	if c.unknownSteel == "" && c.Steel.Grade > 700 {
		s = s.Outside("EN 1993-1-12 covers grades up to S700 only")
	}
	f := c.read(s, loading)
	switch {
	case !f.finite:
		s.NotVerified(sectionRule, "a force in this member is not a number")
		return
	case c.unknownSteel != "":
		s.NotVerified(f.firstRule(), c.unknownSteel)
		return
	case c.TensionOnly:
		c.checkTie(s, f)
		return
	case c.Section.Shape == section.Folded:
		c.checkCold(s, f)
		return
	}
	if f.compression.V > 0 {
		c.classInCompression(s)
	}
	if f.tension.V > 0 || f.idle() {
		c.checkTension(s, f)
	}
	if f.compression.V > 0 {
		c.checkCompression(s, f)
	}
	c.checkShear(s, f)
	c.checkSection(s, f)
	if f.compression.V > 0 {
		c.checkBuckling(s, f)
	}
	c.checkBeamColumn(s, f)
	c.checkTwistedStability(s, f)
}

// needingClass gives the sheet for a check that rests on the class of the section.
func (c *checker) needingClass(s sheet.Sheet, class int) sheet.Sheet {
	switch {
	case c.Section.Shape == section.General:
		return s.Incomplete("a section given by its properties cannot be classified; name its shape and size")
	case c.Section.Shape == section.CHS && class == 4:
		return s.Incomplete("a class 4 circular hollow section needs the shell rules of EN 1993-1-6, which are not covered; the figures are for the gross section")
	}
	return s
}
