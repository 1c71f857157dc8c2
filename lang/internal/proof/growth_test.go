package proof

import (
	"reflect"
	"slices"
	"testing"

	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/sets"
)

func TestSiftingAgreesWithAllPairs(t *testing.T) {
	for seed := range uint64(60) {
		rng := fatest.Rand(seed)
		d, words := randomDFA(rng, 5), fatest.Words(fatest.AB(), 3)
		rng.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
		words = words[:1+rng.IntN(len(words))]
		want := fatest.Must(DistinguishWords(t.Context(), sets.Regular(d), words))
		got := fatest.Must(siftWords(searching(t), language(1, d), words))
		if !slices.Equal(got.Apart, want.Apart) || got.Alike != want.Alike || got.Holds() != (got.Bound == Exact) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestOrbitsAgreeWithOneSplitAtATime(t *testing.T) {
	for seed := range uint64(400) {
		rng := fatest.Rand(seed)
		d := randomDFA(rng, 9)
		words := fatest.Must(fa.WordsOfLength(t.Context(), d, 3+rng.IntN(6)))
		if len(words) == 0 {
			continue
		}
		w := words[rng.IntN(len(words))]
		n := 1 + rng.IntN(len(w))
		shared := newOrbits(t.Context(), d, w, n)
		for _, split := range (Lemma{}).splits(n, w) {
			got, want := fatest.Must(shared.fate(t.Context(), split)), fatest.Must(exactFate(t.Context(), d, split))
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d: got %v, want %v", seed, got, want)
			}
		}
	}
}
