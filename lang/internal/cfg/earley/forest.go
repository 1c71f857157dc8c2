package earley

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/queue"
	"myhill/lang/limit"
)

// Forest is all the parse trees of one word, with what they have in common stored once.
type Forest struct {
	g     *cfg.Grammar
	nodes []node // the first is the root; there is none if the word is not derived
	meter *limit.Meter
}

// span is a variable, or the part of a rule before a dot, with the part of the word that it derives.
type span struct {
	dot      int32 // or a variable, as a negative symbol
	from, to int32
}

// node is the ways in which a span is derived.
type node struct {
	ways []way
	rule int32 // of a span that ends at the last dot of a rule; otherwise -1
}

// way is up to two nodes side by side. A place that is not needed has -1.
type way [2]int32

// Forest returns the trees of w.
func (p *Parser) Forest(ctx context.Context, w alphabet.Word) (*Forest, error) {
	c := p.newChart(ctx, false)
	f := &Forest{g: p.g, meter: c.meter}
	// derived holds every span in the chart, and origins where each variable began that ends at a position.
	derived, origins := map[span]bool{}, map[[2]int32][]int32{}
	var full error
	outcome, err := c.read(w, func(position int, set []item) {
		if full = cmp.Or(full, c.meter.CheckMachine(len(derived)+len(set), 0)); full != nil {
			c.set = nil
			return
		}
		for _, it := range set {
			derived[span{it.dot, it.origin, int32(position)}] = true
			d := p.dots[it.dot]
			if whole := (span{int32(d.head.Symbol()), it.origin, int32(position)}); d.isLast && !derived[whole] {
				key := [2]int32{whole.dot, whole.to}
				derived[whole], origins[key] = true, append(origins[key], it.origin)
			}
		}
	})
	if err = cmp.Or(err, full); err != nil || !outcome.Accepted {
		return f, err
	}

	// From the root down, so that only what some tree has is kept.
	spans, number, ways := []span{}, map[span]int32{}, 0
	nodeOf := func(s span) int32 {
		if _, ok := number[s]; !ok {
			number[s], spans = int32(len(spans)), append(spans, s)
		}
		return number[s]
	}
	nodeOf(span{int32(p.g.Start.Symbol()), 0, int32(len(w))})
	for i := 0; i < len(spans); i++ {
		s, n := spans[i], node{rule: -1}
		switch {
		case s.dot < 0: // a variable is any of its whole bodies
			for _, first := range p.entries[cfg.Symbol(s.dot).Variable()] {
				if body := (span{first + int32(len(p.g.Rules[p.dots[first].rule].Body)), s.from, s.to}); derived[body] {
					n.ways = append(n.ways, way{nodeOf(body), -1})
				}
			}
		case p.dots[s.dot].isFirst: // nothing is before the dot
			n.ways = []way{{-1, -1}}
		case !p.dots[s.dot-1].next.IsVariable(): // a terminal is the last symbol of the span
			n.ways = []way{{nodeOf(span{s.dot - 1, s.from, s.to - 1}), -1}}
		default: // a variable is before the dot, and there is a way for each place where it can begin
			last := int32(p.dots[s.dot-1].next)
			for _, middle := range slices.Sorted(slices.Values(origins[[2]int32{last, s.to}])) {
				if before := (span{s.dot - 1, s.from, middle}); derived[before] {
					n.ways = append(n.ways, way{nodeOf(before), nodeOf(span{last, middle, s.to})})
				}
			}
		}
		if s.dot >= 0 && p.dots[s.dot].isLast {
			n.rule = int32(p.dots[s.dot].rule)
		}
		f.nodes, ways = append(f.nodes, n), ways+len(n.ways)
		if err := c.meter.Grow(0, ways); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// Count returns the number of trees, or nil for infinitely many.
func (f *Forest) Count() (*big.Int, error) {
	if f.nodes == nil {
		return new(big.Int), nil
	}
	counts, entered := make([]*big.Int, len(f.nodes)), make([]bool, len(f.nodes))
	one := big.NewInt(1)
	var err error
	// Every node has a tree, so one that is met while it is being counted lies on a cycle.
	var count func(n int32) *big.Int
	count = func(n int32) *big.Int {
		if n < 0 {
			return one
		}
		if entered[n] {
			return counts[n]
		}
		entered[n] = true
		total, product := new(big.Int), new(big.Int)
		for _, w := range f.nodes[n].ways {
			left, right := count(w[0]), count(w[1])
			if left == nil || right == nil {
				return nil
			}
			total.Add(total, product.Mul(left, right))
			if err = cmp.Or(f.meter.Tick(len(total.Bits())), f.meter.CheckLength(total.BitLen())); err != nil {
				return nil
			}
		}
		counts[n] = total
		return total
	}
	return count(0), err
}

// sizes returns the fewest rules with which each node is derived, by relaxing until nothing changes.
// A node comes after the first that needs it, so to go backwards settles nearly all at once.
func (f *Forest) sizes() ([]int, error) {
	const unknown = math.MaxInt32
	sizes := slices.Repeat([]int{unknown}, len(f.nodes))
	for changed := true; changed; {
		changed = false
		for n, at := range slices.Backward(f.nodes) {
			for _, w := range at.ways {
				if size := f.sizeOf(sizes, int32(n), w); size < sizes[n] {
					sizes[n], changed = size, true
				}
			}
			if err := f.meter.Tick(len(at.ways)); err != nil {
				return nil, err
			}
		}
	}
	return sizes, f.meter.CheckLength(sizes[0])
}

func (f *Forest) sizeOf(sizes []int, n int32, w way) (size int) {
	for _, part := range w {
		if part >= 0 {
			size += sizes[part]
		}
	}
	if f.nodes[n].rule >= 0 {
		size++
	}
	return size
}

// list is a stack that shares its tail.
type list struct {
	top  int32
	rest *list
}

// Smallest returns up to count trees, those with the fewest rules first. It is an A* search
// through leftmost derivations, in which the size of the smallest completion is known exactly.
func (f *Forest) Smallest(count int) ([]*cfg.Tree, error) {
	if f.nodes == nil {
		return nil, nil
	}
	sizes, err := f.sizes()
	if err != nil {
		return nil, err
	}
	type partial struct {
		size, age  int
		open, used *list // nodes still to derive; rules, the last first
	}
	// Of equals the youngest goes first, so that one tree is finished before another is begun.
	agenda := queue.New(func(a, b partial) int {
		return cmp.Or(cmp.Compare(a.size, b.size), cmp.Compare(b.age, a.age))
	})
	agenda.Push(partial{size: sizes[0], open: &list{}})
	var trees []*cfg.Tree
	for age := 0; len(trees) < count && agenda.Len() > 0; {
		p := agenda.Pop()
		if p.open == nil {
			var rules []int
			for used := p.used; used != nil; used = used.rest {
				rules = append(rules, int(used.top))
			}
			slices.Reverse(rules)
			trees = append(trees, f.g.TreeOf(rules))
			continue
		}
		n := p.open.top
		if f.nodes[n].rule >= 0 {
			p.used = &list{f.nodes[n].rule, p.used}
		}
		for _, w := range slices.Backward(f.nodes[n].ways) {
			age++
			next := partial{p.size - sizes[n] + f.sizeOf(sizes, n, w), age, p.open.rest, p.used}
			for _, part := range []int32{w[1], w[0]} {
				if part >= 0 {
					next.open = &list{part, next.open}
				}
			}
			agenda.Push(next)
		}
		if err := f.meter.Grow(age, 0); err != nil {
			return nil, err
		}
	}
	return trees, nil
}
