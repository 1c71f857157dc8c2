package lang

import (
	"errors"

	"myhill/lang/fa"
	"myhill/lang/internal/algebra"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/regexnfa"
	"myhill/lang/internal/spell"
	"myhill/lang/limit"
	"myhill/render/doc"
)

func regexBuiltins() []builtin {
	const machine = "dfa M { start p; accept r; p -> q : a; q -> q : b; q -> r : a; r -> p : b }\n"
	return []builtin{{
		name: "eliminate", construction: true,
		params: []param{needs("M", aMachine), optional("order", someStates), choice("method", "two-state", "gnfa", "equations", "kleene")},
		summary: "A regex for a machine, by eliminating states down to two; or down to a new start and a new final state (`\"gnfa\"`), " +
			"by Arden's rule (`\"equations\"`), or by Kleene's tables (`\"kleene\"`). The states of `order` go first, and the rest in the order that gives " +
			"the shortest regex: the best of all for up to 8 states. Round `k` deals with the `k`-th state.",
		example: machine + "eliminate(M)\neliminate(M, order=[r, q, p], method=\"gnfa\")",
		run:     eliminate,
	}, {
		name: "bypass", construction: true, params: []param{needs("M", aMachine), needs("q", aState)},
		summary: "Eliminates one state, and gives the `gnfa` that is left. A start or accepting state first hands that role to a new state.",
		example: machine + "bypass(M, q)",
		run:     bypass,
	}, {
		name: "nfa", construction: true, params: []param{needs("R", aRegular), choice("method", "thompson", "glushkov", "derivatives")},
		summary: "An NFA for a regex: by Thompson's construction, from Glushkov's positions, or from derivatives, the only method that takes `~` and `&`. " +
			"`help(machines)` tells how to define one.",
		example: "nfa(/(a+b)*ab/)\nnfa(/(a+b)*ab/, method=\"glushkov\")\nnfa(/~(a*) & (a+b)*b/, method=\"derivatives\")",
		run:     regexToNFA,
	}, {
		name: "simplify", construction: true, params: []param{needs("R", aRegular)},
		summary: "Shortens a regex one law at a time. `regex(R)` may find a shorter one still, but shows no steps.",
		example: "simplify(/ε + a(ba)*b + ∅a/)",
		run:     simplify,
	}, {
		name: "regex", params: []param{needs("L", aRegular)},
		summary: "The shortest regex that a fixed amount of work finds for a language, with no steps. It uses only union, concatenation and star, " +
			"and is never longer than a given regex written with those.",
		example: "regex(dfa(/(a+b)*abb/))",
		run:     shortestRegex,
	}}
}

func eliminate(c *call) (value, error) {
	g, err := toGNFA(c.ctx, c.machine("M"))
	if err != nil {
		return nil, err
	}
	run, tell := fa.Eliminate, explain.Writer.Eliminate
	switch c.text("method") {
	case "gnfa":
		run, tell = fa.EliminateAll, explain.Writer.EliminateAll
	case "equations":
		run, tell = fa.SolveEquations, explain.Writer.Equations
	case "kleene":
		run, tell = fa.Kleene, explain.Writer.Kleene
	}
	var trace *fa.EliminationTrace
	if c.showsStepsFor(g.Len()) {
		trace = &fa.EliminationTrace{}
	}
	r, err := run(c.ctx, g, c.states("order"), trace)
	if refused, ok := errors.AsType[*fa.OrderError](err); ok {
		return nil, c.badOrder(g, refused)
	}
	if over, ok := errors.AsType[*limit.Error](err); ok && over.Name == "length" {
		return nil, failure("regex(…) tries other machines for the language, and may find a far shorter one.", "%v", over)
	}
	if err != nil {
		return nil, err
	}
	if trace != nil {
		c.explain(*tell(c.writer(), trace, r))
	}
	return regexValue{r, g.Alphabet}, nil
}

func (c *call) badOrder(g *fa.GNFA, refused *fa.OrderError) error {
	at, name := c.at("order"), spell.Clip(refused.Name)
	role := "accepting state that it keeps"
	switch {
	case refused.Repeated:
		return at.Errorf("the order has %s twice", name).WithFix("Name each state at most once.")
	case c.text("method") == "equations":
		return at.Errorf("%s is the start state, whose equation is solved last", name).WithFix("Leave %s out of the order.", name)
	case len(g.Starts) == 1 && g.Starts[0] == refused.State:
		role = "start state"
	}
	return at.Errorf("the two-state method does not eliminate %s, the %s", name, role).
		WithFix(`Leave %s out of the order, or use method="gnfa", which eliminates every state.`, name)
}

