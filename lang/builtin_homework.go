package lang

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

func homeworkBuiltins() []builtin {
	return []builtin{{
		name: "check",
		params: []param{
			needs("answer", aValue), optional("L", aLanguage),
			optional("accept", someWords).keywordOnly(), optional("reject", someWords).keywordOnly(),
			optional("fingerprint", aText).keywordOnly(),
		},
		summary: "True if the answer has the words of `L`; if not, it shows the first words that are wrong, and the run of one. " +
			"With `accept` and `reject` in place of `L`, it tries those words; with a `fingerprint`, it says only right or wrong. An answer of `none` is not yet answered.",
		example: "dfa M { start a; accept b; a -> a : 0; a -> b : 1; b -> a : 0; b -> b : 1 }\n" +
			"check(M, /(0+1)*11/)\ncheck(M, accept=[1, 011], reject=[ε, 10])",
		run: check,
	}, {
		name:   "fingerprint",
		params: []param{needs("L", aValue)},
		summary: "Short text that is the same for equal languages, whatever their alphabets and in every release, " +
			"so that a sheet can test an answer without holding it.",
		example: "fingerprint(/(0+1)*11/)\nassert fingerprint(/a*a/) == fingerprint(/aa*/)",
		run:     fingerprint,
	}, {
		name:    "isomorphic",
		params:  []param{needs("A", aMachine), needs("B", aMachine)},
		summary: "True if renaming the states of `A` gives `B`, with the renaming or the reason why not. Unreachable and dead states count.",
		example: "dfa M { start x; accept x; x -> y : a; y -> x : a }\nisomorphic(M, dfa(/(aa)*/))",
		run:     isomorphic,
	}}
}

func fingerprint(c *call) (value, error) {
	if _, unanswered := c.value("L").(none); unanswered {
		return none{}, nil
	}
	l, err := c.asLanguageArgument(aRegular, c.expr("L"), c.value("L"))
	if err != nil {
		return nil, c.at("L").Wrap(err)
	}
	digits, err := fingerprintOf(c.ctx, l)
	return text(digits), err
}

func fingerprintOf(ctx context.Context, l language) (string, error) {
	d, err := toDFA(ctx, l)
	if err != nil {
		return "", err
	}
	return fa.Fingerprint(ctx, d)
}

func isomorphic(c *call) (value, error) {
	first, second := c.machine("A"), c.machine("B")
	generalized := first.kind() == "gnfa" || second.kind() == "gnfa"
	a, b, err := both(c.ctx, first, second, toNFA)
	if generalized && err == nil {
		a, b, err = overLabels(c.ctx, first, second)
	}
	if err != nil {
		return nil, err
	}
	mapping, found, err := fa.Isomorphism(c.ctx, a, b)
	if err != nil {
		return nil, err
	}
	if found {
		if c.shows {
			c.show(c.writer().Renaming(a, b, mapping)...)
		}
		return because(true, "renaming the states of the first machine gives the second"), nil
	}
	unlike := c.writer().Unlike(a, b, generalized)
	switch w, differ, err := c.firstDifference(first, second); {
	case c.ctx.Err() != nil:
		return nil, c.ctx.Err()
	case err != nil: // a limit, which the verdict itself did not meet
		return c.verdict(truth{reason: unlike}), nil
	case differ:
		return c.verdict(because(false, "%v; their languages differ too, first on %v", unlike, w.mention(c.writer()))), nil
	}
	return c.verdict(because(false, "%v; their languages are the same", unlike)), nil
}

// overLabels returns two machines as NFAs with a symbol for the language of each label, so that
// edges are alike when they read the same words.
func overLabels(ctx context.Context, first, second machineValue) (a, b *fa.NFA, err error) {
	var sides [2]*fa.NFA
	for i, m := range []machineValue{first, second} {
		g, err := toGNFA(ctx, m)
		if err != nil {
			return nil, nil, err
		}
		labels := make([]string, len(g.Edges))
		for j, edge := range g.Edges {
			if labels[j], err = fingerprintOf(ctx, regexValue{edge.Label, g.Alphabet}); err != nil {
				return nil, nil, err
			}
		}
		base := g.Base
		base.Alphabet = alphabet.New(labels...)
		moves := make([]fa.Move, len(g.Edges))
		for j, edge := range g.Edges {
			s, _ := base.Alphabet.Index(labels[j])
			moves[j] = fa.Move{From: edge.From, Symbol: s, To: edge.To}
		}
		sides[i] = fa.NewNFA(base, g.Starts, moves)
	}
	return both(ctx, machineOf(sides[0]), machineOf(sides[1]), toNFA)
}
