package pdf

import (
	"fmt"
	"strings"
	"sync"

	"github.com/jung-kurt/gofpdf"

	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// binding has gofpdf make the pages and their links. The content of each page goes straight to the file.
type binding struct {
	*setter
	pdf     *gofpdf.Fpdf
	file    *output
	count   int // of all the pages
	places  map[string]place
	anchors map[string]int
	used    glyphs
}

func (s *setter) newBinding(file *output) *binding {
	f := gofpdf.NewCustom(&gofpdf.InitType{UnitStr: "mm", Size: gofpdf.SizeType{Wd: s.paper.width, Ht: s.paper.height}})
	f.SetCompression(false)
	f.SetCatalogSort(true)
	f.SetAutoPageBreak(false, 0)
	b := &binding{setter: s, pdf: f, file: file, anchors: map[string]int{}}
	b.count, b.places = s.measure()
	return b
}

var canvases = sync.Pool{New: func() any { return new([]byte) }}

func (b *binding) add(pages []page) {
	first := b.pdf.PageCount()
	contents, links := make([][]byte, len(pages)), make([][]link, len(pages))
	parallel.For(len(pages), func(i int) {
		canvas := canvases.Get().(*[]byte)
		defer canvases.Put(canvas)
		p := painter{out: (*canvas)[:0], height: b.paper.height, used: &b.used}
		sheet := b.sheet(pages[i], first+i+1, b.count)
		p.page(&sheet)
		*canvas, contents[i], links[i] = p.out, deflate(p.out), p.links
	})
	for i, content := range contents {
		b.pdf.AddPage()
		b.file.put(pageObject(first+i)+1, fmt.Appendf(nil, streamFormat, "/Filter /FlateDecode", len(content), content))
		for _, l := range links[i] {
			b.link(l)
		}
	}
}

func (b *binding) link(l link) {
	id, inside := strings.CutPrefix(l.to, "#")
	if !inside {
		b.pdf.LinkString(l.x, l.y, l.width, l.height, l.to)
		return
	}
	to, placed := b.places[id]
	if !placed {
		return
	}
	if b.anchors[id] == 0 {
		b.anchors[id] = b.pdf.AddLink()
		b.pdf.SetLink(b.anchors[id], to.y-2, to.page+1)
	}
	b.pdf.Link(l.x, l.y, l.width, l.height, b.anchors[id])
}
