package work_test

import (
	"strings"
	"testing"

	"myhill/lang/internal/langtest"
)

func TestTablesAsTheBoardHasThem(t *testing.T) {
	const (
		right    = "✓"
		slr      = "lr(grammar { S -> aS | b })"
		subsets  = "determinize(nfa { start p; accept q; p -> p, q : a; q -> q : b })"
		stairs   = `minimize(dfa { start p; accept r; p -> r : a; q -> r : a; r -> r : a }, method="pairs")`
		triangle = `cyk(C, "baa")`
	)
	s := langtest.New(t)
	s.Must(given)
	for _, c := range [][3]string{
		{stairs, "q\nr  x  x\n   p  q", right},
		{stairs, "q  =\nr  x  x\n   p  q", right},
		{stairs, "q  -\nr  ≡  x\n   p  q", "the cell of p and r"},
		{stairs, "q  x\nr  x  x\n   p  q", "the cell of p and q"},
		{stairs, "   p  q\nq  -  -\nr  x  x", right},
		{stairs, "   p  q\nq  -  x\nr  x  x", "it has 3 cells, and should have 2"},
		{stairs, "   p  q\nq\nr     x", "the cell of p and r"},
		{triangle, "∅\n{S, A}  {B}\n{B}  {A, C}  {A, C}\nb  a  a", right},
		{triangle, "∅\nS  B\nB  A,C  A,C\nb  a  a", `row 2, in the cell of "ba"`},
		{triangle, "b a a\n1 B A,C A,C\n2 A,S B -\n3 - - -", right},
		{subsets, "a  b\n* {q}  {}  {q}\n* {q,p}  {p,q}  {q}\n-> {p}  {p,q}  ∅", right},
		{subsets, "a  b\n{}  {}  {}\n* {q}  {}  {q}\n* {q,p}  {p,q}  {q}\n{p}  {p,q}  ∅", right},
		{subsets, "a  b\n-> * {q}  {}  {q}\n* {q,p}  {p,q}  {q}\n{p}  {p,q}  ∅", "marked as a start state"},
		{subsets, "a  b\n{q}  {}  {q}\n* {q,p}  {p,q}  {q}\n{p}  {p,q}  ∅", "needs a * before it"},
		{subsets, "a  b\n* {q,p}  {p,q}  {q}\n{p}  {p,q}  ∅", "one is missing"},
		{slr, "| | a | b | $ | S |\n|:-:|:--|--|--|--|\n|0|s2|s3||1|\n|1| | |acc| |\n|2|s2|s3| |4|\n|3|||r2||\n|4|||r1||", right},
		{slr, "\ta\tb\t$\tS\n0\ts2\ts3\t\t1\n1\t\t\tacc\t\n2\ts2\ts3\t\t4\n3\t\t\tr2\t\n4\t\t\tr1\t", right},
		{slr, "   a   b   $    S\n0  s2  s3       1\n1      acc\n2  s2  s3       4\n3          r2\n4          r1", "row 1, column b"},
	} {
		if out := s.Cell("check(table {\n" + c[1] + "\n}, steps(" + c[0] + "))"); !strings.Contains(out, c[2]) {
			t.Errorf("%s for\n%s\ngives %s\nwant %s", c[0], c[1], out, c[2])
		}
	}
}

func TestATableCopiedFromTheStepsPasses(t *testing.T) {
	s := langtest.New(t)
	s.Must(given)
	for _, construction := range []string{
		`ll(E)`, `lr(E)`, `lr(G, method="lr1")`, `follow(E)`, `minimize(M, method="matrix")`, `determinize(N)`,
	} {
		var last string
		for paragraph := range strings.SplitSeq(s.Must("steps("+construction+", brief=true)"), "\n\n") {
			isQuotient := strings.Contains(construction, "matrix") && strings.Contains(paragraph, "δ")
			if strings.Contains(paragraph, "-+-") && !isQuotient {
				last = paragraph
			}
		}
		if out := s.Cell("check(table {\n" + last + "\n}, steps(" + construction + "))"); !strings.Contains(out, "✓") {
			t.Errorf("%s:\n%s\ngives %s", construction, last, out)
		}
	}
}
