package site

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html/template"
	"io/fs"
	"net/url"
	"slices"
	"sync"

	"github.com/kingpost-calc/kingpost/assets"
	"github.com/kingpost-calc/kingpost/internal/parallel"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
	"github.com/kingpost-calc/kingpost/report/internal/onepage"
	"github.com/kingpost-calc/kingpost/templates"
)

var frames = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(templates.Files, "*.html")) })

// Assets gives the files that belong in the site's folder "assets".
func Assets() fs.FS { return assets.Files }

// Page gives the files of one project's folder by their relative paths: index.html, pages/, images and downloads.
// The pages link to results.json, and to pdfName unless that is empty; the caller writes both beside index.html.
func Page(d *doc.Document, pdfName string) (map[string][]byte, error) {
	makers, err := OnDemand(d, pdfName)
	if err != nil {
		return nil, err
	}
	names := layout.PagesFirst(makers)
	contents, errs := make([][]byte, len(names)), make([]error, len(names))
	parallel.For(len(names), func(i int) { contents[i], errs[i] = makers[names[i]]() })
	files := map[string][]byte{}
	for i, name := range names {
		files[name] = contents[i]
	}
	return files, cmp.Or(errs...)
}

// OnDemand is Page, but gives for each file a function that makes it. No page is kept.
func OnDemand(d *doc.Document, pdfName string) (map[string]func() ([]byte, error), error) {
	p := newPlan(d, pdfName)
	makers := map[string]func() ([]byte, error){}
	for name, content := range p.files {
		makers[name] = func() ([]byte, error) { return content, nil }
	}
	found := newFindings(len(p.pages))
	for _, one := range p.pages {
		makers[one.file] = func() ([]byte, error) { return p.write(one, found) }
	}
	data := func(name string, gather func() any) {
		makers[pagesFolder+name+".js"] = func() ([]byte, error) { return script(name, gather()) }
	}
	data("map", p.siteMap)
	data(onepage.Name, func() any { return []any{} })
	data("search", func() any {
		parallel.For(len(p.pages), func(i int) {
			if !found.has(i) {
				_, _ = p.write(p.pages[i], found) // each reports its own error
			}
		})
		return found.index()
	})
	for i := range p.diagrams {
		data(diagramsName(i), func() any { return p.diagrams[i].Data })
	}
	return makers, p.err
}

// script hands data to assets/common.js.
func script(name string, data any) ([]byte, error) {
	encoded, err := json.Marshal(data)
	return slices.Concat([]byte(`ui.receive("`+name+`", `), encoded, []byte(");\n")), err
}

// siteMap lets any page find an ID or a section on another.
func (p *plan) siteMap() any {
	type sectionEntry struct {
		ID      string `json:"id"`
		Title   string `json:"title"`
		Page    int    `json:"page"`
		Digest  string `json:"digest,omitempty"`
		Subject string `json:"subject,omitempty"`
		Status  string `json:"status,omitempty"`
		Minor   bool   `json:"minor,omitempty"`
	}
	type pageEntry struct {
		File    string   `json:"file"`
		Chapter int      `json:"chapter"`
		IDs     []string `json:"ids,omitempty"`
	}
	type chapterEntry struct {
		ID    string `json:"id"`
		Title string `json:"title"`
	}
	chapters, pages, sections := []chapterEntry{}, make([]pageEntry, len(p.pages)), []sectionEntry{}
	parallel.For(len(p.pages), func(i int) {
		if s := p.pages[i].sheet; s != nil {
			s.Digest() // on all cores, if the page has not been written
		}
	})
	for k, c := range p.chapters {
		chapters = append(chapters, chapterEntry{c.id, c.title})
		pages[c.page.number] = pageEntry{c.page.file, k, c.page.ids}
		for _, s := range c.sections {
			if s.Heading == nil {
				continue
			}
			pages[s.page.number] = pageEntry{s.page.file, k, s.page.ids}
			entry := sectionEntry{s.id, s.title, s.page.number, s.Digest(), s.Heading.Sheet, "", s.Heading.Minor}
			if s.Heading.Status != nil {
				entry.Status = layout.Status(s.status()).Word
			}
			sections = append(sections, entry)
		}
	}
	return map[string]any{"chapters": chapters, "pages": pages, "sections": sections}
}

// The scripts of a page, in the order in which they run.
var scripts = []string{
	"navigate", "labels", "camera", "figures", "charts", "forces", "diagram-drawing", "diagrams", "tables", "symbols",
	"review-log", "review-store", "review", "review-sheet", "review-panel", "search-index", "search",
}

func (w *writer) scripts() {
	root := w.page.root()
	w.printf(`<script defer src="%s../assets/common.js"></script>`+"\n"+`<script defer src="%spages/map.js"></script>`, root, root)
	for _, name := range scripts {
		w.printf("\n"+`<script defer src="%s../assets/%s.js"></script>`, root, name)
	}
}

// writers are kept for the room that they have taken.
var writers = sync.Pool{New: func() any { return new(writer) }}

// write gives one page, and enters what a search can find on it.
func (p *plan) write(one *page, found *findings) ([]byte, error) {
	w := writers.Get().(*writer)
	defer writers.Put(w)
	*w = writer{plan: p, page: one, out: w.out[:0], found: w.found[:0]}
	headErr := w.fill(headTemplate)
	w.body()
	footErr := w.fill(footTemplate)
	found.enter(one.number, w.found)
	return bytes.Clone(w.out), cmp.Or(headErr, footErr)
}

// Problems gives a page that lists why a project could not be built. It needs no other file.
func Problems(title string, messages []string) ([]byte, error) {
	return execute("problems.html", map[string]any{"Title": title, "Messages": messages}, 0)
}

func execute(name string, data any, size int) ([]byte, error) {
	out := bytes.NewBuffer(make([]byte, 0, size))
	if err := frames().ExecuteTemplate(out, name, data); err != nil {
		return nil, fmt.Errorf("writing the page: %w", err)
	}
	return out.Bytes(), nil
}

// href links to a file by its relative path, whatever characters that has.
func href(path string) string { return (&url.URL{Path: path}).String() }

func letterhead(firm doc.Firm) map[string]any {
	head := map[string]any{"Name": firm.Name, "Address": firm.Address, "Accent": template.CSS(hex(layout.Accent(firm)))}
	if logo := firm.Logo; logo != nil && extensions[logo.Type] != "" {
		head["Logo"] = template.URL("data:" + logo.Type + ";base64," + base64.StdEncoding.EncodeToString(logo.Content))
	}
	return head
}

func (w *writer) cover() {
	// The summary usually opens with the same banner, a few lines further down.
	d, repeated := w.plan.Document, false
	if len(d.Chapters) > 0 && len(d.Chapters[0].Blocks) > 0 {
		_, repeated = d.Chapters[0].Blocks[0].(doc.Verdict)
	}
	if !repeated && d.Verdict.Word != "" {
		w.verdict(d.Verdict)
	}
	if len(d.Revisions) > 0 {
		w.table(layout.Revisions(d))
	}
}
