package exchange_test

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/kingpost-calc/kingpost/calc/model"
	"github.com/kingpost-calc/kingpost/internal/exchange"
	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/internal/testkit/workbook"
)

// dxf writes a drawing in metres, from codes and values that are parted by spaces.
func dxf(entities string) []byte {
	return []byte(strings.Join(strings.Fields("0 SECTION 2 HEADER 9 $INSUNITS 70 6 0 ENDSEC 0 SECTION 2 ENTITIES "+entities+" 0 ENDSEC 0 EOF"), "\r\n"))
}

const kingpostTruss = `
	0 LINE 8 Tie 10 0 20 0 11 6 21 0
	0 LWPOLYLINE 8 IPE160 70 0 10 0.001 20 0 10 3 20 2 10 6 20 0.001 42 0.5 10 7 20 0
	0 POLYLINE 8 Pe\U+00E7a 70 0 210 0 220 0 230 -1 0 VERTEX 10 -3 20 0 0 VERTEX 10 -3 20 2 0 SEQEND
	0 LINE 8 Tie 10 3 20 0 11 6 21 0
	0 LINE 8 Frame 67 1 10 0 20 0 11 400 21 0
	0 CIRCLE 8 Holes 10 0 20 0 40 1`

func imported(t *testing.T, d *exchange.Draft, err error) *model.Model {
	t.Helper()
	require.NoError(t, err)
	p, err := testkit.Read(string(d.YAML("a <b> #c.dxf")))
	require.NoError(t, err, string(d.YAML("")))
	return p.Structures[0].Model
}

// shapeOf lists the members by their groups and the places of their ends.
func shapeOf(m *model.Model) (all []string) {
	for _, b := range m.Members {
		all = append(all, fmt.Sprintf("%s %.0f %.0f", b.Group, m.Nodes[b.From].At, m.Nodes[b.To].At))
	}
	slices.Sort(all)
	return all
}

func TestADrawingIsJoinedAndSplitAtItsNodes(t *testing.T) {
	d, err := exchange.ReadDXF(dxf(kingpostTruss), exchange.Drawing{Tolerance: 2})
	m := imported(t, d, err)
	assert.True(t, m.Plane)
	assert.Equal(t, []string{
		"IPE160 [0 0 0] [3000 0 2000]", "IPE160 [3000 0 2000] [6000 0 0]", "Peça [3000 0 0] [3000 0 2000]", "Tie [0 0 0] [3000 0 0]", "Tie [3000 0 0] [6000 0 0]",
	}, shapeOf(m))
	assert.Equal(t, "IPE 160", m.Members[2].Section.Name)
	assert.Subset(t, d.LeftOut, []string{
		"[members] Arcs of polylines: 1 on the layer IPE160", "[notes] CIRCLE entities: 1 on the layer Holes",
		"[notes] Entities in paper space: 1 on the layer Frame", "[notes] Lines that lie over another, by their line of the file: 78",
	})

	d, err = exchange.ReadDXF(dxf(kingpostTruss), exchange.Drawing{Tolerance: 0.1, Layers: []string{"tie", "ipe160"}})
	require.NoError(t, err)
	assert.Contains(t, strings.Join(d.LeftOut, "\n"), "Nodes that only one member meets")
}

func TestADrawingThatCannotBeReadSaysWhy(t *testing.T) {
	whole := dxf(kingpostTruss)
	for content, want := range map[string]string{
		strings.Replace(string(whole), "$INSUNITS", "$OTHER", 1): "does not state its unit", string(whole[:len(whole)/2]): "again",
		"AC1032\x00": "DWG", string(dxf("0 LINE 10 nan")): "not a number", string(dxf("0 INSERT 2 Truss")): "give --blocks",
	} {
		_, err := exchange.ReadDXF([]byte(content), exchange.Drawing{Tolerance: 2})
		assert.ErrorContains(t, err, want)
	}
}

func TestADrawingThatWeWriteReadsBack(t *testing.T) {
	for _, truss := range []string{"{type: x, span: 9, panels: 4, depth: 1, pitch: 10}", "{type: triangular, span: 12, panels: 3, depth: 1.2, width: 1.8}"} {
		p, err := testkit.Read("kingpost: 1\ndefaults: {section: IPE 100, steel: S235}\ntruss: " + truss)
		require.NoError(t, err)
		d, err := exchange.ReadDXF(exchange.WriteDXF(p.Structures[0].Model), exchange.Drawing{Tolerance: 2})
		assert.Equal(t, shapeOf(p.Structures[0].Model), shapeOf(imported(t, d, err)))
	}
}

