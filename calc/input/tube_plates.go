package input

import (
	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/attached"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/tubeend"
	"github.com/kingpost-calc/kingpost/calc/internal/tubewall"
	"github.com/kingpost-calc/kingpost/calc/joint"
)

var (
	_ = checkTypes.add("plate-on-tube", "A plate or a flat welded along or across a hollow section, or an I section or an RHS on a round one.", &tubePlateKeys{})
	_ = jointTypes.add("plate-on-tube", "Members that are welded straight to a hollow chord, or end on a plate that is. The others keep their node's own joint.", &tubePlateJointKeys{})
	_ = jointTypes.add("pin", "A pin through one plate between two: at the ends of some members, or else under the supports.", &pinJointKeys{})
	_ = checkTypes.add("pin", "A pin through one plate between two.", &pinCheckKeys{})
	_ = checkTypes.add("slotted-splice", "A tube or a rod spliced by slotted tongues and two bolted covers.", &slottedCheckKeys{})
	_ = jointTypes.add("slotted-splice", "A brace spliced along its length by slotted tongues and two bolted covers.", &slottedJointKeys{})
)

type weldedPlateKeys struct {
	origin
	T      float64 `key:"t" unit:"mm" is:"required positive short" doc:"The thickness."`
	Length float64 `key:"length" unit:"mm" is:"positive" doc:"The length of its welded edge. Omitted across a tube: the tube's width."`
	Steel  word    `key:"steel" doc:"The grade. Omitted: that of the joint."`
}

type platedTubeKeys struct {
	origin
	Section word    `key:"section" is:"required" doc:"The hollow section."`
	Finish  string  `key:"finish" of:"hot cold" doc:"How it is made. Omitted: cold."`
	Steel   word    `key:"steel" doc:"The grade. Omitted: that of the joint."`
	Side    bool    `key:"on_side" doc:"Whether the plate stands on a side of its depth. Omitted: on one of its width."`
	N       float64 `key:"N" unit:"kN" is:"required" doc:"Its least axial force, tension positive."`
	M       float64 `key:"M" unit:"kNm" doc:"Its greatest moment."`
}

type tubePlateDetailKeys struct {
	jointSteel
	Plate *weldedPlateKeys `key:"plate" doc:"The plate, which stands square on the tube. Omitted: the member itself is welded on."`
	Lies  string           `key:"lies" of:"along across" doc:"How the plate lies on the tube. Omitted: along."`
	Weld  *weldKeys        `key:"weld" doc:"The fillet welds, or just their throat. Omitted round an I section or an RHS: ones that develop it."`
}

func (k *tubePlateDetailKeys) plate(r *reader) tubewall.Plate {
	j := tubewall.Plate{Across: k.Lies == "across"}
	if p := k.Plate; p != nil {
		j.T, j.Length, j.Steel = p.T, p.Length, r.steel(r.gradeOf(p.Steel, k.Steel, p.node.place))
	}
	if k.Weld != nil {
		j.Weld = k.Weld.weld()
	}
	return j
}

type tubePlateKeys struct {
	identity
	Chord platedTubeKeys `key:"chord" is:"required" doc:"The tube."`
	tubePlateDetailKeys
	Section word      `key:"section" doc:"In place of a plate, the member that stands square on the tube, in the steel of the joint: a flat, or on a round tube an I section or an RHS. It has its depth along the tube, unless it lies across."`
	Finish  string    `key:"finish" of:"hot cold" doc:"How that RHS is made. Omitted: cold."`
	Layout  string    `key:"layout" of:"T X" doc:"In a T, the tube carries the force away in shear. In an X, it passes through to a load, a support or a like plate. Omitted: the weaker of the two."`
	N       []float64 `key:"N" unit:"kN" doc:"The pull of the plate, square to the tube. Any force may be a list, with one value for each case."`
	V       []float64 `key:"V" unit:"kN" doc:"The force along the welded edge of a plate, or along the tube under a section."`
	M       []float64 `key:"M" unit:"kNm" doc:"The moment at the welds: in the plane of a plate, or in that of a section and the tube."`
	VOp     []float64 `key:"V_op" unit:"kN" doc:"The force out of that plane."`
	MOp     []float64 `key:"M_op" unit:"kNm" doc:"The moment out of that plane."`
}

