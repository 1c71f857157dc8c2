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
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/render/doc"
)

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
		advice := doc.Fill("With %v you would have won.", explain.Equals("i", explain.Number(best.Copies)))
		if best.Survives {
			advice = doc.Fill("So it does for every %v up to %v: you need another word, if the language has one.",
				doc.Math("i"), best.Copies)
		}
		ending = explain.Failure("%v is in the language, so the adversary wins. %v", p.Mention(best.Pumped(w, i)), advice)
	}
	return !in, cmp.Or(err, player.Show(c.Ctx, doc.Doc{ending}))
}
