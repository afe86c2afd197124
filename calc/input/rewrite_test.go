package input_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
	"gopkg.in/yaml.v3"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/input"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

func resized(t *testing.T, text string) string {
	t.Helper()
	_, written := testkit.Size(t, text)
	return written
}

const toBeSized = `# Café roof
kingpost: 1
truss: {type: warren, span: 4, panels: 2, depth: 1}   # as surveyed
loads: {G: {action: permanent, self_weight: true}}
defaults: {steel: S355, section: SHS 90x90x5, candidates: [SHS 60x60x4]}
`

func TestSizingChangesOnlyTheSections(t *testing.T) {
	for name, groups := range map[string]string{
		"block and flow": "groups:\n  top:\n    section:   ‹shs80x5¦SHS 60x60x4›  # é\n  bottom: {ends: rigid, Section: ‹'SHS 80x80x5'¦\"SHS 60x60x4\"›}\n  diagonal: {‹¦section: SHS 60x60x4›}\n",
		"decimal commas": "groups: {top: {section: ‹CHS 60,3x3,2¦SHS 60x60x4›}, bottom: {section: SHS 60x60x4}, diagonal: {section: SHS 60x60x4}}\n",
		"no section":     "groups:\n  top:\n    # ends\n    ‹¦section: SHS 60x60x4\n    ›ends: rigid\n  bottom: { ‹¦section: SHS 60x60x4, ›ends: rigid }\n  diagonal: {section: SHS 60x60x4}\n",
		"missing groups": "groups:\n  ‹¦bottom: {section: SHS 60x60x4}\n  diagonal: {section: SHS 60x60x4}\n  ›top: {section: SHS 60x60x4}\n",
		"aliases": "groups:\n  top: &chord {section: &s ‹SHS 80x80x5¦SHS 60x60x4›}\n  bottom: ‹*chord¦{<<: *chord, section: SHS 60x60x4}›\n" +
			"  diagonal: {section: ‹*s¦SHS 50x50x4›, candidates: SHS 50x50x4}\n",
	} {
		t.Run(name, func(t *testing.T) {
			assertRewritten(t, toBeSized+groups)
		})
	}
}

// assertRewritten takes a file in which what was there is between ‹ and ¦, and what is written between ¦ and ›.
func assertRewritten(t *testing.T, marked string) {
	t.Helper()
	var before, after string
	for _, piece := range strings.SplitAfter(marked, "›") {
		same, change, _ := strings.Cut(strings.TrimSuffix(piece, "›"), "‹")
		was, is, _ := strings.Cut(change, "¦")
		before, after = before+same+was, after+same+is
	}
	assert.Equal(t, after, resized(t, before))
	windows := func(text string) string {
		encoded, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		require.NoError(t, err)
		return encoded
	}
	assert.Equal(t, windows(after), resized(t, windows(before)))
}

// twoHangers are spliced. The light one needs the least detail there is, and the heavy one far more.
const twoHangers = `kingpost: 1
nodes: {A: [0, 4], M: [0, 2], B: [0, 0], C: [1, 4], N: [1, 2], D: [1, 0]}
defaults: {steel: S355, finish: hot, section: SHS 150x150x10, ends: rigid}
members: {AM: {from: A, to: M}, MB: {from: M, to: B}, CN: {from: C, to: N}, ND: {from: N, to: D}}
supports: {A: pinned, C: pinned, B: [x], D: [x]}
restraints: all
loads: {G: {nodal: [{nodes: B, fz: -10}, {nodes: D, fz: -700}]}}
combinations: {ULS: {factors: {G: 1}}}
preferred: {bolts: M24, plates: [10, 40]}
`

