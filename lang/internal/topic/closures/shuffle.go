package closures

import (
	"cmp"

	"myhill/lang/fa"
	"myhill/lang/internal/closure"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/value"
)

func shuffleBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "shuffle", Construction: true, Params: []eval.Parameter{anyA, anyB},
		Summary: "Every way to interleave a word of `A` with a word of `B`, each keeping its order. " +
			"An NFA runs both machines, and gives each symbol to either.",
		Example: "shuffle({ab}, {c})\nshuffle(/ab*/, /c/)",
		Run:     shuffle,
	}}
}

func shuffle(c *eval.Call) (value.Value, error) {
	k := constructionOf(c)
	a, b, err := k.unify(anyA.Of(c), anyB.Of(c))
	if err != nil {
		return nil, err
	}
	if !a.isRegular() {
		return k.shuffleOfGrammar(a, b)
	}
	if !b.isRegular() {
		return k.shuffleOfGrammar(b, a)
	}
	construct := func(k construction) (fa.Machine, error) { return k.shuffleOfMachines(a, b) }
	if a.isFinite() && b.isFinite() {
		if set, err := k.asListed(construct); set != nil || err != nil {
			return set, err
		}
	}
	m, err := construct(k)
	return language.Of(m), err
}

func (k construction) shuffleOfMachines(a, b operand) (fa.Machine, error) {
	first, errOfA := k.machine(a)
	second, errOfB := k.machine(b)
	if err := cmp.Or(errOfA, errOfB); err != nil {
		return nil, err
	}
	result, err := closure.Shuffle(k.Ctx, closure.NFAOf(first), closure.NFAOf(second))
	if err != nil {
		return nil, err
	}
	k.explain(max(result.Len(), first.Len(), second.Len()), func(w explain.Writer) explain.Steps {
		return shuffleSteps(w, first, second, result)
	})
	return result, nil
}

func (k construction) shuffleOfGrammar(free, other operand) (value.Value, error) {
	if !other.isRegular() {
		return nil, other.at.Errorf("shuffle needs one of its languages to be regular, and neither is known to be").
			WithFix("The shuffle of two context-free languages need not be context-free.")
	}
	g, err := k.grammar(free, other.Alphabet())
	if g == nil && err == nil {
		err = free.at.Errorf("shuffle needs a regular language, a grammar or a PDA here, and this is %s",
			describeUncompiled(free)).
			WithFix("Write a grammar for it, if it has one.")
	}
	if err != nil {
		return nil, err
	}
	n, err := language.ToNFA(k.Ctx, other.Language)
	if err == nil {
		g, err = closure.ShuffleGrammar(k.Ctx, g, n)
	}
	return k.madeGrammar(g, err,
		"Marked symbols are let in anywhere, a DFA keeps the words in which they spell one of "+
			"the regular language, and the marks are dropped. "+triples)
}
