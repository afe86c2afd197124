package fire

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/kingpost-calc/kingpost/calc/annex"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/calc/member"
	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/calc/section"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/calc/steel"
	"github.com/kingpost-calc/kingpost/calc/unit"
	"github.com/kingpost-calc/kingpost/internal/testkit/seeded"
)

const kN, kNm = 1e3, 1e6

// newMember has a gamma_M0 of 1.05, which no result in fire may depend on.
func newMember(t require.TestingT, name, grade string, length float64) (*Member, *section.Section) {
	sec, err := section.Parse(name, section.Hot)
	require.NoError(t, err)
	st, err := steel.Parse(grade)
	require.NoError(t, err)
	set, err := annex.Recommended().Override("gamma_M0", 1.05)
	require.NoError(t, err)
	return &Member{Member: &member.Member{Name: "M", Section: sec, Steel: st, Annex: set, Length: length}}, sec
}

type loads struct {
	n, t, wz float64
	my, mz   [2]float64
}

func uniform(moment float64) [2]float64 { return [2]float64{moment, moment} }

func (m *Member) under(d *Design, all ...loads) *Finding {
	m.Combinations = []string{"A", "B", "C"}[:len(all)]
	m.Forces = func(i int) frame.Diagram {
		l := all[i]
		start, end := frame.Forces{N: l.n, T: l.t, My: l.my[0], Mz: l.mz[0]}, frame.Forces{My: l.my[1], Mz: l.mz[1]}
		return frame.NewDiagram(m.Length, start, end, model.Vec{0, 0, l.wz})
	}
	return d.Verify(m, StepsAndChart)
}

func r(minutes int) *Design { return &Design{Minutes: minutes} }

func line(t *testing.T, f *Finding, symbol string) float64 {
	t.Helper()
	for _, step := range f.Steps() {
		if step.Symbol == symbol {
			return step.Value
		}
	}
	require.Fail(t, "no such line", symbol)
	return 0
}

func TestTable31BetweenAndBeyondItsRows(t *testing.T) {
	for temperature, want := range map[float64][3]float64{ // k_y, k_E and k_p0,2
		20: {1, 1, 1}, 100: {1, 1, 1}, 150: {1, 0.95, 0.945}, 300: {1, 0.8, 0.78}, 400: {1, 0.7, 0.65}, 410: {0.978, 0.69, 0.638},
		550: {0.625, 0.455, 0.415}, 750: {0.17, 0.11, 0.1}, 950: {0.05, 0.05625, 0.04}, 1150: {0.01, 0.01125, 0.01}, 1200: {}, 1300: {},
	} {
		got := []float64{yieldLeft.at(temperature), stiffnessLeft.at(temperature), proofLeft.at(temperature)}
		assert.InDeltaSlice(t, want[:], got, 1e-12, "%g °C", temperature)
	}
	assert.InDelta(t, 0.952, boltsLeft.at(150), 1e-3)
	assert.InDelta(t, 0.5025, weldsLeft.at(550), 1e-12)
}

// The four pieces meet, at 760, 5000 and 650 J/(kg K).
func TestClause3412SpecificHeat(t *testing.T) {
	for temperature, want := range map[float64]float64{20: 439.8, 599.99: 759.9, 600: 760.2, 734.9999: 5000, 735: 5000, 899.99: 650.4, 900: 650} {
		assert.InEpsilon(t, want, heatPerKg.In(specificHeat(temperature)), 2e-4, "%g °C", temperature)
	}
}

// The temperatures were integrated apart from this program, in steps of 5 s.
func TestClause4251BareSteel(t *testing.T) {
	for name, want := range map[string][3]float64{ // a round bar has a section factor of 4 / d
		"Round 160": {230, 498, 777}, "Round 80": {383, 690, 923}, "Round 40": {565, 767, 938}, "Round 20": {682, 828, 942}, "Round 10": {716, 837, 944},
	} {
		for i, minutes := range []int{15, 30, 60} {
			m, _ := newMember(t, name, "S235", 1000)
			m.Steel, _ = steel.New("own", steel.Definition{Fy: 235, Fu: 360})
			assert.InDelta(t, want[i], m.under(r(minutes), loads{n: kN}).Reached, 0.6, "%s, %d minutes", name, minutes)
		}
	}
	for minutes, want := range map[float64]float64{15: 738.6, 30: 841.8, 60: 945.3} {
		assert.InDelta(t, want, gasAt(sheet.Sheet{}, minutes*60).V, 0.05)
	}
}

