package input_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/internal/testkit"
)

// A long table is read in parts, side by side. Every part keeps its rows, and tells of its mistakes.
func TestALongTableIsReadWhole(t *testing.T) {
	const bars = 9000
	var nodes, members strings.Builder
	for i := range bars + 1 {
		fmt.Fprintf(&nodes, "N%d,%d,0\n", i, 2*i)
	}
	for i := range bars {
		fmt.Fprintf(&members, "M%d,N%d,N%d,pinned,%d\n", i, i, i+1, i+1)
	}
	read := func(change *strings.Replacer) (*calc.Project, error) {
		return testkit.Read(tabledModel+"supports: {N0: pinned}\n", tables("node,x,z\n"+nodes.String(),
			"member,from,to,ends,Lcr_z [mm]\n"+change.Replace(members.String()), "case,action,node,fz\nG,permanent,N1,-1\n")...)
	}
	p, err := read(strings.NewReplacer())
	require.NoError(t, err)
	require.Len(t, p.Structures[0].Model.Members, bars)
	for i, m := range p.Structures[0].Model.Members {
		require.Equal(t, []any{fmt.Sprint("M", i), i, i + 1}, []any{m.Name, m.From, m.To})
		require.InDelta(t, i+1, p.Structures[0].Details[i].LcrZ, 1e-6)
	}
	// The first kind of mistake is found in the cell, and the second in the key that the cell stands for.
	for _, wrong := range []string{",pinned,long\n", ",glued,1\n"} {
		_, err = read(strings.NewReplacer(",pinned,2\n", wrong, ",pinned,5000\n", wrong, ",pinned,9000\n", wrong))
		var mistakes calc.Messages
		require.ErrorAs(t, err, &mistakes)
		require.Len(t, mistakes, 3)
		assert.Equal(t, []int{3, 5001, 9001}, []int{mistakes[0].At.Line, mistakes[1].At.Line, mistakes[2].At.Line})
	}
}
