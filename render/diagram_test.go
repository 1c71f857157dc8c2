package render

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"myhill/render/doc"
)

// parseTree returns a root over leaves that have these names. Its leaves have every look in turn.
func parseTree(leaves ...string) *doc.Graph {
	g := &doc.Graph{Tree: true, Nodes: []doc.Node{{Label: doc.Name("Root")}}}
	for i, leaf := range leaves {
		g.Nodes = append(g.Nodes, doc.Node{ID: i + 1, Label: doc.Symbol(leaf), Mark: doc.Mark(i % 3), Class: i / 3 % 2})
		g.Edges = append(g.Edges, doc.Edge{From: 0, To: i + 1})
	}
	g.Edges[0].Label = doc.Prose("first")
	return g
}

// boxed returns the lecture's machine with these lines in one of its states, and stacked on two of its edges.
func boxed(lines ...string) *doc.Graph {
	g := lecture()
	for _, line := range lines {
		g.Nodes[2].Lines = append(g.Nodes[2].Lines, doc.Prose(line))
	}
	g.Edges[0].Stack, g.Edges[5].Stack = g.Nodes[2].Lines, g.Nodes[2].Lines
	return g
}

func drawnBy(engine string) *doc.Graph {
	g := lecture()
	g.Engine = engine
	return g
}

// everyKind returns a diagram of each kind, by a word that it must show and how often.
func everyKind() map[string]*doc.Graph {
	return map[string]*doc.Graph{
		"leaf 2": parseTree("leaf", "a", "b", "c", "leaf"), "item 6": boxed("item one", "[item two]", "", "*"),
		"dime 1": drawnBy("dot"), "ε 1": drawnBy("circo"),
	}
}

func TestEveryKindOfDiagramInEveryFormat(t *testing.T) {
	r := newRenderer(t)
	for name, g := range everyKind() {
		t.Run(name, func(t *testing.T) {
			d, dir := doc.Doc{g}, t.ArtifactDir()
			for _, ext := range []string{".pdf", ".png", ".svg", ".dot"} {
				write(t, dir, "m"+ext, file(t, r, d, ext))
			}
			run(t, dir, "qpdf", "--check", "m.pdf")
			word, count, _ := strings.Cut(name, " ")
			for format, text := range map[string]string{
				"PDF":  run(t, dir, "pdftotext", "m.pdf", "-"),
				"TikZ": compile(t, "pdflatex", "10pt", d, "m.tex", file(t, r, d, ".tex")),
				"DOT":  strings.Join(readByDot(t, dir, "m.dot"), "\n"),
			} {
				if got := fmt.Sprint(strings.Count(text, word)); got != count {
					t.Errorf("%s shows %q %s times:\n%s", format, word, got, text)
				}
			}
		})
	}
}

// readByDot returns the lines of text that a real dot draws for a file. It must have no complaint.
func readByDot(t *testing.T, dir, name string) []string {
	t.Helper()
	type drawn struct {
		Label []struct{ Text string } `json:"_ldraw_"`
	}
	var picture struct{ Objects, Edges []drawn }
	out := run(t, dir, "dot", "-Tjson", name)
	if err := json.Unmarshal([]byte(out), &picture); err != nil {
		t.Fatalf("%v in:\n%.500s", err, out)
	}
	var lines []string
	for _, thing := range slices.Concat(picture.Objects, picture.Edges) {
		for _, step := range thing.Label {
			lines = append(lines, step.Text)
		}
	}
	return lines
}

func TestDotDrawsHostileNamesAsTheyAre(t *testing.T) {
	r, dir := newRenderer(t), t.TempDir()
	for _, g := range []*doc.Graph{ring(hostile...), parseTree(hostile...), boxed(hostile...)} {
		write(t, dir, "m.dot", file(t, r, doc.Doc{g}, ".dot"))
		lines := readByDot(t, dir, "m.dot")
		for _, name := range []string{`&amp;`, `\N`, `<b>`, `"'`, `\\`, `" onload="x`, `\input{secret}`, `жук1`} {
			if !slices.Contains(lines, name) {
				t.Errorf("%s is not among %q", name, lines)
			}
		}
	}
}

func TestAProgramMayUseGraphvizItself(t *testing.T) {
	out := run(t, ".", "go", "run", "./testdata/both")
	if !strings.HasPrefix(out, "3 places\n") || !strings.Contains(out, "edge mine yours") {
		t.Errorf("got:\n%s", out)
	}
}
