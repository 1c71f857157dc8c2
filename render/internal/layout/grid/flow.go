package grid

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"
)

// Flow returns the figure of a machine that is built of parts in series and in parallel, as trees
// and the machines of Thompson's construction are, or else nil. Parts in series follow each other
// along a row, parts in parallel lie evenly about it, and what skips or repeats a part is left to
// arch round it.
func (g *Graph) Flow() *Figure {
	if 2*len(g.links) > 3*len(g.states) || slices.Contains(g.trap, true) {
		return nil
	}
	below, ok := g.descendants()
	if !ok {
		return nil
	}
	parts, ok := g.skeleton(below)
	if !ok {
		return nil
	}
	order := slices.Clone(g.order)
	slices.SortStableFunc(order, func(u, v int) int { return cmp.Compare(parts[v].followers, parts[u].followers) })
	if !nest(parts, order) {
		return nil
	}
	return (&flow{Graph: g, parts: parts, order: order}).figure()
}

// part is a state of a flow, and what follows it.
type part struct {
	next, previous []int // along the skeleton
	arches         []int // the later states that it has other edges with
	followers      int   // how many states come after it

	owner    int   // the last state that every way here passes
	branches []int // the states it owns that have one way in
	join     int   // the state it owns where they meet again, or nobody
}

// skeleton keeps the links that are the only way forward from one end to the other.
// It fails if one of the rest goes both ways, as two arches side by side are hard to read.
func (g *Graph) skeleton(below []*big.Int) (parts []part, ok bool) {
	parts = make([]part, len(g.states))
	for _, l := range g.links {
		from, to := l.from, l.to
		if below[to].Bit(from) == 1 {
			from, to = to, from
		}
		roundabout := func(e Edge) bool { return below[from].Bit(e.To) == 1 && below[e.To].Bit(to) == 1 }
		if slices.ContainsFunc(g.next[from], roundabout) {
			if l.twoWay {
				return nil, false
			}
			parts[from].arches = append(parts[from].arches, to)
		} else {
			parts[from].next, parts[to].previous = append(parts[from].next, to), append(parts[to].previous, from)
		}
	}
	for v := range parts {
		for _, word := range below[v].Bits() {
			parts[v].followers += bits.OnesCount(uint(word))
		}
	}
	return parts, true
}

// nest finds each state's owner. It fails if the branches of a fork meet at more than one place.
func nest(parts []part, order []int) bool {
	for _, v := range order {
		p := &parts[v]
		p.join = nobody
		if len(p.previous) == 0 {
			continue
		}
		p.owner = p.previous[0]
		for _, u := range p.previous[1:] {
			for u != p.owner {
				if parts[u].followers > parts[p.owner].followers {
					p.owner = parts[p.owner].owner
				} else {
					u = parts[u].owner
				}
			}
		}
		switch owner := &parts[p.owner]; {
		case len(p.previous) == 1:
			owner.branches = append(owner.branches, v)
		case owner.join != nobody:
			return false
		default:
			owner.join = v
		}
	}
	for v := range parts {
		slices.Sort(parts[v].branches)
	}
	return true
}

// descendants returns the states that each state reaches without going back to a state on the way
// there. It fails if a state is unreachable, or a cycle can be entered at two places.
func (g *Graph) descendants() (below []*big.Int, ok bool) {
	below = make([]*big.Int, len(g.states))
	open := make([]bool, len(g.states))
	var back []Edge
	var walk func(v int)
	walk = func(v int) {
		below[v], open[v] = new(big.Int), true
		for _, e := range g.next[v] {
			if open[e.To] {
				back = append(back, e)
				continue
			}
			if below[e.To] == nil {
				walk(e.To)
			}
			below[v].Or(below[v], below[e.To]).SetBit(below[v], e.To, 1)
		}
		open[v] = false
	}
	walk(g.root)
	bypasses := func(e Edge) bool { return g.reachesAvoiding(e.From, e.To) }
	return below, !slices.Contains(below, nil) && !slices.ContainsFunc(back, bypasses)
}

// reachesAvoiding reports whether some path from the root to goal keeps off the state avoid.
func (g *Graph) reachesAvoiding(goal, avoid int) bool {
	seen := make([]bool, len(g.states))
	for todo := []int{g.root}; len(todo) > 0; todo = todo[1:] {
		if v := todo[0]; v != avoid && !seen[v] {
			seen[v] = true
			for _, e := range g.next[v] {
				todo = append(todo, e.To)
			}
		}
	}
	return seen[goal]
}
