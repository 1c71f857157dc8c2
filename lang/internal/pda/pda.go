// Package pda is pushdown automata and their algorithms. It knows nothing of syntax or documents.
package pda

import (
	"context"
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/machine"
	"myhill/lang/limit"
)

// Label is what a move reads, pops and pushes. Each is a word, and on the stack its first symbol is the top.
type Label struct{ Read, Pop, Push []string }

// Key returns a string that only this label has.
func (l Label) Key() string { return fmt.Sprintf("%q%q%q", l.Read, l.Pop, l.Push) }

// Move is one transition.
type Move = machine.Move[Label]

// Acceptance is what must hold, once all the input is read, for it to be accepted.
type Acceptance uint8

// The ways to accept.
const (
	FinalState Acceptance = 1 << iota
	EmptyStack
	Both = FinalState | EmptyStack
)

// Machine is a pushdown automaton. It never changes once made.
type Machine struct {
	machine.Graph[Label]
	Inputs alphabet.Alphabet
	Stack  []string // at the start, top first
	By     Acceptance
}

// StackSymbols returns the symbols that can be on the stack or are popped, in order of first use.
func (m *Machine) StackSymbols() alphabet.Alphabet {
	names := slices.Clone(m.Stack)
	for _, move := range m.Moves {
		names = append(append(names, move.Label.Pop...), move.Label.Push...)
	}
	return alphabet.New(names...)
}

// MayEndIn reports whether q will do as the last state of an accepting computation.
func (m *Machine) MayEndIn(q fa.State) bool { return m.By == EmptyStack || m.Accept[q] }

// Clash returns two moves that can both be made in some configuration.
func (m *Machine) Clash(ctx context.Context) (a, b Move, found bool, err error) {
	meter := limit.NewMeter(ctx)
	compatible := func(u, v []string) bool { return slices.Equal(u[:min(len(u), len(v))], v[:min(len(u), len(v))]) }
	for _, moves := range m.MovesByState() {
		for j, later := range moves {
			for _, earlier := range moves[:j] {
				if a, b = m.Moves[earlier], m.Moves[later]; compatible(a.Label.Read, b.Label.Read) &&
					compatible(a.Label.Pop, b.Label.Pop) {
					return a, b, true, nil
				}
			}
			if err := meter.Tick(j); err != nil {
				return a, b, false, err
			}
		}
	}
	return a, b, false, nil
}

// editor makes one machine from another.
type editor struct {
	*Machine
	names machine.Namer
}

func (m *Machine) edit() editor {
	made := *m
	made.Names, made.Accept, made.Moves = slices.Clone(m.Names), slices.Clone(m.Accept), slices.Clone(m.Moves)
	return editor{&made, machine.NamerOf(m.Names)}
}

func (e editor) state(name string) fa.State {
	e.Names, e.Accept = append(e.Names, name), append(e.Accept, false)
	return fa.State(len(e.Names) - 1)
}

func (e editor) add(from, to fa.State, l Label) {
	e.Moves = append(e.Moves, Move{From: from, To: to, Label: l})
}

func one(symbol string) []string { return []string{symbol} }

// AcceptingBy returns a machine for the same words that accepts in another way, which is not Both.
// Its new states and moves come last. A new symbol under the stack tells when the old one is empty.
func (m *Machine) AcceptingBy(by Acceptance) *Machine {
	e, symbols := m.edit(), m.StackSymbols().Names()
	bottom := one(machine.NamerOf(symbols).Fresh("X0"))
	e.Start, e.Stack, e.By = e.state(e.names.Fresh("p0")), bottom, by
	e.add(e.Start, m.Start, Label{Pop: bottom, Push: slices.Concat(m.Stack, bottom)})
	name := "f"
	if by == EmptyStack {
		name = "e"
	}
	end := e.state(e.names.Fresh(name))
	clear(e.Accept)
	e.Accept[end] = by == FinalState
	for q := range fa.State(m.Len()) {
		if m.MayEndIn(q) && m.By == FinalState {
			e.add(q, end, Label{})
		} else if m.MayEndIn(q) {
			e.add(q, end, Label{Pop: bottom})
		}
	}
	if m.By == FinalState {
		for _, symbol := range append(slices.Clone(symbols), bottom...) {
			e.add(end, end, Label{Pop: one(symbol)})
		}
	}
	return e.Machine
}

