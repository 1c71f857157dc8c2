package sets

import (
	"context"
	"iter"

	"myhill/lang/alphabet"
)

// Decider is a language that decides membership in its own way, as a grammar or a Turing machine does.
type Decider interface {
	Alphabet() alphabet.Alphabet
	Contains(ctx context.Context, w alphabet.Word) (bool, error)
}

// Lister is a Decider that finds its words faster than by trying them all.
type Lister interface {
	Decider
	// Members yields the words of that length in order, each once, or ends with an error. Callers may keep them.
	Members(ctx context.Context, length int) iter.Seq2[alphabet.Word, error]
	// Effort estimates how many words Members yields.
	Effort(ctx context.Context, length int) float64
}

// Decided returns the language of d, which operators and searches then take as any other.
func Decided(d Decider) Language { return &language{d.Alphabet(), &decided{d, All(d.Alphabet())}} }

type decided struct {
	Decider
	all Language
}

func (d *decided) has(s *search, w alphabet.Word) bool {
	// What a decision costs is not known here, so it is charged as a parse of low degree.
	if !s.step(len(w) + min(len(w)*len(w), decidingWork) + 1) {
		return false
	}
	in, err := d.Contains(s.ctx, w)
	if err != nil {
		s.fail(err)
	}
	return in
}

func (d *decided) effort(s *search, length int) float64 {
	if lister, ok := d.Decider.(Lister); ok {
		return lister.Effort(s.ctx, length)
	}
	return s.effort(d.all, length)
}

func (d *decided) members(s *search, length int) iter.Seq[alphabet.Word] {
	lister, ok := d.Decider.(Lister)
	if !ok {
		return filter(d.all.members(s, length), func(w alphabet.Word) bool { return d.has(s, w) })
	}
	return func(yield func(alphabet.Word) bool) {
		if !s.step(length + 1) {
			return
		}
		for w, err := range lister.Members(s.ctx, length) {
			if err != nil {
				s.fail(err)
			}
			if !s.try(length) || !yield(w) {
				return
			}
		}
	}
}
