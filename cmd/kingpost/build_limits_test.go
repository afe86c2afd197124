//go:build linux

package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const loneCheck = "- {id: m%d, type: member, section: HEB 200, steel: S355, length: 4, N: -100, My: [0, 40]}\n"

func TestAPackageThatIsTooLongIsRefusedAtOnce(t *testing.T) {
	table := func(columns, rows int) string {
		return `"` + strings.Repeat("|a", columns) + `\n` + strings.Repeat("|-", columns) + `\n` + strings.Repeat(`x\n`, rows) + `"`
	}
	truss := "  s%d: {defaults: {section: SHS 80x80x5, steel: S355}, truss: {type: pratt, span: 700, panels: 496, depth: 1.5}, " +
		"loads: {G: {action: permanent, self_weight: true}}}\n"
	for name, c := range map[string]struct{ project, want string }{
		"lone checks": {"checks:\n" + repeated(10_500, loneCheck), `p.yaml:10003:\d+: .*10500 calc-sheets.*10000.*detail: summary`},
		"everything":  {"detail: everything\nstructures:\n" + repeated(8, truss), `p.yaml:9:\d+: .*15880 calc-sheets.*detail: governing`},
		"a table":     {"notes: " + table(2000, 5000), `p.yaml:2:\d+: .*10002000 cells.*50000; shorten`},
		"many tables": {
			"notes: &n " + table(100, 199) + "\nchecks:\n" + repeated(500, "- {id: c%d, type: calc, steps: x = 1, notes: *n}\n"),
			`p.yaml:\d+:\d+: .*60000 cells`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			status, output := capped(t, 600, 5, "build", map[string]string{"p.yaml": "kingpost: 1\n" + c.project})
			assert.Equal(t, badInput, status, output)
			assert.Regexp(t, c.want, output)
		})
	}
}

// Held whole, these sheets and their pages take over 800 MB.
func TestSheetsAreWrittenAsTheyAreMade(t *testing.T) {
	status, output := capped(t, 600, 60, "build", map[string]string{"p.yaml": "kingpost: 1\nchecks:\n" + repeated(500, loneCheck)})
	assert.Zero(t, status, output)
}