func bypass(c *call) (value, error) {
	m := c.machine("M")
	g, err := toGNFA(c.ctx, m)
	if err != nil {
		return nil, err
	}
	var trace *fa.EliminationTrace
	if c.showsStepsFor(g.Len()) {
		trace = &fa.EliminationTrace{}
	}
	if g, err = fa.Bypass(c.ctx, g, c.state("q"), trace); err != nil {
		return nil, err
	}
	if trace != nil {
		c.explain(*c.writer().Bypass(trace))
	}
	return machineValue{Machine: g, look: explain.Look{Places: m.look.Places, Down: m.look.Down}}, nil
}

func regexToNFA(c *call) (value, error) {
	l := c.language("R")
	if !isWritten(l) && !c.has("method") {
		n, err := toNFA(c.ctx, l)
		return machineOf(n), err
	}
	r, isRegex := l.(regexValue)
	if !isRegex {
		made, err := toRegex(c.ctx, l)
		if err != nil {
			return nil, err
		}
		r = regexValue{made, l.alphabet()}
		c.note("The %v is first made into the regex %v.", l.kind(), c.writer().Regex(made))
	}
	construct := map[string]func(regexValue) (machineValue, error){
		"thompson": c.thompson, "glushkov": c.glushkov, "derivatives": c.derivatives,
	}[c.text("method")]
	m, err := construct(r)
	if errors.Is(err, regexnfa.ErrBoolean) {
		return nil, c.at("R").Errorf("method=%q has no rule for ~ or &", c.text("method")).WithFix(`Use method="derivatives", which has.`)
	}
	return m, err
}

func (c *call) thompson(r regexValue) (machineValue, error) {
	var trace regexnfa.ThompsonTrace
	n, err := regexnfa.Thompson(c.ctx, r.Regex, r.sigma, &trace)
	if err != nil {
		return machineValue{}, err
	}
	m := machineOf(n)
	if trace.Whole != nil {
		m.look.Places = map[string]doc.Point{}
		for q, at := range explain.ThompsonPlaces(trace.Whole) {
			m.look.Places[n.Name(fa.State(q))] = at
		}
	}
	if c.showsStepsFor(n.Len()) {
		c.explain(*c.writer().Thompson(r.Regex, &trace, n))
	}
	return m, nil
}

func (c *call) glushkov(r regexValue) (machineValue, error) {
	var trace *regexnfa.GlushkovTrace
	if c.shows && r.Width() < c.limits.Steps {
		trace = &regexnfa.GlushkovTrace{}
	}
	n, err := regexnfa.Glushkov(c.ctx, r.Regex, r.sigma, trace)
	if err == nil && c.showsStepsFor(n.Len()) {
		c.explain(*c.writer().Glushkov(r.Regex, trace, n))
	}
	return machineOf(n), err
}

func (c *call) derivatives(r regexValue) (machineValue, error) {
	var trace regexnfa.DerivativeTrace
	d, err := regexnfa.Derivatives(c.ctx, r.Regex, r.sigma, &trace)
	if err != nil {
		return machineValue{}, err
	}
	if c.showsStepsFor(d.Len()) {
		c.explain(*c.writer().Derivatives(r.Regex, &trace, d))
	}
	return machineOf(d.NFA()), nil
}

func simplify(c *call) (value, error) {
	l := c.language("R")
	if !isWritten(l) {
		return nil, c.at("R").Errorf("simplify rewrites a regex, and this is %s", describe(l)).
			WithFix("minimize(…) gives the smallest DFA, and simplify(eliminate(…)) or regex(…) a short regex.")
	}
	r := writtenRegex(l)
	plain, err := fa.PlainRegex(c.ctx, r, l.alphabet())
	if err != nil {
		return nil, err
	}
	short, rewrites, err := algebra.Simplify(c.ctx, plain)
	if err == nil && c.shows {
		c.explain(*c.writer().Simplify(r, plain, rewrites))
	}
	return regexValue{short, l.alphabet()}, err
}

func shortestRegex(c *call) (value, error) {
	l := c.language("L")
	if isWritten(l) {
		base := fa.Base{Alphabet: l.alphabet(), Accept: []bool{false, true}}
		l = machineOf(fa.NewGNFA(base, []fa.State{0}, []fa.Edge{{From: 0, To: 1, Label: writtenRegex(l)}}))
	}
	g, err := toGNFA(c.ctx, l)
	if err != nil {
		return nil, err
	}
	r, err := fa.ShortestRegex(c.ctx, g)
	return regexValue{r, l.alphabet()}, err
}
