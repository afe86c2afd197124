package layout

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
)

var palette = []doc.Colour{0xFF2F6299, 0xFFD0802B, 0xFF3D8F6B, 0xFF8E5AA8, 0xFFB8473F, 0xFF4BA3B8, 0xFF8A7A3C, 0xFF6E7884}

// LevelColour is that of a limit drawn across a chart.
const LevelColour doc.Colour = 0xFFB3261E

// Colour is that of a series, or of its point i if points have their own.
func Colour(c *doc.Chart, series, i int) doc.Colour {
	s := &c.Series[series]
	switch {
	case i >= 0 && i < len(s.Colours) && s.Colours[i] != 0:
		return s.Colours[i]
	case s.Colour != 0:
		return s.Colour
	}
	return palette[series%len(palette)]
}

// Barred tells whether a chart has categories in place of an axis of x.
func Barred(c *doc.Chart) bool { return c.Kind == doc.Bars || c.Kind == doc.StackedBars }

// Totals gives the height of each pile of a few stacked bars, at the index of its category. Piles that hang have none.
func Totals(c *doc.Chart) []doc.Mark {
	if c.Kind != doc.StackedBars || len(c.Categories) > 12 {
		return nil
	}
	totals := make([]doc.Mark, len(c.Categories))
	for i := range totals {
		for _, s := range c.Series {
			if i < len(s.Y) && s.Y[i] < 0 {
				return nil
			} else if i < len(s.Y) && Finite(s.Y[i]) {
				totals[i].Y += s.Y[i]
			}
		}
		decimals := min(3, max(0, 2-int(math.Log10(max(1, totals[i].Y)))))
		totals[i].X, totals[i].Label = float64(i), strconv.FormatFloat(totals[i].Y, 'f', decimals, 64)
	}
	return totals
}

// Figured tells whether a chart has so few bars, side by side, that each shows its value.
func Figured(c *doc.Chart) bool {
	return c.Kind == doc.Bars && len(c.Series) > 1 && len(c.Series)*len(c.Categories) <= 30
}

// Figure is the value of a bar as it is shown: whole, unless all the bars are small.
func Figure(c *doc.Chart, v float64) string {
	decimals := 1
	if _, y := Axes(c); max(y.Max, -y.Min) > 10 {
		decimals = 0
	}
	return unit.Fixed(v, decimals).String()
}

// Scene is the drawing of a view. The PDF prints it, and the site shows it wherever ECharts does not draw.
func Scene(v doc.View) *doc.Scene {
	if v.Scene != nil || v.Chart == nil {
		return v.Scene
	}
	p := plot{Chart: v.Chart, right: doc.SceneWidth - 5, top: 3}
	p.x, p.y = Axes(v.Chart)
	for _, tick := range p.y.ticks() {
		p.left = max(p.left, 7+labelWidth(p.y.label(tick)))
	}
	p.legend()
	p.bottom = p.top + 48
	if p.Kind == doc.Scatter {
		p.bottom += 16
	}
	height := p.frame()
	if Barred(p.Chart) {
		p.bars()
	} else {
		p.curves()
	}
	p.annotate()
	return &doc.Scene{Width: doc.SceneWidth, Height: height, Shapes: p.shapes}
}

const labelSize = 2.5

// labelWidth errs on the wide side, since the fonts of the two renderers differ.
func labelWidth(s string) float64 { return 0.58 * labelSize * float64(utf8.RuneCountInString(s)) }

func shorten(s string, most int) string {
	if runes := []rune(s); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return s
}

type plot struct {
	*doc.Chart
	x, y                     Axis
	left, right, top, bottom float64
	labelled                 [][3]float64 // the middle and half width of each point's label
	shapes                   []doc.Shape
}

func point(x, y float64) doc.Point { return doc.Point{X: x, Y: y} }

func (p *plot) across(x float64) float64 { return p.left + p.x.share(x)*(p.right-p.left) }
func (p *plot) down(y float64) float64   { return p.bottom - p.y.share(y)*(p.bottom-p.top) }

func (p *plot) line(colour doc.Colour, width float64, dashed bool, points ...doc.Point) {
	shape := doc.Shape{Kind: doc.Polyline, Points: points, Stroke: colour, Width: width}
	if dashed {
		shape.Dashes = []float64{1.4, 0.9}
	}
	p.shapes = append(p.shapes, shape)
}

func (p *plot) block(colour doc.Colour, x0, y0, x1, y1 float64) {
	corners := []doc.Point{point(x0, y0), point(x1, y0), point(x1, y1), point(x0, y1)}
	p.shapes = append(p.shapes, doc.Shape{Kind: doc.Polygon, Points: corners, Fill: colour})
}

