package frame

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/section"
)

// Hardening is a point of a stress-strain curve beyond yield.
type Hardening struct{ PlasticStrain, Stress float64 }

// Law is a multilinear curve of isotropic hardening: the first point is yield, at no plastic strain, and the stress
// never falls. It stays level beyond the last point. Unloading is elastic.
type Law []Hardening

// yielded is the history of a fibre.
type yielded struct{ plastic, total float64 }

// respond returns the stress and its slope at a strain, and the history that the fibre would then have.
func (law Law) respond(modulus, strain float64, was yielded) (stress, slope float64, now yielded) {
	trial := modulus * (strain - was.plastic)
	size := math.Abs(trial)
	if size <= law[0].Stress {
		return trial, modulus, was
	}
	var flow, hardening float64
	for k, from := range law {
		end := math.Inf(1)
		if hardening = 0; k+1 < len(law) {
			end = law[k+1].PlasticStrain
			hardening = (law[k+1].Stress - from.Stress) / (end - from.PlasticStrain)
		}
		flow = (size - from.Stress - hardening*(was.total-from.PlasticStrain)) / (modulus + hardening)
		if was.total < end && was.total+flow <= end {
			break
		}
	}
	if flow <= 0 {
		return trial, modulus, was
	}
	// A trace of stiffness keeps a section that has yielded right through solvable. It changes no converged state.
	slope = max(modulus*hardening/(modulus+hardening), 1e-6*modulus)
	return math.Copysign(size-modulus*flow, trial), slope, yielded{was.plastic + math.Copysign(flow, trial), was.total + flow}
}

// crossSection relates the axial strain and the curvatures of w and v to N, My and Mz.
type crossSection struct {
	modulus float64
	elastic [3][3]float64
	fibres  []section.Fibre // none if it stays elastic
	laws    []Law
	reach   [3]float64 // the greatest fibre strain for a unit value of each
	yield   float64    // the least strain at which a fibre yields
}

func newCrossSection(s *section.Section, modulus float64, fibres []section.Fibre, law func(section.Fibre) Law) *crossSection {
	c := &crossSection{modulus: modulus, fibres: fibres, yield: math.Inf(1), reach: [3]float64{1, s.H / 2, s.B / 2}}
	c.elastic = [3][3]float64{{modulus * s.A}, {0, modulus * s.Iy, modulus * s.Iyz}, {0, modulus * s.Iyz, modulus * s.Iz}}
	for _, f := range fibres {
		c.laws = append(c.laws, law(f))
		c.yield = min(c.yield, c.laws[len(c.laws)-1][0].Stress/modulus)
		c.reach[1], c.reach[2] = max(c.reach[1], math.Abs(f.Z)), max(c.reach[2], math.Abs(f.Y))
	}
	return c
}

// strain bounds the strain of any fibre.
func (c *crossSection) strain(e *[3]float64) float64 {
	return math.Abs(e[0]) + c.reach[1]*math.Abs(e[1]) + c.reach[2]*math.Abs(e[2])
}

// respond fills the forces and their derivatives, from zero, and tells whether a fibre is yielding. The history is nil
// until one has yielded, and changes only if keep is set.
func (c *crossSection) respond(e *[3]float64, history *[]yielded, keep bool, forces *[3]float64, k *[3][3]float64) (yields bool) {
	if *history == nil && c.strain(e) <= c.yield {
		*k = c.elastic
		forces[0], forces[1], forces[2] = k[0][0]*e[0], k[1][1]*e[1]+k[1][2]*e[2], k[2][1]*e[1]+k[2][2]*e[2]
		return false
	}
	for i := range c.fibres {
		f := &c.fibres[i]
		var was yielded
		if *history != nil {
			was = (*history)[i]
		}
		stress, slope, now := c.laws[i].respond(c.modulus, e[0]-f.Z*e[1]-f.Y*e[2], was)
		if now != was {
			if yields = true; keep {
				sized(history, len(c.fibres))[i] = now
			}
		}
		n, s := stress*f.A, slope*f.A
		forces[0], forces[1], forces[2] = forces[0]+n, forces[1]-n*f.Z, forces[2]-n*f.Y
		k[0][0], k[0][1], k[0][2] = k[0][0]+s, k[0][1]-s*f.Z, k[0][2]-s*f.Y
		k[1][1], k[1][2], k[2][2] = k[1][1]+s*f.Z*f.Z, k[1][2]+s*f.Z*f.Y, k[2][2]+s*f.Y*f.Y
	}
	k[1][0], k[2][0], k[2][1] = k[0][1], k[0][2], k[1][2]
	return yields
}
