package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

var spliceTerms = formula.Terms(`
	h        | mm  | Depth of the section
	t_f      | mm  | Thickness of the flange
	t_w      | mm  | Thickness of the web
	A_w      | mm2 | Area of the web
	W_pl     | mm3 | Plastic modulus
	e_w      | mm  | Distance from the middle of the splice to the centre of the web bolts
	e_f      | mm  | Distance from the middle of the splice to the centre of the flange bolts
	V_y,Ed   | kN  | Shear along the flanges
	V_z,Ed   | kN  | Shear along the web
	M_y,Ed   | kNm | Moment about the major axis
	M_z,Ed   | kNm | Moment about the minor axis
	V_d      | kN  | Shear that the splice is designed for
	M_d      | kNm | Moment that the splice is designed for
	N_w,Ed   | kN  | Axial force in the web
	M_w,Ed   | kNm | Moment on the web bolts
	N_f,Ed   | kN  | Axial force in the flange
	V_f,Ed   | kN  | Shear in the flange
	M_f,Ed   | kNm | Moment on the flange bolts
`, core.Terms)

var (
	sharedPlastically = en18.Clause("2.5(1)")
	notBearing        = en18.Clause("6.2.7.1(13)")

	leastMoment    = spliceTerms.Must("M_d = max(abs(M_Ed), 0.25 * W_pl * f_y / gamma_M0)", notBearing)
	leastShear     = spliceTerms.Must("V_d = max(abs(V_Ed), 0.025 * A * f_y / gamma_M0)", notBearing)
	spliceWebArea  = spliceTerms.Must("A_w = (h - 2 * t_f) * t_w", statics)
	webShare       = spliceTerms.Must("N_w,Ed = N_Ed * A_w / A", sharedPlastically)
	webMoment      = spliceTerms.Must("M_w,Ed = -V_z,Ed * e_w", statics)
	flangeShare    = spliceTerms.Must("N_f,Ed = (N_Ed - N_w,Ed) / 2", sharedPlastically)
	flangePulled   = spliceTerms.Must("N_f,Ed = (N_Ed - N_w,Ed) / 2 + M_y,Ed / (h - t_f)", sharedPlastically)
	flangeRelieved = spliceTerms.Must("N_f,Ed = (N_Ed - N_w,Ed) / 2 - M_y,Ed / (h - t_f)", sharedPlastically)
	flangeShear    = spliceTerms.Must("V_f,Ed = -V_y,Ed / 2", statics)
	flangeOpposed  = spliceTerms.Must("V_f,Ed = V_y,Ed / 2", statics)
	flangeMoment   = spliceTerms.Must("M_f,Ed = M_z,Ed / 2 - V_f,Ed * e_f", statics)

	ruleSpliceTorsion = &sheet.Rule{Name: "validity", Title: "Torsion at the splice"}
)

