package report

import (
	"fmt"

	"github.com/kingpost-calc/kingpost/calc"
)

// mostSheets bounds the calc-sheets that one package prints.
const mostSheets = 10_000

// CheckLength refuses a project whose package would print too many calc-sheets, and names the line at which it passes the limit.
// It needs no run, so a program can ask before it starts one. Write asks too.
func CheckLength(p *calc.Project) error {
	if p.Detail == calc.Summary {
		return nil
	}
	count, at := 0, calc.Position{}
	add := func(sheets int, place calc.Position) {
		if count <= mostSheets {
			at = place
		}
		count += sheets
	}
	for _, s := range p.Structures {
		add(printedSheets(s, p.Detail == calc.Everything), s.At)
	}
	remedy := "detail: summary"
	if p.Detail == calc.Everything && count > mostSheets {
		remedy = "detail: governing"
	}
	for _, tasks := range [][]calc.Task{p.Checks, p.Studies} {
		for i := range tasks {
			add(1, tasks[i].At)
		}
	}
	if count <= mostSheets {
		return nil
	}
	return calc.Messages{{At: at, Text: fmt.Sprintf("the package would print %d calc-sheets, and passes the limit of %d here; "+
		"split the project into several files, or print less with %s", count, mostSheets, remedy)}}
}

// printedSheets counts those of a structure's members and joints: one for each group and detail, or all that keep their steps.
func printedSheets(s *calc.Structure, all bool) int {
	const mostMembers, mostJoints = 2000, 200 // beyond which only those that govern keep their steps
	groups, nodes := map[string]bool{}, 0
	for i := range s.Model.Members {
		groups[s.GroupOf(i)] = true
	}
	for _, joint := range s.Declared {
		nodes += len(joint.Nodes)
	}
	members, joints := len(groups), len(s.Declared)
	if all && len(s.Model.Members) <= mostMembers {
		if members = len(s.Model.Members); s.Fire != nil {
			members *= 2
		}
	}
	if all && nodes <= mostJoints {
		joints = nodes
	}
	return members + joints
}
