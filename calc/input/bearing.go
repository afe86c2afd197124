package input

import (
	"cmp"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/internal/bearing"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/gusset"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/shoe"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
)

const bearingDoc = "A plain bearing, with uplift: a seat under a tube, a sole under a gusset or a tee, or an end plate or a fin plate from a tube to a column."

var (
	_ = checkTypes.add("bearing", bearingDoc, &bearingCheckKeys{})
	_ = jointTypes.add("bearing", bearingDoc+" Its node keeps its other joint, and with no nodes named it is at every support.", &bearingJointKeys{})
)

type bearingDetailKeys struct {
	Form string `key:"form" of:"seat end-plate fin-plate" doc:"A seat lies under the chord, on a stub where a tube slopes or is round, and as a sole under a gusset or a tee. The others close the end of a tube. Omitted: seat."`
	jointSteel
	Bolts  boltKeys     `key:"bolts" is:"required" doc:"The bolts."`
	Count  int          `key:"count" is:"positive" doc:"The number of bolts. Omitted: 4, or 2 beside a small tube, or 3 in a fin plate."`
	Plate  endPlateKeys `key:"plate" is:"required" doc:"The plate, or just its thickness. In a fin plate it serves the cap, the stem and the fin, and e1 is from the bolts to the root of each."`
	Weld   *weldKeys    `key:"weld" doc:"The fillet weld of the plate, or just its throat. Omitted: one that develops the wall."`
	Stub   word         `key:"stub" doc:"The tube between the chord and a seat, in the chord's steel. Omitted: a length of the chord's section, if one is needed."`
	Length float64      `key:"length" unit:"mm" is:"positive" doc:"The length of a sole along the truss. Omitted: what its bolts need, and under a tee at least its depth."`
	Finish string       `key:"finish" of:"hot cold" doc:"How the hollow sections named here are made. Omitted: cold."`
	Offset *float64     `key:"offset" unit:"m" is:"non-negative" doc:"From the node outwards to the middle of a seat, or to the face of the column. Omitted: the least that clears the braces of a model."`
}

func (k *bearingDetailKeys) detail(r *reader) bearing.Detail {
	forms := map[string]bearing.Form{"seat": bearing.Seat, "end-plate": bearing.EndPlate, "fin-plate": bearing.FinPlate}
	d := bearing.Detail{Form: forms[cmp.Or(k.Form, "seat")], Plate: k.Plate.flange(r, &k.Bolts, k.Weld, k.Steel), Length: k.Length, Offset: k.Offset}
	if d.Plate.Count = k.Count; k.Stub.given() {
		d.Stub = r.section(k.Stub, k.Finish)
	}
	return d
}

type bearingJointKeys struct {
	placement
	bearingDetailKeys
}

func (k *bearingJointKeys) build(s *structureReader) joint.Detail {
	return &bearing.AtSupports{Detail: k.detail(s.reader), Everywhere: !k.has("nodes")}
}

type bearingCheckKeys struct {
	identity
	Chord  word    `key:"chord" is:"required" doc:"The section of the chord, in the steel of the joint."`
	Slope  float64 `key:"slope" unit:"deg" doc:"The slope of the chord, positive where it rises into the span. Omitted: 0."`
	Flange string  `key:"flange" of:"bottom top" doc:"Where a tee has its flange. Omitted: bottom."`
	Held   bool    `key:"held" doc:"Whether something else holds a tee sideways at the node. Omitted: only its stem does."`
	bearingDetailKeys
	R      []float64 `key:"R" unit:"kN" is:"required" doc:"The reaction: positive upwards, and negative in uplift. Any force may be a list, with one value for each case."`
	H      []float64 `key:"H" unit:"kN" doc:"The reaction along the truss, positive into the span."`
	Y      []float64 `key:"Y" unit:"kN" doc:"The reaction across the truss."`
	N      []float64 `key:"N" unit:"kN" is:"required" doc:"The force in the chord of the span, tension positive."`
	Beyond []float64 `key:"N_beyond" unit:"kN" doc:"The force in a chord that overhangs a seat."`
	M      []float64 `key:"M" unit:"kNm" doc:"The moment in the chord at the node, apart from that of the reaction."`
}

