package takedown

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/kingpost-calc/kingpost/calc/action"
	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Structure is a model, with the load cases typed for it and all else that loads it.
type Structure struct {
	Name         string
	Model        *model.Model
	Cases        []model.LoadCase
	Combinations []Combination // nil to generate them by the Rules
	Rules        action.Rules
	Loading

	Subject string // of its checks; empty for its Name
}

// Loading says what a structure takes from the roof and from other structures.
type Loading struct {
	Along   *bool    // its x runs along the roof; nil for across, or for square to the structure that it carries
	Spacing float64  // zero for the span of the structure that it carries
	At      *float64 // from the near gable, or from the left eave if it runs along; nil for the worst place

	Bearing    *action.Bearing
	Carries    []Carry
	Stabilises *Stabilising
	Walls      *action.WallBearing

	// NoRoof and NoWalls state that the roof, or the walls, do not bear on the structure. Otherwise that is doubted.
	NoRoof, NoWalls bool
	// Patterned says, by typed load case, whether an imposed load is to be taken span by span.
	Patterned   map[string]bool
	ServiceOnly []string // the load cases that no ultimate combination need hold
}

// Combination is a typed combination, with its factors by the name of the load case.
type Combination struct {
	Name    string
	Limit   action.Limit
	Factors map[string]float64

	Accidental bool
}

// Loaded is a structure's load cases, the typed ones first and in their order, and its combinations.
type Loaded struct {
	Cases        []model.LoadCase
	Titles       []string // by load case; empty for one that was typed
	Combinations []action.Combination
	Rules        action.Rules
	Sheets       []*sheet.Calculation
	Gaps         []gap.Gap    // forces that the take-down does not follow
	Omitted      []sheet.Text // the same as sentences
	Stabilising  *Stabilised

	stage  *stage
	placed []placed // by load case
}

func (l *Loaded) add(c placed) {
	l.Cases, l.Titles, l.placed = append(l.Cases, c.LoadCase), append(l.Titles, c.title), append(l.placed, c)
}

func (l *Loaded) leave(g gap.Gap) {
	l.Gaps, l.Omitted = append(l.Gaps, g), append(l.Omitted, g.Sentence())
}

func (l *Loaded) find(name string) int {
	return slices.IndexFunc(l.Cases, func(c model.LoadCase) bool { return c.Name == name })
}

