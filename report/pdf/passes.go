package pdf

import (
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/internal/parallel"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// manyBlocks is the length of a document, about 150 pages, beyond which its boxes are not kept from one pass to the next.
var manyBlocks = 8000

// batch is the number of sections that are set at once, on all cores.
const batch = 16

// passage is the heading of a chapter, or one of its sections.
type passage struct {
	chapter *layout.Chapter
	section *layout.Section // nil for the heading
	turns   bool            // the chapter starts a page

	strips []strip // once it is set
	space  float64 // owed below it
}

// passagesOf also tells whether they are few enough to keep.
func (s *setter) passagesOf() (all []passage, few bool) {
	const blocksOfASheet = 100
	blocks := 0
	for i := range s.chapters {
		c := &s.chapters[i]
		all = append(all, passage{chapter: c, turns: s.Form == doc.Long || s.Chapters[i].Apart})
		for k := range c.Sections {
			all = append(all, passage{chapter: c, section: &c.Sections[k]})
			if blocks += len(c.Sections[k].Blocks); c.Sections[k].Deferred() {
				blocks += blocksOfASheet
			}
		}
	}
	return all, blocks <= manyBlocks
}

func (s setter) set(p *passage) {
	f := flow{setter: &s, title: p.chapter.Number + "  " + p.chapter.Title}
	switch {
	case p.section != nil:
		var open layout.Section
		open, s.local = p.section.Open()
		f.strips = make([]strip, 0, len(open.Blocks)+16)
		f.section(&open)
	case s.Form != doc.Compact:
		f.chapterHeading(p.chapter.Number, p.chapter.Title, p.chapter.ID)
	}
	for i := range f.strips {
		f.strips[i].ids = slices.DeleteFunc(f.strips[i].ids, func(id string) bool {
			return !s.leadsTo(id) && !strings.HasPrefix(id, numberID(""))
		})
	}
	p.strips, p.space = f.strips, f.space
}

// pass sets the whole document, and hands over its pages a few at a time. The contents takes its numbers from places.
func (s *setter) pass(places map[string]place, take func([]page)) {
	p := paginator{room: s.paper.room()}
	if s.Form == doc.Compact {
		p.take(s.masthead())
	} else {
		p.take(s.cover())
		p.finish()
		p.take(s.contents(places))
	}
	space, turns := 0.0, false
	for some := range slices.Chunk(s.passages, batch) {
		parallel.For(len(some), func(i int) {
			if some[i].strips == nil {
				s.set(&some[i])
			}
		})
		for i := range some {
			one := &some[i]
			if one.section == nil {
				space, turns = 0, one.turns
			}
			if len(one.strips) > 0 {
				one.strips[0].before, one.strips[0].turns = max(one.strips[0].before, space), turns
				space, turns = one.space, false
			}
			if p.take(one.strips); !s.keeps {
				one.strips = nil
			}
		}
		take(p.pages)
		p.pages = nil
	}
	p.finish()
	take(p.pages)
}

// measure finds the number of pages, and the place of each ID.
func (s *setter) measure() (count int, places map[string]place) {
	places = map[string]place{}
	s.pass(nil, func(pages []page) {
		for _, p := range pages {
			for i := range p {
				for _, id := range p[i].ids {
					if _, taken := places[id]; !taken && id != "" {
						places[id] = place{count, bodyTop + p[i].y - p[i].up}
					}
				}
			}
			count++
		}
	})
	return count, places
}
