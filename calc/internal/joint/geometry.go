package joint

import (
	"cmp"
	"math"
	"slices"
)

// Point is a position or a vector in the plane of a joint.
type Point struct{ X, Y float64 }

// Segment is a straight line between two points.
type Segment struct{ From, To Point }

// Hair is the distance in mm below which two positions are the same.
const Hair = 1e-6

func (p Point) Plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) Minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) Times(k float64) Point { return Point{k * p.X, k * p.Y} }
func (p Point) Dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) Cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }
func (p Point) Length() float64       { return math.Sqrt(p.Dot(p)) }
func (p Point) Unit() Point           { return p.Times(1 / p.Length()) }
func (p Point) Left() Point           { return Point{-p.Y, p.X} }

// Snap drops the round-off of a length or a force that should be zero.
func Snap(x float64) float64 {
	if math.Abs(x) < Hair {
		return 0
	}
	return x
}

// RoundUp gives the next length that a workshop would use.
func RoundUp(length float64) float64 { return 5 * math.Ceil(length/5-Hair) }

// Heading is the unit vector at an angle anticlockwise from x.
func Heading(degrees float64) Point {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return Point{cos, sin}
}

// From gives a point typed in axes whose x is the unit vector axis.
func (p Point) From(axis Point) Point { return axis.Times(p.X).Plus(axis.Left().Times(p.Y)) }

// In is the inverse of from.
func (p Point) In(axis Point) Point { return Point{p.Dot(axis), axis.Cross(p)} }

func (g Segment) Vector() Point   { return g.To.Minus(g.From) }
func (g Segment) Length() float64 { return g.Vector().Length() }
func (g Segment) Middle() Point   { return g.From.Plus(g.To).Times(0.5) }

// Distance is the shortest from the segment to a point.
func (g Segment) Distance(p Point) float64 {
	v := g.Vector()
	if v.Dot(v) == 0 {
		return p.Minus(g.From).Length()
	}
	k := min(1, max(0, p.Minus(g.From).Dot(v)/v.Dot(v)))
	return p.Minus(g.From.Plus(v.Times(k))).Length()
}

// Hit is the distance along a ray to the segment, and infinite for a miss.
func (g Segment) Hit(origin, direction Point) float64 {
	v, to := g.Vector(), g.From.Minus(origin)
	det := direction.Cross(v)
	if math.Abs(det) < Hair*Hair {
		return math.Inf(1)
	}
	far, k := to.Cross(v)/det, to.Cross(direction)/det
	if far < -Hair || k < -Hair*1e-3 || k > 1+Hair*1e-3 {
		return math.Inf(1)
	}
	return far
}

// SideOf gives the side of a polygon that starts at a corner.
func SideOf(polygon []Point, i int) Segment { return Segment{polygon[i], polygon[(i+1)%len(polygon)]} }

// AreaOf is positive for a polygon that runs anticlockwise.
func AreaOf(polygon []Point) (area float64) {
	for i := range polygon {
		side := SideOf(polygon, i)
		area += side.From.Cross(side.To) / 2
	}
	return area
}

// DepthIn is how far a point lies inside a convex anticlockwise polygon; it is negative outside.
func DepthIn(polygon []Point, p Point) float64 {
	depth := math.Inf(1)
	for i := range polygon {
		side := SideOf(polygon, i)
		depth = min(depth, side.Vector().Unit().Cross(p.Minus(side.From)))
	}
	return depth
}

// Apart is the widest strip that separates two convex anticlockwise polygons; it is negative where they overlap.
func Apart(a, b []Point) float64 {
	widest := math.Inf(-1)
	for _, pair := range [2][2][]Point{{a, b}, {b, a}} {
		for i := range pair[0] {
			side, nearest := SideOf(pair[0], i), math.Inf(1)
			along := side.Vector().Unit()
			for _, p := range pair[1] {
				nearest = min(nearest, p.Minus(side.From).Cross(along))
			}
			widest = max(widest, nearest)
		}
	}
	return widest
}

// Box is the rectangle between two corners, anticlockwise from the lower left.
func Box(left, bottom, right, top float64) []Point {
	return []Point{{left, bottom}, {right, bottom}, {right, top}, {left, top}}
}

// Extent gives the corners of the least box round the points.
func Extent(points []Point) (low, high Point) {
	low, high = points[0], points[0]
	for _, p := range points {
		low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	return low, high
}

func CentroidOf(points []Point) (centre Point) {
	for _, p := range points {
		centre = centre.Plus(p)
	}
	return centre.Times(1 / float64(len(points)))
}

func Moved(points []Point, move func(Point) Point) []Point {
	result := make([]Point, len(points))
	for i, p := range points {
		result[i] = move(p)
	}
	return result
}

// ConvexHull runs anticlockwise, and leaves out points that lie on a side.
func ConvexHull(points []Point) []Point {
	sorted := sortedPoints(points, func(p, q Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	var hull []Point
	for range 2 {
		start := len(hull)
		for _, p := range sorted {
			for n := len(hull); n >= start+2 && hull[n-1].Minus(hull[n-2]).Cross(p.Minus(hull[n-1])) <= Hair; n-- {
				hull = hull[:n-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(sorted)
	}
	return hull
}

// XY is the point at x and y.
func XY(x, y float64) Point { return Point{x, y} }

func sortedPoints(points []Point, order func(a, b Point) int) []Point {
	sorted := slices.Clone(points)
	slices.SortFunc(sorted, order)
	return sorted
}
