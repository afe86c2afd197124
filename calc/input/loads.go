package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

type loadCaseKeys struct {
	origin
	Action      string            `key:"action" of:"permanent imposed-A imposed-B imposed-C imposed-D imposed-E imposed-F imposed-G imposed-H snow wind temperature settlement imperfection accidental accidental-snow accidental-wind" doc:"The action that the case belongs to. It is needed unless the combinations are typed."`
	Source      string            `key:"source" doc:"Cases of one action that name the same source act together, with one factor."`
	Exclusive   string            `key:"exclusive" doc:"Imposed cases of one category that give the same name here never act together. Omitted: they act in any pattern."`
	SelfWeight  bool              `key:"self_weight" doc:"Adds the weight of the members. False says that the loads include it."`
	Optional    bool              `key:"may_be_absent" doc:"A permanent load that may not be there, and so is left out wherever it helps."`
	Pattern     *bool             `key:"pattern" doc:"Whether an imposed load is taken span by span, as well as whole. Omitted: it is, where it lies on several spans."`
	ServiceOnly bool              `key:"service_only" doc:"No typed ultimate combination need hold it."`
	Nodal       []nodalKeys       `key:"nodal" doc:"Forces and moments on nodes."`
	Distributed []distributedKeys `key:"distributed" doc:"Uniform or varying loads, on all or part of some members."`
	Point       []pointLoadKeys   `key:"point" doc:"Forces and moments on members, between their nodes."`
	Area        []areaLoadKeys    `key:"area" doc:"Uniform loads on the surface that a chord carries."`
	Settlement  []settlementKeys  `key:"settlement" doc:"Movements of supports."`
	Temperature []temperatureKeys `key:"temperature" doc:"Uniform changes in the temperature of members."`
}

type globalForceKeys struct {
	Fx float64 `key:"fx" unit:"kN" doc:"The force along X."`
	Fy float64 `key:"fy" unit:"kN" doc:"The force along Y."`
	Fz float64 `key:"fz" unit:"kN" doc:"The force along Z, which is up."`
}

type nodalKeys struct {
	origin
	Nodes []word `key:"nodes" is:"required" doc:"The nodes, or sets of nodes, that each take the load."`
	globalForceKeys
	momentKeys
}

type momentKeys struct {
	Mx float64 `key:"mx" unit:"kNm" doc:"The moment about X."`
	My float64 `key:"my" unit:"kNm" doc:"The moment about Y."`
	Mz float64 `key:"mz" unit:"kNm" doc:"The moment about Z."`
}

type areaLoadKeys struct {
	origin
	bearingKeys
	Pz       *float64    `key:"pz" unit:"kN/m2" doc:"The vertical load; Z is up, so gravity is negative."`
	On       string      `key:"on" of:"plan slope" doc:"The area that pz is measured on. Omitted: the slope for a permanent action, and the plan for others."`
	Pressure *float64    `key:"pressure" unit:"kN/m2" doc:"In place of pz, a pressure normal to the slope; suction is negative."`
	Spacing  float64     `key:"spacing" unit:"m" is:"positive" doc:"The width of roof that is carried. Omitted: the structure's spacing, or the plan of a spatial one."`
	Between  *[2]float64 `key:"between" unit:"m" doc:"The two values of x that the load lies between. Omitted: all of the members."`
}

type settlementKeys struct {
	origin
	Nodes []word  `key:"nodes" is:"required" doc:"The supports that each move."`
	Ux    float64 `key:"ux" unit:"mm" doc:"The movement along X."`
	Uy    float64 `key:"uy" unit:"mm" doc:"The movement along Y."`
	Uz    float64 `key:"uz" unit:"mm" doc:"The movement along Z, which is up."`
	Rx    float64 `key:"rx" unit:"deg" doc:"The rotation about X."`
	Ry    float64 `key:"ry" unit:"deg" doc:"The rotation about Y."`
	Rz    float64 `key:"rz" unit:"deg" doc:"The rotation about Z."`
}

type temperatureKeys struct {
	origin
	Members []word  `key:"members" is:"required" doc:"The members, or groups."`
	Change  float64 `key:"change" unit:"K" is:"required" doc:"The rise in temperature since erection; a fall is negative."`
}

// caseReader gathers the loads of one case.
type caseReader struct {
	*structureReader
	whole model.LoadCase
}

func (k *loadCaseKeys) build(s *structureReader, name word) model.LoadCase {
	c := &caseReader{s, model.LoadCase{Name: name.text, Action: k.Action, SelfWeight: k.SelfWeight}}
	before := s.mistakes
	k.buildRules(s, name.text)
	for _, l := range k.Nodal {
		c.add(l.origin, "fz", l.Fz, l.expand)
	}
	for _, l := range k.Distributed {
		c.add(l.origin, "wz", l.upward(), l.expand)
	}
	for _, l := range k.Point {
		c.add(l.origin, "fz", l.upward(), l.expand)
	}
	for _, l := range k.Settlement {
		c.add(l.origin, "", 0, l.expand)
	}
	for _, l := range k.Temperature {
		c.add(l.origin, "", 0, l.expand)
	}
	if k.Area != nil {
		title := formula.Textf("Area loads of case %s", name.text)
		s.structure.AreaSheets = append(s.structure.AreaSheets, sheet.Derive(s.structure.Subject(name.text), title, func(page sheet.Sheet) {
			for _, l := range k.Area {
				c.add(l.origin, "pz", valueOr(l.Pz, 0), func(s *structureReader, to *model.LoadCase) { l.expand(s, page, to) })
			}
		}))
	}
	if !k.broken && s.sound && s.mistakes == before && !c.whole.Acts() && !k.qualifies() {
		s.warnf(name.place, "load case %s holds no load; give it one that is not zero, or remove the case", name.text)
	}
	return c.whole
}

