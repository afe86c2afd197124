package tubewall

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// drawnHeight is how far from the axis a plate or a member is shown.
func (w *Wall) drawnHeight() float64 { return w.Face() + max(80, w.Face()) }

// views draws the tube in elevation and in section, under a part of some size along it and across it.
func (w *Wall) views(kind core.PartKind, along, across, throat float64) (side, end core.Sketch) {
	width, depth := w.face()
	top, half, foot := w.drawnHeight(), along/2+max(70, width/2), w.Foot(across)
	side, end = core.Sketch{Title: "Elevation"}, core.Sketch{Title: "Section"}
	side.Part(core.MemberPart, core.BrokenBox(-half, -depth/2, half, depth/2, true, true))
	for _, way := range []float64{1, -1} {
		if way > 0 || w.Cross {
			side.Part(kind, core.Box(-along/2, way*foot, along/2, way*top))
			side.Weld(throat, core.XY(-along/2, way*foot), core.XY(along/2, way*foot))
			end.Part(kind, core.Box(-across/2, way*foot, across/2, way*top))
		}
	}
	side.Line(core.AxisLine, core.XY(-half-10, 0), core.XY(half+10, 0))
	side.Dimension(1, 0, core.XY(-along/2, top), core.XY(along/2, top))
	side.Leader(core.XY(half-25, -depth/2), core.XY(1, -1), formula.Textf("%s, %s", w.Tube.Name, w.Metal.Name))
	w.DrawSection(&end)
	end.Dimension(1, 0, core.XY(-across/2, top), core.XY(across/2, top))
	end.Dimension(1, 0, core.XY(width/2, depth/2), core.XY(width/2, -depth/2))
	return side, end
}

// DrawSection shows the tube cut across, with the face that the plate stands on at the top.
func (w *Wall) DrawSection(v *core.Sketch) {
	turn := func(ring []section.Point) []core.Point {
		if w.OnSide {
			return core.Turned(core.OutlineOf(ring), core.XY(0, 1))
		}
		return core.OutlineOf(ring)
	}
	region := w.Tube.Outline()[0]
	v.Part(core.MemberPart, turn(region.Holes[0]))
	v.Part(core.CutPart, turn(region.Outer), turn(region.Holes[0]))
}

// Foot is the level at which the sides of a plate of some width meet the tube.
func (w *Wall) Foot(width float64) float64 {
	if w.Tube.Shape == section.CHS {
		return math.Sqrt(max(0, w.Tube.D*w.Tube.D-width*width)) / 2
	}
	return w.Face()
}
