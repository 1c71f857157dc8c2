package marking

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	// AnswerName is the parameter of submitted.
	AnswerName = eval.TextParam("name")
	question   = eval.EvaluatedParam("question", questionName)
	points     = eval.NaturalParam("marks")
	condition  = eval.ExpressionParam("condition")
)

func questionName(_ *eval.Call, _ syntax.Expr, v value.Value) (string, error) {
	if n, ok := v.(value.Number); ok {
		return n.String(), nil
	}
	if text, ok := v.(value.Text); ok && strings.TrimSpace(string(text)) != "" {
		return string(text), nil
	}
	return "", scan.Failure(`Call it as mark("1a", 4, condition).`, "a question needs a name in quotes")
}

func ownAnswer(c *eval.Call) (value.Value, error) {
	c.Caveat.Add(c.CaveatOf(AnswerName.Of(c)))
	return value.OrNone(c.ValueOf(AnswerName.Of(c))), nil
}

// Outcome is what came of one call of mark.
type Outcome struct {
	Question string
	Points   int
	Earned   bool
	Reason   doc.Text     // a clause on why it was not earned
	Shown    doc.Doc      // by the condition
	Caveat   value.Caveat // on the verdict
	Err      error        // in the condition
	Answers  []string     // the names that the condition rests on
}

// Judge evaluates the condition of a call of mark, within ctx. The parts of an `and` are
// evaluated as statements, so that each shows its feedback, up to the first that fails.
func Judge(ctx context.Context, c *eval.Call) Outcome {
	origin := c.OriginOf(condition.Of(c))
	o := Outcome{Question: question.Of(c), Points: points.Of(c), Answers: origin.Answers}
	for _, part := range Parts(c) {
		staged, err := eval.Staged{}, c.OriginOf(part).Fault
		if err == nil {
			staged, err = c.Stage(ctx, part, true)
		}
		t, isTruth := staged.Value.(value.Truth)
		if err == nil && !isTruth {
			err = part.Where().Errorf("this is %s, where true or false is wanted", value.Describe(staged.Value)).
				WithFix("Compare it with ==, or give it to check.")
		}
		if err = cmp.Or(context.Cause(ctx), err); err != nil {
			o.Err, o.Caveat, o.Reason = err, value.Caveat{}, doc.Prose(err.Error())
			o.Shown = append(o.Shown, explain.Failure("This could not be checked: %v.", o.Reason))
			return o
		}
		o.Shown = append(o.Shown, staged.Shown...)
		if !t.Holds {
			o.Caveat, o.Reason = staged.Caveat, t.Reason // a sure failure rests on nothing before it
			if o.Reason == nil {
				o.Reason = doc.Fill("%v is false", doc.Code(syntax.Excerpt(part)))
			}
			if !slices.ContainsFunc(staged.Shown, func(b doc.Block) bool { return tells(b, o.Reason) }) {
				o.Shown = append(o.Shown, explain.Failure("%v", explain.Sentence(o.Reason)))
			}
			return o
		}
		o.Caveat.Add(staged.Caveat)
	}
	o.Earned = true
	return o
}

// tells reports whether a block already says that a condition fails, or why.
func tells(b doc.Block, reason doc.Text) bool {
	p, ok := b.(doc.Para)
	return ok && (p.Tone == doc.Failure || p.Text.String() == explain.Sentence(reason).String())
}

// Parts returns what must all hold for a call of mark to give its marks.
func Parts(c *eval.Call) []syntax.Expr { return conjuncts(condition.Of(c)) }

func conjuncts(x syntax.Expr) []syntax.Expr {
	if both, ok := x.(*syntax.Binary); ok && both.Op == syntax.And {
		return append(conjuncts(both.Left), conjuncts(both.Right)...)
	}
	return []syntax.Expr{x}
}

// Score returns the marks that were given.
func (o Outcome) Score() int {
	if o.Earned {
		return o.Points
	}
	return 0
}

// Truth returns the value of the call.
func (o Outcome) Truth() value.Truth { return value.Truth{Holds: o.Earned, Reason: o.Reason} }

func mark(c *eval.Call) (value.Value, error) {
	o := Judge(c.Ctx, c)
	if err := c.Ctx.Err(); err != nil {
		return nil, err
	}
	c.Caveat.Add(o.Caveat)
	if c.Shows {
		c.Show(doc.Heading{Level: 1, Text: doc.Fill("Question %v: %v of %v", o.Question, o.Score(), o.Points)})
		c.Show(o.Shown...)
	}
	return o.Truth(), nil
}

func unanswered(c *eval.Call) (value.Value, error) {
	if c.Shows {
		c.Show(explain.Failure("Not answered yet."))
	}
	return value.Because(false, "the question is not answered yet"), nil
}
