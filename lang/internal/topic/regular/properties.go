package regular

import (
	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

func propertyBuiltins() []eval.Builtin {
	ofLanguage, ofMachine := []eval.Parameter{anyL}, []eval.Parameter{anyM}
	return []eval.Builtin{{
		Name: "width", Params: []eval.Parameter{anyR},
		Summary: "The number of symbols in a regex, with its powers written out.",
		Example: "width(/(a+b)*abb/)",
		Run:     width,
	}, {
		Name: "is_empty", Params: ofLanguage,
		Summary: "Whether a language has no word; if it has, the first.",
		Example: "is_empty(/a*b/ & /b*a/)",
		Run:     isEmpty,
	}, {
		Name: "is_finite", Params: []eval.Parameter{regularL},
		Summary: "Whether a language has finitely many words; if not, an infinite family of them.",
		Example: "is_finite(/ab*c/)",
		Run:     isFiniteLanguage,
	}, {
		Name: "is_deterministic", Params: ofMachine,
		Summary: "Whether a machine has one start state, no ε-move and no choice of move.",
		Example: "nfa N { start p; accept q; p -> p : a; p -> q : a }\nis_deterministic(N)",
		Run:     machineQuestion(determinism),
	}, {
		Name: "is_complete", Params: ofMachine,
		Summary: "Whether every state has a move on every symbol.",
		Example: "dfa M { start p; accept q; p -> q : a; q -> q : a, b }\nis_complete(M)",
		Run:     machineQuestion(completeness),
	}, {
		Name: "is_minimal", Params: ofMachine,
		Summary: "Whether a DFA has no state to spare. " +
			"A complete DFA may keep one dead state; a partial one needs none.",
		Example: "dfa M { start p; accept p, q; p -> q : a; q -> p : a }\nis_minimal(M)",
		Run:     machineQuestion(minimality),
	}}
}

func conversionBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "dfa", Params: []eval.Parameter{regularL},
		Summary: "The minimal complete DFA of a language, with the states `q0, q1, …` and no steps. " +
			"`help(machines)` tells how to define one.",
		Example: "dfa(/(0+1)*11/)",
		Run: func(c *eval.Call) (value.Value, error) {
			d, err := language.MinimalDFA(c.Ctx, regularL.Of(c))
			return language.Of(d), err
		},
	}, {
		Name: "L", Params: []eval.Parameter{anyM},
		Summary: "The language of a machine or a regex. Each stands for its language anyway, so this is `M` itself.",
		Example: "M = dfa(/a*/)\nL(M) == L(/ε+aa*/)",
		Run:     func(c *eval.Call) (value.Value, error) { return anyM.Of(c), nil },
	}}
}

// onMachine refuses a regex or a set, where the answer would be about a machine that the user never saw.
func onMachine(ask func(*eval.Call, language.Automaton) (value.Value, error)) func(*eval.Call) (value.Value, error) {
	return func(c *eval.Call) (value.Value, error) {
		m, ok := anyM.Of(c).(language.Automaton)
		if !ok {
			return nil, c.NotAMachine(anyM, anyM.Of(c))
		}
		return ask(c, m)
	}
}

func machineQuestion(ask func(*eval.Call, language.Automaton) (value.Truth,
	error)) func(*eval.Call) (value.Value, error) {
	return onMachine(func(c *eval.Call, m language.Automaton) (value.Value, error) {
		t, err := ask(c, m)
		if err != nil {
			return nil, err
		}
		return c.Verdict(t), nil
	})
}

func width(c *eval.Call) (value.Value, error) {
	l := anyR.Of(c)
	if !language.IsWritten(l) {
		return nil, c.At(anyR).Errorf("width is about a regex, and this is %s", value.Describe(l)).
			WithFix("%s", value.AdviceOn("regex(…) or eliminate(…) makes one.", l))
	}
	width := language.WrittenRegex(l).Width()
	return value.Integer(width), c.Limits.CheckLength(width)
}

func isEmpty(c *eval.Call) (value.Value, error) {
	w, found, err := FirstWord(c.Evaluator, anyL.Of(c))
	switch {
	case err != nil:
		return nil, err
	case found:
		return c.Verdict(value.Because(false, "the language has a word: its first is %v", w.Mention(c.Writer()))), nil
	case !language.IsRegular(anyL.Of(c)):
		return c.Verdict(value.Because(true, "none of the words that were tried is in the language")), nil
	}
	return c.Verdict(value.Because(true, "no word is in the language")), nil
}

func isFiniteLanguage(c *eval.Call) (value.Value, error) {
	d, err := language.ToDFA(c.Ctx, regularL.Of(c))
	if err != nil {
		return nil, err
	}
	x, y, z, infinite, err := fa.Pumpable(c.Ctx, d)
	if err != nil {
		return nil, err
	}
	if !infinite {
		return c.Verdict(value.Because(true,
			"no cycle of its DFA lies on a path from the start to an accepting state")), nil
	}
	part := func(w alphabet.Word) doc.Text {
		if len(w) == 0 {
			return nil
		}
		return c.Writer().Word(d.Alphabet, w)
	}
	repeated := part(y)
	if len(y) > 1 {
		repeated = explain.InBrackets(repeated)
	}
	family := doc.Cat(part(x), repeated, doc.Sup(doc.Math("n")), part(z))
	return c.Verdict(value.Because(false, "the language has %v for every %v", family, doc.Math("n ≥ 0"))), nil
}