// safBeam is a 6 m beam on two supports, with a hanger under its middle.
var safBeam = map[string]string{
	"Model":                     "Name,Hall\nGlobal coordinate system,Z vertical\nSystem of units,Metric",
	"StructuralMaterial":        "Name,Type,Quality\nMAT1,Steel,S 355",
	"StructuralCrossSection":    "Name,Material,Cross-section type,Shape,Parameters [mm],Profile\nCS1,MAT1,Manufactured,,,HEB200\nCS2,MAT1,Parametric,Pipe,60.3; 4",
	"StructuralPointConnection": "Name,Coordinate X [m],Coordinate Y [m],Coordinate Z [m]\nN1,0,0,0\nN2,6,0,0\nN3,3,0,0\nN4,3,0,-1\nN5,9,9,9",
	"StructuralCurveMember": "Name,Cross section,Nodes,Segments,Internal nodes,LCS,LCS Rotation [deg],Coordinate X [m],Coordinate Y [m],Coordinate Z [m],Behaviour in analysis\n" +
		"B1,CS1,N1; N2,Line,N3,z by vector,0,0,-1,0,Standard\nB2,CS2,N3; N4,Line,,y by vector,0,0,1,0,Axial force only\nB3,CS1,N1; N5; N2,Circular Arc",
	"RelConnectsStructuralMember": "Name,Member,Position,ux,uy,uz,fix,fiy,fiz,Stiffness Fiz [MNm/rad]\nH1,B1,End,Rigid,Rigid,Rigid,Rigid,Free,Flexible,2",
	"StructuralPointSupport":      "Name,Node,ux,uy,uz,fix,fiy,fiz\nS1,N1,Rigid,Rigid,Rigid,Free,Free,Free\nS2,N2,Free,Rigid,Rigid\nS3,N4,Rigid",
	"StructuralLoadGroup":         "Name,Load group type,Relation,Load type\nLG1,Permanent,Standard\nLG2,Variable,Exclusive,Roofs",
	"StructuralLoadCase":          "Name,Action type,Load group,Load type\nLC1,Permanent,LG1,Self weight\nLC2,Variable,LG2,Static",
	"StructuralPointAction": "Name,Direction,Force action,Reference node,Reference member,Value [kN],Load case,Coordinate system,Origin,Coordinate definition,Position x [m]\n" +
		"F1,Z,In node,N4,,-10,LC2,Global\nF2,Y,On beam,,B1,-12,LC2,Local,From end,Relative,0.25",
	"StructuralCurveAction": "Name,Force action,Distribution,Direction,Value 1 [kN/m],Value 2 [kN/m],Member,Load case,Coordinate system,Location,Coordinate definition,Start point [m],End point [m]\n" +
		"L1,On beam,Uniform,Z,-2,,B1,LC2,Global,Length,Relative,0,1\nL2,On beam,Trapez,Z,-2,-3,B1,LC2,Global,Length,Relative,0,1",
	"StructuralLoadCombination": "Name,Category,Type,Load factor 1,Multiplier 1,Load case name 1,Load factor 2,Multiplier 2,Load case name 2\nCO1,ULS (Ultimate Limit State),Linear,1.35,1.1,LC1,1.5,1,LC2",
	"ResultInternalForce1D":     "Member,Result for,Load combination,Section at,N,Vy,Vz,Mx,My,Mz\nB1,Load combination,CO2,0,1,0,0,0,0,0",
	"StructuralSurfaceMember":   "Name\nSlab",
}

