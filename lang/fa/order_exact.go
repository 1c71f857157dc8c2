package fa

import (
	"math"
	"slices"

	"myhill/lang/limit"
	"myhill/lang/regex"
)

// sketch is what the exact search knows of a regex: its width, and hashes enough to tell when
// regex.Union would drop a repeat. Building the regexes of 8! orders would take ten times as long.
// The zero value is ∅.
type sketch struct {
	hash, shift uint64 // of the factors as a polynomial: that of rs is r.hash*s.shift + s.hash
	width       int
	union       int32 // if it is a union, its last alternative in sketcher.alternatives
	starred     bool
}

var epsilonSketch = sketch{shift: 1}

func (s sketch) isEmpty() bool   { return s.shift == 0 }
func (s sketch) isEpsilon() bool { return s.shift == 1 }

// factorSketch returns the sketch of a regex that is no concatenation.
func factorSketch(hash uint64, width int) sketch {
	return sketch{hash: stir(hash), shift: 0x9e3779b97f4a7c15, width: width}
}

func stir(hash uint64) uint64 {
	hash = (hash ^ hash>>32 + 1) * 0xd6e8feb86659fd93
	return hash ^ hash>>32
}

// alternative is a link in the list of a union's alternatives.
type alternative struct {
	sketch
	sum      uint64 // of the stirred hashes of this one and those before
	previous int32
}

// sketcher does to sketches what regex.Union, regex.Concat and regex.Star do to regexes.
type sketcher struct {
	alternatives []alternative // from index 1
	done         map[*regex.Regex]sketch
}

func (k *sketcher) of(r *regex.Regex) sketch {
	s, ok := k.done[r]
	if ok || r == nil {
		return s
	}
	switch r.Op {
	case regex.OpSymbol:
		s = factorSketch(r.Hash(), 1)
	case regex.OpStar:
		s = k.star(k.of(r.Subs[0]))
	case regex.OpUnion:
		for _, sub := range r.Subs {
			s = k.link(s, k.of(sub))
		}
	case regex.OpConcat, regex.OpEpsilon:
		s = epsilonSketch
		for _, sub := range r.Subs {
			s = concatSketch(s, k.of(sub))
		}
	}
	k.done[r] = s
	return s
}

func concatSketch(r, s sketch) sketch {
	switch {
	case r.isEpsilon():
		return s
	case s.isEpsilon():
		return r
	}
	return sketch{hash: r.hash*s.shift + s.hash, shift: r.shift * s.shift, width: r.width + s.width}
}

func (k *sketcher) unite(r, s sketch) sketch {
	if r.isEmpty() {
		return s
	}
	for i := s.union; i != 0; i = k.alternatives[i].previous {
		r = k.unite(r, k.alternatives[i].sketch)
	}
	if s.union != 0 || r.hash == s.hash {
		return r
	}
	for i := r.union; i != 0; i = k.alternatives[i].previous {
		if k.alternatives[i].hash == s.hash {
			return r
		}
	}
	return k.link(r, s)
}

// link returns r + s, where s is new to r and is no union.
func (k *sketcher) link(r, s sketch) sketch {
	if r.isEmpty() {
		return s
	}
	if r.union == 0 {
		k.alternatives = append(k.alternatives, alternative{sketch: r, sum: stir(r.hash)})
		r.union = int32(len(k.alternatives) - 1)
	}
	sum := k.alternatives[r.union].sum + stir(s.hash)
	k.alternatives = append(k.alternatives, alternative{s, sum, r.union})
	united := factorSketch(sum, r.width+s.width)
	united.union = int32(len(k.alternatives) - 1)
	return united
}

func (k *sketcher) star(r sketch) sketch {
	if r.union != 0 {
		var rest sketch
		for i := r.union; i != 0; i = k.alternatives[i].previous {
			if s := k.alternatives[i].sketch; !s.isEpsilon() {
				rest = k.link(rest, s)
			}
		}
		r = rest
	}
	if r.isEmpty() || r.isEpsilon() {
		return epsilonSketch
	}
	if r.starred {
		return r
	}
	s := factorSketch(^r.hash, r.width)
	s.starred = true
	return s
}

