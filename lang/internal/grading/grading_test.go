package grading_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"myhill/lang"
	"myhill/lang/internal/langtest"
	"myhill/render"
)

const (
	ends11  = "dfa q1 {\n      0  1\n -> a  a  b\n    b  a  c\n  * c  a  c\n}\n"
	nearly  = "dfa q1 {\n      0  1\n -> a  a  b\n    b  a  c\n  * c  a  b\n}\n"
	stars   = "q2 = /a*/\n"
	starJFF = "<structure><type>re</type><expression>a*</expression></structure>"
	twoKey  = `Goal = /(0+1)*11/; q1 = Goal; q2 = /a*/
		mark("1", 1, check(submitted("q1"), Goal))
		mark("2", 2, check(submitted("q2"), q2) and is_written(submitted("q2")))`
)

type files = map[string]string

func readKey(t *testing.T, source string) (lang.Key, []*lang.Diagnostic, error) {
	t.Chdir(t.TempDir())
	langtest.WriteFile(t, "key.fa", source)
	return lang.ReadKey(t.Context(), "key.fa")
}

func grade(t *testing.T, source string, given files, patience time.Duration) lang.Marking {
	t.Helper()
	key, _, err := readKey(t, source)
	if err != nil {
		t.Fatal(err)
	}
	data := map[string][]byte{}
	for name, text := range given {
		data[name] = []byte(text)
	}
	marking, err := key.Grade(t.Context(), data, patience)
	if err != nil {
		t.Fatal(err)
	}
	return marking
}

// scores has a ! after each mark that is flagged.
func scores(marking lang.Marking) string {
	var all []string
	for _, m := range marking.Marks {
		all = append(all, fmt.Sprint(m.Score)+strings.Repeat("!", min(len(m.Doubts), 1)))
	}
	return strings.Join(all, " ")
}

func notebook(cells ...string) string {
	list := []map[string]any{{"cell_type": "markdown", "source": "Write it so:\nq1 = /b/"}}
	for _, cell := range cells {
		list = append(list, map[string]any{"cell_type": "code", "source": strings.SplitAfter(cell, "\n")})
	}
	data, _ := json.Marshal(map[string]any{"nbformat": 4, "cells": list})
	return string(data)
}

