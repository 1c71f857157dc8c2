package lang

import (
	"cmp"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// The result of an operator keeps the form of its operands where it can: finite sets give a
// finite set, and regexes a regex. Otherwise +, · and * give an NFA, which stays small, and
// ~, & and - the minimal DFA.

func isWritten(l language) bool { return l.kind() == "regex" || isFinite(l) }

func isFinite(l language) bool {
	_, ok := l.(finiteSet)
	return ok
}

// writtenRegex returns a language of which isWritten holds as a regex over the same alphabet.
func writtenRegex(l language) *regex.Regex {
	if set, ok := l.(finiteSet); ok {
		return set.regex()
	}
	return l.(regexValue).Regex
}

func (o *operation) newRegex(r *regex.Regex, sigma alphabet.Alphabet) (language, error) {
	return regexValue{r, sigma}, cmp.Or(o.limits.CheckLength(r.Width()), o.limits.CheckDepth(r.Height()))
}

func (o *operation) newNFA(n *fa.NFA) (language, error) {
	n.Names = nil
	return machineOf(n), o.limits.CheckMachine(n.Len(), len(n.Moves()))
}

func (o *operation) newDFA(d *fa.DFA) (language, error) {
	d, err := minimalDFA(o.ctx, machineOf(d))
	return machineOf(d), err
}

func (o *operation) unaryLanguage(x *syntax.Unary, l language) (language, error) {
	switch {
	case x.Op == syntax.Complement:
		return o.complement(x, l)
	case isWritten(l) && x.Op == syntax.Star:
		return o.newRegex(regex.Apply(regex.OpStar, writtenRegex(l)), l.alphabet())
	case isWritten(l):
		return o.newRegex(regex.Apply(regex.OpPlus, writtenRegex(l)), l.alphabet())
	}
	var star language
	if isRegular(l) {
		n, err := toNFA(o.ctx, l)
		if err != nil {
			return nil, err
		}
		if star, err = o.newNFA(fa.Star(n)); err != nil {
			return nil, err
		}
	} else {
		star = o.derivedSet(sets.Star(l.(builtSet).set), x.Text(), "star", l)
	}
	if x.Op == syntax.Star {
		return star, nil
	}
	return o.combine(syntax.Concat, l, star, x.Text())
}

func (o *operation) complement(x *syntax.Unary, l language) (language, error) {
	l, err := widen(o.ctx, l, o.sigma.Union(l.alphabet()))
	if err != nil {
		return nil, err
	}
	if o.tells {
		o.show(doc.NoteP("The complement %v is taken over %v.", doc.Code(excerpt(x)), explain.Alphabet(l.alphabet())))
	}
	if !isRegular(l) {
		return o.derivedSet(sets.Complement(l.(builtSet).set), x.Text(), "complement", l), nil
	}
	d, err := toDFA(o.ctx, l)
	if err != nil {
		return nil, err
	}
	return o.newDFA(fa.Complement(d))
}

func (o *operation) binaryLanguage(x *syntax.Binary, left, right value) (language, error) {
	a, err := o.asLanguage(left, o.sigma)
	if err != nil {
		return nil, err
	}
	b, err := o.asLanguage(right, o.sigma)
	if err != nil {
		return nil, err
	}
	return o.combine(x.Op, a, b, x.Text())
}

// combine applies +, ·, & or -. source is the expression that asked for it.
func (o *operation) combine(op syntax.Op, a, b language, source string) (language, error) {
	a, b, err := unify(o.ctx, a, b)
	if err != nil {
		return nil, err
	}
	if isFinite(a) && isFinite(b) {
		if set, ok := a.(finiteSet).combine(op, b.(finiteSet), o.limits); ok {
			return set, nil
		}
	}
	switch {
	case !isRegular(a) || !isRegular(b):
		s, t, err := both(o.ctx, a, b, toSet)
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
		return o.derivedSet(operator.apply(s, t), source, operator.builtin, a, b), nil
	case op == syntax.Intersect || op == syntax.Minus || op == syntax.Plus && a.kind() == "dfa" && b.kind() == "dfa":
		return o.product(op, a, b)
	case isWritten(a) && isWritten(b):
		joint := map[syntax.Op]regex.Op{syntax.Plus: regex.OpUnion, syntax.Concat: regex.OpConcat}[op]
		r, s := writtenRegex(a), writtenRegex(b)
		return o.newRegex(regex.Apply(joint, slices.Concat(r.Operands(joint), s.Operands(joint))...), a.alphabet())
	}
	m, n, err := both(o.ctx, a, b, toNFA)
	if err != nil {
		return nil, err
	}
	if op == syntax.Plus {
		return o.newNFA(fa.Union(m, n))
	}
	return o.newNFA(fa.Concat(m, n))
}

func (o *operation) product(op syntax.Op, a, b language) (language, error) {
	c, d, err := both(o.ctx, a, b, toDFA)
	if err != nil {
		return nil, err
	}
	product, err := fa.Product(o.ctx, c, d, func(inA, inB bool) bool {
		if op == syntax.Plus {
			return inA || inB
		}
		return inA && inB == (op == syntax.Intersect)
	}, nil)
	if err != nil {
		return nil, err
	}
	return o.newDFA(product)
}

func (o *operation) powerLanguage(x *syntax.Power, base language, count int) (language, error) {
	const mostListed = 1 << 10
	if set, ok := base.(finiteSet); isWritten(base) && (!ok || count > mostListed || power.Raise.Apply(len(set.words), count) > mostListed) {
		return o.newRegex(regex.Power(writtenRegex(base), count), base.alphabet())
	}
	if !isRegular(base) {
		if err := o.limits.CheckDepth(count); err != nil {
			return nil, err
		}
	}
	var result language = finiteSpelled(base.alphabet(), nil)
	var err error
	for bit := 0; count>>bit > 0; bit++ { // by repeated squaring
		if bit > 0 {
			base, err = o.combine(syntax.Concat, base, base, x.Text())
		}
		if err == nil && count>>bit&1 == 1 {
			result, err = o.combine(syntax.Concat, result, base, x.Text())
		}
		if err != nil {
			return nil, err
		}
	}
	return result, nil
}
