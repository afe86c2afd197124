package joint

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/kingpost-calc/kingpost/calc/annex"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/mitre"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// Hollow is a welded joint of hollow braces on a hollow or I chord, to chapter 7 of EN 1993-1-8.
//
// The chord runs along x. The braces that leave it in one direction across it share a face, where up to three
// stand in a row.
type Hollow struct {
	Chord  HollowMember
	Braces []HollowBrace
	HollowDetail

	// Crank is the angle by which the chord misses a straight line, and CrankPlane the direction about it, as a brace's
	// Plane, towards which both its lengths bend. The chord's x then halves the crank.
	Crank, CrankPlane float64

	lengths     [2]HollowMember // of the chord, before the joint and beyond it, if they are known apart
	imagined    [2]bool         // that length of the chord is only imagined, by the rule for a crank with no plate
	stops       [2]bool         // the chord does, before the joint or beyond it
	gusset      bool            // a plate passes through the slotted tubes, and is checked with their welds
	slenderness float64         // least ratio of length to depth among members taken as pinned; zero if there are none
	modelled    bool            // the forces come from a model, and include the moment of the eccentricity
}

// HollowMember is a member at a hollow-section joint.
type HollowMember struct {
	Name    string // may be empty
	Section *section.Section
	Steel   *steel.Steel
}

// HollowBrace is a brace and the way that it leaves the chord.
type HollowBrace struct {
	HollowMember
	Angle float64 // from the chord's +x, between 0 and 180
	Plane float64 // about the chord, from the z of its section towards the y
	Flat  bool    // the shorter side of an RHS lies in the plane of the joint
	Solid bool    // it stands for a seat of that size, and only the chord is checked

	hangs bool // is drawn below the chord
	twin  bool // repeats another brace and its forces, and so needs no checks of its own
}

// HollowDetail is what the fabricator is told. With neither gap nor eccentricity, the centre lines meet.
type HollowDetail struct {
	Gaps         []float64 // between neighbours, negative for an overlap; the last serves for any that follow
	Eccentricity *float64  // positive away from the braces
	Throat       float64   // of the brace welds; zero asks for the throat that develops the brace
	Open         bool      // with neither, the least eccentricity that gives every pair the gap that the rules ask
	HiddenWeld   *bool     // the hidden toe of an overlapped brace is welded; nil is only where 7.3.1(2) asks it
	ButtToe      bool      // under a brace flatter than 60 degrees, a Throat is completed by a butt weld at the toe
	Overlapping  int       // the brace, from 1, that is cut to fit its neighbour; zero leaves it to 7.1.2

	DivisionPlate *float64 // its thickness at a crank; zero is none, and nil is what the rules need
	FacePlate     float64  // thickness of a plate between the chord and each brace of a T, Y or X joint
	SidePlates    float64  // thickness of a plate on each side wall of such a joint
}

// HollowForces are the concurrent forces at a joint.
type HollowForces struct {
	N      [2]float64 // in the chord, before and beyond the joint along x
	My, Mz float64    // in the chord, about the axes of its section: the greater of the two sides
	Braces []BraceForces
	Load   [2]float64 // applied to the chord at the joint, along the y and z of its section
	Loaded bool       // a load of unknown size may be applied there

	Shear, Torsion float64 // in a cranked chord: the greater of the two sides
}

// BraceForces are the forces at the end of a brace.
type BraceForces struct{ N, InPlane, OutOfPlane float64 }

const (
	bracesOnFace = 3
	hollowFaces  = 4
	samePlane    = 2.0 // degrees: the rounding of coordinates must not part two braces
)

// hollowTube is a brace in its place.
type hollowTube struct {
	*HollowBrace
	index             int
	id                string // "1"
	round             bool
	b, h, t           float64 // h lies in the plane of the joint
	fy, fu            float64
	theta             float64 // acute, as the resistances take it
	sinTheta          float64
	lean              float64 // from the face that it stands on, which differs from theta at a crank
	sin, cos          float64 // of Angle
	at                float64 // along the chord, where its axis meets the face
	wpl, wplAcross    float64
	overlapsNeighbour [2]bool // the one before it, and the one beyond
}

func (t *hollowTube) footprint() float64 { return t.h / t.sin }

