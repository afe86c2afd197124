package joint

import (
	"cmp"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/reinforce"
	"github.com/kingpost-calc/kingpost/calc/internal/tubewall"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

// worstOf gives the most utilised check that is wanted, or nil.
func worstOf(c *sheet.Calculation, wanted func(*sheet.Check) bool) (worst *sheet.Check) {
	for _, check := range c.Checks {
		if wanted(check) && check.Utilisation > 0 && (worst == nil || check.Utilisation > worst.Utilisation*(1+hollowSlack)) {
			worst = check
		}
	}
	return worst
}

// drawnCase gives the case of the check whose forces are drawn.
func drawnCase[F any](worst *sheet.Check, cases []driver.Case[F]) *driver.Case[F] {
	if worst == nil {
		return &cases[0]
	}
	return &cases[slices.IndexFunc(cases, func(c driver.Case[F]) bool { return c.Name == worst.Combination })]
}

// forcesCaption names the combination whose forces are drawn.
func forcesCaption(subject sheet.Text, combination string) sheet.Text {
	if combination == "" {
		return formula.Textf("%s, to scale, in mm.", subject)
	}
	return formula.Textf("%s, to scale, in mm, with the forces of %s.", subject, combination)
}

// inKN has no sign, since the arrow shows the sense.
func inKN(force float64) sheet.Text { return core.ForceLabel(math.Abs(force)) }

// illustrate draws the joint under the forces that govern, with the way in which it would fail.
func (j *hollowRules) illustrate(s sheet.Sheet, c *sheet.Calculation) {
	worst := worstOf(c, func(check *sheet.Check) bool {
		return slices.Contains([]string{"chord-face", "punching", "chord-shear", "chord-gap", "brace-failure", "side-wall"}, check.Name)
	})
	drawn := drawnCase(worst, j.cases)
	var d Drawing
	for k := range j.faces {
		f := &j.faces[k]
		if text := f.setOut(); text != "" && !f.tubes[0].twin {
			d.Notes = append(d.Notes, text)
		}
		if f.opposite >= 0 && f.opposite < k || f.tubes[0].twin {
			continue
		}
		e := hollowElevation{hollowLayout: j.hollowLayout, forces: new(j.imagine(drawn.Forces)), worst: worst, subject: c.Subject}
		e.draw(f)
		if e.Under = k > 0; !j.uniplanar() {
			e.Title = formula.Textf("In the plane of brace %s", f.tubes[0].id)
		}
		if d.Views = append(d.Views, View(e.Sketch)); k == 0 {
			d.Views = append(d.Views, View(j.crossSection()))
		}
	}
	if slices.ContainsFunc(j.tubes, func(t hollowTube) bool { return t.lean < flattestFillet }) {
		d.Notes = append(d.Notes, "Butt weld the toe of each brace that is flatter than 60°.")
	}
	if (j.stops[0] || j.stops[1]) && j.Chord.Section.Hollow() {
		d.Notes = append(d.Notes, tubewall.ClosedEnd)
	}
	if j.mitre != nil {
		d.Notes = append(d.Notes, j.mitre.Instruction())
	}
	j.eachPlate(func(p *reinforce.Plate, name string, count int, throat float64) {
		if count > 1 {
			name = "Two side plates"
		}
		if note := p.Note(name, throat); !slices.Contains(d.Notes, note) {
			d.Notes = append(d.Notes, note)
		}
	})
	s.Figure(forcesCaption("The joint", drawn.Name), d)
}

// side is +1 if the face is drawn above the chord, and -1 if below.
func (f *hollowFace) side() float64 {
	if f.tubes[0].hangs {
		return -1
	}
	return 1
}

// walls gives the two walls of a brace as seen from the side, with the face up: from the chord to a square cut at a
// distance beyond the shorter. The wall that is further back along the chord is first.
func (f *hollowFace) walls(t *hollowTube, beyond float64) (walls [2]Segment) {
	axis, foot := xy(t.cos, t.sin), f.landing(t, t.at)
	cut := foot.Plus(axis.Times(math.Abs(t.cos)*t.footprint()/2 + math.Abs(f.slope)*t.footprint() + beyond))
	for i, way := range [2]float64{-0.5, 0.5} {
		walls[i] = Segment{From: f.landing(t, t.at+way*t.footprint()), To: cut.Minus(axis.Left().Times(way * t.h))}
	}
	return walls
}

// seam is the line along which a brace meets the chord, as seen from the side: on a circular chord, a saddle.
func (l *hollowLayout) seam(f *hollowFace, t *hollowTube) []Point {
	if l.modes() != modesOnCHS {
		walls := f.walls(t, 0)
		if f.slope != 0 && walls[0].From.X*walls[1].From.X < 0 {
			return []Point{walls[0].From, xy(0, f.level), walls[1].From}
		}
		return []Point{walls[0].From, walls[1].From}
	}
	points := make([]Point, 19)
	for i := range points {
		round := core.Heading(180 - 10*float64(i)).Times(t.h / 2)
		y := math.Sqrt(max(0, f.h0*f.h0/4-round.Y*round.Y))
		points[i] = f.landing(t, t.at+(y-f.h0/2)*t.cos/t.sin+round.X/t.sin).Plus(xy(0, y-f.h0/2))
	}
	return points
}

// paintOrder puts an overlapping brace before the one that it is cut to fit, which then hides what is cut away.
func (f *hollowFace) paintOrder() []*hollowTube {
	rank := func(t *hollowTube) (n int) {
		for _, overlaps := range t.overlapsNeighbour {
			if overlaps {
				n--
			}
		}
		return n
	}
	return slices.SortedStableFunc(slices.Values(f.tubes), func(a, b *hollowTube) int { return cmp.Compare(rank(a), rank(b)) })
}

// hollowElevation is the view of a face, and of the one opposite it.
type hollowElevation struct {
	core.Sketch
	*hollowLayout
	forces  *HollowForces
	worst   *sheet.Check
	subject string
}

func (e *hollowElevation) draw(f *hollowFace) {
	faces := []*hollowFace{f}
	if f.opposite >= 0 {
		faces = append(faces, &e.faces[f.opposite])
	}
	left, right := 0.0, 0.0
	for _, face := range faces {
		for _, t := range face.tubes {
			walls := face.walls(t, 0)
			left, right = min(left, walls[0].From.X), max(right, walls[1].From.X)
		}
	}
	e.chord(f, left, right)
	for k, face := range faces {
		side := f.side() * float64(1-2*k)
		flip := func(p Point) Point { return xy(p.X, side*p.Y) }
		for _, t := range face.paintOrder() {
			e.brace(face, t, flip)
			e.plates(face, t, flip)
		}
		e.spacing(face, flip, len(faces) == 1)
	}
}

func (e *hollowElevation) chord(f *hollowFace, left, right float64) {
	sec, half := e.Chord.Section, f.h0/2
	ends := [2]float64{left - f.h0, right + f.h0}
	for i, stops := range e.stops {
		if stops {
			ends[i] += 0.6 * f.h0 * float64(1-2*i)
		}
	}
	// along runs from end to end of the chord, at a distance from its axis.
	along := func(y float64) []Point {
		at := func(x float64) Point { return xy(x, y*f.level/half+f.side()*f.slope*math.Abs(x)) }
		if f.slope == 0 {
			return []Point{at(ends[0]), at(ends[1])}
		}
		return []Point{at(ends[0]), at(0), at(ends[1])}
	}
	top, axis := along(half), along(0)
	slices.Reverse(top)
	e.Part(MemberPart, append(along(-half), top...))
	kind, wall := HiddenLine, sec.T
	if !sec.Hollow() {
		kind, wall = EdgeLine, sec.Tf
	}
	e.Line(kind, along(half-wall)...)
	e.Line(kind, along(wall-half)...)
	e.Line(AxisLine, axis...)
	for i, end := range [2]Point{axis[0], axis[len(axis)-1]} {
		way := float64(2*i - 1)
		if x, n := end.X, e.forces.N[i]; e.stops[i] {
			e.Part(CutPart, core.Box(min(x, x+way*wall), -half-wall, max(x, x+way*wall), half+wall))
			e.Leader(xy(x+way*wall, 0), xy(way, -f.side()), "End plate")
		} else if e.imagined[i] {
			e.Leader(end, xy(way, -f.side()), "Imagined length")
		} else if math.Abs(n) > 1 {
			e.Load(end, end.Unit(), n, inKN(n))
		}
	}
	if e.mitre != nil && f.slope != 0 {
		e.crank(f)
	}
}

// crank draws the division plate, or the weld that takes its place, and the angle of the chord.
func (e *hollowElevation) crank(f *hollowFace) {
	far := -f.side() * f.level
	if t := e.mitre.T; t > 0 {
		e.Part(CutPart, core.Box(-t/2, -f.level, t/2, f.level))
		e.Dimension(-int(f.side()), 0, xy(-t/2, far), xy(t/2, far))
	} else {
		e.Line(EdgeLine, xy(0, -f.level), xy(0, f.level))
	}
	e.Leader(xy(f.h0/2, far+f.side()*f.slope*f.h0/2), xy(1, -f.side()), formula.Textf("Crank of %.1f°", e.Crank))
}

// plates draws those that strengthen the chord at a brace.
func (e *hollowElevation) plates(f *hollowFace, t *hollowTube, flip func(Point) Point) {
	face, _ := e.platesOf(f, t)
	if tier := -int(flip(xy(0, 1)).Y); face.T > 0 {
		middle := t.at + face.T*t.cos/t.sin
		e.Part(PlatePart, core.Moved(core.Box(middle-face.Length/2, f.level, middle+face.Length/2, f.level+face.T), flip))
		e.Weld(e.throat(t), flip(xy(middle-t.footprint()/2, f.level+face.T)), flip(xy(middle+t.footprint()/2, f.level+face.T)))
		if f.opposite < 0 {
			e.Dimension(2*tier, f.h0, flip(xy(middle-face.Length/2, f.level)), flip(xy(middle+face.Length/2, f.level)))
		}
	}
	if side := e.sidePlates(); side.T > 0 && t == &e.tubes[0] {
		middle := t.at
		if f.opposite >= 0 {
			middle = 0
		}
		e.Part(PlatePart, core.Box(middle-side.Length/2, -side.Width/2, middle+side.Length/2, side.Width/2))
		e.Leader(xy(middle+side.Length/2, 0), xy(1, -2*f.side()), formula.Textf("Side plates %g × %.0f × %g", side.Length, side.Width, side.T))
	}
}

func (e *hollowElevation) brace(f *hollowFace, t *hollowTube, flip func(Point) Point) {
	walls, seam := f.walls(t, 0.8*t.h+0.7*f.h0), core.Moved(e.seam(f, t), flip)
	axis, cut := xy(t.cos, t.sin), Segment{From: walls[0].To, To: walls[1].To}.Middle()
	e.Part(MemberPart, append(slices.Clone(seam), flip(walls[1].To), flip(walls[0].To)))
	if e.FacePlate == 0 {
		e.Weld(e.throat(t), e.visible(f, t, seam, flip)...)
	}
	e.Line(AxisLine, flip(xy(t.at, f.level).Minus(axis.Times((f.level+max(f.e, 0))/t.sin))), flip(cut))
	if n := e.forces.Braces[t.index].N; math.Abs(n) > 1 {
		e.Load(flip(cut), flip(axis), n, inKN(n))
	}
	outer, toward := walls[1], xy(1, 0.3)
	if t.cos < -core.Hair || t == f.tubes[0] && len(f.tubes) > 1 {
		outer, toward = walls[0], xy(-1, 0.3)
	}
	if middle := len(f.tubes) == 3 && t == f.tubes[1]; middle {
		toward = xy(1, 1.2)
	} else if t.theta < 89.95 {
		from := 90 - math.Copysign(90-math.Atan(f.slope)/hollowRadian, toward.X)
		side := flip(xy(0, 1)).Y
		e.Angles = append(e.Angles, Angle{At: flip(outer.From), From: side * from, To: side * t.Angle, Radius: 0.55 * f.h0})
	}
	e.Leader(flip(outer.To.Minus(axis.Times(0.15*t.h))), flip(toward), formula.Textf("%s: %s, $a$ = %g", t.id, t.Section.Name, e.throat(t)))
	if e.worst != nil && (e.worst.Subject == e.subject+"/"+t.id || e.worst.Subject == e.subject && t == f.tubes[0]) {
		for _, path := range failureOf(e.worst.Name, f, t, e.forces.Braces[t.index].N) {
			e.Line(FailureLine, core.Moved(path, func(p Point) Point {
				if e.worst.Name != "brace-failure" {
					p.Y += f.level - f.h0/2 + f.slope*math.Abs(p.X)
				}
				return flip(p)
			})...)
		}
	}
}

// visible leaves out the part of a seam that lies within an overlapped neighbour, and follows that one's wall instead.
func (e *hollowElevation) visible(f *hollowFace, t *hollowTube, seam []Point, flip func(Point) Point) []Point {
	own := f.walls(t, 0)
	for k, overlaps := range t.overlapsNeighbour {
		if !overlaps {
			continue
		}
		wall := f.walls(f.tubes[slices.Index(f.tubes, t)+2*k-1], 0)[1-k]
		axis, way := xy(t.cos, t.sin), float64(2*k-1)
		along := core.Heading(f.tubes[slices.Index(f.tubes, t)+2*k-1].Angle)
		meets := wall.From.Plus(along.Times(own[k].From.Minus(wall.From).Cross(axis) / along.Cross(axis)))
		seam = slices.DeleteFunc(slices.Clone(seam), func(p Point) bool { return (p.X-wall.From.X)*way > 0 })
		if k == 0 {
			seam = slices.Insert(seam, 0, flip(meets), flip(wall.From))
		} else {
			seam = append(seam, flip(wall.From), flip(meets))
		}
	}
	return seam
}

// failureOf sketches the mode of a check, with the face up.
func failureOf(check string, f *hollowFace, t *hollowTube, force float64) [][]Point {
	top, walls, dent := f.h0/2, f.walls(t, 0.2*t.h), 0.14*f.h0
	a, b := walls[0].From.X, walls[1].From.X
	switch check {
	case "punching":
		return [][]Point{{{X: a, Y: top + dent}, {X: a, Y: top - 2*dent}}, {{X: b, Y: top + dent}, {X: b, Y: top - 2*dent}}}
	case "brace-failure":
		return [][]Point{{walls[0].To, walls[1].To}}
	case "side-wall":
		return [][]Point{{{X: a - dent, Y: top}, {X: a, Y: 0}, {X: b, Y: 0}, {X: b + dent, Y: top}}}
	case "chord-shear", "chord-gap":
		x := 0.0
		if i := min(slices.Index(f.tubes, t), len(f.tubes)-2); i >= 0 {
			x = f.tubes[i].at + (f.tubes[i].footprint()+f.gap(i, i+1))/2
		}
		return [][]Point{{{X: x, Y: top + dent}, {X: x, Y: -top - dent}}}
	}
	y := top + math.Copysign(dent, force)
	return [][]Point{{{X: a - 1.5*dent, Y: top}, {X: a, Y: y}, {X: b, Y: y}, {X: b + 1.5*dent, Y: top}}}
}

// spacing dimensions the footprints and the gaps, beyond the chord if that side is free.
func (e *hollowElevation) spacing(f *hollowFace, flip func(Point) Point, free bool) {
	if !free {
		return
	}
	tier, clearance := -int(flip(xy(0, 1)).Y), max(f.h0, f.h0/2+f.e)
	var toes []Point
	for _, t := range f.tubes {
		for _, wall := range f.walls(t, 0) {
			toes = append(toes, flip(wall.From))
		}
	}
	slices.SortFunc(toes, func(a, b Point) int { return cmp.Compare(a.X, b.X) })
	for i := range len(toes) - 1 {
		if f.slope == 0 {
			e.Dimension(tier*(1+i%2), clearance, toes[i], toes[i+1])
		}
	}
}

// setOut gives the gaps and the eccentricity of a face in words, or nothing for a lone brace.
func (f *hollowFace) setOut() (text sheet.Text) {
	for i := range len(f.tubes) - 1 {
		gap := unit.Fixed(math.Abs(f.gap(i, i+1)), 1)
		if over, under, ratio := f.overlap(i); ratio > hollowSlack {
			text += formula.Textf("Brace %s overlaps brace %s by %s (%.0f %%). ", f.tubes[over].id, f.tubes[under].id, gap, 100*ratio)
		} else {
			text += formula.Textf("Gap between braces %s and %s: %s. ", f.tubes[i].id, f.tubes[i+1].id, gap)
		}
	}
	if text == "" {
		return ""
	}
	return formula.Textf("%sEccentricity: %s.", text, unit.Fixed(f.e, 1))
}
