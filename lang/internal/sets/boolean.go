package sets

import (
	"iter"
	"slices"

	"myhill/lang/alphabet"
)

// Union returns the words in a or b.
func Union(a, b Language) Language { return combine(a, b, either) }

// Intersect returns the words in both a and b.
func Intersect(a, b Language) Language { return combine(a, b, both) }

// Difference returns the words in a and not in b.
func Difference(a, b Language) Language {
	return combine(a, b, func(inA, inB bool) bool { return inA && !inB })
}

// Complement returns the words over the alphabet of a that are not in a.
func Complement(a Language) Language { return Difference(All(a.Alphabet()), a) }

func both(inA, inB bool) bool   { return inA && inB }
func either(inA, inB bool) bool { return inA || inB }

// combine wants keep(false, false) to be false.
func combine(a, b Language, keep func(inA, inB bool) bool) Language {
	return &language{a.Alphabet(), &boolean{a, b, All(a.Alphabet()), keep}}
}

type boolean struct {
	a, b, all Language
	keep      func(inA, inB bool) bool
}

func (c *boolean) has(s *search, w alphabet.Word) bool {
	inA := c.a.has(s, w)
	if c.keep(inA, true) == c.keep(inA, false) {
		return c.keep(inA, true)
	}
	return c.keep(inA, c.b.has(s, w))
}

// cover returns the cheapest languages to list that hold every member of that length between them.
func (c *boolean) cover(s *search, length int) (cover []Language, effort float64) {
	cover, effort = []Language{c.all}, s.effort(c.all, length)
	consider := func(covers bool, languages ...Language) {
		if !covers {
			return
		}
		total := 0.0
		for _, l := range languages {
			total += s.effort(l, length)
		}
		if total < effort {
			cover, effort = languages, total
		}
	}
	consider(!c.keep(false, true), c.a)
	consider(!c.keep(true, false), c.b)
	consider(true, c.a, c.b)
	return cover, effort
}

func (c *boolean) effort(s *search, length int) float64 {
	_, effort := c.cover(s, length)
	return effort
}

func (c *boolean) members(s *search, length int) iter.Seq[alphabet.Word] {
	cover, _ := c.cover(s, length)
	words := cover[0].members(s, length)
	if len(cover) == 2 {
		words = merge(words, cover[1].members(s, length))
	}
	return filter(words, func(w alphabet.Word) bool { return c.has(s, w) })
}

// merge yields the words of two ordered sequences in order, each once.
func merge(first, second iter.Seq[alphabet.Word]) iter.Seq[alphabet.Word] {
	return func(yield func(alphabet.Word) bool) {
		next, stop := iter.Pull(second)
		defer stop()
		v, more := next()
		for w := range first {
			for ; more && slices.Compare(v, w) <= 0; v, more = next() {
				if !slices.Equal(v, w) && !yield(v) {
					return
				}
			}
			if !yield(w) {
				return
			}
		}
		for more && yield(v) {
			v, more = next()
		}
	}
}
