package fa

import (
	"cmp"
	"slices"

	"myhill/lang/limit"
	"myhill/lang/regex"
)

// square is a small table of regexes, part of the way through an elimination.
type square struct {
	size    int
	entries []*regex.Regex // by row; nil for ∅
	total   int            // the symbols in them
	order   []int          // the states eliminated so far
	gone    uint64         // the same, as a set
}

// newSquare returns the entries of t among the states, which it numbers from 0.
func newSquare(t *regexTable, states []State) *square {
	s := &square{size: len(states), entries: make([]*regex.Regex, len(states)*len(states))}
	for i, p := range states {
		for j, r := range states {
			if label := t.get(p, r); label.Op != regex.OpEmpty {
				s.entries[i*s.size+j] = label
				s.total += label.Width()
			}
		}
	}
	return s
}

// weight is regexTable.weight for a square.
func (s *square) weight(q int) int {
	var ins, outs, inWidth, outWidth, loopWidth int
	for p := range s.size {
		in, out := s.entries[p*s.size+q], s.entries[q*s.size+p]
		if p == q && in != nil {
			loopWidth = in.Width()
			continue
		}
		if in != nil {
			ins, inWidth = ins+1, inWidth+in.Width()
		}
		if out != nil {
			outs, outWidth = outs+1, outWidth+out.Width()
		}
	}
	return growth(ins, outs, inWidth, outWidth, loopWidth)
}

// joiner returns old + in loops out, where loops is already starred.
type joiner func(old, in, loops, out *regex.Regex) *regex.Regex

func plainJoin(old, in, loops, out *regex.Regex) *regex.Regex {
	return regex.Union(old, regex.Concat(in, loops, out))
}

// without returns s with q eliminated.
func (s *square) without(q int, join joiner) *square {
	n := s.size
	next := &square{size: n, entries: slices.Clone(s.entries),
		order: append(slices.Clip(s.order), q), gone: s.gone | 1<<q}
	for p := range n {
		next.entries[p*n+q], next.entries[q*n+p] = nil, nil
	}
	loops := regex.Star(cmp.Or(s.entries[q*n+q], regex.Empty()))
	for p := range n {
		in := s.entries[p*n+q]
		if in == nil || p == q {
			continue
		}
		for r, out := range s.entries[q*n:][:n] {
			if out != nil && r != q {
				next.entries[p*n+r] = join(cmp.Or(s.entries[p*n+r], regex.Empty()), in, loops, out)
			}
		}
	}
	for _, entry := range next.entries {
		if entry != nil {
			next.total += entry.Width()
		}
	}
	return next
}

// union returns the union of all entries: the answer, once only the ends are left.
func (s *square) union() *regex.Regex {
	return regex.Union(slices.DeleteFunc(slices.Clone(s.entries), func(r *regex.Regex) bool { return r == nil })...)
}

// beam searches for an order by keeping, after each elimination, only the tables with the fewest symbols.
// States 0 to free-1 go in any order, and then the next kept ones in turn.
type beam struct {
	meter      *limit.Meter
	free, kept int
	work       int // about how many entries it may copy
	join       joiner
}

// run returns the finished tables, shortest first.
func (b beam) run(start *square) ([]*square, error) {
	breadth := max(4, b.work/(max(b.free, 1)*start.size*start.size))
	level := []*square{start}
	for step := range b.free + b.kept {
		if step < b.free {
			level = b.advance(level, breadth)
		} else {
			for i, s := range level {
				level[i] = s.without(step, b.join)
			}
		}
		slices.SortStableFunc(level, func(s, t *square) int { return cmp.Compare(s.total, t.total) })
		if err := cmp.Or(b.meter.CheckLength(level[0].total), b.meter.Tick(b.work)); err != nil {
			return nil, err
		}
	}
	return level, nil
}

// advance makes the most promising successors of the tables, up to breadth of them. It takes few
// that have lost the same states, as those differ little and would crowd out the rest.
func (b beam) advance(level []*square, breadth int) []*square {
	type step struct {
		from         *square
		state, total int
	}
	var steps []step
	for _, s := range level {
		for q := range b.free {
			if s.gone>>q&1 == 0 {
				steps = append(steps, step{s, q, s.total + s.weight(q)})
			}
		}
	}
	slices.SortStableFunc(steps, func(s, t step) int { return cmp.Compare(s.total, t.total) })
	alike := max(2, breadth/(b.free-len(level[0].order)+1)/2)
	count, seen := map[uint64]int{}, map[uint64]bool{}
	var next []*square
	for _, step := range steps {
		gone := step.from.gone | 1<<step.state
		if count[gone] >= alike {
			continue
		}
		s := step.from.without(step.state, b.join)
		if key := s.hash(); !seen[key] {
			seen[key], next = true, append(next, s)
			count[gone]++
		}
		if len(next) == breadth {
			break
		}
	}
	return next
}

func (s *square) hash() uint64 {
	hash := s.gone
	for i, entry := range s.entries {
		if entry != nil {
			hash += entry.Hash() * uint64(2*i+1)
		}
	}
	return hash
}
