package joint

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/internal/driver"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/section"
)

type hollowChanges = iter.Seq[driver.Change[HollowForces]]

// mostTried bounds each series of sections.
const mostTried = 8

// Changes lists what an engineer would try: another detail, then plates, then other sections.
func (j *hollowRules) Changes() []hollowChanges {
	chord := j.given.Chord.Section
	all := []hollowChanges{
		changing(j, []bool{true}, func(h *Hollow, _ bool) string {
			h.Gaps, h.Eccentricity, h.Open = nil, nil, true
			return "open: true"
		}),
		changing(j, []bool{true}, func(h *Hollow, _ bool) string {
			h.HiddenWeld = new(true)
			return "hidden_weld: true"
		}),
		changing(j, []bool{true}, func(h *Hollow, _ bool) string {
			h.ButtToe = true
			return "butt_toe: true"
		}),
		changing(j, []bool{true}, func(h *Hollow, _ bool) string {
			h.Throat = 0
			return "throat left out, for welds of full strength"
		}),
		changing(j, core.Stock[:6], func(h *Hollow, t float64) string {
			h.FacePlate = t
			return fmt.Sprintf("face_plate: %g", t)
		}),
		changing(j, core.Stock[:6], func(h *Hollow, t float64) string {
			h.SidePlates = t
			return fmt.Sprintf("side_plates: %g", t)
		}),
		changing(j, core.Stouter(chord), func(h *Hollow, sec *section.Section) string {
			h.Chord.Section, h.lengths = sec, [2]HollowMember{}
			return "a chord of " + sec.Name
		}),
	}
	if j.given.Crank > 0 {
		all = append(all, changing(j, core.Stock[:8], func(h *Hollow, t float64) string {
			h.DivisionPlate = &t
			return fmt.Sprintf("division_plate: %g", t)
		}))
	}
	var tried []*section.Section
	for _, brace := range j.given.Braces {
		old := brace.Section
		if slices.Contains(tried, old) || brace.Solid {
			continue
		}
		tried = append(tried, old)
		replace := func(h *Hollow, sec *section.Section) string {
			for i := range h.Braces {
				if h.Braces[i].Section.Name == old.Name {
					h.Braces[i].Section = sec
				}
			}
			return fmt.Sprintf("%s in place of %s", sec.Name, old.Name)
		}
		all = append(all, changing(j, widerThan(old, chord), replace), changing(j, core.Stouter(old), replace))
	}
	return all
}

// changing lays the joint out again with each of some values.
func changing[V any](j *hollowRules, values []V, change func(h *Hollow, value V) string) hollowChanges {
	return func(yield func(driver.Change[HollowForces]) bool) {
		for _, value := range values {
			h := *j.given
			h.Braces = slices.Clone(h.Braces)
			what := change(&h, value)
			if l, err := h.layOut(j.set); err == nil && !yield(driver.Change[HollowForces]{What: what, Joint: &hollowRules{hollowLayout: l}}) {
				return
			}
		}
	}
}

// catalogued gives the lightest tubes of a section's family that are wanted.
func catalogued(like *section.Section, wanted func(*section.Section) bool) (found []*section.Section) {
	name, _, _ := strings.Cut(like.Name, " ")
	family, err := section.Family(name, like.Finish)
	if err != nil || !like.Hollow() {
		return nil
	}
	for _, sec := range family {
		if sec.Shape == like.Shape && wanted(sec) && len(found) < mostTried {
			found = append(found, sec)
		}
	}
	return found
}

func widerThan(old, chord *section.Section) []*section.Section {
	return catalogued(old, func(sec *section.Section) bool {
		return sec.B > old.B && sec.H >= old.H && sec.B <= max(chord.B, chord.H) && sec.T >= old.T
	})
}
