package joint

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// Alteration is a part of a joint with one thing changed.
type Alteration[T any] struct {
	What string // "a plate of 15 mm"
	To   T
}

// Vary gives a series of alterations to copies of a part: one for each value, which change applies and names.
func Vary[T, V any](part T, values []V, change func(part *T, value V) string) []Alteration[T] {
	series := make([]Alteration[T], len(values))
	for i, value := range values {
		series[i].To = part
		series[i].What = change(&series[i].To, value)
	}
	return series
}

// Tried makes series of the alterations that can be built.
func Tried[T, F any](all [][]Alteration[T], layOut func(T) (driver.Joint[F], error)) []driver.Series[F] {
	tried := make([]driver.Series[F], len(all))
	for i, series := range all {
		tried[i] = driver.Trials(series, func(change Alteration[T]) (string, driver.Joint[F], error) {
			j, err := layOut(change.To)
			return change.What, j, err
		})
	}
	return tried
}

// Stock lists the usual thicknesses of plate.
var Stock = []float64{8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80}

// tried bounds each series.
const tried = 4

// Thicker gives the next thicknesses of plate.
func Thicker(t float64) []float64 {
	rest := slices.DeleteFunc(slices.Clone(Stock), func(other float64) bool { return other <= t })
	return rest[:min(len(rest), tried+2)]
}

// Above gives the next multiples of a step.
func Above(value, step float64) (values []float64) {
	for more := 1.0; more <= tried; more++ {
		values = append(values, step*(math.Floor(value/step+Hair)+more))
	}
	return values
}

// LargerBolts gives the next usual sizes.
func LargerBolts(size string) []string {
	usual := []string{"M16", "M20", "M24", "M27", "M30", "M36"}
	return slices.DeleteFunc(usual, func(other string) bool { return other <= strings.ToUpper(size) })
}

// StrongerBolts gives the usual classes that are stronger.
func StrongerBolts(class string) []string {
	usual := []string{"8.8", "10.9"}
	return usual[slices.Index(usual, class)+1:]
}

// MoreRows gives a grid with more bolts in each line.
func MoreRows(g Grid, more int) Grid {
	g.Along = slices.Clone(g.Along)
	for i := range g.Along {
		g.Along[i] += more
	}
	return g
}

// Rows names a number of further rows of bolts.
func Rows(more int) string {
	if more == 1 {
		return "one more row of bolts"
	}
	return fmt.Sprintf("%d more rows of bolts", more)
}

// Stouter gives the catalogued tubes, angles or pairs of angles of the same outside size with thicker walls.
func Stouter(old *section.Section) (found []*section.Section) {
	one := old
	if old.Shape == section.DoubleAngle {
		one = old.Part
	}
	name, size, _ := strings.Cut(one.Name, " ")
	family, err := section.Family(name, one.Finish)
	if err != nil || !one.Hollow() && one.Shape != section.Angle {
		return nil
	}
	for _, sec := range family {
		if sec.Shape != one.Shape || sec.H != one.H || sec.B != one.B || sec.T <= one.T || len(found) == 2*tried {
			continue
		}
		if one != old {
			_, thicker, _ := strings.Cut(sec.Name, " ")
			if sec, err = section.Parse(strings.Replace(old.Name, size, thicker, 1), old.Finish); err != nil {
				continue
			}
		}
		found = append(found, sec)
	}
	return found
}

// Alterable is a Fitting that knows what an engineer would change in it.
type Alterable interface {
	// Alterations gives the same number of series for every member. The lap is that of the fitting as it stands.
	Alterations(l *LaidLap) [][]Alteration[Fitting]
	// On gives the fitting for a plate of another thickness.
	On(plate float64) Fitting
}