func (p *plot) label(text string, at doc.Point, align doc.Align, colour doc.Colour) *doc.Shape {
	p.shapes = append(p.shapes, doc.Shape{Kind: doc.Label, Points: []doc.Point{at}, Text: doc.Plain(text), Size: labelSize, Align: align, Fill: colour})
	return &p.shapes[len(p.shapes)-1]
}

func (p *plot) legend() {
	if len(p.Series) < 2 {
		return
	}
	x := p.left
	for i, s := range p.Series {
		if s.Name == "" {
			continue
		}
		name := shorten(s.Name, 60)
		width := 10 + labelWidth(name)
		if x > p.left && x+width > p.right {
			x, p.top = p.left, p.top+4
		}
		if p.Kind == doc.Lines {
			p.line(Colour(p.Chart, i, -1), 0.45, s.Dashed, point(x, p.top), point(x+5, p.top))
		} else {
			p.block(Colour(p.Chart, i, -1), x+2.6, p.top-1.2, x+5, p.top+1.2)
		}
		p.label(name, point(x+6, p.top), doc.Left, Ink)
		x += width
	}
	p.top += 5
}

// frame draws the grid and the axes, and gives the height of the whole.
func (p *plot) frame() float64 {
	for _, tick := range p.y.ticks() {
		y := p.down(tick)
		p.line(Faint, 0.15, false, point(p.left, y), point(p.right, y))
		p.label(p.y.label(tick), point(p.left-1.2, y), doc.Right, Muted)
	}
	p.label(shorten(p.Y, 38), point(2, (p.top+p.bottom)/2), doc.Centre, Ink).Angle = 90
	below := 5.0
	if Barred(p.Chart) {
		below = p.categories()
	} else {
		for _, tick := range p.x.ticks() {
			x := p.across(tick)
			p.line(Faint, 0.15, false, point(x, p.top), point(x, p.bottom))
			p.label(p.x.label(tick), point(x, p.bottom+2.8), doc.Centre, Muted)
		}
	}
	if p.X != "" {
		p.label(shorten(p.X, 90), point((p.left+p.right)/2, p.bottom+below+2), doc.Centre, Ink)
		below += 4
	}
	return p.bottom + below + 0.5
}

func (p *plot) slot() float64 { return (p.right - p.left) / float64(max(1, len(p.Categories))) }

// categories names the bars, on two lines or else upright if the names would touch, and gives the height that they take.
func (p *plot) categories() float64 {
	slot, widest := p.slot(), 0.0
	for _, name := range p.Categories {
		widest = max(widest, labelWidth(name))
	}
	if widest <= slot {
		for i, name := range p.Categories {
			p.label(name, point(p.left+(float64(i)+0.5)*slot, p.bottom+2.8), doc.Centre, Muted)
		}
		return 5
	}
	if !slices.ContainsFunc(p.Categories, func(name string) bool { return labelWidth(halves(name, slot)[1]) > slot }) {
		for i, name := range p.Categories {
			for line, half := range halves(name, slot) {
				p.label(half, point(p.left+(float64(i)+0.5)*slot, p.bottom+2.8+3*float64(line)), doc.Centre, Muted)
			}
		}
		return 8
	}
	widest = 0
	for i := 0; i < len(p.Categories); i += int(math.Ceil(1.1 * labelSize / slot)) {
		name := shorten(p.Categories[i], 24)
		widest = max(widest, labelWidth(name))
		p.label(name, point(p.left+(float64(i)+0.5)*slot, p.bottom+1.2), doc.Right, Muted).Angle = 90
	}
	return widest + 2
}

// halves breaks a name at the space nearest its middle that leaves the first line within a width. Failing that, the second has all.
func halves(name string, width float64) (lines [2]string) {
	lines[1] = name
	for i, r := range name {
		first, second := name[:i], strings.TrimPrefix(name[i:], " ")
		if r == ' ' && labelWidth(first) <= width && max(len(first), len(second)) < max(len(lines[0]), len(lines[1])) {
			lines = [2]string{first, second}
		}
	}
	return lines
}

func (p *plot) bars() {
	abreast := float64(len(p.Series))
	if p.Kind == doc.StackedBars {
		abreast = 1
	}
	width := min(12, 0.72*p.slot()/abreast)
	for i := range p.Categories {
		x := p.left + (float64(i)+0.5)*p.slot() - width*abreast/2
		var pile extent
		for k, s := range p.Series {
			if i < len(s.Y) && Finite(s.Y[i]) {
				from, to := pile.stack(s.Y[i])
				p.block(Colour(p.Chart, k, i), x, p.down(from), x+width, p.down(to))
				if Figured(p.Chart) {
					p.label(Figure(p.Chart, to), point(x+width/2, p.down(to)-math.Copysign(1.7, to)), doc.Centre, Ink).Size = 0.8 * labelSize
				}
			}
			if p.Kind == doc.Bars {
				x, pile = x+width, extent{}
			}
		}
	}
}

