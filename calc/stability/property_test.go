package stability_test

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
)

// trial is a random project, whose model and factor a test may change.
type trial struct {
	*calc.Project
	*calc.Structure
}

func read(t *rapid.T, text string) trial {
	t.Log(text)
	p, err := testkit.Read(text)
	require.NoError(t, err)
	return trial{p, p.Structures[0]}
}

// under runs the project with a factor on its loads. It gives nil for a mechanism.
func (p trial) under(factor float64, settings calc.Settings) *calc.Results {
	p.TypedCombinations[0].Factors["P"] = factor
	r, _ := settings.Run(p.Project)
	return r
}

func (p trial) passes(factor float64) bool {
	r := p.under(factor, calc.Settings{ScreenOnly: true})
	return r != nil && r.Status() == sheet.Pass
}

// justPassing gives a factor within 3 % of the greatest that passes, or zero if none does.
func (p trial) justPassing() float64 {
	low, high := 0.02, 200_000.0
	if !p.passes(low) {
		return 0
	}
	for high > 1.03*low {
		if middle := math.Sqrt(low * high); p.passes(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// listed reads the package's sheet of restraints: the nodes in its table, and those that a chord must run through.
func listed(r *calc.Results) (held, through []string) {
	for _, c := range r.Structures[0].Global {
		if c.Subject != "restraints" {
			continue
		}
		for _, row := range c.Parts[0].Items[0].(*sheet.Table).Rows {
			held = append(held, strings.Split(row[0].(string), ", ")...)
		}
		for _, item := range c.Parts[0].Items {
			if note, is := item.(sheet.Note); is {
				if found := continuous.FindStringSubmatch(note.Text.String()); found != nil {
					through = strings.Split(found[1], ", ")
				}
			}
		}
	}
	return held, through
}

var continuous = regexp.MustCompile(`continuous through (.*), with no hinge`)

// inSpace rebuilds a plane model with only the listed restraints. Its pins stay pins, except where the sheet asks
// for continuity. Each free node has a spring of 1 N/m, since a node that only tension holds is sound, as on a hanger,
// but is a mechanism to a linear analysis.
func inSpace(m *model.Model, r *calc.Results) *model.Model {
	if !m.Plane {
		return m
	}
	held, through := listed(r)
	built := &model.Model{Nodes: slices.Clone(m.Nodes), Members: slices.Clone(m.Members)}
	for n := range built.Nodes {
		node := &built.Nodes[n]
		if node.Held &^= model.HeldY; !slices.Contains(held, node.Name) {
			node.Springs[model.Y] = 1e-3
		} else if node.Springs[model.Y] == 0 {
			node.Held |= model.HeldY
		}
	}
	for i := range built.Members {
		b := &built.Members[i]
		for end, n := range [2]int{b.From, b.To} {
			if slices.ContainsFunc(through, func(entry string) bool {
				words := strings.Fields(strings.TrimSuffix(entry, ")"))
				chord := b.Group == model.GroupTop || b.Group == model.GroupBottom
				return words[0] == m.Nodes[n].Name && (len(words) == 1 && chord || slices.Contains(words, b.Name))
			}) {
				b.Release[end] = model.RigidEnd
			}
		}
	}
	return built
}

// neglected is the factor by which the forces may exceed those that were checked. A first-order analysis of columns may
// neglect 1 / (1 - 1 / alpha_cr), which EN 1993-1-1 (5.1) limits to 10/9. Otherwise 3 % is neglected: of the flattening of an
// arch, or of the stiffness that a section loses on the way to its plastic moment, which 5.4.2(2) lets an elastic analysis ignore.
func neglected(t *rapid.T, s *calc.StructureResults, factor float64) float64 {
	first, err := s.Analysis.Combine([]float64{factor})
	require.NoError(t, err)
	modes, err := first.Sway(1)
	require.NoError(t, err)
	if len(modes) > 0 && modes[0].Column && s.Responses[0].FirstOrder() == s.Responses[0] {
		return 10.0 / 9
	}
	return 1.03
}

// outOfPlumb leans a model by a 1000th. In a plumb frame both rods of a cross go slack as the columns shorten, and the
// jump until one catches is no collapse.
func outOfPlumb(m *model.Model) *model.Model {
	leaning := &model.Model{Plane: m.Plane, Nodes: slices.Clone(m.Nodes), Members: m.Members}
	for n := range leaning.Nodes {
		at := &leaning.Nodes[n].At
		at[model.X] += at[model.Z] / 1000
	}
	return leaning
}

// requireStanding follows a structure, out of true by a 1000th in its lowest mode, up to the whole of its loads. It must
// meet no limit point, either elastic or yielding. The one allowance is on f_y, for the forces that are neglected.
func requireStanding(t *rapid.T, m *model.Model, cases []model.LoadCase, factor, allowance float64, plumb bool) {
	a, err := frame.Solve(m, cases)
	require.NoError(t, err)
	r, err := a.Combine([]float64{factor})
	require.NoError(t, err)
	modes, err := r.Buckling(1)
	require.NoError(t, err)
	if len(modes) == 0 {
		return
	}
	require.Greater(t, modes[0].Factor, 1.0, "elastic buckling")
	yielding := func(*section.Section, *steel.Steel, section.Fibre) frame.Law {
		return frame.Law{{Stress: 355 * allowance}}
	}
	chief := modes[0].Struts[0]
	for _, sense := range []float64{1, -1} {
		imperfection := frame.Imperfection{Mode: 1, Amplitude: sense * min(chief.Length, 4*m.Length(chief.Member)) / 1000}
		path, err := a.Trace([]float64{factor}, frame.Nonlinear{Law: yielding, Imperfection: imperfection, Pieces: 4, Fibres: 32, Steps: 5, Until: 1})
		require.NoError(t, err)
		if rods := slices.ContainsFunc(m.Members, func(b model.Member) bool { return b.TensionOnly }); rods && plumb && path.Yield < 0 &&
			(path.Ending == frame.NotConverged || path.Peak >= 0) {
			requireStanding(t, outOfPlumb(m), cases, factor, allowance, false)
			return
		}
		require.InDelta(t, 1, path.Points[len(path.Points)-1].Factor, 1e-6, "the path ends because %v", path.Ending)
		require.Equal(t, -1, path.Peak)
	}
}

func forFamilies(t *testing.T, cases int, property func(t *rapid.T, p trial, factor float64)) {
	if testing.Short() {
		t.Skip("a property test")
	}
	for _, family := range families {
		t.Run(family.name, func(t *testing.T) {
			tried, passed := 0, 0
			seeded.Check(t, cases, func(t *rapid.T) {
				p := read(t, family.draw(t))
				tried++
				if factor := p.justPassing(); factor > 0 {
					passed++
					property(t, p, factor)
				}
			})
			assert.GreaterOrEqual(t, 3*passed, tried, "withholding every verdict is no cure")
		})
	}
}

func TestWhatPassesStandsInSpaceOnTheListedRestraints(t *testing.T) {
	forFamilies(t, 6, func(t *rapid.T, p trial, factor float64) {
		r := p.under(factor, calc.Settings{})
		require.Equal(t, sheet.Pass, r.Status(), "a screen and a full run agree")
		requireStanding(t, inSpace(p.Model, r), r.Structures[0].Cases, factor, neglected(t, r.Structures[0], factor), true)
	})
}

// split puts a new free node in a member, which stays continuous through it.
func (p trial) split(i int, at float64) {
	m := p.Model
	first, second := m.Members[i], m.Members[i]
	m.Nodes = append(m.Nodes, model.Node{Name: "new", At: m.Nodes[first.From].At.Add(m.Span(i).Scale(at))})
	first.To, first.Release[1], first.Stiffness[1] = len(m.Nodes)-1, model.RigidEnd, [3]float64{}
	second.Name, second.From, second.Release[0], second.Stiffness[0] = "rest", first.To, model.RigidEnd, [3]float64{}
	m.Members = append(m.Members, second)
	m.Members[i] = first
	p.Details, p.NodeAt, p.MemberAt = append(p.Details, p.Details[i]), append(p.NodeAt, p.NodeAt[0]), append(p.MemberAt, p.MemberAt[i])
}

func TestSmallChangesNeverMendAClearFailure(t *testing.T) {
	const clear = 1.35
	forFamilies(t, 5, func(t *rapid.T, p trial, factor float64) {
		for _, more := range []float64{clear, 2, 5, 50} {
			require.False(t, p.passes(more*factor), "%g times the load that just passes", more)
		}
		m := p.Model
		node, axis := rapid.IntRange(0, len(m.Nodes)-1).Draw(t, "node"), pick(t, "axis", model.X, model.Z)
		by := pick(t, "move", 1.0, -1)
		m.Nodes[node].At[axis] += by
		require.False(t, p.passes(clear*factor), "with %s moved by 1 mm", m.Nodes[node].Name)
		require.True(t, p.passes(factor/clear), "nor does 1 mm spoil a clear pass")
		m.Nodes[node].At[axis] -= by

		i := rapid.IntRange(0, len(m.Members)-1).Draw(t, "member")
		if !m.Members[i].TensionOnly {
			p.split(i, pick(t, "at", 0.5, 0.1, 0.7))
			require.False(t, p.passes(clear*factor), "with %s split", m.Members[i].Name)
		}
	})
}

// A spring of a million times a member's stiffness is a support, and one of a millionth is none.
func TestStiffSpringsAreSupportsAndSoftOnesReleases(t *testing.T) {
	seeded.Check(t, 12, func(t *rapid.T) {
		p := read(t, pick(t, "family", planeFrame, spaceFrame)(t))
		stiff := rapid.Bool().Draw(t, "stiff")
		sprung := &model.Model{Plane: p.Model.Plane, Nodes: slices.Clone(p.Model.Nodes), Members: slices.Clone(p.Model.Members)}
		for n := range sprung.Nodes {
			for d, node := model.X, &sprung.Nodes[n]; d <= model.RZ && node.Held|node.Sprung() != 0; d++ {
				if held := node.Held.Has(d); node.Springs[d] == 0 && held == stiff && (stiff || d >= model.RX) {
					node.Held, node.Springs[d] = node.Held&^(1<<d), map[bool]float64{true: [2]float64{1e11, 1e16}[d/3], false: 10}[stiff]
				}
			}
		}
		for i := range sprung.Members {
			for end, b := 0, &sprung.Members[i]; end < 2 && !b.TensionOnly && b.Stiffness[end] == [3]float64{}; end++ {
				if stiff {
					b.Stiffness[end] = [3]float64{1e16, 1e16, 1e16}
				} else if b.Release[end] == model.PinnedEnd {
					b.Release[end], b.Stiffness[end] = model.ReleaseT, [3]float64{0, 10, 10}
				}
			}
		}
		want, err := measure(p.Model, p.Typed)
		if _, loose := errors.AsType[*frame.Mechanism](err); loose || want[0] < 0.01 {
			t.Skip("a mechanism")
		}
		got, err := measure(sprung, p.Typed)
		require.NoError(t, err)
		assert.InEpsilonSlice(t, want, got, 5e-3)
	})
}

// measure gives a result of each kind of analysis: buckling, linear, second-order, nonlinear and vibration.
func measure(m *model.Model, cases []model.LoadCase) ([]float64, error) {
	cases = []model.LoadCase{{Nodal: append(slices.Clone(cases[0].Nodal), model.NodalLoad{Node: 1, Force: model.Vec{100, 0, 0}})}}
	a, err := frame.Solve(m, cases)
	if err != nil {
		return nil, err
	}
	linear, err := a.Combine([]float64{1})
	if err != nil {
		return nil, err
	}
	modes, err := linear.Buckling(1)
	if err != nil {
		return nil, err
	}
	factors := []float64{0.3 * modes[0].Factor}
	second, err := a.SecondOrder(factors, frame.Lean{})
	if err != nil {
		return nil, err
	}
	monitor := frame.Monitor{Node: 1, Along: model.Vec{1, 0, 0}}
	path, err := a.Trace(factors, frame.Nonlinear{Pieces: 4, Steps: 2, Until: 1, Monitor: monitor})
	if err != nil {
		return nil, err
	}
	vibrations, _, err := a.Vibrations([]float64{1}, 1)
	if err != nil {
		return nil, err
	}
	return []float64{
		modes[0].Factor, linear.Displacement(1)[0], second.Displacement(1)[0], path.Points[len(path.Points)-1].Displacement, vibrations[0].Frequency,
	}, nil
}
