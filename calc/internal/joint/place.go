package joint

import (
	"fmt"
	"math"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/section"
)

// Limits of the layout of laps.
const (
	Clearance     = 10.0   // between two members, and between a member and a weld
	farthestStart = 3000.0 // from the node to the end of a member
	setBackStep   = 5.0
)

// SetBack draws members back from the node until they clear each other. Clear tells whether two laps are a gap apart,
// and of two that are not, the one of the higher rank moves. One whose start is typed never does, and may touch another.
func SetBack(laps []*LaidLap, clear func(i, k int, gap float64) bool, rank func(i int) float64) error {
	for moving := true; moving; {
		moving = false
		back := make([]bool, len(laps))
		for i, a := range laps {
			for k, b := range laps[:i] {
				fixed := a.Start != nil && b.Start != nil
				if fixed && clear(i, k, 0) || !fixed && clear(i, k, Clearance) {
					continue
				}
				if fixed || max(a.SetBack, b.SetBack) > farthestStart {
					return fmt.Errorf("members %s and %s collide; start one farther from the node, or open the angle between them", b.Piece, a.Piece)
				}
				back[i] = back[i] || a.Start == nil && (b.Start != nil || rank(i) > rank(k)-Hair)
				back[k] = back[k] || b.Start == nil && (a.Start != nil || rank(k) > rank(i)-Hair)
			}
		}
		for i, l := range laps {
			if back[i] {
				l.SetBack, moving = l.SetBack+setBackStep, true
			}
		}
	}
	return nil
}

// SetBackInPlane is SetBack for laps on one plate. The steeper of two moves.
func SetBackInPlane(laps []*LaidLap) error {
	clear := func(i, k int, gap float64) bool {
		a, b := laps[i].corners(2*farthestStart), laps[k].corners(2*farthestStart)
		return Apart(a[:], b[:]) >= gap-Hair
	}
	return SetBack(laps, clear, func(i int) float64 { return math.Abs(laps[i].Axis.Y) })
}

// StartBeyond brings a lap as near to the node as a chord allows, whose nearest part is at y = level.
func (l *LaidLap) StartBeyond(level float64) error {
	half, side := l.shape.Girth/2, math.Copysign(1, l.Axis.Y)
	low, high := min(l.Low, -half), max(l.High, half)
	clearOf := func(gap float64) float64 {
		return (side*level + gap - min(side*low*l.Axis.X, side*high*l.Axis.X)) / math.Abs(l.Axis.Y)
	}
	if l.SetBack = max(0, RoundUp(clearOf(Clearance))); l.Start == nil {
		return nil
	}
	if l.SetBack = *l.Start; l.SetBack < clearOf(0)-Hair {
		return fmt.Errorf("member %s runs into the chord or its weld; start it at least %g mm from the node", l.Piece, math.Ceil(clearOf(0)))
	}
	return nil
}

func (l *LaidLap) solidName() string { return strings.TrimSpace("member " + l.Piece) }

// MemberSolids gives the member between two distances from the node, beside a plate of thickness t about z = 0.
func (l *LaidLap) MemberSolids(t, from, to float64) []Solid {
	solids, name := make([]Solid, 0, 3*l.Count), l.solidName()
	add := func(start, low, high, near, far float64) {
		solids = append(solids, Prism(name, Turned(Box(start, low, to, high), l.Axis), min(near, far), max(near, far)))
	}
	face, wall := t/2+l.packing(), max(l.One.T, l.One.Tf)
	for _, way := range []float64{1, -1}[:l.Count] {
		add(from, l.Low, l.High, way*face, way*(face+l.Thickness))
		back := face
		if l.One.Shape == section.Tee {
			back += l.Thickness - l.Outstand
		}
		if l.One.Shape == section.Channel || l.hasHeel() && l.Heel < 0 {
			add(from, l.Low, l.Low+wall, way*back, way*(face+l.Outstand))
		}
		if l.One.Shape == section.Channel || l.hasHeel() && l.Heel > 0 {
			add(from, l.High-wall, l.High, way*back, way*(face+l.Outstand))
		}
	}
	if l.Tongue != nil && l.Root > 0 {
		middle := (face + l.Thickness/2) * float64(2-l.Count)
		add(l.Root, -l.shape.Girth/2, l.shape.Girth/2, middle-l.shape.Depth/2, middle+l.shape.Depth/2)
	}
	return solids
}

// packing is its thickness on each side of the plate.
func (l *LaidLap) packing() float64 {
	if l.Bolts == nil {
		return 0
	}
	return l.Bolts.Packing / float64(l.Count)
}

// addBolts appends the heads and nuts of a lap that is fastened, and the room to turn them.
func (l *LaidLap) addBolts(solids []Solid, t float64) []Solid {
	if l.Group == nil {
		return solids
	}
	near, far := -t/2, t/2+l.packing()+l.Thickness
	if l.Count == 2 {
		near = -far
	}
	name := "the bolts of " + l.solidName()
	for _, hole := range l.Group.Holes {
		solids = l.Group.AddSolids(solids, name, hole.From(l.Axis), near, far)
	}
	return solids
}

// Solids gives the member and its bolts.
func (l *LaidLap) Solids(t float64) []Solid {
	return l.addBolts(l.MemberSolids(t, l.SetBack, l.SetBack+farthestStart), t)
}

// Solids gives the plate, and all that laps on it.
func (g *Gusset) Solids() []Solid {
	count := 7 // the plate, and a chord that runs on
	for _, l := range g.Laps {
		count += 4*len(l.Holes) + 3*l.Count
	}
	solids := append(make([]Solid, 0, count), Prism(g.Noun, g.Outline, -g.T/2, g.T/2))
	for _, l := range g.Laps {
		solids = l.addBolts(append(solids, l.MemberSolids(g.T, l.SetBack, l.SetBack+farthestStart)...), g.T)
	}
	return solids
}

// Fit says which of some solids collide, and what to do about it.
func Fit(solids []Solid) error {
	for i := range solids {
		if clash := Collide(solids[:i], solids[i:i+1]); clash != nil {
			return fmt.Errorf("%w; start the member farther from the node, or change its bolts or their gauge", clash)
		}
	}
	return nil
}
