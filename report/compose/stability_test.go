package compose

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc/stability"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// crowded has three peaks side by side under a fourth that has no mark.
var crowded = stability.Chart{
	Lines: []stability.Line{
		{Name: "Hooked", X: []float64{0, 9, 20, 21, 20.5, 21}, Y: []float64{0, 1700, 1980, 1970, 1880, 1790}},
		{Name: "Average strength", X: []float64{0, 9, 22, 28}, Y: []float64{0, 1700, 2010, 1850}},
		{Name: "Stronger corners", X: []float64{0, 9, 21.5, 33}, Y: []float64{0, 1700, 1990, 1820}},
		{Name: "As a beam", X: []float64{0, 6, 16, 39}, Y: []float64{0, 1700, 2140, 1830}},
	},
	Marks: []stability.Mark{
		{Label: "Hooked: peak 1980", X: 20, Y: 1980},
		{Label: "Average strength: peak 2010", X: 22, Y: 2010},
		{Label: "Stronger corners: peak 1990", X: 21.5, Y: 1990},
	},
}

func TestEachPeakIsNamedClearOfTheCurvesAndTheOtherNames(t *testing.T) {
	var names []string
	var boxes [][2]doc.Point
	shapes := layout.Scene(figures[reflect.TypeOf(crowded)](crowded)[0]).Shapes
	for _, s := range shapes {
		if text := s.Text.String(); strings.Contains(text, "peak") {
			at, width := s.Points[0], 0.55*s.Size*float64(len(text))
			if s.Align == doc.Right {
				at.X -= width
			}
			names = append(names, text)
			boxes = append(boxes, [2]doc.Point{{X: at.X, Y: at.Y - s.Size/2}, {X: at.X + width, Y: at.Y + s.Size/2}})
		}
	}
	require.Len(t, names, 4)
	assert.Contains(t, names, "As a beam: peak 2140")
	for i, box := range boxes {
		for k, other := range boxes[:i] {
			apart := box[1].X < other[0].X || other[1].X < box[0].X || box[1].Y < other[0].Y || other[1].Y < box[0].Y
			assert.True(t, apart, "%s over %s", names[i], names[k])
		}
		for _, s := range shapes {
			assert.False(t, s.Kind == doc.Polyline && s.Stroke != layout.Faint && runsThrough(s.Points, box), "a line through %s", names[i])
		}
	}
}

func runsThrough(line []doc.Point, box [2]doc.Point) bool {
	for i := 1; i < len(line); i++ {
		for share := 0.0; share <= 1; share += 0.005 {
			x, y := line[i-1].X+share*(line[i].X-line[i-1].X), line[i-1].Y+share*(line[i].Y-line[i-1].Y)
			if box[0].X < x && x < box[1].X && box[0].Y < y && y < box[1].Y {
				return true
			}
		}
	}
	return false
}

func TestOnlyACurveThatTurnsBackIsCalledASnapBack(t *testing.T) {
	assert.Contains(t, hooks(crowded).String(), "the peak of Hooked is a snap-back")
	assert.Empty(t, hooks(stability.Chart{Lines: crowded.Lines[1:]}))
}
