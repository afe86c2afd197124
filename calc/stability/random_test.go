package stability_test

import (
	"fmt"
	"math"
	"strings"

	"pgregory.net/rapid"
)

// The random structures have one load case, P, and hollow sections, which twist in no mode that the oracle lacks.

func pick[T any](t *rapid.T, what string, from ...T) T { return rapid.SampledFrom(from).Draw(t, what) }

func between(t *rapid.T, what string, least, most float64) float64 {
	return math.Round(100*(least+(most-least)*float64(rapid.IntRange(0, 20).Draw(t, what))/20)) / 100
}

func tube(t *rapid.T, what string) string {
	return pick(t, what, "SHS 80x80x5", "SHS 50x50x4", "SHS 120x120x6.3", "CHS 88.9x4", "RHS 150x100x6.3", "RHS 120x60x5")
}

// file gathers the lines of a project.
type file struct{ nodes, members, supports, springs, loads, more []string }

func add(to *[]string, format string, args ...any) { *to = append(*to, fmt.Sprintf(format, args...)) }

func (f *file) member(from, to, keys string) {
	add(&f.members, "%s-%s: {from: %[1]s, to: %s, %s}", from, to, keys)
}

func (f *file) String() string {
	text := "kingpost: 1\ndefaults: {steel: S355, finish: hot}\ncombinations: {U: {factors: {P: 1}}}\n"
	for k, lines := range [][]string{f.nodes, f.members, f.supports, f.springs} {
		if lines != nil {
			text += [...]string{"nodes", "members", "supports", "springs"}[k] + ":\n  " + strings.Join(lines, "\n  ") + "\n"
		}
	}
	return text + "loads: {P: {nodal: [" + strings.Join(f.loads, ", ") + "]}}\n" + strings.Join(f.more, "\n") + "\n"
}

// planeTruss is held out of plane at any of its nodes, rigidly or by springs, and is loaded down or up.
func planeTruss(t *rapid.T) string {
	var f file
	kind, panels := pick(t, "type", "pratt", "howe", "x"), pick(t, "panels", 4, 6)
	shape := pick(t, "shape", "depth: 1.5", "depth: 0.4", "depth: 1, roof: duo-pitch, pitch: 15", "depth: 1.2, bearing: top")
	add(&f.more, "truss: {type: %s, span: %g, panels: %d, %s}", kind, between(t, "span", 8, 18), panels, shape)
	chords, webs, diagonal := pick(t, "chords", "pinned", "rigid"), pick(t, "webs", "pinned", "rigid"), "section: SHS 70x70x4"
	if kind != "howe" && rapid.Bool().Draw(t, "rods") {
		diagonal, webs = "section: Round 30, tension_only: true", "pinned"
	}
	add(&f.more, "groups: {top: {section: %s, ends: %s}, bottom: {section: %s, ends: %[2]s}, post: {section: SHS 70x70x4, ends: %[4]s}, diagonal: {%s, ends: %[4]s}}",
		tube(t, "top"), chords, tube(t, "bottom"), webs, diagonal)
	var held []string
	if pick(t, "ends held", true, true, false) {
		held = append(held, "top-ends")
	}
	for _, chord := range []string{"T", "B"} {
		for n := 1; n < panels; n++ {
			switch pick(t, "hold", "free", "rigid", "spring") {
			case "rigid":
				add(&held, "%s%d", chord, n)
			case "spring":
				add(&f.springs, "%s%d: {y: %g}", chord, n, pick(t, "spring", 100.0, 10, 1000))
			}
		}
	}
	if held != nil {
		add(&f.more, "restraints: [%s]", strings.Join(held, ", "))
	}
	add(&f.loads, "{nodes: %s, fz: %g}", pick(t, "loaded", "top-inner", "bottom-inner", "T1"), pick(t, "sense", -10.0, -10, 10))
	return f.String()
}

// sparseTruss has purlins at only some of its top nodes, so that its webs lean on the bending of its chords.
func sparseTruss(t *rapid.T) string {
	var f file
	every, bays := pick(t, "every", 2, 3), pick(t, "bays", 2, 4)
	panels := every * bays
	add(&f.more, "truss: {type: %s, span: %g, panels: %d, depth: %g%s}", pick(t, "type", "pratt", "howe"), float64(panels)*between(t, "panel", 1, 3),
		panels, between(t, "depth", 0.5, 2.5), pick(t, "shape", "", ", roof: duo-pitch, pitch: 10"))
	web := pick(t, "web", "SHS 70x70x4", "SHS 40x40x3", "SHS 100x100x5")
	add(&f.more, "groups: {top: {section: %s, ends: %s}, bottom: {section: %s, ends: %[2]s}, post: {section: %[4]s, ends: %[5]s}, diagonal: {section: %[4]s, ends: %[5]s}}",
		tube(t, "top"), pick(t, "chords", "pinned", "rigid"), tube(t, "bottom"), web, pick(t, "webs", "pinned", "rigid"))
	var held []string
	for n := 0; n <= panels; n += every {
		add(&held, "T%d", n)
	}
	if rapid.Bool().Draw(t, "bottom held") {
		add(&held, "B%d", panels/2)
	}
	add(&f.more, "restraints: [%s]", strings.Join(held, ", "))
	add(&f.loads, "{nodes: %s, fz: %g}", pick(t, "loaded", "top-inner", "T1", "bottom-inner", "B1"), pick(t, "sense", -10.0, -10, 10))
	return f.String()
}

