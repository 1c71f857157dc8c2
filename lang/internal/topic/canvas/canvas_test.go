package canvas_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"myhill/lang/internal/langtest"
	"myhill/lang/internal/topic/canvas"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// page plays the part of a canvas, on the first call of edit in a cell.
type page struct {
	*langtest.Session
	canvas.Answer
	note doc.Canvas
}

func open(t *testing.T, earlier, cell string) *page {
	t.Helper()
	p := &page{Session: langtest.New(t)}
	p.Must(earlier)
	p.Must(cell)
	for _, b := range slices.Concat(p.Docs...) {
		if v, ok := b.(doc.Value); ok && v.Canvas != nil {
			p.note = *v.Canvas
		}
	}
	p.Answer.Cell = cell
	p.ask(canvas.Question{})
	return p
}

func (p *page) try(q canvas.Question) (a canvas.Answer) {
	p.T.Helper()
	q.Cell, q.Block = p.Answer.Cell, p.Block
	q.Call, q.Seed, q.Argument = p.note.Call, p.note.Seed, p.note.Argument
	data, err := json.Marshal(q)
	if err == nil {
		data, err = p.AnswerCanvas(p.T.Context(), data, p.Place)
	}
	if err == nil {
		err = json.Unmarshal(data, &a)
	}
	if err != nil {
		p.T.Fatal(err)
	}
	return a
}

func (p *page) ask(q canvas.Question) {
	p.T.Helper()
	a := p.try(q)
	if a.Stopped != nil {
		p.T.Fatalf("%s\n%+v", p.Answer.Cell, a.Stopped)
	}
	p.Answer = a
}

func (p *page) write() { p.T.Helper(); p.ask(canvas.Question{Drawing: p.Drawing}) }

func (p *page) addState(name string) {
	added := p.Drawing.States[0]
	added.Name, added.Start, added.Accept, added.Y = name, false, false, float64(2*len(p.Drawing.States))
	p.Drawing.States = append(p.Drawing.States, added)
}

func (p *page) addEdge(from, to int, labels ...string) {
	n := len(p.Drawing.Edges)
	p.Drawing.Edges = slices.Grow(p.Drawing.Edges, 1)[:n+1]
	p.Drawing.Edges[n].From, p.Drawing.Edges[n].To, p.Drawing.Edges[n].Labels = from, to, labels
}

func want(t *testing.T, got any, wanted string) {
	t.Helper()
	if fmt.Sprint(got) != wanted {
		t.Errorf("got\n%v\nwant\n%s", got, wanted)
	}
}

func TestADrawingTakesTheNameThatItIsAssignedTo(t *testing.T) {
	for cell, beginning := range map[string]string{
		`q5 = edit("pda")  # mine`: "pda q5 {\n  states q0, q1\n",
		`q5 = edit(N)  # mine`:     "nfa q5 {\n  # from N\n",
	} {
		p := open(t, "nfa N { start p; p -> p : a }; q5 = none;", cell)
		want(t, len(slices.Concat(p.Docs...)), "1") // the canvas, and no second picture
		p.Must("assert size(q5) == 1")
		p.addState("q1")
		p.write()
		if got := p.Answer.Cell; !strings.HasPrefix(got, beginning) || !strings.HasSuffix(got, "};\nedit(q5)  # mine") {
			t.Errorf("%s became\n%s", cell, got)
		}
		p.Must("assert size(q5) == 2 and is_written(q5) and size(N) == 1")
	}
}

func TestEveryKindIsDrawnFromNothing(t *testing.T) {
	words := map[string][3]string{ // a label, a word, and what becomes of it
		"dfa": {"a, b", "b", "accepted"}, "nfa": {"eps", "", "accepted"}, "gnfa": {"(a+b)c*", "bcc", "accepted"},
		"mealy": {"a/x", "a", "writes x"}, "moore": {"a", "a", "writes 00"},
		"pda": {"a, eps -> X", "a", "accepted"}, "tm": {"a -> b, R", "a", "accepted, leaving b"},
	}
	for _, kind := range langtest.WithoutFiles(t).Inner.Library.Kinds {
		if kind.Notation.Keyword == "" {
			continue
		}
		t.Run(kind.Keyword, func(t *testing.T) {
			cell, word := fmt.Sprintf("edit(%q)", kind.Keyword), words[kind.Keyword]
			p := open(t, "", cell)
			want(t, p.Answer.Cell, cell) // to look changes nothing
			want(t, p.Problems, "[]")

			p.addState("q1")
			p.Drawing.States[1].Accept = p.Kind.Accepts
			p.addEdge(0, 1, word[0])
			p.ask(canvas.Question{Drawing: p.Drawing, Word: &word[1]})
			want(t, p.Problems, "[]")
			want(t, p.Trial.Verdict, word[2])
			p.Must("Drawn = M;\n" + p.Answer.Cell + "\nassert size(M) == 2 and M == Drawn and is_written(Drawn)")

			p.Drawing.Edges[0].Labels = []string{p.Kind.Example}
			p.write()
			want(t, p.Problems, "[]")
		})
	}
}

