package frame

import "math"

// A beam's tangent is found for these motions: a shift of its end from its start and a turn of each node, in global
// axes, and then a turn of each hinge.
const (
	shifts      = 0
	firstTurns  = 3
	hingeTurns  = 9
	mostMotions = hingeTurns + 4
)

// move is the motion that one unknown gives a beam.
type move struct {
	place  uint8   // of the unknown in the beam's front
	motion uint8   // for a skew unknown, the first of three
	sign   float64 // zero for a skew unknown
	axis   *vector // of a skew one
}

// movesOf lists them in the order of the unknowns.
func (n *nonlinear) movesOf(b *beam) []move {
	nodal := len(b.unknowns) - len(b.hinges)
	moves := make([]move, len(b.unknowns))
	for a, unknown := range b.unknowns {
		if a >= nodal {
			moves[a] = move{motion: uint8(hingeTurns + a - nodal), sign: 1}
			continue
		}
		f, m, end := &n.freedoms[unknown], &moves[a], 0
		if f.node == b.to {
			end = 1
		}
		axis := f.axis
		if m.motion = uint8(firstTurns + 3*end); !f.turns {
			m.motion, axis = shifts, axis.Scale(float64(2*end-1))
		}
		if d := longest(axis); axis[(d+1)%3] == 0 && axis[(d+2)%3] == 0 {
			m.motion, m.sign = m.motion+uint8(d), axis[d]
		} else {
			m.axis = new(vectorOf(&axis))
		}
	}
	return moves
}

// of gives the unknown's part of something that is known for each motion.
func (m *move) of(values *byMotion) float64 {
	if m.sign != 0 {
		return m.sign * values[m.motion]
	}
	return m.axis.dot(vector{values[m.motion], values[m.motion+1], values[m.motion+2]})
}

type (
	byMotion        [mostMotions]float64
	motionStiffness [mostMotions]byMotion
)

// addOuter adds the product of a column and a row to the block that starts at (i, j).
func (k *motionStiffness) addOuter(i, j int, column, row vector) {
	a, b, c := (*[3]float64)(k[i][j:]), (*[3]float64)(k[i+1][j:]), (*[3]float64)(k[i+2][j:])
	a[0], a[1], a[2] = a[0]+column.x*row.x, a[1]+column.x*row.y, a[2]+column.x*row.z
	b[0], b[1], b[2] = b[0]+column.y*row.x, b[1]+column.y*row.y, b[2]+column.y*row.z
	c[0], c[1], c[2] = c[0]+column.z*row.x, c[1]+column.z*row.y, c[2]+column.z*row.z
}

func (k *motionStiffness) addUnit(i, j int, value float64) {
	k[i][j], k[i+1][j+1], k[i+2][j+2] = k[i][j]+value, k[i+1][j+1]+value, k[i+2][j+2]+value
}

// swing is the change of the chord's direction with a shift.
func (p *pose) swing(shift vector) vector {
	return shift.minus(p.chord.times(p.chord.dot(shift))).times(1 / p.length)
}

// rates sets the derivatives of the deformations with the shifts and the turns of the nodes.
func (p *pose) rates(rates *[mostMotions]basic) {
	set := func(motion, deformation int, v vector) {
		rates[motion][deformation], rates[motion+1][deformation], rates[motion+2][deformation] = v.x, v.y, v.z
	}
	set(shifts, qN, p.chord)
	twist := p.z[0].cross(p.y[1]).minus(p.y[0].cross(p.z[1])).times(0.5)
	for end, sign := range [2]float64{1, -1} {
		y, z, turns := p.y[end].times(sign), p.z[end].times(sign), firstTurns+3*end
		set(shifts, qMy0+2*end, p.swing(z))
		set(shifts, qMz0+2*end, p.swing(y))
		set(turns, qT, twist.times(sign))
		set(turns, qMy0+2*end, z.cross(p.chord))
		set(turns, qMz0+2*end, y.cross(p.chord))
	}
}