// planeFrame has unequal columns on any bases, some of which only lean, with semi-rigid joints or with rods.
func planeFrame(t *rapid.T) string {
	var f file
	bays, storeys, height := pick(t, "bays", 1, 2), pick(t, "storeys", 1, 2), between(t, "height", 3, 6)
	beam := "section: " + tube(t, "beam") + ", " + pick(t, "joints", "ends: rigid", "ends: pinned", "stiffness: {from: {My: 300}, to: {My: 300}}")
	rods := pick(t, "rods", 0, 1, 2)
	name := func(line, level int) string { return fmt.Sprintf("N%d_%d", line, level) }
	for line := range bays + 1 {
		column := "section: " + tube(t, "column") + ", ends: rigid"
		for level := range storeys + 1 {
			add(&f.nodes, "%s: [%d, %g]", name(line, level), 5*line, height*float64(level))
			if level == 0 {
				continue
			}
			f.member(name(line, level-1), name(line, level), column)
			add(&f.loads, "{nodes: %s, fz: %g}", name(line, level), -pick(t, "load", 10.0, 1, 0.01))
			if line > 0 {
				f.member(name(line-1, level), name(line, level), beam)
			}
			for k := 0; k < rods && line == 1; k++ {
				f.member(name(k, level-1), name(1-k, level), "section: Round 12, tension_only: true")
			}
		}
		base := pick(t, "base", "fixed", "pinned", "spring")
		if base == "spring" {
			base = "pinned"
			add(&f.springs, "%s: {ry: %g}", name(line, 0), pick(t, "spring", 200.0, 20, 2000))
		}
		add(&f.supports, "%s: %s", name(line, 0), base)
	}
	add(&f.loads, "{nodes: %s, fx: %g}", name(0, storeys), pick(t, "push", 0.001, 0.05, 0.5))
	add(&f.more, "restraints: all")
	return f.String()
}

// ofEitherOrder is a plane frame that may ask for the second order, and so for the lean, whatever its alpha_cr.
func ofEitherOrder(t *rapid.T) string {
	return planeFrame(t) + pick(t, "order", "", "second_order: always\n")
}

// shallowRoof is a tied pair of rafters, which may snap through.
func shallowRoof(t *rapid.T) string {
	var f file
	add(&f.nodes, "A: [0, 0]\n  B: [3, %g]\n  C: [6, 0]", between(t, "rise", 0.1, 0.7))
	rafter := "section: " + tube(t, "rafter") + ", ends: " + pick(t, "ends", "pinned", "rigid")
	f.member("A", "B", rafter)
	f.member("B", "C", rafter)
	f.member("A", "C", "section: "+pick(t, "tie", "Round 60", "Round 20"))
	add(&f.supports, "A: pinned\n  C: roller")
	add(&f.loads, "{nodes: B, fz: -10}")
	add(&f.more, "restraints: all")
	return f.String()
}

// ponyTruss has two girders, whose top chords only U-frames hold sideways.
func ponyTruss(t *rapid.T) string {
	var f file
	panels, panel, depth := pick(t, "panels", 4, 6), between(t, "panel", 1.5, 3), between(t, "depth", 1, 2.2)
	chord, post, cross := "ends: rigid, section: "+tube(t, "chord"), "ends: rigid, section: "+tube(t, "post"), "ends: rigid, section: "+tube(t, "cross")
	name := func(row string, n int) string { return fmt.Sprint(row, n) }
	for n := range panels + 1 {
		for y, side := range []string{"L", "R"} {
			top, bottom := side+"T", side+"B"
			add(&f.nodes, "%s: [%g, %d, %g]\n  %s: [%[2]g, %d, 0]", name(top, n), panel*float64(n), 2*y, depth, name(bottom, n))
			f.member(name(top, n), name(bottom, n), post)
			add(&f.loads, "{nodes: %s, fz: -10}", name(bottom, n))
			if n == 0 {
				continue
			}
			f.member(name(top, n-1), name(top, n), chord)
			f.member(name(bottom, n-1), name(bottom, n), chord)
			if 2*n <= panels {
				f.member(name(top, n-1), name(bottom, n), "section: SHS 80x80x5")
			} else {
				f.member(name(top, n), name(bottom, n-1), "section: SHS 80x80x5")
			}
		}
		if f.member(name("LB", n), name("RB", n), cross); n > 0 {
			f.member(name("LB", n-1), name("RB", n), "section: SHS 60x60x4")
		}
	}
	add(&f.supports, "LB0: pinned\n  RB0: [z]\n  LB%d: roller\n  RB%[1]d: [z]", panels)
	return f.String()
}

// spaceFrame is a table on four unequal legs, which may sway and twist.
func spaceFrame(t *rapid.T) string {
	var f file
	height, base := between(t, "height", 2.5, 6), pick(t, "base", "fixed", "pinned")
	beam := "section: " + tube(t, "beam") + ", ends: " + pick(t, "joints", "rigid", "pinned")
	for k, at := range []string{"0, 0", "4, 0", "4, 3", "0, 3"} {
		foot, head := fmt.Sprint("F", k), fmt.Sprint("H", k)
		add(&f.nodes, "%s: [%s, 0]\n  %s: [%[2]s, %[4]g]", foot, at, head, height)
		f.member(foot, head, "ends: rigid, section: "+tube(t, "leg"))
		f.member(head, fmt.Sprint("H", (k+1)%4), beam)
		if pick(t, "rod", false, false, true) {
			f.member(foot, fmt.Sprint("H", (k+1)%4), "section: Round 12, tension_only: true")
		}
		add(&f.supports, "%s: %s", foot, base)
		add(&f.loads, "{nodes: %s, fz: %g}", head, -pick(t, "load", 10.0, 1))
	}
	return f.String()
}

var families = []struct {
	name string
	draw func(*rapid.T) string
}{
	{"plane truss", planeTruss}, {"sparse truss", sparseTruss}, {"plane frame", ofEitherOrder}, {"shallow roof", shallowRoof},
	{"pony truss", ponyTruss}, {"space frame", spaceFrame},
}