// exactSearch tries every order, depth first. Level d holds the table after d eliminations.
type exactSearch struct {
	sketcher
	meter      *limit.Meter
	size       int
	free, kept int
	additive   bool // as for searchOrder
	levels     [][]sketch
	left       [][]int // by level: the states not yet eliminated
	order      []int
	best       []int
	bestWidth  int
}

// bestOrder returns the first order of the states 0 to free-1 that gives the fewest symbols,
// when the next kept states follow them in turn.
func bestOrder(meter *limit.Meter, start *square, free, kept int, additive bool) ([]int, error) {
	x := &exactSearch{
		sketcher: sketcher{alternatives: make([]alternative, 1), done: map[*regex.Regex]sketch{}},
		meter:    meter, size: start.size, free: free, kept: kept, additive: additive, bestWidth: math.MaxInt,
	}
	for range free + kept + 1 {
		x.levels, x.left = append(x.levels, make([]sketch, len(start.entries))), append(x.left, nil)
	}
	for i, entry := range start.entries {
		x.levels[0][i] = x.of(entry)
	}
	for q := range start.size {
		x.left[0] = append(x.left[0], q)
	}
	err := x.search()
	return x.best, err
}

func (x *exactSearch) search() error {
	depth := len(x.order)
	if depth == x.free+x.kept {
		x.finish()
		return nil
	}
	for _, q := range x.left[depth][:max(x.free-depth, 1)] {
		if x.commutesBack(q) {
			continue
		}
		mark := len(x.alternatives)
		x.order = append(x.order, q)
		if x.eliminate(depth, q) < x.bestWidth {
			if err := x.search(); err != nil {
				return err
			}
		}
		x.order, x.alternatives = x.order[:depth], x.alternatives[:mark]
	}
	return x.meter.Tick(x.size)
}

// commutesBack reports whether taking q before the last state, which was tried earlier, gave the same table.
func (x *exactSearch) commutesBack(q int) bool {
	depth := len(x.order)
	if depth == 0 || q > x.order[depth-1] {
		return false
	}
	last, before := x.order[depth-1], x.levels[depth-1]
	return before[last*x.size+q].isEmpty() && before[q*x.size+last].isEmpty()
}

// eliminate fills in the next level, and returns a width that the answer cannot be below.
func (x *exactSearch) eliminate(depth, q int) (least int) {
	n, from, to := x.size, x.levels[depth], x.levels[depth+1]
	left := x.left[depth+1][:0]
	for _, p := range x.left[depth] {
		if p != q {
			left = append(left, p)
		}
	}
	x.left[depth+1] = left
	loops := x.star(from[q*n+q])
	for _, p := range left {
		in := from[p*n+q]
		if !in.isEmpty() {
			in = concatSketch(in, loops)
		}
		for _, r := range left {
			entry := from[p*n+r]
			if out := &from[q*n+r]; !in.isEmpty() && !out.isEmpty() {
				entry = x.unite(entry, concatSketch(in, *out))
			}
			to[p*n+r] = entry
			if x.additive {
				least += entry.width
			} else if r >= x.free+x.kept && p >= x.free+x.kept || p < x.free && r < x.free {
				least = max(least, entry.width)
			}
		}
	}
	return least
}

func (x *exactSearch) finish() {
	depth := len(x.order)
	var answer sketch
	for _, p := range x.left[depth] {
		for _, r := range x.left[depth] {
			if entry := x.levels[depth][p*x.size+r]; !entry.isEmpty() {
				answer = x.unite(answer, entry)
			}
		}
	}
	if answer.width < x.bestWidth {
		x.best, x.bestWidth = slices.Clone(x.order[:x.free]), answer.width
	}
}
