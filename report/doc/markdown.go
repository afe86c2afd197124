package doc

import (
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// deepest bounds the nesting of lists, quotations, emphasis and maths.
const deepest = 24

var markdown = goldmark.New(
	goldmark.WithExtensions(extension.Table),
	goldmark.WithParserOptions(parser.WithInlineParsers(util.Prioritized(mathParser{}, 150))),
).Parser()

// Followable tells whether a link is of a kind that a package may send its reader to.
func Followable(link string) bool {
	scheme, rest, _ := strings.Cut(link, ":")
	return rest != "" && slices.Contains([]string{"http", "https", "mailto"}, strings.ToLower(scheme))
}

// Markdown reads a note. image gives a local image by the name that the note uses, and may be nil. Whatever cannot be shown
// as meant stays visible as text, with a warning. Headings are all of level 2, and have no ID.
func Markdown(source string, image func(name string) (Image, error)) (blocks []Block, warnings []string) {
	n := note{source: []byte(strings.ToValidUTF8(source, "\uFFFD")), image: image}
	if cells := sheet.Markdown(source).Cells(); cells > sheet.MostCells {
		n.warn("a note is shown as typed, since its tables have %d cells; keep them to %d", cells, sheet.MostCells)
		return []Block{Paragraph{Text: Plain(string(n.source)), Tone: Code}}, n.warnings
	}
	blocks = n.blocks(markdown.Parse(text.NewReader(n.source)), Normal, 0)
	return blocks, n.warnings
}

type note struct {
	source   []byte
	image    func(string) (Image, error)
	warnings []string
}

func (n *note) warn(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); len(n.warnings) < 100 && !slices.Contains(n.warnings, warning) {
		n.warnings = append(n.warnings, warning)
	}
}

func (n *note) blocks(parent ast.Node, tone Tone, depth int) []Block {
	var blocks []Block
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		switch node := child.(type) {
		case *ast.Heading:
			blocks = append(blocks, Heading{Level: 2, Text: n.text(node)})
		case *ast.Paragraph, *ast.TextBlock:
			p := prose{note: n, tone: tone, apart: true}
			p.inline(node, Span{}, 0)
			p.flush()
			blocks = append(blocks, p.blocks...)
		case *ast.Blockquote:
			blocks = append(blocks, n.blocks(node, Aside, depth+1)...)
		case *ast.List:
			list := List{Ordered: node.IsOrdered(), Skipped: max(0, node.Start-1)}
			for item := node.FirstChild(); item != nil; item = item.NextSibling() {
				list.Items = append(list.Items, n.blocks(item, tone, depth+1))
			}
			if depth < 6 {
				blocks = append(blocks, list)
			} else { // a page has no room to indent further
				blocks = append(blocks, slices.Concat(list.Items...)...)
			}
		case *ast.CodeBlock, *ast.FencedCodeBlock:
			blocks = append(blocks, Paragraph{Text: Plain(strings.TrimRight(string(node.Lines().Value(n.source)), "\r\n")), Tone: Code})
		case *ast.HTMLBlock:
			raw := string(node.Lines().Value(n.source))
			if node.HasClosure() {
				raw += string(node.ClosureLine.Value(n.source))
			}
			blocks = append(blocks, Paragraph{Text: Plain(strings.Join(strings.Fields(raw), " ")), Tone: tone})
		case *tables.Table:
			blocks = append(blocks, n.table(node))
		}
	}
	return blocks
}

func (n *note) table(node *tables.Table) Table {
	table := Table{Columns: make([]Column, len(node.Alignments))}
	for row := node.FirstChild(); row != nil; row = row.NextSibling() {
		cells := make([]Cell, len(table.Columns))
		for i, cell := 0, row.FirstChild(); cell != nil && i < len(cells); i, cell = i+1, cell.NextSibling() {
			cells[i].Text = n.text(cell)
		}
		if row.Kind() != tables.KindTableHeader {
			table.Rows = append(table.Rows, cells)
			continue
		}
		for i, cell := range cells {
			table.Columns[i] = Column{Head: cell.Text, Numeric: node.Alignments[i] == tables.AlignRight}
		}
	}
	return table
}

