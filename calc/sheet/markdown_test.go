package sheet_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc/sheet"
)

func TestTheCellsOfANote(t *testing.T) {
	for note, want := range map[sheet.Markdown]int{
		"Prose - with | bars\n\n- a list\n":                 0,
		"|a|b|c|\n|---|:-:|--:|\n|1|2|3|\nshort\n\nProse\n": 9,
		"> a|b\r\n> -|-\r\n> 1\r\n\r\na|b\n-|-\n1|2\n":      8,
	} {
		assert.Equal(t, want, note.Cells(), note)
	}
}
