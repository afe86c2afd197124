package site

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// formula writes each piece as its own math element, since browsers break lines only between those.
func (w *writer) formula(m doc.Math, limit float64, display bool) {
	if display && ems(m) <= inlineLimit {
		w.piece(m, true)
		return
	}
	for i, piece := range layout.Break(m, limit, ems) {
		if i > 0 {
			w.raw("<wbr>")
		}
		w.piece(piece, display)
	}
}

func (w *writer) piece(row doc.Math, display bool) {
	if display {
		w.raw(`<math displaystyle="true">`)
	} else {
		w.raw("<math>")
	}
	w.items(row, false)
	w.raw("</math>")
}

func (w *writer) items(m doc.Math, small bool) {
	if row, ok := m.(doc.Row); ok {
		for _, item := range row {
			w.items(item, small)
		}
	} else if m != nil {
		w.math(m, small)
	}
}

// math writes exactly one element.
func (w *writer) math(m doc.Math, small bool) {
	switch m := m.(type) {
	case doc.Letter:
		w.between("<mi>", string(m), "</mi>")
	case doc.Word:
		w.word(string(m))
	case doc.Operator:
		switch {
		case m == "":
			w.raw(`<mspace width=".3em"/>`)
		case small:
			w.printf(`<mo lspace="0" rspace="0">%s</mo>`, string(m))
		case m == "/":
			w.raw(`<mo lspace=".2em" rspace=".2em">/</mo>`)
		default:
			w.between(`<mo form="infix">`, string(m), "</mo>")
		}
	case doc.Fraction:
		w.element("mfrac>", small, m.Over, m.Under)
	case doc.Root:
		w.element("msqrt>", small, m.Of)
	case doc.Script:
		w.script(m, small)
	case doc.Overbar:
		w.raw(`<mrow class="over">`)
		w.items(m.Of, small)
		w.raw("</mrow>")
	case doc.Fence:
		bracket := markup(`<mo stretchy="false" lspace="0" rspace="0">%s</mo>`)
		if tall(m.Of) {
			bracket = `<mo stretchy="true" symmetric="true" lspace="0" rspace="0">%s</mo>`
		}
		w.printf("<mrow>"+bracket, m.Open)
		w.items(m.Of, small)
		w.printf(bracket+"</mrow>", m.Close)
	case doc.Use:
		w.raw("<mrow")
		origin, here := w.local.Origins[m.Step]
		if !here {
			at := w.plan.places[m.Step]
			origin, here = at.origin, at.page == w.page
		}
		if here {
			w.attribute("data-step", m.Step)
			w.attribute("class", layout.Origin(origin).Word)
		}
		w.raw(">")
		w.items(m.Of, small)
		w.raw("</mrow>")
	case doc.Row:
		if len(m) == 1 {
			w.math(m[0], small)
			return
		}
		w.raw("<mrow>")
		w.items(m, small)
		w.raw("</mrow>")
	default:
		w.raw("<mrow></mrow>")
	}
}

func (w *writer) word(text string) {
	if first, _ := utf8.DecodeRuneInString(text); unicode.IsDigit(first) && !strings.Contains(text, " ") {
		w.between("<mn>", text, "</mn>")
	} else {
		w.between("<mtext>", strings.ReplaceAll(text, " ", "\u00a0"), "</mtext>")
	}
}

func (w *writer) element(tag markup, small bool, children ...doc.Math) {
	w.raw("<" + tag)
	for _, child := range children {
		w.math(child, small)
	}
	w.raw("</" + tag)
}

func (w *writer) script(s doc.Script, small bool) {
	tag := markup("msubsup>")
	if s.Sup == nil {
		tag = "msub>"
	} else if s.Sub == nil {
		tag = "msup>"
	}
	w.raw("<" + tag)
	w.math(s.Base, small)
	if s.Sub != nil || s.Sup == nil {
		w.math(s.Sub, true)
	}
	if s.Sup != nil {
		w.math(s.Sup, true)
	}
	w.raw("</" + tag)
}

// tall tells whether brackets must grow to hold a formula.
func tall(m doc.Math) bool {
	switch m := m.(type) {
	case doc.Fraction, doc.Root:
		return true
	case doc.Row:
		for _, item := range m {
			if tall(item) {
				return true
			}
		}
	case doc.Fence:
		return tall(m.Of)
	case doc.Script:
		return tall(m.Base)
	case doc.Use:
		return tall(m.Of)
	}
	return false
}

// ems estimates the width of a formula in STIX Two Math, on the wide side.
func ems(m doc.Math) float64 {
	width := 0.0
	switch m := m.(type) {
	case doc.Row:
		for _, item := range m {
			width += ems(item)
		}
	case doc.Letter:
		return 0.7 * float64(utf8.RuneCountInString(string(m)))
	case doc.Word:
		for _, r := range m {
			switch {
			case r >= '0' && r <= '9':
				width += 0.5
			case r == '.' || r == ',' || r == ' ' || r == '\u00a0' || r == '\u2009' || r == '\u202f':
				width += 0.25
			case r == 'm' || r == '−' || unicode.IsUpper(r) || r > 0x2000:
				width += 0.8
			default:
				width += 0.5
			}
		}
	case doc.Operator:
		return 1.2
	case doc.Fraction:
		return max(ems(m.Over), ems(m.Under)) + 0.2
	case doc.Root:
		return ems(m.Of) + 1.1
	case doc.Script:
		return ems(m.Base) + 0.75*max(ems(m.Sub), ems(m.Sup))
	case doc.Overbar:
		return ems(m.Of)
	case doc.Fence:
		return ems(m.Of) + 1
	case doc.Use:
		return ems(m.Of)
	}
	return width
}
