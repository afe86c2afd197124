package shell

import (
	"gonum.org/v1/gonum/spatial/r3"
)

// The points through a wall, as shares of half its thickness, and Simpson's weights. Five give both the elastic and the
// fully plastic moment exactly.
var (
	layers       = [...]float64{-1, -0.5, 0, 0.5, 1}
	layerWeights = [...]float64{1.0 / 12, 4.0 / 12, 2.0 / 12, 4.0 / 12, 1.0 / 12}
)

// movement holds the freedoms of an element, and square a matrix on them.
type (
	movement [size]float64
	square   [size * size]float64
)

func (a *movement) dot(b *movement) (sum float64) {
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

func (a *movement) add(factor float64, b *movement) {
	for i, v := range b {
		a[i] += factor * v
	}
}

func (k *square) row(i int) *movement { return (*movement)(k[i*size:]) }

// addRows adds the rows of a matrix, each times its weight.
func (a *movement) addRows(weights *movement, k *square) {
	a.combine(size, spaced{weights[:], 1}, spaced{k[:], size})
}

func (k *square) addProduct(factor float64, a, b *movement) {
	for i, v := range a {
		if v != 0 {
			k.row(i).add(factor*v, b)
		}
	}
}

// deformable is a quad that may move far and yield. Its membrane strain is Green's, which a rigid motion of any size
// leaves at zero. Its curvature is linear in the rotations, so these must stay moderate.
type deformable struct {
	*quad
	rows     square           // six for each Gauss point: the linear membrane strains, then what the top face has more
	columns  square           // those transposed
	gradient [4][4][2]float64 // of the shape functions
	bulge    *[3]square       // the second derivatives of the mean strains that bulging between the nodes adds; may be nil
	rest     square           // the stiffness in transverse shear and drilling, which stays elastic
}

// newDeformable takes curved as geometric does.
func newDeformable(q *quad, e, nu float64, curved bool) *deformable {
	d := &deformable{quad: q, rest: q.stiffness}
	if curved {
		d.bulge = new([3]square)
	}
	compliance := [3]plane{{1 / e, -nu / e}, {-nu / e, 1 / e}, {2: 2 * (1 + nu) / e}}
	for p := range 4 {
		d.gradient[p] = q.at(gauss*cornerXi[p], gauss*cornerEta[p]).dn
		for part, stresses := range [2]*[3]row{&q.membrane[p], &q.bending[p]} {
			volume := q.area[p] * q.t / float64(1+2*part)
			for c := range 3 {
				strain := d.rows.row(6*p + 3*part + c)
				for k := range 3 {
					strain.add(compliance[c][k], (*movement)(stresses[k][:size]))
				}
				d.rest.addProduct(-volume, strain, (*movement)(stresses[c][:size]))
			}
		}
		if curved {
			d.addBulge(p)
		}
	}
	for i, v := range &d.rows {
		d.columns[i%size*size+i/size] = v
	}
	return d
}

// addBulge adds the squares of the true slopes at a Gauss point, less those of the flat facet that Green's strain has.
// Only their mean over the element is kept, since the membrane could not follow more, and would lock.
func (d *deformable) addBulge(p int) {
	var flat [2]movement
	for i, dn := range d.gradient[p] {
		for k := range flat {
			*(*[freedoms]float64)(flat[k][i*freedoms:]) = Motion{Along: r3.Scale(dn[k], d.axes[2])}.values()
		}
	}
	share := d.area[p] / (d.area[0] + d.area[1] + d.area[2] + d.area[3])
	for sign, slopes := range [2][2]*movement{{(*movement)(d.slope[p][2][0][:size]), (*movement)(d.slope[p][2][1][:size])}, {&flat[0], &flat[1]}} {
		weight := share * float64(1-2*sign)
		d.bulge[0].addProduct(weight, slopes[0], slopes[0])
		d.bulge[1].addProduct(weight, slopes[1], slopes[1])
		d.bulge[2].addProduct(weight, slopes[0], slopes[1])
		d.bulge[2].addProduct(weight, slopes[1], slopes[0])
	}
}

// bent holds what the quadratic part of the strains depends on, in some shape.
type bent struct {
	slopes  [4][2]r3.Vec // by Gauss point, of the translation along x and y
	bulging [3]movement  // the derivatives of the mean strains of the bulge
}

func (d *deformable) bend(u *movement, out *bent) {
	for p := range out.slopes {
		var x, y r3.Vec
		for i, dn := range &d.gradient[p] {
			at := r3.Vec{X: u[i*freedoms], Y: u[i*freedoms+1], Z: u[i*freedoms+2]}
			x, y = r3.Add(x, r3.Scale(dn[0], at)), r3.Add(y, r3.Scale(dn[1], at))
		}
		out.slopes[p] = [2]r3.Vec{x, y}
	}
	if d.bulge != nil {
		for c := range out.bulging {
			out.bulging[c].addRows(u, &d.bulge[c])
		}
	}
}

// strains gives those of each Gauss point, in the order of rows.
func (d *deformable) strains(u *movement, shape *bent) (strains movement) {
	d.bend(u, shape)
	strains.addRows(u, &d.columns)
	var mean plane
	if d.bulge != nil {
		mean = plane{shape.bulging[0].dot(u), shape.bulging[1].dot(u), shape.bulging[2].dot(u)}
	}
	for p := range shape.slopes {
		x, y := shape.slopes[p][0], shape.slopes[p][1]
		strains[6*p] += (r3.Dot(x, x) + mean[0]) / 2
		strains[6*p+1] += (r3.Dot(y, y) + mean[1]) / 2
		strains[6*p+2] += r3.Dot(x, y) + mean[2]/2
	}
	return strains
}

// addGradient adds the derivative of a·x + b·y, where x and y are the slopes at a Gauss point.
func (d *deformable) addGradient(to *movement, p int, a, b r3.Vec) {
	for i, dn := range &d.gradient[p] {
		to[i*freedoms] += dn[0]*a.X + dn[1]*b.X
		to[i*freedoms+1] += dn[0]*a.Y + dn[1]*b.Y
		to[i*freedoms+2] += dn[0]*a.Z + dn[1]*b.Z
	}
}

// facet is one element of a model that yields.
type facet struct {
	*deformable
	metal      *metal
	unstressed movement // its imperfection
	atRest     movement // the strains of that shape
	history    *[4][len(layers)]flow
}

// facetState is the response of a facet to a movement.
type facetState struct {
	force     movement
	forces    movement         // six for each Gauss point, over its volume
	stiffness [4][6][6]float64 // of those
	history   [4][len(layers)]flow
	yields    bool
	strain    float64 // the greatest plastic one
}

func (f *facet) setImperfection(u movement) { f.unstressed, f.atRest = u, f.strains(&u, &bent{}) }

func (f *facet) whole(moved *movement) movement {
	whole := f.unstressed
	whole.add(1, moved)
	return whole
}

// pull sums the membrane forces, times the area.
func (s *facetState) pull() (sum plane) {
	for p := range 4 {
		sum = plane{sum[0] + s.forces[6*p], sum[1] + s.forces[6*p+1], sum[2] + s.forces[6*p+2]}
	}
	return sum
}

// respond takes the movement from the imperfect shape.
func (f *facet) respond(moved *movement, out *facetState) {
	var shape bent
	whole := f.whole(moved)
	strains := f.strains(&whole, &shape)
	strains.add(-1, &f.atRest)
	if *out = (facetState{}); f.history != nil {
		out.history = *f.history
	}
	for p := range 4 {
		f.throughThickness(p, (*[6]float64)(strains[6*p:]), out)
		n, x, y := out.forces[6*p:], shape.slopes[p][0], shape.slopes[p][1]
		f.addGradient(&out.force, p, r3.Add(r3.Scale(n[0], x), r3.Scale(n[2], y)), r3.Add(r3.Scale(n[2], x), r3.Scale(n[1], y)))
	}
	out.force.addRows(moved, &f.rest)
	out.force.addRows(&out.forces, &f.rows)
	if f.bulge != nil {
		for c, force := range out.pull() {
			out.force.add(force, &shape.bulging[c])
		}
	}
}

// stiffen gives the tangent of a response.
func (f *facet) stiffen(moved *movement, state *facetState, tangent *square) {
	var shape bent
	var weighted square
	whole, rates := f.whole(moved), f.rows
	f.bend(&whole, &shape)
	*tangent = f.rest
	for p := range 4 {
		x, y := shape.slopes[p][0], shape.slopes[p][1]
		f.addGradient(rates.row(6*p), p, x, r3.Vec{})
		f.addGradient(rates.row(6*p+1), p, r3.Vec{}, y)
		f.addGradient(rates.row(6*p+2), p, y, x)
		if f.bulge != nil {
			for c := range shape.bulging {
				rates.row(6*p+c).add(1, &shape.bulging[c])
			}
		}
		for c := range 6 {
			weighted.row(6*p+c).combine(6, spaced{state.stiffness[p][c][:], 1}, spaced{rates[6*p*size:], size})
		}
		f.addStressStiffness(p, plane(state.forces[6*p:]), tangent)
	}
	pull := state.pull()
	for i := range size {
		tangent.row(i).combine(size, spaced{rates[i:], size}, spaced{weighted[:], size})
		if f.bulge != nil {
			for c := range pull {
				tangent.row(i).combine(1, spaced{pull[c:], 1}, spaced{f.bulge[c][i*size:], size})
			}
		}
	}
}

// throughThickness integrates the stresses at a Gauss point over its volume, and their tangent.
func (f *facet) throughThickness(p int, strains *[6]float64, out *facetState) {
	forces, stiffness := (*[6]float64)(out.forces[6*p:]), &out.stiffness[p]
	if f.history == nil && f.staysElastic(p, strains, forces, stiffness) {
		return
	}
	for l, z := range layers {
		was, volume := out.history[p][l], layerWeights[l]*f.area[p]*f.t
		stress, tangent, now := f.metal.respond(plane{strains[0] + z*strains[3], strains[1] + z*strains[4], strains[2] + z*strains[5]}, was)
		out.history[p][l], out.yields, out.strain = now, out.yields || now.total > was.total, max(out.strain, now.total)
		for i := range 3 {
			forces[i] += volume * stress[i]
			forces[3+i] += volume * z * stress[i]
			for j, k := range tangent[i] {
				stiffness[i][j] += volume * k
				stiffness[i][3+j] += volume * z * k
				stiffness[3+i][j] += volume * z * k
				stiffness[3+i][3+j] += volume * z * z * k
			}
		}
	}
}

// staysElastic fills the forces and their tangent of a Gauss point at which neither face yields.
func (f *facet) staysElastic(p int, strains, forces *[6]float64, stiffness *[6][6]float64) bool {
	elastic := planeStiffness(f.metal.moduli(0))
	middle, bending := plane(strains[:3]).times(&elastic), plane(strains[3:]).times(&elastic)
	if f.metal.law != nil && middle.vonMises()+bending.vonMises() > f.metal.law[0].Stress {
		return false
	}
	volume := f.area[p] * f.t
	for i := range 3 {
		forces[i], forces[3+i] = volume*middle[i], volume/3*bending[i]
		for j, k := range elastic[i] {
			stiffness[i][j], stiffness[3+i][3+j] = volume*k, volume/3*k
		}
	}
	return true
}

// addStressStiffness adds the second derivative of Green's strain, times the membrane forces.
func (f *facet) addStressStiffness(p int, n plane, tangent *square) {
	for i, a := range &f.gradient[p] {
		x, y := n[0]*a[0]+n[2]*a[1], n[2]*a[0]+n[1]*a[1]
		for j, b := range &f.gradient[p] {
			k := x*b[0] + y*b[1]
			for d := range 3 {
				tangent[(i*freedoms+d)*size+j*freedoms+d] += k
			}
		}
	}
}
