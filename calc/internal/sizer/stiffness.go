package sizer

import (
	"github.com/kingpost-calc/kingpost/calc/internal/detailing"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/sizing"
	"github.com/kingpost-calc/kingpost/internal/parallel"
)

// property is one on which a deflection depends in proportion to its inverse: by virtual work that is exact in a
// determinate structure. The weight is the inverse of its lightness.
type property struct {
	of     func(*section.Section) float64
	reduce func(m *model.Member, by float64)
}

var properties = [...]property{
	{func(s *section.Section) float64 { return s.A }, func(m *model.Member, by float64) { m.Section.A /= by; m.Steel.Density *= by }},
	{func(s *section.Section) float64 { return s.Iy }, func(m *model.Member, by float64) { m.Section.Iy /= by }},
	{func(s *section.Section) float64 { return s.Iz }, func(m *model.Member, by float64) { m.Section.Iz /= by }},
	{func(s *section.Section) float64 { return 1 / s.A }, func(m *model.Member, by float64) { m.Steel.Density *= by }},
}

// stiffnessRatios are those of the deflections, and of the frequencies.
func (z *sizer) stiffnessRatios(r *Trial) (ratios []float64) {
	add := func(sheets []*sheet.Calculation, allowed float64) {
		for _, c := range sheets {
			for _, check := range c.Checks {
				ratios = append(ratios, nanAsZero(check.Utilisation)/allowed)
			}
		}
	}
	for _, s := range r.Structures {
		add(s.Service, z.Target)
	}
	add(r.Studies, 1)
	return ratios
}

// stiffness finds the share that each property of each group has in each of those ratios, by changing it a little.
func (z *sizer) stiffness(c sizing.Choice, designs []detailing.Design) (sums []sizing.Sum) {
	const step = 1e-3
	r, err := z.Stiffness(z.with(c, designs))
	if err != nil {
		return nil
	}
	now := z.stiffnessRatios(r)
	if len(now) == 0 {
		return nil
	}
	shares := make([][]float64, len(c)*len(properties))
	parallel.For(len(shares), func(n int) { // a share that cannot be found is left out
		variant, group := z.with(c, designs), &z.Groups[n/len(properties)]
		members := variant.Structures[group.Structure].Model.Members
		changed := model.Member{Section: new(*members[group.Members[0]].Section), Steel: new(*members[group.Members[0]].Steel)}
		properties[n%len(properties)].reduce(&changed, 1+step)
		for _, i := range group.Members {
			members[i].Section, members[i].Steel = changed.Section, changed.Steel
		}
		if r, err := z.Stiffness(variant); err == nil {
			shares[n] = z.stiffnessRatios(r)
		}
	})
	for j, base := range now {
		sum := sizing.Sum{Base: base}
		for g, group := range z.Groups {
			candidates := group.Candidates
			terms := make([]float64, len(candidates))
			for k, property := range properties {
				share, had := shares[g*len(properties)+k], property.of(candidates[c[g]].Section)
				for i := range terms {
					if has := property.of(candidates[i].Section); len(share) == len(now) && has > 0 {
						terms[i] += (share[j] - base) / step * (had/has - 1)
					}
				}
			}
			sum.Terms = append(sum.Terms, terms)
		}
		sums = append(sums, sum)
	}
	return sums
}
