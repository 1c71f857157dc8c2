package render

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"myhill/render/doc"
)

// hostile are names that mean something in one of the formats.
var hostile = []string{
	`$x$`, `#1`, `a_b`, `%c`, `&amp;`, `\N`, `<b>`, `{`, `}`, `^~`, `"'`, "`!`", `[x]`, `*`, `--`, `a'b''`, `q0'1'`,
	`\input{secret}`, `</svg><script>alert(1)</script>`, `" onload="x`, `]]>`, `\(x\)`, `$$`, `\end{tabular}`, `\\`,
	"\x1b[31m", "a\nb", "\u202Eab", "\u200B", "\uFFFF", "\xFF", `^^5c`, `éßǘ`, "e\u0301", `жук1`, `中`, `😀`, `ε∅⊢²`, ` `, `(a) edge`,
}

// kinds are the ways in which a user's text reaches a document.
var kinds = []func(string) doc.Text{
	doc.Name, doc.Symbol, doc.Prose, doc.Code, doc.Math, doc.Upright,
	func(s string) doc.Text {
		return doc.Cat(doc.Sup(doc.Name(s)), doc.Sup(doc.Prose(s)), doc.Sub(doc.Code(s)))
	},
	func(s string) doc.Text { return doc.Emph(doc.Cat(doc.Name(s), doc.Math(" + "))) },
}

func newRenderer(t testing.TB) *Renderer {
	r := New()
	t.Cleanup(r.Close)
	return r
}

// ring returns a machine whose states have these names, and whose edges have them as symbols.
func ring(names ...string) *doc.Graph {
	g := &doc.Graph{Alt: "State diagram. " + strings.Join(names, ", ")}
	for i, name := range names {
		g.Nodes = append(g.Nodes, doc.Node{ID: i, Label: doc.Name(name), Start: i == 0, Accept: i == len(names)-1})
		g.Edges = append(g.Edges, doc.Edge{From: i, To: (i + 1) % len(names), Label: doc.Symbol(name)})
	}
	return g
}

// lecture returns a machine with every feature of a diagram.
func lecture() *doc.Graph {
	star := doc.Sup(doc.Math("*"))
	return &doc.Graph{
		Alt: "State diagram with 4 states. Start: q0.",
		Nodes: []doc.Node{
			{ID: 0, Label: doc.Name("q0"), Start: true, Class: 1},
			{ID: 1, Label: doc.Name("q1'"), Mark: doc.Changed, Class: 2},
			{ID: 2, Label: doc.Name("{q0,q1,q2}"), Accept: true, Class: 3},
			{ID: 3, Label: doc.Name("∅"), Mark: doc.Faded},
		},
		Edges: []doc.Edge{
			{From: 0, To: 0, Label: doc.Math("a, b")},
			{From: 0, To: 1, Label: doc.Math("ε"), Mark: doc.Changed},
			{From: 1, To: 2, Label: doc.Cat(doc.Math("(a + b)"), star, doc.Symbol("f"))},
			{From: 2, To: 1, Label: doc.Symbol("0")},
			{From: 2, To: 2, Label: doc.Symbol("1")},
			{From: 2, To: 0, Label: doc.Symbol("dime")},
			{From: 1, To: 3, Label: doc.Symbol("b"), Mark: doc.Faded},
		},
	}
}

// grid returns a table with a heading row and a stub, whose cells are made by cell.
func grid(rows, columns int, cell func(row, column int) doc.Cell) doc.Table {
	t := doc.Table{Stub: 1, Head: []doc.Row{{Cells: []doc.Cell{{}, {Text: doc.Prose("goes to"), Span: columns}}}, doc.RowOf(nil)}}
	for c := range columns {
		t.Head[1].Cells = append(t.Head[1].Cells, doc.Cell{Text: doc.Name(fmt.Sprint("c", c))})
	}
	for r := range rows {
		row := doc.RowOf(doc.Name(fmt.Sprint("q", r)))
		for c := range columns {
			row.Cells = append(row.Cells, cell(r, c))
		}
		row.Ruled = r%4 == 3
		t.Rows = append(t.Rows, row)
	}
	return t
}

func stateCell(row, column int) doc.Cell {
	return doc.Cell{Text: doc.Name(fmt.Sprint("q", row*column%11)), Class: (row + column) % 7, Mark: doc.Mark(row * column % 5 % 3)}
}

// regexOf returns a regex of about 12 characters for each term.
func regexOf(terms int) doc.Text {
	var parts []doc.Text
	for range terms {
		parts = append(parts, doc.Cat(doc.Math("ab(a + bb)"), doc.Sup(doc.Math("*")), doc.Math("ba")))
	}
	return doc.Join(parts, doc.Math(" + "))
}

// hostileDoc returns every hostile name in every kind of span, and in every kind of block.
func hostileDoc() doc.Doc {
	var d doc.Doc
	for _, s := range hostile {
		var texts []doc.Text
		table := doc.Table{Stub: 1}
		for i, kind := range kinds {
			texts = append(texts, kind(s))
			table.Rows = append(table.Rows, doc.Row{Cells: []doc.Cell{{Text: kind(s)}, {Text: kind(s), Mark: doc.Mark(i % 3), Class: i % 2}}})
		}
		all := doc.Join(texts, doc.Prose(" "))
		d = append(d, doc.Heading{Level: 2, Text: all}, doc.Para{Text: doc.Cat(texts...)},
			doc.Formula{Lines: texts}, doc.List{Items: texts[:3]}, doc.Verbatim{Source: s + "\n\n\t" + s}, table)
	}
	return d
}

// run runs a program in dir and returns all that it prints.
func run(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatal(err)
		}
		t.Skipf("%s is not installed", program)
	}
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir = dir
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, out[max(0, len(out)-2000):])
	}
	return string(out)
}

func write(t *testing.T, dir, name string, data []byte) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), data, 0o666); err != nil {
		t.Fatal(err)
	}
}

func file(t testing.TB, r *Renderer, d doc.Doc, ext string) []byte {
	t.Helper()
	data, err := r.File(t.Context(), d, ext)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
