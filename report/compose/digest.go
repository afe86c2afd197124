package compose

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/parallel"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// seal gives each section the digest that a checker's tick and the revision bars go by.
func seal(d *doc.Document) {
	var sections [][]doc.Block
	for _, chapter := range d.Chapters {
		end := len(chapter.Blocks)
		for i := end - 1; i >= 0; i-- {
			if h, ok := chapter.Blocks[i].(doc.Heading); ok && h.Level == 1 {
				sections, end = append(sections, chapter.Blocks[i:end]), i
			}
		}
	}
	parallel.For(len(sections), func(i int) {
		if at := slices.IndexFunc(sections[i], isWorking); at >= 0 {
			sealLater(sections[i], at)
			return
		}
		heading := sections[i][0].(doc.Heading)
		heading.Digest = digestOf(sections[i])
		sections[i][0] = heading
	})
}

// digestLength tells these digests from those of packages that summed up less of a section, which have 16 digits.
const digestLength = 20

// digestOf sums up all that the blocks of a section show, to the digits shown, and nothing else: not where their links
// lead, nor whether their member governs.
func digestOf(runs ...[]doc.Block) string {
	s := gatherers.Get().(*shown)
	defer gatherers.Put(s)
	*s = (*s)[:0]
	for _, blocks := range runs {
		s.blocks(blocks)
	}
	sum := sha256.Sum256(*s)
	return hex.EncodeToString(sum[:digestLength/2])
}

// shown gathers what a section shows.
type shown []byte

var gatherers = sync.Pool{New: func() any { return new(shown) }}

func (s *shown) text(texts ...string) {
	for _, text := range texts {
		*s = append(append(*s, text...), 0)
	}
}

func (s *shown) prose(texts ...doc.Text) {
	for _, text := range texts {
		for i := range text {
			if *s = append(*s, text[i].Text...); text[i].Math != nil {
				s.math(text[i].Math)
			}
		}
		*s = append(*s, 0)
	}
}

func (s *shown) whole(numbers ...int) {
	for _, n := range numbers {
		*s = binary.AppendVarint(*s, int64(n))
	}
}

// rounded takes numbers to the nearest step, so that what cannot be seen does not count.
func (s *shown) rounded(step float64, numbers ...float64) {
	for _, v := range numbers {
		if steps := math.Round(v / step); math.Abs(steps) < 1e15 {
			*s = binary.AppendVarint(*s, int64(steps))
		} else {
			s.text("none")
		}
	}
}

func (s *shown) status(status *sheet.Status) {
	if status != nil {
		s.text(status.String())
	}
}

func (s *shown) blocks(blocks []doc.Block) {
	for _, block := range blocks {
		switch b := block.(type) {
		case doc.Heading:
			s.prose(b.Text)
			s.text(b.Tag)
			s.status(b.Status)
		case doc.Paragraph:
			s.prose(b.Text)
			s.text(b.Ref.Standard, b.Ref.Place)
		case doc.List:
			for _, item := range b.Items {
				s.blocks(item)
			}
		case doc.Verdict:
			s.text(b.Word)
			s.prose(b.Text)
		case doc.Step:
			s.step(&b)
		case doc.Condition:
			s.math(b.Test)
			s.prose(b.Conclusion)
			s.text(b.Ref.Standard, b.Ref.Place)
		case doc.Check:
			s.prose(b.Title, b.Reason)
			if s.text(b.Status.String(), b.Utilisation, b.Ref.Standard, b.Ref.Place); b.Step != nil {
				s.step(b.Step)
			}
		case doc.Table:
			s.table(&b)
		case doc.Figure:
			s.figure(&b)
		case doc.Diagrams:
			if data, ok := b.Data.(*diagramData); ok {
				data.show(s)
			}
		case doc.Image:
			s.text(b.Alt, string(b.Content))
		case doc.Download:
			s.text(b.Label, b.File.Name)
		}
	}
}

func (s *shown) step(step *doc.Step) {
	s.prose(step.Meaning, step.Source)
	s.math(step.Symbol, step.Symbols, step.Numbers, step.Result)
	s.text(string(step.Origin), step.Ref.Standard, step.Ref.Place)
}

func (s *shown) table(t *doc.Table) {
	s.prose(t.Caption)
	for _, column := range t.Columns {
		s.prose(column.Head)
		s.text(column.Unit)
	}
	for _, row := range t.Rows {
		for i := range row {
			s.prose(row[i].Text)
			s.status(row[i].Status)
		}
	}
}

func (s *shown) figure(f *doc.Figure) {
	s.prose(f.Caption)
	for _, view := range f.Views {
		if s.text(view.Name); view.Scene != nil {
			s.scene(view.Scene)
		} else if view.Chart != nil {
			s.chart(view.Chart)
		}
	}
}

func (s *shown) scene(scene *doc.Scene) {
	const finest = 0.01 // mm on paper
	for i := range scene.Shapes {
		shape := &scene.Shapes[i]
		s.whole(int(shape.Kind), int(shape.Stroke), int(shape.Fill), len(shape.Dashes))
		s.rounded(finest, shape.Radius, shape.Width, shape.Size, shape.Angle)
		s.prose(shape.Text)
		s.text(shape.Title)
		for _, path := range append([][]doc.Point{shape.Points}, shape.Holes...) {
			for _, p := range path {
				s.rounded(finest, p.X, p.Y)
			}
		}
	}
}

func (s *shown) chart(c *doc.Chart) {
	x, y := layout.Axes(c)
	across, up := x.Step/1e4, y.Step/1e4
	s.text(c.X, c.Y)
	s.text(c.Categories...)
	s.text(fmt.Sprint(c.Kind, x, y))
	for _, series := range c.Series {
		s.text(series.Name, fmt.Sprint(series.Colour, series.Colours))
		s.text(series.Labels...)
		s.rounded(across, series.X...)
		s.rounded(up, series.Y...)
	}
	for _, level := range c.Levels {
		s.text(level.Label)
		s.rounded(up, level.Y)
	}
	for _, mark := range c.Marks {
		s.text(mark.Label)
		s.rounded(across, mark.X)
		s.rounded(up, mark.Y)
	}
}

func (s *shown) math(items ...doc.Math) {
	for _, item := range items {
		switch m := item.(type) {
		case doc.Row:
			s.math(m...)
		case doc.Letter:
			s.text(string(m))
		case doc.Word:
			s.text(string(m))
		case doc.Operator:
			s.text(string(m))
		case doc.Fraction:
			s.enclosed('/', m.Over)
			s.enclosed('/', m.Under)
		case doc.Root:
			s.enclosed('r', m.Of)
		case doc.Script:
			s.math(m.Base)
			s.enclosed('_', m.Sub)
			s.enclosed('^', m.Sup)
		case doc.Overbar:
			s.enclosed('-', m.Of)
		case doc.Fence:
			s.text(m.Open)
			s.math(m.Of)
			s.text(m.Close)
		case doc.Use:
			s.math(m.Of)
		}
	}
}

// enclosed marks where a part of a formula starts and ends.
func (s *shown) enclosed(kind byte, m doc.Math) {
	*s = append(*s, 1, kind)
	s.math(m)
	*s = append(*s, 2)
}
