package regular

import (
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/internal/value"
)

func subsetBuiltins() []eval.Builtin {
	const example = "nfa N { start p; accept r; p -> p : a, b; p -> q : a; q -> r : b, ε }\n"
	return []eval.Builtin{{
		Name: "determinize", Construction: true,
		Params: []eval.Parameter{regularN, allStates},
		Summary: "The subset construction: the ε-closures, then the table row by row. " +
			"It makes the subsets that can be reached, or with `all=true` every one.",
		Example: example + "determinize(N)",
		Run:     determinize,
	}, {
		Name: "remove_epsilon", Construction: true,
		Params: []eval.Parameter{regularN},
		Summary: "An NFA with the same states and no ε-moves. " +
			"A symbol leads wherever ε-moves, that symbol and more ε-moves did.",
		Example: example + "remove_epsilon(N)",
		Run:     removeEpsilon,
	}}
}

func determinize(c *eval.Call) (value.Value, error) {
	n, err := operandFor(c, regularN).nfa()
	if err != nil {
		return nil, err
	}
	construct := fa.Determinize
	if allStates.Of(c) {
		construct = fa.FullDeterminize
	}
	d, err := construct(c.Ctx, n, nil)
	if eval.IsOverLimit(err) && allStates.Of(c) {
		refused := c.At(allStates).Errorf("%v", err).
			WithFix("%d states have 2^%[1]d subsets. Without all=true, only those that can be reached are made.", n.Len())
		refused.Cause = err
		return nil, refused
	}
	if err != nil {
		return nil, err
	}
	// A trace takes far more room than its machine, so one is kept only when it is known to be small.
	if c.ShowsStepsFor(max(n.Len(), d.Len())) {
		var trace fa.SubsetTrace
		if d, err = construct(c.Ctx, n, &trace); err != nil {
			return nil, err
		}
		c.Explain(*working.Determinize(c.Writer(), n, d, &trace, allStates.Of(c)))
	}
	return made(c, d)
}

func removeEpsilon(c *eval.Call) (value.Value, error) {
	n, err := operandFor(c, regularN).nfa()
	if err != nil {
		return nil, err
	}
	var trace *fa.EpsilonTrace
	if c.FitsSteps(n.Len()) {
		trace = &fa.EpsilonTrace{}
	}
	result, err := fa.RemoveEpsilon(c.Ctx, n, trace)
	if err != nil {
		return nil, err
	}
	return explained(c, result, n.Len(), func(w explain.Writer) *explain.Steps {
		return working.RemoveEpsilon(w, n, result, trace)
	})
}
