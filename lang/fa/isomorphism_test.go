package fa_test

import (
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
)

func isIsomorphism(a, b *fa.NFA, mapping []fa.State) bool {
	for p, q := range mapping {
		if slices.Index(mapping, q) != p || a.Accept[p] != b.Accept[q] ||
			slices.Contains(a.Starts, fa.State(p)) != slices.Contains(b.Starts, q) {
			return false
		}
	}
	for _, move := range a.Moves() {
		if !slices.Contains(b.Targets(mapping[move.From], move.Symbol), mapping[move.To]) {
			return false
		}
	}
	return len(a.Moves()) == len(b.Moves())
}

// someMappingFits tries every way to extend a mapping.
func someMappingFits(a, b *fa.NFA, mapping []fa.State) bool {
	if len(mapping) == a.Len() {
		return isIsomorphism(a, b, mapping)
	}
	for q := range fa.State(b.Len()) {
		if !slices.Contains(mapping, q) && someMappingFits(a, b, append(mapping, q)) {
			return true
		}
	}
	return false
}

func checkIsomorphism(t *testing.T, a, b *fa.NFA, want bool) {
	t.Helper()
	mapping, ok, err := fa.Isomorphism(t.Context(), a, b)
	if err != nil || ok != want || ok && !isIsomorphism(a, b, mapping) {
		t.Fatalf("%v and %v: got %v, %v, %v; want %v", a, b, mapping, ok, err, want)
	}
}

func TestIsomorphismAgreesWithBruteForce(t *testing.T) {
	rng := fatest.Rand(8)
	for i := range 1500 {
		n := fatest.NFA(rng, 1+rng.IntN(5), fatest.AB())
		if i%2 == 0 {
			n = fatest.DFA(rng, 1+rng.IntN(5), fatest.AB()).NFA()
		}
		checkIsomorphism(t, n, scattered(rng, n, n.Len()), true)
		a, b := nearCopy(rng, n), scattered(rng, nearCopy(rng, n), n.Len())
		checkIsomorphism(t, a, b, someMappingFits(a, b, nil))
	}
}

// rings returns cycles of those lengths. All their states look alike, so only guessing can pair them.
func rings(lengths ...int) *fa.NFA {
	var moves []fa.Move
	for _, length := range lengths {
		first := len(moves)
		for i := range length {
			moves = append(moves, fa.Move{From: fa.State(first + i), To: fa.State(first + (i+1)%length)})
		}
	}
	return fa.NewNFA(fa.Base{Alphabet: alphabet.New("a"), Accept: make([]bool, len(moves))}, nil, moves)
}

func TestIsomorphismBacktracks(t *testing.T) {
	checkIsomorphism(t, rings(3, 3, 6), scattered(fatest.Rand(9), rings(6, 3, 3), 12), true)
	checkIsomorphism(t, rings(3, 3, 6), rings(3, 3, 3, 3), false)
	checkIsomorphism(t, rings(6), rings(3, 3), false)
}
