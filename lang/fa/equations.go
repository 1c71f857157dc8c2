package fa

import (
	"context"

	"myhill/lang/regex"
)

// SolveEquations returns a regex for the language of g by Arden's rule. Each state has an unknown,
// the words accepted from it. Row q of the table is its equation: the entry for r is the coefficient of
// r's unknown, and the entry for the trace's NewFinal is the constant. A round solves one equation
// (the updates of that row) and substitutes it in the others. The start state's is solved last.
//
// The order is as for Eliminate, and may end with the start state.
func SolveEquations(ctx context.Context, g *GNFA, order []State, trace *EliminationTrace) (*regex.Regex, error) {
	e, err := newElimination(ctx, g, len(g.Starts) != 1, true, trace)
	if err != nil {
		return nil, err
	}
	start, constant := e.Starts[0], State(e.Len()-1)
	if len(order) == g.Len() && order[len(order)-1] == start {
		order = order[:len(order)-1]
	}
	p, err := e.plan(order, []State{constant, start}, false)
	if err != nil {
		return nil, err
	}
	if err := e.run(p, e.substitute); err != nil {
		return nil, err
	}
	e.record(e.arden(start))
	return e.answer(e.table.get(start, constant))
}

// arden turns the equation X = γX + η of q into X = γ*η.
func (e *elimination) arden(q State) EliminationRound {
	round := e.table.around(q)
	loops := regex.Star(round.Loop)
	e.table.set(q, q, regex.Empty())
	for _, term := range round.Out {
		e.table.update(&round, q, term.To, regex.Concat(loops, term.Label))
	}
	return round
}

// substitute solves the equation of q, and puts the solution wherever its unknown occurs.
func (e *elimination) substitute(q State) (EliminationRound, error) {
	round := e.arden(q)
	solution := e.table.drop(q).Out
	for _, use := range round.In {
		for _, term := range solution {
			coefficient := regex.Union(e.table.get(use.From, term.To), regex.Concat(use.Label, term.Label))
			e.table.update(&round, use.From, term.To, coefficient)
			if err := checkEntry(e.meter, coefficient); err != nil {
				return round, err
			}
		}
	}
	return round, nil
}
