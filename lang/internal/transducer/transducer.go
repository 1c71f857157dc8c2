// Package transducer is Mealy and Moore machines. It knows nothing of syntax or documents.
package transducer

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/machine"
	"myhill/lang/limit"
)

// Label is what a move reads and writes. A move of a Moore machine writes the output of its target.
type Label struct {
	Input  string
	Output []string
}

// Move is a transition.
type Move = machine.Move[Label]

// Machine is deterministic, and may lack moves. No state accepts.
type Machine struct {
	machine.Graph[Label]
	Inputs  alphabet.Alphabet
	Outputs [][]string // of each state of a Moore machine; nil for a Mealy machine
}

// IsMoore reports whether the states write, and not the moves.
func (m *Machine) IsMoore() bool { return m.Outputs != nil }

// Opening returns what m writes before it reads.
func (m *Machine) Opening() []string {
	if m.IsMoore() {
		return m.Outputs[m.Start]
	}
	return nil
}

// Written returns the symbols that m writes, sorted.
func (m *Machine) Written() alphabet.Alphabet {
	symbols := slices.Concat(m.Outputs...)
	for _, move := range m.Moves {
		symbols = append(symbols, move.Label.Output...)
	}
	return alphabet.Sorted(symbols...)
}

// Lookup finds the move of a state on a symbol, or nil.
type Lookup func(q fa.State, input string) *Move

// Lookup indexes the moves of m.
func (m *Machine) Lookup() Lookup {
	type key struct {
		from  fa.State
		input string
	}
	index := make(map[key]*Move, len(m.Moves))
	for i, move := range m.Moves {
		index[key{move.From, move.Label.Input}] = &m.Moves[i]
	}
	return func(q fa.State, input string) *Move { return index[key{q, input}] }
}

// Run is the moves that a machine makes on a word. If they are fewer than its symbols, it is stuck.
type Run struct {
	Word   []string
	Moves  []*Move
	End    fa.State
	Output []string
}

// IsStuck reports whether a move was missing.
func (r *Run) IsStuck() bool { return len(r.Moves) < len(r.Word) }

// Run runs m on a word, which may have foreign symbols.
func (m *Machine) Run(ctx context.Context, word []string) (*Run, error) {
	meter, find := limit.NewMeter(ctx), m.Lookup()
	r := &Run{Word: word, End: m.Start, Output: slices.Clone(m.Opening())}
	for _, symbol := range word {
		move := find(r.End, symbol)
		if move == nil {
			break
		}
		r.Moves, r.End, r.Output = append(r.Moves, move), move.To, append(r.Output, move.Label.Output...)
		if err := cmp.Or(meter.Tick(1), meter.CheckLength(len(r.Output))); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// Key returns an output in a form that is the same for the same text.
func Key(output []string) string { return strings.Join(output, "") }

// FirstDifference returns the first input on which a and b write different words, or just one is stuck.
// Between a Mealy and a Moore machine, it passes over what is written before anything is read.
func FirstDifference(ctx context.Context, a, b *Machine) (input []string, found bool, err error) {
	if a.IsMoore() && b.IsMoore() && Key(a.Opening()) != Key(b.Opening()) {
		return nil, true, nil
	}
	type visit struct {
		p, q   fa.State
		parent int
		symbol string
	}
	meter, inputs := limit.NewMeter(ctx), a.Inputs.Union(b.Inputs).Names()
	findA, findB := a.Lookup(), b.Lookup()
	queue, seen := []visit{{p: a.Start, q: b.Start}}, map[[2]fa.State]bool{{a.Start, b.Start}: true}
	for i := 0; i < len(queue); i++ {
		if err := cmp.Or(meter.Grow(len(queue), 0), meter.Tick(len(inputs))); err != nil {
			return nil, false, err
		}
		for _, symbol := range inputs {
			// The outputs agree so far, so they differ now only if these two moves do.
			switch x, y := findA(queue[i].p, symbol), findB(queue[i].q, symbol); {
			case x == nil && y == nil:
			case x == nil || y == nil || Key(x.Label.Output) != Key(y.Label.Output):
				for input = []string{symbol}; i > 0; i = queue[i].parent {
					input = append(input, queue[i].symbol)
				}
				slices.Reverse(input)
				return input, true, nil
			case !seen[[2]fa.State{x.To, y.To}]:
				seen[[2]fa.State{x.To, y.To}] = true
				queue = append(queue, visit{x.To, y.To, i, symbol})
			}
		}
	}
	return nil, false, nil
}
