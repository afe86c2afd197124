//go:build !purego

package shell

import "golang.org/x/sys/cpu"

var hasFMA = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// combine is combinePortable on the vector unit. The count is at least one.
func (a *movement) combine(count int, weights, rows spaced) {
	if !hasFMA {
		a.combinePortable(count, weights, rows)
		return
	}
	// The assembly checks no bounds.
	_, _ = weights.values[(count-1)*weights.step], rows.values[(count-1)*rows.step+size-1]
	combineFMA(a, count, &weights.values[0], weights.step, &rows.values[0], rows.step)
}

//go:noescape
func combineFMA(to *movement, count int, weights *float64, weightStep int, rows *float64, rowStep int)
