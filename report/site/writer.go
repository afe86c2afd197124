package site

import (
	"html/template"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// writer gathers the body of a page, and the charts that go with it.
type writer struct {
	out    []byte
	plan   *plan
	page   *page
	within string       // the ID of the section being written
	local  layout.Index // of its working, if that was deferred
	charts []chart
	found  []hit
}

func (w *writer) capture(write func()) template.HTML {
	start := len(w.out)
	write()
	written := template.HTML(w.out[start:])
	w.out = w.out[:start]
	return written
}

// markup is HTML of our own. A constant converts to it by itself, and a string of the document does not.
type markup string

func (w *writer) raw(m markup) { w.out = append(w.out, m...) }

// harmless holds the bytes that stand for themselves in HTML.
var harmless = func() (is [256]bool) {
	for b := ' '; b < utf8.RuneSelf; b++ {
		is[b] = !strings.ContainsRune(`&<>"`, b)
	}
	return is
}()

// escape writes text that is safe between tags and inside a double-quoted attribute.
func (w *writer) escape(s string) {
	plain := 0
	for plain < len(s) && harmless[s[plain]] {
		plain++
	}
	w.out = append(w.out, s[:plain]...)
	for _, r := range s[plain:] {
		switch {
		case r == '&':
			w.raw("&amp;")
		case r == '<':
			w.raw("&lt;")
		case r == '>':
			w.raw("&gt;")
		case r == '"':
			w.raw("&quot;")
		case r < ' ' && r != '\n' && r != '\t' && r != '\r':
			w.raw("\uFFFD")
		default:
			w.out = utf8.AppendRune(w.out, r)
		}
	}
}

// printf writes markup with an escaped text in place of each %s.
func (w *writer) printf(format markup, texts ...string) {
	for _, text := range texts {
		before, after, _ := strings.Cut(string(format), "%s")
		w.raw(markup(before))
		w.escape(text)
		format = markup(after)
	}
	w.raw(format)
}

func (w *writer) between(before markup, text string, after markup) {
	w.raw(before)
	w.escape(text)
	w.raw(after)
}

// attribute writes nothing for an empty value.
func (w *writer) attribute(name markup, value string) {
	if value != "" {
		w.raw(" ")
		w.raw(name)
		w.between(`="`, value, `"`)
	}
}

// number writes a coordinate, to a hundredth.
func (w *writer) number(v float64) {
	if !(math.Abs(v) < 1e9) {
		v = 0
	}
	hundredths := int64(math.Round(v * 100))
	if hundredths < 0 {
		w.out, hundredths = append(w.out, '-'), -hundredths
	}
	w.out = strconv.AppendInt(w.out, hundredths/100, 10)
	if rest := byte(hundredths % 100); rest%10 != 0 {
		w.out = append(w.out, '.', '0'+rest/10, '0'+rest%10)
	} else if rest != 0 {
		w.out = append(w.out, '.', '0'+rest/10)
	}
}

func (w *writer) measure(name markup, v float64) {
	w.raw(" ")
	w.raw(name)
	w.raw(`="`)
	w.number(v)
	w.raw(`"`)
}

func hex(c doc.Colour) string { return "#" + strconv.FormatUint(uint64(c|0xFF000000), 16)[2:] }

// target gives the href of a link, or nothing if it leads nowhere or somewhere unsafe.
func (w *writer) target(link string) string {
	if id, ok := strings.CutPrefix(link, "#"); ok {
		return w.linkTo(id)
	}
	return layout.Address(link)
}

// linkTo gives the href of an ID, or nothing if the document lacks it.
func (w *writer) linkTo(id string) string {
	if at, ok := w.plan.places[id]; ok {
		return w.page.pathTo(at.page) + "#" + id
	}
	if w.local.Targets[id] {
		return "#" + id
	}
	return ""
}

func (w *writer) text(t doc.Text) {
	for _, span := range t {
		var closers markup
		if span.Link != "" {
			if to := w.target(span.Link); to != "" {
				w.printf(`<a href="%s">`, to)
				closers = "</a>"
			}
		}
		for i, on := range [...]bool{span.Bold, span.Italic, span.Code} {
			if tag := [...]markup{"strong>", "em>", "code>"}[i]; on {
				w.raw("<" + tag)
				closers = "</" + tag + closers
			}
		}
		if span.Math != nil {
			w.formula(span.Math, inlineLimit, false)
		} else {
			w.lines(span.Text)
		}
		w.raw(closers)
	}
}

func (w *writer) lines(text string) {
	for {
		line, rest, more := strings.Cut(text, "\n")
		if w.escape(line); !more {
			return
		}
		w.raw("<br>")
		text = rest
	}
}

// badge shows a verdict by sign and word as well as colour. An empty word takes the usual one.
func (w *writer) badge(status sheet.Status, word string) {
	look := layout.Status(status)
	if word == "" {
		word = look.Word
	}
	w.printf(`<span class="badge %s">%s</span>`, status.String(), word)
}
