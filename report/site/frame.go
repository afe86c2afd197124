package site

import (
	"bytes"
	"html/template"
	"strconv"

	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// A frame is the HTML before or after the body of a page. All pages but the first share theirs, since a template is slow.
// It has a slot for each part that is a page's own: a zero byte, which no escaped text holds, and then one of these letters.
const (
	slot         = "\x00"
	numberSlot   = "n"
	titleSlot    = "h"
	contentsSlot = "c"
	trailSlot    = "t"
)

// frame executes a template for the writer's page.
func (w *writer) frame(name string) ([]byte, error) {
	type fact struct{ Name, Value string }
	p, one := w.plan, w.page
	data := map[string]any{
		"Name": p.Name, "Title": layout.Title(p.Document), "Number": p.Number, "Identity": p.Identity, "Program": p.Program,
		"Digest": p.Digest, "Draft": p.Draft, "Root": one.root(), "Front": one.number == 0, "Charts": w.charts,
		"Accent":   template.CSS(hex(layout.Accent(p.Firm))),
		"Page":     template.HTMLAttr(`data-page="` + slot + numberSlot + `"`),
		"Contents": template.HTML(slot + contentsSlot),
		"Trail":    template.HTML(slot + trailSlot),
		"Scripts":  w.capture(w.scripts),
		"Heading": w.capture(func() {
			if w.raw("<title>" + slot + titleSlot); p.Number != "" {
				w.printf("%s · ", p.Number)
			}
			w.printf("%s</title>", layout.Title(p.Document))
		}),
		"Badge": w.capture(func() {
			if p.Verdict.Word != "" {
				w.badge(p.Verdict.Shown(), p.Verdict.Word)
			}
		}),
	}
	if p.pdfName != "" {
		data["PDF"] = href(one.root() + p.pdfName)
	}
	if one.number == 0 && name == headTemplate {
		data["Firm"], data["Cover"] = letterhead(p.Firm), w.capture(w.cover)
		data["Facts"] = []fact{
			{"Job number", p.Number}, {"Client", p.Client}, {"Revision", layout.Revision(p.Document)}, {"Date", layout.Date(p.Date)},
			{"Originator", p.Originator}, {"Checker", p.Checker}, {"Approver", p.Approver},
		}
	}
	return execute(name, data, 0)
}

const headTemplate, footTemplate = "project.html", "project-end"

// fill writes a frame, with the page's own parts in its slots.
func (w *writer) fill(name string) error {
	shared := w.page.number > 0 && w.charts == nil
	kept, known := w.plan.frames.Load(name)
	frame, _ := kept.([]byte)
	if !shared || !known {
		var err error
		if frame, err = w.frame(name); err != nil {
			return err
		}
		if shared {
			w.plan.frames.Store(name, frame)
		}
	}
	for {
		before, after, found := bytes.Cut(frame, []byte(slot))
		if w.out = append(w.out, before...); !found {
			return nil
		}
		switch frame = after[1:]; string(after[:1]) {
		case numberSlot:
			w.escape(strconv.Itoa(w.page.number))
		case titleSlot:
			if w.page.number > 0 {
				w.printf("%s · ", w.page.title)
			}
		case contentsSlot:
			w.contents()
		case trailSlot:
			w.trail()
		}
	}
}