func (l *spliceLayout) Rules(s sheet.Sheet, p *driver.Pass, f spliceForces) {
	l.place.Check(s)
	f.Survey(p)
	s.Part("Forces in the web and in a flange")
	s.Note("The axial force is shared by area. The flanges take the moments and the shear along them, and the web takes the shear along it. "+
		"Shears and moments are given by their size: both flanges, and both sides of the splice, are checked.", sharedPlastically)
	sec := l.section
	of := func(name string, v float64) sheet.Value {
		return s.Derived(spliceTerms.Sym(name), v, "from the section")
	}
	area, depth, flange := of("A", sec.A), of("h", sec.H), of("t_f", sec.Tf)
	webArea := s.Step(spliceWebArea, depth, flange, of("t_w", sec.Tw))
	n := s.Effect(core.SymN, f.N)
	effect := func(name string, v float64) sheet.Value {
		if v == 0 && f.N >= 0 {
			return s.Quiet().Effect(spliceTerms.Sym(name), 0)
		}
		return s.Effect(spliceTerms.Sym(name), math.Abs(v))
	}
	vy, vz, my, mz := effect("V_y,Ed", f.Vy), effect("V_z,Ed", f.Vz), effect("M_y,Ed", f.My), effect("M_z,Ed", f.Mz)
	if f.N < 0 && !p.Service {
		s.Note("The member is in compression and its ends do not bear, so the splice must carry a least moment and shear about both axes.", notBearing)
		fy, gamma := l.Yield(s), core.PartialFactor(s, l.set, "gamma_M0")
		raise := func(axis string, shear, moment *sheet.Value, modulus float64) {
			s := s.For(axis)
			*shear = s.Step(leastShear, shear.As(core.SymV), area, fy, gamma).As(spliceTerms.Sym("V_" + axis + ",Ed"))
			*moment = s.Step(leastMoment, moment.As(core.SymM), s.Derived(spliceTerms.Sym("W_pl"), modulus, "from the section"), fy, gamma).As(spliceTerms.Sym("M_" + axis + ",Ed"))
		}
		for axis, moment := range [2]*sheet.Value{&my, &mz} {
			if f.Bowed(axis) {
				*moment = f.Moment(s, l.set, axis, n, *moment)
			}
		}
		raise("y", &vy, &my, sec.WplY)
		raise("z", &vz, &mz, sec.WplZ)
	}

	none := s.Quiet()
	inWeb := s.Step(webShare, n, webArea, area)
	web := core.GroupLoad{N: inWeb.As(core.SymN), V: vz.As(core.SymV), M: none.Effect(core.SymM, 0)}
	if vz.V != 0 {
		web.M = s.Step(webMoment, vz, core.Drawn(s, spliceTerms, "e_w", l.web.Centre.X)).As(core.SymM)
	}
	axial := flangeShare
	if my.V != 0 {
		if axial = flangePulled; f.relieved {
			axial = flangeRelieved
		}
	}
	inFlange := core.GroupLoad{N: s.Step(axial, n, inWeb, my, depth, flange).As(core.SymN), V: none.Effect(core.SymV, 0), M: none.Effect(core.SymM, 0)}
	if vy.V != 0 || mz.V != 0 {
		sense := flangeShear
		if f.opposed {
			sense = flangeOpposed
		}
		shear := s.Step(sense, vy)
		inFlange.V, inFlange.M = shear.As(core.SymV), s.Step(flangeMoment, mz, shear, core.Drawn(s, spliceTerms, "e_f", l.flange.Centre.X)).As(core.SymM)
	}
	for i, load := range [2]core.GroupLoad{web, inFlange} {
		if i == 0 && (f.relieved || f.opposed) && !s.Recording() {
			continue // the web feels all views of one set of forces alike, and the first has checked it
		}
		if group := [2]*core.Group{l.web, l.flange}[i]; !p.Service || group.Category == "B" {
			s := s.Of([2]string{"web", "flange"}[i])
			g := group.Enter(s)
			g.Part(s, core.ForcesTitle(p))
			g.Check(s, p, load)
		}
	}
	if !p.Service && !(math.Abs(f.T) <= 0.05*sec.Wt*l.Fy/math.Sqrt(3)) {
		s.Part(ruleSpliceTorsion.Title)
		s.NotVerified(ruleSpliceTorsion, "the member is twisted by more than a twentieth of its resistance, and torsion at a splice is not covered")
	}
}

