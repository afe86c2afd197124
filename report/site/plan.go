package site

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

const (
	frontPage   = "index.html"
	pagesFolder = "pages/"
)

// plan cuts a document into pages, and knows the page of every ID.
type plan struct {
	*doc.Document
	pdfName  string
	chapters []*chapter
	pages    []*page // in the order of reading
	places   map[string]place
	diagrams []doc.Diagrams
	files    map[string][]byte // images and downloads
	names    map[string]bool   // of the pages, in lower case
	frames   sync.Map          // that the pages share, by the name of their template
	err      error
}

// place is where an ID is. The origin is that of a step.
type place struct {
	page   *page
	origin sheet.Origin
}

type chapter struct {
	id, title string
	page      *page
	sections  []*section
	sheets    int
}

type section struct {
	layout.Section
	id, title string
	page      *page
	listed    bool // in the contents of every page
}

// page shows either a chapter, with links to its sheets, or one sheet.
type page struct {
	number  int
	file    string
	title   string
	chapter *chapter
	sheet   *section
	ids     []string // those that do not start with that of their section
}

func newPlan(d *doc.Document, pdfName string) *plan {
	p := &plan{Document: d, pdfName: pdfName, places: map[string]place{}, files: map[string][]byte{}, names: map[string]bool{}}
	outline := layout.Outline(d)
	if len(outline) == 0 {
		outline = []layout.Chapter{{Number: "1"}}
	}
	for _, from := range outline {
		c := &chapter{id: cmp.Or(from.ID, "section:"+from.Number), title: from.Title}
		c.page = p.newPage(c.id, c.title, c)
		p.chapters = append(p.chapters, c)
		p.mark(c.page, nil, c.id, "")
		for _, s := range from.Sections {
			p.addSection(c, &section{Section: s, page: c.page})
		}
		c.chooseListed()
	}
	return p
}

func (p *plan) addSection(c *chapter, s *section) {
	c.sections = append(c.sections, s)
	if h := s.Heading; h != nil {
		s.id, s.title = cmp.Or(h.ID, "section:"+s.Number), h.Text.String()
		if h.Sheet != "" {
			s.page = p.newPage(s.id, s.title, c)
			s.page.sheet = s
			c.sheets++
		}
		p.places[s.id] = place{page: s.page}
	}
	p.survey(s, s.Blocks)
}

// listedSheets is the most sheets of a chapter that the contents name. The chapter's own page names them all.
const listedSheets = 30

func (c *chapter) chooseListed() {
	var sheets []*section
	for _, s := range c.sections {
		switch {
		case s.Heading == nil:
		case s.Heading.Sheet == "":
			s.listed = true
		case !s.Heading.Minor || s.status() != sheet.Pass:
			sheets = append(sheets, s)
		}
	}
	slices.SortStableFunc(sheets, func(a, b *section) int {
		if a.Heading.Minor != b.Heading.Minor {
			return map[bool]int{true: 1, false: -1}[a.Heading.Minor]
		}
		return cmp.Compare(b.status(), a.status())
	})
	for _, s := range sheets[:min(len(sheets), listedSheets)] {
		s.listed = true
	}
}

func (s *section) status() sheet.Status {
	if s.Heading == nil || s.Heading.Status == nil {
		return sheet.Pass
	}
	return *s.Heading.Status
}

var (
	unportable = regexp.MustCompile(`[^A-Za-z0-9._~-]|^\.`)
	deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)
)

// newPage names a page after its ID, so that a link to it lasts. A name that some system could not hold, or could not
// tell from another, takes a hash.
func (p *plan) newPage(id, title string, c *chapter) *page {
	const longest = 60
	made := &page{number: len(p.pages), file: frontPage, title: title, chapter: c}
	if made.number > 0 {
		name := unportable.ReplaceAllString(id, "_")
		unfit := name != id || len(name) > longest || deviceName.MatchString(name)
		for salt := id; unfit || p.names[strings.ToLower(name)]; salt += "+" {
			sum := sha256.Sum256([]byte(salt))
			name, unfit = fmt.Sprintf("%x-%s", sum[:4], name[:min(len(name), longest)]), false
		}
		p.names[strings.ToLower(name)], made.file = true, pagesFolder+name+".html"
	}
	p.pages = append(p.pages, made)
	return made
}

func (p *plan) mark(on *page, within *section, id string, origin sheet.Origin) {
	if _, taken := p.places[id]; id == "" || taken {
		return
	}
	p.places[id] = place{on, origin}
	if within == nil || !strings.HasPrefix(id, within.id) || !strings.HasPrefix(id[len(within.id):], ":") {
		on.ids = append(on.ids, id)
	}
}

// survey finds the IDs of a section, and the files that it needs.
func (p *plan) survey(s *section, blocks []doc.Block) {
	mark := func(id string) { p.mark(s.page, s, id, "") }
	for _, block := range blocks {
		switch b := block.(type) {
		case doc.Heading:
			mark(b.ID)
		case doc.Step:
			p.mark(s.page, s, b.ID, b.Origin)
		case doc.Check:
			if mark(b.ID); b.Step != nil {
				mark(b.Step.ID)
			}
		case *layout.Working:
			for _, id := range b.IDs {
				mark(id)
			}
		case doc.Figure:
			mark(b.ID)
		case doc.Diagrams:
			mark(b.ID)
			p.diagrams = append(p.diagrams, b)
		case doc.List:
			p.survey(s, slices.Concat(b.Items...))
		case doc.Table:
			mark(b.ID)
			for _, row := range b.Rows {
				for i := range row {
					mark(row[i].ID)
				}
			}
		case doc.Image:
			if name := imageName(b); name != "" {
				p.files[name] = b.Content
			}
		case doc.Download:
			p.keep(b.File)
		}
	}
}

// root leads from a page to its project's folder.
func (p *page) root() string {
	if p.number == 0 {
		return ""
	}
	return "../"
}

// pathTo leads from a page to another.
func (p *page) pathTo(other *page) string {
	switch {
	case other == p:
		return ""
	case p.number > 0 && other.number > 0:
		return other.file[len(pagesFolder):]
	}
	return p.root() + other.file
}
