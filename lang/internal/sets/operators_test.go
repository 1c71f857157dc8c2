package sets

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
)

// oracle is a language as the set of its short words, spelled out.
type oracle map[string]bool

const short = 6

func oracleOf(in func(w string) bool) oracle {
	o := oracle{}
	for _, w := range fatest.Words(fatest.AB(), short) {
		o[fatest.AB().Spell(w)] = in(fatest.AB().Spell(w))
	}
	return o
}

func (o oracle) then(p oracle, w string, least int) bool {
	for cut := least; cut <= len(w); cut++ {
		if o[w[:cut]] && p[w[cut:]] {
			return true
		}
	}
	return false
}

func word(sigma alphabet.Alphabet, text string) alphabet.Word {
	w := alphabet.Word{}
	for _, r := range text {
		symbol, _ := sigma.Index(string(r))
		w = append(w, symbol)
	}
	return w
}

func randomLanguage(rng *rand.Rand, depth int) (Language, oracle) {
	sigma := fatest.AB()
	if depth == 0 {
		d := fatest.DFA(rng, 1+rng.IntN(4), sigma)
		return Regular(d), oracleOf(func(w string) bool { return d.Accepts(word(sigma, w)) })
	}
	a, inA := randomLanguage(rng, depth-1)
	b, inB := randomLanguage(rng, rng.IntN(depth))
	switch rng.IntN(8) {
	case 0:
		return Union(a, b), oracleOf(func(w string) bool { return inA[w] || inB[w] })
	case 1:
		return Intersect(a, b), oracleOf(func(w string) bool { return inA[w] && inB[w] })
	case 2:
		return Difference(a, b), oracleOf(func(w string) bool { return inA[w] && !inB[w] })
	case 3:
		return Complement(a), oracleOf(func(w string) bool { return !inA[w] })
	case 4:
		return Concat(a, b), oracleOf(func(w string) bool { return inA.then(inB, w, 0) })
	case 5:
		return Reverse(a), oracleOf(func(w string) bool { return inA[sigma.Spell(reversed(word(sigma, w)))] })
	case 6:
		return Over(Over(a, alphabet.New("c", "b", "a")), sigma), inA
	}
	starred := oracle{}
	for _, w := range fatest.Words(sigma, short) {
		starred[sigma.Spell(w)] = len(w) == 0 || inA.then(starred, sigma.Spell(w), 1)
	}
	return Star(a), starred
}

// agree checks membership and listing against the words that should be members, up to a length.
func agree(t *testing.T, name any, l Language, longest int, want func(alphabet.Word) bool) {
	t.Helper()
	var members, listed []alphabet.Word
	for _, w := range fatest.Words(l.Alphabet(), longest) {
		if in, err := l.Contains(t.Context(), w); err != nil || in != want(w) {
			t.Fatalf("%v: Contains(%q) = %v, %v", name, l.Alphabet().Spell(w), in, err)
		} else if in {
			members = append(members, w)
		}
	}
	for length := range longest + 1 {
		words, err := WordsOfLength(t.Context(), l, length)
		if err != nil {
			t.Fatalf("%v: %v", name, err)
		}
		listed = append(listed, words...)
	}
	if !slices.EqualFunc(members, listed, slices.Equal) {
		t.Fatalf("%v: listed %v, want %v", name, listed, members)
	}
}

func TestOperatorsAgreeWithTheirDefinitions(t *testing.T) {
	for seed := range uint64(300) {
		l, want := randomLanguage(fatest.Rand(seed), 3)
		agree(t, seed, l, short, func(w alphabet.Word) bool { return want[fatest.AB().Spell(w)] })
	}
}

// However small the budget, a search is right about all that it claims.
func TestBoundsAreTrue(t *testing.T) {
	for seed := range uint64(400) {
		rng := fatest.Rand(seed)
		a, inA := randomLanguage(rng, 2)
		b, inB := randomLanguage(rng, 2)
		limits := limit.Default()
		limits.Search = 20 + rng.IntN(110)
		words, bound, err := FirstWords(limit.With(t.Context(), limits), Union(a, b), 40)
		var want []alphabet.Word
		for _, w := range fatest.Words(fatest.AB(), short) {
			text := fatest.AB().Spell(w)
			if (inA[text] || inB[text]) && len(want) < 40 && (len(words) == 40 || len(w) <= bound) {
				want = append(want, w)
			}
		}
		if err != nil || !slices.EqualFunc(words, want, slices.Equal) {
			t.Fatalf("seed %d: %v up to %d, %v; want %v", seed, words, bound, err, want)
		}
	}
}

func TestQuotientsAgreeWithTheirDefinition(t *testing.T) {
	ends := fatest.Words(fatest.AB(), 1)
	for seed := range uint64(90) {
		l, in := randomLanguage(fatest.Rand(seed), 1)
		prefix, suffix := ends[seed%3], ends[seed/3%3]
		agree(t, seed, Between(l, prefix, suffix), short-2, func(w alphabet.Word) bool {
			return in[fatest.AB().Spell(slices.Concat(prefix, w, suffix))]
		})
	}
}

func TestSearchesStop(t *testing.T) {
	all := All(fatest.AB())
	if _, found, bound, err := FirstDifference(t.Context(), all, all); found || bound != 13 || err != nil {
		t.Errorf("found %v up to %d, %v; want nothing up to 13", found, bound, err)
	}
	var tooMany *limit.Error
	if _, err := WordsOfLength(t.Context(), all, 30); !errors.As(err, &tooMany) {
		t.Errorf("2^30 words: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, _, err := FirstMissing(ctx, all, all); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}
