package proof

import (
	"context"
	"math"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/sets"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// Classes is the Myhill–Nerode classes of a regular language, in the order of their first words.
type Classes struct {
	Machine *fa.DFA // state q is class q
	First   []alphabet.Word
}

// ClassesOf returns the classes of the language of d.
func ClassesOf(ctx context.Context, d *fa.DFA) (*Classes, error) {
	d, err := fa.Minimize(ctx, d)
	if err != nil {
		return nil, err
	}
	meter := limit.NewMeter(ctx)
	if err := meter.CheckItems(d.Len()); err != nil {
		return nil, err
	}
	c := &Classes{Machine: fa.Renumber(d)}
	access, symbols := fa.AccessWords(c.Machine), 0
	for q := range fa.State(d.Len()) {
		c.First = append(c.First, access.Word(q))
		symbols += len(c.First[q])
		if err := meter.Grow(0, symbols); err != nil {
			return nil, err
		}
		if err := meter.Tick(len(c.First[q])); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// Members returns the first count words of class q, or all of them if there are fewer.
func (c *Classes) Members(ctx context.Context, q fa.State, count int) ([]alphabet.Word, error) {
	return fa.FirstWords(ctx, leadingTo(c.Machine, q), count)
}

// Regex returns a regex for class q. Only for a few classes is there time to search for short ones.
func (c *Classes) Regex(ctx context.Context, q fa.State) (*regex.Regex, error) {
	const few = 6
	g := fa.TrimDFA(leadingTo(c.Machine, q)).NFA().GNFA()
	if len(c.First) > few {
		return fa.ToRegex(ctx, g)
	}
	return fa.ShortestRegex(ctx, g)
}

// Growth is what short words show of the classes of a set that is not compiled. Each class
// found is a class of its own for certain; longer suffixes may split it further.
type Growth struct {
	Alphabet alphabet.Alphabet
	Longest  int             // the words that were sorted are those up to this length
	Suffixes int             // the length up to which suffixes were tried
	First    []alphabet.Word // of each class, in order
}

// GrowthOf sorts the short words by the short suffixes that complete them to words of l.
func GrowthOf(ctx context.Context, l sets.Language) (*Growth, error) {
	const longestMember, longestSorted, wordsOfALength = 48, 8, 32
	members, bound, err := sets.Sample(ctx, l, sets.Range{Longest: longestMember})
	if err != nil {
		return nil, err
	}
	g := &Growth{Alphabet: l.Alphabet()}
	for g.Longest < min(bound/2, longestSorted) &&
		math.Pow(float64(g.Alphabet.Len()), float64(g.Longest)+1) <= wordsOfALength {
		g.Longest++
	}
	g.Longest = max(g.Longest, min(bound/2, 1))
	g.Suffixes = bound - g.Longest
	suffixes := map[string][]int{} // of each prefix, by number
	numbers := map[string]int{}
	for _, w := range members {
		for cut := max(len(w)-g.Suffixes, 0); cut <= min(len(w), g.Longest); cut++ {
			prefix, suffix := sets.Key(w[:cut]), sets.Key(w[cut:])
			if _, ok := numbers[suffix]; !ok {
				numbers[suffix] = len(numbers)
			}
			suffixes[prefix] = append(suffixes[prefix], numbers[suffix])
		}
	}
	seen := map[string]bool{}
	for words := []alphabet.Word{{}}; len(words) > 0; words = words[1:] {
		w := words[0]
		var signature alphabet.Word
		for _, number := range suffixes[sets.Key(w)] {
			signature = append(signature, alphabet.Symbol(number))
		}
		if key := sets.Key(signature); !seen[key] {
			seen[key], g.First = true, append(g.First, w)
		}
		for symbol := 0; symbol < g.Alphabet.Len() && len(w) < g.Longest; symbol++ {
			words = append(words, append(w[:len(w):len(w)], alphabet.Symbol(symbol)))
		}
	}
	return g, ctx.Err()
}
