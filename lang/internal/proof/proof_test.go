package proof

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/sets"
	"myhill/lang/limit"
)

// language returns the language of d: compiled for even seeds, and for odd ones hiding its machine.
func language(seed uint64, d *fa.DFA) sets.Language {
	if seed%2 == 0 {
		return sets.Regular(d)
	}
	return sets.Reverse(sets.Reverse(sets.Regular(d)))
}

// searching returns a context in which a search covers the words over {a, b} up to length 7 at least.
func searching(t *testing.T) context.Context {
	limits := limit.Default()
	limits.Search = 600
	return limit.With(t.Context(), limits)
}

func randomDFA(rng *rand.Rand, most int) *fa.DFA {
	return fatest.DFA(rng, 1+rng.IntN(most), fatest.AB())
}

func first(longest int, passes func(alphabet.Word) bool) (alphabet.Word, bool) {
	words := fatest.Words(fatest.AB(), longest)
	if i := slices.IndexFunc(words, passes); i >= 0 {
		return words[i], true
	}
	return nil, false
}

func separatorOf(d *fa.DFA, x, y alphabet.Word) (alphabet.Word, bool) {
	return first(d.Len(), func(z alphabet.Word) bool { return d.Accepts(slices.Concat(x, z)) != d.Accepts(slices.Concat(y, z)) })
}

func TestClassesAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(120) {
		d := randomDFA(fatest.Rand(seed), 4)
		var want []alphabet.Word
		for _, w := range fatest.Words(d.Alphabet, d.Len()) {
			if !slices.ContainsFunc(want, func(v alphabet.Word) bool { _, apart := separatorOf(d, v, w); return !apart }) {
				want = append(want, w)
			}
		}
		c, err := ClassesOf(t.Context(), d)
		if err != nil || !slices.EqualFunc(c.First, want, slices.Equal) {
			t.Fatalf("seed %d: %v, %v; want %v", seed, c, err, want)
		}
		for q, w := range want {
			if seed%15 != 0 { // the search for a short regex is slow
				break
			}
			r, err := c.Regex(t.Context(), fa.State(q))
			wrong, found := first(4, func(v alphabet.Word) bool {
				_, apart := separatorOf(d, v, w)
				return err != nil || fatest.Matches(r, d.Alphabet, v) == apart
			})
			if found {
				t.Fatalf("seed %d: the regex of class %v is wrong on %v: %v", seed, w, wrong, err)
			}
		}
		g, err := GrowthOf(searching(t), language(1, d))
		if err != nil || g.Longest < 4 || !slices.EqualFunc(g.First, want, slices.Equal) {
			t.Fatalf("seed %d: %v, %v; want %v", seed, g, err, want)
		}
	}
}

func TestSeparatorsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(150) {
		rng := fatest.Rand(seed)
		d, words := randomDFA(rng, 5), fatest.Words(fatest.AB(), 3)
		rng.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
		words = words[:2+rng.IntN(3)]
		got, err := DistinguishWords(searching(t), language(seed, d), words)
		if err != nil {
			t.Fatal(seed, err)
		}
		classes := 0
		for j, y := range words {
			fresh := true
			for i, x := range words[:j] {
				want, apart := separatorOf(d, x, y)
				s, err := Separator(searching(t), language(seed, d), x, y)
				for _, s := range []Separation{s, got.Pairs[j][i]} {
					if err != nil || s.Found != apart || !slices.Equal(s.Word, want) || apart && s.FirstIn != d.Accepts(slices.Concat(x, want)) ||
						(s.Bound == Exact) != (apart || seed%2 == 0) {
						t.Fatalf("seed %d, %v and %v: %v, %v; want %v", seed, x, y, s, err, want)
					}
				}
				fresh = fresh && apart
			}
			if fresh {
				classes++
			}
		}
		if len(got.Apart) != classes || !got.Holds() && got.Pairs[got.Alike[1]][got.Alike[0]].Found {
			t.Fatalf("seed %d: %v, want %d apart", seed, got, classes)
		}
	}
}

func TestPumpingAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(200) {
		rng := fatest.Rand(seed)
		d, n := randomDFA(rng, 6), 1+rng.IntN(4)
		lemma := Lemma{language(seed, d), seed%3 == 0}
		for _, w := range fatest.Words(d.Alphabet, 4) {
			round, err := lemma.Pump(t.Context(), n, d.Alphabet.Decode(w))
			if err != nil {
				t.Fatal(seed, err)
			}
			var splits [][2]int
			for x := 0; x < len(w) && len(w) >= n && d.Accepts(w); x++ {
				for xy := x + 1; xy < n || xy == n && !lemma.Strict; xy++ {
					splits = append(splits, [2]int{x, xy})
				}
			}
			if len(round.Fates) != len(splits) || (round.Objection == NoObjection) != (len(splits) > 0) {
				t.Fatalf("seed %d, %v: %v, want the splits %v", seed, w, round, splits)
			}
			for i, cut := range splits {
				stays := func(copies int) bool {
					return d.Accepts(slices.Concat(w[:cut[0]], slices.Repeat(w[cut[0]:cut[1]], copies), w[cut[1]:]))
				}
				survives := true
				for copies := range d.Len() + 2 {
					survives = survives && stays(copies)
				}
				if fate := round.Fates[i]; fate.Survives != survives || !survives && stays(fate.Copies) || survives && (fate.Bound == Exact) != (seed%2 == 0) {
					t.Fatalf("seed %d, %v: %v", seed, w, fate)
				}
			}
		}
	}
}

