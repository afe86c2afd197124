package compatibility

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/calc/input"
)

const module = "github.com/kingpost-calc/kingpost/"

var promise = flag.Bool("promise", false, "add today's names to the lists of testdata, as a release does")

// assertPromised finds each line of a list among today's names.
func assertPromised(t *testing.T, list string, names []string) {
	t.Helper()
	file := filepath.Join("testdata", list)
	text, err := os.ReadFile(file)
	require.NoError(t, err)
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	if *promise {
		promised = slices.Compact(slices.Sorted(slices.Values(append(promised, names...))))
		require.NoError(t, os.WriteFile(file, []byte(strings.Join(promised, "\n")+"\n"), 0o666))
	}
	require.NotEmpty(t, promised)
	assert.Empty(t, slices.DeleteFunc(promised, func(name string) bool { return slices.Contains(names, name) }), "these were promised")
}

func TestCommandsAndFlagsAreKept(t *testing.T) {
	program := filepath.Join(t.TempDir(), "kingpost.exe")
	listed := func(pattern, program string, args ...string) (found []string) {
		out, err := exec.Command(program, args...).CombinedOutput()
		require.NoError(t, err, "%s", out)
		for _, m := range regexp.MustCompile(pattern).FindAllStringSubmatch(string(out), -1) {
			found = append(found, m[1])
		}
		return found
	}
	listed("(.+)", "go", "build", "-o", program, module+"cmd/kingpost")
	var names []string
	for _, command := range listed(`(?m)^([a-z]+)\t`, program, "__complete", "") {
		for _, option := range listed(`(?m)^(-[-\w]+)\t`, program, "__complete", command, "-") {
			names = append(names, command+" "+option)
		}
	}
	assertPromised(t, "commands.txt", names)
}

func TestKeysAndKeywordsAreKept(t *testing.T) {
	text, err := input.Schema()
	require.NoError(t, err)
	var schema any
	require.NoError(t, json.Unmarshal(text, &schema))
	var names []string
	var walk func(path string, node any)
	walk = func(path string, node any) {
		switch node := node.(type) {
		case []any:
			for _, item := range node {
				walk(path, item)
			}
		case map[string]any:
			for key, value := range node {
				switch key {
				case "properties", "definitions":
					for name, inner := range value.(map[string]any) {
						if key == "definitions" { // a brief has the keys of the same struct, with fewer required
							name = strings.TrimSuffix(name, "Brief")
						}
						names = append(names, path+"/"+name)
						walk(path+"/"+name, inner)
					}
				case "enum":
					for _, word := range value.([]any) {
						names = append(names, fmt.Sprint(path, " = ", word))
					}
				default:
					walk(path, value)
				}
			}
		}
	}
	walk("", schema)
	assertPromised(t, "keys.txt", names)
}
