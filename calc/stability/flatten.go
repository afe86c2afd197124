package stability

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/kingpost-calc/kingpost/calc/frame"
)

// flattens tells whether a combination needs the second order although its alpha_cr is high.
func (s *Sway) flattens(k int) bool {
	modes, err := s.FirstOrder[k].Sway(swayModes)
	return err == nil && s.flattening(k, modes) != nil
}

// flattening gives the factors of the modes that EN 1993-1-1 (5.1) would leave to the first order, but whose compression
// grows as the structure deflects: 5.2.1(2). An arch has no reserve beyond its first yield, so a little is too much there.
// A temperature or a settlement can flatten the lowest mode with no force to show for it.
func (s *Sway) flattening(k int, modes []frame.Sway) (factors []float64) {
	first := s.FirstOrder[k]
	arches := func(mode frame.Sway) bool { return !mode.Column && !mode.Framed && mode.Factor < shallowLimit }
	suspects := slices.DeleteFunc(slices.Clone(modes), func(mode frame.Sway) bool {
		return mode.Factor < firstOrderLimit || !arches(mode) && (mode.Factor > modes[0].Factor || !first.Distorted())
	})
	if len(suspects) == 0 {
		return nil
	}
	second, err := s.Analysis.SecondOrders(s.Combinations[k].Factors, first, []frame.Lean{{}})
	if err == nil {
		before, after := first.AxialForces(nil), second[0].AxialForces(nil)
		if floats.Distance(before, after, math.Inf(1)) < 1e-3*floats.Norm(before, math.Inf(1)) {
			return nil
		}
	}
	for _, mode := range suspects {
		neglected := 1 + 1.0/firstOrderLimit
		if arches(mode) {
			neglected = shallowGrowth
		}
		if err != nil || mode.Growth(first, second[0]) > neglected {
			factors = append(factors, mode.Factor)
		}
	}
	return factors
}
