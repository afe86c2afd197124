package exchange

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/internal/tabular"
)

// Drawing says how to read a DXF file.
type Drawing struct {
	Unit      float64  // mm in a unit of the drawing; zero takes it from the file
	Tolerance float64  // mm within which ends are one node
	Layers    []string // to take; nil is all
	Blocks    bool     // take the lines of each block where it is inserted
}

// dxfReader gathers the straight lines of a drawing.
type dxfReader struct {
	Drawing
	lines   []stroke
	layers  map[string]*layer
	blocks  map[string]*block
	paper   map[string]bool // the handles of the records that own paper space
	skipped map[skipped]int
	effort  int
	err     error
}

type drawingUnit struct {
	name string
	size float64 // mm
}

// farthest bounds a number of a drawing.
const farthest = 1e12

// surveyFoot is that of the United States, in mm.
const surveyFoot = 1200e3 / 3937

// insertionUnits gives the unit by the value of $INSUNITS, of those in which a structure could be drawn.
var insertionUnits = map[string]drawingUnit{
	"1": {"inches", 25.4}, "2": {"feet", 304.8}, "4": {"millimetres", 1}, "5": {"centimetres", 10}, "6": {"metres", 1e3},
	"7": {"kilometres", 1e6}, "9": {"mils", 0.0254}, "10": {"yards", 914.4}, "13": {"microns", 1e-3}, "14": {"decimetres", 100},
	"15": {"decametres", 1e4}, "16": {"hectometres", 1e5},
	"21": {"US survey feet", surveyFoot}, "22": {"US survey inches", surveyFoot / 12}, "23": {"US survey yards", 3 * surveyFoot},
}

// ReadDXF makes a project of the lines and polylines of a drawing. A mistake on a line is a *tabular.LineError.
func ReadDXF(content []byte, how Drawing) (*Draft, error) {
	all, err := entitiesOf(content)
	if err != nil {
		return nil, err
	}
	sections, whole := sectionsOf(all)
	stated := insertionUnits[setting(sections["HEADER"], "$INSUNITS")]
	r := &dxfReader{
		Drawing: how, layers: map[string]*layer{}, blocks: map[string]*block{}, paper: map[string]bool{}, skipped: map[skipped]int{},
	}
	r.Unit = cmp.Or(r.Unit, stated.size)
	r.defineTables(sections["TABLES"])
	r.defineBlocks(sections["BLOCKS"])
	if drawn := sections["ENTITIES"]; drawn != nil {
		r.readAll(drawn[1:], modelSpace)
	}
	switch {
	case r.err != nil:
		return nil, r.err
	case !whole:
		return nil, errors.New("the drawing ends before its entities do; save it again")
	case r.Unit == 0 && r.lines != nil:
		return nil, errors.New("the drawing does not state its unit; give it, as in --unit mm")
	}
	d := newDraft(content)
	byKind := func(a, b skipped) int { return cmp.Or(cmp.Compare(a.what, b.what), cmp.Compare(a.layer, b.layer)) }
	for _, s := range slices.SortedFunc(maps.Keys(r.skipped), byKind) {
		d.leaveOut(s.of, s.what, fmt.Sprintf("%d on the layer %s", r.skipped[s], s.layer))
	}
	for i := range r.lines {
		r.lines[i].from, r.lines[i].to = r.lines[i].from.Scale(r.Unit), r.lines[i].to.Scale(r.Unit)
	}
	if err := d.join(r.lines, r.Tolerance); err != nil {
		return nil, err
	}
	if how.Unit != 0 {
		d.conclude(figure(how.Unit) + " mm, as given by --unit")
	} else {
		d.conclude(stated.name + ", as the drawing states; if the extent is wrong, give --unit")
	}
	return d, nil
}

func (r *dxfReader) fail(line int, format string, args ...any) {
	if r.err == nil {
		r.err = &tabular.LineError{Line: line, Text: fmt.Sprintf(format, args...)}
	}
}

func (r *dxfReader) number(p pair) float64 {
	v, err := strconv.ParseFloat(p.value, 64)
	if err != nil || !(math.Abs(v) < farthest) {
		r.fail(p.line, "%.20q is not a number that a drawing can hold; save it again", p.value)
		return 0
	}
	return v
}

// valueOr gives the number of a group, or that which the format takes in its absence.
func (r *dxfReader) valueOr(e entity, code int, absent float64) float64 {
	if i := e.index(code); i >= 0 {
		return r.number(e[i])
	}
	return absent
}

func (r *dxfReader) value(e entity, code int) float64 { return r.valueOr(e, code, 0) }

// point reads three coordinates. Before release 11, an entity had one elevation in place of each third one.
func (r *dxfReader) point(e entity, code int) model.Vec {
	return model.Vec{r.value(e, code), r.value(e, code+10), r.valueOr(e, code+20, r.value(e, 38))}
}

// ParseLength reads a unit of length, or a length, for a flag. A bare number is in mm.
func ParseLength(text string) (float64, error) {
	if u, err := unit.Parse(text); err == nil && u.Dimension == unit.MM.Dimension {
		return u.Size, nil
	}
	length, err := unit.ParseQuantity(text, unit.MM)
	if err == nil && !(length >= 1e-3 && length <= 1e6) {
		err = errors.New("give a length from 0.001 mm to 1 km")
	}
	return length, err
}
