package core

import (
	"math/big"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/value"
)

var (
	measured     = eval.ValueParam("w")
	wholeWord    = eval.WordParam("w")
	partWord     = eval.WordParam("part")
	numberBase   = eval.NaturalParam("base")
	numberTested = eval.ValueParam("n")
)

func wordBuiltins() []eval.Builtin {
	test := func(name, summary, example string, holds func(w, part []string) bool) eval.Builtin {
		return eval.Builtin{
			Name: name, Params: []eval.Parameter{wholeWord, partWord}, Summary: summary, Example: example,
			Run: func(c *eval.Call) (value.Value, error) {
				return value.Truth{Holds: holds(wholeWord.Of(c).Symbols, partWord.Of(c).Symbols)}, nil
			},
		}
	}
	return []eval.Builtin{
		{
			Name: "len", Params: []eval.Parameter{measured},
			Summary: "The length of a word, also written `|w|`; or the number of items of a list or a finite set.",
			Example: `len("a^3 b")`,
			Run:     length,
		},
		{
			Name: "count", Params: []eval.Parameter{wholeWord, partWord},
			Summary: "How often `part` occurs in a word, overlaps too. " +
				"In a condition, `#a(w)` and `n_a(w)` say the same for one symbol.",
			Example: `count("aaab", "aa")`,
			Run: func(c *eval.Call) (value.Value, error) {
				return value.Integer(sets.Count(wholeWord.Of(c).Symbols, partWord.Of(c).Symbols)), nil
			},
		},
		test("contains", "Whether `part` occurs in a word.", `contains("abba", "bb")`, sets.Contains[string]),
		test("starts", "Whether a word begins with `part`.", `starts("abba", "ab")`, sets.Starts[string]),
		test("ends", "Whether a word ends with `part`.", `ends("abba", "ba")`, sets.Ends[string]),
		{
			Name: "value", Params: []eval.Parameter{wholeWord, numberBase},
			Summary: "The number that a word spells in a base. The empty word spells 0.",
			Example: `value("1011", 2)`,
			Run: func(c *eval.Call) (value.Value, error) {
				n, err := sets.Value(wholeWord.Of(c).Symbols, numberBase.Of(c))
				return value.Number{Int: n}, err
			},
		},
		numberTest("even", "Whether a number is even.", `even(len("abba"))`, func(n *big.Int) (bool, error) {
			return n.Bit(0) == 0, nil
		}),
		numberTest("odd", "Whether a number is odd.", `odd(count("abba", "a"))`, func(n *big.Int) (bool, error) {
			return n.Bit(0) == 1, nil
		}),
		numberTest("prime", "Whether a number is prime.", `prime(91)`, sets.Prime),
	}
}

func numberTest(name, summary, example string, holds func(*big.Int) (bool, error)) eval.Builtin {
	return eval.Builtin{
		Name: name, Params: []eval.Parameter{numberTested}, Summary: summary, Example: example,
		Run: func(c *eval.Call) (value.Value, error) {
			n, ok := numberTested.Of(c).(value.Number)
			if !ok {
				return nil, c.At(numberTested).Errorf("%s needs a number, and this is %s",
					name, value.Describe(numberTested.Of(c))).
					WithFix("The length of a word is len(w).")
			}
			t, err := holds(n.Int)
			return value.Truth{Holds: t}, err
		},
	}
}

func length(c *eval.Call) (value.Value, error) {
	switch v := measured.Of(c).(type) {
	case value.Counted:
		return value.Integer(v.ItemCount()), nil
	case value.Language:
		return nil, c.At(measured).Errorf("len does not measure %s", value.Describe(v)).
			WithFix("size(M) counts states, width(R) the symbols of a regex, and counts(L, k) words.")
	default:
		w, err := c.AsWord(v, c.ReadingAlphabet())
		return value.Integer(len(w.Symbols)), c.At(measured).Wrap(err)
	}
}
