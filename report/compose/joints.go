package compose

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
)

func jointsByNode(s *calc.StructureResults) map[int]*sheet.Calculation {
	at := map[int]*sheet.Calculation{}
	for i, joint := range s.Joints {
		if node := s.Placed[i].Node; at[node] == nil || rank(joint.Governing()) > rank(at[node].Governing()) {
			at[node] = joint
		}
	}
	return at
}

func jointRow(joint *sheet.Calculation) string { return "joint-" + slug(joint.Subject) }

func (t *structure) jointSheets() {
	s := t.s
	if len(s.Joints) == 0 {
		return
	}
	t.part("joints", "Joints")
	if !t.paper || t.Project.Detail == calc.Summary {
		t.jointTable()
	}
	noted := map[*calc.DeclaredJoint]bool{}
	for i, joint := range s.Joints {
		if t.sheetIDs[joint] == "" {
			continue
		}
		t.sheetHeading(joint, titleOf(joint))
		if t.paper {
			t.shared(i)
		}
		if declared := s.Placed[i].Declared; !noted[declared] && !t.roles[joint].minor {
			noted[declared] = true
			t.markdown(declared.Notes)
		}
		t.working(joint)
	}
}

// shared names the joints that share the sheet of the worst of them.
func (t *structure) shared(worst int) {
	s := t.s
	like := t.like[slices.IndexFunc(t.like, func(like []int) bool { return like[0] == worst })]
	var nodes grouped[string, string]
	id := t.sheetIDs[s.Joints[worst]]
	for _, i := range like[1:] {
		use := "–"
		if check := s.Joints[i].Governing(); check != nil {
			use = cmp.Or(Utilisation(check.Utilisation), use)
		}
		nodes.add(use, s.Model.Nodes[s.Placed[i].Node].Name)
		t.standsFor[id] = append(t.standsFor[id], subjectKey(s.Joints[i].Subject))
	}
	var others []string
	for use, names := range nodes.each {
		others = append(others, strings.Join(names, ", ")+"\u00a0("+use+")")
	}
	if len(like) == 2 {
		t.aside("The worse of 2 like joints. The other, checked in full, with its utilisation: %s.", others[0])
	} else if others != nil {
		t.aside("The worst of %d like joints. The others, each checked in full, with their utilisations: %s.", len(like),
			strings.Join(others, "; "))
	}
}

func (t *structure) jointTable() {
	s := t.s
	t.section(t.id("joint-table"), "Utilisation of the joints")
	listed := slices.Clone(s.Joints)
	if len(listed) > longestTable {
		slices.SortStableFunc(listed, func(a, b *sheet.Calculation) int {
			return cmp.Compare(rank(b.Governing()), rank(a.Governing()))
		})
	}
	table := newTable("", words("Joint"), words("Governing check"), words("In"), utilisations, verdicts)
	for _, joint := range listed {
		row := []any{doc.Cell{Text: linked(doc.Rich(titleOf(joint)), t.sheetIDs[joint]), ID: jointRow(joint)}}
		if worst := joint.Governing(); worst != nil {
			row = append(row, t.verdictCells(joint, t)...)
		}
		table.row(row...)
	}
	t.table(table)
}
