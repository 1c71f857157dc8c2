package judge_test

import (
	"context"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/cfgtest"
	"myhill/lang/internal/cfg/earley"
	"myhill/lang/internal/cfg/judge"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/topic/grammar"
	"myhill/lang/limit"
)

func sideOf(g *cfg.Grammar) judge.Side {
	return judge.Side{Grammar: g, Set: fatest.Must(grammar.Of(g).AsSet(context.Background()))}
}

// blind allows next to no search, so that each pair comes before the provers, however plainly it differs.
func blind(t *testing.T) context.Context {
	limits := limit.Default()
	limits.Search = 1
	return limit.With(t.Context(), limits)
}

var exercises = []string{
	"S aSb|ab", "S aSb|Sb|", "S TB; T aTb|; B bB|", "S aSb|A|B; A aA|a; B bB|b", "S aSa|bSb|a|b|", "S aA|bB|; A Sa|; B Sb|",
	"S aSbS|", "S SS|aSb|", "S SaSb|", "S aSbS|bSaS|", "S aB|bA|; A aS|bAA; B bS|aBB", "S XSX|a; X a|b", "S aSa|T; T bT|",
	"S aS|aSbS|", "S aTb|bT; T XTX|X|; X a|b", "S aSa|bSb|aTb|bTa; T aT|bT|",
	"S aAbS|bBaS|; A aAbA|; B bBaB|", "S SS|aSb|a|", "S TS|; T a|aBb; B aBbB|", "S aSb|bY|Ya; Y bY|aY|", "S XSX|XS|b; X a|b",
	"S aSa|aSb|bSa|bSb|a|b|", "S SS|aSaSb|aSbSa|bSaSa|", "S a|aS|bSS|SbS|SSb", "S XbaX|A|B; X aX|bX|; A aAb|aA|a; B aBb|Bb|b",
	"S abSc|abS|ab", "S aSc|bSc|Sc|", "S AS|; A aAb|Ab|ab", "S SA|; A TB; T aTb|ab; B bB|",
}

// mutated changes, adds or drops one symbol or rule. One time in four, the change shows only in long words.
func mutated(r *rand.Rand, g *cfg.Grammar) *cfg.Grammar {
	b, victim := g.Rebuild(context.Background()), r.IntN(len(g.Rules))
	for i, rule := range g.Rules {
		if i != victim || r.IntN(2) == 0 {
			b.Add(rule.Head, rule.Body...)
		}
	}
	body := slices.Clone(g.Rules[victim].Body)
	switch at := r.IntN(len(body) + 1); r.IntN(4) {
	case 0:
		body = slices.Insert(body, at, cfgtest.RandomSymbol(r, g))
	case 1:
		body = slices.Delete(body, at, min(at+1, len(body)))
	case 2:
		body = slices.Replace(body, at, min(at+1, len(body)), cfgtest.RandomSymbol(r, g))
	default:
		long := b.Variable("L")
		b.Add(long, slices.Repeat([]cfg.Symbol{cfg.Symbol(r.IntN(2))}, 5)...)
		b.Add(g.Rules[victim].Head, body...)
		body = slices.Insert(body, at, long.Symbol(), long.Symbol(), long.Symbol(), long.Symbol())
	}
	b.Add(g.Rules[victim].Head, body...)
	return &b.Grammar
}

// someWords returns the words by brute force up to a length, and some long ones.
func someWords(t *testing.T, r *rand.Rand, g *cfg.Grammar) (words []alphabet.Word) {
	for _, w := range cfgtest.Words(g, 6) {
		words = append(words, cfgtest.Encode(g, w))
	}
	census := cfg.NewCensus(t.Context(), g)
	for length := 7; length <= 26; length++ {
		if census.Has(length) {
			words = append(words, census.First(length, 1)[0], census.Random(length, r))
		}
	}
	return words
}

var rounds = flag.Int("rounds", 100, "how many random grammars each test of the judge tries")

func TestNothingFalseIsProved(t *testing.T) {
	t.Parallel()
	r, arguments := fatest.Rand(1), map[judge.Argument]int{}
	for i := range *rounds {
		g := cfgtest.Parse(exercises[i%len(exercises)])
		if i%3 == 0 {
			g = cfgtest.Random(r)
		}
		pair := []*cfg.Grammar{g, mutated(r, g)}
		r.Shuffle(2, func(i, j int) { pair[i], pair[j] = pair[j], pair[i] })
		a, b := sideOf(pair[0]), sideOf(pair[1])
		v := fatest.Must(judge.Compare(blind(t), a, b, false))
		has := func(s judge.Side, w alphabet.Word) bool { return fatest.Must(s.Set.Contains(t.Context(), w)) }
		if v.Word != nil && (!has(a, v.Word) || has(b, v.Word)) {
			t.Fatalf("%s in %s: %v refutes nothing", cfgtest.Spell(pair[0]), cfgtest.Spell(pair[1]), v.Word)
		}
		if v.Proofs == nil {
			continue
		}
		arguments[v.Proofs[0].Argument]++
		for _, w := range someWords(t, r, pair[0]) {
			if !has(b, w) {
				t.Fatalf("%s in %s is proved by argument %d, but %v is not", cfgtest.Spell(pair[0]), cfgtest.Spell(pair[1]), v.Proofs[0].Argument, w)
			}
		}
	}
	for _, argument := range []judge.Argument{judge.Regularity, judge.Arithmetic, judge.Induction} {
		if arguments[argument] < *rounds/50 {
			t.Errorf("argument %d proved only %d", argument, arguments[argument])
		}
	}
}

