package repair

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
)

// neighbours returns every machine that is one change from m, with no regard to any word.
func neighbours(m *fa.NFA, deterministic bool) (all []*fa.NFA) {
	for q := range fa.State(m.Len()) {
		all = append(all, Change{Flips: true, From: q}.apply(m))
		for _, s := range []alphabet.Symbol{0, 1, fa.Epsilon} {
			for _, was := range append(slices.Clone(m.Targets(q, s)), fa.None) {
				for to := fa.None; int(to) < m.Len(); to++ {
					if n := (Change{From: q, Symbol: s, Was: was, To: to}).apply(m); !deterministic || n.IsDeterministic() {
						all = append(all, n)
					}
				}
			}
		}
	}
	return all
}

func sample(rng *rand.Rand, deterministic bool) *fa.NFA {
	if deterministic {
		return fatest.DFA(rng, 3, fatest.AB()).NFA()
	}
	return fatest.NFA(rng, 3, fatest.AB())
}

func TestItFindsAsFewChangesAsTryingAllDoes(t *testing.T) {
	counts := map[int]int{}
	for seed := range uint64(300) {
		rng, deterministic := fatest.Rand(seed), seed%2 == 0
		m, key := sample(rng, deterministic), sample(rng, deterministic)
		isRight := func(n *fa.NFA) bool {
			_, differ, err := fa.FirstDifference(t.Context(), n, key)
			return !differ && err == nil
		}
		wanted, ring := 0, []*fa.NFA{m}
		for ; wanted <= 2 && !slices.ContainsFunc(ring, isRight); wanted++ {
			var next []*fa.NFA
			for i := 0; i < len(ring) && wanted < 2; i++ {
				next = append(next, neighbours(ring[i], deterministic)...)
			}
			ring = next
		}
		counts[wanted]++
		mended, changes, err := Fewest(t.Context(), m, key, deterministic, 2)
		if err != nil || (mended == nil) != (wanted == 3) || mended != nil && len(changes) != wanted {
			t.Fatalf("seed %d: got %v and %v, want %d changes", seed, changes, err, wanted)
		}
		for _, change := range changes {
			m = change.apply(m)
		}
		if mended != nil && (!isRight(mended) || fatest.Spell(m) != fatest.Spell(mended) || deterministic && !m.IsDeterministic()) {
			t.Fatalf("seed %d: %v do not mend it", seed, changes)
		}
	}
	if len(counts) != 4 {
		t.Errorf("the samples lack an outcome: %v", counts)
	}
}

func TestALongSearchMeetsTheLimit(t *testing.T) {
	limits := limit.Default()
	limits.Moves = 10_000
	m, key := fatest.DFA(fatest.Rand(1), 40, fatest.AB()), fatest.DFA(fatest.Rand(2), 40, fatest.AB())
	_, _, err := Fewest(limit.With(t.Context(), limits), m.NFA(), key.NFA(), true, 2)
	if _, ok := errors.AsType[*limit.Error](err); !ok {
		t.Errorf("got %v", err)
	}
}
