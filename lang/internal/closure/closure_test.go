package closure_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/cfgtest"
	"myhill/lang/internal/closure"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
)

var (
	ctx   = context.Background()
	ab    = fatest.AB()
	sides = []closure.Side{closure.Right, closure.Left}
)

func randomMachine(rng *rand.Rand, states int) fa.Machine {
	if rng.IntN(2) == 0 {
		return fatest.DFA(rng, 1+rng.IntN(states), ab)
	}
	return fatest.NFA(rng, 1+rng.IntN(states), ab)
}

// randomWords returns a word of up to two symbols for each of a and b.
func randomWords(rng *rand.Rand) []alphabet.Word {
	short := fatest.Words(ab, 2)
	return []alphabet.Word{short[rng.IntN(len(short))], short[rng.IntN(len(short))]}
}

func imageOf(w alphabet.Word, images []alphabet.Word) (image alphabet.Word) {
	for _, s := range w {
		image = append(image, images[s]...)
	}
	return image
}

// joined returns a word with another on that side.
func joined(w, other alphabet.Word, side closure.Side) alphabet.Word {
	if side == closure.Left {
		return slices.Concat(other, w)
	}
	return slices.Concat(w, other)
}

func wantLanguage(t *testing.T, seed uint64, longest int, got, want func(alphabet.Word) bool) {
	t.Helper()
	for _, w := range fatest.Words(ab, longest) {
		if got(w) != want(w) {
			t.Fatalf("seed %d: %q is in the result: %v, but by brute force: %v", seed, ab.Spell(w), got(w), want(w))
		}
	}
}

func accepts(m fa.Machine) func(alphabet.Word) bool {
	return func(w alphabet.Word) bool { return fatest.Accepts(m, w) }
}

// derives decides the words of g up to a length.
func derives(g *cfg.Grammar, longest int) func(alphabet.Word) bool {
	words := cfgtest.Words(g, longest)
	return func(w alphabet.Word) bool { return slices.Contains(words, ab.Spell(w)) }
}

// isSubstituted searches the pairs of a state of n and a place in w.
func isSubstituted(n *fa.NFA, isImage func(alphabet.Symbol, alphabet.Word) bool, w alphabet.Word) bool {
	seen := map[[2]int]bool{}
	var from func(q fa.State, at int) bool
	from = func(q fa.State, at int) bool {
		if seen[[2]int{int(q), at}] {
			return false
		}
		seen[[2]int{int(q), at}] = true
		return at == len(w) && n.Accept[q] || slices.ContainsFunc(n.MovesFrom(q), func(move fa.Move) bool {
			for end := at; end <= len(w); end++ {
				if (move.Symbol == fa.Epsilon && end == at || move.Symbol != fa.Epsilon && isImage(move.Symbol, w[at:end])) &&
					from(move.To, end) {
					return true
				}
			}
			return false
		})
	}
	return slices.ContainsFunc(n.Starts, func(q fa.State) bool { return from(q, 0) })
}

func TestSubstitute(t *testing.T) {
	for seed := range uint64(300) {
		rng := fatest.Rand(seed)
		n, words := closure.NFAOf(randomMachine(rng, 4)), randomWords(rng)
		images := []closure.Image{{Word: words[0]}, {Word: words[1]}}
		if seed%2 == 0 {
			images[rng.IntN(2)].Machine = fatest.NFA(rng, 2, ab)
		}
		isImage := func(s alphabet.Symbol, piece alphabet.Word) bool {
			if m := images[s].Machine; m != nil {
				return fatest.Accepts(m, piece)
			}
			return slices.Equal(piece, images[s].Word)
		}
		wantLanguage(t, seed, 5, accepts(fatest.Must(closure.Substitute(ctx, n, images, ab))),
			func(w alphabet.Word) bool { return isSubstituted(n, isImage, w) })
	}
}

func TestPreimage(t *testing.T) {
	for seed := range uint64(300) {
		rng := fatest.Rand(seed)
		d, images := fatest.DFA(rng, 1+rng.IntN(5), ab), randomWords(rng)
		wantLanguage(t, seed, 5, accepts(fatest.Must(closure.Preimage(ctx, d, images, ab))),
			func(w alphabet.Word) bool { return fatest.Accepts(d, imageOf(w, images)) })
	}
}

func TestQuotient(t *testing.T) {
	// The product has at most 8 states, so a word that can be cut off has at most 7 symbols, if any does.
	for seed := range uint64(200) {
		rng, side := fatest.Rand(seed), sides[seed%2]
		m, divisor := randomMachine(rng, 4), randomMachine(rng, 2)
		ends := slices.DeleteFunc(fatest.Words(ab, 7), func(y alphabet.Word) bool { return !fatest.Accepts(divisor, y) })
		cut := fatest.Must(closure.CutBy(ctx, m, divisor, side))
		wantLanguage(t, seed, 3, accepts(cut.Quotient(m)), func(w alphabet.Word) bool {
			return slices.ContainsFunc(ends, func(y alphabet.Word) bool { return fatest.Accepts(m, joined(w, y, side)) })
		})
		wantWitnesses(t, seed, closure.NFAOf(m), cut, accepts(divisor))
	}
}

func wantWitnesses(t *testing.T, seed uint64, n *fa.NFA, cut closure.Cut, inDivisor func(alphabet.Word) bool) {
	t.Helper()
	for q := range fa.State(n.Len()) {
		if !cut.At[q] {
			continue
		}
		y := cut.Witness(q)
		leads := n.AnyAccepts(fatest.Must(n.Reach(ctx, []fa.State{q}, y)))
		if cut.Side == closure.Left {
			leads = slices.Contains(fatest.Must(n.Reach(ctx, n.Starts, y)), q)
		}
		if !leads || !inDivisor(y) {
			t.Fatalf("seed %d: %q is no witness for state %d", seed, ab.Spell(y), q)
		}
	}
}