// split returns m with each move replaced by a chain, through new states, and for each of its moves
// the one that it completes, or -1. m must not accept by empty stack alone, unless no chain ever empties that.
func (m *Machine) split(chain func(Label) []Label) (*Machine, []int) {
	e := m.edit()
	e.Moves = nil
	between := e.names.Numbered("r")
	var completes []int
	for i, move := range m.Moves {
		from, labels := move.From, chain(move.Label)
		for _, l := range labels[:len(labels)-1] {
			to := e.state(between())
			e.add(from, to, l)
			from, completes = to, append(completes, -1)
		}
		e.add(from, move.To, labels[len(labels)-1])
		completes = append(completes, i)
	}
	return e.Machine, completes
}

// singleSteps returns labels that each pop or push one symbol, and together do to the stack what l does.
func singleSteps(l Label) (labels []Label) {
	for _, symbol := range l.Pop {
		labels = append(labels, Label{Pop: one(symbol)})
	}
	for _, symbol := range slices.Backward(l.Push) {
		labels = append(labels, Label{Push: one(symbol)})
	}
	return labels
}

// Intersect returns the product with d, which has the alphabet of m.
func (m *Machine) Intersect(ctx context.Context, d *fa.DFA) (*Machine, error) {
	e := editor{&Machine{Inputs: m.Inputs, Stack: m.Stack, By: m.By | FinalState}, machine.NamerOf()}
	var pairs []fa.Pair
	number, moves, meter := map[fa.Pair]fa.State{}, m.MovesByState(), limit.NewMeter(ctx)
	stateOf := func(p, q fa.State) fa.State {
		pair := fa.Pair{P: p, Q: q}
		if _, ok := number[pair]; !ok {
			number[pair], pairs = e.state(e.names.Fresh("("+m.Name(p)+","+d.Name(q)+")")), append(pairs, pair)
			e.Accept[number[pair]] = m.MayEndIn(p) && d.Accept[q]
		}
		return number[pair]
	}
	for from := stateOf(m.Start, d.Start); int(from) < len(pairs); from++ {
		for _, i := range moves[pairs[from].P] {
			read, _ := d.Alphabet.Encode(m.Moves[i].Label.Read)
			if q := d.Reach(pairs[from].Q, read); q != fa.None {
				e.add(from, stateOf(m.Moves[i].To, q), m.Moves[i].Label)
			}
		}
		if err := meter.Grow(len(pairs), len(e.Moves)); err != nil {
			return nil, err
		}
	}
	return e.Machine, nil
}

// OfGrammar returns a machine that guesses a leftmost derivation, or if bottomUp is set a rightmost
// one backwards. Its moves are the first, one for each rule, one for each terminal, and the last.
func OfGrammar(g *cfg.Grammar, bottomUp bool) *Machine {
	e := editor{Machine: &Machine{Inputs: g.Terminals, By: FinalState}}
	start, loop, accept := e.state("q0"), e.state("q1"), e.state("q2")
	e.Accept[accept] = true
	bottom := one(machine.NamerOf(g.Variables, g.Terminals.Names()).Fresh("$"))
	goal := append(one(g.Variables[g.Start]), bottom...)
	// The one way does to the stack what the other undoes.
	label := func(read, pop, push []string) Label {
		if bottomUp {
			pop, push = push, pop
		}
		return Label{read, pop, push}
	}
	first, last := goal, bottom
	if bottomUp {
		first, last = last, first
	}
	e.add(start, loop, Label{Push: first})
	for _, rule := range g.Rules {
		var body []string
		for _, s := range rule.Body {
			body = append(body, g.Name(s))
		}
		if bottomUp {
			slices.Reverse(body)
		}
		e.add(loop, loop, label(nil, one(g.Variables[rule.Head]), body))
	}
	for _, terminal := range g.Terminals.Names() {
		e.add(loop, loop, label(one(terminal), one(terminal), nil))
	}
	e.add(loop, accept, Label{Pop: last})
	return e.Machine
}