func TestTables42And43SectionFactors(t *testing.T) {
	// A welded section 400 by 200 has a perimeter of 1580 mm and an area of 9700 mm2.
	board := Protection{Covering: Board, Thickness: 20, Conductivity: 0.2}
	spray := Protection{Covering: Spray, Thickness: 20, Conductivity: 0.2}
	for exposure, want := range map[Exposure][2]float64{
		{}: {1580, 0.9 * 1200 / 1580}, {UnderSlab: true}: {1380, 0.9 * 1000 / 1380},
		{Protection: board}: {1200}, {Protection: board, UnderSlab: true}: {1000},
		{Protection: spray}: {1580}, {Protection: Protection{Covering: Intumescent}, UnderSlab: true}: {1380},
	} {
		m, _ := newMember(t, "WI 400x200x10x15", "S235", 1000)
		m.Exposure = exposure
		f := m.under(r(30), loads{n: kN})
		assert.InEpsilon(t, want[0]/9700, f.Factor, 1e-9)
		if want[1] > 0 {
			assert.InEpsilon(t, want[1], line(t, f, "k_sh"), 1e-9)
		}
	}
	for name, want := range map[string]float64{"Round 390": 4 / 390.0, "Round 410": 0.01} {
		m, _ := newMember(t, name, "S235", 1000)
		m.Steel, _ = steel.New("own", steel.Definition{Fy: 235, Fu: 360})
		assert.InEpsilon(t, want, m.under(r(30), loads{n: kN}).Factor, 1e-3)
	}
}

// A hand calculation in a public program gives 529.8 °C for this box of boards, and 598.5 °C for the beam in it.
func TestClause4252ProtectedSteel(t *testing.T) {
	m, _ := newMember(t, "HEA 180", "S235", 4000)
	m.Detail.HeldFlange = member.Both
	m.Protection = Protection{Board, 18, unit.Must("W/(m K)").Of(0.2), unit.Must("kg/m3").Of(800), heatPerKg.Of(1700)}
	f := m.under(r(60), loads{my: uniform(35 * kNm)})
	assert.InDelta(t, 529.8, f.Reached, 0.1)
	assert.InDelta(t, 598.5, f.Critical, 0.1)
	assert.Equal(t, sheet.Pass, f.Status())
	assert.Equal(t, sheet.Fail, m.under(r(90), loads{my: uniform(35 * kNm)}).Status())
}

func TestTable41CriticalTemperatures(t *testing.T) {
	m, _ := newMember(t, "Flat 100x10", "S235", 1000)
	for share, want := range map[float64]float64{0.22: 711, 0.3: 664, 0.4: 620, 0.5: 585, 0.6: 554, 0.7: 526, 0.8: 496} {
		f := m.under(r(30), loads{n: share * 235 * kN})
		assert.InDelta(t, want, f.Critical, 0.5)
		assert.Equal(t, Tie, f.Role)
	}
	floor := m.under(r(30), loads{n: 0.013 * 235 * kN}).Critical
	assert.InDelta(t, floor, m.under(r(30), loads{n: 0.012 * 235 * kN}).Critical, 1e-9)
	assert.Less(t, m.under(r(30), loads{n: 0.014 * 235 * kN}).Critical, floor)

	m.Annex, _ = m.Annex.Override("gamma_M,fi", 1.25)
	assert.InDelta(t, 585, m.under(r(30), loads{n: 0.4 * 235 * kN}).Critical, 0.5)
}

func TestClause4233RestrainedBeams(t *testing.T) {
	m, sec := newMember(t, "HEA 180", "S235", 4000)
	m.Detail.HeldFlange = member.Top
	m.UnderSlab, m.InnerSupport = true, true
	assert.InDelta(t, 678.2, m.under(r(30), loads{my: uniform(35 * kNm)}).Critical, 0.1)
	m.Covering, m.InnerSupport = Intumescent, false
	assert.InDelta(t, 525.4, m.under(r(30), loads{my: uniform(63 * kNm)}).Critical, 0.1)

	// Shares of 0.3 and 0.4 count as one of 0.5, but a shear under half the bending does not count.
	m.UnderSlab = false
	plastic := (sec.A - 2*180*9.5 + 36*9.5) * 235 / math.Sqrt(3)
	for shear, want := range map[float64]float64{0.3: 585, 0.199: 620} {
		m.Shears = func(int) [2]float64 { return [2]float64{shear * plastic} }
		assert.InDelta(t, want, m.under(r(30), loads{my: uniform(0.4 * sec.WplY * 235)}).Critical, 0.5)
	}
}

