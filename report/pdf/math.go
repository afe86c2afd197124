package pdf

import (
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// mathStyle is the setting of one level of a formula.
type mathStyle struct {
	style
	script  bool // operators take no space, and scripts shrink no further
	display bool // fractions keep their size
}

// pieces sets a formula in parts that each fit a width, between which a line may break.
func (s *setter) pieces(m doc.Math, st style, width float64, display bool) []box {
	ms := mathStyle{style: st, display: display}
	if m == nil {
		return nil
	}
	if whole := s.math(m, ms); whole.w <= width && (display || whole.w < 40) {
		return []box{whole.within(width, tallest)}
	}
	var pieces []box
	for _, row := range layout.Break(m, width, func(m doc.Math) float64 { return s.math(m, ms).w }) {
		pieces = append(pieces, s.math(row, ms).within(width, tallest))
	}
	return pieces
}

func (s *setter) math(m doc.Math, st mathStyle) box {
	switch m := m.(type) {
	case doc.Row:
		return s.row(m, st)
	case doc.Letter:
		b := s.run(string(m), st.as(serifItalic))
		b.w += 0.04 * st.size // the lean of an italic
		return b
	case doc.Word:
		return s.run(string(m), st.style)
	case doc.Operator:
		return s.operator(string(m), st)
	case doc.Fraction:
		return s.fraction(m, st)
	case doc.Root:
		return s.root(m, st)
	case doc.Script:
		return s.script(m, st)
	case doc.Overbar:
		var b box
		b.append(s.math(m.Of, st))
		b.up += 0.16 * st.size
		b.line(st.colour, ruleWeight*st.size, 0.08*st.size, -b.up, b.w, -b.up)
		return b
	case doc.Fence:
		return s.fence(m, st)
	case doc.Use:
		origin, here := s.local.Origins[m.Step]
		if !here {
			origin = s.index.Origins[m.Step]
		}
		if look := layout.Origin(origin); look.Word != "" {
			st.colour = look.Colour
		}
		return s.math(m.Of, st)
	}
	return box{}
}

// ruleWeight is that of fraction bars and radicals, in ems.
const ruleWeight = 0.052

func (s *setter) row(row doc.Row, st mathStyle) box {
	if len(row) == 1 {
		return s.math(row[0], st)
	}
	b := box{kids: make([]box, 0, len(row))}
	for i := 0; i < len(row); i++ {
		item := row[i]
		if word, ok := item.(doc.Word); ok { // a number and its unit are one run
			for ; i+1 < len(row); i++ {
				next, ok := row[i+1].(doc.Word)
				if !ok {
					break
				}
				word += next
			}
			item = word
		}
		b.append(s.math(item, st))
	}
	return b
}

func (s *setter) operator(sign string, st mathStyle) box {
	space := 0.2 * st.size
	switch {
	case sign == "":
		return box{w: 1.5 * space}
	case st.script:
		space = 0
	case sign == "×" || sign == "/":
		space *= 0.7
	}
	var b box
	b.put(s.run(sign, st.style), space, 0)
	b.w += space
	return b
}

func (s *setter) fraction(f doc.Fraction, st mathStyle) box {
	inner := st
	if !st.display && !st.script {
		inner.style = st.times(0.85)
	}
	over, under := s.math(f.Over, inner), s.math(f.Under, inner)
	pad, gap, axis := 0.12*st.size, 0.13*st.size, -mathAxis*st.size
	b := box{w: max(over.w, under.w) + 4*pad}
	b.put(over, (b.w-over.w)/2, axis-gap-over.down)
	b.line(st.colour, ruleWeight*st.size, pad, axis, b.w-pad, axis)
	b.put(under, (b.w-under.w)/2, axis+gap+under.up)
	return b
}

// root draws the sign to the height of what it holds. An unseen √ lies under it, so that copied text keeps its meaning.
func (s *setter) root(r doc.Root, st mathStyle) box {
	of, em := s.math(r.Of, st), st.size
	top, bottom := -max(of.up, ascent*em)-0.17*em, max(of.down-0.08*em, 0.1*em)
	sign := min(0.62*em+0.08*(bottom-top), 1.1*em)
	tick := bottom - min(0.45*(bottom-top), 0.75*em)
	b := box{up: -top + ruleWeight*em}
	b.put(s.run("√", st.in(0)), 0, 0)
	b.put(of, sign+0.1*em, 0)
	b.w += 0.15 * em
	b.line(st.colour, ruleWeight*em, 0.08*sign, tick+0.1*em, 0.26*sign, tick, 0.56*sign, bottom, sign, top, b.w-0.05*em, top)
	b.line(st.colour, 1.8*ruleWeight*em, 0.26*sign, tick+0.03*em, 0.53*sign, bottom-0.08*em)
	return b
}

func (s *setter) script(m doc.Script, st mathStyle) box {
	small := mathStyle{style: st.times(0.72), script: true}
	if st.script {
		small.style = st.times(0.85)
	}
	var b box
	base, em := s.math(m.Base, st), st.size
	b.append(base)
	drop := max(0.19*em, base.down-0.1*em)
	if m.Sub != nil {
		sub := s.math(m.Sub, small)
		if m.Sup != nil {
			drop += 0.07 * em
		}
		b.put(sub, base.w-0.02*em, max(drop, sub.up-0.6*em))
	}
	if m.Sup != nil {
		sup := s.math(m.Sup, small)
		b.put(sup, base.w+0.03*em, -max(0.4*em, base.up-0.48*em, sup.down+0.2*em))
	}
	b.w += 0.04 * em
	return b
}

func (s *setter) fence(f doc.Fence, st mathStyle) box {
	of, axis := s.math(f.Of, st), mathAxis*st.size
	reach := max(of.up-axis, of.down+axis)
	var b box
	bracket := func(sign string) {
		glyph := s.run(sign, st.style)
		if reach < 0.8*st.size || sign == "" {
			b.append(glyph)
			return
		}
		// A bracket of DejaVu is 0.92 em high, about a middle 0.3 em above the baseline.
		grown := 2 * reach / (0.92 * st.size)
		glyph.down = 0.16 * st.size
		b.put(glyph.stretched(min(1.3, 0.8+0.2*grown), grown), b.w, 0.3*st.size*grown-axis)
	}
	bracket(f.Open)
	b.append(of)
	bracket(f.Close)
	return b
}
