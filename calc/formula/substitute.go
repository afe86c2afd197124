package formula

import (
	"math"
	"strconv"

	"github.com/kingpost-calc/kingpost/calc/unit"
)

// Operand is what stands in one slot of a printed formula.
type Operand struct {
	Name  string
	Value float64
	Unit  unit.Unit
	Exact bool // an input or a tabulated value, which is never rounded
}

// Named gives the formula's tree with the operands' own names.
func (f *Formula) Named(operands []Operand) *Node {
	return f.Tree.withLeaves(func(leaf *Node) *Node {
		if leaf.Op != Name {
			return leaf
		}
		return &Node{Op: Name, Text: operands[leaf.Slot].Name, Slot: leaf.Slot}
	})
}

// Substituted gives the formula's tree with the operands' printed digits and any factors between units. Keyed in, it
// gives the printed result within 0.1 %: where cancellation would spoil that, the operands get more digits.
func (f *Formula) Substituted(operands []Operand, printed unit.Figure) *Node {
	size := f.workingUnits(operands)
	want := printed.Value()
	for figures := unit.ResultFigures; ; figures++ {
		tree := f.Tree.withLeaves(func(leaf *Node) *Node {
			if leaf.Op == Number {
				digits := &Node{Op: Number, Text: leaf.Text, Unit: unit.None, Slot: -1, value: leaf.Unit.In(leaf.value)}
				return scaled(digits, 0, leaf.Unit.Size/size(leaf.Unit))
			}
			o, shown := operands[leaf.Slot], figures
			if o.Exact {
				shown = max(shown, unit.InputFigures)
			}
			figure := unit.Round(o.Unit.In(o.Value), shown)
			digits := &Node{Op: Number, Text: figure.Digits, Unit: unit.None, Slot: leaf.Slot, value: unit.Figure{Digits: figure.Digits}.Value()}
			return scaled(digits, figure.Exponent, o.Unit.Size/size(o.Unit))
		})
		tree = scaled(tree, 0, size(f.Result.Unit)/f.Result.Unit.Size)
		if figures == 16 || math.IsNaN(want) || math.Abs(tree.Evaluate(nil)-want) <= 1e-3*math.Abs(want) {
			return tree
		}
	}
}

// workingUnits chooses the units that the printed arithmetic is in: the operands' own where they fit together, or
// else the coherent system that needs the fewest factors.
func (f *Formula) workingUnits(operands []Operand) func(unit.Unit) float64 {
	units := make([]unit.Unit, len(operands))
	for i, o := range operands {
		units[i] = o.Unit
	}
	if u, err := f.Tree.unitOf(units); err == nil && isOne(u.Size/f.Result.Unit.Size) || f.Tree.isZero() {
		return func(u unit.Unit) float64 { return u.Size }
	}
	used := []unit.Unit{f.Result.Unit}
	f.Tree.Walk(func(n *Node) {
		switch n.Op {
		case Name:
			used = append(used, units[n.Slot])
		case Number:
			used = append(used, n.Unit)
		}
	})
	var best func(unit.Unit) float64
	fewest := math.MaxInt
	for _, system := range [][2]unit.Unit{{unit.N, unit.MM}, {unit.KN, unit.M}, {unit.N, unit.M}, {unit.KN, unit.MM}} {
		size := func(u unit.Unit) float64 { return u.Dimension.Size(system[0], system[1]) }
		factors := 0
		for _, u := range used {
			if !isOne(u.Size / size(u)) {
				factors++
			}
		}
		if factors < fewest {
			best, fewest = size, factors
		}
	}
	return best
}

// scaled multiplies a tree by 10^exponent and by a factor, as one power of ten where that is possible.
func scaled(tree *Node, exponent int, factor float64) *Node {
	if exponent == 0 && factor == 1 || tree.isZero() {
		return tree
	}
	if decades := math.Round(math.Log10(factor)); isOne(factor / math.Pow(10, decades)) {
		exponent += int(decades)
	} else if factor > 1 {
		tree = operation(Multiply, tree, literal(factor))
	} else {
		tree = operation(Divide, tree, literal(1/factor))
	}
	if exponent == 0 {
		return tree
	}
	return operation(Multiply, tree, operation(Power, literal(10), literal(float64(exponent))))
}

func literal(value float64) *Node {
	value = unit.Round(value, unit.InputFigures).Value()
	return &Node{Op: Number, Text: strconv.FormatFloat(value, 'f', -1, 64), Unit: unit.None, Slot: -1, value: value}
}
