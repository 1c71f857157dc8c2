package sets

import (
	"context"
	"slices"
	"strconv"

	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
)

// GrammarOf returns a grammar for a set whose template nests, or for what the operators that keep a language
// context-free make of such sets and regular languages. It returns nil for any other.
func GrammarOf(ctx context.Context, l Language) *cfg.Grammar {
	whole, ok := l.(*language)
	if !ok {
		return nil
	}
	switch form := whole.form.(type) {
	case *Builder:
		return grammarOfCases(ctx, form)
	case *regular:
		return unlessFailed(cfg.OfNFA(ctx, fa.TrimDFA(form.dfa).NFA(), false, func(q fa.State) string {
			return "Q" + strconv.Itoa(int(q))
		}))
	case *star:
		if g := GrammarOf(ctx, form.a); g != nil {
			return unlessFailed(cfg.Star(ctx, g))
		}
	case *concat:
		return joinedBy(ctx, cfg.Concat, GrammarOf(ctx, form.a), GrammarOf(ctx, form.b))
	case *image:
		if g := GrammarOf(ctx, form.of); g != nil {
			return ifElse(form.reverses, g.Reversed(), g).Over(whole.sigma)
		}
	case *boolean:
		return grammarOfBoolean(ctx, form)
	default:
	}
	return nil
}

func unlessFailed(g *cfg.Grammar, err error) *cfg.Grammar { return ifElse(err == nil, g, nil) }

func joinedBy(ctx context.Context, join func(context.Context, *cfg.Grammar, *cfg.Grammar) (*cfg.Grammar, error),
	g, h *cfg.Grammar) *cfg.Grammar {
	if g == nil || h == nil {
		return nil
	}
	return unlessFailed(join(ctx, g, h))
}

func grammarOfBoolean(ctx context.Context, c *boolean) *cfg.Grammar {
	if c.keep(false, true) { // a union
		return joinedBy(ctx, cfg.Union, GrammarOf(ctx, c.a), GrammarOf(ctx, c.b))
	}
	free, d := c.a, Machine(c.b)
	switch isIntersection := c.keep(true, true); {
	case isIntersection && d == nil:
		free, d = c.b, Machine(c.a)
	case !isIntersection && d != nil:
		d = fa.Complement(d)
	}
	if d == nil {
		return grammarOfRemainder(ctx, c)
	}
	if g := GrammarOf(ctx, free); g != nil {
		return unlessFailed(cfg.Intersect(ctx, g, fa.TrimDFA(d)))
	}
	return nil
}

// grammarOfRemainder takes R − { w : condition }, for a regular R, as the words of R that fail one of the checks.
func grammarOfRemainder(ctx context.Context, c *boolean) *cfg.Grammar {
	d, b := Machine(c.a), builderOf(c.b)
	if c.keep(true, true) || d == nil || b == nil || len(b.template.Args) != 1 || b.template.Args[0].Op != OpWord {
		return nil
	}
	var cases [][]*Node
	for _, check := range b.checks {
		opposite := *check
		switch check.Op {
		case OpSame:
			opposite.Op = OpDiffer
		case OpDiffer:
			opposite.Op = OpSame
		default:
			opposite.Op, opposite.Args = OpNot, []*Node{check}
		}
		cases = append(cases, []*Node{&opposite})
	}
	if g := grammarOfAny(ctx, b, cases); g != nil {
		return unlessFailed(cfg.Intersect(ctx, g, fa.TrimDFA(d)))
	}
	return nil
}

// grammarOfAny returns a grammar for the template of b under any one of some lists of checks, or nil.
func grammarOfAny(ctx context.Context, b *Builder, cases [][]*Node) (union *cfg.Grammar) {
	const mostCases = 6
	for i := 0; i < len(cases) && len(cases) <= mostCases; i++ {
		g := grammarOfNesting(ctx, b, cases[i])
		if union = ifElse(i == 0, g, joinedBy(ctx, cfg.Union, union, g)); union == nil {
			break
		}
	}
	return union
}

// grammarOfCases takes a condition with an "or" as a union, if it cannot take it as it stands.
func grammarOfCases(ctx context.Context, b *Builder) *cfg.Grammar {
	if g := grammarOfNesting(ctx, b, b.checks); g != nil {
		return g
	}
	at := slices.IndexFunc(b.checks, func(check *Node) bool { return check.Op == OpOr })
	if at < 0 {
		return nil
	}
	var cases [][]*Node
	for _, choice := range b.checks[at].operands(OpOr) {
		cases = append(cases, slices.Concat(b.checks[:at], choice.operands(OpAnd), b.checks[at+1:]))
	}
	return grammarOfAny(ctx, b, cases)
}

// Remainder returns R and K, if l is R − K for a regular R, as a complement is. Otherwise both are nil.
func Remainder(l Language) (*fa.DFA, Language) {
	if whole, ok := l.(*language); ok {
		if c, ok := whole.form.(*boolean); ok && !c.keep(true, true) && Machine(c.a) != nil {
			return Machine(c.a), c.b
		}
	}
	return nil, nil
}
