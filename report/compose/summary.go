package compose

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
)

func (c *composer) summary() {
	checks := c.Checks()
	c.chapter("summary", "Summary")
	c.document.Verdict = VerdictOf(c.Results)
	c.add(c.document.Verdict)
	c.quoteNotes()
	// The compact form has its sheets directly below.
	if len(checks) > 0 && (!c.compact() || len(c.sheetIDs) == 0 || len(c.sheetIDs) > 2) {
		c.section("summary-utilisations", "Governing utilisations")
		c.table(c.governingTable())
		for _, t := range c.structures {
			if t.s == c.Structure("") && len(t.s.Members) > 0 {
				caption := rich("Utilisation of the members%s", of(t.s.Name))
				c.picture("summary-drawing", caption, t.utilisationScene())
			}
		}
	}
	c.objections(sheet.Fail, "summary-failures", "What fails")
	c.objections(sheet.NotVerified, "summary-not-verified", "What is not verified")
	if warnings := slices.Concat(c.Project.Warnings, c.Warnings()); len(warnings) > 0 {
		c.section("summary-warnings", "Warnings on the input")
		for _, w := range warnings {
			c.add(doc.Paragraph{Text: doc.Plain(fmt.Sprintf("Line %d of %s: %s.", w.At.Line, baseName(w.At.File),
				w.Text)), Tone: doc.Warning})
		}
	}
	c.coverage()
}

// quoteNotes repeats under a verdict that is no pass the first paragraph of the notes, if that opens in bold.
func (c *composer) quoteNotes() {
	if c.document.Verdict.Status == sheet.Pass || c.compact() || !strings.HasPrefix(c.Project.Notes, "**") {
		return
	}
	opening, _, _ := strings.Cut(c.Project.Notes, "\n\n")
	blocks, _ := doc.Markdown(opening, nil) // the notes give its warnings
	for _, block := range blocks[:min(1, len(blocks))] {
		if first, ok := block.(doc.Paragraph); ok {
			c.add(doc.Paragraph{Text: slices.Concat(doc.Link("The engineer's notes", "notes"), doc.Plain(": "), first.Text)})
		}
	}
}

