package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/compose"
)

// printOutcome says what sizing chose. Its error is the exit status if nothing passes.
func printOutcome(w io.Writer, sized *calc.Sized, interrupted bool) error {
	if sized.Hopeless {
		fmt.Fprintf(w, "No section can mend %s.\nNo file is written.\n", describe(sized.Blocking))
		return exit(notPassed)
	}
	if err := printSections(w, sized, sized.Blocking == nil && !interrupted); err != nil {
		return err
	}
	switch {
	case sized.Blocking != nil && interrupted:
		fmt.Fprintln(w, "\nThe search was interrupted before any choice had passed, and no file is written.")
		return exit(notPassed)
	case sized.Blocking != nil:
		fmt.Fprintf(w, "\nNo choice was found to pass, and no file is written. With the nearest, above, what blocks is %s.\n", describe(sized.Blocking))
		return exit(notPassed)
	}
	printReplaced(w, sized.Groups)
	printJoints(w, sized.Joints)
	if interrupted {
		fmt.Fprintln(w, "\nThe search was interrupted. This is the best design that had passed, and a lighter one may exist.")
	}
	return nil
}

func printSections(w io.Writer, sized *calc.Sized, withReasons bool) error {
	if len(sized.Groups) == 0 {
		return nil
	}
	heads := []string{"Group", "Section", "Next lighter", "Is ruled out by"}
	if !withReasons {
		heads = heads[:2]
	}
	t := newTable(w, heads...)
	for _, g := range sized.Groups {
		switch {
		case !withReasons:
			t.row(g.Name, g.Section.Name)
		case g.Lighter == nil:
			t.row(g.Name, g.Section.Name, "none")
		case g.Dearer:
			t.row(g.Name, g.Section.Name, g.Lighter.Name, "its joints, which add more than it saves")
		default:
			t.row(g.Name, g.Section.Name, g.Lighter.Name, describe(g.RuledBy))
		}
	}
	return t.Flush()
}

func printReplaced(w io.Writer, groups []calc.ChosenSection) {
	var replaced []string
	for _, g := range groups {
		if g.Was != nil {
			replaced = append(replaced, printable(g.Was.Name+" in "+g.Name))
		}
	}
	if replaced != nil {
		fmt.Fprintf(w, "\nThis replaces %s. To keep a section, make it the group's only candidate.\n", strings.Join(replaced, ", "))
	}
}

func printJoints(w io.Writer, details []calc.ChosenDetail) {
	const mostNamed = 12
	for _, d := range details {
		if len(d.Keys) == 0 {
			continue
		}
		where := strings.Join(d.Places, ", ")
		if len(d.Places) > mostNamed {
			where = fmt.Sprintf("%s and %d more", strings.Join(d.Places[:3], ", "), len(d.Places)-3)
		}
		fmt.Fprintf(w, "\n%s\n", printable(strings.TrimSuffix(d.Menu.Type+" at "+where, " at ")))
		for _, key := range d.Keys {
			lines := strings.Split(key.Value, "\n")
			for i := range lines {
				lines[i] = printable(lines[i])
			}
			fmt.Fprintf(w, "  %s: %s\n", strings.Join(key.Path, "."), strings.Join(lines, "\n            "))
		}
	}
}

// describe names a check that stands in the way.
func describe(c *sheet.Check) string {
	switch {
	case c == nil:
		return "a model that cannot be solved"
	case c.Reason != "":
		return printable(fmt.Sprintf("%s of %s: %s", c.Name, c.Subject, c.Reason.String()))
	}
	return printable(fmt.Sprintf("%s of %s, at %s", c.Name, c.Subject, compose.Utilisation(c.Utilisation)))
}
