package calc

import (
	"path"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Project is all that a project file says. Package input makes one; Run does not change it.
type Project struct {
	Name string // of its file, without the extension
	Presentation
	Annex *annex.Set
	Site
	Scope

	Structures []*Structure // each after those that load it
	Checks     []Task
	Studies    []Task
	Appraisal

	Sources  []File // the project file first, then those that it names
	Warnings Messages
}

// File is an input, or a result that is kept as a file of its own.
type File struct {
	Name    string // a relative path with forward slashes
	Content []byte
}

// Structure is a model with its loads and all that is to be verified on it.
type Structure struct {
	Name    string // empty for the one at the top level of the file
	Model   *model.Model
	Details []*member.Detail // by member
	Sets    map[string][]int // nodes, by the names that a generator gives
	Copies  int              // of it in the estimate; zero is one
	Assumed []sheet.Text     // what was taken for omitted input, for the design basis

	Given *GivenForces // in place of loads and an analysis
	Loading
	Stability
	Jointing
	Serviceability
	Temperatures

	At       Position
	NodeAt   []Position
	MemberAt []Position
}

// Task is a lone check or a study.
type Task struct {
	ID    string
	Title string // the user's; may be empty
	Notes string // Markdown
	At    Position
	Key   string // of a study: it stands for all its inputs; empty if it must always be run
	Limit bool   // of a study: it checks a limit that sizing must meet

	// Run may read the results of the structures and of earlier tasks. Its error reads "what is wrong; what to do".
	Run func(r *Results) (*Outcome, error)
}

// Outcome is what a task finds.
type Outcome struct {
	Task       *Task                // set by Run
	Sheets     []*sheet.Calculation // their checks count in the verdict
	Data       any                  // of a study: its entry in results.json
	Files      []File               // offered beside its sheets, such as a curve as CSV
	Warnings   []sheet.Text         // each as "what is wrong; what to do"
	Gaps       []gap.Gap            // what it leaves unanswered
	NotCovered []sheet.Text         // its gaps as sentences, which Run fills in; one that it has already becomes a gap
}

// SourceName gives a path as typed, on any system, in the form that the project's Sources have.
func SourceName(typed string) string { return path.Clean(strings.ReplaceAll(typed, `\`, "/")) }
