package work_test

import (
	"bytes"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/langtest"
	"myhill/lang/internal/value"
	"myhill/render"
	"myhill/render/doc"
)

// otherExercises are the methods that no example shows, and the calls that are not marked as constructions.
var otherExercises = []string{
	`minimize(Three, method="pairs")`, `minimize(Three, method="matrix")`, `minimize(Three, method="columns")`,
	`minimize(Three, method="hopcroft")`, `minimize(Odd, method="brzozowski")`, `eliminate(Odd, method="gnfa")`,
	`eliminate(Odd, method="kleene")`, `eliminate(Odd, method="equations")`, `nfa(/a*b/, method="glushkov")`,
	`nfa(/a*b/, method="derivatives")`, `classes(Odd)`, `loop(Odd, "11")`, `run(Odd, "1")`, `run(N, "1")`, `run(Y, "0")`,
	`run(P, "ab")`, `run(P, "b")`, `run(T, "a")`, `time(T, length=2)`, `derive(G, "c")`, `trees(G, "c")`, `cyk(C, "ab")`,
	`first(E)`, `follow(E)`, `ll(E)`, `lr(G, w="c")`,
}

const three = `dfa Three { start p; accept q, r; p -> q : 0; q -> r : 0; r -> r : 0 };`

// eachExercise visits a call of every built-in that is marked as a construction, and then the others.
// It takes the call from the built-in's own example, so a new construction is here without being listed.
func eachExercise(s *langtest.Session, visit func(call string)) {
	s.Add() // a library of its own, to tamper with
	for _, name := range s.Inner.Library.Names() {
		for _, b := range s.Inner.Library.Entries(name) {
			if !b.Construction {
				continue
			}
			call, run := "", b.Run
			b.Run = func(c *eval.Call) (value.Value, error) {
				if call == "" {
					call = c.Text()
				}
				return run(c)
			}
			s.Must("Σ = none;\n" + b.Example)
			if b.Run = run; call == "" {
				s.T.Fatalf("the example of %s does not call it", b.Signature())
			}
			visit(call)
		}
	}
	s.Must("Σ = none;" + given + three)
	for _, call := range otherExercises {
		visit(call)
	}
}

// pagesOf returns the blocks that a file of some steps has.
func pagesOf(s *langtest.Session, arguments string) doc.Doc {
	s.T.Helper()
	s.Must("handout = steps(" + arguments + ");")
	return explain.Unwrapped(s.Inner.ValueOf("handout").(value.Working).Pages)
}

const preamble = `
\usepackage{amsmath, amssymb, adjustbox, array, longtable, xcolor, colortbl, tikz}
\usetikzlibrary{automata, arrows.meta, shapes.geometric}
\begin{document}
`

// typeset starts pdflatex on some files, which the map says what they hold, and reports any overfull box.
func typeset(t *testing.T, running *sync.WaitGroup, job, class string, files []string, held map[string]string) {
	source := `\documentclass` + class + preamble
	for _, file := range files {
		source += `\input{` + file + `}\clearpage` + "\n"
	}
	langtest.WriteFile(t, job+".tex", source+`\end{document}`)
	command := langtest.Program(t, "pdflatex", "-draftmode", "-interaction=nonstopmode", "-halt-on-error", job+".tex")
	running.Go(func() {
		out, err := command.CombinedOutput()
		if err != nil {
			t.Errorf("%v:\n%s", err, out[max(0, len(out)-1500):])
		}
		for _, at := range regexp.MustCompile(`Overfull .*`).FindAllIndex(out, -1) {
			file := regexp.MustCompile(`h\d+`).Find(out[bytes.LastIndex(out[:at[0]], []byte("(./")):])
			t.Errorf("%s, %s: %s", class, held[string(file)], out[at[0]:at[1]])
		}
	})
}

func TestEveryConstructionInEveryFormFitsItsPages(t *testing.T) {
	s := langtest.New(t)
	held := map[string]string{}
	var pages, slides, pdfs []string
	export := func(steps, how string) (name string) {
		name = fmt.Sprint("h", len(held))
		s.Must(fmt.Sprintf(`handout = %s; export(handout, "%s.pdf"%s); export(handout, "%[2]s.tex"%[3]s)`, steps, name, how))
		held[name], pdfs = steps+how, append(pdfs, name+".pdf")
		return name
	}
	eachExercise(s, func(call string) {
		for _, form := range []string{"", ", brief=true", ", blank=true"} {
			pages = append(pages, export("steps("+call+form+")", ""))
		}
		slides = append(slides, export("steps("+call+")", ", slides=true"))
	})
	var running sync.WaitGroup
	defer running.Wait()
	typeset(t, &running, "article", "{article}", pages, held)
	typeset(t, &running, "talk", "[aspectratio=169]{beamer}", slides, held)
	// qpdf fails on a warning about any file that it joins.
	for _, arguments := range [][]string{
		slices.Concat([]string{"--empty", "--pages"}, pdfs, []string{"--", "all.pdf"}), {"--check", "all.pdf"},
	} {
		if out, err := langtest.Program(t, "qpdf", arguments...).CombinedOutput(); err != nil {
			t.Errorf("qpdf %s: %v\n%s", arguments[0], err, out)
		}
	}
}

