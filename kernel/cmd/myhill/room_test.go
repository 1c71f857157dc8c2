//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

const mostStored = 1_500_000

// storedBytes returns the size of a cell's outputs as Jupyter saves them: indented, with text as a list of its lines.
func storedBytes(t *testing.T, e jt.Exchange) int {
	var outputs []jt.Object
	for _, m := range e.Outputs {
		output := jt.Object{"output_type": m.Type}
		for name, field := range m.Fields {
			output[name] = inLines(field)
		}
		outputs = append(outputs, output)
	}
	var saved bytes.Buffer
	encoder := json.NewEncoder(&saved)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("   ", " ")
	jt.Must(t, encoder.Encode(outputs))
	return saved.Len()
}

func inLines(field any) any {
	switch f := field.(type) {
	case string:
		return strings.SplitAfter(f, "\n")
	case jt.Object:
		split := jt.Object{}
		for name, inner := range f {
			split[name] = inLines(inner)
		}
		return split
	}
	return field
}

// denseDFA quietly defines a random machine, Dense.
func denseDFA(states, symbols int) string {
	random := rand.New(rand.NewPCG(1, 2))
	var b strings.Builder
	b.WriteString("dfa Dense { start 0; accept 1\n")
	for q := range states {
		for _, symbol := range "abcdefghijklmnopqrstuvwxyzABCDEFGH"[:symbols] {
			fmt.Fprintf(&b, "%d -> %d : %c\n", q, random.IntN(states), symbol)
		}
	}
	return b.String() + "};\n"
}

const leftOut = "the notebook light"

func TestLargeOutputsAreLightenedFirst(t *testing.T) {
	s := newUser(t).startKernel()
	e := s.run("minimize(dfa(/0^62/))")
	t.Log(storedBytes(t, e))
	want(t, storedBytes(t, e) <= mostStored, "true")
	wantNotIn(t, e.Data("text/plain"), leftOut, "too large")
	want(t, len(regexp.MustCompile(`>\d+-equivalence classes<`).FindAllString(e.Data("text/html"), -1)), "64")
	wantIn(t, e.Data("text/html"), "<td>q₆₂ ∈ C₂<")

	e = s.run(denseDFA(9, 30) + "R = regex(Dense)")
	t.Log(storedBytes(t, e))
	want(t, storedBytes(t, e) <= mostStored, "true")
	s.run("assert R == " + e.Outputs[len(e.Outputs)-1].Data("text/plain") + ";") // it is there whole
}

func TestNoCellStoresTooMuch(t *testing.T) {
	s := newUser(t).startKernel()
	for _, code := range []string{
		`minimize(dfa(/0^62/), method="matrix")`,
		`minimize(dfa(/0^62/), method="pairs")`,
		"eliminate(dfa(/0^40/))",
		denseDFA(10, 30) + "eliminate(Dense)",
		denseDFA(10, 30) + "regex(Dense)",
		denseDFA(60, 30) + "table(Dense)\nminimize(Dense)",
		"counts(/(0+1)*/, 4000)",
		"words(/(0+1)*/, length=16)",
		`"(01)^499000"`,
		`run(dfa(/(01)*/), "(01)^20000")`,
		strings.Repeat("minimize(dfa(/0^40/))\n", 6),
		ends11 + strings.Repeat("M\n", 3000),
	} {
		e := s.run(code)
		name := code[max(0, len(code)-40):]
		if size := storedBytes(t, e); size > mostStored {
			t.Errorf("%q stores %d bytes", name, size)
		}
	}
}

func TestWhatIsLeftOutCanBeHad(t *testing.T) {
	u := newUser(t)
	s := u.startKernel()
	const list, working = "words(/(0+1)*/, length=16)", "eliminate(dfa(/0^40/))"
	wantIn(t, s.run(list).Data("text/plain"), leftOut, `export(x, "x.txt")`)
	s.run("export(" + list + `, "x.txt")`)
	wantIn(t, u.read("x.txt"), "1111111111111111")

	wantIn(t, s.run(working).Data("text/plain"), "diagrams are left out", `export(steps(…), "steps.html")`)
	s.run("export(steps(" + working + `), "steps.html")`)
	whole := s.run("limits(steps=100);\n" + working)
	wantNotIn(t, whole.Data("text/plain"), leftOut)
	want(t, strings.Count(u.read("steps.html"), "<img ") >= 40, "true")
}
