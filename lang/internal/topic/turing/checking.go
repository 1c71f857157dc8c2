package turing

import (
	"cmp"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	answer   = eval.LanguageParam("answer")
	key      = eval.LanguageParam("L")
	byOutput = eval.FlagParam("output").KeywordOnly()
)

func isTuring(v value.Value) bool {
	_, ok := v.(Machine)
	return ok
}

// response is what a machine or any other language makes of a word.
type response struct {
	accepts bool
	run     *Run // of a Turing machine
}

func (r response) isOpen() bool { return r.run != nil && r.run.Fate == tm.Running }

// contest tries the words in order on two languages, of which at least one is a Turing machine.
type contest struct {
	*eval.Evaluator
	sides    [2]value.Language
	names    [2]doc.Text
	subset   bool // only the words of the first matter
	byOutput bool
	marks    bool // it is for check, where an answer must have come to be called right

	word      value.Word // on which they differ, if they do
	responses [2]response
	differ    bool
	unhalted  []doc.Text // clauses on the first words on which a machine did not halt
}

type responder func(alphabet.Word) (response, error)

// responder returns the function that asks a side.
func (c *contest) responder(l value.Language, sigma alphabet.Alphabet) (responder, error) {
	if m, ok := l.(Machine); ok {
		// A guessed alphabet keeps no word from a machine.
		wide, _ := m.Over(c.Ctx, sigma.Union(m.Inputs))
		return func(w alphabet.Word) (response, error) {
			r, err := wide.(Machine).run(c.Ctx, sigma.Decode(w))
			return response{r.Fate == tm.Accepts, &r}, err
		}, nil
	}
	set, err := l.AsSet(c.Ctx)
	if err != nil {
		return nil, err
	}
	set = sets.Over(set, sigma)
	return func(w alphabet.Word) (response, error) {
		in, err := set.Contains(c.Ctx, w)
		return response{accepts: in}, err
	}, nil
}

// alphabet is the union of those of the sides, but a guess gives way to one that is declared.
func (c *contest) alphabet() (sigma alphabet.Alphabet) {
	for _, side := range c.sides {
		if m, ok := side.(Machine); !ok || !m.areInputsGuessed {
			sigma = sigma.Union(side.Alphabet())
		}
	}
	if sigma.Len() == 0 {
		return c.sides[0].Alphabet().Union(c.sides[1].Alphabet())
	}
	return sigma
}

// hold runs the contest, and adds the caveat unless it finds a sure difference.
func (c *contest) hold() error {
	const longestWord, runsOfTheLimit, mostNamed = 300, 5, 3
	sigma := c.alphabet()
	first, errOfFirst := c.responder(c.sides[0], sigma)
	second, errOfSecond := c.responder(c.sides[1], sigma)
	if err := cmp.Or(errOfFirst, errOfSecond); err != nil {
		return err
	}
	var tried, open int
	var spent int64
	bound := longestWord // up to which every word is settled
	defer func() {
		if !c.differ && bound < 0 {
			c.Caveat.Add(value.Only("on some words"))
		} else if !c.differ {
			c.Caveat.Add(value.UpTo(bound))
		}
	}()
	for length := range longestWord + 1 {
		for w := range wordsOf(sigma, length) {
			if tried++; tried > c.Limits.Search || spent > runsOfTheLimit*int64(c.Limits.Run) || open >= mostNamed {
				bound = min(bound, length-1)
				return c.tryLonger(sigma, length, first, second, open == 0)
			}
			c.responses[0], errOfFirst = first(w)
			c.responses[1], errOfSecond = second(w)
			if err := cmp.Or(errOfFirst, errOfSecond); err != nil {
				return err
			}
			c.word = value.WordOver(sigma, w)
			if c.differ = c.differs(); c.differ {
				return nil
			}
			for i, r := range c.responses {
				if r.run == nil {
					continue
				}
				if spent += r.run.End.Steps + int64(100*r.run.Tried); r.isOpen() {
					open, bound = open+1, min(bound, length-1)
				}
				if r.run.Fate != tm.Accepts && r.run.Fate != tm.Rejects && (len(c.unhalted) == 0 || r.isOpen()) {
					c.unhalted = append(c.unhalted,
						doc.Fill("on %v %v %v", c.word.Mention(c.Writer()), c.names[i], r.run.outcome()))
				}
			}
		}
	}
	return nil
}

// tryLonger tries the next few words of a side that can list its own, each also with one symbol dropped
// or doubled. In a sparse language such as aⁿbⁿcⁿ, to try all words in order would meet hardly any.
func (c *contest) tryLonger(sigma alphabet.Alphabet, from int, first, second responder, allHalted bool) error {
	const few, further = 10, 24
	i := slices.IndexFunc(c.sides[:], func(l value.Language) bool { return !isTuring(l) })
	if i < 0 || !allHalted {
		return nil
	}
	set, err := c.sides[i].AsSet(c.Ctx)
	if err != nil {
		return err
	}
	wanted := sets.Range{Shortest: from, Longest: from + further, Most: few, MostOfALength: 2}
	members, _, _ := sets.Sample(c.Ctx, sets.Over(set, sigma), wanted) // at a limit, fewer will do
	words := slices.Clone(members)
	for _, w := range members {
		for at := range w {
			words = append(words, slices.Concat(w[:at], w[at+1:]), slices.Concat(w[:at+1], w[at:]))
		}
	}
	slices.SortFunc(words, alphabet.Compare)
	for _, w := range slices.CompactFunc(words, slices.Equal) {
		var errs [2]error
		c.responses[0], errs[0] = first(w)
		c.responses[1], errs[1] = second(w)
		if err := cmp.Or(errs[:]...); err != nil || c.responses[0].isOpen() || c.responses[1].isOpen() {
			return err
		}
		if c.word, c.differ = value.WordOver(sigma, w), c.differs(); c.differ {
			return nil
		}
	}
	return c.Ctx.Err()
}

