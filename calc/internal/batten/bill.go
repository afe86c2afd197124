package batten

import (
	"math"

	"github.com/kingpost-calc/kingpost/calc/annex"
	core "github.com/kingpost-calc/kingpost/calc/internal/joint"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/model"
)

// spacingOf is that of the battens of a member, or zero if it has none.
func spacingOf(detail *member.Detail, length float64) float64 {
	if detail.BattenSpacing == 0 && detail.Battens > 0 {
		return length / float64(detail.Battens+1)
	}
	return detail.BattenSpacing
}

// BillOf lists the battens of one of its members. Those that cannot be built are reported by their check.
func (b *InModel) BillOf(m *model.Member, length float64, detail *member.Detail, set *annex.Set) core.Bill {
	l, err := b.LayOut(Strut{Section: m.Section, Steel: m.Steel, Length: length, Spacing: spacingOf(detail, length)}, set)
	if err != nil {
		return core.Bill{}
	}
	return l.bill()
}

// bill leaves out the ends of the strut, where its joints hold the chords together.
func (l *Layout) bill() (bill core.Bill) {
	plates := l.planes * (int(math.Ceil(l.strut.Length/l.strut.Spacing-core.Hair)) - 1)
	if plates == 0 {
		return bill
	}
	name, across, ends := "Batten", 2*l.end, 2
	if l.packed() {
		name, across, ends = "Packing", l.chord.H, 1
	}
	bill.Plates = []core.PlateItem{core.BillPlate(name, plates, l.plate, l.thickness(), core.Box(0, 0, l.Width, across))}
	switch {
	case l.Bolts != nil && l.packed():
		bill.Bolts = []core.BoltItem{l.group.Item(plates*l.Count, 2*l.group.Plies[0].T)}
	case l.Bolts != nil:
		bolts := l.group.Billed()
		bolts.Count *= plates * ends
		bill.Bolts = []core.BoltItem{bolts}
	case l.packed(): // along both edges of both chords
		bill.Welds = []core.WeldItem{{Throat: l.Weld.Throat, Length: float64(plates) * 4 * l.Width}}
	default:
		bill.Welds = []core.WeldItem{{Throat: l.Weld.Throat, Length: float64(plates*ends) * (l.Width + 2*(l.end-l.near))}}
	}
	return bill
}
