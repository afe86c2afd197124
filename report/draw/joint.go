package draw

import (
	"math"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// Distances on paper.
const (
	dimensionTier = 5.5
	loadArrow     = 9
	boltArrow     = 8 // of the greatest force
	viewGap       = 7
)

var (
	checkedSection = Pen{Passing, 0.3, []float64{2.2, 0.8}}
	jointPens      = [...]Pen{joint.EdgeLine: {Ink, 0.18, nil}, joint.HiddenLine: hiddenPen, joint.AxisLine: centrePen, joint.SectionLine: checkedSection, joint.FailureLine: failurePen}
	jointFills     = [...]doc.Colour{joint.MemberPart: steelFill, joint.PlatePart: plateFill, joint.CutPart: Faint}
)

// Joint draws the views of a joint at the greatest scale that leaves room for their dimensions and labels.
func Joint(d joint.Drawing) *doc.Scene {
	const width, height = doc.SceneWidth - 3, 165
	var least, greatest point
	for _, v := range d.Views {
		for _, part := range v.Parts {
			for _, p := range part.Outline {
				least, greatest = point{min(least.X, p.X), min(least.Y, p.Y)}, point{max(greatest.X, p.X), max(greatest.Y, p.Y)}
			}
		}
	}
	scale := min(0.4, newCanvas(greatest.Sub(least), point{width, height}).Scale)
	c := jointViews(d, scale)
	for range 14 {
		if low, high := c.extent(); high.X-low.X <= width && high.Y-low.Y <= height {
			break
		}
		scale *= 0.92
		c = jointViews(d, scale)
	}
	if swatches := jointKey(d); len(swatches) > 0 {
		c.Key(swatches...)
	}
	for _, note := range d.Notes {
		for _, line := range linesOf(note) {
			c.Below(2.5).Label(point{}, point{1.5, 0}, doc.Left, doc.Rich(line))
		}
	}
	return c.Scene()
}

// linesOf breaks a long note between its words, or the whole drawing would be shrunk to hold it.
func linesOf(note formula.Text) (lines []formula.Text) {
	const longest = 92 // characters
	line := ""
	for word := range strings.FieldsSeq(string(note)) {
		inMaths, isUnit := strings.Count(line, "$")%2 == 1, strings.TrimRight(word, ".,;") == "mm"
		if !inMaths && !isUnit && line != "" && len(line)+len(word) > longest {
			lines, line = append(lines, formula.Text(line)), ""
		}
		line = strings.TrimSpace(line + " " + word)
	}
	return append(lines, formula.Text(line))
}

// jointViews draws each view on its own, then moves it clear of the others.
func jointViews(d joint.Drawing, scale float64) *canvas {
	all := &canvas{Scale: scale, shapes: new(make([]doc.Shape, 0, 64))}
	var row, right float64 // on paper: the y of the origins in this row, and its right end
	for i, v := range d.Views {
		c := &canvas{Scale: scale, shapes: new((*all.shapes)[len(*all.shapes):])} // in the room after those drawn
		jointView(c, v)
		low, high := c.extent()
		var x float64
		switch _, drawn := all.extent(); {
		case i > 0 && v.Under:
			row = drawn.Y + viewGap/2 - low.Y
		case i > 0:
			x = right + viewGap - low.X
		}
		right = x + high.X
		for _, shape := range *c.shapes {
			for _, path := range append([][]doc.Point{shape.Points}, shape.Holes...) {
				for j := range path {
					path[j].X += x
					path[j].Y += row
				}
			}
			*all.shapes = append(*all.shapes, shape)
		}
	}
	return all
}

func jointPoints(points []joint.Point) []point {
	out := make([]point, len(points))
	for i, p := range points {
		out[i] = point(p)
	}
	return out
}

func jointView(c *canvas, v joint.View) {
	for _, part := range v.Parts {
		var voids [][]point
		for _, void := range part.Voids {
			voids = append(voids, jointPoints(void))
		}
		c.Polygon(outlinePen, jointFills[part.Kind], jointPoints(part.Outline), voids...)
	}
	for _, weld := range v.Welds {
		c.Line(Pen{Ink, min(1.5, max(0.7, weld.Leg*c.Scale)), nil}, jointPoints(weld.Path)...)
	}
	for _, hole := range v.Holes {
		at, r := point(hole.At), hole.Diameter/2
		c.Circle(Pen{Ink, 0.2, nil}, White, at, r)
		for _, arm := range []point{{1.4 * r, 0}, {0, 1.4 * r}} {
			c.Line(thinPen, at.Sub(arm), at.Add(arm))
		}
		if hole.Label != "" {
			label := c.Label(at.Add(point{-0.7 * r, 0.7 * r}), point{-0.8, 0.9}, doc.Centre, doc.Plain(hole.Label))
			label.Size, label.Fill = 0.75*textSize, Grey
		}
	}
	for _, line := range v.Lines {
		c.Line(jointPens[line.Kind], jointPoints(line.Path)...)
	}
	for _, d := range v.Dimensions {
		offset := float64(d.Tier)*dimensionTier + math.Copysign(d.Clear*c.Scale, float64(d.Tier))
		if points := jointPoints(d.Points); d.Text == "" {
			c.Chain(offset, points...)
		} else {
			c.Dimension(points[0], points[len(points)-1], offset, doc.Rich(d.Text))
		}
	}
	for _, a := range v.Angles {
		c.Angle(point(a.At), max(5, a.Radius*c.Scale), a.From, a.To)
	}
	jointVectors(c, v.Vectors)
	for _, l := range v.Leaders {
		text := doc.Rich(l.Text)
		c.Leader(point(l.At), c.clearPlace(point(l.At), point(l.Toward), 5, text), text)
	}
	if v.Title != "" {
		low, high := c.extent()
		title := doc.Rich(v.Title)
		for i := range title {
			title[i].Bold = true
		}
		c.Below(2.5).Label(point{(high.X - low.X) / 2, 0}, point{}, doc.Centre, title)
	}
}

func jointVectors(c *canvas, vectors []joint.Vector) {
	var greatest float64
	for _, v := range vectors {
		if v.Text == "" {
			greatest = max(greatest, point(v.Force).Length())
		}
	}
	for _, v := range vectors {
		at, force := point(v.At), point(v.Force)
		if v.Text == "" {
			if force.Length() > 0.05*greatest {
				c.Arrow(Force, at, c.Beside(at, force.Times(boltArrow/greatest)))
			}
			continue
		}
		out := force.Unit()
		if v.Pushes {
			out = out.Times(-1)
		}
		near, far := c.Beside(at, out.Times(1.5)), c.Beside(at, out.Times(1.5+loadArrow))
		if v.Pushes {
			c.Arrow(Pen{Ink, 0.5, nil}, far, near)
		} else {
			c.Arrow(Pen{Ink, 0.5, nil}, near, far)
		}
		text := doc.Rich(v.Text)
		c.Label(far, c.clearLabel(far, out, text), doc.Centre, text).Halo = true
	}
}

func jointKey(d joint.Drawing) (swatches []Swatch) {
	var bolts bool
	var kinds [len(jointPens)]bool
	for _, v := range d.Views {
		for _, line := range v.Lines {
			kinds[line.Kind] = true
		}
		for _, vector := range v.Vectors {
			bolts = bolts || vector.Text == "" && point(vector.Force).Length() > 0
		}
	}
	if bolts {
		swatches = append(swatches, Swatch{Force, doc.Plain("Bolt force")})
	}
	if kinds[joint.SectionLine] {
		swatches = append(swatches, Swatch{checkedSection, doc.Plain("Section checked")})
	}
	if kinds[joint.FailureLine] {
		swatches = append(swatches, Swatch{failurePen, doc.Plain("Failure path")})
	}
	return swatches
}
