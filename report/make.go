package report

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"sync"

	"github.com/kingpost-calc/kingpost/internal/parallel"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
	"github.com/kingpost-calc/kingpost/report/pdf"
)

// content writes a file.
type content = func(io.Writer) error

func bytesOf(b []byte) content {
	return func(w io.Writer) error {
		_, err := w.Write(b)
		return err
	}
}

func gather(write content) ([]byte, error) {
	var out bytes.Buffer
	err := write(&out)
	return out.Bytes(), err
}

// store takes the files of a package as they are made, several at once.
type store interface {
	put(name string, write content) error
	get(name string) content
}

// memory is the store of Package.Files.
type memory struct {
	sync.Mutex
	files map[string][]byte
}

func (m *memory) put(name string, write content) error {
	made, err := gather(write)
	m.Lock()
	defer m.Unlock()
	m.files[name] = made
	return err
}

func (m *memory) get(name string) content {
	m.Lock()
	defer m.Unlock()
	return bytesOf(m.files[name])
}

// recipe makes the files of a package, and keeps none.
type recipe struct {
	site    map[string]func() ([]byte, error)
	results content // nil if it has none
	// onPaper gives the document of the PDF. Its last attachment calls sealed before it asks for the digests of the sections.
	onPaper func(results content, sealed func()) *doc.Document
}

func (r *recipe) print(w io.Writer, results content, sealed func()) (warnings []string, err error) {
	err = guarded("the PDF", func() (err error) {
		warnings, err = pdf.Write(w, r.onPaper(results, sealed))
		return err
	})
	return warnings, err
}

func guarded(what string, work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error in writing %s (%v); please report it with this file", what, fault)
		}
	}()
	return work()
}

// make puts every file in a store, the PDF only if it has a name. The PDF attaches the results from the store, and the digests
// that the pages have found, so that nothing is made twice.
func (r *recipe) make(to store, pdfName string) (warnings []string, err error) {
	results := sync.OnceValue(func() error {
		if r.results == nil {
			return nil
		}
		return guarded(ResultsFile, func() error { return to.put(ResultsFile, r.results) })
	})
	pages := sync.OnceValue(func() error { return guarded("the pages", func() error { return r.makePages(to) }) })
	var group sync.WaitGroup
	var printing error
	group.Go(func() { _ = results() }) // its error is asked for below
	if pdfName != "" {
		stored := func(w io.Writer) error {
			if err := results(); err != nil {
				return err
			}
			return to.get(ResultsFile)(w)
		}
		group.Go(func() {
			printing = to.put(pdfName, func(w io.Writer) (err error) {
				warnings, err = r.print(w, stored, func() { _ = pages() })
				return err
			})
		})
	}
	err = pages()
	group.Wait()
	return warnings, cmp.Or(results(), err, printing)
}

func (r *recipe) makePages(to store) error {
	names := layout.PagesFirst(r.site)
	errs := make([]error, len(names))
	parallel.For(len(names), func(i int) {
		var made []byte
		if made, errs[i] = r.site[names[i]](); errs[i] == nil {
			errs[i] = to.put(names[i], bytesOf(made))
		}
	})
	return cmp.Or(errs...)
}