func (k *bearingCheckKeys) build(r *reader) runner {
	before := r.mistakes
	j := bearing.Joint{Detail: k.detail(r), Chord: r.section(k.Chord, k.Finish), Steel: r.steel(r.gradeOf(word{}, k.Steel, k.Chord.place)), Slope: k.Slope}
	j.Stem = bearing.Stem{Hangs: k.Flange == "top", Held: k.Held}
	if j.Chord != nil && j.Chord.Shape != section.Tee && (k.has("flange") || k.has("held")) {
		r.errorf(k.Chord.place, "flange and held are for a tee; remove them")
	}
	typed := &forceCases{r: r}
	force := func(key string, values []float64) typedForce { return typed.force(k.origin, key, values, nil) }
	up, along, across := force("R", k.R), force("H", k.H), force("Y", k.Y)
	n, beyond, m := force("N", k.N), force("N_beyond", k.Beyond), force("M", k.M)
	cases := driverCases(typed, func(c typedCase) bearing.Forces {
		return bearing.Forces{R: up.in(c), H: along.in(c), Y: across.in(c), N: n.in(c), Beyond: beyond.in(c), M: m.in(c)}
	})
	return r.loneJoint(&k.identity, before, func(set *annex.Set) (driver.Lone, error) {
		l, err := j.LayOut(set)
		return driver.Alone(l, cases), err
	})
}

// footKeys are those of the bearing under a gusset that is typed alone.
type footKeys struct {
	origin
	Bolts  boltKeys     `key:"bolts" is:"required" doc:"The bolts."`
	Count  int          `key:"count" is:"positive" doc:"The number of bolts. Omitted: 4."`
	Plate  endPlateKeys `key:"plate" is:"required" doc:"The sole, or just its thickness. Its e1 is from the face of the gusset."`
	Weld   *weldKeys    `key:"weld" doc:"The two fillets of the gusset to the sole, or just their throat. Omitted: ones that develop the gusset."`
	Length float64      `key:"length" unit:"mm" is:"positive" doc:"The length of the sole along the truss. Omitted: what its bolts need."`
	Offset *float64     `key:"offset" unit:"m" is:"non-negative" doc:"From the node outwards to the middle of the sole. Omitted: 0."`
	Slope  float64      `key:"slope" unit:"deg" doc:"The slope of the chord, positive where it rises to the right. Omitted: 0."`
	Held   bool         `key:"held" doc:"Whether something else holds the node sideways. Omitted: only the gusset does."`
	R      []float64    `key:"R" unit:"kN" is:"required" doc:"The reaction: positive upwards, and negative in uplift. Any force may be a list, with one value for each case."`
	H      []float64    `key:"H" unit:"kN" doc:"The reaction along the truss, positive into the span, which is to the right unless the chord ends there."`
	Y      []float64    `key:"Y" unit:"kN" doc:"The reaction across the truss."`
}

// foot stands under the gusset of a check.
func (k *footKeys) foot(r *reader, of *gussetCheckKeys) *gusset.Foot {
	f := &gusset.Foot{Detail: shoe.Detail{Detail: k.Plate.flange(r, &k.Bolts, k.Weld, of.Steel), Length: k.Length, Offset: k.Offset}, Held: k.Held}
	f.Count, f.Span, f.Up = k.Count, core.Heading(-k.Slope), core.Heading(90-k.Slope)
	if !(k.Slope >= -60 && k.Slope <= 60) {
		r.errorf(k.at("slope"), "a chord over a bearing slopes by 60 degrees at most; give slope in degrees")
	}
	if of.Below {
		f.Span.Y, f.Up.Y = -f.Span.Y, -f.Up.Y
	}
	if of.Chord != nil && of.Chord.Ends == "right" {
		f.Span = f.Span.Times(-1)
	}
	return f
}

func (k *footKeys) read(typed *forceCases) func(typedCase) shoe.Reaction {
	up, along, across := typed.force(k.origin, "R", k.R, nil), typed.force(k.origin, "H", k.H, nil), typed.force(k.origin, "Y", k.Y, nil)
	return func(c typedCase) shoe.Reaction { return shoe.Reaction{R: up.in(c), H: along.in(c), Y: across.in(c)} }
}
