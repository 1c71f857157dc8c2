package setbuilder

import (
	"slices"

	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
	"myhill/lang/regex"
)

func comparisonOf(left syntax.Expr, op syntax.Op, right syntax.Expr) *syntax.Compare {
	c := &syntax.Compare{Operands: []syntax.Expr{left, right}, Ops: []syntax.Op{op}}
	c.Span = left.Where().To(right.Where())
	return c
}

// conjuncts returns the operands of a chain of `and`.
func conjuncts(x syntax.Expr) []syntax.Expr {
	if b, ok := x.(*syntax.Binary); ok && b.Op == syntax.And {
		return append(conjuncts(b.Left), conjuncts(b.Right)...)
	}
	return []syntax.Expr{x}
}

// distribute returns the conditions that commas and `and` part, with `i, j > 0` and `0 < i, j` written out.
func (l *lowering) distribute(conditions []syntax.Expr) []syntax.Expr {
	var parts []syntax.Expr
	var afterComma []bool
	for i, condition := range conditions {
		for j, part := range conjuncts(condition) {
			parts, afterComma = append(parts, part), append(afterComma, i > 0 && j == 0)
		}
	}
	isTerm := func(x syntax.Expr) bool { return l.varies(x) && l.sortOf(x) != aCondition }
	for i := len(parts) - 2; i >= 0; i-- {
		next, ok := parts[i+1].(*syntax.Compare)
		if !ok || !afterComma[i+1] || !l.varies(next.Operands[0]) {
			continue
		}
		l.checkSharedBounds(parts[i], next)
		if isTerm(parts[i]) {
			parts[i] = withOperand(next, 0, parts[i])
		}
	}
	for i := 1; i < len(parts); i++ {
		if previous, ok := parts[i-1].(*syntax.Compare); ok && afterComma[i] &&
			isTerm(parts[i]) && !l.varies(previous.Operands[0]) {
			parts[i] = withOperand(previous, len(previous.Ops), parts[i])
		}
	}
	return parts
}

func withOperand(c *syntax.Compare, i int, operand syntax.Expr) *syntax.Compare {
	changed := *c
	changed.Operands = slices.Clone(c.Operands)
	changed.Operands[i] = operand
	return &changed
}

// checkSharedBounds refuses `1 <= i, j <= 5`.
func (l *lowering) checkSharedBounds(x syntax.Expr, next *syntax.Compare) {
	rises := func(c *syntax.Compare) bool {
		return len(c.Ops) == 1 && (c.Ops[0] == syntax.Less || c.Ops[0] == syntax.AtMost)
	}
	first, ok := x.(*syntax.Compare)
	if !ok || !rises(first) || !rises(next) || l.varies(first.Operands[0]) || l.varies(next.Operands[1]) {
		return
	}
	if low, i, j, high := syntax.Excerpt(first.Operands[0]), syntax.Excerpt(first.Operands[1]),
		syntax.Excerpt(next.Operands[0]), syntax.Excerpt(next.Operands[1]); i != j {
		l.fail(first.To(next.Span).Errorf("these bounds may be meant for both %s and %s, or one for each", i, j).
			WithFix("Write %[1]s %[5]s %[2]s %[6]s %[4]s, %[1]s %[5]s %[3]s %[6]s %[4]s for both, "+
				"or %[1]s %[5]s %[2]s and %[3]s %[6]s %[4]s.", low, i, j, high, first.Ops[0], next.Ops[0]))
	}
}

func (l *lowering) all(conditions []syntax.Expr) *sets.Node {
	and := sets.Apply(sets.OpAnd)
	for _, condition := range conditions {
		and.Args = append(and.Args, l.holds(condition))
	}
	return and
}

