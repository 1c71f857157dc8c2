package pushdown

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/pda"
	"myhill/lang/internal/topic/grammar"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	machineP  = eval.KindParam[Machine]("P", "a PDA")
	grammarG  = eval.KindParam[grammar.Grammar]("G", "a context-free grammar or a PDA")
	regularM  = eval.RegularParam("M")
	wordW     = eval.WordParam("w")
	parsing   = eval.ChoiceParam("method", "top-down", "bottom-up")
	variables = eval.ChoiceParam("method", "triples", "pairs")
	accepting = eval.ChoiceParam("accept", "final", "empty")
)

const example = "pda P { start p; stack Z; accept by empty stack; p -> p : a, Z / AZ | a, A / AA | b, A / ε | ε, Z / ε }\n"

func builtins() []eval.Builtin {
	return []eval.Builtin{{
		Name: keyword, Params: []eval.Parameter{grammarG, parsing}, Construction: true,
		Summary: "A PDA for a grammar, which guesses a derivation on its stack. " +
			"`help(pushdown)` tells how to define one.",
		Example: "pda(grammar { S -> aSb | ε })",
		Run:     ofGrammar,
	}, {
		Name: keyword, Params: []eval.Parameter{machineP, accepting}, Construction: true,
		Summary: "For a PDA: one for the same words that accepts by final state, or by empty stack.",
		Example: example + `pda(P, accept="final")`,
		Run:     changeAcceptance,
	}, {
		Name: "grammar", Params: []eval.Parameter{machineP, variables}, Construction: true,
		Summary: "For a PDA: a grammar, by Hopcroft and Ullman's triples or by Sipser's pairs. " +
			"Only the useful variables are made.",
		Example: example + "grammar(P)",
		Run:     toGrammar,
	}, {
		Name: "run", Params: []eval.Parameter{machineP, wordW},
		Summary: "For a PDA: a shortest accepting computation, or the branches and why each ends. " +
			"It is decided even if ε-moves push for ever.",
		Example: example + `run(P, "aabb")`,
		Run:     run,
	}, {
		Name: "is_deterministic", Params: []eval.Parameter{machineP},
		Summary: "For a PDA: whether no two moves can be made in one configuration.",
		Example: example + "is_deterministic(P)",
		Run:     isDeterministic,
	}, {
		Name: "intersect", Params: []eval.Parameter{machineP, regularM}, Construction: true,
		When: func(c *eval.Call) bool {
			l, ok := c.Peek(regularM).(value.Language)
			return ok && language.IsRegular(l)
		},
		Summary: "For a PDA and a regular language: their product, a PDA.",
		Example: example + "intersect(P, /a*b*/)",
		Run:     intersect,
	}, {
		Name: "trim", Params: []eval.Parameter{machineP}, Construction: true,
		Summary: "For a PDA: the states that a path of moves leads to, whatever the stack.",
		Example: "trim(pda { start p; accept p; q -> p : a, ε -> ε })",
		Run: func(c *eval.Call) (value.Value, error) {
			kept := *machineP.Of(c).Machine
			kept.Graph = kept.Restricted(slices.Sorted(slices.Values(kept.Reachable())))
			return machineOf(&kept, c.MadeLook()), nil
		},
	}}
}

