package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// TestImportsRunOneWay holds the packages to docs/architecture.md.
func TestImportsRunOneWay(t *testing.T) {
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "myhill/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	top := func(path string) string { return strings.Split(path, "/")[1] }
	joins := map[string]bool{"myhill/kernel/internal/notebook": true, "myhill/kernel/cmd/myhill": true, "myhill/kernel/internal/compare": true}
	joins["myhill/kernel/internal/grade"] = true
	joins["myhill/kernel/internal/release"] = true
	joins["myhill/lang/internal/langtest"] = true // only tests import it
	library := []string{
		"myhill/lang/alphabet", "myhill/lang/regex", "myhill/lang/fa",
		"myhill/lang/limit", "myhill/lang/internal/algebra", "myhill/lang/internal/spell",
	}
	crossings := 0
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		for _, imported := range paths[1:] {
			if slices.Contains(library, paths[0]) && strings.HasPrefix(imported, "myhill/") && !slices.Contains(library, imported) {
				t.Errorf("%s, of the automata library, imports %s", paths[0], imported)
			}
			if !strings.HasPrefix(imported, "myhill/") || top(imported) == top(paths[0]) {
				continue
			}
			crossings++
			writesDocuments := top(paths[0]) == "lang" && imported == "myhill/render/doc"
			stampsPictures := paths[0] == "myhill/kernel/internal/files" && imported == "myhill/render/pngchunk"
			if !joins[paths[0]] && !writesDocuments && !stampsPictures {
				t.Errorf("%s imports %s", paths[0], imported)
			}
		}
	}
	if crossings == 0 {
		t.Errorf("no package joins the three folders:\n%s", listing)
	}
}
