package exchange_test

import (
	"bytes"
	"encoding/binary"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/internal/exchange"
)

// withSections writes a drawing with other sections before its entities.
func withSections(sections, entities string) []byte {
	return bytes.Replace(dxf(entities), []byte("ENDSEC"), []byte(strings.Join(strings.Fields("ENDSEC "+sections), "\r\n")), 1)
}

// Bar is 1 m long from its base point. Bay holds it, and a post on a layer of its own.
const panelBlocks = `0 SECTION 2 TABLES 0 LAYER 2 Off 62 -7 0 LAYER 2 Frozen 70 1 0 LAYER 2 Locked 70 6
	0 BLOCK_RECORD 5 1B 2 *Paper_Space 0 ENDSEC
	0 SECTION 2 BLOCKS
	0 BLOCK 2 Bar 10 5 20 7 0 LINE 8 0 10 5 20 7 11 6 21 7 0 ENDBLK
	0 BLOCK 2 Bay 0 INSERT 2 BAR 0 LINE 8 Post 21 1 0 ENDBLK
	0 BLOCK 2 Loop 0 INSERT 2 Loop 0 ENDBLK
	0 BLOCK 2 Site 70 4 0 ENDBLK 0 ENDSEC`

func TestEntitiesLieWhereTheDXFReferencePutsThem(t *testing.T) {
	// The mast makes each model spatial, so that it keeps the drawing's axes.
	const mast, mastShape = " 0 LINE 8 ~ 10 20 20 20 11 30 21 30 31 9", "~ [20000 20000 0] [30000 30000 9000]"
	for entities, want := range map[string][]string{
		"0 LINE 10 1 11 2 210 0 220 0 230 -1":                             {"0 [1000 0 0] [2000 0 0]"},
		"0 LINE 38 2 11 1":                                                {"0 [0 0 2000] [1000 0 2000]"},
		"0 3DLINE 31 1":                                                   {"0 [0 0 0] [0 0 1000]"},
		"0 LINE 999 note 102 {APP 10 9 102 } 10 1 11 2":                   {"0 [1000 0 0] [2000 0 0]"},
		"0 LWPOLYLINE 38 3 10 1 20 2 42 1e-17 10 4 20 2 210 1 230 0":      {"0 [3000 1000 2000] [3000 4000 2000]"},
		"0 POLYLINE 30 3 220 -1 0 VERTEX 10 1 0 VERTEX 20 2 0 SEQEND":     {"0 [1000 -3000 0] [0 -3000 2000]"},
		"0 POLYLINE 0 VERTEX 30 2 0 VERTEX 10 1 30 2 0 SEQEND":            {"0 [0 0 2000] [1000 0 2000]"},
		"0 LINE 8 Locked 11 1 0 LINE 330 1B 21 1":                         {"Locked [0 0 0] [1000 0 0]"},
		"0 INSERT 8 Tie 2 Bar 10 1 20 2 30 3 41 4 50 90":                  {"Tie [1000 2000 3000] [1000 6000 3000]"},
		"0 INSERT 2 Bar 10 1 20 2 30 3 230 -1":                            {"0 [-1000 2000 -3000] [-2000 2000 -3000]"},
		"0 INSERT 2 Bar 10 1 41 2 50 90 70 2 44 3":                        {"0 [1000 0 0] [1000 2000 0]", "0 [1000 3000 0] [1000 5000 0]"},
		"0 INSERT 2 Bar 71 2 45 3":                                        {"0 [0 0 0] [1000 0 0]", "0 [0 3000 0] [1000 3000 0]"},
		"0 INSERT 8 Tie 2 Bay 41 -2 42 3":                                 {"Post [0 0 0] [0 3000 0]", "Tie [0 0 0] [-2000 0 0]"},
		"0 INSERT 8 Off 2 Bay 0 INSERT 8 Frozen 2 Bay 10 4 0 INSERT 67 1": {"Post [0 0 0] [0 1000 0]"},
	} {
		d, err := exchange.ReadDXF(withSections(panelBlocks, entities+mast), exchange.Drawing{Tolerance: 2, Blocks: true})
		got := strings.ReplaceAll(strings.Join(shapeOf(imported(t, d, err)), "\n"), "-0", "0")
		assert.Equal(t, strings.Join(append(want, mastShape), "\n"), got, entities)
	}
}

