package input

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// reader holds what has been read of one project, and what is wrong with it.
type reader struct {
	folder
	materials
	project    *calc.Project
	structures []*structureReader
	exports    []*sapExport // that the structure being read takes tables from
	errors     calc.Messages
	mistakes   int // counts repeats too, so that a builder can tell whether its part was sound
}

func (p place) message(format string, args ...any) calc.Message {
	return calc.Message{At: p.position(), Text: fmt.Sprintf(format, args...), Source: p.file.line(int(p.line))}
}

// errorf reports a mistake as "what is wrong; what to do".
func (r *reader) errorf(at place, format string, args ...any) {
	r.mistakes++
	if len(r.errors) < maxMessages {
		r.errors = appendNew(r.errors, at.message(format, args...))
	}
}

// warnf reports what is legal but implausible. The warning shows in the package too.
func (r *reader) warnf(at place, format string, args ...any) {
	if len(r.project.Warnings) < maxMessages {
		r.project.Warnings = appendNew(r.project.Warnings, at.message(format, args...))
	}
}

// appendNew leaves out a repeat, as when every member of a group meets the group's mistake.
func appendNew(all calc.Messages, more ...calc.Message) calc.Messages {
	for _, m := range more {
		if len(all) < maxMessages && !slices.Contains(all, m) {
			all = append(all, m)
		}
	}
	return all
}

// inParts reads n like entries, and tells whether all could be read. Many are shared among the cores, in parts whose
// readers only gather messages.
func (r *reader) inParts(n int, read func(r *reader, from, to int) bool) bool {
	const size = 4096
	if n <= size {
		return read(r, 0, n)
	}
	parts := make([]reader, (n+size-1)/size)
	ok := make([]bool, len(parts))
	parallel.For(len(parts), func(i int) {
		parts[i].project = &calc.Project{}
		ok[i] = read(&parts[i], i*size, min(n, (i+1)*size))
	})
	for i := range parts {
		r.mistakes += parts[i].mistakes
		r.errors = appendNew(r.errors, parts[i].errors...)
		r.project.Warnings = appendNew(r.project.Warnings, parts[i].project.Warnings...)
	}
	return !slices.Contains(ok, false)
}

// unknown reports a name that is not defined, with the nearest that is.
func (r *reader) unknown(name word, what string, known []string) {
	if len(r.errors) >= maxMessages {
		r.mistakes++
		return
	}
	r.errorf(name.place, "there is no %s %q; %s", what, name.text, remedy(name.text, known))
}

// failure gives the mistakes in the order of their lines, or nil.
func (r *reader) failure() error {
	if len(r.errors) == 0 {
		return nil
	}
	slices.SortStableFunc(r.errors, func(a, b calc.Message) int {
		return cmp.Or(cmp.Compare(a.At.File, b.At.File), cmp.Compare(a.At.Line, b.At.Line), cmp.Compare(a.At.Column, b.At.Column))
	})
	if len(r.errors) == maxMessages {
		last := r.errors[maxMessages-1].At
		return append(r.errors, calc.Message{At: last, Text: "there may be more mistakes; mend these and run again"})
	}
	return r.errors
}
