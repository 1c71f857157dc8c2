package regular

import (
	"cmp"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/language"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// boundBy adds the caveat of a verdict of package proof, unless that is exact.
func boundBy(e *eval.Evaluator, bound int) {
	if bound != proof.Exact {
		e.Caveat.Add(value.UpTo(bound))
	}
}

var (
	wordX              = eval.WordParam("x")
	wordY              = eval.WordParam("y")
	wordsToDistinguish = eval.WordsParam("words").Optional()
)

func nerodeBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name:   "classes",
		Params: []eval.Parameter{anyL},
		Summary: "The Myhill–Nerode classes of `L`: members, a regex, and where each symbol leads. " +
			"For a set that is not compiled, how their number grows with length. Its value is the first word of each.",
		Example: `classes({ w in {a,b}* : not contains(w, "aab") })`,
		Run:     classesOf,
	}, {
		Name:    "separator",
		Params:  []eval.Parameter{anyL, wordX, wordY},
		Summary: "The first word `z` with exactly one of `xz` and `yz` in `L`, or `none`.",
		Example: `separator(/(a+b)*ab/, "a", "b")`,
		Run:     separator,
	}, {
		Name:   "distinguish",
		Params: []eval.Parameter{anyL, wordsToDistinguish},
		Summary: "A separator for each pair of the words, and the least number of states that follows. " +
			"Without words, one for each pair of states of a DFA. True if every pair has one.",
		Example: `distinguish({ w w^R : w in {a,b}* }, ["b", "ab", "aab"])`,
		Run:     distinguish,
	}}
}

func classesOf(c *eval.Call) (value.Value, error) {
	l, err := anyL.Of(c).AsSet(c.Ctx)
	if err != nil {
		return nil, err
	}
	if sets.Machine(l) == nil {
		growth, err := proof.GrowthOf(c.Ctx, l)
		if err != nil {
			return nil, err
		}
		boundBy(c.Evaluator, growth.Longest)
		c.Explain(*working.ClassGrowth(c.Writer(), growth))
		return value.WordList(l.Alphabet(), growth.First), nil
	}
	classes, err := proof.ClassesOf(c.Ctx, sets.Machine(l))
	if err != nil {
		return nil, err
	}
	if c.Shows {
		steps, err := working.NerodeClasses(c.Writer(), c.Ctx, classes)
		if err != nil {
			return nil, err
		}
		c.Explain(*steps)
	}
	return value.WordList(l.Alphabet(), classes.First), nil
}

func separator(c *eval.Call) (value.Value, error) {
	sigma := anyL.Of(c).Alphabet()
	x, errX := c.Encode(wordX, wordX.Of(c), sigma)
	y, errY := c.Encode(wordY, wordY.Of(c), sigma)
	l, err := anyL.Of(c).AsSet(c.Ctx)
	if err := cmp.Or(errX, errY, err); err != nil {
		return nil, err
	}
	s, err := proof.Separator(c.Ctx, l, x, y)
	if err != nil {
		return nil, err
	}
	boundBy(c.Evaluator, s.Bound)
	if c.Shows {
		c.Show(doc.Para{Text: working.Separator(c.Writer(), sigma, x, y, s)})
	}
	if !s.Found {
		return value.None{}, nil
	}
	return value.WordOver(sigma, s.Word), nil
}

func distinguish(c *eval.Call) (value.Value, error) {
	if !c.Has(wordsToDistinguish) {
		return distinguishStates(c)
	}
	l, err := anyL.Of(c).AsSet(c.Ctx)
	if err != nil {
		return nil, err
	}
	words := make([]alphabet.Word, len(wordsToDistinguish.Of(c)))
	for i, w := range wordsToDistinguish.Of(c) {
		if words[i], err = c.Encode(wordsToDistinguish, w, l.Alphabet()); err != nil {
			return nil, err
		}
	}
	if len(words) == 0 {
		return nil, c.At(wordsToDistinguish).Errorf("there are no words to distinguish").
			WithFix(`List some: ["a", "aa", "aaa"].`)
	}
	d, err := proof.DistinguishWords(c.Ctx, l, words)
	if err != nil {
		return nil, err
	}
	boundBy(c.Evaluator, d.Bound)
	if c.Shows {
		c.Explain(*working.DistinguishWords(c.Writer(), l.Alphabet(), words, d))
	}
	if d.Holds() {
		return value.Because(true, "every pair of the words has a separator"), nil
	}
	mention := func(i int) doc.Text { return wordsToDistinguish.Of(c)[d.Alike[i]].Mention(c.Writer()) }
	if d.Bound != proof.Exact {
		return value.Because(false, "no suffix that was tried separates %v from %v", mention(0), mention(1)), nil
	}
	return value.Because(false, "no suffix separates %v from %v", mention(0), mention(1)), nil
}

func distinguishStates(c *eval.Call) (value.Value, error) {
	if !language.IsRegular(anyL.Of(c)) {
		return nil, scan.Failure(`Give it words to tell apart: distinguish(L, ["a", "aa", "aaa"]).`,
			"a set that is not compiled has no states to distinguish")
	}
	m, err := operandFor(c, anyL).ownDFA()
	if err != nil {
		return nil, err
	}
	d, err := proof.DistinguishStates(c.Ctx, m)
	if err != nil {
		return nil, err
	}
	if c.Shows {
		c.Explain(*working.DistinguishStates(c.Writer(), m, d))
	}
	if d.Holds() {
		return value.Because(true, "every pair of states has a separator"), nil
	}
	return value.Because(false, "no word separates %v from %v", doc.Name(m.Name(fa.State(d.Alike[0]))),
		doc.Name(m.Name(fa.State(d.Alike[1])))), nil
}
