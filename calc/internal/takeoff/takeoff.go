// Package takeoff turns a structure into the pieces of steel, bolts and welds of a bill.
package takeoff

import (
	"math"
	"slices"

	"github.com/kingpost-calc/kingpost/calc/estimate"
	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// Structure is a model with its joints.
type Structure struct {
	Name    string
	Subject func(name string) string // names a line among those of the whole project
	Model   *model.Model
	Meeting [][]int // the model's
	Joints  []Joint
	Battens []joint.Bill
	Copies  int // at least one

	BareInside bool // of semi-closed sections
}

// Joint is a joint at a node.
type Joint struct {
	Node    int
	Splices bool
	Along   *int // the one member that a splice parts, as if at this node; nil for all that meet there
	Bill    joint.Bill
}

// AddTo adds the structure's members and the parts of its joints to a bill.
func (s *Structure) AddTo(b *estimate.Bill) {
	type kind struct {
		name    string
		section *section.Section
		steel   *steel.Steel
	}
	lines, copies := map[kind]int{}, s.Copies
	for i, length := range s.pieces() {
		if length == 0 {
			continue
		}
		m := &s.Model.Members[i]
		k := kind{m.Group, m.Section, m.Steel}
		if _, known := lines[k]; !known {
			name := m.Group
			if name == "" {
				name = "members"
			}
			lines[k], b.Lines = len(b.Lines), append(b.Lines, s.lineOf(s.Subject(name), m.Section, m.Steel))
		}
		b.Lines[lines[k]].Add(cutOf(m.Section, copies, length))
		AddSeamBolts(b, m.Section, estimate.Cut{Count: copies, Length: length})
	}
	for _, p := range s.Joints {
		addJoint(b, p.Bill, copies)
	}
	for _, battens := range s.Battens {
		addJoint(b, battens, copies)
	}
	low, high := s.Model.Bounds()
	b.Lifts = append(b.Lifts, estimate.Lift{Name: s.Name, Count: copies, Length: slices.Max([]float64{high[0] - low[0], high[1] - low[1], high[2] - low[2]})})
}

// lineOf and cutOf count a double section as its two parts.
func (s *Structure) lineOf(name string, sec *section.Section, grade *steel.Steel) estimate.Line {
	if sec.Part != nil {
		sec = sec.Part
	}
	return LineOf(name, sec, grade, s.BareInside)
}

// LineOf describes a section. If the inside of a semi-closed one is left bare, only one face of each plate is painted.
func LineOf(name string, sec *section.Section, grade *steel.Steel, bareInside bool) estimate.Line {
	line := estimate.LineOf(name, sec, grade)
	if bareInside && sec.SemiClosed() {
		line.Perimeter /= 2
	}
	return line
}

// AddSeamBolts adds the bolts that join the plates of some pieces of a polygon: one at each end of a seam, and one at
// each spacing between.
func AddSeamBolts(b *estimate.Bill, sec *section.Section, cut estimate.Cut) {
	if seams := sec.Seams; seams.Spacing > 0 && (seams.Hole == nil || *seams.Hole > 0) {
		count := cut.Count * len(sec.Plates) * (1 + int(math.Ceil(cut.Length/seams.Spacing-1e-9)))
		b.AddBolts(joint.BoltItem{Size: "in seams", Count: count, Grip: 2*sec.T + sec.Gap})
	}
}

func cutOf(sec *section.Section, count int, length float64) estimate.Cut {
	if sec.Part != nil {
		count *= 2
	}
	return estimate.Cut{Count: count, Length: length}
}

func addJoint(b *estimate.Bill, j joint.Bill, copies int) {
	for _, bolts := range j.Bolts {
		bolts.Count *= copies
		b.AddBolts(bolts)
	}
	for _, weld := range j.Welds {
		weld.Length *= float64(copies)
		b.AddWeld(weld)
	}
	for _, plate := range j.Plates {
		plate.Count *= copies
		line := estimate.PlateLine(plate)
		i := slices.IndexFunc(b.Lines, func(l estimate.Line) bool {
			return l.Name == line.Name && l.Section == line.Section && l.Steel == line.Steel && math.Abs(l.MassPerLength/line.MassPerLength-1) < 1e-9
		})
		if i < 0 {
			b.Lines = append(b.Lines, line)
		} else {
			b.Lines[i].Add(line.Cuts[0])
		}
	}
}

// pieces gives the length of each piece of steel under its first member, and zero under its others. Two like members
// in line are one piece if both are rigid at their node, or a joint there takes them as its chord; a splice parts them.
func (s *Structure) pieces() []float64 {
	const inLine = 1 - 1e-8
	m := s.Model
	jointed, parted := map[int]bool{}, map[int][]int{}
	for _, p := range s.Joints {
		if jointed[p.Node] = true; p.Along != nil {
			parted[p.Node] = append(parted[p.Node], *p.Along)
		} else if p.Splices {
			parted[p.Node] = append(parted[p.Node], s.Meeting[p.Node]...)
		}
	}
	lengths, first := make([]float64, len(m.Members)), make([]int, len(m.Members))
	for i := range first {
		first[i] = i
	}
	root := func(i int) int {
		for ; first[i] != i; i = first[i] {
			first[i] = first[first[i]]
		}
		return i
	}
	var running []int
	for node, meeting := range s.Meeting {
		running = running[:0]
		for _, i := range meeting {
			b, end := &m.Members[i], 0
			if b.To == node {
				end = 1
			}
			if !slices.Contains(parted[node], i) && (b.Release[end] == 0 || jointed[node] && b.Section.Part == nil) {
				running = append(running, i)
			}
		}
		for k, i := range running {
			for _, j := range running[:k] {
				a, b := &m.Members[i], &m.Members[j]
				alike := a.Group == b.Group && a.Section == b.Section && a.Steel == b.Steel
				if alike && math.Abs(m.Span(i).Unit().Dot(m.Span(j).Unit())) > inLine {
					first[max(root(i), root(j))] = min(root(i), root(j))
				}
			}
		}
	}
	for i := range lengths {
		lengths[root(i)] += m.Length(i)
	}
	return lengths
}

// Lines gives a function that takes off some members as they would be in another section, all cut to their mean length.
func (s *Structure) Lines() func(members []int, sec *section.Section) estimate.Line {
	pieces := s.pieces()
	return func(members []int, sec *section.Section) estimate.Line {
		count, length := 0, 0.0
		for _, i := range members {
			if length += s.Model.Length(i); pieces[i] > 0 {
				count++
			}
		}
		count = max(1, count)
		line := s.lineOf("", sec, s.Model.Members[members[0]].Steel)
		line.Add(cutOf(sec, count*s.Copies, length/float64(count)))
		return line
	}
}
