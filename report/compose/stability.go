package compose

import (
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/stability"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/draw"
)

var _ = figure(func(d stability.Deflected) []doc.View {
	t := draw.NewTruss(d.Model)
	t.Displaced(draw.Force, func(i int, fraction float64) model.Vec { return d.Deflection(i, fraction*d.Model.Length(i)) })
	t.Supports()
	return []doc.View{{Scene: t.Scene()}}
})

var _ = figure(func(c stability.Chart) []doc.View {
	chart := &doc.Chart{Kind: doc.Lines, X: c.X, Y: c.Y}
	for _, line := range c.Lines {
		chart.Series = append(chart.Series, doc.Series{Name: line.Name, X: line.X, Y: line.Y})
	}
	for _, mark := range c.Marks {
		chart.Marks = append(chart.Marks, doc.Mark(mark))
	}
	for _, line := range c.Lines {
		if peak, ok := unmarkedPeak(line, c.Marks); ok {
			chart.Marks = append(chart.Marks, peak)
		}
	}
	for _, level := range c.Levels {
		chart.Levels = append(chart.Levels, doc.Level{Label: level.Label, Y: level.Y})
	}
	return []doc.View{{Chart: chart}}
})

// summit is the index of the highest point of a line, or -1 if it has none before its end.
func summit(line stability.Line) int {
	if len(line.Y) == 0 {
		return -1
	}
	return slices.Index(line.Y[:len(line.Y)-1], slices.Max(line.Y))
}

// unmarkedPeak names the peak of a line that is drawn for comparison, beside others that have their marks.
func unmarkedPeak(line stability.Line, marks []stability.Mark) (doc.Mark, bool) {
	at := summit(line)
	onLine := func(m stability.Mark) bool { return slices.Contains(line.X, m.X) && slices.Contains(line.Y, m.Y) }
	if at <= 0 || len(marks) == 0 || slices.ContainsFunc(marks, onLine) {
		return doc.Mark{}, false
	}
	return doc.Mark{Label: line.Name + ": peak " + unit.None.Format(line.Y[at]), X: line.X[at], Y: line.Y[at]}, true
}

// hooks explains the curves that turn back after their peak, which a reader would take for a fault of the plot.
func hooks(c stability.Chart) doc.Text {
	var names []string
	for _, line := range c.Lines {
		for i := summit(line) + 1; i > 0 && i < len(line.Y); i++ {
			if line.Y[i] < line.Y[i-1] && line.X[i-1]-line.X[i] > 0.01*math.Abs(line.X[i-1]) {
				names = append(names, line.Name)
				break
			}
		}
	}
	if names == nil {
		return nil
	}
	return doc.Plain(". The hook after the peak of " + strings.Join(names, ", ") +
		" is a snap-back: there the displacement falls with the load, and the analysis follows it")
}
