// Package proof checks the arguments of a course about languages: invariants, Myhill–Nerode and
// pumping. What it finds about compiled languages is exact. About any other, a counterexample
// is exact, and the lack of one comes with the bound of the search.
//
// Languages and machines that are given together must have the same alphabet.
package proof

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/sets"
)

// Exact is the bound of a verdict that needs none.
const Exact = -1

// weaker returns the bound of a verdict that rests on two others.
func weaker(a, b int) int {
	if a == Exact || b == Exact {
		return max(a, b)
	}
	return min(a, b)
}

// Finding is the first word of some kind, or the lack of one.
type Finding struct {
	Word  alphabet.Word
	Found bool
	Bound int // if none was found, the length up to which there is none; otherwise Exact
}

func found(w alphabet.Word) Finding { return Finding{Word: w, Found: true, Bound: Exact} }

// firstOf returns the first word of a that is in b, or that is not.
func firstOf(ctx context.Context, a, b sets.Language, inB bool) (Finding, error) {
	if sets.Machine(a) == nil || sets.Machine(b) == nil {
		if inB {
			return bounded(sets.Shortest(ctx, sets.Intersect(a, b)))
		}
		return bounded(sets.FirstMissing(ctx, a, b))
	}
	d, err := fa.Product(ctx, sets.Machine(a), sets.Machine(b), func(p, q bool) bool { return p && q == inB }, nil)
	if err != nil {
		return Finding{}, err
	}
	return exact(fa.Shortest(ctx, d.NFA()))
}

func exact(w alphabet.Word, ok bool, err error) (Finding, error) {
	return Finding{Word: w, Found: ok, Bound: Exact}, err
}

func bounded(w alphabet.Word, ok bool, bound int, err error) (Finding, error) {
	if ok {
		return found(w), err
	}
	return Finding{Bound: bound}, err
}

// has is l.Contains for loops, in which each word may be too little work to notice an interrupt.
func has(ctx context.Context, l sets.Language, w alphabet.Word) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	return l.Contains(ctx, w)
}

// accepting returns d with other accepting states.
func accepting(d *fa.DFA, accepts func(fa.State) bool) *fa.DFA {
	changed := *d
	changed.Accept = make([]bool, d.Len())
	for q := range changed.Accept {
		changed.Accept[q] = accepts(fa.State(q))
	}
	return &changed
}

// leadingTo returns a DFA for the words that lead d to q.
func leadingTo(d *fa.DFA, q fa.State) *fa.DFA {
	return accepting(d, func(p fa.State) bool { return p == q })
}
