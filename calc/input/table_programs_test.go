package input_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/frame"
	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/internal/testkit/workbook"
)

// The keys of the manual.
const (
	sapKeys   = "tension: positive, axes: {N: P, Vz: -V2, My: M3, Vy: V3, Mz: -M2, T: T}"
	robotKeys = "tension: negative, axes: {N: FX, Vy: FY, Vz: FZ, T: -MX, My: MY, Mz: -MZ}"
	staadKeys = "tension: negative, end_actions: true, axes: {N: Fx, Vz: Fy, Vy: -Fz, T: -Mx, Mz: -My, My: -Mz}"
)

const cantileverInSpace = "kingpost: 1\nnodes: {7: [0, 0, 0], 8: [4, 0, 0]}\nsupports: {7: fixed}\n" +
	"members: {1: {from: 7, to: 8, section: SHS 200x200x8, steel: S355, ends: rigid}}\n"

// The tip carries (-160, 2, -10) kN and 3 kNm about X. The support gives (160, -2, 10) kN and (-3, -40, -8) kNm.
// Each table follows from that by its program's published convention.
func TestAllSixForcesOfThreePrograms(t *testing.T) {
	const robotHeads = "FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)"
	const sapHeads = "TABLE:  Element Forces - Frames\nFrame,Station,OutputCase,CaseType,StepType,P,V2,V3,T,M2,M3,FrameElem,ElemStation\n" +
		"Text,m,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,Text,m\n"
	const sapMax = "1,0,U,NonStatic,Max,-160,-10,-2,3,-8,-40,1-1,0\n1,4,U,NonStatic,Max,-160,-10,-2,3,0,0,1-1,4\n"
	sapMin := strings.ReplaceAll(sapMax, "Max", "Min")
	for name, c := range map[string][2]string{
		"SAP2000, nonlinear": {sapKeys, sapHeads + sapMax + sapMin},
		"STAAD": {staadKeys, "Beam\tL/C\tNode\tFx kN\tFy kN\tFz kN\tMx kN-m\tMy kN-m\tMz kN-m\n" +
			"1\t101 1.35G + +1.5Q\t7\t160\t10\t2\t-3\t-8\t40\n\t\t8\t-160\t-10\t-2\t3\t0\t0\n"},
		"Robot, by nodes": {robotKeys, "Barra/Nó/Caso;" + robotHeads + ";Material;HY (cm);VZ (cm);AX (cm2);IY (cm4);Name\n" +
			" 1/ 7/ ULS/2;160,00;-2,00;10,00;-3,00;-40,00;-8,00;S355;20,0;10,0;60,80;3709,00;Bar_1\n" +
			" 1/ 8/ ULS/2;160,00;-2,00;10,00;-3,00;-0,00;0,0;S355;20,0;10,0;60,80;3709,00;Bar_1\n"},
		"Robot, by points": {robotKeys, "Member/Point (m)/Case;" + robotHeads + "\n1/ origin (7)/ 5 (C);160,00;-2,00;10,00;-3,00;-40,00;-8,00\n" +
			"1/ +/- MZ x=1,00/ 5 (C);160,00;-2,00;10,00;-3,00;-30,00;-6,00\n1/ auto x=2,00 (-)/ 5 (C);160,00;-2,00;10,00;-3,00;-20,00;-4,00\n" +
			"1/ user x= 3,0/ 5 (C);160,00;-2,00;10,00;-3,00;-10,00;-2,00\n1/ end (8)/ 5 (C);160,00;-2,00;10,00;-3,00;0,0;0,0\n"},
	} {
		p, err := readForces(cantileverInSpace, c[0], c[1])
		require.NoError(t, err, name)
		assert.Equal(t, frame.Forces{N: -160e3, Vy: -2e3, Vz: 10e3, T: 3e6, My: -20e6, Mz: 4e6}, p.Structures[0].Given.Diagrams[0][0].At(2000), name)
		assert.Empty(t, p.OwnGaps, name)
		assert.Empty(t, p.Warnings, name)
	}
	own := testkit.Run(t, cantileverInSpace+"loads: {U: {action: permanent, nodal: [{nodes: 8, fx: -160, fy: 2, fz: -10, mx: 3}]}}")
	f := own.Structure("").Analysis.Case(0).Member(0).At(2000)
	assert.InEpsilonSlice(t, []float64{-2e3, 3e6, 4e6}, []float64{f.Vy, f.T, f.Mz}, 1e-9)

	p, err := readForces(cantileverInSpace, sapKeys, sapHeads+sapMax)
	require.NoError(t, err)
	assert.Len(t, p.OwnGaps, 1)
	assert.ErrorContains(t, p.Warnings, "half an envelope")
	_, err = readForces(cantileverInSpace, sapKeys, sapHeads+sapMax+strings.ReplaceAll(sapMin, "-160", "-170"))
	assert.ErrorContains(t, err, "U is an envelope")
	_, err = readForces(cantileverInSpace, staadKeys, "MEMBER END FORCES\nALL UNITS ARE -- KNS METE (GLOBAL)\nMEMBER LOAD JT FX FY FZ MX MY MZ\n"+
		"1 5 7 1 0 0 0 0 0\n1 5 8 -1 0 0 0 0 0")
	assert.ErrorContains(t, err, "in global axes")
}

