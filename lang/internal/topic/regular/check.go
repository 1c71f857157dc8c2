package regular

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/runs"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// mistakesShown is how many words of each kind of mistake an answer is told.
const mistakesShown = 3

func check(c *eval.Call) (value.Value, error) {
	byWords := c.Has(wordsToAccept) || c.Has(wordsToReject)
	byFingerprint := c.Has(keyFingerprint)
	if (byWords || byFingerprint) == c.Has(keyLanguage) || byWords && byFingerprint {
		return nil, scan.Failure(`Call it as check(answer, L), check(answer, accept=["ab"], reject=["ba"]), check(answer, sealed="…") or check(answer, fingerprint="…").`,
			"check needs one thing to check the answer against: a language, lists of words or a fingerprint")
	}
	if byFingerprint && !isFingerprint(keyFingerprint.Of(c)) {
		return nil, c.At(keyFingerprint).Errorf("this is not a fingerprint").
			WithFix("Copy the 16 characters that fingerprint(L) gives.")
	}
	if _, unanswered := answerGiven.Of(c).(value.None); unanswered {
		feedback(c, doc.Para{Text: doc.Prose("Not answered yet."), Tone: doc.Failure})
		return value.Because(false, "the question is not answered yet"), nil
	}
	answer, err := c.NeedLanguage(c.Expr(answerGiven), answerGiven.Of(c))
	switch {
	case err != nil:
		return nil, c.At(answerGiven).Wrap(err)
	case byWords:
		return checkWords(c, answer)
	case byFingerprint:
		return checkFingerprint(c, answer)
	}
	first, wrong, err := FirstDifference(c.Evaluator, answer, keyLanguage.Of(c))
	switch {
	case err != nil:
		return nil, err
	case !wrong:
		return praise(c, answer, keyLanguage.Of(c))
	}
	mistakes, err := findMistakes(c, answer, keyLanguage.Of(c), first)
	if err != nil {
		return nil, err
	}
	if c.Shows {
		c.Show(working.Wrong(c.Writer(), mistakes)...)
	}
	return value.Truth{Reason: working.FirstMistake(c.Writer(), mistakes)}, nil
}

func isFingerprint(digits string) bool {
	return len(digits) == 16 && strings.Trim(digits, "0123456789abcdef") == ""
}

func checkFingerprint(c *eval.Call, answer value.Language) (value.Value, error) {
	digits, err := fingerprintOf(c.Ctx, answer)
	switch {
	case err != nil:
		return nil, c.At(answerGiven).Wrap(err)
	case digits == keyFingerprint.Of(c):
		return praise(c, answer, answer)
	}
	switch slip, err := alphabetSlip(c, answer); {
	case err != nil:
		return nil, err
	case slip != nil:
		feedback(c, doc.Para{Text: doc.Fill("The answer is wrong: %v.", slip), Tone: doc.Failure})
		return value.Because(false, "the answer is wrong: %v", slip), nil
	}
	feedback(c, doc.Para{Text: doc.Prose("The answer is wrong. A fingerprint cannot say on which words."),
		Tone: doc.Failure})
	return value.Because(false, "the answer is wrong"), nil
}

// alphabetSlip says that a wrong answer has the wrong symbols, if that can be told: it would be right
// with others in their place, or its words have one that Σ lacks. Otherwise it returns nil.
func alphabetSlip(c *eval.Call, answer value.Language) (doc.Text, error) {
	d, err := language.MinimalDFA(c.Ctx, answer)
	if err != nil {
		return nil, err
	}
	n := fa.TrimDFA(d).NFA()
	var used []string
	for _, move := range n.Moves() {
		used = append(used, d.Alphabet.Name(move.Symbol))
	}
	likely := []alphabet.Alphabet{alphabet.New("0", "1"), alphabet.New("a", "b")}
	sigma := c.CurrentAlphabet()
	if sigma != nil {
		likely = []alphabet.Alphabet{*sigma}
	}
	for _, other := range likely {
		if _, differs := other.Foreign(used); !differs || other.Len() != d.Alphabet.Len() {
			continue
		}
		respelled := *d
		respelled.Alphabet = other
		if digits, err := fa.Fingerprint(c.Ctx, &respelled); err != nil {
			return nil, err
		} else if digits == keyFingerprint.Of(c) {
			return doc.Fill("it is over %v, and would be right with the symbols %v in their place",
				explain.Alphabet(d.Alphabet), explain.Alphabet(other)), nil
		}
	}
	if sigma != nil {
		if symbol, found := sigma.Foreign(used); found {
			return doc.Fill("its words have the symbol %v, which is not in the alphabet %v",
				explain.SymbolNamed(symbol), explain.Alphabet(*sigma)), nil
		}
	}
	return nil, nil
}

func feedback(c *eval.Call, block doc.Block) {
	if c.Shows {
		c.Show(block)
	}
}

