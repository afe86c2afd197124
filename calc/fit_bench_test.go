package calc_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc/joint"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

// BenchmarkFit lays out every joint of an example, as sizing does for each trial.
func BenchmarkFit(b *testing.B) {
	for _, example := range []string{"sports-hall", "angle-truss"} {
		r := testkit.Example(b, example)
		s := r.Structures[0]
		meeting, details := s.Model.Meeting(), map[int][]joint.Detail{}
		for _, declared := range s.Declared {
			for _, node := range declared.Nodes {
				details[node] = append(details[node], declared.Detail)
			}
		}
		b.Run(example, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				for _, p := range s.Placed {
					n := joint.NodeOf(s.Model, meeting, p.Node, r.Project.Annex)
					n.Declared = details
					_, err := p.Declared.Detail.Fit(n)
					require.NoError(b, err)
				}
			}
		})
	}
}
