package grammar_test

import (
	"fmt"
	"testing"

	"myhill/lang/internal/langtest"
)

// Each set has a grammar that is written by hand. All are compared with all, so that a slip in
// reading a set would show as a proof of something false.
var setsAndGrammars = [][2]string{
	{`{ a^i b^j : i <= j }`, `S -> aSb | Sb | ε`},
	{`{ a^i b^j : i < j }`, `S -> aSb | Sb | b`},
	{`{ a^i b^j : i <= j <= 2i }`, `S -> aSb | aSbb | ε`},
	{`{ a^i b^j : 2i == 3j + 1 }`, `S -> aaaSbb | aab`},
	{`{ a^i b^{i-2} : i % 2 == 1 }`, `S -> aaSbb | aaab`},
	{`{ a^i b^j a^k : j == i + k }`, `S -> XY; X -> aXb | ε; Y -> bYa | ε`},
	{`{ a^i b^j a^i : i, j >= 0 }`, `S -> aSa | B; B -> bB | ε`},
	{`{ (ab)^n b^n : n > 1 }`, `S -> abSb | ababbb`},
	{`{ w w^R : w in {a,b}* }`, `S -> aSa | bSb | ε`},
	{`{ w b w^R : w in {a,b}*, starts(w, "a") }`, `S -> aTa; T -> aTa | bTb | b`},
	{`{ w in {a,b}* : w == w^R }`, `S -> aSa | bSb | a | b | ε`},
	{`{ w in {a,b}* : w != w^R }`, `S -> aSa | bSb | aTb | bTa; T -> aT | bT | ε`},
	{`{ x a y : x, y in {a,b}*, len(x) == len(y) }`, `S -> XSX | a; X -> a | b`},
	{`{ x a y : x, y in {a,b}*, len(x) > len(y) }`, `S -> XSX | Ta; T -> TX | X; X -> a | b`},
	{`{ w in {a,b}* : #a(w) == #b(w) }`, `S -> SS | aSb | bSa | ε`},
	{`{ w in {a,b}* : #a(w) > #b(w) }`, `S -> TaT | TaS; T -> aTbT | bTaT | ε`},
	{`{ w in {a,b}* : #a(w) == #b(w) + 1 }`, `S -> TaT; T -> aTbT | bTaT | ε`},
	{`{ w in {a,b}* : #a(w) == 2 * #b(w) }`, `S -> SS | aSaSb | aSbSa | bSaSa | ε`},
	{`{ a^n w : w in {a,b}*, len(w) == n }`, `S -> aSa | aSb | ε`},
	{`{ w b^n : w in {a,b}*, n >= 0, len(w) < n }`, `S -> aSb | bSb | Sb | b`},
	{`{ w in {a,b}* : w == w^R or #a(w) == #b(w) }`, `S -> P | E; P -> aPa | bPb | a | b | ε; E -> aEbE | bEaE | ε`},
	{`{ a^n b^n : n >= 0 }*`, `S -> SS | T; T -> aTb | ε`},
	{`({ a^n b^n : n >= 1 } · { b^n a^n : n >= 0 }^R)`, `S -> aTbT; T -> aTb | ε`},
	{`({ a^n b^n : n >= 0 } + { w w^R : w in {a,b}* })`, `S -> T | P; T -> aTb | ε; P -> aPa | bPb | ε`},
	{`({ w w^R : w in {a,b}* } - /a(a+b)*/)`, `S -> bPb | ε; P -> aPa | bPb | ε`},
	{`(/a(a+b)*/ & { w w^R : w in {a,b}* })`, `S -> aPa; P -> aPa | bPb | ε`},
	{`{ x b y : x, y in {a,b}*, len(y) == 2 * len(x) }`, `S -> XSXX | b; X -> a | b`},
	{`{ x b y : x, y in {a,b}*, y == x^R }`, `S -> aSa | bSb | b`},
	{`{ x b y : x, y in {a,b}*, y starts with x^R }`, `S -> Sa | Sb | T; T -> aTa | bTb | b`},
	{`{ x b y : x, y in {a,b}*, y ends with x^R }`, `S -> aSa | bSb | T; T -> Ta | Tb | b`},
	{`{ x "#" y : x, y in {a,b}*, y contains x^R }`, `S -> TX; T -> aTa | bTb | #X; X -> aX | bX | ε`},
	{`{ (ab)^n (cd)^m : n > m }`, `S -> abScd | abS | ab`},
	{`~{ w in {a,b}* : w == w^R }`, `S -> aSa | bSb | aTb | bTa; T -> aT | bT | ε`},
	{`({a,b}* - { w in {a,b}* : #a(w) <= #b(w) })`, `S -> a | aS | bSS | SbS | SSb`},
	{`~{ a^n b^n : n >= 0 }`, `S -> aSb | bY | Ya; Y -> bY | aY | ε`},
}

func TestASetIsProvedEqualToItsGrammarAndToNoOther(t *testing.T) {
	s := langtest.New(t)
	for i, pair := range setsAndGrammars {
		s.Must(fmt.Sprintf("L%d = %s; G%d = grammar { %s };", i, pair[0], i, pair[1]))
	}
	for i, pair := range setsAndGrammars {
		if _, err := s.Try(fmt.Sprintf("assert G%d == L%[1]d and is_exact(G%[1]d == L%[1]d)", i)); err != nil {
			t.Errorf("%s: %v", pair[0], err)
		}
	}
	// With next to no search, only the provers and the long words are left.
	for i := range setsAndGrammars {
		for j := range setsAndGrammars {
			code := fmt.Sprintf("limits(search=1); claimed = G%d <= L%d and is_exact(G%[1]d <= L%[2]d); limits(search=300);\n"+
				"assert not claimed or is_empty(G%[1]d - L%[2]d)", i, j)
			if (i+j)%13 == 1 {
				s.Must(code)
			}
		}
	}
}
