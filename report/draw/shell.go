package draw

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/kingpost-calc/kingpost/calc/shell"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
)

const bands = 10

// bandColour runs from blue to amber, and keeps red for what lies beyond the limit.
func bandColour(band int) doc.Colour {
	if band >= bands {
		return Failing
	}
	return Blend(float64(band)/(bands-1), 0xFF3F6FB5, 0xFF6FB1D6, 0xFFB5DFD3, 0xFFF4F0B0, 0xFFF3B455)
}

// scale draws the legend of bands up to a top value, under the drawing, and gives its canvas.
func (c *canvas) scale(title string, top float64, decimals int) *canvas {
	key := c.Below(4)
	key.Label(point{}, point{}, doc.Left, doc.Plain(title)).Fill = Grey
	for band := range bands + 1 {
		x := bandWidth * float64(band)
		if band < bands {
			key.Rectangle(Pen{}, bandColour(band), point{x, -2.5}, point{x + bandWidth, -5})
		}
		key.Label(point{x, -7}, point{}, doc.Centre, doc.Plain(unit.Fixed(top*float64(band)/bands, decimals).String()))
	}
	return key
}

const bandWidth = 9

// extentOf gives the size of the least box round some points, and its lower left corner.
func extentOf(points []point) (size, low point) {
	low, high := points[0], points[0]
	for _, p := range points {
		low, high = point{min(low.X, p.X), min(low.Y, p.Y)}, point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	return high.Sub(low), low
}

// Contour draws bands of stress up to the yield limit, and in red what exceeds it.
func Contour(d *shell.Contour) *doc.Scene {
	points := make([]point, len(d.Points))
	for i, p := range d.Points {
		points[i] = point(p)
	}
	size, low := extentOf(points)
	c := newCanvas(size, point{140, 80})
	c.dimensionPlate(d, low, size)
	for band := range bands + 1 {
		if rings := above(d, d.Limit*float64(band)/bands); len(rings) > 0 {
			c.Polygon(Pen{}, bandColour(band), rings[0], rings[1:]...)
		}
	}
	for _, ring := range above(d, 0) {
		c.Polygon(thinPen, 0, ring)
	}
	weld, guide, circle := Pen{Ink, 0.5, nil}, Pen{Ink, 0.18, hiddenPen.Dashes}, Pen{Ink, 0.25, nil}
	for _, w := range d.Welds {
		c.Line(weld, point(w[0]), point(w[1]))
	}
	strongest := 0.0
	for _, b := range d.Bolts {
		strongest = max(strongest, point(b.Force).Length())
	}
	for _, b := range d.Bolts {
		c.Circle(thinPen, 0, point(b.At), b.Hole/2)
		if force := point(b.Force); force.Length() > 0.01*strongest {
			c.Arrow(circle, point(b.At), c.Beside(point(b.At), force.Times(7/strongest)))
		}
	}
	for _, g := range d.Guides {
		from, to, name := point(g.From), point(g.To), doc.Plain(g.Name)
		c.Line(guide, from, to)
		c.Label(to, to.Sub(from).Unit().Times(1.5+widthOfText(name, textSize)/2), doc.Centre, name).Halo = true
	}
	c.Circle(Pen{White, 0.7, nil}, 0, point(d.Worst), d.Radius)
	c.Circle(circle, 0, point(d.Worst), d.Radius)

	key, end := c.scale("Von Mises stress in MPa; dimensions in mm. Heavy lines are welds, and the ring marks the greatest averaged stress.", d.Limit, 0), float64(bands*bandWidth)
	key.Rectangle(Pen{}, Failing, point{end, -2.5}, point{end + bandWidth, -5})
	key.Line(weld, point{end, -1.9}, point{end, -5.6})
	key.Label(point{end + bandWidth, -3.75}, point{1.5, 0}, doc.Left, doc.Plain("above the yield limit, "+unit.MPa.Format(d.Limit)))
	return c.Scene()
}

// dimensionPlate gives the size of a plate, and the places of its guides and of the welds that reach its far edge.
func (c *canvas) dimensionPlate(d *shell.Contour, low, size point) {
	var along, across []float64 // from the lower left corner
	for _, g := range d.Guides {
		if run := point(g.To).Sub(point(g.From)).Unit(); math.Abs(run.X) < 1e-6 {
			along = append(along, g.From.X-low.X)
		} else if math.Abs(run.Y) < 1e-6 {
			across = append(across, g.From.Y-low.Y)
		}
	}
	for _, weld := range d.Welds {
		for _, end := range weld {
			if math.Abs(end.Y-low.Y-size.Y) < 1 {
				along = append(along, end.X-low.X)
			}
		}
	}
	side := func(places []float64, length float64, way point, tier float64) {
		const least = 7 // mm on paper, for the figures
		slices.Sort(places)
		points, last := []point{low}, 0.0
		for _, at := range places {
			if min(at-last, length-at)*c.Scale >= least {
				points, last = append(points, low.Add(way.Times(at))), at
			}
		}
		end := low.Add(way.Times(length))
		if len(points) > 1 {
			c.Chain(tier, append(points, end)...)
			tier *= 2
		}
		c.Dimension(low, end, tier, nil)
	}
	side(along, size.X, point{1, 0}, -5)
	side(across, size.Y, point{0, 1}, 5)
}

var partColours = [...]doc.Colour{steelFill, 0xFFA9C7E4, 0xFFF0CF8C, 0xFFA8D5C2}

// Shell draws a model with its parts in colours, or a buckling mode coloured by its displacement.
func Shell(p *shell.Picture) *doc.Scene {
	// Seen from the side of -y, a little from the right and from above.
	turn, rise := atAngle(1, 22), atAngle(1, 30)
	if p.Parts == nil && p.Section == nil && !p.Yielded {
		rise = atAngle(1, 50) // a plate that lies flat
	}
	right, toward := r3.Vec{X: turn.X, Y: turn.Y}, r3.Vec{X: turn.Y * rise.X, Y: -turn.X * rise.X, Z: rise.Y}
	up, light := r3.Cross(toward, right), r3.Unit(r3.Vec{X: 0.3, Y: -0.5, Z: 1})
	if p.Section != nil || p.Yielded {
		toward.X = 0 // along a member, only the place in the section decides what hides what
	}
	faces := slices.Clone(p.Faces)
	slices.SortStableFunc(faces, func(a, b shell.Facet) int {
		return cmp.Compare(r3.Dot(toward, r3.Add(a.Corners[0], a.Corners[2])), r3.Dot(toward, r3.Add(b.Corners[0], b.Corners[2])))
	})
	var points []point
	for _, f := range faces {
		for _, corner := range f.Corners {
			points = append(points, point{r3.Dot(corner, right), r3.Dot(corner, up)})
		}
	}
	size, low := extentOf(points)
	room := point{150, 65}
	if p.Section != nil {
		room.X = 128
	}
	c, used := newCanvas(size, room), map[int]bool{}
	for i, f := range faces {
		colour := partColours[f.Part]
		if p.Parts == nil {
			colour = bandColour(min(int(f.Moved*bands), bands-1))
		}
		normal := r3.Unit(r3.Cross(r3.Sub(f.Corners[2], f.Corners[0]), r3.Sub(f.Corners[3], f.Corners[1])))
		colour = Blend(0.3*(1-math.Abs(r3.Dot(normal, light))), colour, Ink)
		c.Polygon(Pen{Blend(0.25, colour, Ink), 0.06, nil}, colour, points[4*i:4*i+4])
		used[f.Part] = true
	}
	if p.Section != nil {
		c.cut(p, point{(low.X+size.X)*c.Scale + 20, (low.Y + size.Y/2) * c.Scale})
	}
	if p.Yielded {
		c.scale("Share of the wall that has yielded", 1, 1)
		return c.Scene()
	}
	if p.Parts == nil {
		c.scale("Displacement, as a share of the greatest", 1, 1)
		return c.Scene()
	}
	var key []Swatch
	for i, name := range p.Parts {
		if used[i] {
			key = append(key, Swatch{Pen{partColours[i], 2, nil}, doc.Plain(name)})
		}
	}
	c.Key(key...)
	return c.Scene()
}

// cut draws the section of a mode about a centre on paper.
func (c *canvas) cut(p *shell.Picture, centre point) {
	var points []point
	for _, strip := range p.Section {
		points = append(points, point(strip[0][0]), point(strip[0][1]), point(strip[1][0]), point(strip[1][1]))
	}
	size, low := extentOf(points)
	view := c.Shifted(centre)
	view.Scale = 28 / max(size.X, size.Y)
	middle := low.Add(size.Times(0.5))
	for state, pen := range []Pen{{Faint, 0.3, nil}, {Tension, 0.4, nil}} {
		for _, strip := range p.Section {
			view.Line(pen, point(strip[state][0]).Sub(middle), point(strip[state][1]).Sub(middle))
		}
	}
	view.Label(point{0, -size.Y / 2}, point{0, -3}, doc.Centre, doc.Plain("Section at the peak")).Fill = Grey
}
