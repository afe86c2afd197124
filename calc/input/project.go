package input

import (
	"fmt"
	"path"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/internal/textfile"
)

// projectKeys is the whole of a project file.
type projectKeys struct {
	Format int `key:"kingpost" is:"required" doc:"The format of the file, which is 1."`
	presentationKeys
	scopeKeys
	omissionKeys
	basisKeys
	steelsKeys
	sectionsKeys
	structureKeys
	structuresKeys
	Studies []studyEntry `key:"studies" doc:"Analyses beyond the linear one."`
	Checks  []checkEntry `key:"checks" doc:"Checks that stand alone, with typed forces."`
	appraisalKeys
	Preferred *preferredKeys `key:"preferred" doc:"The sizes that kingpost size chooses the bolts, plates and welds of joints from."`
}

// read reads the project file of the given name.
func read(files folder, name string) (*calc.Project, error) {
	r := &reader{folder: files, project: &calc.Project{Name: strings.TrimSuffix(name, path.Ext(name))}}
	file := &source{name: r.shown(name)}
	content, err := r.content(name, maxFileSize)
	if err == nil {
		file.text, err = textfile.Decode(content)
	}
	if err != nil {
		return nil, calc.Messages{{At: calc.Position{File: file.name}, Text: fmt.Sprintf("cannot read the file: %v", err)}}
	}
	r.project.Sources = []calc.File{{Name: name, Content: content}}
	if tree := r.parseYAML(file); tree != nil {
		r.buildProject(tree)
	}
	if err := r.failure(); err != nil {
		return nil, err
	}
	return r.project, nil
}

// buildProject fills the reader's project from the tree of a project file.
func (r *reader) buildProject(tree *node) {
	var keys projectKeys
	if format := tree.get("kingpost"); format != nil && format.text != "1" && format.text != "1.0" {
		r.errorf(format.place, "this program reads format 1, not %q; write kingpost: 1, or use a newer program", format.text)
		return
	}
	tree = r.withFirm(tree)
	before := r.mistakes
	if tree = r.withTables(tree, true); r.mistakes > before {
		return // what a table fails to give would be missed in a hundred places
	}
	if r.decodeInto(&keys, tree, "the project"); tree.kind != mapping {
		return
	}
	keys.presentationKeys.build(r)
	r.noteImages(tree, 0)
	keys.basisKeys.build(r)
	keys.steelsKeys.build(r)
	keys.sectionsKeys.build(r)
	keys.Preferred.build(r)
	keys.structuresKeys.build(r, &keys.structureKeys)
	r.buildTasks(keys.Studies, keys.Checks)
	r.project.OwnGaps = append(r.project.OwnGaps, keys.gaps()...)
	keys.scopeKeys.build(r)
	keys.buildTemperatures(r)
	keys.appraisalKeys.build(r, tree)
	r.keyStudies(tree, keys.Studies)
}