// hollowFace is a row of braces, in order along the chord.
type hollowFace struct {
	plane    float64
	skew     float64 // from the normal of the chord's wall
	b0, h0   float64 // across the plane and in it
	sideways bool    // the braces meet a side that is parallel to the section's z
	tubes    []*hollowTube
	e        float64
	opposite int     // the face across the chord, or -1
	level    float64 // from the node to the face
	slope    float64 // of each half of a cranked face, towards the braces
}

// gap is the clear distance between the toes of two braces.
func (f *hollowFace) gap(i, k int) float64 {
	a, b := f.tubes[i], f.tubes[k]
	if f.slope != 0 {
		_, from := f.toes(a)
		to, _ := f.toes(b)
		return to - from
	}
	return b.at - a.at - (a.footprint()+b.footprint())/2
}

// overlap gives the overlapping and the overlapped brace of the pair that starts at i, and their ratio of overlap.
func (f *hollowFace) overlap(i int) (over, under int, ratio float64) {
	over, under = i+1, i
	if f.tubes[i].overlapsNeighbour[1] {
		over, under = i, i+1
	}
	back, forward := f.toes(f.tubes[over])
	return over, under, -f.gap(i, i+1) / (forward - back)
}

// hollowLayout is a joint set out: all that does not depend on the forces.
type hollowLayout struct {
	*Hollow
	given *Hollow       // the same, but where a length of the chord counts as a brace
	mitre *mitre.Layout // nil on a straight chord
	reinforcement
	set             *annex.Set
	fy0, fu0, grade float64
	tubes           []hollowTube
	faces           []hollowFace
}

func (d *HollowDetail) validate() error {
	switch {
	case len(d.Gaps) > 0 && d.Eccentricity != nil:
		return errors.New("the gap and the eccentricity fix each other; give only one of them")
	case d.Open && (len(d.Gaps) > 0 || d.Eccentricity != nil):
		return errors.New("an opened joint finds its own gap and eccentricity; give only one of the three")
	case d.FacePlate < 0 || d.SidePlates < 0 || d.DivisionPlate != nil && *d.DivisionPlate < 0:
		return errors.New("a plate cannot have a negative thickness; give it in mm")
	case d.Throat != 0:
		return core.ValidateWeld(Weld{Throat: d.Throat})
	}
	return nil
}

func (d *HollowDetail) weldsHiddenToe() bool { return d.HiddenWeld != nil && *d.HiddenWeld }

// Validate says what makes the joint meaningless, or why no rule covers it.
func (h *Hollow) Validate(set *annex.Set) error {
	_, err := h.layOut(set)
	return err
}

func (h *Hollow) layOut(set *annex.Set) (*hollowLayout, error) {
	chord := h.Chord.Section
	switch {
	case len(h.Braces) == 0:
		return nil, errors.New("the joint has no brace; give at least one")
	case !chord.Hollow() && chord.Shape != section.I:
		return nil, fmt.Errorf("the chord is %s, and the rules cover chords of CHS, RHS and I section only; use another kind of joint", chord.Name)
	}
	if err := h.validate(); err != nil {
		return nil, err
	}
	given := h
	if imagined := h.asOverlap(); imagined != nil {
		h = imagined
	}
	l := &hollowLayout{Hollow: h, given: given, set: set, grade: h.Chord.Steel.Grade, tubes: make([]hollowTube, len(h.Braces))}
	var err error
	if l.fy0, l.fu0, err = set.Steel(h.Chord.Steel).StrengthOf(chord); err != nil {
		return nil, err
	}
	if l.mitre, err = h.mitreOf(set); err != nil {
		return nil, err
	}
	for i := range h.Braces {
		if err := l.place(i); err != nil {
			return nil, err
		}
	}
	for i := range l.faces {
		f := &l.faces[i]
		f.opposite = slices.IndexFunc(l.faces, func(o hollowFace) bool { return planesApart(f.plane, o.plane) > 180-samePlane })
		if err := l.space(f); err != nil {
			return nil, err
		}
	}
	if err := l.reinforce(); err != nil {
		return nil, err
	}
	return l, nil
}

