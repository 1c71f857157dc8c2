package grammar

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/topic/regular"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	anyL          = eval.LanguageParam("L")
	wordToPump    = eval.ValueParam("w")
	pumpingLength = eval.NaturalParam("n").Optional()
	lemma         = eval.ChoiceParam("lemma", "regular", "cf").KeywordOnly()
)

func pumpingBuiltins() []eval.Builtin {
	isContextFree := func(c *eval.Call) bool {
		if !c.Has(lemma) {
			return false
		}
		typed, _ := syntax.Spelling(c.Expr(lemma))
		return typed == "cf" || c.Peek(lemma) == value.Value(value.Text("cf"))
	}
	return []eval.Builtin{{
		Name: "pump", Params: []eval.Parameter{anyL, wordToPump, pumpingLength, lemma}, When: isContextFree,
		Summary: "With `lemma=\"cf\"`, it tries every split `w = uvxyz` " +
			"with `vy ≠ ε` and `|vxy| ≤ n`, for one `n` or for 1 to 6.",
		Example: `pump({ a^n b^n c^n : n >= 0 }, "a^n b^n c^n", lemma="cf")`,
		Run:     pump,
	}, {
		Name: "game", Params: []eval.Parameter{anyL, lemma}, When: isContextFree,
		Summary: "With `lemma=\"cf\"`, the adversary claims that `L` is context-free.",
		Example: `game({ a^n b^n c^n : n >= 0 }, lemma="cf")`,
		Run:     func(c *eval.Call) (value.Value, error) { return regular.Played(c, play) },
	}, {
		Name: "loop", Params: []eval.Parameter{grammarG, wordW}, Pictorial: true,
		Summary: "For a grammar: cuts a parse tree of `w` at a variable that stands below itself. " +
			"Its value is `[u, v, x, y, z]`, or `none`.",
		Example: `loop(grammar { S -> aSb | c }, "aacbb")`,
		Run:     loop,
	}}
}

func loop(c *eval.Call) (value.Value, error) {
	g, p := grammarG.Of(c), printer(c)
	verdict, err := g.decide(c.Ctx, c.Writer(), wordW.Of(c).Symbols)
	if err != nil || !verdict.Holds {
		return nil, cmp.Or[error](err, c.At(wordW).Errorf("%s", verdict.Reason).
			WithFix("Only a word of the language has a tree to cut."))
	}
	trees, err := g.smallestTrees(c.Ctx, g.encoded(wordW.Of(c).Symbols), 1)
	if err != nil {
		return nil, err
	}
	found, repeats := trees[0].Loop()
	if !repeats {
		if c.Shows {
			c.Show(p.Trees(trees),
				doc.P("No variable stands below itself in this tree. In a long enough word, one must."))
		}
		return value.None{}, nil
	}
	if c.Shows {
		v, parts := p.Sign(found.Outer.Symbol), found.Parts
		twice := slices.Concat(parts[0], parts[1], parts[1], parts[2], parts[3], parts[3], parts[4])
		c.Show(p.Trees(trees, found.Outer, found.Inner),
			doc.P("%v stands below itself. The lower one derives %v, and the upper one %v:",
				v, doc.Math("x"), doc.Math("vxy")), p.Split(parts),
			doc.P("Either subtree can take the place of the other, so the grammar also derives %v, %v, and every %v.",
				p.Mention(slices.Concat(parts[0], parts[2], parts[4])),
				p.Mention(twice), working.Pumped(doc.Math("i"))))
	}
	return value.WordList(g.Terminals, found.Parts[:]), nil
}

func pump(c *eval.Call) (value.Value, error) {
	const mostTried, mostShown = 6, 3
	l, err := anyL.Of(c).AsSet(c.Ctx)
	if err != nil {
		return nil, err
	}
	pattern, letter, err := regular.PumpedWord(c)
	if err != nil {
		return nil, err
	}
	first, last := 1, mostTried
	if c.Has(pumpingLength) {
		first, last = pumpingLength.Of(c), pumpingLength.Of(c)
	}
	p := working.For(c.Writer(), &cfg.Grammar{Terminals: l.Alphabet()})
	var rounds []working.Pumping
	var objection error
	for n := first; n <= last; n++ {
		symbols, err := pattern.Expand(c.Limits, func(name string) (int, bool) {
			if name == letter {
				return n, true
			}
			return c.NumberNamed(name)
		})
		var w alphabet.Word
		if err == nil {
			w, err = wordFor(c.Ctx, p, l, n, symbols)
		}
		if err != nil {
			objection = cmp.Or(c.Ctx.Err(), c.At(wordToPump).Wrap(err))
			continue
		}
		fates, err := proof.PumpContextFree(c.Ctx, l, n, w)
		if err != nil {
			return nil, err
		}
		rounds = append(rounds, working.Pumping{N: n, Word: w, Fates: fates})
	}
	if rounds == nil {
		return nil, objection
	}
	// A word beats the lemma only if it does for every n, so the largest n that it fails for is the one to show.
	shown := rounds[min(len(rounds), mostShown)-1]
	for _, round := range rounds {
		if round.Survivor() != nil {
			shown = round
		}
	}
	c.Explain(p.Pumping(letter, rounds, shown))
	if survivor := shown.Survivor(); survivor != nil {
		c.Caveat.Add(value.Only(fmt.Sprintf("for i up to %d", survivor.Copies)))
		return value.Because(false, "for %v = %v, a split of %v pumps",
			doc.Math(letter), shown.N, p.Mention(shown.Word)), nil
	}
	tried := explain.Each(rounds, func(r working.Pumping) doc.Text { return explain.Number(r.N) })
	c.Caveat.Add(value.Only(fmt.Sprintf("for %s = %s", letter, explain.And(tried))))
	return value.Because(true, "every split fails to pump"), nil
}

// wordFor returns the word of some symbols, or why the lemma does not speak of it.
func wordFor(ctx context.Context, p working.Printer, l sets.Language, n int, symbols []string) (alphabet.Word, error) {
	const fix = "The pumping lemma speaks only of words that are in the language and have at least n symbols. " +
		"words(L) lists some."
	w, in := l.Alphabet().Encode(symbols)
	var err error
	if in {
		in, err = l.Contains(ctx, w)
	}
	switch mention := (value.Word{Symbols: symbols}).Mention(p.Writer); {
	case err != nil:
		return nil, err
	case !in:
		return nil, scan.Failure(fix, "this word will not do for n = %d: %s is not in the language", n, mention)
	case len(w) < n:
		return nil, scan.Failure(fix, "this word will not do for n = %d: %s is too short", n, mention)
	case n == 0:
		return nil, scan.Failure(fix, "this word will not do for n = %d: %s has no split", n, mention)
	}
	return w, nil
}
