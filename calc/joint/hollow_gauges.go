package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// hollowGauges is the geometry by which a node reads its members' forces, which is the same in every combination.
type hollowGauges struct {
	arms      []armGauge
	eccentric []eccentricFace
	cranked   bool
}

type armGauge struct {
	about   [2]model.Vec // the axes of a chord's My and Mz, or of a brace's moments in and out of its plane
	moments resolver     // from the member's own My and Mz to those
	across  resolver     // to the chord's y and z: from a brace's N, or from the rise of a chord's Mz and My

	side      int     // of the node, on which a length of chord lies
	near, far float64 // the places on it between which its shear is taken
}

// resolver holds the parts of two vectors along each of two axes.
type resolver struct{ aFirst, bFirst, aSecond, bSecond float64 }

func resolve(a, b, first, second model.Vec) resolver {
	return resolver{a.Dot(first), b.Dot(first), a.Dot(second), b.Dot(second)}
}

// of gives the parts of a sum of multiples of the two vectors.
func (r resolver) of(a, b float64) (first, second float64) {
	return a*r.aFirst + b*r.bFirst, a*r.aSecond + b*r.bSecond
}

type eccentricFace struct {
	*hollowFace
	arms []armShare
}

type armShare struct {
	stiffness float64 // I / L in the plane of the face
	always    bool    // it takes a share whatever its force
	my, mz    float64 // at its end, from a unit moment in that plane
}

func (n *hollowNode) findGauges() *hollowGauges {
	g := &hollowGauges{cranked: n.layout.given.Crank > straightChord || n.layout.mitre != nil}
	for i := range n.arms {
		a := &n.arms[i]
		var gauge armGauge
		if i < n.chords {
			gauge = n.chordGauge(a, g.cranked)
		} else {
			normal := n.normalOf(a)
			gauge = armGauge{about: [2]model.Vec{normal, a.Away.Cross(normal)}, across: resolve(a.Away, model.Vec{}, n.axes.Y, n.axes.Z)}
		}
		gauge.moments = resolve(a.Axes.Y.Scale(-a.sense()), a.Axes.Z.Scale(a.sense()), gauge.about[0], gauge.about[1])
		g.arms = append(g.arms, gauge)
	}
	for k := range n.layout.faces {
		if f := &n.layout.faces[k]; f.eccentric() {
			g.eccentric = append(g.eccentric, eccentricFace{f, n.sharesOf(f)})
		}
	}
	return g
}

// chordGauge takes the shear in a length of chord where it leaves the joint. A load that stands over the braces passes
// through the chord as one at the node does, and gives way to shear over the next depth.
func (n *hollowNode) chordGauge(a *Arm, cranked bool) (g armGauge) {
	if g.about = [2]model.Vec{n.axes.Y, n.axes.Z}; cranked {
		y := n.axes.Y.Sub(a.Away.Scale(n.axes.Y.Dot(a.Away))).Unit()
		g.about = [2]model.Vec{y, a.Away.Cross(y)}
	}
	if a.Away.Dot(n.axes.X) > 0 {
		g.side = 1
	}
	depth := max(a.Section.H, a.Section.B)
	g.near = min(max(n.layout.reach(), depth/2), a.Length/4)
	g.far = min(g.near+depth, a.Length/2)
	if a.End == 1 {
		g.near, g.far = a.Length-g.near, a.Length-g.far
	}
	slope := a.sense() / (g.far - g.near)
	g.across = resolve(a.Axes.Y.Scale(slope), a.Axes.Z.Scale(slope), n.axes.Y, n.axes.Z)
	return g
}

// reach is how far along the chord the braces land from the node.
func (l *hollowLayout) reach() (farthest float64) {
	for i := range l.tubes {
		farthest = max(farthest, math.Abs(l.tubes[i].at)+l.tubes[i].footprint()/2)
	}
	return farthest
}

func (n *hollowNode) sharesOf(f *hollowFace) []armShare {
	shares, normal := make([]armShare, len(n.arms)), n.normalOf(&n.arms[n.chords+f.tubes[0].index])
	for i := range n.arms {
		a := &n.arms[i]
		y, z := a.Axes.Y.Dot(normal), a.Axes.Z.Dot(normal)
		// A brace in another plane takes no share, since part of that would be torsion, which is not passed on.
		inPlane := i < n.chords || math.Abs(a.Away.Dot(normal)) < math.Sin(samePlane*hollowRadian)
		my, mz := driver.EndMoments(a.Axes, a.End, normal)
		shares[i] = armShare{(a.Section.Iy*y*y + a.Section.Iz*z*z) / a.Length, !f.centred() && inPlane, my, mz}
	}
	return shares
}
