package sets

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

// stretch is a part of a template that compiles: a constant word, then what one variable gives.
type stretch struct {
	lead     alphabet.Word
	variable int           // none for a constant alone
	unit     alphabet.Word // what each tally mark of a natural gives
	skip     int           // how many marks lead already accounts for
}

const none = -1

// stretches cuts the template into stretches, which have its variables in order.
func (c *compiler) stretches() []stretch {
	var seen facts
	c.template.Walk(func(n *Node) {
		if (n.Op == OpWord || n.Op == OpNatural) && seen&n.needs != 0 {
			c.block("%s stands more than once left of the colon", n)
		}
		if len(n.Args) == 0 {
			seen |= n.needs
		}
	})
	var stretches []stretch
	for _, piece := range c.template.Args {
		if piece.Op == OpLiteral {
			stretches = append(stretches, stretch{lead: piece.word, variable: none})
		} else if v, backwards, ok := c.track(piece); ok {
			stretches = append(stretches, stretch{variable: v})
			if backwards {
				c.flipped |= sizeOf(v)
			}
		} else if piece.Op == OpPower && piece.Args[0].Op == OpLiteral {
			stretches = append(stretches, c.powers(piece)...)
		} else {
			c.block("%s repeats or reverses a part that varies", piece)
		}
	}
	return stretches
}

// powers returns the stretches of a constant word whose exponent is a sum such as 2n + m + 1, or 2n - 1.
func (c *compiler) powers(piece *Node) []stretch {
	exponent := c.sum(piece.Args[1])
	copies := func(count int) alphabet.Word {
		unit := piece.Args[0].word
		c.fail(c.meter.CheckLength(int(min(float64(count)*float64(len(unit)), huge))))
		if c.err != nil || len(unit) == 0 {
			return nil
		}
		return slices.Repeat(unit, count)
	}
	var stretches []stretch
	constant, plain := clamped(exponent.constant), len(exponent.terms) == 0
	for v := range c.variables {
		if piece.needs&sizeOf(v) == 0 {
			continue
		}
		weight, skip := clamped(exponent.weights[c.first[v]]), 0
		if constant < 0 && weight > 0 && piece.needs == sizeOf(v) {
			skip = (weight - constant - 1) / weight
		}
		constant += skip * weight
		if plain = plain && weight >= 0 && constant >= 0; plain && c.afford(float64(skip)) {
			stretches = append(stretches, stretch{copies(constant), v, copies(weight), skip})
			constant = 0
		}
	}
	if !plain || constant < 0 {
		c.block("the exponent of %s is not a plain sum, such as 2n + 1", piece)
	}
	return stretches
}

// expand returns a DFA for the words that the stretches give, where condition accepts their variables.
func (c *compiler) expand(stretches []stretch, condition *fa.DFA) *fa.DFA {
	if c.err != nil {
		return constant(c.sigma, false)
	}
	if len(stretches) == 1 && stretches[0].variable != none && c.variables[0].domain != nil {
		return c.untagged(condition)
	}
	e := &expansion{compiler: c, condition: fa.TrimDFA(condition)}
	entries := []entry{{e.condition.Start, e.fresh()}}
	for _, part := range stretches {
		entries = e.add(part, entries)
	}
	if c.err != nil {
		return constant(c.sigma, false)
	}
	accept := make([]bool, e.states)
	for _, end := range entries {
		accept[end.node] = e.condition.Accept[end.state]
	}
	return c.determinize(fa.Trim(fa.NewNFA(fa.Base{Alphabet: c.sigma, Accept: accept}, []fa.State{0}, e.moves)))
}

// expansion is an NFA under construction, with a copy of the condition's states for each stretch.
type expansion struct {
	*compiler
	condition *fa.DFA
	states    int
	moves     []fa.Move
}

// entry is a node of the NFA, and the state that the condition is in there.
type entry struct{ state, node fa.State }

func (e *expansion) fresh() fa.State {
	e.states++
	e.fail(e.meter.Grow(e.states, len(e.moves)))
	return fa.State(e.states - 1)
}

// path adds a way from one node to another that reads w.
func (e *expansion) path(from fa.State, w alphabet.Word, to fa.State) {
	last := fa.Epsilon
	for i := 0; i < len(w) && e.step(4); i++ {
		last = w[i]
		if i < len(w)-1 {
			next := e.fresh()
			e.moves, from = append(e.moves, fa.Move{From: from, Symbol: last, To: next}), next
		}
	}
	e.moves = append(e.moves, fa.Move{From: from, Symbol: last, To: to})
}

// add appends a stretch that may begin at the entries, and returns where it may end.
func (e *expansion) add(part stretch, entries []entry) (ends []entry) {
	nodes := map[fa.State]fa.State{}
	link := func(from fa.State, w alphabet.Word, state fa.State) {
		if state == fa.None || e.err != nil {
			return
		}
		if _, seen := nodes[state]; !seen {
			nodes[state] = e.fresh()
			ends = append(ends, entry{state, nodes[state]})
		}
		e.path(from, w, nodes[state])
	}
	for _, at := range entries {
		for i := 0; i < part.skip && e.step(1); i++ {
			at.state = e.condition.Step(at.state, alphabet.Symbol(e.first[part.variable]))
		}
		link(at.node, part.lead, at.state)
	}
	for i := 0; i < len(ends) && e.step(len(e.owner)); i++ {
		for letter, to := range e.condition.Row(ends[i].state) {
			if v := e.owner[letter]; v == part.variable && e.variables[v].domain == nil {
				link(ends[i].node, part.unit, to)
			} else if v == part.variable {
				link(ends[i].node, alphabet.Word{alphabet.Symbol(letter - e.first[v])}, to)
			}
		}
	}
	return ends
}
