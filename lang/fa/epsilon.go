package fa

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
)

// EpsilonTrace records the removal of ε-moves.
type EpsilonTrace struct {
	Closures [][]State   // eps(q) for each state, in order
	Direct   [][][]State // by state q and symbol, where one move leads from eps(q), in order
}

// RemoveEpsilon returns an NFA with the states and language of n, and no ε-moves. From q a symbol
// leads wherever ε-moves, that symbol and more ε-moves did, and q accepts if a state of its
// ε-closure did. There may be kn² moves for n states and k symbols.
func RemoveEpsilon(ctx context.Context, n *NFA, trace *EpsilonTrace) (*NFA, error) {
	meter, walk := limit.NewMeter(ctx), newWalker(n)
	base := n.Base
	base.Accept = make([]bool, n.Len())
	var moves []Move
	for q := range State(n.Len()) {
		closure := walk.closure(nil, []State{q})
		slices.Sort(closure)
		base.Accept[q] = n.AnyAccepts(closure)
		var direct [][]State
		for s := range alphabet.Symbol(n.Alphabet.Len()) {
			targets := slices.Compact(slices.Sorted(slices.Values(walk.targets(nil, closure, s))))
			reached := walk.closure(nil, targets)
			if err := meter.CheckMachine(n.Len(), entriesPerMove*(len(moves)+len(reached))); err != nil {
				return nil, err
			}
			slices.Sort(reached) // spares NewNFA a sort that could not be interrupted
			for _, to := range reached {
				moves = append(moves, Move{q, s, to})
			}
			direct = append(direct, targets)
			if err := meter.Tick(walk.spent()); err != nil {
				return nil, err
			}
		}
		if err := meter.Tick(walk.spent()); err != nil {
			return nil, err
		}
		if trace != nil {
			trace.Closures, trace.Direct = append(trace.Closures, closure), append(trace.Direct, direct)
		}
	}
	return NewNFA(base, n.Starts, moves), nil
}
