package compose

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/stability"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/draw"
)

var figures = map[reflect.Type]func(any) []doc.View{}

// figure registers how the data of a sheet.Figure is shown. Its result only lets a declaration call it.
func figure[T any](views func(data T) []doc.View) bool {
	figures[reflect.TypeFor[T]()] = func(data any) []doc.View { return views(data.(T)) }
	return true
}

func titleOf(s *sheet.Calculation) sheet.Text { return cmp.Or(s.Title, formula.Plain(s.Subject)) }

// sheets prints those of the sheets that were chosen.
func (c *composer) sheets(all ...*sheet.Calculation) {
	for _, s := range all {
		if c.sheetIDs[s] != "" {
			c.sheetHeading(s, titleOf(s))
			c.working(s)
		}
	}
}

func (c *composer) sheetHeading(s *sheet.Calculation, title sheet.Text) {
	r := c.roles[s]
	heading := doc.Heading{Level: 1, ID: r.id, Text: doc.Rich(title), Minor: r.minor}
	if r.kind != derivation {
		heading.Sheet = s.Subject
	}
	if len(s.Checks) > 0 {
		heading.Status = new(s.Status())
	}
	c.add(heading)
}

// page composes the working of one sheet. It only reads the composer, so that many can work at once.
type page struct {
	composer *composer
	sheet    *sheet.Calculation
	role     role
	earlier  []*page // the like sheets of other structures that the PDF has printed
	blocks   []doc.Block
	warnings []string

	combination string // of the part in hand
	taken       map[string]bool
	steps       map[*sheet.Step]string
	checks      map[*sheet.Check]string
	anchored    map[*sheet.Step]bool

	listed  *section.Section // the last whose properties were looked through
	listing []section.Property
}

func (c *composer) newPage(s *sheet.Calculation) *page {
	p := &page{composer: c, sheet: s, role: c.roles[s]}
	for _, other := range c.pending {
		if !c.paper || p.role.of == nil || p.role.kind != derivation {
			break
		}
		if o := other.page; o.role.of != p.role.of && o.role.kind == derivation && o.sheet.Title == s.Title {
			p.earlier = append(p.earlier, o)
		}
	}
	return p
}

func (p *page) add(blocks ...doc.Block) { p.blocks = append(p.blocks, blocks...) }

// compose prints a sheet: its drawing, its table of checks, and then its working.
func (p *page) compose() {
	s := p.sheet
	p.name()
	p.blocks = make([]doc.Block, 0, len(p.steps)+3*len(s.Parts))
	parts, checks := s.Parts, s.Checks
	if p.composer.paper {
		parts, checks = p.abridge(), tabled(s)
	}
	if !p.composer.paper {
		p.neighbours()
	}
	drawings := 0
	if len(s.Checks) > 0 && len(parts) > 0 && parts[0].Title == s.Parts[0].Title && parts[0].Title != "" {
		for _, item := range parts[0].Items {
			if drawing, ok := item.(sheet.Figure); ok && !isThumbnail(drawing) {
				p.opening(drawing, len(checks) > 1)
				drawings++
			}
		}
	}
	if own := p.section(); drawings == 0 && p.composer.paper && own != nil && len(checks) > 3 {
		p.opening(sheet.Figure{Data: own}, true)
	}
	if len(checks) > 1 {
		p.outcome(checks)
	}
	for i, part := range parts {
		items := part.Items
		if i == 0 && drawings > 0 {
			items = slices.DeleteFunc(slices.Clone(items),
				func(item sheet.Item) bool { _, is := item.(sheet.Figure); return is })
		}
		if p.combination = part.Combination; len(items) > 0 && (part.Title != "" || part.Combination != "") {
			p.add(doc.Heading{Level: 2, Text: doc.Rich(part.Title), Tag: part.Combination})
		}
		if where, said := p.alreadySaid(part); said {
			p.add(doc.Paragraph{Text: slices.Concat(doc.Plain("As for "), doc.Link(where.of.name(), where.id), doc.Plain("."))})
			continue
		}
		for _, item := range items {
			p.item(item)
		}
	}
}

