package bench

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/internal/testkit/browser"
)

// BenchmarkFirstPage opens the 36 m roof from its folder in Chromium, until it is drawn, with its font and its review.
func BenchmarkFirstPage(b *testing.B) {
	dir, site := folder(b, map[string]string{"p.yaml": example(b, "large-span-roof")}), b.TempDir()
	require.NoError(b, kingpost(b, dir, "build", "p.yaml", "-o", site).Run())
	p := browser.New(b, browser.Address(site))
	var times []float64
	for range 7 {
		p.OpenTab(browser.Address(site, "p", "index.html"))
		times = append(times, browser.Value[float64](p, "performance.now()")/1000)
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2], "s")
	b.ReportMetric(times[len(times)-1], "s-slowest")
}
