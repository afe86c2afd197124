package input_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/kingpost-calc/kingpost/calc"
	"github.com/kingpost-calc/kingpost/calc/sheet"
	"github.com/kingpost-calc/kingpost/internal/testkit"
	"github.com/kingpost-calc/kingpost/internal/testkit/workbook"
)

const (
	tabledHead = "kingpost: 1\ndefaults: {steel: S355, section: SHS 60x60x4}\n"
	typedModel = tabledHead + `nodes: {A: [0, 0], B: [4.5, 0], C: [2.125, 1.5]}
members: {AB: {from: A, to: B, section: IPE 160, ends: [rigid, pinned]}, AC: {from: A, to: C, Lcr_z: 1.25}, BC: {from: B, to: C}}
supports: {A: [x, z], B: z}
loads:
  G: {action: permanent, self_weight: true, nodal: {nodes: C, fz: -2.13}, distributed: {members: AB, wz: -1.5}}
  W: {action: wind, point: {members: AB, at: 1, fz: 3}}
`
	tabledModel = tabledHead + "nodes: n.csv\nmembers: m.csv\nloads: l.csv\n"

	nodeTable   = "node,x,z,support\nA,0,0,x z\nB,4.5,0,z\nC,2.125,1.5\n"
	memberTable = "member,from,to,section,ends,Lcr_z\nAB,A,B,IPE 160,rigid pinned\nAC,A,C,,,1.25\nBC,B,C\n"
	loadTable   = "case,action,self_weight,node,member,at,fz,wz\nG,permanent,yes,C,,,-2.13,0\nG,,,,AB,,0,-1.5\nW,wind,,,AB,1,3\nW,,,C,,,0\n"
)

func tables(nodes, members, loads string) []calc.File {
	return []calc.File{{Name: "n.csv", Content: []byte(nodes)}, {Name: "m.csv", Content: []byte(members)}, {Name: "l.csv", Content: []byte(loads)}}
}

func TestTablesAsSaved(t *testing.T) {
	_, want := resultsOf(t, typedModel)
	for name, change := range map[string]func(string) string{
		"clean":          func(s string) string { return s },
		"decimal commas": strings.NewReplacer(",", ";", ".", ",").Replace,
		"tabs in UTF-16": func(s string) string {
			return encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.NewReplacer(",", "\t", "\n", "\r\n").Replace(s))
		},
		"bars and spaces":      strings.NewReplacer(",", " | ").Replace,
		"title and empty rows": func(s string) string { return "sep=,\nRoof, phase 2\n\n" + strings.ReplaceAll(s, "\n", ",,\n,,,\n") },
		"heads":                strings.NewReplacer("node,x,z", "Name,X [m],Z (m)", "member,from,to", "ID,Start node,End node", "case,", "Load case,", "fz,wz", "Fz_kN,wz kN/m").Replace,
		"other units":          strings.NewReplacer("x,z", "x [mm],z (cm)", "4.5", "4500", "2.125,1.5", "2125,150", "fz,", "fz/N,", "-2.13", "-2130", "1,3", "1,3 kN").Replace,
		"a row of units":       strings.NewReplacer("support\n", "support\nText,mm,m\n", "4.5", "4500", "2.125", "2125").Replace,
		"quoted commas":        strings.NewReplacer("4.5", `"4,5"`, "2.125,1.5", `"2,125","1,5"`).Replace,
	} {
		_, got := resultsOf(t, tabledModel, tables(change(nodeTable), change(memberTable), change(loadTable))...)
		assert.Equal(t, want, got, name)
	}
}

func TestTablesInAWorkbookAddToWhatIsTyped(t *testing.T) {
	_, want := resultsOf(t, typedModel)
	book := workbook.Of(t, map[string]string{"Joints": "The nodes\n\n" + nodeTable, "Bars": strings.Replace(memberTable, "1.25", "", 1), "Loads": strings.Replace(loadTable, "permanent,yes", ",", 1)})
	_, got := resultsOf(t, tabledHead+`tables: {nodes: model.xlsx, members: model.xlsx, loads: "model.xlsx#loads"}
members: {AC: {Lcr_z: 1.25}}
loads: {G: {action: permanent, self_weight: true}}`, calc.File{Name: "model.xlsx", Content: book})
	assert.Equal(t, want, got)
}

