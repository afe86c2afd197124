package layout

import (
	"slices"
	"strconv"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// Chapter is a numbered chapter, cut into sections.
type Chapter struct {
	ID, Number, Title string
	Sections          []Section
}

// Section runs from a heading of level 1 to the next. What opens a chapter is a section without a heading.
type Section struct {
	Heading *doc.Heading
	Number  string
	Blocks  []doc.Block
	Ruled   bool // it holds calculations, so it keeps a margin for clauses

	working *Working
}

// Outline numbers the chapters and sections.
func Outline(d *doc.Document) []Chapter {
	chapters := make([]Chapter, len(d.Chapters))
	for i, from := range d.Chapters {
		c := Chapter{ID: from.ID, Number: strconv.Itoa(i + 1), Title: from.Title}
		numbered := 0
		for _, block := range from.Blocks {
			if heading, ok := block.(doc.Heading); ok && heading.Level <= 1 {
				numbered++
				c.Sections = append(c.Sections, Section{Heading: &heading, Number: c.Number + "." + strconv.Itoa(numbered)})
				continue
			}
			if c.Sections == nil {
				c.Sections = []Section{{}}
			}
			last := &c.Sections[len(c.Sections)-1]
			last.Blocks = append(last.Blocks, block)
			last.Ruled = last.Ruled || needsMargin(block)
			if w, ok := block.(*Working); ok {
				last.working = w
			}
		}
		chapters[i] = c
	}
	return chapters
}

func needsMargin(block doc.Block) bool {
	switch b := block.(type) {
	case doc.Step, doc.Condition, doc.Check:
		return true
	case doc.Paragraph:
		return b.Ref != doc.Ref{}
	case doc.List:
		return slices.ContainsFunc(slices.Concat(b.Items...), needsMargin)
	}
	return false
}

// Index is what links can lead to in a document.
type Index struct {
	Targets map[string]bool
	Origins map[string]sheet.Origin // of the steps that someone chose
}

// NewIndex finds every ID, so that a renderer can print a link that leads nowhere as plain text.
func NewIndex(d *doc.Document) Index {
	x := Index{map[string]bool{}, map[string]sheet.Origin{}}
	for _, c := range d.Chapters {
		x.Targets[c.ID] = true
		x.add(c.Blocks)
	}
	delete(x.Targets, "")
	return x
}

func (x Index) add(blocks []doc.Block) {
	for _, block := range blocks {
		switch b := block.(type) {
		case doc.Heading:
			x.Targets[b.ID] = true
		case doc.Step:
			x.Targets[b.ID] = true
			if Origin(b.Origin).Word != "" {
				x.Origins[b.ID] = b.Origin
			}
		case doc.Check:
			if x.Targets[b.ID] = true; b.Step != nil {
				x.Targets[b.Step.ID] = true
			}
		case *Working:
			for _, id := range b.IDs {
				x.Targets[id] = true
			}
		case doc.Figure:
			x.Targets[b.ID] = true
		case doc.List:
			x.add(slices.Concat(b.Items...))
		case doc.Table:
			x.Targets[b.ID] = true
			for _, row := range b.Rows {
				for i := range row {
					if row[i].ID != "" {
						x.Targets[row[i].ID] = true
					}
				}
			}
		}
	}
}
