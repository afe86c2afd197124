package site

import (
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// The room for a piece of a formula, in ems, in the narrowest window that keeps each arrangement.
const (
	inlineLimit = 16
	besideLimit = 26 // beside its meaning
	wideLimit   = 32 // under its meaning
)

func (w *writer) ref(r doc.Ref) {
	if r != (doc.Ref{}) {
		w.printf(`<span class="ref"><span>%s</span> <b>%s</b></span>`, r.Standard, r.Place)
	}
}

func (w *writer) step(s *doc.Step) {
	class := "step"
	if layout.Given(s) {
		class += " given"
	} else if max(ems(s.Symbols), ems(s.Numbers)) > besideLimit {
		class += " wide"
	}
	origin := layout.Origin(s.Origin).Word
	if origin != "" {
		class += " " + origin
	}
	w.printf(`<div class="%s"`, class)
	w.attribute("id", w.findable(s.ID, spelled(s.Symbol), s.Meaning.String()+" · "+s.Ref.Place, spelled(s.Result)))
	w.attribute("data-value", s.Unrounded)
	w.raw(">")
	if s.ID != "" {
		w.printf(`<a class="here" href="#%s" aria-label="Link to this step"></a>`, s.ID)
	}
	w.ref(s.Ref)
	w.raw(`<span class="meaning">`)
	w.text(s.Meaning)
	w.raw(`</span><span class="symbol">`)
	if s.Symbol != nil {
		w.piece(s.Symbol, true)
	}
	w.raw(`</span><span class="working">`)
	equals := s.Symbol != nil
	for i, side := range [...]doc.Math{s.Symbols, s.Numbers, s.Result} {
		if side == nil {
			continue
		}
		w.raw([...]markup{`<span class="side">`, `<span class="side">`, `<span class="side result">`}[i])
		if equals {
			w.raw(`<span class="equals">=</span>`)
		}
		w.formula(side, wideLimit, true)
		w.raw("</span> ")
		equals = true
	}
	if source := layout.Source(s); origin != "" || len(source) > 0 {
		w.raw(`<span class="source">`)
		if origin != "" {
			w.printf(`<span class="origin">%s</span> `, origin)
		}
		w.text(source)
		w.raw("</span>")
	}
	w.raw("</span>")
	w.raw("</div>")
}

func (w *writer) condition(c doc.Condition) {
	w.raw(`<div class="line condition">`)
	w.ref(c.Ref)
	w.raw("<p>")
	w.formula(c.Test, wideLimit, true)
	if len(c.Conclusion) > 0 {
		w.raw(` <span class="then">`)
		w.text(c.Conclusion)
		w.raw("</span>")
	}
	w.raw("</p></div>")
}

func (w *writer) check(c doc.Check) {
	id := w.findable(c.ID, "", c.Title.String()+" · "+c.Reason.String(), c.Utilisation+" "+c.Status.String())
	w.printf(`<div class="check %s" id="%s">`, c.Status.String(), id)
	if c.Step != nil {
		w.step(c.Step)
	}
	w.raw(`<div class="line">`)
	w.ref(c.Ref)
	w.raw(`<div class="outcome"><span><strong>`)
	w.text(c.Title)
	w.raw("</strong>")
	if len(c.Reason) > 0 {
		w.raw(`<span class="reason">`)
		w.text(c.Reason)
		w.raw("</span>")
	}
	w.printf(`</span><span class="utilisation">%s</span>`, c.Utilisation)
	w.badge(c.Status, "")
	w.raw("</div></div></div>")
}
