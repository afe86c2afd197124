package pdf

import (
	"bytes"
	"compress/zlib"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash"
	"io"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"unicode/utf16"
)

// objects is a PDF of the plain kind that gofpdf and this package write: one table, and no object streams.
type objects struct {
	bodies     [][]byte // by number, without "obj" and "endobj"
	root, info int
}

var (
	errForeign = errors.New("it was not written by Kingpost, or it has been damaged or saved again by another program")
	ending     = regexp.MustCompile(`^\nstartxref\n(\d{1,10})\n%%EOF`)
	tableHead  = regexp.MustCompile(`^xref\n0 (\d{1,8})\n`)
	rootKey    = regexp.MustCompile(`/Root (\d{1,8}) 0 R\s+/Info (\d{1,8}) 0 R`)
)

// number reads digits that a pattern has already matched and bounded.
func number(digits []byte) int {
	n, _ := strconv.Atoi(string(digits))
	return n
}

// readObjects takes the first table of a file, so that it is not upset by a signature or a comment appended later.
func readObjects(file []byte) (*objects, error) {
	for at := 0; ; at++ {
		next := bytes.Index(file[at:], []byte("\nstartxref\n"))
		if next < 0 {
			return nil, errForeign
		}
		at += next
		if m := ending.FindSubmatch(file[at:min(len(file), at+40)]); m != nil {
			if start := number(m[1]); start < at && bytes.HasPrefix(file[start:], []byte("xref\n0 ")) {
				return readTable(file[:start], file[start:at])
			}
		}
	}
}

func readTable(file, table []byte) (*objects, error) {
	const entry = 20
	head := tableHead.FindSubmatch(table[:min(len(table), 20)])
	if head == nil {
		return nil, errForeign
	}
	count, entries := number(head[1]), table[len(head[0]):]
	if count < 1 || count > len(entries)/entry {
		return nil, errForeign
	}
	trailer := rootKey.FindSubmatch(entries[count*entry:])
	if trailer == nil {
		return nil, errForeign
	}
	o := &objects{bodies: make([][]byte, count), root: number(trailer[1]), info: number(trailer[2])}
	starts := make([]int, count)
	for n := 1; n < count; n++ {
		starts[n] = number(entries[n*entry:][:10])
	}
	ends := append(slices.Sorted(slices.Values(starts)), len(file))
	for n := 1; n < count; n++ {
		if starts[n] < 0 || starts[n] >= len(file) {
			return nil, errForeign
		}
		next, _ := slices.BinarySearch(ends[:count], starts[n]+1)
		body, opened := bytes.CutPrefix(file[starts[n]:min(len(file), ends[next])], fmt.Appendf(nil, "%d 0 obj\n", n))
		body, closed := bytes.CutSuffix(body, []byte("\nendobj\n"))
		if !opened || !closed {
			return nil, errForeign
		}
		o.bodies[n] = body
	}
	return o, nil
}

func (o *objects) add(format string, args ...any) int {
	o.bodies = append(o.bodies, fmt.Appendf(nil, format, args...))
	return len(o.bodies) - 1
}

func (o *objects) set(n int, format string, args ...any) {
	o.bodies[n] = fmt.Appendf(nil, format, args...)
}

const streamFormat = "<<%s /Length %d>>\nstream\n%s\nendstream"

func (o *objects) addStream(keys string, data []byte) int {
	return o.add(streamFormat, keys, len(data), data)
}

// output is a file that is written an object at a time.
type output struct {
	w      io.Writer
	digest hash.Hash
	size   int
	starts map[int]int // by number
	err    error
}

func newOutput(w io.Writer) *output {
	f := &output{w: w, digest: sha256.New(), starts: map[int]int{}}
	f.write([]byte("%PDF-1.7\n%\xE2\xE3\xCF\xD3\n"))
	return f
}

func (f *output) write(parts ...[]byte) {
	for _, part := range parts {
		if f.err == nil {
			_, f.err = f.w.Write(part)
		}
		f.digest.Write(part)
		f.size += len(part)
	}
}

func (f *output) put(n int, body []byte) {
	f.starts[n] = f.size
	f.write(fmt.Appendf(nil, "%d 0 obj\n", n), body, []byte("\nendobj\n"))
}

// finish writes the objects that have not been put, and the table. The ID is a digest of the content, so it is the same for two builds.
func (f *output) finish(o *objects) error {
	table := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(o.bodies))
	for n := 1; n < len(o.bodies); n++ {
		if f.starts[n] == 0 {
			f.put(n, o.bodies[n])
		}
		table = fmt.Appendf(table, "%010d 00000 n \n", f.starts[n])
	}
	f.write(fmt.Appendf(table, "trailer\n<</Size %d /Root %d 0 R /Info %d 0 R /ID [<%X> <%[4]X>]>>\nstartxref\n%d\n%%%%EOF\n",
		len(o.bodies), o.root, o.info, f.digest.Sum(nil)[:16], f.size))
	return f.err
}

// textString writes any text in hex, so that none of it can be taken for syntax.
func textString(s string) string {
	text := []byte("<FEFF")
	for _, unit := range utf16.Encode([]rune(s)) {
		text = fmt.Appendf(text, "%04X", unit)
	}
	return string(text) + ">"
}

// deflaters are kept, since making one takes longer than packing a page.
var deflaters = sync.Pool{New: func() any {
	w, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // the level is valid
	return w
}}

func deflate(data []byte) []byte {
	packed, _ := deflated(func(w io.Writer) error { // a buffer does not fail
		_, err := w.Write(data)
		return err
	})
	return packed
}

func deflated(write func(io.Writer) error) ([]byte, error) {
	var out bytes.Buffer
	w := deflaters.Get().(*zlib.Writer)
	defer deflaters.Put(w)
	w.Reset(&out)
	err := errors.Join(write(w), w.Close())
	return out.Bytes(), err
}
