package sheet

import (
	"slices"
)

// Calculation is a finished sheet.
type Calculation struct {
	Subject string
	Title   Text     // set by the caller: "Member T7-T8, SHS 50x50x5"
	Parts   []*Part  // nil after Screen
	Checks  []*Check // the governing case of each rule
}

// Governing is the worst check, or nil if there is none.
func (c *Calculation) Governing() *Check { return Worst(c.Checks) }

// Status is the worst verdict.
func (c *Calculation) Status() Status {
	if worst := c.Governing(); worst != nil {
		return worst.Status
	}
	return Pass
}

// Worst gives the worst of the checks, or nil.
func Worst(checks []*Check) *Check {
	var worst *Check
	for _, c := range checks {
		if worst == nil || c.WorseThan(worst) {
			worst = c
		}
	}
	return worst
}

// Steps lists every line that has a value, in the order printed.
func (c *Calculation) Steps() []*Step {
	var steps []*Step
	for _, part := range c.Parts {
		for _, item := range part.Items {
			switch item := item.(type) {
			case *Step:
				steps = append(steps, item)
			case *Check:
				if item.Step != nil && !slices.Contains(steps, item.Step) {
					steps = append(steps, item.Step)
				}
			}
		}
	}
	return steps
}

// run is one pass over the rules.
type run struct {
	recording   bool
	combination int
	checks      []*Check // the worst so far, when not recording
	next        int      // the place among them after the one last asked for
	parts       []*Part
	texts       []string // of pieces and doubts
}

func (r *run) part() *Part {
	if len(r.parts) == 0 {
		r.parts = append(r.parts, &Part{})
	}
	return r.parts[len(r.parts)-1]
}

// governing starts where it last stopped, since each combination makes its checks in much the same order.
func (r *run) governing(rule *Rule, piece string) *Check {
	if r.next > 0 && r.checks[r.next-1].Rule == rule && r.checks[r.next-1].piece == piece {
		return r.checks[r.next-1]
	}
	for range r.checks {
		if r.next == len(r.checks) {
			r.next = 0
		}
		c := r.checks[r.next]
		if r.next++; c.is(rule, piece) {
			return c
		}
	}
	return nil
}

func (c *Check) is(rule *Rule, piece string) bool {
	return (c.Rule == rule || c.Name == rule.Name && c.Title == rule.Title) && c.piece == piece
}

func (c *Check) name(subject string, combinations []string) {
	c.Subject, c.Combination = subject, combinations[c.index]
	if c.piece != "" {
		c.Subject += "/" + c.piece
	}
}

// Screen applies the rules in every combination, and keeps the governing checks without their steps.
func Screen(subject string, combinations []string, rules func(s Sheet, combination int)) *Calculation {
	r := &run{}
	for r.combination = range combinations {
		rules(Sheet{run: r}, r.combination)
	}
	for _, c := range r.checks {
		c.name(subject, combinations)
	}
	return &Calculation{Subject: subject, Checks: r.checks}
}

// Verify is Screen, followed by the sheet of the combinations that govern, the worst first.
// The rules must give the same checks whether or not they are recorded.
func Verify(subject string, combinations []string, rules func(s Sheet, combination int)) *Calculation {
	c := Screen(subject, combinations, rules)
	if len(combinations) == 0 {
		return c
	}
	order := []int{0}
	if worst := c.Governing(); worst != nil {
		order[0] = worst.index
	}
	for _, check := range c.Checks {
		if !slices.Contains(order, check.index) {
			order = append(order, check.index)
		}
	}
	page := newPage(c)
	for _, i := range order {
		r := &run{recording: true, combination: i}
		rules(Sheet{run: r}, i)
		page.add(r, combinations)
	}
	return c
}

// Derive writes a sheet that has one case only: a lone check, or a derivation with no check at all.
func Derive(subject string, title Text, rules func(s Sheet)) *Calculation {
	r := &run{recording: true}
	rules(Sheet{run: r})
	c := &Calculation{Subject: subject, Title: title}
	for _, part := range r.parts {
		if len(part.Items) > 0 {
			c.Parts = append(c.Parts, part)
		}
		for _, check := range part.checks() {
			check.name(subject, []string{""})
			if i := slices.IndexFunc(c.Checks, func(o *Check) bool { return o.is(check.Rule, check.piece) }); i < 0 {
				c.Checks = append(c.Checks, check)
			} else if check.WorseThan(c.Checks[i]) {
				c.Checks[i] = check
			}
		}
	}
	return c
}