func TestUntidySubmissions(t *testing.T) {
	for name, c := range map[string]struct {
		files    files
		scores   string
		problems int
	}{
		"a notebook":               {files{"hw.ipynb": notebook("q1 = none", ends11, stars)}, "1 2", 0},
		"a renamed notebook":       {files{"hw.ipynb.json": notebook(ends11, stars)}, "1 2", 0},
		"the last value counts":    {files{"hw.fa": ends11 + nearly + stars}, "0 2", 0},
		"the key's names":          {files{"hw.fa": "Goal = /1/\nq1 = Goal\nq2 = /b/"}, "0 0", 0},
		"reading the key's names":  {files{"hw.fa": "q1 = Goal\nq2 = submitted(\"q2\")"}, "0! 0", 1},
		"her own marks":            {files{"hw.fa": `x = mark("1", 9, true)`}, "0 0", 0},
		"a typo at the end":        {files{"hw.fa": ends11 + stars + "chekc(q2"}, "1 2", 1},
		"an open bracket between":  {files{"hw.fa": ends11 + "chekc(q1\n" + stars}, "1 2", 1},
		"prose in a cell":          {files{"hw.ipynb": notebook("my answer is:\n"+ends11, "x = y\n"+stars)}, "1 2", 2},
		"a block left open":        {files{"hw.fa": "dfa q0 {\n start p\nΣ = {z}\n" + stars + ends11}, "1 2", 1},
		"lines of a broken block":  {files{"hw.fa": ends11 + stars + "dfa X {\n p -> -> q\nq2 = /b/\n}\n"}, "1 2", 1},
		"a prompt, a failed test":  {files{"hw.fa": "assert false\ngame(/a*/)\ng = game({ a^n b^n : n > 0 })\n" + ends11 + stars}, "1 2", 0},
		"a computed answer":        {files{"hw.fa": "R = regex(dfa(/a*/))\nq2 = R"}, "0 0", 0},
		"a script as text":         {files{"hw.txt": "\ufeff" + strings.ReplaceAll(ends11+stars, "\n", "\r\n")}, "1 2", 0},
		"a note beside a script":   {files{"hw.fa": ends11, "notes.txt": stars}, "1 0", 0},
		"a file for each":          {files{"x/q1.fa": ends11, "y/Ada Q2 (1).JFF": starJFF}, "1 2", 0},
		"a renamed JFLAP file":     {files{"q2.jff.txt": starJFF}, "0 2", 0},
		"a file behind a stub":     {files{"hw.fa": "q2 = none", "q2.jff": starJFF}, "0 2", 0},
		"another question's file":  {files{"q21.jff": starJFF}, "0! 0!", 0},
		"a file of the sheet's":    {files{"hw.fa": `N = load("q2-given.jff")`, "q2-given.jff": starJFF}, "0 0", 0},
		"a damaged file":           {files{"hw.fa": ends11, "q2.jff": starJFF[:30]}, "1 0!", 1},
		"a path on her computer":   {files{"hw.fa": `q2 = load("C:/Users/ada/R.jff")`, "sub/r.jff": starJFF}, "0 2", 0},
		"an include, corrected":    {files{"a.fa": nearly, "main.fa": "include(\"a.fa\")\n" + ends11}, "1 0", 0},
		"includes in a ring":       {files{"a.fa": "include(\"b.fa\")\n" + ends11, "b.fa": "include(\"a.fa\")\n" + stars}, "1 2", 2},
		"two versions":             {files{"hw.fa": ends11 + stars, "hw-Copy1.fa": nearly + stars}, "1! 2", 0},
		"a capital":                {files{"hw.fa": ends11 + "Q2 = /a*/"}, "1 0!", 0},
		"a broken notebook beside": {files{"hw.ipynb": "{", "hw.fa": ends11}, "1 0", 1},
		"a broken answer":          {files{"hw.fa": "dfa q1 { start p\n" + stars}, "0! 2", 1},
		"a broken second try":      {files{"hw.fa": ends11 + stars + "q2 = /a*(/"}, "1 2!", 1},
		"a mended second try":      {files{"hw.fa": ends11 + "q2 = /a*(/\n" + stars}, "1 2", 1},
		"cells out of order":       {files{"hw.ipynb": notebook(ends11, "q2 = R", "R = /a*/")}, "1 0!", 1},
		"a stub after the answer":  {files{"hw.fa": ends11 + stars + "q2 = none"}, "1 0!", 0},
		"only stubs":               {files{"hw.ipynb": notebook("q1 = none", "q2 = none", "q2 = none")}, "0 0", 0},
		"a text cell":              {files{"hw.ipynb": strings.Replace(notebook(stars, ends11), "code", "raw", 1)}, "1 0!", 0},
		"another word for q":       {files{"hw.fa": ends11 + "answer2 = /a*/"}, "1 0!", 0},
		"a drawing with no name":   {files{"hw.fa": ends11 + "dfa M { start p }; edit(M)"}, "1 0!", 0},
		"a drawing that is marked": {files{"hw.fa": ends11 + "M = q1; edit(M)"}, "1 0", 0},
		"a block with no name":     {files{"hw.fa": ends11 + "dfa { start p }"}, "1 0!", 0},
		"a bar for a union":        {files{"q2.jff": strings.Replace(starJFF, "a*", "a*|a", 1)}, "0 0!", 1},
		"a numbered file":          {files{"hw.fa": ends11, "hw1 Problem_02 (1).jff": starJFF}, "1 2!", 0},
		"a name before a number":   {files{"q2.jff": starJFF, "p2.jff": starJFF[:30]}, "0 2", 0},
		"the number of a sheet":    {files{"hw2.jff": starJFF}, "0! 0!", 0},
		"a script named otherwise": {files{"hw.myhill": ends11 + stars, "hw.md": "Here it is."}, "1 2", 0},
		"an answer of no use":      {files{"hw.fa": "q1 = 3\n" + stars}, "0! 2", 0},
	} {
		t.Run(name, func(t *testing.T) {
			if m := grade(t, twoKey, c.files, 0); scores(m) != c.scores || len(m.Problems) != c.problems {
				t.Errorf("got %s with %v, want %s with %d problems", scores(m), m.Problems, c.scores, c.problems)
			}
		})
	}
}

