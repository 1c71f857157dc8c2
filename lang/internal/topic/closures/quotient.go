package closures

import (
	"cmp"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/closure"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	anyL = languageOrWord("L", (*eval.Call).ReadingAlphabet)
	anyA = languageOrWord("A", (*eval.Call).ReadingAlphabet)
	anyB = languageOrWord("B", func(c *eval.Call) alphabet.Alphabet {
		return anyA.Of(c).Alphabet().Union(c.ReadingAlphabet())
	})
	cutSide = eval.ChoiceParam("side", "right", "left")
)

func quotientBuiltins() []eval.Builtin {
	const example = "dfa M { start p; accept r; p -> q : a; q -> q : b; q -> r : c }\n"
	parts := func(name, summary string, sides ...closure.Side) eval.Builtin {
		return eval.Builtin{
			Name: name, Construction: true, Params: []eval.Parameter{anyL},
			Summary: summary, Example: example + name + "(M)",
			Run: func(c *eval.Call) (value.Value, error) { return constructionOf(c).parts(name, anyL.Of(c), sides) },
		}
	}
	return []eval.Builtin{{
		Name: "quotient", Construction: true, Params: []eval.Parameter{anyA, anyB, cutSide},
		Summary: "The words `x` with `xy` in `A` for some `y` in `B`, also written `A / B`. With `side=\"left\"`, " +
			"the words `y` with `xy` in `A` for some `x` in `B`. It shows which states of `A` now accept, or start, " +
			"and the word of `B` that is why.",
		Example: example + "quotient(M, /b*c/)\nquotient(M, \"ab\", side=\"left\")",
		Run: func(c *eval.Call) (value.Value, error) {
			return constructionOf(c).quotient(anyA.Of(c), anyB.Of(c), cutSide.Of(c) == "left")
		},
	},
		parts("prefixes", "The beginnings of the words of `L`. Every state from which a word is accepted now accepts.",
			closure.Right),
		parts("suffixes", "The ends of the words of `L`. Every state that can be reached now starts.", closure.Left),
		parts("substrings", "The stretches of the words of `L`: the suffixes of its prefixes.",
			closure.Right, closure.Left),
	}
}

// divide is A / B. Beside it a word is the set of itself.
func divide(o *eval.Operation, x *syntax.Binary, left, right value.Value) (value.Value, error) {
	fits := func(v value.Value) bool { return value.IsLanguage(v) || value.IsWord(v) }
	if x.Op != syntax.Quotient || !fits(left) || !fits(right) {
		return nil, nil
	}
	reading := o.Sigma.Union(o.ReadingAlphabet())
	a, errOfA := o.AsLanguage(left, reading)
	b, errOfB := o.AsLanguage(right, reading)
	if err := cmp.Or(errOfA, errOfB); err != nil {
		return nil, err
	}
	k := construction{Evaluator: o.Evaluator, typed: x.Text()}
	return k.quotient(operandAt(x.Left, a), operandAt(x.Right, b), closure.Right)
}

func (k construction) quotient(a, b operand, side closure.Side) (value.Value, error) {
	a, b, err := k.unify(a, b)
	if err != nil {
		return nil, err
	}
	if !a.isRegular() {
		return k.quotientOfOther(a, b, side)
	}
	if a.isFinite() {
		set, err := k.asListed(func(k construction) (fa.Machine, error) { return k.quotientOfMachine(a, b, side) })
		if err != nil {
			return nil, err
		}
		if set != nil {
			return set, k.showCuts(a.Language.(language.FiniteSet), b, side)
		}
	}
	m, err := k.quotientOfMachine(a, b, side)
	if err != nil {
		return nil, err
	}
	return madeMachine(a, m), nil
}

// showCuts shows each way to cut a word of b off a word of a small finite set.
func (k construction) showCuts(a language.FiniteSet, b operand, side closure.Side) error {
	if k.call == nil || !k.call.Shows || len(slices.Concat(a.Words...)) > k.Limits.Steps {
		return nil
	}
	set, err := b.AsSet(k.Ctx)
	if err != nil {
		return err
	}
	set = sets.Over(set, a.Sigma)
	w := k.Writer()
	head := doc.RowOf(doc.Prose("Word"), doc.Fill("Cut off, a word of %v", b.name), doc.Prose("What is left"))
	table := doc.Table{Head: []doc.Row{head}, Stub: 1}
	for _, word := range a.Words {
		for at := range len(word) + 1 {
			left, cut := word[:at], word[at:]
			if side == closure.Left {
				left, cut = cut, left
			}
			in, err := set.Contains(k.Ctx, cut)
			if err != nil {
				return err
			}
			if in {
				table.Rows = append(table.Rows,
					doc.RowOf(w.Word(a.Sigma, word), w.Word(a.Sigma, cut), w.Word(a.Sigma, left)))
			}
		}
	}
	if len(table.Rows) > 0 {
		k.Show(table)
	}
	return nil
}

