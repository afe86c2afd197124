package exchange

import (
	"fmt"
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// The flags of a polyline.
const closed, smoothed, inSpace, mesh = 1, 2 | 4, 8, 16 | 64

// vertex is a corner of a polyline. One with a bulge starts an arc.
type vertex struct {
	at    model.Vec
	bulge float64
}

// readAll takes the entities of the model, or of one insertion of a block.
func (r *dxfReader) readAll(all []entity, in placement) {
	for i, e := range all {
		if r.effort += len(e); r.err == nil && e.kind() != "VERTEX" && e.kind() != "SEQEND" {
			r.read(e, all[i+1:], in)
		}
	}
}

func (r *dxfReader) skip(of bearing, what string, on *layer) { r.skipped[skipped{of, what, on.name}]++ }

func (r *dxfReader) read(e entity, following []entity, in placement) {
	on := r.layer(e.text(8))
	if on.name == "0" && in.layer != nil {
		on = in.layer
	}
	switch kind, why := e.kind(), r.passedOver(e, on, in); {
	case why != "":
		r.skip(onNothing, why, on)
	case kind == "LINE" || kind == "3DLINE": // its ends are in the world's axes, whatever its extrusion
		r.draw(e, []vertex{{at: r.point(e, 10)}, {at: r.point(e, 11)}}, on, in)
	case kind == "LWPOLYLINE":
		r.drawPolyline(e, r.corners(e), on, in.turned(r.objectAxes(e)))
	case kind == "POLYLINE":
		r.readPolyline(e, following, on, in)
	case kind == "INSERT" && r.Blocks:
		r.insert(e, on, in)
	case kind == "INSERT":
		r.skip(onMembers, "Blocks, which may hold members; --blocks takes their lines", on)
	case kind == "POINT" && r.value(e, 39) != 0:
		r.skip(onMembers, "Points with a thickness, which look like lines", on)
	case slices.Contains(annotations, kind):
		r.skip(onNothing, kind+" entities", on)
	default:
		r.skip(onMembers, fmt.Sprintf("%.30s entities that are not straight lines", kind), on)
	}
}

// corners are those of a lightweight polyline, in its own axes.
func (r *dxfReader) corners(e entity) (all []vertex) {
	elevation := r.value(e, 38)
	for _, p := range e {
		switch {
		case p.code == 10:
			all = append(all, vertex{at: model.Vec{r.number(p), 0, elevation}})
		case p.code == 20 && all != nil:
			all[len(all)-1].at[1] = r.number(p)
		case p.code == 42 && all != nil:
			all[len(all)-1].bulge = r.number(p)
		}
	}
	return all
}

// readPolyline takes the vertices that follow. A spatial polyline has them in the world's axes, and a flat one in its own.
func (r *dxfReader) readPolyline(e entity, following []entity, on *layer, in placement) {
	var all []vertex
	for i := 0; i < len(following) && following[i].kind() == "VERTEX"; i++ {
		all = append(all, vertex{r.point(following[i], 10), r.value(following[i], 42)})
	}
	switch flags := int(r.value(e, 70)); {
	case flags&mesh != 0:
		r.skip(onMembers, "Meshes, whose edges must be drawn as lines", on)
	case flags&smoothed != 0:
		r.skip(onMembers, "Polylines that are fitted to a curve", on)
	case flags&inSpace != 0:
		r.drawPolyline(e, all, on, in)
	case all != nil:
		elevation := r.valueOr(e, 30, r.valueOr(e, 38, all[0].at[2]))
		if slices.ContainsFunc(all, func(v vertex) bool { return v.at[2] != 0 && math.Abs(v.at[2]-elevation)*r.Unit > r.Tolerance }) {
			r.skip(onMembers, "Heights of the corners of flat polylines, which are taken at their elevation", on)
		}
		for i := range all {
			all[i].at[2] = elevation
		}
		r.drawPolyline(e, all, on, in.turned(r.objectAxes(e)))
	}
}

func (r *dxfReader) drawPolyline(e entity, all []vertex, on *layer, in placement) {
	if int(r.value(e, 70))&closed != 0 && len(all) > 1 {
		all = append(all, all[0])
	}
	r.draw(e, all, on, in)
}

// draw takes the straight parts between some corners.
func (r *dxfReader) draw(e entity, all []vertex, on *layer, in placement) {
	const flat = 1e-9 // a bulge that only rounding has left
	for i := 1; i < len(all); i++ {
		switch from, to := in.point(all[i-1].at), in.point(all[i].at); {
		case !(from.Norm()+to.Norm() < 4*farthest):
			r.fail(e[0].line, "the scales of its blocks put this line beyond any drawing; correct them")
		case math.Abs(all[i-1].bulge) > flat:
			r.skip(onMembers, "Arcs of polylines", on)
		default:
			r.lines = append(r.lines, stroke{from, to, on.name, e[0].line})
		}
	}
}

// objectAxes are those of a flat entity, from its extrusion by the "arbitrary axis" rule of the format.
func (r *dxfReader) objectAxes(e entity) model.Axes {
	normal := model.Vec{r.value(e, 210), r.value(e, 220), r.value(e, 230)}
	if normal.Norm() < 1e-9 {
		return upright
	}
	z, world := normal.Unit(), model.Vec{0, 0, 1}
	if math.Abs(z[0]) < 1.0/64 && math.Abs(z[1]) < 1.0/64 {
		world = model.Vec{0, 1, 0}
	}
	x := world.Cross(z).Unit()
	return model.Axes{X: x, Y: z.Cross(x), Z: z}
}
