package core

import (
	"myhill/lang/internal/eval"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
)

var helpName = eval.ExpressionParam("name").Optional()

func helpBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "help", Params: []eval.Parameter{helpName},
		Summary: "A crib of the whole language; or the signature and " +
			"an example of a built-in, a page such as `machines`, " +
			"or what a variable holds. `name?` is the same.",
		Example: "help(minimize)",
		Run:     help,
	}}
}

func help(c *eval.Call) (value.Value, error) {
	if !c.Has(helpName) {
		return value.Document(c.Library.Overview()), nil
	}
	name, ok := syntax.Spelling(helpName.Of(c))
	if called, isCall := helpName.Of(c).(*syntax.Call); isCall {
		name = called.Function.Name
	} else if !ok {
		name = c.At(helpName).Text()
	}
	if d := c.HelpOn(name); d != nil {
		return value.Document(d), nil
	}
	return nil, c.At(helpName).Errorf("there is no help on %s", spell.Clip(name)).
		WithFix("%s", c.Library.SpellingFix(name))
}
