package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// Solid is a convex piece of a joint: of a member, a plate or a bolt, or the room that a spanner needs. A shape that
// is not convex is several solids with one name, and solids of one name never collide.
//
// It is a prism that keeps its outline in axes of its own, so that placing it copies no corner.
type Solid struct {
	Name string // "member D1", "the gusset"
	Room bool   // it is room to work in, which other room may share

	outline, sides []Point // its corners, and the distinct directions of its sides
	scale          float64 // of the outline
	near, far      float64 // along its z
	axes           model.Axes
	origin         model.Vec
	low, high      model.Vec // of the box round it
}

// Solider is a fitted joint that knows the space that it takes, in global axes that start at its node.
type Solider interface {
	Solids() []Solid
}

// touch is the depth in mm by which two solids may meet, and only be in contact.
const touch = 0.01

// Unturned is the axes of a joint, as they see themselves.
var Unturned = model.Axes{X: model.Vec{1, 0, 0}, Y: model.Vec{0, 1, 0}, Z: model.Vec{0, 0, 1}}

// Prism is a convex outline in the plane of a joint, between two levels of z. It keeps the outline, which must not change.
func Prism(name string, outline []Point, near, far float64) Solid {
	s := Solid{Name: name, outline: outline, sides: make([]Point, 0, len(outline)), scale: 1, near: near, far: far, axes: Unturned}
next:
	for i := range outline {
		side := SideOf(outline, i).Vector()
		if side.Length() <= Hair {
			continue
		}
		side = side.Unit()
		for _, known := range s.sides {
			if math.Abs(known.Dot(side)) > 1-1e-12 {
				continue next
			}
		}
		s.sides = append(s.sides, side)
	}
	low, high := Extent(outline)
	s.low, s.high = model.Vec{low.X, low.Y, min(near, far)}, model.Vec{high.X, high.Y, max(near, far)}
	return s
}

// twelveSides encloses a disc of unit diameter. All discs share its outline.
var twelveSides = func() Solid {
	outline := make([]Point, 12)
	for i := range outline {
		outline[i] = Heading(15 + 30*float64(i)).Times(0.5 / math.Cos(math.Pi/12))
	}
	return Prism("", outline, 0, 1)
}()

// Disc is a round prism, taken as the polygon of twelve sides that encloses it.
func Disc(name string, centre Point, diameter, near, far float64) Solid {
	s, half := twelveSides, diameter/2
	s.Name, s.scale, s.near, s.far, s.origin = name, diameter, near, far, model.Vec{centre.X, centre.Y, 0}
	s.low, s.high = model.Vec{centre.X - half, centre.Y - half, min(near, far)}, model.Vec{centre.X + half, centre.Y + half, max(near, far)}
	return s
}

// SpannerRoom is the diameter that a ring spanner sweeps round the nut.
func (b *Bolt) SpannerRoom() float64 { return 1.2 * b.Dims.Corners }

// Solids gives the head and the nut of a bolt along z through plies between two levels, and the room to turn them.
// Either end may be the nut, so both have its height, with the washer and the end of the thread.
func (b *Bolt) Solids(name string, at Point, near, far float64) []Solid {
	return b.AddSolids(nil, name, at, near, far)
}

// AddSolids appends those to a list.
func (b *Bolt) AddSolids(all []Solid, name string, at Point, near, far float64) []Solid {
	height := 1.2 * b.Dims.D
	all = append(all,
		Disc(name, at, b.Dims.Corners, near-height, near), Disc(name, at, b.Dims.Corners, far, far+height),
		Disc(name, at, b.SpannerRoom(), near-height, near), Disc(name, at, b.SpannerRoom(), far, far+height))
	all[len(all)-2].Room, all[len(all)-1].Room = true, true
	return all
}

// Place takes solids from the axes of their joint to those that the axes and the origin are given in.
func Place(solids []Solid, axes model.Axes, origin model.Vec) []Solid {
	placed := make([]Solid, len(solids))
	for i := range solids {
		s := &placed[i]
		*s = solids[i]
		s.axes = model.Axes{X: axes.Global(s.axes.X), Y: axes.Global(s.axes.Y), Z: axes.Global(s.axes.Z)}
		s.origin = axes.Global(s.origin).Add(origin)
		for k := range s.low {
			s.low[k], s.high[k] = s.reach(model.Vec{s.axes.X[k], s.axes.Y[k], s.axes.Z[k]}, s.origin[k])
		}
	}
	return placed
}

