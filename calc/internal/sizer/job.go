// Package sizer chooses the sections and the joints of a project. It sets the searches of packages sizing and detailing
// to work on trials, which its caller runs.
package sizer

import (
	"github.com/kingpost-calc/kingpost/calc/estimate"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	"github.com/kingpost-calc/kingpost/calc/internal/takeoff"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Job is a project to be sized.
type Job struct {
	Structures []Structure
	Groups     []Group
	Entries    []Entry
	Jointed    bool    // some joint is declared
	Target     float64 // the greatest utilisation of the chosen members, the joints and the deflections
	Measure    estimate.Measure
	Rates      *estimate.Rates

	Runner
	Stopped  func() bool
	Progress func(done, total int) // may be nil
}

// Runner runs the trials. Check and Stiffness are called from several goroutines.
type Runner interface {
	// Glance prepares Check for a few combinations: the heaviest of each kind.
	Glance(Variant) error
	// CheckAll runs every check in every combination. From then on, Check takes in those that govern it too.
	CheckAll(Variant) (*Trial, error)
	// Check runs every check in the combinations that are known to govern.
	Check(Variant) (*Trial, error)
	// Stiffness runs only the checks of deflection and frequency.
	Stiffness(Variant) (*Trial, error)
}

// Variant is the project with some choice of sections and joints.
type Variant struct {
	Structures []Structure
	Joints     [][]joint.Detail // by entry and place
	Bare       bool             // it has no joints at all
}

// Structure is a model with the details of its members.
type Structure struct {
	Model   *model.Model
	Details []*member.Detail
}

// Group is members that take one section.
type Group struct {
	Structure  int
	Members    []int
	Candidates []Candidate // never empty; Solve sorts them by their measure
	StandIn    bool        // it has no section of its own yet
}

// Candidate is a section, with the details that the group's members have in it.
type Candidate struct {
	Section *section.Section
	Details []*member.Detail
}

// Entry is a joint's entry that leaves something to be chosen.
type Entry struct {
	Structure int
	*detailing.Menu
}

// Trial holds the verdicts of one choice.
type Trial struct {
	Structures []*Checked
	Lone       []*sheet.Calculation
	Studies    []*sheet.Calculation // of those that set a limit

	forgiven bool // some failing joints have been left out, so it does not pass
}

// Checked is one structure of a trial.
type Checked struct {
	*takeoff.Structure
	MemberSheets, JointSheets []*sheet.Calculation
	Service, Whole            []*sheet.Calculation
	Places                    []Place // of each joint

	Combinations int
	Imperfect    int // of them, those that a second-order analysis added

	// These check a part in other sections, under the forces of this trial.
	ScreenMember func(MemberQuery) []*sheet.Check
	ScreenJoint  func(JointQuery) JointAnswer
	// Sprung gives the nodes at which only the bending of a chord holds a member sideways.
	Sprung func(member int) []int
	// Mistake puts the blame on the line of the file that declares a joint.
	Mistake func(joint int, why sheet.Text) error
}

// Place says which choice a joint stands for. Its entry is -1 if nothing of it is chosen.
type Place struct{ Entry, Place int }

// MemberQuery asks how a member would fare in another section.
type MemberQuery struct {
	Member  int
	Section *section.Section
	Detail  *member.Detail
	// Runs are its system lengths among the other sections that are being tried. Nil takes a chord that holds it as rigid.
	Runs *frame.Runs
}

// JointQuery asks how one of a trial's joints would fare.
type JointQuery struct {
	Joint        int
	In           *model.Model // a copy with other sections
	Detail       joint.Detail // nil keeps that of the trial
	Combinations []string     // nil is all
	WithMembers  bool         // the members that it puts holes in are checked too; In must have the trial's sections
}

// JointAnswer has no checks where there is nothing to join.
type JointAnswer struct {
	Checks      []*sheet.Check
	Bill        joint.Bill
	Unbuildable bool
}

// Found is the choice that passes or, if none does, the nearest.
type Found struct {
	Variant
	Groups   []Chosen
	Designs  []detailing.Design // by entry
	Blocking *sheet.Check       // what keeps it from passing; nil if it passes
	Hopeless bool               // no section changes that
}

// Chosen is the section of one group.
type Chosen struct {
	Section *section.Section
	Lighter *section.Section // the next lighter candidate, or nil
	RuledBy *sheet.Check     // what rules that out; nil if it is dearer, or could not be analysed
	Dearer  bool             // it passes, but its joints add more than it saves
}
