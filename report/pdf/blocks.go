package pdf

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// clauseMargin is the width kept for clauses in a section that holds calculations.
const clauseMargin = 33.0

// flow gathers the strips of a section.
type flow struct {
	*setter
	strips  []strip
	title   string
	margin  float64 // for clauses
	left    float64 // where prose starts
	space   float64 // owed below the last strip
	changed bool
}

func (f *flow) width() float64 { return bodyWidth - f.left }

// add gives the strip for the caller to complete at once.
func (f *flow) add(b box, before float64) *strip {
	s := strip{box: b, before: max(before, f.space), title: f.title, ruled: f.margin > 0, changed: f.changed}
	f.strips, f.space = append(f.strips, s), 0
	return f.last()
}

func (f *flow) last() *strip { return &f.strips[len(f.strips)-1] }

// lines adds a paragraph, of which neither the first line nor the last is left alone on a page.
func (f *flow) lines(lines []box, x, before float64) []strip {
	for i, line := range lines {
		var b box
		b.put(line, x+line.x, 0)
		f.add(b, before).keep = len(lines) > 1 && (i == 0 || i == len(lines)-2)
		before = 0
	}
	return f.strips[len(f.strips)-len(lines):]
}

func (f *flow) section(section *layout.Section) {
	if h := section.Heading; h != nil {
		f.title, f.changed = section.Number+"  "+h.Text.String(), h.Changed
		f.heading(*h, section.Number)
	}
	if section.Ruled {
		f.margin, f.left = clauseMargin, clauseMargin
	}
	f.blocks(section.Blocks)
}

func (f *flow) chapterHeading(number, title, id string) {
	var b box
	st, x := style{14 * pt, f.accent, bold}, 0.0
	if number != "" {
		b.put(f.run(number, st), 0, 0)
		x = max(11, b.w+3)
	}
	b.stack(f.plain(title, st, bodyWidth-x), x, 0)
	b.down += 0.8
	b.line(f.accent, 0.5, 0, b.down, bodyWidth, b.down)
	s := f.add(b, 7)
	s.keep, s.ids, f.space = true, []string{id, numberID(number)}, f.gap(3.5, 2)
}

// numberID names a chapter or a section, whether or not the document does.
func numberID(number string) string { return "section:" + number }

func (f *flow) blocks(blocks []doc.Block) {
	inherited := f.changed
	for i := 0; i < len(blocks); i++ {
		if i+1 < len(blocks) && f.pair(blocks[i], blocks[i+1]) {
			i++
			continue
		}
		switch b := blocks[i].(type) {
		case doc.Heading:
			f.changed = inherited || b.Changed
			f.heading(b, "")
		case doc.Paragraph:
			f.paragraph(b)
			if _, drawn := blocks[min(1, len(blocks)-1)].(doc.Figure); i == 0 && drawn && len(f.strips) > 0 {
				f.last().keep = true // or a heading and one line would be left behind by their drawing
			}
		case doc.List:
			f.list(b)
		case doc.Verdict:
			if f.Form != doc.Compact || b.Word != f.Verdict.Word { // whose masthead has it
				f.verdict(b)
			}
		case doc.Step:
			f.step(&b)
		case doc.Condition:
			f.condition(b)
		case doc.Check:
			if i > 0 && b.Step == nil && len(f.strips) > 0 {
				f.last().keep = true
			}
			f.check(b)
		case doc.Table:
			f.table(b)
		case doc.Figure:
			f.figure(b)
		case doc.Image:
			f.image(b)
		case doc.Download:
			f.download(b)
		}
	}
	f.changed = inherited
}

// pair sets two blocks side by side if they can share their height, and tells whether it has.
func (f *flow) pair(first, second doc.Block) bool {
	if !f.close() || f.margin == 0 || f.left != f.margin {
		return false
	}
	switch a := first.(type) {
	case doc.Step:
		b, ok := second.(doc.Step)
		return ok && f.values(&a, &b)
	case doc.Figure:
		b, ok := second.(doc.Table)
		return ok && f.inset(&a, &b)
	}
	return false
}

// heading sets that of a section if it has a number, and otherwise that of a part.
func (f *flow) heading(h doc.Heading, number string) {
	var b box
	st, x, right, before := style{8.5 * pt, f.accent, bold}, f.left, bodyWidth, f.gap(2.6, 1.5)
	if number != "" {
		st.size, before = 10.5*pt, f.gap(6, 3.8)
		if f.Form == doc.Compact && h.Status == nil {
			st.size, before = 8.5*pt, 2
		}
		b.put(f.run(number, st), 0, 0)
		x = max(11, b.w+2.5)
	}
	var beside []box
	if h.Status != nil {
		beside = append(beside, f.badge(layout.Status(*h.Status), 7*pt))
	}
	if h.Changed {
		beside = append(beside, f.tag("revised", noteType.in(layout.Ink), layout.Faint))
	}
	for _, item := range beside {
		right -= item.w + 2
	}
	tag := f.plain(h.Tag, noteType, 0.55*(right-x))
	b.stack(f.wrap(h.Text, st, right-x-widest(tag)-2), x, 0)
	b.stack(align(tag, right, 1), 0, 0)
	for _, item := range slices.Backward(beside) {
		b.put(item, right+2, 0)
		right += item.w + 2
	}
	b.down += 0.3
	s := f.add(b, before)
	s.keep, s.ids, f.space = true, []string{h.ID}, 0.7
	if number != "" {
		s.ids, s.opens, f.space = append(s.ids, numberID(number)), h.Status != nil && !f.close(), 1.6
		s.ground = ground{to: bodyWidth, rule: f.accent}
	} else if f.margin > 0 {
		s.ground = ground{from: f.left, to: bodyWidth, rule: layout.Rule}
	}
}