// Shift moves solids where they are.
func Shift(solids []Solid, by model.Vec) {
	for i := range solids {
		s := &solids[i]
		s.origin, s.low, s.high = s.origin.Add(by), s.low.Add(by), s.high.Add(by)
	}
}

// Span gives the least and the greatest position of the solid along a direction.
func (s *Solid) Span(direction model.Vec) (low, high float64) {
	return s.reach(s.axes.Local(direction), s.origin.Dot(direction))
}

// reach is Span for a direction in the solid's own axes, along which its origin has a position.
func (s *Solid) reach(local model.Vec, origin float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, corner := range s.outline {
		at := corner.X*local[0] + corner.Y*local[1]
		if at < low {
			low = at
		}
		if at > high {
			high = at
		}
	}
	near, far := s.near*local[2], s.far*local[2]
	if near > far {
		near, far = far, near
	}
	return origin + s.scale*low + near, origin + s.scale*high + far
}

// edge gives the direction of one of its sides, or after the last of those its z.
func (s *Solid) edge(i int) model.Vec {
	if i == len(s.sides) {
		return s.axes.Z
	}
	return s.axes.X.Scale(s.sides[i].X).Add(s.axes.Y.Scale(s.sides[i].Y))
}

// normal gives that of one of its sides, or after the last of those its z.
func (s *Solid) normal(i int) model.Vec {
	if i == len(s.sides) {
		return s.axes.Z
	}
	return s.axes.X.Scale(s.sides[i].Y).Sub(s.axes.Y.Scale(s.sides[i].X))
}

// boxedApart tells whether the boxes round two solids are a gap apart.
func (s *Solid) boxedApart(other *Solid, gap float64) bool {
	for k := range s.low {
		if other.low[k]-s.high[k] >= gap-touch || s.low[k]-other.high[k] >= gap-touch {
			return true
		}
	}
	return false
}

// Clears tells whether a slab of some thickness fits between two solids. Zero allows contact.
func (s *Solid) Clears(other *Solid, gap float64) bool {
	if s.boxedApart(other, gap) {
		return true
	}
	parts := func(direction model.Vec) bool {
		low, high := s.Span(direction)
		otherLow, otherHigh := other.Span(direction)
		return otherLow-high >= gap-touch || low-otherHigh >= gap-touch
	}
	for _, one := range [2]*Solid{s, other} {
		for i := range len(one.sides) + 1 {
			if parts(one.normal(i)) {
				return true
			}
		}
	}
	for i := range len(s.sides) + 1 {
		edge := s.edge(i)
		for k := range len(other.sides) + 1 {
			if across := edge.Cross(other.edge(k)); across.Dot(across) > Hair && parts(across.Unit()) {
				return true
			}
		}
	}
	return false
}

// Clash is two solids that overlap.
type Clash struct{ A, B *Solid }

func (c *Clash) Error() string {
	switch {
	case c.A.Room:
		return c.B.Name + " leaves no room for a spanner on " + c.A.Name
	case c.B.Room:
		return c.A.Name + " leaves no room for a spanner on " + c.B.Name
	}
	return c.A.Name + " and " + c.B.Name + " collide"
}

// Collide finds a solid of one list that overlaps one of another, or gives nil. The lists may be the same.
func Collide(these, those []Solid) *Clash {
	for i := range these {
		for k := range those {
			a, b := &these[i], &those[k]
			if (!a.Room || !b.Room) && !a.boxedApart(b, 0) && a.Name != b.Name && !a.Clears(b, 0) {
				return &Clash{a, b}
			}
		}
	}
	return nil
}

// AllClear tells whether every solid of one list is a gap away from every one of another.
func AllClear(these, those []Solid, gap float64) bool {
	for i := range these {
		for k := range those {
			if !these[i].Clears(&those[k], gap) {
				return false
			}
		}
	}
	return true
}

// Exit is the distance from the origin at which a ray leaves the solid. It is zero or less if the ray never is in it.
func (s *Solid) Exit(direction model.Vec) float64 {
	exit := math.Inf(1)
	for i := range len(s.sides) + 1 {
		normal := s.normal(i)
		low, high := s.Span(normal)
		if slope := normal.Dot(direction); math.Abs(slope) > Hair {
			exit = min(exit, max(low/slope, high/slope))
		}
	}
	return exit
}
