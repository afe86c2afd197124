package draw

import (
	"math"

	"github.com/kingpost-calc/kingpost/report/doc"
)

// textBox is the room that a level text takes on paper.
type textBox struct{ least, greatest doc.Point }

func (c *canvas) boxAbout(at, offset point, width float64) textBox {
	p := c.paper([]point{c.Beside(at, offset)})[0]
	return textBox{doc.Point{X: p.X - width/2, Y: p.Y - 0.8*textSize}, doc.Point{X: p.X + width/2, Y: p.Y + 0.8*textSize}}
}

// crosses clips a line to the box, and tells whether any of it is left.
func (b textBox) crosses(p, q doc.Point) bool {
	from, to := 0.0, 1.0
	for _, axis := range [2][4]float64{{p.X, q.X - p.X, b.least.X, b.greatest.X}, {p.Y, q.Y - p.Y, b.least.Y, b.greatest.Y}} {
		start, run, low, high := axis[0], axis[1], axis[2], axis[3]
		if run == 0 {
			if start < low || start > high {
				return false
			}
			continue
		}
		enter, leave := (low-start)/run, (high-start)/run
		from, to = max(from, min(enter, leave)), min(to, max(enter, leave))
	}
	return from <= to
}

// covers tells whether a shape runs through the box or lies behind it.
func (b textBox) covers(shape *doc.Shape) bool {
	points, by := shape.Points, shape.Radius
	if shape.Kind == doc.Label {
		width := 0.9 * widthOfText(shape.Text, shape.Size)
		start := -width * [...]float64{doc.Centre: 0.5, doc.Left: 0, doc.Right: 1}[shape.Align]
		p, from, to := points[0], atAngle(start, shape.Angle), atAngle(start+width, shape.Angle)
		points, by = []doc.Point{{X: p.X + from.X, Y: p.Y - from.Y}, {X: p.X + to.X, Y: p.Y - to.Y}}, 0.5*shape.Size
	}
	b = textBox{doc.Point{X: b.least.X - by, Y: b.least.Y - by}, doc.Point{X: b.greatest.X + by, Y: b.greatest.Y + by}}
	inside := false
	for i, p := range points {
		q := points[(i+1)%len(points)]
		if shape.Kind == doc.Polyline && i == len(points)-1 {
			break
		}
		if b.crosses(p, q) {
			return true
		}
		if (p.Y > b.least.Y) != (q.Y > b.least.Y) && b.least.X < p.X+(b.least.Y-p.Y)/(q.Y-p.Y)*(q.X-p.X) {
			inside = !inside
		}
	}
	return inside && shape.Kind == doc.Polygon
}

func (c *canvas) isClear(b textBox) bool {
	for i := range *c.shapes {
		if b.covers(&(*c.shapes)[i]) {
			return false
		}
	}
	return true
}

// cheapest tries offsets on paper from near to far and to either side of a direction, and gives the one at which a
// text is clear of all that is drawn, and widens the drawing least. centre gives the middle of the text at an offset.
func (c *canvas) cheapest(at, toward point, nearest, width float64, centre func(offset point) point) point {
	low, high := c.extent()
	angle := math.Atan2(toward.Y, toward.X) * 180 / math.Pi
	best, least := atAngle(nearest, angle), math.Inf(1)
	for _, turn := range []float64{0, 20, -20, 45, -45, 70, -70, 90, -90, 135, -135, 180} {
		for reach := nearest; reach < 70 && reach+math.Abs(turn)/6 < least; reach += 1.5 {
			offset := atAngle(reach, angle+turn)
			b := c.boxAbout(at, centre(offset), width)
			cost := reach + math.Abs(turn)/6 + 0.8*(max(0, low.X-b.least.X)+max(0, b.greatest.X-high.X))
			if cost < least && c.isClear(b) {
				best, least = offset, cost
			}
		}
	}
	return best
}

// clearPlace gives the offset of the knee of a leader.
func (c *canvas) clearPlace(at, toward point, nearest float64, text doc.Text) point {
	width := 0.9*widthOfText(text, textSize) + 2
	return c.cheapest(at, toward, nearest, width, func(knee point) point {
		if knee.X < 0 {
			return knee.Sub(point{width / 2, 0})
		}
		return knee.Add(point{width / 2, 0})
	})
}

// clearLabel gives the offset of the middle of a text that belongs beside a point.
func (c *canvas) clearLabel(at, toward point, text doc.Text) point {
	width := widthOfText(text, textSize)
	return c.cheapest(at, toward, max(3, math.Abs(toward.X)*width/2+0.8), width, func(offset point) point { return offset })
}
