package pdf

import (
	"math"
	"slices"
	"strconv"

	"github.com/kingpost-calc/kingpost/report/doc"
)

// painter writes the boxes of one page as its content stream (ISO 32000-1, 8 and 9). gofpdf could, but it holds every page until
// the last is done, and on one core.
type painter struct {
	out    []byte
	height float64
	used   *glyphs
	links  []link
	state
	transformed int

	inText bool
	line   [2]int64 // where the last text started, in hundredths of a point
}

// state is what is known of the graphics state.
type state struct {
	font         style
	fill, stroke doc.Colour
	width        float64
}

type link struct {
	to                  string
	x, y, width, height float64
}

// fixed writes an operand, given as a count of its last decimal.
func (p *painter) fixed(count int64, decimals int) {
	if count < 0 {
		p.out, count = append(p.out, '-'), -count
	}
	one := int64(math.Pow10(decimals))
	p.out = strconv.AppendInt(p.out, count/one, 10)
	if count %= one; count != 0 {
		p.out = append(p.out, '.')
	}
	for count != 0 {
		one /= 10
		p.out, count = append(p.out, byte('0'+count/one)), count%one
	}
	p.out = append(p.out, ' ')
}

// operate writes an operator after its operands.
func (p *painter) operate(operator string, decimals int, operands ...float64) {
	for _, v := range operands {
		p.fixed(rounded(v*math.Pow10(decimals)), decimals)
	}
	p.out = append(append(p.out, operator...), '\n')
}

func rounded(v float64) int64 {
	if !(math.Abs(v) < 1e15) {
		return 0
	}
	return int64(math.Round(v))
}

// onPage turns mm from the top left corner into points from the bottom left.
func (p *painter) onPage(x, y float64) (float64, float64) { return x / pt, (p.height - y) / pt }

func (p *painter) endText() {
	if p.inText {
		p.operate("ET", 0)
		p.inText = false
	}
}

func (p *painter) page(b *box) {
	p.operate("j", 0, 1) // round joins
	p.box(b, 0, 0)
	p.endText()
}

func (p *painter) box(b *box, x, y float64) {
	x, y = x+b.x, y+b.y
	if b.text != "" {
		p.text(b, x, y)
	}
	if e := b.extra; e != nil {
		switch {
		case e.shape != nil:
			p.shape(e.shape, x, y)
		case e.picture != nil:
			left, bottom := p.onPage(x, y+b.down)
			p.endText()
			p.operate("q", 0)
			p.operate("cm /"+e.picture.name+" Do Q", 3, b.w/pt, 0, 0, b.height()/pt, left, bottom)
		case e.link == "":
			defer p.transform(e, x, y)()
		case p.transformed == 0: // a link's rectangle would not follow
			p.links = append(p.links, link{e.link, x, y - b.up, b.w, b.height()})
		}
	}
	for i := range b.kids {
		p.box(&b.kids[i], x, y)
	}
}

// transform turns or stretches what follows about a point.
func (p *painter) transform(e *extra, x, y float64) (restore func()) {
	saved := p.state
	a, b, c, d := e.sx, 0.0, 0.0, e.sy
	if e.angle != 0 {
		sin, cos := math.Sincos(e.angle * math.Pi / 180)
		a, b, c, d = cos, sin, -sin, cos
	}
	x, y = p.onPage(x, y)
	p.endText()
	p.operate("q", 0)
	p.operate("cm", 5, a, b, c, d, x-a*x-c*y, y-b*x-d*y)
	p.transformed++
	return func() {
		p.endText()
		p.operate("Q", 0)
		p.transformed--
		p.state = saved
	}
}

func (p *painter) text(b *box, x, y float64) {
	if !p.inText {
		p.operate("BT", 0)
		p.inText, p.line = true, [2]int64{}
	}
	if font := b.style.in(0); font != p.font {
		p.out = append(append(p.out, font.face.resource()...), ' ')
		p.operate("Tf", 2, max(0.01, font.size/pt))
		p.font = font
	}
	if b.style.colour == 0 {
		p.operate("3 Tr", 0)
		defer p.operate("0 Tr", 0)
	} else {
		p.colour(&p.fill, b.style.colour, "rg")
	}
	x, y = p.onPage(x, y)
	at := [2]int64{rounded(100 * x), rounded(100 * y)}
	p.fixed(at[0]-p.line[0], 2)
	p.fixed(at[1]-p.line[1], 2)
	p.out, p.line = append(p.out, "Td ("...), at
	for _, r := range b.text { // each is its own code, in two bytes
		p.used.add(b.style.face, r)
		for _, c := range [2]byte{byte(r >> 8), byte(r)} {
			switch c {
			case '\r':
				p.out = append(p.out, `\r`...)
			case '\\', '(', ')':
				p.out = append(p.out, '\\', c)
			default:
				p.out = append(p.out, c)
			}
		}
	}
	p.operate(") Tj", 0)
}

func (p *painter) colour(current *doc.Colour, c doc.Colour, operator string) {
	if c != *current {
		r, g, b := c.RGB()
		p.operate(operator, 3, float64(r)/255, float64(g)/255, float64(b)/255)
		*current = c
	}
}

func (p *painter) shape(s *doc.Shape, x, y float64) {
	operator := "S"
	switch filled := s.Fill != 0 && s.Kind != doc.Polyline; {
	case filled && s.Stroke != 0:
		operator = "B*"
	case filled:
		operator = "f*"
	case s.Stroke == 0:
		return
	}
	if p.endText(); operator != "S" {
		p.colour(&p.fill, s.Fill, "rg")
	}
	if s.Stroke != 0 {
		p.colour(&p.stroke, s.Stroke, "RG")
		if width := max(s.Width, 0.05); width != p.width {
			p.operate("w", 2, width/pt)
			p.width = width
		}
		if len(s.Dashes) > 0 && slices.Min(s.Dashes) > 0 {
			p.out = append(p.out, '[')
			for _, dash := range s.Dashes {
				p.fixed(max(1, rounded(100*dash/pt)), 2)
			}
			p.operate("] 0 d", 0)
			defer p.operate("[] 0 d", 0)
		}
	}
	if s.Kind == doc.Circle {
		p.circle(x+s.Points[0].X, y+s.Points[0].Y, max(0, s.Radius)/pt)
	} else {
		p.path(s.Points, x, y, s.Kind == doc.Polygon)
		for _, hole := range s.Holes {
			p.path(hole, x, y, true)
		}
	}
	p.operate(operator, 0)
}

// circle is four curves. Its radius is in points.
func (p *painter) circle(x, y, radius float64) {
	const reach = 4 * (math.Sqrt2 - 1) / 3 // of a control point along the tangent
	x, y = p.onPage(x, y)
	p.operate("m", 2, x+radius, y)
	u, v := radius, 0.0
	for range 4 {
		p.operate("c", 2, x+u-reach*v, y+v+reach*u, x-v+reach*u, y+u+reach*v, x-v, y+u)
		u, v = -v, u
	}
	p.operate("h", 0)
}

func (p *painter) path(points []doc.Point, x, y float64, closed bool) {
	operator := "m"
	for _, at := range points {
		across, up := p.onPage(x+at.X, y+at.Y)
		p.operate(operator, 2, across, up)
		operator = "l"
	}
	if closed && len(points) > 0 {
		p.operate("h", 0)
	}
}
