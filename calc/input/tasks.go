package input

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/kingpost-calc/kingpost/calc"
)

// The types of lone check and of study. The file that defines one adds it.
var (
	checkTypes = variants{what: "check"}
	studyTypes = variants{what: "study"}
)

// identity holds the keys that every check and study has.
type identity struct {
	origin
	ID    word   `key:"id" is:"required" doc:"Its name in the package and in results.json."`
	Type  string `key:"type" is:"required" doc:"What it is, which chooses its other keys."`
	Title string `key:"title" doc:"A heading for its sheet."`
	Notes string `key:"notes" doc:"Notes at the head of its sheet, in Markdown."`
}

func (i *identity) identify() *identity { return i }

// csvFile names a table after its study. Other characters are spelt out, so that no id leads to another's file or folder.
func (i *identity) csvFile(of string, content []byte) []calc.File {
	var name strings.Builder
	for _, c := range i.ID.text {
		if unicode.IsLetter(c) || unicode.IsDigit(c) || c == '-' {
			name.WriteRune(c)
		} else {
			fmt.Fprintf(&name, "_%x", c)
		}
	}
	return []calc.File{{Name: name.String() + "-" + of + ".csv", Content: content}}
}

// runner is the work of a check or a study.
type runner = func(*calc.Results) (*calc.Outcome, error)

// taskKeys is the struct of one type of check or study. It embeds identity.
type taskKeys interface {
	identify() *identity
	// build is called only if every value could be read. After reporting a mistake it may give nil.
	build(r *reader) runner
}

type checkEntry struct{ keys taskKeys }

func (*checkEntry) variants() *variants { return &checkTypes }
func (e *checkEntry) set(keys any)      { e.keys = keys.(taskKeys) }

type studyEntry struct{ keys taskKeys }

func (*studyEntry) variants() *variants { return &studyTypes }
func (e *studyEntry) set(keys any)      { e.keys = keys.(taskKeys) }

func (r *reader) buildTasks(studies []studyEntry, checks []checkEntry) {
	taken := map[string]place{}
	add := func(keys taskKeys, to *[]calc.Task) {
		if keys == nil {
			return
		}
		id := keys.identify()
		if first, twice := taken[id.ID.text]; twice {
			r.errorf(id.ID.place, "the id %q is used twice, first on line %d; rename one", id.ID.text, first.line)
		} else if s := r.structureNamed(""); s != nil && s.structure.Name == "" && s.members.has(id.ID.text) {
			r.errorf(id.ID.place, "the id %q is also the name of a member, so their results would mix; rename one", id.ID.text)
		}
		taken[id.ID.text] = id.ID.place
		task := calc.Task{ID: id.ID.text, Title: id.Title, Notes: id.Notes, At: id.ID.position(), Run: keys.build(r)}
		if study, says := keys.(interface{ setsLimit() bool }); says {
			task.Limit = study.setsLimit()
		}
		*to = append(*to, task)
	}
	for _, study := range studies {
		add(study.keys, &r.project.Studies)
	}
	for _, check := range checks {
		add(check.keys, &r.project.Checks)
	}
}