func TestAKeyHasNoProseAndNoTableTwice(t *testing.T) {
	s := langtest.New(t)
	eachExercise(s, func(call string) {
		key := pagesOf(s, call+", brief=true")
		if _, endsEmpty := key[len(key)-1].(doc.Heading); endsEmpty {
			t.Errorf("the key of %s has no result", call)
		}
		for i, block := range key {
			para, isPara := block.(doc.Para)
			_, isList := block.(doc.List)
			_, isTable := block.(doc.Table)
			isRepeated := slices.ContainsFunc(key[:i], func(earlier doc.Block) bool { return reflect.DeepEqual(earlier, block) })
			if isPara && para.Tone == doc.Normal || isList || isTable && isRepeated {
				t.Errorf("the key of %s has\n%s", call, render.Text(doc.Doc{block}))
			}
		}
	})
}

// onASheet says whether a block states something, leaves room to write in, or is marked as only an answer is.
func onASheet(block doc.Block) (states, asks, tells bool) {
	switch b := block.(type) {
	case doc.Table:
		for _, row := range b.Rows {
			for _, cell := range row.Cells {
				asks, tells = asks || cell.Blank > 0, tells || cell.Mark != doc.Unmarked || cell.Class > 0
			}
		}
		return !asks, asks, tells
	case *doc.Graph:
		isMarked := func(n doc.Node) bool { return n.Mark != doc.Unmarked || n.Class > 0 }
		return true, false, b.Tree || slices.ContainsFunc(b.Nodes, isMarked)
	case doc.Formula:
		return true, false, false
	case doc.Room:
		return false, true, false
	case doc.Para:
		return false, false, b.Tone == doc.Success || b.Tone == doc.Failure
	}
	return false, false, false
}

func TestASheetHasTheProblemAndThenOnlyRoom(t *testing.T) {
	s := langtest.New(t)
	eachExercise(s, func(call string) {
		sheet := pagesOf(s, call+", blank=true")
		stated, asked := false, false
		for _, block := range sheet {
			states, asks, tells := onASheet(block)
			if tells || states && asked {
				t.Errorf("the sheet of %s gives away\n%s", call, render.Text(doc.Doc{block}))
			}
			stated, asked = stated || states, asked || asks
		}
		if title, _ := sheet[0].(doc.Heading); !stated || !asked || title.Level != 1 {
			t.Errorf("the sheet of %s lacks its title, its problem or room:\n%s", call, render.Text(sheet))
		}
	})
}

func TestASheetKeepsTheAnswerOutOfItsWords(t *testing.T) {
	s := langtest.New(t)
	s.Must(given + three)
	for call, answer := range map[string]string{
		`minimize(Three, method="hopcroft")`: `= \{`, `minimize(Three, method="columns")`: `Merging|\bA\b`,
		`classes(Odd)`: `\[1\]`, `loop(Odd, "11")`: `y = `, `follow(E)`: `\{`, `items(G)`: `I_?\d`,
		`run(Odd, "1")`: `ccept`, `run(P, "b")`: `eject|branch`, `intersect(P, dfa(/a*b/))`: `\(p,`,
	} {
		pattern := regexp.MustCompile(answer)
		if !pattern.MatchString(render.Text(pagesOf(s, call))) {
			t.Errorf("the steps of %s do not have %s", call, answer)
		}
		if text := render.Text(pagesOf(s, call+", blank=true")); pattern.MatchString(text) {
			t.Errorf("the sheet of %s has %s:\n%s", call, answer, text)
		}
	}
}

func TestAHandoutStatesItsProblemOnce(t *testing.T) {
	s := langtest.New(t)
	s.Must(given)
	for call, problem := range map[string]string{
		`pda(G)`: "S → aSb | A", `first(E)`: "T → ( E ) | id", `derive(G, "c")`: "S → aSb | A", `cnf(G)`: "  A → cA | ε\n\nA new",
		`run(T, "a")`: "the head starts", `nfa(/a*b+c/)`: "Each part of a*b + c", `run(Odd, "1^2 0")`: "The run on 110",
	} {
		if text := render.Text(pagesOf(s, call)); strings.Count(text, problem) != 1 {
			t.Errorf("the pages of %s should have %q once:\n%s", call, problem, text)
		}
	}
	for call, says := range map[string]string{`cyk(G, "c")`: "this form of it", `minimize(dfa(/0^70/))`: "limits(steps="} {
		if text := render.Text(pagesOf(s, call+", blank=true")); !strings.Contains(text, says) {
			t.Errorf("the sheet of %s does not say %q:\n%s", call, says, text)
		}
	}
	// The sheet is for the outer construction, and a check does not print its key.
	if text := render.Text(pagesOf(s, `star(cnf(G)), blank=true`)); strings.Contains(text, "Chomsky") {
		t.Errorf("the sheet is for the argument:\n%s", text)
	}
	if text := render.Text(pagesOf(s, `check(Odd, /0*10*/)`)); strings.Contains(text, "0*10*") {
		t.Errorf("the feedback has the key:\n%s", text)
	}
}

func BenchmarkPages(b *testing.B) {
	s := langtest.New(b)
	s.Must(`Long = dfa(/0^15/);`)
	for b.Loop() {
		s.Must(`export(steps(minimize(Long)), "long.pdf")`)
	}
	out, err := langtest.Program(b, "qpdf", "--show-npages", "long.pdf").Output()
	pages, _ := strconv.ParseFloat(strings.TrimSpace(string(out)), 64)
	if b.ReportMetric(pages, "pages"); err != nil {
		b.Fatal(err)
	}
}
