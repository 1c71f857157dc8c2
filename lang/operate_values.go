package lang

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
)

func (o *operation) unary(x *syntax.Unary, v value) (value, error) {
	if n, ok := v.(number); ok && x.Op == syntax.Negate {
		return number{Int: new(big.Int).Neg(n.Int)}, nil
	}
	if l, ok := v.(language); ok && x.Op != syntax.Negate {
		return o.unaryLanguage(x, l)
	}
	fix := `It works on a language: a machine, a regex such as /ab/, or a set such as {ab}.`
	if _, ok := v.(truth); ok {
		fix = "Write not before a condition."
	} else if x.Op == syntax.Negate {
		fix = "The complement of a language is ~L."
	}
	return nil, failure(fix, "%s does not work on %s", x.Op, describe(v))
}

func (o *operation) binary(x *syntax.Binary, a, b value) (value, error) {
	m, aIsNumber := a.(number)
	n, bIsNumber := b.(number)
	s, aIsStates := a.(stateSet)
	t, bIsStates := b.(stateSet)
	onSets := x.Op != syntax.Times && x.Op != syntax.Modulo
	fix := ""
	switch {
	case aIsNumber && bIsNumber && x.Op != syntax.Intersect && x.Sign.Text() != "∪":
		return o.arithmetic(x.Op, m, n)
	case aIsStates && bIsStates && onSets && x.Op != syntax.Concat:
		return o.combineStates(x, s, t)
	case onSets && (isLanguage(a) && (isLanguage(b) || isWord(b)) || isWord(a) && isLanguage(b)):
		return o.binaryLanguage(x, a, b)
	case isWord(a) && isWord(b) && x.Op == syntax.Concat:
		u, v, err := o.asWords(a, b)
		return word{slices.Concat(u.symbols, v.symbols), v.sigma}, cmp.Or(err, o.limits.CheckLength(len(u.symbols)+len(v.symbols)))
	case isWord(a) && isWord(b):
		fix = `To concatenate words, write u·v. A set of words goes in braces: {ab, ba}.`
	case isLanguage(a) && x.Sign.Text() == "×":
		fix = "For a product machine, write intersect(A, B), union(A, B) or difference(A, B)."
	case isLanguage(a) && x.Op == syntax.Times:
		fix = "For a star and then a concatenation, write A*·B. For a concatenation alone, A·B; for a power, A^3."
	case a.kind() == "boolean":
		fix = "Between conditions, write and or or."
	}
	return nil, x.Sign.Errorf("%s does not work on %s and %s", x.Op, describe(a), describe(b)).WithFix("%s", fix)
}

// maxBits bounds a number, as one multiplication cannot be interrupted.
const maxBits = 1 << 20

func tooManyBits() error { return failure("", "this number would have more than %d bits", maxBits) }

func (o *operation) arithmetic(op syntax.Op, m, n number) (value, error) {
	result := new(big.Int)
	switch op {
	case syntax.Plus:
		result.Add(m.Int, n.Int)
	case syntax.Minus:
		result.Sub(m.Int, n.Int)
	case syntax.Modulo:
		var ok bool
		if result, ok = sets.Modulo(m.Int, n.Int); !ok {
			return nil, failure("", "there is no remainder modulo %s", n)
		}
	default:
		if m.BitLen()+n.BitLen() > maxBits {
			return nil, tooManyBits()
		}
		result.Mul(m.Int, n.Int)
	}
	return number{Int: result}, nil
}

func (o *operation) combineStates(x *syntax.Binary, s, t stateSet) (value, error) {
	if x.Op == syntax.Plus {
		more, err := o.statesOf(s.machine).within(t, x.Right.Where())
		return stateSetOf(s.machine, append(more, s.states...)), err
	}
	inRight := t.keys()
	return stateSet{s.machine, slices.DeleteFunc(slices.Clone(s.states), func(q fa.State) bool {
		return inRight[block.StateKey(s.machine.Name(q))] != (x.Op == syntax.Intersect)
	})}, nil
}

func (o *operation) power(x *syntax.Power, base value) (value, error) {
	if x.Reverses() {
		return o.reversed(base, x.Text())
	}
	count, err := x.Exponent.Count(o.numberNamed)
	if err != nil && isLanguage(base) && strings.EqualFold(x.Exponent.Letter, "c") {
		return nil, x.Exponent.Errorf("the exponent %s has no value", x.Exponent.Letter).WithFix("For the complement, write ~ before the language.")
	}
	if err != nil {
		return nil, err
	}
	switch base := base.(type) {
	case number:
		if power.Multiply.Apply(base.BitLen()-1, count) > maxBits {
			return nil, tooManyBits()
		}
		return number{Int: new(big.Int).Exp(base.Int, big.NewInt(int64(count)), nil)}, nil
	case language:
		return o.powerLanguage(x, base, count)
	}
	w, err := o.asWord(base, o.readingAlphabet())
	if err = cmp.Or(err, o.limits.CheckLength(power.Multiply.Apply(len(w.symbols), count))); err != nil {
		return nil, err
	}
	return word{slices.Repeat(w.symbols, count), w.sigma}, nil
}

// reversed returns a word or a language backwards. source is the expression that asked for it.
func (e *evaluator) reversed(v value, source string) (value, error) {
	switch l := v.(type) {
	case finiteSet:
		words := slices.Clone(l.words)
		for i := range words {
			words[i] = backwards(words[i])
		}
		return finiteOf(l.sigma, words), nil
	case language:
		if !isRegular(l) {
			return e.derivedSet(sets.Reverse(l.(builtSet).set), source, "reverse", l), nil
		}
		n, err := toNFA(e.ctx, l)
		if err != nil {
			return nil, err
		}
		return machineOf(fa.Reverse(n)), nil
	}
	w, err := e.asWord(v, e.readingAlphabet())
	return word{backwards(w.symbols), w.sigma}, err
}

func backwards[S ~[]E, E any](s S) S {
	s = slices.Clone(s)
	slices.Reverse(s)
	return s
}
