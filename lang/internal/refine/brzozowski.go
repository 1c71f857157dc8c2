package refine

import (
	"context"
	"slices"

	"myhill/lang/fa"
)

// Pass is one half of Brzozowski's algorithm.
type Pass struct {
	Reversed *fa.NFA      // its start states are the old accepting ones, of which there may be none
	Subsets  [][]fa.State // of Reversed, for each state of DFA
	DFA      *fa.DFA      // unnamed, with its states in breadth-first order
}

// Brzozowski reverses and determinizes n, twice. The second DFA is the minimal complete one,
// numbered as by fa.Renumber.
//
// It is the algorithm of Brzozowski (1962). The first DFA may have 2ⁿ states.
func Brzozowski(ctx context.Context, n *fa.NFA) (passes [2]Pass, err error) {
	for i := range passes {
		reversed := mirror(n)
		var trace fa.SubsetTrace
		d, err := fa.Determinize(ctx, reversed, &trace)
		if err != nil {
			return passes, err
		}
		d.Names = nil
		passes[i], n = Pass{Reversed: reversed, Subsets: trace.Subsets, DFA: d}, d.NFA()
	}
	return passes, nil
}

// mirror is fa.Reverse without the start state that it adds when nothing accepts,
// which would leave the result one state too large.
func mirror(n *fa.NFA) *fa.NFA {
	accepting := *n
	accepting.Accept = slices.Repeat([]bool{true}, n.Len())
	reversed := fa.Reverse(&accepting)
	reversed.Starts = n.Accepting()
	return reversed
}
