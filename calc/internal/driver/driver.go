// Package driver takes a joint of any family through its cases, whether they are typed or read from a model.
//
// A family lays its joint out once, with no forces, and implements Joint. The driver runs the rules in every case,
// opens the sheet with the drawing of the worst, and gathers the gaps. So a joint typed alone and the same joint in
// a model cannot differ.
package driver

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/gap"
	"github.com/kingpost-calc/kingpost/calc/internal/screen"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Joint is a joint that has been laid out, and takes forces of the type F.
// It implements gap.Leaver too if it leaves gaps whatever its forces are.
type Joint[F any] interface {
	Title() sheet.Text
	Rules(s sheet.Sheet, p *Pass, forces F)
	// Describe draws the joint under the forces that govern, with what the rules marked in that pass.
	Describe(s sheet.Sheet, p *Pass, forces F)
}

// Surveyor is a Joint whose rules depend on all its cases together, such as on whether a brace is ever compressed.
type Surveyor[F any] interface {
	// Under gives the joint that is checked in these cases. It leaves its receiver as it is.
	Under(cases []Case[F]) Joint[F]
}

// Ordered is a Joint that can tell which cases cannot govern. Package screen says what it must prove.
type Ordered[F any] interface {
	// Keys gives what describes one case after another, and reports false for one that must be checked. It may be nil.
	Keys() func(forces *F, key *screen.Key) bool
}

// fewCases is the number of cases below which it is as quick to check them all.
const fewCases = 12

// covered gives a test of whether an earlier case stands for case i. It must be asked of each case in turn.
func covered[F any](j Joint[F], cases []Case[F]) func(i int) bool {
	var describe func(*F, *screen.Key) bool
	if ordered, is := j.(Ordered[F]); is && len(cases) >= fewCases {
		describe = ordered.Keys()
	}
	if describe == nil {
		return func(int) bool { return false }
	}
	var key screen.Key
	var front screen.Front
	return func(i int) bool {
		key.Reset()
		key.Flag(cases[i].Service)
		return describe(&cases[i].Forces, &key) && front.Covers(&key)
	}
}

// Case is one set of concurrent forces on a joint.
type Case[F any] struct {
	Name    string
	Service bool // it is for the rules of the serviceability limit state only
	Forces  F
}

// Runner is sheet.Verify or sheet.Screen.
type Runner = func(subject string, combinations []string, rules func(s sheet.Sheet, combination int)) *sheet.Calculation

// Pass is one run of the rules.
type Pass struct {
	Name       string             // of the case
	Service    bool               // the case is in service
	HasService bool               // some case is
	Result     *sheet.Calculation // the checks of all the cases; nil but in Describe

	marks map[any]any // by connection; nil but in the pass that is drawn
	gaps  []gap.Gap
}

// Drawn tells whether this is the pass that the drawing shows.
func (p *Pass) Drawn() bool { return p.marks != nil }

// Mark gives the place where the rules keep what the drawing shows of one connection. It is nil unless p is drawn.
func Mark[M any](p *Pass, connection any) *M {
	if p.marks == nil {
		return nil
	}
	if p.marks[connection] == nil {
		p.marks[connection] = new(M)
	}
	return p.marks[connection].(*M)
}

// Leave notes a gap that only some forces open, such as uplift. Each kind is kept once.
func (p *Pass) Leave(g gap.Gap) {
	if !slices.ContainsFunc(p.gaps, func(known gap.Gap) bool { return known.Kind == g.Kind }) {
		p.gaps = append(p.gaps, g)
	}
}

// Caption ends the caption of a drawing with the combination that it shows.
func (p *Pass) Caption(what sheet.Text) sheet.Text {
	if p.Name == "" {
		return what + ". Dimensions in mm."
	}
	return formula.Textf("%s, under %s. Dimensions in mm.", what, p.Name)
}

// Calculate checks a joint in every case. It gives the sheet, and what the joint leaves unanswered.
func Calculate[F any](run Runner, subject string, j Joint[F], cases []Case[F]) (*sheet.Calculation, []gap.Gap) {
	standing := gapsOf(j)
	if surveyor, ok := j.(Surveyor[F]); ok {
		j = surveyor.Under(cases)
	}
	names := make([]string, len(cases))
	for i := range cases {
		names[i] = cases[i].Name
	}
	var drawn *Pass
	var worst F
	p := &Pass{HasService: slices.ContainsFunc(cases, func(c Case[F]) bool { return c.Service })}
	needless := covered(j, cases)
	c := run(subject, names, func(s sheet.Sheet, i int) {
		if !s.Recording() && needless(i) {
			return
		}
		p.Name, p.Service, p.marks = names[i], cases[i].Service, nil
		if s.Recording() && drawn == nil { // the worst is recorded first
			p.marks = map[any]any{}
			drawn, worst = new(*p), cases[i].Forces
		}
		j.Rules(s, p, cases[i].Forces)
	})
	c.Title = j.Title()
	if drawn != nil {
		drawn.Result = c
		opening := sheet.Derive(subject, "", func(s sheet.Sheet) {
			s.Part("Arrangement")
			j.Describe(s, drawn, worst)
			advise(s, j, c, cases)
		})
		c.Parts = append(opening.Parts, c.Parts...)
	}
	return c, slices.Concat(standing, p.gaps)
}

func gapsOf(j any) []gap.Gap {
	if leaver, ok := j.(gap.Leaver); ok {
		return leaver.Gaps()
	}
	return nil
}

// Lone is a joint with its typed cases, ready to be verified.
type Lone func(subject string) (*sheet.Calculation, []gap.Gap)

// Alone joins a joint to its typed cases. It calculates nothing yet.
func Alone[F any](j Joint[F], cases []Case[F]) Lone {
	return func(subject string) (*sheet.Calculation, []gap.Gap) {
		return Calculate(sheet.Verify, subject, j, cases)
	}
}
