package formula

import "math"

// program is a tree laid out as a row of operations on one running value. It makes the same operations on the same
// operands as the tree, so it gives the same number, without a call for each node.
type program []instruction

type instruction struct {
	code     code
	slot     int32 // of the operand: among the values, or else one of the two below
	constant float64
	function *function
}

const (
	fromConstant = -1
	fromStack    = -2
)

type code uint8

const (
	load code = iota // sets the running value aside, and starts anew from the operand
	add
	subtract
	multiply
	divide
	power
	fold
	negate
	squareRoot
	apply
)

// deepest bounds the values that are set aside at once. A deeper tree is evaluated as it stands.
const deepest = 8

// compile gives nil for a tree that is too deep.
func compile(tree *Node) program {
	count := 0
	tree.Walk(func(n *Node) { count += max(1, len(n.Args)-1) })
	p := make(program, 0, count)
	if !p.emit(tree, 0) {
		return nil
	}
	return p
}

var codes = [...]code{Add: add, Subtract: subtract, Multiply: multiply, Divide: divide, Power: power, Call: fold}

func (p *program) emit(n *Node, depth int) bool {
	if n.Args == nil {
		*p = append(*p, n.operand(load, nil))
		return depth < deepest
	}
	fits := p.emit(n.Args[0], depth)
	switch {
	case n.Op == Negate:
		*p = append(*p, instruction{code: negate, slot: fromConstant})
	case n.Op == Call && n.Text == "sqrt":
		*p = append(*p, instruction{code: squareRoot, slot: fromConstant})
	case n.Op == Call && n.function.fold == nil:
		*p = append(*p, instruction{code: apply, slot: fromConstant, function: n.function})
	}
	for _, arg := range n.Args[1:] {
		if arg.Args == nil {
			*p = append(*p, arg.operand(codes[n.Op], n.function))
		} else {
			fits = p.emit(arg, depth+1) && fits
			*p = append(*p, instruction{code: codes[n.Op], slot: fromStack, function: n.function})
		}
	}
	return fits
}

// operand gives the instruction that takes a leaf.
func (n *Node) operand(c code, f *function) instruction {
	in := instruction{code: c, slot: fromConstant, constant: n.value, function: f}
	switch n.Op {
	case Name:
		in.slot = int32(n.Slot)
	case Pi:
		in.constant = math.Pi
	}
	return in
}

func (p program) run(values []float64) (a float64) {
	var stack [deepest]float64
	var depth uint
	for i := range p {
		in := &p[i]
		b := in.constant
		if in.slot >= 0 {
			b = values[in.slot]
		} else if in.slot == fromStack {
			depth--
			a, b = stack[depth%deepest], a
		}
		switch in.code {
		case load:
			stack[depth%deepest], a = a, b
			depth++
		case add:
			a = Sum(a, b)
		case subtract:
			a = Sum(a, -b)
		case multiply:
			a *= b
		case divide:
			a /= b
		case power:
			a = raise(a, b)
		case fold:
			a = in.function.fold(a, b)
		case negate:
			a = -a
		case squareRoot:
			a = math.Sqrt(a)
		case apply:
			a = in.function.apply(a)
		}
	}
	return a
}

func raise(a, b float64) float64 {
	if b == 2 {
		return a * a
	}
	return pow(a, b)
}

func pow(a, b float64) float64 {
	if math.IsNaN(a) || math.IsNaN(b) { // math.Pow would hide it in x^0 and 1^x
		return math.NaN()
	}
	return math.Pow(a, b)
}