func ofGrammar(c *eval.Call) (value.Value, error) {
	g, bottomUp := grammarG.Of(c).Grammar, parsing.Of(c) == "bottom-up"
	m := machineOf(pda.OfGrammar(g, bottomUp), explain.Look{})
	if !grammar.ShowsStepsFor(c, len(g.Rules), "rule") {
		return m, nil
	}
	w, p := c.Writer(), working.For(c.Writer(), g)
	idea := "The stack holds what is still to be derived, with its left end on top. " +
		"A variable there gives way to a body, and a terminal must be next in the input."
	first, terminal, last := "to begin with the start variable", "to match %v", "to accept when nothing is left"
	if bottomUp {
		idea = "The stack holds what has been read, with its right end on top. " +
			"A body there, which thus stands backwards, gives way to its head."
		first, terminal, last = "to mark the bottom", "to shift %v", "to accept when only the start variable is left"
	}
	purposes := slices.Concat([]doc.Text{doc.Prose(first)},
		explain.Each(g.Rules, func(r cfg.Rule) doc.Text { return doc.Fill("for %v", p.Rule(r)) }),
		explain.Each(g.Terminals.Names(), func(name string) doc.Text {
			return doc.Fill(terminal, explain.SymbolNamed(name))
		}),
		[]doc.Text{doc.Prose(last)})
	table := doc.Table{Head: explain.Headings("move", "purpose"), Left: true}
	for i, move := range m.Moves {
		table.Rows = append(table.Rows, doc.RowOf(m.moveText(w, move), purposes[i]))
	}
	steps := explain.Steps{Title: doc.Fill("A %v PDA for a grammar", parsing.Of(c))}
	steps.Add(nil, p.Rules(nil), doc.P("%v", idea), table)
	c.Explain(steps)
	return m, nil
}

func changeAcceptance(c *eval.Call) (value.Value, error) {
	m, by, way := machineP.Of(c), pda.FinalState, "final state"
	if accepting.Of(c) == "empty" {
		by, way = pda.EmptyStack, "empty stack"
	}
	if m.By == by {
		c.Note("It accepts by %v already.", way)
		return m, nil
	}
	made := machineOf(m.AcceptingBy(by), explain.Look{})
	if !c.ShowsStepsFor(made.Len()) {
		return made, nil
	}
	w, bottom := c.Writer(), stackSymbol(made.Stack[0])
	ending := doc.P("When %v comes to the top, the old stack is empty. "+
		"Where the old machine would then accept, the new one pops it.", bottom)
	if m.By == pda.FinalState {
		ending = doc.P("From an accepting state, the new machine may go to a state that pops everything.")
	}
	steps := explain.Steps{Title: doc.Fill("Accepting by %v", way), Result: made.Graph(w)}
	steps.Add(nil,
		doc.P("A new start state puts the old stack on a new symbol, %v, which no old move pops.", bottom), ending,
		made.movesTable(w, len(m.Moves)))
	for i, edge := range steps.Result.Edges {
		if max(edge.From, edge.To) >= m.Len() {
			steps.Result.Edges[i].Mark = doc.Changed
		}
	}
	c.Explain(steps)
	return made, nil
}

func toGrammar(c *eval.Call) (value.Value, error) {
	m, convert := machineP.Of(c), (*pda.Machine).Triples
	if variables.Of(c) == "pairs" {
		convert = (*pda.Machine).Pairs
	}
	conversion, err := convert(m.Machine, c.Ctx)
	if err != nil {
		return nil, err
	}
	if grammar.ShowsStepsFor(c, max(len(conversion.Grammar.Rules), len(conversion.Prepared.Moves)), "rule") {
		c.Explain(conversionSteps(c.Writer(), m, conversion, variables.Of(c) == "pairs"))
	}
	if conversion.Grammar.IsEmpty() {
		c.Note("The language is empty: no computation ends as the machine must to accept, " +
			"so the start variable has no rule.")
	}
	return grammar.Of(conversion.Grammar), nil
}

