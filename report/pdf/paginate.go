package pdf

import (
	"cmp"
	"slices"

	"github.com/kingpost-calc/kingpost/report/doc"
)

// paper is a size of sheet. All sizes have a body of one width, so lines break alike on each.
type paper struct{ width, height float64 }

const (
	bodyWidth = 180.0
	pageTop   = 10.0 // above the title block
	bodyTop   = pageTop + titleHeight + 4
	bodyFoot  = 17.0
)

func paperOf(firm doc.Firm) paper {
	if firm.Paper == "Letter" {
		return paper{215.9, 279.4}
	}
	return paper{210, 297}
}

// left leaves more room on the side that is bound.
func (p paper) left() float64 { return (p.width-bodyWidth)/2 + 3 }
func (p paper) room() float64 { return p.height - bodyTop - bodyFoot }

// strip is a slice across the body that is not split between pages: a line of prose, a step, a row or a figure.
type strip struct {
	box
	before  float64 // space above it, except at the top of a page
	keep    bool    // on the page of the next
	turns   bool    // it starts a page
	opens   bool    // a calc-sheet
	ids     []string
	title   string  // of the chapter or section that it belongs to
	heads   []strip // repeated above it at the top of a page
	ground  ground
	ruled   bool // the line of the clause margin passes it
	changed bool
}

// ground is the tint behind a strip, a bar at its left, and the line under it.
type ground struct {
	from, to        float64
	tint, bar, rule doc.Colour
}

// page holds strips, whose y is from the top of the body.
type page []strip

// place is where an ID is.
type place struct {
	page int // from 0
	y    float64
}

func heightOf(strips []strip) (height float64) {
	for i := range strips {
		height += strips[i].before + strips[i].height()
	}
	return height
}

// take places the strips of whole sections. Any at their end that must stay with the next are held back.
func (p *paginator) take(strips []strip) {
	if len(p.held) > 0 {
		strips = append(p.held, strips...)
	}
	free := len(strips)
	for free > 0 && strips[free-1].keep {
		free--
	}
	p.fill(strips, free)
	p.held = slices.Clone(strips[free:])
}

// finish places what is held, and ends the page.
func (p *paginator) finish() {
	p.fill(p.held, len(p.held))
	p.held = nil
	p.turn()
}

// fill places the first so many strips.
func (p *paginator) fill(strips []strip, count int) {
	for i := 0; i < count; {
		end := i + 1
		for end < count && strips[end-1].keep {
			end++
		}
		need := heightOf(strips[i:end])
		if strips[i].opens {
			need = max(need, sheetNeeds(strips[i:], p.room))
		}
		if need > p.room { // it must be split anyway, but not just under its heading
			need = p.room / 2
		}
		if p.y+need > p.room || strips[i].turns {
			p.turn()
		}
		for ; i < end; i++ {
			if strips[i].height() <= p.room {
				p.add(strips[i])
				continue
			}
			for _, part := range split(strips[i], p.room) {
				p.add(part)
			}
		}
	}
}

// sheetNeeds is the room that a calc-sheet asks for: enough to be on one page, unless that would waste much of this one.
func sheetNeeds(strips []strip, room float64) float64 {
	end := 1
	for end < len(strips) && strips[end].title == strips[0].title {
		end++
	}
	if height := heightOf(strips[:end]); height <= room {
		return min(height, 0.45*room)
	}
	return 0.25 * room
}

type paginator struct {
	pages   []page // that are full
	held    []strip
	current page
	y, room float64
}

func (p *paginator) turn() {
	if len(p.current) > 0 {
		p.pages = append(p.pages, p.current)
	}
	p.current, p.y = make(page, 0, 64), 0
}

func (p *paginator) add(s strip) {
	if p.y+s.before+s.height() > p.room+slack {
		p.turn()
	}
	if len(p.current) == 0 && heightOf(s.heads)+s.height() <= p.room {
		for _, head := range s.heads {
			head.ids, head.title, head.ruled, head.changed = nil, s.title, s.ruled, s.changed
			p.place(head)
		}
	}
	p.place(s)
}

func (p *paginator) place(s strip) {
	if len(p.current) == 0 {
		s.before = 0
	}
	s.y = p.y + s.before + s.up
	p.y, p.current = s.y+s.down, append(p.current, s)
}

// split cuts between its lines a strip that no page could hold.
func split(s strip, room float64) []strip {
	lines := slices.Clone(s.kids)
	slices.SortStableFunc(lines, func(a, b box) int { return cmp.Compare(a.y-a.up, b.y-b.up) })
	var parts []strip
	for len(lines) > 0 {
		part, top := s, lines[0].y-lines[0].up
		part.box = box{}
		for len(lines) > 0 && (part.kids == nil || lines[0].y+lines[0].down-top <= room/3) {
			part.put(lines[0].within(bodyWidth, room), lines[0].x, lines[0].y-top)
			lines = lines[1:]
		}
		parts, s.before, s.ids = append(parts, part), 0, nil
	}
	return parts
}