func TestKeys(t *testing.T) {
	for name, c := range map[string]struct{ key, work, scores string }{
		"a failed statement leaves no stale value": {
			`A = submitted("q1"); A = minimize(submitted("q2")); mark("1", 1, A != /b/); B = A; mark("2", 1, B != /b/)`, ends11, "0 0",
		},
		"a letter of a regex is no variable": {`a = minimize(submitted("q9")); mark("1", 1, submitted("q2") == /a*/)`, stars, "1"},
		"what a machine computes": {
			`T = tm { start p; accept q; p -> q : a -> b, R }; mark("1", 1, check(submitted("T"), T, output=true))`,
			"tm T { start s; accept f; s -> f : a -> b, L }", "1!",
		},
		"her steps": {
			`dfa M { start a; accept c; a -> b : 0; b -> c : 0; c -> c : 0 }
			mark("1", 1, check(submitted("right"), steps(minimize(M)))); mark("2", 1, check(submitted("wrong"), steps(minimize(M))))`,
			"right = [{{a,b}, {c}}, {{a}, {b}, {c}}]\nwrong = [{{a}, {b,c}}]", "1 0",
		},
		"steps that Myhill made": {
			`mark("1", 1, check(submitted("q"), steps(determinize(nfa(/a/)))))`, "q = determinize(nfa(/a/))", "1!",
		},
		"a named mark": {`ok = mark("1", 1, submitted("q2") == /a*/); assert mark("2", 2, ok)`, stars, "1 2"},
		"a bounded verdict stays flagged": {
			`ok = mark("1", 1, check(submitted("q"), { ww : w in {a}* })); mark("2", 2, ok); mark("3", 1, ok and false)`,
			"q = /(aa)*/", "1! 2! 0",
		},
		"her bounded verdict":     {`mark("1", 1, submitted("q") == true)`, "q = /(aa)*/ == { ww : w in {a}* }", "1!"},
		"her alphabet stays hers": {`mark("1", 1, check(submitted("q"), /Σ*/ over {a}) and check(/b/, {b}))`, "Σ = {a}\nq = /Σ*/", "1"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := scores(grade(t, c.key, files{"hw.fa": c.work}, 0)); got != c.scores {
				t.Errorf("got %s, want %s", got, c.scores)
			}
		})
	}
}

func TestALoneFileAnswersALoneQuestion(t *testing.T) {
	if got := scores(grade(t, `mark("1", 1, check(submitted("q"), /a*/))`, files{"ada.jff": starJFF}, 0)); got != "1" {
		t.Errorf("got %s", got)
	}
}

func TestAMistakeInTheKeyStopsMarking(t *testing.T) {
	const asked = `A = submitted("q"); `
	for source, wanted := range map[string]string{
		"L = /a/":                              "gives no marks",
		"mark(":                                "key.fa:1",
		asked + `mark("1", 1, check(A, Gaol))`: "Gaol is not defined",
		asked + `mark("1", 1, kind(A) == "dfa" and check(A, Gaol))`: "Gaol is not defined",
		asked + `mark("1", 1, chek(A, /a/))`:                        "no built-in chek",
		asked + `mark("1", 1, check(A, seeled="x"))`:                "no argument seeled",
		asked + `mark("1", 1, check(A, sealed="x"))`:                "not a sealed key",
		asked + `B = minimise(A); mark("1", 1, B == /a/)`:           "no built-in minimise",
		asked + `assert /a/ == /b/; mark("1", 1, A == /a/)`:         "assertion failed",
		asked + `mark("1", 1, A == /a/); mark("1", 1, A == /b/)`:    "marked twice",
		asked + `mark("total", 1, A == /a/)`:                        "a column",
		asked + `mark("1", size(A), A == /a/)`:                      "size needs",
		asked + `A != none and mark("1", 1, A == /a/)`:              "a statement of its own",
		`include("key.fa")`:                                         "levels of nesting",
	} {
		if _, _, err := readKey(t, source); err == nil || !strings.Contains(err.Error(), wanted) {
			t.Errorf("%s: got %v, want %s", source, err, wanted)
		}
	}
	if _, warnings, err := readKey(t, asked+`mark("1", 1, A != /a/)`); err != nil || len(warnings) != 1 {
		t.Errorf("a mark for nothing gives %v and %v", warnings, err)
	}
}

