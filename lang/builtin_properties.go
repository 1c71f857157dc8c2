package lang

import (
	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

func propertyBuiltins() []builtin {
	ofLanguage, ofMachine := []param{needs("L", aLanguage)}, []param{needs("M", aLanguage)}
	return []builtin{{
		name: "size", params: ofMachine,
		summary: "The number of states of a machine.",
		example: "size(dfa(/(a+b)*a(a+b)^3/))",
		run:     onMachine(func(_ *call, m machineValue) (value, error) { return integer(m.Len()), nil }),
	}, {
		name: "width", params: []param{needs("R", aLanguage)},
		summary: "The number of symbols in a regex, with its powers written out.",
		example: "width(/(a+b)*abb/)",
		run:     width,
	}, {
		name: "symbols", params: ofLanguage,
		summary: "The alphabet of a language, as a set.",
		example: "symbols(/a*b/)",
		run:     func(c *call) (value, error) { return symbolSet(c.language("L").alphabet()), nil },
	}, {
		name: "kind", params: []param{needs("x", aValue)},
		summary: "What a value is: `\"dfa\"`, `\"nfa\"`, `\"gnfa\"`, `\"regex\"`, `\"set\"`, `\"word\"`, `\"text\"`, `\"number\"`, `\"boolean\"`, " +
			"`\"list\"`, `\"states\"`, `\"partition\"`, `\"document\"` or `\"none\"`.",
		example: "answer = /a*b/\nassert kind(answer) == \"regex\", \"give a regular expression\"",
		run:     func(c *call) (value, error) { return text(c.value("x").kind()), nil },
	}, {
		name: "is_empty", params: ofLanguage,
		summary: "Whether a language has no word; if it has, the first.",
		example: "is_empty(/a*b/ & /b*a/)",
		run:     isEmpty,
	}, {
		name: "is_finite", params: []param{needs("L", aRegular)},
		summary: "Whether a language has finitely many words; if not, an infinite family of them.",
		example: "is_finite(/ab*c/)",
		run:     isFiniteLanguage,
	}, {
		name: "is_deterministic", params: ofMachine,
		summary: "Whether a machine has one start state, no ε-move and no choice of move.",
		example: "nfa N { start p; accept q; p -> p : a; p -> q : a }\nis_deterministic(N)",
		run:     machineQuestion((*call).determinism),
	}, {
		name: "is_complete", params: ofMachine,
		summary: "Whether every state has a move on every symbol.",
		example: "dfa M { start p; accept q; p -> q : a; q -> q : a, b }\nis_complete(M)",
		run:     machineQuestion((*call).completeness),
	}, {
		name: "is_minimal", params: ofMachine,
		summary: "Whether a DFA has no state to spare. A complete DFA may keep one dead state; a partial one needs none.",
		example: "dfa M { start p; accept p, q; p -> q : a; q -> p : a }\nis_minimal(M)",
		run:     machineQuestion((*call).minimality),
	}}
}

func conversionBuiltins() []builtin {
	return []builtin{{
		name: "dfa", params: []param{needs("L", aRegular)},
		summary: "The minimal complete DFA of a language, with the states `q0, q1, …` and no steps. `help(machines)` tells how to define one.",
		example: "dfa(/(0+1)*11/)",
		run: func(c *call) (value, error) {
			d, err := minimalDFA(c.ctx, c.language("L"))
			return machineOf(d), err
		},
	}, {
		name: "L", params: []param{needs("M", aLanguage)},
		summary: "The language of a machine or a regex. Each stands for its language anyway, so this is `M` itself.",
		example: "M = dfa(/a*/)\nL(M) == L(/ε+aa*/)",
		run:     func(c *call) (value, error) { return c.language("M"), nil },
	}}
}

// onMachine refuses a regex or a set, where the answer would be about a machine that the user never saw.
func onMachine(ask func(*call, machineValue) (value, error)) func(*call) (value, error) {
	return func(c *call) (value, error) {
		m, ok := c.language("M").(machineValue)
		if !ok {
			return nil, c.at("M").Errorf("%s is about a machine, and this is %s", c.builtin.name, describe(c.language("M"))).
				WithFix("dfa(…) gives its minimal DFA. width(…) is the length of a regex, and len(…) counts a finite set.")
		}
		return ask(c, m)
	}
}

func machineQuestion(ask func(*call, machineValue) (truth, error)) func(*call) (value, error) {
	return onMachine(func(c *call, m machineValue) (value, error) {
		t, err := ask(c, m)
		if err != nil {
			return nil, err
		}
		return c.verdict(t), nil
	})
}

func width(c *call) (value, error) {
	l := c.language("R")
	if !isWritten(l) {
		return nil, c.at("R").Errorf("width is about a regex, and this is %s", describe(l)).WithFix("regex(…) or eliminate(…) makes one.")
	}
	width := writtenRegex(l).Width()
	return integer(width), c.limits.CheckLength(width)
}

func isEmpty(c *call) (value, error) {
	w, found, err := c.firstWord(c.language("L"))
	switch {
	case err != nil:
		return nil, err
	case found:
		return c.verdict(because(false, "the language has a word: its first is %v", w.mention(c.writer()))), nil
	case !isRegular(c.language("L")):
		return c.verdict(because(true, "none of the words that were tried is in the language")), nil
	}
	return c.verdict(because(true, "no word is in the language")), nil
}

func isFiniteLanguage(c *call) (value, error) {
	d, err := toDFA(c.ctx, c.language("L"))
	if err != nil {
		return nil, err
	}
	x, y, z, infinite, err := fa.Pumpable(c.ctx, d)
	if err != nil {
		return nil, err
	}
	if !infinite {
		return c.verdict(because(true, "no cycle of its DFA lies on a path from the start to an accepting state")), nil
	}
	part := func(w alphabet.Word) doc.Text {
		if len(w) == 0 {
			return nil
		}
		return c.writer().Word(d.Alphabet, w)
	}
	repeated := part(y)
	if len(y) > 1 {
		repeated = explain.InBrackets(repeated)
	}
	family := doc.Cat(part(x), repeated, doc.Sup(doc.Math("n")), part(z))
	return c.verdict(because(false, "the language has %v for every %v", family, doc.Math("n ≥ 0"))), nil
}
