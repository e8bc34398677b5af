// Renders each template of the request on stdin with text/template and Sprig, and prints the outcomes as JSON.
package main

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"text/template"

	"github.com/Masterminds/sprig"
)

type request struct {
	Data      json.RawMessage
	Templates []string
	// MissingKey is "error" or "zero".
	MissingKey string
	// Env is added to the data, if it is given.
	Env map[string]string
}

// outcome has the rendered bytes, or the stage that failed.
type outcome struct {
	Bytes []byte `json:"bytes"`
	Stage string `json:"stage"`
	Error string `json:"error"`
}

// typed reads numbers as inlay does: one with a point or an exponent is a float, and any other an int.
func typed(value any) any {
	switch v := value.(type) {
	case json.Number:
		if whole, err := v.Int64(); err == nil {
			return int(whole)
		}
		size, _ := v.Float64()
		return size
	case []any:
		for i := range v {
			v[i] = typed(v[i])
		}
	case map[string]any:
		for key := range v {
			v[key] = typed(v[key])
		}
	}
	return value
}

// released has the functions that win over Sprig's.
var released = template.FuncMap{
	"slice":   func(items ...any) []any { return append([]any{}, items...) },
	"toUpper": strings.ToUpper,
	"toLower": strings.ToLower,
	"title":   strings.Title,
}

func render(source string, asked request) outcome {
	// Each template gets data of its own, since "set" and "merge" change it.
	decoder := json.NewDecoder(bytes.NewReader(asked.Data))
	decoder.UseNumber()
	var data map[string]any
	if err := decoder.Decode(&data); err != nil {
		panic(err)
	}
	typed(data)
	if asked.Env != nil {
		data["Env"] = asked.Env
	}
	main := template.New("main").Option("missingkey=" + asked.MissingKey)
	parsed, err := main.Funcs(sprig.TxtFuncMap()).Funcs(released).Parse(source)
	if err != nil {
		return outcome{Stage: "parse"}
	}
	var text strings.Builder
	if err := parsed.Execute(&text, data); err != nil {
		return outcome{Stage: "run", Error: err.Error()}
	}
	return outcome{Bytes: []byte(text.String())}
}

func main() {
	var asked request
	if err := json.NewDecoder(os.Stdin).Decode(&asked); err != nil {
		panic(err)
	}
	outcomes := []outcome{}
	for _, source := range asked.Templates {
		outcomes = append(outcomes, render(source, asked))
	}
	if err := json.NewEncoder(os.Stdout).Encode(outcomes); err != nil {
		panic(err)
	}
}
