package lang

import (
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/runs"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/limit"
	"myhill/render/doc"
)

func runningBuiltins() []builtin {
	const dfa, nfa = "dfa M { start p; accept q; p -> q : a; p -> p : b; q -> p : a; q -> q : b }\n",
		"nfa N { start p; accept r; p -> p : a, b; p -> q : a; q -> r : ε }\n"
	ofMachine := []param{needs("M", aMachine)}
	return []builtin{{
		name: "table", params: []param{needs("M", aMachine), flag("columns")},
		summary: "The transition table, with a row for each state, or with `columns=true` a column. Its value is the table, for `export`.",
		example: dfa + "table(M)\ntable(M, columns=true)",
		run:     transitionTable,
	}, {
		name: "formal", params: ofMachine,
		summary: "A machine as a 5-tuple, with every value of δ. Its value is what it shows, for `export`.",
		example: dfa + "formal(M)",
		run:     formalDefinition,
	}, {
		name: "run", params: []param{needs("M", aLanguage), needs("w", aWord)},
		summary: "Runs a machine on a word: its configurations, and its path on the diagram. For an NFA, the set of states after each symbol, " +
			"and one accepting path. True if the word is accepted.",
		example: dfa + `run(M, "abb")`,
		run:     runWord,
	}, {
		name: "reach", params: []param{needs("M", aMachine), needs("w", aWord), optional("from", someStates)},
		summary: "The set of states that a word leads to, from the start or from the states `from`. It is empty if no move is left.",
		example: nfa + "reach(N, \"ba\")\nassert reach(N, \"\", from=q) == {q, r}",
		run:     reach,
	}, {
		name: "closure", params: []param{needs("N", aMachine), needs("q", someStates)},
		summary: "The ε-closure of a state or a set of states: all that ε-moves lead to from them, themselves included.",
		example: nfa + "closure(N, q)",
		run: func(c *call) (value, error) {
			m := c.machine("N").Machine
			r, err := runs.From(c.ctx, m, c.states("q"), nil)
			return stateSetOf(m, r.End), err
		},
	}, {
		name: "states", params: ofMachine,
		summary: "The set of all states of a machine.",
		example: dfa + "states(M)",
		run: func(c *call) (value, error) {
			all := stateSet{machine: c.machine("M").Machine}
			for q := range fa.State(all.machine.Len()) {
				all.states = append(all.states, q)
			}
			return all, nil
		},
	}, {
		name: "accepting", params: ofMachine,
		summary: "The set of accepting states of a machine.",
		example: dfa + "accepting(M)",
		run: func(c *call) (value, error) {
			m := c.machine("M").Machine
			return stateSet{m, m.Common().Accepting()}, nil
		},
	}}
}

func transitionTable(c *call) (value, error) {
	m := c.machine("M").Machine
	if err := c.checkTabulated(m); err != nil {
		return nil, err
	}
	if c.flag("columns") {
		return document{c.writer().ColumnTable(m)}, nil
	}
	return document{c.writer().Table(m)}, nil
}

func formalDefinition(c *call) (value, error) {
	m, name := c.machine("M").Machine, "M"
	if err := c.checkTabulated(m); err != nil {
		return nil, err
	}
	if x, ok := c.expr("M").(*syntax.Name); ok {
		name = x.Name
	}
	return document(c.writer().Formal(name, m)), nil
}

// checkTabulated refuses a table too large to read. Like a diagram, one that is asked for may be
// larger than one that comes unasked.
func (c *call) checkTabulated(m fa.Machine) error {
	if most := max(c.limits.Steps, c.limits.Draw); m.Len() > most {
		fix := "limits(steps=" + integer(m.Len()).String() + `) shows it all the same, and export(…, "m.fa") saves it.`
		return failure(fix, "the machine has %s, and a table is shown up to %d", spell.Count(m.Len(), "state"), most)
	}
	columns := m.Common().Alphabet.Len()
	if _, ok := m.(*fa.GNFA); ok {
		columns = m.Len()
	}
	return c.limits.CheckItems(m.Len() * columns)
}

func runWord(c *call) (value, error) {
	m, err := c.machineToRun()
	if err != nil {
		return nil, err
	}
	if m == nil {
		return c.membership()
	}
	r, err := runs.Of(c.ctx, m, c.word("w").symbols)
	if err != nil {
		return nil, err
	}
	if c.shows {
		c.show(c.writer().Run(r)...)
	}
	return truth{r.Accepted, c.writer().RunVerdict(r)}, nil
}

// machineToRun returns the machine given to run. For a regex or a set it returns the minimal DFA,
// or nil where that would not be seen, does not exist, or is too large to be worth waiting for.
func (c *call) machineToRun() (fa.Machine, error) {
	const mostStates = 20_000
	l := c.language("M")
	if m, ok := l.(machineValue); ok {
		return m.Machine, nil
	}
	if !c.shows {
		return nil, nil
	}
	if !isRegular(l) {
		c.note("The set is not compiled to a machine, so there is no run to show.")
		return nil, nil
	}
	limits := c.limits
	limits.States = min(limits.States, mostStates)
	d, err := minimalDFA(limit.With(c.ctx, limits), l)
	if isOverLimit(err) {
		c.note("The DFA of this %v is too large to show a run on.", l.kind())
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	c.noteMinimalDFA(l, d)
	return d, nil
}

// membership answers run without a machine.
func (c *call) membership() (value, error) {
	l, w := c.language("M"), c.word("w")
	holds, err := contains(c.ctx, l, w.symbols)
	if err != nil {
		return nil, err
	}
	reason := doc.Fill("%v is not in the language", w.mention(c.writer()))
	if foreign, found := l.alphabet().Foreign(w.symbols); found {
		reason = doc.Fill("%v: %v", reason, explain.NotInAlphabet(foreign, l.alphabet()))
	} else if holds {
		reason = doc.Fill("%v is in the language", w.mention(c.writer()))
	}
	return c.verdict(truth{holds, reason}), nil
}

func reach(c *call) (value, error) {
	m := c.machine("M").Machine
	from := m.StartStates()
	if c.has("from") {
		from = c.states("from")
	}
	r, err := runs.From(c.ctx, m, from, c.word("w").symbols)
	if err != nil {
		return nil, err
	}
	if c.shows {
		c.show(c.writer().Reach(r)...)
	}
	return stateSet{m, r.End}, nil
}
