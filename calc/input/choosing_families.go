package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// families say what sizing may choose for each type of joint, and from what. Each ladder rises in strength.
var families = map[string]func(*chooser){
	"hollow-joint": (*chooser).hollowJoint,
	"end-plate":    (*chooser).endPlate,
	"splice":       (*chooser).coverSplice,
	"bearing":      (*chooser).bearing,
	"column-base":  (*chooser).columnBase,
	"gusset":       (*chooser).gusset,
	"angle-joint":  (*chooser).angleJoint,
}

var (
	anywhere = detailing.Dial{}
	shared   = detailing.Dial{Shared: true}
)

func (c *chooser) hollowJoint() {
	if !c.has("gap") && !c.has("eccentricity") {
		c.offer(c.where(func(n *joint.Node) bool { return len(bracesAt(n)) > 1 }), []string{"true"}, "open")
	}
	if !valueOr(c.Reinforce, true) {
		return
	}
	// Table 7.17 strengthens a T, Y or X joint.
	plate := c.where(func(n *joint.Node) bool {
		braces := bracesAt(n)
		return len(braces) == 1 || len(braces) == 2 && braces[0].Away.Dot(braces[1].Away) < -0.9
	})
	plate.Sparing = true
	face, side := plate, plate
	face.Cures, side.Cures = []string{"chord-face", "brace-failure", "punching"}, []string{"side-wall"}
	thin := slices.DeleteFunc(slices.Clone(c.Plates), func(t float64) bool { return t > max(25, c.Plates[0]) })
	if !c.has("face_plate") && !c.has("side_plates") {
		c.offer(face, numbers(thin...), "face_plate")
		c.offer(side, numbers(thin...), "side_plates")
	}
}

func bracesAt(n *joint.Node) (braces []joint.Arm) {
	chord := detailing.ChordAt(n)
	for i, a := range n.Arms {
		if !slices.Contains(chord, i) {
			braces = append(braces, a)
		}
	}
	return braces
}

// steel gives the joint a grade if some part of it may have none.
func (c *chooser) steel(parts ...[]string) {
	if len(parts) > 0 && !slices.ContainsFunc(parts, func(part []string) bool { return c.typed.at(append(part, "steel")...) == nil }) {
		return
	}
	grade := c.Steel.text
	for _, node := range c.nodes {
		if meeting := c.s.meetings()[node]; grade == "" && len(meeting) > 0 {
			grade = c.s.settings[meeting[0]].Steel.text
		}
	}
	if grade == "" {
		grade = "S355" // the joint is at no member
	}
	c.need(quoted(grade), "steel")
}

// quoted writes a name so that YAML reads it as it is.
func quoted(name string) string {
	if plainText.MatchString(name) {
		return name
	}
	return strconv.Quote(name)
}

// bolts completes the bolts at a path, whose size has been picked if they need one.
func (c *chooser) bolts(size string, path ...string) {
	c.need(size, append(slices.Clip(path), "size")...)
	c.need(strconv.Quote(c.Class), append(slices.Clip(path), "class")...)
}

// boltSize picks one size for all the bolts at some paths that have none.
func (c *chooser) boltSize(sizes []string, paths ...[]string) string {
	if slices.ContainsFunc(paths, func(path []string) bool { return !c.has(append(slices.Clip(path), "size")...) }) {
		return pick(c, shared, sizes...)
	}
	return ""
}

// thickness chooses that of a plate, which is its short form.
func (c *chooser) thickness(key string, ladder []float64) {
	if c.typed.get(key) == nil {
		c.choose(anywhere, numbers(ladder...), key)
	} else {
		c.choose(anywhere, numbers(ladder...), key, "t")
	}
}

// offset may move a splice off its node, to where the braces leave room for it.
func (c *chooser) offset() {
	if !c.has("members") && c.amongBraces() {
		ladder := slices.Concat(steps(0.25, 0.5, 0.05), steps(0.6, 1, 0.1), steps(-0.25, -1, -0.25))
		c.offer(detailing.Dial{Cures: []string{"validity"}}, ladder, "offset")
	}
}

func (c *chooser) amongBraces() bool {
	return slices.Contains(c.where(func(n *joint.Node) bool { return len(n.Arms) > 2 }).At, true)
}

func (c *chooser) endPlate() {
	c.steel([]string{"plate"})
	c.bolts(c.boltSize(c.Bolts, []string{"bolts"}), "bolts")
	if !c.has("count") && !c.has("per_side") {
		// The tube may be round or not, so the ladder holds both kinds, and those that cannot be built are passed over.
		pattern := pick(c, anywhere, "[1, 1]", "4", "[2, 0]", "[0, 2]", "6", "[2, 2]", "8", "[3, 2]", "10", "[3, 3]", "12",
			"[4, 3]", "[4, 4]", "16", "[5, 5]", "20", "[6, 6]", "24", "32")
		if strings.HasPrefix(pattern, "[") {
			c.need(pattern, "per_side")
		} else {
			c.need(pattern, "count")
		}
	}
	c.thickness("plate", c.Plates)
	c.offset()
}