// buildRules says how the case is combined.
func (k *loadCaseKeys) buildRules(s *structureReader, name string) {
	rules, takes, imposed := &s.structure.Rules, &s.structure.Takes, strings.HasPrefix(k.Action, "imposed-")
	if k.Source != "" {
		rules.Source[name] = k.Source
	}
	if k.Exclusive != "" {
		if rules.Exclusive[name] = k.Exclusive; !imposed {
			s.errorf(k.at("exclusive"), "only imposed cases can be exclusive: those of snow, wind or temperature always are, and permanent ones never; remove it")
		}
	}
	if k.Optional {
		if rules.Optional[name] = true; k.Action != action.Permanent || k.SelfWeight {
			s.errorf(k.at("may_be_absent"), "only a case with action: permanent, and without the self-weight, can be marked so; remove it")
		}
	}
	if k.Pattern != nil {
		if takes.Patterned[name] = *k.Pattern; !imposed {
			s.errorf(k.at("pattern"), "only an imposed load is taken span by span; give the case such an action, or remove pattern")
		}
	}
	if k.ServiceOnly {
		takes.ServiceOnly = append(takes.ServiceOnly, name)
	}
}

// qualifies tells whether the case only says how one that arrives from above is to be combined.
func (k *loadCaseKeys) qualifies() bool {
	return slices.ContainsFunc([]string{"source", "exclusive", "pattern", "may_be_absent", "service_only"}, k.has) &&
		!slices.ContainsFunc([]string{"nodal", "distributed", "point", "area"}, k.has)
}

// add expands one entry to its nodes or members, and reports what is wrong with it on its own line.
func (c *caseReader) add(o origin, vertical string, upward float64, expand func(*structureReader, *model.LoadCase)) {
	if !o.broken && len(o.node.without("nodes", "members", "at", "between", "axes", "on").items) == 0 {
		c.errorf(o.node.place, "this says where a load acts, but not its size; give that, or remove it")
		return
	}
	for _, key := range []string{"nodes", "members"} {
		if list := o.node.get(key); list != nil && list.kind != scalar && len(list.items) == 0 && !o.broken {
			c.errorf(list.place, "this load acts on nothing, since its list of %s is empty; name them, or remove the load", key)
			return
		}
	}
	part, whole := model.LoadCase{Name: c.whole.Name, Action: c.whole.Action}, &c.whole
	expand(c.structureReader, &part)
	if c.sound {
		if err := part.Validate(c.model); err != nil {
			c.errorf(o.node.place, "%v", err)
		}
	}
	if act := whole.Action; upward > 0 && (act == action.Permanent || act == action.Snow || act == action.AccidentalSnow || strings.HasPrefix(act, "imposed-")) {
		c.warnf(o.at(vertical), "this %s load of case %s acts upward; Z is up, so give gravity a minus sign", act, whole.Name)
	}
	whole.Add(&part)
}

func (k nodalKeys) expand(s *structureReader, to *model.LoadCase) {
	for _, i := range s.nodesOf(k.Nodes) {
		to.Nodal = append(to.Nodal, model.NodalLoad{Node: i, Force: model.Vec{k.Fx, k.Fy, k.Fz}, Moment: model.Vec{k.Mx, k.My, k.Mz}})
	}
}

func (k settlementKeys) expand(s *structureReader, to *model.LoadCase) {
	for _, i := range s.nodesOf(k.Nodes) {
		for d, by := range [6]float64{k.Ux, k.Uy, k.Uz, k.Rx, k.Ry, k.Rz} {
			if by != 0 {
				to.Settlement = append(to.Settlement, model.Settlement{Node: i, Direction: model.Direction(d), By: by})
			}
		}
	}
}

func (k temperatureKeys) expand(s *structureReader, to *model.LoadCase) {
	for _, i := range s.membersOf(k.Members) {
		to.Temperature = append(to.Temperature, model.Temperature{Member: i, Change: k.Change})
	}
}

func (k areaLoadKeys) expand(s *structureReader, page sheet.Sheet, to *model.LoadCase) {
	before := s.mistakes
	load := action.AreaLoad{Bearing: k.bearing(s, k.origin), Spacing: cmp.Or(k.Spacing, s.keys.Spacing), Between: k.Between}
	switch {
	case k.broken:
	case (k.Pz == nil) == (k.Pressure == nil):
		s.errorf(k.node.place, "an area load is vertical or normal to the slope; give one of pz and pressure")
	case k.Pressure != nil && k.On != "":
		s.errorf(k.at("on"), "a pressure always acts on the slope; remove on")
	case k.Pressure != nil:
		load.Load, load.Measure = *k.Pressure, action.Normal
	case k.On == "slope" || k.On == "" && (to.Action == action.Permanent || to.Action == ""):
		load.Load, load.Measure = -*k.Pz, action.OnSlope
	default:
		load.Load = -*k.Pz
	}
	if k.broken || !s.sound || s.mistakes > before {
		return
	}
	var names []string
	for _, name := range k.Members {
		names = append(names, name.text)
	}
	page.Part(formula.Textf("On %s", strings.Join(names, ", ")))
	if err := load.Apply(page, s.model, to); err != nil {
		s.errorf(k.node.place, "%v", err)
	}
}
