package doc

import (
	"io"
	"time"

	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// Document is one project's calculation package. Renderers make the cover and the contents from it.
type Document struct {
	Name     string // of the project's file, without its extension
	Identity string // of the project, which outlasts its name and number; empty if it has none
	Title    string
	Number   string // the job number
	Client   string
	Date     time.Time
	Program  string // name and version
	Digest   string // SHA-256 of the inputs, in hex
	Verdict  Verdict
	Chapters []Chapter

	Firm        Firm
	Originator  string
	Checker     string
	Approver    string
	Revisions   []Revision // oldest first
	Draft       bool       // the last revision is unchecked
	Attachments []File     // the inputs and results.json
	Form        Form
}

// Form is how a document is set on paper.
type Form uint8

// The forms.
const (
	Long    Form = iota // a cover, the contents, and each chapter on a new page
	Short               // chapters run on, and the working is set closely
	Compact             // as Short, but the cover is the head of the first sheet, and there are no contents
)

// Firm is who issues the package.
type Firm struct {
	Name    string
	Address string
	Logo    *Image
	Colour  Colour // of headings and rules; zero for the program's own
	Paper   string // "A4", the default, or "Letter"
}

// Revision is a row of the revision table.
type Revision struct {
	Mark, Date, Description       string
	Originator, Checker, Approver string
}

// File is a file that goes with the package.
type File struct {
	Name    string // a relative path with forward slashes
	Type    string // the media type
	Content []byte
	Source  bool // an input, not a result

	Write func(io.Writer) error // if set, it gives the content of an attachment, which then need not be held
}

// Chapter is a part of a document.
type Chapter struct {
	ID     string
	Title  string
	Blocks []Block
	Apart  bool // it starts a page even in the short form
}

// Block is a part of a chapter: any type of this package that has the method.
type Block interface{ block() }

// Heading opens a section (level 1), which is numbered and listed in the contents, or a part of one (level 2).
type Heading struct {
	Level   int
	ID      string
	Text    Text
	Tag     string        // set beside it: the combination that the part is for
	Status  *sheet.Status // the verdict of a calc-sheet
	Digest  string        // of a calc-sheet's numbers: a checker's tick lapses when it changes
	Changed bool          // since the last revision: a bar runs in the margin to the next heading of its level or above
	Sheet   string        // the subject of a calc-sheet, such as main/T2-T3; empty for any other section
	Minor   bool          // the sheet of a member or joint that does not govern
}

// Paragraph is prose, with a clause in the margin if it has one.
type Paragraph struct {
	Text Text
	Ref  Ref
	Tone Tone
}

// Tone sets a paragraph apart.
type Tone uint8

// The tones.
const (
	Normal Tone = iota
	Aside       // small print, or a quotation
	Warning
	Code    // preformatted
	Display // a formula on a line of its own
)

// List is a list of items, each of one or more blocks.
type List struct {
	Ordered bool
	Skipped int // numbers before the first item's
	Items   [][]Block
}

// Verdict is the banner that states the outcome of a package.
type Verdict struct {
	Status sheet.Status
	Word   string // PASS, PASS IN PART, FAIL or INCOMPLETE
	Text   Text

	Scope   string // how much of the models was checked, with which Text opens; empty if there is no model
	Partial bool   // every check passes, but a gap is open
}

// Shown is the status whose colour the banner takes. A pass in part is amber, never green.
func (v Verdict) Shown() sheet.Status {
	if v.Partial {
		return sheet.NotVerified
	}
	return v.Status
}

// Ref is a clause in the margin.
type Ref struct {
	Standard string // with its edition
	Place    string
}

// Step is a line of a calc-sheet. It reads Symbol = Symbols = Numbers = Result; a given value has the first and last only.
type Step struct {
	ID        string
	Meaning   Text
	Symbol    Math
	Symbols   Math
	Numbers   Math
	Result    Math   // with its unit
	Unrounded string // the same in full
	Origin    sheet.Origin
	Source    Text // where a given value comes from, or why it is assumed
	Ref       Ref
}

// Condition is a comparison that decides which rule applies.
type Condition struct {
	Test       Math
	Conclusion Text
	Ref        Ref
}

// Check closes a part of a calc-sheet with its verdict.
type Check struct {
	ID          string
	Title       Text
	Step        *Step  // that gives the utilisation, with its comparison to 1; nil if there is none
	Utilisation string // as printed; empty if there is none
	Status      sheet.Status
	Reason      Text
	Ref         Ref
}

// Table has rows as long as its Columns. One without heads is a list of names and values.
type Table struct {
	ID       string
	Caption  Text
	Columns  []Column
	Rows     [][]Cell
	Sortable bool // the site lets a reader sort and filter it
}

// Column heads a column.
type Column struct {
	Head    Text
	Unit    string
	Numeric bool // set flush right
	Apart   bool // it opens another run of a table that stands in several, side by side
}

// Cell is a cell of a table.
type Cell struct {
	Text   Text
	ID     string        // makes the cell's row a target of links
	Number *float64      // what it sorts by
	Bar    bool          // Number is a utilisation, shown as a bar too
	Status *sheet.Status // shown as a badge with its word, before any text
}

// Figure shows drawings or charts. With several views the site shows one at a time and lets the reader switch; the PDF
// shows each that is not ScreenOnly.
type Figure struct {
	ID      string
	Caption Text
	Views   []View
	Inset   bool // it is small, and stands in the margin beside the table that follows
}

// View has either a Scene or a Chart.
type View struct {
	Name       string
	Scene      *Scene
	Chart      *Chart
	ScreenOnly bool
}

// Image is a PNG or JPEG.
type Image struct {
	Type    string // the media type
	Content []byte
	Alt     string
}

// Download offers a file that the site keeps beside its page. The PDF names it and attaches it.
type Download struct {
	Label string
	File  File
}

func (Heading) block()   {}
func (Paragraph) block() {}
func (List) block()      {}
func (Verdict) block()   {}
func (Step) block()      {}
func (Condition) block() {}
func (Check) block()     {}
func (Table) block()     {}
func (Figure) block()    {}
func (Image) block()     {}
func (Download) block()  {}
