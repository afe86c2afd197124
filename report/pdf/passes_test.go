package pdf_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/specimen"
	"github.com/kingpost-calc/kingpost/report/pdf"
)

func TestSettingEachSectionTwiceGivesTheSameFile(t *testing.T) {
	usual := *pdf.ManyBlocks
	t.Cleanup(func() { *pdf.ManyBlocks = usual })
	for _, form := range []doc.Form{doc.Long, doc.Short, doc.Compact} {
		var files [2][]byte
		for k, many := range []int{usual, 0} {
			d := specimen.Document(90)
			d.Form, *pdf.ManyBlocks = form, many
			content, _, err := pdf.Render(d)
			require.NoError(t, err)
			files[k] = content
		}
		assert.True(t, bytes.Equal(files[0], files[1]), "form %d", form)
	}
}
