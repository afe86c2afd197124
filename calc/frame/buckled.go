package frame

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// Buckled is what a buckling analysis tells of the members that no rigid restraint holds, under one response.
type Buckled struct {
	// Modes holds the lowest mode within the model's freedoms, and that out of its plane, where each was needed.
	Modes []LowestMode

	holding *Holding
	lengths [][]Length // by problem and lane; nil for a problem that was not needed
	springs map[int]SpringForce
}

// LowestMode is the first mode of a structure, at any scale.
type LowestMode struct {
	Shape
	Factor     float64 // alpha_cr; zero if it could not be found
	OutOfPlane bool
	Node       int // that moves most
}

// Below this factor a mode is a mechanism, and the length that it implies says nothing.
const mechanism = 0.02

// Basis says what a buckling length rests on.
type Basis uint8

// The bases.
const (
	NoLength     Basis = iota // the system length stands
	BetweenNodes              // the analysis gives no more than the length between nodes
	SecondOrder               // the length between nodes, since the forces allow for the sway
	OwnMode                   // a mode in which the member takes a full part
	OthersMode                // the member takes little part in the lowest modes
	Unstable                  // the structure buckles first, or its modes were not found; the length is a lower bound
)

// Length is a member's buckling length about one axis under one response.
type Length struct {
	Basis    Basis
	Length   float64
	N        float64 // the member's greatest compression, which is negative
	Factor   float64 // on N, at which it buckles: pi^2 Rigidity / Length^2 = -Factor N
	Rigidity float64
	Mode     *LowestMode
}

// SpringForce is the force in an elastic restraint of a plane model when the members are bowed in the shape of a mode.
type SpringForce struct {
	Length   float64 // the buckling length in that mode
	Ordinate float64 // of the mode at the spring, beside its greatest
	Factor   float64 // alpha_cr
}

// Buckle finds the lengths under a first-order response. With nil it finds lengths that are safe in all the responses.
// It returns nil if the system lengths stand.
func (h *Holding) Buckle(r *Response) *Buckled {
	if h.problems == nil {
		return nil
	}
	var axial []float64
	resists, length := fullResistance, func(run *Run) float64 { return run.Length }
	if r != nil {
		axial, resists, length = r.leastAxial(), r.resistance(), r.BucklingLength
	} else if axial = h.leastAxial(); h.walker.loose != nil {
		resists = &resistance{share: shares(h.walker.loose, faint)}
	}
	b := &Buckled{holding: h, lengths: make([][]Length, len(h.problems)), Modes: make([]LowestMode, 0, len(h.problems))}
	for k, p := range h.problems {
		pushed := func(l lane) bool { return l.soft && axial[l.member] < 0 }
		var doubted []bool
		if p.structure.view == outOfPlane {
			doubted = p.doubtedChords(axial, length)
		}
		if doubted != nil || slices.ContainsFunc(p.lanes, pushed) || p.structure.view == outOfPlane && !p.bearsOut(axial, length) {
			b.lengths[k] = b.find(p, axial, resists, doubted)
		}
	}
	if len(b.Modes) == 0 {
		return nil
	}
	return b
}

func (b *Buckled) find(p *problem, axial []float64, resists *resistance, doubted []bool) []Length {
	modes, err := p.buckle(axial, resists)
	lowest := LowestMode{OutOfPlane: p.structure.view == outOfPlane, Factor: math.Inf(1)}
	if err != nil {
		lowest.Factor = 0
	} else if len(modes) > 0 {
		lowest.Factor, lowest.Node, lowest.Shape = modes[0].factor, p.farthest(modes[0].moved), p.mesh().shape(modes[0].moved, true)
	}
	b.Modes = append(b.Modes, lowest)
	for k := range modes {
		// No second-order analysis sees out of the plane of a plane model.
		if mode := &modes[k]; b.holding.Unamplified || lowest.OutOfPlane && mode.factor < 10 {
			for g := range mode.parts {
				mode.parts[g] = max(mode.parts[g], mode.resists[g])
			}
		}
	}
	sharpest := make([]float64, p.groups) // the greatest N / EI in each group
	for k := range p.lanes {
		if l := &p.lanes[k]; p.bends(l) {
			sharpest[l.group] = max(sharpest[l.group], -axial[l.member]/l.rigidity)
		}
	}
	lengths := make([]Length, len(p.lanes))
	for k := range p.lanes {
		if l := &p.lanes[k]; axial[l.member] < 0 {
			lengths[k] = Length{Length: l.joined.Between, N: axial[l.member], Rigidity: l.rigidity, Mode: &b.Modes[len(b.Modes)-1]}
			weight := -axial[l.member] / l.rigidity / sharpest[l.group]
			p.findLength(&lengths[k], k, modes, weight)
			if doubted != nil && doubted[l.group] && lengths[k].Basis == NoLength {
				lengths[k].boundBy(modes, l.group, weight)
			}
		}
	}
	if lowest.OutOfPlane {
		b.springs = p.springForces(modes, lengths)
	}
	return lengths
}

// farthest returns the node of the whole that moves most.
func (p *problem) farthest(moved []six) int {
	return p.structure.farthest(moved[:len(p.structure.model.Nodes)]).Node
}

