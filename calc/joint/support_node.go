package joint

import (
	"errors"
	"math"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// supportNode is a truss support at a node of a model. The stub is no member of the model, and carries the reaction.
type supportNode struct {
	atNode[SupportForces]
	layout  *supportLayout
	at      *Node
	node    *hollowNode
	towards model.Vec // level, from the support into the truss
}

var upward = model.Vec{0, 0, 1}

// Fit takes the chord, the brace and their angles from the model. Their centre lines meet the stub's at the node.
func (d *SupportDetail) Fit(at *Node) (Fitted, error) {
	const shape = "a support joint has a chord with one brace upright under it, and this node has not; use another kind of joint"
	switch at = at.lessAttached(); {
	case !at.Supported().Has(model.Z):
		return nil, errors.New("nothing holds the node in z, so it has no reaction for a support joint to carry; name a support")
	case !at.Joins():
		return nil, errors.New(shape)
	}
	n := &supportNode{at: at, node: new(HollowJoints).find(at)}
	if n.node.unfit != nil {
		return nil, n.node.unfit
	}
	l := n.node.layout
	brace, face := &l.tubes[0], &l.faces[0]
	switch {
	case len(l.tubes) != 1 || !brace.hangs || math.Abs(n.node.normalOf(&n.node.arms[n.node.chords])[2]) > math.Sin(samePlane*hollowRadian):
		return nil, errors.New(shape)
	case l.mitre != nil:
		return nil, errors.New("the chord is cranked, and a support joint needs a straight one; move the crank off the support")
	case brace.Flat || face.skew > samePlane || face.sideways && face.b0 != face.h0:
		return nil, errors.New("a support joint has its tubes upright, and one here is turned; remove its rotation")
	}
	along := n.node.axes.X.Scale(math.Copysign(1, brace.cos))
	n.towards = model.Vec{along[0], along[1], 0}.Unit()
	support := &Support{
		Chord: l.Chord, Brace: brace.HollowMember, BraceAngle: brace.theta, StubAngle: math.Acos(along[2]) / hollowRadian,
		SupportDetail: *d, Gap: d.StubGap, overhangs: n.node.chords == 2,
	}
	var err error
	if n.layout, err = support.layOut(at.Annex); err != nil {
		return nil, err
	}
	n.AtNode = driver.AtNode[SupportForces]{
		Joint: &supportRules{supportLayout: n.layout}, Read: n.read, Members: at.members(), Through: n.node.Through, Bearing: true,
	}
	n.bill = n.layout.bill()
	return n, nil
}

// welded gives the forces of chord and brace, with the chord beyond the support first.
func (n *supportNode) welded(s driver.State, apart model.Vec) HollowForces {
	at := n.node.forces(s, apart)
	if n.node.layout.tubes[0].cos < 0 {
		at.N[0], at.N[1] = at.N[1], at.N[0]
	}
	if across := n.node.normalOf(&n.node.arms[n.node.chords]); math.Abs(across.Dot(n.node.axes.Z)) > math.Abs(across.Dot(n.node.axes.Y)) {
		at.My, at.Mz = at.Mz, at.My
	}
	return at
}

func (n *supportNode) read(s driver.State) []SupportForces {
	at := n.welded(s, n.moment(s.Response))
	force, moment := n.at.Reaction(s.Response)
	across, trace := n.towards.Cross(upward).Dot(force), 0.01*force.Norm()+1
	return []SupportForces{{
		N: -force[2], V: force.Dot(n.towards), Chord: at.N, Brace: at.Braces[0], My: at.My, Mz: at.Mz,
		stray: math.Abs(across) > trace || moment.Norm() > trace*n.layout.Height,
	}}
}

// Eccentric is true where the support can take a horizontal force, which acts below the chord, or has a gap of its own.
func (n *supportNode) Eccentric() bool {
	return n.at.Supported()&(model.HeldX|model.HeldY) != 0 || n.layout.joint.faces[0].eccentric()
}

// moment is that of the horizontal force and of the eccentricity, as it acts on the chord.
func (n *supportNode) moment(r *frame.Response) (moment model.Vec) {
	force, _ := n.at.Reaction(r)
	if horizontal := force.Dot(n.towards); math.Abs(horizontal) > 1e-6*force.Norm() {
		moment = upward.Scale(-n.layout.Height).Cross(n.towards.Scale(horizontal))
	}
	if face := &n.layout.joint.faces[0]; face.eccentric() {
		braces := []BraceForces{{N: -force[2]}, {N: n.node.arms[n.node.chords].Forces(r).N}}
		moment = moment.Add(upward.Cross(n.towards).Scale(face.eccentricMoment(&HollowForces{Braces: braces})))
	}
	return moment
}

// Moments puts that moment into the chord. Each side takes all of it, since one may be a cantilever.
func (n *supportNode) Moments(r *frame.Response, add func(arm *Arm, my, mz float64)) {
	if moment := n.moment(r); moment != (model.Vec{}) {
		for i := range n.node.chords {
			n.node.arms[i].bend(moment, add)
		}
	}
}
