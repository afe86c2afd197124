// Package parallel shares work among the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls work for each index below n. A panic goes on in the caller, which can then report it as a fault.
func For(n int, work func(i int)) {
	var group sync.WaitGroup
	var next atomic.Int64
	var fault atomic.Pointer[any]
	share := func() {
		defer func() {
			if p := recover(); p != nil {
				fault.Store(&p)
			}
		}()
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			work(int(i))
		}
	}
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		group.Go(share)
	}
	share() // the caller's core is at hand, and another may take long to wake
	group.Wait()
	if p := fault.Load(); p != nil {
		panic(*p)
	}
}
