//go:build unix

package main

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// markup is a machine whose names and symbols mean something in HTML, SVG, MathJax, LaTeX and DOT.
const markup = `nfa Odd {
  start "<b id=odd>x</b>"
  accept "$\\oddmacro$", "</svg><odd/>"
  "<b id=odd>x</b>" -> "$\\oddmacro$" : "<", "&"
  "$\\oddmacro$" -> "</svg><odd/>" : "$", "\\"
  "</svg><odd/>" -> "\"]; odd [x=\"" : "%", "_", "#"
  "\"]; odd [x=\"" -> "<b id=odd>x</b>" : "\"", "}"
}
table(Odd)
formal(Odd)
run(Odd, "<$")
minimize(determinize(Odd))
eliminate(Odd)
`

// withEscapes is a JFLAP file whose state's name would clear a terminal.
const withEscapes = "<structure><type>fa</type><automaton>" +
	"<state id=\"0\" name=\"\u009b2J\u202e\"><initial/><final/></state></automaton></structure>"

func wantWellFormed(t *testing.T, svg string) {
	t.Helper()
	decoder := xml.NewDecoder(strings.NewReader(svg))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return
		}
		jt.Must(t, err)
		if element, ok := token.(xml.StartElement); ok && (element.Name.Local == "odd" || element.Name.Local == "b") {
			t.Errorf("a name became the element <%s>", element.Name.Local)
		}
	}
}

func TestNamesStayTextInCellsAndFiles(t *testing.T) {
	u := newUser(t)
	s := u.startKernel()
	e := s.run(markup + `export(Odd, "m.svg"); export(Odd, "m.dot"); export(Odd, "m.tex"); export(table(Odd), "t.html")`)
	wantIn(t, e.Data("text/plain"), "<b id=odd>")
	wantIn(t, e.Data("text/html"), "&lt;", "mathjax_ignore")
	wantNotIn(t, e.Data("text/html")+u.read("t.html"), "<b id", "<odd")
	wantNotIn(t, e.Data("text/latex"), `$\oddmacro`)
	for line := range strings.Lines(u.read("m.tex")) {
		if !strings.HasPrefix(line, "%") {
			wantNotIn(t, line, `\oddmacro`)
		}
	}
	wantNotIn(t, u.read("m.dot"), `odd [x="`)
	wantWellFormed(t, e.Data("image/svg+xml"))
	wantWellFormed(t, u.read("m.svg"))
}

func TestEscapesDoNotReachTheTerminal(t *testing.T) {
	u := newUser(t)
	u.write("escapes.jff", withEscapes)
	u.write("escapes.csv", ",a\n->\x1b[2Jp,\x1b]0;title\a\n")
	u.write("escapes.fa", "size(Nobody) # \x1b[2J")
	s := u.startKernel()
	for _, source := range []string{
		`load("escapes.jff")`, `load("escapes.csv")`, `include("escapes.fa")`,
		"\"\x1b[2J\"", "size(\x1b[2J)", "assert false, \"\x1b[2J\"", "load(\"\x1b[2J.jff\")",
	} {
		o, e := u.script(source), s.Execute(source)
		for _, shown := range []string{o.stdout + o.stderr, e.Data("text/plain") + e.Streams() + report(e)} {
			wantIn(t, shown, "2J")
			wantNotIn(t, shown, "\x1b", "\a", "\u009b", "\u202e")
		}
	}
	wantNotIn(t, u.try("", executable(), "run", "\x1b[2J.fa").stderr, "\x1b")
}