func conversionSteps(w explain.Writer, m Machine, c *pda.Conversion, pairs bool) explain.Steps {
	prepared, p := machineOf(c.Prepared, explain.Look{}), working.For(w, c.Grammar)
	form := "start with one symbol on its stack, accept by empty stack, and pop just one symbol in each move"
	meaning := doc.P("The variable %v derives the words that take %v off the stack, on the way from %v to %v. "+
		"A move gives a rule for each choice of the states in which the symbols that it pushes are taken off.",
		doc.Name("[p,X,q]"), doc.Name("X"), doc.Name("p"), doc.Name("q"))
	if pairs {
		form = "start and accept with an empty stack, have one accepting state, " +
			"and in each move either push one symbol or pop one"
		meaning = doc.P("The variable %v derives the words that lead from %v to %v, with an empty stack at both ends. "+
			"Either the first symbol that is pushed is the last to be popped, or the stack is empty on the way too.",
			working.VariableNamed("A_{p,q}"), doc.Name("p"), doc.Name("q"))
	}
	steps := explain.Steps{Title: doc.Prose("A grammar for a PDA")}
	preparation := doc.Doc{doc.P("The machine must %v. It does.", form)}
	if prepared.Len() != m.Len() || len(prepared.Moves) != len(m.Moves) {
		preparation = doc.Doc{doc.P("The machine must %v. This one does, and accepts the same words:", form),
			prepared.movesTable(w, 0)}
	}
	steps.AddRound(1, doc.Prose("Preparing the machine"), preparation...)
	table := doc.Table{Head: explain.Headings("rule", "from"), Left: true}
	for i, rule := range c.Grammar.Rules {
		source := explain.And(explain.Each(c.Sources[i], func(move pda.Move) doc.Text {
			return prepared.moveText(w, move)
		}))
		switch {
		case c.Sources[i] != nil:
		case !pairs:
			source = doc.Prose("emptying the first stack")
		case len(rule.Body) == 0:
			source = doc.Prose("making no move")
		default:
			source = doc.Prose("an empty stack on the way")
		}
		table.Rows = append(table.Rows, doc.RowOf(p.Rule(rule), source))
	}
	body := doc.Doc{meaning,
		doc.P("We leave out the variables that derive no word, and those that the start does not lead to.")}
	if table.Rows != nil {
		body = append(body, table)
	}
	steps.AddRound(2, doc.Prose("The rules"), body...)
	return steps
}

func isDeterministic(c *eval.Call) (value.Value, error) {
	m, w := machineP.Of(c), c.Writer()
	a, b, found, err := m.Clash(c.Ctx)
	switch {
	case err != nil:
		return nil, err
	case found:
		return c.Verdict(value.Because(false, "in %v there can be a choice between %v to %v and %v to %v",
			explain.State(m, a.From),
			explain.InBrackets(labelText(w, a.Label)), explain.State(m, a.To),
			explain.InBrackets(labelText(w, b.Label)), explain.State(m, b.To))), nil
	}
	return c.Verdict(value.Because(true, "any two moves of a state differ in what they read or in what they pop")), nil
}

func intersect(c *eval.Call) (value.Value, error) {
	m, l := machineP.Of(c), regularM.Of(c)
	wide := *m.Machine
	wide.Inputs = m.Inputs.Union(l.Alphabet())
	d, err := grammar.DFAOver(c.Ctx, l, wide.Inputs)
	if err != nil {
		return nil, err
	}
	if own, ok := l.(language.Automaton); ok && l.Kind() == "dfa" {
		d = own.Machine.(*fa.DFA).Over(wide.Inputs)
	} else {
		d = fa.TrimDFA(d)
		c.NoteMinimalDFA(l, d)
	}
	product, err := wide.Intersect(c.Ctx, d)
	if err != nil {
		return nil, err
	}
	made := machineOf(product, explain.Look{})
	if w := c.Evaluator.Writer(); c.ShowsStepsFor(max(made.Len(), d.Len())) {
		steps := explain.Steps{Title: doc.Prose("The product of a PDA and a DFA")}
		steps.Add(nil, doc.P("The DFA needs no stack, so it can run beside the PDA. This is its table:"), w.Table(d),
			doc.P("A state is a pair. Each move of the PDA takes the DFA over what it reads, "+
				"and a pair accepts if both would."), made.movesTable(w, 0))
		c.Explain(steps)
	}
	return made, nil
}
