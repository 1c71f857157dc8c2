package lang

import (
	"cmp"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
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

// symbolMoves returns m as an NFA with the same states, or nil for a gnfa.
func (c *call) symbolMoves(m machineValue) (*fa.NFA, error) {
	if m.kind() == "gnfa" {
		return nil, nil
	}
	return nfaOf(c.ctx, m.Machine)
}

func (c *call) determinism(m machineValue) (truth, error) {
	deterministic := because(true, "it has one start state, no %v-move and never a choice of moves", c.writer().Epsilon())
	if m.kind() == "dfa" {
		return deterministic, nil
	}
	n, err := c.symbolMoves(m)
	if n == nil {
		return because(false, "its edges read regexes"), err
	}
	if len(n.Starts) != 1 {
		return because(false, "it has %v", spell.Count(len(n.Starts), "start state")), nil
	}
	moves := n.Moves()
	for i, move := range moves {
		if move.Symbol == fa.Epsilon {
			return because(false, "%v has an %v-move", explain.State(n, move.From), c.writer().Epsilon()), nil
		}
		if i > 0 && moves[i-1].From == move.From && moves[i-1].Symbol == move.Symbol {
			return because(false, "%v has a choice on %v: %v", explain.State(n, move.From),
				c.writer().Symbol(n.Alphabet, move.Symbol), explain.StateSet(n, n.Targets(move.From, move.Symbol))), nil
		}
	}
	return deterministic, nil
}

func (c *call) completeness(m machineValue) (truth, error) {
	n, err := c.symbolMoves(m)
	if n == nil {
		return truth{}, cmp.Or[error](err, failure("dfa(…) gives a complete DFA.", "a gnfa has no moves on single symbols to count"))
	}
	for q := range fa.State(n.Len()) {
		var next alphabet.Symbol // moves are in the order of their symbols
		for _, move := range n.MovesFrom(q) {
			if move.Symbol == next {
				next++
			}
		}
		if int(next) < n.Alphabet.Len() {
			return because(false, "%v has no move on %v", explain.State(n, q), c.writer().Symbol(n.Alphabet, next)), nil
		}
	}
	return because(true, "every state has a move on each symbol of %v", explain.Alphabet(n.Alphabet)), nil
}

func (c *call) minimality(m machineValue) (truth, error) {
	t, err := c.determinism(m)
	if err == nil && !t.holds {
		err = failure("Ask it of determinize(…).", "is_minimal is about a DFA, and %s", t.reason)
	}
	if err != nil {
		return t, err
	}
	d, err := toDFA(c.ctx, m)
	if err != nil {
		return t, err
	}
	if q := slices.Index(d.Reachable(), false); q >= 0 {
		return because(false, "no word reaches %v", explain.State(d, fa.State(q))), nil
	}
	class, err := fa.Equivalence(c.ctx, fa.Complete(d))
	if err != nil {
		return t, err
	}
	first := map[int32]fa.State{}
	for q := range fa.State(len(class)) {
		p, seen := first[class[q]]
		switch {
		case seen && int(q) < d.Len():
			return because(false, "%v and %v are equivalent: the same words are accepted from both", explain.State(d, p), explain.State(d, q)), nil
		case seen && d.Len() > 1:
			return because(false, "nothing is accepted from %v, and a partial DFA needs no dead state", explain.State(d, p)), nil
		}
		first[class[q]] = q
	}
	if len(first) > d.Len() {
		return because(true, "every state is reachable and no two are equivalent; a complete DFA needs one more, as its dead state"), nil
	}
	return because(true, "every state is reachable, and no two are equivalent"), nil
}
