package main

import (
	"fmt"
	"path"
	"path/filepath"
	"time"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/input"
	"github.com/kingpost-calc/kingpost/report"
	"github.com/kingpost-calc/kingpost/report/changes"
	"github.com/kingpost-calc/kingpost/report/compose"
)

// issue reads one side of a comparison. A PDF gives the results that it was issued with, and is not run again.
func (l *loader) issue(file string, sections bool) (*changes.Issue, error) {
	content, err := readWhole(file, largestResult)
	if err == nil {
		var issue *changes.Issue
		if issue, err = issued(filepath.Base(file), content); err == nil {
			return issue, nil
		}
		err = about(file, err)
	}
	if isPDF(file) {
		return nil, err
	}
	p, _, err := l.load(file)
	if err != nil {
		return nil, err
	}
	r, err := calc.Settings{Progress: progress()}.Run(p)
	if err != nil {
		return nil, err
	}
	issue := changes.Of(r, input.Values(p.Sources))
	if issue.Name = filepath.Base(file); sections {
		d, _ := compose.Deferred(r, nil)
		issue.Sections = compose.Digests(d)
	}
	return issue, nil
}

// issued reads a PDF or a results.json.
func issued(name string, content []byte) (*changes.Issue, error) {
	archive := &report.Archive{Results: content}
	if isPDF(name) {
		var err error
		if archive, err = report.ReadArchive(content); err != nil {
			return nil, err
		}
	}
	return issueOf(name, archive)
}

func issueOf(name string, archive *report.Archive) (*changes.Issue, error) {
	issue, err := changes.Read(archive.Results)
	if err != nil {
		return nil, err
	}
	issue.Name, issue.Inputs, issue.Sections = name, input.Values(archive.Sources), archive.Sections
	return issue, nil
}

// earlier gives the issue that a project names with since, or nil.
func earlier(p *calc.Project, file string) (*changes.Issue, error) {
	if p.ReadSince == nil {
		return nil, nil
	}
	content, err := p.ReadSince()
	if err != nil {
		return nil, err
	}
	issue, err := issued(path.Base(p.Since), content)
	if err != nil {
		return nil, about(beside(file, p.Since), err)
	}
	return issue, nil
}

// beside gives the path of a file that a project file names.
func beside(file, name string) string {
	return filepath.Join(filepath.Dir(file), filepath.FromSlash(name))
}

// filesOf lists the files that a project was read from, its own first.
func filesOf(p *calc.Project, file string) []string {
	files := []string{file}
	for _, source := range p.Sources[1:] {
		if !isPDF(file) {
			files = append(files, beside(file, source.Name))
		}
	}
	return files
}

// reissue gives the options for a rebuild of a PDF. If the results are those attached, they are the options that it was
// built with. If not, the package is a new one: it has today's date, a notice, and a chapter of what moved.
func reissue(file string, archive *report.Archive, r *calc.Results, now report.Options) (report.Options, string, error) {
	was, err := issueOf(filepath.Base(file), archive)
	if err != nil {
		return now, "", err
	}
	found, built := changes.Between(was, changes.Of(r, was.Inputs)), archive.Options
	if found.None() {
		now.Date, now.Since, now.Notice = built.Date, built.Since, built.Notice
		return now, "", nil
	}
	now.Since = found
	now.Notice = fmt.Sprintf("Rebuilt from the package of %s, whose results differ from these: see the chapter of changes. "+
		"Its checks and signatures do not hold for this one.", built.Date.Format(time.DateOnly))
	verdict := ""
	if found.OldStatus != found.NewStatus {
		verdict = fmt.Sprintf(", and the verdict goes from %s to %s", found.OldStatus, found.NewStatus)
	}
	return now, fmt.Sprintf("the results differ from those attached, in %d of the checks%s; the package has today's date and a "+
		"chapter of changes, so check it again", len(found.Checks), verdict), nil
}
