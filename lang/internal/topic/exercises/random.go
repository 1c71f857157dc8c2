package exercises

import (
	"myhill/lang/alphabet"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/language"
	"myhill/lang/internal/seeded"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

var (
	randomKind   = eval.ChoiceParam("kind", "dfa", "nfa")
	randomStates = eval.NaturalParam("states").Default(value.Integer(5))
	classCount   = eval.NaturalParam("minimal").Optional().KeywordOnly()
	randomSeed   = eval.EvaluatedParam("seed", func(_ *eval.Call, _ syntax.Expr, v value.Value) (string, error) {
		switch v := v.(type) {
		case value.Text:
			return string(v), nil
		case value.Number:
			return v.String(), nil
		}
		return "", scan.Failure(`Write seed="ada" or seed=17.`,
			"a seed is text or a number, and this is %s", value.Describe(v))
	})
)

func randomMachine() eval.Builtin {
	return eval.Builtin{
		Name: "random", Params: []eval.Parameter{randomKind, randomStates, randomSeed, classCount},
		Summary: "A machine for an exercise, which a seed of text or a number picks, the same in every release. " +
			"Every state can be reached. A `\"dfa\"` is complete, " +
			"and minimizes to `minimal` states, or is minimal already. " +
			"An `\"nfa\"` is never deterministic. The alphabet is the current one, or else {a, b}.",
		Example: `random("dfa", states=6, seed="ada", minimal=4)`,
		Run:     random,
	}
}

func random(c *eval.Call) (value.Value, error) {
	sigma, states := alphabet.New("a", "b"), randomStates.Of(c)
	if current := c.CurrentAlphabet(); current != nil {
		sigma = *current
	}
	classes := states
	if c.Has(classCount) {
		classes = classCount.Of(c)
	}
	switch isNFA := randomKind.Of(c) == "nfa"; {
	case sigma.Len() == 0:
		return nil, scan.Failure("Set one that has, as in Σ = {a, b}.", "the alphabet has no symbol to make moves on")
	case isNFA && c.Has(classCount):
		return nil, c.At(classCount).Errorf("minimal is only for a dfa").
			WithFix(`Leave it out, or write random("dfa", …).`)
	case isNFA && states < 2:
		return nil, c.At(randomStates).Errorf("an nfa needs 2 states or more to have a choice of move")
	case isNFA:
		n, err := seeded.NFA(c.Ctx, randomSeed.Of(c), sigma, states)
		return language.Of(n), err
	case states < 1:
		return nil, c.At(randomStates).Errorf("a machine needs at least one state")
	case classes < 1 || classes > states:
		return nil, c.At(classCount).Errorf("minimal must be from 1 to %d, the number of states", states).
			WithFix("It is how many states are left after minimizing.")
	}
	d, err := seeded.DFA(c.Ctx, randomSeed.Of(c), sigma, states, classes)
	return language.Of(d), err
}
