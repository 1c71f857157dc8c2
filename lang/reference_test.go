package lang_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"myhill/lang"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/langtest"
)

func library(t testing.TB) *eval.Library { return langtest.WithoutFiles(t).Inner.Library }

func TestEveryExampleRuns(t *testing.T) {
	for _, name := range lang.BuiltinNames() {
		for _, b := range library(t).Entries(name) {
			t.Run(name, func(t *testing.T) {
				if !strings.Contains(b.Example, name+"(") {
					t.Errorf("the example does not call %s", name)
				}
				if out := langtest.New(t).Must(b.Example); out == "" || strings.Contains(out, "warning:") {
					t.Errorf("the example printed %q", out)
				}
			})
		}
	}
}

func TestEveryCribRuns(t *testing.T) {
	cribs := library(t).Cribs
	if pages := glob(t, "internal/topic/*/cribs/*.fa"); len(pages) != len(cribs) {
		t.Errorf("help() knows %d pages, and the files are %v", len(cribs), pages)
	}
	for _, crib := range cribs {
		t.Run(crib.Name, func(t *testing.T) {
			s := langtest.New(t)
			if shown := s.Must("help(" + crib.Name + ")"); !strings.Contains(shown, strings.TrimSpace(crib.Source)) {
				t.Errorf("help shows\n%s", shown)
			}
			s.Must(crib.Source)
		})
	}
}

func TestOtherNamesLeadToBuiltins(t *testing.T) {
	for _, topic := range library(t).Topics {
		for _, entry := range topic.OtherNames {
			for _, called := range regexp.MustCompile(`(\w+)\(`).FindAllStringSubmatch(entry.Ours, -1) {
				if !library(t).Has(called[1]) {
					t.Errorf("%q offers %s, which is no built-in", entry.Ours, called[1])
				}
			}
		}
	}
}

// TestReferencePage keeps docs/builtins.md the same as the table of built-ins.
func TestReferencePage(t *testing.T) {
	var page strings.Builder
	page.WriteString("# The built-ins\n\n<!-- Made from the table of built-ins by: go test ./lang -update -->\n\n" +
		"`help(name)`, `name?` and Shift-Tab show these same entries. An argument with a default may be left out; `…` means that it has none.\n\n| | |\n|---|---|\n")
	for _, section := range library(t).Sections {
		var links []string
		for _, b := range section.Builtins {
			links = append(links, fmt.Sprintf("[`%s`](#%s)", b.Name, strings.ToLower(b.Name)))
		}
		fmt.Fprintf(&page, "| %s | %s |\n", section.Title, strings.Join(links, " "))
	}
	for _, section := range library(t).Sections {
		fmt.Fprintf(&page, "\n## %s\n", section.Title)
		for _, first := range section.Builtins {
			fmt.Fprintf(&page, "\n### %s\n", first.Name)
			for _, b := range library(t).Entries(first.Name) {
				fmt.Fprintf(&page, "\n`%s`\n\n%s\n\n```myhill\n%s\n```\n", b.Signature(), b.Description(), b.Example)
			}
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
			blocks := regexp.MustCompile("(?s)```myhill\n(.*?)```").FindAllStringSubmatch(langtest.ReadFile(t, page), -1)
			s := langtest.New(t)
			for _, block := range blocks {
				if !strings.Contains(block[1], "# fails") {
					s.Must(block[1])
				} else if _, err := s.Try(block[1]); err == nil {
					t.Errorf("this should fail:\n%s", block[1])
				}
			}
		})
	}
}

func TestManualLinks(t *testing.T) {
	for _, page := range append(glob(t, "../docs/*.md"), glob(t, "../README.md")...) {
		prose := regexp.MustCompile("(?s)```.*?```|`[^`\n]*`").ReplaceAllString(langtest.ReadFile(t, page), "")
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(prose, -1) {
			if !eval.Exists(filepath.Join(filepath.Dir(page), link[1])) {
				t.Errorf("%s links to %s, which is missing", page, link[1])
			}
		}
	}
}
