//go:build unix

package main

import (
	"debug/buildinfo"
	"fmt"
	"regexp"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

const workedMachines = ends11 + `nfa N { start p; accept r; p -> p : 0, 1; p -> q : 1; q -> r : 0, ε }
Equal = { 0^n 1^n : n > 0 }
`

// workedSolutions has a call of everything that shows steps.
var workedSolutions = []string{
	`minimize(N)`, `minimize(M, method="matrix")`, `minimize(M, method="pairs")`, `minimize(M, method="columns")`,
	`minimize(M, method="hopcroft")`, `minimize(M, method="brzozowski")`, `minimize(dfa(/(0+1)*1(0+1)^3/))`,
	`eliminate(M)`, `eliminate(N, method="gnfa")`, `eliminate(M, method="equations")`, `eliminate(dfa(/(0+1)*1(0+1)/), method="kleene")`,
	`bypass(M, b)`, `determinize(N, all=true)`, `remove_epsilon(N)`, `simplify(/(ε + 00 + 11)* + ∅0/)`,
	`nfa(/(0+1)*10/)`, `nfa(/(0+1)*10/, method="glushkov")`, `nfa(/~(0*) & (0+1)*1/, method="derivatives")`,
	`intersect(M, dfa(N))`, `union(M, N)`, `difference(M, dfa(N))`, `complement(M)`, `concat(M, N)`, `star(M)`, `reverse(M)`,
	`complete(dfa(/01/))`, `trim(dfa(/01/))`, `run(M, "1011")`, `run(N, "0110")`, `formal(N)`, `check(M, N)`, `counts(M, 40)`,
	`classes(M)`, `classes(Equal)`, `distinguish(M)`, `loop(M, "01011")`, `pump(Equal, "0^n 1^n")`,
	`invariants(M) { a: not ends(w, "1"); b: ends(w, "1") and not ends(w, "11"); c: ends(w, "11") }`,
}

func TestEveryWorkedSolutionFitsAnArticle(t *testing.T) {
	u, pdflatex := newUser(t), need(t, "pdflatex")
	script, body := workedMachines+`export(M, "m.pdf"); export(M, "m.png");`+"\n", `\includegraphics{m.pdf}\par\includegraphics{m.png}`
	for i, call := range workedSolutions {
		script += fmt.Sprintf("export(steps(%s), \"s%d.tex\");\n", call, i)
		body += fmt.Sprintf("\n\\input{s%d}", i)
	}
	if o := u.script(script); o.status != 0 || o.stderr != "" {
		t.Fatal(o.stderr)
	}
	preamble := regexp.MustCompile("(?s)```latex\n(.*?)```").FindStringSubmatch(readFile(t, "../../../docs/latex.md"))[1]
	u.write("main.tex", `\documentclass{article}`+preamble+`\begin{document}\noindent`+body+`\end{document}`)
	log := u.run(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "main.tex")
	wantNotIn(t, log, "Overfull", "pdfTeX warning", "Font Warning")
	text := u.run(need(t, "pdftotext"), "main.pdf", "-")
	wantIn(t, text, "equivalence", "Arden", "Thompson")
	wantNotIn(t, text, "U+") // a sign of our own that LaTeX shows by its code
	wantNotIn(t, strings.ToLower(u.run(need(t, "qpdf"), "--check", "m.pdf")), "warning")
}

func TestNbconvertKeepsEveryDiagramAndTable(t *testing.T) {
	u, python := newJupyterUser(t, "nbconvert")
	need(t, "xelatex")
	need(t, "pandoc")
	u.write("n.ipynb", notebookOf(t, "myhill",
		codeCell(workedMachines, nil), codeCell("minimize(N)", nil), codeCell("eliminate(M)", nil),
		codeCell(`pump(Equal, "0^n 1^n")`, nil), codeCell("counts(M, 60)", nil), codeCell(markup, nil)))
	convert := func(args ...string) { u.run(append([]string{python, "-m", "nbconvert", "n.ipynb"}, args...)...) }
	convert("--execute", "--inplace")
	stored := u.read("n.ipynb")
	diagrams, tables := strings.Count(stored, `"image/svg+xml"`), strings.Count(stored, "<table ")
	if diagrams < 6 || tables < 6 {
		t.Fatalf("the notebook has %d diagrams and %d tables", diagrams, tables)
	}
	for format, name := range map[string]string{"html": "n.html", "slides": "n.slides.html"} {
		convert("--to", format)
		page := u.read(name)
		want(t, len(regexp.MustCompile(`<img alt=["']State diagram`).FindAllString(page, -1)), fmt.Sprint(diagrams))
		want(t, strings.Count(page, "<table "), fmt.Sprint(tables))
		wantNotIn(t, page, "<odd", "<b id=")
	}
	convert("--to", "latex")
	source := u.read("n.tex")
	want(t, strings.Count(source, `\adjustimage{max size`), fmt.Sprint(diagrams))
	if got := strings.Count(source, `\begin{tabular}`) + strings.Count(source, `\begin{longtable}`); got < tables { // a wide one is cut in several
		t.Errorf("the LaTeX has %d of %d tables", got, tables)
	}
	convert("--to", "pdf")
	text := strings.Join(strings.Fields(u.run(need(t, "pdftotext"), "-raw", "n.pdf", "-")), "")
	wantIn(t, text, "equivalence", "Stateelimination", `$\oddmacro$`, "288230376151711744") // words of length 60
}

func TestLicencesCoverTheExecutable(t *testing.T) {
	info, err := buildinfo.ReadFile(executable())
	jt.Must(t, err)
	page, notices := readFile(t, "../../../docs/licences.md"), readFile(t, "../../../docs/notices.txt")
	for _, module := range info.Deps {
		if !strings.Contains(page, "`"+module.Path+"`") || !strings.Contains(notices, strings.TrimPrefix(module.Path, "golang.org/")) {
			t.Errorf("docs/licences.md or docs/notices.txt lacks %s", module.Path)
		}
	}
}
