package fa

import (
	"context"
	"fmt"
	"slices"

	"myhill/lang/limit"
	"myhill/lang/regex"
)

// EliminationTrace is the working of Eliminate, EliminateAll, Bypass, SolveEquations or Kleene.
type EliminationTrace struct {
	// Machine is what the first round works on: the input with plain labels, and with any new
	// states numbered after its own.
	Machine            *GNFA
	NewStart, NewFinal State // None if it was not added

	Rounds []EliminationRound
	Given  int  // how many rounds, from the first, took their state from the caller's order
	Best   bool // no order of the other rounds gives a shorter result
}

// EliminationRound is the work on one state.
type EliminationRound struct {
	State   State
	Useless bool // it is on no path from a start state to an accepting one, and was simply deleted
	In, Out []Edge
	Loop    *regex.Regex // ∅ if there is none
	Updates []Update
	Table   []Edge // all entries after the round but ∅, ordered by source and target
}

// Update is a change to one entry of a table of regexes.
type Update struct {
	From, To State
	Old, New *regex.Regex
}

// OrderError reports a state that an order of elimination may not hold.
type OrderError struct {
	State    State
	Name     string
	Repeated bool // otherwise the method keeps it to the end
}

func (e *OrderError) Error() string {
	if e.Repeated {
		return fmt.Sprintf("the order has state %s twice", e.Name)
	}
	return fmt.Sprintf("state %s stays to the end, so it cannot be in the order", e.Name)
}

// ToRegex returns a regex for the language of g, by elimination in a good order.
func ToRegex(ctx context.Context, g *GNFA) (*regex.Regex, error) {
	return EliminateAll(ctx, g, nil, nil)
}

// Eliminate returns a regex for the language of g by eliminating states until only the start state
// and one accepting state are left, and reading the answer from those. It adds a start state only if
// g has several, and a final state only if two or more others accept.
//
// The states of order go first. The rest follow in the order that gives the fewest symbols if there are
// at most 8, and otherwise in the best that a fixed amount of work finds.
func Eliminate(ctx context.Context, g *GNFA, order []State, trace *EliminationTrace) (*regex.Regex, error) {
	newStart := len(g.Starts) != 1
	others := slices.DeleteFunc(g.Accepting(), func(q State) bool { return !newStart && q == g.Starts[0] })
	e, err := newElimination(ctx, g, newStart, len(others) > 1, trace)
	if err != nil {
		return nil, err
	}
	return e.downToTwo(order)
}

// EliminateAll is Eliminate with a new start state and a new final state, whatever g has.
// All the states of g are eliminated, and the answer is the one edge left.
func EliminateAll(ctx context.Context, g *GNFA, order []State, trace *EliminationTrace) (*regex.Regex, error) {
	e, err := newElimination(ctx, g, true, true, trace)
	if err != nil {
		return nil, err
	}
	return e.downToTwo(order)
}

// Bypass returns g without q, and with the same language. If q is a start state, a new one is added
// first, and likewise if it accepts. The states keep their order, with new ones last.
func Bypass(ctx context.Context, g *GNFA, q State, trace *EliminationTrace) (*GNFA, error) {
	e, err := newElimination(ctx, g, slices.Contains(g.Starts, q) || len(g.Starts) == 0, g.Accept[q], trace)
	if err != nil {
		return nil, err
	}
	round, err := e.table.bypass(e.meter, q)
	if err != nil {
		return nil, err
	}
	e.record(round)
	renumber := func(p State) State {
		if p > q {
			return p - 1
		}
		return p
	}
	var starts []State
	for _, p := range e.Starts {
		starts = append(starts, renumber(p))
	}
	edges := e.table.edges()
	for i, edge := range edges {
		edges[i].From, edges[i].To = renumber(edge.From), renumber(edge.To)
	}
	machine := e.GNFA
	names := DerivedNames(machine.Len()-1, func(p State) string {
		if p >= q {
			p++
		}
		return machine.Name(p)
	})
	accept := slices.Concat(e.Accept[:q], e.Accept[q+1:])
	return NewGNFA(Base{Alphabet: g.Alphabet, Accept: accept, Names: names}, starts, edges), nil
}

