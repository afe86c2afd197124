package frame

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/steel"
)

// A long tie in series changes no force in a strut, but springs back far more than the strut shortens as it gives way.
func TestAStrutPulledThroughALongTieCollapsesAsItDoesAlone(t *testing.T) {
	alone := strut("CHS 114.3x5", 2000)
	tube := alone.Members[0].Section
	o := Nonlinear{
		Imperfection: Imperfection{Bow: 2, Towards: model.Vec{0, 0, 1}}, Monitor: Monitor{Middle: true},
		Law: func(s *section.Section, _ *steel.Steel, _ section.Fibre) Law {
			if s == tube {
				return Law{{0, 355}}
			}
			return Law{{0, 5000}}
		},
	}
	want := peak(t, trace(t, alone, force(1, vec{-1e3, 0, 0}), o))

	b := build(false, vec{}, vec{2000, 0, 0}, vec{-2e6, 0, 0}).hold(model.Pinned, 0).hold(model.Roller, 1, 2)
	b.section = tube
	b.join(pin, 0, 1)
	b.section = &section.Section{Name: "tie", Shape: section.General}
	b.section.A = tube.A
	path := trace(t, &b.join(pin, 1, 2).Model, force(2, vec{-1e3, 0, 0}), o)
	assert.InEpsilon(t, want.Factor, peak(t, path).Factor, 1e-3)
	end := path.Points[len(path.Points)-1]
	assert.Less(t, end.Factor, 0.7*want.Factor)
	assert.Greater(t, end.Displacement, 5*want.Displacement, "it goes on bending, and does not just unload")
}
