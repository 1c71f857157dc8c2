package core

import (
	"myhill/lang/internal/eval"
	"myhill/lang/internal/language"
	"myhill/lang/internal/value"
)

// The questions that any value, or any that reads words, can be asked.

var (
	anyValue = eval.ValueParam("x")
	spelled  = eval.ValueParam("L")
	verdict  = eval.ExpressionParam("v")
)

func questionBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "size", Params: []eval.Parameter{sized},
		Summary: "The number of states of a machine.",
		Example: "size(dfa(/(a+b)*a(a+b)^3/))",
		Run:     size,
	}, {
		Name: "symbols", Params: []eval.Parameter{spelled},
		Summary: "The alphabet of a language or a machine, as a set.",
		Example: "symbols(/a*b/)",
		Run:     symbolsOf,
	}, {
		Name: "kind", Params: []eval.Parameter{anyValue},
		Summary: "What a value is: the keyword of its block, such as `\"dfa\"`; or `\"regex\"`, `\"set\"`, `\"word\"`, " +
			"`\"text\"`, `\"number\"`, `\"boolean\"`, `\"list\"`, `\"states\"`, " +
			"`\"partition\"`, `\"document\"` or `\"none\"`.",
		Example: "answer = /a*b/\nassert kind(answer) == \"regex\", \"give a regular expression\"",
		Run:     func(c *eval.Call) (value.Value, error) { return value.Text(anyValue.Of(c).Kind()), nil },
	}, {
		Name: "is_exact", Params: []eval.Parameter{verdict},
		Summary: "Whether a verdict is proved, and not just checked up to a bound.",
		Example: "is_exact(/a*a/ == /aa*/)\nis_exact({ ww : w in {a,b}* } <= { w in {a,b}* : even(#a(w)) })",
		Run:     isExact,
	}}
}

func symbolsOf(c *eval.Call) (value.Value, error) {
	if r, ok := spelled.Of(c).(value.Reader); ok {
		return language.SymbolSet(r.Alphabet()), nil
	}
	_, err := c.NeedLanguage(c.Expr(spelled), spelled.Of(c))
	return nil, c.At(spelled).Wrap(err)
}

// isExact is itself exact, so the caveat of its argument ends here.
func isExact(c *eval.Call) (value.Value, error) {
	outer := c.Caveat
	defer func() { c.Caveat = outer }()
	c.Caveat = value.Caveat{}
	if _, err := c.Eval(verdict.Of(c)); err != nil {
		return nil, err
	}
	if c.Caveat.Applies() {
		return c.Verdict(value.Because(false, "it was checked only %v", c.Caveat)), nil
	}
	return c.Verdict(value.Because(true, "it rests on no bounded search")), nil
}