// spacings are the edge distance, the end distance and the pitch of some bolts: one and a half holes, two and three,
// rounded up to 5 mm.
func (c *chooser) spacings(size string, path ...string) (edge, end, pitch string) {
	if typed := c.typed.at(append(slices.Clip(path), "size")...); typed != nil {
		size = strings.ToUpper(strings.TrimSpace(typed.text))
	}
	bolt, _ := core.LookUpBolt(joint.Bolts{Size: size, Class: "8.8"}) // a mistake in it is reported with the other keys
	hole := max(bolt.D0, 13)
	all := numbers(core.RoundUp(1.5*hole), core.RoundUp(2*hole), core.RoundUp(3*hole))
	return all[0], all[1], all[2]
}

func (c *chooser) coverSplice() {
	c.steel([]string{"web", "cover"}, []string{"flange", "cover"})
	size := c.boltSize(c.Bolts, []string{"web", "bolts"}, []string{"flange", "bolts"})
	for _, part := range []string{"web", "flange"} {
		edge, end, pitch := c.spacings(size, part, "bolts")
		c.bolts(size, part, "bolts")
		if !c.has(part, "grid") {
			if c.need(pitch, part, "grid", "p1"); part == "web" {
				c.choose(anywhere, steps(1, 4, 1), part, "grid", "along")
				c.choose(anywhere, steps(2, 12, 1), part, "grid", "across")
				c.need(pitch, part, "grid", "p2")
			} else {
				c.choose(anywhere, steps(2, 12, 1), part, "grid", "along")
				c.choose(anywhere, steps(50, 220, 10), part, "grid", "p2")
			}
		}
		c.need(end, part, "e1")
		if part == "web" && !c.has(part, "cover") {
			c.need(edge, part, "cover", "e2")
		}
		c.choose(anywhere, numbers(c.Plates...), part, "cover", "t")
	}
	c.offset()
}

// stubs carry an I section on its seat.
var stubs = []string{"SHS 80x80x5", "SHS 100x100x6", "SHS 120x120x8", "SHS 150x150x8", "SHS 200x200x10", "SHS 250x250x12.5"}

func (c *chooser) bearing() {
	c.steel([]string{"plate"})
	c.bolts(c.boltSize(c.Bolts, []string{"bolts"}), "bolts")
	c.thickness("plate", c.Plates)
	onI := func(n *joint.Node) bool {
		return n.Supported() != 0 && slices.ContainsFunc(n.Arms, func(a joint.Arm) bool { return a.Section != nil && a.Section.Shape == section.I })
	}
	if stub := c.where(onI); c.lacks != nil && slices.Contains(stub.At, true) {
		c.offer(stub, stubs, "stub")
	}
	if c.lacks != nil {
		c.offer(anywhere, numbers(4, 5, 6, 8, 10, 12), "count")
		c.offer(anywhere, steps(150, 600, 50), "length")
	}
}

func (c *chooser) columnBase() {
	c.steel([]string{"plate"})
	c.thickness("plate", slices.DeleteFunc(slices.Clone(c.Plates), func(t float64) bool { return t < min(15, slices.Max(c.Plates)) }))
	if c.typed.get("weld") == nil {
		c.choose(anywhere, numbers(c.Welds...), "weld")
	} else {
		c.choose(anywhere, numbers(c.Welds...), "weld", "throat")
	}
	open := !c.has("anchors")
	if c.bolts(c.boltSize(c.Anchors, []string{"anchors"}), "anchors"); open {
		c.offer(anywhere, []string{"outside"}, "anchors", "stand")
	}
	c.need(numbers(c.Concrete)[0], "concrete")
}

// grids are the bolts of a lapped member: one line, and then two.
var grids = func() (all []string) {
	for along := 2; along <= 8; along++ {
		all = append(all, fmt.Sprintf("{along: %d}", along))
	}
	for _, along := range []int{3, 4, 5, 6, 7, 8, 10} {
		all = append(all, fmt.Sprintf("{along: %d, across: 2}", along))
	}
	return all
}()

// gussetPlates are the preferred thicknesses, and the gaps of the pairs that the plate must fill.
func (c *chooser) gussetPlates() []float64 {
	var gaps []float64
	for _, node := range c.nodes {
		for _, i := range c.s.meetings()[node] {
			if sec := c.s.model.Members[i].Section; sec != nil && sec.Part != nil && sec.Gap > 0 {
				gaps = append(gaps, sec.Gap)
			}
		}
	}
	// The gaps come first, since a pair needs a packing on any other plate.
	gaps = inOrder(gaps)
	return append(gaps, slices.DeleteFunc(slices.Clone(c.Plates), func(t float64) bool { return slices.Contains(gaps, t) })...)
}