// holds returns x where a condition is wanted.
func (l *lowering) holds(x syntax.Expr) *sets.Node {
	if _, compares := x.(*syntax.Compare); !l.varies(x) && !compares && !syntax.IsLogical(x) {
		if t, ok := l.settle(x).(value.Truth); ok {
			return sets.Truth(t.Holds)
		}
		return l.misplaced(x, aCondition)
	}
	switch x := x.(type) {
	case *syntax.Unary:
		if x.Op == syntax.Not {
			return sets.Apply(sets.OpNot, l.holds(x.Operand))
		}
	case *syntax.Binary:
		switch x.Op {
		case syntax.And:
			return sets.Apply(sets.OpAnd, l.holds(x.Left), l.holds(x.Right))
		case syntax.Or:
			return sets.Apply(sets.OpOr, l.holds(x.Left), l.holds(x.Right))
		case syntax.Implies:
			return sets.Apply(sets.OpOr, sets.Apply(sets.OpNot, l.holds(x.Left)), l.holds(x.Right))
		}
	case *syntax.Compare:
		chain := sets.Apply(sets.OpAnd)
		for i, op := range x.Ops {
			link := l.comparison(x.Operands[i], op, x.Operands[i+1])
			link.Source = syntax.Excerpt(x.Operands[i]) + " " + string(op) + " " + syntax.Excerpt(x.Operands[i+1])
			if x.Worded {
				link.Source = spell.Clip(l.formula(x))
			}
			if op == syntax.NotIn {
				link = notIn(link)
			}
			chain.Args = append(chain.Args, link)
		}
		return chain
	case *syntax.Call:
		if l.sortOf(x) == aCondition {
			return sourced(l.test(x), x)
		}
	}
	return l.misplaced(x, aCondition)
}

// notIn returns the opposite of a membership. Like any test, it too is false of an undefined operand.
func notIn(in *sets.Node) *sets.Node {
	not := sets.Apply(sets.OpAnd)
	if in.Op == sets.OpOr { // a number, and those that it may equal
		for _, equal := range in.Args {
			unequal := *equal
			unequal.Op = sets.OpUnequal
			not.Args = append(not.Args, &unequal)
		}
		return not
	}
	not.Args = append(not.Args, sets.Apply(sets.OpNot, in))
	in.Walk(func(n *sets.Node) {
		if n.Op == sets.OpIn && n.Args[0].Uses(sets.OpAt, sets.OpFromEnd, sets.OpPower) {
			not.Args = append(not.Args, sets.Apply(sets.OpSame, n.Args[0], n.Args[0]))
		}
	})
	return not
}

func sourced(n *sets.Node, x syntax.Expr) *sets.Node {
	n.Source = syntax.Excerpt(x)
	return n
}

// test returns a call that is true or false.
func (l *lowering) test(x *syntax.Call) *sets.Node {
	name := x.Function.Name
	if op, ok := map[string]sets.Op{"contains": sets.OpContains,
		"starts": sets.OpStarts, "ends": sets.OpEnds}[name]; ok {
		args := l.arguments(x, 2)
		return sets.Apply(op, l.word(args[0]), l.word(args[1]))
	}
	n := l.number(l.arguments(x, 1)[0])
	if name == "prime" {
		return sets.Apply(sets.OpPrime, n)
	}
	return sets.Apply(sets.OpEqual, sets.Apply(sets.OpModulo, n, sets.Integer(2)),
		sets.Integer(map[string]int{"even": 0, "odd": 1}[name]))
}

// arguments returns the arguments of a call that must have that many.
func (l *lowering) arguments(x *syntax.Call, count int) []syntax.Expr {
	if len(x.Args) != count {
		l.fail(x.Errorf("%s takes %s here", x.Function.Name, spell.Count(count, "argument")).
			WithFix("Call it as %s.", l.Library.Signature(x.Function.Name)))
		return slices.Repeat([]syntax.Expr{x.Function}, count)
	}
	args := make([]syntax.Expr, count)
	for i, arg := range x.Args {
		args[i] = arg.Value
	}
	return args
}

