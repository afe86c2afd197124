package draw

import (
	"math"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// Arrow draws a line with a head at its tip.
func (c *canvas) Arrow(pen Pen, tail, tip point) {
	head := min(1.2+2*pen.Width, 0.8*tip.Sub(tail).Length()*c.Scale)
	back := tail.Sub(tip).Unit().Times(head)
	side := back.Left().Times(0.3)
	c.Line(pen, tail, c.Beside(tip, back.Times(0.8)))
	c.Polygon(Pen{}, pen.Colour, []point{tip, c.Beside(tip, back.Add(side)), c.Beside(tip, back.Sub(side))})
}

// inMillimetres writes a length as a drawing gives it: to a tenth of a mm, without a needless decimal.
func inMillimetres(length float64) doc.Text {
	return doc.Plain(strings.TrimSuffix(unit.Fixed(length, 1).String(), ".0"))
}

// Dimension draws a dimension line at an offset on paper to the left of the way from a to b; a negative offset is to
// the right. A nil text gives the distance in mm.
func (c *canvas) Dimension(a, b point, offset float64, text doc.Text) {
	outward := math.Copysign(1, (a.X+b.X)*(b.X-a.X)) // from the middle of a joint
	c.dimension(a, b, offset, text, outward, -outward)
}

// dimension may write figures that have no room between the ends beyond one of them: the second (1) or the first (-1).
func (c *canvas) dimension(a, b point, offset float64, text doc.Text, beyond ...float64) {
	along := b.Sub(a).Unit()
	out := along.Left().Times(math.Copysign(1, offset))
	reach := math.Abs(offset)
	if text == nil {
		text = inMillimetres(b.Sub(a).Length())
	}
	ends := [2]point{c.Beside(a, out.Times(reach)), c.Beside(b, out.Times(reach))}
	room, width := b.Sub(a).Length()*c.Scale, widthOfText(text, textSize)
	aside := point{}
	for _, side := range beyond {
		by := along.Times(side * (room/2 + width/2 + 1))
		if width+0.6 > room && math.Abs(along.Y) < 1e-6 &&
			c.isClear(c.boxAbout(ends[0].Add(ends[1]).Times(0.5), by.Add(point{0, 0.7 * textSize}), width)) {
			aside = by
			break
		}
	}
	tick := along.Add(along.Left()).Times(0.55)
	for i, from := range [2]point{a, b} {
		c.Line(thinPen, c.Beside(from, out.Times(min(1, reach))), c.Beside(ends[i], out))
		c.Line(Pen{Ink, 0.25, nil}, c.Beside(ends[i], tick), c.Beside(ends[i], tick.Times(-1)))
	}
	c.Line(thinPen, c.Beside(ends[0], along.Times(-1)), c.Beside(ends[1], along))
	label := c.LabelAlong(c.Beside(ends[0], aside), c.Beside(ends[1], aside), 0.7*textSize, text)
	if aside == (point{}) { // it takes smaller figures rather than run into its neighbours
		label.Size = max(0.7*textSize, min(textSize, textSize*room/width))
	}
}

// Chain dimensions each gap in a row of points.
func (c *canvas) Chain(offset float64, points ...point) {
	for i := 1; i < len(points); i++ {
		var beyond []float64
		if i == len(points)-1 {
			beyond = append(beyond, 1)
		}
		if i == 1 {
			beyond = append(beyond, -1)
		}
		if len(points) == 2 && points[1] != points[0] {
			c.Dimension(points[0], points[1], offset, nil)
		} else if points[i].Sub(points[i-1]).Length() > 1e-6 {
			c.dimension(points[i-1], points[i], offset, nil, beyond...)
		}
	}
}

// Leader points at a position from a text at an offset on paper.
func (c *canvas) Leader(at, offset point, text doc.Text) {
	knee, way, align := c.Beside(at, offset), point{1.5, 0}, doc.Left
	if offset.X < 0 {
		way, align = point{-1.5, 0}, doc.Right
	}
	c.Arrow(thinPen, knee, at)
	c.Line(thinPen, knee, c.Beside(knee, way))
	c.Label(knee, way.Times(1.4), align, text)
}

// arcPoints gives the points of an arc between two angles in degrees.
func arcPoints(centre point, radius, from, to float64) []point {
	points := make([]point, 2+int(math.Abs(to-from)/6))
	for i := range points {
		points[i] = centre.Add(atAngle(radius, from+(to-from)*float64(i)/float64(len(points)-1)))
	}
	return points
}

// Angle dimensions the angle between two directions in degrees, on an arc whose radius is on paper.
func (c *canvas) Angle(centre point, radius, from, to float64) {
	c.Line(thinPen, arcPoints(centre, radius/c.Scale, from, to)...)
	text := doc.Plain(inMillimetres(math.Abs(to-from)).String() + "°")
	c.Label(centre, atAngle(radius+0.5*widthOfText(text, textSize)+0.8, (from+to)/2), doc.Centre, text).Halo = true
}

// Below gives a canvas in mm on paper whose origin lies a gap under the left end of what is drawn so far.
func (c *canvas) Below(gap float64) *canvas {
	least, greatest := c.extent()
	return &canvas{1, point{least.X, -greatest.Y - gap}, c.shapes}
}

// Swatch is an entry of a key.
type Swatch struct {
	Pen  Pen
	Text doc.Text
}

// Key explains the lines of a drawing, under it.
func (c *canvas) Key(swatches ...Swatch) {
	key, at := c.Below(4), point{}
	for _, s := range swatches {
		width := 12 + 0.9*widthOfText(s.Text, textSize)
		if at.X > 0 && at.X+width > doc.SceneWidth-6 {
			at = point{0, at.Y - 4}
		}
		key.Line(s.Pen, at, at.Add(point{6, 0}))
		key.Label(at, point{7.5, 0}, doc.Left, s.Text).Fill = Grey
		at.X += width
	}
}