// differs compares the responses. One that has not come is no difference. Only check counts it
// against a side that has accepted, and then the verdict says that it rests on the limit.
func (c *contest) differs() bool {
	a, b := c.responses[0], c.responses[1]
	differ := a.accepts && !b.accepts || b.accepts && !a.accepts && !c.subset
	if c.byOutput {
		differ = a.run.hasOutput() != b.run.hasOutput() ||
			a.run.hasOutput() && !slices.Equal(a.run.plainOutput(), b.run.plainOutput())
	}
	if differ && (a.isOpen() || b.isOpen()) {
		if !c.marks {
			return false
		}
		c.Caveat.Add(value.Only("for " + steps(int64(c.Limits.Run))))
	}
	return differ
}

// plainOutput has one sign for the blank, whatever the machine's is.
func (r Run) plainOutput() []string {
	output := r.End.Output()
	for i, symbol := range output {
		if symbol == r.machine.Blank {
			output[i] = ""
		}
	}
	return output
}

// difference returns the clause that says what each side does with the word.
func (c *contest) difference() doc.Text {
	var does [2]doc.Text
	for i, r := range c.responses {
		switch {
		case r.run == nil:
			does[i] = doc.Prose(map[bool]string{true: "has it", false: "lacks it"}[r.accepts])
		case c.byOutput && r.run.hasOutput():
			does[i] = doc.Fill("leaves %v", r.run.output().Mention(c.Writer()))
		default:
			does[i] = r.run.outcome()
		}
	}
	return doc.Fill("on %v, %v %v, but %v %v", c.word.Mention(c.Writer()), c.names[0], does[0], c.names[1], does[1])
}

func (c *contest) reason() doc.Text {
	if c.differ {
		return c.difference()
	}
	reason := doc.Fill("no word that was tried tells %v from %v", c.names[0], c.names[1])
	if c.subset {
		reason = doc.Fill("every word of %v that was tried is in %v", c.names[0], c.names[1])
	}
	if c.unhalted != nil {
		reason = doc.Fill("%v; but %v", reason, explain.And(c.unhalted))
	}
	return reason
}

func compare(c eval.Comparison, a, b value.Value) (value.Value, error) {
	if m, ok := b.(Machine); ok && c.Op == syntax.In && !value.IsLanguage(a) {
		w, err := c.AsWord(a, m.Symbols())
		if err != nil {
			return nil, err
		}
		r, err := m.run(c.Ctx, w.Symbols)
		if err != nil {
			return nil, err
		} else if r.Fate == tm.Running {
			return nil, r.undecided(c.Writer())
		}
		return r.verdict(c.Writer()), nil
	}
	left, isLeft := a.(value.Language)
	right, isRight := b.(value.Language)
	if !isLeft || !isRight || !isTuring(a) && !isTuring(b) {
		return nil, nil
	}
	match := &contest{Evaluator: c.Evaluator, sides: [2]value.Language{left, right},
		names: [2]doc.Text{c.Left, c.Right}}
	switch c.Op {
	case syntax.AtLeast:
		slices.Reverse(match.sides[:])
		slices.Reverse(match.names[:])
		match.subset = true
	case syntax.AtMost:
		match.subset = true
	case syntax.Equal, syntax.NotEqual:
	default:
		return nil, nil
	}
	if err := match.hold(); err != nil {
		return nil, err
	}
	return value.Truth{Holds: match.differ == (c.Op == syntax.NotEqual), Reason: match.reason()}, nil
}

func check(c *eval.Call) (value.Value, error) {
	match := &contest{
		Evaluator: c.Evaluator, sides: [2]value.Language{answer.Of(c), key.Of(c)},
		names: [2]doc.Text{doc.Prose("the answer"), doc.Prose("the key")}, byOutput: byOutput.Of(c), marks: true,
	}
	if match.byOutput && (!isTuring(match.sides[0]) || !isTuring(match.sides[1])) {
		return nil, c.At(byOutput).Errorf("only two Turing machines have outputs to compare").
			WithFix("Leave out output=true to compare the languages.")
	}
	if err := match.hold(); err != nil {
		return nil, err
	}
	verdict, own := value.Truth{Holds: !match.differ, Reason: match.reason()}, match.responses[0]
	switch {
	case !c.Shows:
	case verdict.Holds:
		c.Show(explain.Success("The answer agrees with the key so far. For a Turing machine, that is never a proof."))
		for _, clause := range match.unhalted {
			c.Show(doc.Para{Text: explain.Sentence(clause)})
		}
	default:
		judged := map[bool]string{false: "The answer is wrong",
			true: "The answer cannot be called right"}[own.isOpen() || match.responses[1].isOpen()]
		if c.Show(explain.Failure("%v: %v.", judged, verdict.Reason)); own.run != nil {
			shown, err := own.run.shown(c.Ctx, c.Writer())
			c.Show(shown...)
			return verdict, err
		}
	}
	return verdict, nil
}