func TestToLookAndWriteBackKeepsTheMachine(t *testing.T) {
	for _, machine := range []string{
		"dfa {\n 1 0\n -> a a b\n * b - a\n}",
		`dfa over {a, b, "#", nickel} { start {p}; accept {p,q}; {p} -> {p,q} : "#", nickel; {p,q} -> ∅ : a }`,
		"dfa over {0, 1} { states 0..4; start 0; accept 0; δ(q, d) = (2q + d) mod 5 }",
		`nfa { start p, "at"; accept "start"; p, "at" -> "start" : a, ε; "start" -b-> p }`,
		"nfa { Σ = {a, b}; Q = {p, q}; start {}; F = {q}; p -> q : Σ }",
		"gnfa { start s; accept f; s -> f : /a(b+c)*/; f -> f : a, b }",
		"mealy { start p; p -> q : 0/1, 1/ε; δ(q, 0) = p/1 }",
		"moore {\n 0 1 output\n -> even even odd red\n odd odd even 1\n}",
		"moore { start p; output p/0, q/1; p -> q : a }",
		"pda { start p; stack Z0; accept q by empty stack; p -> p : a, Z0; AZ0; p -> q : #, A -> ε | ε, Z0 -> ε }",
		"pda { start p; accept by empty stack; δ(p, a, Z) = {(p, ε), (p, ZZ)} }",
		"tm { start p; accept y; reject n; tape one-way; blank B; p -> y : a, # -> R; p -> n : B -> a, L }",
		"tm { tapes 2; start p; accept f; δ(p, a, _) = (p, a, a, R, R); p -> f : _ -> S | _ -> L }",
	} {
		for _, cell := range []string{"M = " + machine + "\nedit(M)", "edit(Was)", "edit(" + machine + ")"} {
			t.Run(cell, func(t *testing.T) {
				p := open(t, "limits(search=50); Was = "+machine+"; Kept = Was", cell)
				p.Drawing.States[0].Name = "first one"
				p.write()
				want(t, p.Problems, "[]")
				p.Must(p.Answer.Cell)
				alphabetOf := func(name string) string {
					return fmt.Sprint(p.Inner.ValueOf(name).(value.Reader).Alphabet().Names())
				}
				if p.Name != "" {
					p.Must(fmt.Sprintf("assert %s == Kept and size(%[1]s) == size(Kept)", p.Name))
					want(t, alphabetOf(p.Name), alphabetOf("Kept"))
				}
				before := p.Answer.Cell
				p.write()
				want(t, p.Answer.Cell, before)
			})
		}
	}
}

func TestCommentsAndTheRestOfTheCellStay(t *testing.T) {
	p := open(t, "", `# Exercise 1
x = 1; dfa M over {a, b} { # the title
  start p;  accept q   # odd

  # going
  p -> q : a           # first
  q -> r : b           # doomed
  q -> q : a           # last
  at p (0, 0), q (2, 0), r (4, 0)
  # the end
}  # after
edit(M)
run(M, "a")`)
	p.Drawing.States[1].Name = "odd"
	p.Drawing.Edges = slices.Delete(p.Drawing.Edges, 1, 2)
	p.addEdge(2, 0, "b")
	p.write()
	want(t, p.Answer.Cell, `# Exercise 1
x = 1; dfa M over {a, b} {  # the title
  states p, odd, r
  start p
  accept odd  # odd

  # going
  p -> odd : a  # first
  # doomed
  odd -> odd : a  # last
  r -> p : b
  at p (0, 0), odd (2, 0), r (4, 0)
  # the end
}  # after
edit(M)
run(M, "a")`)
}

func TestATableStaysUntilAMoveChanges(t *testing.T) {
	const table = "dfa M {\n        0  1\n  -> a  a  b  # even\n   * b  b  a  # odd\n"
	p := open(t, "", table+"}\nedit(M)")
	for _, x := range []float64{3, 4} {
		p.Drawing.States[1].X, p.Drawing.States[1].Y = x, 1
		p.write()
		want(t, p.Answer.Cell, fmt.Sprintf("%s  at a (0, 0), b (%v, 1)\n}\nedit(M)", table, x))
	}
	p.Drawing.Edges[0].Labels = []string{"0, 2"}
	p.write()
	want(t, p.Block, `{
  states a, b
  start a
  accept b
  a -> a : 0, 2  # even
  a -> b : 1
  b -> b : 0  # odd
  b -> a : 1
  at a (0, 0), b (4, 1)
}`)
}

