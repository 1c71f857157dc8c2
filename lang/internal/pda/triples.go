package pda

import (
	"cmp"
	"context"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/limit"
)

// goal is to take a symbol off the stack, beginning in a state.
type goal struct {
	from   fa.State
	symbol string
}

type triple struct {
	goal
	to fa.State
}

// Triples is Hopcroft and Ullman's construction, in which [p,X,q] derives what takes X off the stack on the
// way from p to q. It makes only the variables that derive a word, and that the start leads to.
func (m *Machine) Triples(ctx context.Context) (*Conversion, error) {
	c := m.forTriples()
	prepared := c.Prepared
	ends, err := prepared.ends(ctx)
	if err != nil {
		return nil, err
	}
	b, number := cfg.NewBuilder(ctx, m.Inputs), map[triple]cfg.Variable{}
	var made []triple
	variableFor := func(t triple) cfg.Symbol {
		if _, ok := number[t]; !ok {
			name := unfitForName.Replace(prepared.Name(t.from) + "," + t.symbol + "," + prepared.Name(t.to))
			number[t], made = b.Variable("["+name+"]"), append(made, t)
		}
		return number[t].Symbol()
	}
	b.Start = b.Variable("S")
	whole := goal{prepared.Start, prepared.Stack[0]}
	for _, q := range ends[whole] {
		b.Add(b.Start, variableFor(triple{whole, q}))
		c.Sources = append(c.Sources, nil)
	}
	from := prepared.MovesByState()
	for i := 0; i < len(made) && b.Err() == nil; i++ {
		t := made[i]
		for _, first := range from[t.from] {
			move := prepared.Moves[first]
			if move.Label.Pop[0] != t.symbol {
				continue
			}
			// What the move pushes must come off again, symbol by symbol, and end where the variable does.
			ends.paths(move.To, move.Label.Push, nil, func(path []triple, end fa.State) {
				if end != t.to {
					return
				}
				body := terminalsOf(b, move)
				for _, part := range path {
					body = append(body, variableFor(part))
				}
				if b.Add(number[t], body...) {
					c.Sources = append(c.Sources, []Move{move})
				}
			})
			b.Fail(ctx.Err())
		}
	}
	c.Grammar, err = b.Done()
	return c, err
}

// endings has the states in which each goal can be reached.
type endings map[goal][]fa.State

// paths visits each way to take some symbols off the stack, beginning in q.
func (e endings) paths(q fa.State, symbols []string, before []triple, visit func(path []triple, end fa.State)) {
	if len(symbols) == 0 {
		visit(before, q)
		return
	}
	for _, to := range e[goal{q, symbols[0]}] {
		e.paths(to, symbols[1:], append(before, triple{goal{q, symbols[0]}, to}), visit)
	}
}

// ends finds the triples that derive a word, as a least fixed point.
func (m *Machine) ends(ctx context.Context) (endings, error) {
	ends, known, meter := endings{}, map[triple]bool{}, limit.NewMeter(ctx)
	for before := -1; before < len(known); {
		before = len(known)
		for _, move := range m.Moves {
			g, work := goal{move.From, move.Label.Pop[0]}, 1
			ends.paths(move.To, move.Label.Push, nil, func(_ []triple, end fa.State) {
				if work++; !known[triple{g, end}] {
					known[triple{g, end}], ends[g] = true, append(ends[g], end)
				}
			})
			if err := cmp.Or(meter.Tick(work), meter.CheckMachine(len(known), 0)); err != nil {
				return nil, err
			}
		}
	}
	return ends, nil
}

// forTriples prepares a machine that starts with one symbol, accepts by empty stack, and in each move
// pops one symbol and pushes a few at most.
func (m *Machine) forTriples() *Conversion {
	const longestPush = 3
	popsOne := !slices.ContainsFunc(m.Moves, func(move Move) bool { return len(move.Label.Pop) != 1 })
	c := &Conversion{}
	if m.By != EmptyStack || len(m.Stack) != 1 || !popsOne {
		m = m.AcceptingBy(EmptyStack)
		c.note(NewBottom, true)
	}
	states := m.Len()
	m, _ = m.split(func(l Label) (labels []Label) {
		for ; len(l.Pop) > 1; l.Pop = l.Pop[1:] {
			labels = append(labels, Label{Pop: l.Pop[:1]})
		}
		for len(l.Push) > longestPush {
			deepest := len(l.Push) - 2
			labels = append(labels, Label{Pop: l.Pop, Push: l.Push[deepest:]})
			l.Pop, l.Push = l.Push[deepest:deepest+1], l.Push[:deepest+1]
		}
		return append(labels, l)
	})
	c.note(SplitMoves, m.Len() > states)
	c.note(PopsEach, slices.ContainsFunc(m.Moves, func(move Move) bool { return move.Label.Pop == nil }))
	// A move that pops nothing becomes one for each symbol, which it puts back.
	e, symbols := m.edit(), m.StackSymbols().Names()
	e.Moves = nil
	for _, move := range m.Moves {
		if len(move.Label.Pop) == 1 {
			e.Moves = append(e.Moves, move)
			continue
		}
		for _, symbol := range symbols {
			e.add(move.From, move.To, Label{move.Label.Read, one(symbol), append(slices.Clip(move.Label.Push), symbol)})
		}
	}
	c.Prepared = e.Machine
	return c
}
