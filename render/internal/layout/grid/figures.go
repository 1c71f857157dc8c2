package grid

import (
	"math"
	"slices"

	"myhill/render/doc"
)

// Placement is a place for each state, in units of the distance between neighbouring states.
type Placement struct {
	Points []doc.Point
	Cost   float64 // how untidy it is, edges and labels apart
}

// Ring returns the regular polygon of a machine that is one cycle, as a counter is, or else nil.
func (g *Graph) Ring() []doc.Point {
	const most = 12 // a larger ring is mostly hole
	n := len(g.states)
	if n < 3 || n > most || slices.ContainsFunc(g.at, func(links []int) bool { return len(links) != 2 }) {
		return nil
	}
	if slices.ContainsFunc(g.links, func(l link) bool { return l.twoWay != g.links[0].twoWay }) {
		return nil // not alike all round: a chain with a way back
	}
	points := make([]doc.Point, n)
	radius := 0.5 / math.Sin(math.Pi/float64(n))
	v, previous := g.root, -1
	for i := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		points[v] = doc.Point{X: -radius * cos, Y: -radius * sin}
		k := slices.IndexFunc(g.at[v], func(k int) bool {
			l := &g.links[k]
			return l.other(v) != previous && (l.from == v || l.twoWay)
		})
		if k < 0 {
			return nil
		}
		if v, previous = g.links[g.at[v][k]].other(v), v; (v == g.root) != (i == n-1) {
			return nil
		}
	}
	return points
}

// Chain returns the straight line of a machine in which each state leads to one new state,
// with its trap below the middle, or else nil.
func (g *Graph) Chain() []doc.Point {
	points := make([]doc.Point, len(g.states))
	length, trap := 0, -1
	for _, v := range g.order {
		switch {
		case g.trap[v] && trap < 0:
			trap = v
		case g.depth[v] != length:
			return nil
		default:
			points[v].X = float64(length)
			length++
		}
	}
	if trap >= 0 {
		first, last := math.Inf(1), 0.0
		for _, k := range g.at[trap] {
			x := points[g.links[k].from].X
			first, last = min(first, x), max(last, x)
		}
		points[trap] = doc.Point{X: (first + last) / 2, Y: max(1, math.Round((last-first)/2)/2)}
	}
	return points
}