// alreadySaid finds the sheet of another structure that has just the same part. A part stays if the rest of its own
// sheet uses one of its values, and so does one with a table, whose rows are chosen for each structure.
func (p *page) alreadySaid(part *sheet.Part) (where role, said bool) {
	if p.earlier == nil || hasItem[*sheet.Check](part) || hasItem[*sheet.Table](part) {
		return where, false
	}
	inPart := func(s *sheet.Step) bool { return hasStep(part.Items, s) }
	for _, other := range p.sheet.Parts {
		for _, item := range other.Items {
			if other.Title != part.Title && slices.ContainsFunc(operandsOf(item), inPart) {
				return where, false
			}
		}
	}
	for _, o := range p.earlier {
		if slices.ContainsFunc(o.sheet.Parts, func(other *sheet.Part) bool { return reflect.DeepEqual(other, part) }) {
			return o.role, true
		}
	}
	return where, false
}

// name gives each step and check its ID, which is the same in every form of the sheet.
func (p *page) name() {
	steps := p.sheet.Steps()
	p.taken = make(map[string]bool, len(steps))
	p.steps, p.anchored = make(map[*sheet.Step]string, len(steps)), make(map[*sheet.Step]bool, len(steps))
	for _, step := range steps {
		p.steps[step] = uniqueAmong(p.taken, p.role.id+":"+slug(strings.ReplaceAll(step.Symbol, ",", "/")))
	}
	p.checks = p.composer.checkIDs(p.sheet)
}

func (p *page) abridge() []*sheet.Part {
	short := abridge(p.sheet, p.role.kind.verifies())
	for step, twin := range short.twins {
		p.steps[step] = p.steps[twin]
	}
	return short.parts
}

func (p *page) item(item sheet.Item) {
	switch item := item.(type) {
	case *sheet.Step:
		p.add(p.step(item))
	case *sheet.Check:
		p.add(p.check(item))
	case *sheet.Comparison:
		p.add(p.condition(item))
	case sheet.Note:
		p.add(doc.Paragraph{Text: doc.Rich(item.Text), Ref: ref(item.Ref)})
	case sheet.Markdown:
		blocks, warnings := doc.Markdown(string(item), p.composer.image)
		p.add(blocks...)
		p.warnings = append(p.warnings, warnings...)
	case *sheet.Table:
		p.table(item)
	case sheet.Figure:
		if !isThumbnail(item) {
			p.figure(item)
		}
	}
}

// isThumbnail is true for a section without a caption. Its name describes it, so it is drawn only where that takes no room.
func isThumbnail(f sheet.Figure) bool {
	_, is := f.Data.(*section.Section)
	return is && f.Caption == ""
}

// section gives that of the member which a sheet verifies, or nil.
func (p *page) section() *section.Section {
	switch p.role.kind {
	case memberSheet:
		return p.role.of.s.Model.Members[p.role.members[0]].Section
	case loneSheet:
		return drawnSection(p.sheet)
	}
	return nil
}

// opening prints the drawing that opens a sheet. In the PDF a section that its name describes needs only a thumbnail.
func (p *page) opening(f sheet.Figure, tabled bool) {
	s, ok := f.Data.(*section.Section)
	if !ok || !p.composer.paper || !tabled || s.Shape == section.Folded || len(s.Outline()) == 0 {
		p.figure(f)
		return
	}
	p.add(doc.Figure{ID: uniqueAmong(p.taken, p.role.id+":figure"), Views: []doc.View{{Scene: draw.Thumbnail(s)}}, Inset: true})
}

func (p *page) figure(f sheet.Figure) {
	views := figures[reflect.TypeOf(f.Data)]
	if views == nil {
		p.warnings = append(p.warnings, "the figure \""+f.Caption.String()+"\" cannot be drawn, and is left out")
		return
	}
	caption := doc.Rich(f.Caption)
	if chart, ok := f.Data.(stability.Chart); ok {
		caption = slices.Concat(caption, hooks(chart))
	}
	p.add(doc.Figure{ID: uniqueAmong(p.taken, p.role.id+":figure"), Caption: caption, Views: views(f.Data)})
}

