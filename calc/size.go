package calc

import (
	"cmp"
	"context"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/estimate"
	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	"github.com/kingpost-calc/kingpost/calc/internal/sizer"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Sizing is how a project's sections and joints are to be chosen.
type Sizing struct {
	Groups  []SizedGroup
	Joints  []SizedJoint
	Measure estimate.Measure // that is made least
	Target  float64          // the greatest utilisation of the chosen members, the joints and the deflections; zero is 1
	// Unsized is the mistake of a group that has candidates and no section yet, or of a joint that lacks its bolts or
	// plates. Size takes such a project, and Run does not.
	Unsized Messages
}

// SizedGroup is members that take one section.
type SizedGroup struct {
	Name       string
	Path       []string // the keys that lead to its mapping in the project file
	Structure  int
	Members    []int
	Candidates func() []Candidate // those that its other keys allow
	StandIn    bool               // it has no section yet, and the model has its first candidate
}

// Candidate is a section that a group may take.
type Candidate struct {
	Section *section.Section
	Details []*member.Detail // of the group's members, with that section
}

// SizedJoint is an entry of the project file that leaves some keys of a joint to be chosen. Only package input makes one.
type SizedJoint struct {
	Structure int
	Declared  []*DeclaredJoint // with stand-ins for those keys
	Menu      *detailing.Menu
}

// Sized is the outcome of sizing.
type Sized struct {
	Project  *Project // with the sections and joints chosen or, if none pass, with the nearest
	Groups   []ChosenSection
	Joints   []ChosenDetail
	Blocking *sheet.Check // what keeps the nearest from passing; nil if it passes
	Hopeless bool         // no section would change that
}

// ChosenSection is the choice for one group.
type ChosenSection struct {
	*SizedGroup
	Section *section.Section
	Was     *section.Section // the one that the file gave it, if that was another
	Lighter *section.Section // the next lighter candidate, or nil
	RuledBy *sheet.Check     // what rules that out; nil if it is dearer, or could not be analysed
	Dearer  bool             // it passes, but its joints add more than it saves
}

// ChosenDetail is the choice for some places of one entry. The details of an entry follow each other, the commonest first.
type ChosenDetail struct {
	*SizedJoint
	Places []string // nodes, or the members that a splice stands along
	Keys   []detailing.Key
}

// Size chooses a section for each group that has candidates, and what the joints leave out. Its error is a Messages.
func (s Settings) Size(p *Project) (sized *Sized, err error) {
	return s.SizeContext(context.Background(), p)
}

// SizeContext is Size, but ends early when the context does, with the best choice so far.
func (s Settings) SizeContext(ctx context.Context, p *Project) (sized *Sized, err error) {
	err = guard(p.position(), func() error {
		sized, err = s.size(ctx, p)
		return err
	})
	return sized, err
}

func (s Settings) size(ctx context.Context, p *Project) (*Sized, error) {
	job, err := p.sizingJob()
	if err != nil {
		return nil, err
	}
	job.Runner, job.Stopped = newTrials(p), func() bool { return ctx.Err() != nil }
	if s.Progress != nil {
		job.Progress = func(done, total int) { s.Progress("sizing", done, total) }
	}
	found, err := job.Solve()
	if err != nil {
		return nil, err
	}
	sized := &Sized{Blocking: found.Blocking, Hopeless: found.Hopeless}
	sized.Project, _ = p.withVariant(found.Variant)
	for g, chosen := range found.Groups {
		group := &p.Sizing.Groups[g]
		choice := ChosenSection{SizedGroup: group, Section: chosen.Section, Lighter: chosen.Lighter, RuledBy: chosen.RuledBy, Dearer: chosen.Dearer}
		if was := p.Structures[group.Structure].Model.Members[group.Members[0]].Section; !group.StandIn && was.Name != chosen.Section.Name {
			choice.Was = was
		}
		sized.Groups = append(sized.Groups, choice)
	}
	for e := range p.Sizing.Joints {
		entry := &p.Sizing.Joints[e]
		details := entry.chosen(found.Designs[e])
		if len(details) > 0 && len(details[0].Places) == 0 && len(entry.Menu.Places) > 0 && len(details[0].Keys) > 0 && !found.Hopeless {
			return nil, Message{At: entry.Declared[0].At, Text: joinsNothing}
		}
		sized.Joints = append(sized.Joints, details...)
	}
	return sized, nil
}

// chosen gives nothing for an entry that stays as it is typed.
func (j *SizedJoint) chosen(design detailing.Design) (details []ChosenDetail) {
	sets := design.Alike()
	if len(sets) == 0 { // an entry at no node must still be whole
		return []ChosenDetail{{SizedJoint: j, Keys: j.Menu.Keys(make(detailing.Setting, len(j.Menu.Dials)), nil)}}
	}
	for _, set := range sets {
		detail := ChosenDetail{SizedJoint: j, Keys: j.Menu.Keys(design[set[0]], set)}
		for _, place := range set {
			detail.Places = append(detail.Places, j.Menu.Places[place].Name)
		}
		details = append(details, detail)
	}
	if len(details) == 1 && len(details[0].Keys) == 0 {
		return nil
	}
	return details
}

func (p *Project) sizingJob() (*sizer.Job, error) {
	if len(p.Sizing.Groups) == 0 && len(p.Sizing.Joints) == 0 {
		return nil, Message{At: p.position(), Text: "no group has candidates to choose from; give each a list or a family, such as candidates: SHS"}
	}
	job := &sizer.Job{Target: cmp.Or(p.Sizing.Target, 1), Measure: p.Sizing.Measure, Rates: &p.Rates}
	for _, s := range p.Structures {
		job.Structures = append(job.Structures, sizer.Structure{Model: s.Model, Details: s.Details})
		job.Jointed = job.Jointed || slices.ContainsFunc(s.Declared, func(d *DeclaredJoint) bool { return len(d.Nodes) > 0 })
	}
	for _, group := range p.Sizing.Groups {
		sized := sizer.Group{Structure: group.Structure, Members: group.Members, StandIn: group.StandIn}
		for _, candidate := range group.Candidates() {
			sized.Candidates = append(sized.Candidates, sizer.Candidate(candidate))
		}
		if sized.Candidates == nil {
			return nil, Message{At: p.Structures[group.Structure].At, Text: "no candidate of " + group.Name + " suits its other keys; name other candidates"}
		}
		job.Groups = append(job.Groups, sized)
	}
	for _, entry := range p.Sizing.Joints {
		job.Entries = append(job.Entries, sizer.Entry{Structure: entry.Structure, Menu: entry.Menu})
	}
	return job, nil
}

// placing says which place of which entry a declared joint stands for at a node.
type placing struct {
	declared *DeclaredJoint
	node     int
}

// withVariant gives a copy of the project whose structures have other sections and joints.
func (p *Project) withVariant(v sizer.Variant) (*Project, map[placing]sizer.Place) {
	varied := *p
	varied.Sizing.Unsized, varied.Sizing.Joints, varied.Structures = nil, nil, nil
	places, chosen := map[placing]sizer.Place{}, map[*DeclaredJoint][]*DeclaredJoint{}
	for e, entry := range p.Sizing.Joints {
		for n, place := range entry.Menu.Places {
			typed, detail := entry.Declared[place.Declared], v.Joints[e][n]
			k := slices.IndexFunc(chosen[typed], func(d *DeclaredJoint) bool { return d.Detail == detail })
			if k < 0 {
				k = len(chosen[typed])
				chosen[typed] = append(chosen[typed], &DeclaredJoint{Detail: detail, Title: typed.Title, Notes: typed.Notes, At: typed.At})
			}
			declared := chosen[typed][k]
			declared.Nodes, places[placing{declared, place.Node}] = append(declared.Nodes, place.Node), sizer.Place{Entry: e, Place: n}
		}
	}
	for i, s := range p.Structures {
		copied := *s
		copied.Model, copied.Details, copied.Declared = v.Structures[i].Model, v.Structures[i].Details, nil
		for _, typed := range s.Declared {
			switch {
			case v.Bare && len(typed.Nodes) > 0:
			case chosen[typed] != nil:
				copied.Declared = append(copied.Declared, chosen[typed]...)
			default:
				copied.Declared = append(copied.Declared, typed)
			}
		}
		varied.Structures = append(varied.Structures, &copied)
	}
	return &varied, places
}
