package work_test

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"myhill/lang/internal/langtest"
)

var forms = map[string]string{"full": "", "brief": ", brief=true", "blank": ", blank=true"}

// others have no table to fill in.
var others = []string{`run(N, "011")`, `run(P, "aab")`, `run(T, "a^80")`, `time(T, length=4)`, `derive(E, "(id+id)")`, `ll(E, w="id+id")`, `nfa(/a*b/)`, `pda(G)`}

var preambleLine = regexp.MustCompile(`(?m)^\s*(\\use(package|tikzlibrary).*|\\PassOptions.*)$`)

// typeset has pdflatex set the files under the preamble that their exports print.
func typeset(t *testing.T, class, printed string, files []string) {
	t.Helper()
	source := `\documentclass` + class + "\n"
	for _, line := range preambleLine.FindAllStringSubmatch(printed, -1) {
		if !strings.Contains(source, line[1]) {
			source += line[1] + "\n"
		}
	}
	source += `\begin{document}` + "\n"
	for _, file := range files {
		source += `\input{` + file + `}\clearpage` + "\n"
	}
	langtest.WriteFile(t, "main.tex", source+`\end{document}`)
	out, err := langtest.Program(t, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "main.tex").CombinedOutput()
	if err != nil {
		t.Fatalf("%v:\n%s", err, out[max(0, len(out)-1500):])
	}
	for _, overfull := range regexp.MustCompile(`(?s)\(\./(\w+)\.tex[^(]*?(Overfull [^\n]*)`).FindAllSubmatch(out, -1) {
		t.Errorf("%s, %s: %s", class, overfull[1], overfull[2])
	}
	if bytes.Contains(out, []byte("Overfull")) {
		t.Errorf("%s has an overfull box", class)
	}
}

func TestEveryConstructionInEveryFormFitsItsPages(t *testing.T) {
	s := langtest.New(t)
	s.Must(given)
	var printed [2]string
	var pages, slides []string
	export := func(value, name, how string) string {
		s.Must(fmt.Sprintf(`export(%s, "%s.pdf"%s)`, value, name, how))
		if out, err := langtest.Program(t, "qpdf", "--check", name+".pdf").CombinedOutput(); err != nil {
			t.Errorf("%s: %s", value, out)
		}
		return s.Must(fmt.Sprintf(`export(%s, "%s.tex"%s)`, value, name, how))
	}
	for i, construction := range slices.Concat(constructions, others) {
		for _, form := range slices.Sorted(maps.Keys(forms)) {
			if name := fmt.Sprint(form, i); form != "blank" || i < len(constructions) {
				printed[0], pages = printed[0]+export("steps("+construction+forms[form]+")", name, ""), append(pages, name)
			}
		}
		name := fmt.Sprint("slides", i)
		printed[1], slides = printed[1]+export("steps("+construction+")", name, ", slides=true"), append(slides, name)
	}
	typeset(t, "{article}", printed[0], pages)
	typeset(t, "[aspectratio=169]{beamer}", printed[1], slides)
}

func BenchmarkTenPages(b *testing.B) {
	s := langtest.New(b)
	s.Must(`Long = dfa(/0^12/);`)
	for b.Loop() {
		s.Must(`export(steps(minimize(Long)), "long.pdf")`)
	}
	out, err := langtest.Program(b, "qpdf", "--show-npages", "long.pdf").Output()
	pages, _ := strconv.ParseFloat(strings.TrimSpace(string(out)), 64)
	if b.ReportMetric(pages, "pages"); err != nil {
		b.Fatal(err)
	}
}
