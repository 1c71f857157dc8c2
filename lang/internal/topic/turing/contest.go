package turing

import (
	"cmp"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

const (
	longestWord    = 300 // that is tried in order
	runsOfTheLimit = 5   // all the runs together take about so many times the steps that one may
	mostOpen       = 3   // runs that have not ended, after which it is no use going on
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

	sigma alphabet.Alphabet
	ask   [2]func(alphabet.Word) (response, error)
	spent int64 // steps
	open  int   // runs that have not ended

	word      value.Word // that was tried last, and so on which they differ if they do
	responses [2]response
	differ    bool
	unhalted  []doc.Text // clauses on the first words on which a machine did not halt
}

// alphabet is the union of those of the sides, but a mere guess gives way to any other.
func (c *contest) alphabet() (sigma alphabet.Alphabet) {
	for _, side := range c.sides {
		if m, ok := side.(Machine); !ok || m.inputs != guessed {
			sigma = sigma.Union(side.Alphabet())
		}
	}
	if sigma.Len() == 0 {
		return c.sides[0].Alphabet().Union(c.sides[1].Alphabet())
	}
	return sigma
}

// asker returns the function that puts a word to a side.
func (c *contest) asker(l value.Language) (func(alphabet.Word) (response, error), error) {
	if m, ok := l.(Machine); ok {
		wide := m.over(c.sigma.Union(m.Inputs)) // a machine runs on any word, whatever its alphabet
		return func(w alphabet.Word) (response, error) {
			r, err := wide.run(c.Ctx, c.sigma.Decode(w))
			return response{r.Fate == tm.Accepts, &r}, err
		}, nil
	}
	set, err := l.AsSet(c.Ctx)
	if err != nil {
		return nil, err
	}
	set = sets.Over(set, c.sigma)
	return func(w alphabet.Word) (response, error) {
		in, err := set.Contains(c.Ctx, w)
		return response{accepts: in}, err
	}, nil
}

// hold runs the contest, and adds the caveat unless it finds a sure difference.
func (c *contest) hold() (err error) {
	c.sigma = c.alphabet()
	for i, side := range c.sides {
		if c.ask[i], err = c.asker(side); err != nil {
			return err
		}
	}
	settled, err := c.tryInOrder()
	if err == nil && !c.differ && c.open == 0 {
		err = c.tryLonger(settled + 1)
	}
	if !c.differ && settled < 0 {
		c.Caveat.Add(value.Only("on some words"))
	} else if !c.differ {
		c.Caveat.Add(value.UpTo(settled))
	}
	return err
}

func (c *contest) isSpent() bool {
	return c.spent > runsOfTheLimit*int64(c.Limits.Run) || c.open >= mostOpen
}

// tryInOrder returns the length up to which both sides have answered on every word.
func (c *contest) tryInOrder() (settled int, _ error) {
	settled, tried := longestWord, 0
	for length := range longestWord + 1 {
		for w := range wordsOf(c.sigma, length) {
			if tried++; tried > c.Limits.Search || c.isSpent() {
				return min(settled, length-1), nil
			}
			if err := c.try(w); err != nil || c.differ {
				return settled, err
			}
			if c.open > 0 {
				settled = min(settled, length-1)
			}
		}
	}
	return settled, nil
}

// try puts a word to both sides.
func (c *contest) try(w alphabet.Word) (err error) {
	for i, ask := range c.ask {
		if c.responses[i], err = ask(w); err != nil {
			return err
		}
	}
	c.word = value.WordOver(c.sigma, w)
	c.differ = c.differs()
	for i, r := range c.responses {
		if r.run == nil {
			continue
		}
		if c.spent += r.run.End.Steps + int64(2*tm.CostOfABranch*r.run.Tried); r.isOpen() {
			c.open++
		}
		// Of the runs that provably never end, the first is enough.
		hasHalted := r.run.Fate == tm.Accepts || r.run.Fate == tm.Rejects
		if r.isOpen() || !hasHalted && c.unhalted == nil {
			c.unhalted = append(c.unhalted,
				doc.Fill("on %v %v %v", c.word.Mention(c.Writer()), c.names[i], r.run.outcome()))
		}
	}
	return nil
}

// tryLonger tries the next few words of a side that can list its own, each also with one symbol dropped
// or doubled. In a sparse language such as aⁿbⁿcⁿ, to try all words in order would meet hardly any.
func (c *contest) tryLonger(from int) error {
	const few, further = 10, 24
	i := slices.IndexFunc(c.sides[:], func(l value.Language) bool { return !isTuring(l) })
	if i < 0 || from > longestWord {
		return nil
	}
	set, err := c.sides[i].AsSet(c.Ctx)
	if err != nil {
		return err
	}
	wanted := sets.Range{Shortest: from, Longest: from + further, Most: few, MostOfALength: 2}
	members, _, _ := sets.Sample(c.Ctx, sets.Over(set, c.sigma), wanted) // at a limit, fewer will do
	words := slices.Clone(members)
	for _, w := range members {
		for at := range w {
			words = append(words, slices.Concat(w[:at], w[at+1:]), slices.Concat(w[:at+1], w[at:]))
		}
	}
	slices.SortFunc(words, alphabet.Compare)
	// These words get steps of their own. A machine may well be slow on them, so that is no fault.
	c.spent, c.marks = 0, false
	for _, w := range slices.CompactFunc(words, slices.Equal) {
		if err := c.try(w); err != nil || c.differ || c.open > 0 || c.isSpent() {
			return cmp.Or(err, c.Ctx.Err())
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

// plainOutput has one sign for the blank and none for a marker, whatever the machine's are.
func (r Run) plainOutput() []string {
	output := r.End.Output()
	for len(output) > 0 && (output[0] == r.machine.Marker || output[0] == r.machine.Blank) {
		output = output[1:]
	}
	for i, symbol := range output {
		if symbol == r.machine.Blank {
			output[i] = ""
		}
	}
	return output
}

// difference returns the clause that says what each side does with the word. A language that is no machine comes first.
func (c *contest) difference() doc.Text {
	word := c.word.Mention(c.Writer())
	does := func(i int) doc.Text {
		if r := c.responses[i].run; c.byOutput && r.hasOutput() {
			return doc.Fill("%v leaves %v", c.names[i], r.output().Mention(c.Writer()))
		}
		return doc.Fill("%v %v", c.names[i], c.responses[i].run.outcome())
	}
	for i, r := range c.responses {
		if r.run == nil && r.accepts {
			return doc.Fill("%v is in %v, but on it %v", word, c.names[i], does(1-i))
		} else if r.run == nil {
			return doc.Fill("%v is not in %v, but on it %v", word, c.names[i], does(1-i))
		}
	}
	return doc.Fill("on %v, %v, but %v", word, does(0), does(1))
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
