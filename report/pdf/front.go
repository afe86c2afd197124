package pdf

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

const (
	coverID    = "front:cover"
	contentsID = "front:contents"
)

func (s *setter) cover() []strip {
	f := flow{setter: s, title: "Cover"}
	f.add(s.letterhead(), 0).ids = []string{coverID}
	gap := len(f.strips)
	f.lines(f.plain("STRUCTURAL CALCULATIONS", style{10 * pt, layout.Muted, sans}, bodyWidth), 0, 6)
	f.lines(f.plain(layout.Title(s.Document), style{23 * pt, s.accent, bold}, bodyWidth), 0, 2)
	f.space = 7
	facts := [][2]string{{"Client", s.Client}, {"Job number", s.Number}, {"Revision", layout.Revision(s.Document)},
		{"Date", layout.Date(s.Date)}}
	for _, fact := range facts {
		if fact[1] != "" {
			var b box
			b.put(f.run(fact[0], bodyType.in(layout.Muted)), 0, 0)
			b.stack(f.plain(fact[1], bodyType.times(1.2), bodyWidth-26), 26, 0)
			f.add(b, 1.2)
		}
	}
	if f.space = 7; s.Verdict.Word != "" {
		f.verdict(s.Verdict)
	}
	if s.Draft {
		f.paragraph(doc.Paragraph{Tone: doc.Warning,
			Text: doc.Text{{Text: "DRAFT.", Bold: true}, {Text: " This revision has not been checked."}}})
	}
	foot := len(f.strips)
	f.add(s.signatures(), 6)
	if f.space = 5; len(s.Revisions) > 0 {
		f.table(layout.Revisions(s.Document))
	}
	f.space = 4
	f.lines(f.plain(s.provenance(), noteType, bodyWidth), 0, 0)
	if spare := s.paper.room() - heightOf(f.strips) - 0.1; spare > 0 {
		f.strips[gap].before += 0.42 * spare
		f.strips[foot].before += 0.58 * spare
	}
	return f.strips
}

// masthead stands for the cover in the compact form. The title block above it names the project and the revision.
func (s *setter) masthead() []strip {
	f := flow{setter: s, title: "Summary"}
	var facts doc.Text
	firm := strings.Trim(s.Firm.Name+", "+strings.ReplaceAll(strings.TrimSpace(s.Firm.Address), "\n", ", "), ", ")
	for _, fact := range [][2]string{{"Project", layout.Title(s.Document)}, {"Client", s.Client}, {"Firm", firm}} {
		if fact[1] != "" {
			facts = append(facts, doc.Span{Text: fact[0] + ": ", Bold: true}, doc.Span{Text: fact[1] + ". "})
		}
	}
	f.paragraph(doc.Paragraph{Text: facts})
	if s.Verdict.Word != "" {
		f.verdict(s.Verdict)
	}
	var b box
	const height, width = 9.0, bodyWidth / 3
	for i, role := range [][2]string{{"Originator", s.Originator}, {"Checker", s.Checker}, {"Approver", s.Approver}} {
		s.field(&b, role[0]+": signature and date", role[1], smallType, float64(i)*width, 0, width, height)
	}
	b.down = height
	f.add(b, 2).ids = []string{coverID}
	if len(s.Revisions) > 0 {
		f.table(layout.Revisions(s.Document))
	}
	f.lines(f.plain(s.provenance(), noteType, bodyWidth), 0, 1)
	return f.strips
}

func (s *setter) provenance() string {
	var lines, names []string
	if s.Program != "" {
		lines = append(lines, "Calculated by "+s.Program+".")
	}
	for _, file := range s.files {
		names = append(names, file.Name)
	}
	if len(names) > 0 {
		lines = append(lines, "Attached to this PDF: "+strings.Join(names, ", ")+".")
	}
	if s.Digest != "" {
		lines = append(lines, "\nSHA-256 of the inputs: "+s.Digest)
	}
	return strings.Join(lines, " ")
}

func (s *setter) letterhead() box {
	var b box
	lines := append(s.plain(s.Firm.Name, style{13 * pt, s.accent, bold}, 110),
		s.plain(strings.TrimSpace(s.Firm.Address), bodyType.in(layout.Muted), 110)...)
	if s.logo != nil {
		b.put(s.logo.box(60, 22), 0, 0)
		align(lines, bodyWidth, 1)
	}
	b.stack(lines, 0, 4.5)
	b.down += 3
	b.line(s.accent, 0.8, 0, b.down, bodyWidth, b.down)
	return b
}

