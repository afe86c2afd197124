package sheet

import (
	"bytes"
	"strconv"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

// Origin says where a value comes from.
type Origin string

// The origins of a value.
const (
	Computed   Origin = "result"
	Input      Origin = "input"
	Assumed    Origin = "assumed"
	Lookup     Origin = "look-up"
	National   Origin = "annex"      // a nationally determined parameter
	Overridden Origin = "overridden" // one that the project replaces
	Derived    Origin = "derived"
	Effect     Origin = "effect"
)

// Step is one line of a sheet: a value that is given, or computed by a formula.
type Step struct {
	Symbol  string
	Meaning Text
	Value   float64 // in N, mm, s and tonnes
	Unit    unit.Unit
	Origin  Origin
	Source  Text
	Ref     formula.Ref
	Args    []*Step // by the slots of the formula

	formula *formula.Formula
}

func (v Value) newStep(origin Origin) *Step {
	return &Step{Symbol: v.symbol.Indexed(v.index.String()), Meaning: v.symbol.Meaning, Value: v.V, Unit: v.symbol.Unit, Origin: origin}
}

func (s Sheet) computed(f *formula.Formula, v Value, args []Value) *Step {
	step := v.newStep(Computed)
	step.formula, step.Ref = f, f.Ref
	for _, arg := range args {
		step.Args = append(step.Args, s.stepOf(arg))
	}
	return step
}

// stepOf gives the line that defines a value, and writes one for a value that was found on a quiet sheet.
func (s Sheet) stepOf(v Value) *Step {
	if v.step != nil {
		return v.step
	}
	step := v.newStep(Derived)
	for _, item := range s.run.part().Items {
		if earlier, ok := item.(*Step); ok && earlier.key() == step.key() {
			return earlier
		}
	}
	return s.add(step)
}

func (s Sheet) add(step *Step) *Step {
	s.write(step)
	return step
}

// Exact is true for a value that is printed without rounding.
func (s *Step) Exact() bool {
	return s.Origin != Computed && s.Origin != Derived && s.Origin != Effect && (s.Origin == Input || s.isShort())
}

// isShort tells a tabulated or default value from one interpolated or measured, whose endless digits help no one.
func (s *Step) isShort() bool {
	var room [32]byte
	digits := strconv.AppendFloat(room[:0], s.Unit.In(s.Value), 'e', unit.InputFigures-1, 64)
	return bytes.Contains(digits, []byte("00000e")) // seven figures hold it
}

// Printed is the value as the sheet shows it, in the step's unit.
func (s *Step) Printed() unit.Figure {
	number := s.Unit.In(s.Value)
	if s.Exact() {
		return unit.Round(number, unit.InputFigures)
	}
	// A ratio just over one must not read as 1.000.
	figures := unit.ResultFigures
	for s.Unit.Name == "" && number > limit && unit.Round(number, figures).Value() == 1 {
		figures++
	}
	return unit.Round(number, figures)
}

// Symbols is the formula in symbols, or nil for a given value. The Slot of each name indexes Args.
func (s *Step) Symbols() *formula.Node {
	if s.formula == nil {
		return nil
	}
	return s.formula.Named(s.operands())
}

// Numbers is the formula in printed digits, or nil for a given value.
func (s *Step) Numbers() *formula.Node {
	if s.formula == nil {
		return nil
	}
	return s.formula.Substituted(s.operands(), s.Printed())
}

func (s *Step) operands() []formula.Operand {
	operands := make([]formula.Operand, len(s.Args))
	for i, arg := range s.Args {
		operands[i] = formula.Operand{Name: arg.Symbol, Value: arg.Value, Unit: arg.Unit, Exact: arg.Exact()}
	}
	return operands
}

// stepKey is equal for two steps that print the same result from the same rule.
type stepKey struct {
	symbol  string
	meaning Text
	value   float64
	origin  Origin
	source  Text
	ref     formula.Ref
}

func (s *Step) key() stepKey { return stepKey{s.Symbol, s.Meaning, s.Value, s.Origin, s.Source, s.Ref} }

// trace adds the step to seen, after all that it depends on, and calls visit for each step added.
func (s *Step) trace(seen map[*Step]bool, visit func(*Step)) {
	if s == nil || seen[s] {
		return
	}
	seen[s] = true
	for _, arg := range s.Args {
		arg.trace(seen, visit)
	}
	visit(s)
}