func (k *tubePlateKeys) build(r *reader) runner {
	before, typed, c := r.mistakes, &forceCases{r: r}, &k.Chord
	j := k.plate(r)
	j.Tube, j.TubeSteel = r.section(c.Section, c.Finish), r.steel(r.gradeOf(c.Steel, k.Steel, c.node.place))
	j.OnSide, j.Cross, j.Turned = c.Side, k.Layout == "X", j.Across
	j.Sheared = k.Layout == "T"
	if k.Section.given() == (k.Plate != nil) {
		r.errorf(k.node.place, "one thing stands on the tube; give either plate or section")
	} else if k.Section.given() {
		j.Member, j.Steel = r.section(k.Section, k.Finish), r.steel(r.gradeOf(word{}, k.Steel, k.Section.place))
	}
	r.needsForce(k.origin, "N", "V", "M", "V_op", "M_op")
	force := func(key string, values []float64) typedForce { return typed.force(k.origin, key, values, nil) }
	n, v, m, sideways, outOfPlane := force("N", k.N), force("V", k.V), force("M", k.M), force("V_op", k.VOp), force("M_op", k.MOp)
	cases := driverCases(typed, func(i typedCase) tubewall.Forces {
		return tubewall.Forces{
			PlaneForces: joint.PlaneForces{N: n.in(i), V: v.in(i), M: m.in(i)},
			Sideways:    sideways.in(i), OutOfPlane: outOfPlane.in(i), Axial: c.N, Bending: c.M,
		}
	})
	return r.loneJoint(&k.identity, before, func(set *annex.Set) (driver.Lone, error) {
		l, err := j.LayOut(set)
		return driver.Alone[tubewall.Forces](l, cases), err
	})
}

type tubePlateJointKeys struct {
	placement
	Members []word `key:"members" is:"required" doc:"The members or groups that end on the tube. With no plate, each is a flat, or on a round tube an I section or an RHS."`
	tubePlateDetailKeys
}

func (k *tubePlateJointKeys) build(s *structureReader) joint.Detail {
	if k.Plate == nil && k.has("lies") {
		s.errorf(k.at("lies"), "a member that is itself welded on lies as the model turns it; remove lies, or give a plate")
	}
	return &attached.Detail{Kind: &attached.Plate{Plate: k.plate(s.reader)}, Members: s.membersOf(k.Members)}
}

type lugKeys struct {
	origin
	T     float64 `key:"t" unit:"mm" is:"required positive short" doc:"The thickness."`
	Steel word    `key:"steel" doc:"The grade. Omitted: that of the joint."`
	A     float64 `key:"a" unit:"mm" is:"positive" doc:"The steel beyond the hole. Omitted: enough to match the bearing resistance."`
	C     float64 `key:"c" unit:"mm" is:"positive" doc:"The steel on each side of the hole. Omitted: enough to match the bearing resistance."`
}

type pinDetailKeys struct {
	jointSteel
	Pin   pinKeys  `key:"pin" is:"required" doc:"The pin, or just its diameter."`
	Inner lugKeys  `key:"inner" is:"required" doc:"The inner plate, or just its thickness."`
	Outer lugKeys  `key:"outer" is:"required" doc:"Each outer plate, or just its thickness."`
	Gap   *float64 `key:"gap" unit:"mm" is:"non-negative" doc:"The gap on each side of the inner plate. Omitted: 1."`
}

func (k *pinDetailKeys) joint(r *reader) tubeend.PinJoint {
	lug := func(l *lugKeys) tubeend.Lug {
		return tubeend.Lug{T: l.T, Steel: r.steel(r.gradeOf(l.Steel, k.Steel, l.node.place)), End: l.A, Side: l.C}
	}
	return tubeend.PinJoint{Pin: k.Pin.pin(r, k.Steel), Inner: lug(&k.Inner), Outer: lug(&k.Outer), Gap: valueOr(k.Gap, 1)}
}

type pinCheckKeys struct {
	identity
	pinDetailKeys
	N    []float64 `key:"N" unit:"kN" is:"required" doc:"The force on the pin. It may be a list, with one value for each case."`
	NSer []float64 `key:"N_ser" unit:"kN" doc:"N in service, for a pin that is replaceable. Omitted: N."`
}

