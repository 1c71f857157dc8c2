//go:build unix

package main

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// lecture is what is expected of a notebook. An assert in the notebook itself would stop Run All
// for a lecturer who has changed a machine, so the right values are here.
type lecture struct {
	holds   []string // conditions, once all its cells have run
	changes []change
}

// change is an edit that a lecturer might make.
type change struct {
	old, new string
	shows    string // is shown only after it
}

var lectures = map[string]lecture{
	"01-tour.ipynb": {
		holds: []string{`M == /(0+1)*10/`, `size(Small) == 3`, `R == M`, `N == /(0+1)*1(0+1)/`},
		changes: []change{
			{"uu  uz   uu", "uu  s    uu", "E = {s, z}"},
			{"* uz  z    u", "  uz  z    u", "So 5 states become 1."},
		},
	},
	"02-finite-automata.ipynb": {
		holds: []string{
			`Never == ∅ and Always == Σ*`, `Ends0 == /(0+1)*0/`, `Last2 == Second`, `Tuple == Table and Table == Diagram`,
			`Diagram == Ends11`, `Merged == /(0+1)*10/ and size(Merged) == 3`, `not is_minimal(Swap)`,
		},
		changes: []change{
			{"0      0   00   10   00   10    00   10", "0      0   00   10   00   10    10   10", `"100" is in Merged but not`},
			{"δ(c, 1) = c", "δ(c, 1) = b", `"111" is in Table but not in Tuple`},
		},
	},
	"03-subsets-and-nerode.ipynb": {
		holds: []string{
			`TwoBs == Meant`, `Both == { w in Σ* : #b(w) >= 2 and even(#a(w)) }`, `Either == TwoBs + EvenAs`,
			`Hasty != TwoBs·EvenAs`, `N == /(a+b)*(ab+a)/ and D == N`, `reach(N, "baa") == {1, 2, 3}`,
			`reach(D, "baa") == {{1,2,3}}`, `"bba" in Joined`, `Quick != TwoBs*`, `ByHand == NoAab`, `size(dfa(Fourth)) == 16`,
		},
		changes: []change{
			{"2 -> 3 : b, ε", "2 -> 3 : b, a", "but not in N."},
			{"q1  q1   q2", "q1  q0   q2", "The invariant of q0 is false"},
		},
	},
	"04-state-elimination.ipynb": {
		holds: []string{
			`"αβγηβ" in Two`, `R == { w in Σ* : even(|w|) and odd(#a(w)) }`,
			`Laps == { w in Σ* : even(#a(w)) and even(#b(w)) }`, `Long == { w in Σ* : even(#a(w)) }`, `Blocks == /aa* + a*bb*/`,
		},
		changes: []change{{"3  2   1     # odd", "3  4   1     # odd", "T(3, 1) = b + a · ∅* · a"}},
	},
	"05-pumping-and-matrices.ipynb": {
		holds: []string{
			`pump(Equal, "0^n 1^n") and pump(Equal, "0^n 1^n", strict=true)`, `"a^3 b a^3" not in Twice`, `Parities == EvenOdd`,
			`Product == /aa(a+b)*/ & /(a+b)*aa/`, `Merged == Seven and size(Merged) == 4`, `size(minimize(Stray)) == 2`,
		},
		changes: []change{{"5  0   6", "5  0   5", "E^(5)"}},
	},
	"06-quotient-automaton.ipynb": {
		holds: []string{
			`Thirds == /(0 + 10*10*1)*/`, `OneOne == /0*10*/ and N == OneOne`, `M1 == M2 and isomorphic(Glued, M2)`,
			`partition(Five, 1) == partition(Five, 2)`, `Q == Five and size(Q) == 3`, `Quotient == { w in Σ* : #1(w) >= 3 }`,
		},
		changes: []change{{"s4   s3   s1", "s4   s3   s0", "So 5 states become 4."}},
	},
	"07-homework.ipynb": {
		holds:   []string{`size(minimize(M)) == 3`},
		changes: []change{{"answer4 = none", "answer4 = determinize(N, steps=false)", "Every step is right."}},
	},
	"08-latex.ipynb": {
		holds:   []string{`size(Small) == 3 and R == /(a+b)*ab(a+b)*/`},
		changes: []change{{"q2  q1   q3", "q2  q0   q3", "new name | q0  q1  q2  q3"}},
	},
	"09-closure-and-transducers.ipynb": {
		holds: []string{
			`Image == /(ab+b)*b/`, `Back == /1*((0+2)1*(0+2)1*)*/`, `Cut == /a*ba*/`, `output(AddOne, "11010") == "00110"`,
			`output(Mod3, "1011") == "01222"`, `AsMoore == AddOne`, `Least == Delay and size(Least) == 2`,
			`k^-1(/a(ba)*/) == /1*02*/`, `size(minimize(mealy(Rises))) == 2`,
		},
		changes: []change{
			{"2 -> b}", "2 -> ba}", "abbaab"},
			{"zz  zz/0  u/0", "zz  zz/1  u/0", "3-equivalence classes"},
		},
	},
	"10-grammars.ipynb": {
		holds: []string{
			`G == { a^n c^m b^n : n, m >= 0 }`, `Level == Equal`, `Linear == OddBs`, `trees(Flat, "a + a * a") == 2`,
			`ambiguity(Layered) == none and Layered == Flat`, `variables(Tidy) == {S, C}`, `Solid == /a*ba* + cc*/`,
			`is_cnf(Chomsky) and Chomsky == G`, `is_gnf(Greibach) and Greibach == /cc*ba*/`,
			`check(grammar { S -> aSb | aSbb | ε }, { a^i b^j : i <= j and j <= 2i })`,
		},
		changes: []change{
			{"A -> cA | ε\n", "A -> cAc | ε\n", `does not derive "aacbb"`},
			{"B -> bB\n", "B -> bB | b\n", "{A, B, C}"},
			{"T -> T * F | F", "T -> T * T | F", `two leftmost derivations, is "a*a*a"`},
		},
	},
	"11-pushdown-automata.ipynb": {
		holds: []string{
			`Count == { 0^n 1^n : n >= 0 }`, `Mirror == { w w^R : w in {a,b}* } and not is_deterministic(Mirror)`,
			`Nested == grammar { S -> aSbS | ε }`, `Final == Nested and Triples == Nested`, `TopDown == G`,
			`Both == { 0^{2n} 1^{2n} : n >= 0 }`, `Left & Right == Three`,
			`pump({ ww : w in {a,b}* }, "a^n b^n a^n b^n", n=3, lemma="cf")`,
		},
		changes: []change{
			{"p -> p : 0, ε -> X", "p -> p : 0, ε -> XX", `"0011" is rejected`},
			{"S -> aSb | c }", "S -> aSb | ε }", `"acb" is rejected`},
		},
	},
	"12-parsing.ipynb": {
		holds: []string{
			`cyk(Pairs, "aabbab")`, `Tail == Sums and ll(Tail) and not ll(Sums)`, `ll(Factored) and not ll(Calls)`,
			`size(Items) == 9`, `not lr(Assign) and lr(Assign, method="lalr")`,
			`lr(grammar { S -> M | U; M -> iMeM | x; U -> iS | iMeU })`,
			`grammar { S -> M | U; M -> iMeM | x; U -> iS | iMeU } == Dangling`,
		},
		changes: []change{
			{"E -> E + T | T", "E -> T + E | T", "is not LL(1)"},
			{"S -> AB | AC | SS", "S -> AB | AC", `does not derive "aabbab"`},
		},
	},
	"13-turing-machines.ipynb": {
		holds: []string{
			`Three == { a^n b^n c^n : n >= 0 }`, `output(AddOne, "1011") == "1100"`, `Pal == { w in {a,b}* : w == w^R }`,
			`check(Fast, Pal)`, `time(Pal, "a^10") == 66 and time(Fast, "a^10") == 33`,
			`time(Seek, "aa") == ∞`, `time(Beaver, ε) == 107`,
		},
		changes: []change{
			{"back -> s : x -> R", "back -> s : x -> L", `"aabc" is not in the key`},
			{"carry -> done  : 0, _ -> 1, L", "carry -> done  : _ -> 1, L", `On "1011" the machine rejects`},
			{"(H, 1, R)", "(C, 1, R)", "On the empty word ε the machine never halts"},
		},
	},
	"14-homework.ipynb": {
		holds:   []string{`"aabab" in D and ambiguity(D) != none`, `"abba" in C`},
		changes: []change{{"q3 = none", "q3 = cnf(N, steps=false)", "Every step is right"}},
	},
}

