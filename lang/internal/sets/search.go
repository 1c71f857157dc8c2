package sets

import (
	"context"
	"errors"
	"iter"
	"math"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
)

// What Limits.Search allows beside that many words, as some words cost far more than others.
const (
	searchingWork  = 1_500  // small steps for each word of the limit, in a search
	decidingWork   = 25_000 // likewise, to decide one word
	wordsPerLength = 20     // the limit over this is the longest length searched
)

// search is the budget and the memory of one question. Its first error sticks, and ends every loop.
type search struct {
	ctx         context.Context
	meter       *limit.Meter
	words, work int // what is left
	err         error
	spent       *limit.Error // the error when nothing is left

	lists   map[slice][]alphabet.Word
	efforts map[slice]float64
	plans   map[slice]plan
	counts  map[*regular][][]float32
}

// slice is the words of one length in a language.
type slice struct {
	of     form
	length int
}

func newSearch(ctx context.Context, workPerWord int) *search {
	meter := limit.NewMeter(ctx)
	return &search{ctx: ctx, meter: meter, words: meter.Search, work: min(meter.Search, 1<<40) * workPerWord}
}

// step records small steps of work, and reports whether the search may go on.
func (s *search) step(work int) bool {
	if s.work -= work; s.work < 0 {
		s.exhaust()
	}
	if s.err == nil {
		s.err = s.meter.Tick(work)
	}
	return s.err == nil
}

// try records that a word of that length is tried, and reports whether the search may go on.
func (s *search) try(length int) bool {
	if s.words--; s.words < 0 {
		s.exhaust()
	}
	return s.step(length + 1)
}

func (s *search) exhaust() {
	if s.err == nil {
		s.spent = &limit.Error{Name: "search", Value: s.meter.Search, Unit: "words' worth of searching"}
		s.err = s.spent
	}
}

func (s *search) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// list returns the members of that length, and remembers them.
func (s *search) list(f form, length int) []alphabet.Word {
	return remember(&s.lists, slice{f, length}, func() []alphabet.Word { return slices.Collect(f.members(s, length)) })
}

// effort is f.effort, remembered.
func (s *search) effort(f form, length int) float64 {
	return remember(&s.efforts, slice{f, length}, func() float64 { return f.effort(s, length) })
}

func remember[K comparable, V any](memory *map[K]V, key K, compute func() V) V {
	if value, ok := (*memory)[key]; ok {
		return value
	}
	value := compute()
	if *memory == nil {
		*memory = map[K]V{}
	}
	(*memory)[key] = value
	return value
}

// FirstWords returns the first count words of l. If it returns fewer, they are all the words
// up to length bound.
func FirstWords(ctx context.Context, l Language, count int) (words []alphabet.Word, bound int, err error) {
	if err := limit.Of(ctx).CheckItems(count); err != nil || count <= 0 {
		return nil, 0, err
	}
	return Sample(ctx, l, Range{Longest: math.MaxInt, Most: count})
}

// Range is which words Sample looks for.
type Range struct {
	Shortest, Longest int
	Most              int // words in all; 0 for any number
	MostOfALength     int // likewise
}

// Sample returns the first words of l in a range. Bound is the last length that it searched to its end.
func Sample(ctx context.Context, l Language, r Range) (words []alphabet.Word, bound int, err error) {
	s := newSearch(ctx, searchingWork)
	longest := min(r.Longest, s.meter.Search/wordsPerLength, s.meter.Length)
	for length := r.Shortest; length <= longest; length++ {
		shorter := len(words)
		for w := range l.members(s, length) {
			if s.err != nil {
				break
			}
			if words = append(words, w); len(words) == r.Most {
				return words, max(length-1, 0), nil
			}
			if len(words)-shorter == r.MostOfALength {
				break
			}
		}
		if length > 0 && s.spent != nil && errors.Is(s.err, s.spent) {
			return words[:shorter], length - 1, nil
		}
		if s.err != nil {
			return nil, 0, s.err
		}
	}
	return words, longest, nil
}

// WordsOfLength returns all the words of l that have that length, in order.
func WordsOfLength(ctx context.Context, l Language, length int) ([]alphabet.Word, error) {
	s := newSearch(ctx, searchingWork)
	s.fail(s.meter.CheckLength(length))
	if s.err != nil {
		return nil, s.err
	}
	words := s.list(l, length)
	s.fail(s.meter.CheckItems(len(words)))
	if s.err != nil {
		return nil, s.err
	}
	return words, nil
}

// Shortest returns the first word of l. If it finds none, there is none up to length bound.
func Shortest(ctx context.Context, l Language) (w alphabet.Word, found bool, bound int, err error) {
	words, bound, err := FirstWords(ctx, l, 1)
	if len(words) == 0 {
		return nil, false, bound, err
	}
	return words[0], true, bound, nil
}

// FirstDifference returns the first word in exactly one of a and b. If it finds none, they
// agree up to length bound.
func FirstDifference(ctx context.Context, a, b Language) (w alphabet.Word, found bool, bound int, err error) {
	return Shortest(ctx, combine(a, b, func(inA, inB bool) bool { return inA != inB }))
}

// FirstMissing returns the first word of a that b lacks. If it finds none, there is none up to length bound.
func FirstMissing(ctx context.Context, a, b Language) (w alphabet.Word, found bool, bound int, err error) {
	return Shortest(ctx, Difference(a, b))
}

// filter yields the words that pass.
func filter(words iter.Seq[alphabet.Word], pass func(alphabet.Word) bool) iter.Seq[alphabet.Word] {
	return func(yield func(alphabet.Word) bool) {
		for w := range words {
			if pass(w) && !yield(w) {
				return
			}
		}
	}
}

// inOrder sorts words of one length, and yields each once.
func inOrder(words []alphabet.Word) iter.Seq[alphabet.Word] {
	slices.SortFunc(words, alphabet.Compare)
	return slices.Values(slices.CompactFunc(words, slices.Equal))
}
