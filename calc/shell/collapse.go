package shell

import (
	"fmt"
	"math"

	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// mostYielding bounds the fine mesh of a collapse analysis, which is solved a hundred times.
const mostYielding = 25_000

// Collapse is a thin-walled member between rigid, pinned end plates, which is pressed until it gives way.
type Collapse struct {
	Section *section.Section
	Steel   *steel.Steel
	Length  float64
	Bolt    float64 // diameter; zero for assumedBolt
	Mesh    float64 // greatest side of an element of the coarse mesh; zero to have it chosen
}

// Trial is one analysis of a Collapse.
type Trial struct {
	// Law gives the steel of a part of the section. Nil is elastic.
	Law func(section.Fibre) frame.Law
	// Imperfection is a bow and a buckling mode, as for a frame. A bow with no direction is about the weak axis.
	Imperfection frame.Imperfection
	Local        float64 // the height of the lowest local mode, and of any second one
}

// Collapsed is what a Trial finds. The factors of its paths are axial forces, and their displacements the sway of
// the middle section.
type Collapsed struct {
	Fine    *frame.Path
	Coarse  *frame.Path // nil where an earlier trial has the same imperfection
	Towards [3]float64  // the direction that the bow was given
	Picture *Picture    // of the yielded zones at the greatest load; nil if no step converged
}

// Collapses holds the findings of all the trials.
type Collapses struct {
	Trials              []Collapsed
	Critical, LocalLoad float64 // the lowest linear buckling load, and that of the lowest local mode, on the coarse mesh
	// SecondLoad is that of a second mode in the local imperfection, or zero if there is none. It distorts the section
	// if the lowest only buckles its walls, and the other way round.
	SecondLoad     float64
	SecondDistorts bool
}

func (c Collapse) strut() Strut {
	return Strut{Section: c.Section, Steel: c.Steel, Length: c.Length, Plated: true, Bolt: c.Bolt, Modes: 1}
}

// Validate reports what prevents the analysis.
func (c Collapse) Validate() error {
	s := c.strut()
	if err := s.validShape(); err != nil {
		return err
	}
	switch {
	case c.Mesh != 0 && !(c.Mesh > 0 && s.elements(c.Mesh, c.Mesh) <= mostYielding):
		return tooFine(c.Mesh, mostYielding)
	case s.builtUp() && c.spacing() < 2*s.bolt():
		return fmt.Errorf("bolts at %g mm are too close to model; give a wider spacing, or a smaller bolt", c.spacing())
	}
	if p := c.prism(finer); len(p.strips)*(len(p.stations)-1) > mostYielding {
		return fmt.Errorf("%g m of %s needs more than %d elements to show its local buckles; study a shorter length, or give a coarser mesh",
			c.Length/1e3, c.Section.Name, mostYielding)
	}
	return nil
}

func (c Collapse) spacing() float64 { return c.strut().spacings()[0] }

// UsualLocal is the local imperfection that is assumed: a two-hundredth of the widest wall, by EN 1993-1-5 Table C.2,
// or for a round tube the dimple of EN 1993-1-6 (D.15) in quality class B.
func (c Collapse) UsualLocal() float64 {
	if sec := c.Section; sec.Shape == section.CHS {
		return math.Sqrt((sec.D-sec.T)/2*sec.T) / 25
	}
	widest := 0.0
	for _, w := range c.Section.Walls() {
		widest = max(widest, width(w))
	}
	return widest / 200
}

// elementSize resolves local buckles only where a wall is slender enough for them to come near the peak.
func (c Collapse) elementSize() (across, along float64) {
	if c.Mesh != 0 {
		return c.Mesh, c.Mesh
	}
	s := c.strut()
	local, wave := s.wallBuckling()
	if local < 3*c.Steel.Grade {
		return wave / 4, min(wave/3, c.Length/16)
	}
	return max(wave/2, s.girth()/5), min(c.Length/24, s.girth())
}

// prism lays out the coarse mesh, made some times finer. Both have the same walls.
func (c Collapse) prism(fineness float64) prism {
	s := c.strut()
	across, along := c.elementSize()
	// Between close bolts a plate cannot buckle by itself, so fewer elements will do.
	least := min(perBay, 1+pieces(c.spacing(), s.girth()/2))
	if c.spacing() == 0 {
		least = perBay
	}
	return prism{newProfile(s.walls(across, 1), across/fineness), s.stations(c.spacing(), along/fineness, int(float64(least)*fineness))}
}

// pressed is a member on one mesh.
type pressed struct {
	prism
	model *Model
	load  Load
}

func (c Collapse) pressed(fineness float64) pressed {
	p := c.prism(fineness)
	m := c.strut().model(p, c.spacing())
	_, along := c.elementSize()
	_, wave := c.strut().wallBuckling()
	m.faceted = along > wave/2
	load, pins := m.NewLoad(), len(m.Nodes)-2
	load[pins].Along.X, load[pins+1].Along.X = 1, -1
	return pressed{p, m, load}
}

// Bolts gives the spacing and the diameter of the bolts. The spacing is zero for a section in one piece.
func (c Collapse) Bolts() (spacing, diameter float64) { return c.spacing(), c.strut().bolt() }

// LocalLoadBelow gives the load at which the walls buckle locally, or the plates between their bolts, if that is less
// than a force and than the squash load. Otherwise, and for a member that cannot be modelled, it gives zero.
func (c Collapse) LocalLoadBelow(force float64) float64 {
	if len(c.Section.Walls()) == 0 || force <= 0 {
		return 0
	}
	force = min(force, c.Section.A*c.Steel.Grade)
	// Simply supported walls and bolts close beside the section's size spare most members the analysis.
	s := c.strut()
	if stress, _ := s.wallBuckling(); stress*c.Section.A > 1.5*force && c.spacing() < s.girth()/2 {
		return 0
	}
	c.Length = min(c.Length, max(4*s.girth(), 3*c.spacing()))
	if c.Validate() != nil {
		return 0
	}
	p := c.pressed(1)
	if _, load, err := p.localMode(p.model, c.bracedEvery()); err == nil && load < force {
		return load
	}
	return 0
}

// bracedEvery is short enough that the member cannot buckle as a whole before it does locally.
func (c Collapse) bracedEvery() float64 { return max(2*c.strut().girth(), c.spacing()) }
