package judge

import (
	"context"
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
)

// byParts first settles the variables that arithmetic can, and then does induction on the rest. If every word of X is
// one of Y, then X may become a new terminal, which Y gets a rule for: whatever X derives can be put back in both.
func byParts(ctx context.Context, g, h *cfg.Grammar) (Proof, bool) {
	const mostVariables = 12
	if len(g.Order()) > mostVariables || len(h.Order()) > mostVariables {
		return Proof{}, false
	}
	// Only variables that begin with the same words are worth the arithmetic.
	alike := map[string]cfg.Variable{}
	for _, y := range slices.Backward(h.Order()[1:]) {
		alike[firstWordsOf(ctx, h.StartingAt(y))] = y
	}
	proof, large, images := Proof{Argument: Parts}, *h, map[cfg.Symbol][]cfg.Symbol{}
	for _, x := range g.Order()[1:] {
		own := g.StartingAt(x).Useful()
		y, ok := alike[firstWordsOf(ctx, own)]
		if !ok {
			continue
		}
		part, _, _ := byArithmetic(ctx, onlyGrammar(own), onlyGrammar(h.StartingAt(y).Useful()))
		if part.Argument != NoArgument {
			terminal := []cfg.Symbol{cfg.Symbol(g.Extra() + len(images))}
			images[x.Symbol()] = terminal
			large.Rules = append(slices.Clip(large.Rules), cfg.Rule{Head: y, Body: terminal})
			proof.Lemmas = append(proof.Lemmas, Lemma{x, [][]cfg.Symbol{{y.Symbol()}}})
		}
	}
	if len(images) == 0 {
		return Proof{}, false
	}
	small := substituted(g, images)
	small.Terminals = numerals(g.Extra() + len(images))
	large.Terminals = small.Terminals
	_, holds := newTarget(ctx, &large).derivesAll(small, shallow)
	return proof, holds
}

// firstWordsOf returns a key that is made of the first few words of g.
func firstWordsOf(ctx context.Context, g *cfg.Grammar) string {
	const few, longest = 10, 16
	var words []alphabet.Word
	census := cfg.NewCensus(ctx, g)
	for length := 0; length <= longest; length++ {
		words = append(words, census.First(length, few-len(words))...)
	}
	return fmt.Sprint(words)
}