// Alterations lists what an engineer would try at the end of a member. The member is as it was typed, and l is it laid.
func (l *LaidLap) Alterations(m LappedMember) (all [][]Alteration[LappedMember]) {
	if m.Bolts != nil {
		all = append(all, Vary(m, []int{1, 2, 3, 4}, func(m *LappedMember, more int) string {
			m.Grid = MoreRows(m.Grid, more)
			return Rows(more)
		}), Vary(m, LargerBolts(m.Bolts.Size), func(m *LappedMember, size string) string {
			m.Bolts = new(*m.Bolts)
			m.Bolts.Size = size
			return size + " bolts"
		}), Vary(m, StrongerBolts(m.Bolts.Class), func(m *LappedMember, class string) string {
			m.Bolts = new(*m.Bolts)
			m.Bolts.Class = class
			return "bolts of class " + class
		}), Vary(m, Above(l.Grid.P1, 10), func(m *LappedMember, pitch float64) string {
			m.Grid.P1 = pitch
			return fmt.Sprintf("p1: %g", pitch)
		}), Vary(m, Above(l.E1, 10), func(m *LappedMember, end float64) string {
			m.E1 = end
			return fmt.Sprintf("e1: %g", end)
		}))
	}
	if m.Weld != nil {
		all = append(all, Vary(m, slices.Concat(Above(m.Length, 20), Above(m.Length+80, 50)), func(m *LappedMember, length float64) string {
			m.Length = length
			return fmt.Sprintf("welds %g mm long", length)
		}), Vary(m, Above(m.Weld.Throat, 1), func(m *LappedMember, throat float64) string {
			m.Weld = new(*m.Weld)
			m.Weld.Throat = throat
			return fmt.Sprintf("welds of %g mm", throat)
		}))
	}
	if end, is := m.fitting.(Alterable); is {
		for _, series := range end.Alterations(l) {
			all = append(all, Vary(m, series, func(m *LappedMember, change Alteration[Fitting]) string {
				m.fitting = change.To
				return change.What
			}))
		}
	}
	return all
}

// OnPlate gives the member for a plate of another thickness: a pair, or a fork, opens to match.
func OnPlate(m LappedMember, t float64) LappedMember {
	if end, is := m.fitting.(Alterable); is {
		m.fitting = end.On(t)
	}
	if m.Section.Part != nil && m.Section.Gap > 0 && m.Section.Gap < t {
		m.Section = new(*m.Section)
		m.Section.Gap = t
	}
	return m
}

// Lapped is a plate's thickness, and the members that lap on it as they were typed.
type Lapped struct {
	T       float64
	Members []LappedMember
}

// Alterations lists a thicker plate, and changes to the members that fail, all of them alike. The laps are the members laid.
func (g Lapped) Alterations(laps []*LaidLap, failing []string) (all [][]Alteration[Lapped]) {
	var names []string
	var own [][][]Alteration[LappedMember] // by member that fails
	var places []int
	for i, l := range laps {
		if m := g.Members[i]; slices.Contains(failing, l.Piece) {
			stouter := Vary(m, Stouter(m.Section), func(m *LappedMember, sec *section.Section) string {
				m.Section = sec
				return sec.Name
			})
			names, places = append(names, l.Piece), append(places, i)
			own = append(own, append([][]Alteration[LappedMember]{stouter}, l.Alterations(m)...))
		}
	}
	most := 1
	for _, series := range own {
		most = max(most, len(series))
	}
	for series := range most {
		var joined []Alteration[Lapped]
		for step := range 2 * tried {
			if change, has := g.together(own, places, names, series, step); has {
				joined = append(joined, change)
			}
		}
		all = append(all, joined)
	}
	all = append(all[1:], all[0]) // another section comes last
	if g.T == 0 {
		return all
	}
	// Where no plate serves by itself, each is tried with the first series for the members too.
	plates := g.thickened("")
	for _, change := range all[0] {
		plates = append(plates, change.To.thickened(" and " + change.What)[:min(2, len(Thicker(g.T)))]...)
	}
	return append([][]Alteration[Lapped]{plates}, all...)
}

// together makes one step of one series in every member that fails. It tells whether each has that step.
func (g Lapped) together(own [][][]Alteration[LappedMember], places []int, names []string, series, step int) (change Alteration[Lapped], has bool) {
	change.To = Lapped{g.T, slices.Clone(g.Members)}
	for k, all := range own {
		if series >= len(all) || step >= len(all[series]) {
			return change, false
		}
		one, name := all[series][step], names[k]
		if change.To.Members[places[k]] = one.To; name == "chord" {
			name = "the chord"
		} else if name[0] <= '9' {
			name = "member " + name
		}
		switch {
		case k == 0:
			change.What = one.What + " for " + name
		case one.What == own[k-1][series][step].What:
			change.What += ", " + name
		default:
			change.What += ", and " + one.What + " for " + name
		}
	}
	return change, len(own) > 0
}

func (g Lapped) thickened(also string) []Alteration[Lapped] {
	return Vary(g, Thicker(g.T), func(g *Lapped, t float64) string {
		what, members := fmt.Sprintf("a plate of %g mm", t), make([]LappedMember, len(g.Members))
		for i, m := range g.Members {
			if members[i] = OnPlate(m, t); members[i].Section != m.Section {
				what = fmt.Sprintf("a plate of %g mm, with gaps to match", t)
			}
		}
		g.T, g.Members = t, members
		return what + also
	})
}
