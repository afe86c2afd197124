package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/estimate"
	"github.com/kingpost-calc/kingpost/calc/input"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
)

var _ = command(func() *cobra.Command {
	var s sizer
	c := &cobra.Command{
		Use: "size FILE -o NEW.yaml", Short: "Choose the sections, and the bolts and plates of the joints", Args: takes(1),
		Long: "Choose each group's section from its candidates, and what each joint leaves out, so that every check passes.\n" +
			"The new file is the old one with those keys added. If nothing passes, no file is written and the exit status is 1.\n" +
			"An interrupt writes the best design that has passed so far.",
		Example: "  kingpost size roof.yaml -o sized.yaml\n  kingpost size roof.yaml -o roof.yaml --force --minimise cost --target 0.9",
		RunE:    func(c *cobra.Command, args []string) error { return s.size(c, args[0]) },
	}
	c.Flags().StringVarP(&s.output, "output", "o", "", "the `file` to write; without one the choice is only printed")
	c.Flags().StringVar((*string)(&s.measure), "minimise", "", "`what` to make least, in place of the project's: mass, cost or carbon")
	c.Flags().Float64Var(&s.target, "target", 0, "the greatest `utilisation`, in place of the project's")
	s.loader.flags(c)
	s.newFile.flags(c)
	return c
})

type sizer struct {
	loader
	newFile
	output  string
	measure estimate.Measure
	target  float64
}

func (s *sizer) size(c *cobra.Command, file string) error {
	switch {
	case !slices.Contains([]estimate.Measure{"", estimate.Mass, estimate.Cost, estimate.Carbon}, s.measure):
		return fmt.Errorf("--minimise cannot be %q; use mass, cost or carbon", s.measure)
	case c.Flags().Changed("target") && !(s.target > 0 && s.target <= 1):
		return errors.New("--target must be over 0 and at most 1; give one such as 0.9")
	}
	if err := s.free(s.output); err != nil {
		return err
	}
	p, _, err := s.load(file)
	if err != nil {
		return err
	}
	inputs := filesOf(p, file)
	if !isPDF(file) {
		inputs = inputs[1:] // the project file itself may be sized in place
	}
	if p.Since != "" {
		inputs = append(inputs, beside(file, p.Since))
	}
	if err := spare(s.output, inputs...); err != nil {
		return err
	}
	warn(c.ErrOrStderr(), p.Warnings)
	p.Sizing.Measure, p.Sizing.Target = cmp.Or(s.measure, p.Sizing.Measure), cmp.Or(s.target, p.Sizing.Target)
	settings := calc.Settings{Progress: progress()}
	if settings.Progress == nil {
		settings.Progress = progressInLines(c.ErrOrStderr(), time.Now)
	}
	ctx, stop := signal.NotifyContext(c.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second interrupt ends the program
	sized, err := settings.SizeContext(ctx, p)
	if err != nil {
		return err
	}
	out := c.OutOrStdout()
	if err := printOutcome(out, sized, ctx.Err() != nil); err != nil {
		return err
	}
	content, err := input.WithSections(p, sized)
	if err != nil {
		return about(file, err)
	}
	// The verdict is that of the file as it will be read.
	written, err := input.FromSources(slices.Concat([]calc.File{{Name: p.Sources[0].Name, Content: content}}, p.Sources[1:]), filepath.Dir(file))
	if err != nil {
		return err
	}
	written.Options = calc.Options{}
	r, err := settings.Run(written)
	if err != nil {
		return err
	}
	warn(c.ErrOrStderr(), r.Warnings())
	e := r.Estimate
	fmt.Fprintf(out, "\n%s\nMass %.1f kg, cost %.0f %s, carbon dioxide %.0f kg.\n",
		verdictLine(r), unit.Kg.In(e.Mass), e.Cost, p.Rates.Money().Name, unit.Kg.In(e.CO2))
	// No section closes a gap, so only a check keeps the file from being written.
	if worst := sheet.Worst(r.Checks()); worst == nil || worst.Status != sheet.Pass {
		fmt.Fprintf(out, "No file is written, since this does not pass: %s.\n", describe(worst))
		return exit(notPassed)
	}
	return s.save(c, file, content, len(p.Sources) > 1)
}

func (s *sizer) save(c *cobra.Command, file string, content []byte, namesFiles bool) error {
	if s.output == "" {
		return nil
	}
	if err := s.write(s.output, content); err != nil {
		return err
	}
	if namesFiles && filepath.Dir(s.output) != filepath.Dir(file) {
		warn(c.ErrOrStderr(), calc.Messages{{At: calc.Position{File: s.output}, Text: "the project names files by their paths from its old folder; copy them here too"}})
	}
	_, err := fmt.Fprintln(c.OutOrStdout(), "Wrote", s.output)
	return err
}