// runAll runs the code of a notebook, after an edit, as Run All does. It returns all that is shown, in plain text.
func (s *session) runAll(n notebookFile, edit change) string {
	s.t.Helper()
	var shown strings.Builder
	edits := 0
	for _, cell := range n.Cells {
		if cell.Type != "code" {
			continue
		}
		code := string(cell.Source)
		if edit.old != "" {
			edits += strings.Count(code, edit.old)
			code = strings.ReplaceAll(code, edit.old, edit.new)
		}
		if slices.Contains(cell.Metadata.Tags, "raises-exception") {
			s.fail(code)
			continue
		}
		e := s.run(code)
		shown.WriteString(e.Data("text/plain") + e.Streams())
	}
	if edit.old != "" && edits != 1 {
		s.t.Fatalf("%q is in the notebook %d times", edit.old, edits)
	}
	return shown.String()
}

// A cell for one round would leave out the later rounds of a changed machine.
var oneRoundOrAssert = regexp.MustCompile(`(?m)^(steps\(.*, \d+\)|assert .*)$`)

func TestLecturesHoldAndCanBeChanged(t *testing.T) {
	for _, name := range notebookNames(t) {
		if filepath.Dir(name) == "instructor" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			u, expected := newUser(t), lectures[name]
			if len(expected.holds) == 0 || len(expected.changes) == 0 {
				t.Fatal("add it to lectures")
			}
			n := readNotebook(t, readFile(t, filepath.Join(top, "notebooks", name)))
			for _, cell := range n.Cells {
				if cell.Type == "code" && !strings.HasPrefix(cell.ID, "check-") {
					want(t, oneRoundOrAssert.FindString(string(cell.Source)), "")
				}
			}
			s := u.startKernel()
			before := s.runAll(n, change{})
			for _, condition := range expected.holds {
				s.run("assert " + condition + ";")
			}
			for _, edit := range expected.changes {
				wantNotIn(t, before, edit.shows)
				wantIn(t, s.runAll(n, edit), edit.shows) // in the same kernel, where the old values still are
			}
		})
	}
}
