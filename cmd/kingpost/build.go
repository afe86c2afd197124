package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/input"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/parallel"
	"github.com/kingpost-calc/kingpost/report"
	"github.com/kingpost-calc/kingpost/report/changes"
)

var _ = command(func() *cobra.Command {
	var b builder
	var strict bool
	c := &cobra.Command{
		Use: "build PATH...", Short: "Write the calculation package of each project: a site and a PDF", Args: takes(-1),
		Long: "Write the calculation package of each project: DIR/NAME/index.html, NAME.pdf and results.json, and the register DIR/index.html.\n" +
			"A path is a project file, a folder of them, or a PDF that kingpost wrote.",
		Example: "  kingpost build roof.yaml\n  kingpost build jobs -o issued --strict\n  kingpost build archive/roof.pdf",
		RunE: func(c *cobra.Command, paths []string) error {
			if b.sinceFile != "" {
				var err error
				if b.since, err = b.issue(b.sinceFile, true); err != nil {
					return err
				}
			}
			jobs, err := b.build(paths, progress())
			status := 0
			for _, j := range jobs {
				j.print(c.OutOrStdout(), c.ErrOrStderr(), b.dir)
				if j.err != nil {
					status = badInput
				} else if strict && j.status != sheet.Pass {
					status = max(status, notPassed)
				}
			}
			if err == nil && slices.ContainsFunc(jobs, func(j *job) bool { return j.err == nil }) {
				fmt.Fprintln(c.OutOrStdout(), "Open", filepath.Join(b.dir, "index.html"))
			}
			return cmp.Or[error](err, exit(status))
		},
	}
	b.flags(c)
	b.detailFlag(c)
	c.Flags().StringVarP(&b.dir, "output", "o", "site", "the `folder` to write to")
	c.Flags().BoolVar(&b.noPDF, "no-pdf", false, "write no PDF")
	c.Flags().BoolVar(&strict, "strict", false, "exit with 1 if a check fails or is not verified")
	c.Flags().StringVar(&b.sinceFile, "since", "", "an earlier project `file`, results.json or PDF: adds a chapter of changes, and revision bars")
	return c
})

// builder makes the packages of many projects.
type builder struct {
	loader
	dir   string
	noPDF bool

	sinceFile string
	since     *changes.Issue

	written atomic.Int32 // packages so far
	ballast []byte
}

// job is the building of one project.
type job struct {
	file, name  string
	status      sheet.Status
	word, scope string // of the verdict
	claimed     bool   // the folder of its name is its own, so that a failure is that package's
	warnings    calc.Messages
	err         error
}

func (j *job) print(out, messages io.Writer, dir string) {
	warn(messages, j.warnings)
	if j.err != nil {
		fmt.Fprintln(messages, j.err)
		return
	}
	line := fmt.Sprintf("%-12s  %s  %s", j.word, filepath.Join(dir, j.name, "index.html"), j.scope)
	fmt.Fprintln(out, printable(strings.TrimSpace(line)))
}

// build does every project that it can. The error is of the site as a whole.
func (b *builder) build(paths []string, show func(string, int, int)) ([]*job, error) {
	date, err := today()
	if err != nil {
		return nil, err
	}
	jobs, folder := b.find(paths), report.NewFolder(b.dir)
	if b.since != nil && len(jobs) > 1 {
		return nil, errors.New("--since compares one project with its earlier issue; build the projects one at a time")
	}
	settings := calc.Settings{Progress: show}
	if len(jobs) > 1 {
		settings.Progress = nil
	}
	var group errgroup.Group
	var mutex sync.Mutex
	group.SetLimit(runtime.GOMAXPROCS(0) + 1)
	names, done := map[string]*job{}, 0
	for _, j := range jobs {
		claim(names, j)
		folder.Protect(j.file)
	}
	folder.Protect(b.sinceFile)
	parallel.For(len(jobs), func(i int) { jobs[i].reserve(folder) })
	for _, j := range longestFirst(jobs) {
		group.Go(func() error {
			if j.err == nil {
				j.err = b.one(j, folder, settings, report.Options{Date: date, Program: program(), NoPDF: b.noPDF})
			}
			if j.err != nil && j.claimed {
				folder.Fail(j.name, withoutFolders(j.err))
			}
			mutex.Lock()
			defer mutex.Unlock()
			if done++; show != nil && len(jobs) > 1 {
				show("projects", done, len(jobs))
			}
			return nil
		})
	}
	return jobs, errors.Join(group.Wait(), folder.Close())
}

// longestFirst starts with the projects that seem to have studies, so that the others fill the cores while those work on one.
func longestFirst(jobs []*job) []*job {
	if len(jobs) <= runtime.GOMAXPROCS(0) {
		return jobs
	}
	var long, others []*job
	for _, j := range jobs {
		var text []byte
		if info, err := os.Stat(j.file); err == nil && info.Mode().IsRegular() && info.Size() < 1<<20 {
			text, _ = os.ReadFile(j.file) // its job reports the error
		}
		if bytes.Contains(text, []byte("\nstudies:")) {
			long = append(long, j)
		} else {
			others = append(others, j)
		}
	}
	return append(long, others...)
}

