package fa

import (
	"context"
	"slices"

	"myhill/lang/limit"
)

// Reachable reports for each state of d whether some word leads to it.
func (d *DFA) Reachable() []bool {
	reached, _ := reachable(limit.NewMeter(context.Background()), d) // only cancelling fails
	return reached
}

// reachable does without spread, whose calls would be a good part of a large minimization.
func reachable(meter *limit.Meter, d *DFA) ([]bool, error) {
	reached, queue := make([]bool, d.Len()), append(make([]State, 0, d.Len()), d.Start)
	reached[d.Start] = true
	for i := 0; i < len(queue); i++ {
		row := d.Row(queue[i])
		for _, to := range row {
			if to != None && !reached[to] {
				reached[to], queue = true, append(queue, to)
			}
		}
		if err := meter.Tick(len(row)); err != nil {
			return nil, err
		}
	}
	return reached, nil
}

// Reachable reports for each state of n whether some path leads to it from a start state.
func (n *NFA) Reachable() []bool {
	return spread(n.Len(), n.Starts, func(q State, visit func(State)) {
		for _, move := range n.MovesFrom(q) {
			visit(move.To)
		}
	})
}

// Live reports for each state of n whether some path leads from it to an accepting state.
func (n *NFA) Live() []bool {
	return leadingTo(&n.Base, func(visit func(from, to State)) {
		for _, move := range n.moves {
			visit(move.From, move.To)
		}
	})
}

// Live reports for each state of d whether some word leads from it to an accepting state.
func (d *DFA) Live() []bool {
	return leadingTo(&d.Base, func(visit func(from, to State)) {
		for q := range State(d.Len()) {
			for _, to := range d.Row(q) {
				if to != None {
					visit(q, to)
				}
			}
		}
	})
}

// spread marks the seeds, and all that next leads to from a marked state.
func spread(states int, seeds []State, next func(q State, visit func(State))) []bool {
	marked := make([]bool, states)
	var queue []State
	visit := func(q State) {
		if !marked[q] {
			marked[q] = true
			queue = append(queue, q)
		}
	}
	for _, q := range seeds {
		visit(q)
	}
	for i := 0; i < len(queue); i++ {
		next(queue[i], visit)
	}
	return marked
}

// leadingTo marks the states with a path to an accepting one, along the arrows that each lists.
func leadingTo(base *Base, each func(visit func(from, to State))) []bool {
	first := make([]int32, base.Len()+1)
	each(func(_, to State) { first[to]++ })
	for q := range base.Len() {
		first[q+1] += first[q]
	}
	sources := make([]State, first[base.Len()])
	each(func(from, to State) {
		first[to]--
		sources[first[to]] = from
	})
	return spread(base.Len(), base.Accepting(), func(q State, visit func(State)) {
		for _, from := range sources[first[q]:first[q+1]] {
			visit(from)
		}
	})
}

// DropUnreachable returns d without the states that no word leads to, or d itself if it has none.
func DropUnreachable(d *DFA) *DFA { return d.keeping(d.Reachable()) }

// TrimDFA returns d with only the states that lie on a path from the start to an accepting state.
// If the language is empty, the start state is left, with no moves.
func TrimDFA(d *DFA) *DFA { return d.keeping(inBoth(d.Reachable(), d.Live())) }

// Trim is TrimDFA for an NFA. If the language is empty, the first start state is left.
func Trim(n *NFA) *NFA {
	useful := inBoth(n.Reachable(), n.Live())
	kept := markedStates(useful)
	switch len(kept) {
	case n.Len():
		return n
	case 0:
		only := State(0)
		if len(n.Starts) > 0 {
			only = n.Starts[0]
		}
		base, _ := n.restricted([]State{only})
		base.Accept[0] = false
		return NewNFA(base, []State{0}, nil)
	}
	base, index := n.restricted(kept)
	var starts []State
	for _, q := range n.Starts {
		if useful[q] {
			starts = append(starts, index[q])
		}
	}
	var moves []Move
	for _, move := range n.moves {
		if useful[move.From] && useful[move.To] {
			moves = append(moves, Move{index[move.From], move.Symbol, index[move.To]})
		}
	}
	return NewNFA(base, starts, moves)
}

// keeping returns d with only the marked states, among which is the start unless there are none.
func (d *DFA) keeping(marked []bool) *DFA {
	kept := markedStates(marked)
	switch len(kept) {
	case d.Len():
		return d
	case 0:
		base, _ := d.restricted(d.StartStates())
		return &DFA{Base: base, Next: slices.Repeat([]State{None}, d.Alphabet.Len())}
	}
	return d.ordered(kept)
}

// ordered returns d with those states, the start among them, in that order. Moves to others are dropped.
func (d *DFA) ordered(states []State) *DFA {
	base, index := d.restricted(states)
	o := &DFA{Base: base, Start: index[d.Start], Next: make([]State, 0, len(states)*d.Alphabet.Len())}
	for _, q := range states {
		for _, to := range d.Row(q) {
			if to != None {
				to = index[to]
			}
			o.Next = append(o.Next, to)
		}
	}
	return o
}

// restricted returns b with only those states, and the new index of each old state, or None.
func (b *Base) restricted(states []State) (Base, []State) {
	names := b.Names
	base := Base{Alphabet: b.Alphabet, Accept: make([]bool, len(states))}
	base.Names = &Names{of: func(q State) string { return names.Of(states[q]) }}
	index := slices.Repeat([]State{None}, b.Len())
	for i, q := range states {
		index[q], base.Accept[i] = State(i), b.Accept[q]
	}
	return base, index
}

// inBoth clears in a what b lacks, and returns a.
func inBoth(a, b []bool) []bool {
	for q := range a {
		a[q] = a[q] && b[q]
	}
	return a
}

func markedStates(marked []bool) []State {
	var states []State
	for q, isMarked := range marked {
		if isMarked {
			states = append(states, State(q))
		}
	}
	return states
}
