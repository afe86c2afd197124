package calc_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/kingpost-calc/kingpost/internal/testkit/trial"
)

// In S355, epsilon is 0.8136. So 10, 33 and 38 epsilon are 8.136, 26.85 and 30.92, and 50 and 70 epsilon^2 are 33.10 and 46.34.

func hollowCheck(layout, chord, braces, more string) string {
	return fmt.Sprintf("id: j, type: hollow-joint, steel: S355, finish: hot, layout: %s, chord: {section: %s}, braces: [%s]%s", layout, chord, braces, more)
}

// oneBrace is a project with a T or an X joint.
func oneBrace(layout, chord, brace string) string {
	return trial.Text(hollowCheck(layout, chord, "{section: "+brace+"}", ""))
}

// twoBraces is a project with a K joint. The chord has a moment that holds that of any eccentricity.
func twoBraces(chord, first, second, more string) string {
	return trial.Text(hollowCheck("K", chord+", N: 0, M_ip: 1", "{section: "+first+", angle: 35, N: 1}, {section: "+second+", angle: 35, N: -1}", ", "+more))
}

func edge(project string, within, beyond any, says string) trial.Edge {
	return trial.Edge{Project: project, Within: within, Beyond: beyond, Says: says}
}

const (
	pulled, pushed = ", N: 1", ", N: -1"
	idle           = ", N: 0"
)

func TestClause711And712OnBothSides(t *testing.T) {
	const round = "CHS 200x8"
	kt := func(middle, more string) string {
		return trial.Text(hollowCheck("KT", round+idle+", M_ip: 1", "{section: CHS 80x4, angle: 40, N: 1}, {section: CHS 60x4, angle: "+middle+", N: 1}, {section: CHS 80x4, angle: 40, N: -1}", more))
	}
	leaning := func(first, second, more string) string {
		return trial.Text(hollowCheck("K", round+idle, "{section: CHS 80x4, angle: "+first+"}, {section: CHS 80x4, angle: "+second+"}", ", "+more))
	}
	trial.Edges(t,
		edge(strings.Replace(oneBrace("T", round+idle+", steel: S", "CHS 100x4"+pulled), "fy: 275, fu: 430", "fy: %[1]v, fu: 800", 1), 700, 701, "above the limit of 700"),
		edge(oneBrace("T", "CHS 100x%[1]v"+idle, "CHS 50x3"+pulled), 2.5, 2.49, "below the limit of 2.5"),
		edge(kt("%[1]v", ", gap: 20"), 70, 69.9, "below the limit of 30"),
		edge(leaning("%[1]v, N: 1", "35, N: -1", "gap: 20"), 105, 105.1, "above the limit of 15"),
		edge(leaning("60, N: 100", "60, N: %[1]v", "gap: -40, hidden_weld: false"), -80, -79.9, "with the hidden toe unwelded"),
		edge(leaning("45, N: 50", "45, N: -50", "eccentricity: %[1]v"), 50, 50.1, "outside the limits of 5.1.5(5)"),
		edge(leaning("45, N: 50", "45, N: -50", "eccentricity: %[1]v, hidden_weld: true"), -88, -88.7, "above the limit of 80"),
		edge(twoBraces(round, "CHS 100x4", "CHS 100x%[1]v", "gap: -60, overlapping: 2"), 4, 4.01, "(7.1.2(7))"),
		edge(twoBraces(round, "CHS 100x4", "CHS %[1]vx4", "gap: -60, overlapping: 2"), 100, 100.1, "(7.1.2(8))"),
		edge(twoBraces("SHS 200x200x8", "SHS 100x100x5", "RHS %[1]vx100x5, rotate: 90", "gap: -60"), 100, 100.5, "in an overlap"),
		// Round the chord, 100 (pi / 3 - 2 asin(d / 200)) must leave 8 mm.
		edge(trial.Text(hollowCheck("T", round+idle, "{section: CHS %[1]vx4, N: 1}", ", planes: 60")), 92.9, 93.1, "round the chord"),
		edge(oneBrace("T", "SHS 150x150x8"+idle, "CHS 80x4, N: 1, M_ip: %[1]v"), 0.081, 0.083, "no moment resistance"),
	)
}

func TestTable71ClassesOnBothSides(t *testing.T) {
	trial.Edges(t,
		edge(oneBrace("T", "CHS %[1]vx4"+pushed, "CHS 100x4"+pulled), 185.3, 185.5, "$d_0 / t_0$ for class 2"),
		edge(oneBrace("T", "CHS 190x4, N: %[1]v", "CHS 100x4"+pulled), 0, -1, "$d_0 / t_0$ for class 2"),
		edge(oneBrace("T", "CHS 200x8"+idle, "CHS 145x3, N: %[1]v"), 1, -1, "$d_1 / t_1$ for class 2"),
	)
}

