package site

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/kingpost-calc/kingpost/report/doc"
)

// hit is something that a search can find. Sections are found by the site's map.
type hit struct {
	section, id        string
	symbol, text, tail string // the first two recur from sheet to sheet
}

// findable enters an element in the search, and gives its ID, which it makes up if there is none.
func (w *writer) findable(id, symbol, text, tail string) string {
	if id == "" {
		id = "at:" + strconv.Itoa(len(w.found)+1)
	}
	w.found = append(w.found, hit{w.within, id, symbol, text, tail})
	return id
}

// findings keeps the hits of all pages, with each text stored once.
type findings struct {
	mutex  sync.Mutex
	texts  []string
	places map[string]int32
	pages  [][]group // nil until the page has been written
}

// group lists the hits of a section, four values each: the ID, less that of the section if it starts with it and
// a colon; the symbol; the text; and the rest. A text is given by its place in a list.
type group struct {
	Page    int     `json:"page"`
	Section string  `json:"section"`
	Hits    []int32 `json:"hits"`
}

func newFindings(pages int) *findings {
	return &findings{places: map[string]int32{}, pages: make([][]group, pages)}
}

func (f *findings) has(page int) bool {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return f.pages[page] != nil
}

func (f *findings) enter(page int, hits []hit) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	groups := []group{}
	for _, h := range hits {
		if len(groups) == 0 || groups[len(groups)-1].Section != h.section {
			groups = append(groups, group{Page: page, Section: h.section})
		}
		if rest, ok := strings.CutPrefix(h.id, h.section); ok && strings.HasPrefix(rest, ":") {
			h.id = rest
		}
		last := &groups[len(groups)-1]
		for _, text := range [...]string{h.id, h.symbol, h.text, h.tail} {
			place, known := f.places[text]
			if !known {
				place, f.texts = int32(len(f.texts)), append(f.texts, text)
				f.places[text] = place
			}
			last.Hits = append(last.Hits, place)
		}
	}
	f.pages[page] = groups
}

// index lists the texts in the order of reading, so that it is the same in whatever order the pages were written.
func (f *findings) index() any {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	texts, moved := []string{}, make([]int32, len(f.texts)) // to its new place, counted from one
	groups := append([]group{}, slices.Concat(f.pages...)...)
	for g := range groups {
		groups[g].Hits = slices.Clone(groups[g].Hits)
		for i, place := range groups[g].Hits {
			if moved[place] == 0 {
				texts = append(texts, f.texts[place])
				moved[place] = int32(len(texts))
			}
			groups[g].Hits[i] = moved[place] - 1
		}
	}
	return map[string]any{"texts": texts, "groups": groups}
}

// spelled gives a symbol or a value on one line, as it would be typed: N_b,Rd.
func spelled(m doc.Math) string {
	var b strings.Builder
	spell(&b, m)
	return b.String()
}

func spell(b *strings.Builder, m doc.Math) {
	switch m := m.(type) {
	case doc.Row:
		for _, item := range m {
			spell(b, item)
		}
	case doc.Letter:
		b.WriteString(string(m))
	case doc.Word:
		b.WriteString(string(m))
	case doc.Operator:
		b.WriteString(" " + string(m) + " ")
	case doc.Fraction:
		spell(b, doc.Row{m.Over, doc.Word("/"), m.Under})
	case doc.Root:
		spell(b, doc.Row{doc.Word("√"), m.Of})
	case doc.Script:
		if spell(b, m.Base); m.Sub != nil {
			b.WriteByte('_')
			spell(b, m.Sub)
		}
		if m.Sup != nil {
			b.WriteByte('^')
			spell(b, m.Sup)
		}
	case doc.Overbar:
		spell(b, m.Of)
		b.WriteString("\u0304")
	case doc.Fence:
		spell(b, doc.Row{doc.Word(m.Open), m.Of, doc.Word(m.Close)})
	case doc.Use:
		spell(b, m.Of)
	}
}

func rowText(cells []doc.Cell) string {
	var b strings.Builder
	for i := range cells {
		text := cells[i].Text.String()
		if status := cells[i].Status; status != nil {
			text = strings.TrimSpace(status.String() + " " + text)
		}
		if b.Len() > 0 && text != "" {
			b.WriteString(" · ")
		}
		b.WriteString(text)
	}
	return b.String()
}
