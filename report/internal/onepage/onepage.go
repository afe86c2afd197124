// Package onepage reads a package of one page, as Kingpost 0.1 wrote it, so that the links copied from it can be kept.
package onepage

import (
	"encoding/json"
	"fmt"
	"html"
	"regexp"
	"sync"
)

// Name is that of the data file which says what each link named. It lists nothing in a package that replaced no such page.
const Name = "one-page"

// step is one as the page showed it. Its ID counts the steps of its symbol, so it cannot be found by that
// alone once its sheet has gained or lost one. assets/old-links.js finds it by these.
type step struct {
	ID          string `json:"id"`
	Part        string `json:"part"`
	Combination string `json:"combination"`
	Meaning     string `json:"meaning"`
	Check       string `json:"check"`
	Value       string `json:"value"`
}

// markup matches a heading, the start of a check, a step, or the title of a check, as Kingpost 0.1 wrote them.
var markup = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`<h([234])[ >](.*?)(?:<span class="tag">(.*?))?</h[234]>` +
		`|(<div class="check )` +
		`|<div class="step[^"]*" id="([^"]*)"(?: data-value="([^"]*)")?>.*?<span class="meaning">(.*?)<span class="symbol">` +
		`|<div class="outcome"><span><strong>(.*?)</strong>`)
})

// Script gives the data file for an index.html. It is nil for a page with no steps.
func Script(page []byte) []byte {
	tags := regexp.MustCompile(`^[^<>]*>|<[^>]*>`)
	text := func(s string) string { return html.UnescapeString(tags.ReplaceAllString(s, "")) }
	var steps []step
	part, combination, beforeCheck := "", "", 0
	for _, found := range markup().FindAllStringSubmatch(string(page), -1) {
		switch level, check, id := found[1], found[4], found[5]; {
		case level == "4":
			part, combination = text(found[2]), text(found[3])
		case level != "":
			part, combination = "", ""
		case check != "":
			beforeCheck = len(steps)
		case id != "":
			steps = append(steps, step{text(id), part, combination, text(found[7]), "", text(found[6])})
		case len(steps) == beforeCheck+1:
			steps[beforeCheck].Check = text(found[8])
		}
	}
	if steps == nil {
		return nil
	}
	encoded, _ := json.Marshal(steps) // texts always encode
	return fmt.Appendf(nil, "ui.receive(%q, %s);\n", Name, encoded)
}