// find gives a job for each project file, and one with an error for each path that has none.
func (b *builder) find(paths []string) (jobs []*job) {
	seen := map[string]bool{}
	for _, path := range paths {
		files := []string{path}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			b.allowed = append(b.allowed, path)
			if files, err = input.Find(path, b.dir); err != nil || len(files) == 0 {
				jobs = append(jobs, &job{file: path, name: filepath.Base(path), err: about(path, cmp.Or(err, errors.New("the folder holds no project file; write one with kingpost init")))})
			}
		}
		for _, file := range files {
			if absolute, _ := filepath.Abs(file); !seen[absolute] { // if there is none, the file cannot be read either
				seen[absolute], jobs = true, append(jobs, newJob(file))
			}
		}
	}
	return jobs
}

// newJob names a project after its file, or after the file attached to its PDF.
func newJob(file string) *job {
	j, own := &job{file: file}, filepath.Base(file)
	if isPDF(file) {
		if archive, err := readArchive(file); err == nil {
			own = archive.Sources[0].Name
		}
	}
	j.name = strings.TrimSuffix(own, filepath.Ext(own))
	if err := report.CheckName(j.name); err != nil {
		j.err = about(file, err)
	}
	return j
}

// claim refuses both of two projects with one name, which may differ in case only and still share a folder.
func claim(names map[string]*job, j *job) {
	first := names[strings.ToLower(j.name)]
	if first == nil {
		names[strings.ToLower(j.name)] = j
		return
	}
	for _, pair := range [][2]*job{{j, first}, {first, j}} {
		pair[0].err = about(pair[0].file, fmt.Errorf("%s has the same name, %q, and would share its folder; rename one", pair[1].file, j.name))
	}
}

// reserve takes the project's folder in the site. A path that names no file has none, and is not listed.
func (j *job) reserve(folder *report.Folder) {
	if info, err := os.Stat(j.file); err != nil || info.IsDir() {
		return
	}
	err := folder.Claim(j.name, j.file)
	if j.claimed = err == nil || report.CheckName(j.name) != nil; err != nil && j.err == nil {
		j.err = about(j.file, err)
	}
}

func (b *builder) one(j *job, folder *report.Folder, settings calc.Settings, options report.Options) (err error) {
	defer func() {
		if _, placed := errors.AsType[calc.Messages](err); err != nil && !placed {
			err = about(j.file, err)
		}
	}()
	defer recoverInto(&err)
	p, archive, err := b.load(j.file)
	if err != nil {
		return err
	}
	if j.warnings = p.Warnings; p.ReadSince != nil {
		folder.Protect(beside(j.file, p.Since))
	}
	if err := folder.Claim(j.name, filesOf(p, j.file)...); err != nil {
		return err
	}
	since := b.since
	if since == nil {
		if since, err = earlier(p, j.file); err != nil {
			return err
		}
	}
	key := ""
	if since == nil && archive == nil {
		key = cacheKey(p, options)
	}
	status, warnings, current := folder.Current(j.name, key)
	if !current {
		if err := report.CheckLength(p); err != nil {
			return err
		}
		r, err := settings.Run(p)
		if err != nil {
			return err
		}
		if late := r.Warnings(); len(late) > 0 {
			j.warnings, key = slices.Concat(j.warnings, late), "" // only a run can give them again
		}
		if archive != nil {
			var differs string
			if options, differs, err = reissue(j.file, archive, r, options); err != nil {
				return err
			}
			j.warn(differs)
		}
		if since != nil {
			options.Since = changes.Between(since, changes.Of(r, input.Values(p.Sources)))
		}
		if b.written.Add(1) == 10 { // in a long run, more ballast saves a twelfth of the time
			b.ballast = make([]byte, 72<<20)
		}
		spareMemory(r)
		options.OnDemand = true // so that each page goes to the disk as it is made
		written, err := report.Write(r, options)
		if err != nil {
			return err
		}
		if err := folder.Put(written, key); err != nil {
			return err
		}
		status, warnings = r.Status(), written.Warnings
	}
	j.status = status
	j.word, j.scope = folder.Verdict(j.name)
	j.warn(warnings...)
	return nil
}

// spareMemory collects more often while a long package is written. Its sheets leave much to collect, and little to keep.
func spareMemory(r *calc.Results) {
	const many = 1000
	sheets := slices.DeleteFunc(r.Calculations(), func(s *sheet.Calculation) bool { return s.Parts == nil })
	if len(sheets) > many && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(50)
	}
}

func (j *job) warn(texts ...string) {
	for _, text := range texts {
		if text != "" {
			j.warnings = append(j.warnings, calc.Message{At: calc.Position{File: j.file}, Text: text})
		}
	}
}

// withoutFolders gives an error as the register shows it: its first mistakes, without the paths of this machine.
func withoutFolders(err error) error {
	all, _ := errors.AsType[calc.Messages](err)
	var lines []string
	for _, m := range all[:min(len(all), 3)] {
		m.At.File, m.Source = filepath.Base(m.At.File), ""
		lines = append(lines, m.Error())
	}
	return errors.New(strings.Join(lines, "\n"))
}
