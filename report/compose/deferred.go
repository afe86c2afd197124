package compose

import (
	"reflect"
	"slices"
	"sync/atomic"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/report/changes"
	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/internal/layout"
)

// Deferred is Document for Printed, Digests and the two renderers alone. The working of a member, a joint or a lone check is
// composed only as it is written, so the memory that a package takes does not grow with what it prints.
func Deferred(r *calc.Results, since *changes.Changes) (d *doc.Document, warnings []string) {
	c := newComposer(r)
	c.defers = true
	return c.inFull(since)
}

func isWorking(block doc.Block) bool {
	_, is := block.(*layout.Working)
	return is
}

func isDeferred(d *doc.Document) bool {
	return slices.ContainsFunc(d.Chapters, func(c doc.Chapter) bool { return slices.ContainsFunc(c.Blocks, isWorking) })
}

// deferred gives what stands for the working of a sheet, or nil if that must be composed now. A user's prose may bring images
// and warnings, and so may a figure that cannot be drawn.
func (c *composer) deferred(s *sheet.Calculation) *layout.Working {
	if r := c.roles[s]; !c.defers || !r.kind.verifies() && !r.minor {
		return nil
	}
	w := &layout.Working{Compose: func() []doc.Block {
		p := &page{composer: c, sheet: s, role: c.roles[s]}
		p.compose()
		return p.blocks
	}}
	ids, shown := c.checkIDs(s), s.Checks
	if c.paper {
		shown = worked(s)
	}
	for _, part := range s.Parts {
		for _, item := range part.Items {
			switch item := item.(type) {
			case sheet.Markdown:
				return nil
			case sheet.Figure:
				if figures[reflect.TypeOf(item.Data)] == nil {
					return nil
				}
			case *sheet.Check:
				if slices.Contains(shown, item) {
					w.IDs = append(w.IDs, ids[item])
				}
			}
		}
	}
	return w
}

// sealLater lets a section take its digest when its working, the block at an index, is first composed.
func sealLater(section []doc.Block, at int) {
	w := section[at].(*layout.Working)
	compose := w.Compose
	var digest atomic.Pointer[string]
	w.Compose = func() []doc.Block {
		blocks := compose()
		if digest.Load() == nil {
			digest.Store(new(digestOf(section[:at], blocks, section[at+1:])))
		}
		return blocks
	}
	w.Digest = func() string {
		if digest.Load() == nil {
			w.Compose()
		}
		return *digest.Load()
	}
}
