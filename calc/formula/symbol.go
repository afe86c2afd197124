package formula

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/unit"
)

// Symbol is a named quantity, with the unit that it is printed in.
type Symbol struct {
	Name    string
	Unit    unit.Unit
	Meaning Text

	head, tail string // an index goes between them
}

// NewSymbol makes a symbol outside any glossary, such as one that a user names.
func NewSymbol(name string, u unit.Unit, meaning Text) *Symbol {
	s := &Symbol{Name: name, Unit: u, Meaning: meaning, head: name + ","}
	if !strings.Contains(strings.Replace(name, "_bar", "", 1), "_") {
		s.head = name + "_"
	}
	for _, last := range []string{"Ed", "Rd", "Rk"} {
		if strings.HasSuffix(name, ","+last) || strings.HasSuffix(name, "_"+last) {
			s.head, s.tail = strings.TrimSuffix(name, last), ","+last
		}
	}
	return s
}

// Indexed gives the name with an index where the standards put it: chi_y, N_cr,y, N_b,y,Rd.
func (s *Symbol) Indexed(index string) string {
	if index == "" {
		return s.Name
	}
	return s.head + index + s.tail
}

// IsIndexed tells, without allocating, whether name equals Indexed(index).
func (s *Symbol) IsIndexed(index, name string) bool {
	return len(name) == len(s.head)+len(index)+len(s.tail) && name[len(s.head):len(name)-len(s.tail)] == index &&
		strings.HasPrefix(name, s.head) && strings.HasSuffix(name, s.tail)
}

// Glossary holds the symbols of a group of clauses.
type Glossary struct {
	// symbols is a hash table, at most half full. Rules look names up in every combination, and a map takes twice as long.
	symbols []*Symbol
	count   int
}

// Terms makes a glossary from lines of "name | unit | meaning", with - for no unit. It also holds the symbols of the
// glossaries after the table, unless the table defines them anew. It panics on a mistake.
func Terms(table string, inherited ...*Glossary) *Glossary {
	room := strings.Count(table, "\n") + 1
	for _, other := range inherited {
		room += other.count
	}
	g := &Glossary{symbols: make([]*Symbol, 2<<bits.Len(uint(room)))}
	for line := range strings.Lines(table) {
		fields := strings.Split(line, "|")
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		if len(fields) == 1 && fields[0] == "" {
			continue
		}
		if len(fields) != 3 || !IsName(fields[0]) || !g.add(NewSymbol(fields[0], unit.Must(fields[1]), Text(fields[2]))) {
			panic(fmt.Sprintf("formula: glossary line %q is malformed or repeats a name", line))
		}
	}
	for _, other := range inherited {
		for _, s := range other.symbols {
			if s != nil {
				g.add(s)
			}
		}
	}
	return g
}

// add tells whether the name was free.
func (g *Glossary) add(s *Symbol) bool {
	place := g.place(s.Name)
	if *place != nil {
		return false
	}
	*place = s
	g.count++
	return true
}

// place gives where a name is, or where it would go.
func (g *Glossary) place(name string) **Symbol {
	hash := uint(0)
	for i := range len(name) {
		hash = hash*33 + uint(name[i])
	}
	for hash *= 7; ; hash++ {
		if place := &g.symbols[hash&uint(len(g.symbols)-1)]; *place == nil || (*place).Name == name {
			return place
		}
	}
}

// Sym gives a symbol of the glossary, and panics if there is none of that name.
func (g *Glossary) Sym(name string) *Symbol {
	s := g.Find(name)
	if s == nil {
		panic(fmt.Sprintf("formula: %q is not in the glossary", name))
	}
	return s
}

// Find gives a symbol of the glossary, or nil.
func (g *Glossary) Find(name string) *Symbol {
	if g.count == 0 {
		return nil
	}
	return *g.place(name)
}