// comparison returns one link of a chain; for `not in`, that of `in`.
func (l *lowering) comparison(left syntax.Expr, op syntax.Op, right syntax.Expr) *sets.Node {
	if op == syntax.In || op == syntax.NotIn {
		return l.membership(left, right)
	}
	if op == syntax.Greater || op == syntax.AtLeast {
		left, right, op = right, left,
			map[syntax.Op]syntax.Op{syntax.Greater: syntax.Less, syntax.AtLeast: syntax.AtMost}[op]
	}
	sorts := []termSort{l.sortOf(left), l.sortOf(right)}
	equality := op == syntax.Equal || op == syntax.NotEqual
	switch {
	case equality && slices.Contains(sorts, aCondition):
		iff := sets.Apply(sets.OpIff, l.holds(left), l.holds(right))
		if op == syntax.NotEqual {
			return sets.Apply(sets.OpNot, iff)
		}
		return iff
	case equality &&
		(slices.Contains(sorts, aWordTerm) || slices.Contains(sorts, aSymbol) && !slices.Contains(sorts, aNumber)):
		if op == syntax.NotEqual {
			return sets.Apply(sets.OpDiffer, l.word(left), l.word(right))
		}
		return sets.Apply(sets.OpSame, l.word(left), l.word(right))
	}
	ops := map[syntax.Op]sets.Op{syntax.Equal: sets.OpEqual, syntax.NotEqual: sets.OpUnequal,
		syntax.Less: sets.OpLess, syntax.AtMost: sets.OpAtMost}
	return sets.Apply(ops[op], l.number(left), l.number(right))
}

func (l *lowering) membership(item, set syntax.Expr) *sets.Node {
	if l.sortOf(item) == aNumber {
		return l.numberIn(item, set)
	}
	if fix := syntax.SlashesFix(set.Where().Text()); fix != "" && !l.namesAnything(set) {
		return l.fail(set.Where().Errorf("this looks like a regex without its slashes").WithFix("%s", fix))
	}
	w := l.word(item)
	p, isPower := set.(*syntax.Power)
	if !isPower || !l.varies(set) || l.varies(p.Base) {
		return &sets.Node{Op: sets.OpIn, Args: []*sets.Node{w}, Language: l.languageOf(set, l.settle(set))}
	}
	base, ok := l.settle(p.Base).(language.FiniteSet)
	if !ok || len(base.Words) == 0 || len(base.Words[0]) != len(base.Words[len(base.Words)-1]) {
		return l.fail(p.Errorf("only a set of words of one length, such as Σ, can have a variable of the set as its exponent"))
	}
	star := language.Regex{Regex: regex.Apply(regex.OpStar, base.Regex()), Sigma: base.Sigma}
	length := sets.Apply(sets.OpEqual, sets.Apply(sets.OpLen, w),
		sets.Apply(sets.OpMultiply, sets.Integer(len(base.Words[0])), l.exponent(p.Exponent)))
	length.Source = syntax.Excerpt(item) + " in " + syntax.Excerpt(set)
	return sets.Apply(sets.OpAnd,
		&sets.Node{Op: sets.OpIn, Args: []*sets.Node{w}, Language: l.languageOf(set, star)}, length)
}

// namesAnything reports whether x has a call, or a name that the user or the set has defined.
func (l *lowering) namesAnything(x syntax.Expr) (found bool) {
	syntax.Walk(x, func(part syntax.Expr) {
		switch part := part.(type) {
		case *syntax.Name:
			found = found || l.ValueOf(part.Name) != nil || syntax.IsSigma(part.Name) || l.binds(part.Name)
		case *syntax.Call:
			found = found || l.Library.Has(part.Function.Name)
		}
	})
	return found
}

// languageOf returns v, the value of x, where a language is wanted.
func (l *lowering) languageOf(x syntax.Expr, v value.Value) sets.Language {
	named, ok := v.(value.Language)
	if !ok || l.err != nil {
		l.fail(x.Where().Errorf("this is %s, where a language is wanted", value.Describe(value.OrNone(v))).
			WithFix("After in comes a language: {a,b}*, /a*b/ or the name of a machine. " +
				"For a part of a word, write contains(w, u)."))
		return nil
	}
	var err error
	switch {
	case !l.fixed:
		l.sigma = l.sigma.Union(named.Alphabet())
	case !l.trims:
		named, err = language.Declare(l.Ctx, named, l.sigma)
	}
	var set sets.Language
	if err == nil {
		set, err = named.AsSet(l.Ctx)
	}
	l.fail(x.Where().Wrap(err))
	return set
}
