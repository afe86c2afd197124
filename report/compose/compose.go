package compose

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/parallel"
	"github.com/kingpost-calc/kingpost/report/changes"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// composer builds a document from top to bottom.
type composer struct {
	*calc.Results
	document *doc.Document
	warnings []string
	paper    bool // it composes the short form, which the PDF prints
	defers   bool // it leaves the working of sheets to be composed as they are written

	taken    map[string]bool
	sheetIDs map[*sheet.Calculation]string // of the sheets that are shown
	roles    map[*sheet.Calculation]role
	pending  []pendingSheet

	structures []*structure
	standsFor  map[string][]string // the sections and subjects of the full document that one in the PDF takes in
}

// Document composes the package of a run in full, with a sheet for every member and joint, as the site shows it.
// The caller adds the date, the program's name and the attachments.
// Changes, if given, get a chapter, and bars in the margins.
func Document(r *calc.Results, since *changes.Changes) (d *doc.Document, warnings []string) {
	return newComposer(r).inFull(since)
}

func (c *composer) inFull(since *changes.Changes) (*doc.Document, []string) {
	c.cover()
	c.compose(since)
	seal(c.document)
	c.markChanges(since)
	return c.document, c.warnings
}

// Printed gives the form of a package that its PDF prints: the short one, unless the project asks for everything.
// It takes its cover, its attachments and its revision bars from full, which Document or Deferred gave.
func Printed(r *calc.Results, since *changes.Changes, full *doc.Document) *doc.Document {
	if r.Project.Detail == calc.Everything {
		return withoutViewers(full)
	}
	c := newComposer(r)
	c.paper, c.defers, *c.document = true, isDeferred(full), *full
	c.document.Chapters, c.document.Form = nil, doc.Short
	if c.compact() {
		c.document.Form = doc.Compact
	}
	c.compose(since)
	changed := map[string]bool{}
	for _, chapter := range full.Chapters {
		for _, block := range chapter.Blocks {
			if h, ok := block.(doc.Heading); ok && h.Level == 1 {
				changed[h.ID], changed[subjectKey(h.Sheet)] = h.Changed, h.Changed
			}
		}
	}
	eachSection(c.document, func(h *doc.Heading) {
		h.Changed = changed[h.ID] || slices.ContainsFunc(c.standsFor[h.ID], func(other string) bool { return changed[other] })
	})
	return c.document
}

// withoutViewers leaves out the sections that only a browser can show.
func withoutViewers(full *doc.Document) *doc.Document {
	d := *full
	d.Chapters = slices.Clone(full.Chapters)
	for k := range d.Chapters {
		var kept []doc.Block
		start, skipping := 0, false
		for _, block := range d.Chapters[k].Blocks {
			switch b := block.(type) {
			case doc.Heading:
				if b.Level == 1 {
					start, skipping = len(kept), false
				}
			case doc.Diagrams:
				kept, skipping = kept[:start], true
			}
			if !skipping {
				kept = append(kept, block)
			}
		}
		d.Chapters[k].Blocks = kept
	}
	return &d
}

// subjectKey keeps the subject of a sheet apart from the IDs, which hold no space.
func subjectKey(subject string) string { return "subject " + subject }

// compact is true for the PDF of a few lone checks, which does without a cover, contents and chapters.
func (c *composer) compact() bool {
	const few = 6
	return c.paper && len(c.Structures)+len(c.Studies)+len(c.Options) == 0 && len(c.Lone) <= few
}

func newComposer(r *calc.Results) *composer {
	return &composer{
		Results: r, document: &doc.Document{},
		taken: map[string]bool{}, sheetIDs: map[*sheet.Calculation]string{}, roles: map[*sheet.Calculation]role{},
		standsFor: map[string][]string{},
	}
}

func (c *composer) compose(since *changes.Changes) {
	c.plan()
	c.summary()
	if c.Project.Notes != "" {
		c.section("notes", "The engineer's notes")
		c.markdown(c.Project.Notes)
	}
	c.changes(since)
	c.basis()
	for _, t := range c.structures {
		t.compose()
	}
	c.tasks("checks", "Checks", c.Lone)
	c.tasks("studies", "Studies", c.Studies)
	c.estimate()
	c.options()
	c.forTheDrawings()
	c.finishSheets()
}

func (c *composer) chapter(id, title string) {
	c.document.Chapters = append(c.document.Chapters, doc.Chapter{ID: id, Title: title})
}

func (c *composer) blocks() *[]doc.Block {
	return &c.document.Chapters[len(c.document.Chapters)-1].Blocks
}

