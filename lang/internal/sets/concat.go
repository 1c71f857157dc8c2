package sets

import (
	"iter"
	"math"
	"slices"

	"myhill/lang/alphabet"
)

// Concat returns a word of a followed by a word of b, in every way.
func Concat(a, b Language) Language { return &language{a.Alphabet(), &concat{a, b}} }

type concat struct{ a, b Language }

func (c *concat) has(s *search, w alphabet.Word) bool {
	for cut := 0; cut <= len(w) && s.step(1); cut++ {
		if c.a.has(s, w[:cut]) && c.b.has(s, w[cut:]) {
			return true
		}
	}
	return false
}

func (c *concat) effort(s *search, length int) float64 {
	total := 0.0
	for cut := 0; cut <= length && s.step(8); cut++ {
		total += s.effort(c.a, cut) * s.effort(c.b, length-cut)
	}
	return min(total, math.MaxFloat32)
}

func (c *concat) members(s *search, length int) iter.Seq[alphabet.Word] {
	return joined(s, c.a, c.b, 0, length)
}

// joined yields the words of that length that are a word of a, no shorter than least, then one of b.
func joined(s *search, a, b form, least, length int) iter.Seq[alphabet.Word] {
	var words []alphabet.Word
	seen := map[string]bool{}
	for cut := least; cut <= length && s.step(8); cut++ {
		// An empty side spares listing the other, so the cheaper goes first.
		if s.effort(b, length-cut) < s.effort(a, cut) && len(s.list(b, length-cut)) == 0 {
			continue
		}
		for _, x := range s.list(a, cut) {
			for _, y := range s.list(b, length-cut) {
				w := slices.Concat(x, y)
				if key := Key(w); !seen[key] && s.try(length) {
					seen[key], words = true, append(words, w)
				}
				if !s.step(length + 8) {
					return inOrder(nil)
				}
			}
		}
	}
	return inOrder(words)
}

// Star returns any number of words of a, one after another.
func Star(a Language) Language { return &language{a.Alphabet(), &star{a}} }

type star struct{ a Language }

func (r *star) has(s *search, w alphabet.Word) bool {
	cuts := []int{0} // the prefixes that are members
	for end := 1; end <= len(w) && s.step(1); end++ {
		for _, cut := range slices.Backward(cuts) {
			if s.err == nil && r.a.has(s, w[cut:end]) {
				cuts = append(cuts, end)
				break
			}
		}
	}
	return cuts[len(cuts)-1] == len(w)
}

func (r *star) effort(s *search, length int) float64 {
	total := 1.0
	for cut := length; cut > 0 && s.step(8); cut-- { // shortest rest first, so that recursion stays shallow
		total += s.effort(r.a, cut) * s.effort(r, length-cut)
	}
	return min(total, math.MaxFloat32)
}

func (r *star) members(s *search, length int) iter.Seq[alphabet.Word] {
	if length == 0 {
		return slices.Values([]alphabet.Word{{}})
	}
	for shorter := 0; shorter < length && s.step(8); shorter++ { // likewise
		s.list(r, shorter)
	}
	return joined(s, r.a, r, 1, length)
}
