package exchange

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/kingpost-calc/kingpost/internal/textfile"
)

var codePage = regexp.MustCompile(`(?i)\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)`)

// pageNumbered gives a code page of Windows or DOS, or nil.
func pageNumbered(number string) encoding.Encoding {
	asian := map[string]string{"932": "Shift_JIS", "936": "GBK", "949": "EUC-KR", "950": "Big5"}
	for _, name := range []string{asian[number], "windows-" + number, "IBM" + number} {
		if page, err := ianaindex.IANA.Encoding(name); err == nil && page != nil {
			return page
		}
	}
	return nil
}

// decodeDrawing reads the code page that a drawing before AutoCAD 2007 states. Later ones are in UTF-8, whatever they state.
func decodeDrawing(content []byte) ([]byte, error) {
	if m := codePage.FindSubmatch(content); m != nil && !utf8.Valid(content) && !bytes.Contains(content, []byte{0}) {
		if page := pageNumbered(string(m[1])); page != nil {
			return page.NewDecoder().Bytes(content)
		}
	}
	return textfile.Decode(content)
}

var escape = regexp.MustCompile(`\\(?:U\+|M\+[1235])[0-9A-Fa-f]{4}`)

// unescape reads the characters that lie outside a drawing's code page: by Unicode, or by two bytes of an Asian page.
func unescape(name string) string {
	return escape.ReplaceAllStringFunc(name, func(code string) string {
		two, _ := hex.DecodeString(code[len(code)-4:]) // the pattern admits only digits
		if code[1] == 'U' {
			return string(rune(binary.BigEndian.Uint16(two)))
		}
		page := map[byte]string{'1': "932", '2': "950", '3': "949", '5': "936"}[code[3]]
		text, _ := pageNumbered(page).NewDecoder().Bytes(two) // what is no character becomes U+FFFD
		return cmp.Or(string(text), code)
	})
}

const binaryMark = "AutoCAD Binary DXF\r\n\x1a\x00"

// storage is how a binary file holds the value of a group.
type storage int

const (
	asText  storage = iota // up to a zero byte
	asChunk                // after a byte with its length
	asReal
	asInteger
)

// storageOf gives that of a group code, and the bytes of a number.
func storageOf(code int) (storage, int) {
	within := func(ranges ...int) bool {
		for i := 0; i < len(ranges); i += 2 {
			if ranges[i] <= code && code <= ranges[i+1] {
				return true
			}
		}
		return false
	}
	switch {
	case within(10, 59, 110, 149, 210, 239, 460, 469, 1010, 1059):
		return asReal, 8
	case within(290, 299):
		return asInteger, 1
	case within(60, 79, 170, 179, 270, 289, 370, 389, 400, 409, 1060, 1070):
		return asInteger, 2
	case within(90, 99, 420, 429, 440, 459, 1071, 1071):
		return asInteger, 4
	case within(160, 169):
		return asInteger, 8
	case within(310, 319, 1004, 1004):
		return asChunk, 0
	}
	return asText, 0
}

// binaryAsText writes the groups of a binary file as text. A code has two bytes, or up to release 12 one, with 255 before two.
func binaryAsText(rest []byte) (text []byte, err error) {
	take := func(n int) []byte {
		if n < 0 || n > len(rest) {
			rest, err = nil, errors.New("the binary drawing breaks off; save it again")
			return make([]byte, max(n, 1))
		}
		taken := rest[:n]
		rest = rest[n:]
		return taken
	}
	integer := func(size int) int64 {
		var padded [8]byte
		copy(padded[8-size:], take(size))
		return int64(binary.LittleEndian.Uint64(padded[:])) >> (64 - 8*size)
	}
	wide := bytes.HasPrefix(rest, []byte{0, 0})
	for len(rest) > 0 {
		code := 255
		if !wide {
			code = int(take(1)[0])
		}
		if code == 255 {
			code = int(integer(2))
		}
		var value []byte
		switch kind, size := storageOf(code); kind {
		case asReal:
			value = strconv.AppendFloat(nil, math.Float64frombits(uint64(integer(size))), 'g', -1, 64)
		case asInteger:
			value = strconv.AppendInt(nil, integer(size), 10)
		case asChunk:
			take(int(take(1)[0]))
		case asText:
			value = bytes.ReplaceAll(take(bytes.IndexByte(rest, 0)), []byte("\n"), []byte(" "))
			take(1)
		}
		if text = fmt.Appendf(text, "%d\n%s\n", code, value); code == 0 && string(value) == "EOF" {
			break
		}
	}
	return text, err
}