func (l *spliceLayout) Describe(s sheet.Sheet, p *driver.Pass, f spliceForces) {
	sec := l.section
	_, webEnd := core.Extent(coverOutline(l.web))
	_, flangeEnd := core.Extent(coverOutline(l.flange))
	cut, top := max(webEnd.X, flangeEnd.X)+60, sec.H/2
	webCover, flangeCover := l.web.Plies[0], l.flange.Plies[0]
	members := func(v *core.Sketch, half float64) {
		v.Part(MemberPart, core.BrokenBox(-cut, -half, -l.Gap/2, half, true, false))
		v.Part(MemberPart, core.BrokenBox(l.Gap/2, -half, cut, half, false, true))
	}
	covered := func(v *core.Sketch, g *core.Group, level float64) {
		outline := coverOutline(g)
		v.Part(PlatePart, outline)
		var rows []float64
		for _, hole := range g.Holes {
			v.Holes, rows = append(v.Holes, Hole{At: xy(-hole.X, hole.Y), Diameter: g.D0}), append(rows, -hole.X)
		}
		for _, x := range [2]float64{-l.Gap / 2, l.Gap / 2} {
			v.Line(HiddenLine, xy(x, outline[0].Y), xy(x, outline[2].Y))
		}
		g.Draw(v, p, xy(1, 0))
		g.DimensionAlong(v, 1, level, append(rows, outline[0].X, outline[1].X)...)
		v.Dimension(2, 0, xy(outline[0].X, level), xy(outline[1].X, level))
		g.DimensionAcross(v, 1, -cut, outline[0].Y, outline[2].Y)
	}

	side := core.Sketch{Title: "Web"}
	members(&side, top)
	covered(&side, l.web, top+flangeCover.T+l.flange.Dims.D)
	end := core.Sketch{Title: "Section"}
	end.Part(CutPart, core.OutlineOf(sec.Outline()[0].Outer))
	for _, way := range [2]float64{1, -1} {
		flip := func(p Point) Point { return xy(p.X, way*p.Y) }
		side.Part(PlatePart, core.Moved(core.Box(-flangeEnd.X, top, flangeEnd.X, top+flangeCover.T), flip))
		end.Part(PlatePart, core.Moved(core.Box(flangeCover.Low, top, flangeCover.High, top+flangeCover.T), flip))
		end.Part(PlatePart, core.Box(way*sec.Tw/2, webCover.Low, way*(sec.Tw/2+webCover.T), webCover.High))
		side.Line(EdgeLine, xy(way*cut, top-sec.Tf), xy(way*l.Gap/2, top-sec.Tf))
		side.Line(EdgeLine, xy(way*cut, sec.Tf-top), xy(way*l.Gap/2, sec.Tf-top))
		for _, hole := range l.flange.Holes {
			near, far := way*(top-sec.Tf-20), way*(top+flangeCover.T+20)
			if end.Line(AxisLine, xy(hole.Y, near), xy(hole.Y, far)); hole.Y > 0 {
				side.Line(AxisLine, xy(hole.X, near), xy(hole.X, far))
				side.Line(AxisLine, xy(-hole.X, near), xy(-hole.X, far))
			}
		}
	}
	for _, line := range core.LinesAlong(l.web.Holes, xy(1, 0)) {
		end.Line(AxisLine, xy(-webCover.T-25, line[0].Y), xy(webCover.T+25, line[0].Y))
	}
	end.Dimension(-1, 0, xy(sec.B/2, -top), xy(sec.B/2, top))

	plan := core.Sketch{Title: "Flange", Under: true}
	members(&plan, sec.B/2)
	covered(&plan, l.flange, max(sec.B/2, flangeCover.High))
	plan.Load(xy(cut+10, 0), xy(1, 0), f.N, inKN(f.N))
	plate := func(name string, cover *core.Ply, half Point) sheet.Text {
		return textf("%s: 2 plates %.5g × %.5g × %g, %s.", name, 2*half.X, 2*half.Y, cover.T, cover.Name)
	}
	s.Figure(p.Caption("The splice, and the forces of the bolts on the covers"), Drawing{Views: core.Views(side, end, plan), Notes: l.place.Notes(
		textf("%s, %s, with %g mm between the ends.", sec.Name, l.Name, l.Gap),
		plate("Web covers", webCover, webEnd), plate("Flange covers", flangeCover, flangeEnd),
		"On each side of the splice:", l.web.Note(), l.flange.Note(),
	)})
}
