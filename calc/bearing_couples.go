package calc

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// carryBearingMoments analyses the structure again where a reaction misses its node. The moment bends the end panel of
// the chord, and the shears that balance it load the truss, as the longer span would.
func (s *StructureResults) carryBearingMoments() (err error) {
	bearings := s.eccentricBearings()
	if len(bearings) == 0 {
		return nil
	}
	cases, loaded := slices.Clone(s.Cases), false
	for c := range cases {
		for _, b := range bearings {
			if couple := b.couple(s.Model, s.Analysis.Case(c)); couple != nil {
				cases[c].Nodal, loaded = slices.Concat(cases[c].Nodal, couple), true
			}
		}
	}
	if !loaded {
		return nil
	}
	if s.Analysis, err = frame.Solve(s.Model, cases); err != nil {
		return s.locate(err)
	}
	return s.combine()
}

type eccentricBearing struct {
	joint.Eccentric
	node *joint.Node
}

// eccentricBearings leaves out one that cannot be built, which the layout of the joints reports.
func (s *StructureResults) eccentricBearings() (all []eccentricBearing) {
	var meeting [][]int
	var details map[int][]joint.Detail
	for _, declared := range s.Declared {
		_, beneath := declared.Detail.(driver.Beneath)
		if _, hung := declared.Detail.(*joint.SupportDetail); !beneath && !hung {
			continue
		}
		if meeting == nil {
			meeting, details = s.Model.Meeting(), s.detailsByNode()
		}
		for _, node := range declared.Nodes {
			at := joint.NodeOf(s.Model, meeting, node, s.results.Project.Annex)
			at.Declared = details
			fitted, err := declared.Detail.Fit(at)
			if err != nil {
				continue
			}
			s.bearings = append(s.bearings, PlacedJoint{Declared: declared, Node: node, fitted: fitted})
			if e, is := fitted.(joint.Eccentric); is && e.Eccentric() {
				all = append(all, eccentricBearing{e, at})
			}
		}
	}
	return all
}

// couple gives the forces on the two nodes of the panel that the bearing bends. Of two, that is the one on the side of
// the braces, since the other may be a cantilever.
func (b eccentricBearing) couple(m *model.Model, r *frame.Response) (loads []model.NodalLoad) {
	var braces model.Vec
	for i := range b.node.Arms {
		braces = braces.Add(b.node.Arms[i].Away)
	}
	var panel *joint.Arm
	b.Moments(r, func(arm *joint.Arm, my, mz float64) {
		if my == 0 && mz == 0 || panel != nil && panel.Away.Dot(braces) >= arm.Away.Dot(braces) {
			return
		}
		moment := arm.Axes.Global(model.Vec{0, -my, mz}).Scale(float64(2*arm.End - 1))
		force := moment.Cross(arm.Away).Scale(1 / arm.Length)
		if m.Plane {
			force[1] = 0
		}
		panel, loads = arm, []model.NodalLoad{{Node: arm.Other(b.node.Index), Force: force}, {Node: b.node.Index, Force: force.Scale(-1)}}
	})
	return loads
}
