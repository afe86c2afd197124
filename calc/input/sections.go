package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// materials holds the project's own sections and steels. One that has a mistake is nil.
type materials struct {
	sections               map[string]*section.Section
	steels                 map[string]*steel.Steel
	ownSections, ownSteels []string
	preferred              preferredKeys
}

type sectionsKeys struct {
	Sections named[sectionKeys] `key:"sections" doc:"Sections beside the catalogue, by name."`
}

type sectionKeys struct {
	origin
	Shape string `key:"shape" of:"properties welded-I double polygon U folded" doc:"What it is, which chooses its other keys. Omitted: properties, which can be analysed but not classified."`

	A    float64 `key:"A" unit:"mm2" is:"positive" doc:"By properties: the area."`
	Iy   float64 `key:"Iy" unit:"mm4" is:"non-negative" doc:"By properties: the second moment of area about y."`
	Iz   float64 `key:"Iz" unit:"mm4" is:"non-negative" doc:"By properties: the second moment of area about z."`
	Iyz  float64 `key:"Iyz" unit:"mm4" doc:"By properties: the product moment of area. Omitted: 0."`
	It   float64 `key:"It" unit:"mm4" is:"non-negative" doc:"By properties: the torsion constant."`
	Iw   float64 `key:"Iw" unit:"mm6" is:"non-negative" doc:"By properties: the warping constant."`
	WelY float64 `key:"Wel_y" unit:"mm3" is:"positive" doc:"By properties: the elastic modulus about y."`
	WelZ float64 `key:"Wel_z" unit:"mm3" is:"positive" doc:"By properties: the elastic modulus about z."`
	WplY float64 `key:"Wpl_y" unit:"mm3" is:"positive" doc:"By properties: the plastic modulus about y."`
	WplZ float64 `key:"Wpl_z" unit:"mm3" is:"positive" doc:"By properties: the plastic modulus about z."`

	Perimeter float64 `key:"perimeter" unit:"mm" is:"positive" doc:"By properties: the painted perimeter."`
	T         float64 `key:"t" unit:"mm" is:"positive" doc:"The thickness of a folded plate, without its coating. By properties: that of the thickest part, which sets the strength of a grade."`

	H    float64 `key:"h" unit:"mm" is:"positive" doc:"Welded I: the overall depth."`
	B    float64 `key:"b" unit:"mm" is:"positive" doc:"Welded I: the width of the flanges."`
	Tw   float64 `key:"tw" unit:"mm" is:"positive" doc:"Welded I: the thickness of the web."`
	Tf   float64 `key:"tf" unit:"mm" is:"positive" doc:"Welded I: the thickness of the flanges."`
	Weld float64 `key:"weld" unit:"mm" is:"non-negative" doc:"Welded I: the throat of the web's fillet welds. Omitted: 0, the safe side for the class."`

	Part word    `key:"part" doc:"Double: the angle or channel, such as L 150x15."`
	Legs string  `key:"legs" of:"long short" doc:"Double: the legs of unequal angles that stand back to back. Omitted: long."`
	Gap  float64 `key:"gap" unit:"mm" is:"non-negative" doc:"Between the parts of a double section, or the lips of a polygon. Omitted: 0."`

	Plates    int           `key:"plates" is:"positive" doc:"Polygon: the number of lipped plates, 3 to 12. It has twice as many sides."`
	D         float64       `key:"d" unit:"mm" is:"positive" doc:"Polygon: the diameter of the circle through the corners of its outer face."`
	Lip       float64       `key:"lip" unit:"mm" is:"non-negative" doc:"Polygon: the straight length of a lip. U: the width of a lip on the centre line; omitted, none."`
	LipRadius *float64      `key:"lip_radius" unit:"mm" is:"non-negative" doc:"Polygon: the inner radius of the bend at each lip. Omitted: radius."`
	Fasteners *fastenerKeys `key:"fasteners" doc:"Polygon: what joins the lips. Omitted: compression is not verified."`

	Base  float64 `key:"base" unit:"mm" is:"positive" doc:"U: the width of the base, between the centre lines of the sides."`
	Depth float64 `key:"depth" unit:"mm" is:"positive" doc:"U: the depth, on the centre line."`
	Lean  float64 `key:"lean" unit:"deg" is:"non-negative" doc:"U: the lean of each side, outwards from the vertical. Omitted: 0."`

	Points  [][2]float64 `key:"points" unit:"mm" doc:"Folded: the centre line as [y, z], from one free edge to the other, by the points where its flats would intersect."`
	Radius  []float64    `key:"radius" unit:"mm" is:"non-negative" doc:"The inner radius of the bends. A folded plate may have a list, with one for each bend."`
	Forming string       `key:"forming" of:"brake roll" doc:"How the plate is bent, which sets its gain in strength. Omitted: brake, the safe side."`
}