func widest(lines []box) (width float64) {
	for i := range lines {
		width = max(width, lines[i].w)
	}
	return width
}

func (f *flow) paragraph(p doc.Paragraph) {
	st, gap := bodyType, 1.8
	if f.margin > 0 || f.Form == doc.Compact {
		st, gap = smallType.times(1.06), 0.8
	} else if f.close() {
		gap = 1.2
	}
	var strips []strip
	switch p.Tone {
	case doc.Aside:
		strips = f.lines(f.wrap(p.Text, smallType.in(layout.Muted), f.width()), f.left, gap)
	case doc.Warning:
		look := layout.Status(sheet.NotVerified)
		strips = f.panel(f.wrap(p.Text, st, f.width()-5), look.Tint, look.Colour)
	case doc.Code:
		strips = f.panel(f.code(p.Text.String(), f.width()-5), layout.Wash, 0)
	case doc.Display:
		lines := f.wrap(p.Text, st, f.width())
		if len(p.Text) == 1 && p.Text[0].Math != nil {
			lines = mathLines(f.pieces(p.Text[0].Math, mathType.times(1.08), f.width(), true), f.width())
		}
		strips = f.lines(align(lines, f.width(), 0.5), f.left, gap)
	default:
		strips = f.lines(f.wrap(p.Text, st, f.width()), f.left, gap)
	}
	if len(strips) == 0 {
		return
	}
	// The clause may hang below the first line, since the lines after it leave the margin free.
	first := &strips[0]
	down := first.down
	if f.clause(&first.box, p.Ref); len(strips) > 1 && first.down-down <= strips[1].height() {
		first.down = down
	}
	if f.space = gap; strings.HasSuffix(p.Text.String(), ":") {
		f.last().keep = true
	}
}

func (f *flow) panel(lines []box, tint, bar doc.Colour) []strip {
	strips := f.lines(lines, f.left+3, 1.6)
	for i := range strips {
		strips[i].ground = ground{from: f.left, to: bodyWidth, tint: tint, bar: bar}
	}
	if len(strips) > 0 {
		strips[0].up++
		f.last().down++
	}
	return strips
}

func (f *flow) code(text string, width float64) []box {
	var lines []box
	st := smallType.as(mono)
	for line := range strings.Lines(strings.ReplaceAll(text, "\t", "    ")) {
		for rest, more := strings.TrimRight(line, "\r\n"), true; more; more = rest != "" {
			line, rest = f.cutToFit(rest, st, width)
			lines = append(lines, leaded(f.run(line, st), st))
		}
	}
	return lines
}

func (f *flow) list(l doc.List) {
	indent := 4.5
	if l.Ordered {
		indent = max(indent, f.run(strconv.Itoa(l.Skipped+len(l.Items))+".", bodyType).w+2)
	}
	indent = min(indent, f.width()/8)
	f.left += indent
	for i, item := range l.Items {
		marker, first := "•", len(f.strips)
		if l.Ordered {
			marker = strconv.Itoa(l.Skipped+i+1) + "."
		}
		if f.blocks(item); len(f.strips) == first {
			f.add(box{}, 0)
		}
		s, mark := &f.strips[first], f.run(marker, bodyType.times(0.92)).within(indent-1.5, tallest)
		s.put(mark, f.left-1.5-mark.w, 0)
		s.kids = slices.Concat(s.kids[len(s.kids)-1:], s.kids[:len(s.kids)-1]) // in the order of reading
		if i > 0 {
			s.before = min(s.before, 0.7)
		}
	}
	f.left -= indent
}

func (f *flow) verdict(v doc.Verdict) {
	look := layout.Status(v.Shown())
	word := f.oneLine(look.Sign+" "+v.Word, style{15 * pt, look.Colour, bold}, f.width()/2)
	var b, words box
	x := f.left + word.w + 11
	lines := f.wrap(v.Text, bodyType, bodyWidth-x-4)
	words.stack(lines, 0, 0)
	b.put(word, f.left+5, (word.up-word.down)/2)
	b.stack(lines, x, (words.up-words.down)/2)
	b.up, b.down = b.up+f.gap(3, 2), b.down+f.gap(3, 2)
	f.add(b, 2).ground = ground{from: f.left, to: bodyWidth, tint: look.Tint, bar: look.Colour}
	f.space = f.gap(3, 2)
}

func (f *flow) download(d doc.Download) {
	f.paragraph(doc.Paragraph{Text: doc.Text{{Text: d.Label + ": "}, {Text: d.File.Name, Bold: true},
		{Text: ", attached to this PDF."}}})
}