// quotientOfMachine takes a regular a. The result is regular whatever b is, but can only be found if enough is
// known of b.
func (k construction) quotientOfMachine(a, b operand, side closure.Side) (fa.Machine, error) {
	m, cut, err := k.cut(a, b, side)
	if err != nil {
		return nil, err
	}
	result := cut.Quotient(m)
	k.explain(m.Len(), func(w explain.Writer) explain.Steps { return quotientSteps(w, b.name, m, cut, result) })
	return result, nil
}

// cut returns a machine for a, and its states at which a word of b can be cut off.
func (k construction) cut(a, b operand, side closure.Side) (fa.Machine, closure.Cut, error) {
	if b.isRegular() {
		m, errOfA := k.machine(a)
		divisor, errOfB := smallMachine(k.Ctx, b.Language)
		if err := cmp.Or(errOfA, errOfB); err != nil {
			return nil, closure.Cut{}, err
		}
		cut, err := closure.CutBy(k.Ctx, m, divisor, side)
		return m, cut, err
	}
	d, errOfA := k.dfa(a)
	divisor, errOfB := k.grammar(b, a.Alphabet())
	if divisor == nil && errOfB == nil {
		errOfB = needsGrammar(b, "a quotient")
	}
	if err := cmp.Or(errOfA, errOfB); err != nil {
		return nil, closure.Cut{}, err
	}
	cut, err := closure.CutByGrammar(k.Ctx, d, divisor, side)
	return d, cut, err
}

// quotientOfOther takes an a that is not regular.
func (k construction) quotientOfOther(a, b operand, side closure.Side) (value.Value, error) {
	if !b.isRegular() {
		return nil, b.at.Errorf("a quotient needs one of its languages to be regular, and neither is known to be").
			WithFix("Even for two grammars, no program can tell in general which words are in their quotient.")
	}
	g, err := k.grammar(a, b.Alphabet())
	if err != nil {
		return nil, err
	}
	if g == nil {
		return k.quotientOfSet(a, b, side)
	}
	divisor, err := language.ToNFA(k.Ctx, b.Language)
	if err == nil {
		g, err = closure.QuotientGrammar(k.Ctx, g, divisor, side)
	}
	return k.madeGrammar(g, err, "Any terminal may be marked, a DFA keeps the words whose marked part is at that end "+
		"and can be cut off, and the marked terminals are erased. "+triples)
}

// quotientOfSet takes a finite b, whose words can each be tried.
func (k construction) quotientOfSet(a, b operand, side closure.Side) (value.Value, error) {
	divisor, isFinite := b.Language.(language.FiniteSet)
	if !isFinite {
		return nil, needsGrammar(a, "a quotient by more than a finite set")
	}
	set, err := a.AsSet(k.Ctx)
	if err != nil {
		return nil, err
	}
	set = sets.Over(set, divisor.Sigma)
	var union func(words []alphabet.Word) sets.Language
	union = func(words []alphabet.Word) sets.Language {
		switch half := len(words) / 2; {
		case half > 0:
			return sets.Union(union(words[:half]), union(words[half:]))
		case side == closure.Left:
			return sets.Between(set, words[0], nil)
		}
		return sets.Between(set, nil, words[0])
	}
	if len(divisor.Words) == 0 {
		return divisor, nil
	}
	sideName := map[closure.Side]value.Text{closure.Left: "left", closure.Right: "right"}[side]
	return k.madeSet(union(divisor.Words), a, "quotient", a.Language, divisor, sideName), nil
}

// parts returns the quotient of o by Σ* on each of the sides.
func (k construction) parts(name string, o operand, sides []closure.Side) (value.Value, error) {
	if !o.isRegular() {
		g, err := k.grammar(o, o.Alphabet())
		if g == nil && err == nil {
			err = needsGrammar(o, name)
		}
		if err == nil {
			g, err = partsOfGrammar(k, g, sides)
		}
		return k.madeGrammar(g, err,
			"Any terminal may be marked, a DFA keeps the words in which only an end is marked, "+
				"and the marked terminals are erased. "+triples)
	}
	construct := func(k construction) (fa.Machine, error) { return k.partsOfMachine(name, o, sides) }
	if o.isFinite() {
		if set, err := k.asListed(construct); set != nil || err != nil {
			return set, err
		}
	}
	m, err := construct(k)
	if err != nil {
		return nil, err
	}
	return madeMachine(o, m), nil
}

func partsOfGrammar(k construction, g *cfg.Grammar, sides []closure.Side) (_ *cfg.Grammar, err error) {
	for _, side := range sides {
		if g, err = closure.QuotientGrammar(k.Ctx, g, closure.Everything(g.Terminals).NFA(), side); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (k construction) partsOfMachine(name string, o operand, sides []closure.Side) (fa.Machine, error) {
	m, err := k.machine(o)
	if err != nil {
		return nil, err
	}
	result := m
	var cuts []closure.Cut
	for _, side := range sides {
		cut, err := closure.CutBy(k.Ctx, result, closure.Everything(o.Alphabet()), side)
		if err != nil {
			return nil, err
		}
		cuts, result = append(cuts, cut), cut.Quotient(result)
	}
	k.explain(m.Len(), func(w explain.Writer) explain.Steps { return partsSteps(w, name, m, cuts, result) })
	return result, nil
}
