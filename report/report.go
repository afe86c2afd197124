// Package report turns the results of a run into a calculation package: pages of calc-sheets, a PDF and results.json.
//
// Write makes a package, and a Folder keeps packages on disk as a site. A package that is made on demand goes to its
// folder a page at a time, and is never whole in memory.
package report

import (
	"cmp"
	"encoding/json"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/report/changes"
	"github.com/kingpost-calc/kingpost/report/compose"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/onepage"
	"github.com/kingpost-calc/kingpost/report/site"
)

// Options adjust a package. The same results and options always give the same bytes.
type Options struct {
	Date        time.Time
	Program     string // its name and version; empty for "Kingpost"
	NoPDF       bool
	PDFOnDemand bool             // the page links to the PDF, which is made only when Package.PDF is called
	Since       *changes.Changes // adds a chapter of changes, and revision bars
	Notice      string           // plain text that follows the verdict, on the first page and in the PDF
	OnDemand    bool             // Package.Files stays empty, and each file is made when Package.File or Folder.Put asks for it
}

// Package is the folder of one project.
type Package struct {
	Name     string
	Files    map[string][]byte // by relative path: index.html, NAME.pdf, results.json and what the page links to
	Warnings []string          // of what could not be shown as typed

	entry site.Entry
	firm  doc.Firm
	since string // the name of the issue that it is compared with
	pdf   func() ([]byte, error)

	onDemand *recipe // nil if the files have been made
}

// File gives a file of the package by its relative path, and makes it first if need be. The error is fs.ErrNotExist if the
// package has none of that name.
func (p *Package) File(name string) ([]byte, error) {
	if content, ok := p.Files[name]; ok {
		return content, nil
	}
	switch r := p.onDemand; {
	case name != "" && name == p.entry.PDF:
		return p.PDF()
	case r != nil && r.site[name] != nil:
		var made []byte
		err := guarded(name, func() (err error) {
			made, err = r.site[name]()
			return err
		})
		return made, err
	case r != nil && r.results != nil && name == ResultsFile:
		return gather(r.results)
	}
	return nil, fs.ErrNotExist
}

// keepOldLinks gives the package the record of the links into a package of one page: from the folder that holds such a
// page, or that has kept its record.
func (p *Package) keepOldLinks(dir string) {
	const name = "pages/" + onepage.Name + ".js"
	record, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil && generated(dir) {
		page, _ := os.ReadFile(filepath.Join(dir, "index.html")) // one that cannot be read has no steps
		record = onepage.Script(page)
	}
	switch {
	case len(record) == 0:
	case p.onDemand != nil:
		p.onDemand.site[name] = func() ([]byte, error) { return record, nil }
	case p.Files[name] != nil:
		p.Files[name] = record
	}
}

// PDF gives the package's PDF, and makes it first if that has not been done.
func (p *Package) PDF() ([]byte, error) { return p.pdf() }

// ResultsFile is the name of the results in a package, and among the attachments of its PDF.
const ResultsFile = "results.json"

// Write gives the package of a run.
func Write(r *calc.Results, o Options) (*Package, error) {
	if err := CheckLength(r.Project); err != nil {
		return nil, err
	}
	d, warnings := compose.Deferred(r, o.Since)
	d.Identity = r.Project.ID
	p, err := render(d, o, &recipe{
		results: r.WriteJSON,
		onPaper: func(results content, sealed func()) *doc.Document { return withArchive(r, d, o, results, sealed) },
	})
	if err != nil {
		return nil, err
	}
	p.Warnings = slices.Concat(warnings, p.Warnings)
	if highest := compose.Highest(r.Checks()); highest != nil {
		p.entry.Utilisation = compose.Utilisation(highest.Utilisation)
	}
	return p, nil
}

// withArchive gives the document of the PDF, with the inputs and results attached.
func withArchive(r *calc.Results, full *doc.Document, o Options, results content, sealed func()) *doc.Document {
	d := *compose.Printed(r, o.Since, full) // a copy, since it may be the one that the site is reading
	if r.Project.Detail != calc.Everything {
		d.Verdict = full.Verdict
		addNotice(&doc.Document{Chapters: d.Chapters}, o.Notice)
	}
	for _, f := range r.Project.Sources {
		d.Attachments = append(d.Attachments, compose.Attachment(f, true))
	}
	attach := func(name string, write content) {
		file := compose.Attachment(calc.File{Name: name}, false)
		file.Write = write
		d.Attachments = append(d.Attachments, file)
	}
	attach(ResultsFile, results)
	attach(recordFile, func(w io.Writer) error {
		sealed()
		record, err := json.MarshalIndent(newRecord(r.Project, full, o), "", " ")
		return cmp.Or(err, bytesOf(record)(w))
	})
	return &d
}

// addNotice sets a notice after the verdict, on the cover and where the first chapter repeats it.
func addNotice(d *doc.Document, notice string) {
	if notice == "" {
		return
	}
	span := doc.Text{{Text: " " + notice, Bold: true}}
	d.Verdict.Text = slices.Concat(d.Verdict.Text, span)
	if len(d.Chapters) > 0 && len(d.Chapters[0].Blocks) > 0 {
		if v, ok := d.Chapters[0].Blocks[0].(doc.Verdict); ok {
			v.Text = slices.Concat(v.Text, span)
			d.Chapters[0].Blocks[0] = v
		}
	}
}

// Render gives the pages and the PDF of any document.
func Render(d *doc.Document, o Options) (*Package, error) {
	return render(d, o, &recipe{onPaper: func(content, func()) *doc.Document { return d }})
}

func render(d *doc.Document, o Options, r *recipe) (_ *Package, err error) {
	d.Date, d.Program = o.Date, cmp.Or(o.Program, "Kingpost")
	addNotice(d, o.Notice)
	p := &Package{Name: d.Name, firm: d.Firm, entry: site.Entry{
		Name: d.Name, Title: d.Title, Number: d.Number, Client: d.Client, Draft: d.Draft, Date: d.Date,
		Status: d.Verdict.Status, Word: d.Verdict.Word, Scope: d.Verdict.Scope, Partial: d.Verdict.Partial,
	}}
	if o.Since != nil {
		p.since = o.Since.Since
	}
	if n := len(d.Revisions); n > 0 {
		p.entry.Revision = d.Revisions[n-1].Mark
	}
	p.pdf = sync.OnceValues(func() ([]byte, error) {
		return gather(func(w io.Writer) error {
			_, err := r.print(w, r.results, func() {})
			return err
		})
	})
	if !o.NoPDF {
		p.entry.PDF = d.Name + ".pdf"
	}
	if r.site, err = site.OnDemand(d, p.entry.PDF); err != nil {
		return nil, err
	}
	if delete(r.site, p.entry.PDF); r.results != nil { // a download gives way to the package's own files
		delete(r.site, ResultsFile)
	}
	if o.OnDemand {
		p.onDemand = r
		return p, nil
	}
	files, printed := &memory{files: map[string][]byte{}}, p.entry.PDF
	if o.PDFOnDemand {
		printed = ""
	}
	if p.Warnings, err = r.make(files, printed); err != nil {
		return nil, err
	}
	if p.Files = files.files; printed != "" {
		content := p.Files[printed]
		p.pdf = func() ([]byte, error) { return content, nil }
	}
	return p, nil
}
