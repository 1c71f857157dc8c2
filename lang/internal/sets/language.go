// Package sets is languages written as sets, such as { aⁿbⁿ : n > 0 }. Every one decides
// membership exactly. Those of a regular form compile to a DFA (see Builder); about the others,
// any verdict but a counterexample holds only up to a length, which the searches here return.
package sets

import (
	"context"
	"iter"

	"myhill/lang/alphabet"
)

// Language is a set of words that decides membership. Functions on two languages want them
// over the same alphabet.
type Language interface {
	Alphabet() alphabet.Alphabet
	Contains(ctx context.Context, w alphabet.Word) (bool, error)
	form
}

// form is how a language is put together. Once a search has stopped, answers mean nothing.
type form interface {
	// has reports whether w is a member.
	has(s *search, w alphabet.Word) bool
	// members yields the members of that length, in order. Callers may keep them.
	members(s *search, length int) iter.Seq[alphabet.Word]
	// effort estimates how many words members tries. It only chooses between ways to search.
	effort(s *search, length int) float64
}

type language struct {
	sigma alphabet.Alphabet
	form
}

func (l *language) Alphabet() alphabet.Alphabet { return l.sigma }

func (l *language) Contains(ctx context.Context, w alphabet.Word) (bool, error) {
	s := newSearch(ctx, decidingWork)
	in := l.has(s, w)
	return in && s.err == nil, s.err
}
