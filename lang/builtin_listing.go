package lang

import (
	"cmp"
	"math/big"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

func listingBuiltins() []builtin {
	return []builtin{{
		name:    "words",
		params:  []param{needs("L", aLanguage), optional("first", aNatural).orElse(integer(20)).keywordOnly(), optional("length", aNatural).keywordOnly()},
		summary: "Lists the first words of a language, shortest first and then in the alphabet's order; or all its words of one `length`.",
		example: "words(/(a+b)*b/, first=5)\nwords(/(a+b)*b/, length=3)",
		run:     listWords,
	}, {
		name:    "counts",
		params:  []param{needs("L", aLanguage), needs("k", aNatural)},
		summary: "Lists how many words a language has of each length from 0 to `k`. The numbers are exact, however large.",
		example: "counts(/(a+bb)*/, 8)",
		run:     countWords,
	}, {
		name:    "shortest",
		params:  []param{needs("L", aLanguage)},
		summary: "The first word of a language, or `none` if it is empty.",
		example: "shortest(/a*b*/ - /a*/)",
		run: func(c *call) (value, error) {
			w, found, err := c.firstWord(c.language("L"))
			if !found {
				return none{}, err
			}
			return w, err
		},
	}}
}

// firstWord returns the first word of l. If the search was bounded and found none, it adds the caveat.
func (e *evaluator) firstWord(l language) (word, bool, error) {
	if !isRegular(l) {
		w, found, bound, err := sets.Shortest(e.ctx, l.(builtSet).set)
		if !found {
			e.caveat.add(upTo(bound))
		}
		return wordOver(l.alphabet(), w), found, err
	}
	n, err := toNFA(e.ctx, l)
	if err != nil {
		return word{}, false, err
	}
	w, found, err := fa.Shortest(e.ctx, n)
	return wordOver(l.alphabet(), w), found, err
}

func listWords(c *call) (value, error) {
	l, first := c.language("L"), c.natural("first")
	set, err := toSet(c.ctx, l)
	if err != nil {
		return nil, err
	}
	d := sets.Machine(set)
	var words []alphabet.Word
	switch {
	case c.has("length") && c.has("first"):
		return nil, failure("For the first few of one length, write words(L & Σ^k, first=…).", "words takes first= or length=, not both")
	case c.has("length") && d != nil:
		words, err = fa.WordsOfLength(c.ctx, d, c.natural("length"))
	case c.has("length"):
		words, err = sets.WordsOfLength(c.ctx, set, c.natural("length"))
	case d != nil:
		words, err = fa.FirstWords(c.ctx, d, first)
	default:
		var bound int
		if words, bound, err = sets.FirstWords(c.ctx, set, first); len(words) < first {
			c.caveat.add(upTo(bound))
		}
	}
	if err != nil {
		return nil, err
	}
	if !c.has("length") && !c.has("first") && len(words) == first {
		c.note("The first %v; %v gives more, if there are any.", spell.Count(first, "word"), doc.Code("first=…"))
	}
	return wordList(l.alphabet(), words), nil
}

func countWords(c *call) (value, error) {
	longest := c.natural("k")
	set, err := toSet(c.ctx, c.language("L"))
	if err = cmp.Or(err, c.limits.CheckItems(longest+1)); err != nil {
		return nil, err
	}
	var counts []*big.Int
	if d := sets.Machine(set); d != nil {
		counts, err = fa.Counts(c.ctx, d, longest)
	}
	for length := len(counts); length <= longest && err == nil; length++ {
		var words []alphabet.Word
		words, err = sets.WordsOfLength(c.ctx, set, length)
		counts = append(counts, big.NewInt(int64(len(words))))
	}
	if err != nil {
		return nil, err
	}
	items := make([]value, len(counts))
	for i, count := range counts {
		items[i] = number{Int: count}
	}
	l := listOf(items...)
	if c.shows && longest <= c.limits.Steps {
		lengths, numbers := []doc.Text{doc.Prose("length")}, []doc.Text{doc.Prose("words")}
		for length, item := range items {
			lengths, numbers = append(lengths, explain.Number(length)), append(numbers, item.typeset(c.writer()))
		}
		table := doc.Table{Head: []doc.Row{doc.RowOf(lengths...)}, Rows: []doc.Row{doc.RowOf(numbers...)}, Stub: 1}
		const longestRow = 80 // characters of source, which then fit a page
		if len(l.source(c.writer())) > longestRow {
			table = explain.Transpose(table)
		}
		l.table = doc.Doc{table}
	}
	return l, nil
}
