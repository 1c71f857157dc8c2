package fa_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

func TestShortestIsTheFirstWord(t *testing.T) {
	rng, words := fatest.Rand(6), fatest.Words(fatest.AB(), 6)
	for i := range 1500 {
		n := fatest.NFA(rng, 1+rng.IntN(7), fatest.AB())
		clear(n.Accept[1:])
		want, exists := firstWhere(words, subsetsOf(n).Accepts)
		if got, found, err := fa.Shortest(t.Context(), n); err != nil || found != exists || !slices.Equal(got, want) {
			t.Fatalf("machine %d: got %v, %v, %v; want %v, %v", i, got, found, err, want, exists)
		}
	}
}

func TestWordsCountsAndPumpingAgreeWithBruteForce(t *testing.T) {
	const states, longest = 5, 9 // an infinite language has a word with a length from 5 to 9
	rng, ctx := fatest.Rand(7), t.Context()
	all := fatest.Words(fatest.AB(), longest)
	for i := range 600 {
		d := fatest.DFA(rng, 1+rng.IntN(states), fatest.AB())
		if i%2 == 0 {
			for range d.Len() {
				d.Next[rng.IntN(len(d.Next))] = fa.None
			}
		}
		words := slices.DeleteFunc(slices.Clone(all), func(w alphabet.Word) bool { return !d.Accepts(w) })
		isInfinite := len(words) > 0 && len(words[len(words)-1]) >= states

		count := rng.IntN(len(words) + 1)
		if !isInfinite {
			count += 3
		}
		if got := fatest.Must(fa.FirstWords(ctx, d, count)); !slices.EqualFunc(got, words[:min(count, len(words))], slices.Equal) {
			t.Fatalf("machine %d: the first %d words are %v", i, count, got)
		}
		for length, count := range fatest.Must(fa.Counts(ctx, d, longest)) {
			want := slices.DeleteFunc(slices.Clone(words), func(w alphabet.Word) bool { return len(w) != length })
			if got := fatest.Must(fa.WordsOfLength(ctx, d, length)); !slices.EqualFunc(got, want, slices.Equal) || count.Int64() != int64(len(want)) {
				t.Fatalf("machine %d, length %d: got %v words, %v; want %v", i, length, count, got, want)
			}
		}
		x, y, z, infinite, err := fa.Pumpable(ctx, d)
		if err != nil || infinite != isInfinite {
			t.Fatalf("machine %d: got infinite = %v, %v", i, infinite, err)
		}
		for copies := 0; infinite && copies <= states; copies++ {
			if len(y) == 0 || !d.Accepts(slices.Concat(x, slices.Repeat(y, copies), z)) {
				t.Fatalf("machine %d does not accept %v %v^%d %v", i, x, y, copies, z)
			}
		}
	}
}

func TestLongWordsNeedNoExponentialSearch(t *testing.T) {
	pairs := subsetsOf(compileAB(regex.Apply(regex.OpStar, regex.Power(regex.Any([]string{"a", "b"}), 2))))
	if words := fatest.Must(fa.WordsOfLength(t.Context(), pairs, 201)); len(words) != 0 {
		t.Errorf("got %d words of odd length", len(words))
	}
	if got := fatest.Must(fa.Counts(t.Context(), pairs, 200))[200]; got.Cmp(new(big.Int).Lsh(big.NewInt(1), 200)) != 0 {
		t.Errorf("got %v words of length 200", got)
	}
}

func TestCountsRefusesATableOfTooManyCells(t *testing.T) {
	d := subsetsOf(compileAB(regex.Concat(regex.Star(regex.Any([]string{"a", "b"})), regex.Symbol("a"), regex.Power(regex.Any([]string{"a", "b"}), 5))))
	limits := limit.Default()
	limits.Moves = 1000
	ctx := limit.With(t.Context(), limits)
	if got := fatest.Must(fa.Counts(ctx, d, 10))[10]; got.Int64() != 512 {
		t.Errorf("got %v words of length 10", got)
	}
	_, err := fa.Counts(ctx, d, 30)
	if refusal, ok := errors.AsType[*limit.Error](err); !ok || refusal.Name != "moves" {
		t.Errorf("64 states and 30 lengths gave %v", err)
	}
}
