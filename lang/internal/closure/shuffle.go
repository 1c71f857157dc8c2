package closure

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
)

// Shuffle returns an NFA for every way to interleave a word of a with a word of b, which have one
// alphabet. Its states are the reachable pairs, breadth-first, and each move is one of either machine.
func Shuffle(ctx context.Context, a, b *fa.NFA) (*fa.NFA, error) {
	var pairs []fa.Pair
	var starts []fa.State
	var moves []fa.Move
	number, meter := map[fa.Pair]fa.State{}, limit.NewMeter(ctx)
	stateOf := func(p, q fa.State) fa.State {
		pair := fa.Pair{P: p, Q: q}
		if _, known := number[pair]; !known {
			number[pair], pairs = fa.State(len(pairs)), append(pairs, pair)
		}
		return number[pair]
	}
	for _, p := range a.Starts {
		if err := meter.Grow(len(pairs)+len(b.Starts), 0); err != nil {
			return nil, err
		}
		for _, q := range b.Starts {
			starts = append(starts, stateOf(p, q))
		}
	}
	base := fa.Base{Alphabet: a.Alphabet}
	for from := fa.State(0); int(from) < len(pairs); from++ {
		p, q := pairs[from].P, pairs[from].Q
		add := func(s alphabet.Symbol, to fa.State) { moves = append(moves, fa.Move{From: from, Symbol: s, To: to}) }
		for _, move := range a.MovesFrom(p) {
			add(move.Symbol, stateOf(move.To, q))
		}
		for _, move := range b.MovesFrom(q) {
			add(move.Symbol, stateOf(p, move.To))
		}
		base.Accept = append(base.Accept, a.Accept[p] && b.Accept[q])
		if err := meter.Grow(len(pairs), len(moves)); err != nil {
			return nil, err
		}
	}
	if len(pairs) == 0 { // one of them has no start state
		return fa.NewNFA(fa.Base{Alphabet: a.Alphabet, Accept: []bool{false}}, []fa.State{0}, nil), nil
	}
	base.Names = fa.DerivedNames(len(pairs), func(q fa.State) string {
		return "(" + a.Name(pairs[q].P) + "," + b.Name(pairs[q].Q) + ")"
	})
	return fa.NewNFA(base, starts, moves), nil
}