// place measures brace i and adds it to its face.
func (l *hollowLayout) place(i int) error {
	brace, t := &l.Braces[i], &l.tubes[i]
	sec, chord := brace.Section, l.Chord.Section
	*t = hollowTube{
		HollowBrace: brace, index: i, id: strconv.Itoa(i + 1), round: sec.Shape == section.CHS,
		b: sec.B, h: sec.H, t: sec.T, wpl: sec.WplY, wplAcross: sec.WplZ, theta: min(brace.Angle, 180-brace.Angle),
	}
	switch {
	case !sec.Hollow():
		return fmt.Errorf("%s is %s, and the rules cover hollow braces only; use a gusset, or name it in a plate-on-tube", t.label(), sec.Name)
	case chord.Shape == section.CHS && !t.round:
		return fmt.Errorf("%s is rectangular and the chord is circular, which is not covered; use a CHS brace or an RHS chord, or a plate-on-tube if it stands square", t.label())
	case !(t.theta >= 1):
		return fmt.Errorf("%s lies along the chord; give it an angle of 30 to 90 degrees", t.label())
	}
	var err error
	if t.fy, t.fu, err = l.set.Steel(brace.Steel).StrengthOf(sec); err != nil {
		return err
	}
	if brace.Flat {
		t.b, t.h, t.wpl, t.wplAcross = t.h, t.b, t.wplAcross, t.wpl
	}
	t.sin, t.cos = math.Sincos(brace.Angle * hollowRadian)
	l.grade = max(l.grade, brace.Steel.Grade)

	at := slices.IndexFunc(l.faces, func(f hollowFace) bool { return planesApart(f.plane, brace.Plane) < samePlane })
	if at < 0 {
		f := hollowFace{plane: brace.Plane, b0: chord.B, h0: chord.H, tubes: make([]*hollowTube, 0, bracesOnFace)}
		if chord.Shape != section.CHS {
			quarter := math.Round(brace.Plane / 90)
			f.skew, f.sideways = math.Abs(brace.Plane-90*quarter), int(quarter)%2 != 0
		}
		if f.sideways {
			f.b0, f.h0 = f.h0, f.b0
		}
		l.tilt(&f)
		at, l.faces = len(l.faces), append(l.faces, f)
	}
	f := &l.faces[at]
	f.tubes = append(f.tubes, t)
	f.meet(t)
	switch {
	case !(t.lean >= 1):
		return fmt.Errorf("%s lies along the cranked chord; give it an angle of 30 to 90 degrees to it", t.label())
	case f.sideways && chord.Shape == section.I:
		return fmt.Errorf("%s meets the web of the I chord, and the rules cover braces on a flange only; stand the chord upright", t.label())
	case len(f.tubes) > bracesOnFace:
		return errors.New("more than three braces meet one face of the chord, which no rule covers; use a gusset")
	case len(l.faces) > hollowFaces:
		return errors.New("braces meet the chord in more than four directions, which no rule covers; use a gusset or a cast node")
	}
	return nil
}

// space sets the braces of a face out along the chord.
func (l *hollowLayout) space(f *hollowFace) error {
	slices.SortStableFunc(f.tubes, func(a, b *hollowTube) int { return cmp.Compare(b.Angle, a.Angle) })
	first, last := f.tubes[0], f.tubes[len(f.tubes)-1]
	for i, t := range f.tubes[1:] {
		if f.tubes[i].Angle-t.Angle < 1 {
			return fmt.Errorf("%s and %s are parallel, which no rule covers; lean them apart", f.tubes[i].label(), t.label())
		}
	}
	spaced := len(l.Gaps) > 0 && first != last
	switch {
	case spaced && f.slope != 0:
		f.e, spaced = f.eccentricityFor(func(pair int) float64 { return l.Gaps[min(pair, len(l.Gaps)-1)] }), false
	case spaced:
		for i, t := range f.tubes[1:] {
			t.at = f.tubes[i].at + (f.tubes[i].footprint()+t.footprint())/2 + l.Gaps[min(i, len(l.Gaps)-1)]
		}
		f.e = last.at/(last.cos/last.sin-first.cos/first.sin) - f.h0/2
	case l.Eccentricity != nil && first != last:
		f.e = *l.Eccentricity
	case l.Open:
		f.e = l.opening(f)
	}
	for _, t := range f.tubes {
		lead := t
		if spaced {
			lead = first
		}
		t.at += (f.level + f.e) * lead.cos / lead.sin
	}
	for i, t := range f.tubes[1:] {
		if gap := f.gap(i, i+1); -gap > max(f.tubes[i].footprint(), t.footprint())+hollowSlack {
			return fmt.Errorf("%s and %s collide: they overlap by %.0f mm, so one passes through the other; move them apart", f.tubes[i].label(), t.label(), -gap)
		} else if gap < -hollowSlack {
			before := l.overlaps(f.tubes[i], t, -gap)
			f.tubes[i].overlapsNeighbour[1], t.overlapsNeighbour[0] = before, !before
		}
	}
	return nil
}

