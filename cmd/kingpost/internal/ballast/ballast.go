// Package ballast keeps a small job from being collected. Pages that are never touched take no memory, but they count as heap.
// The package imports nothing, so that it starts before those that parse the formulas.
package ballast

// Weight is that heap.
var Weight []byte

func init() { Weight = make([]byte, 48<<20) }
