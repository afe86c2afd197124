package input

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/internal/batten"
	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	"github.com/kingpost-calc/kingpost/calc/joint"
)

var _ = checkTypes.add("battens", "The battens of a strut with two chords, and their bolts or welds, alone or for pairs in the model.", &battenCheckKeys{})

type battenPlateKeys struct {
	T     float64 `key:"t" unit:"mm" is:"positive short" doc:"The thickness of plates across the flanges. Omitted: each batten is a packing that fills the gap of a pair."`
	Width float64 `key:"width" unit:"mm" is:"positive" doc:"Its size along the strut. Omitted: what its bolts or welds need."`
	Steel word    `key:"steel" doc:"The grade. Omitted: that of the chords."`
}

type battenCheckKeys struct {
	identity
	Members []word `key:"members" doc:"The pairs of the structure, or their groups. They give the section, the number of battens, the lengths and the forces."`

	Section word    `key:"section" doc:"In place of members, the pair with its gap, or one chord."`
	Steel   word    `key:"steel" doc:"Its grade."`
	Depth   float64 `key:"depth" unit:"mm" is:"positive" doc:"With one chord, the distance between the centroids of the two. Channels and angles stand back to back."`
	Length  float64 `key:"length" unit:"m" is:"positive" doc:"The length of the strut."`
	Lcr     float64 `key:"Lcr_z" unit:"m" is:"positive" doc:"Its buckling length in the plane of the battens, if that is greater."`
	LcrOut  float64 `key:"Lcr_y" unit:"m" is:"positive" doc:"Its buckling length out of that plane, if that is greater."`
	Battens int     `key:"battens" is:"positive" doc:"The number of battens between its ends."`
	Spacing float64 `key:"batten_spacing" unit:"mm" is:"positive" doc:"In place of that, their spacing."`
	N       float64 `key:"N" unit:"kN" doc:"The axial force in both chords together, negative since it is a compression."`
	M       float64 `key:"M" unit:"kNm" doc:"The first-order moment in the plane of the battens."`
	V       float64 `key:"V" unit:"kN" doc:"The first-order shear in that plane."`

	Plate battenPlateKeys `key:"plate" doc:"The batten, or just its thickness. Omitted: a packing."`
	Bolts *boltKeys       `key:"bolts" doc:"Its bolts."`
	Count int             `key:"count" is:"positive" doc:"Their number through a packing, or in each end of a plate. Omitted: 1 and 2."`
	Weld  *weldKeys       `key:"weld" doc:"In place of bolts, its fillet welds, or just their throat."`
}

func (k *battenCheckKeys) build(r *reader) runner {
	before := r.mistakes
	d := batten.Detail{T: k.Plate.T, Width: k.Plate.Width, Count: k.Count}
	if k.Plate.Steel.given() {
		d.Steel = r.steel(k.Plate.Steel)
	}
	if k.Bolts != nil {
		d.Bolts = new(k.Bolts.bolts(r))
	}
	if k.Weld != nil {
		d.Weld = new(k.Weld.weld())
	}
	if k.has("members") {
		return k.inModel(r, d)
	}
	if !k.Section.given() || !k.Steel.given() || !k.has("length") || !(k.N < 0) {
		r.errorf(k.node.place, "battens need their strut; give members of the structure, or else section, steel, length, and N with a minus sign")
		return nil
	}
	strut := batten.Strut{
		Section: r.section(k.Section, ""), Steel: r.steel(k.Steel), Depth: k.Depth, Length: k.Length, Spacing: k.Spacing, Lcr: k.Lcr, LcrOut: k.LcrOut,
	}
	if k.Spacing == 0 && k.Battens > 0 {
		strut.Spacing = k.Length / float64(k.Battens+1)
	}
	if r.mistakes > before || r.brokenMaterials() {
		return nil
	}
	if _, err := d.LayOut(strut, r.project.Annex); err != nil {
		r.errorf(k.ID.place, "in %s, %v", k.ID.text, err)
	}
	return (&batten.Alone{Detail: d, ID: k.ID.text, Strut: strut, Forces: batten.Forces{N: -k.N, M: math.Abs(k.M), V: math.Abs(k.V)}}).Run
}

func (k *battenCheckKeys) inModel(r *reader, d batten.Detail) runner {
	for _, key := range []string{"section", "steel", "depth", "length", "Lcr_y", "Lcr_z", "battens", "batten_spacing", "N", "M", "V"} {
		if k.has(key) {
			r.errorf(k.at(key), "the members give %s; remove it here", key)
		}
	}
	s := r.structureNamed("")
	if s == nil {
		r.errorf(k.at("members"), "the project has no structure to take members from; give the section, its length and N")
		return nil
	}
	battens := &batten.InModel{Detail: d, ID: k.ID.text, Members: s.membersOf(k.Members)}
	declared := &calc.DeclaredJoint{Detail: battens, At: k.node.position()}
	if s.structure.Declared = append(s.structure.Declared, declared); k.Bolts == nil && k.Weld == nil {
		k.leaveBolts(s, battens, declared)
	}
	return battens.Run
}

// leaveBolts lets sizing give the battens the least of the preferred bolts, which the sections must then suit.
func (k *battenCheckKeys) leaveBolts(s *structureReader, battens *batten.InModel, declared *calc.DeclaredJoint) {
	battens.Bolts = &joint.Bolts{Size: s.preferred.Bolts[0], Class: s.preferred.Class}
	keys := []detailing.Key{{Path: []string{"bolts"}, Value: fmt.Sprintf("{size: %s, class: %q}", battens.Bolts.Size, battens.Bolts.Class)}}
	menu := &detailing.Menu{
		Path: []string{"checks", strconv.Itoa(len(s.project.Checks))}, Type: "battens",
		Keys: func(detailing.Setting, []int) []detailing.Key { return keys },
	}
	sizing := &s.project.Sizing
	sizing.Joints = append(sizing.Joints, calc.SizedJoint{Structure: slices.Index(s.project.Structures, s.structure), Declared: []*calc.DeclaredJoint{declared}, Menu: menu})
	sizing.Unsized = appendNew(sizing.Unsized, k.node.message("these battens are neither bolted nor welded; give bolts or weld, or let kingpost size choose the bolts"))
}