// An export of a whole model has many tables with a name and an X, or with a case.
func TestAWholeModelFromSAP2000(t *testing.T) {
	tables := [][3]string{
		{"Program Control", "CurrUnits", `"KN, m, C"`},
		{"Coordinate Systems", "Name,Type,X,Y,Z", "GLOBAL,Cartesian,0,0,0"},
		{"Load Case Definitions", "Case,Type", "G,LinStatic"},
		{"Joint Coordinates", "Joint,CoordSys,CoordType,XorR,Y,Z", "7,GLOBAL,Cartesian,0,0,0\n8,GLOBAL,Cartesian,4,0,0"},
		{"Connectivity - Frame", "Frame,JointI,JointJ,IsCurved", "1,7,8,No"},
		{"Frame Local Axes Assignments 1", "Frame,Angle", "1,90"},
		{"Joint Loads - Force", "Joint,LoadPat,CoordSys,F1,F3", "8,G,GLOBAL,0,-10"},
		{"Frame Loads - Distributed", "Frame,LoadPat,CoordSys,Type,Dir,AbsDistA,AbsDistB,FOverLA,FOverLB", "1,G,GLOBAL,Force,Gravity,0,4,2,2"},
		{"Frame Loads - Point", "Frame,LoadPat,Dir,AbsDist,Force", "1,G,Gravity,2,50"},
	}
	sheets, text := map[string]string{}, "File a.$2k was saved\n"
	for _, table := range tables {
		sheets[table[0]] = "TABLE:  " + table[0] + "\n" + table[1] + "\n" + table[2]
		text += "\nTABLE:  \"" + strings.ToUpper(table[0]) + "\"\n"
		heads := strings.Split(table[1], ",")
		for row := range strings.Lines(table[2]) {
			for i, cell := range strings.SplitN(strings.TrimSpace(row), ",", len(heads)) {
				text += "   " + heads[i] + "=" + cell
			}
			text += "\n"
		}
	}
	const project = "kingpost: 1\ndefaults: {section: IPE 200, steel: S355, ends: rigid}\nsupports: {7: fixed}\n" +
		"nodes: FILE\nmembers: FILE\ntables: {loads: 'FILE#'}\nloads: {G: {action: permanent}}"
	for _, file := range []calc.File{{Name: "a.xlsx", Content: workbook.Of(t, sheets)}, {Name: "a.s2k", Content: []byte(text)}} {
		for part, reaction := range map[string]float64{"": 18e3, "#Joint Loads - Force": 10e3} {
			r := testkit.Run(t, strings.NewReplacer("FILE#", file.Name+part, "FILE", file.Name).Replace(project), file)
			assert.InEpsilon(t, reaction, r.Structure("").Analysis.Case(0).Reaction(0)[2], 1e-9)
			require.Len(t, r.Project.OwnGaps, 1)
			left := strings.ToLower(string(r.Project.OwnGaps[0].Detail))
			assert.Contains(t, left, "loads - point")
			assert.Equal(t, part != "", strings.Contains(left, "distributed"))
			assert.Contains(t, strings.ToLower(r.Project.Warnings.Error()), "frame local axes")
		}
	}
	_, err := testkit.Read("kingpost: 1\nnodes: a.s2k", calc.File{Name: "a.s2k", Content: []byte(strings.Replace(text, "CurrUnits", "Other", 1))})
	assert.ErrorContains(t, err, "export the table Program Control")
}
