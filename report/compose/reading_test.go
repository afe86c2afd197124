package compose_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/report/compose"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// every lists the blocks of one type in a document.
func every[T doc.Block](d *doc.Document) (all []T) {
	for _, chapter := range d.Chapters {
		all = append(all, blocksOf[T](chapter.Blocks)...)
	}
	return all
}

func TestThePDFGivesTheFireScheduleOnce(t *testing.T) {
	r := testkit.Example(t, "bay")
	full, _ := compose.Document(r, nil)
	schedules := func(d *doc.Document) (rows []int) {
		for _, table := range every[doc.Table](d) {
			if slices.ContainsFunc(table.Columns, func(c doc.Column) bool { return c.Head.String() == "Protection" }) {
				rows = append(rows, len(table.Rows))
			}
		}
		return rows
	}
	onSite := schedules(full)
	require.Len(t, onSite, 2)
	assert.Equal(t, onSite[:1], schedules(compose.Printed(r, nil, full)))
}

func TestAPackageThatFailsQuotesTheOpeningOfItsNotes(t *testing.T) {
	const project = "kingpost: 1\nnotes: \"**It fails.** The tie is thin.\\n\\nMore.\"\nchecks: [{id: a, type: calc, steps: [x = 3, x <= LIMIT]}]\n"
	for limit, want := range map[string]string{"2": "The engineer's notes: It fails. The tie is thin.", "4": ""} {
		d, _ := compose.Document(testkit.Run(t, strings.Replace(project, "LIMIT", limit, 1)), nil)
		second, _ := d.Chapters[0].Blocks[1].(doc.Paragraph)
		assert.Equal(t, want, second.Text.String())
	}
}

func TestALoneMembersPropertiesLeadToItsSection(t *testing.T) {
	d, _ := compose.Document(testkit.Run(t, "kingpost: 1\nchecks: [{id: a, type: member, section: HEA 200, steel: S355, length: 3, N: -300}]\n"), nil)
	steps := every[doc.Step](d)
	area := steps[slices.IndexFunc(steps, func(s doc.Step) bool { return s.ID == "sheet-a:A" })]
	require.Len(t, area.Source, 1)
	assert.True(t, slices.ContainsFunc(every[doc.Heading](d), func(h doc.Heading) bool {
		return "#"+h.ID == area.Source[0].Link && strings.HasPrefix(h.Text.String(), "HEA 200")
	}))
}

func TestTheHallsJointsNameTheirBracesAndMembers(t *testing.T) {
	d, _ := compose.Document(testkit.Example(t, "sports-hall"), nil)
	var texts []string
	for _, table := range every[doc.Table](d) {
		for _, row := range table.Rows {
			texts = append(texts, row[0].Text.String(), row[len(row)-1].Text.String())
		}
	}
	for _, paragraph := range every[doc.Paragraph](d) {
		texts = append(texts, paragraph.Text.String())
	}
	all := strings.Join(append(texts, d.Verdict.Text.String()), "\n")
	for _, want := range []string{
		"Chord face failure (brace 2)", "From node T0 to node B1.", "The members at its node: T0-T1, T0-B1.",
		"brace 1 of T1, axial force", "Join each tube to it by a full-penetration weld. Weld throats: 5.",
	} {
		assert.True(t, strings.Contains(all, want), want)
	}
}

func TestTheTableOfReactionsHasThePullThatTheAnchorsMustHold(t *testing.T) {
	d, _ := compose.Document(testkit.Example(t, "sports-hall"), nil)
	var pull, least string
	for _, table := range every[doc.Table](d) {
		for _, row := range table.Rows {
			switch last := len(row) - 1; {
			case row[0].Text.String() != "T0":
			case table.Columns[last].Head.String() == "Pull":
				pull = row[last].Text.String()
			case row[1].Text.String() == "equilibrium, least":
				least = row[last].Text.String()
			}
		}
	}
	require.NotEmpty(t, pull)
	assert.Equal(t, "−"+pull, least)
}
