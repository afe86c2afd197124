package input

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/model"
)

// memberLoadKeys say which members a load acts on, and in which axes it is given.
type memberLoadKeys struct {
	Members []word `key:"members" is:"required" doc:"The members, or groups, that each take the load."`
	Axes    string `key:"axes" of:"global local" doc:"With local, x runs along each member, and y and z are the axes of its section. Omitted: global."`
}

type distributedKeys struct {
	origin
	memberLoadKeys
	Wx      []float64   `key:"wx" unit:"kN/m" doc:"Along X: one value, or [first, last] for a load that varies linearly."`
	Wy      []float64   `key:"wy" unit:"kN/m" doc:"Along Y: one value, or [first, last]."`
	Wz      []float64   `key:"wz" unit:"kN/m" doc:"Along Z: one value, or [first, last]."`
	Between *[2]float64 `key:"between" unit:"m" is:"non-negative" doc:"The two distances from the member's start that the load lies between. Omitted: the whole member."`
	On      string      `key:"on" of:"length plan" doc:"Whether it is given for each metre of member, or for each metre on plan. Omitted: length."`
}

type pointLoadKeys struct {
	origin
	memberLoadKeys
	At []float64 `key:"at" unit:"m" is:"non-negative" doc:"One or more distances from the member's start. Omitted: its middle."`
	globalForceKeys
	momentKeys
}

func (k memberLoadKeys) local() bool { return k.Axes == "local" }

// global turns a vector that was given for a member to the global axes.
func (k memberLoadKeys) global(s *structureReader, member int, v model.Vec) model.Vec {
	if !k.local() || !s.sound {
		return v
	}
	turned := s.model.Axes(member).Global(v)
	for i := range turned {
		if math.Abs(turned[i]) < 1e-12*v.Norm() {
			turned[i] = 0
		}
	}
	return turned
}

// upward gives a vertical load that acts upward all along, or else no more than zero.
func (k distributedKeys) upward() float64 {
	if k.local() || len(k.Wz) == 0 || slices.Min(k.Wz) < 0 {
		return 0
	}
	return slices.Max(k.Wz)
}

func (k pointLoadKeys) upward() float64 {
	if k.local() {
		return 0
	}
	return k.Fz
}

// intensities gives the load at its start and at its end.
func (k distributedKeys) intensities(s *structureReader) (start, end model.Vec) {
	for axis, values := range [3][]float64{k.Wx, k.Wy, k.Wz} {
		switch key := "w" + model.Direction(axis).String(); {
		case len(values) == 1 || len(values) == 2:
			start[axis], end[axis] = values[0], values[len(values)-1]
		case values != nil:
			s.errorf(k.at(key), "%s has %d values; give one, or two for a load that varies", key, len(values))
		}
	}
	return start, end
}

func (k distributedKeys) expand(s *structureReader, to *model.LoadCase) {
	start, end := k.intensities(s)
	for _, i := range s.membersOf(k.Members) {
		if !s.sound {
			continue
		}
		length := s.model.Length(i)
		l := model.VaryingLoad{Member: i, To: length, Start: k.global(s, i, start), End: k.global(s, i, end)}
		if k.Between != nil {
			l.From, l.To = k.Between[0], rounded(k.Between[1], length)
		}
		if span := s.model.Span(i); k.On == "plan" {
			share := math.Hypot(span[0], span[1]) / length
			l.Start, l.End = l.Start.Scale(share), l.End.Scale(share)
			if share < 1e-6 {
				s.errorf(k.at("on"), "member %s is vertical, so it has no length on plan; remove on", s.model.Members[i].Name)
			}
		}
		if l.Start == l.End && l.From == 0 && l.To == length {
			to.Distributed = append(to.Distributed, model.DistributedLoad{Member: i, Load: l.Start})
		} else {
			to.Varying = append(to.Varying, l)
		}
	}
}

// rounded takes a distance within a millimetre of a member's length as that length, which is seldom a round number.
func rounded(distance, length float64) float64 {
	if math.Abs(distance-length) <= 1 {
		return length
	}
	return distance
}

func (k pointLoadKeys) expand(s *structureReader, to *model.LoadCase) {
	for _, i := range s.membersOf(k.Members) {
		places := k.At
		if places == nil && s.sound {
			places = []float64{s.model.Length(i) / 2}
		}
		force, moment := k.global(s, i, model.Vec{k.Fx, k.Fy, k.Fz}), k.global(s, i, model.Vec{k.Mx, k.My, k.Mz})
		for _, at := range places {
			if moment != (model.Vec{}) {
				to.Moments = append(to.Moments, model.MemberMoment{Member: i, At: at, Moment: moment})
			}
			if force != (model.Vec{}) || moment == (model.Vec{}) {
				to.Point = append(to.Point, model.PointLoad{Member: i, At: at, Force: force})
			}
		}
	}
}
