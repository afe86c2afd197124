package joint

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// End is what a joint tells a member about its end. The member's own check takes these, and no typed value.
type End struct {
	Member int // its index in the model

	// Connection is how an angle, or a pair, is fastened by its legs. It is unstated for a chord that runs on.
	Connection member.Connection
	Holes      member.Holes // of the weakest section of each part; none if their count is zero
	Preloaded  bool         // the holes belong to a connection of category C
	Ey, Ez     float64      // eccentricities that bend the member in tension and in compression
	Lap        float64      // of the tongue of a round or square tube, which bends it only in compression
	Hinged     bool         // a tongue or a pin holds the end against no turning
}

// Ender is a fitted joint that tells its members about their ends.
type Ender interface {
	Ends() []End
}

// End tells the member of a lap that is fastened.
func (l *LaidLap) End(index int) End {
	end := End{Member: index, Hinged: l.Tongue != nil}
	// What holds the gusset may not hold it against turning, so the member takes the moment of a lap on one side too.
	var lap float64
	if l.Count == 1 {
		lap = l.LapOffset()
	}
	if l.Tongue != nil {
		if l.Section.H == l.Section.B {
			end.Lap = lap
		} else {
			end.Ey = lap
		}
		return end
	}
	if l.Group != nil {
		end.Preloaded = l.Group.Category == "C"
		end.Holes = member.Holes{Count: l.Grid.lines(), Diameter: l.Group.D0}
		if path := weakestPath(l.Group.Holes, l.Group.D0, 1); len(path) < end.Holes.Count || path[0].X != path[min(1, len(path)-1)].X {
			end.Holes.Stagger, end.Holes.Gauge = math.Abs(math.Remainder(l.Grid.Stagger, l.Grid.P1)), l.Grid.P2
		}
	}
	if !l.isAngle() {
		// The plate has the moment of a lap on one side, as far as the middle of the web.
		if end.Ez = math.Abs(l.OffAxis); l.Section.Shape == section.Channel {
			if end.Ey = l.One.Cy - l.Thickness/2; l.Strip.Turning {
				end.Ey += lap
			}
		}
		return end
	}
	end.Connection = member.Connection{By: member.WeldedLeg, ShortLeg: l.Outstand > l.High-l.Low+Hair}
	if l.Group != nil {
		c, leg := &end.Connection, l.AsPly().Leg
		c.By, c.Hole, c.Bolts, c.Pitch, c.Edge = member.BoltedLeg, l.Group.D0, leg.bolts, leg.pitch, leg.edge
		if l.Count == 2 {
			c.Offset = math.Abs(l.OffAxis)
		}
	}
	return end
}

// Battening is a declared detail that stands at no node, and says which pairs have their battens checked.
type Battening interface {
	// Battens gives the holes that those of a member make in its span, if it is one of them.
	Battens(index int) (holes member.Holes, checked bool)
	// BillOf lists the battens of such a member.
	BillOf(m *model.Member, length float64, detail *member.Detail, set *annex.Set) Bill
}