func TestAMistakeInATableNamesItsCell(t *testing.T) {
	for change, want := range map[[2]string]string{
		{"B,4.5,0,z", "B,4,5,0,z"}:  "n.csv:3:9: this row has 5 cells under 4 heads",
		{"2.125", `"2,125"`}:        "n.csv:4:3: x: the comma in 2,125 could mark decimals or thousands",
		{"B,4.5,0", "B,4.5,"}:       "n.csv:3:7: this row has no z",
		{"C,2.125", "A,2.125"}:      `n.csv:4:1: "A" is given twice, first on line 2`,
		{"node,x", "node,x [kN]"}:   "n.csv:1:6: x is in kN, but it must be a length",
		{"node,x", "point of,east"}: "n.csv has no row of heads with node, x",
		{"section,", "sectoin,"}:    `m.csv:1:16: there is no column "sectoin"; did you mean "section"?`,
		{"BC,B,C", "BC,B,D"}:        `m.csv:4:6: there is no node "D"`,
		{"IPE 160", `"IPE 160`}:     "a quotation mark here is not closed",
		{"G,,,,AB", "G,snow,,,AB"}:  "l.csv:3:3: this case has action snow here, and permanent on line 2",
		{"-2.13,0", ","}:            "l.csv:2:1: this says where a load acts, but not its size",
		{"G,,,,AB", "G,,,C,AB"}:     "a load is on a node or on a member",
	} {
		with := strings.NewReplacer(change[0], change[1]).Replace
		_, err := testkit.Read(tabledModel, tables(with(nodeTable), with(memberTable), with(loadTable))...)
		assert.ErrorContains(t, err, want)
	}
}

const analysedElsewhere = `kingpost: 1
truss: {type: pratt, span: 8, panels: 4, depth: 1.5}
defaults: {steel: S355, finish: hot, section: CHS 88.9x4, ends: rigid}
groups: {top: {section: CHS 168.3x8}, bottom: {section: CHS 168.3x8}}
restraints: all
joints: {type: hollow-joint, gap: -40}
`

func TestForcesFromElsewhereDriveTheSameChecks(t *testing.T) {
	own := testkit.Run(t, analysedElsewhere+"loads: {G: {nodal: {nodes: top-inner, fz: -60}}}\ncombinations: {U1: {factors: {G: 1.35}}, U2: {factors: {G: -0.5}}}")
	s := own.Structure("")
	table := "TABLE: Element Forces\nFrame\tStation\tOutputCase\tCaseType\tP\tV2\tM3\nText\tmm\tText\tText\tN\tN\tN-mm\n"
	for c, response := range s.Responses {
		for i, m := range s.Model.Members {
			for _, at := range response.Member(i).Stations(nil) {
				table += fmt.Sprintf("%s\t%v\t%s\tCombination\t%v\t%v\t%v\n", m.Name, at.X, s.Combinations[c].Name, -at.N, -at.Vz, at.My)
			}
		}
	}
	read := func(keys string, table string) (*calc.Project, error) {
		return testkit.Read(analysedElsewhere+"forces: {file: f.txt, "+keys+"}", calc.File{Name: "f.txt", Content: []byte(table)})
	}
	const stated = "tension: negative, axes: {N: P, Vz: -V2, My: M3, Vy: none, Mz: none, T: none}"
	p, err := read(stated, table)
	require.NoError(t, err)
	given, err := calc.Run(p)
	require.NoError(t, err)
	own.Structure("").Global = nil
	require.Len(t, given.Checks(), len(own.Checks()))
	for i, c := range own.Checks() {
		assert.Equal(t, fmt.Sprintf("%s %s %s %.5f", c.Subject, c.Name, c.Status, c.Utilisation), fmt.Sprintf("%s %s %s %.5f", c.Subject, given.Checks()[i].Name, given.Checks()[i].Status, given.Checks()[i].Utilisation))
	}
	testkit.Site(t, given)

	for keys, want := range map[string]string{
		"axes: kingpost":                        "lacks tension",
		"tension: negative":                     "lacks axes",
		"tension: negative, axes: {N: P}":       "give all six",
		strings.Replace(stated, "-V2", "V2", 1): "is not the slope of My, but its opposite",
	} {
		_, err := read(keys, table)
		assert.ErrorContains(t, err, want)
	}
	for changed, want := range map[string]string{
		strings.Replace(table, "T0-T1\t", "T0-T9\t", 1):   `there is no member "T0-T9"`,
		table[:strings.Index(table, "T1-T2\t")]:           "has no forces for member T1-T2 in U1",
		strings.Replace(table, "Text\tmm", "Text\tm", 1):  "the station is at 2000",
		strings.Replace(table, "Text\tmm", "Text\tµm", 1): "do not reach both its ends",
		table + "T0-T1\t0\tU1\tCombination\t1\t0\t0\n":    "as an envelope does",
	} {
		_, err := read(stated, changed)
		assert.ErrorContains(t, err, want)
	}
}