func TestNoMethodProvesAnythingFalse(t *testing.T) {
	t.Parallel()
	r, proved := fatest.Rand(4), map[judge.Argument]int{}
	for i := range *rounds {
		g := cfgtest.Parse(exercises[i%len(exercises)])
		pair := []*cfg.Grammar{g, mutated(r, g)}
		if i%4 == 0 {
			pair[0] = cfgtest.Random(r).Over(g.Terminals)
		}
		r.Shuffle(2, func(i, j int) { pair[i], pair[j] = pair[j], pair[i] })
		// The methods are told that the larger side has every word, so that none is saved by trying a few.
		large := sideOf(pair[1])
		credulous := judge.Side{Grammar: pair[1], Set: sets.All(pair[1].Terminals)}
		arguments := judge.ProofsByEachMethod(t.Context(), sideOf(pair[0]), credulous)
		for _, argument := range arguments {
			proved[argument]++
		}
		for _, w := range someWords(t, r, pair[0]) {
			if arguments != nil && !fatest.Must(large.Set.Contains(t.Context(), w)) {
				t.Fatalf("%s in %s is proved by %v, but %v is not", cfgtest.Spell(pair[0]), cfgtest.Spell(pair[1]), arguments, w)
			}
		}
	}
	t.Log(proved)
	for _, argument := range []judge.Argument{judge.Induction, judge.Arithmetic, judge.Guessing, judge.Counter, judge.Splitting, judge.Parts} {
		if proved[argument] == 0 {
			t.Errorf("argument %d proved nothing", argument)
		}
	}
}

func TestACounterHasAllTheWordsOfItsGrammar(t *testing.T) {
	t.Parallel()
	r := fatest.Rand(5)
	for i := range *rounds / 3 {
		g := cfgtest.Random(r)
		if i%2 == 0 {
			g = mutated(r, cfgtest.Parse(exercises[i/2%len(exercises)]))
		}
		words := someWords(t, r, g)
		for _, around := range judge.Around(t.Context(), sideOf(g)) {
			parser := earley.New(around.Grammar)
			for _, w := range words {
				if !fatest.Must(parser.Recognize(t.Context(), w)).Accepted {
					t.Fatalf("%s: the counter %s lacks %v", cfgtest.Spell(g), cfgtest.Spell(around.Grammar), w)
				}
			}
		}
	}
}

func TestEqualGrammarsAreProved(t *testing.T) {
	t.Parallel()
	for _, pair := range [][2]int{{1, 2}, {4, 5}, {6, 7}, {6, 8}, {7, 8}, {9, 10}, {9, 16}, {13, 17}, {17, 18}, {19, 24}, {27, 28}} {
		a, b := sideOf(cfgtest.Parse(exercises[pair[0]])), sideOf(cfgtest.Parse(exercises[pair[1]]))
		if v := fatest.Must(judge.Compare(t.Context(), a, b, true)); v.Proofs == nil {
			t.Errorf("%s and %s: %+v", exercises[pair[0]], exercises[pair[1]], v)
		}
	}
}

func TestARuleThatOnlyLongWordsUseIsTried(t *testing.T) {
	t.Parallel()
	g, h := cfgtest.Parse("S aSbS|bSaS||LLLL; L MMMM; M aaaaaaa"), cfgtest.Parse("S aSbS|bSaS|")
	if v := fatest.Must(judge.Compare(blind(t), sideOf(g), sideOf(h), true)); len(v.Word) != 4*4*7 || !v.InFirst {
		t.Errorf("got %+v", v)
	}
}

func TestTheFirstDifferenceIsFound(t *testing.T) {
	t.Parallel()
	r := fatest.Rand(2)
	for range *rounds {
		g := cfgtest.Random(r)
		h := mutated(r, g)
		ofG, ofH := cfgtest.Words(g, 6), cfgtest.Words(h, 6)
		for _, w := range fatest.Words(g.Terminals, 6) {
			if inG := slices.Contains(ofG, g.Terminals.Spell(w)); inG != slices.Contains(ofH, g.Terminals.Spell(w)) {
				v := fatest.Must(judge.Compare(t.Context(), sideOf(g), sideOf(h), true))
				if v.Word == nil || !slices.Equal(v.Word, w) || v.InFirst != inG || !v.IsFirst {
					t.Fatalf("%s and %s: got %+v, want %v", cfgtest.Spell(g), cfgtest.Spell(h), v, w)
				}
				break
			}
		}
	}
}

func TestAmbiguityAgainstBruteForce(t *testing.T) {
	t.Parallel()
	limits := limit.Default()
	limits.Search = 200
	r, byClash := fatest.Rand(3), 0
	for i := range 3 * *rounds {
		g := cfgtest.Random(r)
		if i%2 == 0 {
			g = mutated(r, cfgtest.Parse(exercises[i/2%len(exercises)]))
		}
		found, trees := fatest.Must(judge.FindAmbiguity(limit.With(t.Context(), limits), g)), cfgtest.Trees(g, 6)
		words := cfgtest.Words(g, 6)
		if first := slices.IndexFunc(words, func(w string) bool { return trees[w] > 1 }); first >= 0 && (found.Word == nil || g.Terminals.Spell(found.Word) != words[first]) {
			t.Fatalf("%s: got %+v, want %q", cfgtest.Spell(g), found, words[first])
		}
		if found.Argument == judge.NoArgument {
			continue
		}
		if found.Argument == judge.NoClash {
			byClash++
		}
		for _, w := range someWords(t, r, g) {
			if count := fatest.Must(fatest.Must(earley.New(g).Forest(t.Context(), w)).Count()); count == nil || count.Int64() != 1 {
				t.Fatalf("%s is proved unambiguous by argument %d, but %v has %v trees", cfgtest.Spell(g), found.Argument, w, count)
			}
		}
	}
	if byClash < *rounds/50 {
		t.Errorf("only %d grammars needed more than LR(1)", byClash)
	}
}
