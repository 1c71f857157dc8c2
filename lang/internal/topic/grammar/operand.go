package grammar

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/value"
)

// CFGOver returns a grammar for l over sigma, which holds its alphabet. It returns nil unless l is
// regular, context-free by its kind, or a set whose template nests.
func CFGOver(ctx context.Context, l value.Language, sigma alphabet.Alphabet) (*cfg.Grammar, error) {
	if set, ok := l.(language.BuiltSet); ok && !set.IsCompiled() {
		if g := sets.GrammarOf(ctx, set.Set); g != nil {
			return g.Over(sigma), nil
		}
		return nil, ctx.Err()
	}
	return grammarOver(ctx, l, sigma)
}
