package grammar

import (
	"cmp"
	"math/big"
	"sync"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/judge"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/topic/regular"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// The questions that are decided for every context-free language.

var (
	freeL      = eval.KindParam[ContextFree]("L", "a grammar or a PDA")
	firstCount = eval.NaturalParam("first").Default(value.Integer(20)).KeywordOnly()
	longest    = eval.NaturalParam("k")
)

func languageBuiltins() []eval.Builtin {
	const example = "grammar G { S -> aSb | SS | ε }\n"
	alone := []eval.Parameter{freeL}
	return []eval.Builtin{{
		Name: "words", Params: []eval.Parameter{freeL, firstCount},
		When:    func(c *eval.Call) bool { return len(c.Args) == 1 || len(c.Args) == 2 && c.Has(firstCount) },
		Summary: "For a grammar or a PDA the list is exact: if it is short, there is no other word.",
		Example: example + "words(G, first=5)",
		Run:     onGrammar(firstWords),
	}, {
		Name: "counts", Params: []eval.Parameter{freeL, longest},
		Summary: "For a grammar it counts words, and not trees. " +
			"Unless the grammar is proved unambiguous, that means listing them.",
		Example: example + "counts(G, 8)",
		Run:     onGrammar(countWords),
	}, {
		Name: "shortest", Params: alone,
		Summary: "It is exact for a grammar or a PDA.",
		Example: "shortest(grammar { S -> aSb | cc })",
		Run: onGrammar(func(c *eval.Call, g *cfg.Grammar) (value.Value, error) {
			if w, found, err := g.Shortest(c.Ctx); found || err != nil {
				return value.WordOver(g.Terminals, w), err
			}
			return value.None{}, nil
		}),
	}, {
		Name: "is_empty", Params: alone,
		Summary: "It is exact for a grammar or a PDA.",
		Example: "is_empty(grammar { S -> aSb })",
		Run:     onGrammar(isEmpty),
	}, {
		Name: "is_finite", Params: alone,
		Summary: "It is exact for a grammar or a PDA.",
		Example: example + "is_finite(G)",
		Run:     onGrammar(isFinite),
	}}
}

func onGrammar(ask func(*eval.Call, *cfg.Grammar) (value.Value, error)) func(*eval.Call) (value.Value, error) {
	return func(c *eval.Call) (value.Value, error) {
		g, err := freeL.Of(c).CFG(c.Ctx)
		if err != nil {
			return nil, err
		}
		return ask(c, g)
	}
}

func firstWords(c *eval.Call, g *cfg.Grammar) (value.Value, error) {
	count := firstCount.Of(c)
	census, last := cfg.NewCensus(c.Ctx, g), g.Longest()
	var words []alphabet.Word
	for length := 0; len(words) < count && length <= last; length++ {
		words = append(words, census.First(length, min(count, c.Limits.Items+1)-len(words))...)
		if err := cmp.Or(census.Err(), c.Limits.CheckItems(len(words))); err != nil {
			return nil, err
		}
	}
	if !c.Has(firstCount) && len(words) == count {
		c.Note("The first %v; %v gives more, if there are any.", spell.Count(count, "word"), doc.Code("first=…"))
	}
	return value.WordList(g.Terminals, words), nil
}

func countWords(c *eval.Call, g *cfg.Grammar) (value.Value, error) {
	if err := c.Limits.CheckItems(longest.Of(c) + 1); err != nil {
		return nil, err
	}
	const few = 1000 // words, which are listed sooner than anything is proved
	census := cfg.NewCensus(c.Ctx, g)
	isUnambiguous := sync.OnceValue(func() bool {
		return judge.ProveUnambiguous(c.Ctx, g.Useful()) != judge.NoArgument
	})
	var counts []*big.Int
	for length := range longest.Of(c) + 1 {
		count := census.Trees(length)
		if count == nil || count.Cmp(big.NewInt(few)) < 0 || !isUnambiguous() {
			count = big.NewInt(int64(len(census.First(length, c.Limits.Items+1))))
			if err := c.Limits.CheckItems(int(count.Int64())); err != nil {
				return nil, err
			}
		}
		if counts = append(counts, count); census.Err() != nil {
			return nil, census.Err()
		}
	}
	return regular.CountList(c, counts), nil
}

func isEmpty(c *eval.Call, g *cfg.Grammar) (value.Value, error) {
	p := working.For(c.Writer(), g)
	switch w, found, err := g.Shortest(c.Ctx); {
	case eval.IsOverLimit(err) && !g.IsEmpty():
		return c.Verdict(value.Because(false, "the language has a word, but its first is too long to write")), nil
	case found || err != nil:
		return c.Verdict(value.Because(false, "the language has a word: its first is %v", p.Mention(w))), err
	case freeL.Of(c).Kind() == keyword:
		return c.Verdict(value.Because(true, "no word is in the language: %v", p.WhyEmpty())), nil
	}
	return c.Verdict(value.Because(true, "no word is in the language")), nil
}

func isFinite(c *eval.Call, g *cfg.Grammar) (value.Value, error) {
	p := working.For(c.Writer(), g)
	rule, grows := g.Growth()
	switch {
	case !grows:
		return c.Verdict(value.Because(true, "no useful variable of its grammar derives itself beside a terminal")), nil
	case freeL.Of(c).Kind() == keyword:
		return c.Verdict(value.Because(false,
			"with the rule %v, %v derives itself beside more terminals, as often as one likes",
			p.Rule(rule), p.Variable(rule.Head))), nil
	}
	return c.Verdict(value.Because(false,
		"a useful variable of its grammar derives itself beside more terminals, as often as one likes")), nil
}
