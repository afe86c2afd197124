// Package pdf renders a document as PDF/A-3b.
//
// Blocks are set into boxes, boxes into strips as wide as the page, and strips onto pages. A first pass finds the number of
// every sheet, and a second paints each page and writes it out. gofpdf binds the pages with their links, and cuts the fonts. What
// an archive needs and gofpdf lacks is added last.
// Lengths are mm, with y downward; type sizes are mm too.
package pdf

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"sync"

	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// Render gives the PDF of a document. The same document always gives the same bytes.
// Warnings name what could not be printed as it was given.
func Render(d *doc.Document) (content []byte, warnings []string, err error) {
	var out bytes.Buffer
	if warnings, err = Write(&out, d); err != nil {
		return nil, nil, err
	}
	return out.Bytes(), warnings, nil
}

// Write is Render to a writer. It holds only a few pages of a long document at a time.
func Write(w io.Writer, d *doc.Document) (warnings []string, err error) {
	s, file := newSetter(d), newOutput(w)
	files := sync.OnceValues(func() ([]packedFile, error) { return pack(s.files) })
	go files() //nolint:errcheck // it is asked again below
	b := s.newBinding(file)
	s.pass(b.places, b.add)
	if err := b.archive(files); err != nil {
		return nil, fmt.Errorf("writing the PDF: %w", err)
	}
	return append(s.fonts.warnings(), s.warnings...), nil
}

// setter holds what is shared while one document is set. Each section is set by a copy, and many at once.
type setter struct {
	*doc.Document
	*fonts
	paper    paper
	accent   doc.Colour
	index    layout.Index
	local    layout.Index // of the working in hand, if that was deferred
	chapters []layout.Chapter
	passages []passage
	keeps    bool // their strips, from one pass to the next
	pictures []*picture
	logo     *picture
	files    []doc.File
	warnings []string
}

func newSetter(d *doc.Document) *setter {
	s := &setter{
		Document: d, fonts: &fonts{missing: map[rune]bool{}}, paper: paperOf(d.Firm), accent: layout.Accent(d.Firm), index: layout.NewIndex(d),
		chapters: layout.Outline(d), files: slices.Clone(d.Attachments),
	}
	if d.Form == doc.Compact {
		numberThrough(s.chapters)
	}
	if d.Firm.Logo != nil {
		s.logo = s.enter(*d.Firm.Logo, "the firm's logo")
	}
	for _, c := range d.Chapters {
		s.enclose(c.Blocks)
	}
	s.passages, s.keeps = s.passagesOf()
	return s
}

// enclose enters the images and downloads in the file.
func (s *setter) enclose(blocks []doc.Block) {
	for _, block := range blocks {
		switch b := block.(type) {
		case doc.Image:
			s.enter(b, "the image "+strconv.Quote(b.Alt))
		case doc.Download:
			if !slices.ContainsFunc(s.files, func(file doc.File) bool { return file.Name == b.File.Name }) {
				s.files = append(s.files, b.File)
			}
		case doc.List:
			s.enclose(slices.Concat(b.Items...))
		}
	}
}

// leadsTo tells whether the document has an ID.
func (s *setter) leadsTo(id string) bool { return s.index.Targets[id] || s.local.Targets[id] }

// close is true where the working is set closely.
func (s *setter) close() bool { return s.Form != doc.Long }

// gap gives the space of the long form or of the others.
func (s *setter) gap(long, short float64) float64 {
	if s.close() {
		return short
	}
	return long
}

// numberThrough numbers the sections of a document that shows no chapters.
func numberThrough(chapters []layout.Chapter) {
	n := 0
	for _, c := range chapters {
		for i := range c.Sections {
			if c.Sections[i].Heading != nil {
				n++
				c.Sections[i].Number = strconv.Itoa(n)
			}
		}
	}
}
