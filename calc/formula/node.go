package formula

import (
	"math"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/unit"
)

// Op is the kind of a Node.
type Op uint8

// The kinds of node.
const (
	Number Op = iota // Text holds the digits, and Unit the unit of a constant that has one
	Name             // Text holds the name
	Pi
	Add
	Subtract
	Multiply
	Divide
	Power
	Negate
	Call // Text holds the function's name
)

// Node is a node of an expression tree. Trees are never changed once built.
type Node struct {
	Op   Op
	Text string
	Unit unit.Unit
	Args []*Node
	Slot int // which of the formula's symbols a name, or the number put in its place, stands for; -1 for a constant

	value    float64
	function *function
	program  program // of the root of a formula
}

func operation(op Op, args ...*Node) *Node { return &Node{Op: op, Args: args, Slot: -1} }

// Evaluate gives the value of the tree, from the values of its symbols by slot. It allocates nothing.
func (n *Node) Evaluate(values []float64) float64 {
	if n.program != nil {
		return n.program.run(values)
	}
	switch n.Op {
	case Number:
		return n.value
	case Name:
		return values[n.Slot]
	case Pi:
		return math.Pi
	}
	a := n.Args[0].Evaluate(values)
	switch n.Op {
	case Negate:
		return -a
	case Call:
		if n.function.fold == nil {
			return n.function.apply(a)
		}
		for _, arg := range n.Args[1:] {
			a = n.function.fold(a, arg.Evaluate(values))
		}
		return a
	}
	b := n.Args[1].Evaluate(values)
	switch n.Op {
	case Add:
		return Sum(a, b)
	case Subtract:
		return Sum(a, -b)
	case Multiply:
		return a * b
	case Divide:
		return a / b
	}
	return raise(a, b)
}

// Sum adds two numbers. What is left when equal numbers cancel is round-off, which no reader could reproduce, so it is zero.
func Sum(a, b float64) float64 {
	if sum := a + b; !(math.Abs(sum) < 1e-11*math.Abs(a)) {
		return sum
	}
	return 0
}

func (n *Node) precedence() int {
	switch {
	case n.Op == Add || n.Op == Subtract:
		return 1
	case n.Op == Multiply || n.Op == Divide || n.isNegative() || n.Op == Number && n.Unit.Name != "":
		return 2
	case n.Op == Power:
		return 3
	}
	return 4
}

func (n *Node) isNegative() bool {
	return n.Op == Negate || n.Op == Number && strings.HasPrefix(n.Text, "-")
}

// startsNegative is true where the node's first character is a minus sign.
func (n *Node) startsNegative() bool {
	if n.Op >= Add && n.Op <= Divide {
		return n.Args[0].startsNegative()
	}
	return n.isNegative()
}

// Bracketed tells whether argument i needs brackets when the node is written on one line. A typesetter drops them
// where a fraction bar or a raised exponent does their work.
func (n *Node) Bracketed(i int) bool {
	arg := n.Args[i]
	switch {
	case n.Op == Call:
		return false
	case n.Op == Negate:
		return arg.precedence() < 2 || arg.startsNegative() || arg.Op == Power && arg.Args[0].Op == Number
	case n.Op == Power && i == 1 && arg.Op == Number:
		return false
	case n.Op == Power:
		return arg.precedence() < 4
	case i == 0:
		return arg.precedence() < n.precedence()
	case arg.startsNegative():
		return true
	case n.Op == Add || n.Op == Multiply:
		return arg.precedence() < n.precedence()
	}
	return arg.precedence() <= n.precedence()
}

var operators = map[Op]string{Add: " + ", Subtract: " - ", Multiply: " * ", Divide: " / ", Power: "^"}

// String gives the tree in calculator form.
func (n *Node) String() string {
	var b strings.Builder
	n.write(&b)
	return b.String()
}

func (n *Node) write(b *strings.Builder) {
	between := operators[n.Op]
	switch n.Op {
	case Number, Name:
		b.WriteString(n.Text)
		if n.Op == Number && n.Unit.Name != "" {
			b.WriteString(" [" + n.Unit.Name + "]")
		}
	case Pi:
		b.WriteString("pi")
	case Negate:
		b.WriteString("-")
	case Call:
		b.WriteString(n.Text + "(")
		between = ", "
		defer b.WriteString(")")
	}
	for i, arg := range n.Args {
		if i > 0 {
			b.WriteString(between)
		}
		if n.Bracketed(i) {
			b.WriteString("(")
			arg.write(b)
			b.WriteString(")")
		} else {
			arg.write(b)
		}
	}
}

// withLeaves copies the tree with each name and number replaced.
func (n *Node) withLeaves(replace func(leaf *Node) *Node) *Node {
	if n.Op == Number || n.Op == Name {
		return replace(n)
	}
	out := *n
	out.program = nil
	out.Args = make([]*Node, len(n.Args))
	for i, arg := range n.Args {
		out.Args[i] = arg.withLeaves(replace)
	}
	return &out
}

// Walk visits the node and all below it, left to right.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
}
