package joint

// Bill lists what one joint adds to the members that it joins.
type Bill struct {
	Bolts  []BoltItem
	Welds  []WeldItem
	Plates []PlateItem
	Butts  []WeldItem // those of Welds that only price a butt weld, which has no throat to specify
}

// BoltItem is a number of like bolt assemblies.
type BoltItem struct {
	Size, Class string
	Preloaded   bool
	Count       int
	Grip        float64 // thickness of the plies
}

// WeldItem is a length of fillet weld.
type WeldItem struct{ Throat, Length float64 }

// PlateItem is a number of like plates.
type PlateItem struct {
	Name, Steel      string
	Grade            float64
	Count            int
	T, Length, Width float64 // of the rectangle that it is cut from
	Area             float64 // of one face, without deduction for holes
	Mass             float64 // of one plate
}

func (b *Bolt) Item(count int, grip float64) BoltItem {
	return BoltItem{b.Dims.name, b.class.name, b.Preloaded(), count, grip + b.Packing}
}

func BillPlate(name string, count int, m Metal, t float64, outline []Point) PlateItem {
	low, high := Extent(outline)
	area := AreaOf(outline)
	return PlateItem{name, m.Name, m.Grade, count, t, high.X - low.X, high.Y - low.Y, area, area * t * m.Density}
}