// At 500 °C, 0.78 of the strength and 0.6 of the stiffness are left.
const yieldAt500, stiffnessAt500 = 0.78, 0.6

// hotCurve gives the slenderness and the reduction factor at 500 °C, as the lesser root of Perry's equation.
func hotCurve(fy, resistance, critical float64) (lambda, chi float64) {
	lambda = math.Sqrt(yieldAt500 * resistance / (stiffnessAt500 * critical))
	b := 1 + 0.65*math.Sqrt(235/fy)*lambda + lambda*lambda
	return lambda, (b - math.Sqrt(b*b-4*lambda*lambda)) / (2 * lambda * lambda)
}

func euler(inertia, length float64) float64 {
	return 210e3 * inertia * math.Pi * math.Pi / length / length
}

func uniformCritical(sec *section.Section, length float64) float64 {
	return math.Sqrt(euler(sec.Iz, length) * (81e3*sec.It + euler(sec.Iw, length)))
}

func TestClause4232Struts(t *testing.T) {
	m, sec := newMember(t, "HEB 200", "S355", 3500)
	_, chi := hotCurve(355, sec.A*355, euler(sec.Iz, 3500))
	assert.InDelta(t, 0.4755, chi, 2e-4)
	f := m.under(r(30), loads{n: -100 * kN}, loads{n: -chi * sec.A * yieldAt500 * 355}, loads{n: 1500 * kN})
	assert.InDelta(t, 500, f.Critical, 0.11)
	assert.Equal(t, [3]any{Strut, "B", 1}, [3]any{f.Role, f.Combination, f.Class})

	pair, sec := newMember(t, "2L80x10 gap 10", "S235", 3000)
	pair.Detail.Battens = 2
	_, whole := hotCurve(235, sec.A*235, euler(sec.Iy, 3000))
	_, between := hotCurve(235, sec.A*235, euler(2*sec.Part.Iv, 700))
	assert.InDelta(t, 500, pair.under(r(30), loads{n: -whole * between * sec.A * yieldAt500 * 235}).Critical, 0.11)

	// A torque that takes 0.6 of the strength leaves 0.8 for the compression.
	tube, sec := newMember(t, "CHS 114.3x6.3", "S235", 3000)
	_, chi = hotCurve(235, sec.A*235, euler(sec.Iy, 3000))
	twisted := loads{n: -0.8 * chi * sec.A * yieldAt500 * 235, t: 0.6 * sec.Wt * yieldAt500 * 235 / math.Sqrt(3)}
	assert.InDelta(t, 500, tube.under(r(30), twisted).Critical, 0.11)
}

func TestClause4233BeamsThatBuckle(t *testing.T) {
	m, sec := newMember(t, "IPE 300", "S235", 4000)
	_, chi := hotCurve(235, sec.WplY*235, uniformCritical(sec, 4000))
	strong, weak := chi*sec.WplY*yieldAt500*235, sec.WplZ*yieldAt500*235
	assert.InDelta(t, 500, m.under(r(30), loads{my: uniform(strong)}).Critical, 0.11)
	assert.InDelta(t, 500, m.under(r(30), loads{my: uniform(0.6 * strong), mz: uniform(0.4 * weak)}).Critical, 0.11)
}

