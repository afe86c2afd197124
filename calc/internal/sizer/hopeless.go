package sizer

import (
	"fmt"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/sizing"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// probeShares say how far up their lists of candidates the groups are probed.
var probeShares = []float64{0.4, 0.1, 0.7, 1}

// hopeless looks for a fault that no section mends, so that it is reported before any search and by its own cause.
// It gives nil if it finds none.
func (z *sizer) hopeless() (*Found, error) {
	probes := make([]*Trial, len(probeShares))
	parallel.For(len(probeShares), func(n int) { probes[n], _ = z.Check(z.with(z.across(probeShares[n]), z.likely)) })
	first := slices.IndexFunc(probes, func(r *Trial) bool { return r != nil })
	if first < 0 {
		return nil, nil
	}
	r, choice := probes[first], z.across(probeShares[first])
	blocking, err := z.hopelessJoint(r, choice)
	if blocking == nil && err == nil && !slices.Contains(probes, nil) {
		blocking = z.unchanging(probes)
	}
	if blocking == nil {
		return nil, err
	}
	found := z.found(choice, z.judge(r, nil, z.likely))
	found.Blocking, found.Hopeless = blocking, true
	return found, nil
}

// unchanging gives a check, other than a joint's, that does not pass and reads the same from the lightest probe to the
// heaviest. That of a member must be barred in every candidate.
func (z *sizer) unchanging(probes []*Trial) *sheet.Check {
	reading := func(c *sheet.Check) string {
		return fmt.Sprintf("%s\n%s\n%s\n%.9g", c.Subject, c.Name, c.Reason, c.Utilisation)
	}
	counts := map[string]int{}
	for _, r := range probes {
		seen := map[string]bool{}
		z.eachCheck(r, func(c *sheet.Check, _ float64) {
			if c.Status != sheet.Pass && !seen[reading(c)] {
				seen[reading(c)] = true
				counts[reading(c)]++
			}
		})
	}
	among := func(sheets ...*sheet.Calculation) *sheet.Check {
		for _, c := range sheets {
			for _, check := range c.Checks {
				if check.Status != sheet.Pass && counts[reading(check)] == len(probes) {
					return check
				}
			}
		}
		return nil
	}
	r := probes[0]
	for k, s := range r.Structures {
		if check := among(slices.Concat(s.Whole, s.Service)...); check != nil {
			return check
		}
		for i, c := range s.MemberSheets {
			if check := among(c); check != nil && z.alwaysBarred(k, s, i) {
				return check
			}
		}
	}
	return among(slices.Concat(r.Lone, r.Studies)...)
}

func (z *sizer) alwaysBarred(k int, s *Checked, i int) bool {
	g := z.groupOf[k][i]
	if g < 0 {
		return z.worstOf(s.MemberSheets[i].Checks) == barred && !z.Jointed
	}
	at := slices.Index(z.Groups[g].Members, i)
	return !slices.ContainsFunc(z.Groups[g].Candidates, func(c Candidate) bool {
		return z.worstOf(s.ScreenMember(MemberQuery{Member: i, Section: c.Section, Detail: c.Details[at]})) < barred
	})
}

// hopelessJoint gives the fault of a joint that is barred for all sizes of chord and brace, and often for the same reason.
// If that is that it cannot be built, it is a mistake in the input.
func (z *sizer) hopelessJoint(r *Trial, base sizing.Choice) (*sheet.Check, error) {
	for k, s := range r.Structures {
		j, asked := z.newJoints(k, s), map[string]bool{}
		for i, c := range s.JointSheets {
			if z.worstOf(c.Checks) < barred || j.waitsOnAnother(i) {
				continue
			}
			kind := fmt.Sprint(s.Places[i].Entry, j.groupsOf(i), z.verdict(JointAnswer{Checks: c.Checks}, 1).Why)
			if j.isBolted(i) {
				kind = fmt.Sprint(s.Places[i].Entry, j.groupsOf(i))
			}
			if asked[kind] {
				continue
			}
			asked[kind] = true
			check, unbuildable := j.constantFault(i, base)
			if check != nil && unbuildable {
				return nil, s.Mistake(i, check.Reason)
			} else if check != nil {
				check.Subject = c.Subject
				return check, nil
			}
		}
	}
	return nil, nil
}

// constantFault tries a joint on a grid of chords and braces. It gives nil as soon as one is not barred.
func (j *joints) constantFault(i int, base sizing.Choice) (check *sheet.Check, unbuildable bool) {
	shares := []float64{0.5, 0.25, 0.75, 0.12, 0.37, 0, 1}
	if !j.isBolted(i) {
		shares = append(shares, 0.06, 0.18, 0.31, 0.43, 0.56, 0.62, 0.68, 0.81, 0.87, 0.93, 0.03, 0.09)
	}
	var chord []int
	for _, m := range chordAt(j.Checked, j.Joints[i].Node) {
		chord = append(chord, j.groupOf[j.structure][m])
	}
	if len(chord) == 2 && chord[0] != chord[1] && !j.haveLikeCandidates(chord[0], chord[1]) {
		return nil, false // the grid could miss the one size at which its two lengths agree
	}
	counts, tried, most := map[sheet.Text]int{}, map[string]bool{}, 0
	for _, ofChord := range shares {
		for _, ofBraces := range shares {
			c := slices.Clone(base)
			for _, g := range j.groupsOf(i) {
				if c[g] = j.at(g, ofBraces); slices.Contains(chord, g) {
					c[g] = j.at(g, ofChord)
				}
			}
			if tried[keyOf(c)] {
				continue
			}
			tried[keyOf(c)] = true
			answer := j.nearest(i, c)
			first := slices.IndexFunc(answer.Checks, func(c *sheet.Check) bool { return ratioOf(c, j.Target) == barred })
			if first < 0 {
				return nil, false
			}
			reason := answer.Checks[first].Reason
			if counts[reason]++; counts[reason] > most {
				check, unbuildable, most = answer.Checks[first], answer.Unbuildable, counts[reason]
			}
		}
	}
	// A grid can miss the few sections that suit. But a fault that comes of the sections changes its figures with them,
	// so one that reads the same for several chords and several braces does not.
	if most <= min(len(shares), len(tried)/2) {
		return nil, false
	}
	return check, unbuildable
}

func (z *sizer) haveLikeCandidates(g, other int) bool {
	return g >= 0 && other >= 0 && slices.EqualFunc(z.Groups[g].Candidates, z.Groups[other].Candidates, func(a, b Candidate) bool {
		return a.Section.Name == b.Section.Name
	})
}

// waitsOnAnother tells whether a joint shares its node with one that is barred and is still to be designed. A bearing
// takes its gusset as it finds it.
func (j *joints) waitsOnAnother(i int) bool {
	for k, other := range j.Joints {
		if k != i && other.Node == j.Joints[i].Node && j.isBolted(k) && !j.Entries[j.Places[k].Entry].Beneath && j.worstOf(j.JointSheets[k].Checks) == barred {
			return true
		}
	}
	return false
}

// nearest checks a joint in the detail that comes nearest to passing with some sections.
func (j *joints) nearest(i int, c sizing.Choice) JointAnswer {
	j.give(i, c)
	query := JointQuery{Joint: i, In: j.in}
	if at := j.Places[i]; at.Entry >= 0 {
		setting, _ := j.designer(at.Entry, barred-1, false).Any(at.Place, j.likely[at.Entry][at.Place])
		query.Detail = j.Entries[at.Entry].Detail(at.Place, setting)
	}
	return j.ScreenJoint(query)
}
