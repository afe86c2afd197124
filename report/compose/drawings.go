package compose

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// forTheDrawings gathers what the calculations rely on being built: sections, joint details, restraints and reactions.
func (c *composer) forTheDrawings() {
	if len(c.structures) == 0 {
		return
	}
	c.chapter("drawings", "For the drawings")
	c.document.Chapters[len(c.document.Chapters)-1].Apart = true
	for _, t := range c.structures {
		title := sheet.Text("Sections, joints, restraints and reactions")
		t.section(t.id("drawings-schedule"), formula.Textf("%s%s", title, of(t.s.Name)))
		t.table(t.groupTable())
		details, shared := t.jointDetails()
		t.table(details)
		for _, instruction := range shared {
			t.say("%s", instruction)
		}
		t.table(t.restraints())
		for _, s := range t.s.Global {
			if id := t.sheetIDs[s]; id != "" && s.Subject == t.s.Subject("restraints") {
				text := slices.Concat(doc.Plain("Their forces are under "), linked(doc.Rich(s.Title), id), doc.Plain("."))
				t.add(doc.Paragraph{Text: text, Tone: doc.Aside})
			}
		}
		t.reactionsByAction()
	}
	if slices.ContainsFunc(c.structures, func(t *structure) bool { return t.s.Analysis != nil }) {
		c.aside("Reactions act on the structure, so a negative $F_Z$ holds it down. Those of an action are unfactored, " +
			"and give the range of its load cases. Extremes need not act together.")
	}
	if c.Estimate != nil && !c.showsEstimate() {
		c.add(c.billFile())
	}
}

// groupTable has a row for the like members of each group.
func (t *structure) groupTable() *table {
	m := t.s.Model
	groups := newTable("", words("Group"), words("Members"), words("Section"), words("Steel"), words("Ends"),
		numbers("Length", unit.M).to(2), numbers("Mass", unit.Kg).to(1))
	type kindOfMember struct{ group, section, steel, ends string }
	var kinds grouped[kindOfMember, int]
	inGroup := map[string]int{}
	for i := range m.Members {
		b := &m.Members[i]
		kinds.add(kindOfMember{b.Group, sectionOf(b), b.Steel.Name, endsOf(b)}, i)
		inGroup[b.Group]++
	}
	for k, members := range kinds.each {
		length, mass := 0.0, 0.0
		for _, i := range members {
			length, mass = length+m.Length(i), mass+m.Mass(i)
		}
		which := inFull(t.memberNames(members))
		switch all := inGroup[k.group]; {
		case k.group == "" || len(members) <= 2:
		case len(members) == all:
			which = fmt.Sprintf("all %d", all)
		case 2*len(members) > all:
			which = fmt.Sprintf("the other %d", len(members))
		}
		groups.row(k.group, which, doc.Link(k.section, sectionRow(m.Members[members[0]].Section)), k.steel, k.ends,
			length, mass)
	}
	return groups
}

func (t *structure) memberNames(members []int) []string {
	names := make([]string, len(members))
	for k, i := range members {
		names[k] = t.s.Model.Members[i].Name
	}
	return names
}

// jointDetails has a row for the nodes of each detail. A long instruction that many details share is given once, apart.
func (t *structure) jointDetails() (details *table, shared []sheet.Text) {
	const many, long = 4, 40
	nodeOf := func(i int) string { return t.s.Model.Nodes[t.s.Placed[i].Node].Name }
	parts := make([][]string, len(t.s.Joints))
	var sharing grouped[string, string]
	for i, calculation := range t.s.Joints {
		parts[i] = partsOf(&t.s.Placed[i], calculation)
		for _, sentence := range parts[i] {
			sharing.add(sentence, nodeOf(i))
		}
	}
	type detail struct{ kind, parts sheet.Text }
	rowsWith := func(leave func(string) bool) (nodes grouped[detail, string]) {
		for i := range parts {
			own := slices.DeleteFunc(slices.Clone(parts[i]), leave)
			nodes.add(detail{t.s.Placed[i].Kind(), sheet.Text(strings.Join(own, " "))}, nodeOf(i))
		}
		return nodes
	}
	whole, common := rowsWith(func(string) bool { return false }), map[string]bool{}
	for _, sentence := range sharing.keys {
		rows := 0
		for _, d := range whole.keys {
			if strings.Contains(string(d.parts), sentence) {
				rows++
			}
		}
		common[sentence] = rows >= many && len(sentence) >= long
	}
	details = newTable("", words("Nodes"), words("Joint"), words("Details, in mm"))
	nodes := rowsWith(func(sentence string) bool { return common[sentence] })
	for d, names := range nodes.each {
		details.row(inFull(names), d.kind, d.parts)
	}
	for sentence, names := range sharing.each {
		if common[sentence] {
			shared = append(shared, formula.Textf("At %s: %s", inFull(slices.Compact(names)), sheet.Text(sentence)))
		}
	}
	return details, shared
}