// praise returns the verdict on an answer with no mistake, and tells a DFA whether it could be smaller.
func praise(c *eval.Call, answer, goal value.Language) (value.Value, error) {
	right := value.Because(true, "the answer is right")
	bound := -1
	if !language.IsRegular(answer) || !language.IsRegular(goal) {
		bound, right = c.Caveat.Length, value.Because(true, "the answer is right on every word that was tried")
	}
	feedback(c, explain.Right(bound))
	m, _ := answer.(language.Automaton)
	d, deterministic := m.Machine.(*fa.DFA)
	if !deterministic || !c.Shows || bound >= 0 {
		return right, nil
	}
	sigma := d.Alphabet.Union(goal.Alphabet())
	if err := language.CheckTable(c.Ctx, d.Len(), sigma); err != nil {
		return nil, err
	}
	d = d.Over(sigma)
	minimal, err := fa.Minimize(c.Ctx, d)
	if err != nil {
		return nil, err
	}
	c.Show(working.Economy(d.Len(), d.IsComplete(), minimal.Len(), fa.TrimDFA(minimal).Len() < minimal.Len()))
	return right, nil
}

// findMistakes returns how answer differs from goal, given the first word on which it does.
func findMistakes(c *eval.Call, answer, goal value.Language, first value.Word) (m working.Mistakes, err error) {
	m.Alphabet = answer.Alphabet().Union(goal.Alphabet())
	if m.Run, err = runOf(c.Ctx, answer, first.Symbols); err != nil {
		return m, err
	}
	count := 1
	if c.Shows {
		count = mistakesShown
	}
	a, b, err := language.Unify(c.Ctx, answer, goal)
	if err != nil {
		return m, err
	}
	var bounds [2]int
	if m.Extra, bounds[0], err = wordsOnlyIn(c.Ctx, a, b, count); err != nil {
		return m, err
	}
	if m.Missing, bounds[1], err = wordsOnlyIn(c.Ctx, b, a, count); err != nil {
		return m, err
	}
	side, other := &m.Missing, bounds[0]
	has, err := language.Contains(c.Ctx, answer, first.Symbols)
	if has {
		side, other = &m.Extra, bounds[1]
	}
	m.Bound = other
	if *side == nil { // a bounded search of one side may stop sooner than that of both
		w, _ := m.Alphabet.Encode(first.Symbols)
		*side = []alphabet.Word{w}
	}
	m.Foreign, _ = goal.Alphabet().Foreign(m.Alphabet.Decode(slices.Concat(m.Extra...)))
	return m, err
}

// wordsOnlyIn returns the first count words of a that b lacks; they have one alphabet. If it returns
// fewer, there are no more, or unless bound is negative, no more up to that length.
func wordsOnlyIn(ctx context.Context, a, b value.Language, count int) (words []alphabet.Word, bound int, err error) {
	if !language.IsRegular(a) || !language.IsRegular(b) {
		s, t, err := language.Both(ctx, a, b, language.ToSet)
		if err != nil {
			return nil, 0, err
		}
		words, bound, err = sets.FirstWords(ctx, sets.Difference(s, t), count)
		return append([]alphabet.Word(nil), words...), bound, err
	}
	m, n, err := language.Both(ctx, a, b, language.ToNFA)
	for err == nil && len(words) < count {
		var w alphabet.Word
		var found bool
		if w, found, err = fa.FirstMissing(ctx, m, n); !found {
			break
		}
		words = append(words, w)
		var single *fa.NFA
		if single, err = language.ToNFA(ctx, language.FiniteOf(m.Alphabet, []alphabet.Word{w})); err == nil {
			n = fa.Union(n, single)
		}
	}
	return words, -1, err
}

// runOf returns the run of an answer on a word, or nil if it is no machine.
func runOf(ctx context.Context, answer value.Language, symbols []string) (*runs.Run, error) {
	if m, ok := answer.(language.Automaton); ok {
		return runs.Of(ctx, m.Machine, symbols)
	}
	return nil, nil
}

func checkWords(c *eval.Call, answer value.Language) (value.Value, error) {
	var trials []working.Trial
	for i, list := range [][]value.Word{wordsToAccept.Of(c), wordsToReject.Of(c)} {
		for _, w := range list {
			found, err := language.Contains(c.Ctx, answer, w.Symbols)
			if err = cmp.Or(err, c.Ctx.Err()); err != nil {
				return nil, err
			}
			trials = append(trials, working.Trial{Word: w.Symbols, Wanted: i == 0, Found: found})
		}
	}
	if trials == nil {
		return nil, scan.Failure(`List some: accept=["ab"], reject=["ba"].`,
			"there are no words to check the answer on")
	}
	verdict := value.Because(true, "the answer is right on every word listed")
	var run *runs.Run
	if i := slices.IndexFunc(trials, func(t working.Trial) bool { return t.Wanted != t.Found }); i >= 0 {
		var err error
		if run, err = runOf(c.Ctx, answer, trials[i].Word); err != nil {
			return nil, err
		}
		verdict = value.Truth{Reason: working.FailedTrial(c.Writer(), trials[i], run)}
	}
	if c.Shows {
		c.Show(working.Trials(c.Writer(), trials, run)...)
	}
	return verdict, nil
}
