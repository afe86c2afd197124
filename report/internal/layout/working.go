package layout

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// Working stands for the working of a sheet, which is composed each time that it is wanted and is never kept. A section has
// at most one. Its blocks hold no image and no download.
type Working struct {
	doc.Block // nil; it makes this a block

	IDs     []string // those that other sections may link to
	Compose func() []doc.Block
	Digest  func() string // of its section; nil if the heading has it
}

// Deferred tells whether the section has a working that is yet to be composed.
func (s *Section) Deferred() bool { return s.working != nil }

// Digest is that of a section with a heading.
func (s *Section) Digest() string {
	if s.working != nil && s.working.Digest != nil {
		return s.working.Digest()
	}
	return s.Heading.Digest
}

// Open gives the section with its working composed, and the index of that working. There, Origins has every step, and Targets none.
func (s *Section) Open() (Section, Index) {
	if s.working == nil {
		return *s, Index{}
	}
	open, working := *s, s.working.Compose()
	at := slices.IndexFunc(s.Blocks, func(b doc.Block) bool { return b == doc.Block(s.working) })
	open.Blocks, open.working = slices.Concat(s.Blocks[:at], working, s.Blocks[at+1:]), nil
	open.Ruled = s.Ruled || slices.ContainsFunc(working, needsMargin)
	x := Index{map[string]bool{}, make(map[string]sheet.Origin, len(working))}
	for _, block := range working {
		switch b := block.(type) {
		case doc.Step:
			x.Origins[b.ID] = b.Origin
		case doc.Check:
			if x.Targets[b.ID] = true; b.Step != nil {
				x.Origins[b.Step.ID] = sheet.Computed
			}
		}
	}
	delete(x.Origins, "")
	delete(x.Targets, "")
	return open, x
}

// PagesFirst lists the files of a site in the order in which to make them. Its scripts gather what the pages have found.
func PagesFirst[T any](files map[string]T) []string {
	late := func(name string) int { return map[string]int{".js": 1}[path.Ext(name)] }
	names := slices.SortedFunc(maps.Keys(files), strings.Compare)
	slices.SortStableFunc(names, func(a, b string) int { return late(a) - late(b) })
	return names
}
