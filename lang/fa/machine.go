// Package fa is finite automata and the algorithms on them.
//
// Machines never change once made, so results share slices with their inputs, and callers must
// change neither. An algorithm that takes a context stops when it is cancelled, and keeps to the
// limits that it carries (see package limit). One that takes a trace fills it in, unless it is nil.
// The first word is the shortest, and of those the earliest in the alphabet's order.
//
// Functions on two machines want them over the same alphabet, in the same order, which Over brings
// about; otherwise they fail, or panic if they return no error. A state or a symbol out of range is
// not checked for.
//
// The algorithms are written here, and not taken from a library, because each must report its working,
// stop when cancelled and number its result in one canonical way.
package fa

import (
	"cmp"
	"errors"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/regex"
)

// State is an index into a machine's states.
type State int32

// None is the target of a move that a partial DFA lacks.
const None State = -1

// Epsilon is the symbol of an ε-move.
const Epsilon alphabet.Symbol = -1

// Machine is a *DFA, an *NFA or a *GNFA.
type Machine interface {
	// Common returns the alphabet, the accepting states and the names.
	Common() *Base
	// StartStates returns the start states, in order.
	StartStates() []State
	// Len returns the number of states.
	Len() int
	// Name returns the name of q.
	Name(q State) string
}

// Base is what every kind of machine has. There is at least one state.
type Base struct {
	Alphabet alphabet.Alphabet
	Accept   []bool // one for each state
	Names    *Names // nil means q0, q1, …
}

// Common returns b.
func (b *Base) Common() *Base { return b }

// Len returns the number of states.
func (b *Base) Len() int { return len(b.Accept) }

// Name returns the name of q.
func (b *Base) Name(q State) string { return b.Names.Of(q) }

// Accepting returns the accepting states, in order.
func (b *Base) Accepting() []State { return markedStates(b.Accept) }

// DFA is a deterministic automaton. It may be partial: a missing move rejects.
type DFA struct {
	Base
	Start State
	Next  []State // Next[q*Alphabet.Len()+s] is δ(q, s), or None
}

// StartStates returns the start state.
func (d *DFA) StartStates() []State { return []State{d.Start} }

// Step returns δ(q, s), which is None from None.
func (d *DFA) Step(q State, s alphabet.Symbol) State {
	if q == None {
		return None
	}
	return d.Next[int(q)*d.Alphabet.Len()+int(s)]
}

// Row returns the moves from q, by symbol.
func (d *DFA) Row(q State) []State {
	k := d.Alphabet.Len()
	return d.Next[int(q)*k : (int(q)+1)*k]
}

// Reach returns the state after reading w from q, or None.
func (d *DFA) Reach(q State, w alphabet.Word) State {
	for _, s := range w {
		q = d.Step(q, s)
	}
	return q
}

// Accepts reports whether d accepts w.
func (d *DFA) Accepts(w alphabet.Word) bool {
	q := d.Reach(d.Start, w)
	return q != None && d.Accept[q]
}

// IsComplete reports whether no move is missing.
func (d *DFA) IsComplete() bool { return !slices.Contains(d.Next, None) }

// Move is one transition of an NFA.
type Move struct {
	From   State
	Symbol alphabet.Symbol // or Epsilon
	To     State
}

func compareMoves(a, b Move) int {
	switch {
	case a.From != b.From:
		return int(a.From - b.From)
	case a.Symbol != b.Symbol:
		return int(a.Symbol - b.Symbol)
	}
	return int(a.To - b.To)
}

// NFA is a nondeterministic automaton, with ε-moves and any number of start states.
// Make one with NewNFA.
type NFA struct {
	Base
	Starts []State // in order, without repeats
	moves  []Move  // ordered by source, symbol (ε first) and target, without repeats
	first  []int32 // the moves from q are moves[first[q]:first[q+1]]
}

// NewNFA returns the NFA with those start states and moves, in any order. It may keep moves.
func NewNFA(base Base, starts []State, moves []Move) *NFA {
	n := &NFA{Base: base, moves: slices.Compact(sortedMoves(base.Len(), moves))}
	n.Starts = slices.Compact(slices.Sorted(slices.Values(starts)))
	n.first = firstMoves(base.Len(), n.moves)
	return n
}

// firstMoves returns for each state, and one more, how many moves leave the states before it.
func firstMoves(states int, moves []Move) []int32 {
	first := make([]int32, states+1)
	for _, move := range moves {
		first[move.From+1]++
	}
	for q := range states {
		first[q+1] += first[q]
	}
	return first
}

// sortedMoves deals the moves out by source before it compares any, as one sort of millions
// would keep an interrupt waiting.
func sortedMoves(states int, moves []Move) []Move {
	if slices.IsSortedFunc(moves, compareMoves) {
		return moves
	}
	next, sorted := firstMoves(states, moves), make([]Move, len(moves))
	for _, move := range moves {
		sorted[next[move.From]] = move
		next[move.From]++
	}
	from := int32(0)
	for _, to := range next[:states] {
		slices.SortFunc(sorted[from:to], compareMoves)
		from = to
	}
	return sorted
}

// StartStates returns the start states.
func (n *NFA) StartStates() []State { return n.Starts }

// Moves returns all moves, ordered by source, symbol (ε first) and target.
func (n *NFA) Moves() []Move { return n.moves }

// MovesFrom returns the moves from q, in the order of Moves.
func (n *NFA) MovesFrom(q State) []Move { return n.moves[n.first[q]:n.first[q+1]] }

// Targets returns the states that one move on s, which may be Epsilon, leads to from q.
func (n *NFA) Targets(q State, s alphabet.Symbol) []State {
	var targets []State
	for _, move := range n.MovesFrom(q) {
		if move.Symbol == s {
			targets = append(targets, move.To)
		}
	}
	return targets
}

// HasEpsilon reports whether n has an ε-move.
func (n *NFA) HasEpsilon() bool {
	return slices.ContainsFunc(n.moves, func(move Move) bool { return move.Symbol == Epsilon })
}

// Edge is one transition of a GNFA.
type Edge struct {
	From, To State
	Label    *regex.Regex
}

// GNFA is an automaton whose edges read regexes.
type GNFA struct {
	Base
	Starts []State // in order, without repeats
	Edges  []Edge  // ordered by source and target, at most one for each pair
}

// StartStates returns the start states.
func (g *GNFA) StartStates() []State { return g.Starts }

// NewGNFA returns the GNFA with those start states and edges, in any order.
// Parallel edges become one, labelled with their union.
func NewGNFA(base Base, starts []State, edges []Edge) *GNFA {
	byEnds := func(a, b Edge) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) }
	edges = slices.SortedStableFunc(slices.Values(edges), byEnds)
	g := &GNFA{Base: base, Starts: slices.Compact(slices.Sorted(slices.Values(starts)))}
	for len(edges) > 0 {
		edge := edges[0]
		var labels []*regex.Regex
		for ; len(edges) > 0 && byEnds(edge, edges[0]) == 0; edges = edges[1:] {
			labels = append(labels, edges[0].Label)
		}
		edge.Label = regex.Apply(regex.OpUnion, labels...)
		g.Edges = append(g.Edges, edge)
	}
	return g
}

// AnyAccepts reports whether one of the states is accepting.
func (b *Base) AnyAccepts(states []State) bool {
	return slices.ContainsFunc(states, func(q State) bool { return b.Accept[q] })
}

// errAlphabets stops an answer that would be wrong: one number would stand for two symbols.
var errAlphabets = errors.New("fa: the machines have different alphabets; bring them to one with Over")