// signatures has a row for each of the three who sign, and a square for a seal.
func (s *setter) signatures() box {
	const row, seal, name, signature, date = 14.0, 42.0, 0.0, 52.0, 112.0
	b := box{down: 3 * row}
	right := bodyWidth - seal
	for i, role := range [][2]string{{"Originator", s.Originator}, {"Checker", s.Checker}, {"Approver", s.Approver}} {
		y := float64(i) * row
		s.field(&b, role[0], role[1], bodyType.times(1.1), name, y, signature-name, row)
		s.field(&b, "Signature", "", bodyType, signature, y, date-signature, row)
		s.field(&b, "Date", "", bodyType, date, y, right-date, row)
	}
	s.field(&b, "Seal", "", bodyType, right, 0, seal, 3*row)
	return b
}

// contents lists the chapters and sections: in one column in the long form, and otherwise in two.
func (s *setter) contents(places map[string]place) []strip {
	const gutter = 8.0
	f := flow{setter: s, title: "Contents"}
	f.chapterHeading("", "Contents", contentsID)
	width, st := bodyWidth, bodyType
	if s.close() {
		width, st = (bodyWidth-gutter)/2, smallType.times(1.05)
	}
	var entries []strip
	for _, c := range s.chapters {
		title := s.entry(c.Number, doc.Plain(c.Title), st.as(bold).in(s.accent), nil, width,
			places[numberID(c.Number)].page)
		entries = append(entries, strip{box: title, before: s.gap(2.4, 0)})
		first := len(entries)
		for _, section := range c.Sections {
			if h := section.Heading; h != nil {
				line := s.entry(section.Number, h.Text, st.times(0.95), h.Status, width,
					places[numberID(section.Number)].page)
				entries = append(entries, strip{box: line, changed: h.Changed})
			}
		}
		entries[first-1].keep = len(entries) > first
	}
	if !s.close() {
		for _, entry := range entries {
			f.changed = entry.changed
			line := f.add(entry.box, entry.before)
			line.keep, line.ground = entry.keep, ground{to: bodyWidth, rule: layout.Faint}
		}
		return f.strips
	}
	// Each page's worth is dealt into two columns.
	for len(entries) > 0 {
		var b box
		height := min(heightOf(entries)/2+3, s.paper.room()-25)
		for column := range 2 {
			x, y := float64(column)*(width+gutter), 0.0
			for len(entries) > 0 && (y == 0 || y+entries[0].height() <= height+float64(column)*8) {
				entry := entries[0]
				if entry.keep && column == 0 && y > 0 && y+heightOf(entries[:2]) > height {
					break
				}
				b.put(entry.box, x, y+entry.up)
				if entry.changed {
					b.line(layout.Ink, 0.8, x-2.5, y, x-2.5, y+entry.height())
				}
				y, entries = y+entry.height(), entries[1:]
				b.line(layout.Faint, 0.15, x, y, x+width, y)
			}
		}
		f.add(b, 0)
	}
	return f.strips
}

// entry is a line of the contents, for a section that starts on a page counted from zero.
func (s *setter) entry(number string, text doc.Text, st style, status *sheet.Status, width float64, page int) box {
	indent, verdict, folio := s.gap(11, 8), s.gap(26, 4), s.gap(11, 6)
	var b box
	b.put(s.oneLine(number, st, indent-1), 0, 0)
	text = slices.Clone(text)
	for i := range text {
		text[i].Link = ""
	}
	b.stack(s.wrap(text, st, width-indent-verdict-folio), indent, 0)
	if status != nil {
		look := layout.Status(*status)
		mark := look.Sign
		if !s.close() {
			mark += " " + look.Word
		}
		b.put(s.run(mark, noteType.in(look.Colour)), width-folio-verdict+s.gap(3, 1), 0)
	}
	sheet := s.run(strconv.Itoa(page+1), st)
	b.put(sheet, width-sheet.w, 0)
	b.up, b.down = b.up+s.gap(0.2, 0.05), b.down+s.gap(0.2, 0.05)
	b.extra = &extra{link: "#" + numberID(number)}
	return b
}
