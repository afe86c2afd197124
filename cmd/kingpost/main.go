// Kingpost analyses a steel truss, verifies it to the Eurocodes and writes a calculation package.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/kingpost-calc/kingpost/cmd/kingpost/internal/ballast"
)

// The exit statuses other than zero.
const (
	notPassed = 1 // a check failed or is not verified
	badInput  = 2 // or a model that cannot be solved
)

// exit ends a command with a status, when all has been said.
type exit int

func (e exit) Error() string { return fmt.Sprint("exit status ", int(e)) }

// commands holds a maker of each command. The file of a command adds it.
var commands []func() *cobra.Command

func command(maker func() *cobra.Command) bool {
	commands = append(commands, maker)
	return true
}

func main() {
	status := run()
	runtime.KeepAlive(ballast.Weight)
	os.Exit(status)
}

func run() int {
	root := &cobra.Command{
		Use:   "kingpost",
		Short: "Steel trusses to the Eurocodes, from a YAML file to calc-sheets in HTML and PDF",
		Example: `  kingpost init roof.yaml      write a first project
  kingpost serve roof.yaml     see its sheets as you edit
  kingpost build roof.yaml     write the site and the PDF`,
		Version: version(), SilenceUsage: true, SilenceErrors: true,
	}
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error { return fmt.Errorf("%w; see %s --help", err, c.CommandPath()) })
	for _, maker := range commands {
		root.AddCommand(maker())
	}
	err := func() (err error) {
		defer recoverInto(&err)
		return root.ExecuteContext(context.Background())
	}()
	if status, ok := errors.AsType[exit](err); ok || err == nil {
		return int(status)
	}
	fmt.Fprintln(os.Stderr, err)
	return badInput
}

// recoverInto, deferred, turns a fault of the program into an error.
func recoverInto(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("internal error (%v); nothing was written, so please report it with the project file", fault)
	}
}

// takes asks for a number of arguments, or with a negative one, for at least so many.
func takes(n int) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if len(args) == n || n < 0 && len(args) >= -n {
			return nil
		}
		return fmt.Errorf("wrong number of arguments; write kingpost %s", c.Use)
	}
}

// projectFiles completes the names of files that can hold a project.
func projectFiles(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"yaml", "yml", "json", "pdf"}, cobra.ShellCompDirectiveFilterFileExt
}
