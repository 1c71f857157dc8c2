package sets

import (
	"iter"
	"slices"

	"myhill/lang/alphabet"
)

// Between returns the words z for which prefix, z and suffix together are a word of a.
func Between(a Language, prefix, suffix alphabet.Word) Language {
	return &language{a.Alphabet(), &quotient{a, All(a.Alphabet()), prefix, suffix}}
}

type quotient struct {
	of, all        Language
	prefix, suffix alphabet.Word
}

func (q *quotient) whole(length int) int { return len(q.prefix) + length + len(q.suffix) }

func (q *quotient) has(s *search, w alphabet.Word) bool {
	return s.step(q.whole(len(w))) && q.of.has(s, slices.Concat(q.prefix, w, q.suffix))
}

func (q *quotient) effort(s *search, length int) float64 {
	return min(s.effort(q.all, length), s.effort(q.of, q.whole(length)))
}

func (q *quotient) members(s *search, length int) iter.Seq[alphabet.Word] {
	if s.effort(q.all, length) <= s.effort(q.of, q.whole(length)) {
		return filter(q.all.members(s, length), func(w alphabet.Word) bool { return q.has(s, w) })
	}
	return func(yield func(alphabet.Word) bool) {
		for w := range q.of.members(s, q.whole(length)) {
			if Starts(w, q.prefix) && Ends(w, q.suffix) && !yield(w[len(q.prefix):][:length:length]) {
				return
			}
		}
	}
}
