package sheet

import (
	"cmp"
	"math"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

// Status is a verdict. A greater one is worse.
type Status uint8

// The verdicts.
const (
	Pass Status = iota
	NotVerified
	Fail
)

func (s Status) String() string { return [...]string{"pass", "not-verified", "fail"}[s] }

// limit is one, with room for round-off, so that a value exactly at its limit passes.
const limit = 1 + 1e-12

// Rule names a check. Rules that share a Name are governed and printed apart, and results.json holds the worst.
type Rule struct {
	Name  string // as in results.json: "buckling-z"
	Title Text
	Ref   formula.Ref
}

// Check is the verdict of one rule on one subject in one combination.
type Check struct {
	*Rule
	Subject     string
	Combination string
	Status      Status
	Reason      Text    // why it is not verified, or why it fails without a utilisation
	Utilisation float64 // NaN where there is none

	Effect, Resistance float64   // magnitudes; NaN for an interaction
	Unit               unit.Unit // of those two

	Step *Step // the line that gives the utilisation; nil if there is none, or nothing was recorded

	piece string
	index int // of the combination
}

// WorseThan orders checks by verdict, then by utilisation.
func (c *Check) WorseThan(other *Check) bool { return worse(c.Status, c.Utilisation, other) }

// WorstFirst compares checks for sorting.
func WorstFirst(a, b *Check) int {
	return cmp.Or(cmp.Compare(b.Status, a.Status), cmp.Compare(b.Utilisation, a.Utilisation))
}

func worse(status Status, utilisation float64, other *Check) bool {
	if status != other.Status {
		return status > other.Status
	}
	// The margin lets the first of two equal cases govern, whatever the round-off.
	return utilisation > other.Utilisation*(1+1e-10) || math.IsNaN(other.Utilisation) && !math.IsNaN(utilisation)
}

// Steps lists the lines that the utilisation depends on, in the order of their use.
func (c *Check) Steps() []*Step {
	var steps []*Step
	c.Step.trace(map[*Step]bool{}, func(s *Step) { steps = append(steps, s) })
	return steps
}

// Of gives a sheet whose checks belong to a piece of the subject: under Of("1"), those of ID have the subject ID/1.
func (s Sheet) Of(piece string) Sheet {
	s.piece = s.run.place(piece)
	return s
}

// voidOnly is the doubt of a sheet that was put outside its range for no reason. It changes no verdict.
const voidOnly = math.MinInt32

// Outside gives a sheet for a rule used outside its range: its checks show their utilisation but are not verified.
func (s Sheet) Outside(reason Text) Sheet {
	if s.doubt = -s.run.place(string(reason)); reason == "" {
		s.doubt = voidOnly
	}
	return s
}

// Incomplete gives a sheet whose checks are needed but not enough: they can fail, but are otherwise not verified.
func (s Sheet) Incomplete(reason Text) Sheet {
	if s.doubt >= 0 {
		s.doubt = s.run.place(string(reason))
	}
	return s
}

var utilisation = formula.NewSymbol("u", unit.None, "Utilisation")

// Check compares the magnitude of an effect with a resistance, and gives the utilisation, whose symbol is u.
func (s Sheet) Check(rule *Rule, effect, resistance Value) Value {
	sameDimension(effect, resistance)
	u := Value{V: math.Abs(effect.V) / resistance.V, symbol: utilisation, index: s.index}
	if s.Recording() {
		u.step = s.computed(formula.Ratio(utilisation, effect.symbol, resistance.symbol, effect.V < 0, rule.Ref), u, []Value{effect, resistance})
	}
	status, reason := judge(u.V)
	switch {
	case math.IsInf(resistance.V, 1):
		status, reason = NotVerified, undefined
	case resistance.V < 0 || math.IsInf(u.V, 0):
		status, reason, u.V, u.step = Fail, "there is no resistance", math.Inf(1), nil
	}
	if c := s.verdict(rule, status, reason, u); c != nil {
		c.Effect, c.Resistance, c.Unit = math.Abs(effect.V), resistance.V, resistance.symbol.Unit
	}
	return u
}

// Interaction checks that the left side of an interaction formula is at most one.
func (s Sheet) Interaction(rule *Rule, sum Value) {
	sameDimension(sum, Value{symbol: utilisation})
	if s.Recording() {
		sum.step = s.stepOf(sum)
		// The check's line takes the place of the step's own.
		if part := s.run.part(); len(part.Items) > 0 && part.Items[len(part.Items)-1] == Item(sum.step) {
			part.Items = part.Items[:len(part.Items)-1]
		}
	}
	status, reason := judge(sum.V)
	s.verdict(rule, status, reason, sum)
}

// NotVerified says why a rule cannot be applied.
func (s Sheet) NotVerified(rule *Rule, reason Text) {
	s.Outside(reason).verdict(rule, NotVerified, reason, Value{V: math.NaN()})
}

// Require gives the verdict of a rule that has no utilisation, with the reason if it fails.
func (s Sheet) Require(rule *Rule, met bool, reason Text) {
	if met {
		s.verdict(rule, Pass, "", Value{V: math.NaN()})
	} else {
		s.verdict(rule, Fail, reason, Value{V: math.NaN()})
	}
}

const undefined = "a value in this check is undefined"

func judge(u float64) (Status, Text) {
	switch {
	case u >= 0 && u <= limit:
		return Pass, ""
	case u > limit:
		return Fail, ""
	}
	return NotVerified, undefined
}

// verdict enters a check, and gives it to be completed if it is kept.
func (s Sheet) verdict(rule *Rule, status Status, reason Text, u Value) *Check {
	if s.run == nil {
		return nil
	}
	if s.doubt < 0 && s.doubt != voidOnly || s.doubt > 0 && status == Pass {
		status, reason = NotVerified, Text(s.run.text(max(s.doubt, -s.doubt)))
	}
	piece := s.run.text(s.piece)
	var c *Check
	if s.run.recording {
		c = new(Check)
		s.write(c)
	} else if c = s.run.governing(rule, piece); c == nil {
		c = new(Check)
		s.run.checks = append(s.run.checks, c)
	} else if !worse(status, u.V, c) {
		return nil
	}
	*c = Check{
		Rule: rule, Status: status, Reason: reason, Utilisation: u.V, Effect: math.NaN(), Resistance: math.NaN(),
		Step: u.step, piece: piece, index: s.run.combination,
	}
	return c
}
