package frame

import (
	"cmp"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// Forces are the internal forces at one cross-section.
type Forces struct{ N, Vy, Vz, T, My, Mz float64 }

func (f Forces) plus(factor float64, g Forces) Forces {
	return Forces{f.N + factor*g.N, f.Vy + factor*g.Vy, f.Vz + factor*g.Vz, f.T + factor*g.T, f.My + factor*g.My, f.Mz + factor*g.Mz}
}

// Station is a cross-section at X from the member's start, with its forces.
type Station struct {
	X float64
	Forces
}

// SpanForce is a force and a moment between a member's ends, in local axes.
type SpanForce struct {
	X      float64
	Force  model.Vec
	Moment model.Vec
}

func (p SpanForce) scaled(factor float64) SpanForce {
	return SpanForce{X: p.X, Force: p.Force.Scale(factor), Moment: p.Moment.Scale(factor)}
}

// near is the force that the start of a simply supported member takes. Its end takes the rest.
func (p SpanForce) near(length float64) model.Vec {
	return p.Force.Scale(1 - p.X/length).Add(model.Vec{0, -p.Moment[2] / length, p.Moment[1] / length})
}

// nearTorque is the share of the torques between the ends that the start takes.
func nearTorque(points []SpanForce, length float64) (torque float64) {
	for _, p := range points {
		torque += p.Moment[0] * (1 - p.X/length)
	}
	return torque
}

// Diagram gives the forces all along a member. It is a small value that may be copied freely.
type Diagram struct {
	Length float64
	start  Forces
	load   model.Vec   // uniform, local
	points []SpanForce // in order of X, strictly between the ends
	table  []Station   // if not nil, it replaces the three fields above
}

// NewDiagram returns the diagram with the given end moments under a uniform load and point loads, all in local axes:
// a load downward on an upright beam is negative in z. N and T are those of start, and the shears follow from statics.
func NewDiagram(length float64, start, end Forces, uniform model.Vec, points ...SpanForce) Diagram {
	d := Diagram{Length: length, start: Forces{N: start.N, T: start.T}, load: uniform}
	for _, p := range points {
		if p.X > 0 && p.X < length {
			d.points = append(d.points, p)
		}
	}
	sortPoints(d.points)
	last := d.At(length)
	return d.WithEndMoments([2]float64{start.My, end.My - last.My}, [2]float64{start.Mz, end.Mz - last.Mz})
}

// TableDiagram returns the diagram that runs straight between the given stations, and level beyond the outer ones.
// Two stations at one place make a step.
func TableDiagram(length float64, stations []Station) Diagram {
	if len(stations) == 0 {
		return Diagram{Length: length}
	}
	table := slices.Clone(stations)
	slices.SortStableFunc(table, func(a, b Station) int { return cmp.Compare(a.X, b.X) })
	return Diagram{Length: length, table: table}
}

func sortPoints(points []SpanForce) {
	slices.SortStableFunc(points, func(a, b SpanForce) int { return cmp.Compare(a.X, b.X) })
}

// WithEndMoments returns the diagram with moments added that vary linearly between the given values at the start and
// the end, and the shears that go with them.
func (d Diagram) WithEndMoments(my, mz [2]float64) Diagram {
	d.addEndMoments(&my, &mz)
	return d
}

func (d *Diagram) addEndMoments(my, mz *[2]float64) {
	var vy, vz float64
	if d.Length > 0 {
		vz, vy = (my[1]-my[0])/d.Length, (mz[1]-mz[0])/d.Length
	}
	if f := &d.start; d.table == nil {
		f.Vy, f.Vz, f.My, f.Mz = f.Vy+vy, f.Vz+vz, f.My+my[0], f.Mz+mz[0]
		return
	}
	extra := Diagram{Length: d.Length, start: Forces{Vy: vy, Vz: vz, My: my[0], Mz: mz[0]}}
	d.table = slices.Clone(d.table)
	for i, s := range d.table {
		d.table[i].Forces = s.plus(1, extra.at(s.X))
	}
}

// At returns the forces at x from the start; under a point load, those just beyond it.
func (d Diagram) At(x float64) Forces { return d.at(x) }

func (d *Diagram) at(x float64) Forces {
	if d.table != nil {
		return d.interpolate(x)
	}
	n := 0
	for n < len(d.points) && d.points[n].X <= x {
		n++
	}
	return d.beyond(n, x)
}

// beyond returns the forces at x, with the first n point loads behind it.
func (d *Diagram) beyond(n int, x float64) Forces {
	start, q := &d.start, &d.load
	axial, vy, vz, t := start.N-q[0]*x, start.Vy+q[1]*x, start.Vz+q[2]*x, start.T
	my, mz := start.My+(start.Vz+q[2]*x/2)*x, start.Mz+(start.Vy+q[1]*x/2)*x
	for k := range d.points[:n] {
		p := &d.points[k]
		axial, vy, vz, t = axial-p.Force[0], vy+p.Force[1], vz+p.Force[2], t-p.Moment[0]
		my += p.Force[2]*(x-p.X) + p.Moment[1]
		mz += p.Force[1]*(x-p.X) - p.Moment[2]
	}
	// Where terms cancel, as at a pinned end, what is left is rounding.
	if noise := 1e-13 * (math.Abs(start.My) + math.Abs(start.Vz*x)); math.Abs(my) < noise {
		my = 0
	}
	if noise := 1e-13 * (math.Abs(start.Mz) + math.Abs(start.Vy*x)); math.Abs(mz) < noise {
		mz = 0
	}
	return Forces{N: axial, Vy: vy, Vz: vz, T: t, My: my, Mz: mz}
}

func (d *Diagram) interpolate(x float64) Forces {
	next := slices.IndexFunc(d.table, func(s Station) bool { return s.X > x })
	switch next {
	case 0:
		return d.table[0].Forces
	case -1:
		return d.table[len(d.table)-1].Forces
	}
	a, b := d.table[next-1], d.table[next]
	return a.plus((x-a.X)/(b.X-a.X), b.plus(-1, a.Forces))
}

// SpanLoad returns the uniform load and the point loads between the ends, in local axes. A table has none.
// The slice must not be changed.
func (d Diagram) SpanLoad() (uniform model.Vec, points []SpanForce) { return d.load, d.points }

// Tabulated reports whether the diagram is known only at stations, so that its span loads are unknown.
func (d Diagram) Tabulated() bool { return d.table != nil }

// Stations appends the cross-sections worth checking, in order: the ends, both sides of each point load and each peak
// of a moment; and the eighth points too, where forces that interact peak at different places. With a reused buffer it
// allocates nothing.
func (d Diagram) Stations(into []Station) []Station {
	if d.table != nil {
		return append(into, d.table...)
	}
	first := len(into)
	into = d.extremes(into)
	if !d.peaksApart(into[first:]) {
		return into
	}
	for k := 1.0; k < 8; k++ {
		x := d.Length * k / 8
		at := first + slices.IndexFunc(into[first:], func(s Station) bool { return s.X >= x })
		if at >= first && into[at].X != x {
			into = slices.Insert(into, at, Station{x, d.at(x)})
		}
	}
	return into
}

// extremes appends the stations at which some force is least or greatest.
func (d *Diagram) extremes(into []Station) []Station {
	from := 0.0
	for n := 0; n <= len(d.points); n++ {
		to := d.Length
		if n < len(d.points) {
			to = d.points[n].X
		}
		if to == from && n > 0 {
			continue // several loads at one place
		}
		f := d.beyond(n, from)
		into = append(into, Station{from, f})
		a, b := from-f.Vz/d.load[2], from-f.Vy/d.load[1]
		if b < a {
			a, b = b, a
		}
		near := 1e-9 * d.Length
		if a > from+near && a < to-near {
			into = append(into, Station{a, d.beyond(n, a)})
		}
		if b > from+near && b < to-near && !(math.Abs(b-a) < near) {
			into = append(into, Station{b, d.beyond(n, b)})
		}
		into = append(into, Station{to, d.beyond(n, to)})
		from = to
	}
	return into
}

// peaksApart reports whether an interaction could peak between the extremes. Forces that vary linearly cannot.
func (d *Diagram) peaksApart(extremes []Station) bool {
	if d.load[1] == 0 && d.load[2] == 0 {
		return false
	}
	least, greatest := envelope(extremes)
	biaxial := least.My != greatest.My && least.Mz != greatest.Mz
	return biaxial || greatest.N-least.N > 0.05*max(-least.N, greatest.N)
}

// Range returns the least and the greatest value of each force along the member.
func (d Diagram) Range() (least, greatest Forces) { return d.extent() }

func (d *Diagram) extent() (least, greatest Forces) {
	if d.table != nil {
		return envelope(d.table)
	}
	if d.points != nil {
		var buffer [8]Station
		return envelope(d.extremes(buffer[:0]))
	}
	least, greatest = d.start, d.start
	end := d.beyond(0, d.Length)
	end.widen(&least, &greatest)
	if d.start.Vz*end.Vz < 0 {
		widen(&least.My, &greatest.My, d.start.My-d.start.Vz*d.start.Vz/(2*d.load[2]))
	}
	if d.start.Vy*end.Vy < 0 {
		widen(&least.Mz, &greatest.Mz, d.start.Mz-d.start.Vy*d.start.Vy/(2*d.load[1]))
	}
	return least, greatest
}

func envelope(stations []Station) (least, greatest Forces) {
	least, greatest = stations[0].Forces, stations[0].Forces
	for i := 1; i < len(stations); i++ {
		stations[i].widen(&least, &greatest)
	}
	return least, greatest
}

func (f *Forces) widen(least, greatest *Forces) {
	widen(&least.N, &greatest.N, f.N)
	widen(&least.Vy, &greatest.Vy, f.Vy)
	widen(&least.Vz, &greatest.Vz, f.Vz)
	widen(&least.T, &greatest.T, f.T)
	widen(&least.My, &greatest.My, f.My)
	widen(&least.Mz, &greatest.Mz, f.Mz)
}

// widen takes a value into a range. A NaN spoils the range for good.
func widen(least, greatest *float64, v float64) {
	switch {
	case v < *least:
		*least = v
	case v > *greatest:
		*greatest = v
	case math.IsNaN(v):
		*least, *greatest = v, v
	}
}

// integrate sums f(x, weight, forces) from one place to another, exactly for a force times a linear function.
func (d *Diagram) integrate(from, to float64, f func(x, weight float64, at Forces)) {
	upTo := func(next float64) {
		if next = min(next, to); next > from {
			mid, half := (from+next)/2, (next-from)/2
			for _, x := range [2]float64{mid - half/math.Sqrt(3), mid + half/math.Sqrt(3)} {
				f(x, half, d.at(x))
			}
			from = next
		}
	}
	for _, p := range d.points {
		upTo(p.X)
	}
	for _, s := range d.table {
		upTo(s.X)
	}
	upTo(to)
}

// leastN is the N of the least forces that Range gives.
func (d *Diagram) leastN() float64 {
	if d.table != nil || d.points != nil {
		least, _ := d.extent()
		return least.N
	}
	return min(d.start.N, d.start.N-d.load[0]*d.Length)
}
