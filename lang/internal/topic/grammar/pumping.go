package grammar

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/game"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/power"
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
	case len(w) < n || n == 0:
		return nil, scan.Failure(fix, "this word will not do for n = %d: %s has no split", n, mention)
	}
	return w, nil
}

// adversaryLength returns the first n for which no short word beats the adversary, or else one that gives it room.
func adversaryLength(ctx context.Context, l sets.Language) (int, error) {
	const least, most, fallback = 2, 8, 4
	for n := least; n <= most; n++ {
		words, _, err := sets.Sample(ctx, l, sets.Range{Shortest: n, Longest: 4 * n, Most: 60, MostOfALength: 6})
		beaten := false
		for i := 0; i < len(words) && !beaten && err == nil; i++ {
			round := working.Pumping{}
			round.Fates, err = proof.PumpContextFree(ctx, l, n, words[i])
			beaten = round.Survivor() == nil
		}
		if err != nil || !beaten && len(words) > 0 {
			return n, err
		}
	}
	return fallback, nil
}

// play is the pumping game for context-free languages. It reports whether the user wins.
func play(c *eval.Call, player game.Player) (bool, error) {
	l, err := anyL.Of(c).AsSet(c.Ctx)
	if err != nil {
		return false, err
	}
	n, err := adversaryLength(c.Ctx, l)
	p := working.For(c.Writer(), &cfg.Grammar{Terminals: l.Alphabet()})
	if err = cmp.Or(err,
		player.Show(c.Ctx, doc.Doc{doc.P("The adversary claims that the language is context-free, and picks %v.",
			explain.Equals("n", explain.Number(n)))})); err != nil {
		return false, err
	}
	w, err := game.Ask(c.Ctx, player, fmt.Sprintf("Your word w, with at least %d symbols: ", n),
		func(typed string) (alphabet.Word, error) {
			pattern, err := power.ParseText(c.Ctx, strings.Trim(typed, `"`), l.Alphabet().Has)
			if err != nil {
				return nil, err
			}
			symbols, err := pattern.Expand(c.Limits, func(name string) (int, bool) { return n, name == "n" })
			if err != nil {
				return nil, err
			}
			return wordFor(c.Ctx, p, l, n, symbols)
		})
	if err != nil {
		return false, err
	}
	fates, err := proof.PumpContextFree(c.Ctx, l, n, w)
	if err != nil {
		return false, err
	}
	// Its best split is the one that lasts longest, and of those the widest.
	best := slices.MaxFunc(fates, func(a, b proof.Fate5) int {
		return cmp.Or(cmp.Compare(a.Copies, b.Copies), cmp.Compare(a.Split5[3]-a.Split5[0], b.Split5[3]-b.Split5[0]))
	})
	if err := player.Show(c.Ctx, doc.Doc{doc.P("The adversary splits it:"), p.Split(best.Parts(w))}); err != nil {
		return false, err
	}
	i, err := game.Ask(c.Ctx, player, "Your number of copies i: ", func(typed string) (int, error) {
		i, err := strconv.Atoi(typed)
		if err != nil || i < 0 || i > c.Limits.Length/len(w) {
			return 0, scan.Failure("", "i is a number from 0 to %d", c.Limits.Length/len(w))
		}
		return i, nil
	})
	if err != nil {
		return false, err
	}
	in, err := l.Contains(c.Ctx, best.Pumped(w, i))
	ending := explain.Success("%v is not in the language, so you win. "+
		"A proof must do that for every %v and every split.", p.Mention(best.Pumped(w, i)), doc.Math("n"))
	if in {
		ending = explain.Failure("%v is in the language, so the adversary wins.", p.Mention(best.Pumped(w, i)))
	}
	return !in, cmp.Or(err, player.Show(c.Ctx, doc.Doc{ending}))
}
