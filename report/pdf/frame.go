package pdf

import (
	"fmt"

	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

const titleHeight = 16.0

// field is a cell of a title block: a small label over its value.
func (s *setter) field(b *box, label, value string, st style, x, y, width, height float64) {
	b.outline(layout.Rule, 0.2, x, y, x+width, y+height)
	b.put(s.run(label, clauseType.times(0.9)), x+1.3, y+2.5)
	b.put(s.oneLine(value, st, width-2.6), x+1.3, y+2.4+height/2)
}

// titleBlock names the project, and the sections on a sheet by the first of them.
func (s *setter) titleBlock(section, sheet string) box {
	const firm, cell, row = 38.0, 22.0, titleHeight / 2
	var b box
	if s.logo != nil {
		logo := s.logo.box(firm-4, titleHeight-4)
		b.put(logo, (firm-logo.w)/2, (titleHeight-logo.down)/2)
	} else {
		name := s.Firm.Name
		if name == "" {
			name = "Structural calculations"
		}
		var lines box
		lines.stack(align(s.plain(name, bodyType.as(bold).in(s.accent), firm-4), firm-4, 0.5), 0, 0)
		lines = lines.within(firm-4, titleHeight-2)
		b.put(lines, 2, (titleHeight+lines.up-lines.down)/2)
	}
	st, x := smallType.times(1.08), bodyWidth-3*cell
	s.field(&b, "Project", layout.Title(s.Document), st.as(bold), firm, 0, x-firm, row)
	s.field(&b, "Section", section, st, firm, row, x-firm, row)
	for i, f := range [][2]string{
		{"Job number", s.Number}, {"Revision", layout.Revision(s.Document)}, {"Sheet", sheet},
		{"Originator", s.Originator}, {"Checker", s.Checker}, {"Date", layout.Date(s.Date)},
	} {
		room := cell
		if i == 1 && s.Draft {
			draft := s.tag("DRAFT", style{7 * pt, layout.White, bold}, layout.LevelColour)
			room -= draft.w
			b.put(draft, x+2*cell-draft.w-1, row-1.7)
			b.outline(layout.Rule, 0.2, x+cell, 0, x+2*cell, row)
			b.put(s.run(f[0], clauseType.times(0.9)), x+cell+1.3, 2.5)
			b.put(s.oneLine(f[1], st, room-3), x+cell+1.3, 2.4+row/2)
			continue
		}
		s.field(&b, f[0], f[1], st, x+float64(i%3)*cell, float64(i/3)*row, room, row)
	}
	b.outline(s.accent, 0.3, 0, 0, bodyWidth, titleHeight)
	return b
}

// sheet is a whole page, from the top left corner of its paper.
func (s *setter) sheet(p page, number, count int) box {
	var b, body box
	left := s.paper.left()
	if number > 1 || s.Form == doc.Compact {
		b.put(s.titleBlock(p[0].title, fmt.Sprintf("%d of %d", number, count)), left, pageTop)
	}
	for i := range p {
		body.underlay(&p[i])
	}
	body.margins(p, func(s *strip) bool { return s.ruled }, layout.Rule, 0.15, clauseMargin-1.6)
	body.margins(p, func(s *strip) bool { return s.changed }, layout.Ink, 0.8, -2.5)
	for i := range p {
		body.put(p[i].box, 0, p[i].y)
	}
	b.put(body, left, bodyTop)

	y := s.paper.height - bodyFoot + 3
	b.line(layout.Rule, 0.15, left, y, left+bodyWidth, y)
	made := s.Program
	if s.Digest != "" {
		made += "  ·  inputs " + s.Digest[:min(16, len(s.Digest))]
	}
	b.put(s.oneLine(made, clauseType, bodyWidth-40), left, y+3)
	sheet := s.run(fmt.Sprintf("Sheet %d of %d", number, count), clauseType)
	b.put(sheet, left+bodyWidth-sheet.w, y+3)
	return b
}

func (b *box) underlay(s *strip) {
	g, top, bottom := s.ground, s.y-s.up, s.y+s.down
	if g.tint != 0 {
		b.fill(g.tint, g.from, top-0.03, g.to, bottom) // the overlap hides the seam between lines
	}
	if g.bar != 0 {
		b.fill(g.bar, g.from, top-0.03, g.from+0.8, bottom)
	}
	if g.rule != 0 {
		b.line(g.rule, 0.15, g.from, bottom, g.to, bottom)
	}
}

// margins draws a line down the side of each run of strips that ask for it.
func (b *box) margins(p page, asks func(*strip) bool, colour doc.Colour, width, x float64) {
	for i := 0; i < len(p); i++ {
		if !asks(&p[i]) {
			continue
		}
		top := p[i].y - p[i].up
		for i+1 < len(p) && asks(&p[i+1]) {
			i++
		}
		b.line(colour, width, x, top, x, p[i].y+p[i].down)
	}
}
