package input

import (
	"cmp"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/internal/attached"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/internal/gusset"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/internal/shoe"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

var (
	_ = checkTypes.add("angle-joint", "One angle or a pair, a channel, a tee, a flat or the end of a tube, bolted to a plate.", &angleCheckKeys{})
	_ = jointTypes.add("angle-joint", "The ends of angles, each bolted to a plate of its own.", &angleJointKeys{})
	_ = checkTypes.add("gusset", "A plate on a chord, or the stem of a tee, with members bolted, welded or pinned to it.", &gussetCheckKeys{})
	_ = jointTypes.add("gusset", "A plate on the chord, or the stem of a tee, with the other members bolted, welded or pinned to it.", &gussetJointKeys{})
)

type angleDetailKeys struct {
	jointSteel
	boltedLapKeys
	Plate plateKeys `key:"plate" is:"required" doc:"The plate, which is centred on the bolts and held at the node."`
}

func (k *angleDetailKeys) joint(r *reader, o origin) *joint.AngleJoint {
	if k.End != nil && k.End.Type == "pin" {
		r.errorf(k.End.node.place, "this joint is bolted, and a pin needs a gusset; give type: gusset, or another end")
	} else if k.Bolts == nil || k.Grid == nil {
		r.errorf(o.node.place, "this joint lacks its bolts; give bolts and grid")
	}
	return &joint.AngleJoint{Lap: k.lap(r, k.Steel, k.Plate.T), Plate: k.Plate.plate(r, k.Steel)}
}

type angleCheckKeys struct {
	identity
	Section word   `key:"section" is:"required" doc:"The member, in the steel of the joint."`
	Finish  string `key:"finish" of:"hot cold" doc:"How a hollow section is made. Omitted: cold."`
	angleDetailKeys
	planeForceKeys
}

func (k *angleCheckKeys) build(r *reader) runner {
	before, typed := r.mistakes, &forceCases{r: r}
	j := k.joint(r, k.origin)
	member := joint.LappedMember{Section: r.section(k.Section, k.Finish), Steel: r.steel(r.gradeOf(word{}, k.Steel, k.Section.place))}
	r.needsForce(k.origin, "N")
	forces := k.read(typed, k.origin)
	cases := casesOf(typed, func(c typedCase) []joint.LapForces { return []joint.LapForces{{PlaneForces: forces(c)}} })
	check := func(id string, set *annex.Set, cases []joint.Case[[]joint.LapForces]) (*sheet.Calculation, error) {
		return j.Check(id, member, set, cases)
	}
	return typedJoint(r, &k.identity, before, cases, check, core.PlateAttachment)
}

type angleJointKeys struct {
	placement
	Members []word `key:"members" doc:"The members or groups whose ends have it. Omitted: every angle and pair of angles."`
	angleDetailKeys
}

func (k *angleJointKeys) build(s *structureReader) joint.Detail {
	j := k.joint(s.reader, k.origin)
	j.Members = s.membersOf(k.Members)
	return j
}

type gussetPlateKeys struct {
	origin
	T       float64      `key:"t" unit:"mm" is:"required positive short" doc:"The thickness."`
	Steel   word         `key:"steel" doc:"The grade. Omitted: that of the joint."`
	Length  float64      `key:"length" unit:"mm" is:"positive" doc:"The length along the chord. Omitted: enough for the members."`
	Height  float64      `key:"height" unit:"mm" is:"positive" doc:"The height from the chord. Omitted: enough for the members."`
	Offset  *float64     `key:"offset" unit:"mm" doc:"The distance along the chord from the node to the middle of the plate. Omitted: it is centred on the members."`
	Outline [][2]float64 `key:"outline" unit:"mm" doc:"In place of those three, the corners of a convex plate: along the chord from the node, and from the welded edge or, on a lapped chord, from the node."`
	K       float64      `key:"K" is:"positive" doc:"The buckling length over the longest distance from a Whitmore section to the chord. Omitted: 1.3, for a plate that can sway, and 2 on a tube or a chord that is lapped."`
}

type gussetDetailKeys struct {
	jointSteel
	Plate *gussetPlateKeys `key:"plate" doc:"The gusset, or just its thickness. Omitted: the members lap on the stem of a tee."`
	Weld  *weldKeys        `key:"weld" doc:"The two fillet welds along an I, hollow or tee chord, or just their throat. Omitted: the chord is lapped on the gusset."`
	Lies  string           `key:"lies" of:"along across" doc:"How the gusset lies on a hollow chord. Across it, the members are square to the chord, and the plate's length is at most the width of the face. Omitted: along."`
}

func (k *gussetDetailKeys) plate(r *reader) (plate joint.GussetPlate) {
	if p := k.Plate; p != nil {
		if p.has("K") && p.K < 0.5 {
			r.errorf(p.at("K"), "no strip buckles over less than half its length; give K as 0.5 or more")
		}
		plate = joint.GussetPlate{
			T: p.T, Steel: r.steel(r.gradeOf(p.Steel, k.Steel, p.node.place)),
			Length: p.Length, Height: p.Height, Offset: p.Offset, Outline: pointsOf(p.Outline), K: p.K, Across: k.Lies == "across",
		}
	}
	if k.Weld != nil {
		plate.Weld = k.Weld.weld()
	}
	return plate
}

type gussetChordKeys struct {
	origin
	Section   word      `key:"section" is:"required" doc:"The section."`
	Finish    string    `key:"finish" of:"hot cold" doc:"How a hollow section is made. Omitted: cold."`
	Steel     word      `key:"steel" doc:"The grade. Omitted: that of the joint."`
	Rotate    float64   `key:"rotate" unit:"deg" doc:"90 lays the chord flat, with the gusset on its web or side. Omitted: 0, with the gusset in line with the web."`
	N         []float64 `key:"N" unit:"kN" is:"required" doc:"The axial forces in the chord, on either side and in any case. The worst is used."`
	M         float64   `key:"M" unit:"kNm" doc:"The greatest moment in a hollow chord, in the plane of the gusset."`
	Load      float64   `key:"load" unit:"kN" is:"non-negative" doc:"A load or a reaction that presses on the far flange of an I chord. Omitted: none."`
	Ends      string    `key:"ends" of:"left right" doc:"Which end of the chord this node is. Omitted: the chord runs through."`
	Fastening *lapKeys  `key:"fastening" doc:"The bolts or welds of a chord that is lapped on the gusset, as those of a member."`
}

type gussetMemberKeys struct {
	Name    string  `key:"name" doc:"Its name on the sheet and in the subjects of its checks. Omitted: its number."`
	Section word    `key:"section" is:"required" doc:"The section: one angle or channel, a pair of them, a tee or a flat; or with an end, a tube or a rod."`
	Finish  string  `key:"finish" of:"hot cold" doc:"How a hollow section is made. Omitted: cold."`
	Steel   word    `key:"steel" doc:"The grade. Omitted: that of the joint."`
	Angle   float64 `key:"angle" unit:"deg" is:"required" doc:"The angle from the chord's direction to the right: 90 is square to it, and more leans to the left."`
	lapKeys
	planeForceKeys
}

type gussetCheckKeys struct {
	identity
	gussetDetailKeys
	Chord   *gussetChordKeys   `key:"chord" doc:"The chord. Omitted: every member ends on the gusset, as at an apex, and the node is held sideways."`
	Members []gussetMemberKeys `key:"members" is:"required" doc:"The members that end on the gusset."`
	Below   bool               `key:"below" doc:"Puts the gusset under the chord."`
	Bearing *footKeys          `key:"bearing" doc:"A sole that the gusset runs down to, and its reaction. It has a sheet of its own. Not for a gusset that is welded along its chord."`
}

func (k *gussetCheckKeys) build(r *reader) runner {
	before, typed := r.mistakes, &forceCases{r: r}
	j, chord := &joint.Gusset{Below: k.Below, Plate: k.plate(r)}, k.Chord
	if chord != nil {
		if chord.Rotate != 0 && chord.Rotate != 90 {
			r.errorf(chord.at("rotate"), "the chord must be square to the gusset; give rotate as 0 or 90")
		}
		j.Chord, j.ChordSteel = r.section(chord.Section, chord.Finish), r.steel(r.gradeOf(chord.Steel, k.Steel, chord.node.place))
		j.OnWeb, j.AtEnd = chord.Rotate == 90, chord.Ends != ""
	}
	var forces []func(typedCase) joint.PlaneForces
	for i := range k.Members {
		m := &k.Members[i]
		r.needsForce(m.origin, "N")
		forces = append(forces, m.read(typed, m.origin))
		j.Members = append(j.Members, joint.LappedMember{
			Name: m.Name, Section: r.section(m.Section, m.Finish), Steel: r.steel(r.gradeOf(m.Steel, k.Steel, m.node.place)),
			Angle: m.Angle, Lap: m.lap(r, k.Steel, j.Plate.T),
		})
	}
	var reactions []driver.Case[shoe.Reaction]
	if k.Bearing != nil {
		reactions = driverCases(typed, k.Bearing.read(typed))
	}
	cases := casesOf(typed, func(c typedCase) (all joint.GussetForces) {
		for _, member := range forces {
			all.Members = append(all.Members, joint.LapForces{PlaneForces: member(c)})
		}
		if chord != nil {
			all.Chord = slices.MaxFunc(append(chord.N, 0), func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
			all.Least, all.Bending, all.Opposed = slices.Min(append(chord.N, 0)), chord.M, chord.Load
		}
		return all
	})
	switch {
	case chord == nil || chord.Fastening != nil || k.Plate == nil:
		return k.whole(r, before, j, cases, reactions)
	case k.Bearing != nil:
		r.errorf(k.Bearing.node.place, "this gusset is welded along its chord, so the bearing is under the chord; check that as type: bearing")
	case k.Weld == nil || j.Chord != nil && core.Lappable(j.Chord):
		r.errorf(chord.node.place, "the gusset is not fixed to its chord; give weld for an I, hollow or tee chord, or the chord's fastening to lap it")
	}
	return typedJoint(r, &k.identity, before, cases, j.Check)
}

// whole builds a gusset that is not welded along its chord.
func (k *gussetCheckKeys) whole(r *reader, before int, typed *joint.Gusset, cases []joint.Case[joint.GussetForces],
	reactions []driver.Case[shoe.Reaction]) runner {
	j := &gusset.Joint{Plate: typed.Plate, AtEnd: typed.AtEnd, Members: typed.Members, Below: k.Below, Typed: true}
	chordForces := []float64{0}
	if k.Weld != nil {
		r.errorf(k.at("weld"), "this gusset is not welded along a chord; remove weld, and give any welds of the chord under its fastening")
	}
	if c := k.Chord; c != nil {
		if c.Rotate != 0 || c.has("M") || c.has("load") || c.Fastening != nil && k.Plate == nil {
			r.errorf(c.node.place, "rotate, M and load are for a gusset that is welded along its chord, and fastening for one with a plate; remove what is not")
		}
		j.Chord = &joint.LappedMember{Section: typed.Chord, Steel: typed.ChordSteel}
		if c.Ends == "right" {
			j.Chord.Angle = 180
		}
		if c.Fastening != nil {
			j.Chord.Lap = c.Fastening.lap(r, k.Steel, typed.Plate.T)
		}
		chordForces = gusset.WorstOf(c.N...)
	}
	if k.Bearing != nil {
		j.Foot = k.Bearing.foot(r, k)
	}
	var all []driver.Case[gusset.Forces]
	for i, c := range cases {
		forces := gusset.Forces{Members: c.Forces.Members}
		if j.Foot != nil {
			forces.Reaction = reactions[i].Forces
		}
		for _, forces.Chord = range chordForces {
			all = append(all, driver.Case[gusset.Forces]{Name: c.Name, Service: c.Service, Forces: forces})
		}
	}
	plate := r.loneJoint(&k.identity, before, func(set *annex.Set) (driver.Lone, error) {
		l, err := j.LayOut(set)
		return driver.Alone(l, all), err
	})
	if plate == nil || j.Foot == nil {
		return plate
	}
	return func(results *calc.Results) (*calc.Outcome, error) {
		outcome, err := plate(results)
		if err != nil {
			return nil, err
		}
		l, err := j.LayOut(results.Project.Annex)
		if err != nil {
			return nil, err
		}
		c, gaps := driver.Alone(l.Footing(), reactions)(k.ID.text + "-bearing")
		outcome.Sheets, outcome.Gaps = append(outcome.Sheets, c), append(outcome.Gaps, gaps...)
		return outcome, nil
	}
}

type assignedLapKeys struct {
	For []word `key:"for" doc:"The members or groups that are fastened so. Omitted: all that no other entry names."`
	lapKeys
}

type gussetJointKeys struct {
	placement
	gussetDetailKeys
	Members []assignedLapKeys `key:"members" is:"required" doc:"How the members are fastened, and a chord that is lapped. A member takes the first entry that names it."`
	Splice  bool              `key:"splice" doc:"Whether a lapped chord is cut at the node, and ends on the gusset from both sides. Omitted: only where it turns or changes."`
	Only    []word            `key:"only" doc:"The only members or groups that it takes, such as the bracing. The others keep their node's own joint, and the chord is checked for both together. Omitted: all."`
}

func (k *gussetJointKeys) build(s *structureReader) joint.Detail {
	j := &gusset.Detail{Splice: k.Splice}
	j.Plate = k.plate(s.reader)
	for i := range k.Members {
		j.Laps = append(j.Laps, joint.AssignedLap{Lap: k.Members[i].lap(s.reader, k.Steel, j.Plate.T), Members: s.membersOf(k.Members[i].For)})
	}
	if !k.has("only") {
		return j
	}
	if k.Plate == nil || k.Weld == nil || k.Splice || len(k.Only) == 0 {
		s.errorf(k.at("only"), "a gusset for only some members is welded to the chord; name them, give plate and weld, and no splice")
	}
	return &attached.Detail{Kind: &attached.Gusset{GussetJoints: j.GussetJoints}, Members: s.membersOf(k.Only)}
}
