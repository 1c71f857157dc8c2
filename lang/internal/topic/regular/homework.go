package regular

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/language"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/internal/value"
)

var (
	answerGiven    = eval.ValueParam("answer")
	wordsToAccept  = eval.WordsParam("accept").Optional().KeywordOnly()
	wordsToReject  = eval.WordsParam("reject").Optional().KeywordOnly()
	keyFingerprint = eval.TextParam("fingerprint").Optional().KeywordOnly()
	toFingerprint  = eval.ValueParam("L")
)

func homeworkBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "check",
		Params: []eval.Parameter{
			answerGiven, keyLanguage,
			wordsToAccept, wordsToReject,
			keyFingerprint,
		},
		Summary: "True if the answer has the words of `L`; if not, " +
			"it shows the first words that are wrong, and the run of one. " +
			"With `accept` and `reject` in place of `L`, it tries those words; with a `fingerprint`, " +
			"it says only right or wrong. An answer of `none` is not yet answered.",
		Example: "dfa M { start a; accept b; a -> a : 0; a -> b : 1; b -> a : 0; b -> b : 1 }\n" +
			"check(M, /(0+1)*11/)\ncheck(M, accept=[1, 011], reject=[ε, 10])",
		Run: check,
	}, {
		Name:   "fingerprint",
		Params: []eval.Parameter{toFingerprint},
		Summary: "Short text that is the same for equal languages, whatever their alphabets and in every release, " +
			"so that a sheet can test an answer without holding it.",
		Example: "fingerprint(/(0+1)*11/)\nassert fingerprint(/a*a/) == fingerprint(/aa*/)",
		Run:     fingerprint,
	}, {
		Name:   "isomorphic",
		Params: []eval.Parameter{automatonA, automatonB},
		Summary: "True if renaming the states of `A` gives `B`, with the renaming or the reason why not. " +
			"Unreachable and dead states count.",
		Example: "dfa M { start x; accept x; x -> y : a; y -> x : a }\nisomorphic(M, dfa(/(aa)*/))",
		Run:     isomorphic,
	}, {
		Name: "isomorphic", Params: []eval.Parameter{skeletalA, skeletalB},
		Summary: "Likewise for two machines of any other one kind, whose labels must be the same.",
		Example: "A = dfa(/a*/)\nisomorphic(A, rename(A))",
		Run:     isomorphicSkeletons,
	}}
}

func fingerprint(c *eval.Call) (value.Value, error) {
	if _, unanswered := toFingerprint.Of(c).(value.None); unanswered {
		return value.None{}, nil
	}
	l, err := c.NeedRegular(c.Expr(toFingerprint), toFingerprint.Of(c))
	if err != nil {
		return nil, c.At(toFingerprint).Wrap(err)
	}
	digits, err := fingerprintOf(c.Ctx, l)
	return value.Text(digits), err
}

func fingerprintOf(ctx context.Context, l value.Language) (string, error) {
	d, err := language.ToDFA(ctx, l)
	if err != nil {
		return "", err
	}
	return fa.Fingerprint(ctx, d)
}

func isomorphic(c *eval.Call) (value.Value, error) {
	first, second := automatonA.Of(c), automatonB.Of(c)
	generalized := first.Kind() == "gnfa" || second.Kind() == "gnfa"
	a, b, err := language.Both(c.Ctx, first, second, language.ToNFA)
	if generalized && err == nil {
		a, b, err = overLabels(c.Ctx, first, second)
	}
	if err != nil {
		return nil, err
	}
	mapping, found, err := fa.Isomorphism(c.Ctx, a, b)
	if err != nil {
		return nil, err
	}
	if found {
		if c.Shows {
			c.Show(working.Renaming(c.Writer(), a, b, mapping)...)
		}
		return value.Because(true, "renaming the states of the first machine gives the second"), nil
	}
	unlike := working.Unlike(c.Writer(), a, b, generalized)
	switch w, differ, err := FirstDifference(c.Evaluator, first, second); {
	case c.Ctx.Err() != nil:
		return nil, c.Ctx.Err()
	case err != nil: // a limit, which the verdict itself did not meet
		return c.Verdict(value.Truth{Reason: unlike}), nil
	case differ:
		return c.Verdict(value.Because(false, "%v; their languages differ too, first on %v",
			unlike, w.Mention(c.Writer()))), nil
	}
	return c.Verdict(value.Because(false, "%v; their languages are the same", unlike)), nil
}

// overLabels returns two machines as NFAs with a symbol for the language of each label, so that
// edges are alike when they read the same words.
func overLabels(ctx context.Context, first, second language.Automaton) (a, b *fa.NFA, err error) {
	var sides [2]*fa.NFA
	for i, m := range []language.Automaton{first, second} {
		g, err := language.ToGNFA(ctx, m)
		if err != nil {
			return nil, nil, err
		}
		labels := make([]string, len(g.Edges))
		for j, edge := range g.Edges {
			if labels[j], err = fingerprintOf(ctx, language.Regex{Regex: edge.Label, Sigma: g.Alphabet}); err != nil {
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
	return language.Both(ctx, language.Of(sides[0]), language.Of(sides[1]), language.ToNFA)
}

var skeletalA, skeletalB = eval.KindParam[value.Skeletal]("A", "a machine"),
	eval.KindParam[value.Skeletal]("B", "a machine")

func isomorphicSkeletons(c *eval.Call) (value.Value, error) {
	first, second := skeletalA.Of(c), skeletalB.Of(c)
	if first.Kind() != second.Kind() {
		return c.Verdict(value.Because(false, "one is %v, and the other %v",
			value.Describe(first), value.Describe(second))), nil
	}
	a, ofFirst := first.Skeleton(c.Writer())
	b, ofSecond := second.Skeleton(c.Writer())
	if ofFirst != ofSecond {
		return c.Verdict(value.Because(false, "the first has %v, and the second %v", ofFirst, ofSecond)), nil
	}
	labels := a.Alphabet.Union(b.Alphabet)
	a, b = a.Over(labels), b.Over(labels)
	mapping, found, err := fa.Isomorphism(c.Ctx, a, b)
	if err != nil || !found {
		return c.Verdict(value.Because(false, "no renaming of the states of the first machine gives the second")), err
	}
	if c.Shows {
		c.Show(working.Renaming(c.Writer(), a, b, mapping)...)
	}
	return value.Because(true, "renaming the states of the first machine gives the second"), nil
}
