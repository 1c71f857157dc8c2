// Package closure is the constructions that prove regular and context-free languages closed under
// substitution, inverse homomorphism, quotient and shuffle. They are those of Hopcroft and Ullman
// (1979), sections 3.2 and 6.2.
package closure

import (
	"context"
	"slices"
	"strconv"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
)

// Image is what a symbol is replaced by: any word of Machine if that is set, and otherwise Word.
type Image struct {
	Word    alphabet.Word
	Machine *fa.NFA
}

// cost returns how many states and moves take the place of one move.
func (i Image) cost() (states, moves int) {
	if m := i.Machine; m != nil {
		return m.Len(), len(m.Moves()) + len(m.Starts) + len(m.Accepting())
	}
	return max(len(i.Word)-1, 0), max(len(i.Word), 1)
}

// Substitute returns an NFA over sigma for the words of n with each symbol s replaced by images[s].
// A move becomes a path that spells the word, or a copy of the machine between ε-moves. The states
// of n keep their numbers and names. It takes time linear in the result.
func Substitute(ctx context.Context, n *fa.NFA, images []Image, sigma alphabet.Alphabet) (*fa.NFA, error) {
	uses := make([]int, len(images))
	states, count := n.Len(), 0
	for _, move := range n.Moves() {
		if move.Symbol == fa.Epsilon {
			count++
		} else {
			uses[move.Symbol]++
		}
	}
	for s, image := range images {
		moreStates, moreMoves := image.cost()
		states, count = states+uses[s]*moreStates, count+uses[s]*moreMoves
	}
	meter := limit.NewMeter(ctx)
	if err := meter.Grow(states, count); err != nil {
		return nil, err
	}
	// The moves from new states are kept apart, so that the whole list comes out nearly sorted.
	moves, inner := make([]fa.Move, 0, count), make([]fa.Move, 0, states-n.Len())
	next := fa.State(n.Len())
	for _, move := range n.Moves() {
		var image Image
		if move.Symbol != fa.Epsilon {
			image = images[move.Symbol]
		}
		work := 1 + len(image.Word)
		switch w, m := image.Word, image.Machine; {
		case m != nil:
			for _, q := range m.Starts {
				moves = append(moves, fa.Move{From: move.From, Symbol: fa.Epsilon, To: next + q})
			}
			inner = appendCopy(inner, m, next, move.To)
			next, work = next+fa.State(m.Len()), m.Len()+len(m.Moves())
		case len(w) == 0:
			moves = append(moves, fa.Move{From: move.From, Symbol: fa.Epsilon, To: move.To})
		case len(w) == 1:
			moves = append(moves, fa.Move{From: move.From, Symbol: w[0], To: move.To})
		default:
			moves = append(moves, fa.Move{From: move.From, Symbol: w[0], To: next})
			for _, s := range w[1:] {
				inner, next = append(inner, fa.Move{From: next, Symbol: s, To: next + 1}), next+1
			}
			inner[len(inner)-1].To = move.To
		}
		if err := meter.Tick(work); err != nil {
			return nil, err
		}
	}
	accept := make([]bool, states)
	copy(accept, n.Accept)
	base := fa.Base{Alphabet: sigma, Accept: accept, Names: withNewStates(n, states)}
	return fa.NewNFA(base, n.Starts, append(moves, inner...)), nil
}

// appendCopy appends the moves of a copy of m whose states begin at first, and ε-moves from its accepting states
// to exit.
func appendCopy(moves []fa.Move, m *fa.NFA, first, exit fa.State) []fa.Move {
	for q := range fa.State(m.Len()) {
		if m.Accept[q] {
			moves = append(moves, fa.Move{From: first + q, Symbol: fa.Epsilon, To: exit})
		}
		for _, move := range m.MovesFrom(q) {
			moves = append(moves, fa.Move{From: first + q, Symbol: move.Symbol, To: first + move.To})
		}
	}
	return moves
}

// withNewStates returns the names of m, and then t1, t2, … up to that many states in all.
func withNewStates(m fa.Machine, states int) *fa.Names {
	return fa.DerivedNames(states, func(q fa.State) string {
		if int(q) < m.Len() {
			return m.Name(q)
		}
		return "t" + strconv.Itoa(int(q)-m.Len()+1)
	})
}

// Preimage returns a DFA over sigma for the words whose image d accepts, where images[s] is the
// image of symbol s. It has the states of d, and s leads where images[s] did.
func Preimage(ctx context.Context, d *fa.DFA, images []alphabet.Word, sigma alphabet.Alphabet) (*fa.DFA, error) {
	meter := limit.NewMeter(ctx)
	if err := meter.Grow(d.Len(), d.Len()*len(images)); err != nil {
		return nil, err
	}
	result := &fa.DFA{Base: d.Base, Start: d.Start, Next: make([]fa.State, 0, d.Len()*len(images))}
	result.Alphabet = sigma
	work := 1 + len(images) + len(slices.Concat(images...))
	for q := range fa.State(d.Len()) {
		for _, w := range images {
			result.Next = append(result.Next, d.Reach(q, w))
		}
		if err := meter.Tick(work); err != nil {
			return nil, err
		}
	}
	return result, nil
}
