package eval

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

func (o *Operation) unary(x *syntax.Unary, v value.Value) (value.Value, error) {
	if n, ok := v.(value.Number); ok && x.Op == syntax.Negate {
		return value.Number{Int: new(big.Int).Neg(n.Int)}, nil
	}
	if result, err := o.Library.firstAnswer(func(t Topic) (value.Value, error) {
		if t.Operators.Unary == nil {
			return nil, nil
		}
		return t.Operators.Unary(o, x, v)
	}); result != nil || err != nil {
		return result, err
	}
	fix := value.AdviceOn(`It works on a language: a machine, a regex such as /ab/, or a set such as {ab}.`, v)
	if _, ok := v.(value.Truth); ok {
		fix = "Write not before a condition."
	} else if x.Op == syntax.Negate {
		fix = "The complement of a language is ~L."
	}
	return nil, scan.Failure(fix, "%s does not work on %s", x.Op, value.Describe(v))
}

func (o *Operation) binary(x *syntax.Binary, a, b value.Value) (value.Value, error) {
	if result, err := o.Library.firstAnswer(func(t Topic) (value.Value, error) {
		if t.Operators.Binary == nil {
			return nil, nil
		}
		return t.Operators.Binary(o, x, a, b)
	}); result != nil || err != nil {
		return result, err
	}
	m, aIsNumber := a.(value.Number)
	n, bIsNumber := b.(value.Number)
	s, aIsStates := a.(value.StateSet)
	t, bIsStates := b.(value.StateSet)
	onSets := x.Op != syntax.Times && x.Op != syntax.Modulo
	fix := value.AdviceOn("", a, b)
	switch {
	case x.Op == syntax.Quotient:
		fix = value.AdviceOn(syntax.DivisionFix, a, b)
	case aIsNumber && bIsNumber && x.Op != syntax.Intersect && x.Sign.Text() != "∪":
		return o.arithmetic(x.Op, m, n)
	case aIsStates && bIsStates && onSets && x.Op != syntax.Concat:
		return o.combineStates(x, s, t)
	case value.IsWord(a) && value.IsWord(b) && x.Op == syntax.Concat:
		u, v, err := o.asWords(a, b)
		return value.Word{Symbols: slices.Concat(u.Symbols, v.Symbols), Sigma: v.Sigma},
			cmp.Or(err, o.Limits.CheckLength(len(u.Symbols)+len(v.Symbols)))
	case value.IsWord(a) && value.IsWord(b):
		fix = `To concatenate words, write u·v. A set of words goes in braces: {ab, ba}.`
	case value.IsLanguage(a) && x.Sign.Text() == "×":
		fix = "For a product machine, write intersect(A, B), union(A, B) or difference(A, B)."
	case value.IsLanguage(a) && x.Op == syntax.Times:
		fix = "For a star and then a concatenation, write A*·B. For a concatenation alone, A·B; for a power, A^3."
	case a.Kind() == "boolean":
		fix = "Between conditions, write and or or."
	}
	return nil, x.Sign.Errorf("%s does not work on %s and %s", x.Op, value.Describe(a), value.Describe(b)).
		WithFix("%s", fix)
}

// maxBits bounds a number, as one multiplication cannot be interrupted.
const maxBits = 1 << 20

func tooManyBits() error {
	return scan.Failure("", "this number would have more than %d bits", maxBits)
}

func (o *Operation) arithmetic(op syntax.Op, m, n value.Number) (value.Value, error) {
	result := new(big.Int)
	switch op {
	case syntax.Plus:
		result.Add(m.Int, n.Int)
	case syntax.Minus:
		result.Sub(m.Int, n.Int)
	case syntax.Modulo:
		var ok bool
		if result, ok = sets.Modulo(m.Int, n.Int); !ok {
			return nil, scan.Failure("", "there is no remainder modulo %s", n)
		}
	default:
		if m.BitLen()+n.BitLen() > maxBits {
			return nil, tooManyBits()
		}
		result.Mul(m.Int, n.Int)
	}
	return value.Number{Int: result}, nil
}

func (o *Operation) combineStates(x *syntax.Binary, s, t value.StateSet) (value.Value, error) {
	if x.Op == syntax.Plus {
		more, err := o.StatesOf(s.Machine).within(t, x.Right.Where())
		return value.StateSetOf(s.Machine, append(more, s.States...)), err
	}
	inRight := t.Keys()
	return value.StateSet{Machine: s.Machine, States: slices.DeleteFunc(slices.Clone(s.States), func(q fa.State) bool {
		return inRight[block.StateKey(s.Machine.Name(q))] != (x.Op == syntax.Intersect)
	})}, nil
}

func (o *Operation) power(x *syntax.Power, base value.Value) (value.Value, error) {
	count, err := o.exponent(x, base)
	if err != nil {
		return nil, err
	}
	if result, err := o.Library.firstAnswer(func(t Topic) (value.Value, error) {
		if t.Operators.Power == nil {
			return nil, nil
		}
		return t.Operators.Power(o, x, base, count)
	}); result != nil || err != nil {
		return result, err
	}
	if n, ok := base.(value.Number); ok && !x.Reverses() {
		if power.Multiply.Apply(n.BitLen()-1, count) > maxBits {
			return nil, tooManyBits()
		}
		return value.Number{Int: new(big.Int).Exp(n.Int, big.NewInt(int64(count)), nil)}, nil
	}
	w, err := o.AsWord(base, o.ReadingAlphabet())
	if x.Reverses() {
		return w.Reversed(), err
	}
	if err = cmp.Or(err, o.Limits.CheckLength(power.Multiply.Apply(len(w.Symbols), count))); err != nil {
		return nil, err
	}
	return value.Word{Symbols: slices.Repeat(w.Symbols, count), Sigma: w.Sigma}, nil
}

// exponent returns the number that base is raised to, which is 0 for ^R.
func (o *Operation) exponent(x *syntax.Power, base value.Value) (int, error) {
	if x.Reverses() {
		return 0, nil
	}
	if x.Term() != nil {
		v, err := o.Eval(x.Term())
		if n, ok := v.(value.Number); ok && n.Sign() >= 0 {
			return min(n.Clamped(), power.Huge), nil
		}
		return 0, cmp.Or(err, error(x.Exponent.Errorf("an exponent must be a number, 0 or more")))
	}
	count, err := x.Exponent.Count(o.NumberNamed)
	if err != nil && value.IsLanguage(base) && strings.EqualFold(x.Exponent.Letter, "c") {
		return 0, x.Exponent.Errorf("the exponent %s has no value", x.Exponent.Letter).
			WithFix("For the complement, write ~ before the language.")
	}
	return count, err
}