// findLength completes the length of lane k. Weight is its N / EI beside the greatest in its group.
func (p *problem) findLength(found *Length, k int, modes []laneMode, weight float64) {
	l, lowest := &p.lanes[k], found.Mode.Factor
	if lowest <= mechanism || lowest <= 1 && (!p.bends(l) || l.joined.Free || !l.soft) {
		buckles := func(mode laneMode) bool { return mode.factor <= 1 && p.moves(l, mode.moved) }
		// If every mode that was found lies below one, so may others.
		if l.soft || lowest == 0 || slices.ContainsFunc(modes, buckles) || len(modes) == lengthModes && modes[lengthModes-1].factor <= 1 {
			found.Basis = Unstable
		}
		return
	}
	if l.soft {
		found.Basis = BetweenNodes
	}
	if !p.bends(l) || len(modes) == 0 {
		return
	}
	own, mode := ownFactor(modes, l.group, weight)
	basis, factor := OwnMode, own
	if own > modes[mode].factor {
		if !l.soft {
			return
		}
		// Between the design loads and the critical forces of the lanes alone, the structure is stable. The less part
		// a lane takes in its mode, the more of that it may count on.
		spare := max(0, 1-1/lowest) * p.alone()[k] / -found.N
		basis, factor = OthersMode, max(min(own, modes[len(modes)-1].factor), min(own*own/modes[mode].factor, spare))
	}
	if length := math.Pi * math.Sqrt(l.rigidity/(-factor*found.N)); length > found.Length {
		found.Basis, found.Length, found.Factor = basis, length, factor
	}
	if l.soft && !l.rigid.Free && !l.rigid.Sprung && found.Length > l.rigid.Length && basis == OthersMode {
		found.Length, found.Factor = l.rigid.Length, math.Pi*math.Pi*l.rigidity/(l.rigid.Length*l.rigid.Length)/-found.N
	}
}

// boundBy gives a chord the length of its own mode, or that of the highest one found if its own lies beyond them all.
// Weight is the member's N / EI beside the greatest in the chord, so that all its members take one length.
func (found *Length) boundBy(modes []laneMode, group int, weight float64) {
	own := slices.IndexFunc(modes, func(mode laneMode) bool { return mode.parts[group] >= fullPart })
	if own < 0 && len(modes) < lengthModes {
		return
	} else if own < 0 {
		own = lengthModes - 1
	}
	factor := modes[own].factor / weight
	if length := math.Pi * math.Sqrt(found.Rigidity/(-factor*found.N)); length > found.Length {
		found.Basis, found.Length, found.Factor = OthersMode, length, factor
	}
}

// moves tells whether an end of a lane moves much in a mode.
func (p *problem) moves(l *lane, moved []six) bool {
	b := &p.structure.model.Members[l.member]
	return max(along(&moved[b.From]).Norm(), along(&moved[b.To]).Norm()) > 0.3*along(&moved[p.farthest(moved)]).Norm()
}

// springForces finds for each elastic restraint the mode that loads it most, with a bow in proportion to its length.
func (p *problem) springForces(modes []laneMode, lengths []Length) map[int]SpringForce {
	forces := map[int]SpringForce{}
	size := func(f SpringForce) float64 { return f.Length * f.Ordinate / (f.Factor - 1) }
	for _, mode := range modes {
		peak, length, chief := 0.0, 0.0, 0.0
		for n := range mode.moved {
			peak = max(peak, along(&mode.moved[n]).Norm())
		}
		for k := range p.lanes {
			b := &p.structure.model.Members[p.lanes[k].member]
			if push := -lengths[k].N * max(along(&mode.moved[b.From]).Norm(), along(&mode.moved[b.To]).Norm()); push > chief {
				chief, length = push, lengths[k].Length
			}
		}
		for _, sp := range p.structure.springs {
			f := SpringForce{Length: length, Ordinate: math.Abs(mode.moved[sp.node][model.Y]) / peak, Factor: mode.factor}
			if old, known := forces[sp.node]; mode.factor > 1 && (!known || size(f) > size(old)) {
				forces[sp.node] = f
			}
		}
	}
	return forces
}

// Lateral returns alpha_cr out of the plane of a plane model, or infinity if that was not needed.
func (b *Buckled) Lateral() float64 {
	if b == nil || !b.Modes[len(b.Modes)-1].OutOfPlane {
		return math.Inf(1)
	}
	return b.Modes[len(b.Modes)-1].Factor
}

// Swings tells whether a plane model is a mechanism out of its plane, and gives the node that moves most.
func (b *Buckled) Swings() (node int, swings bool) {
	if factor := b.Lateral(); factor == 0 || factor > mechanism {
		return 0, false
	}
	return b.Modes[len(b.Modes)-1].Node, true
}

// Spring tells what bows the elastic restraint at a node of a plane model. It is zero if nothing does.
func (b *Buckled) Spring(node int) SpringForce {
	if b == nil {
		return SpringForce{}
	}
	return b.springs[node]
}

// Length returns the buckling length of member i about y (0) or z (1). Leaning says that the design forces are those
// of a second-order analysis of the leaning structure, which covers the sway of its columns: EN 1993-1-1 5.2.2(7).
func (b *Buckled) Length(i, axis int, leaning bool) (longest Length) {
	if b == nil {
		return longest
	}
	b.holding.lanesOf(i, axis, func(k, lane int) {
		if b.lengths[k] == nil {
			return
		}
		p, found := b.holding.problems[k], b.lengths[k][lane]
		if l := &p.lanes[lane]; found.Basis != NoLength && leaning && !found.Mode.OutOfPlane && l.rigid.Free && p.upright(l) {
			found.Basis, found.Length = SecondOrder, l.joined.Between
		}
		if found.Basis == Unstable || found.Basis != NoLength && longest.Basis != Unstable && found.Length > longest.Length {
			longest = found
		}
	})
	return longest
}
