package formula

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/unit"
)

// Formula defines one symbol by others.
type Formula struct {
	Result  *Symbol
	Tree    *Node
	Symbols []*Symbol // by slot
	Ref     Ref
}

// Must declares a formula, "result = expression", on the glossary's symbols. It panics on a mistake.
func (g *Glossary) Must(text string, ref Ref) *Formula {
	name, expression, _ := strings.Cut(text, "=")
	f, err := Define(g.Sym(strings.TrimSpace(name)), expression, g.Find, ref)
	if err != nil {
		panic(fmt.Sprintf("formula: %s: %v", text, err))
	}
	return f
}

// Define parses an expression, finds its symbols and checks its dimensions against the result's. A result whose
// Unit is the zero value takes the usual unit of the expression's dimension. A failure is an *Error.
func Define(result *Symbol, expression string, find func(name string) *Symbol, ref Ref) (*Formula, error) {
	tree, err := ParseExpression(expression)
	if err != nil {
		return nil, err
	}
	f := &Formula{Result: result, Tree: tree, Ref: ref}
	var units []unit.Unit
	tree.Walk(func(n *Node) {
		if n.Op != Name || err != nil {
			return
		}
		s := find(n.Text)
		if s == nil {
			err = &Error{strings.Index(expression, n.Text), fmt.Sprintf("%q is not defined; define it first, or mend its spelling", n.Text)}
			return
		}
		if n.Slot = slices.Index(f.Symbols, s); n.Slot < 0 {
			n.Slot = len(f.Symbols)
			f.Symbols, units = append(f.Symbols, s), append(units, s.Unit)
		}
	})
	if err != nil {
		return nil, err
	}
	u, err := tree.unitOf(units)
	switch {
	case err != nil:
		return nil, err
	case result.Unit == unit.Unit{}:
		f.Result = NewSymbol(result.Name, u.Dimension.Usual(), result.Meaning)
	case u.Dimension != result.Unit.Dimension && !tree.isZero():
		return nil, mismatch("the formula gives %s, but %s is %s; correct the formula or the units", u.Dimension, result.Name, result.Unit.Dimension)
	}
	if tree.Args != nil {
		tree.program = compile(tree)
	}
	return f, nil
}

// Fold makes the formula that joins any number of symbols by "+", "min" or "max".
func Fold(result *Symbol, join string, symbols []*Symbol, ref Ref) *Formula {
	names := make([]*Node, len(symbols))
	for i, s := range symbols {
		if s.Unit.Dimension != result.Unit.Dimension {
			panic(fmt.Sprintf("formula: %s and %s differ in dimension", s.Name, result.Name))
		}
		names[i] = &Node{Op: Name, Text: s.Name, Slot: i}
	}
	tree := names[0]
	if join == "+" {
		for _, name := range names[1:] {
			tree = operation(Add, tree, name)
		}
	} else if len(names) > 1 {
		tree = &Node{Op: Call, Text: join, Args: names, Slot: -1, function: functions[join]}
	}
	return &Formula{Result: result, Tree: tree, Symbols: symbols, Ref: ref}
}

// Ratio makes the formula result = a / b, with |a| where a may be negative.
func Ratio(result, a, b *Symbol, magnitude bool, ref Ref) *Formula {
	top := &Node{Op: Name, Text: a.Name, Slot: 0}
	if magnitude {
		top = &Node{Op: Call, Text: "abs", Args: []*Node{top}, Slot: -1, function: functions["abs"]}
	}
	tree := operation(Divide, top, &Node{Op: Name, Text: b.Name, Slot: 1})
	return &Formula{Result: result, Tree: tree, Symbols: []*Symbol{a, b}, Ref: ref}
}
