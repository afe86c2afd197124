package pdf

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"strings"
	"time"
	"unicode"

	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// gofpdf's numbering of objects.
const (
	pagesObject     = 1
	resourcesObject = 2
)

func pageObject(page int) int { return 3 + 2*page }

// archive ends the file as PDF/A-3b (ISO 19005-3).
func (b *binding) archive(packed func() ([]packedFile, error)) error {
	s := b.setter
	var bound bytes.Buffer
	if err := b.pdf.Output(&bound); err != nil {
		return err
	}
	o, err := readObjects(bound.Bytes())
	if err != nil {
		return err
	}
	fonts := b.used.embed(o)
	files, err := packed()
	if err != nil {
		return err
	}
	for page := range b.count {
		n := pageObject(page)
		o.bodies[n] = bytes.ReplaceAll(o.bodies[n], []byte("/Subtype /Link "), []byte("/Subtype /Link /F 4 "))
	}
	pictures := ""
	for _, p := range s.pictures {
		keys := fmt.Sprintf("/Type /XObject /Subtype /Image /Width %d /Height %d /ColorSpace /%s /BitsPerComponent "+
			"8 /Filter /%s", p.width, p.height, p.space, p.filter)
		pictures += fmt.Sprintf(" /%s %d 0 R", p.name, o.addStream(keys, p.data))
	}
	o.set(resourcesObject, "<</Font <<%s>> /XObject <<%s>> >>", fonts, pictures)

	date := s.Date.UTC()
	if date.Year() < 1970 || date.Year() > 9999 {
		date = time.Unix(0, 0).UTC()
	}
	info, xmp := s.metadata(date)
	o.set(o.info, "%s", info)
	metadata := o.addStream("/Type /Metadata /Subtype /XML", xmp)
	profile := o.addStream("/N 3 /Filter /FlateDecode", deflate(sRGB()))
	outline, attachments := s.outline(o, b.places), attach(o, files, date)
	o.set(o.root, "<</Type /Catalog /Pages %d 0 R /Lang (en) /PageMode /UseOutlines /ViewerPreferences "+
		"<</DisplayDocTitle true>>\n"+
		"/Outlines %d 0 R /Metadata %d 0 R\n"+
		"/OutputIntents [<</Type /OutputIntent /S /GTS_PDFA1 /OutputConditionIdentifier (sRGB) /Info (sRGB "+
		"IEC61966-2.1) /DestOutputProfile %d 0 R>>]%s>>",
		pagesObject, outline, metadata, profile, attachments)
	return b.file.finish(o)
}

func pdfDate(t time.Time) string { return t.Format("(D:20060102150405+00'00')") }

// label makes a text fit for a bookmark or a property: one line, of characters that XML allows, and not too long.
func label(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) ||
			r == 0xFFFE || r == 0xFFFF
	})
	runes := []rune(strings.Join(words, " "))
	return string(runes[:min(len(runes), 500)])
}

// metadata gives the information dictionary, and the XMP packet that must say the same.
func (s *setter) metadata(date time.Time) (info string, xmp []byte) {
	const alternative = `<rdf:Alt><rdf:li xml:lang="x-default">%s</rdf:li></rdf:Alt>`
	author := s.Firm.Name
	if author == "" {
		author = s.Originator
	}
	var properties bytes.Buffer
	for _, p := range []struct{ key, property, form, value string }{
		{"Title", "dc:title", alternative, layout.Title(s.Document)},
		{"Author", "dc:creator", "<rdf:Seq><rdf:li>%s</rdf:li></rdf:Seq>", author},
		{"Subject", "dc:description", alternative, "Structural calculations " + s.Number},
		{"Creator", "xmp:CreatorTool", "%s", s.Program},
		{"Producer", "pdf:Producer", "%s", s.Program},
	} {
		if value := label(p.value); value != "" {
			var escaped strings.Builder
			_ = xml.EscapeText(&escaped, []byte(value)) // a builder does not fail
			fmt.Fprintf(&properties, "<%s>"+p.form+"</%s>\n", p.property, escaped.String(), p.property)
			info += "/" + p.key + " " + textString(value) + "\n"
		}
	}
	return fmt.Sprintf("<<%s/CreationDate %s /ModDate %[2]s>>", info, pdfDate(date)),
		fmt.Appendf(nil, packet, properties.Bytes(), date.Format(time.RFC3339))
}

const packet = "<?xpacket begin=\"\uFEFF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>" + `
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/">
<pdfaid:part>3</pdfaid:part>
<pdfaid:conformance>B</pdfaid:conformance>
<dc:format>application/pdf</dc:format>
%s<xmp:CreateDate>%s</xmp:CreateDate>
<xmp:ModifyDate>%[2]s</xmp:ModifyDate>
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="r"?>`

type bookmark struct {
	title, id string
	under     []bookmark
}

// outline writes the bookmarks, with the chapters closed.
func (s *setter) outline(o *objects, places map[string]place) int {
	marks := []bookmark{{title: "Cover", id: coverID}, {title: "Contents", id: contentsID}}
	chapters := s.chapters
	if s.Form == doc.Compact {
		marks, chapters = []bookmark{{title: "Verdict", id: coverID}}, nil
		for _, c := range s.chapters {
			for _, section := range c.Sections {
				if h := section.Heading; h != nil {
					marks = append(marks, bookmark{title: section.Number + " " + h.Text.String(), id: numberID(section.Number)})
				}
			}
		}
	}
	for _, c := range chapters {
		mark := bookmark{title: c.Number + " " + c.Title, id: numberID(c.Number)}
		for _, section := range c.Sections {
			if section.Heading != nil {
				mark.under = append(mark.under, bookmark{title: section.Number + " " + section.Heading.Text.String(),
					id: numberID(section.Number)})
			}
		}
		marks = append(marks, mark)
	}
	var write func(marks []bookmark, parent int) (ends string)
	write = func(marks []bookmark, parent int) string {
		first := len(o.bodies)
		o.bodies = append(o.bodies, make([][]byte, len(marks))...)
		for i, mark := range marks {
			keys, at := "", places[mark.id]
			if i > 0 {
				keys += fmt.Sprintf(" /Prev %d 0 R", first+i-1)
			}
			if i < len(marks)-1 {
				keys += fmt.Sprintf(" /Next %d 0 R", first+i+1)
			}
			if len(mark.under) > 0 {
				keys += fmt.Sprintf("%s /Count -%d", write(mark.under, first+i), len(mark.under))
			}
			o.set(first+i, "<</Title %s /Parent %d 0 R%s /Dest [%d 0 R /XYZ 0 %.2f null]>>",
				textString(label(mark.title)), parent, keys, pageObject(at.page), (s.paper.height-at.y+2)/pt)
		}
		return fmt.Sprintf(" /First %d 0 R /Last %d 0 R", first, first+len(marks)-1)
	}
	root := o.add("")
	ends := write(marks, root)
	o.set(root, "<</Type /Outlines%s /Count %d>>", ends, len(marks))
	return root
}
