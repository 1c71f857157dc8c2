package grammar

import (
	"context"
	"iter"
	"math"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/sets"
)

// SetOf returns a context-free language as a set. Its grammar is made only if words are listed.
func SetOf(sigma alphabet.Alphabet, grammar func(context.Context) (*cfg.Grammar, error),
	accepts func(context.Context, alphabet.Word) (bool, error),
) sets.Language {
	return sets.Decided(&lister{sigma: sigma, grammar: grammar, accepts: accepts})
}

// lister is a sets.Lister. It keeps its census for as long as it is asked in one context.
type lister struct {
	sigma   alphabet.Alphabet
	grammar func(context.Context) (*cfg.Grammar, error)
	accepts func(context.Context, alphabet.Word) (bool, error)
	ctx     context.Context
	census  *cfg.Census
}

func (l *lister) Alphabet() alphabet.Alphabet { return l.sigma }

func (l *lister) Contains(ctx context.Context, w alphabet.Word) (bool, error) {
	return l.accepts(ctx, w)
}

func (l *lister) censusIn(ctx context.Context) (*cfg.Census, error) {
	if l.ctx != ctx || l.census.Err() != nil {
		g, err := l.grammar(ctx)
		if err != nil {
			return nil, err
		}
		l.ctx, l.census = ctx, cfg.NewCensus(ctx, g)
	}
	return l.census, nil
}

func (l *lister) Members(ctx context.Context, length int) iter.Seq2[alphabet.Word, error] {
	census, err := l.censusIn(ctx)
	if err != nil {
		return func(yield func(alphabet.Word, error) bool) { yield(nil, err) }
	}
	return census.Words(length)
}

func (l *lister) Effort(ctx context.Context, length int) float64 {
	all := math.Pow(float64(l.sigma.Len()), float64(length))
	if census, err := l.censusIn(ctx); err == nil && census.Trees(length) != nil {
		count, _ := census.Trees(length).Float64()
		return min(count, all)
	}
	return all
}
