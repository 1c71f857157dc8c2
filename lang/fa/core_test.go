package fa_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// firstWhere returns the first of the words that passes a test.
func firstWhere(words []alphabet.Word, test func(alphabet.Word) bool) (alphabet.Word, bool) {
	if i := slices.IndexFunc(words, test); i >= 0 {
		return words[i], true
	}
	return nil, false
}

// nthFromEnd returns (a+b)*a(a+b)^(n-1), whose minimal DFA has 2^n states.
func nthFromEnd(n int) *regex.Regex {
	either := regex.Any([]string{"a", "b"})
	return regex.Apply(regex.OpConcat, regex.Apply(regex.OpStar, either), regex.Symbol("a"), regex.Power(either, n-1))
}

func compileAB(r *regex.Regex) *fa.NFA {
	return fatest.Must(fa.Compile(context.Background(), r, fatest.AB()))
}

func subsetsOf(n *fa.NFA) *fa.DFA { return fatest.Must(fa.Determinize(context.Background(), n, nil)) }

// scattered returns n with its states in random places among that many, the rest being isolated.
func scattered(rng *rand.Rand, n *fa.NFA, states int) *fa.NFA {
	place := rng.Perm(states)
	base := fa.Base{Alphabet: n.Alphabet, Accept: make([]bool, states)}
	for q, accepts := range n.Accept {
		base.Accept[place[q]] = accepts
	}
	var starts []fa.State
	for _, q := range n.Starts {
		starts = append(starts, fa.State(place[q]))
	}
	var moves []fa.Move
	for _, move := range n.Moves() {
		moves = append(moves, fa.Move{From: fa.State(place[move.From]), Symbol: move.Symbol, To: fa.State(place[move.To])})
	}
	return fa.NewNFA(base, starts, moves)
}

func wantLimitError(t *testing.T, err error, name string) {
	t.Helper()
	if got, ok := errors.AsType[*limit.Error](err); !ok || got.Name != name {
		t.Errorf("got the error %v, want the limit on %s", err, name)
	}
}

func TestCoreAlgorithmsStopWhenCancelled(t *testing.T) {
	n := compileAB(nthFromEnd(14))
	d := subsetsOf(n)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	last := func(results ...any) error { err, _ := results[len(results)-1].(error); return err }
	for name, err := range map[string]error{
		"Compile":            last(fa.Compile(ctx, regex.Power(regex.Symbol("a"), 1<<15), fatest.AB())),
		"Determinize":        last(fa.Determinize(ctx, n, nil)),
		"Minimize":           last(fa.Minimize(ctx, d)),
		"FirstDifference":    last(fa.FirstDifference(ctx, n, d.NFA())),
		"FirstDifferenceDFA": last(fa.FirstDifferenceDFA(ctx, d, d)),
		"FirstMissing":       last(fa.FirstMissing(ctx, d.NFA(), n)),
		"Shortest":           last(fa.Shortest(ctx, d.NFA())),
		"FirstWords":         last(fa.FirstWords(ctx, d, 10)),
		"WordsOfLength":      last(fa.WordsOfLength(ctx, d, 14)),
		"Counts":             last(fa.Counts(ctx, d, 14)),
		"Pumpable":           last(fa.Pumpable(ctx, d)),
		"Isomorphism":        last(fa.Isomorphism(ctx, d.NFA(), d.NFA())),
		"Fingerprint":        last(fa.Fingerprint(ctx, d)),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s returned %v", name, err)
		}
	}
}

func TestCoreAlgorithmsKeepToLimits(t *testing.T) {
	limits := limit.Default()
	limits.States, limits.Moves, limits.Items = 1000, 20_000, 100
	ctx := limit.With(t.Context(), limits)
	tower := func(r *regex.Regex) *regex.Regex { return regex.Power(regex.Power(regex.Power(r, 999), 999), 999) }
	doubled := regex.Empty()
	for range 60 {
		doubled = regex.Apply(regex.OpUnion, doubled, doubled)
	}
	all := subsetsOf(compileAB(regex.Apply(regex.OpNot, regex.Empty())))
	unary := subsetsOf(compileAB(regex.Apply(regex.OpStar, regex.Symbol("a"))))

	_, err := fa.Compile(ctx, tower(regex.Symbol("a")), fatest.AB())
	wantLimitError(t, err, "length")
	_, err = fa.Compile(ctx, tower(regex.Epsilon()), fatest.AB())
	wantLimitError(t, err, "states")
	_, err = fa.Compile(ctx, doubled, fatest.AB())
	wantLimitError(t, err, "moves")
	_, err = fa.Determinize(ctx, compileAB(nthFromEnd(41)), nil)
	wantLimitError(t, err, "states")
	_, err = fa.Determinize(ctx, compileAB(regex.Power(regex.Apply(regex.OpOptional, regex.Symbol("a")), 900)), nil)
	wantLimitError(t, err, "moves")
	_, err = fa.RemoveEpsilon(ctx, compileAB(regex.Power(regex.Apply(regex.OpOptional, regex.Symbol("a")), 150)), nil)
	wantLimitError(t, err, "moves") // 11,325 moves, of three entries each
	_, err = fa.WordsOfLength(ctx, all, 60)
	wantLimitError(t, err, "items")
	_, err = fa.WordsOfLength(ctx, unary, 1<<40)
	wantLimitError(t, err, "length")
	_, err = fa.FirstWords(ctx, all, 101)
	wantLimitError(t, err, "items")
	_, err = fa.Counts(ctx, all, 100)
	wantLimitError(t, err, "items")
}
