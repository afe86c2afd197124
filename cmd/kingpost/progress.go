package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// patience is how long work may take before a bar appears.
const patience = 500 * time.Millisecond

// progress gives a function that shows long work on the terminal, or nil if messages go elsewhere.
func progress() func(work string, done, total int) {
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return nil
	}
	var mutex sync.Mutex
	var bar *progressbar.ProgressBar
	start := time.Now()
	return func(work string, done, total int) {
		mutex.Lock()
		defer mutex.Unlock()
		if bar == nil && (time.Since(start) < patience || done >= total) {
			return
		}
		if bar == nil {
			bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionShowCount(), progressbar.OptionClearOnFinish())
		}
		bar.Describe(printable(work))
		bar.ChangeMax(total)
		if err := bar.Set(done); err != nil || done >= total {
			bar = nil
		}
	}
}

// progressInLines gives a function that writes a line every few seconds, for a log or a pipe.
func progressInLines(w io.Writer, now func() time.Time) func(work string, done, total int) {
	const interval = 5 * time.Second
	var mutex sync.Mutex
	start := now()
	last := start
	return func(work string, done, total int) {
		mutex.Lock()
		defer mutex.Unlock()
		if t := now(); t.Sub(last) >= interval && done < total {
			last = t
			fmt.Fprintf(w, "%s: %d of about %d, after %.0f s\n", printable(work), done, total, t.Sub(start).Seconds())
		}
	}
}