func TestTable78OnBothSides(t *testing.T) {
	const square = "SHS 200x200x8"
	mild := func(project string) string { return strings.Replace(project, "S355", "S235", 1) }
	trial.Edges(t,
		edge(mild(oneBrace("T", "RHS %[1]vx100x5"+idle, "SHS 80x80x4"+pulled)), 175, 175.5, "$h_0 / t_0$"),
		edge(oneBrace("T", "RHS %[1]vx100x8, rotate: 90"+idle, "SHS 80x80x4"+pulled), 200, 201, "$h_0 / b_0$"),
		edge(oneBrace("T", square+idle, "SHS %[1]vx%[1]vx8"+pulled), 200, 201, "$b_1 / b_0$"),
		edge(oneBrace("T", square+idle, "RHS %[1]vx60x4, rotate: 90"+pulled), 120, 121, "$h_1 / b_1$"),
		edge(oneBrace("T", square+idle, "RHS %[1]vx80x4"+pulled), 140, 141, "$h_1 / t_1$"),
		edge(oneBrace("T", square+idle, "CHS %[1]vx3"+pulled), 150, 151, "$d_1 / t_1$"),
		edge(oneBrace("T", square+idle, "SHS %[1]vx%[1]vx4"+pushed), 135.6, 135.8, "$c_1 / t_1$ for class 2"),
		edge(oneBrace("T", square+idle, "CHS %[1]vx4"+pushed), 132.3, 132.5, "$d_1 / t_1$ for class 1"),
		edge(twoBraces(square, "SHS 120x120x5", "SHS %[1]vx%[1]vx4", "gap: -80"), 119.3, 119.5, "$c_2 / t_2$ for class 1"),
		// Under a chord of b_0 / t_0 = 32, a gap joint needs 0.1 + 0.32 of its width.
		edge(twoBraces("SHS 200x200x6.25", "SHS %[1]vx%[1]vx4", "SHS 90x90x4", "gap: 70"), 84, 83.9, "below the limit of 0.42"),
	)
}

func TestTable720OnBothSides(t *testing.T) {
	const chord, brace = "WI 240x200x12x20" + idle, "SHS 100x100x5" + pulled
	plain := func(project string) string { return strings.Replace(project, "steel: S355", "steel: S", 1) }
	strong := func(project string) string { return strings.Replace(plain(project), "fy: 275", "fy: 355", 1) }
	trial.Edges(t,
		edge(oneBrace("T", "WI %[1]vx200x14x15"+idle, brace), 430, 431, "above the limit of 400"),
		edge(strong(oneBrace("T", "WI %[1]vx200x10x15"+idle, brace)), 339, 339.4, "$d_w / t_w$ for class 2"),
		edge(strong(oneBrace("X", "WI %[1]vx200x10x15"+idle, brace)), 298.4, 298.6, "$d_w / t_w$ for class 1"),
		edge(strong(oneBrace("T", "WI 200x%[1]vx10x10"+idle, brace)), 172.6, 172.9, "$c_0 / t_f$ for class 2"),
		edge(oneBrace("T", chord, "SHS %[1]vx%[1]vx8"+pulled), 200, 201, "over that of the flange"),
		edge(oneBrace("T", chord, "RHS %[1]vx100x5"+pulled), 100, 101, "above the limit of 1 (Table 7.20)"),
		edge(oneBrace("T", chord, "RHS %[1]vx100x5, rotate: 90"+pulled), 100, 101, "below the limit of 1 (Table 7.20)"),
		edge(oneBrace("X", chord, "RHS %[1]vx60x5"+pulled), 120, 121, "above the limit of 2 (Table 7.20)"),
		edge(oneBrace("X", chord, "RHS %[1]vx60x5, rotate: 90"+pulled), 120, 121, "below the limit of 0.5 (Table 7.20)"),
		edge(twoBraces("WI 240x200x12x20", "RHS %[1]vx60x5", "RHS 120x60x5", "gap: -80"), 120, 121, "above the limit of 2 (Table 7.20)"),
		edge(oneBrace("T", chord, "SHS %[1]vx%[1]vx4"+pulled), 140, 141, "above the limit of 35 (Table 7.20)"),
		edge(oneBrace("T", chord, "CHS %[1]vx3"+pulled), 150, 151, "above the limit of 50 (Table 7.20)"),
		edge(oneBrace("T", chord, "SHS %[1]vx%[1]vx4"+pushed), 119.3, 119.5, "$c_1 / t_1$ for class 1"),
		edge(oneBrace("T", chord, "CHS %[1]vx4"+pushed), 132.3, 132.5, "$d_1 / t_1$ for class 1"),
		// Table 7.23 is for channels, which have no rule here.
		edge(oneBrace("T", "%[1]v"+idle, brace), "HEB 200", "UPN 200", "chords of CHS, RHS and I section only"),
	)
}

