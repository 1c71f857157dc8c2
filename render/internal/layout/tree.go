package layout

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"myhill/render/internal/layout/graphviz"
	"myhill/render/internal/layout/route"
	"myhill/render/internal/scene"
)

const (
	siblingGap = 9.0  // between the nodes of a row
	branchDrop = 16.0 // from one row down to the next, at least
)

// forest is a shape read as ordered trees.
type forest struct {
	*shape
	roots    []int
	children [][]route.Edge // the edges down from each node, in order
	rows     [][]int        // the nodes of each depth, from left to right
	depth    []int
	leaves   []int // from left to right
}

// hang draws a forest: dot places the nodes, and straight lines join them.
func (e *Engine) hang(ctx context.Context, s *shape) (*plan, error) {
	f := s.forest()
	answer, err := e.ask(ctx, f.job())
	if err != nil {
		return nil, err
	}
	centres := inPoints(answer.Nodes[:len(s.states)])
	f.centreParents(centres)
	f.spaceRows(centres)
	f.partTrees(centres)
	lines := splines{}
	for _, edge := range slices.Concat(f.children...) {
		top, foot := centres[edge.From], centres[edge.To]
		top.Y, foot.Y = top.Y+s.states[edge.From].ry, foot.Y-s.states[edge.To].ry
		middle := scene.Point{X: (top.X + foot.X) / 2, Y: (top.Y + foot.Y) / 2}
		line := []scene.Point{top, middle, middle, foot}
		lines[ends{edge.From, edge.To}] = &route.Spline{Curve: line, Binding: true, Plain: true}
	}
	return s.draw(ctx, centres, lines)
}

// forest walks s from its roots. An edge to a node that is already hung is left out, to be drawn as an arrow.
func (s *shape) forest() *forest {
	n := len(s.states)
	f := &forest{shape: s, children: make([][]route.Edge, n), depth: make([]int, n)}
	out, entered, hung := make([][]route.Edge, n), make([]bool, n), make([]bool, n)
	for _, edge := range s.edges() {
		out[edge.From], entered[edge.To] = append(out[edge.From], edge), true
	}
	var walk func(v, depth int)
	walk = func(v, depth int) {
		if depth == len(f.rows) {
			f.rows = append(f.rows, nil)
		}
		hung[v], f.depth[v], f.rows[depth] = true, depth, append(f.rows[depth], v)
		for _, edge := range out[v] {
			if !hung[edge.To] {
				f.children[v] = append(f.children[v], edge)
				walk(edge.To, depth+1)
			}
		}
		if len(f.children[v]) == 0 {
			f.leaves = append(f.leaves, v)
		}
	}
	for _, onlyRoots := range []bool{true, false} {
		for _, frame := range s.frames {
			for _, v := range frame.states {
				if !hung[v] && (!entered[v] || !onlyRoots) {
					f.roots = append(f.roots, v)
					walk(v, 0)
				}
			}
		}
	}
	return f
}

// job asks dot for the forest, hung from one unseen root.
func (f *forest) job() graphviz.Job {
	var b strings.Builder
	fmt.Fprintf(&b, "digraph{ordering=out;splines=none;nodesep=%.3f;", siblingGap/inch)
	writeNodes(&b, f.states)
	top := len(f.states)
	nodes := top + 1
	for _, root := range f.roots {
		fmt.Fprintf(&b, "%d->%d[weight=0];", top, root)
	}
	for _, edges := range f.children {
		for i, edge := range edges {
			weight := 1
			if 2*i+1 == len(edges) { // a middle child hangs straight down
				weight = 8
			}
			if edge.Width > 0 { // the label needs room beside its line
				fmt.Fprintf(&b, "%d[width=%.3f];", edge.To, 2*max(f.states[edge.To].rx, edge.Width+scene.LabelGap)/inch)
			}
			fmt.Fprintf(&b, "%d->%d[weight=%d];", edge.From, edge.To, weight)
		}
	}
	// Each leaf lets a plumb line down to the depth of the leaves beside it, so that
	// neither slips under it and the leaves read in order.
	for i, leaf := range f.leaves {
		lowest := max(f.depth[f.leaves[max(i-1, 0)]], f.depth[f.leaves[min(i+1, len(f.leaves)-1)]])
		width := min(2*f.states[leaf].rx, bareHeight)
		for above := leaf; lowest > f.depth[leaf]; lowest-- {
			fmt.Fprintf(&b, "%d[shape=box,width=%.3f];%d->%[1]d[weight=1000];", nodes, width/inch, above)
			above, nodes = nodes, nodes+1
		}
	}
	b.WriteString("}")
	return graphviz.Job{Engine: "dot", Source: b.String(), Nodes: nodes}
}

// centreParents moves each node towards the middle of its children, as far as its row allows.
// To dot, any place between the two middle children is as good.
func (f *forest) centreParents(centres []scene.Point) {
	for _, row := range slices.Backward(f.rows) {
		centre := func(i int) {
			v := row[i]
			edges := f.children[v]
			if len(edges) == 0 {
				return
			}
			x := (centres[edges[(len(edges)-1)/2].To].X + centres[edges[len(edges)/2].To].X) / 2
			if i > 0 {
				x = max(x, centres[row[i-1]].X+f.states[row[i-1]].rx+siblingGap+f.states[v].rx)
			}
			if i+1 < len(row) {
				x = min(x, centres[row[i+1]].X-f.states[row[i+1]].rx-siblingGap-f.states[v].rx)
			}
			centres[v].X = x
		}
		// One that has moved may have made room for the one before it.
		for i := range row {
			centre(i)
		}
		for i := range slices.Backward(row) {
			centre(i)
		}
	}
}

// spaceRows drops each row far enough for the labels above it, and for no line to lie nearly flat.
func (f *forest) spaceRows(centres []scene.Point) {
	const flattest, mostDrop = 4, 4 * branchDrop
	y := 0.0
	for _, row := range f.rows {
		height, drop := 0.0, branchDrop
		for _, v := range row {
			height = max(height, 2*f.states[v].ry)
			for _, edge := range f.children[v] {
				across := max(centres[edge.To].X-centres[v].X, centres[v].X-centres[edge.To].X)
				drop = max(drop, min(across/flattest, mostDrop))
				if edge.Width > 0 {
					drop = max(drop, edge.Height+labelSlack+4)
				}
			}
		}
		for _, v := range row {
			centres[v].Y = y + height/2
		}
		y += height + drop
	}
}

// partTrees leaves a clear gap between each tree and the next, which dot would fit into each other.
func (f *forest) partTrees(centres []scene.Point) {
	const gap = 3 * siblingGap
	edge := 0.0
	for _, root := range f.roots {
		tree := []int{root}
		left, right := centres[root].X, centres[root].X
		for i := 0; i < len(tree); i++ {
			v := tree[i]
			left, right = min(left, centres[v].X-f.states[v].rx), max(right, centres[v].X+f.states[v].rx)
			for _, down := range f.children[v] {
				tree = append(tree, down.To)
			}
		}
		for _, v := range tree {
			centres[v].X += edge - left
		}
		edge += right - left + gap
	}
}
