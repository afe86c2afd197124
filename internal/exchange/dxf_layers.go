package exchange

import (
	"cmp"
	"slices"
	"strings"
)

// layer is one of a drawing, under the first spelling of its name. Letter case does not tell layers apart.
type layer struct {
	name        string
	frozen, off bool
}

func (r *dxfReader) layer(name string) *layer {
	name = unescape(cmp.Or(name, "0"))
	key := strings.ToUpper(name)
	if r.layers[key] == nil {
		r.layers[key] = &layer{name: name}
	}
	return r.layers[key]
}

// defineTables reads the state of each layer, and finds paper space. A layer that is off has a negative colour.
func (r *dxfReader) defineTables(tables []entity) {
	const frozen = 1
	for _, e := range tables {
		switch name := e.text(2); e.kind() {
		case "LAYER":
			l := r.layer(name)
			l.frozen, l.off = int(r.value(e, 70))&frozen != 0, r.value(e, 62) < 0
		case "BLOCK_RECORD":
			if handle := e.text(5); handle != "" && strings.HasPrefix(strings.ToUpper(name), "*PAPER_SPACE") {
				r.paper[handle] = true
			}
		}
	}
}

// passedOver says why an entity is not taken, or is empty. A hidden layer is taken if it is asked for by name.
// The entities of a block have layers of their own, so its insertion is stopped only by a layer that is frozen.
func (r *dxfReader) passedOver(e entity, l *layer, in placement) string {
	asked := slices.ContainsFunc(r.Layers, func(name string) bool { return strings.EqualFold(name, l.name) })
	opened := e.kind() == "INSERT" && r.Blocks
	switch {
	case in.layer == nil && (e.text(67) == "1" || r.paper[e.text(330)]):
		return "Entities in paper space"
	case r.Layers != nil && !asked && !opened:
		return "Entities on layers that were not asked for"
	case (l.frozen || l.off && !opened) && !asked:
		return "Entities on layers that are frozen or off"
	case e.text(60) == "1":
		return "Entities that are invisible"
	}
	return ""
}

// annotations are the kinds of entity that no one draws a member with.
var annotations = strings.Fields(`TEXT MTEXT RTEXT ARCALIGNEDTEXT ATTRIB ATTDEF LEADER MLEADER MULTILEADER TOLERANCE
	DIMENSION ARC_DIMENSION LARGE_RADIAL_DIMENSION HATCH MPOLYGON POINT CIRCLE XLINE RAY VIEWPORT IMAGE WIPEOUT
	PDFUNDERLAY DGNUNDERLAY DWFUNDERLAY ACAD_TABLE OLEFRAME OLE2FRAME SOLID SHAPE LIGHT SUN`)

// skipped is a kind of entity that is left out, on one layer.
type skipped struct {
	of          bearing
	what, layer string
}