func TestClause515APinnedMemberIsSixDepthsLong(t *testing.T) {
	trial.Edges(t, edge(`kingpost: 1
truss: {type: pratt, span: 12, panels: 4, depth: %[1]v}
defaults: {steel: S355, section: CHS 150x6, ends: pinned}
groups: {top: {section: CHS 200x8}, bottom: {section: CHS 200x8}}
restraints: all
loads: {G: {action: permanent, nodal: [{nodes: top-inner, fz: -1}]}}
joints: {type: hollow-joint, nodes: T2, open: true}`, 0.9, 0.899, "below the limit of 6"))
}

func TestWhereTheRowsOfTheTablesChange(t *testing.T) {
	has := func(project, rule string, value any) bool {
		for _, check := range trial.Run(t, fmt.Sprintf(project, value)).Results.Checks() {
			if check.Name == rule {
				return true
			}
		}
		return false
	}
	for _, row := range []struct {
		project, rule string
		with, without any
	}{
		{oneBrace("T", "CHS 200x8"+idle, "CHS %[1]vx5"+pulled), "punching", 184, 184.1}, // Table 7.2: d <= d_0 - 2 t_0
		{oneBrace("T", "SHS 200x200x8"+idle, "SHS %[1]vx%[1]vx8"+pulled), "chord-face", 170, 170.1},
		{oneBrace("T", "SHS 200x200x8"+idle, "SHS %[1]vx%[1]vx8"+pulled), "side-wall", 170.1, 170},
		{oneBrace("T", "SHS 200x200x8"+idle, "SHS %[1]vx%[1]vx8"+pulled), "brace-failure", 170, 169.9},
		{oneBrace("T", "SHS 200x200x8"+idle, "SHS %[1]vx%[1]vx8"+pulled), "punching", 184, 184.1}, // Table 7.11: beta <= 1 - 1 / gamma
		{twoBraces("SHS 200x200x8", "SHS %[1]vx%[1]vx8", "SHS %[1]vx%[1]vx8", "gap: 20"), "punching", 184, 184.1},
	} {
		assert.True(t, has(row.project, row.rule, row.with), "%s at %v", row.rule, row.with)
		assert.False(t, has(row.project, row.rule, row.without), "%s at %v", row.rule, row.without)
	}

	// Table 7.14: up to 0.85 the face takes the moment, and beyond that the side walls and the brace do.
	bent := func(width float64) trial.Results {
		return trial.Run(t, fmt.Sprintf(oneBrace("T", "SHS 200x200x8"+idle, "SHS %[1]vx%[1]vx10, N: 0, M_ip: 10"), width))
	}
	bent(170).Uses("j/1", "brace-moment", 10e6/(355*64*170*(1/1.7+2/math.Sqrt(0.15)+0.85/0.15)))
	bent(170.1).Shows("j", "M_wall,ip,Rd", 0.5*355*8*210.1*210.1)

	// Table 7.10: the side walls count fully from an overlap of a half, and the far wall from four fifths.
	for ratio, walls := range map[float64]float64{0.49: 64 + 50 + 196 - 20, 0.501: 64 + 50 + 180, 0.799: 64 + 50 + 180, 0.8: 100 + 50 + 180} {
		gap := -ratio*100/math.Sin(35*math.Pi/180) - 1e-9
		trial.Run(t, twoBraces("SHS 200x200x8", "SHS 100x100x5", "SHS 100x100x5", fmt.Sprintf("hidden_weld: true, gap: %.12f", gap))).
			Resists("j/1", "brace-failure", 355*5*walls)
	}
}

func TestClause711TheFactorForTheGradeOnBothSides(t *testing.T) {
	for grade, factor := range map[float64]float64{355: 1, 356: 0.9, 460: 0.9, 461: 0.8} {
		project := trial.Text(strings.Replace(hollowCheck("T", "CHS 200x8"+idle, "{section: CHS 100x4, N: 1}", ""), "S355", "S", 1),
			"id: plate, type: plate-on-tube, steel: S, weld: 5, chord: {section: CHS 200x8, N: 0}, plate: {t: 10, length: 200}, N: 1")
		r := trial.Run(t, strings.Replace(project, "fy: 275, fu: 430", fmt.Sprintf("fy: %g, fu: 600", grade), 1))
		r.Resists("j/1", "chord-face", factor*grade*64*math.Pow(12.5, 0.2)*(2.8+14.2/4))
		r.Resists("plate", "chord-wall", factor*grade*64*5*1.25)
	}
}

func TestCranksOnBothSides(t *testing.T) {
	cranked := func(more string) string {
		return trial.Text(hollowCheck("Y", "SHS 120x120x6, N: 30, crank: %[1]v", "{section: SHS 100x100x5, angle: 90, N: -20}", more))
	}
	for crank, want := range map[float64]bool{3: false, 3.1: true} {
		title := trial.Run(t, fmt.Sprintf(cranked(""), crank)).Lone[0].Sheets[0].Title
		assert.Equal(t, want, strings.Contains(title.String(), "cranked"), crank)
	}
	trial.Edges(t, edge(cranked(", division_plate: 0"), 30, 29.9, "with no plate is not confirmed"))
}
