package lang

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestEveryExampleRuns(t *testing.T) {
	table := newBuiltinTable()
	for _, name := range table.names() {
		t.Run(name, func(t *testing.T) {
			b := table.byName[name]
			if !strings.Contains(b.example, name+"(") {
				t.Errorf("the example does not call %s", name)
			}
			if out := newSession(t).must(b.example); out == "" || strings.Contains(out, "warning:") {
				t.Errorf("the example printed %q", out)
			}
		})
	}
}

func TestEveryCribRuns(t *testing.T) {
	pages, _ := fs.Glob(cribs, "cribs/*.fa")
	if len(pages) != len(cribNames())+1 {
		t.Errorf("help() names %v, and the pages are %v", cribNames(), pages)
	}
	for _, name := range append(cribNames(), "overview") {
		t.Run(name, func(t *testing.T) {
			s := newSession(t)
			s.must(s.must("help(" + name + ")"))
		})
	}
}

func TestOtherNamesLeadToBuiltins(t *testing.T) {
	table := newBuiltinTable()
	for _, entry := range otherNames {
		for _, called := range regexp.MustCompile(`(\w+)\(`).FindAllStringSubmatch(entry.ours, -1) {
			if table.byName[called[1]] == nil {
				t.Errorf("%q offers %s, which is no built-in", entry.ours, called[1])
			}
		}
	}
}

// TestReferencePage keeps docs/builtins.md the same as the table of built-ins.
func TestReferencePage(t *testing.T) {
	var page strings.Builder
	page.WriteString("# The built-ins\n\n<!-- Made from the table of built-ins by: go test ./lang -update -->\n\n" +
		"`help(name)`, `name?` and Shift-Tab show these same entries. An argument with a default may be left out; `…` means that it has none.\n\n| | |\n|---|---|\n")
	topics := newBuiltinTable().topics
	for _, topic := range topics {
		var links []string
		for _, b := range topic.builtins {
			links = append(links, fmt.Sprintf("[`%s`](#%s)", b.name, strings.ToLower(b.name)))
		}
		fmt.Fprintf(&page, "| %s | %s |\n", topic.title, strings.Join(links, " "))
	}
	for _, topic := range topics {
		fmt.Fprintf(&page, "\n## %s\n", topic.title)
		for _, b := range topic.builtins {
			fmt.Fprintf(&page, "\n### %s\n\n`%s`\n\n%s\n\n```myhill\n%s\n```\n", b.name, b.signature(), b.description(), b.example)
		}
	}
	matchFile(t, "../docs/builtins.md", page.String())
}

// TestManualExamples runs the myhill blocks of each page in order, as the cells of one notebook.
// Only a block with "# fails" may, and must, fail.
func TestManualExamples(t *testing.T) {
	for _, page := range append(glob(t, "../docs/*.md"), glob(t, "../README.md")...) {
		if filepath.Base(page) == "builtins.md" {
			continue // its examples stand alone, and are run above
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			blocks := regexp.MustCompile("(?s)```myhill\n(.*?)```").FindAllStringSubmatch(read(t, page), -1)
			s := newSession(t)
			for _, block := range blocks {
				if !strings.Contains(block[1], "# fails") {
					s.must(block[1])
				} else if _, err := s.try(block[1]); err == nil {
					t.Errorf("this should fail:\n%s", block[1])
				}
			}
		})
	}
}

func TestManualLinks(t *testing.T) {
	for _, page := range append(glob(t, "../docs/*.md"), glob(t, "../README.md")...) {
		prose := regexp.MustCompile("(?s)```.*?```|`[^`\n]*`").ReplaceAllString(read(t, page), "")
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(prose, -1) {
			if !exists(filepath.Join(filepath.Dir(page), link[1])) {
				t.Errorf("%s links to %s, which is missing", page, link[1])
			}
		}
	}
}
