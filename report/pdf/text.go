package pdf

import (
	"strings"
	"unicode/utf8"

	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

var (
	bodyType   = style{8.5 * pt, layout.Ink, sans}
	smallType  = style{7.2 * pt, layout.Ink, sans}
	noteType   = style{6.8 * pt, layout.Muted, sans}
	clauseType = style{6 * pt, layout.Muted, sans}
	mathType   = style{8.4 * pt, layout.Ink, serif}
)

// tallest is the most that a line may take of a page.
const tallest = 120

// word is a run of text or a piece of maths.
type word struct {
	box
	space  float64 // after it, unless a line ends there
	joined bool    // no line may end after it
	last   bool    // a line must end after it
	link   string
}

// target is where a link leads, or nothing if that is nowhere or somewhere unsafe.
func (s *setter) target(link string) string {
	if id, ok := strings.CutPrefix(link, "#"); ok && s.leadsTo(id) {
		return link
	}
	return layout.Address(link)
}

func (s *setter) spanStyle(span doc.Span, st style) style {
	heavy := span.Bold || st.face == bold
	switch {
	case span.Code:
		st = st.as(mono).times(0.92)
	case heavy && span.Italic:
		st.face = boldItalic
	case heavy:
		st.face = bold
	case span.Italic:
		st.face = italic
	}
	return st
}

// words cuts a text wherever a line may break, and cuts up any word that is longer than a line.
func (s *setter) words(text doc.Text, base style, width float64) []word {
	count := 0
	for i := range text {
		count += 1 + strings.Count(text[i].Text, " ")
	}
	words := make([]word, 0, count)
	for _, span := range text {
		st, link := s.spanStyle(span, base), s.target(span.Link)
		if link != "" {
			st.colour = s.accent
		}
		if span.Math != nil {
			pieces := s.pieces(span.Math, st.as(serif).times(1.03), width, false)
			for i, piece := range pieces {
				words = append(words, word{box: piece, joined: i == len(pieces)-1, link: link})
			}
			continue
		}
		for rest := span.Text; rest != ""; {
			end := strings.IndexAny(rest, " \t\n")
			if end < 0 {
				end = len(rest)
			}
			if end > 0 || len(words) == 0 || words[len(words)-1].last {
				words = s.appendWord(words, rest[:end], st, width, link)
			}
			if end == len(rest) {
				break
			}
			w := &words[len(words)-1]
			w.joined, w.last, w.space, rest = false, rest[end] == '\n', st.face.metrics().advance(' ')*st.size, rest[end+1:]
		}
	}
	return words
}

func (s *setter) appendWord(words []word, text string, st style, width float64, link string) []word {
	if whole := s.run(text, st); whole.w <= width+slack {
		return append(words, word{box: whole, joined: true, link: link})
	}
	for text != "" {
		var part string
		part, text = s.cutToFit(text, st, width)
		words = append(words, word{box: s.run(part, st).within(width, tallest), joined: text == "", link: link})
	}
	return words
}

// cutToFit gives as many characters as fit, and at least one.
func (s *setter) cutToFit(text string, st style, width float64) (head, rest string) {
	end := 0
	for end < len(text) {
		_, size := utf8.DecodeRuneInString(text[end:])
		if width -= s.run(text[end:end+size], st).w; width < 0 && end > 0 {
			break
		}
		end += size
	}
	return text[:end], text[end:]
}

// cluster gives the number and width of the leading words that stay together.
func cluster(words []word) (count int, width float64) {
	for count < len(words) {
		width += words[count].w
		if count++; !words[count-1].joined {
			break
		}
	}
	return count, width
}

// wrap sets a text in lines, each with its leading.
func (s *setter) wrap(text doc.Text, st style, width float64) []box {
	if len(text) == 1 && text[0] == (doc.Span{Text: text[0].Text}) && len(text[0].Text) < 200 && !strings.Contains(text[0].Text, "\n") {
		if line := s.run(text[0].Text, st); line.w <= width+slack {
			return []box{leaded(line, st)}
		}
	}
	return fillLines(s.words(text, st, width), st, width)
}

func (s *setter) plain(text string, st style, width float64) []box {
	return s.wrap(doc.Plain(text), st, width)
}

func leaded(line box, st style) box {
	line.up, line.down = max(line.up+0.08*st.size, 0.95*st.size), max(line.down+0.05*st.size, 0.33*st.size)
	return line
}

func fillLines(words []word, st style, width float64) []box {
	var lines []box
	start, used := 0, 0.0
	end := func(at int) {
		lines, start, used = append(lines, leaded(joinWords(words[start:at]), st)), at, 0
	}
	for i := 0; i < len(words); {
		count, wide := cluster(words[i:])
		if used+wide > width+slack && i > start {
			end(i)
		}
		for ; count > 0; count, i = count-1, i+1 {
			if used+words[i].w > width+slack && i > start {
				end(i)
			}
			if used += words[i].w + words[i].space; words[i].last {
				end(i + 1)
			}
		}
	}
	if start < len(words) {
		end(len(words))
	}
	return lines
}

// joinWords makes one run of neighbours in one style, which keeps the file small and its text easy to search.
func joinWords(words []word) box {
	var line box
	x := 0.0
	for i := 0; i < len(words); i++ {
		w := words[i]
		for ; w.text != "" && i+1 < len(words); i++ {
			next := &words[i+1]
			if next.text == "" || next.style != w.style || next.link != w.link || w.space > 0 && w.style.face >= mono {
				break
			}
			if w.space > 0 {
				w.text += " "
			}
			w.text, w.w, w.space = w.text+next.text, w.w+w.space+next.w, next.space
		}
		line.put(w.linked(w.link), x, 0)
		x += w.w + w.space
	}
	return line
}

// oneLine sets a text that has one line to itself, a little smaller or cut short if need be.
func (s *setter) oneLine(text string, st style, width float64) box {
	line := s.run(text, st)
	if line.w <= width {
		return line
	}
	if st = st.times(max(0.75, width/line.w)); width/line.w < 0.75 {
		text, _ = s.cutToFit(text, st, width-st.size)
		text += "…"
	}
	return s.run(text, st).within(width, tallest)
}

// tag is a word on a tinted ground.
func (s *setter) tag(text string, st style, ground doc.Colour) box {
	word, pad := s.run(text, st), 0.4*st.size
	b := box{w: word.w + 2*pad, up: word.up + pad/2, down: word.down + pad/4}
	b.fill(ground, 0, -b.up, b.w, b.down)
	b.put(word, pad, 0)
	return b
}

// badge shows a verdict by sign and word as well as colour.
func (s *setter) badge(look layout.Look, size float64) box {
	return s.tag(look.Sign+" "+look.Word, style{size, look.Colour, bold}, look.Tint)
}
