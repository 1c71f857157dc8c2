package fatest

import (
	"fmt"
	"math/rand/v2"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

// Named returns a small random DFA, NFA or GNFA whose states and symbols are among the names.
// Some have no symbol, and some no start state.
func Named(rng *rand.Rand, names []string) fa.Machine {
	pick := func(count int) []string {
		picked := make([]string, count)
		for i, at := range rng.Perm(len(names))[:count] {
			picked[i] = names[at]
		}
		return picked
	}
	states, sigma := 1+rng.IntN(5), alphabet.New(pick(rng.IntN(4))...)
	var m fa.Machine = DFA(rng, states, sigma)
	if kind := rng.IntN(5); kind >= 2 {
		n := NFA(rng, states, sigma)
		m = n
		if rng.IntN(10) == 0 {
			n.Starts = nil
		}
		if kind == 4 && sigma.Len() > 0 {
			g := n.GNFA()
			for i := range g.Edges {
				g.Edges[i].Label = Regex(rng, 1+rng.IntN(5), sigma, true)
			}
			m = g
		}
	}
	m.Common().Names = fa.ListedNames(pick(states))
	return m
}

// Spell returns text that is the same for two machines only if their kinds, names, alphabets and moves are.
func Spell(m fa.Machine) string {
	names := make([]string, m.Len())
	for q := range names {
		names[q] = m.Name(fa.State(q))
	}
	var moves any
	switch m := m.(type) {
	case *fa.DFA:
		moves = m.Next
	case *fa.NFA:
		moves = m.Moves()
	case *fa.GNFA:
		moves = m.Edges
	}
	return fmt.Sprintf("%T %q %q %v %v %v", m, names, m.Common().Alphabet.Names(),
		m.StartStates(), m.Common().Accept, moves)
}