// Each row's moments are scaled until the worse of (4.21a) and (4.21b) is one at 500 °C.
func TestClause4235BeamColumns(t *testing.T) {
	for _, c := range []struct {
		name           string
		length, n, psi float64
		held           member.Level
		minor          float64 // the share of the moment that acts about z too
	}{
		{"HEB 200", 4000, 300 * kN, 0, member.Unstated, 0.2},
		{"HEB 200", 7000, 150 * kN, -0.5, member.Unstated, 0.1},
		{"HEB 200", 4000, 300 * kN, 1, member.Both, 0.2},
		{"SHS 120x120x8", 2000, 200 * kN, 0.5, member.Unstated, 0.5},
		{"SHS 120x120x8", 6000, 50 * kN, 1, member.Unstated, 0.5},
	} {
		m, sec := newMember(t, c.name, "S235", c.length)
		m.Detail.HeldFlange = c.held
		const fy = 235 * yieldAt500
		ly, chiY := hotCurve(235, sec.A*235, euler(sec.Iy, c.length))
		lz, chiZ := hotCurve(235, sec.A*235, euler(sec.Iz, c.length))
		ny, nz, beta := c.n/(chiY*sec.A*fy), c.n/(chiZ*sec.A*fy), 1.8-0.7*c.psi
		capped := min(ly, 1.1*math.Sqrt(yieldAt500/stiffnessAt500))
		muY := min(0.8, (2*beta-5)*capped+0.44*beta+0.29, (1.2*beta-3)*ly+0.44*beta-0.29)
		muZ := min(0.8, (1.2*beta-3)*lz+0.71*beta-0.29, (2*beta-5)*min(lz, 1.1)+0.44*beta-0.29)
		minor := min(3, 1-muZ*nz) * c.minor / (sec.WplZ * fy)
		moment := (1 - nz) / (min(3, 1-muY*ny)/(sec.WplY*fy) + minor)
		if c.held == member.Unstated && !sec.Hollow() {
			m.Detail.C1 = 1
			_, chiLT := hotCurve(235, sec.WplY*235, uniformCritical(sec, c.length))
			muLT := min(0.9, 0.15*lz*beta-0.15)
			moment = min(moment, (1-nz)/(min(1, 1-muLT*nz)/(chiLT*sec.WplY*fy)+minor))
		}
		f := m.under(r(30), loads{n: -c.n, my: [2]float64{moment, c.psi * moment}, mz: [2]float64{c.minor * moment, c.psi * c.minor * moment}})
		assert.InDelta(t, 500, line(t, f, "theta_cr,b"), 0.11, "%+v", c)
		assert.InDelta(t, muY, line(t, f, "mu_y"), 1e-3)
		assert.InDelta(t, muZ, line(t, f, "mu_z"), 1e-3)
		assert.Equal(t, BeamColumn, f.Role)
		if m.Detail.C1 > 0 {
			assert.InDelta(t, 0.15*lz*beta-0.15, line(t, f, "mu_LT"), 1e-3)
		}
	}
}

func TestFigure42WithASpanLoad(t *testing.T) {
	m, _ := newMember(t, "SHS 120x120x8", "S235", 3000)
	assert.InDelta(t, 1.3, line(t, m.under(r(30), loads{n: -kN, wz: -1}), "beta_M,y"), 1e-9)
	assert.InDelta(t, 1.1, line(t, m.under(r(30), loads{n: -kN, wz: -1, my: uniform(kNm)}), "beta_M,y"), 1e-9)
}

func TestClause422And4236Class4(t *testing.T) {
	// With epsilon = 0.85, a wall is of class 3 up to 35.7 thicknesses.
	stocky, _ := newMember(t, "SHS 193x193x5", "S235", 500)
	assert.Equal(t, 3, stocky.under(r(30), loads{n: -100 * kN}).Class)
	slender, sec := newMember(t, "SHS 194x194x5", "S235", 500)
	f := slender.under(r(30), loads{n: -100 * kN})
	assert.Equal(t, [2]float64{4, 350}, [2]float64{float64(f.Class), f.Critical})
	assert.InDelta(t, 585, slender.under(r(30), loads{n: 0.5 * sec.A * 235}).Critical, 0.5, "a tie does not buckle locally")

	// By Annex E, 0.3 of the proof strength is left at 600 °C.
	f = slender.under(&Design{Minutes: 30, AnnexE: true}, loads{my: uniform(kNm)})
	moment := 0.3 * line(t, f, "W_eff,y") * 235
	assert.InDelta(t, 600, slender.under(&Design{Minutes: 30, AnnexE: true}, loads{my: uniform(moment)}).Critical, 0.11)
}

