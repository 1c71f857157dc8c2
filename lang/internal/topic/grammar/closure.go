package grammar

import (
	"cmp"
	"context"
	"strconv"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/language"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// The operations that make a context-free language of others. Each returns a nil value for
// operands that it does not take, and the operator then makes a set of them.

// grammarOver returns a grammar over sigma for a context-free or a regular language, and nil for any other.
func grammarOver(ctx context.Context, l value.Language, sigma alphabet.Alphabet) (*cfg.Grammar, error) {
	if free, ok := l.(ContextFree); ok {
		g, err := free.CFG(ctx)
		if err != nil {
			return nil, err
		}
		return g.Over(sigma), nil
	}
	if set, ok := l.(language.FiniteSet); ok {
		b := cfg.NewBuilder(ctx, set.Sigma)
		b.Start = b.Variable("W")
		for _, w := range set.Words {
			b.Add(b.Start, cfg.FormOf(w)...)
		}
		return b.Over(sigma), b.Err()
	}
	if !language.IsRegular(l) {
		return nil, nil
	}
	d, err := language.MinimalDFA(ctx, l)
	if err != nil {
		return nil, err
	}
	g, err := cfg.OfNFA(ctx, fa.TrimDFA(d).NFA(), false, func(q fa.State) string { return variableFor("", q) })
	return g.Over(sigma), err
}

func made(g *cfg.Grammar, err error) (value.Value, error) {
	if err != nil {
		return nil, err
	}
	return Of(g), nil
}

func isFree(v value.Value) bool {
	_, ok := v.(ContextFree)
	return ok
}

// combines reports whether a binary operator makes a context-free language of a and b, one of which is.
func combines(op syntax.Op, a, b value.Value) bool {
	isRegular := func(v value.Value) bool {
		l, ok := v.(value.Language)
		return value.IsWord(v) || ok && language.IsRegular(l)
	}
	switch op {
	case syntax.Plus, syntax.Concat:
		return isFree(a) && (isFree(b) || isRegular(b)) || isRegular(a) && isFree(b)
	case syntax.Intersect:
		return isFree(a) && isRegular(b) || isRegular(a) && isFree(b)
	}
	return op == syntax.Minus && isFree(a) && isRegular(b)
}

// combine applies an operator. For a product, it hands show the DFA whose states the new variables name.
func combine(e *eval.Evaluator, op syntax.Op, left, right value.Value,
	reading alphabet.Alphabet, show func(*fa.DFA)) (value.Value, error) {
	a, errOfA := e.AsLanguage(left, reading)
	b, errOfB := e.AsLanguage(right, reading)
	if err := cmp.Or(errOfA, errOfB); err != nil {
		return nil, err
	}
	sigma := a.Alphabet().Union(b.Alphabet())
	if op == syntax.Intersect && !isFree(a) {
		a, b = b, a
	}
	g, err := grammarOver(e.Ctx, a, sigma)
	if err != nil {
		return nil, err
	}
	if op == syntax.Intersect || op == syntax.Minus {
		d, err := DFAOver(e.Ctx, b, sigma)
		if err != nil {
			return nil, err
		}
		if op == syntax.Minus {
			d = fa.Complement(d)
		}
		d = fa.TrimDFA(d)
		show(d)
		return made(cfg.Intersect(e.Ctx, g, d))
	}
	h, err := grammarOver(e.Ctx, b, sigma)
	if err != nil {
		return nil, err
	}
	if op == syntax.Plus {
		return made(cfg.Union(e.Ctx, g, h))
	}
	return made(cfg.Concat(e.Ctx, g, h))
}

// DFAOver returns the minimal complete DFA of a regular language over sigma, which holds its alphabet.
func DFAOver(ctx context.Context, l value.Language, sigma alphabet.Alphabet) (*fa.DFA, error) {
	l, err := language.Widen(ctx, l, sigma)
	if err != nil {
		return nil, err
	}
	return language.MinimalDFA(ctx, l)
}

func binary(o *eval.Operation, x *syntax.Binary, a, b value.Value) (value.Value, error) {
	if !combines(x.Op, a, b) {
		return nil, nil
	}
	return combine(o.Evaluator, x.Op, a, b, o.Sigma, func(*fa.DFA) {})
}

// mapped returns what a construction makes of the grammar of v.
func mapped(ctx context.Context, v value.Value,
	construct func(context.Context, *cfg.Grammar) (*cfg.Grammar, error)) (value.Value, error) {
	free, ok := v.(ContextFree)
	if !ok || construct == nil {
		return nil, nil
	}
	g, err := free.CFG(ctx)
	if err != nil {
		return nil, err
	}
	return made(construct(ctx, g))
}

func reversed(_ context.Context, g *cfg.Grammar) (*cfg.Grammar, error) { return g.Reversed(), nil }

func unary(o *eval.Operation, x *syntax.Unary, v value.Value) (value.Value, error) {
	switch x.Op {
	case syntax.Complement, syntax.Negate:
		return nil, nil
	case syntax.Star:
		return mapped(o.Ctx, v, cfg.Star)
	}
	return mapped(o.Ctx, v, cfg.Plus)
}

func raised(o *eval.Operation, x *syntax.Power, base value.Value, count int) (value.Value, error) {
	if x.Reverses() {
		return mapped(o.Ctx, base, reversed)
	}
	return mapped(o.Ctx, base, func(ctx context.Context, g *cfg.Grammar) (*cfg.Grammar, error) {
		return cfg.Power(ctx, g, count)
	})
}

// showNumbered draws a DFA with each state named by its number.
func showNumbered(c *eval.Call, d *fa.DFA) {
	if !c.Shows {
		return
	}
	numbered, w := *d, c.Writer()
	numbered.Names = fa.DerivedNames(d.Len(), func(q fa.State) string { return strconv.Itoa(int(q)) })
	c.Show(w.Diagram(d.Len(), func() *doc.Graph { return w.Graph(&numbered) }))
}

func closureBuiltins() []eval.Builtin {
	const example = "grammar G { S -> aSb | ε }\n"
	a, b := eval.LanguageParam("A"), eval.LanguageParam("B")
	onTwo := func(name string, op syntax.Op, operands, how string) eval.Builtin {
		return eval.Builtin{
			Name: name, Params: []eval.Parameter{a, b}, Construction: true,
			When:    func(c *eval.Call) bool { return combines(op, value.OrNone(c.Peek(a)), value.OrNone(c.Peek(b))) },
			Summary: "For " + operands + ": a grammar.",
			Example: example + name + "(G, /aa*b*/)",
			Run: func(c *eval.Call) (value.Value, error) {
				c.Note("%v", how)
				return combine(c.Evaluator, op, a.Of(c), b.Of(c), alphabet.Alphabet{}, func(d *fa.DFA) { showNumbered(c, d) })
			},
		}
	}
	onOne := func(name string, construct func(context.Context, *cfg.Grammar) (*cfg.Grammar, error),
		how string) eval.Builtin {
		return eval.Builtin{
			Name: name, Params: []eval.Parameter{freeL}, Construction: true,
			Summary: "For a grammar or a PDA: a grammar.",
			Example: example + name + "(G)",
			Run: func(c *eval.Call) (value.Value, error) {
				c.Note("%v", how)
				return mapped(c.Ctx, freeL.Of(c), construct)
			},
		}
	}
	const triples = "The variable [p,A,q] derives the words of A that lead from state p to state q. " +
		"Each rule is copied for every way in which its body can lead so, in this DFA for "
	return []eval.Builtin{
		onTwo("union", syntax.Plus, "context-free languages",
			"Where both have a variable of one name, the second gets an index. A new start leads to either of the old ones."),
		onTwo("concat", syntax.Concat, "context-free languages",
			"Where both have a variable of one name, the second gets an index. "+
				"A new start leads to the old ones side by side."),
		onTwo("intersect", syntax.Intersect, "a grammar and a regular language", triples+"the regular language:"),
		onTwo("difference", syntax.Minus, "a context-free `A` and a regular `B`",
			triples+"the complement of the regular language:"),
		onOne("star", cfg.Star, "A new start derives any number of copies of the old one."),
		onOne("reverse", reversed, "Each body is written backwards."),
	}
}
