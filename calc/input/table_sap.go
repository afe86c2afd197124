package input

import (
	"regexp"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/internal/tabular"
)

// The tables of SAP2000, by their titles: those that can be read, those of loads, and those that change a frame's behaviour.
var (
	sapReadable = regexp.MustCompile(`(?i)^(Joint Coordinates|Connectivity - Frame|Joint Loads - Force|Frame Loads - Distributed|Element Forces - Frames)$`)
	sapLoads    = regexp.MustCompile(`(?i)^(\w+ Loads - |Auto (Wind|Seismic) - )`)
	sapFrames   = regexp.MustCompile(`(?i)^(Connectivity - |(Joint|Frame) (Restraint|Constraint|Spring|Release|Local Axes|Insertion|Offset|Tension|Section Assign))`)
)

var unreadTables = gap.Declare(gap.Kind{
	Name: "left-out-loads", Text: "A file of loads is not read in full.",
	Remedy: "Type those loads in the project, and remove their tables from the file.",
})

// sapExport is a file of many tables from SAP2000.
type sapExport struct {
	file         word
	titles, read []string
}

// noteExport records which of a file's tables are taken.
func (s *tableSearch) noteExport(all []foundTable) {
	i := slices.IndexFunc(s.exports, func(e *sapExport) bool { return e.file.text == s.file.text })
	if i < 0 {
		i, s.exports = len(s.exports), append(s.exports, &sapExport{file: s.file})
		for _, t := range all {
			s.exports[i].titles = append(s.exports[i].titles, tabular.SAPTitle(t.rows))
		}
	}
	for _, t := range s.found {
		s.exports[i].read = append(s.exports[i].read, tabular.SAPTitle(t.rows))
	}
}

// unread lists the tables of a kind that are not taken, if one of that kind is.
func (e *sapExport) unread(kind *regexp.Regexp) string {
	if !slices.ContainsFunc(e.read, kind.MatchString) {
		return ""
	}
	irrelevant := func(title string) bool { return !kind.MatchString(title) || slices.Contains(e.read, title) }
	return strings.Join(slices.DeleteFunc(slices.Clone(e.titles), irrelevant), "; ")
}

// reportExports names the tables that bear on a structure and are not read.
func (r *reader) reportExports() {
	for _, e := range r.exports {
		if titles := e.unread(sapFrames); titles != "" {
			r.warnf(e.file.place, "these tables of %s are not read, so give what they hold in the project: %s", e.file.text, titles)
		}
		if titles := e.unread(sapLoads); titles != "" {
			r.warnf(e.file.place, "these loads of %s are not read, so type them in the project: %s", e.file.text, titles)
			detail := formula.Textf("These tables of %s are not read: %s.", e.file.text, titles)
			r.project.OwnGaps = append(r.project.OwnGaps, unreadTables.At().Saying(detail))
		}
	}
	r.exports = nil
}
