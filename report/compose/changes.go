package compose

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/internal/parallel"
	"github.com/kingpost-calc/kingpost/report/changes"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

const changesChapter = "changes"

// printedMoves is the most checks with an unchanged verdict that the PDF lists.
const printedMoves = 20

func (c *composer) changes(since *changes.Changes) {
	if since == nil {
		return
	}
	c.chapter(changesChapter, "Changes")
	c.section("changes-verdict", "Since the earlier issue")
	if since.Unrelated != "" {
		c.add(doc.Paragraph{Tone: doc.Warning, Text: doc.Plain(since.Unrelated)})
	}
	switch before, now := strings.ToUpper(cmp.Or(since.OldStatus, "not given")), strings.ToUpper(since.NewStatus); {
	case since.None():
		c.say("No input, utilisation or verdict differs from %s.", since.Since)
	case before == now:
		c.say("Compared with %s, the verdict is still %s. A bar in the margin marks each section that has changed.", since.Since, now)
	default:
		c.add(doc.Paragraph{Tone: doc.Warning, Text: rich("Compared with %s, the verdict has gone from %s to %s. A bar in the margin marks each section that has changed.", since.Since, before, now)})
	}
	if since.Sections == nil {
		c.aside("Only the results of the earlier issue were at hand, so the bars follow its checks, and the inputs compared are those printed on sheets.")
	} else if !comparableDigests(since) {
		c.aside("The earlier issue was set out by an older Kingpost, so the bars follow its checks, and mark no other change.")
	}
	inputs := newTable("Inputs", words("Input"), words("Was"), words("Is"))
	for _, input := range since.Inputs {
		was, is := input.Sides()
		inputs.row(input.Path, was, is)
	}
	c.table(inputs)
	checks := newTable("Checks: changed verdicts first, then by how far the utilisation moved",
		words("Subject"), words("Check"), numbers("Was", unit.None), words("Earlier verdict"), numbers("Is", unit.None), verdicts)
	moved := 0
	for _, check := range since.Checks {
		if !check.Flipped() {
			if moved++; c.paper && moved > printedMoves {
				continue
			}
		}
		var now any = "removed"
		for _, status := range []sheet.Status{sheet.Pass, sheet.NotVerified, sheet.Fail} {
			if status.String() == check.New.Status {
				now = status
			}
		}
		checks.row(check.Subject, check.Check, UtilisationOf(check.Old), cmp.Or(check.Old.Status, "new"), UtilisationOf(check.New), now)
	}
	c.table(checks)
	if c.paper && moved > printedMoves {
		c.aside("The table leaves out %s that moved less and kept the verdict. The site and kingpost diff list them.",
			counted(moved-printedMoves, "check"))
	}
}

// UtilisationOf prints the utilisation of one side of a change.
func UtilisationOf(v changes.Verdict) string {
	if v.Utilisation == nil {
		return "–"
	}
	return Utilisation(*v.Utilisation)
}

// eachSection visits the headings that open sections, which it may change.
func eachSection(d *doc.Document, visit func(*doc.Heading)) {
	for _, chapter := range d.Chapters {
		for i, block := range chapter.Blocks {
			if heading, ok := block.(doc.Heading); ok && heading.Level == 1 && chapter.ID != changesChapter {
				visit(&heading)
				chapter.Blocks[i] = heading
			}
		}
	}
}

// Digests gives the digest of each section of a document, by its ID.
func Digests(d *doc.Document) map[string]string {
	var sections []layout.Section
	for _, chapter := range layout.Outline(d) {
		if chapter.ID != changesChapter {
			sections = append(sections, slices.DeleteFunc(chapter.Sections, func(s layout.Section) bool { return s.Heading == nil })...)
		}
	}
	found := make([]string, len(sections))
	parallel.For(len(sections), func(i int) { found[i] = sections[i].Digest() })
	digests := make(map[string]string, len(sections))
	for i, s := range sections {
		digests[s.Heading.ID] = found[i]
	}
	return digests
}

// comparableDigests is true if the earlier issue summed up its sections as this one does.
func comparableDigests(since *changes.Changes) bool {
	for _, digest := range since.Sections {
		return len(digest) == digestLength
	}
	return false
}

// markChanges puts a bar beside each section that shows something else than it did. Where that cannot be known, the bars
// follow the checks.
func (c *composer) markChanges(since *changes.Changes) {
	if since == nil {
		return
	}
	if comparableDigests(since) {
		now := Digests(c.document)
		eachSection(c.document, func(h *doc.Heading) { h.Changed = since.Sections[h.ID] != now[h.ID] })
		return
	}
	moved, changed := map[string]bool{}, map[string]bool{"summary-utilisations": len(since.Checks) > 0}
	for _, check := range since.Checks {
		moved[check.Subject] = true
	}
	for s, id := range c.sheetIDs {
		for _, check := range s.Checks {
			changed[id] = changed[id] || moved[check.Subject]
		}
	}
	eachSection(c.document, func(h *doc.Heading) { h.Changed = changed[h.ID] })
}
