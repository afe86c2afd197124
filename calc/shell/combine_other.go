//go:build !amd64 || purego

package shell

func (a *movement) combine(count int, weights, rows spaced) { a.combinePortable(count, weights, rows) }
