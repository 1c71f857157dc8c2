// Package spec is what "myhill install" places: the executable, the kernelspec with its logos,
// the highlighter for JupyterLab and Notebook, and nbconvert's templates.
package spec

import (
	"embed"
	"encoding/json"
	"maps"
)

// How the kernel makes itself known.
const (
	Name        = "myhill"
	DisplayName = "Automata (Myhill)"
	Version     = "0.1.0"
	MIMEType    = "text/x-myhill"
	Extension   = ".fa"
)

// The folders, under Jupyter's data folder, that hold nothing but our files.
const (
	kernelFolder      = "kernels/" + Name
	highlighterFolder = "labextensions/" + highlighterName
	templateFolder    = "nbconvert/templates/" + Name

	highlighterName = Name + "-highlighter"
)

//go:embed assets
var assets embed.FS

type object = map[string]any

// dataFiles returns what goes under Jupyter's data folder, by its path there.
func dataFiles(executable string, builtins []string) map[string][]byte {
	files := map[string][]byte{
		kernelFolder + "/kernel.json": marshal(object{
			"argv":           []string{executable, "kernel", "{connection_file}"},
			"display_name":   DisplayName,
			"language":       Name,
			"interrupt_mode": "message",
			"metadata":       object{"debugger": false},
		}),
		kernelFolder + "/logo-svg.svg":   asset("logo-svg.svg"),
		kernelFolder + "/logo-32x32.png": asset("logo-32x32.png"),
		kernelFolder + "/logo-64x64.png": asset("logo-64x64.png"),
	}
	maps.Copy(files, extensionFiles(builtins))
	maps.Copy(files, templateFiles())
	return files
}

func asset(name string) []byte {
	data, err := assets.ReadFile("assets/" + name)
	if err != nil {
		panic(err)
	}
	return data
}

func marshal(value any) []byte {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		panic(err)
	}
	return append(data, '\n')
}
