package site

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

func (w *writer) section(s *section) {
	var open layout.Section
	open, w.local = s.Open()
	class := "section"
	if open.Ruled {
		class += " ruled"
	}
	if s.Heading != nil && s.Heading.Changed {
		class += " changed"
	}
	w.printf(`<section class="%s">`, class)
	if w.within = s.id; s.Heading != nil {
		heading := *s.Heading
		heading.ID, heading.Digest = s.id, s.Digest()
		w.heading(heading, "h3")
	}
	w.blocks(open.Blocks)
	w.raw("</section>\n")
}

func (w *writer) blocks(blocks []doc.Block) {
	var closer markup // of the revision bar of a part
	for _, block := range blocks {
		switch b := block.(type) {
		case doc.Heading:
			w.raw(closer)
			if closer = ""; b.Changed {
				w.raw(`<div class="changed">`)
				closer = "</div>"
			}
			b.ID = w.findable(b.ID, "", b.Text.String(), b.Tag)
			w.heading(b, "h4")
		case doc.Paragraph:
			w.paragraph(b)
		case doc.List:
			w.list(b)
		case doc.Verdict:
			w.verdict(b)
		case doc.Step:
			w.step(&b)
		case doc.Condition:
			w.condition(b)
		case doc.Check:
			w.check(b)
		case doc.Table:
			w.table(b)
		case doc.Figure:
			w.figure(b)
		case doc.Diagrams:
			w.diagrams(b)
		case doc.Image:
			w.image(b)
		case doc.Download:
			w.download(b)
		}
		w.raw("\n")
	}
	w.raw(closer)
}

func (w *writer) heading(h doc.Heading, tag markup) {
	w.raw("<" + tag)
	w.attribute("id", h.ID)
	w.attribute("data-digest", h.Digest)
	w.raw(">")
	w.raw(`<span class="title">`)
	w.text(h.Text)
	w.raw("</span>")
	if h.Changed {
		w.raw(` <span class="revised">revised</span>`)
	}
	if h.Tag != "" {
		w.printf(` <span class="tag">%s</span>`, h.Tag)
	}
	if h.Status != nil {
		w.raw(" ")
		w.badge(*h.Status, "")
	}
	w.raw("</" + tag + ">")
}

var tones = map[doc.Tone]string{doc.Aside: "aside", doc.Warning: "warning", doc.Code: "code", doc.Display: "display"}

func (w *writer) paragraph(p doc.Paragraph) {
	if p.Ref != (doc.Ref{}) {
		w.raw(`<div class="line">`)
		w.ref(p.Ref)
		defer w.raw("</div>")
	}
	w.raw("<p")
	w.attribute("id", w.findable("", "", p.Text.String(), ""))
	w.attribute("class", tones[p.Tone])
	w.raw(">")
	if p.Tone == doc.Display && len(p.Text) == 1 && p.Text[0].Math != nil {
		w.formula(p.Text[0].Math, wideLimit, true)
	} else {
		w.text(p.Text)
	}
	w.raw("</p>")
}

func (w *writer) list(l doc.List) {
	if l.Ordered {
		w.printf(`<ol start="%s">`, strconv.Itoa(l.Skipped+1))
		defer w.raw("</ol>")
	} else {
		w.raw("<ul>")
		defer w.raw("</ul>")
	}
	for _, item := range l.Items {
		w.raw("<li>")
		w.blocks(item)
		w.raw("</li>")
	}
}

func (w *writer) verdict(v doc.Verdict) {
	w.printf(`<div class="verdict %s"><strong>%s</strong><p>`, v.Shown().String(), v.Word)
	w.text(v.Text)
	w.raw("</p></div>")
}

var extensions = map[string]string{"image/png": ".png", "image/jpeg": ".jpg"}

// imageName is empty for a picture that a browser may not show.
func imageName(image doc.Image) string {
	if extensions[image.Type] == "" {
		return ""
	}
	sum := sha256.Sum256(image.Content)
	return fmt.Sprintf("image-%x%s", sum[:8], extensions[image.Type])
}

func (w *writer) image(image doc.Image) {
	name := imageName(image)
	if name == "" {
		w.printf("<p>[image: %s]</p>", image.Alt)
		return
	}
	w.printf(`<figure class="image"><img src="%s" alt="%s">`, w.page.root()+name, image.Alt)
	w.printf(`<figcaption aria-hidden="true">%s</figcaption></figure>`, image.Alt)
}

// keep puts a file in the project's folder.
func (p *plan) keep(f doc.File) {
	reserved := strings.EqualFold(f.Name, frontPage) || strings.HasPrefix(strings.ToLower(f.Name)+"/", pagesFolder)
	if !fs.ValidPath(f.Name) || f.Name == "." || strings.ContainsAny(f.Name, `\:`) || reserved {
		p.err = fmt.Errorf("%q cannot name a file in the project's folder", f.Name)
	}
	if earlier, taken := p.files[f.Name]; taken && !bytes.Equal(earlier, f.Content) {
		p.err = fmt.Errorf("two different files are both named %q", f.Name)
	}
	p.files[f.Name] = f.Content
}

func (w *writer) download(d doc.Download) {
	to := href(w.page.root() + d.File.Name)
	w.printf(`<p class="download"><a href="%s" download>%s</a> <code>%s</code></p>`, to, d.Label, d.File.Name)
}

func diagramsName(i int) string { return "diagrams-" + strconv.Itoa(i+1) }

func (w *writer) diagrams(d doc.Diagrams) {
	i := slices.IndexFunc(w.plan.diagrams, func(other doc.Diagrams) bool { return other.ID == d.ID })
	w.printf(`<div class="diagrams" id="%s" data-diagrams="%s">`, d.ID, diagramsName(i))
	w.raw(`<noscript><p class="aside">These diagrams need JavaScript.</p></noscript></div>`)
}
