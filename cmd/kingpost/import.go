package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/internal/exchange"
	"github.com/kingpost-calc/kingpost/internal/tabular"
)

// largestImport bounds a drawing or a workbook.
const largestImport = 128 << 20

var _ = command(func() *cobra.Command {
	var file newFile
	var output string
	var forces bool
	drawing := exchange.Drawing{Tolerance: 2}
	c := &cobra.Command{
		Use: "import FILE [-o NEW.yaml]", Short: "Write a project from a DXF drawing or a SAF workbook", Args: takes(1),
		Long:    "Write a project from the centre lines of a DXF drawing, or from a SAF workbook, and list what is left out.",
		Example: "  kingpost import truss.dxf -o truss.yaml\n  kingpost import plan.dxf --unit mm --tolerance 5 --layer chords --layer braces\n  kingpost import hall.xlsx --forces",
		RunE: func(c *cobra.Command, args []string) error {
			output := cmp.Or(output, strings.TrimSuffix(args[0], filepath.Ext(args[0]))+".yaml")
			if err := cmp.Or(spare(output, args[0]), file.free(output)); err != nil {
				return err
			}
			draft, err := readDraft(args[0], drawing)
			if err != nil {
				return err
			}
			if forces {
				if err := writeForces(&file, draft, args[0], output); err != nil {
					return err
				}
			}
			if err := file.write(output, draft.YAML(filepath.Base(args[0]))); err != nil {
				return err
			}
			printDraft(c.OutOrStdout(), output, draft)
			return nil
		},
	}
	length := func(to *float64) func(string) error {
		return func(text string) (err error) {
			*to, err = exchange.ParseLength(text)
			return err
		}
	}
	c.Flags().StringVarP(&output, "output", "o", "", "the `file` to write; by default the same name with .yaml")
	c.Flags().Func("unit", "the `unit` of a drawing, such as mm, in place of the one that it states", length(&drawing.Unit))
	c.Flags().Func("tolerance", "the `distance` within which ends are one node (default 2 mm)", length(&drawing.Tolerance))
	c.Flags().StringArrayVar(&drawing.Layers, "layer", nil, "a `layer` to take; by default all")
	c.Flags().BoolVar(&drawing.Blocks, "blocks", false, "take the lines inside a drawing's blocks too")
	c.Flags().BoolVar(&forces, "forces", false, "check the member forces of a SAF workbook in place of its loads; they go to NEW.forces.csv")
	file.flags(c)
	return c
})

func readDraft(file string, drawing exchange.Drawing) (draft *exchange.Draft, err error) {
	content, err := readWhole(file, largestImport)
	if err != nil {
		return nil, err
	}
	if len(content) == 0 {
		err = errors.New("the file is empty; export it again")
	} else if tabular.IsWorkbook(content) {
		draft, err = exchange.ReadSAF(content)
	} else {
		draft, err = exchange.ReadDXF(content, drawing)
	}
	if fault, ok := errors.AsType[*tabular.LineError](err); ok {
		return nil, calc.Message{At: calc.Position{File: file, Line: fault.Line}, Text: fault.Text}
	} else if err != nil {
		return nil, about(file, err)
	}
	return draft, nil
}

func writeForces(file *newFile, draft *exchange.Draft, source, project string) error {
	name := strings.TrimSuffix(project, filepath.Ext(project)) + ".forces.csv"
	table, err := draft.TakeForces(filepath.Base(name))
	if err != nil {
		return about(source, err)
	}
	if err := spare(name, source); err != nil {
		return err
	}
	return file.write(name, table)
}

func printDraft(w io.Writer, file string, draft *exchange.Draft) {
	nodes, members := draft.Size()
	fmt.Fprintf(w, "Wrote %s, with %d nodes and %d members.\n", file, nodes, members)
	for _, text := range draft.Facts {
		fmt.Fprintf(w, "  %s\n", printable(text))
	}
	fmt.Fprintln(w, "Left out, changed, or still to be given. All but the notes are open gaps of the project:")
	for _, text := range draft.LeftOut {
		fmt.Fprintf(w, "  %s\n", printable(text))
	}
}
