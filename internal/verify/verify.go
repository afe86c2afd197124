// Package verify holds the published cases, and runs each as a user's project is run.
//
// A file of this package holds the cases of one source or subject, and adds them with add.
package verify

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing/fstest"

	"golang.org/x/sync/errgroup"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/input"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/projects"
)

// The sources of the cases, in the order of the package's chapters.
const (
	omotoriogun  = "Omotoriogun (2021), Design of Steel Trusses to Eurocode 3"
	ivo          = "Ivo (2016), design of a large-span steel roof"
	wald         = "Wald, worked example of a bolted truss connection"
	supportJoint = "Worked example of a truss support joint"
	thesis       = "Alechnavicius and Balint (2014), long-span high-strength steel trusses"
	guides       = "Design guides and worked examples"
	benchmarks   = "Analysis benchmarks and closed forms"
)

var sources = []string{omotoriogun, ivo, wald, supportJoint, thesis, guides, benchmarks}

// Case is a project with known answers.
type Case struct {
	Name   string // short, in lower case with hyphens
	Source string
	Title  string // with the table or section of the source
	Notes  string // Markdown: what is reconstructed, assumed or quoted at second hand

	Example string // the name of an example project, without its extension; or else
	Project string // the text of a project file

	Kind   Kind // of all its figures, but for those that have a weaker one
	Values []Value
}

// Value is one figure of a source.
type Value struct {
	What    string // may hold $...$ symbols
	Unit    string
	Printed string // the digits as published
	Right   string // if the published figure is wrong, the right one, derived apart from this program
	Cause   string // why it is wrong, or is not reproduced
	Working string // the arithmetic that gives Right: steps such as "A = 5 * 906.9", parted by semicolons, then the result
	Kind    Kind   // an erratum is Corrected without saying so

	// Tolerance is relative, and 0.5 % if zero. Half a unit of the last digit given is always allowed.
	Tolerance float64
	Farthest  float64 // of a figure that another method gives: how far ours may lie from it, if more than a tenth
	Ours      Reading
}

var cases []*Case

// add enters cases. Its result only lets a declaration call it.
func add(more ...Case) bool {
	for i := range more {
		cases = append(cases, &more[i])
	}
	return true
}

// Cases lists the cases by source.
func Cases() []*Case {
	return slices.SortedStableFunc(slices.Values(cases), func(a, b *Case) int {
		return cmp.Compare(slices.Index(sources, a.Source), slices.Index(sources, b.Source))
	})
}

// Load reads the case's project.
func (c *Case) Load() (*calc.Project, error) {
	var files fs.FS = projects.Files
	if c.Example == "" {
		files = fstest.MapFS{c.Name + ".yaml": {Data: []byte(c.Project)}}
	}
	return input.Read(files, cmp.Or(c.Example, c.Name)+".yaml")
}

// Finding compares one figure with ours.
type Finding struct {
	Value
	Found      float64 // in the value's unit; NaN if the run lacks it
	Difference float64 // from the right figure, as a fraction of it
	Agrees     bool

	raw float64 // as read, in N, mm, s and tonnes
}

// farthest is how far ours may lie from a figure that is known not to be reproduced.
const farthest = 0.1

// AsExpected is true if the figure agrees, or is known not to and still lies near.
func (f Finding) AsExpected() bool {
	return f.Agrees || f.Kind == NotReproduced && math.Abs(f.Difference) <= max(farthest, f.Farthest)
}

// Outcome is a case with its findings.
type Outcome struct {
	*Case
	Results  *calc.Results
	Err      error
	Findings []Finding
}

// Agrees is true if the case ran and each figure is as expected.
func (o *Outcome) Agrees() bool {
	return o.Err == nil && !slices.ContainsFunc(o.Findings, func(f Finding) bool { return !f.AsExpected() })
}

// Run runs cases on all cores. Those that share an example share its run.
func Run(cases []*Case) []*Outcome {
	outcomes := make([]*Outcome, len(cases))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	first := map[string]*Outcome{}
	for i, c := range cases {
		o := &Outcome{Case: c}
		if outcomes[i] = o; first[c.Example] != nil {
			continue
		}
		if c.Example != "" {
			first[c.Example] = o
		}
		group.Go(func() error {
			var project *calc.Project
			if project, o.Err = c.Load(); o.Err == nil {
				o.Results, o.Err = calc.Run(project)
			}
			return nil
		})
	}
	_ = group.Wait() // each outcome holds its own error
	for _, o := range outcomes {
		if shared := first[o.Example]; shared != nil {
			o.Results, o.Err = shared.Results, shared.Err
		}
		for _, v := range o.Values {
			v.Kind = o.kindOf(v)
			o.Findings = append(o.Findings, v.compare(o.Results))
		}
	}
	return outcomes
}

func (v Value) compare(r *calc.Results) Finding {
	f := Finding{Value: v, Found: math.NaN(), Difference: math.NaN()}
	digits := v.digits()
	want, err := strconv.ParseFloat(digits, 64)
	if r == nil || err != nil {
		return f
	}
	f.raw = v.Ours(r)
	f.Found = unit.Must(v.Unit).In(f.raw)
	f.Difference = (f.Found - want) / cmp.Or(math.Abs(want), 1)
	f.Agrees = math.Abs(f.Found-want) <= max(v.Allowed()*math.Abs(want), lastDigit(digits)/2)
	return f
}

// digits gives the figure that ours is compared with.
func (v Value) digits() string { return cmp.Or(v.Right, v.Printed) }

const usualTolerance = 0.005

// Allowed is the relative tolerance.
func (v Value) Allowed() float64 { return cmp.Or(v.Tolerance, usualTolerance) }

// lastDigit gives the worth of a unit in the last place of "2.53" or "6.76e9".
func lastDigit(digits string) float64 {
	mantissa, exponent, _ := strings.Cut(digits, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent) // zero if there is none
	return math.Pow10(power - len(decimals))
}

func (f Finding) String() string {
	return fmt.Sprintf("%s: expected %s, found %s %s", strings.ReplaceAll(f.What, "$", ""), f.digits(), unit.Round(f.Found, 5).Plain(), f.Unit)
}
