package fa_test

import (
	"testing"

	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/regex"
)

func TestCompileAcceptsWhatTheRegexMatches(t *testing.T) {
	rng, sigma := fatest.Rand(1), fatest.AB()
	words := fatest.Words(sigma, 5)
	for range 1500 {
		r := fatest.Regex(rng, 1+rng.IntN(12), sigma, true)
		d := subsetsOf(compileAB(r))
		for _, w := range words {
			if d.Accepts(w) != fatest.Matches(r, sigma, w) {
				t.Fatalf("%v is wrong about %q", r, sigma.Spell(w))
			}
		}
	}
}

func TestCompileGNFAKeepsTheLanguage(t *testing.T) {
	rng, sigma := fatest.Rand(2), fatest.AB()
	words := fatest.Words(sigma, 4)
	for range 500 {
		n := fatest.NFA(rng, 1+rng.IntN(3), sigma)
		var edges []fa.Edge
		for _, move := range n.Moves() {
			edges = append(edges, fa.Edge{From: move.From, To: move.To, Label: fatest.Regex(rng, 1+rng.IntN(5), sigma, true)})
		}
		g := fa.NewGNFA(n.Base, n.Starts, edges)
		d := subsetsOf(fatest.Must(fa.CompileGNFA(t.Context(), g)))
		for _, w := range words {
			if d.Accepts(w) != fatest.Accepts(g, w) {
				t.Fatalf("%v is wrong about %q", g.Edges, sigma.Spell(w))
			}
		}
	}
}

func TestCompileRefusesAForeignSymbol(t *testing.T) {
	if _, err := fa.Compile(t.Context(), regex.Symbol("c"), fatest.AB()); err == nil {
		t.Error("got no error")
	}
}
