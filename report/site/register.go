package site

import (
	"cmp"
	"html/template"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// Entry is a project in the register.
type Entry struct {
	Name        string // of its folder
	Title       string
	Number      string // the job number
	Client      string
	Revision    string
	Draft       bool
	Date        time.Time
	Status      sheet.Status
	Word        string // as on its cover; empty if the project has no package
	Scope       string // how much of the structure the verdict speaks for
	Partial     bool   // it passes, but only in part
	Utilisation string // the governing one, as printed; empty if there is none
	PDF         string // the name of the file in its folder; empty if there is none
	Error       string // why the last build failed, or why its package is stale
	Stale       bool   // the package in its folder is older than its inputs
	Removed     bool   // and its project file is no longer there
}

// Notice is what the pages of a stale package say of it. It is empty for any other.
func (e Entry) Notice() string {
	switch {
	case e.Removed:
		return "PROJECT REMOVED. " + e.Error + " Its verdict may no longer hold."
	case e.Stale:
		return "OUT OF DATE. This package is older than its project, so its verdict may no longer hold. " + e.Error
	}
	return ""
}

// The notice has its own style, since it goes on pages of earlier releases too.
const noticeStart = `<p class="stale" role="alert" style="margin: 0 0 1em; padding: .6em 1em; border: 2px solid #8a5a00; ` +
	`background: #fff3d6; color: #3d2800; font-weight: bold; white-space: pre-line">`

var noticePlace = regexp.MustCompile(`(<main\b[^>]*>)(?:<p class="stale" [^>]*>[^<]*</p>)?`)

// Mark gives a page of the entry's package with its notice, in place of any that it had.
func (e Entry) Mark(page []byte) []byte {
	at := noticePlace.FindSubmatchIndex(page)
	if at == nil {
		return page
	}
	notice := ""
	if e.Notice() != "" {
		notice = noticeStart + template.HTMLEscapeString(e.Notice()) + "</p>"
	}
	return slices.Concat(page[:at[3]], []byte(notice), page[at[1]:])
}

// Register gives the site's front page, which lists the entries in their order.
// The verdict of an entry that is stale or in error is withheld, since it may no longer hold.
func Register(entries []Entry, firm doc.Firm) ([]byte, error) {
	type row struct {
		Entry
		Page, Date string
		Rank       int
		Cells      template.HTML
	}
	rows := make([]row, len(entries))
	w := new(writer)
	for i, e := range entries {
		r := row{Entry: e, Date: layout.Date(e.Date)}
		r.Title, r.PDF = cmp.Or(e.Title, e.Name), ""
		if e.Error == "" || e.Stale {
			r.Page = href(e.Name + "/index.html")
			if e.PDF != "" {
				r.PDF = href(e.Name + "/" + e.PDF)
			}
		}
		switch {
		case e.Removed:
			e = Entry{Status: sheet.NotVerified, Word: "PROJECT REMOVED"}
		case e.Stale:
			e = Entry{Status: sheet.NotVerified, Word: "OUT OF DATE"}
		case e.Error != "":
			e = Entry{Status: sheet.Fail, Word: "NOT BUILT"}
		case e.Partial:
			e.Status = sheet.NotVerified
		}
		r.Rank, r.Cells = int(e.Status), w.capture(func() { w.outcome(e) })
		rows[i] = r
	}
	return execute("register.html", map[string]any{"Firm": letterhead(firm), "Rows": rows}, 0)
}

func (w *writer) outcome(e Entry) {
	w.printf(`<td data-value="%s">`, strconv.Itoa(int(e.Status)))
	if e.Word != "" {
		w.badge(e.Status, e.Word)
	}
	if e.Scope != "" {
		w.printf("<small>%s</small>", e.Scope)
	}
	w.raw("</td>")
	cell := doc.Cell{Text: doc.Plain(e.Utilisation)}
	if u, err := strconv.ParseFloat(e.Utilisation, 64); err == nil {
		cell.Number, cell.Bar = &u, true
	}
	w.cell(&cell, doc.Column{Numeric: true}, "")
}
