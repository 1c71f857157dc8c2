package seeded

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
)

var ctx = context.Background()

func symbols(count int) alphabet.Alphabet { return alphabet.New([]string{"a", "b", "c"}[:count]...) }

// spelled returns the accepting states and the moves.
func spelled(n *fa.NFA) string { return fmt.Sprint(n.Accepting(), n.Moves()) }

// These are promises to the users. If one fails, mend the code, and never the vector.
func TestVectors(t *testing.T) {
	all := sha256.New()
	for seed := range 200 {
		states, sigma := 2+seed%11, symbols(1+seed%3)
		d := fatest.Must(DFA(ctx, fmt.Sprint(seed), sigma, states, 1+seed/3%states))
		all.Write([]byte(spelled(d.NFA()) + spelled(fatest.Must(NFA(ctx, fmt.Sprint(seed), sigma, states)))))
	}
	for _, v := range []struct{ got, want string }{
		{fmt.Sprintf("%x", new(stream(0)).next()), "e220a8397b1dcdaf"},
		{spelled(fatest.Must(DFA(ctx, "ada", symbols(2), 6, 4)).NFA()),
			"[1 2 5] [{0 0 1} {0 1 2} {1 0 3} {1 1 0} {2 0 0} {2 1 4} {3 0 5} {3 1 4} {4 0 5} {4 1 3} {5 0 3} {5 1 0}]"},
		{spelled(fatest.Must(NFA(ctx, "1", symbols(2), 4))),
			"[3] [{0 0 2} {0 0 3} {0 1 0} {0 1 1} {1 0 2} {1 1 3} {2 0 1} {2 0 3}]"},
		{fmt.Sprintf("%x", all.Sum(nil)), "ab9d4e93251d21b20ef8181158f0e75383a9c43c9d8bfa856ca206b1c209f1a9"},
	} {
		if v.got != v.want {
			t.Errorf("got %s, want %s", v.got, v.want)
		}
	}
}

// classesOf counts the states that differ in which of the short words they accept.
func classesOf(d *fa.DFA) int {
	futures := map[string]bool{}
	for q := range fa.State(d.Len()) {
		var future []bool
		for _, w := range fatest.Words(d.Alphabet, d.Len()-1) {
			future = append(future, d.Accept[d.Reach(q, w)])
		}
		futures[fmt.Sprint(future)] = true
	}
	return len(futures)
}

func TestMachinesAreAsPromised(t *testing.T) {
	for seed := range 420 {
		states, sigma := 1+seed%7, symbols(1+seed%3)
		classes := 1 + seed/21%states
		d := fatest.Must(DFA(ctx, fmt.Sprint(seed), sigma, states, classes))
		if d.Len() != states || !d.IsComplete() || slices.Contains(d.Reachable(), false) || classesOf(d) != classes {
			t.Fatalf("seed %d, for %d states and %d classes: %s", seed, states, classes, spelled(d.NFA()))
		}
		n := fatest.Must(NFA(ctx, fmt.Sprint(seed), sigma, states+1))
		if n.Len() != states+1 || n.IsDeterministic() || n.HasEpsilon() || slices.Contains(n.Reachable(), false) ||
			n.Accepting() == nil {
			t.Fatalf("seed %d: %s", seed, spelled(n))
		}
	}
}
