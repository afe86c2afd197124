package sheet

import (
	"fmt"
	"sync/atomic"
	"unsafe"

	"github.com/kingpost-calc/kingpost/calc/formula"
)

// binding says which argument answers to each symbol of a formula. It depends only on the names of the arguments,
// so it is found once, and serves every combination.
type binding struct {
	formula *formula.Formula
	names   []argumentName
	places  []int // by the slots of the formula
}

type argumentName struct {
	symbol *formula.Symbol
	index  label
}

const (
	bindingBits  = 13
	bindingTries = 8
)

// bindings is a hash table of fixed size, in which a new entry may displace an old one.
var bindings [1<<bindingBits + bindingTries]atomic.Pointer[binding]

func bindingOf(f *formula.Formula, args []Value) *binding {
	// The addresses only spread the entries. Each entry is compared in full.
	hash := uint64(uintptr(unsafe.Pointer(f)))
	for i := range args {
		hash = hash*5 + uint64(uintptr(unsafe.Pointer(args[i].symbol))) + uint64(args[i].index)
	}
	hash *= 0x9e3779b97f4a7c15
	slots := bindings[hash>>(64-bindingBits):][:bindingTries]
	into := &slots[hash>>32%bindingTries]
	for i := range slots {
		b := slots[i].Load()
		if b == nil {
			into = &slots[i]
			break
		}
		if b.serves(f, args) {
			return b
		}
	}
	b := newBinding(f, args)
	into.Store(b)
	return b
}

func (b *binding) serves(f *formula.Formula, args []Value) bool {
	if b.formula != f || len(b.names) != len(args) {
		return false
	}
	for i, name := range b.names {
		if args[i].symbol != name.symbol || args[i].index != name.index {
			return false
		}
	}
	return true
}

func newBinding(f *formula.Formula, args []Value) *binding {
	b := &binding{formula: f, names: make([]argumentName, len(args)), places: make([]int, len(f.Symbols))}
	for i, arg := range args {
		b.names[i] = argumentName{arg.symbol, arg.index}
	}
	for slot, symbol := range f.Symbols {
		b.places[slot] = bind(f, symbol, b.names)
	}
	return b
}

// bind finds the one argument that answers to the symbol. A name that matches with its index wins over one without.
func bind(f *formula.Formula, symbol *formula.Symbol, args []argumentName) int {
	found, best, tied := -1, 0, false
	for i := range args {
		arg, rank := &args[i], 0
		switch {
		case arg.symbol == nil:
			continue
		case arg.symbol == symbol || arg.symbol.Name == symbol.Name:
			if rank = 2; arg.index != 0 {
				rank = 1
			}
		case arg.index != 0 && arg.symbol.IsIndexed(arg.index.String(), symbol.Name):
			rank = 2
		default:
			continue
		}
		if rank > best {
			found, best, tied = i, rank, false
		} else if rank == best {
			tied = true
		}
	}
	switch {
	case found < 0:
		panic(fmt.Sprintf("sheet: %s = %s lacks %s", f.Result.Name, f.Tree, symbol.Name))
	case tied:
		panic(fmt.Sprintf("sheet: %s = %s has %s twice", f.Result.Name, f.Tree, symbol.Name))
	case args[found].symbol != symbol && args[found].symbol.Unit.Dimension != symbol.Unit.Dimension:
		panic(fmt.Sprintf("sheet: %s = %s has %s in the wrong dimension", f.Result.Name, f.Tree, symbol.Name))
	}
	return found
}