// elimination is a machine and its table, as one of the methods works on them.
type elimination struct {
	*GNFA
	table *regexTable
	meter *limit.Meter
	trace *EliminationTrace

	deterministic bool // no word has two paths, so no two alternatives of an entry are alike
}

func newElimination(ctx context.Context, g *GNFA, newStart,
	newFinal bool, trace *EliminationTrace) (*elimination, error) {
	edges, err := plainEdges(ctx, g)
	if err != nil {
		return nil, err
	}
	deterministic := len(g.Starts) == 1 && readOneSymbolEach(edges)
	starts, accept, start, final := g.Starts, slices.Clone(g.Accept), None, None
	var added []string
	if newStart {
		start, accept, added = State(len(accept)), append(accept, false), append(added, "s")
		for _, q := range g.Starts {
			edges = append(edges, Edge{start, q, regex.Epsilon()})
		}
		starts = []State{start}
	}
	if newFinal {
		final, accept, added = State(len(accept)), append(make([]bool, len(accept)), true), append(added, "f")
		for _, q := range g.Accepting() {
			edges = append(edges, Edge{q, final, regex.Epsilon()})
		}
	}
	names := DerivedNames(len(accept), func(q State) string {
		if int(q) < g.Len() {
			return g.Name(q)
		}
		return added[int(q)-g.Len()]
	})
	table := newRegexTable(len(accept), edges)
	machine := &GNFA{Base: Base{Alphabet: g.Alphabet, Accept: accept, Names: names},
		Starts: starts, Edges: table.edges()}
	if trace != nil {
		*trace = EliminationTrace{Machine: machine, NewStart: start, NewFinal: final}
	}
	return &elimination{GNFA: machine, table: table, meter: limit.NewMeter(ctx),
		trace: trace, deterministic: deterministic}, ctx.Err()
}

// readOneSymbolEach reports whether the edges, which are ordered by source, are those of a DFA.
func readOneSymbolEach(edges []Edge) bool {
	lastSource := map[string]State{} // of each symbol, plus one
	for _, edge := range edges {
		for _, alternative := range edge.Label.Operands(regex.OpUnion) {
			if alternative.Op != regex.OpSymbol || lastSource[alternative.Symbol] == edge.From+1 {
				return false
			}
			lastSource[alternative.Symbol] = edge.From + 1
		}
	}
	return true
}

func (e *elimination) record(round EliminationRound) {
	if e.trace != nil {
		round.Table = e.table.edges()
		e.trace.Rounds = append(e.trace.Rounds, round)
	}
}

// run takes the states in the order of p, and works on each that is not useless by step.
func (e *elimination) run(p *plan, step func(State) (EliminationRound, error)) error {
	for _, q := range p.order {
		if p.useless[q] {
			e.record(e.table.drop(q))
			continue
		}
		round, err := step(q)
		if err != nil {
			return err
		}
		e.record(round)
	}
	return nil
}

// downToTwo wants one start state, and at most one other that accepts.
func (e *elimination) downToTwo(order []State) (*regex.Regex, error) {
	start := e.Starts[0]
	kept := append(slices.DeleteFunc(e.Accepting(), func(q State) bool { return q == start }), start)
	p, err := e.plan(order, kept, false)
	if err != nil {
		return nil, err
	}
	if err := e.run(p, func(q State) (EliminationRound, error) { return e.table.bypass(e.meter, q) }); err != nil {
		return nil, err
	}
	laps, finish := e.table.get(start, start), regex.Empty()
	if e.Accept[start] {
		finish = regex.Epsilon()
	}
	if final := kept[0]; final != start {
		across := regex.Concat(e.table.get(start, final), regex.Star(e.table.get(final, final)))
		laps = regex.Union(laps, regex.Concat(across, e.table.get(final, start)))
		finish = regex.Union(finish, across)
	}
	return e.answer(regex.Concat(regex.Star(laps), finish))
}

func (e *elimination) answer(r *regex.Regex) (*regex.Regex, error) {
	if err := e.meter.CheckLength(r.Width()); err != nil {
		return nil, err
	}
	return r, nil
}