// opening is the least eccentricity, in whole mm, that leaves room to weld and meets the least gap of Table 7.8.
func (l *hollowLayout) opening(f *hollowFace) (e float64) {
	least := func(i int) float64 {
		gap := f.tubes[i].t + f.tubes[i+1].t
		if l.modes() == modesOnRHS {
			gap = max(gap, 0.5*(1-f.meanBeta(i, i+1))*f.b0)
		}
		return gap
	}
	if f.slope != 0 && len(f.tubes) > 1 {
		return max(0, math.Ceil(f.eccentricityFor(least)-hollowSlack))
	}
	for i, b := range f.tubes[1:] {
		a := f.tubes[i]
		e = max(e, math.Ceil((least(i)+(a.footprint()+b.footprint())/2)/(b.cos/b.sin-a.cos/a.sin)-f.h0/2-hollowSlack))
	}
	return e
}

// overlaps tells whether a is cut to fit b: by 7.1.2(7) and (8) the narrower is, and then the weaker wall. Between
// equals it is the steeper, whose ratio of overlap is greater, unless that takes the ratio beyond its limit.
func (l *hollowLayout) overlaps(a, b *hollowTube, length float64) bool {
	if l.Overlapping == a.index+1 || l.Overlapping == b.index+1 {
		return l.Overlapping == a.index+1
	}
	if order := cmp.Or(cmp.Compare(a.b, b.b), cmp.Compare(a.t*a.fy, b.t*b.fy)); order != 0 {
		return order < 0
	}
	tooMuch := length/min(a.footprint(), b.footprint()) > l.overlapLimit()
	return a.footprint() < b.footprint() != tooMuch
}

// overlapLimit is the ratio beyond which the braces may shear off the chord, 7.1.2(6).
func (l *hollowLayout) overlapLimit() float64 {
	if l.weldsHiddenToe() {
		return 0.8
	}
	return 0.6
}

// offset is how far along the chord from the node the axis of a brace crosses that of the chord.
func (f *hollowFace) offset(t *hollowTube) float64 { return t.at - f.level*t.cos/t.sin }

// centred tells whether the eccentricity is within the limits of 5.1.5(5).
func (f *hollowFace) centred() bool {
	return f.e >= -0.55*f.h0-hollowSlack && f.e <= 0.25*f.h0+hollowSlack
}

func (t *hollowTube) label() string {
	if t.Name == "" {
		return "brace " + t.id
	}
	return "brace " + t.id + " (" + t.Name + ")"
}

func (t *hollowTube) overlapping() bool { return t.overlapsNeighbour[0] || t.overlapsNeighbour[1] }

// multiplanar gives the row of Tables 7.7 and 7.19 that the faces fit: TT, XX, KK or none.
func (l *hollowLayout) multiplanar() string {
	single := len(l.tubes) == len(l.faces)
	switch {
	case l.uniplanar():
		return ""
	case single && len(l.faces) == 2:
		return "TT"
	case single:
		return "XX"
	case len(l.faces) == 2 && len(l.faces[0].tubes) > 1 && len(l.faces[1].tubes) > 1:
		return "KK"
	}
	return ""
}

func (l *hollowLayout) uniplanar() bool {
	return len(l.faces) == 1 || len(l.faces) == 2 && l.faces[0].opposite >= 0
}

// planesApart is the angle between two directions about the chord, from 0 to 180.
func planesApart(a, b float64) float64 { return math.Abs(math.Remainder(a-b, 360)) }

const (
	hollowRadian = math.Pi / 180
	hollowSlack  = 1e-9 // round-off must not put a value that is at its limit beyond it
)
