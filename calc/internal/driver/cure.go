package driver

import (
	"iter"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Change is a joint with one thing altered.
type Change[F any] struct {
	What  string // "a chord of SHS 150x150x8"
	Joint Joint[F]
}

// Series is changes of one kind, from the least to the greatest.
type Series[F any] = iter.Seq[Change[F]]

// Curable is a Joint that knows what an engineer would try if it did not pass.
type Curable[F any] interface {
	Changes() []Series[F]
}

// CurableInPart is a Joint of many pieces, which changes only those that do not pass.
type CurableInPart[F any] interface {
	ChangesTo(failing []string) []Series[F]
}

// changesOf gives nil for a joint that knows none.
func changesOf[F any](j Joint[F], c *sheet.Calculation) []Series[F] {
	switch j := j.(type) {
	case Curable[F]:
		return j.Changes()
	case CurableInPart[F]:
		var failing []string
		for _, check := range c.Checks {
			if check.Status != sheet.Pass {
				failing = append(failing, strings.TrimPrefix(check.Subject, c.Subject+"/"))
			}
		}
		return j.ChangesTo(failing)
	}
	return nil
}

// cures gives the least change of each series with which the joint passes under the same forces.
func cures[F any](changes []Series[F], c *sheet.Calculation, cases []Case[F]) (found []string) {
	governing := slices.DeleteFunc(slices.Clone(cases), func(one Case[F]) bool {
		return !slices.ContainsFunc(c.Checks, func(check *sheet.Check) bool { return check.Combination == one.Name })
	})
	// Most changes fail in the worst case, so it goes first. The service cases stay, since a slip check depends on there being some.
	name := c.Governing().Combination
	worst := slices.DeleteFunc(slices.Clone(governing), func(one Case[F]) bool { return one.Name != name && !one.Service })
	passes := func(j Joint[F], cases []Case[F]) bool {
		trial, _ := Calculate(sheet.Screen, "", j, cases)
		return trial.Status() == sheet.Pass
	}
	for _, series := range changes {
		for change := range series {
			if passes(change.Joint, worst) && passes(change.Joint, governing) && passes(change.Joint, cases) {
				found = append(found, change.What)
				break
			}
		}
	}
	return found
}

// advise says what would cure a joint that does not pass: on the sheet, and beside the check that fails most.
func advise[F any](s sheet.Sheet, j Joint[F], c *sheet.Calculation, cases []Case[F]) {
	if c.Status() == sheet.Pass {
		return
	}
	changes := changesOf(j, c)
	if changes == nil {
		return
	}
	found, worst := cures(changes, c, cases), c.Governing()
	if len(found) == 0 {
		if worst.Status == sheet.Fail {
			s.Note("No single change of the usual kinds makes this joint pass.", formula.Ref{})
		}
		return
	}
	list := strings.Join(found, "; or ")
	s.Note(formula.Textf("Under the same forces, this joint would pass with %s.", list), formula.Ref{})
	if worst.Status == sheet.Fail && worst.Reason == "" {
		worst.Reason = formula.Textf("it would pass with %s", list)
	}
}

// Trials makes a series of the alterations that can be built, laying each out only when it is wanted.
func Trials[A, F any](series []A, layOut func(A) (what string, j Joint[F], err error)) iter.Seq[Change[F]] {
	return func(yield func(Change[F]) bool) {
		for _, alteration := range series {
			if what, j, err := layOut(alteration); err == nil && !yield(Change[F]{what, j}) {
				return
			}
		}
	}
}
