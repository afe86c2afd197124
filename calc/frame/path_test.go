package frame

import "math"

// largestForce is the greatest of some forces on the unknowns, with each moment taken over its lever.
func (t *tracer) largestForce(forces []float64) (most float64) {
	for j, f := range forces {
		most = max(most, math.Abs(f)/t.lever[j])
	}
	return most
}

// tangentTimes multiplies a movement by the tangent of the pieces and the springs, with nothing eliminated.
func (n *nonlinear) tangentTimes(at *configuration, step []float64) []float64 {
	forces := make([]float64, len(step))
	n.pullBack(forces, negated(step))
	for p := range n.beams {
		var own equations
		b := &n.beams[p]
		b.respond(at, &own)
		moves := n.movesOf(b)
		for a, unknown := range b.unknowns {
			var column byMotion
			for c := range column {
				column[c] = moves[a].of(&own.stiffness[c])
			}
			for c, other := range b.unknowns {
				forces[other] += moves[c].of(&column) * step[unknown]
			}
		}
	}
	return forces
}
