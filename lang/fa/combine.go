package fa

import "slices"

// Union returns an NFA for the words of a or b. Its states are a new start, those of a,
// and those of b; ε-moves lead from the new start to the old ones.
func Union(a, b *NFA) *NFA {
	base, moves := sideBySide(a, b)
	starts := slices.Concat(a.Starts, shifted(b.Starts, a.Len()))
	return withNewStart(base, moves, starts, false)
}

// Concat returns an NFA for a word of a followed by a word of b. Its states are those of a and
// then those of b; ε-moves lead from the accepting states of a to the start states of b. If there
// are several of both, the moves go through one more state, the last, to keep their number linear.
func Concat(a, b *NFA) *NFA {
	base, moves := sideBySide(a, b)
	clear(base.Accept[:a.Len()])
	ends, starts := a.Accepting(), shifted(b.Starts, a.Len())
	if len(ends) > 1 && len(starts) > 1 {
		middle := []State{State(base.Len())}
		base = base.withLast("m", false)
		moves, ends = appendEpsilons(moves, ends, middle), middle
	}
	return NewNFA(base, a.Starts, appendEpsilons(moves, ends, starts))
}

// Star returns an NFA for any number of words of n. Its states are a new, accepting start and
// those of n. ε-moves lead from the new start to the old ones, and from each accepting state back
// to the old start, or to the new one if there were several.
func Star(n *NFA) *NFA {
	back := n.Starts
	if len(back) > 1 {
		back = []State{-1} // the new start, once all are shifted by one
	}
	return withNewStart(n.Base, appendEpsilons(slices.Clone(n.moves), n.Accepting(), back), n.Starts, true)
}

// Reverse returns an NFA for the words of n read backwards: every move is turned round, and the
// start and accepting states swap roles. If n has no accepting state, a new start state comes first.
func Reverse(n *NFA) *NFA {
	r := turnedRound(n)
	if len(r.Starts) == 0 {
		return withNewStart(r.Base, r.moves, nil, false)
	}
	return r
}

// turnedRound is Reverse with the same states, and so perhaps no start state.
func turnedRound(n *NFA) *NFA {
	moves := make([]Move, len(n.moves))
	for i, move := range n.moves {
		moves[i] = Move{move.To, move.Symbol, move.From}
	}
	base := n.Base
	base.Accept = make([]bool, n.Len())
	for _, q := range n.Starts {
		base.Accept[q] = true
	}
	return NewNFA(base, n.Accepting(), moves)
}

// sideBySide returns the states and moves of a and then b. A name of b that a has too gets primes.
func sideBySide(a, b *NFA) (Base, []Move) {
	if !a.Alphabet.Equal(b.Alphabet) {
		panic(errAlphabets)
	}
	left, right, offset := a.Names, b.Names, State(a.Len())
	base := Base{Alphabet: a.Alphabet, Accept: slices.Concat(a.Accept, b.Accept)}
	base.Names = DerivedNames(base.Len(), func(q State) string {
		if q < offset {
			return left.Of(q)
		}
		return right.Of(q - offset)
	})
	moves := slices.Concat(a.moves, b.moves)
	shiftMoves(moves[len(a.moves):], offset)
	return base, moves
}

// withLast returns b with one more state, whose name gets primes if it is taken.
func (b *Base) withLast(name string, accepts bool) Base {
	names, last := b.Names, State(b.Len())
	base := Base{Alphabet: b.Alphabet, Accept: append(slices.Clip(b.Accept), accepts)}
	base.Names = DerivedNames(base.Len(), func(q State) string {
		if q == last {
			return name
		}
		return names.Of(q)
	})
	return base
}

// withNewStart puts a state s before the others, with ε-moves to targets. It keeps and changes moves.
func withNewStart(old Base, moves []Move, targets []State, accepts bool) *NFA {
	order := make([]State, old.Len()+1)
	for i := range order {
		order[i] = State(i - 1)
	}
	order[0] = State(old.Len())
	extended := old.withLast("s", accepts)
	base, _ := extended.restricted(order)
	shiftMoves(moves, 1)
	start := []State{0}
	return NewNFA(base, start, appendEpsilons(moves, start, shifted(targets, 1)))
}

func appendEpsilons(moves []Move, sources, targets []State) []Move {
	for _, from := range sources {
		for _, to := range targets {
			moves = append(moves, Move{from, Epsilon, to})
		}
	}
	return moves
}

func shifted(states []State, offset int) []State {
	moved := make([]State, len(states))
	for i, q := range states {
		moved[i] = q + State(offset)
	}
	return moved
}

func shiftMoves(moves []Move, offset State) {
	for i := range moves {
		moves[i].From += offset
		moves[i].To += offset
	}
}
