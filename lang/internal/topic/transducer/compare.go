package transducer

import (
	"cmp"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/transducer"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// compare gives == and != their meaning.
func compare(c eval.Comparison, a, b value.Value) (value.Value, error) {
	left, isLeft := a.(Machine)
	right, isRight := b.(Machine)
	if !isLeft || !isRight || c.Op != syntax.Equal && c.Op != syntax.NotEqual {
		return nil, nil
	}
	same, _, err := agree(c.Evaluator, left, right, c.Left, c.Right)
	return value.Truth{Holds: same.Holds == (c.Op == syntax.Equal), Reason: same.Reason}, err
}

// agree reports whether two machines write the same. If not, it also returns the run of a on the first input that
// shows it.
func agree(e *eval.Evaluator, a, b Machine, nameOfA, nameOfB doc.Text) (value.Truth, *transducer.Run, error) {
	aside := ""
	first, second := a, b
	if a.IsMoore() != b.IsMoore() {
		aside = ", leaving aside the output of the Moore machine's start state"
		first.Machine, second.Machine = a.Mealy(), b.Mealy()
	}
	input, differ, err := transducer.FirstDifference(e.Ctx, a.Machine, b.Machine)
	if err != nil || !differ {
		return value.Because(true, "%v and %v write the same on every input%v", nameOfA, nameOfB, aside), nil, err
	}
	ofFirst, errFirst := first.Run(e.Ctx, input)
	ofSecond, errSecond := second.Run(e.Ctx, input)
	shown, err := a.Run(e.Ctx, input)
	if err = cmp.Or(err, errFirst, errSecond); err != nil {
		return value.Truth{}, nil, err
	}
	w := e.Writer()
	return value.Because(false, "on %v, %v %v, but %v %v%v", value.Word{Symbols: input}.Mention(w),
		nameOfA, outcome(w, a, ofFirst), nameOfB, outcome(w, b, ofSecond), aside), shown, nil
}

func check(c *eval.Call) (value.Value, error) {
	given, ok := answer.Of(c).(Machine)
	if !ok {
		verdict := value.Because(false, "the answer is %v, and should be %v", value.Describe(answer.Of(c)), wanted)
		if answer.Of(c).Kind() == "none" {
			verdict = value.Because(false, "not answered yet")
		}
		if c.Shows {
			c.Show(explain.Verdict(false, verdict.Reason))
		}
		return verdict, nil
	}
	verdict, r, err := agree(c.Evaluator, given, key.Of(c), doc.Prose("the answer"), doc.Prose("the key"))
	switch {
	case err != nil || !c.Shows:
	case verdict.Holds:
		c.Show(explain.Right(-1))
	default:
		c.Show(explain.Failure("The answer is wrong: %v.", verdict.Reason), replay(c.Writer(), given, r))
	}
	return verdict, err
}