func TestAMomentBetweenStationsIsNotMissed(t *testing.T) {
	// Only the ends are given of a beam that carries 100 kN in its middle, where the moment is 100 kNm.
	r := testkit.Run(t, `kingpost: 1
nodes: {A: [0, 0], B: [4, 0]}
members: {AB: {from: A, to: B, section: SHS 120x120x8, steel: S355}}
supports: {A: pinned, B: z}
forces: {file: f.csv, tension: positive, axes: kingpost}`, calc.File{Name: "f.csv", Content: []byte("member,combination,node,N,Vz,My,Remarks\nAB,U,A,0,50,0,pinned\nAB,U,B,0,-50,0")})
	s := r.Structure("")
	assert.InEpsilon(t, 100e6, s.Forces(0, 0).At(2000).My, 1e-12)
	assert.InEpsilon(t, 50e3, s.Responses[0].Reaction(1)[2], 1e-12)
	assert.Equal(t, sheet.Fail, r.Status())
}

func FuzzTables(f *testing.F) {
	f.Add(nodeTable, memberTable, loadTable, "member;case;x;N;My\nAB;U;0;1,5;0\nAB;U;4,5;1;2\nAC;U;;1;0\nBC;U;0;-1;0")
	f.Add("node x [mm] y\n1 0 0", "\"id\"|i|j\n\"a\"\"|1|2", "case\tfz\n\tkN", "sep=;")
	f.Add(nodeTable, memberTable, loadTable, "Bar/Case;N;StepType\nAB/ULS/3;1;Max\nAC/ULS/3;1;Min")
	f.Add(nodeTable, memberTable, loadTable, "Bar/Point (m)/Case;N;AX (cm2)\nAB/ +/- MZ x=1,0 (-)/ 5 (C);1;2")
	f.Add(nodeTable, memberTable, "TABLE:  \"JOINT LOADS - FORCE\"\n Joint=C LoadPat=G F3=-1 _\n CurrUnits=\"KN, m, C\"\nTABLE:  \"AREA LOADS - A\"\n LoadPat=G",
		"MEMBER END FORCES\nALL UNITS ARE -- KN METE\nMEMBER LOAD JT AXIAL\n1 2 3 4")
	f.Fuzz(func(t *testing.T, nodes, members, loads, forces string) {
		files := append(tables(nodes, members, loads), calc.File{Name: "f.csv", Content: []byte(forces)})
		for _, text := range []string{tabledModel, strings.Replace(tabledModel, "loads: l.csv", "forces: {file: f.csv, tension: positive, axes: kingpost}", 1)} {
			p, err := testkit.Read(text, files...)
			if err == nil {
				_, err = calc.Run(p)
			}
			if err != nil {
				assert.Regexp(t, `^\w+\.\w+:\d+:\d+: `, err.Error())
				assert.NotContains(t, err.Error(), "internal error")
			}
		}
	})
}
