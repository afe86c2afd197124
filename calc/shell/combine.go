package shell

// spaced is a list of numbers, or of rows, that begin a step apart.
type spaced struct {
	values []float64
	step   int
}

// combinePortable adds some rows, each times its weight. Most of the arithmetic of a yielding element is this.
func (a *movement) combinePortable(count int, weights, rows spaced) {
	for k := range count {
		a.add(weights.values[k*weights.step], (*movement)(rows.values[k*rows.step:]))
	}
}
