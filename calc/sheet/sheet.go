package sheet

import (
	"fmt"

	"github.com/kingpost-calc/kingpost/calc/formula"
)

// Text is prose with typeset symbols.
type Text = formula.Text

// Sheet is where a rule writes its steps and checks. Pass it by value. The zero Sheet evaluates and keeps nothing.
type Sheet struct {
	run   *run
	index label
	piece int32 // its place among the texts of the run
	doubt int32 // likewise, and negative if it sets aside a failure too
}

// Value is a number with the symbol that it answers to.
type Value struct {
	V float64 // in N, mm, s and tonnes

	symbol *formula.Symbol
	index  label
	step   *Step
}

// As lets the value stand for another symbol of the same dimension. It is still printed under its own name.
func (v Value) As(symbol *formula.Symbol) Value {
	if v.symbol.Unit.Dimension != symbol.Unit.Dimension {
		panic(fmt.Sprintf("sheet: %s cannot stand for %s, whose dimension differs", v.symbol.Name, symbol.Name))
	}
	v.symbol, v.index = symbol, 0
	return v
}

// Recording is true when the steps will be printed. Work that only serves the page, such as a table, waits for it.
func (s Sheet) Recording() bool { return s.run != nil && s.run.recording }

// For gives a sheet whose new values carry an index: under For("y"), chi is printed as chi_y, and binds to either name.
func (s Sheet) For(index string) Sheet {
	s.index = labelOf(index)
	return s
}

// Quiet gives a sheet that keeps neither steps nor checks, for finding the worst of many before printing that one.
func (s Sheet) Quiet() Sheet {
	s.run = nil
	return s
}

// Step evaluates a formula.
func (s Sheet) Step(f *formula.Formula, args ...Value) Value {
	var buffer [12]float64
	values, places := buffer[:0], bindingOf(f, args).places
	for _, place := range places {
		values = append(values, args[place].V)
	}
	v := Value{V: f.Tree.Evaluate(values), symbol: f.Result, index: s.index}
	if s.Recording() {
		bound := make([]Value, len(places))
		for i, place := range places {
			bound[i] = args[place]
		}
		v.step = s.add(s.computed(f, v, bound))
	}
	return v
}

// Sum adds one or more values.
func (s Sheet) Sum(result *formula.Symbol, ref formula.Ref, values ...Value) Value {
	return s.fold(result, "+", formula.Sum, ref, values)
}

// Least takes the least of one or more values.
func (s Sheet) Least(result *formula.Symbol, ref formula.Ref, values ...Value) Value {
	return s.fold(result, "min", func(a, b float64) float64 { return min(a, b) }, ref, values)
}

// Greatest takes the greatest of one or more values.
func (s Sheet) Greatest(result *formula.Symbol, ref formula.Ref, values ...Value) Value {
	return s.fold(result, "max", func(a, b float64) float64 { return max(a, b) }, ref, values)
}

func (s Sheet) fold(result *formula.Symbol, name string, join func(a, b float64) float64, ref formula.Ref, values []Value) Value {
	v := Value{V: values[0].V, symbol: result, index: s.index}
	for _, next := range values[1:] {
		v.V = join(v.V, next.V)
	}
	if s.Recording() {
		symbols := make([]*formula.Symbol, len(values))
		for i, value := range values {
			symbols[i] = value.symbol
		}
		v.step = s.add(s.computed(formula.Fold(result, name, symbols, ref), v, values))
	}
	return v
}

// Given enters a value that no formula on this sheet computes. The methods after it name the usual origins.
func (s Sheet) Given(symbol *formula.Symbol, value float64, origin Origin, source Text, ref formula.Ref) Value {
	v := Value{V: value, symbol: symbol, index: s.index}
	if s.Recording() {
		v.step = s.given(v, origin, source, ref)
	}
	return v
}

func (s Sheet) given(v Value, origin Origin, source Text, ref formula.Ref) *Step {
	step := v.newStep(origin)
	step.Source, step.Ref = source, ref
	return s.add(step)
}

// plain is Given without a source, which is most often called and so has few arguments to pass.
func (s Sheet) plain(symbol *formula.Symbol, value float64, origin Origin) Value {
	v := Value{V: value, symbol: symbol, index: s.index}
	if s.Recording() {
		v.step = s.add(v.newStep(origin))
	}
	return v
}

// Input enters what the user typed.
func (s Sheet) Input(symbol *formula.Symbol, value float64) Value {
	return s.plain(symbol, value, Input)
}

// Assumed enters the safe value of an input that the user left out, and says why it is taken.
func (s Sheet) Assumed(symbol *formula.Symbol, value float64, why Text) Value {
	return s.Given(symbol, value, Assumed, why, formula.Ref{})
}

// InputOr enters an optional input, or what is assumed in its absence.
func (s Sheet) InputOr(symbol *formula.Symbol, typed *float64, otherwise float64, why Text) Value {
	if typed != nil {
		return s.Input(symbol, *typed)
	}
	return s.Assumed(symbol, otherwise, why)
}

// Lookup enters a value from a table of a standard; row says which entry, and may be empty.
func (s Sheet) Lookup(symbol *formula.Symbol, value float64, row Text, ref formula.Ref) Value {
	return s.Given(symbol, value, Lookup, row, ref)
}

// Derived enters a value measured from the geometry or found elsewhere in the package, and says where.
func (s Sheet) Derived(symbol *formula.Symbol, value float64, source Text) Value {
	v := s.plain(symbol, value, Derived)
	if v.step != nil {
		v.step.Source = source
	}
	return v
}

// Effect enters a force or displacement of the combination in hand.
func (s Sheet) Effect(symbol *formula.Symbol, value float64) Value {
	return s.plain(symbol, value, Effect)
}