// runs gives the stretches of a series between its gaps.
func (p *plot) runs(s doc.Series) [][]doc.Point {
	var runs [][]doc.Point
	var run []doc.Point
	for i := range min(len(s.X), len(s.Y)) + 1 {
		if i < len(s.X) && i < len(s.Y) && Finite(s.X[i]) && Finite(s.Y[i]) {
			run = append(run, point(p.across(s.X[i]), p.down(s.Y[i])))
		} else if run != nil {
			runs, run = append(runs, run), nil
		}
	}
	return runs
}

func (p *plot) curves() {
	if p.Kind == doc.Scatter {
		p.dots()
		return
	}
	for k, s := range p.Series {
		if !s.Filled {
			continue
		}
		for _, run := range p.runs(s) {
			area := append(run, point(run[len(run)-1].X, p.down(0)), point(run[0].X, p.down(0)))
			p.shapes = append(p.shapes, doc.Shape{Kind: doc.Polygon, Points: area, Fill: Mix(Colour(p.Chart, k, -1), White, 0.82)})
		}
	}
	for k, s := range p.Series {
		for _, run := range p.runs(s) {
			p.line(Colour(p.Chart, k, -1), 0.4, s.Dashed, run...)
		}
	}
}

// dots names the points from the top down, so that of two that are close the upper has its name above.
func (p *plot) dots() {
	type dot struct {
		doc.Mark
		colour doc.Colour
	}
	var all []dot
	for k, s := range p.Series {
		for i := range min(len(s.X), len(s.Y)) {
			one := dot{doc.Mark{X: s.X[i], Y: s.Y[i]}, Colour(p.Chart, k, i)}
			if i < len(s.Labels) {
				one.Label = s.Labels[i]
			}
			all = append(all, one)
		}
	}
	slices.SortStableFunc(all, func(a, b dot) int { return cmp.Compare(b.Y, a.Y) })
	for _, one := range all {
		p.dot(one.X, one.Y, one.Label, one.colour)
	}
}

func (p *plot) dot(x, y float64, label string, colour doc.Colour) {
	if !Finite(x) || !Finite(y) {
		return
	}
	at := point(p.across(x), p.down(y))
	p.shapes = append(p.shapes, doc.Shape{Kind: doc.Circle, Points: []doc.Point{at}, Radius: dotRadius, Fill: colour, Stroke: White, Width: 0.15})
	if label = shorten(label, 48); label != "" {
		p.label(label, p.roomFor(at, labelWidth(label)/2), doc.Centre, Ink).Halo = true
	}
}

// roomFor gives the middle of a point's label: over it, or else at the first place round it that no other label has.
func (p *plot) roomFor(at doc.Point, half float64) (middle doc.Point) {
	for _, by := range [...]doc.Point{{Y: -2.7}, {Y: 2.9}, {X: half + 1.6}, {X: -half - 1.6}, {Y: -5.6}, {Y: 5.8}, {Y: 8.7}, {Y: 11.6}, {Y: -2.7}} {
		middle = point(min(max(at.X+by.X, p.left+half), p.right-half), max(at.Y+by.Y, 1.5))
		if !slices.ContainsFunc(p.labelled, func(o [3]float64) bool {
			return math.Abs(o[0]-middle.X) < o[2]+half && math.Abs(o[1]-middle.Y) < 1.1*labelSize
		}) {
			break
		}
	}
	p.labelled = append(p.labelled, [3]float64{middle.X, middle.Y, half})
	return middle
}

func (p *plot) annotate() {
	base := p.down(min(max(0, p.y.Min), p.y.Max))
	p.line(Muted, 0.2, false, point(p.left, base), point(p.right, base))
	for _, level := range p.Levels {
		if Finite(level.Y) {
			y := p.down(level.Y)
			p.line(LevelColour, 0.25, true, point(p.left, y), point(p.right, y))
			label := shorten(level.Label, 80)
			half := labelWidth(label) / 2
			at := p.roomFor(point(p.right-half-0.5, y+0.8), half)
			p.label(label, point(at.X+half, at.Y), doc.Right, LevelColour).Halo = true
		}
	}
	for _, total := range Totals(p.Chart) {
		p.label(total.Label, point(p.left+(total.X+0.5)*p.slot(), p.down(total.Y)-1.8), doc.Centre, Ink)
	}
	p.marks()
}