type fastenerKeys struct {
	Spacing float64  `key:"spacing" unit:"mm" is:"positive short" doc:"Their spacing along each seam. Omitted: compression is not verified."`
	Hole    *float64 `key:"hole" unit:"mm" is:"non-negative" doc:"The diameter of their holes, or 0 for welded seams. Omitted: the whole lips are taken away in tension."`
}

// sectionShapes lists the keys that each shape needs, and those that it may have.
var sectionShapes = map[string]struct {
	needs, may string
	build      func(k *sectionKeys, r *reader, name string) (*section.Section, error)
}{
	"properties": {"A", "Iy Iz Iyz It Iw Wel_y Wel_z Wpl_y Wpl_z perimeter t", (*sectionKeys).byProperties},
	"welded-I":   {"h b tw tf", "weld", (*sectionKeys).weldedI},
	"double":     {"part", "gap legs", (*sectionKeys).double},
	"polygon":    {"plates d t radius lip", "lip_radius gap fasteners forming", (*sectionKeys).polygon},
	"U":          {"base depth t radius", "lean lip forming", (*sectionKeys).trough},
	"folded":     {"points t radius", "forming", (*sectionKeys).folded},
}

func (k *sectionsKeys) build(r *reader) {
	r.sections = map[string]*section.Section{}
	for _, e := range k.Sections {
		var made *section.Section
		if v := &e.Value; !v.broken && v.fitsShape(r, e.Name) {
			var err error
			if made, err = sectionShapes[v.Shape].build(v, r, e.Name.text); err != nil {
				r.errorf(e.Name.place, "%v", err)
			}
		}
		if made != nil {
			// Two sections of like size may differ in their lips or radii, so the package must tell them apart.
			made.Name = e.Name.text
		}
		if _, err := section.Parse(e.Name.text, section.Cold); err == nil && strings.ContainsAny(e.Name.text, " xX×") {
			r.warnf(e.Name.place, "%s is also a section of the catalogue, and this one takes its place; rename it if that is not meant", e.Name.text)
		}
		r.sections[e.Name.text], r.ownSections = made, append(r.ownSections, e.Name.text)
	}
}

// fitsShape reports keys that the shape lacks or has no use for.
func (k *sectionKeys) fitsShape(r *reader, name word) bool {
	before, stated := r.mistakes, k.Shape != ""
	k.Shape = cmp.Or(k.Shape, "properties")
	needs := strings.Fields(sectionShapes[k.Shape].needs)
	all := slices.Concat(needs, strings.Fields(sectionShapes[k.Shape].may))
	for key := range k.node.pairs {
		switch {
		case sameKeyword(key.text, "shape") || slices.ContainsFunc(all, func(known string) bool { return sameKeyword(known, key.text) }):
		case !stated:
			r.errorf(name.place, "section %s has %s but no shape; add shape: with one of welded-I, double, polygon, U, folded", name.text, key.text)
			return false
		default:
			r.errorf(key.place, "a section of the shape %s has no %s; its keys are %s", k.Shape, key.text, strings.Join(all, ", "))
		}
	}
	if lacks := slices.DeleteFunc(needs, k.has); len(lacks) > 0 {
		r.errorf(name.place, "section %s lacks %s; the shape %s needs %s", name.text, strings.Join(lacks, ", "), k.Shape, strings.ReplaceAll(sectionShapes[k.Shape].needs, " ", ", "))
	} else if bends := len(k.Points) - 2; k.has("radius") && len(k.Radius) != 1 && (len(k.Radius) != bends || bends < 1) {
		r.errorf(k.at("radius"), "radius has %d values; give one, or for a folded plate one for each bend", len(k.Radius))
	}
	return r.mistakes == before
}

