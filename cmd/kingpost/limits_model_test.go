//go:build linux

package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const (
	steelTubes  = "defaults: {section: SHS 80x80x5, steel: S355}\n"
	smallTruss  = steelTubes + "truss: {type: pratt, span: 12, panels: 6, depth: 1}\n"
	longTruss   = steelTubes + "truss: {type: pratt, span: 6000, panels: 6000, depth: 1}\n"
	oneLoadCase = "loads: {G: {action: permanent, nodal: {nodes: T1, fz: -1}}}\n"
	oneBeam     = steelTubes + "nodes: {A: [0, 0], B: [3, 0]}\nmembers: {AB: {from: A, to: B}}\nsupports: {A: pinned, B: roller}\n"
)

func loadCases(n int, action, nodes string) string {
	return repeated(n, "  "+strings.ToUpper(action[:1])+"%d: {action: "+action+", nodal: {nodes: "+nodes+", fz: -1}}\n")
}

// continuousTruss has a support under every other node, and an imposed load that is taken span by span.
func continuousTruss(spans int) string {
	supports := "B0: pinned"
	for i := 1; i <= spans; i++ {
		supports += fmt.Sprintf(", B%d: roller", 2*i)
	}
	return steelTubes + fmt.Sprintf("truss: {type: pratt, span: %d, panels: %[1]d, depth: 1}\nsupports: {%s}\n", 2*spans, supports) +
		"loads:\n  Q: {action: imposed-B, pattern: true, nodal: {nodes: top, fz: -1}}\n"
}

// Each of these lies just past a limit of docs/files.md, where the program could still do the work.
func TestEachLimitOnAModelIsEnforced(t *testing.T) {
	typed := func(n int, name string) string {
		return "combinations:\n" + repeated(n, "  C%d: {factors: {"+name+": 1.5}}\n")
	}
	for name, c := range map[string]struct{ project, other, want string }{
		"structures":             {"structures:\n" + repeated(201, "  s%d: {}\n"), "", "more than 200 structures"},
		"typed cases":            {smallTruss + "loads:\n" + loadCases(1001, "wind", "T1"), "", "more than 1000 load cases"},
		"cases by span":          {continuousTruss(20) + loadCases(990, "wind", "T1"), "", "more than 1000 load cases"},
		"typed combinations":     {smallTruss + oneLoadCase + typed(20_001, "G"), "", "more than 20000 combinations"},
		"repeated combinations":  {continuousTruss(20) + typed(1000, "Q"), "", "more than 20000 combinations"},
		"members by cases":       {longTruss + "loads:\n" + loadCases(900, "wind", "T1"), "", "members are too many for 900 load cases"},
		"members by combination": {longTruss + oneLoadCase + typed(9000, "G"), "", "members are too many .* 9000 combinations"},
		"generated combinations": {
			// 16,378 are ultimate and 8,189 in service.
			smallTruss + "loads:\n" + loadCases(1, "permanent", "T1") + loadCases(1, "snow", "T1") + loadCases(1, "wind", "T1") + loadCases(10, "imposed-B", "T1"),
			"", "more than 20000 combinations",
		},
		"given combinations": {
			oneBeam + "forces: {file: other, tension: positive, axes: kingpost}\n", "member,combination,N (kN)\n" + repeated(20_001, "AB,C%d,1\n"), "more than 20000",
		},
		"own lines":    {"checks: [{id: a, type: calc, steps: [" + repeated(2001, "'x%d = 1', ") + "]}]", "", "more than 2000 lines"},
		"long formula": {"checks: [{id: a, type: calc, steps: 'x = " + strings.Repeat("1 + ", 1001) + "1'}]", "", "4000"},
		"bolts": {
			`checks: [{id: a, type: bolt-group, bolts: {size: M20, class: "8.8"}, grid: {along: 67, across: 3, p1: 70, p2: 60}, ` +
				"plate: {t: 12, steel: S275, e1: 40, e2: 35}, N: 250}]", "", "more than 200 bolts",
		},
		"weld runs": {
			"checks: [{id: a, type: weld-group, steel: S275, t: 12, weld: 5, Vy: 1, runs: [" + repeated(201, "[[%[1]d0, 0], [%[1]d0, 100]], ") + "]}]",
			"", "more than 200 runs",
		},
		"groups to size": {
			strings.Replace(longTruss, "6000", "1002", 2) + oneLoadCase + "members:\n" + repeated(1001, "  T%[1]d-B%[1]d: {candidates: SHS}\n"),
			"", "more than 1000 groups",
		},
		"single loads": {
			longTruss + "loads: {G: {action: permanent, nodal: [" + strings.Repeat("{nodes: top, fz: -1}, ", 1667) + "]}}", "", "more than 10000000 loads",
		},
		"nonlinear elements": {
			strings.Replace(longTruss, "6000", "1563", 2) + oneLoadCase + "studies: [{id: a, type: nonlinear, case: G}]", "", "50000",
		},
		"modes":            {smallTruss + oneLoadCase + "studies: [{id: a, type: buckling, case: G, modes: 51}]", "", "50"},
		"note":             {"notes: " + strings.Repeat("a", 257<<10), "", "longer than 256 kB"},
		"options' members": {longTruss + oneLoadCase + "options: {sweep: {depth: [" + repeated(100, "1.%02d, ") + "]}}", "", "more than 2000000 members"},
	} {
		t.Run(name, func(t *testing.T) {
			status, output := capped(t, 1000, 20, "check", map[string]string{"p.yaml": "kingpost: 1\n" + c.project, "other": c.other})
			assert.Equal(t, badInput, status, output)
			assert.Regexp(t, `(?m)^\S+:\d+:\d+: .*`+c.want, output)
		})
	}
}
