package joint

import (
	"errors"
	"math"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// FaceToward gives the outward normal of the face of a tube that looks most nearly one way, and whether that is a side
// of its depth.
func FaceToward(tube *section.Section, axes model.Axes, toward model.Vec) (out model.Vec, onSide bool, err error) {
	y, z := toward.Dot(axes.Y), toward.Dot(axes.Z)
	switch {
	case math.Hypot(y, z) < Squareness:
		return out, false, errors.New("the members do not leave one side of the chord; give each side a joint of its own")
	case tube.Shape == section.CHS:
		return axes.Y.Scale(y).Add(axes.Z.Scale(z)).Unit(), false, nil
	case math.Abs(y) > math.Abs(z):
		return axes.Y.Scale(math.Copysign(1, y)), true, nil
	}
	return axes.Z.Scale(math.Copysign(1, z)), false, nil
}

// BendingToward is the one moment that stresses the face of a tube as much as both of its own do, at the worse edge.
func BendingToward(tube *section.Section, axes model.Axes, out model.Vec, f frame.Forces) float64 {
	stress := math.Abs(f.My)/tube.WelY + math.Abs(f.Mz)/tube.WelZ
	switch {
	case tube.Shape == section.CHS:
		return math.Hypot(f.My, f.Mz)
	case math.Abs(out.Dot(axes.Y)) > math.Abs(out.Dot(axes.Z)):
		return stress * tube.WelZ
	}
	return stress * tube.WelY
}

// Trimmed drops a force or a moment that is less than a trace.
func Trimmed(v, trace float64) float64 {
	if math.Abs(v) < trace {
		return 0
	}
	return v
}
