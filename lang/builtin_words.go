package lang

import (
	"math/big"

	"myhill/lang/internal/sets"
)

func wordBuiltins() []builtin {
	test := func(name, summary, example string, holds func(w, part []string) bool) builtin {
		return builtin{
			name: name, params: []param{needs("w", aWord), needs("part", aWord)}, summary: summary, example: example,
			run: func(c *call) (value, error) {
				return truth{holds: holds(c.word("w").symbols, c.word("part").symbols)}, nil
			},
		}
	}
	return []builtin{
		{
			name: "len", params: []param{needs("w", aValue)},
			summary: "The length of a word, also written `|w|`; or the number of items of a list or a finite set.",
			example: `len("a^3 b")`,
			run:     length,
		},
		{
			name: "count", params: []param{needs("w", aWord), needs("part", aWord)},
			summary: "How often `part` occurs in a word, overlaps too. In a condition, `#a(w)` and `n_a(w)` say the same for one symbol.",
			example: `count("aaab", "aa")`,
			run: func(c *call) (value, error) {
				return integer(sets.Count(c.word("w").symbols, c.word("part").symbols)), nil
			},
		},
		test("contains", "Whether `part` occurs in a word.", `contains("abba", "bb")`, sets.Contains[string]),
		test("starts", "Whether a word begins with `part`.", `starts("abba", "ab")`, sets.Starts[string]),
		test("ends", "Whether a word ends with `part`.", `ends("abba", "ba")`, sets.Ends[string]),
		{
			name: "value", params: []param{needs("w", aWord), needs("base", aNatural)},
			summary: "The number that a word spells in a base. The empty word spells 0.",
			example: `value("1011", 2)`,
			run: func(c *call) (value, error) {
				n, err := sets.Value(c.word("w").symbols, c.natural("base"))
				return number{Int: n}, err
			},
		},
		numberTest("even", "Whether a number is even.", `even(len("abba"))`, func(n *big.Int) (bool, error) { return n.Bit(0) == 0, nil }),
		numberTest("odd", "Whether a number is odd.", `odd(count("abba", "a"))`, func(n *big.Int) (bool, error) { return n.Bit(0) == 1, nil }),
		numberTest("prime", "Whether a number is prime.", `prime(91)`, sets.Prime),
	}
}

func numberTest(name, summary, example string, holds func(*big.Int) (bool, error)) builtin {
	return builtin{
		name: name, params: []param{needs("n", aValue)}, summary: summary, example: example,
		run: func(c *call) (value, error) {
			n, ok := c.value("n").(number)
			if !ok {
				return nil, c.at("n").Errorf("%s needs a number, and this is %s", name, describe(c.value("n"))).
					WithFix("The length of a word is len(w).")
			}
			t, err := holds(n.Int)
			return truth{holds: t}, err
		},
	}
}

func length(c *call) (value, error) {
	switch v := c.value("w").(type) {
	case list:
		return integer(len(v.items)), nil
	case finiteSet:
		return integer(len(v.words)), nil
	case stateSet:
		return integer(len(v.states)), nil
	case partition:
		return integer(len(v.classes)), nil
	case language:
		return nil, c.at("w").Errorf("len does not measure %s", describe(v)).
			WithFix("size(M) counts states, width(R) the symbols of a regex, and counts(L, k) words.")
	}
	w, err := c.asWord(c.value("w"), c.readingAlphabet())
	return integer(len(w.symbols)), c.at("w").Wrap(err)
}
