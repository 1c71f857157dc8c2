package fa_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// firstOfProduct finds a word by searching all pairs of states, which skips nothing.
func firstOfProduct(t *testing.T, a, b *fa.DFA, wanted func(inA, inB bool) bool) (alphabet.Word, bool) {
	product := fatest.Must(fa.Product(t.Context(), a, b, wanted, nil))
	if accepting := product.Accepting(); len(accepting) > 0 {
		return fa.AccessWords(product).Word(accepting[0]), true
	}
	return nil, false
}

// nearCopy returns n with one more move, which changes its language late or not at all.
func nearCopy(rng *rand.Rand, n *fa.NFA) *fa.NFA {
	extra := fa.Move{From: fa.State(rng.IntN(n.Len())), Symbol: alphabet.Symbol(rng.IntN(2)), To: fa.State(rng.IntN(n.Len()))}
	return fa.NewNFA(n.Base, n.Starts, append(slices.Clone(n.Moves()), extra))
}

func TestComparisonsFindTheFirstWord(t *testing.T) {
	rng, ctx := fatest.Rand(5), t.Context()
	differences := 0
	for i := range 4000 {
		a := fatest.NFA(rng, 1+rng.IntN(9), fatest.AB())
		if i%2 == 0 {
			a = fatest.DFA(rng, 1+rng.IntN(12), fatest.AB()).NFA()
		}
		b := nearCopy(rng, a)
		da, db := subsetsOf(a), subsetsOf(b)
		want, exists := firstOfProduct(t, da, db, func(p, q bool) bool { return p != q })
		check := func(name string) func(alphabet.Word, bool, error) {
			return func(got alphabet.Word, found bool, err error) {
				if err != nil || found != exists || !slices.Equal(got, want) {
					t.Fatalf("%s, pair %d: got %v, %v, %v; want %v, %v", name, i, got, found, err, want, exists)
				}
			}
		}
		if exists {
			differences++
		}
		check("FirstDifference")(fa.FirstDifference(ctx, a, b))
		check("FirstDifference, deterministic")(fa.FirstDifference(ctx, da.NFA(), db.NFA()))
		check("FirstDifferenceDFA")(fa.FirstDifferenceDFA(ctx, fa.TrimDFA(da), fa.TrimDFA(db)))
		check("congruence")(fa.FirstByCongruence(ctx, a, b))
		check("FirstMissing")(fa.FirstMissing(ctx, b, a))
		want, exists = nil, false
		check("FirstMissing, included")(fa.FirstMissing(ctx, a, b))
	}
	if differences < 500 || differences > 3500 {
		t.Errorf("%d of the pairs differ, which leaves one verdict hardly tested", differences)
	}
}

// Each pair has some 2^30 subsets, so only congruence can settle it within the limit.
func TestComparisonsAvoidTheSubsetConstruction(t *testing.T) {
	limits := limit.Default()
	limits.States = 1 << 19
	ctx := limit.With(t.Context(), limits)
	concat := func(rs ...*regex.Regex) *regex.Regex { return regex.Apply(regex.OpConcat, rs...) }
	union := func(rs ...*regex.Regex) *regex.Regex { return regex.Apply(regex.OpUnion, rs...) }
	a, b := regex.Symbol("a"), regex.Symbol("b")
	head, tail := regex.Apply(regex.OpStar, union(a, b)), regex.Power(union(a, b), 29)
	late := concat(regex.Power(b, 20), union(a, b), regex.Power(concat(a, b), 7))
	for _, c := range []struct {
		left, right *regex.Regex
		want        string
	}{
		{nthFromEnd(30), concat(regex.Apply(regex.OpStar, concat(regex.Apply(regex.OpStar, b), a)), regex.Apply(regex.OpStar, b), a, tail), ""},
		{concat(head, union(concat(a, tail), concat(b, tail))), concat(head, union(a, b), tail), ""},
		{nthFromEnd(30), union(nthFromEnd(30), late), "bbbbbbbbbbbbbbbbbbbbaababababababab"},
	} {
		w, found, err := fa.FirstDifference(ctx, compileAB(c.left), compileAB(c.right))
		if got := fatest.AB().Spell(w); err != nil || found != (c.want != "") || got != c.want {
			t.Errorf("%v against %v: got %q, %v, %v", c.left, c.right, got, found, err)
		}
	}
}
