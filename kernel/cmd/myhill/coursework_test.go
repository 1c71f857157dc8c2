//go:build unix

package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// likelyMistakes has wrong answers to each question of the homework sheet: one of the wrong
// language, and where the question asks for a form, the right language in another.
var likelyMistakes = map[string][]string{
	"1": {"dfa(/(b+ab*a)*/)", "/(b+ab*a)*b/"},
	"2": {"/(a+ba)*/", "dfa(/(a+ba)*(ε+b)/)"},
	"3": {"dfa(/Σ*aaΣ*/)", "dfa(/Σ*aΣaΣ*/)"},
	"4": {"dfa(N - {ε})", "N"},
	"5": {"dfa(~M)", "M"},
	"6": {"/b*aa*bb*/", "E"},
	"7": {"{ε, b, ba}"},
	"8": {"{a^4 b^4}"},
}

// codeOf returns the source of a notebook's answer and check cells by id, and that of the others as one script.
func codeOf(t *testing.T, name string) (byID map[string]string, given string) {
	var notebook struct {
		Cells []struct {
			Type   string `json:"cell_type"`
			ID     string
			Source []string
		}
	}
	jt.Must(t, json.Unmarshal([]byte(readFile(t, filepath.Join(top, "notebooks", name))), &notebook))
	byID = map[string]string{}
	for _, cell := range notebook.Cells {
		source := strings.Join(cell.Source, "") + "\n"
		if strings.HasPrefix(cell.ID, "answer-") || strings.HasPrefix(cell.ID, "check-") {
			byID[cell.ID] = source
		} else if cell.Type == "code" {
			given += source
		}
	}
	return byID, given
}

func TestHomeworkPassesItsSolutionsAndNoMistakes(t *testing.T) {
	u := newUser(t)
	sheet, given := codeOf(t, "07-homework.ipynb")
	solutions, _ := codeOf(t, "instructor/07-solutions.ipynb")
	if len(sheet) != 2*len(likelyMistakes) {
		t.Fatalf("the sheet has %d answer and check cells, but there are mistakes for %d questions", len(sheet), len(likelyMistakes))
	}
	for question, mistakes := range likelyMistakes {
		mark := func(answer string) string {
			o := u.script(given + answer + sheet["check-"+question])
			return o.stdout + o.stderr
		}
		wantIn(t, mark(sheet["answer-"+question]), "ot answered yet.")
		wantIn(t, mark(solutions["answer-"+question]), "✓", " is right.")
		for i, mistake := range mistakes {
			verdict := mark("answer" + question + " = " + mistake + ";\n")
			wantIn(t, verdict, []string{"✗", "assertion failed"}[i])
			wantNotIn(t, verdict, "✓")
		}
	}
}

func TestKeyMarksTheSecondSheet(t *testing.T) {
	u := newUser(t)
	solutions := readFile(t, filepath.Join(top, "notebooks/instructor/14-solutions.ipynb"))
	u.write("in/blank.ipynb", readFile(t, filepath.Join(top, "notebooks/14-homework.ipynb")))
	u.write("in/right.ipynb", solutions)
	u.write("in/slips.ipynb", strings.NewReplacer(
		"S -> AC", "S -> CA", `\"aabS\", `, "", "X -> SB", "X -> Sb", "2  S  -  S", "2  S  -  -", "q -> r : ε, A", "q -> r : ε, ε",
		"left -> s :", "left -> yes :").Replace(solutions))
	u.run(executable(), "grade", absolute(t, filepath.Join(top, "notebooks/instructor/14-key.fa")), "in")
	want(t, strings.Fields(u.read("marks/marks.csv"))[1:], "[blank,0,0,0,0,0,0,0 right,4,2,4,4,3,3,20 slips,0,0,0,0,0,0,0]")

	sheet, given := codeOf(t, "14-homework.ipynb")
	answers, _ := codeOf(t, "instructor/14-solutions.ipynb")
	for _, question := range strings.Fields("1 2 3 4 5 6") {
		wantIn(t, u.succeeded(u.script(given+sheet["answer-"+question]+sheet["check-"+question])), "ot answered yet.")
		u.succeeded(u.script(given + answers["answer-"+question] + "assert " + sheet["check-"+question]))
	}
}

func TestHomeworkInLaTeXCompiles(t *testing.T) {
	u, python := newJupyterUser(t, "nbclient")
	pdflatex, pdftotext := need(t, "pdflatex"), need(t, "pdftotext")
	for _, name := range []string{"08-latex.ipynb", "hw.tex"} {
		u.write(name, readFile(t, filepath.Join(top, "notebooks", name)))
	}
	u.run(python, absolute(t, "testdata/refresh.py"), "08-latex.ipynb")
	log := u.run(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "hw.tex")
	wantNotIn(t, log, "Overfull", "Missing character")

	exports, err := os.ReadDir(filepath.Join(u.work, "out"))
	jt.Must(t, err)
	for _, export := range exports {
		wantIn(t, strings.ReplaceAll(log, "\n", ""), "out/"+export.Name())
	}
	wantIn(t, u.read("out/small.tex"), `\begin{tikzpicture}`)
	wantIn(t, u.run(pdftotext, "hw.pdf", "-"), "Minimize this DFA", "1-equivalence classes", "The quotient automaton")
}
