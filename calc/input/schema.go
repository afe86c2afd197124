package input

import (
	"encoding/json"
	"reflect"
	"strings"
)

// object is a part of a JSON Schema.
type object = map[string]any

// Schema gives a JSON Schema of the project file, for completion in editors. It is made from the definitions that the
// reader uses, and describes the usual spelling: the reader also takes other letter cases.
func Schema() ([]byte, error) {
	s := schema{definitions: object{}}
	root := s.mapping(reflect.TypeFor[projectKeys]())
	root["$schema"], root["title"], root["definitions"] = "http://json-schema.org/draft-07/schema#", "Kingpost project, format 1", s.definitions
	return json.MarshalIndent(root, "", " ")
}

type schema struct {
	definitions object
	brief       bool // it describes an entry that sizing may complete
}

// sizes tells whether sizing can choose keys that a type otherwise requires.
func (v *variants) sizes(name string) bool {
	return v.what == "joint" && families[name] != nil || v.what == "check" && name == "battens"
}

// shape is what a field's type comes to, without its pointers.
type shape struct {
	reflect.Type
	choice *variants
}

func shapeOf(t reflect.Type) shape {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if c, ok := reflect.New(t).Interface().(choice); ok {
		return shape{t, c.variants()}
	}
	return shape{Type: t}
}

func (s shape) isText() bool { return s.Kind() == reflect.String || s.Type == reflect.TypeFor[word]() }

func (s shape) isFree() bool { return s.Type == reflect.TypeFor[node]() }

// item is the shape of a list's entries, or of the values under a user's own names.
func (s shape) item() shape {
	if isNamed(s.Type) {
		return shapeOf(s.Elem().Field(1).Type)
	}
	return shapeOf(s.Elem())
}

// sentence describes a field, with the unit of a bare number.
func (f *field) sentence() string {
	if f.unit.Name == "" {
		return f.doc
	}
	return f.doc + " A bare number is in " + f.unit.Name + "."
}

func (s schema) value(t shape, f *field) object {
	switch {
	case t.isFree():
		return object{}
	case t.choice != nil:
		return s.choice(t.choice)
	case t.isText() && len(f.keywords) > 0:
		values := make([]any, 0, len(f.keywords))
		for _, keyword := range f.keywords {
			var plain any // YAML reads 8.8 or true as other than text
			if values = append(values, keyword); json.Unmarshal([]byte(keyword), &plain) == nil {
				values = append(values, plain)
			}
		}
		return object{"enum": values}
	case t.isText():
		return object{"type": []string{"string", "number", "boolean"}}
	case t.Kind() == reflect.Bool:
		return object{"type": "boolean"}
	case t.Kind() == reflect.Struct:
		return s.reference(t.Type)
	case isNamed(t.Type):
		return object{"type": "object", "additionalProperties": s.value(t.item(), f)}
	case t.Kind() == reflect.Array:
		return object{"type": "array", "items": s.value(t.item(), f), "minItems": t.Len(), "maxItems": t.Len()}
	case t.Kind() == reflect.Slice:
		item := s.value(t.item(), f)
		return object{"anyOf": []object{{"type": "array", "items": item}, item}}
	}
	number := object{"type": []string{"number", "string"}, "pattern": `^\s*[-+−]?\s*[0-9.,]`}
	if t.Kind() == reflect.Int {
		number = object{"type": "integer"}
	}
	if f.positive {
		number["exclusiveMinimum"] = 0
	} else if f.nonNegative {
		number["minimum"] = 0
	}
	return number
}

// reference defines a named struct once, however often it is used, and even within itself.
func (s schema) reference(t reflect.Type) object {
	name := strings.TrimSuffix(t.Name(), "Keys")
	if name == "" || strings.ContainsAny(name, "[/") {
		return s.mapping(t)
	} else if s.brief {
		name += "Brief"
	}
	if s.definitions[name] == nil {
		s.definitions[name] = object{}
		s.definitions[name] = s.mapping(t)
	}
	return object{"allOf": []object{{"$ref": "#/definitions/" + name}}}
}

func (s schema) mapping(t reflect.Type) object {
	properties, required := object{}, []string{}
	var short object
	for _, f := range layoutOf(t).fields {
		value := s.value(shapeOf(f.typ), f)
		if f.table {
			value["type"] = []string{"object", "string"}
		}
		if value["description"] = f.sentence(); f.short {
			short = value
		}
		if properties[f.key] = value; f.required && (!s.brief || f.key == "id") {
			required = append(required, f.key)
		}
	}
	whole := object{"type": "object", "properties": properties, "required": required, "additionalProperties": false}
	if short != nil {
		return object{"if": object{"type": "object"}, "then": whole, "else": short}
	}
	return whole
}

func (s schema) choice(all *variants) object {
	var names, docs []string
	var cases []object
	for _, v := range all.all {
		names, docs, s.brief = append(names, v.name), append(docs, v.doc), all.sizes(v.name)
		cases = append(cases, object{"if": object{"properties": object{"type": object{"const": v.name}}, "required": []string{"type"}}, "then": s.reference(v.keys)})
	}
	kinds := object{"enum": names, "enumDescriptions": docs, "description": "The type of " + all.what + "."}
	return object{"type": "object", "required": []string{"type"}, "properties": object{"type": kinds}, "allOf": cases}
}
