package pdf

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/jung-kurt/gofpdf"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"

	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// glyphs is the set of characters that are painted in each face. Many pages may add to it at once.
type glyphs [len(faces)][1 << 16 / 64]atomic.Uint64

func (g *glyphs) add(f face, r rune) {
	if word, bit := &g[f][uint16(r)/64], uint64(1)<<(r%64); word.Load()&bit == 0 {
		word.Or(bit)
	}
}

func (g *glyphs) of(f face) (runes []rune) {
	for i := range g[f] {
		for word := g[f][i].Load(); word != 0; word &= word - 1 {
			runes = append(runes, rune(64*i+bits.TrailingZeros64(word)))
		}
	}
	return runes
}

// embed adds the fonts to a file, and gives their entries among its resources. A face that is used has all of ASCII, so that
// like projects can share the work of cutting it.
func (g *glyphs) embed(o *objects) (entries string) {
	var cuts [len(faces)]*cutFace
	parallel.For(len(faces), func(i int) {
		if f := face(i); g.of(f) != nil {
			for r := ' '; r <= '~'; r++ {
				g.add(f, r)
			}
			cuts[f] = f.cut(g.of(f))
		}
	})
	for f, cut := range cuts {
		if cut == nil {
			continue
		}
		program := o.addStream(fmt.Sprintf("/Filter /FlateDecode /Length1 %d", cut.size), cut.program)
		descriptor := o.add("<</Type /FontDescriptor /FontName /%s %s /FontFile2 %d 0 R>>", cut.name, cut.proportions, program)
		glyphs := o.add("<</Type /Font /Subtype /CIDFontType2 /BaseFont /%s /FontDescriptor %d 0 R /CIDToGIDMap %d 0 R\n"+
			"/CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>> /W [%s]>>",
			cut.name, descriptor, o.addStream("/Filter /FlateDecode", cut.numbers), cut.widths)
		font := o.add("<</Type /Font /Subtype /Type0 /BaseFont /%s /Encoding /Identity-H /DescendantFonts [%d 0 R] /ToUnicode %d 0 R>>",
			cut.name, glyphs, o.addStream("/Filter /FlateDecode", cut.meanings))
		entries += fmt.Sprintf(" %s %d 0 R", face(f).resource(), font)
	}
	return entries
}

// cutFace is a face with only some characters, as a file holds it (ISO 32000-1, 9.7). A character's code is its code point.
type cutFace struct {
	name, proportions, widths  string
	size                       int    // of the program, unpacked
	program, numbers, meanings []byte // the font; the glyph of each code; its character
}

// recentCuts holds the faces that were last cut, by name and characters.
var recentCuts struct {
	sync.Mutex
	of map[string]func() *cutFace
}

func (f face) cut(runes []rune) *cutFace {
	const most = 64
	key := faces[f].name + " " + string(runes)
	recentCuts.Lock()
	made := recentCuts.of[key]
	if made == nil {
		if recentCuts.of == nil || len(recentCuts.of) == most {
			recentCuts.of = map[string]func() *cutFace{}
		}
		made = sync.OnceValue(func() *cutFace { return f.cutAfresh(runes) })
		recentCuts.of[key] = made
	}
	recentCuts.Unlock()
	return made()
}

// cutAfresh has gofpdf cut the font, which keeps the glyphs in their order, after the one for a missing character.
func (f face) cutAfresh(runes []rune) *cutFace {
	m, old := f.metrics(), make([]sfnt.GlyphIndex, len(runes))
	for i, r := range runes {
		old[i], _ = m.font.GlyphIndex(nil, r) // it has been measured
	}
	program := gofpdf.UTF8CutFont(f.mapping(runes, old), string(runes))
	kept := slices.Compact(slices.Sorted(slices.Values(append([]sfnt.GlyphIndex{0}, old...))))
	numbers, widths, meanings := make([]byte, 2*runes[len(runes)-1]+2), []byte(nil), []byte(nil)
	for i, r := range runes {
		number, _ := slices.BinarySearch(kept, old[i])
		binary.BigEndian.PutUint16(numbers[2*r:], uint16(number))
		widths = fmt.Appendf(widths, "%d [%.0f] ", r, 1000*m.advance(r))
		if block := r >> 8; i == 0 || block != runes[i-1]>>8 {
			meanings = fmt.Appendf(meanings, "1 beginbfrange <%02X00> <%02[1]XFF> <%02[1]X00> endbfrange\n", block)
		}
	}
	bounds, _ := m.font.Bounds(nil, 1000, font.HintingNone) // in thousandths of an em, with y downward
	return &cutFace{
		name: faces[f].name, widths: string(widths), size: len(program),
		program: deflate(program), numbers: deflate(numbers), meanings: deflate(fmt.Appendf(nil, toUnicode, meanings)),
		proportions: fmt.Sprintf("/Flags 4 /FontBBox [%d %d %d %d] /ItalicAngle %.0f /Ascent 928 /Descent -236 /CapHeight 729 /StemV 87",
			int(bounds.Min.X), int(-bounds.Max.Y), int(bounds.Max.X), int(-bounds.Min.Y), m.font.PostTable().ItalicAngle),
	}
}

const toUnicode = `/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <FFFF> endcodespacerange
%sendcmap CMapName currentdict /CMap defineresource pop end end`

// mapping gives a copy of a face whose table cmap has only some characters. gofpdf reads every entry of that table, which
// for a whole face takes longer than the rest of its work.
func (f face) mapping(runes []rune, glyphs []sfnt.GlyphIndex) []byte {
	ttf := slices.Clone(faces[f].ttf) // gofpdf writes into what it is given, too
	// A subtable of format 4 has a segment for each character, and one for U+FFFF.
	var codes, shifts []uint16
	for i, r := range runes {
		codes, shifts = append(codes, uint16(r)), append(shifts, uint16(glyphs[i])-uint16(r))
	}
	codes, shifts = append(codes, 0xFFFF), append(shifts, 1)
	n := uint16(len(codes))
	head := []uint16{0, 1, 3, 1, 0, 12, 4, 16 + 8*n, 0, 2 * n, 0, 0, 0}
	table := slices.Concat(head, codes, []uint16{0}, codes, shifts, make([]uint16, n))
	entry := ttf[bytes.Index(ttf, []byte("cmap")):] // in the directory: its tag, checksum, offset and length
	room := ttf[binary.BigEndian.Uint32(entry[8:]):][:binary.BigEndian.Uint32(entry[12:])]
	_, _ = binary.Encode(room, binary.BigEndian, table) // one that does not fit leaves the whole table
	return ttf
}
