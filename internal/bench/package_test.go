package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// building gives the arguments of a build into a new folder, so that nothing is cached.
func building(b *testing.B, args ...string) func(string) []string {
	return func(string) []string { return append([]string{"build", "-o", b.TempDir()}, args...) }
}

// BenchmarkLongPackage builds 2,000 lone checks, and every sheet of a truss of 1,985 members. The release needs over 4 GB for the
// first, and is not asked.
func BenchmarkLongPackage(b *testing.B) {
	lone := "kingpost: 1\nchecks:\n"
	for i := range 2000 {
		lone += fmt.Sprintf("- {id: m%d, type: member, section: HEB 200, steel: S355, length: 4, N: %d, My: [0, 40]}\n", i, -100-i%300)
	}
	supports := "B0: pinned"
	for node := 16; node <= 496; node += 16 {
		supports += fmt.Sprintf(", B%d: roller", node)
	}
	dir := folder(b, map[string]string{"lone.yaml": lone, "every.yaml": `kingpost: 1
truss: {type: pratt, span: 744, panels: 496, depth: 1.5}
defaults: {steel: S355, section: SHS 100x100x5}
restraints: all
supports: {` + supports + `}
loads:
  G: {action: permanent, self_weight: true, nodal: [{nodes: top-inner, fz: -2}]}
  S: {action: snow, nodal: [{nodes: top-inner, fz: -2}]}
  W: {action: wind, nodal: [{nodes: top-inner, fz: 3}]}
`})
	b.Run("lone2000", func(b *testing.B) { median(b, 1, build(b, dir, "lone.yaml")).report(b) })
	b.Run("every2000", func(b *testing.B) { besideRelease(b, 1, dir, building(b, "every.yaml", "--detail", "everything")) })
}

// BenchmarkBuildBesideRelease builds the projects as they were released, which both programs can read.
func BenchmarkBuildBesideRelease(b *testing.B) {
	released := func(name string) string {
		text, err := os.ReadFile(filepath.Join("..", "compatibility", "testdata", "format1", name+".yaml"))
		require.NoError(b, err)
		return string(text)
	}
	for _, name := range []string{"pratt-roof", "large-span-roof"} {
		b.Run(name, func(b *testing.B) {
			besideRelease(b, 9, folder(b, map[string]string{"p.yaml": released(name)}), building(b, "p.yaml"))
		})
	}
	files := map[string]string{}
	for i := range 200 {
		files[fmt.Sprintf("job-%d.yaml", i)] = strings.Replace(released("pratt-roof"), "EX-01", fmt.Sprint("J-", i), 1)
	}
	dir, sites := folder(b, files), b.TempDir()
	intoOwnSite := func(program string) []string { return []string{"build", ".", "-o", filepath.Join(sites, program)} }
	b.Run("200", func(b *testing.B) { besideRelease(b, 1, dir, intoOwnSite) })
	b.Run("200-unchanged", func(b *testing.B) { besideRelease(b, 15, dir, intoOwnSite) })
}
