package input

import (
	"bytes"
	"cmp"
	"image"
	_ "image/jpeg" // the two kinds of picture that a package can hold
	_ "image/png"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

type presentationKeys struct {
	Project   titleKeys      `key:"project" doc:"What the cover and the title block say."`
	Notes     string         `key:"notes" doc:"The engineer's notes, in Markdown with $...$ maths, tables and local PNG or JPEG images."`
	Detail    string         `key:"detail" of:"summary governing everything" doc:"How much working is printed: none, the worst member of each group and joint of each kind, or every sheet. Omitted: governing."`
	Revisions []revisionKeys `key:"revisions" doc:"The issues of the package, oldest first. The package is marked DRAFT until the last names its checker."`
	Since     word           `key:"since" doc:"The PDF or results.json of an earlier issue. Every build then has a chapter of changes, and revision bars."`
	Firm      firmKeys       `key:"firm" doc:"Who issues the package: these keys, or the name of a YAML file that holds them. That file may also hold annex, factors, rates and preferred, for projects that give none."`
}

type titleKeys struct {
	Title  string `key:"title" is:"short" doc:"The title on the cover and on each sheet. Omitted: the name of the file."`
	ID     string `key:"id" doc:"A lasting name for the project, by which a browser keeps its review when the file is renamed or the job number corrected. Give a copy a new one."`
	Number string `key:"number" doc:"The job number."`
	Client string `key:"client" doc:"The client."`
	signatureKeys
}

type signatureKeys struct {
	Originator string `key:"originator" doc:"Who made the calculations."`
	Checker    string `key:"checker" doc:"Who has checked them. Until one is named, the package is marked DRAFT."`
	Approver   string `key:"approver" doc:"Who has approved them."`
}

func (k signatureKeys) signatures() calc.Signatures {
	return calc.Signatures{Originator: strings.TrimSpace(k.Originator), Checker: strings.TrimSpace(k.Checker), Approver: strings.TrimSpace(k.Approver)}
}

type revisionKeys struct {
	Mark        word   `key:"mark" is:"required" doc:"Its letter or number, such as P01."`
	Date        word   `key:"date" doc:"Its date, such as 2026-04-03 or 3 April 2026."`
	Description string `key:"description" doc:"What changed."`
	signatureKeys
}

type firmKeys struct {
	File    word   `key:"file" is:"short" doc:"A YAML file with the firm's keys. Those typed beside it win."`
	Name    string `key:"name" doc:"The firm's name."`
	Address string `key:"address" doc:"Its address, on one line or several."`
	Logo    word   `key:"logo" doc:"A PNG or JPEG file."`
	Colour  word   `key:"colour" doc:"The colour of headings and rules, in quotes: \"#1F4E79\"."`
	Paper   string `key:"paper" of:"A4 Letter" doc:"The size of the PDF's pages. Omitted: A4."`
}

// firmDefaults are the keys of a project that a firm's file may hold.
var firmDefaults = []string{"annex", "factors", "rates", "preferred"}

// withFirm gives the tree of a project with its firm's file written into it.
func (r *reader) withFirm(tree *node) *node {
	firm := tree.get("firm")
	name := cmp.Or(firm.get("file"), firm)
	if name == nil || name.kind != scalar {
		return tree
	}
	shared := r.yamlFile(word{name.place, name.text})
	if shared == nil || !r.expect(shared, mapping, &field{key: "the firm's file"}) {
		return tree
	}
	own, project := &node{place: firm.place, kind: mapping}, &node{place: tree.place, kind: mapping}
	if firm.kind == mapping {
		own.items = slices.Clone(firm.items)
	}
	for key, value := range tree.pairs {
		if value == firm {
			value = own
		}
		project.items = append(project.items, key, value)
	}
	for key, value := range shared.pairs {
		into := own
		if slices.ContainsFunc(firmDefaults, func(k string) bool { return sameKeyword(k, key.text) }) {
			into = project
		}
		// A firm's factors belong to its annex, so a project with an annex of its own takes neither.
		if into.get(key.text) == nil && (!sameKeyword(key.text, "factors") || tree.get("annex") == nil) {
			into.items = append(into.items, key, value)
		} else if sameKeyword(key.text, "factors") {
			r.warnf(cmp.Or(tree.get("factors"), tree.get("annex")).place, "this sets aside all the factors of the firm's file; repeat here those that still apply")
		}
	}
	return project
}

func (k *presentationKeys) build(r *reader) {
	p := r.project
	p.Title, p.Number, p.Client, p.Notes = cmp.Or(k.Project.Title, p.Name), k.Project.Number, k.Project.Client, k.Notes
	p.ID = strings.TrimSpace(k.Project.ID)
	r.earlierIssue(k.Since)
	p.Detail, p.Signatures = calc.Detail(k.Detail), k.Project.signatures()
	p.Firm = calc.Firm{Name: k.Firm.Name, Address: strings.TrimSpace(k.Firm.Address), Paper: k.Firm.Paper, Colour: r.colour(k.Firm.Colour)}
	if k.Firm.Logo.given() && r.image(k.Firm.Logo) {
		p.Firm.Logo = sourceName(k.Firm.Logo)
	}
	for _, typed := range k.Revisions {
		revision := calc.Revision{Mark: typed.Mark.text, Description: typed.Description, Signatures: typed.signatures()}
		revision.Originator = cmp.Or(revision.Originator, p.Originator)
		if typed.Date.given() {
			var err error
			if revision.Date, err = parseDate(typed.Date.text); err != nil {
				r.errorf(typed.Date.place, "%v", err)
			}
		}
		for _, earlier := range p.Revisions {
			if earlier.Mark == revision.Mark && typed.Mark.given() {
				r.errorf(typed.Mark.place, "the revision %s is listed twice; give each its own mark", revision.Mark)
			} else if !revision.Date.IsZero() && revision.Date.Before(earlier.Date) {
				r.warnf(typed.Date.place, "revision %s is older than %s, yet the last in the list is taken as current; list them oldest first", revision.Mark, earlier.Mark)
			}
		}
		p.Revisions = append(p.Revisions, revision)
	}
	if n := len(p.Revisions); n > 0 {
		p.Signatures = p.Revisions[n-1].Signatures
	}
}

// maxIssueSize bounds the PDF or the results of an earlier issue.
const maxIssueSize = 1 << 30

func (r *reader) earlierIssue(name word) {
	if !name.given() || !r.isRelative(name) {
		return
	}
	if kind := strings.ToLower(path.Ext(name.text)); kind != ".pdf" && kind != ".json" {
		r.errorf(name.place, "since names %s; give the PDF or the results.json of the earlier issue", name.text)
		return
	}
	files, clean := r.folder, sourceName(name)
	if r.project.Since = clean; files.archived {
		return
	}
	r.project.ReadSince = func() ([]byte, error) {
		content, err := files.content(clean, maxIssueSize)
		if err != nil {
			return nil, calc.Messages{name.message("cannot read %s: %v", name.text, err)}
		}
		return content, nil
	}
}

func (r *reader) colour(typed word) uint32 {
	if !typed.given() {
		return 0
	}
	digits := strings.TrimPrefix(strings.TrimSpace(typed.text), "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	rgb, err := strconv.ParseUint(digits, 16, 24)
	if err != nil || len(digits) != 6 {
		r.errorf(typed.place, `%q is not a colour; give six hexadecimal digits in quotes, such as "#1F4E79"`, typed.text)
	}
	return 0xFF000000 | uint32(rgb)
}

// image adds a picture to the project's sources, and tells whether it is sound.
func (r *reader) image(name word) bool {
	content, ok := r.file(name, maxImageSize)
	if !ok {
		return false
	}
	size, _, err := image.DecodeConfig(bytes.NewReader(content))
	switch {
	case err != nil:
		r.errorf(name.place, "%s is not a PNG or JPEG picture; save it as one", name.text)
	case size.Width*size.Height > maxPixels:
		r.errorf(name.place, "%s has more than %d million pixels; scale it down", name.text, maxPixels/1_000_000)
	default:
		return true
	}
	return false
}

// noteImages adds the local pictures of every note in a tree to the project's sources, and refuses notes that are too large.
func (r *reader) noteImages(tree *node, depth int) {
	cells := 0
	eachNote(tree, depth, func(note *node) {
		own := sheet.Markdown(note.text).Cells()
		switch cells += own; {
		case len(note.text) > maxNoteSize:
			r.errorf(note.place, "this note is longer than %d kB; shorten it", maxNoteSize>>10)
		case cells > sheet.MostCells && cells-own <= sheet.MostCells:
			r.errorf(note.place, "with this note, the tables in the project's notes have %d cells, and the limit is %d; "+
				"shorten them, and end each with a blank line, as every line before that is a row", cells, sheet.MostCells)
		case strings.Contains(note.text, "!["):
			for _, name := range imagesOf(note.text) {
				r.image(word{note.place, name})
			}
		}
	})
}

func eachNote(n *node, depth int, visit func(*node)) {
	for _, item := range n.items {
		if len(item.items) > 0 && depth < 7 {
			eachNote(item, depth+1, visit)
		}
	}
	for key, value := range n.pairs {
		if value.kind == scalar && (sameKeyword(key.text, "notes") || sameKeyword(key.text, "text")) {
			visit(value)
		}
	}
}

// imagesOf lists the pictures of a note, other than those on the web.
func imagesOf(note string) (names []string) {
	tree := goldmark.DefaultParser().Parse(text.NewReader([]byte(note)))
	_ = ast.Walk(tree, func(n ast.Node, entering bool) (ast.WalkStatus, error) { // the visitor never fails
		if picture, ok := n.(*ast.Image); ok && entering {
			name := string(picture.Destination)
			if plain, err := url.PathUnescape(name); err == nil {
				name = plain
			}
			if !strings.Contains(name, "//") && !strings.HasPrefix(name, "data:") {
				names = append(names, name)
			}
		}
		return ast.WalkContinue, nil
	})
	return names
}
