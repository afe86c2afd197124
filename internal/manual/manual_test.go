package manual

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc/input"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

const root = "../.."

func read(t *testing.T, file string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(root, file))
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func pages(t *testing.T) []string {
	t.Helper()
	entries, err := os.ReadDir(filepath.Join(root, "docs"))
	require.NoError(t, err)
	all := []string{"README.md", "NOTICE.md"}
	for _, entry := range entries {
		if !entry.IsDir() {
			all = append(all, "docs/"+entry.Name())
		}
	}
	return all
}

var (
	fenced  = regexp.MustCompile("(?s)```(\\w*)\n(.*?)```")
	link    = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.*)`)
	unsaid  = regexp.MustCompile(`[^\w -]`)
)

func yamlOf(t *testing.T, page string) (blocks []string) {
	for _, m := range fenced.FindAllStringSubmatch(read(t, page), -1) {
		if m[1] == "yaml" {
			blocks = append(blocks, m[2])
		}
	}
	return blocks
}

func TestTheInputReferenceIsCurrent(t *testing.T) {
	assert.True(t, read(t, "docs/input.md") == input.Reference(), "run make docs")
}

func TestEveryLinkLeadsSomewhere(t *testing.T) {
	for _, page := range pages(t) {
		if strings.HasPrefix(page, "docs/") {
			assert.Contains(t, read(t, "README.md"), "("+page+")")
		}
		for _, m := range link.FindAllStringSubmatch(fenced.ReplaceAllString(read(t, page), ""), -1) {
			target := page
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			anchors := []string{""}
			for _, h := range heading.FindAllStringSubmatch(read(t, target), -1) {
				anchors = append(anchors, strings.ReplaceAll(unsaid.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-"))
			}
			assert.Contains(t, anchors, m[2], "a link of %s", page)
		}
	}
}

func TestEveryWholeProjectRuns(t *testing.T) {
	count := 0
	for _, page := range pages(t) {
		for _, block := range yamlOf(t, page) {
			if strings.HasPrefix(block, "kingpost: 1") && block != yamlOf(t, "README.md")[0] { // that is a brief
				count++
				t.Run(page, func(t *testing.T) { assert.Empty(t, testkit.Run(t, block).Project.Warnings) })
			}
		}
	}
	assert.Greater(t, count, 5)
}

func TestTheBriefAndTheTutorialGoAsTheySay(t *testing.T) {
	steps := yamlOf(t, "docs/tutorial.md")
	require.Len(t, steps, 3)
	require.Equal(t, yamlOf(t, "README.md")[0], steps[0])
	for _, brief := range []string{steps[0], steps[0] + steps[1]} {
		_, hall := testkit.Size(t, brief)
		r := testkit.Run(t, hall)
		assert.Equal(t, sheet.Pass, r.Status())
		assert.True(t, r.Project.Complete && r.Coverage.Complete())
		assert.Empty(t, append(r.Warnings(), r.Project.Warnings...))

		untied := regexp.MustCompile(`restraints:.*\n`).ReplaceAllString(hall, steps[2])
		assert.Equal(t, sheet.Fail, testkit.Run(t, untied).Status())
	}
}