func TestSizingAddsTheKeysOfJointsAndCopiesAnEntryForAFurtherDetail(t *testing.T) {
	const bolts = `steel: S355, bolts: {size: M24, class: "8.8"}, per_side: [1, 1], plate: `
	block := func(indent, plate string) string {
		return strings.ReplaceAll("\nsteel: S355\nbolts: {size: M24, class: \"8.8\"}\nper_side: [1, 1]\nplate: "+plate, "\n", "\n"+indent)
	}
	for name, joints := range map[string]string{
		"one detail": "joints:\n  - {type: end-plate, nodes: M‹¦, " + bolts + "10›}  # site\n",
		"flow items": "joints:\n  - {type: end-plate, nodes: ‹[M, N]¦[M], " + bolts + "10›}  # site‹¦\n  - {type: end-plate, nodes: [N], " + bolts + "40}›\n",
		"flow list":  "joints: [{type: end-plate, members: ‹[AM, CN]¦[AM], " + bolts + "10}, {type: end-plate, members: [CN], " + bolts + "40›}]\n",
		"lone flow":  "joints:‹ {type: end-plate, nodes: [M, N]¦\n  - {type: end-plate, nodes: [M], " + bolts + "10}\n  - {type: end-plate, nodes: [N], " + bolts + "40›}\n",
		"block items": "joints:\n- type: end-plate\n  nodes:‹\n  - M\n  - N¦\n    [M]›\n  notes: |\n    Two lines,\n\n    and a gap.‹¦" + block("  ", "10") +
			"\n- type: end-plate\n  nodes:\n    [N]\n  notes: |\n    Two lines,\n\n    and a gap." + block("  ", "40") + "›\n\n# the end\n",
		"lone block": "joints:\n  ‹type: end-plate\n  nodes: [M, N]¦- type: end-plate\n    nodes: [M]" + block("    ", "10") +
			"\n  - type: end-plate\n    nodes: [N]" + block("    ", "40") + "›",
		"some keys": "joints:\n  - {type: end-plate, nodes: M, bolts: {class: \"10.9\"‹¦, size: M24›}, plate: {steel: S275‹¦, t: 10›}‹¦, per_side: [1, 1]›}\n",
		"an alias": "joints:\n  - {type: end-plate, nodes: M, bolts: &b {size: M24, class: \"8.8\"}, plate: 10, steel: S355, per_side: [1, 1]}\n" +
			"  - {type: end-plate, nodes: N, bolts: *b‹¦, steel: S355, per_side: [1, 1], plate: 40›}\n",
	} {
		t.Run(name, func(t *testing.T) { assertRewritten(t, twoHangers+joints) })
	}
}

func TestSizingKeepsAJSONFileValid(t *testing.T) {
	var project map[string]any
	require.NoError(t, yaml.Unmarshal([]byte(twoHangers+"joints: {type: end-plate, nodes: [M, N]}"), &project))
	text, err := json.MarshalIndent(project, "", "  ")
	require.NoError(t, err)
	var written struct{ Joints []struct{ Plate float64 } }
	require.NoError(t, json.Unmarshal([]byte(resized(t, string(text))), &written))
	assert.Equal(t, []struct{ Plate float64 }{{10}, {40}}, written.Joints)
}

func TestSizingRefusesToLoseAKeyThatIsMerged(t *testing.T) {
	p, err := testkit.Read(twoHangers + `joints:
  - &first {type: end-plate, nodes: M, bolts: {class: "10.9", category: E}}
  - {<<: *first, nodes: N}
`)
	require.NoError(t, err)
	sized, err := calc.Settings{}.Size(p)
	require.NoError(t, err)
	_, err = input.WithSections(p, sized)
	assert.ErrorContains(t, err, "on line 12 cannot be written into this file (one of its keys would be lost)")
}

func TestSizingWritesGroupsIntoAFileThatHasNone(t *testing.T) {
	assert.Contains(t, resized(t, toBeSized),
		"\ngroups:\n  top: {section: SHS 60x60x4}\n  bottom: {section: SHS 60x60x4}\n  diagonal: {section: SHS 60x60x4}\ndefaults:")
	brief := `{"kingpost": 1, "nodes": {"A": [0, 0], "B": [1, 0]}, "supports": {"A": "pinned", "B": "z"}, "loads": {"G": {"action": "permanent", "self_weight": true}},
		"members": {"AB": {%s"from": "A", "to": "B", "steel": "S355", "candidates": "SHS 60x60x4"}}}`
	assert.Equal(t, strings.Replace(brief, "%s", `"section": "SHS 60x60x4", `, 1), resized(t, strings.Replace(brief, "%s", "", 1)))
}