// Error is a fault in the loading of one structure.
type Error struct {
	Structure int
	Err       error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// stage is a structure on its way through the take-down.
type stage struct {
	*Structure
	index  int
	layout action.Layout
	bearer *action.Bearer
	walls  *action.WallBearer
	rests  []rest
	set    *annex.Set
	roof   *action.RoofLoads
	heads  []model.LoadCase // the name and action of each load case, with what was typed for it

	origins  map[string]origin // of the heads that were not only typed
	framing  func() *framing
	patterns []pattern
	above    *stage // the structure under whose supports it stands, if it is a column
	carried  bool   // by another structure

	mutex   sync.Mutex // of the two below, since copies are loaded side by side
	solved  map[action.Place]func() ([][]model.Vec, error)
	dropped float64 // the greatest reaction that acts out of this structure's plane
	state   uint8
}

// Run loads each structure. The roof may be nil. A fault of one structure is an *Error.
func Run(roof *action.Roof, structures []*Structure, set *annex.Set) (*action.RoofLoads, []*Loaded, error) {
	stages := make([]*stage, len(structures))
	for i, s := range structures {
		stages[i] = newStage(s, i, set)
	}
	if roof != nil {
		if err := roof.Validate(); err != nil {
			return nil, nil, err
		}
	}
	var order []*stage
	for _, s := range stages {
		if err := s.arrange(roof, stages, &order); err != nil {
			return nil, nil, err
		}
	}
	loads, err := roofLoads(roof, stages, set)
	if err != nil {
		return nil, nil, err
	}
	loaded := make([]*Loaded, len(stages))
	for _, s := range order {
		s.roof = loads
		if loaded[s.index], err = s.load(); err != nil {
			return nil, nil, s.fault(err)
		}
	}
	// A stabilising force is in equilibrium within the roof, so it is added once the reactions have been passed on.
	before := make([]Loaded, len(loaded))
	for i, l := range loaded {
		before[i] = *l
	}
	for i, s := range stages {
		l := loaded[i]
		err := s.stabilise(l, stages, before)
		if err == nil {
			l.Combinations, err = l.combine(true)
		}
		if err == nil {
			err = l.audit(stages)
		}
		if err != nil {
			return nil, nil, s.fault(err)
		}
	}
	return loads, loaded, nil
}

func newStage(s *Structure, index int, set *annex.Set) *stage {
	made := &stage{
		Structure: s, index: index, set: set,
		origins: map[string]origin{}, solved: map[action.Place]func() ([][]model.Vec, error){},
	}
	made.framing = sync.OnceValue(made.findFraming)
	return made
}

// roofLoads derives the roof's cases for the least area that any structure takes.
func roofLoads(roof *action.Roof, stages []*stage, set *annex.Set) (*action.RoofLoads, error) {
	if roof == nil {
		return &action.RoofLoads{}, nil
	}
	shown, area := *roof, roof.Width*roof.Length
	for _, s := range stages {
		if s.bearer != nil {
			area = min(area, s.bearer.Area())
		}
		if s.walls != nil {
			shown.ShowWalls, area = true, min(area, s.walls.Area())
		}
	}
	return shown.Loads(set, area)
}

func (s *stage) fault(err error) error { return &Error{s.index, err} }

// arrange sets the structure on the roof, after all that it carries.
func (s *stage) arrange(roof *action.Roof, stages []*stage, order *[]*stage) error {
	const begun, done = 1, 2
	switch s.state {
	case begun:
		return s.fault(fmt.Errorf("structure %s comes to rest on itself; let the loads run one way", s.Name))
	case done:
		return nil
	}
	s.state = begun
	along, spacing := false, s.Spacing
	for _, c := range s.Carries {
		carried := stages[c.Structure]
		if err := carried.arrange(roof, stages, order); err != nil {
			return err
		}
		along, carried.carried = !carried.layout.Along, true
		if s.Spacing == 0 {
			spacing = carried.bay()
		}
	}
	if s.above = s.standsUnder(stages); s.above != nil {
		along, spacing = s.above.layout.Along, cmp.Or(s.Spacing, s.above.layout.Spacing)
	}
	if s.Along != nil {
		along = *s.Along
	}
	s.layout = action.NewLayout(s.Model, roof, along, spacing)
	var err error
	switch {
	case s.Bearing != nil && roof == nil:
		err = fmt.Errorf("the structure takes a roof load, but the project has no roof; describe it under roof")
	case s.Bearing != nil:
		if s.bearer, err = action.NewBearer(s.Model, s.layout, *s.Bearing); err == nil {
			s.layout = s.bearer.Layout
		}
	}
	if err == nil {
		err = s.seat(stages)
	}
	if err == nil && s.Walls != nil {
		s.walls, err = action.NewWallBearer(s.Model, s.layout, *s.Walls, s.bearsRoof())
	}
	if err != nil {
		return s.fault(err)
	}
	s.state, *order = done, append(*order, s)
	return nil
}

// bearsRoof tells whether the roof's load reaches the structure.
func (s *stage) bearsRoof() bool {
	return s.bearer != nil || slices.ContainsFunc(s.rests, func(r rest) bool { return r.carried.bearsRoof() })
}

// underRoof tells whether the structure's loads depend on its place.
func (s *stage) underRoof() bool {
	return s.bearer != nil || s.walls != nil && len(s.walls.Members) > 0 ||
		slices.ContainsFunc(s.rests, func(r rest) bool { return r.carried.underRoof() })
}

func (s *stage) subject() string { return cmp.Or(s.Subject, s.Name) }
