package exchange

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kingpost-calc/kingpost/internal/tabular"
)

// pair is a group code with its value.
type pair struct {
	code, line int
	value      string
}

type entity []pair // from its code 0

func (e entity) kind() string { return e[0].value }

func (e entity) index(code int) int {
	return slices.IndexFunc(e, func(p pair) bool { return p.code == code })
}

func (e entity) text(code int) string {
	if i := e.index(code); i >= 0 {
		return e[i].value
	}
	return ""
}

// entitiesOf reads a DXF file, as text or binary.
func entitiesOf(content []byte) (all []entity, err error) {
	if bytes.HasPrefix(content, []byte("AC10")) {
		return nil, errors.New("it is a DWG drawing; save it as a DXF file")
	}
	if groups, binary := bytes.CutPrefix(content, []byte(binaryMark)); binary {
		if content, err = binaryAsText(groups); err != nil {
			return nil, err
		}
	}
	if content, err = decodeDrawing(content); err != nil {
		return nil, err
	}
	return entities(string(content))
}

// entities leaves out comments, and the groups in braces that belong to an application, whose codes mean what it likes.
func entities(text string) (all []entity, err error) {
	const comment, brace = 999, 102
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	code, number, isValue, braced := 0, 0, true, false
	for line := range strings.Lines(text) {
		line, number = strings.TrimSpace(line), number+1
		if line == "" && isValue && all == nil {
			continue
		}
		switch isValue = !isValue; {
		case !isValue:
			if code, err = strconv.Atoi(line); err != nil {
				fault := fmt.Sprintf("%.20q is no group code, so this is not a sound DXF file; save it again", line)
				return nil, &tabular.LineError{Line: number, Text: fault}
			}
		case code == 0 && line == "EOF":
			return all, nil
		case code == 0:
			all, braced = append(all, entity{{code, number, line}}), false
		case code == brace:
			braced = strings.HasPrefix(line, "{")
		case all != nil && code != comment && !braced:
			all[len(all)-1] = append(all[len(all)-1], pair{code, number, line})
		}
	}
	return all, nil
}

// sectionsOf gives each section from its SECTION on. It is false if the file breaks off before the end of the entities.
func sectionsOf(all []entity) (sections map[string][]entity, whole bool) {
	sections = map[string][]entity{}
	name, open := "", false
	for _, e := range all {
		switch {
		case e.kind() == "ENDSEC":
			open = false
		case e.kind() == "SECTION":
			if name, open = e.text(2), true; sections[name] == nil {
				sections[name] = []entity{e}
			}
		case open:
			sections[name] = append(sections[name], e)
		}
	}
	return sections, !open || name != "ENTITIES" && sections["ENTITIES"] != nil
}

// setting gives the value of a variable of the header.
func setting(header []entity, name string) string {
	for _, e := range header {
		if i := slices.IndexFunc(e, func(p pair) bool { return p.value == name }); i >= 0 && i+1 < len(e) {
			return e[i+1].value
		}
	}
	return ""
}
