package joint

import (
	"cmp"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Verify checks the joint under the forces of each combination, and writes its sheet.
func (h *Hollow) Verify(subject string, set *annex.Set, combinations []string, forces []HollowForces) *sheet.Calculation {
	return h.calculate(sheet.Verify, subject, set, combinations, forces)
}

// Screen is Verify without the sheet.
func (h *Hollow) Screen(subject string, set *annex.Set, combinations []string, forces []HollowForces) *sheet.Calculation {
	return h.calculate(sheet.Screen, subject, set, combinations, forces)
}

func (h *Hollow) calculate(run Runner, subject string, set *annex.Set, combinations []string, forces []HollowForces) *sheet.Calculation {
	j, err := h.LayOut(set)
	if err != nil {
		j = uncovered[HollowForces]{err}
	}
	cases := make([]driver.Case[HollowForces], len(combinations))
	for i, name := range combinations {
		cases[i] = driver.Case[HollowForces]{Name: name, Forces: forces[i]}
	}
	c, _ := driver.Calculate(run, subject, j, cases)
	return c
}

// LayOut sets the joint out, so that another kind of joint may take it in. Its error says why no rule covers it.
func (h *Hollow) LayOut(set *annex.Set) (driver.Joint[HollowForces], error) {
	l, err := h.layOut(set)
	if err != nil {
		return nil, err
	}
	return &hollowRules{hollowLayout: l}, nil
}

var hollowScope = &sheet.Rule{Name: "validity", Title: "Range of validity", Ref: hollowClause("7.1")}

// uncovered is a welded joint that no rule covers.
type uncovered[F any] struct{ why error }

func (uncovered[F]) Title() sheet.Text                     { return "Welded joint" }
func (uncovered[F]) Describe(sheet.Sheet, *driver.Pass, F) {}

func (u uncovered[F]) Rules(s sheet.Sheet, _ *driver.Pass, _ F) {
	s.Part("Range of validity")
	s.NotVerified(hollowScope, formula.Plain(u.why.Error()))
}

// hollowRules is a joint with what its combinations share.
type hollowRules struct {
	*hollowLayout
	cases      []driver.Case[HollowForces]
	service    hollowService
	invalid    sheet.Text
	incomplete sheet.Text
}

// Under finds the limits of validity for the worst of all the cases.
func (j *hollowRules) Under(cases []driver.Case[HollowForces]) driver.Joint[HollowForces] {
	return j.under(cases)
}

func (l *hollowLayout) under(cases []driver.Case[HollowForces]) *hollowRules {
	all := make([]HollowForces, len(cases))
	for i := range cases {
		all[i] = l.imagine(cases[i].Forces)
	}
	j := &hollowRules{hollowLayout: l, cases: cases, service: l.service(all)}
	j.invalid = l.outside(j.service)
	for k := range l.faces {
		if f := &l.faces[k]; !f.centred() && !l.modelled && !l.gusset && !f.holdsEccentricity(all) {
			j.incomplete = formula.Textf("the eccentricity of %.1f mm is outside the limits of 5.1.5(5), %.1f to %.1f mm, so its moment must be "+
				"shared among the members, and the moments given do not add up to it", f.e, -0.55*f.h0, 0.25*f.h0)
		}
	}
	if sec := l.Chord.Section; l.imagined != [2]bool{} {
		half := 0.5 * sec.A * sec.B / (sec.B + sec.H) * l.fy0 / math.Sqrt(3)
		if slices.ContainsFunc(all, func(f HollowForces) bool { return math.Abs(f.Shear) > half }) {
			j.incomplete = "the shear in the chord is over half its resistance, and the rule for a crank with no plate allows for none"
		}
	}
	if j.service.chordForce > l.Chord.Section.A*l.fy0 {
		j.incomplete = "the chord yields under its axial force alone"
	} else if !l.modelled && !l.gusset {
		j.incomplete = cmp.Or(j.incomplete, l.yielding(all))
	}
	return j
}

// yielding names a member whose section cannot carry its typed forces, by EN 1993-1-1 6.2.9.1. In a model, it fails by itself.
func (l *hollowLayout) yielding(all []HollowForces) sheet.Text {
	yields := func(sec *section.Section, fy, n, aboutY, aboutZ float64) bool {
		n = math.Abs(n) / (sec.A * fy)
		left := min(1, (1-n)/0.75)
		if sec.Shape == section.CHS {
			left = 1 - math.Pow(n, 1.7)
		}
		return math.Hypot(aboutY/sec.WplY, aboutZ/sec.WplZ) > left*fy
	}
	for c := range all {
		f := &all[c]
		if yields(l.Chord.Section, l.fy0, max(math.Abs(f.N[0]), math.Abs(f.N[1])), f.My, f.Mz) {
			return "the chord yields under its axial force and moments"
		}
		for i := range l.tubes {
			t, brace := &l.tubes[i], f.Braces[i]
			if t.Flat {
				brace.InPlane, brace.OutOfPlane = brace.OutOfPlane, brace.InPlane
			}
			if !t.Solid && yields(t.Section, t.fy, brace.N, brace.InPlane, brace.OutOfPlane) {
				return formula.Textf("%s yields under its own forces", t.label())
			}
		}
	}
	return ""
}

// holdsEccentricity tells whether typed moments are large enough to include that of the eccentricity.
func (f *hollowFace) holdsEccentricity(all []HollowForces) bool {
	for c := range all {
		forces := &all[c]
		given := 2 * math.Hypot(forces.My, forces.Mz)
		for _, t := range f.tubes {
			given += math.Abs(forces.Braces[t.index].InPlane)
		}
		if given < 0.99*math.Abs(f.eccentricMoment(forces)) {
			return false
		}
	}
	return true
}

func (l *hollowLayout) modes() *hollowModes {
	switch l.Chord.Section.Shape {
	case section.CHS:
		return modesOnCHS
	case section.RHS:
		return modesOnRHS
	}
	return modesOnI
}

// Rules applies every rule in one combination.
func (j *hollowRules) Rules(s sheet.Sheet, p *driver.Pass, forces HollowForces) {
	forces = j.imagine(forces)
	r := hollowRun{hollowRules: j, hollowModes: j.modes(), forces: &forces}
	j.classify(r.forces, &r.balances)
	s.Part("Range of validity")
	if s.Recording() {
		s.Table(j.limitsTable(j.service))
	}
	switch {
	case j.invalid != "":
		s.NotVerified(r.validity, j.invalid)
		s = s.Outside("the joint is outside the range of validity")
	case j.incomplete != "":
		s.NotVerified(r.validity, j.incomplete)
		s = s.Incomplete(j.incomplete)
	default:
		s.Require(r.validity, true, "")
	}
	for k := range j.faces {
		if !j.faces[k].tubes[0].twin {
			r.onFace, r.balance = &j.faces[k], r.balances[k]
			r.checkFace(s, k)
		}
	}
	r.sharedGap(s)
	if j.mitre != nil {
		j.mitre.Rules(s, p, j.mitreForces(&forces))
	}
}

// hollowRun is the work on one combination, a face at a time.
type hollowRun struct {
	*hollowRules
	*hollowModes
	forces   *HollowForces
	balances [hollowFaces]hollowBalance

	onFace       *hollowFace
	balance      hollowBalance
	braces       [bracesOnFace]braceValues
	secondAction bool       // the brace has its resistances as a K brace already, so these take the index Y
	unplated     bool       // the side plates are left out for the while
	reading      sheet.Text // ends the titles of the parts, in the second reading of a KT joint

	chordWidth, chordDepth, chordArea, chordYield sheet.Value
	chordWall, chordWeb, root                     sheet.Value // the wall of an I chord is its flange
	gamma, gammaM5, gradeFactor, reduction        sheet.Value
	gaps                                          [2]sheet.Value
	prestressFactor, stressRatio                  sheet.Value // k_p of a CHS chord, and n of an RHS chord
	crossing                                      sheet.Value // s_X, where it lies between 0 and 1

	// What the braces of a K joint share, once it is found.
	gapFactor, meanDiameter, kStressFactor, meanBeta, gapShearArea sheet.Value
	found                                                          struct{ kAction, shearArea bool }
}

// braceValues are the values of one brace on the sheet.
type braceValues struct {
	*hollowTube
	b, h, t, fy, theta sheet.Value
	n, across, share   sheet.Value
	asK, asY           hollowResistances
	axial              sheet.Value // the utilisation, if it takes more than one resistance to find it
	summed             bool
}

// hollowResistances are the resistances of a brace to one action.
type hollowResistances struct {
	values [6]sheet.Value
	count  int
	chord  int // which of them, from 1, is that of the chord's face, walls or web
}

func (r *hollowResistances) add(v sheet.Value) {
	r.values[r.count] = v
	r.count++
}

func (r *hollowResistances) addChord(v sheet.Value) {
	r.add(v)
	r.chord = r.count
}

func (r *hollowResistances) least(s sheet.Sheet, symbol *formula.Symbol) sheet.Value {
	if r.count == 1 {
		return r.values[0].As(symbol)
	}
	return s.Least(symbol, formula.Ref{}, r.values[:r.count]...)
}

func (r *hollowRun) checkFace(s sheet.Sheet, k int) {
	r.reading = ""
	r.enterGeometry(s)
	r.enterForces(s, k)
	r.checkBraces(s, s)
	for i, t := range r.onFace.tubes {
		if !t.Solid && (s.Recording() || r.Throat > 0) {
			r.weld(s, &r.braces[i])
		}
	}
	if other := r.otherReading(r.onFace, &r.balance); other.weight > 0 {
		r.balance = other
		r.enterReading(s)
		r.checkBraces(s, s.Quiet())
	}
}

// checkBraces checks the braces of a face in one reading. Their overlaps do not depend on it, so they are printed once.
func (r *hollowRun) checkBraces(s, overlaps sheet.Sheet) {
	r.found.kAction, r.found.shearArea = false, false
	tubes := r.braces[:len(r.onFace.tubes)]
	for i := range tubes {
		tubes[i].asK, tubes[i].asY, tubes[i].summed = hollowResistances{}, hollowResistances{}, false
	}
	for i := range len(tubes) - 1 {
		if r.hollowModes != modesOnCHS && r.onFace.gap(i, i+1) < -hollowSlack {
			r.overlap(overlaps, i)
		}
	}
	for i := range tubes {
		r.axial(s, i)
	}
	r.actTogether(s, 1)
	r.actTogether(s, -1)
	r.chordInGap(s)
	for i := range tubes {
		r.moments(s, &tubes[i])
	}
}

// part starts the part of one check of a brace, and gives its sheet.
func (r *hollowRun) part(s sheet.Sheet, v *braceValues, title sheet.Text, action string) sheet.Sheet {
	if s.Recording() {
		if action != "" {
			title = formula.Textf("%s, as %s joint", title, action)
		}
		s.Part(formula.Textf("Brace %s: %s%s", v.id, title, r.reading))
		if r.secondAction {
			return s.Of(v.id).For("Y," + v.id)
		}
	}
	return s.Of(v.id).For(v.id)
}

// resist evaluates a resistance of the tables; round multiplies it by pi / 4.
func (r *hollowRun) resist(s sheet.Sheet, rule *hollowResistance, round bool, args ...sheet.Value) sheet.Value {
	var buffer [12]sheet.Value
	all := append(append(buffer[:0], args...), r.gammaM5)
	reduced, shape := 0, 0
	factor := r.reduction
	if factor.V > r.gradeFactor.V && rule != chsFaceX && rule != rhsFaceY {
		factor = r.gradeFactor.As(hollowSym.kr) // a second plane props the chord face, and helps no other mode
	}
	if factor.V != 1 {
		reduced = 1
	}
	if round {
		shape = 1
	}
	if second := rule.factored[reduced][shape]; second != nil {
		return s.Step(second, s.Step(rule.tabulated, all...), factor)
	}
	return s.Step(rule.whole, all...)
}