func TestWhatHasNoPass(t *testing.T) {
	m, _ := newMember(t, "SHS 100x100x5", "S355", 3000)
	m.Covering = Intumescent
	coated := m.under(r(30), loads{n: -100 * kN})
	assert.Empty(t, coated.Checks)
	assert.Greater(t, coated.Critical, 500.0)
	assert.Equal(t, sheet.Fail, m.under(r(30), loads{n: -600 * kN}).Status(), "no coating saves an overloaded member")
	assert.Equal(t, sheet.NotVerified, m.under(r(30)).Status(), "it has no combination")
	m.Y.Doubt = "an end is free"
	assert.Equal(t, sheet.NotVerified, m.under(r(30), loads{n: -100 * kN}).Status())

	for grade, want := range map[string]sheet.Status{"S460": sheet.Pass, "S500": sheet.NotVerified} {
		m, _ := newMember(t, "Flat 100x10", grade, 1000)
		assert.Equal(t, want, m.under(r(15), loads{n: kN}).Status())
	}
	own, _ := newMember(t, "Flat 100x10", "S460", 1000)
	stronger := *own.Steel
	stronger.Grade, own.Steel = 461, &stronger
	assert.Equal(t, sheet.NotVerified, own.under(r(15), loads{n: kN}).Status())
}

func TestMoreLoadNeverRaisesTheCriticalTemperature(t *testing.T) {
	if testing.Short() {
		t.Skip("it compares the program with itself")
	}
	names := []string{
		"CHS 114.3x3", "SHS 100x100x5", "RHS 200x100x4", "IPE 330", "HEB 200", "UPE 200", "L 100x100x10", "L 150x90x10",
		"1/2 IPE 400", "Flat 100x10", "Round 30", "2L100x10 gap 10", "2UPN 80 gap 60",
	}
	seeded.Check(t, 400, func(t *rapid.T) {
		share := func(label string) float64 { return float64(rapid.IntRange(-4, 4).Draw(t, label)) / 4 }
		name := rapid.SampledFrom(names).Draw(t, "section")
		m, sec := newMember(t, name, "S275", float64(rapid.IntRange(500, 4000).Draw(t, "length")))
		m.TensionOnly = rapid.IntRange(0, 9).Draw(t, "tie") == 9
		m.Detail = member.Detail{
			Ez: 5 * share("ez"), Battens: rapid.IntRange(0, 5).Draw(t, "battens"),
			HeldFlange: rapid.SampledFrom([]member.Level{member.Unstated, member.Top, member.Both}).Draw(t, "held"),
		}
		d := &Design{Minutes: 15, AnnexE: rapid.Bool().Draw(t, "Annex E")}
		n, my, mz, wz, torque := 30*share("N")*sec.A, 30*share("My")*sec.WelY, 10*share("Mz")*sec.WelZ, share("wz"), share("T")*sec.Wt
		scaled := func(k float64) loads {
			return loads{n: k * n, t: k * torque, my: [2]float64{k * my, 0}, mz: uniform(k * mz), wz: k * wz * 200 * sec.WelY / m.Length / m.Length}
		}
		light, heavy := m.under(d, scaled(1)), m.under(d, scaled(1.3))
		require.True(t, light.Critical >= 20 && light.Critical < 1200, "%g", light.Critical)
		require.LessOrEqual(t, heavy.Critical, light.Critical)
		require.Equal(t, heavy.Critical, d.Verify(m, VerdictOnly).Critical)
		require.Equal(t, heavy.Critical, m.under(d, scaled(0.5), scaled(1.3), scaled(1)).Critical)
	})
}

func TestKappa2IsForTheMomentAtASupportAlone(t *testing.T) {
	for wz, eased := range map[float64]bool{-2: true, -12: false} {
		m, _ := newMember(t, "IPE 300", "S355", 8000)
		m.Detail.HeldFlange = member.Both
		beam := loads{my: [2]float64{-60 * kNm}, wz: wz} // the span sags by 0 or 68 kNm
		plain := m.under(r(15), beam).Critical
		m.InnerSupport = true
		assert.Equal(t, eased, m.under(r(15), beam).Critical > plain, wz)
	}
}

// Conduction through the 50 mm of mortar, by finite differences, gives 622 °C.
func TestHeavyProtectionOnLightSteelIsNoCoolerThanConduction(t *testing.T) {
	m, _ := newMember(t, "L 50x50x5", "S355", 2000)
	m.Protection = Protection{
		Covering: Spray, Thickness: 50, Conductivity: unit.Must("W/(m K)").Of(1),
		Density: unit.Must("kg/m3").Of(2200), SpecificHeat: unit.Must("J/(kg K)").Of(1200),
	}
	assert.Greater(t, m.under(r(90), loads{n: 80 * kN}).Reached, 622.0)
}