func TestAFaultyLabelIsKeptAndPointedAt(t *testing.T) {
	for _, c := range []struct{ keyword, good, typed, kept, message string }{
		{"dfa", "a", "bc", "bc", "bc is more than one character"},
		{"dfa", "a", "b,", "b,", "a symbol is missing"},
		{"dfa", "a", "#", `"#"`, ""},
		{"dfa", "a", "b } x = {", `"b } x = {"`, "more than one character"},
		{"dfa", "a", `"`, `"\""`, ""},
		{"dfa", "a", "b; accept q0", `"b; accept q0"`, "more than one character"},
		{"gnfa", "a", "(a", "/(a/", "never closed"},
		{"pda", "a, ε -> A", "a, X", "a, X", "three parts"},
		{"pda", "a, ε -> A", "a,", "a,", "three parts"},
		{"tm", "a -> R", "b -> c", "b -> c", "direction"},
		{"tm", "a -> R", "# -> c, R", "# -> c, R", ""},
	} {
		t.Run(c.keyword+" "+c.typed, func(t *testing.T) {
			const cell = "%s M {\n start q0\n q0 -> q1 : %s\n q1 -> q0 : %[2]s # comment\n}\nedit(M)"
			p := open(t, "", fmt.Sprintf(cell, c.keyword, c.good))
			p.Drawing.Edges[1].Labels = []string{c.typed}
			p.write()
			p.Session = langtest.New(t) // a restart
			p.ask(canvas.Question{})
			want(t, p.Drawing.Edges[1].Labels, "["+c.kept+"]")
			want(t, strings.Count(p.Block, "# comment"), "1")
			if c.message == "" {
				want(t, p.Problems, "[]")
			} else if len(p.Problems) != 1 || !strings.Contains(p.Problems[0].Message, c.message) ||
				fmt.Sprint(p.Problems[0].Edges) != "[1]" {
				t.Errorf("%+v", p.Problems)
			}
		})
	}
}

func TestTypedTextIsNeverOverwritten(t *testing.T) {
	p := open(t, "", "dfa M { start p; p -> p : a }\nedit(M)")
	p.addState("q")
	typed := "dfa M { start p; p -> p : a, b }\nedit(M)"
	p.Answer.Cell = typed
	p.write()
	want(t, []any{p.Overtook, p.Answer.Cell, p.Drawing.Edges[0].Labels}, "[true "+typed+" [a, b]]")

	for cell, message := range map[string]string{
		"dfa M { start p\nedit(M)":        "this { is never closed",
		"dfa M { p -> p : a }\nedit(M)":   "this dfa has no start state",
		"dfa M { start p }\nedit(Absent)": "the cell has changed; run it to go on drawing",
	} {
		p.Answer.Cell = cell
		want(t, p.try(canvas.Question{Drawing: p.Drawing}).Stopped.Message, message)
	}
}

func TestANewMachineTakesNoNameThatIsInUse(t *testing.T) {
	p := open(t, "M = 1", "edit(nfa)")
	p.ask(canvas.Question{Drawing: p.Drawing, Notebook: "M2 = /a/\ncheck(M3, M2)"})
	want(t, p.Answer.Cell, "nfa M3 {\n  states q0\n  start q0\n  at q0 (0, 0)\n};\nedit(M3)")
	p.Must("assert M == 1 and size(M3) == 1")
}

func TestTheExpressionOfAComputedMachineIsKeptAsAComment(t *testing.T) {
	p := open(t, "", "edit(minimize(\n/a*/))")
	p.Drawing.States[0].Name = "p"
	p.write()
	want(t, p.Answer.Cell, `dfa M {
  # from minimize(
  # /a*/)
  states p
  start p
  accept p
  p -> p : a
  at p (0, 0)
};
edit(M)`)
}

func TestPlacesInOtherUnitsAreRescaledAndTidyReplacesThem(t *testing.T) {
	p := open(t, "", "dfa M { start p; p -> q : a; q -> r : a; at p (50, 50), q (150, 50), r (50, 250) }\nedit(M)")
	want(t, []float64{p.Drawing.States[1].X, p.Drawing.States[2].Y}, "[1.6 3.2]")
	p.ask(canvas.Question{Drawing: p.Drawing, Tidy: true})
	if s := p.Drawing.States; s[0].Y != s[2].Y || s[1].X <= s[0].X || s[2].X <= s[1].X {
		t.Errorf("a chain is not in a row: %s", p.Block)
	}
}

func TestATrialLightsItsPath(t *testing.T) {
	p := open(t, "limits(run=50)", "dfa M { start p; accept r; q -> r : a; q -> p : b; p -> q : a }\nedit(M)")
	for word, wanted := range map[string]string{"aa": "{accepted yes [2] [2 0]}", "ab": "{rejected no [1] [2 1]}"} {
		p.ask(canvas.Question{Word: &word})
		want(t, *p.Trial, wanted)
	}
}

func TestEditRefuses(t *testing.T) {
	s := langtest.WithoutFiles(t)
	for cell, message := range map[string]string{
		`edit("grammar")`: "is no kind of machine", "edit(/a/)": "this is a regex", `size(edit("dfa"))`: "a line of its own",
	} {
		if _, err := s.Try(cell); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%s: %v", cell, err)
		}
	}
}
