package regular

import (
	"cmp"
	"math/big"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	firstCount    = eval.NaturalParam("first").Default(value.Integer(20)).KeywordOnly()
	wordLength    = eval.NaturalParam("length").Optional().KeywordOnly()
	longestLength = eval.NaturalParam("k")
)

func listingBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name:   "words",
		Params: []eval.Parameter{anyL, firstCount, wordLength},
		Summary: "Lists the first words of a language, shortest first and " +
			"then in the alphabet's order; or all its words of one `length`.",
		Example: "words(/(a+b)*b/, first=5)\nwords(/(a+b)*b/, length=3)",
		Run:     listWords,
	}, {
		Name:   "counts",
		Params: []eval.Parameter{anyL, longestLength},
		Summary: "Lists how many words a language has of each length from 0 to `k`. " +
			"The numbers are exact, however large.",
		Example: "counts(/(a+bb)*/, 8)",
		Run:     countWords,
	}, {
		Name:    "shortest",
		Params:  []eval.Parameter{anyL},
		Summary: "The first word of a language, or `none` if it is empty.",
		Example: "shortest(/a*b*/ - /a*/)",
		Run: func(c *eval.Call) (value.Value, error) {
			w, found, err := FirstWord(c.Evaluator, anyL.Of(c))
			if !found {
				return value.None{}, err
			}
			return w, err
		},
	}}
}

// FirstWord returns the first word of l. If the search was bounded and found none, it adds the caveat.
func FirstWord(e *eval.Evaluator, l value.Language) (value.Word, bool, error) {
	if !language.IsRegular(l) {
		set, err := l.AsSet(e.Ctx)
		if err != nil {
			return value.Word{}, false, err
		}
		w, found, bound, err := sets.Shortest(e.Ctx, set)
		if !found {
			e.Caveat.Add(value.UpTo(bound))
		}
		return value.WordOver(l.Alphabet(), w), found, err
	}
	n, err := language.ToNFA(e.Ctx, l)
	if err != nil {
		return value.Word{}, false, err
	}
	w, found, err := fa.Shortest(e.Ctx, n)
	return value.WordOver(l.Alphabet(), w), found, err
}

func listWords(c *eval.Call) (value.Value, error) {
	l, first := anyL.Of(c), firstCount.Of(c)
	set, err := l.AsSet(c.Ctx)
	if err != nil {
		return nil, err
	}
	d := sets.Machine(set)
	var words []alphabet.Word
	switch {
	case c.Has(wordLength) && c.Has(firstCount):
		return nil, scan.Failure("For the first few of one length, write words(L & Σ^k, first=…).",
			"words takes first= or length=, not both")
	case c.Has(wordLength) && d != nil:
		words, err = fa.WordsOfLength(c.Ctx, d, wordLength.Of(c))
	case c.Has(wordLength):
		words, err = sets.WordsOfLength(c.Ctx, set, wordLength.Of(c))
	case d != nil:
		words, err = fa.FirstWords(c.Ctx, d, first)
	default:
		var bound int
		if words, bound, err = sets.FirstWords(c.Ctx, set, first); len(words) < first {
			c.Caveat.Add(value.UpTo(bound))
		}
	}
	if err != nil {
		return nil, err
	}
	if !c.Has(wordLength) && !c.Has(firstCount) && len(words) == first {
		c.Note("The first %v; %v gives more, if there are any.", spell.Count(first, "word"), doc.Code("first=…"))
	}
	return sharedWords(c, l.Alphabet(), words)
}

// sharedWords is value.WordList for words that may be many and long, and come shortest first. One that begins
// or ends the next, as in 0* and a*b, takes no room of its own; the others count against the limit on tables.
func sharedWords(c *eval.Call, sigma alphabet.Alphabet, words []alphabet.Word) (value.Value, error) {
	const entriesPerSymbol = 4 // the memory of a spelled symbol
	items, own := make([]value.Value, len(words)), 0
	var next alphabet.Word
	var spelled []string // next's symbols
	for i, w := range slices.Backward(words) {
		switch {
		case sets.Starts(next, w):
			spelled = spelled[:len(w):len(w)]
		case sets.Ends(next, w):
			spelled = spelled[len(next)-len(w):]
		default:
			own += len(w)
			if err := c.Limits.CheckMachine(0, own*entriesPerSymbol); err != nil {
				return nil, err
			}
			spelled = sigma.Decode(w)
		}
		next, items[i] = w, value.Word{Symbols: spelled, Sigma: sigma}
	}
	return value.ListOf(items...), nil
}

func countWords(c *eval.Call) (value.Value, error) {
	longest := longestLength.Of(c)
	set, err := anyL.Of(c).AsSet(c.Ctx)
	if err = cmp.Or(err, c.Limits.CheckItems(longest+1)); err != nil {
		return nil, err
	}
	var counts []*big.Int
	if d := sets.Machine(set); d != nil {
		counts, err = fa.Counts(c.Ctx, d, longest)
	}
	for length := len(counts); length <= longest && err == nil; length++ {
		var words []alphabet.Word
		words, err = sets.WordsOfLength(c.Ctx, set, length)
		counts = append(counts, big.NewInt(int64(len(words))))
	}
	if err != nil {
		return nil, err
	}
	return CountList(c, counts), nil
}

// CountList returns the value of counts(…), which is shown as a table.
func CountList(c *eval.Call, counts []*big.Int) value.List {
	items := make([]value.Value, len(counts))
	for i, count := range counts {
		items[i] = value.Number{Int: count}
	}
	l := value.ListOf(items...)
	if c.Shows && len(counts)-1 <= c.Limits.Steps {
		lengths, numbers := []doc.Text{doc.Prose("length")}, []doc.Text{doc.Prose("words")}
		for length, item := range items {
			lengths, numbers = append(lengths, explain.Number(length)), append(numbers, item.Typeset(c.Writer()))
		}
		table := doc.Table{Head: []doc.Row{doc.RowOf(lengths...)}, Rows: []doc.Row{doc.RowOf(numbers...)}, Stub: 1}
		const longestRow = 80 // characters of source, which then fit a page
		if len(l.Source(c.Writer())) > longestRow {
			table = explain.Transpose(table)
		}
		l.Table = doc.Doc{table}
	}
	return l
}
