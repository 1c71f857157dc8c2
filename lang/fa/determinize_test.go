package fa_test

import (
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
)

func TestDeterminizeFollowsTheDefinition(t *testing.T) {
	rng, sigma := fatest.Rand(3), fatest.AB()
	words := fatest.Words(sigma, 4)
	for i := range 600 {
		small := fatest.NFA(rng, 1+rng.IntN(7), sigma)
		n := scattered(rng, small, []int{small.Len(), 100, 300}[i%3]) // one word of bits, several, and lists
		var trace fa.SubsetTrace
		d := fatest.Must(fa.Determinize(t.Context(), n, &trace))
		if !d.IsComplete() || !slices.IsSorted(fa.AccessWords(d).Order) || len(fa.AccessWords(d).Order) != d.Len() {
			t.Fatalf("machine %d is not complete, reachable and breadth-first", i)
		}
		for q := range fa.State(d.Len()) {
			want := fatest.Must(n.Reach(t.Context(), n.Starts, fa.AccessWords(d).Word(q)))
			if !slices.Equal(trace.Subsets[q], want) || d.Name(q) != fa.SetName(n, want) {
				t.Fatalf("machine %d: state %s is %v, want %v", i, d.Name(q), trace.Subsets[q], want)
			}
		}
		if w, wrong := firstWhere(words, func(w alphabet.Word) bool { return d.Accepts(w) != fatest.Accepts(small, w) }); wrong {
			t.Fatalf("machine %d is wrong about %q", i, sigma.Spell(w))
		}
	}
}

func TestDeterminizeWithoutStartOrSymbols(t *testing.T) {
	for _, states := range []int{1, 300} {
		d := subsetsOf(fa.NewNFA(fa.Base{Accept: slices.Repeat([]bool{true}, states)}, nil, nil))
		if d.Len() != 1 || d.Name(0) != "∅" || d.Accept[0] {
			t.Errorf("got %d states, the first %s", d.Len(), d.Name(0))
		}
	}
}
