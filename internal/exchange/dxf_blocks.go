package exchange

import (
	"math"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// block is a set of entities that a drawing can insert many times.
type block struct {
	head     entity
	entities []entity
	open     bool // it is being inserted
}

// placement takes the points of a block into the drawing.
type placement struct {
	origin model.Vec
	axes   model.Axes // with the scales in their lengths
	layer  *layer     // which the block's entities on the layer 0 take; nil outside a block
	depth  int
}

var modelSpace = placement{axes: upright}

func (p placement) point(at model.Vec) model.Vec { return p.origin.Add(p.axes.Global(at)) }

func (p placement) moved(by model.Vec) placement {
	p.origin = p.point(by)
	return p
}

func (p placement) turned(to model.Axes) placement {
	p.axes = model.Axes{X: p.axes.Global(to.X), Y: p.axes.Global(to.Y), Z: p.axes.Global(to.Z)}
	return p
}

func (r *dxfReader) defineBlocks(section []entity) {
	var current *block
	for _, e := range section {
		switch {
		case e.kind() == "BLOCK":
			current = &block{head: e}
			r.blocks[strings.ToUpper(e.text(2))] = current
		case e.kind() == "ENDBLK":
			current = nil
		case current != nil:
			current.entities = append(current.entities, e)
		}
	}
}

// insert reads a block at each place of its array. The array is turned with the block, but is not scaled with it.
func (r *dxfReader) insert(e entity, on *layer, in placement) {
	const external, deepest, mostGroups = 4, 50, 20_000_000
	b := r.blocks[strings.ToUpper(e.text(2))]
	if b == nil || int(r.value(b.head, 70))&external != 0 {
		r.skip(onMembers, "Blocks that are in another file, and must be bound to this one", on)
		return
	} else if b.open || in.depth > deepest {
		r.fail(e[0].line, "the block %.40q holds itself, or lies within too many others; explode it", e.text(2))
		return
	}
	sin, cos := math.Sincos(r.value(e, 50) * math.Pi / 180)
	rotation := model.Axes{X: model.Vec{cos, sin, 0}, Y: model.Vec{-sin, cos, 0}, Z: upright.Z}
	scales := model.Axes{X: model.Vec{r.valueOr(e, 41, 1)}, Y: model.Vec{1: r.valueOr(e, 42, 1)}, Z: model.Vec{2: r.valueOr(e, 43, 1)}}
	array := in.turned(r.objectAxes(e)).moved(r.point(e, 10)).turned(rotation)
	array.layer, array.depth = on, in.depth+1
	spacing, base := model.Vec{r.value(e, 44), r.value(e, 45)}, r.point(b.head, 10)
	columns, rows := max(1, r.value(e, 70)), max(1, r.value(e, 71))
	b.open = true
	for row := 0.0; row < rows && r.err == nil; row++ {
		for column := 0.0; column < columns && r.err == nil; column++ {
			if r.effort++; r.effort > mostGroups || len(r.lines) > mostMembers {
				r.fail(e[0].line, "the blocks hold too many entities; take fewer layers with --layer, or leave out --blocks")
			}
			r.readAll(b.entities, array.moved(model.Vec{column * spacing[0], row * spacing[1]}).turned(scales).moved(base.Scale(-1)))
		}
	}
	b.open = false
}
