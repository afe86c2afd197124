package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/report/doc"
)

// Marks gives the marks of a chart from right to left. Labels that are placed in this order, each to the right of its
// leader, form steps in which no leader crosses a label.
func Marks(c *doc.Chart) []doc.Mark {
	marks := slices.DeleteFunc(slices.Clone(c.Marks), func(m doc.Mark) bool { return !Finite(m.X) || !Finite(m.Y) })
	slices.SortStableFunc(marks, func(a, b doc.Mark) int { return cmp.Compare(b.X, a.X) })
	return marks
}

// area is the room of a label, a dot or a leader.
type area struct{ left, top, right, bottom float64 }

func around(at doc.Point, halfWidth, halfHeight float64) area {
	return area{at.X - halfWidth, at.Y - halfHeight, at.X + halfWidth, at.Y + halfHeight}
}

func (a area) meets(b area) bool {
	return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

func (a area) crossedBy(line []doc.Point) bool {
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		if !a.meets(area{min(from.X, to.X), min(from.Y, to.Y), max(from.X, to.X), max(from.Y, to.Y)}) {
			continue
		}
		side := func(x, y float64) float64 { return (to.X-from.X)*(y-from.Y) - (to.Y-from.Y)*(x-from.X) }
		sides := []float64{side(a.left, a.top), side(a.right, a.top), side(a.left, a.bottom), side(a.right, a.bottom)}
		if slices.Min(sides) < 0 && slices.Max(sides) > 0 {
			return true
		}
	}
	return false
}

const (
	dotRadius  = 0.9
	labelPitch = 1.3 * labelSize
)

// marks labels each mark at the end of an upright leader.
func (p *plot) marks() {
	var lines [][]doc.Point
	for _, s := range p.Series {
		lines = append(lines, p.runs(s)...)
	}
	for _, level := range p.Levels {
		lines = append(lines, []doc.Point{point(p.left, p.down(level.Y)), point(p.right, p.down(level.Y))})
	}
	var taken []area
	for _, label := range p.labelled {
		taken = append(taken, around(point(label[0], label[1]), label[2], labelSize/2))
	}
	marks := Marks(p.Chart)
	for _, mark := range marks {
		at := point(p.across(mark.X), p.down(mark.Y))
		if text := shorten(mark.Label, 48); text != "" {
			room := p.clearOf(at, labelWidth(text), taken, lines)
			end := point(at.X, (room.top+room.bottom)/2)
			taken = append(taken, room, leader(at, end.Y))
			p.line(Muted, 0.15, false, at, end)
			if room.right < at.X {
				p.label(text, point(room.right, end.Y), doc.Right, Ink).Halo = true
			} else {
				p.label(text, point(room.left, end.Y), doc.Left, Ink).Halo = true
			}
		}
	}
	for _, mark := range marks {
		p.dot(mark.X, mark.Y, "", Ink)
	}
}

func leader(at doc.Point, to float64) area { return area{at.X, min(at.Y, to), at.X, max(at.Y, to)} }

// clearOf gives the nearest room for a point's label that hides nothing. Failing that, it had better hide a line than words.
func (p *plot) clearOf(at doc.Point, width float64, taken []area, lines [][]doc.Point) (best area) {
	// Each line of distance costs one. A label on the left stands in the way of the leaders still to come.
	const onLeft, overLine, overLeader, overWords = 3.5, 100, 200, 400
	least := math.Inf(1)
	for away := 1.0; away <= 12; away++ {
		for _, y := range [...]float64{at.Y - away*labelPitch, at.Y + away*labelPitch} {
			for _, left := range [...]float64{at.X + dotRadius, at.X - dotRadius - width} {
				room, cost := area{left, y - 0.55*labelSize, left + width, y + 0.55*labelSize}, away
				if left < at.X {
					cost += onLeft
				}
				if slices.ContainsFunc(lines, room.crossedBy) {
					cost += overLine
				}
				if slices.ContainsFunc(taken, leader(at, y).meets) {
					cost += overLeader
				}
				if slices.ContainsFunc(taken, room.meets) || left < p.left || room.right > p.right || y < p.top || room.bottom > p.bottom {
					cost += overWords
				}
				if cost < least {
					best, least = room, cost
				}
			}
		}
	}
	return best
}