func TestWhatMayBeAMemberAndIsNotTakenIsAGap(t *testing.T) {
	for entities, want := range map[string]string{
		"0 POLYLINE 70 64 0 VERTEX 10 1 0 SEQEND":              "Meshes",
		"0 POLYLINE 70 16 0 VERTEX 10 1 0 SEQEND":              "Meshes",
		"0 POLYLINE 70 4 0 VERTEX 0 VERTEX 10 1 0 SEQEND":      "Polylines that are fitted",
		"0 POLYLINE 30 0 0 VERTEX 0 VERTEX 20 1 30 1 0 SEQEND": "Heights of the corners",
		"0 LWPOLYLINE 70 1 10 0 20 0 10 1 20 1 42 1":           "Arcs of polylines: 1",
		"0 POINT 39 3":    "Points with a thickness",
		"0 INSERT 2 Site": "Blocks that are in another file",
		"0 MLINE":         "MLINE entities",
	} {
		d, err := exchange.ReadDXF(withSections(panelBlocks, entities+" 0 LINE 11 4"), exchange.Drawing{Tolerance: 2, Blocks: true})
		require.NoError(t, err)
		assert.Contains(t, d.LeftOut[0], "[members] "+want)
	}
	for entities, want := range map[string]string{
		"0 INSERT 2 Loop":                     "holds itself",
		"0 INSERT 2 Bar 70 1e9 71 1e9":        "too many entities",
		"0 INSERT 2 Bar 41 9e11 70 9 44 9e11": "beyond any drawing",
	} {
		_, err := exchange.ReadDXF(withSections(panelBlocks, entities), exchange.Drawing{Tolerance: 2, Blocks: true})
		assert.ErrorContains(t, err, want)
	}
}

// binaryTriangle has codes of two bytes, or else of one, as release 12 has. Its third line is on a layer that is off.
func binaryTriangle(wide bool) []byte {
	content := []byte("AutoCAD Binary DXF\r\n\x1a\x00")
	groups := []any{
		0, "SECTION", 2, "HEADER", 9, "$DWGCODEPAGE", 3, "ANSI_1250", 9, "$INSUNITS", 70, int16(6), 0, "ENDSEC",
		0, "SECTION", 2, "TABLES", 0, "LAYER", 2, "Old", 62, int16(-7), 290, []byte{1}, 0, "ENDSEC", 0, "SECTION", 2, "ENTITIES",
		0, "LINE", 8, "P\xf8", 11, 4.0, 1004, []byte{3, 0, 10, 0}, 1071, []byte{1, 0, 0, 0},
		0, "LINE", 8, "P\xf8", 11, 2.0, 21, 1.5, 0, "LINE", 8, "Old", 21, 9.0, 0, "ENDSEC", 0, "EOF",
	}
	for i := 0; i < len(groups); i += 2 {
		switch code := groups[i].(int); {
		case wide:
			content = binary.LittleEndian.AppendUint16(content, uint16(code))
		case code < 255:
			content = append(content, byte(code))
		default:
			content = binary.LittleEndian.AppendUint16(append(content, 255), uint16(code))
		}
		switch value := groups[i+1].(type) {
		case string:
			content = append(content, value+"\x00"...)
		case int16:
			content = binary.LittleEndian.AppendUint16(content, uint16(value))
		case float64:
			content = binary.LittleEndian.AppendUint64(content, math.Float64bits(value))
		case []byte:
			content = append(content, value...)
		}
	}
	return content
}

func TestABinaryDrawing(t *testing.T) {
	for _, wide := range []bool{false, true} {
		content := binaryTriangle(wide)
		d, err := exchange.ReadDXF(content, exchange.Drawing{Tolerance: 2})
		assert.Equal(t, []string{"Př [0 0 0] [2000 0 1500]", "Př [0 0 0] [4000 0 0]"}, shapeOf(imported(t, d, err)))
		for length := range len(content) - len("\x00\x00EOF\x00") {
			_, err := exchange.ReadDXF(content[:length], exchange.Drawing{Tolerance: 2})
			assert.Error(t, err, length)
		}
	}
}

func TestTheNamesOfLayersInOtherCodePages(t *testing.T) {
	for c, want := range map[[2]string]string{
		{"DOS850", "Pe\x87a"}: "Peça", {"dos852", "P\xfd"}: "Př", {"DOS866", "\x8f"}: "П", {"ANSI_874", "\xa1"}: "ก", {"ANSI_1253", "\xe1"}: "α",
		{"ANSI_932", "\x97\xc0"}: "梁", {"ANSI_936", "\xc1\xba"}: "梁", {"ANSI_1252", `\M+5C1BA\M+197C0`}: "梁梁",
	} {
		content := bytes.Replace(dxf("0 LINE 8 NAME 11 4"), []byte("$INSUNITS"), []byte("$DWGCODEPAGE\r\n3\r\n"+c[0]+"\r\n9\r\n$INSUNITS"), 1)
		d, err := exchange.ReadDXF(bytes.Replace(content, []byte("NAME"), []byte(c[1]), 1), exchange.Drawing{Tolerance: 2})
		assert.Equal(t, want, imported(t, d, err).Members[0].Group, c[0])
	}
}
