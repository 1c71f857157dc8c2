package fa

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/regex"
)

// NFA returns d as an NFA, with the same states.
func (d *DFA) NFA() *NFA {
	moves := make([]Move, 0, len(d.Next))
	for q := range State(d.Len()) {
		for s, to := range d.Row(q) {
			if to != None {
				moves = append(moves, Move{q, alphabet.Symbol(s), to})
			}
		}
	}
	return NewNFA(d.Base, d.StartStates(), moves)
}

// IsDeterministic reports whether n has one start state, no ε-move and no choice of move.
func (n *NFA) IsDeterministic() bool {
	for i, move := range n.moves {
		if move.Symbol == Epsilon || i > 0 && n.moves[i-1].From == move.From && n.moves[i-1].Symbol == move.Symbol {
			return false
		}
	}
	return len(n.Starts) == 1
}

// DFA returns n as a DFA with the same states. It panics unless n.IsDeterministic(); Determinize takes any NFA.
func (n *NFA) DFA() *DFA {
	if !n.IsDeterministic() {
		panic("fa: the NFA is not deterministic")
	}
	d := &DFA{Base: n.Base, Start: n.Starts[0], Next: slices.Repeat([]State{None}, n.Len()*n.Alphabet.Len())}
	for _, move := range n.moves {
		d.Row(move.From)[move.Symbol] = move.To
	}
	return d
}

// GNFA returns n as a GNFA, with the same states.
func (n *NFA) GNFA() *GNFA {
	edges := make([]Edge, len(n.moves))
	for i, move := range n.moves {
		edges[i] = Edge{move.From, move.To, regex.Epsilon()}
		if move.Symbol != Epsilon {
			edges[i].Label = regex.Symbol(n.Alphabet.Name(move.Symbol))
		}
	}
	return NewGNFA(n.Base, n.Starts, edges)
}

// Over returns d over another alphabet. New symbols have no moves; moves on lost symbols are dropped.
func (d *DFA) Over(sigma alphabet.Alphabet) *DFA {
	if d.Alphabet.Equal(sigma) {
		return d
	}
	over := &DFA{Base: d.Base, Start: d.Start, Next: slices.Repeat([]State{None}, d.Len()*sigma.Len())}
	over.Alphabet = sigma
	for old, name := range d.Alphabet.Names() {
		if s, ok := sigma.Index(name); ok {
			for q := range State(d.Len()) {
				over.Row(q)[s] = d.Row(q)[old]
			}
		}
	}
	return over
}

// Over returns n over another alphabet. Moves on lost symbols are dropped.
func (n *NFA) Over(sigma alphabet.Alphabet) *NFA {
	if n.Alphabet.Equal(sigma) {
		return n
	}
	moves := make([]Move, 0, len(n.moves))
	for _, move := range n.moves {
		kept := true
		if move.Symbol != Epsilon {
			move.Symbol, kept = sigma.Index(n.Alphabet.Name(move.Symbol))
		}
		if kept {
			moves = append(moves, move)
		}
	}
	base := n.Base
	base.Alphabet = sigma
	return NewNFA(base, n.Starts, moves)
}
