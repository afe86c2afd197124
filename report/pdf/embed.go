package pdf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"regexp"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/jung-kurt/gofpdf"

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

var reference = regexp.MustCompile(`\d+ 0 R`)

// embed adds the fonts to a file, and gives their entries among its resources. A face that is used has all of ASCII, so that
// like projects can share the work of cutting it.
func (g *glyphs) embed(o *objects) (entries string, err error) {
	var cuts [len(faces)]cutFace
	parallel.For(len(faces), func(i int) {
		if f := face(i); g.of(f) != nil {
			for r := ' '; r <= '~'; r++ {
				g.add(f, r)
			}
			cuts[f] = f.cut(g.of(f))
		}
	})
	for f, cut := range cuts {
		if cut.err != nil {
			return "", cut.err
		}
		first := len(o.bodies)
		renumbered := func(old []byte) []byte {
			return fmt.Appendf(nil, "%d 0 R", number(bytes.Fields(old)[0])-cut.first+first)
		}
		for _, body := range cut.bodies {
			if !bytes.HasSuffix(body, []byte("endstream")) {
				body = reference.ReplaceAllFunc(body, renumbered)
			}
			o.bodies = append(o.bodies, body)
		}
		if cut.bodies != nil {
			entries += fmt.Sprintf(" %s %d 0 R", face(f).resource(), first)
		}
	}
	return entries, nil
}

// cutFace is the objects of a font, as gofpdf numbered them from the font's own.
type cutFace struct {
	bodies [][]byte
	first  int
	err    error
}

// recentCuts holds the faces that were last cut, by name and characters.
var recentCuts struct {
	sync.Mutex
	of map[string]func() cutFace
}

func (f face) cut(runes []rune) cutFace {
	const most = 64
	key := faces[f].name + " " + string(runes)
	recentCuts.Lock()
	made := recentCuts.of[key]
	if made == nil {
		if recentCuts.of == nil || len(recentCuts.of) == most {
			recentCuts.of = map[string]func() cutFace{}
		}
		made = sync.OnceValue(func() cutFace { return f.cutAfresh(runes) })
		recentCuts.of[key] = made
	}
	recentCuts.Unlock()
	return made()
}

// cutAfresh has gofpdf write a file of one page in the face, and takes the font from it.
func (f face) cutAfresh(runes []rune) cutFace {
	pdf := gofpdf.New("P", "mm", "A4", "")
	pdf.SetCompression(false)
	pdf.AddUTF8FontFromBytes(faces[f].name, "", f.mapping(runes))
	pdf.AddPage()
	pdf.SetFont(faces[f].name, "", 1)
	pdf.Text(0, 0, string(runes))
	o, err := objectsOf(pdf)
	if err != nil {
		return cutFace{err: err}
	}
	first := pageObject(1)
	if o.info <= first || !bytes.HasPrefix(o.bodies[first], []byte("<</Type /Font")) {
		return cutFace{err: errors.New("gofpdf did not embed " + faces[f].name)}
	}
	return cutFace{bodies: o.bodies[first:o.info], first: first}
}

// mapping gives a copy of a face whose table cmap has only some characters. gofpdf reads every entry of that table twice, which
// for a whole face takes longer than painting the pages.
func (f face) mapping(runes []rune) []byte {
	ttf := slices.Clone(faces[f].ttf) // gofpdf writes into what it is given, too
	// A subtable of format 4 has a segment for each character, and one for U+FFFF.
	var codes, shifts []uint16
	for _, r := range runes {
		glyph, _ := f.metrics().font.GlyphIndex(nil, r) // it has been measured
		codes, shifts = append(codes, uint16(r)), append(shifts, uint16(glyph)-uint16(r))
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
