package compose

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/draw"
)

// structure composes the chapters of one structure.
type structure struct {
	*composer
	s      *calc.StructureResults
	groups grouped[string, int] // members
	joints map[int]*sheet.Calculation
	like   [][]int // joints that share a sheet in the PDF

	combinationNamed map[string]int
	governs          governingLoads
	heldAlike        map[string]bool // by group
	chapters         int             // that it has opened
}

func newStructure(c *composer, s *calc.StructureResults) *structure {
	t := &structure{
		composer: c, s: s, joints: jointsByNode(s), like: likeJoints(s),
		combinationNamed: make(map[string]int, len(s.Combinations)), heldAlike: map[string]bool{},
	}
	for i := range s.Model.Members {
		t.groups.add(s.GroupOf(i), i)
	}
	for i, combination := range s.Combinations {
		t.combinationNamed[combination.Name] = i
	}
	return t
}

func (t *structure) compose() {
	t.model()
	t.loads()
	t.analysis()
	t.members()
	t.jointSheets()
	if slices.ContainsFunc(t.s.Service, func(s *sheet.Calculation) bool { return t.sheetIDs[s] != "" }) {
		t.part("serviceability", "Serviceability")
		t.sheets(t.s.Service...)
	}
	t.topics()
}

func (t *structure) name() string { return cmp.Or(t.s.Name, "main") }

// part opens a chapter. Of several structures, each has only one in the PDF, for all its parts.
func (t *structure) part(id, title string) {
	switch t.chapters++; {
	case len(t.Structures) == 1:
		t.chapter(id, title)
	case t.chapters == 1 && t.paper:
		t.chapter(t.id("structure"), "Structure: "+t.name())
	case t.chapters == 1:
		t.chapter(t.id("structure"), t.name()+": "+title)
	case !t.paper:
		t.chapter(t.id(id), t.name()+": "+title)
	}
}

// takesIn tells the revision bars that a section of the PDF stands for others of the site too.
func (t *structure) takesIn(section string, others ...string) {
	for _, other := range others {
		t.standsFor[t.id(section)] = append(t.standsFor[t.id(section)], t.id(other))
	}
}

func (t *structure) id(name string) string {
	if t.s.Name == "" {
		return name
	}
	return name + "." + slug(t.s.Name)
}

func (t *structure) memberRow(i int) string {
	return "member-" + slug(t.s.Subject(t.s.Model.Members[i].Name))
}

func (t *structure) nodeRow(i int) string {
	return "node-" + slug(t.s.Subject(t.s.Model.Nodes[i].Name))
}

// drawing starts one whose members and nodes lead to their sheets, or else to their rows in the tables.
func (t *structure) drawing() *draw.Truss {
	d := draw.NewTruss(t.s.Model)
	d.MemberLink, d.NodeLink = t.memberLink, t.nodeLink
	return d
}

func (t *structure) memberLink(i int) string {
	if i < len(t.s.Members) && t.sheetIDs[t.s.Members[i]] != "" {
		return t.sheetIDs[t.s.Members[i]]
	}
	return t.memberRow(i)
}

func (t *structure) nodeLink(i int) string {
	if joint := t.joints[i]; joint != nil {
		return cmp.Or(t.sheetIDs[joint], jointRow(joint))
	}
	return t.nodeRow(i)
}

var groupColours = []doc.Colour{draw.Ink, draw.Tension, draw.Compression, draw.Passing, draw.Doubtful, draw.Grey,
	0xFF9A7B00, 0xFFB03A7A}

