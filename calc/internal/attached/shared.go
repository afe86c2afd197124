package attached

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

var (
	terms = formula.Terms(`
		u_own   | - | Utilisation of the chord by this joint alone
		u_other | - | Sum of its utilisations by the other joints at the node
		u       | - | Utilisation
	`)
	// The loads that a ductile part can carry form a convex set, so a sum of shares that is at most one lies within it.
	lowerBound = formula.Method("Lower bound of plastic theory")
	together   = terms.Must("u = u_own + u_other", lowerBound)

	ruleShared = &sheet.Rule{Name: "chord-shared", Title: "The chord under all the joints at the node", Ref: lowerBound}
)

// ofTheChord names the checks in which the chord as a whole gives way. Punching and the failure of a brace are local.
var ofTheChord = []string{"chord-wall", "chord-face", "side-wall", "chord-shear", "brace-moment", "combined"}

// shared is an attachment with the other joints that load its chord.
type shared struct {
	joint.Fitted
	node   *joint.Node
	main   joint.Fitted   // the own joint of the node, or nil
	others []joint.Fitted // attachments
	first  bool           // no joint before it has told the model of the chord
}

// use gives the greatest utilisation of the chord by a joint in one combination, and whether its rules apply.
func use(j joint.Fitted, all *joint.Combinations, i int) (u float64, sound bool) {
	one := joint.Combinations{Names: all.Names[i : i+1], Responses: all.Responses[i : i+1], Bowing: all.Bowing}
	if all.Design != nil {
		one.Design = func(member, _ int) frame.Diagram { return all.Design(member, i) }
	}
	sound = true
	for _, check := range j.Calculate(sheet.Screen, "", &joint.Loading{Ultimate: one}).Checks {
		switch {
		case slices.Contains(ofTheChord, check.Name):
			u, sound = max(u, check.Utilisation), sound && check.Status != sheet.NotVerified
		case check.Name == "validity":
			sound = sound && check.Status == sheet.Pass
		}
	}
	return u, sound
}

// opposed gives the node's own joint and its bearing. Each is checked with the other pressing on the far side of the
// chord, so only the greater counts. The bearing waits until now, since it asks the attachments where they stand.
func (j *shared) opposed() (all []joint.Fitted) {
	if j.main != nil {
		all = append(all, j.main)
	}
	for _, d := range j.node.Declared[j.node.Index] {
		if _, beneath := d.(driver.Beneath); beneath {
			if bearing, err := d.Fit(j.node); bearing != nil && err == nil {
				all = append(all, bearing)
			}
		}
	}
	return all
}

// Calculate adds the check of the chord under all the joints, with their concurrent forces.
func (j *shared) Calculate(run joint.Runner, subject string, loads *joint.Loading) *sheet.Calculation {
	opposed := j.opposed()
	if len(j.others)+len(opposed) == 0 {
		return j.Fitted.Calculate(run, subject, loads)
	}
	sum := run(subject, loads.Ultimate.Names, func(s sheet.Sheet, i int) {
		own, sound := use(j.Fitted, &loads.Ultimate, i)
		var beside float64
		for _, other := range opposed {
			u, applies := use(other, &loads.Ultimate, i)
			beside, sound = max(beside, u), sound && applies
		}
		for _, other := range j.others {
			u, applies := use(other, &loads.Ultimate, i)
			beside, sound = beside+u, sound && applies
		}
		s.Part(ruleShared.Title)
		s.Note("No table covers these joints together. Each takes its share of the chord's resistance, and the shares add up. "+
			"A share is the greatest utilisation of the chord's face, walls or web by that joint, in this combination.", lowerBound)
		if !sound {
			s = s.Incomplete("one of the joints at the node lies outside its rules")
		}
		s.Interaction(ruleShared, s.Step(together,
			s.Derived(terms.Sym("u_own"), own, "by the rules of this sheet"), s.Derived(terms.Sym("u_other"), beside, "by the rules of their sheets")))
	})
	c := j.Fitted.Calculate(run, subject, loads)
	c.Checks, c.Parts = append(c.Checks, sum.Checks...), append(c.Parts, sum.Parts...)
	return c
}

// The methods below pass on what the attachment tells its model.

func (j *shared) Gaps() []gap.Gap      { return j.Fitted.(gap.Leaver).Gaps() }
func (j *shared) Joined() []int        { return j.Fitted.(interface{ Joined() []int }).Joined() }
func (j *shared) Solids() []core.Solid { return j.Fitted.(core.Solider).Solids() }

func (j *shared) RunsThrough() []int {
	if !j.first {
		return nil
	}
	return j.Fitted.(interface{ RunsThrough() []int }).RunsThrough()
}

func (j *shared) Ends() []core.End {
	if ender, tells := j.Fitted.(core.Ender); tells {
		return ender.Ends()
	}
	return nil
}

func (j *shared) Flexible() []int {
	if own, tells := j.Fitted.(interface{ Flexible() []int }); tells {
		return own.Flexible()
	}
	return nil
}
