package calc

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// Settings adjust a run. The zero value does everything.
type Settings struct {
	AnalysisOnly bool // analysis and studies, without checks
	ScreenOnly   bool // verdicts of the structures' members and joints, without their sheets
	NoStudies    bool
	Memo         *Memo // of earlier runs; may be nil

	// Progress, if set, is told how a long piece of work goes. It may be called from several goroutines.
	Progress func(work string, done, total int)

	purpose purpose
	only    *shortlist // of the combinations, for a trial; nil for all
}

// Run analyses and verifies a project. Its error is a Messages.
func Run(p *Project) (*Results, error) { return Settings{}.Run(p) }

// Run is the function Run under these settings.
func (s Settings) Run(p *Project) (*Results, error) {
	if p.Sizing.Unsized != nil {
		return nil, p.Sizing.Unsized
	}
	r := &Results{Project: p, Settings: s}
	if err := guard(p.position(), func() error { return runStages(projectStages(), r) }); err != nil {
		return nil, err
	}
	return r, nil
}

func (p *Project) position() Position {
	if len(p.Sources) > 0 {
		return Position{File: p.Sources[0].Name}
	}
	return Position{File: p.Name}
}

func (r *Results) runStructures() error {
	for _, structure := range r.Project.Structures {
		s := &StructureResults{Structure: structure, results: r}
		if err := guard(structure.At, func() error { return runStages(structureStages(), s) }); err != nil {
			return err
		}
		r.Structures = append(r.Structures, s)
	}
	return nil
}

func (r *Results) runStudies() error {
	r.Settings.Memo.keep(r.Project.Studies)
	return r.runTasks(r.Project.Studies, &r.Studies)
}

func (r *Results) runLoneChecks() error { return r.runTasks(r.Project.Checks, &r.Lone) }

func (r *Results) runTasks(tasks []Task, into *[]*Outcome) error {
	for i := range tasks {
		task := &tasks[i]
		err := guard(task.At, func() error {
			outcome, err := r.Settings.Memo.run(task, r)
			if err != nil {
				return fmt.Errorf("%s: %w", task.ID, err)
			}
			outcome.Task = task
			*into = append(*into, outcome)
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Report passes on the progress of a long piece of work, if anyone listens.
func (r *Results) Report(work string, done, total int) {
	if r.Settings.Progress != nil {
		r.Settings.Progress(work, done, total)
	}
}

// guard gives a piece of work's error a position if it has none.
func guard(at Position, work func() error) error {
	err := recovered("the calculation", work)
	var all Messages
	var one Message
	switch {
	case err == nil:
		return nil
	case errors.As(err, &all):
		return all
	case errors.As(err, &one):
		return Messages{one}
	}
	return Messages{{At: at, Text: err.Error()}}
}

// recovered turns a fault of the program into an error, so that it can never pass for a result.
func recovered(where string, work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error (%v) in %s; nothing was verified, so please report it with this file", fault, where)
		}
	}()
	return work()
}

// inParallel calls work for each index below n, on all cores. Of several errors it gives that of the lowest index.
func inParallel(n int, work func(i int) error) error {
	batch := max(1, n/64)
	failures := make([]error, (n+batch-1)/batch)
	parallel.For(len(failures), func(b int) {
		failures[b] = recovered("the calculation", func() error {
			for i := b * batch; i < min(n, (b+1)*batch); i++ {
				if err := work(i); err != nil {
					return err
				}
			}
			return nil
		})
	})
	return cmp.Or(failures...)
}
