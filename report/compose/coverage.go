package compose

import (
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// coverage says what was checked of the models, what is open, who has the rest, and what the program never covers.
func (c *composer) coverage() {
	found := c.Coverage
	if found == nil {
		return
	}
	c.section("summary-not-covered", "What this package covers, and what it does not")
	c.table(countsTable(found))

	gaps := newTable("", words("Gap"), words("What is left"), words("Where"), words("Who has it"))
	for _, e := range found.Open {
		remedy := strings.TrimSpace(string(e.Remedy))
		gaps.row(e.Name, e.Sentence(), e.Where(), append(doc.Text{{Text: "Open. ", Bold: true}}, doc.Rich(sheet.Text(remedy))...))
	}
	for _, e := range found.Elsewhere {
		gaps.row(e.Name, e.Sentence(), e.Where(), e.By.Text)
	}
	c.table(gaps)
	for _, idle := range found.Idle() {
		c.aside("The answer for %s under elsewhere (%s) answers no gap of this package.", idle.Name, idle.Text)
	}

	var beyond sheet.Text
	for _, e := range found.Beyond {
		if e.By != nil || len(e.Subjects) == 0 {
			beyond += formula.Textf(" %s", e.Statement())
			continue
		}
		// In one paragraph, a sentence of its own would not tell which of its neighbours it is about.
		beyond += formula.Textf(" %s (%s).", sheet.Text(strings.TrimSuffix(string(e.Sentence()), ".")), e.Where())
	}
	if beyond != "" {
		c.add(doc.Paragraph{Text: append(doc.Text{{Text: "Not covered:", Bold: true}}, doc.Rich(beyond)...)})
	}
}

func countsTable(found *calc.Coverage) *table {
	count := func(head sheet.Text) column { return numbers(head, unit.None) }
	t := newTable("", words("Of the model"), count("In all"), count("Checked"), count("Not verified"), count("Elsewhere"), count("Open"))
	unlessZero := func(n int) any {
		if n == 0 {
			return nil
		}
		return n
	}
	row := func(what string, n calc.Count) {
		if n.Of > 0 {
			open := n.Of - n.Checked - n.NotVerified - n.Elsewhere
			t.row(what, n.Of, n.Checked, unlessZero(n.NotVerified), unlessZero(n.Elsewhere), unlessZero(open))
		}
	}
	row("Members", found.Members)
	row("Joints", found.Joints)
	row("Bearings", found.Bearings)
	row("Load cases", found.LoadCases)
	row("Deflections of a structure", found.Deflections)
	return t
}

// namesOf lists the names of some gaps, each once.
func namesOf(entries []*gap.Entry) string {
	var names []string
	for _, e := range entries {
		if !slices.Contains(names, e.Name) {
			names = append(names, e.Name)
		}
	}
	return strings.Join(names, ", ")
}
