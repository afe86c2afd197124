package pdf

import (
	"math"

	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// figureHeight is the most that a drawing or an image may take of a page.
const figureHeight = 195

func (f *flow) figure(fig doc.Figure) {
	var views []box
	var names []string
	for _, view := range fig.Views {
		if view.ScreenOnly {
			continue
		}
		if scene := layout.Scene(view); scene != nil && scene.Width > 0 && scene.Height > 0 && layout.Finite(scene.Width+scene.Height) {
			views, names = append(views, f.scene(scene)), append(names, view.Name)
		}
	}
	if len(views) == 0 {
		return
	}
	if 0.85*widest(views) > f.width() {
		defer f.fullWidth()()
	}
	first := len(f.strips)
	for i, view := range views {
		if f.space = max(f.space, f.gap(2.5, 1)); names[i] != "" {
			f.lines(f.plain(names[i], smallType.as(bold), f.width()), f.left, 0)
			f.last().keep = true
		}
		f.centre(view)
	}
	f.strips[first].ids = append(f.strips[first].ids, fig.ID)
	f.caption(fig.Caption)
}

// inset hangs a small drawing in the margin of a table.
func (f *flow) inset(fig *doc.Figure, t *doc.Table) bool {
	if !fig.Inset || len(fig.Views) != 1 || fig.Views[0].Scene == nil || len(t.Rows) == 0 {
		return false
	}
	drawing, first := f.scene(fig.Views[0].Scene).within(f.margin-2.5, 40), len(f.strips)
	f.grid(t, f.columns(t))
	top := &f.strips[first]
	drawing.x, drawing.y = 0, -top.up
	top.kids, top.ids = append(top.kids, drawing), append(top.ids, fig.ID)
	covered := -top.before
	for i := first; i < len(f.strips); i++ {
		if covered += f.strips[i].before + f.strips[i].height(); covered < drawing.down {
			f.strips[i].keep = true
		}
	}
	if covered < drawing.down {
		f.space = 0
		f.add(box{down: drawing.down - covered}, 0)
	}
	return true
}

func (f *flow) centre(b box) {
	f.lines(align([]box{b.within(f.width(), figureHeight)}, f.width(), 0.5), f.left, 0.5)
}

func (f *flow) caption(text doc.Text) {
	if len(text) > 0 {
		f.last().keep = true
		f.lines(align(f.wrap(text, smallType.in(layout.Muted), f.width()), f.width(), 0.5), f.left, 0.8)
	}
	f.space = f.gap(3, 2)
}

func (f *flow) image(image doc.Image) {
	p := f.picture(image)
	if p == nil {
		f.paragraph(doc.Paragraph{Text: doc.Plain("[image: " + image.Alt + "]")})
		return
	}
	f.space = max(f.space, 2.5)
	const pixel = 25.4 / 96
	f.centre(p.box(min(f.width(), pixel*float64(p.width)), 150))
	f.caption(doc.Plain(image.Alt))
}

// scene hangs a drawing below its origin.
func (s *setter) scene(scene *doc.Scene) box {
	b := box{w: scene.Width, down: scene.Height, kids: make([]box, 0, len(scene.Shapes))}
	for i := range scene.Shapes {
		switch shape := &scene.Shapes[i]; {
		case len(shape.Points) == 0 || !drawable(shape):
		case shape.Kind == doc.Label:
			b.kids = append(b.kids, s.label(shape))
		default:
			b.kids = append(b.kids, box{extra: &extra{shape: shape}})
		}
	}
	return b
}

// drawable refuses numbers that PDF cannot hold.
func drawable(shape *doc.Shape) bool {
	sum := math.Abs(shape.Radius) + math.Abs(shape.Width) + math.Abs(shape.Size) + math.Abs(shape.Angle)
	for _, path := range append([][]doc.Point{shape.Points}, shape.Holes...) {
		for _, p := range path {
			if !(math.Abs(p.X)+math.Abs(p.Y) < 1e4) {
				return false
			}
		}
	}
	return sum < 1e4
}

func (s *setter) label(shape *doc.Shape) box {
	st := style{shape.Size, shape.Fill, sans}
	if st.colour == 0 {
		st.colour = layout.Ink
	}
	var text, b box
	for _, span := range shape.Text {
		if span.Math != nil {
			text.append(s.math(span.Math, mathStyle{style: st.as(serif)}))
		} else {
			text.append(s.run(span.Text, s.spanStyle(span, st)))
		}
	}
	x, y := -text.w/2, 0.36*st.size
	switch shape.Align {
	case doc.Left:
		x = 0
	case doc.Right:
		x = -text.w
	}
	if shape.Halo && text.w > 0 {
		b.fill(layout.White, x-0.1*st.size, y-text.up-0.05*st.size, x+text.w+0.1*st.size, y+0.6*text.down)
	}
	if shape.Angle != 0 {
		b.extra = &extra{angle: shape.Angle}
	} else if s.leadsTo(shape.Link) {
		text = text.linked("#" + shape.Link)
	}
	b.put(text, x, y)
	b.x, b.y = shape.Points[0].X, shape.Points[0].Y
	return b
}
