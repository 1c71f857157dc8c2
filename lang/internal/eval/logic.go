package eval

import (
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// condition returns the value of x, which must be true or false.
func (e *Evaluator) condition(x syntax.Expr) (value.Truth, error) {
	v, err := e.Eval(x)
	t, ok := v.(value.Truth)
	if _, isLanguage := v.(value.Language); isLanguage {
		return t, x.Where().Errorf("this is %s, where true or false is wanted", value.Describe(v)).
			WithFix("Compare it with ==, or ask is_empty(…). On languages, the operators are ~, & and +.")
	}
	if err == nil && !ok {
		err = x.Where().Errorf("this is %s, where true or false is wanted", value.Describe(v)).
			WithFix("Compare it with ==.")
	}
	return t, err
}

// logical evaluates not, and, or and implies. An exact operand that settles the matter makes
// the result exact; a bounded one settles it only as far as it was checked.
func (e *Evaluator) logical(x syntax.Expr) (value.Value, error) {
	if not, ok := x.(*syntax.Unary); ok {
		t, err := e.condition(not.Operand)
		if t.Reason == nil {
			t.Reason = doc.Fill("%v is %v", doc.Code(syntax.Excerpt(not.Operand)), t.Holds)
		}
		return value.Truth{Holds: !t.Holds, Reason: t.Reason}, err
	}
	b, outer := x.(*syntax.Binary), e.Caveat
	defer func() { e.Caveat.Add(outer) }()
	settling := b.Op != syntax.And
	var results [2]value.Truth
	var caveats [2]value.Caveat
	for i, side := range []syntax.Expr{b.Left, b.Right} {
		e.Caveat = value.Caveat{}
		t, err := e.condition(side)
		if t.Reason == nil {
			t.Reason = doc.Fill("%v is %v", doc.Code(syntax.Excerpt(side)), t.Holds)
		}
		t.Holds = t.Holds != (i == 0 && b.Op == syntax.Implies)
		if err != nil || t.Holds == settling && !e.Caveat.Applies() {
			return t, err
		}
		results[i], caveats[i] = t, e.Caveat
	}
	for i, t := range results {
		if t.Holds == settling {
			e.Caveat = caveats[i]
			return t, nil
		}
	}
	e.Caveat.Add(caveats[0])
	const longestReason = 200 // spans; a long chain would otherwise repeat all of its parts
	if len(results[0].Reason) > longestReason {
		return results[0], nil
	}
	return value.Because(!settling, "%v, and %v", results[0].Reason, results[1].Reason), nil
}
