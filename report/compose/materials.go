package compose

import (
	"slices"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/report/doc"
)

// sectionName tells a hot-finished tube from a cold-formed one of the same size.
func sectionName(s *section.Section) string {
	if s.Hollow() {
		return s.Name + ", " + s.Finish.String()
	}
	return s.Name
}

func sectionRow(s *section.Section) string { return "section-" + slug(sectionName(s)) }

// isProperty tells whether a step states a dimension or a property of a section.
func (p *page) isProperty(step *sheet.Step, s *section.Section) bool {
	if p.listed != s {
		p.listed, p.listing = s, s.Listing()
	}
	return slices.ContainsFunc(p.listing, func(p section.Property) bool {
		return p.Value == step.Value && p.Value != 0 && p.Symbol.Unit.Dimension == step.Unit.Dimension &&
			p.Symbol.Name[0] == step.Symbol[0]
	})
}

// drawnSection gives the section that opens a sheet, or nil.
func drawnSection(s *sheet.Calculation) *section.Section {
	for _, part := range s.Parts[:min(1, len(s.Parts))] {
		for _, item := range part.Items {
			figure, _ := item.(sheet.Figure)
			if drawn, ok := figure.Data.(*section.Section); ok {
				return drawn
			}
		}
	}
	return nil
}

// materials tabulates the sections and their steels. The site lists all the properties of each too, and of those that are
// checked alone.
func (c *composer) materials() {
	type use struct{ section, steel string }
	seen := map[use]bool{}
	var sections grouped[string, *section.Section]
	table := newTable("", words("Section"), words("Steel"), numbers("$f_y$", unit.MPa), numbers("$f_u$", unit.MPa),
		numbers("$E$", unit.Must("GPa")),
		numbers("$A$", unit.Must("cm2")).to(separate), numbers("$I_y$", unit.Must("cm4")).to(separate),
		numbers("$I_z$", unit.Must("cm4")).to(separate),
		numbers("Mass", unit.Must("kg/m")).to(separate))
	for _, s := range c.Structures {
		for i := range s.Model.Members {
			m := &s.Model.Members[i]
			key := use{sectionName(m.Section), m.Steel.Name}
			if seen[key] {
				continue
			}
			seen[key] = true
			var yield, ultimate any
			if fy, fu, err := c.Project.Annex.Steel(m.Steel).StrengthOf(m.Section); err == nil {
				yield, ultimate = fy, fu
			}
			name := doc.Cell{Text: doc.Link(key.section, sectionRow(m.Section))}
			if sections.add(key.section, m.Section); c.paper {
				name = doc.Cell{Text: doc.Plain(key.section), ID: sectionRow(m.Section)}
			}
			table.row(name, key.steel, yield, ultimate, m.Steel.E, m.Section.A, m.Section.Iy, m.Section.Iz,
				m.Section.A*m.Steel.Density)
		}
	}
	for _, outcome := range c.Lone {
		for _, s := range outcome.Sheets {
			if own := drawnSection(s); own != nil && !c.paper && c.sheetIDs[s] != "" && sections.values[sectionName(own)] == nil {
				sections.add(sectionName(own), own)
			}
		}
	}
	if len(sections.keys) == 0 {
		return
	}
	c.section("basis-materials", "Sections and steels")
	c.table(table)
	c.aside("Properties are computed from each section's outline, unless the project gives them.")
	for _, name := range sections.keys {
		if !c.paper {
			c.properties(sections.values[name][0])
		}
	}
}

func (c *composer) properties(s *section.Section) {
	c.add(doc.Heading{Level: 2, ID: sectionRow(s), Text: rich("%s: %s", s.Name, s.Kind())})
	table := newTable("", words("Property"), words("Symbol"), numbers("Value", unit.None))
	for _, p := range s.Listing() {
		if p.Shown {
			table.row(p.Symbol.Meaning, formula.Textf("$%s$", sheet.Text(p.Symbol.Name)), p.Symbol.Unit.Format(p.Value))
		}
	}
	c.add(abreast(table.done(), 2))
}
