package pdf

import "github.com/kingpost-calc/kingpost/report/doc"

// box is a piece of a page. Its origin is at the left end of its baseline.
type box struct {
	x, y        float64 // of the origin, from that of the box that holds it
	w, up, down float64
	text        string
	style       style
	kids        []box
	extra       *extra
}

// extra is what few boxes have.
type extra struct {
	shape   *doc.Shape // a path or a circle, from the origin
	picture *picture   // that fills the box
	link    string     // "#ID", or an address
	sx, sy  float64    // stretch the kids about the origin, unless zero
	angle   float64    // turns the kids about the origin, in degrees anticlockwise
}

func (b *box) height() float64 { return b.up + b.down }

// put places a box inside, and grows to hold it.
func (b *box) put(kid box, x, y float64) {
	kid.x, kid.y = x, y
	b.w, b.up, b.down = max(b.w, x+kid.w), max(b.up, kid.up-y), max(b.down, kid.down+y)
	if kid.text != "" || kid.kids != nil || kid.extra != nil {
		if b.kids == nil { // few boxes hold only one
			b.kids = make([]box, 0, 2)
		}
		b.kids = append(b.kids, kid)
	}
}

// append places a box at the end of the line.
func (b *box) append(kid box) { b.put(kid, b.w, 0) }

// stack places lines one under another, with the baseline of the first at y.
func (b *box) stack(lines []box, x, y float64) {
	for i, line := range lines {
		if i > 0 {
			y += lines[i-1].down + line.up
		}
		b.put(line, x+line.x, y)
	}
}

// draw adds a path, which takes no room.
func (b *box) draw(shape doc.Shape) { b.kids = append(b.kids, box{extra: &extra{shape: &shape}}) }

// line draws through the points x0, y0, x1, y1 and so on.
func (b *box) line(colour doc.Colour, width float64, xy ...float64) {
	b.draw(doc.Shape{Kind: doc.Polyline, Points: points(xy...), Stroke: colour, Width: width})
}

func (b *box) fill(colour doc.Colour, x0, y0, x1, y1 float64) {
	b.draw(doc.Shape{Kind: doc.Polygon, Points: points(x0, y0, x1, y0, x1, y1, x0, y1), Fill: colour})
}

func (b *box) outline(colour doc.Colour, width, x0, y0, x1, y1 float64) {
	b.draw(doc.Shape{Kind: doc.Polygon, Points: points(x0, y0, x1, y0, x1, y1, x0, y1), Stroke: colour, Width: width})
}

func points(xy ...float64) []doc.Point {
	list := make([]doc.Point, len(xy)/2)
	for i := range list {
		list[i] = doc.Point{X: xy[2*i], Y: xy[2*i+1]}
	}
	return list
}

func (b box) stretched(sx, sy float64) box {
	b.x, b.y = 0, 0
	return box{w: b.w * sx, up: b.up * sy, down: b.down * sy, kids: []box{b}, extra: &extra{sx: sx, sy: sy}}
}

// within shrinks a box that has nowhere to break, so that nothing ever leaves the page.
func (b box) within(width, height float64) box {
	if b.w <= width+slack && b.height() <= height+slack {
		return b
	}
	scale := max(1e-4, min(width/b.w, height/b.height()))
	return b.stretched(scale, scale)
}

// slack absorbs round-off when widths are compared.
const slack = 1e-6

func (b box) linked(link string) box {
	if link == "" {
		return b
	}
	b.x, b.y = 0, 0
	return box{w: b.w, up: b.up, down: b.down, kids: []box{b}, extra: &extra{link: link}}
}

// align moves lines within a width: by none of the spare room, half of it or all.
func align(lines []box, width, share float64) []box {
	for i := range lines {
		lines[i].x = share * (width - lines[i].w)
	}
	return lines
}
