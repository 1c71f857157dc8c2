package grid

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/layout/graphviz"
)

// Figure is a shape that readers know, put to Graphviz as an engine and constraints.
type Figure struct {
	Job graphviz.Job

	// Snap turns the answer into places, in units of the distance between neighbouring states.
	// It returns nil if the answer is not the figure after all.
	Snap func(answer []doc.Point) []doc.Point
}

// blankBox is the attributes of a node that is just as large as it is told to be.
const blankBox = `shape=box,fixedsize=true,label=" ",fontsize=1`

// Ring returns the regular polygon of a machine that is one cycle, as a counter is, or else nil.
func (g *Graph) Ring() *Figure {
	const most = 12 // a larger ring is mostly hole
	n := len(g.states)
	if n < 3 || n > most || !g.isCycle() {
		return nil
	}
	var b strings.Builder
	b.WriteString("graph{splines=none;node[shape=point];")
	for _, l := range g.links {
		fmt.Fprintf(&b, "%d--%d;", l.from, l.to)
	}
	b.WriteString("}")
	return &Figure{graphviz.Job{Engine: "circo", Source: b.String(), Nodes: n}, g.snapRing}
}

// isCycle reports whether the links form one cycle, which all run round the same way or both ways.
func (g *Graph) isCycle() bool {
	ways := len(g.next[g.root]) // with one way back only, it would be a chain
	for v := range g.states {
		if len(g.at[v]) != 2 || len(g.next[v]) != ways || !g.reachesAvoiding(v, nobody) {
			return false
		}
	}
	return true
}

// snapRing turns circo's circle so that it begins on the left and runs clockwise.
func (g *Graph) snapRing(answer []doc.Point) []doc.Point {
	n := float64(len(answer))
	var centre complex128
	for _, p := range answer {
		centre += complex(p.X/n, p.Y/n)
	}
	spoke := func(v int) complex128 { return complex(answer[v].X, answer[v].Y) - centre }
	angle := func(v int) float64 { return cmplx.Phase(spoke(v) / spoke(g.root)) }
	corner, radius := 2*math.Pi/n, 0.5/math.Sin(math.Pi/n)
	sense := math.Copysign(1, angle(g.next[g.root][0].To))
	points := make([]doc.Point, len(answer))
	for v := range points {
		sin, cos := math.Sincos(corner * math.Mod(n+math.Round(sense*angle(v)/corner), n))
		points[v] = doc.Point{X: -radius * cos, Y: -radius * sin}
	}
	return points
}

// Chain returns the straight line of a machine in which each state leads to one new state,
// with its trap below the middle, or else nil.
func (g *Graph) Chain() *Figure {
	var line []int
	trap := nobody
	for _, v := range g.order {
		switch {
		case g.trap[v] && trap == nobody:
			trap = v
		case g.depth[v] != len(line):
			return nil
		default:
			line = append(line, v)
		}
	}
	// The line is one rank, with its states an inch apart. Ranks are half an inch apart.
	var b strings.Builder
	fmt.Fprintf(&b, "digraph{splines=none;nodesep=.75;ranksep=.5;node[%s,width=.25,height=.02];", blankBox)
	fmt.Fprintf(&b, "{rank=same;%d", line[0])
	for _, v := range line[1:] {
		fmt.Fprintf(&b, "->%d", v)
	}
	b.WriteString("[weight=100]}")
	if trap != nobody {
		// It hangs between the outermost of the states that lead to it, lower as they are farther apart.
		first, last := len(line), 0
		for _, k := range g.at[trap] {
			depth := g.depth[g.links[k].from]
			first, last = min(first, depth), max(last, depth)
		}
		fmt.Fprintf(&b, "{%d %d}->%d[minlen=%d];", line[first], line[last], trap, max(2, (last-first+1)/2))
	}
	b.WriteString("}")
	snap := func(answer []doc.Point) []doc.Point { return g.halfSteps(answer, 1) }
	return &Figure{graphviz.Job{Engine: "dot", Source: b.String(), Nodes: len(g.states)}, snap}
}

// halfSteps snaps each state to the nearest half step from the root, in an answer whose steps are of a given length.
func (g *Graph) halfSteps(answer []doc.Point, step float64) []doc.Point {
	snap := func(inches float64) float64 { return math.Round(2*inches/step) / 2 }
	points := slices.Clone(answer[:len(g.states)])
	for v, p := range points {
		points[v] = doc.Point{X: snap(p.X - answer[g.root].X), Y: snap(p.Y - answer[g.root].Y)}
	}
	return points
}
