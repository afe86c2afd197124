package detailing

import (
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/joint"
)

// ChordAt gives the two arms that run through a node, or else the flattest. It goes by their directions alone, since
// the sections are still to be chosen.
func ChordAt(n *joint.Node) []int {
	const greatestCrank = 30 // degrees
	ways := make([]core.Way, len(n.Arms))
	for i, a := range n.Arms {
		ways[i].Away = a.Away
	}
	if len(ways) == 0 {
		return nil
	}
	return core.FindChord(ways, greatestCrank)
}
