package grid

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/layout/graphviz"
)

// flow puts a machine of parts in series and in parallel to dot. Left to itself, dot lines a fork up with
// any one of its branches. So an unseen fence runs between each two branches, from the fork to the join,
// and what is in the middle, a branch or a fence, is too heavy to bend.
type flow struct {
	*Graph
	parts []part
	order []int // each state before its followers
	lanes []int // that each state takes

	source strings.Builder
	nodes  int // the states, and a post for each fence
}

const (
	lane = 4.0 // a step, in inches: so long that the few points which dot leaves round a fence are lost in snapping

	weightJoin     = 1
	weightFork     = 2 // more, so that a short branch begins as early as it can
	weightFence    = 40
	weightStraight = 400
)

// figure returns nil if dot would be slow, as it makes a node wherever an edge passes a rank.
func (f *flow) figure() *Figure {
	const mostPassed = 3000
	stage, passed := f.stages(), 0
	for v, p := range f.parts {
		for _, u := range p.next {
			passed += f.stride(v, u)
		}
		if p.join != nobody {
			passed += 2 * len(p.branches) * (stage[p.join] - stage[v])
		}
	}
	if passed > mostPassed {
		return nil
	}
	f.nodes = len(f.parts)
	fmt.Fprintf(&f.source, "digraph{ordering=out;splines=none;nodesep=.02;ranksep=%g;", lane-0.25)
	fmt.Fprintf(&f.source, "node[%s,height=.25,width=.02];", blankBox)
	f.lanes = f.room(stage)
	for _, v := range f.order {
		fmt.Fprintf(&f.source, "%d[width=%g];", v, lane*float64(f.lanes[v]))
	}
	for _, v := range f.order {
		f.writeFork(v)
		f.writeJoin(v)
	}
	f.source.WriteString("}")
	return &Figure{graphviz.Job{Engine: "dot", Source: f.source.String(), Nodes: f.nodes}, f.snap}
}

// stages returns the length of the longest way to each state.
func (f *flow) stages() []int {
	stage := make([]int, len(f.parts))
	for _, v := range f.order {
		for _, u := range f.parts[v].previous {
			stage[v] = max(stage[v], stage[u]+1)
		}
	}
	return stage
}

// room returns how many lanes each state takes: one, or more at the ends of an arch, as that is longer.
func (f *flow) room(stage []int) []int {
	room := slices.Repeat([]int{1}, len(f.parts))
	for v, p := range f.parts {
		for _, u := range p.arches {
			lanes := 1 + (stage[u]-stage[v]+1)/3
			room[v], room[u] = max(room[v], lanes), max(room[u], lanes)
		}
	}
	return room
}

// stride is the least number of ranks from u to v. A wide fan needs longer edges.
func (f *flow) stride(u, v int) int {
	return (max(len(f.parts[u].next), len(f.parts[v].previous)) + 2) / 4
}

func (f *flow) writeEdge(u, v, weight, ranks int) {
	fmt.Fprintf(&f.source, "%d->%d[weight=%d,minlen=%d];", u, v, weight, max(1, ranks))
}

// writeFork writes the edges from v to its branches, with the fences between them.
func (f *flow) writeFork(v int) {
	p := &f.parts[v]
	for i, u := range p.branches {
		weight := weightFork
		if 2*i+1 == len(p.branches) {
			weight = weightStraight
		}
		f.writeEdge(v, u, weight, f.stride(v, u))

		middle := 2*i+2 == len(p.branches)
		if !middle && (p.join == nobody || i+1 == len(p.branches)) {
			continue // branches that never meet may fit into each other
		}
		if weight = weightFence; middle {
			weight = weightStraight
		}
		post := f.nodes
		f.nodes++
		f.writeEdge(v, post, weight, f.stride(v, u))
		if p.join != nobody {
			f.writeEdge(post, p.join, weight-1, 1)
		}
	}
}

// writeJoin writes the edges from v to the states where branches meet.
func (f *flow) writeJoin(v int) {
	for _, join := range f.parts[v].next {
		if len(f.parts[join].previous) == 1 {
			continue
		}
		fork, branch := f.parts[join].owner, v
		for branch != fork && f.parts[branch].owner != fork {
			branch = f.parts[branch].owner
		}
		weight := weightJoin
		if branches := f.parts[fork].branches; 2*slices.Index(branches, branch)+1 == len(branches) {
			weight = weightStraight - 1
		}
		f.writeEdge(v, join, weight, f.stride(v, join))
	}
}

// snap turns dot's ranks into columns, and tidies them.
func (f *flow) snap(answer []doc.Point) []doc.Point {
	points := f.halfSteps(answer, lane)
	for v, p := range points {
		points[v] = doc.Point{X: p.Y, Y: p.X}
	}
	f.centreShortBranches(points)
	balanced := slices.Clone(points)
	if f.balance(f.root, balanced); !overlap(balanced) {
		points = balanced
	} else if overlap(points) {
		return nil // a branch with no fence has slid into another
	}
	for _, l := range f.links {
		arch := slices.Contains(f.parts[l.from].arches, l.to) || slices.Contains(f.parts[l.to].arches, l.from)
		if (arch || l.twoWay) && points[l.from].Y != points[l.to].Y {
			return nil // it leads out of a part, so the parts are not what the machine is made of
		}
	}
	return points
}

func overlap(points []doc.Point) bool {
	for v, p := range points {
		for _, q := range points[:v] {
			if math.Abs(p.X-q.X) < 1 && math.Abs(p.Y-q.Y) < 1 {
				return true
			}
		}
	}
	return false
}

// centreShortBranches slides each state half as far as it could go. To dot, any rank there is as good.
func (f *flow) centreShortBranches(points []doc.Point) {
	slack := make([]float64, len(points))
	for _, v := range slices.Backward(f.order) {
		for i, u := range f.parts[v].next {
			if room := points[u].X + slack[u] - points[v].X - float64(max(1, f.stride(v, u))); i == 0 ||
				room < slack[v] {
				slack[v] = room
			}
		}
	}
	for v := range points {
		points[v].X += slack[v] / 2
	}
}

// balance centres the branches of each fork on it, where dot centres only the fence between them.
// All that v owns stays in the room that dot gave it. It returns those states, with v.
func (f *flow) balance(v int, points []doc.Point) (owned []int) {
	middle := func(states []int) float64 {
		top, bottom := math.Inf(1), math.Inf(-1)
		for _, u := range states {
			top, bottom = min(top, points[u].Y-float64(f.lanes[u])/2), max(bottom, points[u].Y+float64(f.lanes[u])/2)
		}
		return (top + bottom) / 2
	}
	shift := func(states []int, by float64) {
		for _, u := range states {
			points[u].Y += by
		}
	}
	p := &f.parts[v]
	var branches, rest []int
	for _, u := range p.branches {
		branches = append(branches, f.balance(u, points)...)
	}
	if p.join != nobody {
		rest = f.balance(p.join, points)
	}
	owned = slices.Concat([]int{v}, branches, rest)
	before := middle(owned)
	switch {
	case p.join != nobody:
		shift(branches, points[v].Y-middle(branches))
		shift(rest, points[v].Y-points[p.join].Y)
	case len(p.branches) > 0:
		upper, lower := p.branches[(len(p.branches)-1)/2], p.branches[len(p.branches)/2]
		shift(branches, points[v].Y-(points[upper].Y+points[lower].Y)/2)
	}
	shift(owned, before-middle(owned))
	return owned
}
