package fa

import (
	"context"
	"slices"

	"myhill/lang/regex"
)

// Kleene returns a regex for the language of g from the tables R⁽ᵏ⁾ (McNaughton and Yamada, 1960).
// Entry (p, r) of R⁽ᵏ⁾ is the words that lead from p to r with only the first k states of the order
// between them. The trace's Machine has R⁽⁰⁾ as its edges. The order is completed as for Eliminate.
func Kleene(ctx context.Context, g *GNFA, order []State, trace *EliminationTrace) (*regex.Regex, error) {
	e, err := newElimination(ctx, g, false, false, trace)
	if err != nil {
		return nil, err
	}
	p, err := e.plan(order, nil, true)
	if err != nil {
		return nil, err
	}
	for q := range State(e.Len()) {
		e.table.set(q, q, regex.Union(regex.Epsilon(), e.table.get(q, q)))
	}
	if trace != nil {
		e.Edges = e.table.edges()
		clear(p.useless) // a reader gets whole tables
	}
	if err := e.run(p, e.allow); err != nil {
		return nil, err
	}
	var paths []*regex.Regex
	for _, start := range e.Starts {
		for _, edge := range e.table.rows[start] {
			if e.Accept[edge.To] {
				paths = append(paths, edge.Label)
			}
		}
	}
	return e.answer(regex.Union(paths...))
}

// allow lets paths pass through q. In the row and column of q, the general rule
// shortens by r + ss*r = s*r and its mirror image.
func (e *elimination) allow(q State) (EliminationRound, error) {
	t := e.table
	round := t.around(q)
	if err := t.bridge(&round, func(label *regex.Regex) error { return checkEntry(e.meter, label) }); err != nil {
		return round, err
	}
	loops := regex.Star(round.Loop)
	t.update(&round, q, q, loops)
	for _, out := range round.Out {
		t.update(&round, q, out.To, regex.Concat(loops, out.Label))
	}
	for _, in := range round.In {
		t.update(&round, in.From, q, regex.Concat(in.Label, loops))
	}
	// With no reader, entries that nothing will use again need not be kept up.
	if _, isStart := slices.BinarySearch(e.Starts, q); e.trace == nil && !isStart {
		t.clearRow(q)
	}
	if e.trace == nil && !e.Accept[q] {
		t.clearColumn(q)
	}
	return round, nil
}