func (k *sectionKeys) byProperties(_ *reader, name string) (*section.Section, error) {
	return section.ByProperties(name, section.Properties{
		A: k.A, Iy: k.Iy, Iz: k.Iz, Iyz: k.Iyz, It: k.It, Iw: k.Iw, WelY: k.WelY, WelZ: k.WelZ, WplY: k.WplY, WplZ: k.WplZ, Perimeter: k.Perimeter,
	}, k.T)
}

func (k *sectionKeys) weldedI(*reader, string) (*section.Section, error) {
	return section.WeldedI(k.H, k.B, k.Tw, k.Tf, k.Weld)
}

func (k *sectionKeys) double(r *reader, _ string) (*section.Section, error) {
	if part := r.section(k.Part, ""); part != nil {
		return section.Double(part, k.Gap, k.Legs == "short")
	}
	return nil, nil
}

func (k *sectionKeys) polygon(*reader, string) (*section.Section, error) {
	return section.SemiClosedPolygon(section.Polygon{
		Plates: k.Plates, D: k.D, T: k.T, Radius: k.Radius[0], LipRadius: valueOr(k.LipRadius, k.Radius[0]), Lip: k.Lip, Gap: k.Gap,
		Seams: section.Seams(valueOr(k.Fasteners, fastenerKeys{})), RollFormed: k.Forming == "roll",
	})
}

func (k *sectionKeys) trough(*reader, string) (*section.Section, error) {
	return section.UChord(section.Trough{Base: k.Base, Depth: k.Depth, Lean: k.Lean, T: k.T, Radius: k.Radius[0], Lip: k.Lip, RollFormed: k.Forming == "roll"})
}

func (k *sectionKeys) folded(_ *reader, name string) (*section.Section, error) {
	plate := section.Plate{T: k.T, Radii: make([]float64, len(k.Points)), RollFormed: k.Forming == "roll"}
	for i, p := range k.Points {
		plate.Points = append(plate.Points, section.Point{Y: p[0], Z: p[1]})
		if i > 0 && i < len(k.Points)-1 {
			plate.Radii[i] = k.Radius[min(i, len(k.Radius))-1]
		}
	}
	return section.Fold(name, plate)
}

// section gives the section of a name, or nil after a mistake has been reported. The finish is hot, cold or empty.
// Every spelling of one section gives the same pointer.
func (r *reader) section(name word, finish string) *section.Section {
	if known, ok := r.sections[name.text]; ok || !name.given() {
		return known
	}
	found, err := section.Parse(name.text, finishOf(finish))
	if err != nil {
		r.unknownMaterial(name, "section", r.ownSections, err)
		return nil
	}
	r.warnIfThin(name, found)
	return found
}

// unknownMaterial suggests one of the project's own names, or else gives the catalogue's reason.
func (r *reader) unknownMaterial(name word, what string, own []string, reason error) {
	if len(r.errors) < maxMessages && nearest(name.text, own) == "" {
		r.errorf(name.place, "%v", reason)
	} else {
		r.unknown(name, what, own)
	}
}

func (r *reader) warnIfThin(name word, s *section.Section) {
	for _, t := range []float64{s.T, s.Tw, s.Tf, s.D} {
		if t > 0 && t < thinnestPart {
			r.warnf(name.place, "%s has a dimension of %g mm, which is implausibly thin; sections are given in mm", name.text, t)
			return
		}
	}
}

func finishOf(keyword string) section.Finish {
	if keyword == "hot" {
		return section.Hot
	}
	return section.Cold
}
