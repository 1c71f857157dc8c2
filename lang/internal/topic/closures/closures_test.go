package closures_test

import (
	"fmt"
	"testing"

	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
	"myhill/lang/internal/language"
)

// Package closure is checked against brute force. Each form of operand takes its own way there, and all must agree.
func TestEveryFormGivesOneLanguage(t *testing.T) {
	s := langtest.WithoutFiles(t)
	s.Must("limits(search=300); h = {a -> ba, b -> ε}; g = {a -> b, b -> ab}; u = {a -> /b*/, b -> {a, bb}};")
	for seed := range uint64(8) {
		rng, ab := fatest.Rand(seed), fatest.AB()
		s.Inner.Define("R", language.Regex{Regex: fatest.Regex(rng, 6, ab, seed%2 == 0), Sigma: ab})
		s.Inner.Define("B", language.Of(fatest.NFA(rng, 3, ab)))
		s.Must("D = dfa(R); N = nfa(D); G = grammar(D); F = {ε, ab, bba} over {a, b};")
		for _, form := range []string{
			"h(%s)", "u(%s)", "h^-1(%s)", "g^-1(%s)", "(%s / B)", "(B / %s)", `quotient(%s, B, side="left")`, `quotient(B, %s, side="left")`,
			"prefixes(%s)", "suffixes(%s)", "substrings(%s)", "shuffle(%s, B)",
		} {
			for _, pair := range [][2]string{{"R", "D"}, {"N", "D"}, {"G", "D"}, {"F", "dfa(F)"}} {
				code := fmt.Sprintf("X = "+form+"\nassert X == "+form, pair[0], pair[1])
				if _, err := s.Try(code); err != nil {
					t.Fatalf("seed %d: %s: %v", seed, code, err)
				}
			}
		}
	}
}

func TestSetsThatAreNotCompiled(t *testing.T) {
	s := langtest.WithoutFiles(t)
	s.Must(`limits(search=2000); L = { a^n b^n c^n : n > 0 }; h = {a -> 0, b -> 0, c -> 10};
		assert h(L) == { 0^{2n} (10)^n : n > 0 }
		g = {x -> aa, y -> b, z -> c};
		assert g^-1(L) == { x^n y^{2n} z^{2n} : n > 0 }
		assert L / {c} == { a^n b^n c^{n-1} : n > 0 } and quotient(L, {a, ab}, side="left") == { a^{n-1} b^n c^n : n > 0 } + {c}
		assert is_empty(L / {}) and is_empty(L / {d})
		K = { a^n b^n : n > 0 };
		assert "acb" in shuffle(K, {c}) and K / /b+c/ == { a^n b^{n-1} : n > 0 } and /c*ab/ / K == /c*/`)
}

func TestAMapReadsBack(t *testing.T) {
	s := langtest.New(t)
	for _, source := range []string{
		`{0 -> a, 1 -> ε, 2 -> "eps", 3 -> "e"}`, `{0 -> "+", "," -> "(a", 1 -> "", 2 -> (ab)^2}`, `{0 -> nickel dime, 1 -> ε} over {nickel, dime}`,
		`{0 -> /a|b*/, 1 -> {ab, ε}, 2 -> ∅, 3 -> a..c}`, `{0 -> (dfa(/ab*/)), 1 -> (grammar { S -> aSb | ε })}`, `{0 -> { a^n b^n : n > 0 }, 1 -> c}`,
	} {
		s.Must("limits(search=200); h = " + source + ";")
		s.Must("g = " + s.Source("h") + `; export(g, "g.fa"); g = none; include("g.fa"); assert h("011") == g("011") and h("10") == g("10")`)
	}
}

func TestAnArrowMayStillBeASymbol(t *testing.T) {
	langtest.WithoutFiles(t).Must(`assert len({←, →, ←→←, →→→, "a->b"}) == 5 and "a->aa" in { a->w : w in /a*/ }`)
}

// BenchmarkLarge sets each construction beside the minimization of the same DFA.
func BenchmarkLarge(b *testing.B) {
	s := langtest.WithoutFiles(b)
	s.Must(`M = random("dfa", states=100000, seed=1); h = {a -> ab, b -> a}; B = /b*ab/;`)
	for _, statement := range []string{"minimize(M)", "h(M)", "h^-1(M)", "M / B", `quotient(M, B, side="left")`, "prefixes(M)"} {
		b.Run(statement, func(b *testing.B) {
			for b.Loop() {
				s.Must("X = " + statement + ";")
			}
		})
	}
}