func (c *composer) section(id string, title sheet.Text) {
	c.add(doc.Heading{Level: 1, ID: id, Text: doc.Rich(title)})
}

func (c *composer) add(blocks ...doc.Block) { *c.blocks() = append(*c.blocks(), blocks...) }

// pendingSheet keeps a place for the working of a sheet, so that all can be composed at once on all cores.
type pendingSheet struct {
	chapter, at int
	page        *page
}

// working prints the lines of a sheet.
func (c *composer) working(s *sheet.Calculation) {
	if w := c.deferred(s); w != nil {
		c.add(w)
		return
	}
	c.pending = append(c.pending, pendingSheet{len(c.document.Chapters) - 1, len(*c.blocks()), c.newPage(s)})
}

func (c *composer) finishSheets() {
	parallel.For(len(c.pending), func(i int) { c.pending[i].page.compose() })
	rest := c.pending
	for k := range c.document.Chapters {
		chapter, from := &c.document.Chapters[k], 0
		var runs [][]doc.Block
		for ; len(rest) > 0 && rest[0].chapter == k; rest = rest[1:] {
			runs, from = append(runs, chapter.Blocks[from:rest[0].at], rest[0].page.blocks), rest[0].at
			c.warn(rest[0].page.warnings...)
		}
		chapter.Blocks = slices.Concat(append(runs, chapter.Blocks[from:])...)
	}
}

func (c *composer) warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(c.warnings, warning) {
			c.warnings = append(c.warnings, warning)
		}
	}
}

func (c *composer) say(format sheet.Text, args ...any) {
	c.add(doc.Paragraph{Text: rich(format, args...)})
}

func (c *composer) aside(format sheet.Text, args ...any) {
	c.add(doc.Paragraph{Text: rich(format, args...), Tone: doc.Aside})
}

func (c *composer) picture(id string, caption doc.Text, scene *doc.Scene) {
	c.add(doc.Figure{ID: id, Caption: caption, Views: []doc.View{{Scene: scene}}})
}

func (c *composer) list(items []doc.Text) {
	var list doc.List
	for _, item := range items {
		list.Items = append(list.Items, []doc.Block{doc.Paragraph{Text: item}})
	}
	c.add(list)
}

func rich(format sheet.Text, args ...any) doc.Text { return doc.Rich(formula.Textf(format, args...)) }

func richAll(texts []sheet.Text) []doc.Text {
	all := make([]doc.Text, len(texts))
	for i, text := range texts {
		all[i] = doc.Rich(text)
	}
	return all
}

// linked makes the whole of a text lead to an ID, if there is one.
func linked(text doc.Text, id string) doc.Text {
	for i := range text {
		if id != "" {
			text[i].Link = "#" + id
		}
	}
	return text
}

// slug makes a name fit for a link. Different names give different slugs, but for the signs that a symbol may hold.
func slug(name string) string {
	var b strings.Builder
	for _, r := range name {
		switch {
		case r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) || r == '-' || r == '_':
			b.WriteRune(r)
		case r == '/':
			b.WriteByte('.')
		default:
			fmt.Fprintf(&b, "~%x~", r)
		}
	}
	return b.String()
}

// unique gives the ID, or if that is taken, the ID with a number after it.
func (c *composer) unique(id string) string { return uniqueAmong(c.taken, id) }

func uniqueAmong(taken map[string]bool, id string) string {
	free := id
	for n := 2; taken[free]; n++ {
		free = id + "-" + strconv.Itoa(n)
	}
	taken[free] = true
	return free
}

// some names the first few of many.
func some(names []string) string {
	const shown = 6
	if len(names) <= shown {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:shown-1], ", "), len(names)-shown+1)
}

// counted writes "1 member" or "65 members".
func counted(n int, what string) string {
	if n != 1 {
		what += "s"
	}
	return strconv.Itoa(n) + " " + what
}

// grouped keeps values under their keys, in the order in which the keys first came.
type grouped[K comparable, V any] struct {
	keys   []K
	values map[K][]V
}

func (g *grouped[K, V]) add(key K, value V) {
	if g.values == nil {
		g.values = map[K][]V{}
	}
	if g.values[key] == nil {
		g.keys = append(g.keys, key)
	}
	g.values[key] = append(g.values[key], value)
}

func (g *grouped[K, V]) each(yield func(K, []V) bool) {
	for _, key := range g.keys {
		if !yield(key, g.values[key]) {
			return
		}
	}
}
