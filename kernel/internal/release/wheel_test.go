package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/csv"
	"encoding/json"
	"io/fs"
	"path"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// The tests of the command give pip the wheel for their own platform. This reads them all.
func TestEveryWheelIsWhole(t *testing.T) {
	papers := []entry{{"notebooks/a, b.ipynb", 0o644, []byte("sheet")}, {"notebooks/instructor/key.ipynb", 0o644, nil}}
	for platform := range strings.SplitSeq(allPlatforms, ",") {
		wheel, err := packWheel(platform, entry{executableName(platform), 0o755, []byte("program")}, papers)
		jt.Must(t, err)
		archive, err := zip.NewReader(bytes.NewReader(wheel.data), int64(len(wheel.data)))
		jt.Must(t, err)
		read := func(name string) []byte {
			data, err := fs.ReadFile(archive, name)
			jt.Must(t, err)
			return data
		}

		rows, err := csv.NewReader(bytes.NewReader(read(infoFolder + "RECORD"))).ReadAll()
		jt.Must(t, err)
		if len(rows) != len(archive.File) {
			t.Errorf("%s records %d of its %d files", wheel.name, len(rows), len(archive.File))
		}
		for _, row := range rows[:len(rows)-1] {
			hash := sha256.Sum256(read(row[0]))
			if row[1] != "sha256="+base64.RawURLEncoding.EncodeToString(hash[:]) || strings.Contains(row[0], "key.ipynb") {
				t.Errorf("%s records %q", wheel.name, row)
			}
		}

		const kernel = dataFolder + "data/share/jupyter/kernels/myhill"
		var kernelspec struct{ Argv []string }
		jt.Must(t, json.Unmarshal(read(kernel+"/kernel.json"), &kernelspec))
		program := path.Clean(strings.NewReplacer("{resource_dir}", kernel, `\`, "/").Replace(kernelspec.Argv[0]))
		program = strings.Replace(program, "data/bin/", "scripts/", 1) // as pip places it
		if got := string(read(program)) + " " + string(read(kernel+"/notebooks/a, b.ipynb")); got != "program sheet" {
			t.Errorf("%s holds %q", wheel.name, got)
		}
	}
}
