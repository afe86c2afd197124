package member

import (
	"cmp"

	"github.com/kingpost-calc/kingpost/calc/formula"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// EN 1993-1-1 Annex B
var (
	tableB1, tableB2 = en11.Table("B.1"), en11.Table("B.2")

	elasticOwn     = interactionTerms.Must("k = C_m * (1 + 0.6 * min(lambda_bar, 1) * n)", tableB1)
	plasticOwn     = interactionTerms.Must("k = C_m * (1 + min(lambda_bar - 0.2, 0.8) * n)", tableB1)
	plasticFlanges = interactionTerms.Must("k = C_m * (1 + min(2 * lambda_bar - 0.6, 1.4) * n)", tableB1)
	bendingOwn     = interactionTerms.Must("k = C_m", tableB1)
	wholeCross     = interactionTerms.Must("k = k", tableB1)
	plasticCross   = interactionTerms.Must("k = 0.6 * k", tableB1)
	elasticCross   = interactionTerms.Must("k = 0.8 * k", tableB1)
	swappedCross   = interactionTerms.Must("k = max(1, k)", tableB2)
	elasticTwist   = interactionTerms.Must("k = 1 - 0.05 * min(lambda_bar, 1) * min(n, 1) / (C_m - 0.25)", tableB2)
	plasticTwist   = interactionTerms.Must("k = 1 - 0.1 * min(lambda_bar, 1) * min(n, 1) / (C_m - 0.25)", tableB2)
	stockyTwist    = interactionTerms.Must("k = min(0.6 + lambda_bar, 1 - 0.1 * lambda_bar * min(n, 1) / (C_m - 0.25))", tableB2)
)

// factorB is the factor of the moment about an axis in an equation.
func (c *checker) factorB(s sheet.Sheet, f *demand, b *beamColumn, equation, axis int) sheet.Value {
	if equation == axis {
		return c.ownFactor(s, f, b, axis)
	}
	var cross *formula.Formula
	switch {
	case c.strong == 1 && axis == 1:
		// The tables take y as the strong axis. Where it is not, these bound what they give with the axes exchanged.
		cross = swappedCross
	case c.strong == 1 || axis == 1 && !b.plastic:
		cross = wholeCross
	case axis == 0 && c.twists(b):
		return c.twistFactor(s, f, b)
	case b.plastic:
		cross = plasticCross
	default:
		cross = elasticCross
	}
	return s.For(factorNames[equation][axis]).Step(cross, c.ownFactor(s, f, b, axis))
}

func (c *checker) ownFactor(s sheet.Sheet, f *demand, b *beamColumn, axis int) sheet.Value {
	k := &b.own[axis]
	if k.known {
		return k.value
	}
	var cm sheet.Value
	if reason := cmp.Or(b.uniform[axis], c.swayReason(axis)); reason != "" {
		cm = s.For(c.axes[axis]).Lookup(symCm, 1, reason, tableB3)
	} else {
		cm = c.equivalentMoment(s.For(c.axes[axis]), f, axis, c.bracedLength(f, axis))
	}
	if b.cm[axis] = cm.V; f.compression.V == 0 {
		return k.set(s.For(factorNames[axis][axis]).Step(bendingOwn, cm))
	}
	t, factor := c.axialTerm(s, f, b, axis), elasticOwn
	if b.plastic {
		if factor = plasticOwn; axis == 1 && c.Section.Shape == section.I {
			factor = plasticFlanges
		}
	}
	return k.set(s.For(factorNames[axis][axis]).Step(factor, cm, t.lambda, t.n))
}

// twistFactor is k_zy of a member that can twist.
func (c *checker) twistFactor(s sheet.Sheet, f *demand, b *beamColumn) sheet.Value {
	if f.compression.V == 0 {
		return s.For("zy").Lookup(symK, 1, "no compression", tableB2)
	}
	var cm sheet.Value
	if reason := cmp.Or(b.uniform[0], c.swayReason(1)); reason != "" {
		cm = s.For("LT").Lookup(symCm, 1, reason, tableB3)
	} else {
		length, _ := c.twistLength(f)
		cm = c.equivalentMoment(s.For("LT"), f, 0, length)
	}
	t, factor := c.axialTerm(s, f, b, 1), elasticTwist
	if b.plastic {
		if factor = plasticTwist; t.lambda.V < 0.4 {
			factor = stockyTwist
		}
	}
	return s.For("zy").Step(factor, t.lambda, t.n, cm)
}
