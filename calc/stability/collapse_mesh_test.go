package stability_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

// One element across a wall cannot show its buckle, which comes at about 440 kN.
func TestTheCriticalForceOfAMeshThatHasNotConvergedHasACaveat(t *testing.T) {
	r := testkit.Run(t, "kingpost: 1\nstudies: [{id: s, type: shell-collapse, section: SHS 200x200x3, finish: cold, steel: S355, length: 0.6, mesh: 200}]")
	var notes []sheet.Text
	for _, part := range r.Studies[0].Sheets[0].Parts {
		for _, item := range part.Items {
			if note, ok := item.(sheet.Note); ok {
				notes = append(notes, note.Text)
			}
		}
	}
	assert.Contains(t, fmt.Sprint(notes), "Do not rely on the elastic critical force")
}
