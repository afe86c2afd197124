package joint

import "math"

// Gripper is a fitted joint whose members lap on an upright plate.
type Gripper interface {
	// Grip gives the height over the node at which the members stiffen that plate, and its thickness.
	Grip() (height, t float64)
}

// GripOf is the height over the node of the first fastening of a lap: of the highest, or else zero.
func GripOf(laps []*LaidLap, up Point) (height float64) {
	for _, l := range laps {
		first := math.Inf(1)
		for _, p := range l.Fastenings() {
			first = min(first, p.From(l.Axis).Dot(up))
		}
		height = max(height, first)
	}
	return math.Ceil(height - Hair)
}

// Add draws another sketch over this one.
func (v *Sketch) Add(other Sketch) {
	v.Parts, v.Welds, v.Holes = append(v.Parts, other.Parts...), append(v.Welds, other.Welds...), append(v.Holes, other.Holes...)
	v.Lines, v.Dimensions = append(v.Lines, other.Lines...), append(v.Dimensions, other.Dimensions...)
	v.Angles, v.Vectors = append(v.Angles, other.Angles...), append(v.Vectors, other.Vectors...)
	v.Leaders = append(v.Leaders, other.Leaders...)
}