// braceLabel reads the section and the throat of a brace from its label.
var braceLabel = regexp.MustCompile(`^\d+: (.+), a = (\S+)$`)

// partsOf gives the notes of a joint's drawing, and those of its plates, bolts and welds that the notes do not mention.
func partsOf(placed *calc.PlacedJoint, s *sheet.Calculation) []string {
	var sentences []string
	add := func(text sheet.Text) {
		if sentence := strings.TrimSuffix(string(text), ".") + "."; text != "" && !slices.Contains(sentences, sentence) {
			sentences = append(sentences, sentence)
		}
	}
	var braces grouped[string, string] // their sections, by throat
	for _, part := range s.Parts[:min(1, len(s.Parts))] {
		for _, item := range part.Items {
			figure, _ := item.(sheet.Figure)
			drawing, _ := figure.Data.(joint.Drawing)
			for _, note := range drawing.Notes {
				add(note)
			}
			for _, view := range drawing.Views {
				for _, leader := range view.Leaders {
					if m := braceLabel.FindStringSubmatch(leader.Text.String()); m != nil && !slices.Contains(braces.values[m[2]], m[1]) {
						braces.add(m[2], m[1])
					}
				}
			}
		}
	}
	notes := strings.ToLower(strings.Join(sentences, " "))
	noted := func(text string) bool { return strings.Contains(notes, strings.ToLower(text)) }
	var plates, bolts, throats []string
	for _, p := range placed.Bill.Plates {
		size := fmt.Sprintf("%.0f × %.0f × %g", p.Length, p.Width, p.T)
		if !noted(size) && !noted(fmt.Sprintf("%.0f × %.0f × %g", p.Width, p.Length, p.T)) {
			plates = append(plates, fmt.Sprintf("%s, %d off, %s, %s", lowerFirst(plainText(p.Name)), p.Count, size, p.Steel))
		}
	}
	for _, b := range placed.Bill.Bolts {
		if size := b.Size + " " + b.Class; !noted(size) {
			bolts = append(bolts, fmt.Sprintf("%d %s%s", b.Count, size, map[bool]string{true: " preloaded"}[b.Preloaded]))
		}
	}
	byThroat := func(a, b joint.WeldItem) int { return cmp.Compare(a.Throat, b.Throat) }
	for _, w := range slices.SortedFunc(slices.Values(placed.Bill.Welds), byThroat) {
		if !slices.Contains(placed.Bill.Butts, w) {
			throats = append(throats, unit.Round(w.Throat, 3).String())
		}
	}
	if throats = slices.Compact(throats); len(throats) == 1 && noted("throat of "+throats[0]+" ") {
		throats = nil
	}
	for i, throat := range throats {
		if sections := braces.values[throat]; sections != nil && len(throats) > 1 {
			throats[i] += " for " + strings.Join(sections, " and ")
		} else if len(braces.values) > 0 && len(throats) > 1 {
			throats[i] += " for other welds"
		}
	}
	for _, list := range []struct {
		what  string
		items []string
	}{{"Plates", plates}, {"Bolts", bolts}, {"Weld throats", throats}} {
		if list.items != nil {
			add(formula.Textf("%s: %s", list.what, strings.Join(list.items, "; ")))
		}
	}
	return sentences
}

