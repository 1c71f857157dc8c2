package closures

import (
	"cmp"
	"context"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/grammar"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// construction is a call or an operator at work. An operator has no call, and shows nothing.
type construction struct {
	*eval.Evaluator
	call  *eval.Call
	typed string // the whole expression
}

func constructionOf(c *eval.Call) construction { return construction{c.Evaluator, c, c.Text()} }

// operand is a language, with what the user called it.
type operand struct {
	value.Language
	name doc.Text
	at   scan.Span
}

func operandAt(x syntax.Expr, l value.Language) operand {
	return operand{l, doc.Code(syntax.Excerpt(x)), x.Where()}
}

// languageOrWord returns a parameter that takes a language, or a word for the set of it. reading gives
// the symbols that text is split into.
func languageOrWord(name string, reading func(*eval.Call) alphabet.Alphabet) eval.Param[operand] {
	return eval.EvaluatedParam(name, func(c *eval.Call, x syntax.Expr, v value.Value) (operand, error) {
		return asOperand(c, x, v, reading(c))
	})
}

func asOperand(c *eval.Call, x syntax.Expr, v value.Value, reading alphabet.Alphabet) (operand, error) {
	if n, ok := v.(value.Number); ok && n.Numeral != "" {
		v = value.Text(n.Numeral)
	}
	if value.IsWord(v) {
		l, err := c.AsLanguage(v, reading)
		return operandAt(x, l), err
	}
	l, err := c.NeedLanguage(x, v)
	return operandAt(x, l), err
}

func (o operand) isRegular() bool { return language.IsRegular(o.Language) }
func (o operand) isFinite() bool  { return language.IsFinite(o.Language) }
func (o operand) hasStates() bool { return o.Kind() == "dfa" || o.Kind() == "nfa" }

// unify puts each operand that is regular over the union of the two alphabets.
func (k construction) unify(a, b operand) (operand, operand, error) {
	sigma := a.Alphabet().Union(b.Alphabet())
	var errOfA, errOfB error
	a.Language, errOfA = widened(k.Ctx, a.Language, sigma)
	b.Language, errOfB = widened(k.Ctx, b.Language, sigma)
	return a, b, cmp.Or(errOfA, errOfB)
}

// widened returns a regular language over sigma, and any other as it is, since widening a set hides its grammar.
func widened(ctx context.Context, l value.Language, sigma alphabet.Alphabet) (value.Language, error) {
	if !language.IsRegular(l) {
		return l, nil
	}
	return language.Widen(ctx, l, sigma)
}

func (k construction) note(template string, args ...any) {
	if k.call != nil {
		k.call.Note(template, args...)
	}
}

// explain shows the steps, if they are wanted for a machine of that many states.
func (k construction) explain(states int, steps func(explain.Writer) explain.Steps) {
	if k.call != nil && k.call.ShowsStepsFor(states) {
		k.call.Explain(steps(k.call.Writer()))
	}
}

// anyMachine returns a regular language as a DFA or an NFA, whichever comes cheaper.
func anyMachine(ctx context.Context, l value.Language) (fa.Machine, error) {
	m, err := language.ToMachine(ctx, l)
	if _, isGNFA := m.(*fa.GNFA); isGNFA && err == nil {
		return language.NFAOf(ctx, m)
	}
	return m, err
}

// smallMachine is anyMachine, or the minimal DFA of l without its dead state if that is soon found and no larger.
func smallMachine(ctx context.Context, l value.Language) (fa.Machine, error) {
	m, err := anyMachine(ctx, l)
	if err != nil {
		return nil, err
	}
	limits := limit.Of(ctx)
	limits.States = min(limits.States, 4*m.Len())
	d, err := language.MinimalDFA(limit.With(ctx, limits), language.Of(m))
	if err == nil {
		if d = fa.TrimDFA(d); d.Len() <= m.Len() {
			return d, nil
		}
	}
	return m, ctx.Err()
}

// machine returns a regular operand as a DFA or an NFA. One with no states of its own, whose
// machine is to be shown, becomes its minimal DFA without the dead state.
func (k construction) machine(o operand) (fa.Machine, error) {
	if o.hasStates() || k.call == nil {
		return anyMachine(k.Ctx, o.Language)
	}
	return k.dfa(o)
}

// dfa returns a regular operand as a DFA, with its own states if it is deterministic.
func (k construction) dfa(o operand) (*fa.DFA, error) {
	if o.hasStates() {
		d, err := language.ToDFA(k.Ctx, o.Language)
		if n, ok := o.Language.(language.Automaton).Machine.(*fa.NFA); ok && err == nil && !n.IsDeterministic() {
			k.note("%v is not deterministic, so it is first made into a DFA of %v.",
				o.name, spell.Count(d.Len(), "state"))
		}
		return d, err
	}
	d, err := language.MinimalDFA(k.Ctx, o.Language)
	if err != nil {
		return nil, err
	}
	d = fa.Renumber(fa.TrimDFA(d))
	k.note("%v is first made into a DFA of %v.", o.name, spell.Count(d.Len(), "state"))
	return d, nil
}

// grammar returns a grammar over sigma for an operand, or nil if none is known.
func (k construction) grammar(o operand, sigma alphabet.Alphabet) (*cfg.Grammar, error) {
	g, err := grammar.CFGOver(k.Ctx, o.Language, sigma)
	if g != nil && err == nil && o.Kind() != "grammar" {
		k.note("%v is first made into a grammar of %v.", o.name, spell.Count(len(g.Rules), "rule"))
	}
	return g, err
}

// madeMachine returns m, laid out like the operand where that fits.
func madeMachine(o operand, m fa.Machine) value.Language {
	made := language.Of(m)
	if old, ok := o.Language.(value.Machine); ok {
		made.Look = explain.Look{Places: old.Looks().Places, Down: old.Looks().Down}
	}
	return made
}

// madeGrammar returns g as a value, after a note on how it was made.
func (k construction) madeGrammar(g *cfg.Grammar, err error, how string) (value.Language, error) {
	if err != nil {
		return nil, err
	}
	k.note("%v", how)
	return grammar.Of(g), nil
}

// madeSet returns a set that is not compiled, as the operand o is not. call is the built-in that makes it, with
// the source of each argument, since a name may come to mean something else.
func (k construction) madeSet(set sets.Language, o operand, builtin string, args ...value.Value) value.Language {
	const longest = 10_000 // bytes
	k.note("%v is not compiled to a machine, so the result is a set, with no steps to show.", o.name)
	made := language.BuiltSet{Set: set, Formula: doc.Code(k.typed), Written: k.typed,
		WhyNot: language.WhyNotCompiled(o.Language)}
	sources := make([]string, len(args))
	for i, arg := range args {
		if sources[i] = arg.Source(k.Writer()); len(sources[i]) > longest || strings.HasPrefix(sources[i], "#") {
			return made
		}
	}
	made.Written = builtin + "(" + strings.Join(sources, ", ") + ")"
	return made
}

// listed returns the words of m as a finite set, or nil if they are too many for that.
func listed(ctx context.Context, m fa.Machine, most int) (value.Language, error) {
	d, err := language.MinimalDFA(ctx, language.Of(m))
	var words []alphabet.Word
	infinite := false
	if err == nil {
		_, _, _, infinite, err = fa.Pumpable(ctx, d)
	}
	if err == nil && !infinite {
		words, err = fa.FirstWords(ctx, d, most+1)
	}
	if eval.IsOverLimit(err) || infinite || len(words) > most {
		return nil, nil
	}
	return language.FiniteOf(m.Common().Alphabet, words), err
}

// asListed runs a construction in silence, and returns the finite set that it gives, or nil if it gives none.
func (k construction) asListed(construct func(construction) (fa.Machine, error)) (value.Language, error) {
	k.call = nil
	m, err := construct(k)
	if err != nil {
		return nil, err
	}
	return listed(k.Ctx, m, k.Limits.Items)
}

// needsGrammar is the error for an operand of which too little is known.
func needsGrammar(o operand, what string) error {
	return o.at.Errorf("%s needs a regular language, a grammar or a PDA here, and this is %s",
		what, describeUncompiled(o)).
		WithFix("A test of membership is not enough, as a short word may come from one of any length. " +
			"Write a grammar for it, if it has one.")
}

func describeUncompiled(o operand) string {
	if o.Kind() == "set" {
		return "a set for which no grammar is known"
	}
	return value.Describe(o.Language)
}
