package lang

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// eval returns the value of x, and shows no steps.
func (e *evaluator) eval(x syntax.Expr) (value, error) {
	v, err := e.evalOnStage(x, false)
	return orNone(v), err
}

// evalOnStage is eval, but a call shows its work if onStage is set, and may give nil.
func (e *evaluator) evalOnStage(x syntax.Expr, onStage bool) (value, error) {
	v, err := e.dispatch(x, onStage)
	if err != nil {
		return nil, x.Where().Wrap(err)
	}
	switch x.(type) {
	case *syntax.Call, *syntax.Over:
	default:
		e.picture = nil
	}
	if l, ok := v.(language); ok && e.declared != nil {
		v, err = declare(e.ctx, l, *e.declared)
	}
	return v, x.Where().Wrap(err)
}

func (e *evaluator) dispatch(x syntax.Expr, onStage bool) (value, error) {
	switch x := x.(type) {
	case *syntax.Name:
		return e.lookUp(x)
	case *syntax.Number:
		return e.numeral(x)
	case *syntax.String:
		return text(x.Value), nil
	case *syntax.Regex:
		return e.regexLiteral(x)
	case *syntax.Machine:
		return e.machineLiteral(x)
	case *syntax.Set:
		return e.setLiteral(x, e.readingAlphabet())
	case *syntax.SetBuilder:
		return e.setBuilder(x)
	case *syntax.List:
		return e.listLiteral(x)
	case *syntax.Tuple:
		return nil, failure("A list goes in square brackets. A machine is a block: dfa M { start p; accept q; δ(p, a) = q }",
			"a tuple only names a state")
	case *syntax.Call:
		return e.call(x, onStage)
	case *syntax.Index:
		return e.index(x)
	case *syntax.Over:
		sigma, err := e.alphabetOf(x.Alphabet)
		if err != nil {
			return nil, err
		}
		defer e.declareAlphabet(&sigma)()
		return e.evalOnStage(x.Operand, onStage)
	}
	if isLogical(x) {
		return e.logical(x)
	}
	return e.operate(x)
}

func (e *evaluator) lookUp(x *syntax.Name) (value, error) {
	if v, ok := e.variables[x.Name]; ok {
		e.caveat.add(v.caveat)
		return v.value, nil
	}
	switch x.Name {
	case "true", "false":
		return truth{holds: x.Name == "true"}, nil
	case "none":
		return none{}, nil
	case "ε", "λ", "Λ", "eps":
		return word{}, nil
	case "Σ", "Sigma":
		if sigma := e.currentAlphabet(); sigma != nil {
			return symbolSet(*sigma), nil
		}
		return nil, x.Errorf("Σ has not been set").WithFix("Set it first, as in Σ = {a, b}.")
	}
	return nil, e.undefined(x)
}

func (e *evaluator) undefined(x *syntax.Name) *scan.Error {
	name := spell.Clip(x.Name)
	err := x.Errorf("%s is not defined", name)
	if b, ok := e.builtins.byName[x.Name]; ok {
		return x.Errorf("%s is a built-in, and needs brackets", name).WithFix("Call it as %s, or see help(%s).", b.signature(), name)
	}
	if plain, primed := strings.CutSuffix(x.Name, "'"); primed && isLanguage(e.variables[plain].value) {
		return err.WithFix("For the complement of %s, write ~%[1]s.", spell.Clip(plain))
	}
	if near, ok := spell.Nearest(x.Name, append(slices.Sorted(maps.Keys(e.variables)), "true", "false", "none")); ok && len(x.Name) > 2 {
		return err.WithFix("Did you mean %s?", near)
	}
	for _, other := range slices.Sorted(maps.Keys(e.variables)) {
		if rest, ok := strings.CutPrefix(x.Name, other); ok && e.variables[rest].value != nil {
			return err.WithFix("To concatenate, write %s·%s or concat(%[1]s, %[2]s).", other, rest)
		}
		if strings.EqualFold(other, x.Name) && e.variables[other].value != nil && x.Name != strings.ToLower(x.Name) {
			return err.WithFix("Did you mean %s?", other)
		}
	}
	if x.Name == strings.ToLower(x.Name) {
		return err.WithFix(`A word goes in quotes, "%s", and a regex between slashes, /%[1]s/.`, name)
	}
	return err.WithFix("Define it first, or run the cell that does.")
}

// numberNamed returns the value of a variable that holds a number, for exponents.
func (e *evaluator) numberNamed(name string) (int, bool) {
	n, ok := e.variables[name].value.(number)
	if !ok {
		return 0, false
	}
	return n.clamped(), true
}

func (e *evaluator) numeral(x *syntax.Number) (value, error) {
	// Reading digits takes quadratic time, and cannot be interrupted.
	const mostDigits = 100_000
	if len(x.Digits) > mostDigits {
		return nil, failure("A word this long goes in quotes.", "a number may have at most %d digits", mostDigits)
	}
	n, _ := new(big.Int).SetString(x.Digits, 10)
	return number{n, x.Digits}, nil
}

func (e *evaluator) listLiteral(x *syntax.List) (value, error) {
	items := make([]value, len(x.Items))
	for i, item := range x.Items {
		var err error
		if items[i], err = e.eval(item); err != nil {
			return nil, err
		}
	}
	l := listOf(items...)
	return l, e.limits.CheckItems(l.count)
}

// index returns w[i] or list[i], counted from 1, or back from -1.
func (e *evaluator) index(x *syntax.Index) (value, error) {
	whole, err := e.eval(x.Operand)
	if err != nil {
		return nil, err
	}
	v, err := e.eval(x.Position)
	if err != nil {
		return nil, err
	}
	position, ok := v.(number)
	if !ok {
		return nil, x.Position.Where().Errorf("a position is a number, and this is %s", describe(v))
	}
	if position.Sign() == 0 {
		return nil, x.Position.Where().Errorf("there is no position 0").WithFix("The first is [1], and the last is [-1].")
	}
	offset := func(length int) (int, bool) {
		i := position.clamped() - 1
		if i < 0 {
			i += length + 1
		}
		return i, 0 <= i && i < length
	}
	if l, ok := whole.(list); ok {
		if i, ok := offset(len(l.items)); ok {
			return l.items[i], nil
		}
		return nil, x.Position.Where().Errorf("the list has only %s", spell.Count(len(l.items), "item"))
	}
	w, err := e.asWord(whole, e.readingAlphabet())
	if err != nil {
		return nil, x.Operand.Where().Wrap(err)
	}
	if i, ok := offset(len(w.symbols)); ok {
		return word{w.symbols[i : i+1], w.sigma}, nil
	}
	return none{outside: true}, nil
}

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
