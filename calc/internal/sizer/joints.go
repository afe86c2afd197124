package sizer

import (
	"fmt"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/sizing"
)

// designer chooses the details of one entry, with the sections that the joints have been given.
func (j *joints) designer(e int, limit float64, withMembers bool) *detailing.Designer {
	entry := j.Entries[e]
	return &detailing.Designer{Menu: entry.Menu, Price: j.ofDetail, Judge: func(place int, setting detailing.Setting) *detailing.Verdict {
		i, placed := j.numbers[Place{e, place}]
		if !placed { // there is nothing to join
			return &detailing.Verdict{}
		}
		return j.screen(JointQuery{Joint: i, In: j.in, Detail: entry.Detail(place, setting), WithMembers: withMembers}, limit)
	}}
}

// screen tries first the combinations that the joint has failed in, since most of what is tried fails there too. A
// failure is always judged in those alone, so that two can be compared.
func (j *joints) screen(query JointQuery, limit float64) *detailing.Verdict {
	worst := &j.worst[query.Joint]
	inWorst := func() *detailing.Verdict {
		query.Combinations = *worst
		v := j.verdict(j.ScreenJoint(query), limit)
		v.Basis = len(*worst)
		return v
	}
	if *worst != nil {
		if v := inWorst(); !v.Passes() {
			return v
		}
	}
	query.Combinations = nil
	answer := j.ScreenJoint(query)
	v, known := j.verdict(answer, limit), len(*worst)
	for _, check := range answer.Checks {
		if ratioOf(check, j.Target) > limit && check.Combination != "" && !slices.Contains(*worst, check.Combination) {
			*worst = append(*worst, check.Combination)
		}
	}
	if v.Basis = len(*worst); v.Basis > known {
		if again := inWorst(); !again.Passes() {
			return again
		}
	}
	return v
}

func (z *sizer) verdict(answer JointAnswer, limit float64) *detailing.Verdict {
	v := &detailing.Verdict{Bill: answer.Bill, Unbuildable: answer.Unbuildable}
	for _, check := range answer.Checks {
		ratio := ratioOf(check, z.Target)
		if v.Ratio = max(v.Ratio, ratio); ratio <= limit {
			continue
		}
		if v.Faults = append(v.Faults, check.Name); ratio < barred {
			v.Excess += ratio - limit
		} else if v.Barred++; v.Why == "" {
			v.Why = string(check.Reason)
		}
	}
	return v
}

// joints tries those of one structure in other sizes, under the forces of a trial. It serves one goroutine.
type joints struct {
	*sizer
	*Checked
	structure int
	in        *model.Model // its sections are changed for each question
	worst     [][]string   // by joint, the combinations that have ruled out a choice
	numbers   map[Place]int
	designs   int // that have been looked for
}

func (z *sizer) newJoints(k int, s *Checked) *joints {
	j := &joints{sizer: z, Checked: s, structure: k, in: withMembers(s.Model), worst: make([][]string, len(s.Joints))}
	j.numbers = map[Place]int{}
	for i, c := range s.JointSheets {
		j.numbers[s.Places[i]] = i
		if check := c.Governing(); check != nil && check.Combination != "" {
			j.worst[i] = []string{check.Combination}
		}
	}
	return j
}

// groupsOf lists the groups that meet at a joint.
func (j *joints) groupsOf(i int) []int {
	return j.groupsAt(j.structure, j.Meeting[j.Joints[i].Node])
}

// give puts the sections of a choice into the members at a joint.
func (j *joints) give(i int, c sizing.Choice) {
	for _, m := range j.Meeting[j.Joints[i].Node] {
		if g := j.groupOf[j.structure][m]; g >= 0 {
			j.in.Members[m].Section = j.Groups[g].Candidates[c[g]].Section
		}
	}
}

func (j *joints) isBolted(i int) bool {
	return j.Places[i].Entry >= 0 && !j.Entries[j.Places[i].Entry].Welded
}

