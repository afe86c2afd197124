package input

import (
	"github.com/kingpost-calc/kingpost/calc/internal/study"
	"github.com/kingpost-calc/kingpost/calc/model"
)

var _ = studyTypes.add("vibration", "The natural frequencies, mode shapes and modal masses of a structure, with a least frequency if one is given.", &vibrationKeys{})

type vibrationKeys struct {
	identity
	Structure word           `key:"structure" doc:"The structure to study, if there are several. Omitted: the one at the top level, or else the last."`
	Mass      named[float64] `key:"mass" is:"non-negative" doc:"Factors on the load cases whose downward loads are mass, as {G: 1, Q: 0.3}. Self-weight counts only where they hold it. Omitted: the permanent cases."`
	Modes     *int           `key:"modes" is:"positive" doc:"How many modes to find. Omitted: 6."`
	Drawn     *int           `key:"drawn" is:"non-negative" doc:"How many of them to draw. Omitted: 3."`
	Least     float64        `key:"least" unit:"Hz" is:"positive" doc:"The least frequency allowed, which makes the study a check."`
	Direction string         `key:"direction" of:"x y z" doc:"That limit applies only to modes that move in this global direction. Omitted: to all."`
}

func (k *vibrationKeys) setsLimit() bool { return k.Least > 0 }

func (k *vibrationKeys) build(r *reader) runner {
	s := r.studied(k.Structure, k.node.place, "remove this study")
	v := study.Vibration{
		ID: k.ID.text, Structure: k.Structure.text, Modes: valueOr(k.Modes, 6), Drawn: valueOr(k.Drawn, 3), Least: k.Least,
		Along: map[string]model.Vec{"x": {1, 0, 0}, "y": {0, 1, 0}, "z": {0, 0, 1}}[k.Direction],
	}
	switch {
	case v.Modes > maxFrameModes:
		r.errorf(k.at("modes"), "modes is %d; use %d or fewer", v.Modes, maxFrameModes)
	case k.has("mass") && len(k.Mass) == 0:
		r.errorf(k.at("mass"), "mass names no load case; write it as {G: 1, Q: 0.3}, or leave it out")
	case k.Direction != "" && k.Least == 0:
		r.errorf(k.at("direction"), "direction chooses the modes that a limit applies to; add least, or remove it")
	case k.Direction == "y" && s != nil && s.model.Plane:
		r.errorf(k.at("direction"), "a plane model does not move in y; use x or z, or model the structure in space")
	}
	for _, e := range k.Mass {
		v.Masses = append(v.Masses, study.Mass{Case: e.Name.text, Factor: e.Value, Unknown: unknownCase(e.Name)})
	}
	return v.Run
}
