package grid

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"myhill/render/doc"
)

// Flow returns the places of a machine that is built of parts in series and in parallel, as trees
// and the machines of Thompson's construction are, or else nil. Parts in series follow each other
// along a row, parts in parallel lie evenly about it, and what skips or repeats a part is left to
// arch round it.
func (g *Graph) Flow() []doc.Point {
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
	points := make([]doc.Point, len(parts))
	placeColumns(parts, order, points)
	placeRows(parts, order, points)
	for _, l := range g.links {
		arch := slices.Contains(parts[l.from].arches, l.to) || slices.Contains(parts[l.to].arches, l.from)
		if (arch || l.twoWay) && points[l.from].Y != points[l.to].Y {
			return nil // it leads out of a part, so the parts are not what the machine is made of
		}
	}
	return points
}

// part is a state of a flow, and what follows it.
type part struct {
	next, previous []int // along the skeleton
	arches         []int // the later states that it has other edges with
	followers      int   // how many states come after it

	owner    int   // the last state that every way here passes
	branches []int // the states it owns that have one way in
	join     int   // the state it owns where they meet again, or nobody
	height   float64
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
		if slices.ContainsFunc(g.next[from], func(e Edge) bool { return below[from].Bit(e.To) == 1 && below[e.To].Bit(to) == 1 }) {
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

// placeColumns puts each state as far left as it can go, then centres the shorter branches.
func placeColumns(parts []part, order []int, points []doc.Point) {
	stride := func(u, v int) float64 { // a wide fan needs longer edges
		return max(1, math.Round(float64(max(len(parts[u].next), len(parts[v].previous)))/2)/2)
	}
	for _, v := range order {
		for _, u := range parts[v].previous {
			points[v].X = max(points[v].X, points[u].X+stride(u, v))
		}
	}
	slack := make([]float64, len(parts))
	for _, v := range slices.Backward(order) {
		for i, u := range parts[v].next {
			if room := points[u].X + slack[u] - points[v].X - stride(v, u); i == 0 || room < slack[v] {
				slack[v] = room
			}
		}
	}
	for v := range points {
		points[v].X += math.Floor(slack[v]) / 2
	}
}

// placeRows stacks the branches of each fork about its row, each with room for all it holds.
func placeRows(parts []part, order []int, points []doc.Point) {
	stack := func(p *part) (height float64) {
		for _, v := range p.branches {
			height += parts[v].height
		}
		return height
	}
	for _, v := range slices.Backward(order) {
		p := &parts[v]
		p.height = max(1, stack(p))
		if p.join != nobody {
			p.height = max(p.height, parts[p.join].height)
		}
		for _, u := range p.arches {
			p.height = max(p.height, 1+math.Floor((points[u].X-points[v].X+1)/3))
		}
	}
	for _, v := range order {
		p := &parts[v]
		top := points[v].Y - stack(p)/2
		for _, u := range p.branches {
			points[u].Y = top + parts[u].height/2
			top += parts[u].height
		}
		if p.join != nobody {
			points[p.join].Y = points[v].Y
		}
	}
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