func (k *pinCheckKeys) build(r *reader) runner {
	before, typed := r.mistakes, &forceCases{r: r}
	j, n := k.joint(r), typed.force(k.origin, "N", k.N, k.NSer)
	cases := driverCases(typed, func(c typedCase) tubeend.PinForces {
		return tubeend.PinForces{PlaneForces: joint.PlaneForces{N: n.in(c)}}
	})
	return r.loneJoint(&k.identity, before, func(set *annex.Set) (driver.Lone, error) {
		l, err := j.LayOut(set)
		return driver.Alone(l, cases), err
	})
}

type pinJointKeys struct {
	placement
	Members []word `key:"members" doc:"The members or groups that end in a pin. The others keep their node's own joint. Omitted: the pin carries the reaction of a support."`
	pinDetailKeys
}

func (k *pinJointKeys) build(s *structureReader) joint.Detail {
	if k.has("members") {
		return &tubeend.PinnedEnds{PinJoint: k.joint(s.reader), Members: s.membersOf(k.Members)}
	}
	return &tubeend.PinnedSupports{PinJoint: k.joint(s.reader), Everywhere: !k.has("nodes")}
}

type slottedDetailKeys struct {
	jointSteel
	T     float64  `key:"t" unit:"mm" is:"required positive" doc:"The thickness of each tongue."`
	Width float64  `key:"width" unit:"mm" is:"positive" doc:"The width of the tongues and covers. Omitted: enough for the welds and the bolts."`
	Cover float64  `key:"cover" unit:"mm" is:"positive" doc:"The thickness of each cover. Omitted: six tenths of the tongue."`
	Weld  weldKeys `key:"weld" is:"required" doc:"The four fillet welds in each slot, or just their throat."`
	Slot  float64  `key:"slot" unit:"mm" is:"positive" doc:"The length of those welds. Omitted: half the way round a tube, or four diameters of a rod."`
	Bolts boltKeys `key:"bolts" is:"required" doc:"The bolts."`
	Grid  gridKeys `key:"grid" is:"required" doc:"The bolts on one side of the splice."`
	E1    float64  `key:"e1" unit:"mm" is:"positive" doc:"The distance from the ends of the plates to their bolts. Omitted: two holes, rounded up to 5 mm."`
}

func (k *slottedDetailKeys) splice(r *reader) *tubeend.Splice {
	tongue := tubeend.Tongue{T: k.T, Width: k.Width, Steel: r.steel(r.gradeOf(word{}, k.Steel, k.Bolts.node.place)), Weld: k.Weld.weld()}
	lap := joint.Lap{Bolts: new(k.Bolts.bolts(r)), Grid: k.Grid.grid(), E1: k.E1}
	return &tubeend.Splice{End: tubeend.Slotted{Tongue: tongue, Length: k.Slot}, Lap: lap, Cover: k.Cover}
}

type slottedCheckKeys struct {
	identity
	Section word    `key:"section" is:"required" doc:"The tube or rod, in the steel of the joint."`
	Finish  string  `key:"finish" of:"hot cold" doc:"How a hollow section is made. Omitted: cold."`
	Length  float64 `key:"length" unit:"m" is:"positive" doc:"The length of the member. A splice in compression needs it."`
	slottedDetailKeys
	planeForceKeys
}

func (k *slottedCheckKeys) build(r *reader) runner {
	before, typed := r.mistakes, &forceCases{r: r}
	j, sec := k.splice(r), r.section(k.Section, k.Finish)
	r.needsForce(k.origin, "N")
	forces := k.read(typed, k.origin)
	cases := driverCases(typed, func(c typedCase) frame.Forces { return frame.Forces{N: forces(c).N, Vz: forces(c).V, My: forces(c).M} })
	return r.loneJoint(&k.identity, before, func(set *annex.Set) (driver.Lone, error) {
		l, err := j.LayOut(sec, j.End.Steel, k.Length, set)
		return driver.Alone(l, cases), err
	})
}

type slottedJointKeys struct {
	splicePlacement
	slottedDetailKeys
}

func (k *slottedJointKeys) build(s *structureReader) joint.Detail { return k.buildAt(s, k.atNodes(s)) }

func (k *slottedJointKeys) buildAt(s *structureReader, place joint.SplicePlace) joint.Detail {
	j := k.splice(s.reader)
	j.SplicePlace = place
	return j
}
