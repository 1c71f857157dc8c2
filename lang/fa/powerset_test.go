package fa_test

import (
	"cmp"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
)

func TestFullDeterminizeFollowsTheDefinition(t *testing.T) {
	rng, sigma := fatest.Rand(8), fatest.AB()
	for range 200 {
		n := fatest.NFA(rng, 1+rng.IntN(5), sigma)
		var trace fa.SubsetTrace
		d := fatest.Must(fa.FullDeterminize(t.Context(), n, &trace))
		if d.Len() != 1<<n.Len() || !slices.Equal(trace.Subsets[d.Start], n.Closure(n.Starts)) {
			t.Fatalf("%v: got %d states, starting in %v", n, d.Len(), trace.Subsets[d.Start])
		}
		for q, set := range trace.Subsets {
			if before := trace.Subsets[max(q-1, 0)]; q > 0 && cmp.Or(cmp.Compare(len(before), len(set)), slices.Compare(before, set)) >= 0 {
				t.Fatalf("%v comes before %v", before, set)
			}
			if d.Accept[q] != n.AnyAccepts(set) || d.Name(fa.State(q)) != fa.SetName(n, set) {
				t.Fatalf("%v: the state for %v is wrong", n, set)
			}
			for s, to := range d.Row(fa.State(q)) {
				var targets []fa.State
				for _, member := range set {
					targets = append(targets, n.Targets(member, alphabet.Symbol(s))...)
				}
				if !slices.Equal(trace.Subsets[to], n.Closure(targets)) {
					t.Fatalf("%v: symbol %d leads from %v to %v", n, s, set, trace.Subsets[to])
				}
			}
		}
	}
}

func TestFullDeterminizeRefusesTooManySubsets(t *testing.T) {
	for _, states := range []int{23, 64, 1000} {
		_, err := fa.FullDeterminize(t.Context(), fatest.NFA(fatest.Rand(1), states, fatest.AB()), nil)
		wantLimitError(t, err, "states")
	}
}
