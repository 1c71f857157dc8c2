package regular

import (
	"errors"

	"myhill/lang/fa"
	"myhill/lang/internal/algebra"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/regexnfa"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

var (
	nfaMethod         = eval.ChoiceParam("method", "thompson", "glushkov", "derivatives")
	eliminationOrder  = eval.StatesParam("order").Optional()
	eliminationMethod = eval.ChoiceParam("method", "two-state", "gnfa", "equations", "kleene")
	stateToBypass     = eval.StateParam("q")
)

func regexBuiltins() []eval.Builtin {
	const machine = "dfa M { start p; accept r; p -> q : a; q -> q : b; q -> r : a; r -> p : b }\n"
	return []eval.Builtin{{
		Name: "eliminate", Construction: true,
		Params: []eval.Parameter{automatonM, eliminationOrder, eliminationMethod},
		Summary: "A regex for a machine, by eliminating states down to two; " +
			"or down to a new start and a new final state (`\"gnfa\"`), " +
			"by Arden's rule (`\"equations\"`), or by Kleene's tables (`\"kleene\"`). " +
			"The states of `order` go first, and the rest in the order that gives " +
			"the shortest regex: the best of all for up to 8 states. Round `k` deals with the `k`-th state.",
		Example: machine + "eliminate(M)\neliminate(M, order=[r, q, p], method=\"gnfa\")",
		Run:     eliminate,
	}, {
		Name: "bypass", Construction: true, Params: []eval.Parameter{automatonM, stateToBypass},
		Summary: "Eliminates one state, and gives the `gnfa` that is left. " +
			"A start or accepting state first hands that role to a new state.",
		Example: machine + "bypass(M, q)",
		Run:     bypass,
	}, {
		Name: "nfa", Construction: true, Params: []eval.Parameter{regularR, nfaMethod},
		Summary: "An NFA for a regex: by Thompson's construction, from Glushkov's positions, " +
			"or from derivatives, the only method that takes `~` and `&`. " +
			"`help(machines)` tells how to define one.",
		Example: "nfa(/(a+b)*ab/)\nnfa(/(a+b)*ab/, method=\"glushkov\")\nnfa(/~(a*) & (a+b)*b/, method=\"derivatives\")",
		Run:     regexToNFA,
	}, {
		Name: "simplify", Construction: true, Params: []eval.Parameter{regularR},
		Summary: "Shortens a regex one law at a time. `regex(R)` may find a shorter one still, but shows no steps.",
		Example: "simplify(/ε + a(ba)*b + ∅a/)",
		Run:     simplify,
	}, {
		Name: "regex", Params: []eval.Parameter{regularL},
		Summary: "The shortest regex that a fixed amount of work finds for a language, with no steps. " +
			"It uses only union, concatenation and star, " +
			"and is never longer than a given regex written with those.",
		Example: "regex(dfa(/(a+b)*abb/))",
		Run:     shortestRegex,
	}}
}

func eliminate(c *eval.Call) (value.Value, error) {
	g, err := language.ToGNFA(c.Ctx, automatonM.Of(c))
	if err != nil {
		return nil, err
	}
	run, tell := fa.Eliminate, working.Eliminate
	switch eliminationMethod.Of(c) {
	case "gnfa":
		run, tell = fa.EliminateAll, working.EliminateAll
	case "equations":
		run, tell = fa.SolveEquations, working.SolveEquations
	case "kleene":
		run, tell = fa.Kleene, working.Kleene
	}
	var trace *fa.EliminationTrace
	if c.ShowsStepsFor(g.Len()) {
		trace = &fa.EliminationTrace{}
	}
	r, err := run(c.Ctx, g, eliminationOrder.Of(c), trace)
	if refused, ok := errors.AsType[*fa.OrderError](err); ok {
		return nil, badOrder(c, g, refused)
	}
	if over, ok := errors.AsType[*limit.Error](err); ok && over.Name == "length" {
		return nil, scan.Failure("regex(…) tries other machines for the language, and may find a far shorter one.",
			"%v", over)
	}
	if err != nil {
		return nil, err
	}
	if trace != nil {
		c.Explain(*tell(c.Writer(), trace, r))
	}
	return language.Regex{Regex: r, Sigma: g.Alphabet}, nil
}

func badOrder(c *eval.Call, g *fa.GNFA, refused *fa.OrderError) error {
	at, name := c.At(eliminationOrder), spell.Clip(refused.Name)
	role := "accepting state that it keeps"
	switch {
	case refused.Repeated:
		return at.Errorf("the order has %s twice", name).WithFix("Name each state at most once.")
	case eliminationMethod.Of(c) == "equations":
		return at.Errorf("%s is the start state, whose equation is solved last", name).
			WithFix("Leave %s out of the order.", name)
	case len(g.Starts) == 1 && g.Starts[0] == refused.State:
		role = "start state"
	}
	return at.Errorf("the two-state method does not eliminate %s, the %s", name, role).
		WithFix(`Leave %s out of the order, or use method="gnfa", which eliminates every state.`, name)
}

func bypass(c *eval.Call) (value.Value, error) {
	m := automatonM.Of(c)
	g, err := language.ToGNFA(c.Ctx, m)
	if err != nil {
		return nil, err
	}
	var trace *fa.EliminationTrace
	if c.ShowsStepsFor(g.Len()) {
		trace = &fa.EliminationTrace{}
	}
	if g, err = fa.Bypass(c.Ctx, g, stateToBypass.Of(c), trace); err != nil {
		return nil, err
	}
	if trace != nil {
		c.Explain(*working.Bypass(c.Writer(), trace))
	}
	return language.Automaton{Machine: g, Look: explain.Look{Places: m.Look.Places, Down: m.Look.Down}}, nil
}

func regexToNFA(c *eval.Call) (value.Value, error) {
	l := regularR.Of(c)
	if !language.IsWritten(l) && !c.Has(nfaMethod) {
		n, err := language.ToNFA(c.Ctx, l)
		return language.Of(n), err
	}
	r, isRegex := l.(language.Regex)
	if !isRegex {
		made, err := language.ToRegex(c.Ctx, l)
		if err != nil {
			return nil, err
		}
		r = language.Regex{Regex: made, Sigma: l.Alphabet()}
		c.Note("The %v is first made into the regex %v.", l.Kind(), c.Writer().Regex(made))
	}
	construct := map[string]func(*eval.Call, language.Regex) (language.Automaton, error){
		"thompson": thompson, "glushkov": glushkov, "derivatives": derivatives,
	}[nfaMethod.Of(c)]
	m, err := construct(c, r)
	if errors.Is(err, regexnfa.ErrBoolean) {
		return nil, c.At(regularR).Errorf("method=%q has no rule for ~ or &", nfaMethod.Of(c)).
			WithFix(`Use method="derivatives", which has.`)
	}
	return m, err
}

func thompson(c *eval.Call, r language.Regex) (language.Automaton, error) {
	var trace regexnfa.ThompsonTrace
	n, err := regexnfa.Thompson(c.Ctx, r.Regex, r.Sigma, &trace)
	if err != nil {
		return language.Automaton{}, err
	}
	m := language.Of(n)
	if trace.Whole != nil {
		m.Look.Places = map[string]doc.Point{}
		for q, at := range working.ThompsonPlaces(trace.Whole) {
			m.Look.Places[n.Name(fa.State(q))] = at
		}
	}
	if c.ShowsStepsFor(n.Len()) {
		c.Explain(*working.Thompson(c.Writer(), r.Regex, &trace, n))
	}
	return m, nil
}

func glushkov(c *eval.Call, r language.Regex) (language.Automaton, error) {
	var trace *regexnfa.GlushkovTrace
	if c.Shows && r.Width() < c.Limits.Steps {
		trace = &regexnfa.GlushkovTrace{}
	}
	n, err := regexnfa.Glushkov(c.Ctx, r.Regex, r.Sigma, trace)
	if err == nil && c.ShowsStepsFor(n.Len()) {
		c.Explain(*working.Glushkov(c.Writer(), r.Regex, trace, n))
	}
	return language.Of(n), err
}

func derivatives(c *eval.Call, r language.Regex) (language.Automaton, error) {
	var trace regexnfa.DerivativeTrace
	d, err := regexnfa.Derivatives(c.Ctx, r.Regex, r.Sigma, &trace)
	if err != nil {
		return language.Automaton{}, err
	}
	if c.ShowsStepsFor(d.Len()) {
		c.Explain(*working.Derivatives(c.Writer(), r.Regex, &trace, d))
	}
	return language.Of(d.NFA()), nil
}

func simplify(c *eval.Call) (value.Value, error) {
	l := regularR.Of(c)
	if !language.IsWritten(l) {
		return nil, c.At(regularR).Errorf("simplify rewrites a regex, and this is %s", value.Describe(l)).
			WithFix("minimize(…) gives the smallest DFA, and simplify(eliminate(…)) or regex(…) a short regex.")
	}
	r := language.WrittenRegex(l)
	plain, err := fa.PlainRegex(c.Ctx, r, l.Alphabet())
	if err != nil {
		return nil, err
	}
	short, rewrites, err := algebra.Simplify(c.Ctx, plain)
	if err == nil && c.Shows {
		c.Explain(*working.Simplify(c.Writer(), r, plain, rewrites))
	}
	return language.Regex{Regex: short, Sigma: l.Alphabet()}, err
}

func shortestRegex(c *eval.Call) (value.Value, error) {
	l := regularL.Of(c)
	if language.IsWritten(l) {
		base := fa.Base{Alphabet: l.Alphabet(), Accept: []bool{false, true}}
		l = language.Of(fa.NewGNFA(base, []fa.State{0}, []fa.Edge{{From: 0, To: 1, Label: language.WrittenRegex(l)}}))
	}
	g, err := language.ToGNFA(c.Ctx, l)
	if err != nil {
		return nil, err
	}
	r, err := fa.ShortestRegex(c.Ctx, g)
	return language.Regex{Regex: r, Sigma: l.Alphabet()}, err
}
