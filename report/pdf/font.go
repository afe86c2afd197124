package pdf

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"codeberg.org/go-fonts/dejavu/dejavusanscondensedbold"
	"codeberg.org/go-fonts/dejavu/dejavusanscondensedboldoblique"
	"codeberg.org/go-fonts/dejavu/dejavusanscondensedoblique"
	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"codeberg.org/go-fonts/dejavu/dejavuserifcondensed"
	"codeberg.org/go-fonts/dejavu/dejavuserifcondenseditalic"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"github.com/kingpost-calc/kingpost/report/doc"
)

type face uint8

const (
	sans face = iota
	bold
	italic
	boldItalic
	mono
	serif
	serifItalic
)

var faces = [...]struct {
	name string
	ttf  []byte
}{
	sans:        {"DejaVuSansCondensed", dejavusanscondensed.TTF},
	bold:        {"DejaVuSansCondensedBold", dejavusanscondensedbold.TTF},
	italic:      {"DejaVuSansCondensedOblique", dejavusanscondensedoblique.TTF},
	boldItalic:  {"DejaVuSansCondensedBoldOblique", dejavusanscondensedboldoblique.TTF},
	mono:        {"DejaVuSansMono", dejavusansmono.TTF},
	serif:       {"DejaVuSerifCondensed", dejavuserifcondensed.TTF},
	serifItalic: {"DejaVuSerifCondensedItalic", dejavuserifcondenseditalic.TTF},
}

// The proportions of DejaVu, in ems.
const (
	ascent   = 0.76
	descent  = 0.22
	mathAxis = 0.31
)

const (
	pt         = 25.4 / 72
	substitute = '\uFFFD'
)

// style is a face at a size. Text of no colour can be found and copied, but is not seen.
type style struct {
	size   float64
	colour doc.Colour
	face   face
}

func (s style) in(colour doc.Colour) style { s.colour = colour; return s }
func (s style) as(f face) style            { s.face = f; return s }
func (s style) times(f float64) style      { s.size *= f; return s }

// resource names a face in the content of a page.
func (f face) resource() string { return "/F0/F1/F2/F3/F4/F5/F6"[3*f:][:3] }

// fonts measures the text of a document, and notes the characters that it cannot print.
type fonts struct {
	mutex   sync.Mutex
	missing map[rune]bool
}

// metrics reads only the glyphs that are asked for, so a face that is not used costs nothing. All documents share it.
type metrics struct {
	once   sync.Once
	font   *sfnt.Font
	ascii  [utf8.RuneSelf]float64
	others sync.Map
}

var allMetrics [len(faces)]metrics

func (f face) metrics() *metrics {
	m := &allMetrics[f]
	m.once.Do(func() {
		var err error
		if m.font, err = sfnt.Parse(faces[f].ttf); err != nil {
			panic("a font that is built in cannot be read: " + err.Error())
		}
		for r := range m.ascii {
			m.ascii[r] = m.read(rune(r))
		}
	})
	return m
}

// advance is the width of a character in ems, or negative if the face cannot print it.
func (m *metrics) advance(r rune) float64 {
	if r < utf8.RuneSelf {
		return m.ascii[r]
	}
	width, known := m.others.Load(r)
	if !known {
		width, _ = m.others.LoadOrStore(r, m.read(r))
	}
	return width.(float64)
}

func (m *metrics) read(r rune) float64 {
	// gofpdf panics beyond U+FFFF, and would print a script that runs from right to left backwards.
	if r >= 0xFFFF || unicode.In(r, unicode.C, unicode.Zl, unicode.Zp, unicode.Hebrew, unicode.Arabic, unicode.Nko) {
		return -1
	}
	glyph, err := m.font.GlyphIndex(nil, r)
	if err != nil || glyph == 0 {
		return -1
	}
	em := fixed.Int26_6(m.font.UnitsPerEm())
	width, err := m.font.GlyphAdvance(nil, glyph, em, font.HintingNone)
	if err != nil {
		return -1
	}
	return math.Round(1000*float64(width)/float64(em)) / 1000
}

// run sets text on one line. A character that the face lacks comes from the plain one, or failing that is replaced.
func (f *fonts) run(text string, st style) box {
	m, width := st.face.metrics(), 0.0
	for _, r := range text {
		advance := m.advance(r)
		if advance <= 0 || r == '\u00a0' || r == substitute {
			return f.mixedRun(text, st)
		}
		width += advance
	}
	return leaf(text, width, st)
}

func leaf(text string, ems float64, st style) box {
	return box{w: ems * st.size, up: ascent * st.size, down: descent * st.size, text: text, style: st}
}

func (f *fonts) mixedRun(text string, st style) box {
	var line box
	var part []byte
	current, width := st.face, 0.0
	flush := func() {
		if len(part) > 0 {
			line.append(leaf(string(part), width, st.as(current)))
		}
		part, width = part[:0], 0
	}
	for _, r := range norm.NFC.String(text) {
		if strings.ContainsRune("\u00a0\t\r\n", r) {
			r = ' '
		}
		from := st.face
		if from.metrics().advance(r) < 0 {
			from = sans
		}
		if from.metrics().advance(r) < 0 {
			f.mutex.Lock()
			f.missing[r], r = true, substitute
			f.mutex.Unlock()
		}
		if from != current {
			flush()
			current = from
		}
		part, width = utf8.AppendRune(part, r), width+from.metrics().advance(r)
	}
	if flush(); len(line.kids) == 1 {
		return line.kids[0]
	}
	return line
}

func (f *fonts) warnings() []string {
	if len(f.missing) == 0 {
		return nil
	}
	const most = 12
	var names []string
	for _, r := range slices.Sorted(maps.Keys(f.missing))[:min(most, len(f.missing))] {
		names = append(names, fmt.Sprintf("%#U", r))
	}
	list := strings.Join(names, ", ")
	if len(f.missing) > most {
		list += fmt.Sprintf(" and %d more", len(f.missing)-most)
	}
	return []string{fmt.Sprintf("the PDF cannot print %s, and shows %c in place of each; write it in Latin, Greek or Cyrillic letters", list, substitute)}
}