// restraints lists what the model takes as held, at nodes and along members.
func (t *structure) restraints() *table {
	m := t.s.Model
	var places grouped[sheet.Text, string]
	for _, i := range t.supports() {
		places.add(formula.Textf("Support, held in %s", t.heldIn(i)), m.Nodes[i].Name)
	}
	for i := range m.Nodes {
		n := &m.Nodes[i]
		switch held := t.heldIn(i); {
		case m.Supported(i) != 0:
		case n.Sprung() != 0:
			places.add(formula.Textf("Held in %s", held), n.Name)
		case held != "":
			places.add("Held out of the plane", n.Name)
		}
	}
	for i, d := range t.s.Details {
		if text := heldAlong(d); text != "" {
			places.add(text, cmp.Or(t.wholeGroup(i, text), m.Members[i].Name))
		}
	}
	table := newTable("", words("Restraint"), words("At"))
	for what, names := range places.each {
		var once []string
		for _, name := range names {
			if len(once) > longestTable || !slices.Contains(once, name) {
				once = append(once, name)
			}
		}
		table.row(what, inFull(once))
	}
	return table
}

// wholeGroup gives the name of a member's group, if all its members are held alike.
func (t *structure) wholeGroup(i int, held sheet.Text) string {
	group := t.s.Model.Members[i].Group
	alike, known := t.heldAlike[group]
	if !known {
		alike = !slices.ContainsFunc(t.groups.values[group], func(k int) bool { return heldAlong(t.s.Details[k]) != held })
		t.heldAlike[group] = alike
	}
	if group == "" || !alike {
		return ""
	}
	return "group " + group
}

// heldAlong says what a member's checks take to hold it between its nodes.
func heldAlong(d *member.Detail) sheet.Text {
	var all []string
	for _, length := range []struct {
		what  sheet.Text
		value float64
	}{
		{"buckling length about y", d.LcrY}, {"buckling length about z", d.LcrZ}, {"buckling length about v", d.LcrV},
		{"held against twist every", d.LcrT}, {"held sideways and against twist every", d.Llt},
		{"battens every", d.BattenSpacing},
	} {
		if length.value > 0 {
			all = append(all, string(formula.Textf("%s %s", length.what, unit.M.Format(length.value))))
		}
	}
	for k, factor := range [2]float64{d.KY, d.KZ} {
		if factor > 0 {
			all = append(all, fmt.Sprintf("buckling length about %c of %g times the system length", "yz"[k], factor))
		}
	}
	flanges := map[member.Level]string{member.Top: "top flange", member.Bottom: "bottom flange", member.Both: "both flanges"}
	if flange := flanges[d.HeldFlange]; flange != "" {
		all = append(all, flange+" held all along")
	}
	if d.Battens > 0 {
		all = append(all, counted(d.Battens, "batten")+" between the ends")
	}
	if all == nil {
		return ""
	}
	text := strings.Join(all, "; ")
	return sheet.Text(strings.ToUpper(text[:1]) + text[1:])
}

// heldIn says how a node is held: "x, z", or "x, z at 5000 kN/m, turned 30°".
func (t *structure) heldIn(node int) string {
	m := t.s.Model
	n, all := &m.Nodes[node], []string(nil)
	held := n.Held
	if m.Plane && n.Restrained && !n.Sprung().Has(model.Y) {
		held |= model.HeldY
	}
	if held != 0 {
		all = append(all, held.String())
	}
	for d, stiffness := range n.Springs {
		if in := springUnits[d/3]; stiffness > 0 {
			all = append(all, model.Direction(d).String()+" at "+in.Format(stiffness))
		}
	}
	if n.Skew != 0 {
		all = append(all, "turned "+unit.Degree.Format(n.Skew))
	}
	return strings.Join(all, ", ")
}

// springUnits are those of a spring against movement and of one against rotation, in which a radian counts as one.
var springUnits = [2]unit.Unit{unit.Must("kN/m"), {Name: "kNm/rad", Size: unit.KNm.Size, Dimension: unit.KNm.Dimension}}

// inFull lists names for the drawings, which need them all, unless they would fill pages.
func inFull(names []string) string {
	if len(names) > longestTable/2 {
		return some(names)
	}
	return strings.Join(names, ", ")
}
