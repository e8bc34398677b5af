// Renders each template of the request on stdin with text/template, and prints the outcomes as JSON.
package main

import (
	"encoding/json"
	"os"
	"strings"
	"text/template"
)

type request struct {
	Data      any
	Templates []string
}

// outcome has the rendered bytes, or the stage that failed.
type outcome struct {
	Bytes []byte `json:"bytes"`
	Stage string `json:"stage"`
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

var functions = template.FuncMap{
	"slice":   func(items ...any) []any { return append([]any{}, items...) },
	"toUpper": strings.ToUpper,
	"toLower": strings.ToLower,
	"title":   strings.Title,
}

func render(source string, data any) outcome {
	parsed, err := template.New("main").Option("missingkey=error").Funcs(functions).Parse(source)
	if err != nil {
		return outcome{Stage: "parse"}
	}
	var text strings.Builder
	if parsed.Execute(&text, data) != nil {
		return outcome{Stage: "run"}
	}
	return outcome{Bytes: []byte(text.String())}
}

func main() {
	decoder := json.NewDecoder(os.Stdin)
	decoder.UseNumber()
	var asked request
	if err := decoder.Decode(&asked); err != nil {
		panic(err)
	}
	data := typed(asked.Data)
	outcomes := []outcome{}
	for _, source := range asked.Templates {
		outcomes = append(outcomes, render(source, data))
	}
	if err := json.NewEncoder(os.Stdout).Encode(outcomes); err != nil {
		panic(err)
	}
}