func TestTheAdversaryWinsOnRegularLanguages(t *testing.T) {
	for seed := range uint64(100) {
		d := randomDFA(fatest.Rand(seed), 3)
		a, err := NewAdversary(searching(t), Lemma{language(seed, d), seed%3 == 0})
		if err != nil {
			t.Fatal(seed, err)
		}
		for _, w := range fatest.Words(d.Alphabet, 6) {
			if len(w) < a.N || !d.Accepts(w) {
				continue
			}
			fate, err := a.Answer(t.Context(), w)
			if xy := len(fate.X) + len(fate.Y); err != nil || a.NoWord || len(fate.Y) == 0 || xy > a.N || xy == a.N && a.Strict || !slices.Equal(fate.Pumped(1), w) {
				t.Fatalf("seed %d, n = %d, %v: %v, %v is no legal split", seed, a.N, w, fate, err)
			}
			for copies := range 6 {
				if !d.Accepts(fate.Pumped(copies)) {
					t.Fatalf("seed %d: %v loses to i = %d", seed, fate, copies)
				}
			}
		}
	}
}

// randomInvariants returns the strongest invariants of d, some of them weakened or spoiled.
func randomInvariants(t *testing.T, rng *rand.Rand, d *fa.DFA) []*fa.DFA {
	invariants := make([]*fa.DFA, d.Len())
	for q := range invariants {
		invariants[q] = leadingTo(d, fa.State(q))
		if change := rng.IntN(6); change < 2 {
			var err error
			invariants[q], err = fa.Product(t.Context(), invariants[q], randomDFA(rng, 2), func(own, other bool) bool { return own && change == 0 || own != other }, nil)
			if err != nil {
				t.Fatal(err)
			}
		}
	}
	return invariants
}

func TestInvariantsAgreeWithBruteForce(t *testing.T) {
	const longest = 7
	seen := map[Fault]int{}
	for seed := range uint64(160) {
		rng := fatest.Rand(seed)
		d := randomDFA(rng, 3)
		invariants, spec := randomInvariants(t, rng, d), d
		if rng.IntN(3) == 0 {
			spec = randomDFA(rng, 2)
		}
		var languages []sets.Language
		for _, invariant := range invariants {
			languages = append(languages, language(seed, invariant))
		}
		induction, err := Invariants(searching(t), d, languages, language(seed, spec))
		if err != nil {
			t.Fatal(seed, err)
		}
		reaches := func(w alphabet.Word) fa.State { return d.Reach(d.Start, w) }
		isTrue := func(q fa.State) bool {
			_, breached := first(longest, func(w alphabet.Word) bool { return reaches(w) == q && !invariants[q].Accepts(w) })
			return !breached
		}
		holds := true
		for _, o := range induction.Obligations {
			breaks := func(w alphabet.Word) bool {
				longer := append(slices.Clone(w), o.Symbol)
				switch meets := invariants[o.State].Accepts(w); o.Kind {
				case Base:
					return len(w) == 0 && !meets
				case Step:
					return meets && !invariants[d.Step(o.State, o.Symbol)].Accepts(longer)
				case Missing:
					_, lost := first(spec.Len(), func(z alphabet.Word) bool { return spec.Accepts(slices.Concat(longer, z)) })
					return meets && lost
				default:
					return meets && spec.Accepts(w) == (o.Kind == Excludes)
				}
			}
			want, fails := first(longest, breaks)
			got, witness := o.Counterexample, o.Witness.Word
			// For a missing move of a set that is not compiled, it is the lost word that comes first.
			if got.Found != fails || fails != (o.Fault != NoFault) || fails && !breaks(got.Word) || !slices.Equal(got.Word, want) && (o.Kind != Missing || seed%2 == 0) {
				t.Fatalf("seed %d: %+v, want %v, %v", seed, o, want, fails)
			}
			var right bool
			switch seen[o.Fault]++; o.Fault {
			case NoFault:
				right = (got.Bound == Exact) == (seed%2 == 0 || o.Kind == Base)
			case Untrue:
				right = !invariants[reaches(witness)].Accepts(witness)
			case WrongMachine:
				right = d.Accepts(witness) != spec.Accepts(witness)
			default:
				right = reaches(got.Word) != o.State && isTrue(o.State) == (o.Fault == Weak)
			}
			if holds = holds && !fails; !right {
				t.Fatalf("seed %d: wrong diagnosis %+v", seed, o)
			}
		}
		if wrong, differs := first(longest, func(w alphabet.Word) bool { return d.Accepts(w) != spec.Accepts(w) }); induction.Holds != holds || holds && differs {
			t.Fatalf("seed %d: the induction gives %v, and the languages differ on %v", seed, induction.Holds, wrong)
		}
	}
	if len(seen) != int(WrongMachine)+1 {
		t.Errorf("not every fault came up: %v", seen)
	}
}

func TestPumpingStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Lemma{Language: sets.All(fatest.AB())}).Pump(ctx, 2, []string{"a", "a"}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
