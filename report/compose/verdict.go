package compose

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// VerdictOf states the outcome of a run: its word, how much was checked, and what decides it.
func VerdictOf(r *calc.Results) doc.Verdict {
	status := r.Status()
	v, text := doc.Verdict{Status: status, Word: strings.ToUpper(calc.Word(status))}, outcomeOf(r.Checks(), r.Calculations())
	if c := r.Coverage; c != nil {
		if v.Scope = scopeOf(c); v.Scope != "" {
			text = formula.Textf("%s. %s", v.Scope, text)
		}
		if v.Partial = status == sheet.Pass && !c.Complete(); v.Partial {
			v.Word = "PASS IN PART"
		}
		text += gapsOf(c)
	}
	v.Text = doc.Rich(text)
	return v
}

// scopeOf counts what was checked: "25 of 25 members, 0 of 14 joints".
func scopeOf(c *calc.Coverage) string {
	var counts []string
	for _, of := range []struct {
		calc.Count
		what string
	}{{c.Members, "member"}, {c.Joints, "joint"}} {
		if of.Of > 0 {
			counts = append(counts, fmt.Sprintf("%d of %s", of.Checked, counted(of.Of, of.what)))
		}
	}
	return strings.Join(counts, ", ")
}

// gapsOf names the gaps that are open, and those that others have.
func gapsOf(c *calc.Coverage) (text sheet.Text) {
	if names := namesOf(c.Open); names != "" {
		text += formula.Textf(" Still open: %s.", names)
	}
	if names := namesOf(c.Elsewhere); names != "" {
		text += formula.Textf(" Checked elsewhere: %s.", names)
	}
	return text
}

// outcomeOf counts the verdicts of some checks, and names the one that decides.
func outcomeOf(checks []*sheet.Check, sheets []*sheet.Calculation) sheet.Text {
	var count [3]int
	for _, check := range checks {
		count[check.Status]++
	}
	switch {
	case len(checks) == 0:
		return "The project holds no check, so nothing is verified."
	case count[sheet.Pass] < len(checks):
		return formula.Textf("Of %s: %d passed, %d failed and %d not verified. %s", counted(len(checks), "check"),
			count[sheet.Pass], count[sheet.Fail], count[sheet.NotVerified], objectionOf(checks, sheets))
	}
	text := formula.Textf("All %d checks pass.", len(checks))
	if len(checks) == 1 {
		text = "The one check passes."
	}
	if highest := Highest(checks); highest != nil {
		text += formula.Textf(" The highest utilisation is %s: %s.", Utilisation(highest.Utilisation), checkInWords(highest, sheets))
	}
	return text
}

// checkInWords names a check and its subject. A cover comes before the key that explains a subject such as T1/1.
func checkInWords(check *sheet.Check, sheets []*sheet.Calculation) sheet.Text {
	for _, s := range sheets {
		if piece, ok := strings.CutPrefix(check.Subject, s.Subject+"/"); ok && hasBrace(s, piece) {
			return formula.Textf("brace %s of %s, %s", piece, s.Subject, lowerFirst(check.Title))
		}
	}
	return formula.Textf("%s, %s", check.Subject, lowerFirst(check.Title))
}

// objectionOf names the worst failure or, where nothing fails, the worst check that is not verified.
func objectionOf(checks []*sheet.Check, sheets []*sheet.Calculation) sheet.Text {
	worst := sheet.Worst(checks)
	what := checkInWords(worst, sheets)
	if !math.IsNaN(worst.Utilisation) && !math.IsInf(worst.Utilisation, 0) {
		what += formula.Textf(", at %s", Utilisation(worst.Utilisation))
	}
	if worst.Reason != "" {
		what += ": " + sheet.Text(strings.TrimSuffix(string(worst.Reason), "."))
	}
	if worst.Status == sheet.Fail {
		return formula.Textf("The worst failure is %s.", what)
	}
	return formula.Textf("The worst that is not verified is %s.", what)
}

// overshadowed tells whether a check passes beside one that is not verified, so that its figure would mislead.
func overshadowed(check *sheet.Check, checks []*sheet.Check) bool {
	return check.Status == sheet.Pass && slices.ContainsFunc(checks, func(c *sheet.Check) bool {
		return c.Status == sheet.NotVerified && c.Utilisation > check.Utilisation
	})
}
