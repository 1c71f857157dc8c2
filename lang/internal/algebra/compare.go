package algebra

import (
	"math/bits"
	"slices"

	"myhill/lang/regex"
)

// A search compares many thousands of small regexes, so each is held as its position automaton
// with a set of states in one machine word, and nothing is allocated.
const (
	maxCompared = 63  // the widest regex that is compared
	maxPairs    = 256 // pairs of sets, after which a comparison gives up
)

// positions is a position automaton. Bit 0 is the start state.
type positions struct {
	follow   [maxCompared + 1]uint64
	reading  []uint64 // by the comparer's number for a symbol: its positions
	accept   uint64
	occupied int
}

// comparer tells whether regexes have the same language.
type comparer struct {
	work      *budget
	symbols   []string
	reference *regex.Regex
	automata  [2]positions // of the reference, and of the other
	queue     [][2]uint64
	seen      [2 * maxPairs]uint16 // an open hash table of indices into queue, from 1
}

// same reports whether it can prove that r and s have the same language. It is quickest when r is the last call's.
func (c *comparer) same(r, s *regex.Regex) bool {
	if r.Nullable() != s.Nullable() || max(r.Width(), s.Width()) > maxCompared || c.work.err != nil {
		return false
	}
	a, b := &c.automata[0], &c.automata[1]
	if r != c.reference {
		c.reference, c.symbols = r, c.symbols[:0]
		c.build(a, r)
	}
	c.build(b, s)
	for len(a.reading) < len(b.reading) {
		a.reading = append(a.reading, 0)
	}
	c.queue = append(c.queue[:0], [2]uint64{1, 1})
	clear(c.seen[:])
	for i := 0; i < len(c.queue); i++ {
		c.work.spend(1)
		nextA, nextB := a.after(c.queue[i][0]), b.after(c.queue[i][1])
		for symbol, reading := range b.reading {
			pair := [2]uint64{nextA & a.reading[symbol], nextB & reading}
			if (pair[0]&a.accept == 0) != (pair[1]&b.accept == 0) || len(c.queue) == maxPairs {
				return false
			}
			c.visit(pair)
		}
	}
	return true
}

func (c *comparer) visit(pair [2]uint64) {
	slot := (pair[0]*0x9e3779b97f4a7c15 + pair[1]*0xd6e8feb86659fd93) >> 55 % uint64(len(c.seen))
	for ; c.seen[slot] != 0; slot = (slot + 1) % uint64(len(c.seen)) {
		if c.queue[c.seen[slot]-1] == pair {
			return
		}
	}
	c.queue = append(c.queue, pair)
	c.seen[slot] = uint16(len(c.queue))
}

// after returns the positions that can follow those of set.
func (p *positions) after(set uint64) (next uint64) {
	for ; set != 0; set &= set - 1 {
		next |= p.follow[bits.TrailingZeros64(set)]
	}
	return next
}

func (p *positions) link(from, to uint64) {
	for ; from != 0; from &= from - 1 {
		p.follow[bits.TrailingZeros64(from)] |= to
	}
}

func (c *comparer) build(p *positions, r *regex.Regex) {
	c.work.spend(r.Width())
	p.occupied, p.reading = 0, p.reading[:0]
	for range c.symbols {
		p.reading = append(p.reading, 0)
	}
	p.follow[0], p.accept = c.add(p, r)
	if r.Nullable() {
		p.accept |= 1
	}
}

// add gives the symbols of r positions, and returns those that can come first and last.
func (c *comparer) add(p *positions, r *regex.Regex) (first, last uint64) {
	if r.Op == regex.OpSymbol {
		symbol := slices.Index(c.symbols, r.Symbol)
		if symbol < 0 {
			symbol, c.symbols, p.reading = len(c.symbols), append(c.symbols, r.Symbol), append(p.reading, 0)
		}
		p.occupied++
		p.follow[p.occupied] = 0
		p.reading[symbol] |= 1 << p.occupied
		return 1 << p.occupied, 1 << p.occupied
	}
	atStart := true
	for _, sub := range r.Subs {
		subFirst, subLast := c.add(p, sub)
		if atStart {
			first |= subFirst
		}
		if r.Op == regex.OpConcat {
			p.link(last, subFirst)
			if !sub.Nullable() {
				atStart, last = false, 0
			}
		}
		last |= subLast
	}
	if r.Op == regex.OpStar {
		p.link(last, first)
	}
	return first, last
}

// absorbing drops an alternative or an optional factor whose words its neighbours match anyway.
func (c *comparer) absorbing(r *regex.Regex, yield func(edit) bool) bool {
	if max(r.Width(), len(r.Subs)) > maxCompared {
		return true
	}
	switch r.Op {
	case regex.OpUnion:
		for i := range r.Subs {
			rest := regex.Union(omit(r.Subs, i)...)
			if c.same(r, rest) && !yield(edit{law: Law{Name: "Absorption", Equation: "r + s = s", If: "r ⊆ s"},
				with: rest, dropped: r.Subs[i]}) {
				return false
			}
		}
	case regex.OpStar:
		body := alternatives(r.Subs[0])
		for i := 0; len(body) > 1 && i < len(body); i++ {
			rest := regex.Star(regex.Union(omit(body, i)...))
			if c.same(r, rest) && !yield(edit{law: Law{Name: "Absorption under a star",
				Equation: "(r + s)* = s*", If: "r ⊆ s*"}, with: rest, dropped: body[i]}) {
				return false
			}
		}
	case regex.OpConcat:
		for i := 0; i+1 < len(r.Subs); i++ {
			for j, star := range r.Subs[i : i+2] {
				law := Law{Name: "Absorption by a star",
					Equation: side(j == 0).either("s*r = s*", "rs* = s*"), If: "ε ∈ r ⊆ s*"}
				if star.Op == regex.OpStar && r.Subs[i+1-j].Nullable() && c.same(star,
					regex.Concat(r.Subs[i:i+2]...)) && !yield(edit{law: law, taken: span(i, i+2), with: star}) {
					return false
				}
			}
		}
	}
	return true
}

// pruning drops a part of r, however deep, if the language stays the same.
func (c *comparer) pruning(r *regex.Regex, yield func(edit) bool) bool {
	law := Law{Name: "A part that adds nothing",
		Reason: "a comparison of the automata shows that the words stay the same"}
	return r.Width() > maxCompared || cuts(r, func(rest, dropped *regex.Regex) bool {
		return rest.Width() == r.Width() || !c.same(r, rest) || yield(edit{law: law, with: rest, dropped: dropped})
	})
}

// cuts yields r without each alternative or factor in it, outermost first.
func cuts(r *regex.Regex, yield func(rest, dropped *regex.Regex) bool) bool {
	for i := 0; r.Op != regex.OpStar && i < len(r.Subs); i++ {
		if !yield(build(r, omit(r.Subs, i)), r.Subs[i]) {
			return false
		}
	}
	for i, sub := range r.Subs {
		if sub.Width() > 0 && !cuts(sub, func(rest, dropped *regex.Regex) bool {
			return yield(replaced(r, i, rest, build), dropped)
		}) {
			return false
		}
	}
	return true
}