// isShuffle tries every way to deal the symbols of w into two words.
func isShuffle(w alphabet.Word, first, second func(alphabet.Word) bool) bool {
	for deal := range 1 << len(w) {
		var parts [2]alphabet.Word
		for i, s := range w {
			parts[deal>>i&1] = append(parts[deal>>i&1], s)
		}
		if first(parts[0]) && second(parts[1]) {
			return true
		}
	}
	return false
}

func TestShuffle(t *testing.T) {
	for seed := range uint64(200) {
		rng := fatest.Rand(seed)
		a, b := closure.NFAOf(randomMachine(rng, 3)), closure.NFAOf(randomMachine(rng, 3))
		wantLanguage(t, seed, 4, accepts(fatest.Must(closure.Shuffle(ctx, a, b))),
			func(w alphabet.Word) bool { return isShuffle(w, accepts(a), accepts(b)) })
	}
}

func TestGrammars(t *testing.T) {
	const longest = 3
	for seed := range uint64(60) {
		rng, side := fatest.Rand(seed), sides[seed%2]
		g, images, n := cfgtest.Random(rng), randomWords(rng), closure.NFAOf(randomMachine(rng, 2))
		inG := derives(g, 2*longest)
		check := func(result *cfg.Grammar, want func(alphabet.Word) bool) {
			t.Helper()
			wantLanguage(t, seed, longest, derives(result, longest), want)
		}
		check(fatest.Must(closure.PreimageGrammar(ctx, g, images, ab)), func(w alphabet.Word) bool {
			return inG(imageOf(w, images))
		})
		check(fatest.Must(closure.ShuffleGrammar(ctx, g, n)), func(w alphabet.Word) bool {
			return isShuffle(w, inG, accepts(n))
		})

		// Brute force needs a bound on what is cut off, so here the divisor is finite.
		two := fa.NewNFA(fa.Base{Alphabet: ab, Accept: []bool{false, true}}, []fa.State{0},
			[]fa.Move{{Symbol: 0, To: 1}, {Symbol: 1, To: 1}})
		divisor := fatest.Must(closure.Substitute(ctx, two, []closure.Image{{Word: images[0]}, {Word: images[1]}}, ab))
		check(fatest.Must(closure.QuotientGrammar(ctx, g, divisor, side)), func(w alphabet.Word) bool {
			return inG(joined(w, images[0], side)) || inG(joined(w, images[1], side))
		})

		// Likewise no image is empty: a becomes ab, and b any word of bb*.
		substitution := []closure.GrammarImage{{Word: alphabet.Word{0, 1}}, {Grammar: cfgtest.Parse("S b | bS")}}
		check(fatest.Must(closure.SubstituteGrammar(ctx, g, substitution, ab)), func(w alphabet.Word) bool {
			return slices.ContainsFunc(fatest.Words(ab, len(w)), func(v alphabet.Word) bool {
				pattern := strings.NewReplacer("a", "ab", "b", "b+").Replace(ab.Spell(v))
				return inG(v) && regexp.MustCompile("^"+pattern+"$").MatchString(ab.Spell(w))
			})
		})
	}
}

// A right-linear grammar must cut what its machine does, and a grammar for a machine must have its quotients.
func TestGrammarsAgreeWithMachines(t *testing.T) {
	grammarOf := func(n *fa.NFA) *cfg.Grammar {
		return fatest.Must(cfg.OfNFA(ctx, n, false, func(q fa.State) string { return string('A' + rune(q)) }))
	}
	for seed := range uint64(150) {
		rng, side := fatest.Rand(seed), sides[seed%2]
		d, divisor := fatest.DFA(rng, 1+rng.IntN(4), ab), fatest.DFA(rng, 1+rng.IntN(3), ab).NFA()
		want := fatest.Must(closure.CutBy(ctx, d, divisor, side))
		got := fatest.Must(closure.CutByGrammar(ctx, d, grammarOf(divisor), side))
		if !slices.Equal(got.At, want.At) {
			t.Fatalf("seed %d: the cut is %v, want %v", seed, got.At, want.At)
		}
		wantWitnesses(t, seed, d.NFA(), got, accepts(divisor))
		wantLanguage(t, seed, 4, derives(fatest.Must(closure.QuotientGrammar(ctx, grammarOf(d.NFA()), divisor, side)), 4),
			accepts(want.Quotient(d)))
	}
}

func TestLimits(t *testing.T) {
	limits := limit.Default()
	limits.States, limits.Moves = 30, 60
	tight := limit.With(ctx, limits)
	ring := &fa.DFA{Base: fa.Base{Alphabet: ab, Accept: make([]bool, 20)}}
	for q := range fa.State(20) {
		ring.Next = append(ring.Next, (q+1)%20, q)
	}
	_, ofImage := closure.Substitute(tight, ring.NFA(), []closure.Image{{Word: alphabet.Word{0, 0}}, {}}, ab)
	_, ofCut := closure.CutBy(tight, ring, ring, closure.Right)
	_, ofShuffle := closure.Shuffle(tight, ring.NFA(), ring.NFA())
	for i, err := range []error{ofImage, ofCut, ofShuffle} {
		if _, over := errors.AsType[*limit.Error](err); !over {
			t.Errorf("construction %d gives %v, want a limit", i, err)
		}
	}
}
