package lang

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/runs"
	"myhill/lang/internal/sets"
	"myhill/render/doc"
)

// mistakesShown is how many words of each kind of mistake an answer is told.
const mistakesShown = 3

func check(c *call) (value, error) {
	byWords := c.has("accept") || c.has("reject")
	byFingerprint := c.has("fingerprint")
	if (byWords || byFingerprint) == c.has("L") || byWords && byFingerprint {
		return nil, failure(`Call it as check(answer, L), check(answer, accept=["ab"], reject=["ba"]) or check(answer, fingerprint="…").`,
			"check needs one thing to check the answer against: a language, lists of words or a fingerprint")
	}
	if byFingerprint && !isFingerprint(c.text("fingerprint")) {
		return nil, c.at("fingerprint").Errorf("this is not a fingerprint").WithFix("Copy the 16 characters that fingerprint(L) gives.")
	}
	if _, unanswered := c.value("answer").(none); unanswered {
		c.feedback(doc.Para{Text: doc.Prose("Not answered yet."), Tone: doc.Failure})
		return because(false, "the question is not answered yet"), nil
	}
	answer, err := c.asLanguageArgument(aLanguage, c.expr("answer"), c.value("answer"))
	switch {
	case err != nil:
		return nil, c.at("answer").Wrap(err)
	case byWords:
		return c.checkWords(answer)
	case byFingerprint:
		return c.checkFingerprint(answer)
	}
	first, wrong, err := c.firstDifference(answer, c.language("L"))
	switch {
	case err != nil:
		return nil, err
	case !wrong:
		return c.praise(answer, c.language("L"))
	}
	mistakes, err := c.mistakes(answer, c.language("L"), first)
	if err != nil {
		return nil, err
	}
	if c.shows {
		c.show(c.writer().Wrong(mistakes)...)
	}
	return truth{reason: c.writer().Fault(mistakes)}, nil
}

func isFingerprint(digits string) bool {
	return len(digits) == 16 && strings.Trim(digits, "0123456789abcdef") == ""
}

func (c *call) checkFingerprint(answer language) (value, error) {
	digits, err := fingerprintOf(c.ctx, answer)
	switch {
	case err != nil:
		return nil, c.at("answer").Wrap(err)
	case digits == c.text("fingerprint"):
		return c.praise(answer, answer)
	}
	c.feedback(doc.Para{Text: doc.Prose("The answer is wrong. A fingerprint cannot say on which words."), Tone: doc.Failure})
	return because(false, "the answer is wrong"), nil
}

func (c *call) feedback(block doc.Block) {
	if c.shows {
		c.show(block)
	}
}

// praise returns the verdict on an answer with no mistake, and tells a DFA whether it could be smaller.
func (c *call) praise(answer, goal language) (value, error) {
	right := because(true, "the answer is right")
	bound := -1
	if !isRegular(answer) || !isRegular(goal) {
		bound, right = c.caveat.length, because(true, "the answer is right on every word that was tried")
	}
	c.feedback(explain.Right(bound))
	m, _ := answer.(machineValue)
	d, deterministic := m.Machine.(*fa.DFA)
	if !deterministic || !c.shows || bound >= 0 {
		return right, nil
	}
	sigma := d.Alphabet.Union(goal.alphabet())
	if err := checkTable(c.ctx, d.Len(), sigma); err != nil {
		return nil, err
	}
	d = d.Over(sigma)
	minimal, err := fa.Minimize(c.ctx, d)
	if err != nil {
		return nil, err
	}
	c.show(explain.Economy(d.Len(), d.IsComplete(), minimal.Len(), fa.TrimDFA(minimal).Len() < minimal.Len()))
	return right, nil
}

// mistakes returns how answer differs from goal, given the first word on which it does.
func (c *call) mistakes(answer, goal language, first word) (m explain.Mistakes, err error) {
	m.Alphabet = answer.alphabet().Union(goal.alphabet())
	if m.Run, err = runOf(c.ctx, answer, first.symbols); err != nil {
		return m, err
	}
	count := 1
	if c.shows {
		count = mistakesShown
	}
	a, b, err := unify(c.ctx, answer, goal)
	if err != nil {
		return m, err
	}
	var bounds [2]int
	if m.Extra, bounds[0], err = wordsOnlyIn(c.ctx, a, b, count); err != nil {
		return m, err
	}
	if m.Missing, bounds[1], err = wordsOnlyIn(c.ctx, b, a, count); err != nil {
		return m, err
	}
	side, other := &m.Missing, bounds[0]
	has, err := contains(c.ctx, answer, first.symbols)
	if has {
		side, other = &m.Extra, bounds[1]
	}
	m.Bound = other
	if *side == nil { // a bounded search of one side may stop sooner than that of both
		w, _ := m.Alphabet.Encode(first.symbols)
		*side = []alphabet.Word{w}
	}
	m.Foreign, _ = goal.alphabet().Foreign(m.Alphabet.Decode(slices.Concat(m.Extra...)))
	return m, err
}

// wordsOnlyIn returns the first count words of a that b lacks; they have one alphabet. If it returns
// fewer, there are no more, or unless bound is negative, no more up to that length.
func wordsOnlyIn(ctx context.Context, a, b language, count int) (words []alphabet.Word, bound int, err error) {
	if !isRegular(a) || !isRegular(b) {
		s, t, err := both(ctx, a, b, toSet)
		if err != nil {
			return nil, 0, err
		}
		words, bound, err = sets.FirstWords(ctx, sets.Difference(s, t), count)
		return append([]alphabet.Word(nil), words...), bound, err
	}
	m, n, err := both(ctx, a, b, toNFA)
	for err == nil && len(words) < count {
		var w alphabet.Word
		var found bool
		if w, found, err = fa.FirstMissing(ctx, m, n); !found {
			break
		}
		words = append(words, w)
		var single *fa.NFA
		if single, err = toNFA(ctx, finiteOf(m.Alphabet, []alphabet.Word{w})); err == nil {
			n = fa.Union(n, single)
		}
	}
	return words, -1, err
}

// runOf returns the run of an answer on a word, or nil if it is no machine.
func runOf(ctx context.Context, answer language, symbols []string) (*runs.Run, error) {
	if m, ok := answer.(machineValue); ok {
		return runs.Of(ctx, m.Machine, symbols)
	}
	return nil, nil
}

func (c *call) checkWords(answer language) (value, error) {
	var trials []explain.Trial
	for _, list := range []string{"accept", "reject"} {
		for _, w := range c.words(list) {
			found, err := contains(c.ctx, answer, w.symbols)
			if err = cmp.Or(err, c.ctx.Err()); err != nil {
				return nil, err
			}
			trials = append(trials, explain.Trial{Word: w.symbols, Wanted: list == "accept", Found: found})
		}
	}
	if trials == nil {
		return nil, failure(`List some: accept=["ab"], reject=["ba"].`, "there are no words to check the answer on")
	}
	verdict := because(true, "the answer is right on every word listed")
	var run *runs.Run
	if i := slices.IndexFunc(trials, func(t explain.Trial) bool { return t.Wanted != t.Found }); i >= 0 {
		var err error
		if run, err = runOf(c.ctx, answer, trials[i].Word); err != nil {
			return nil, err
		}
		verdict = truth{reason: c.writer().FailedTrial(trials[i], run)}
	}
	if c.shows {
		c.show(c.writer().Trials(trials, run)...)
	}
	return verdict, nil
}
