package lang

import (
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
)

func subsetBuiltins() []builtin {
	const example = "nfa N { start p; accept r; p -> p : a, b; p -> q : a; q -> r : b, ε }\n"
	return []builtin{{
		name: "determinize", construction: true,
		params:  []param{needs("N", aRegular), flag("all")},
		summary: "The subset construction: the ε-closures, then the table row by row. It makes the subsets that can be reached, or with `all=true` every one.",
		example: example + "determinize(N)",
		run:     determinize,
	}, {
		name: "remove_epsilon", construction: true,
		params:  []param{needs("N", aRegular)},
		summary: "An NFA with the same states and no ε-moves. A symbol leads wherever ε-moves, that symbol and more ε-moves did.",
		example: example + "remove_epsilon(N)",
		run:     removeEpsilon,
	}}
}

func determinize(c *call) (value, error) {
	n, err := c.operand("N").nfa()
	if err != nil {
		return nil, err
	}
	construct := fa.Determinize
	if c.flag("all") {
		construct = fa.FullDeterminize
	}
	d, err := construct(c.ctx, n, nil)
	if isOverLimit(err) && c.flag("all") {
		refused := c.at("all").Errorf("%v", err).WithFix("%d states have 2^%[1]d subsets. Without all=true, only those that can be reached are made.", n.Len())
		refused.Cause = err
		return nil, refused
	}
	if err != nil {
		return nil, err
	}
	// A trace takes far more room than its machine, so one is kept only when it is known to be small.
	if c.showsStepsFor(max(n.Len(), d.Len())) {
		var trace fa.SubsetTrace
		if d, err = construct(c.ctx, n, &trace); err != nil {
			return nil, err
		}
		c.explain(*c.writer().Determinize(n, d, &trace, c.flag("all")))
	}
	return c.made(d)
}

func removeEpsilon(c *call) (value, error) {
	n, err := c.operand("N").nfa()
	if err != nil {
		return nil, err
	}
	var trace *fa.EpsilonTrace
	if c.fitsSteps(n.Len()) {
		trace = &fa.EpsilonTrace{}
	}
	result, err := fa.RemoveEpsilon(c.ctx, n, trace)
	if err != nil {
		return nil, err
	}
	return c.explained(result, n.Len(), func(w explain.Writer) *explain.Steps { return w.RemoveEpsilon(n, result, trace) })
}
