package seeded

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
)

// draft is a table of moves that grows by a state at a time, each reached by a move that then stays.
type draft struct {
	*stream
	symbols int
	next    []fa.State
	free    []int // the cells of next that no state depends on for being reached
}

// tree returns a draft of that many states, in which only the moves that reach them are set.
func tree(s *stream, states, symbols int) *draft {
	d := &draft{stream: s, symbols: symbols}
	noMoves := slices.Repeat([]fa.State{fa.None}, symbols)
	d.addState(noMoves)
	for q := 1; q < states; q++ {
		d.next[take(s, &d.free)] = fa.State(q)
		d.addState(noMoves)
	}
	return d
}

func (d *draft) addState(row []fa.State) {
	for _, to := range row {
		d.free, d.next = append(d.free, len(d.next)), append(d.next, to)
	}
}

// DFA returns a complete DFA whose states can all be reached and fall into that many classes, which
// is from 1 to states. They are numbered breadth-first. The alphabet must have a symbol.
func DFA(ctx context.Context, seed string, sigma alphabet.Alphabet, states, classes int) (*fa.DFA, error) {
	if err := limit.Of(ctx).CheckMachine(states, states*sigma.Len()); err != nil {
		return nil, err
	}
	d, accept, err := minimal(ctx, streamOf(seed), sigma, classes)
	if err != nil {
		return nil, err
	}
	// A new state is a twin of the target of a free move, which it takes over. Until the end,
	// free moves lead to the first state of each class, whose number is that of the class.
	members, rows := make([][]fa.State, classes), slices.Clone(d.next)
	for q := range fa.State(classes) {
		members[q] = []fa.State{q}
	}
	for twin := fa.State(classes); int(twin) < states; twin++ {
		cell := take(d.stream, &d.free)
		class := d.next[cell]
		d.next[cell], members[class], accept = twin, append(members[class], twin), append(accept, accept[class])
		d.addState(rows[int(class)*d.symbols:][:d.symbols])
	}
	for _, cell := range d.free {
		twins := members[d.next[cell]]
		d.next[cell] = twins[d.below(len(twins))]
	}
	return fa.Renumber(&fa.DFA{Base: fa.Base{Alphabet: sigma, Accept: accept}, Next: d.next}), ctx.Err()
}

// minimal draws complete DFAs until one is minimal, as a good share of them are.
func minimal(ctx context.Context, s *stream, sigma alphabet.Alphabet, states int) (*draft, []bool, error) {
	for {
		d, accept := tree(s, states, sigma.Len()), make([]bool, states)
		for _, cell := range d.free {
			d.next[cell] = fa.State(s.below(states))
		}
		for q := range accept {
			accept[q] = s.below(2) == 0
		}
		smallest, err := fa.Minimize(ctx, &fa.DFA{Base: fa.Base{Alphabet: sigma, Accept: accept}, Next: d.next})
		if err != nil || smallest.Len() == states {
			return d, accept, err
		}
	}
}

// NFA returns an NFA of two or more states, which can all be reached. It has no ε-move, some state has a choice
// of move, the last state accepts and the start does not. The alphabet must have a symbol.
func NFA(ctx context.Context, seed string, sigma alphabet.Alphabet, states int) (*fa.NFA, error) {
	if err := limit.Of(ctx).CheckMachine(states, 2*states*sigma.Len()); err != nil {
		return nil, err
	}
	s := streamOf(seed)
	var moves []fa.Move
	for cell, to := range tree(s, states, sigma.Len()).next {
		move := fa.Move{From: fa.State(cell / sigma.Len()), Symbol: alphabet.Symbol(cell % sigma.Len()), To: to}
		if to != fa.None {
			moves = append(moves, move)
		}
		if s.below(2) == 0 {
			move.To = fa.State(s.below(states))
			moves = append(moves, move)
		}
	}
	choice := moves[s.below(len(moves))]
	choice.To = (choice.To + 1 + fa.State(s.below(states-1))) % fa.State(states)
	accept := make([]bool, states)
	for q := 1; q < states; q++ {
		accept[q] = s.below(4) == 0 || q == states-1
	}
	return fa.NewNFA(fa.Base{Alphabet: sigma, Accept: accept}, []fa.State{0}, append(moves, choice)), ctx.Err()
}
