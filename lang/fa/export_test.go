package fa

import (
	"context"
	"math"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
)

// ClassesByHashing lets tests try, on small machines, the shortcut that only large ones take.
func ClassesByHashing(ctx context.Context, d *DFA) ([]int32, error) { return classesByHashing(ctx, d) }

// FirstByCongruence lets tests try, on small machines, the search that only large ones reach.
func FirstByCongruence(ctx context.Context, a, b *NFA) (alphabet.Word, bool, error) {
	both := asOne(a, b)
	subsets, start, err := subsetsFrom(limit.NewMeter(ctx), both, a.Starts, both.Starts[len(a.Starts):])
	if err != nil {
		return nil, false, err
	}
	return firstByCongruence(subsets, both.Len(), start, math.MaxInt)
}
