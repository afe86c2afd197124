package sheet

import "sync"

// label is an index in one word. A Value then fits in registers, which the speed of every rule rests on.
// The top byte holds the length and the others the text, or for a long text its number among longLabels.
type label uint64

const (
	labelBytes = 7
	lengthBit  = 8 * labelBytes
	longLabel  = label(0xff) << lengthBit
)

var longLabels struct {
	sync.RWMutex
	numbers map[string]label
	texts   []string
}

func labelOf(text string) label {
	if len(text) > labelBytes {
		return longLabelOf(text)
	}
	l := label(len(text)) << lengthBit
	for i := range len(text) {
		l |= label(text[i]) << (8 * i & 63)
	}
	return l
}

func longLabelOf(text string) label {
	all := &longLabels
	all.RLock()
	l, known := all.numbers[text]
	all.RUnlock()
	if known {
		return l
	}
	all.Lock()
	defer all.Unlock()
	if all.numbers == nil {
		all.numbers = map[string]label{}
	}
	if _, known := all.numbers[text]; !known {
		all.numbers[text], all.texts = longLabel|label(len(all.texts)), append(all.texts, text)
	}
	return all.numbers[text]
}

func (l label) String() string {
	if l >= longLabel {
		longLabels.RLock()
		defer longLabels.RUnlock()
		return longLabels.texts[l-longLabel]
	}
	var text [labelBytes]byte
	for i := range text {
		text[i] = byte(l >> (8 * i))
	}
	return string(text[:l>>lengthBit])
}

// place finds or enters a text among those that the sheets of a run refer to. Places count from 1, and 0 is no text.
func (r *run) place(text string) int32 {
	if r == nil || text == "" {
		return 0
	}
	const recent = 64 // a rule repeats few texts; one that is entered twice does no harm
	for i := len(r.texts); i > max(0, len(r.texts)-recent); i-- {
		if r.texts[i-1] == text {
			return int32(i)
		}
	}
	r.texts = append(r.texts, text)
	return int32(len(r.texts))
}

func (r *run) text(place int32) string {
	if place == 0 {
		return ""
	}
	return r.texts[place-1]
}
