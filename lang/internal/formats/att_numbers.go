package formats

import (
	"iter"
	"maps"
	"slices"

	"myhill/lang/fa"
)

// numbering is how many states a file names, and the file's number for each unless they run from 0.
type numbering struct {
	count int
	old   []fa.State
}

// closeGaps renumbers the states from 0, in the order of the file's numbers.
func (r *attReader) closeGaps() (numbering, error) {
	if count, gapless := r.countGapless(); gapless {
		return numbering{count: count}, r.meter.CheckMachine(count, 0)
	}
	index := map[fa.State]fa.State{}
	for q := range r.mentions() {
		index[*q] = 0
		if err := r.meter.Grow(len(index), 0); err != nil {
			return numbering{}, err
		}
	}
	old := slices.Sorted(maps.Keys(index))
	for q, number := range old {
		index[number] = fa.State(q)
		if err := r.meter.Tick(1); err != nil {
			return numbering{}, err
		}
	}
	for q := range r.mentions() {
		*q = index[*q]
		if err := r.meter.Tick(1); err != nil {
			return numbering{}, err
		}
	}
	return numbering{len(old), old}, nil
}

// countGapless reports whether the file names every state from 0 to its largest, and how many those are.
func (r *attReader) countGapless() (count int, gapless bool) {
	named := make([]bool, 2*len(r.moves)+len(r.accepting)+len(r.idle)+1)
	for q := range r.mentions() {
		if int(*q) >= len(named) {
			return 0, false
		}
		named[*q] = true
	}
	count = slices.Index(named, false)
	return count, !slices.Contains(named[count:], true)
}

// mentions yields every place where a state stands.
func (r *attReader) mentions() iter.Seq[*fa.State] {
	return func(yield func(*fa.State) bool) {
		for i := range r.moves {
			if !yield(&r.moves[i].From) || !yield(&r.moves[i].To) {
				return
			}
		}
		for _, states := range [][]fa.State{r.accepting, r.idle} {
			for i := range states {
				if !yield(&states[i]) {
					return
				}
			}
		}
		yield(&r.start)
	}
}
