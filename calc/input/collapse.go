package input

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/internal/study"
	"github.com/kingpost-calc/kingpost/calc/shell"
	"github.com/kingpost-calc/kingpost/calc/stability"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

var _ = studyTypes.add("shell-collapse", "A pin-ended, thin-walled strut followed through its peak as a shell, with local buckling, yielding and its bolts.", &collapseKeys{})

type collapseKeys struct {
	identity
	Section word    `key:"section" is:"required" doc:"A thin-walled section. A polygon or a double section is bolted at its own spacing, or else at its ends only."`
	Finish  string  `key:"finish" of:"hot cold" doc:"How a hollow section was made. Omitted: cold."`
	Steel   word    `key:"steel" is:"required" doc:"The steel."`
	Length  float64 `key:"length" unit:"m" is:"required positive" doc:"The length between the pins."`
	shellPathKeys
	Curves named[shellPathKeys] `key:"curves" doc:"Several analyses on one chart, by name. Each takes the study's material and imperfections unless it has its own."`
	Bolt   float64              `key:"bolt" unit:"mm" is:"positive" doc:"The diameter of the bolts between its plates. Omitted: 10 mm."`
	Mesh   float64              `key:"mesh" unit:"mm" is:"positive" doc:"The size of the coarse elements. Omitted: chosen to suit the buckles."`
}

type shellPathKeys struct {
	pathKeys
	Local *float64 `key:"local" unit:"mm" is:"non-negative" doc:"The height of an imperfection in the shape of the lowest local mode, and of a second if the section can both distort and buckle in its walls. Omitted: a two-hundredth of the widest wall."`
}

func (*collapseKeys) standsAlone() bool { return true }

func (k *collapseKeys) build(r *reader) runner {
	const mostCurves = 6
	if len(k.Curves) > mostCurves {
		r.errorf(k.at("curves"), "there are %d curves; give %d or fewer", len(k.Curves), mostCurves)
	}
	lone := &stability.Lone{Section: r.section(k.Section, k.Finish), Steel: r.steel(k.Steel), Length: k.Length, Ends: stability.Pinned, N: unit.KN.Of(-1)}
	model := shell.Collapse{Section: lone.Section, Steel: lone.Steel, Length: k.Length, Bolt: k.Bolt}
	chosen := model.Validate
	if model.Mesh = k.Mesh; lone.Section == nil || lone.Steel == nil || !k.sound(r, model.Validate(), chosen) {
		return nil
	}
	collapse, curves := stability.Collapse{Bolt: k.Bolt, Mesh: k.Mesh}, k.Curves
	if len(curves) == 0 {
		curves = named[shellPathKeys]{{Name: k.ID}}
	}
	for _, e := range curves {
		inherit(&e.Value, &k.shellPathKeys)
		collapse.Curves = append(collapse.Curves, e.Value.curve(r, e.Name.text, true))
		collapse.Local = append(collapse.Local, valueOr(e.Value.Local, math.NaN()))
	}
	collapse.Settings.Pieces = 16
	return study.Frame{Lone: lone}.Collapse(k.ID.text, collapse, func(csv []byte) []calc.File { return k.csvFile("curves", csv) })
}
