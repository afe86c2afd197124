package calc

import (
	"fmt"
	"slices"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Jointing holds the joints declared at a structure's nodes.
type Jointing struct {
	Declared []*DeclaredJoint
}

// DeclaredJoint is one detail and the nodes that have it. A node has at most one splice, one bearing and one other
// joint, apart from splices that stand along its members, and attachments.
type DeclaredJoint struct {
	Detail joint.Detail
	Nodes  []int
	Title  string // the user's; may be empty
	Notes  string // Markdown
	At     Position
}

// PlacedJoint is a declared joint at one of its nodes.
type PlacedJoint struct {
	Declared *DeclaredJoint
	Node     int
	Bill     joint.Bill

	fitted joint.Fitted
	kind   sheet.Text // the title that the joint gives itself
}

// Kind says what sort of joint it is, whatever title the user gave it.
func (p *PlacedJoint) Kind() sheet.Text { return p.kind }

// manyJoints is the number of joints above which only those that govern keep their steps.
const manyJoints = 200

type jointed struct {
	Placed []PlacedJoint // in the order of Joints

	bearings     []PlacedJoint // those that the analysis has had to fit
	meeting      [][]int
	details      map[int][]joint.Detail // by node
	jointLoads   joint.Loading
	bearingLoads joint.Loading // with the combinations for equilibrium, which a bearing must hold down
	addedMoments addedMoments
}

const joinsNothing = "this joint has nothing to join at any of its nodes; give a type that suits their members, or remove it"

// layOutJoints runs before the members are checked, since joints add moments to them.
func (s *StructureResults) layOutJoints() error {
	s.meeting = s.Model.Meeting()
	s.details = s.detailsByNode()
	s.jointLoads = joint.Loading{Ultimate: s.jointCombinations(action.ULS), Service: s.jointCombinations(action.Characteristic)}
	s.bearingLoads = joint.Loading{Ultimate: s.jointCombinations(action.ULS, action.Equilibrium), Service: s.jointLoads.Service}
	for _, declared := range s.Declared {
		for _, node := range declared.Nodes {
			s.Placed = append(s.Placed, PlacedJoint{Declared: declared, Node: node})
		}
	}
	slices.SortStableFunc(s.Placed, func(a, b PlacedJoint) int { return a.Node - b.Node })
	err := inParallel(len(s.Placed), func(i int) (err error) {
		p := &s.Placed[i]
		same := func(b PlacedJoint) bool { return b.Declared == p.Declared && b.Node == p.Node }
		if k := slices.IndexFunc(s.bearings, same); k >= 0 {
			p.fitted = s.bearings[k].fitted
		} else {
			p.fitted, err = s.fit(s.Model, p)
		}
		if p.fitted != nil && err == nil {
			p.Bill = p.fitted.Bill()
		}
		return err
	})
	if err != nil {
		return err
	}
	s.Placed = slices.DeleteFunc(s.Placed, func(p PlacedJoint) bool { return p.fitted == nil })
	for _, declared := range s.Declared {
		if len(declared.Nodes) > 0 && !slices.ContainsFunc(s.Placed, func(p PlacedJoint) bool { return p.Declared == declared }) {
			s.warn(declared.At, joinsNothing)
		}
	}
	return s.shareMoments()
}

func (j *Jointing) detailsByNode() map[int][]joint.Detail {
	details := map[int][]joint.Detail{}
	for _, declared := range j.Declared {
		for _, node := range declared.Nodes {
			details[node] = append(details[node], declared.Detail)
		}
	}
	return details
}

func (s *StructureResults) jointCombinations(limits ...action.Limit) (all joint.Combinations) {
	var indices []int
	for _, limit := range limits {
		more, names := s.Limit(limit)
		indices, all.Names = append(indices, more...), append(all.Names, names...)
	}
	runs := sync.OnceValue(func() []frame.Runs { return frame.SystemLengths(s.Model) })
	all.Bowing = func(member int, x float64) (resistance, share, offset [2]float64) {
		resistance, share = s.bowing(member, &runs()[member], x)
		return resistance, share, [2]float64{s.Details[member].Ez, s.Details[member].Ey}
	}
	all.Design = func(member, combination int) frame.Diagram { return s.Forces(member, indices[combination]) }
	for _, i := range indices {
		all.Responses = append(all.Responses, s.Responses[i])
	}
	return all
}

func (s *StructureResults) fit(m *model.Model, p *PlacedJoint) (joint.Fitted, error) {
	at := joint.NodeOf(m, s.meeting, p.Node, s.results.Project.Annex)
	at.Declared = s.details
	fitted, err := p.Declared.Detail.Fit(at)
	if err != nil && s.results.Settings.triesSections() {
		return unbuildable{err}, nil
	} else if err != nil {
		return nil, Message{At: p.Declared.At, Text: fmt.Sprintf("at node %s, %v", m.Nodes[p.Node].Name, err)}
	}
	return fitted, nil
}

// checkJoints checks every placed joint in every combination.
func (s *StructureResults) checkJoints() error {
	s.checkRigidity()
	s.warnOfWeldsAcrossSiteJoints()
	s.listAddedMoments()
	subjects := s.jointSubjects()
	s.Joints = make([]*sheet.Calculation, len(s.Placed))
	check := func(i int, run joint.Runner) error {
		p := &s.Placed[i]
		c := calculateJoint(run, subjects[i], p.fitted, s.loadsOn(p.fitted))
		if p.kind = c.Title; p.Declared.Title != "" {
			c.Title = formula.Plain(p.Declared.Title)
		}
		place := "Node " + s.Subject(s.Model.Nodes[p.Node].Name)
		if member, is := p.alongMember(); is {
			place = "Member " + s.Subject(s.Model.Members[member].Name)
		}
		c.Title, s.Joints[i] = formula.Textf("%s: %s", place, c.Title), c
		return nil
	}
	screenOnly := s.results.Settings.ScreenOnly
	if len(s.Placed) <= manyJoints && !screenOnly {
		return inParallel(len(s.Placed), func(i int) error { return check(i, sheet.Verify) })
	}
	if err := inParallel(len(s.Placed), func(i int) error { return check(i, sheet.Screen) }); err != nil || screenOnly {
		return err
	}
	governing := s.GoverningJoints()
	return inParallel(len(governing), func(g int) error { return check(governing[g], sheet.Verify) })
}

var jointUltimate = &sheet.Rule{Name: "validity", Title: "Ultimate limit state", Ref: formula.EN1990.Clause("6.4")}

func calculateJoint(run joint.Runner, subject string, fitted joint.Fitted, loads *joint.Loading) *sheet.Calculation {
	if len(loads.Ultimate.Names) == 0 {
		return sheet.Derive(subject, "Joint", func(s sheet.Sheet) { s.NotVerified(jointUltimate, "there is no ultimate combination") })
	}
	return fitted.Calculate(run, subject, loads)
}

func (s *StructureResults) loadsOn(fitted joint.Fitted) *joint.Loading {
	if bearing, says := fitted.(interface{ Bears() bool }); says && bearing.Bears() && len(s.jointLoads.Ultimate.Names) > 0 {
		return &s.bearingLoads
	}
	return &s.jointLoads
}

// unbuildable stands for a joint whose parts do not fit together.
type unbuildable struct{ error }

var jointGeometry = &sheet.Rule{Name: "validity", Title: "Geometry of the joint"}

func (unbuildable) Bill() joint.Bill { return joint.Bill{} }

func (u unbuildable) Calculate(_ joint.Runner, subject string, _ *joint.Loading) *sheet.Calculation {
	return sheet.Derive(subject, "Joint", func(s sheet.Sheet) { s.Require(jointGeometry, false, formula.Plain(u.Error())) })
}

// jointSubjects names each joint after its node, and apart from a member, a splice or a bearing that would share the name.
func (s *StructureResults) jointSubjects() []string {
	if len(s.Placed) == 0 {
		return nil
	}
	members := make(map[string]bool, len(s.Model.Members))
	for i := range s.Model.Members {
		members[s.Model.Members[i].Name] = true
	}
	subjects, taken := make([]string, len(s.Placed)), map[string]int{}
	for i, p := range s.Placed {
		name := s.Model.Nodes[p.Node].Name
		if member, is := p.alongMember(); is {
			name = s.Model.Members[member].Name
		}
		attachment, attached := p.Declared.Detail.(driver.Attachment)
		switch _, beneath := p.Declared.Detail.(driver.Beneath); {
		case p.splices():
			name += "-splice"
		case beneath:
			name += "-bearing"
		case attached:
			name += "-" + attachment.Suffix()
		case members[name]:
			name = "node-" + name
		}
		if taken[name]++; taken[name] > 1 {
			name = fmt.Sprintf("%s-%d", name, taken[name])
		}
		subjects[i] = s.Subject(name)
	}
	return subjects
}

func (p *PlacedJoint) splices() bool {
	_, is := p.Declared.Detail.(joint.Splicing)
	return is
}

// alongMember gives the member of a splice that was placed on it, and not at a node.
func (p *PlacedJoint) alongMember() (member int, is bool) {
	if along, says := p.Declared.Detail.(driver.AlongMember); says {
		return along.Member()
	}
	return 0, false
}

// GoverningJoints gives the worst joint of each detail and kind, for each check and verdict.
func (s *StructureResults) GoverningJoints() []int {
	type kind struct {
		declared *DeclaredJoint
		title    sheet.Text
		check    string
		status   sheet.Status
	}
	worst := map[kind]int{}
	for i, c := range s.Joints {
		if check := c.Governing(); check != nil {
			k := kind{s.Placed[i].Declared, s.Placed[i].kind, check.Name, check.Status}
			if rival, known := worst[k]; !known || check.WorseThan(s.Joints[rival].Governing()) {
				worst[k] = i
			}
		}
	}
	var governing []int
	for _, i := range worst {
		governing = append(governing, i)
	}
	slices.Sort(governing)
	return governing
}
