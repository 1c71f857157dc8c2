package lang

import (
	"myhill/lang/internal/syntax"
	"myhill/render/doc"
)

func isLogical(x syntax.Expr) bool {
	switch x := x.(type) {
	case *syntax.Unary:
		return x.Op == syntax.Not
	case *syntax.Binary:
		return x.Op == syntax.And || x.Op == syntax.Or || x.Op == syntax.Implies
	}
	return false
}

// condition returns the value of x, which must be true or false.
func (e *evaluator) condition(x syntax.Expr) (truth, error) {
	v, err := e.eval(x)
	t, ok := v.(truth)
	if _, isLanguage := v.(language); isLanguage {
		return t, x.Where().Errorf("this is %s, where true or false is wanted", describe(v)).
			WithFix("Compare it with ==, or ask is_empty(…). On languages, the operators are ~, & and +.")
	}
	if err == nil && !ok {
		err = x.Where().Errorf("this is %s, where true or false is wanted", describe(v)).WithFix("Compare it with ==.")
	}
	return t, err
}

// logical evaluates not, and, or and implies. An exact operand that settles the matter makes
// the result exact; a bounded one settles it only as far as it was checked.
func (e *evaluator) logical(x syntax.Expr) (value, error) {
	if not, ok := x.(*syntax.Unary); ok {
		t, err := e.condition(not.Operand)
		if t.reason == nil {
			t.reason = doc.Fill("%v is %v", doc.Code(excerpt(not.Operand)), t.holds)
		}
		return truth{!t.holds, t.reason}, err
	}
	b, outer := x.(*syntax.Binary), e.caveat
	defer func() { e.caveat.add(outer) }()
	settling := b.Op != syntax.And
	var results [2]truth
	var caveats [2]caveat
	for i, side := range []syntax.Expr{b.Left, b.Right} {
		e.caveat = caveat{}
		t, err := e.condition(side)
		if t.reason == nil {
			t.reason = doc.Fill("%v is %v", doc.Code(excerpt(side)), t.holds)
		}
		t.holds = t.holds != (i == 0 && b.Op == syntax.Implies)
		if err != nil || t.holds == settling && !e.caveat.applies() {
			return t, err
		}
		results[i], caveats[i] = t, e.caveat
	}
	for i, t := range results {
		if t.holds == settling {
			e.caveat = caveats[i]
			return t, nil
		}
	}
	e.caveat.add(caveats[0])
	const longestReason = 200 // spans; a long chain would otherwise repeat all of its parts
	if len(results[0].reason) > longestReason {
		return results[0], nil
	}
	return because(!settling, "%v, and %v", results[0].reason, results[1].reason), nil
}