func (c *chooser) angleJoint() {
	c.steel([]string{"plate"})
	size := c.boltSize(c.Bolts, []string{"bolts"})
	c.bolts(size, "bolts")
	c.choose(anywhere, grids, "grid")
	open := !c.has("plate")
	if c.choose(anywhere, numbers(c.gussetPlates()...), "plate", "t"); open {
		_, end, _ := c.spacings(size, "bolts")
		c.need(end, "plate", "e1")
		c.choose(anywhere, steps(30, 150, 10), "plate", "e2")
	}
}

func (c *chooser) gusset() {
	typed := c.typed.get("members")
	onTees := slices.ContainsFunc(c.s.model.Members, func(m model.Member) bool { return m.Section != nil && m.Section.Shape == section.Tee })
	if typed == nil || !onTees || c.typed.get("plate") != nil { // with its members and no plate, a gusset on a tee is the stem
		c.steel([]string{"plate"})
		c.thickness("plate", c.gussetPlates())
	}
	if c.has("only") {
		c.choose(anywhere, numbers(c.Welds...), "weld")
	} else if welded := c.where(c.weldsAlongChord); slices.Contains(welded.At, true) {
		c.offer(welded, numbers(c.Welds...), "weld")
	}
	if typed == nil {
		c.fastenings()
		return
	}
	var bolted [][]string
	for i := range max(1, len(typed.items)) {
		item := []string{"members", strconv.Itoa(i)}
		switch lap := c.typed.at(item...); {
		case lap == nil || lap.kind != mapping || lap.at("end", "pin") != nil:
		case lap.get("weld") != nil:
			c.choose(anywhere, steps(40, 600, 20), append(item, "length")...)
		case lap.get("length") != nil:
			c.choose(anywhere, numbers(c.Welds...), append(item, "weld")...)
		default:
			bolted = append(bolted, append(item, "bolts"))
		}
	}
	size := c.boltSize(c.Bolts, bolted...)
	for _, path := range bolted {
		c.bolts(size, path...)
		c.choose(anywhere, grids, path[0], path[1], "grid")
	}
}

// weldsAlongChord tells whether a node's chord is one that a gusset cannot lap.
func (c *chooser) weldsAlongChord(n *joint.Node) bool {
	chord := detailing.ChordAt(n)
	if chord == nil || n.Arms[chord[0]].Section == nil {
		return false
	}
	sec := n.Arms[chord[0]].Section
	return sec.Hollow() || sec.Shape == section.I
}

// fastenings bolts every member to a gusset, with a dial for each group. Groups that come out alike share an item.
func (c *chooser) fastenings() {
	bolts := fmt.Sprintf("bolts: {size: %s, class: %q}", pick(c, shared, c.Bolts...), c.Class)
	var laps []string
	named := map[string][]string{}
	for _, group := range c.fastenedGroups() {
		lap := bolts + ", grid: " + pick(c, group.dial, grids...)
		if group.tubular {
			lap += fmt.Sprintf(", end: {type: slotted, t: %s, weld: %s}", pick(c, group.dial, numbers(c.Plates...)...), pick(c, group.dial, numbers(c.Welds...)...))
		}
		if !c.serves(group.dial) {
			continue
		}
		if named[lap] == nil {
			laps = append(laps, lap)
		}
		named[lap] = append(named[lap], quoted(group.name))
	}
	items := []string{"{" + bolts + ", grid: " + grids[0] + "}"}
	if len(laps) > 0 {
		items = nil
	}
	for _, lap := range laps {
		if len(laps) == 1 && !strings.Contains(lap, "end:") {
			items = append(items, "{"+lap+"}")
		} else {
			items = append(items, fmt.Sprintf("{for: [%s], %s}", strings.Join(named[lap], ", "), lap))
		}
	}
	c.need("["+strings.Join(items, ",\n")+"]", "members")
}

// fastenedGroup is a group, or a member that has none, whose ends lie on gussets.
type fastenedGroup struct {
	name    string
	tubular bool
	dial    detailing.Dial
}

func (c *chooser) fastenedGroups() (groups []*fastenedGroup) {
	byName, only := map[string]*fastenedGroup{}, c.s.membersNamed(c.typed.get("only"))
	for place, node := range c.nodes {
		n := joint.NodeOf(c.s.model, c.s.meetings(), node, nil)
		arms := n.Arms
		if only != nil {
			arms = slices.DeleteFunc(arms, func(a joint.Arm) bool { return !slices.Contains(only, a.Index) })
		} else if c.weldsAlongChord(n) {
			arms = bracesAt(n)
		}
		for _, a := range arms {
			name := a.Group
			if name == "" || c.s.members.has(name) {
				name = a.Name
			}
			if byName[name] == nil {
				byName[name] = &fastenedGroup{name: name, dial: detailing.Dial{At: make([]bool, len(c.nodes))}}
				groups = append(groups, byName[name])
			}
			group := byName[name]
			group.dial.At[place] = true
			group.tubular = group.tubular || a.Section != nil && (a.Section.Hollow() || a.Section.Shape == section.Round)
		}
	}
	return groups
}
