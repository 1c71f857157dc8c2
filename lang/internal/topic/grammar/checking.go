package grammar

import (
	"context"

	"myhill/lang/internal/cfg/judge"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

var (
	answer = eval.LanguageParam("answer")
	key    = eval.LanguageParam("L")
)

func judgingBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "check", Params: []eval.Parameter{answer, key},
		When: func(c *eval.Call) bool {
			return len(c.Args) == 2 && value.IsLanguage(c.Peek(answer)) &&
				value.IsLanguage(c.Peek(key)) && (isFree(c.Peek(answer)) || isFree(c.Peek(key)))
		},
		Summary: "With a grammar or a PDA there are three verdicts: wrong, with the first word and its tree or run; " +
			"right, with the proof; or right as far as it was tried.",
		Example: "check(grammar { S -> aSb | Sb | ε }, { a^i b^j : i <= j })",
		Run:     check,
	}, {
		Name: "ambiguity", Params: justG, Pictorial: true,
		Summary: "The first word with two parse trees, and both of them; " +
			"or `none`, with the proof or with how far it was tried.",
		Example: "ambiguity(grammar { E -> E+E | a })\nambiguity(grammar { S -> 0S0 | 1S1 | ε })",
		Run:     ambiguity,
	}}
}

func check(c *eval.Call) (value.Value, error) {
	j, err := judged(c.Evaluator, answer.Of(c), key.Of(c), doc.Prose("the answer"), doc.Prose("the key"), true)
	switch {
	case err != nil:
		return nil, err
	case j.Proofs != nil:
		if c.Shows {
			c.Show(explain.Success("The answer is right, and that is proved."), j.proof())
		}
		return value.Because(true, "the answer is right"), nil
	case j.holds():
		if c.Shows {
			c.Show(doc.P("The answer agrees with the key so far: %v. It is not proved right.", j.tried()))
		}
		return value.Because(true, "the answer is right on every word that was tried"), nil
	}
	p := j.printers[0]
	verdict := value.Because(false, "the answer lacks %v, which it should have", p.Mention(j.Word))
	if j.InFirst {
		verdict = value.Because(false, "the answer has %v, which it should not", p.Mention(j.Word))
	}
	if !c.Shows {
		return verdict, nil
	}
	refutation := explain.Sentence(verdict.Reason)
	if j.IsFirst && len(j.Word) > 0 {
		refutation = doc.Fill("%v It is right on every earlier word.", refutation)
	}
	c.Show(explain.Failure("%v", refutation))
	c.Show(j.moreMistakes(c.Ctx)...)
	if free, ok := answer.Of(c).(ContextFree); ok {
		evidence, err := free.Evidence(c.Ctx, c.Writer(), p.G.Terminals.Decode(j.Word))
		c.Show(evidence...)
		return verdict, err
	}
	return verdict, nil
}

// proof returns the argument that two languages are equal: one for both inclusions, or one for each.
func (j judgement) proof() doc.Block {
	if j.hasOneArgument() {
		return doc.Para{Text: explain.Sentence(j.why(0))}
	}
	return doc.List{Items: []doc.Text{
		doc.Fill("It has no word too many: %v.", j.why(0)),
		doc.Fill("It lacks no word: %v.", j.why(1)),
	}}
}

// moreMistakes lists the first few words of each kind of mistake, as far as a quick search finds them.
func (j judgement) moreMistakes(ctx context.Context) (d doc.Doc) {
	const few, quickSearch = 3, 500
	limits, p := limit.Of(ctx), j.printers[0]
	limits.Search = min(limits.Search, quickSearch)
	var found int
	for i, kind := range []string{"Words that it should not have: %v.", "Words that it lacks: %v."} {
		words, _, err := sets.FirstWords(limit.With(ctx, limits), sets.Difference(j.sets[i], j.sets[1-i]), few+1)
		if found += len(words); err == nil && len(words) > 0 {
			d = append(d, doc.P(kind, p.SomeWords(p.G.Terminals, words, few)))
		}
	}
	if found < 2 {
		return nil
	}
	return d
}

func ambiguity(c *eval.Call) (value.Value, error) {
	g, p := grammarG.Of(c), printer(c)
	found, err := judge.FindAmbiguity(c.Ctx, g.Grammar)
	switch {
	case err != nil:
		return nil, err
	case g.IsEmpty():
		c.Verdict(value.Because(true, "no word has two trees, since the language is empty: %v", p.WhyEmpty()))
		return value.None{}, nil
	case found.Argument != judge.NoArgument:
		c.Verdict(value.Because(true, "it is proved that the grammar is unambiguous: %v",
			working.WhyUnambiguous(found.Argument)))
		return value.None{}, nil
	case found.Word == nil:
		c.Caveat.Add(value.UpTo(found.Length))
		c.Verdict(value.Because(true,
			"no word that was tried has two trees, but it is not proved that the grammar is unambiguous"))
		return value.None{}, nil
	}
	if c.Shows {
		two, err := g.smallestTrees(c.Ctx, found.Word, 2)
		if err != nil {
			return nil, err
		}
		c.Show(doc.P("The grammar is ambiguous. The first word with two parse trees, "+
			"and so with two leftmost derivations, is %v:", p.Mention(found.Word)))
		c.Show(p.Several(two)...)
	}
	return value.WordOver(g.Terminals, found.Word), nil
}