// locals has a requirement for each set of groups that meet at a joint. Where bolts and plates are still to be chosen,
// some detail nearly always passes, so such a joint is left out until a trial has found none.
func (j *joints) locals(base sizing.Choice) (locals []sizing.Local) {
	var sets partSets
	for i := range j.Joints {
		if groups := j.groupsOf(i); groups != nil && j.isBolted(i) {
			locals = append(locals, j.bolted(i, groups, base)...)
		} else if groups != nil {
			sets.add(i, groups)
		}
	}
	for n, groups := range sets.groups {
		order := worstFirst(sets.parts[n], mostScreened, func(i int) *sheet.Calculation { return j.JointSheets[i] })
		locals = append(locals, sizing.Local{Groups: groups, Name: fmt.Sprint(groups), Priced: func(c sizing.Choice, limit float64) (ratio, extra float64) {
			return firstOver(order, limit, func(i int) float64 {
				j.give(i, c)
				ratio, more := j.asTyped(i, limit)
				extra += more
				return ratio
			}), extra
		}})
	}
	return locals
}

// asTyped gives the ratio of a joint that needs no more keys, and the measure of any plates that it takes to pass.
func (j *joints) asTyped(i int, limit float64) (ratio, extra float64) {
	at := j.Places[i]
	if at.Entry < 0 {
		return j.screen(JointQuery{Joint: i, In: j.in}, limit).Ratio, 0
	}
	entry := j.Entries[at.Entry]
	var plain *detailing.Verdict
	d := detailing.Designer{Menu: entry.Menu, Judge: func(place int, setting detailing.Setting) *detailing.Verdict {
		v := j.screen(JointQuery{Joint: i, In: j.in, Detail: entry.Detail(place, setting)}, limit)
		if !entry.Reinforced(setting) {
			plain = v
		}
		return v
	}}
	setting, v := d.Climb(at.Place, j.likely[at.Entry][at.Place])
	if v.Passes() && entry.Reinforced(setting) {
		extra = float64(j.Copies) * max(0, j.ofBill(v.Bill)-j.ofBill(plain.Bill))
	}
	return v.Ratio, extra
}

// designable gives the ratio of the first detail that passes at a joint, or else of the nearest.
func (j *joints) designable(i int, c sizing.Choice, limit float64) *detailing.Verdict {
	const mostDesigns = 200 // in one forecast
	if j.designs++; j.designs > mostDesigns || j.Stopped() {
		return &detailing.Verdict{Ratio: unasked, Unbuildable: true}
	}
	j.give(i, c)
	at := j.Places[i]
	_, v := j.designer(at.Entry, limit, false).Any(at.Place, j.likely[at.Entry][at.Place])
	return v
}

// unasked fails a choice by so little that a later forecast asks again.
const unasked = 1.2

// bolted gives the requirements of a joint at which a trial has found no detail. Where none can be built, the cause is
// most often one section, such as an angle too small for any bolt. So each group is first asked that by itself, with
// the others at sections that serve.
func (j *joints) bolted(i int, groups []int, base sizing.Choice) (locals []sizing.Local) {
	if !j.stubborn[j.Places[i]] {
		return nil
	}
	haven := j.haven(i, groups, base)
	for _, g := range groups {
		if haven == nil || len(groups) == 1 {
			break
		}
		locals = append(locals, sizing.Local{Groups: []int{g}, Name: fmt.Sprint(j.Places[i], g), Ratio: func(c sizing.Choice, limit float64) float64 {
			mixed := slices.Clone(haven)
			if mixed[g] = c[g]; j.designable(i, mixed, barred-1).Ratio < barred {
				return 0
			}
			return barred
		}})
	}
	return append(locals, sizing.Local{Groups: groups, Slow: true, Name: fmt.Sprint(j.Places[i]), Ratio: func(c sizing.Choice, limit float64) float64 {
		return j.designable(i, c, limit).Ratio
	}})
}

// haven makes the groups at a joint heavier together until some detail passes. It gives nil if none does.
func (j *joints) haven(i int, groups []int, base sizing.Choice) sizing.Choice {
	for rise := 0; ; rise += 1 + rise/2 {
		c, topped := slices.Clone(base), true
		for _, g := range groups {
			last := len(j.Groups[g].Candidates) - 1
			c[g], topped = min(c[g]+rise, last), topped && c[g]+rise >= last
		}
		if j.designable(i, c, 1).Passes() {
			return c
		} else if topped {
			return nil
		}
	}
}
