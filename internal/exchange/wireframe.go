package exchange

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strconv"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
)

// stroke is a straight line of a drawing, in mm.
type stroke struct {
	from, to model.Vec
	layer    string
	line     int // of the file
}

const mostMembers, mostEffort = 500_000, 200_000_000

// join makes nodes of the ends that lie together, and splits each line at the nodes that lie on it. Lines that only
// cross are not joined.
func (d *Draft) join(lines []stroke, tolerance float64) error {
	if len(lines) > mostMembers {
		return fmt.Errorf("the drawing has more than %d lines; take fewer layers with --layer", mostMembers)
	}
	if len(lines) > 0 {
		d.stand(lines, tolerance)
	}
	near, ends := model.NewNeighbours(tolerance, len(lines)), make([][2]int, len(lines))
	var points []model.Vec
	for i, l := range lines {
		for end, at := range [2]model.Vec{l.from, l.to} {
			if ends[i][end] = near.Find(at); ends[i][end] < 0 {
				ends[i][end], points = len(points), append(points, at)
				near.Add(at)
			}
		}
	}
	between := newFinder(points, tolerance)
	taken, layers := map[[2]int]bool{}, map[string]bool{}
	for i, l := range lines {
		if ends[i][0] == ends[i][1] {
			d.leaveOut(onNothing, "Lines shorter than the tolerance, by their line of the file", strconv.Itoa(l.line))
			continue
		}
		stops := between.on(ends[i][0], ends[i][1])
		if between.effort > mostEffort || len(d.members) > mostMembers {
			return errors.New("the drawing has too many lines across one another; take fewer layers with --layer")
		}
		for k := 1; k < len(stops); k++ {
			key := [2]int{min(stops[k-1], stops[k]), max(stops[k-1], stops[k])}
			if taken[key] {
				d.leaveOut(onNothing, "Lines that lie over another, by their line of the file", strconv.Itoa(l.line))
				continue
			}
			taken[key], d.members = true, append(d.members, draftMember{group: l.layer, from: stops[k-1], to: stops[k]})
			if !layers[l.layer] {
				layers[l.layer], d.groups = true, append(d.groups, groupOfLayer(l.layer))
			}
		}
	}
	if len(d.members) == 0 {
		return errors.New("the drawing has no lines or polylines to take; give --blocks if they are in blocks, and check --layer, --unit and --tolerance")
	}
	d.number(points)
	d.leaveOut(onNothing, "A drawing has no steels, supports or loads, and no sections unless its layers are named so. All ends are pinned")
	return nil
}

// bareSizes could be those of a tube or of an angle.
var bareSizes = regexp.MustCompile(`^[\d\s.,xX×*_]+$`)

// joinedDigits is a decimal point in a layer of R12, whose names cannot hold one.
var joinedDigits = regexp.MustCompile(`(\d)_(\d)`)

func groupOfLayer(layer string) draftGroup {
	g := draftGroup{name: layer, keys: []string{"ends: pinned"}}
	if s, err := section.Parse(joinedDigits.ReplaceAllString(layer, "$1.$2"), section.Cold); err == nil && !bareSizes.MatchString(layer) {
		g.section = s.Name
	}
	return g
}

// number names the nodes that members meet from left to right, and the members after them.
func (d *Draft) number(points []model.Vec) {
	index := map[int]int{}
	for _, m := range d.members {
		index[m.from], index[m.to] = 0, 0
	}
	var order []int
	for i := range index {
		order = append(order, i)
	}
	slices.SortFunc(order, func(i, j int) int { return slices.Compare(points[i][:], points[j][:]) })
	for k, i := range order {
		index[i], d.nodes = k, append(d.nodes, model.Node{Name: "N" + strconv.Itoa(k+1), At: points[i]})
	}
	meeting := make([]int, len(order))
	for i := range d.members {
		m := &d.members[i]
		m.from, m.to = index[m.from], index[m.to]
		m.name = d.nodes[m.from].Name + "-" + d.nodes[m.to].Name
		meeting[m.from]++
		meeting[m.to]++
	}
	for i, count := range meeting {
		if count == 1 {
			d.leaveOut(onNothing, "Nodes that only one member meets; if one should join another, raise --tolerance", d.nodes[i].Name)
		}
	}
}

// finder finds the points that lie on a line, among those within its extent along the axis that holds fewest.
type finder struct {
	points    []model.Vec
	sorted    [3][]int
	tolerance float64
	effort    int
}

func newFinder(points []model.Vec, tolerance float64) *finder {
	f := &finder{points: points, tolerance: tolerance}
	for axis := range f.sorted {
		for i := range points {
			f.sorted[axis] = append(f.sorted[axis], i)
		}
		slices.SortFunc(f.sorted[axis], func(i, j int) int { return cmp.Compare(points[i][axis], points[j][axis]) })
	}
	return f
}

// on lists the points from one end to the other.
func (f *finder) on(from, to int) []int {
	a, b, fewest := f.points[from], f.points[to], f.sorted[0]
	for axis, sorted := range f.sorted {
		past := func(v float64) int {
			return sort.Search(len(sorted), func(k int) bool { return f.points[sorted[k]][axis] > v })
		}
		if within := sorted[past(min(a[axis], b[axis])-2*f.tolerance):past(max(a[axis], b[axis])+f.tolerance)]; len(within) < len(fewest) {
			fewest = within
		}
	}
	f.effort += len(fewest)
	direction, length := b.Sub(a).Unit(), b.Sub(a).Norm()
	along := func(i int) float64 { return f.points[i].Sub(a).Dot(direction) }
	stops := []int{from}
	for _, i := range fewest {
		if x := along(i); i != from && i != to && x > 0 && x < length && f.points[i].Sub(a).Sub(direction.Scale(x)).Norm() <= f.tolerance {
			stops = append(stops, i)
		}
	}
	slices.SortFunc(stops, func(i, j int) int { return cmp.Or(cmp.Compare(along(i), along(j)), i-j) })
	return append(stops, to)
}
