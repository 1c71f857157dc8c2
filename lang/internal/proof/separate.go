package proof

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/sets"
	"myhill/lang/limit"
)

// Separation is the first suffix that tells two words, or two states, apart.
type Separation struct {
	Finding
	FirstIn bool // the suffix takes the first of the two into the language, and not the second
}

// Separator returns the first z with exactly one of xz and yz in l.
func Separator(ctx context.Context, l sets.Language, x, y alphabet.Word) (Separation, error) {
	if d := sets.Machine(l); d != nil {
		return separateStates(ctx, d, d.Reach(d.Start, x), d.Reach(d.Start, y))
	}
	if slices.Equal(x, y) {
		return Separation{Finding: Finding{Bound: Exact}}, nil
	}
	f, err := bounded(sets.FirstDifference(ctx, sets.Between(l, x, nil), sets.Between(l, y, nil)))
	if err != nil || !f.Found {
		return Separation{Finding: f}, err
	}
	in, err := has(ctx, l, slices.Concat(x, f.Word))
	return Separation{f, in}, err
}

func separateStates(ctx context.Context, d *fa.DFA, p, q fa.State) (Separation, error) {
	f, err := exact(fa.Separator(ctx, d, p, q))
	end := d.Reach(p, f.Word)
	return Separation{f, f.Found && end != fa.None && d.Accept[end]}, err
}

// Distinction is the separators of all pairs of some words or states.
type Distinction struct {
	Count int
	Pairs [][]Separation // Pairs[j][i] is for i and j, where i < j; nil if they were too many to show
	Apart []int          // some of them, of which every two are separated
	Alike [2]int         // if that is not all of them, the first pair with no separator
	Bound int            // of the search for that pair's separator
}

// Holds reports whether every pair has a separator.
func (d *Distinction) Holds() bool { return len(d.Apart) == d.Count }

// DistinguishWords separates every pair of the words.
func DistinguishWords(ctx context.Context, l sets.Language, words []alphabet.Word) (*Distinction, error) {
	if d := sets.Machine(l); d != nil {
		d = fa.Complete(d)
		states := make([]fa.State, len(words))
		for i, w := range words {
			states[i] = d.Reach(d.Start, w)
		}
		return distinguishStates(ctx, d, states)
	}
	if len(words) > limit.Of(ctx).Steps {
		return siftWords(ctx, l, words)
	}
	pairs, err := allPairs(ctx, len(words), func(i, j int) (Separation, error) {
		return Separator(ctx, l, words[i], words[j])
	})
	if err != nil {
		return nil, err
	}
	result := &Distinction{Count: len(words), Pairs: pairs, Bound: Exact}
	for j, row := range pairs {
		alike := slices.IndexFunc(result.Apart, func(i int) bool { return !row[i].Found })
		if alike < 0 {
			result.Apart = append(result.Apart, j)
		} else if len(result.Apart) == j {
			result.Alike, result.Bound = [2]int{alike, j}, row[alike].Bound
		}
	}
	return result, nil
}

// DistinguishStates separates every pair of the states of d.
func DistinguishStates(ctx context.Context, d *fa.DFA) (*Distinction, error) {
	states := make([]fa.State, d.Len())
	for q := range states {
		states[q] = fa.State(q)
	}
	return distinguishStates(ctx, fa.Complete(d), states)
}

func distinguishStates(ctx context.Context, d *fa.DFA, states []fa.State) (*Distinction, error) {
	class, err := fa.Equivalence(ctx, d)
	if err != nil {
		return nil, err
	}
	result, first := &Distinction{Count: len(states), Bound: Exact}, map[int32]int{}
	for j, q := range states {
		if i, seen := first[class[q]]; !seen {
			first[class[q]], result.Apart = j, append(result.Apart, j)
		} else if len(result.Apart) == j {
			result.Alike = [2]int{i, j}
		}
	}
	if len(states) <= limit.Of(ctx).Steps {
		result.Pairs, err = allPairs(ctx, len(states), func(i, j int) (Separation, error) {
			return separateStates(ctx, d, states[i], states[j])
		})
	}
	return result, err
}

// allPairs separates every pair. A search that finds nothing costs the most, so two that are both
// like a third are taken to be alike, up to the lesser bound.
func allPairs(ctx context.Context, count int, separate func(i, j int) (Separation, error)) ([][]Separation, error) {
	if err := limit.Of(ctx).CheckItems(count * (count - 1) / 2); err != nil {
		return nil, err
	}
	pairs := make([][]Separation, count)
	for j := range count {
		like := -1 // the first that is like j
		for i := range j {
			if like >= 0 && !pairs[i][like].Found {
				bound := weaker(pairs[i][like].Bound, pairs[j][like].Bound)
				pairs[j] = append(pairs[j], Separation{Finding: Finding{Bound: bound}})
				continue
			}
			separation, err := separate(i, j)
			if err != nil {
				return nil, err
			}
			if like < 0 && !separation.Found {
				like = i
			}
			pairs[j] = append(pairs[j], separation)
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
	}
	return pairs, nil
}