// curvature sets the second derivatives of the work of the forces q, in the blocks on and below the diagonal.
func (p *pose) curvature(q *basic, k *motionStiffness) {
	levers := [2]vector{
		p.z[0].times(q[qMy0]).plus(p.y[0].times(q[qMz0])),
		p.z[1].times(-q[qMy1]).minus(p.y[1].times(q[qMz1])),
	}
	chord, both := p.chord, levers[0].plus(levers[1])
	pull, swung := (q[qN]*p.length-chord.dot(both))/(p.length*p.length), p.swing(both).times(-1/p.length)
	k.addUnit(shifts, shifts, pull)
	k.addOuter(shifts, shifts, chord, swung.minus(chord.times(pull)))
	k.addOuter(shifts, shifts, swung, chord)

	// The torque works through two products of the axes at one end with those at the other.
	z, y := p.z[0].times(q[qT]/2), p.y[0].times(-q[qT]/2)
	twist := z.dot(p.y[1]) + y.dot(p.z[1])
	const second = firstTurns + 3
	k.addOuter(second, firstTurns, z.times(-1), p.y[1])
	k.addOuter(second, firstTurns, y.times(-1), p.z[1])
	k.addUnit(second, firstTurns, twist)
	for end, lever := range levers {
		turns, arm := firstTurns+3*end, lever.times(1/p.length)
		k.addOuter(turns, turns, chord, lever)
		for i := range 3 {
			for j := range i + 1 {
				torque := k[second+i][firstTurns+j] + k[second+j][firstTurns+i]
				k[turns+i][turns+j] = (k[turns+i][turns+j] + k[turns+j][turns+i] - torque) / 2
			}
		}
		k.addUnit(turns, turns, -chord.dot(lever))
		k[turns][1], k[turns][2] = -arm.z, arm.y
		k[turns+1][0], k[turns+1][2] = arm.z, -arm.x
		k[turns+2][0], k[turns+2][1] = -arm.y, arm.x
		k.addOuter(turns, shifts, chord.cross(arm), chord)
	}
}

// equations holds a beam's share of the equations, by motion.
type equations struct {
	resistance, reference byMotion
	stiffness             motionStiffness
}

// respond finds the beam's share of the equations.
func (b *beam) respond(at *configuration, out *equations) strained {
	var (
		p     pose
		q     basic
		k     [6]basic
		rates [mostMotions]basic
	)
	v := b.deformations(at, &p)
	state := b.resistance(&v, false, &q, &k)
	for a := range q {
		q[a] -= at.factor * b.clamping[a]
	}
	state.moment = math.Sqrt(greater(q[qMy0]*q[qMy0]+q[qMz0]*q[qMz0], q[qMy1]*q[qMy1]+q[qMz1]*q[qMz1]))
	b.yields = state.yields
	passed, stiffness, motions := q, &out.stiffness, hingeTurns+len(b.hinges)
	b.carry(&passed)
	clear(stiffness[:motions])
	p.curvature(&passed, stiffness)
	p.rates(&rates)
	if copy(rates[hingeTurns:], b.hinges); !b.rigid {
		for a := range hingeTurns {
			b.carry(&rates[a])
		}
	}

	var answers [mostMotions]basic // the forces for a unit value of each motion
	for a := range motions {
		rate, answer, row := &rates[a], &answers[a], &stiffness[a]
		out.resistance[a], out.reference[a] = rate.dot(&q), rate.dot(&b.clamping)
		if a < firstTurns || a >= hingeTurns {
			for c := range answer {
				answer[c] = k[c].dot(rate)
			}
			for c := range a + 1 {
				row[c] += rate.dot(&answers[c])
				stiffness[c][a] = row[c]
			}
			continue
		}
		// A turn of a node only twists the beam and bends that end.
		y := qMy0
		if a >= firstTurns+3 {
			y = qMy1
		}
		twist, aboutY, aboutZ := rate[qT], rate[y], rate[y+1]
		for c := range answer {
			answer[c] = k[y][c]*aboutY + k[y+1][c]*aboutZ
		}
		answer[qT] = k[qT][qT] * twist
		for c := range a + 1 {
			row[c] += twist*answers[c][qT] + aboutY*answers[c][y] + aboutZ*answers[c][y+1]
			stiffness[c][a] = row[c]
		}
	}
	for h, unknown := range b.unknowns[len(b.unknowns)-len(b.hinges):] {
		out.resistance[hingeTurns+h] += b.hinging[h] * at.x[unknown]
		stiffness[hingeTurns+h][hingeTurns+h] += b.hinging[h]
	}
	return state
}

// keepYielding makes permanent the yielding of a configuration, which is the one last evaluated.
func (n *nonlinear) keepYielding(at *configuration) {
	for p := range n.beams {
		if b := &n.beams[p]; b.yields {
			v := b.deformations(at, &pose{})
			b.resistance(&v, true, &basic{}, &[6]basic{})
		}
	}
}