// baseName keeps the folders of the engineer's machine out of the package.
func baseName(file string) string { return file[strings.LastIndexAny(file, `/\`)+1:] }

func of(structure string) string {
	if structure == "" {
		return ""
	}
	return " of " + structure
}

// Verdict states the outcome of a run in a word and a sentence.
func Verdict(status sheet.Status, checks []*sheet.Check) doc.Verdict {
	return doc.Verdict{Status: status, Word: strings.ToUpper(calc.Word(status)), Text: doc.Rich(outcomeOf(checks, nil))}
}

// Highest gives the check with the greatest utilisation among those that have a verdict, or nil.
func Highest(checks []*sheet.Check) *sheet.Check {
	highest := highestOf(checks)
	if highest != nil && overshadowed(highest, checks) {
		return nil
	}
	return highest
}

func highestOf(checks []*sheet.Check) (highest *sheet.Check) {
	for _, c := range checks {
		if c.Status != sheet.NotVerified && !math.IsNaN(c.Utilisation) &&
			(highest == nil || c.Utilisation > highest.Utilisation*(1+1e-10)) {
			highest = c
		}
	}
	return highest
}

// lowerFirst lets a title run on in a sentence, unless it opens with an abbreviation or a name.
func lowerFirst(title sheet.Text) sheet.Text {
	if t := string(title); len(t) > 1 && t[1] >= 'a' && t[1] <= 'z' && t[0] < 0x80 &&
		!strings.HasPrefix(t, "Whitmore") && !strings.HasPrefix(t, "Thornton") {
		return sheet.Text(strings.ToLower(t[:1]) + t[1:])
	}
	return title
}

// governingTable has a row for each group of members, each kind of joint and each other sheet with checks.
func (c *composer) governingTable() *table {
	t := newTable("", words("Part"), words("Governing check"), words("Combination"), utilisations, verdicts)
	var of *structure
	row := func(name sheet.Text, s *sheet.Calculation) {
		if len(s.Checks) > 0 {
			t.row(slices.Concat([]any{linked(doc.Rich(name), c.sheetIDs[s])}, c.verdictCells(s, of))...)
		}
	}
	for _, of = range c.structures {
		s := of.s
		for _, i := range s.Governing {
			m := &s.Model.Members[i]
			name := formula.Textf("%s, %s", s.Subject(m.Name), m.Section.Name)
			if m.Group != "" {
				name = formula.Textf("%s: %s, %s", s.Subject(m.Group), m.Name, m.Section.Name)
			}
			row(name, s.Members[i])
		}
		var joints []*sheet.Calculation
		for _, like := range of.like {
			joints = append(joints, s.Joints[like[0]])
		}
		for _, other := range slices.Concat(s.Actions, s.Global, joints, s.Service, mainTopicSheets(s)) {
			name := titleOf(other)
			if s.Name != "" && other.Subject == s.Name {
				name = formula.Textf("%s: %s", s.Name, lowerFirst(name))
			}
			row(name, other)
		}
	}
	of = nil
	for _, o := range slices.Concat(c.Lone, c.Studies) {
		for i, s := range o.Sheets {
			if i == 0 && o.Task.Title != "" {
				row(formula.Plain(o.Task.Title), s)
			} else {
				row(titleOf(s), s)
			}
		}
	}
	slices.SortStableFunc(t.rows, func(a, b []any) int { return cmp.Compare(b[4].(sheet.Status), a[4].(sheet.Status)) })
	t.Sortable = true
	return t
}

// verdictCells gives the governing check of a sheet, which leads to its line, with its combination, utilisation and verdict.
func (c *composer) verdictCells(s *sheet.Calculation, of *structure) []any {
	worst := s.Governing()
	combination := doc.Plain(worst.Combination)
	if of != nil {
		combination = of.combinationLink(worst.Combination)
	}
	return []any{linked(doc.Rich(worst.Title), c.checkIDs(s)[worst]), combination, worst, worst.Status}
}

// objection is a check that does not pass, and the ID of its line.
type objection struct {
	*sheet.Check
	line string
}

// objections lists the checks of one verdict, those with the same cause together and the worst first.
func (c *composer) objections(status sheet.Status, id string, title sheet.Text) {
	var all []objection
	for _, s := range c.Calculations() { // and not c.Checks, which keeps only the worst ply of a joint
		if !slices.ContainsFunc(s.Checks, func(check *sheet.Check) bool { return check.Status == status }) {
			continue
		}
		lines := c.checkIDs(s)
		for _, check := range s.Checks {
			if check.Status == status {
				all = append(all, objection{check, lines[check]})
			}
		}
	}
	if all == nil {
		return
	}
	// Like members differ only by round-off, and keep their order.
	slices.SortStableFunc(all, func(a, b objection) int {
		return cmp.Compare(math.Round(1e6*rank(b.Check)), math.Round(1e6*rank(a.Check)))
	})
	var causes grouped[sheet.Text, objection]
	seen := map[[2]string]bool{}
	for _, o := range all {
		cause := cmp.Or(o.Reason, lowerFirst(o.Title))
		if key := [2]string{string(cause), o.Subject}; !seen[key] {
			seen[key] = true
			causes.add(cause, o)
		}
	}
	mostCauses, mostSubjects := 200, 40
	if c.paper {
		mostCauses, mostSubjects = 20, 6
	}
	c.section(id, title)
	var items []doc.Text
	for _, cause := range causes.keys[:min(mostCauses, len(causes.keys))] {
		subjects := subjectsOf(causes.values[cause], mostSubjects)
		items = append(items, append(subjects, rich(": %s.", sheet.Text(strings.TrimSuffix(string(cause), ".")))...))
	}
	if more := len(causes.keys) - mostCauses; more > 0 {
		items = append(items, rich("And %s, which results.json lists.", counted(more, "more cause")))
	}
	c.list(items)
}

// subjectsOf names the subjects of the first few objections, each as a link to its line.
func subjectsOf(all []objection, most int) (text doc.Text) {
	for k, o := range all[:min(most, len(all))] {
		if k > 0 {
			text = append(text, doc.Span{Text: ", "})
		}
		text = append(text, linked(doc.Text{{Text: o.Subject, Bold: true}}, o.line)...)
		if o.Status == sheet.Fail && !math.IsNaN(o.Utilisation) {
			text = append(text, doc.Span{Text: "\u00a0(" + Utilisation(o.Utilisation) + ")"})
		}
	}
	if more := len(all) - most; more > 0 {
		text = append(text, doc.Span{Text: fmt.Sprintf(" and %d more", more)})
	}
	return text
}
