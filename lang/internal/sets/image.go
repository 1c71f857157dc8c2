package sets

import (
	"iter"

	"myhill/lang/alphabet"
)

// Reverse returns the words of a, backwards.
func Reverse(a Language) Language {
	reverse := func(w alphabet.Word) (alphabet.Word, bool) { return reversed(w), true }
	return &language{a.Alphabet(), &image{a, reverse, reverse, true}}
}

// Over returns the words of a that can be spelled in sigma, as a language over sigma.
func Over(a Language, sigma alphabet.Alphabet) Language {
	old := a.Alphabet()
	if old.Equal(sigma) {
		return a
	}
	if d := Machine(a); d != nil {
		return Regular(d.Over(sigma))
	}
	return &language{sigma, &image{a, respelling(old, sigma), respelling(sigma, old), false}}
}

func respelling(from, to alphabet.Alphabet) func(alphabet.Word) (alphabet.Word, bool) {
	return func(w alphabet.Word) (alphabet.Word, bool) { return to.Encode(from.Decode(w)) }
}

// image is a language under a one-to-one map that keeps lengths, and may leave some words out.
type image struct {
	of          Language
	there, back func(alphabet.Word) (alphabet.Word, bool)
	reverses    bool // and otherwise it only respells
}

func (m *image) has(s *search, w alphabet.Word) bool {
	original, ok := m.back(w)
	return s.step(len(w)+1) && ok && m.of.has(s, original)
}

func (m *image) effort(s *search, length int) float64 { return s.effort(m.of, length) }

func (m *image) members(s *search, length int) iter.Seq[alphabet.Word] {
	var words []alphabet.Word
	for original := range m.of.members(s, length) {
		if w, ok := m.there(original); ok {
			words = append(words, w)
		}
	}
	return inOrder(words)
}
