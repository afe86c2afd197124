package input

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/internal/tabular"
)

// titleRows is how far down the head is looked for.
const titleRows = 50

// tableSearch finds, in a file that may hold many, the tables that have the heads needed.
type tableSearch struct {
	*reader
	file   word
	sheet  string // if the project names one
	isHead func(tabular.Row) bool

	text  *source // nil for a workbook
	found []foundTable
}

type foundTable struct {
	name      string // of its sheet, or its title in a listing
	rows      []tabular.Row
	file      *source
	separator rune
}

func (s *tableSearch) headOf(rows []tabular.Row) int {
	return slices.IndexFunc(rows[:min(len(rows), titleRows)], s.isHead)
}

func (s *tableSearch) inText() error {
	listed, first := tabular.Listing(s.text.text)
	if first != nil {
		return first
	} else if listed != nil {
		var all []foundTable
		for _, rows := range listed {
			all = append(all, foundTable{name: tabular.SAPTitle(rows), rows: rows, file: s.text})
		}
		return s.choose(all)
	}
	for _, separator := range tabular.Separators {
		top, err := tabular.Split(s.text.text, separator, titleRows)
		if first = cmp.Or(first, err); s.headOf(top) >= 0 {
			rows, err := tabular.Split(s.text.text, separator, tabular.All)
			s.found = []foundTable{{rows: rows, file: s.text, separator: separator}}
			return err
		}
	}
	return first
}

func (s *tableSearch) inWorkbook(content []byte) error {
	book, err := tabular.Open(content)
	if err != nil {
		return err
	}
	all := make([]foundTable, len(book.Sheets))
	for i, sheet := range book.Sheets {
		all[i] = foundTable{name: sheet, file: &source{name: s.shown(sourceName(s.file)) + "#" + sheet}}
		if all[i].rows, err = book.Rows(sheet, titleRows); err != nil && strings.EqualFold(sheet, s.sheet) {
			return err
		}
	}
	err = s.choose(all)
	for i := 0; i < len(s.found) && err == nil; i++ {
		s.found[i].rows, err = book.Rows(s.found[i].name, tabular.All)
	}
	return err
}

// choose takes the table that is named, or else the only one that fits, or else those of SAP2000's that are meant.
func (s *tableSearch) choose(all []foundTable) error {
	var names, fitting []string
	var meant []foundTable
	for _, t := range all {
		if names = append(names, t.name); s.sheet != "" && !strings.EqualFold(t.name, s.sheet) || s.headOf(t.rows) < 0 {
			continue
		}
		if s.found, fitting = append(s.found, t), append(fitting, t.name); sapReadable.MatchString(tabular.SAPTitle(t.rows)) {
			meant = append(meant, t)
		}
	}
	repeats := len(meant) > 1 && strings.EqualFold(tabular.SAPTitle(meant[0].rows), tabular.SAPTitle(meant[1].rows))
	switch {
	case s.sheet != "" && !slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, s.sheet) }):
		return errors.New("it has no such sheet; " + remedy(s.sheet, names))
	case meant != nil && !repeats && len(meant) <= 2 && !slices.ContainsFunc(s.found, isOwnTable):
		s.found = meant
	case len(fitting) > 1:
		return fmt.Errorf("the sheets %s and %s both fit; name one, as in %s#%[1]s", fitting[0], fitting[1], s.file.text)
	}
	s.noteExport(all)
	return nil
}

func isOwnTable(t foundTable) bool { return tabular.SAPTitle(t.rows) == "" }
