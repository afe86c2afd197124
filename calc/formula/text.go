package formula

import (
	"fmt"
	"strings"
)

// Text is prose of the program's own, in which $...$ holds a name or an expression to be typeset: "since $N_Ed$ is
// tensile". A string constant converts by itself. Anything else goes through Plain or Textf, so that what a user
// typed stays text.
type Text string

// dollar stands for a literal dollar sign. It is a noncharacter, which no text may hold.
const dollar = "\uFDD0"

// Plain makes a Text that is printed just as it is.
func Plain(s string) Text { return Text(strings.ReplaceAll(s, "$", dollar)) }

// Textf formats like fmt.Sprintf. Arguments stay plain unless they are Text themselves.
func Textf(format Text, args ...any) Text {
	safe := make([]any, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case Text:
			safe[i] = string(arg)
		case string, fmt.Stringer, error:
			safe[i] = string(Plain(fmt.Sprint(arg)))
		default:
			safe[i] = arg
		}
	}
	return Text(fmt.Sprintf(string(format), safe...))
}

// Runs splits the text into prose at even indices and maths at odd ones.
func (t Text) Runs() []string {
	runs := strings.Split(string(t), "$")
	for i, run := range runs {
		runs[i] = strings.ReplaceAll(run, dollar, "$")
	}
	return runs
}

// String gives the text without its marks, for a terminal or results.json.
func (t Text) String() string {
	return strings.ReplaceAll(strings.ReplaceAll(string(t), "$", ""), dollar, "$")
}
