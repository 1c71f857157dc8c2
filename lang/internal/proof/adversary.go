package proof

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/sets"
)

// Adversary claims that a language is regular, and makes the best moves for that claim in the pumping game.
type Adversary struct {
	Lemma
	N       int
	Machine *fa.DFA // its minimal DFA without a dead state, if the language is compiled
	NoWord  bool    // the language is compiled, and has no word of length N or more
}

// NewAdversary picks n. With a machine it takes the number of states, which always wins.
// Without one it takes the first n for which it finds no word that would beat it.
func NewAdversary(ctx context.Context, lemma Lemma) (*Adversary, error) {
	a := &Adversary{Lemma: lemma}
	if d := sets.Machine(lemma.Language); d != nil {
		d, err := fa.Minimize(ctx, d)
		if err != nil {
			return nil, err
		}
		a.Machine = fa.TrimDFA(d)
		a.N = a.Machine.Len()
		if lemma.Strict {
			a.N++
		}
		_, _, _, infinite, err := fa.Pumpable(ctx, a.Machine)
		a.NoWord = !infinite
		return a, err
	}
	choices := []int{4, 6, 8, 12, 16, 24}
	for _, a.N = range choices {
		if beaten, err := a.beatable(ctx); err != nil || !beaten {
			return a, err
		}
	}
	a.N = choices[0] // it will lose with any, and a small one keeps the words short
	return a, nil
}

// beatable looks among the first words of each length for one with no split that survives.
func (a *Adversary) beatable(ctx context.Context) (bool, error) {
	const wordsOfALength, mostWords = 3, 250
	words, _, err := sets.Sample(ctx, a.Language, sets.Range{
		Shortest: a.N, Longest: a.N*a.N + 4*a.N, Most: mostWords, MostOfALength: wordsOfALength,
	})
	for i := 0; i < len(words) && err == nil; i++ {
		var fate Fate
		if fate, err = a.survivor(ctx, words[i]); err == nil && !fate.Survives {
			return true, nil
		}
	}
	return false, err
}

// survivor returns the fate of the first split of w that survives, or else of the one that lasts longest.
func (a *Adversary) survivor(ctx context.Context, w alphabet.Word) (Fate, error) {
	lasts := func(f Fate) int { // a player tries 2, then 0, then 3 and up
		if f.Copies > 2 {
			return f.Copies
		}
		return 2 - f.Copies
	}
	var best Fate
	for i, split := range a.splits(a.N, w) {
		fate, err := a.Fate(ctx, split)
		if err != nil || fate.Survives {
			return fate, err
		}
		if i == 0 || lasts(fate) > lasts(best) {
			best = fate
		}
	}
	return best, nil
}

// Answer returns the best split of w, to which the lemma has no objection.
func (a *Adversary) Answer(ctx context.Context, w alphabet.Word) (Fate, error) {
	if a.Machine != nil {
		return Fate{Split: FirstLoop(a.Machine, w).Split, Survives: true, Bound: Exact}, nil
	}
	return a.survivor(ctx, w)
}