func (n *note) text(parent ast.Node) Text {
	p := prose{note: n}
	p.inline(parent, Span{}, 0)
	return p.spans
}

// prose gathers the spans of a paragraph, which images and displayed maths cut into several blocks.
type prose struct {
	*note
	tone   Tone
	apart  bool // there is room for blocks
	spans  Text
	blocks []Block
}

func (p *prose) flush() {
	if strings.TrimSpace(p.spans.String()) != "" {
		p.blocks = append(p.blocks, Paragraph{Text: p.spans, Tone: p.tone})
	}
	p.spans = nil
}

func (p *prose) add(style Span, text string) {
	if style.Text = text; text != "" {
		p.spans = append(p.spans, style)
	}
}

func unescape(raw []byte) string {
	return string(util.UnescapePunctuations(util.ResolveEntityNames(util.ResolveNumericReferences(raw))))
}

func (p *prose) inline(parent ast.Node, style Span, depth int) {
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		inner := style
		switch node := child.(type) {
		case *ast.Text:
			p.words(node, style)
		case *ast.CodeSpan:
			inner.Code = true
		case *ast.Emphasis:
			inner.Bold, inner.Italic = style.Bold || node.Level == 2, style.Italic || node.Level == 1
		case *ast.Link:
			inner.Link = p.link(unescape(node.Destination))
		case *ast.AutoLink:
			address := string(node.URL(p.source))
			if node.AutoLinkType == ast.AutoLinkEmail {
				address = "mailto:" + address
			}
			inner.Link = p.link(address)
			p.add(inner, string(node.Label(p.source)))
		case *ast.RawHTML:
			p.add(style, strings.ReplaceAll(string(node.Segments.Value(p.source)), "\n", " "))
		case *ast.Image:
			p.picture(node, style, depth)
			continue
		case *mathNode:
			p.math(node, style)
		}
		p.inline(child, inner, depth+1)
	}
}

func (p *prose) words(node *ast.Text, style Span) {
	raw := node.Value(p.source)
	if style.Code {
		p.add(style, strings.ReplaceAll(string(raw), "\n", " "))
		return
	}
	words := unescape(raw)
	if node.HardLineBreak() {
		words += "\n"
	} else if node.SoftLineBreak() {
		words += " "
	}
	p.add(style, words)
}

func (p *prose) link(address string) string {
	if Followable(address) {
		return address
	}
	p.warn("the link to %q is shown as text; only http, https and mailto links are followed", address)
	return ""
}

func (p *prose) picture(node *ast.Image, style Span, depth int) {
	name := unescape(node.Destination)
	if decoded, err := url.PathUnescape(name); err == nil {
		name = decoded
	}
	caption := prose{note: p.note}
	if depth < deepest {
		caption.inline(node, Span{}, depth+1)
	}
	var image Image
	var err error
	switch {
	case strings.Contains(name, ":") || strings.HasPrefix(name, "//"):
		err = errors.New("only a local file can be archived; save it beside the project")
	case !p.apart:
		err = errors.New("an image cannot stand in a heading or a table")
	case p.image == nil:
		err = errors.New("images cannot be read here")
	default:
		image, err = p.image(name)
	}
	if err != nil {
		p.warn("the image %q is left out: %v", name, err)
		p.add(style, "[image: "+name+"]")
		return
	}
	p.flush()
	image.Alt = caption.spans.String()
	p.blocks = append(p.blocks, image)
}

func (p *prose) math(node *mathNode, style Span) {
	style.Math = parseTeX(node.source, p.warn)
	if !node.display || !p.apart {
		p.add(style, node.source)
		return
	}
	p.flush()
	p.blocks = append(p.blocks, Paragraph{Text: Text{{Text: node.source, Math: style.Math}}, Tone: Display})
}
