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

const preamble = `
\usepackage{amsmath, amssymb, adjustbox, array, longtable, xcolor, colortbl, tikz}
\usetikzlibrary{automata, arrows.meta, shapes.geometric}
\begin{document}
`

func typeset(t *testing.T, class string, files []string) {
	t.Helper()
	source := `\documentclass` + class + preamble
	for _, file := range files {
		source += `\input{` + file + `}\clearpage` + "\n"
	}
	langtest.WriteFile(t, "main.tex", source+`\end{document}`)
	out, err := langtest.Program(t, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "main.tex").CombinedOutput()
	if err != nil {
		t.Fatalf("%v:\n%s", err, out[max(0, len(out)-1500):])
	}
	for _, at := range regexp.MustCompile(`Overfull .*`).FindAllIndex(out, -1) {
		file := out[bytes.LastIndex(out[:at[0]], []byte("(./")):]
		t.Errorf("%s, %s: %s", class, bytes.Fields(file)[0], out[at[0]:at[1]])
	}
}

func TestEveryConstructionInEveryFormFitsItsPages(t *testing.T) {
	s := langtest.New(t)
	s.Must(given)
	var pages, slides []string
	export := func(value, name, how string) string {
		s.Must(fmt.Sprintf(`export(%s, "%s.pdf"%s); export(%[1]s, "%[2]s.tex"%[3]s)`, value, name, how))
		if out, err := langtest.Program(t, "qpdf", "--check", name+".pdf").CombinedOutput(); err != nil {
			t.Errorf("%s: %s", value, out)
		}
		return name
	}
	for i, construction := range slices.Concat(constructions, others) {
		for _, form := range slices.Sorted(maps.Keys(forms)) {
			if name := fmt.Sprint(form, i); form != "blank" || i < len(constructions) {
				pages = append(pages, export("steps("+construction+forms[form]+")", name, ""))
			}
		}
		slides = append(slides, export("steps("+construction+")", fmt.Sprint("slides", i), ", slides=true"))
	}
	typeset(t, "{article}", pages)
	typeset(t, "[aspectratio=169]{beamer}", slides)
}

func BenchmarkPages(b *testing.B) {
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
