package fa_test

import (
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
)

func TestRemoveEpsilonFollowsTheDefinition(t *testing.T) {
	rng, sigma := fatest.Rand(9), fatest.AB()
	words := fatest.Words(sigma, 4)
	for range 300 {
		n := fatest.NFA(rng, 1+rng.IntN(6), sigma)
		var trace fa.EpsilonTrace
		got := fatest.Must(fa.RemoveEpsilon(t.Context(), n, &trace))
		if got.HasEpsilon() || got.Len() != n.Len() {
			t.Fatalf("%v became %v", n, got)
		}
		if w, found := firstWhere(words, func(w alphabet.Word) bool { return fatest.Accepts(got, w) != fatest.Accepts(n, w) }); found {
			t.Fatalf("%v and %v differ on %v", n, got, w)
		}
		for q := range fa.State(n.Len()) {
			for s := range alphabet.Symbol(sigma.Len()) {
				want := fatest.Must(n.Reach(t.Context(), []fa.State{q}, alphabet.Word{s}))
				if !slices.Equal(got.Targets(q, s), want) || !slices.Equal(n.Closure(trace.Direct[q][s]), want) {
					t.Fatalf("%v: symbol %d leads from %d to %v, want %v", n, s, q, got.Targets(q, s), want)
				}
			}
		}
	}
}