func TestSheReadsAndWritesNoRealFile(t *testing.T) {
	outside := t.TempDir()
	secret, leak := filepath.ToSlash(filepath.Join(outside, "r.jff")), filepath.ToSlash(filepath.Join(outside, "leak.fa"))
	langtest.WriteFile(t, secret, starJFF)
	m := grade(t, twoKey, files{"hw.fa": fmt.Sprintf("include(\"key.fa\")\nq2 = load(%q)\nx = export(/a/, %q)", secret, leak)}, 0)
	if _, err := os.Stat(leak); scores(m) != "0 0!" || len(m.Problems) != 2 || err == nil {
		t.Errorf("got %s, %v and %v", scores(m), m.Problems, err)
	}
}

func TestSheCannotRaiseTheKeysLimits(t *testing.T) {
	const key, large = `limits(states=100); mark("1", 1, submitted("q") != none)`, "dfa(/(a+b)*a(a+b)^9/)"
	for _, work := range []string{"limits(states=9999)\nq = " + large, "q = [limits(states=9999), export(" + large + `, "m.fa")]`} {
		m := grade(t, key, files{"hw.fa": work}, 0)
		if scores(m) != "0!" || len(m.Doubts) != 1 || !strings.Contains(m.Doubts[0], "100 states") {
			t.Errorf("%s: got %s and %v", work, scores(m), m.Doubts)
		}
	}
}

func TestAStatementWithNoEndCostsOnlyItself(t *testing.T) {
	const search = "{ w in {a,b}* : w == w^R } == { w in {a,b}* : w^R == w }" // over two thousand million words
	key := "limits(search=2000000000)\n" + twoKey + "\n" +
		`mark("3", 1, check(submitted("q3"), { w in {a,b}* : w == w^R }))`
	m := grade(t, key, files{"hw.fa": "x = " + search + "\n" + ends11 + stars + "q3 = { w in {a,b}* : w^R == w }"}, time.Second)
	if scores(m) != "1 2 0!" || len(m.Doubts) != 1 || m.Marks[2].Reason != "it was stopped after 1 s" {
		t.Errorf("got %s, %v and %q", scores(m), m.Doubts, m.Marks[2].Reason)
	}
}

func TestFeedback(t *testing.T) {
	m := grade(t, twoKey, files{"hw.fa": nearly + "answer2 = /a*/\nq3 = none"}, 0)
	for i, wanted := range []string{`rejects "111"`, "There is no answer q2. The submission defines answer2 and q1."} {
		if got := render.Text(m.Marks[i].Feedback); !strings.Contains(got, wanted) || strings.Contains(got, "(0+1)") {
			t.Errorf("got %s", got)
		}
	}
}

func TestAnOpenBlockIsBlamedAtItsOwnLine(t *testing.T) {
	m := grade(t, twoKey, files{"hw.fa": "q2 = nfa { start p\n" + ends11}, 0)
	if len(m.Problems) != 1 || !strings.Contains(m.Problems[0].Report(), "hw.fa:1:10: this { is never closed") {
		t.Errorf("got %v", m.Problems)
	}
}

func TestWrongAnswersAreGroupedByLanguage(t *testing.T) {
	groups := [][]string{
		{"/a*/", "/(a*)*/ over {b, a}", "dfa { start p; accept p; p -> p : a }"},
		{"/aa*/"},
		{"grammar { S -> aSb | ab }", "grammar over {b, a} { S -> aT; T -> Sb | b }", "{ a^n b^n : n > 0 }"},
		{"grammar { S -> aSb | ε }"},
		{"{ a^n b^n : n > 20 }"},
		{"{ a^n b^n : n > 21 }"},
	}
	seen := map[string]int{}
	for i, answers := range groups {
		for _, answer := range answers {
			m := grade(t, `mark("1", 1, check(submitted("q"), {c}))`, files{"hw.fa": "q = " + answer}, 0).Marks[0]
			if first, ok := seen[m.Group]; ok && first != i || m.Exact != (i < 2) {
				t.Errorf("%s is in group %d, and exact is %v", answer, first, m.Exact)
			}
			seen[m.Group] = i
		}
	}
	if len(seen) != len(groups) {
		t.Errorf("there are %d groups", len(seen))
	}
}
