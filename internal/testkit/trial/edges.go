package trial

import (
	"fmt"
	"strings"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

// Edge is a limit of a rule, in a project that has %[1]v for one value.
type Edge struct {
	Project        string
	Within, Beyond any
	Says           string // beyond it, in an error or in the reason of a check
}

// Edges asserts that each project is read and has no such reason within its limit, and that it has it just beyond.
func Edges(t T, edges ...Edge) {
	t.Helper()
	for _, e := range edges {
		within, err := complaints(fmt.Sprintf(e.Project, e.Within))
		if assert.NoError(t, err, "within, at %v", e.Within) {
			assert.NotContains(t, within, e.Says, "within, at %v", e.Within)
		}
		beyond, err := complaints(fmt.Sprintf(e.Project, e.Beyond))
		assert.Contains(t, fmt.Sprint(beyond, err), e.Says, "beyond, at %v", e.Beyond)
	}
}

// complaints gives the reasons of the checks that do not pass, and the texts of the open gaps.
func complaints(project string) (string, error) {
	p, err := testkit.Read(project)
	if err != nil {
		return "", err
	}
	r, err := calc.Run(p)
	if err != nil {
		return "", err
	}
	var all []string
	for _, check := range r.Checks() {
		if check.Status != sheet.Pass {
			all = append(all, string(check.Reason))
		}
	}
	for _, open := range r.Coverage.Open {
		all = append(all, fmt.Sprint(open.Text))
	}
	return strings.Join(all, "\n"), nil
}
