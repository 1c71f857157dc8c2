package regular

import (
	"cmp"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/value"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// languageOperators returns the operators on languages of any kind. Of those that are not
// regular they make a set that is not compiled.
func languageOperators() eval.Operators {
	return eval.Operators{
		Unary: func(o *eval.Operation, x *syntax.Unary, v value.Value) (value.Value, error) {
			if l, ok := v.(value.Language); ok && x.Op != syntax.Negate {
				return unaryLanguage(o, x, l)
			}
			return nil, nil
		},
		Binary: func(o *eval.Operation, x *syntax.Binary, a, b value.Value) (value.Value, error) {
			// Beside a language, a word is the set of itself.
			fits := value.IsLanguage(a) && (value.IsLanguage(b) || value.IsWord(b)) ||
				value.IsWord(a) && value.IsLanguage(b)
			if fits && x.Op != syntax.Times && x.Op != syntax.Modulo {
				return binaryLanguage(o, x, a, b)
			}
			return nil, nil
		},
		Power: func(o *eval.Operation, x *syntax.Power, base value.Value, count int) (value.Value, error) {
			switch l, ok := base.(value.Language); {
			case !ok:
				return nil, nil
			case x.Reverses():
				return reversedLanguage(o.Evaluator, l, x.Text())
			default:
				return powerLanguage(o, x, l, count)
			}
		},
		Compare: func(c eval.Comparison, a, b value.Value) (value.Value, error) {
			right, ok := b.(value.Language)
			if ok && c.Op == syntax.In {
				return wordIn(c, a, right)
			}
			if left, both := a.(value.Language); ok && both {
				return compareLanguages(c, left, right)
			}
			return nil, nil
		},
	}
}

func newRegex(o *eval.Operation, r *regex.Regex, sigma alphabet.Alphabet) (value.Language, error) {
	return language.Regex{Regex: r, Sigma: sigma},
		cmp.Or(o.Limits.CheckLength(r.Width()), o.Limits.CheckDepth(r.Height()))
}

func newNFA(o *eval.Operation, n *fa.NFA) (value.Language, error) {
	n.Names = nil
	return language.Of(n), o.Limits.CheckMachine(n.Len(), len(n.Moves()))
}

func newDFA(o *eval.Operation, d *fa.DFA) (value.Language, error) {
	d, err := language.MinimalDFA(o.Ctx, language.Of(d))
	return language.Of(d), err
}

func unaryLanguage(o *eval.Operation, x *syntax.Unary, l value.Language) (value.Language, error) {
	switch {
	case x.Op == syntax.Complement:
		return complementOf(o, x, l)
	case language.IsWritten(l) && x.Op == syntax.Star:
		return newRegex(o, regex.Apply(regex.OpStar, language.WrittenRegex(l)), l.Alphabet())
	case language.IsWritten(l):
		return newRegex(o, regex.Apply(regex.OpPlus, language.WrittenRegex(l)), l.Alphabet())
	}
	star, err := starOf(o, x, l)
	if x.Op == syntax.Star || err != nil {
		return star, err
	}
	return combine(o, syntax.Concat, l, star, x.Text())
}

func starOf(o *eval.Operation, x *syntax.Unary, l value.Language) (value.Language, error) {
	if !language.IsRegular(l) {
		return mappedSet(o.Evaluator, sets.Star, x.Text(), "star", l)
	}
	n, err := language.ToNFA(o.Ctx, l)
	if err != nil {
		return nil, err
	}
	return newNFA(o, fa.Star(n))
}

// reversedLanguage returns the words of l backwards. source is the expression that asked for it.
func reversedLanguage(e *eval.Evaluator, l value.Language, source string) (value.Language, error) {
	if set, ok := l.(language.FiniteSet); ok {
		words := make([]alphabet.Word, len(set.Words))
		for i, w := range set.Words {
			words[i] = slices.Clone(w)
			slices.Reverse(words[i])
		}
		return language.FiniteOf(set.Sigma, words), nil
	}
	if !language.IsRegular(l) {
		return mappedSet(e, sets.Reverse, source, "reverse", l)
	}
	n, err := language.ToNFA(e.Ctx, l)
	if err != nil {
		return nil, err
	}
	return language.Of(fa.Reverse(n)), nil
}

func complementOf(o *eval.Operation, x *syntax.Unary, l value.Language) (value.Language, error) {
	l, err := language.Widen(o.Ctx, l, o.Sigma.Union(l.Alphabet()))
	if err != nil {
		return nil, err
	}
	if o.Tells {
		o.Show(doc.NoteP("The complement %v is taken over %v.",
			doc.Code(syntax.Excerpt(x)), explain.Alphabet(l.Alphabet())))
	}
	if !language.IsRegular(l) {
		return mappedSet(o.Evaluator, sets.Complement, x.Text(), "complement", l)
	}
	d, err := language.ToDFA(o.Ctx, l)
	if err != nil {
		return nil, err
	}
	return newDFA(o, fa.Complement(d))
}

func binaryLanguage(o *eval.Operation, x *syntax.Binary, left, right value.Value) (value.Language, error) {
	a, err := o.AsLanguage(left, o.Sigma)
	if err != nil {
		return nil, err
	}
	b, err := o.AsLanguage(right, o.Sigma)
	if err != nil {
		return nil, err
	}
	return combine(o, x.Op, a, b, x.Text())
}

// combine applies +, ·, & or -. source is the expression that asked for it.
func combine(o *eval.Operation, op syntax.Op, a, b value.Language, source string) (value.Language, error) {
	a, b, err := language.Unify(o.Ctx, a, b)
	if err != nil {
		return nil, err
	}
	if language.IsFinite(a) && language.IsFinite(b) {
		if set, ok := a.(language.FiniteSet).Combine(op, b.(language.FiniteSet), o.Limits); ok {
			return set, nil
		}
	}
	switch {
	case !language.IsRegular(a) || !language.IsRegular(b):
		s, t, err := language.Both(o.Ctx, a, b, language.ToSet)
		if err != nil {
			return nil, err
		}
		operator := map[syntax.Op]struct {
			builtin string
			apply   func(a, b sets.Language) sets.Language
		}{
			syntax.Plus: {"union", sets.Union}, syntax.Concat: {"concat", sets.Concat},
			syntax.Intersect: {"intersect", sets.Intersect}, syntax.Minus: {"difference", sets.Difference},
		}[op]
		return derivedSet(o.Evaluator, operator.apply(s, t), source, operator.builtin, a, b), nil
	case op == syntax.Intersect || op == syntax.Minus || op == syntax.Plus && a.Kind() == "dfa" && b.Kind() == "dfa":
		return minimalProduct(o, op, a, b)
	case language.IsWritten(a) && language.IsWritten(b):
		joint := map[syntax.Op]regex.Op{syntax.Plus: regex.OpUnion, syntax.Concat: regex.OpConcat}[op]
		r, s := language.WrittenRegex(a), language.WrittenRegex(b)
		return newRegex(o, regex.Apply(joint, slices.Concat(r.Operands(joint), s.Operands(joint))...), a.Alphabet())
	}
	m, n, err := language.Both(o.Ctx, a, b, language.ToNFA)
	if err != nil {
		return nil, err
	}
	if op == syntax.Plus {
		return newNFA(o, fa.Union(m, n))
	}
	return newNFA(o, fa.Concat(m, n))
}

func minimalProduct(o *eval.Operation, op syntax.Op, a, b value.Language) (value.Language, error) {
	c, d, err := language.Both(o.Ctx, a, b, language.ToDFA)
	if err != nil {
		return nil, err
	}
	product, err := fa.Product(o.Ctx, c, d, func(inA, inB bool) bool {
		if op == syntax.Plus {
			return inA || inB
		}
		return inA && inB == (op == syntax.Intersect)
	}, nil)
	if err != nil {
		return nil, err
	}
	return newDFA(o, product)
}

func powerLanguage(o *eval.Operation, x *syntax.Power, base value.Language, count int) (value.Language, error) {
	const mostListed = 1 << 10
	if set, ok := base.(language.FiniteSet); language.IsWritten(base) &&
		(!ok || count > mostListed || power.Raise.Apply(len(set.Words), count) > mostListed) {
		return newRegex(o, regex.Power(language.WrittenRegex(base), count), base.Alphabet())
	}
	if !language.IsRegular(base) {
		if err := o.Limits.CheckDepth(count); err != nil {
			return nil, err
		}
	}
	var result value.Language = language.FiniteSpelled(base.Alphabet(), nil)
	var err error
	for bit := 0; count>>bit > 0; bit++ { // by repeated squaring
		if bit > 0 {
			base, err = combine(o, syntax.Concat, base, base, x.Text())
		}
		if err == nil && count>>bit&1 == 1 {
			result, err = combine(o, syntax.Concat, result, base, x.Text())
		}
		if err != nil {
			return nil, err
		}
	}
	return result, nil
}
