package exercises

import (
	"myhill/lang/internal/eval"
	"myhill/lang/internal/setbuilder"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/value"
)

func valueInPlainBase() eval.Builtin {
	numeral := eval.WordParam("w")
	return eval.Builtin{
		Name: "value", Params: []eval.Parameter{numeral},
		When:    func(c *eval.Call) bool { return len(c.Args) == 1 && c.Has(numeral) },
		Summary: "The base may be left out where the alphabet is declared as its digits, such as {0, 1} or {0..9}.",
		Example: `value("1011") over {0, 1}`,
		Run: func(c *eval.Call) (value.Value, error) {
			base, err := setbuilder.PlainBase(c.ReadingAlphabet())
			if err != nil {
				return nil, err
			}
			n, err := sets.Value(numeral.Of(c).Symbols, base)
			return value.Number{Int: n}, err
		},
	}
}
