package sizer

import (
	"fmt"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/sizing"
)

// designer chooses the details of one entry, under the forces of a trial and with the sections of a model.
func (z *sizer) designer(e int, s *Checked, in *model.Model, limit float64, withMembers bool) *detailing.Designer {
	entry := z.Entries[e]
	return &detailing.Designer{Menu: entry.Menu, Price: z.ofDetail, Judge: func(place int, setting detailing.Setting) *detailing.Verdict {
		query := JointQuery{Joint: slices.Index(s.Places, Place{e, place}), In: in, Detail: entry.Detail(place, setting)}
		if query.Joint < 0 { // there is nothing to join
			return &detailing.Verdict{}
		}
		query.WithMembers = withMembers
		return z.verdict(s.ScreenJoint(query), limit)
	}}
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

// joints forecasts those of one structure. It serves one goroutine.
type joints struct {
	*sizer
	*Checked
	structure int
	in        *model.Model // its sections are changed for each question
	worst     [][]string   // by joint, the combination that has last ruled out a choice
	designs   int          // that have been looked for
}

func (z *sizer) newJoints(k int, s *Checked) *joints {
	j := &joints{sizer: z, Checked: s, structure: k, in: withMembers(s.Model), worst: make([][]string, len(s.Joints))}
	for i, c := range s.JointSheets {
		if check := c.Governing(); check != nil && check.Combination != "" {
			j.worst[i] = []string{check.Combination}
		}
	}
	return j
}

// groupsAt lists the groups that meet at a joint.
func (j *joints) groupsAt(i int) (groups []int) {
	for _, m := range j.Meeting[j.Checked.Joints[i].Node] {
		if g := j.groupOf[j.structure][m]; g >= 0 && !slices.Contains(groups, g) {
			groups = append(groups, g)
		}
	}
	slices.Sort(groups)
	return groups
}

// give puts the sections of a choice into the members at a joint.
func (j *joints) give(i int, c sizing.Choice) {
	for _, m := range j.Meeting[j.Checked.Joints[i].Node] {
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
	var orders [][]int
	var sets [][]int
	numbers := map[string]int{}
	for i := range j.Checked.Joints {
		groups := j.groupsAt(i)
		if groups == nil {
			continue
		}
		if j.isBolted(i) {
			locals = append(locals, j.bolted(i, groups, base)...)
			continue
		}
		key := fmt.Sprint(groups)
		if _, known := numbers[key]; !known {
			numbers[key], sets, orders = len(sets), append(sets, groups), append(orders, nil)
		}
		orders[numbers[key]] = append(orders[numbers[key]], i)
	}
	for n, groups := range sets {
		order := worstFirst(orders[n], func(i int) *sheet.Calculation { return j.JointSheets[i] })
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
	screen := func(query JointQuery) *detailing.Verdict {
		// Most choices fail, and in the same combination as the last, so that is tried first.
		if query.Combinations = j.worst[i]; query.Combinations != nil {
			if v := j.verdict(j.ScreenJoint(query), limit); !v.Passes() {
				return v
			}
		}
		query.Combinations = nil
		answer := j.ScreenJoint(query)
		if check := sheet.Worst(answer.Checks); check != nil && check.Combination != "" {
			j.worst[i] = []string{check.Combination}
		}
		return j.verdict(answer, limit)
	}
	if at.Entry < 0 {
		return screen(JointQuery{Joint: i, In: j.in}).Ratio, 0
	}
	entry := j.Entries[at.Entry]
	var plain *detailing.Verdict
	d := detailing.Designer{Menu: entry.Menu, Judge: func(place int, setting detailing.Setting) *detailing.Verdict {
		v := screen(JointQuery{Joint: i, In: j.in, Detail: entry.Detail(place, setting)})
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
	const mostDesigns = 400 // in one forecast
	if j.designs++; j.designs > mostDesigns || j.Stopped() {
		return &detailing.Verdict{Ratio: byFarLess * limit, Unbuildable: true}
	}
	j.give(i, c)
	at := j.Places[i]
	_, v := j.designer(at.Entry, j.Checked, j.in, limit, false).Any(at.Place, j.likely[at.Entry][at.Place])
	return v
}

// byFarLess fails a choice by so little that a later forecast asks again.
const byFarLess = 1.2

// bolted gives the requirements of a joint at which a trial has found no detail. The cause is most often one section,
// such as an angle too small for any bolt. So each group is asked by itself, with the others at sections that serve.
// If the joint goes on failing, they are asked together too.
func (j *joints) bolted(i int, groups []int, base sizing.Choice) (locals []sizing.Local) {
	const patience = 3
	failures := j.stubborn[j.Places[i]]
	if failures == 0 {
		return nil
	}
	haven := j.haven(i, groups, base)
	for _, g := range groups {
		if haven == nil {
			break
		}
		name := fmt.Sprint(j.Places[i], g)
		locals = append(locals, sizing.Local{Groups: []int{g}, Name: name, Ratio: func(c sizing.Choice, limit float64) float64 {
			mixed := slices.Clone(haven)
			mixed[g] = c[g]
			return j.designable(i, mixed, limit).Ratio
		}})
	}
	if failures >= patience || haven == nil {
		locals = append(locals, sizing.Local{Groups: groups, Name: fmt.Sprint(j.Places[i]), Ratio: func(c sizing.Choice, limit float64) float64 {
			return j.designable(i, c, limit).Ratio
		}})
	}
	return locals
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