// outcome is the table of a sheet's checks.
func (p *page) outcome(checks []*sheet.Check) {
	s, caption := p.sheet, sheet.Text("")
	if len(checks) < len(s.Checks) {
		caption = formula.Textf("The worst of each kind among %d checks", len(s.Checks))
	}
	t := newTable(caption, words("Check"), words("Clause"), words("In"), numbers("Effect", unit.None),
		numbers("Resistance", unit.None), utilisations, verdicts)
	var pieces grouped[string, *sheet.Check]
	for _, c := range checks {
		pieces.add(c.Subject, c)
	}
	for subject, ofPiece := range pieces.each {
		for _, c := range ofPiece {
			title := c.Title
			if piece, ok := strings.CutPrefix(subject, s.Subject+"/"); ok {
				title = p.withPiece(title, piece)
			}
			var effect, resistance, combination any
			if !math.IsNaN(c.Effect) && !math.IsNaN(c.Resistance) {
				effect, resistance = amount(c.Effect, c.Unit), amount(c.Resistance, c.Unit)
			}
			if combination = combinationOf(c); p.role.of != nil {
				combination = p.role.of.combinationLink(combinationOf(c))
			}
			t.row(linked(doc.Rich(title), p.checks[c]), shortRef(c.Ref), combination, effect, resistance, c, c.Status)
		}
	}
	p.add(t.done())
}

// withPiece adds to the title of a check the piece that it is for, unless the title says so. A number alone would say little.
func (p *page) withPiece(title sheet.Text, piece string) sheet.Text {
	plain, numbered := strings.ToLower(title.String()), strings.Trim(piece, "0123456789") == ""
	if hasBrace(p.sheet, piece) {
		return formula.Textf("%s (brace %s)", title, piece)
	}
	if numbered && p.role.kind == study && strings.HasSuffix(plain, ")") ||
		len(piece) > 1 && !numbered && strings.Contains(plain, strings.ToLower(piece)) {
		return title
	}
	return formula.Textf("%s (%s)", title, piece)
}

func hasBrace(s *sheet.Calculation, number string) bool {
	return slices.ContainsFunc(s.Parts, func(part *sheet.Part) bool { return strings.HasPrefix(string(part.Title), "Brace "+number+":") })
}

// combinationOf is empty for a rule that is simply met in every combination.
func combinationOf(c *sheet.Check) string {
	if c.Status == sheet.Pass && math.IsNaN(c.Utilisation) {
		return ""
	}
	return c.Combination
}

// shortRef gives a clause without the edition of its standard, which the design basis has.
func shortRef(r formula.Ref) string {
	return strings.TrimSpace(numberOf(r.Standard) + " " + r.Place)
}

// tasks prints a chapter of lone checks or of studies.
func (c *composer) tasks(id, title string, outcomes []*calc.Outcome) {
	if len(outcomes) == 0 || c.Project.Detail == calc.Summary {
		return
	}
	c.chapter(id, title)
	for _, o := range outcomes {
		for i, s := range o.Sheets {
			if c.sheetIDs[s] == "" {
				continue
			}
			if i > 0 {
				c.sheets(s)
				continue
			}
			c.sheetHeading(s, cmp.Or(formula.Plain(o.Task.Title), titleOf(s)))
			if o.Task.Title != "" && s.Title != "" && s.Title != formula.Plain(o.Task.Title) {
				c.aside("%s", s.Title)
			}
			c.markdown(o.Task.Notes)
			c.working(s)
		}
		c.downloads(o.Files)
	}
}

func (c *composer) downloads(files []calc.File) {
	for _, f := range files {
		c.add(doc.Download{Label: "The figures as a file", File: Attachment(f, false)})
	}
}
