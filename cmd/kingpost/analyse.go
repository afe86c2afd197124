package main

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

var _ = command(func() *cobra.Command {
	var files loader
	var asJSON bool
	c := &cobra.Command{
		Use: "analyse FILE", Aliases: []string{"analyze"}, Short: "Run the analysis and the studies, without checks", Args: takes(1),
		Example: "  kingpost analyse roof.yaml\n  kingpost analyse roof.yaml --json",
		RunE: func(c *cobra.Command, args []string) error {
			r, err := files.run(c, args[0], calc.Settings{AnalysisOnly: true})
			if err != nil {
				return err
			}
			if asJSON {
				return r.WriteJSON(c.OutOrStdout())
			}
			return printAnalysis(c.OutOrStdout(), r)
		},
	}
	c.Flags().BoolVar(&asJSON, "json", false, "print results.json without its checks")
	files.flags(c)
	return c
})

func printAnalysis(w io.Writer, r *calc.Results) error {
	for _, s := range r.Structures {
		t := newTable(w, "Case", "Greatest tension", "Greatest compression", "Greatest moment", "Greatest movement", "Loads X, Y, Z (kN)", "Reactions X, Y, Z (kN)", "Equilibrium residual")
		if s.Given != nil {
			fmt.Fprintln(w, printable(s.Given.Source.String()))
			continue
		}
		rows := make([][]string, len(s.Cases))
		parallel.For(len(rows), func(i int) {
			rows[i] = append([]string{s.Subject(s.Cases[i].Name)}, extremes(s.Analysis.Case(i))...)
		})
		for _, row := range rows {
			t.row(row...)
		}
		if err := t.Flush(); err != nil {
			return err
		}
	}
	for _, study := range r.Studies {
		if _, err := fmt.Fprintf(w, "\nStudy %s\n%s", printable(study.Task.ID), briefly(study.Data)); err != nil {
			return err
		}
	}
	if len(r.Structures)+len(r.Studies) == 0 {
		fmt.Fprintln(w, "The project has no structure and no study.")
	}
	return nil
}

// extreme is the greatest of many values, and where it is.
type extreme struct {
	value float64
	where *string // its name, which is not read until it is printed
}

func (e *extreme) consider(value float64, where *string) {
	if value > e.value*(1+1e-9) {
		*e = extreme{value, where}
	}
}

func (e extreme) in(u unit.Unit, sign float64) string {
	if u.In(e.value) < 5e-7 {
		return "none"
	}
	return u.Format(sign*e.value) + " at " + *e.where
}

func extremes(r *frame.Response) []string {
	m := r.Model()
	var tension, compression, moment, movement extreme
	for i := range m.Members {
		least, greatest := r.Member(i).Range()
		tension.consider(greatest.N, &m.Members[i].Name)
		compression.consider(-least.N, &m.Members[i].Name)
		moment.consider(max(-least.My, greatest.My, -least.Mz, greatest.Mz), &m.Members[i].Name)
	}
	for i := range m.Nodes {
		u := r.Displacement(i)
		movement.consider(model.Vec(u[:3]).Norm(), &m.Nodes[i].Name)
	}
	sum := func(v model.Vec) string {
		return fmt.Sprintf("%s, %s, %s", unit.Fixed(unit.KN.In(v[0]), 2), unit.Fixed(unit.KN.In(v[1]), 2), unit.Fixed(unit.KN.In(v[2]), 2))
	}
	eq := r.Equilibrium()
	return []string{
		tension.in(unit.KN, 1), compression.in(unit.KN, -1), moment.in(unit.KNm, 1), movement.in(unit.MM, 1),
		sum(eq.Applied.Force), sum(eq.Reacted.Force), fmt.Sprintf("%.0e", eq.Residual),
	}
}

// briefly gives a line for each entry of a study's results that is short enough to read.
func briefly(data any) string {
	var entries map[string]json.RawMessage
	if text, err := json.Marshal(data); err != nil || json.Unmarshal(text, &entries) != nil {
		return ""
	}
	var lines strings.Builder
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		text := string(entries[key])
		var list []float64
		if text == "null" {
			text = "none"
		} else if json.Unmarshal([]byte("["+strings.Trim(text, "[]")+"]"), &list) == nil && len(list) > 0 {
			figures := make([]string, len(list))
			for i, number := range list {
				figures[i] = unit.Round(number, unit.ResultFigures).Plain()
			}
			text = strings.Join(figures, ", ")
		}
		if len(text) > 160 {
			text = "see --json"
		}
		fmt.Fprintf(&lines, "  %s: %s\n", printable(key), printable(text))
	}
	return lines.String()
}
