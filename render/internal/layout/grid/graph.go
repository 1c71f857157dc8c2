// Package grid places states where an author would: on a grid, reading from left to right.
// Graphviz proposes arrangements, by several recipes; each is snapped to the grid and tidied.
package grid

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
)

// Frames is a set of the frames of a series, a bit for each. Things that share no frame are never
// drawn together, so are not in each other's way. The lowest bit is the first frame.
type Frames uint64

// State is a node to place.
type State struct {
	Start, Accept bool
	Frames        Frames
}

// Edge is an arrow between two states.
type Edge struct {
	From, To int
	Frames   Frames
}

// link stands for the edges, in either direction, between two different states.
type link struct {
	from, to int
	frames   Frames
	twoWay   bool
	tree     bool    // a breadth-first search first reaches to from from
	spine    bool    // and reaches nothing else from there
	level    bool    // it should be horizontal
	weight   float64 // how much its length and slope matter
}

func (l *link) other(v int) int { return l.from + l.to - v }

// Graph is the shape of a machine, or of all the frames of a series.
type Graph struct {
	states []State
	links  []link
	at     [][]int // the links at each state
	root   int     // the first start state
	order  []int   // the states, breadth first
	depth  []int
	trap   []bool   // rejects, leads nowhere and has several ways in: drawn aside
	final  []bool   // accepts and leads nowhere: drawn last
	looped []Frames // those in which the state has a loop
	next   [][]Edge // from each state, loops apart
}

// NewGraph analyses a graph of at least one state.
func NewGraph(states []State, edges []Edge) *Graph {
	n := len(states)
	g := &Graph{states: states, at: make([][]int, n), depth: make([]int, n),
		trap: make([]bool, n), final: make([]bool, n)}
	g.root = max(0, slices.IndexFunc(states, func(s State) bool { return s.Start }))
	next := make([][]Edge, n)
	g.next, g.looped = next, make([]Frames, n)
	index := map[[2]int]int{}
	for _, e := range edges {
		if e.From == e.To {
			g.looped[e.From] |= e.Frames
			continue
		}
		next[e.From] = append(next[e.From], e)
		pair := [2]int{min(e.From, e.To), max(e.From, e.To)}
		i, ok := index[pair]
		if !ok {
			i, index[pair] = len(g.links), len(g.links)
			g.links = append(g.links, link{from: e.From, to: e.To})
			g.at[e.From], g.at[e.To] = append(g.at[e.From], i), append(g.at[e.To], i)
		}
		g.links[i].frames |= e.Frames
		g.links[i].twoWay = g.links[i].twoWay || g.links[i].from != e.From
	}
	for v, s := range states {
		sink := len(next[v]) == 0 && !s.Start
		g.trap[v], g.final[v] = sink && !s.Accept && len(g.at[v]) > 2, sink && s.Accept
	}
	g.search(index)
	for i := range g.links {
		g.links[i].weight = g.weigh(&g.links[i])
	}
	g.levelLast()
	return g
}

// Key is the same for graphs that are tidied the same.
func (g *Graph) Key() string {
	var key []byte
	for v, s := range g.states {
		key = fmt.Append(key, s.Start, g.trap[v], g.final[v], s.Frames, g.looped[v], len(g.next[v]))
		for _, e := range g.next[v] {
			key = binary.AppendUvarint(binary.AppendUvarint(append(key, ' '), uint64(e.To)), uint64(e.Frames))
		}
	}
	return string(key)
}

// search walks breadth first from the start states, and then from whatever they do not reach.
// It keeps to the frame in which a state first appears: later edges are shortcuts.
func (g *Graph) search(index map[[2]int]int) {
	seen := make([]bool, len(g.states))
	visit := func(v, depth int) {
		seen[v], g.depth[v], g.order = true, depth, append(g.order, v)
	}
	for v, s := range g.states {
		if s.Start {
			visit(v, 0)
		}
	}
	for i := range g.states {
		if i == len(g.order) {
			visit(slices.Index(seen, false), 0)
		}
		v := g.order[i]
		var children []*link
		for _, e := range g.next[v] {
			both := g.states[v].Frames & g.states[e.To].Frames
			if seen[e.To] || e.Frames&both&-both == 0 {
				continue
			}
			visit(e.To, g.depth[v]+1)
			if l := &g.links[index[[2]int{min(v, e.To), max(v, e.To)}]]; !g.trap[e.To] {
				l.from, l.to, l.tree = v, e.To, true
				children = append(children, l)
			}
		}
		if len(children) == 1 {
			children[0].spine = true
		}
	}
	for i := range g.links {
		if l := &g.links[i]; l.twoWay && g.depth[l.to] < g.depth[l.from] {
			l.from, l.to = l.to, l.from
		}
	}
}

// levelLast finds the one link, if it is one, that is left in the last frame of a series.
func (g *Graph) levelLast() {
	var all Frames
	for _, s := range g.states {
		all |= s.Frames
	}
	var left []int
	for i, l := range g.links {
		if bits.Len64(uint64(l.frames)) == bits.Len64(uint64(all)) {
			left = append(left, i)
		}
	}
	if len(left) == 1 {
		g.links[left[0]].level = true
	}
}

func (g *Graph) weigh(l *link) float64 {
	switch {
	case l.tree:
		return 1
	case g.trap[l.to], l.frames&1 == 0:
		return 0.35
	case l.twoWay:
		return 1
	}
	return 0.7
}