func (t *structure) model() {
	m := t.s.Model
	t.part("model", "Model")
	t.section(t.id("model-geometry"), "Geometry")
	kind, mass := "spatial", 0.0
	if m.Plane {
		kind = "plane"
	}
	for i := range m.Members {
		mass += m.Mass(i)
	}
	text := rich("A %s model of %s and %s. The members weigh %s between their nodes.", kind, counted(len(m.Nodes), "node"),
		counted(len(m.Members), "member"), unit.Kg.Format(mass))
	if t.paper {
		text = slices.Concat(text, doc.Plain(" Their sections and ends, and the supports, are under "),
			doc.Link("For the drawings", t.id("drawings-schedule")), doc.Plain("."))
	}
	t.add(doc.Paragraph{Text: text})
	t.picture(t.id("model-drawing"), doc.Plain("The model, to scale"), t.modelScene())
	if !t.paper { // the PDF has the groups on its page for the drawings
		t.table(t.groupTable())
		t.section(t.id("model-nodes"), "Nodes and supports")
	}
	t.takesIn("model-geometry", "model-nodes")
	t.nodes()
}

func sectionOf(m *model.Member) string {
	if m.Rotate != 0 {
		return sectionName(m.Section) + ", turned " + unit.Degree.Format(m.Rotate)
	}
	return sectionName(m.Section)
}

func endsOf(m *model.Member) string {
	var ends [2]string
	for end, release := range m.Release {
		var free, sprung []string
		for k, name := range []string{"T", "My", "Mz"} {
			if release.Has(1 << k) {
				free = append(free, name)
			} else if stiffness := m.Stiffness[end][k]; stiffness > 0 {
				sprung = append(sprung, name+" at "+springUnits[1].Format(stiffness))
			}
		}
		ends[end] = map[int]string{0: "rigid", 3: "pinned"}[len(free)]
		ends[end] = cmp.Or(ends[end], strings.Join(free, " and ")+" released")
		if sprung != nil && free == nil {
			ends[end] = strings.Join(sprung, ", ")
		} else if sprung != nil {
			ends[end] += ", " + strings.Join(sprung, ", ")
		}
	}
	text := strings.Join(slices.Compact(ends[:]), " / ")
	if m.TensionOnly {
		text += ", tension only"
	}
	return text
}

func (t *structure) modelScene() *doc.Scene {
	m, d := t.s.Model, t.drawing()
	pens := map[string]draw.Pen{}
	var key []draw.Swatch
	for g, name := range t.groups.keys {
		pens[name] = draw.Pen{Colour: groupColours[g%len(groupColours)], Width: 0.45}
		if len(t.groups.keys) <= len(groupColours) && len(m.Members) <= draw.Crowded {
			key = append(key, draw.Swatch{Pen: pens[name], Text: doc.Plain(name)})
		} else {
			pens[name] = draw.Pen{Colour: draw.Grey, Width: 0.45}
		}
	}
	d.Members(func(i int) draw.Stroke {
		b := &m.Members[i]
		stroke := draw.Stroke{Pen: pens[t.s.GroupOf(i)], Title: b.Section.Name}
		if b.Name != m.Nodes[b.From].Name+"-"+m.Nodes[b.To].Name {
			stroke.Label = b.Name
		}
		return stroke
	})
	d.Supports()
	restrained := d.Restraints()
	d.Nodes(true)
	d.Dimensions()
	d.Key(key...)
	if restrained {
		d.Remark("A square marks a node that is held out of plane.")
	}
	return d.Scene()
}

func (t *structure) nodes() {
	m := t.s.Model
	nodes := newTable("", words("Node"), numbers("X", unit.M).to(3), numbers("Y", unit.M).to(3),
		numbers("Z", unit.M).to(3), words("Held in"))
	rows, across := min(len(m.Nodes), longestTable), 2
	if t.paper {
		rows, across = min(rows, 120), 4
	}
	for i, n := range m.Nodes[:rows] {
		var y, held any
		if !m.Plane {
			y = n.At[1]
		}
		if !t.paper {
			held = t.heldIn(i)
		}
		nodes.row(doc.Cell{Text: doc.Plain(n.Name), ID: t.nodeRow(i)}, n.At[0], y, n.At[2], held)
	}
	if rows <= 12 && !t.paper {
		across = 1
	}
	t.add(abreast(nodes.done(), across))
	t.omitted(len(m.Nodes) - rows)
}

// plainText lets a user's name head a column.
func plainText(name string) sheet.Text { return formula.Plain(name) }
