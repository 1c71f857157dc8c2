package turing

import (
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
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

// contains is the meaning of w in T.
func (m Machine) contains(c eval.Comparison, word value.Value) (value.Value, error) {
	w, err := c.AsWord(word, m.Symbols())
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

// compare gives in, ==, !=, <= and >= their meaning where a side is a Turing machine.
func compare(c eval.Comparison, a, b value.Value) (value.Value, error) {
	if m, ok := b.(Machine); ok && c.Op == syntax.In && !value.IsLanguage(a) {
		return m.contains(c, a)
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
	verdict := value.Truth{Holds: !match.differ, Reason: match.reason()}
	if !c.Shows {
		return verdict, nil
	}
	feedback, err := match.feedback()
	c.Show(feedback...)
	return verdict, err
}

// feedback returns what check tells the student.
func (c *contest) feedback() (doc.Doc, error) {
	if !c.differ {
		d := doc.Doc{doc.P("The answer agrees with the key so far. For a Turing machine, that is never a proof.")}
		for _, clause := range c.unhalted {
			d = append(d, doc.Para{Text: explain.Sentence(clause)})
		}
		if c.unhalted != nil && c.open == 0 && !c.byOutput {
			d = append(d, doc.P("A machine that does not halt on every word may recognize a "+
				"language, but does not decide it."))
		}
		return d, nil
	}
	own, judged := c.responses[0], "is wrong"
	if own.isOpen() || c.responses[1].isOpen() {
		judged = "cannot be called right"
	}
	d := doc.Doc{explain.Failure("The answer %v: %v.", judged, c.difference())}
	if own.run == nil {
		return d, nil
	}
	shown, err := own.run.shown(c.Ctx, c.Writer())
	return append(d, shown...), err
}
