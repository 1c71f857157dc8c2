package pushdown

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/pda"
	"myhill/lang/internal/topic/grammar"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	machineP  = eval.KindParam[Machine]("P", "a PDA")
	grammarG  = eval.KindParam[grammar.Grammar]("G", "a context-free grammar")
	regularM  = eval.RegularParam("M")
	wordW     = eval.WordParam("w")
	parsing   = eval.ChoiceParam("method", "top-down", "bottom-up")
	variables = eval.ChoiceParam("method", "triples", "pairs")
	accepting = eval.ChoiceParam("accept", "final", "empty")
)

const example = "pda P { start p; stack Z; accept by empty stack; p -> p : a, Z / AZ | a, A / AA | " +
	"b, A / ε | ε, Z / ε }\n"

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
		Run:     trim,
	}}
}

func trim(c *eval.Call) (value.Value, error) {
	m := machineP.Of(c)
	kept := *m.Machine
	kept.Graph = kept.Restricted(slices.Sorted(slices.Values(kept.Reachable())))
	c.Note("%v", explain.Unreached(&m.Machine.Graph))
	return machineOf(&kept, c.MadeLook()), nil
}

func ofGrammar(c *eval.Call) (value.Value, error) {
	g, bottomUp := grammarG.Of(c).Grammar, parsing.Of(c) == "bottom-up"
	m := machineOf(pda.OfGrammar(g, bottomUp), explain.Look{})
	if grammar.ShowsStepsFor(c, len(g.Rules), "rule") {
		c.Explain(parserSteps(c.Writer(), g, m, bottomUp))
	}
	return m, nil
}

func changeAcceptance(c *eval.Call) (value.Value, error) {
	m, by := machineP.Of(c), pda.FinalState
	if accepting.Of(c) == "empty" {
		by = pda.EmptyStack
	}
	if m.By == by {
		c.Note("It accepts by %v already.", ways[by])
		return m, nil
	}
	made := machineOf(m.AcceptingBy(by), explain.Look{})
	if c.ShowsStepsFor(made.Len()) {
		c.Explain(acceptanceSteps(c.Writer(), m, made))
	}
	return made, nil
}

func toGrammar(c *eval.Call) (value.Value, error) {
	m, convert, explained := machineP.Of(c), (*pda.Machine).Triples, triplesSteps
	if variables.Of(c) == "pairs" {
		convert, explained = (*pda.Machine).Pairs, pairsSteps
	}
	conversion, err := convert(m.Machine, c.Ctx)
	if err != nil {
		return nil, err
	}
	if grammar.ShowsStepsFor(c, max(len(conversion.Grammar.Rules), len(conversion.Prepared.Moves)), "rule") {
		c.Explain(explained(c.Writer(), m, conversion))
	}
	if conversion.Grammar.IsEmpty() {
		c.Note("The language is empty: no computation ends as the machine must to accept, " +
			"so the start variable has no rule.")
	}
	return grammar.Of(conversion.Grammar), nil
}

func isDeterministic(c *eval.Call) (value.Value, error) {
	m, w := machineP.Of(c), c.Writer()
	a, b, found, err := m.Clash(c.Ctx)
	if err != nil {
		return nil, err
	} else if !found {
		return c.Verdict(value.Because(true, "no two moves of a state fit the same input and the same stack")), nil
	}
	// Of what the two read, and of what they pop, one begins the other. The longer fits both.
	var when []doc.Text
	if read := longer(a.Label.Read, b.Label.Read); read != nil {
		when = append(when, doc.Fill("%v next in the input", w.Spelled(read)))
	}
	if pop := longer(a.Label.Pop, b.Label.Pop); pop != nil {
		when = append(when, doc.Fill("%v on top of the stack", stackWord(w, pop)))
	}
	where := explain.State(m, a.From)
	if when != nil {
		where = doc.Fill("%v, with %v", where, explain.And(when))
	}
	return c.Verdict(value.Because(false, "in %v, two moves can be made: %v into %v, and %v into %v", where,
		labelText(w, a.Label), explain.State(m, a.To), labelText(w, b.Label), explain.State(m, b.To))), nil
}

func longer(u, v []string) []string {
	if len(u) > len(v) {
		return u
	}
	return v
}

func intersect(c *eval.Call) (value.Value, error) {
	m, l := machineP.Of(c), regularM.Of(c)
	wide := *m.Machine
	wide.Inputs = m.Inputs.Union(l.Alphabet())
	d, err := grammar.DFAOver(c.Ctx, l, wide.Inputs)
	if err != nil {
		return nil, err
	}
	if own, ok := l.(language.Automaton); ok && l.Kind() == "dfa" { // whose states keep their names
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
	if c.ShowsStepsFor(max(made.Len(), d.Len())) {
		c.Explain(productSteps(c.Evaluator.Writer(), m, d, made))
	}
	return made, nil
}
