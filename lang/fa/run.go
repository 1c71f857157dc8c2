package fa

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
)

// Closure returns, in order, the states that ε-moves lead to from those states, which are among them.
func (n *NFA) Closure(states []State) []State {
	closed := newWalker(n).closure(nil, states)
	slices.Sort(closed)
	return closed
}

// Reach returns, in order, the states that n may be in after reading w from those states.
func (n *NFA) Reach(ctx context.Context, from []State, w alphabet.Word) ([]State, error) {
	walk, meter := newWalker(n), limit.NewMeter(ctx)
	current := walk.closure(nil, from)
	var targets []State
	for _, s := range w {
		targets = walk.targets(targets[:0], current, s)
		current = walk.closure(current[:0], targets)
		if err := meter.Tick(walk.spent()); err != nil {
			return nil, err
		}
	}
	slices.Sort(current)
	return current, nil
}

// Accepts reports whether n accepts w.
func (n *NFA) Accepts(ctx context.Context, w alphabet.Word) (bool, error) {
	states, err := n.Reach(ctx, n.Starts, w)
	return n.AnyAccepts(states), err
}

// walker moves sets of states through an NFA, in time that depends on the sets and not on the machine.
type walker struct {
	n    *NFA
	seen []bool // all false between calls
	work int
}

func newWalker(n *NFA) *walker { return &walker{n: n, seen: make([]bool, n.Len())} }

// spent returns the work done since it was last called.
func (w *walker) spent() int {
	work := w.work + 1
	w.work = 0
	return work
}

// closure fills the empty buffer with the ε-closure of states, in no order.
func (w *walker) closure(buffer, states []State) []State {
	add := func(q State) {
		if w.work++; !w.seen[q] {
			w.seen[q] = true
			buffer = append(buffer, q)
		}
	}
	for _, q := range states {
		add(q)
	}
	for i := 0; i < len(buffer); i++ {
		for _, move := range w.n.MovesFrom(buffer[i]) {
			if move.Symbol != Epsilon {
				break
			}
			add(move.To)
		}
	}
	for _, q := range buffer {
		w.seen[q] = false
	}
	return buffer
}

// targets appends to buffer where one move on s leads from the states, perhaps with repeats.
func (w *walker) targets(buffer, states []State, s alphabet.Symbol) []State {
	for _, q := range states {
		moves := w.n.MovesFrom(q)
		w.work += len(moves)
		for _, move := range moves {
			if move.Symbol == s {
				buffer = append(buffer, move.To)
			}
		}
	}
	return buffer
}
