package input_test

import (
	"bytes"
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gopkg.in/yaml.v3"

	"github.com/kingpost-calc/kingpost/calc/input"
	"github.com/kingpost-calc/kingpost/projects"
)

func TestTheSchemaTakesTheExamplesAndRefusesMistakes(t *testing.T) {
	text, err := input.Schema()
	require.NoError(t, err)
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	require.NoError(t, err)
	compiler := jsonschema.NewCompiler()
	require.NoError(t, compiler.AddResource("schema.json", document))
	schema, err := compiler.Compile("schema.json")
	require.NoError(t, err)
	validate := func(project []byte) error {
		var tree any
		require.NoError(t, yaml.Unmarshal(project, &tree))
		plain, err := json.Marshal(tree)
		require.NoError(t, err)
		tree, err = jsonschema.UnmarshalJSON(bytes.NewReader(plain))
		require.NoError(t, err)
		return schema.Validate(tree)
	}
	for _, name := range projects.Names() {
		content, err := projects.Files.ReadFile(name + ".yaml")
		require.NoError(t, err)
		assert.NoError(t, validate(content), name)
	}
	const briefs = "joints: [{type: gusset}, {type: splice, web: {bolts: {class: '10.9'}}}]\nchecks: [{id: b, type: battens, members: web}]"
	assert.NoError(t, validate([]byte("kingpost: 1\n"+briefs)))
	assert.Error(t, validate([]byte("kingpost: 1\nchecks: [{id: a, type: end-plate}]")))
	for _, mistake := range []string{"nodez: {}", "truss: {type: prat, span: 5, panels: 2}", "truss: {type: pratt, span: -5, panels: 2}", "checks: [{id: a, type: member, lengt: 4}]"} {
		assert.Error(t, validate([]byte("kingpost: 1\n"+mistake)), mistake)
	}
	assert.Contains(t, string(text), "A bare number is in kN.")
}

func TestEveryKeyIsDescribed(t *testing.T) {
	assert.NotContains(t, input.Reference(), "|  |\n")
}

func TestTheReferenceDescribesASharedKeyOnce(t *testing.T) {
	reference := input.Reference()
	assert.Equal(t, 1, strings.Count(reference, "| `annex_bb` |"))
	assert.Greater(t, strings.Count(reference, "`annex_bb`"), 3, "each table that takes it names it")
	headings := regexp.MustCompile(`(?m)^#+ .*`).FindAllString(strings.ToLower(reference), -1)
	assert.Len(t, slices.Compact(slices.Sorted(slices.Values(headings))), len(headings), "a link must have one target")
}