func TestASAFWorkbookBecomesAProject(t *testing.T) {
	d, err := exchange.ReadSAF(workbook.Of(t, safBeam))
	require.NoError(t, err)
	s := testkit.Run(t, string(d.YAML("hall.xlsx"))).Structure("")
	assert.Equal(t, []string{"CS1 [0 0 0] [3000 0 0]", "CS1 [3000 0 0] [6000 0 0]", "CS2 [3000 0 0] [3000 0 -1000]"}, shapeOf(s.Model))
	beam, hanger := s.Model.Members[1], s.Model.Members[2]
	assert.Equal(t, []any{"HEB 200", "S355", 90.0, model.ReleaseMy}, []any{beam.Section.Name, beam.Steel.Name, beam.Rotate, beam.Release[1]})
	assert.Equal(t, []any{"CHS 60.3x4", 0.0, true}, []any{hanger.Section.Name, hanger.Rotate, hanger.Pinned()})
	assert.Equal(t, []any{true, "imposed-H"}, []any{s.Cases[0].SelfWeight, s.Cases[1].Action})
	assert.InEpsilon(t, 5e3+9e3+6e3+8e3, s.Analysis.Case(1).Reaction(1)[2], 1e-9)
	assert.InDeltaSlice(t, []float64{1.485, 1.5}, s.Combinations[0].Factors, 1e-9)
	assert.InEpsilon(t, 2e9, beam.Stiffness[1][2], 1e-9)
	assert.Subset(t, d.LeftOut, []string{
		"[members] Members that are curved: B3", "[members] The sheet StructuralSurfaceMember: Slab", "[notes] Nodes at which no member ends: N5",
	})

	feet := maps.Clone(safBeam)
	feet["Model"] = "Global coordinate system,Y vertical\nSystem of units,Imperial"
	for name, rows := range feet {
		feet[name] = regexp.MustCompile(` \[.*?\]`).ReplaceAllString(rows, "")
	}
	feet["StructuralPointConnection"] = "Name,Coordinate X,Coordinate Y,Coordinate Z\nN1,0,0,0\nN2,20,0,0\nN3,10,0,0\nN4,10,-5,0\nN5,9,9,9"
	d, err = exchange.ReadSAF(workbook.Of(t, feet))
	assert.Equal(t, model.Vec{3048, 0, -1524}, imported(t, d, err).Nodes[3].At)
}

func TestResultsExportAsNumbersAndText(t *testing.T) {
	content, err := exchange.WriteWorkbook(testkit.Run(t, `kingpost: 1
nodes: {A: [0, 2], B: [0, 0]}
members: {"=1+1": {from: A, to: B, section: Flat 50x10, steel: S235}}
supports: {A: pinned, B: [x]}
loads: {G: {nodal: [{nodes: B, fz: -47}]}}
combinations: {ULS: {factors: {G: 2}}}`))
	require.NoError(t, err)
	book, err := excelize.OpenReader(bytes.NewReader(content))
	require.NoError(t, err)
	for cell, want := range map[[2]string]float64{{"Checks", "H2"}: 0.8, {"Forces", "D4"}: 94, {"Reactions", "E2"}: 47, {"Displacements", "E3"}: -47e3 * 2000 / 210000 / 500, {"Bill", "F2"}: 7.85} {
		text, err := book.GetCellValue(cell[0], cell[1], excelize.Options{RawCellValue: true})
		require.NoError(t, err)
		got, err := strconv.ParseFloat(text, 64)
		require.NoError(t, err, cell)
		assert.InEpsilon(t, want, got, 1e-9, cell)
	}
	name, err := book.GetCellValue("Checks", "A2")
	require.NoError(t, err)
	formula, err := book.GetCellFormula("Checks", "A2")
	require.NoError(t, err)
	assert.Equal(t, []string{"=1+1", ""}, []string{name, formula})
}

func FuzzDXF(f *testing.F) {
	f.Add(dxf(kingpostTruss))
	f.Add(dxf("0 POLYLINE 70 9 0 VERTEX 10 1 0 VERTEX 20 1 0 VERTEX 30 1 0 SEQEND"))
	f.Add(withSections(panelBlocks, "0 INSERT 2 Bay 41 -2 50 30 70 2 44 9"))
	f.Add(binaryTriangle(true))
	f.Fuzz(func(t *testing.T, content []byte) {
		if d, err := exchange.ReadDXF(content, exchange.Drawing{Tolerance: 2, Blocks: true}); err == nil {
			imported(t, d, nil)
		}
	})
}

func FuzzSAF(f *testing.F) {
	for name, rows := range safBeam {
		f.Add(name, rows)
	}
	f.Fuzz(func(t *testing.T, name, rows string) {
		if safBeam[name] == "" || len(rows) > 2000 {
			return
		}
		sheets := maps.Clone(safBeam)
		sheets[name] = rows
		if d, err := exchange.ReadSAF(workbook.Of(t, sheets)); err == nil {
			_, _ = d.TakeForces("f.csv") // it may refuse
			if _, err := testkit.Read(string(d.YAML("a"))); err != nil {
				assert.NotContains(t, err.Error(), "not valid YAML")
			}
		}
	})
}

func FuzzWorkbook(f *testing.F) {
	f.Add(workbook.Of(f, safBeam))
	f.Fuzz(func(t *testing.T, content []byte) {
		d, err := exchange.ReadSAF(content)
		assert.NotEqual(t, d == nil, err == nil)
	})
}
