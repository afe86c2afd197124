package doc

import (
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/formula"
)

// Text is a run of prose.
type Text []Span

// Span is a piece of prose in one style, or of maths.
type Span struct {
	Text   string // with Math, its plain reading
	Math   Math
	Bold   bool
	Italic bool
	Code   bool
	Link   string // "#ID" within the document, or an http, https or mailto address
}

// Plain makes a text that is printed just as it is.
func Plain(s string) Text {
	if s == "" {
		return nil
	}
	return Text{{Text: s}}
}

// Link makes a text that leads to an ID, or a plain one if there is none.
func Link(s, id string) Text {
	if id == "" {
		return Plain(s)
	}
	return Text{{Text: s, Link: "#" + id}}
}

// Rich typesets the maths in a text of the program's own.
func Rich(t formula.Text) Text {
	if !strings.Contains(string(t), "$") {
		return Plain(t.String())
	}
	runs := t.Runs()
	text := make(Text, 0, len(runs))
	for i, run := range runs {
		if run == "" {
			continue
		}
		span := Span{Text: run}
		if i%2 == 1 {
			span.Math = phrases.of(run, relation)
		}
		text = append(text, span)
	}
	return slices.Clip(text)
}

// String gives the text without its styles.
func (t Text) String() string {
	if len(t) == 1 {
		return t[0].Text
	}
	var b strings.Builder
	for _, span := range t {
		b.WriteString(span.Text)
	}
	return b.String()
}
