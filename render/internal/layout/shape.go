package layout

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/layout/grid"
	"myhill/render/internal/layout/route"
	"myhill/render/internal/scene"
)

const (
	leastRadius = 13.0
	mostRadius  = 17.5 // a name that needs more gets an oval
	namePadding = scene.RingGap + 1.8
	boxPadding  = scene.RingGap + 3.8
	bareHeight  = 14.0 // of a tree's node, whatever its letters, so that a row shares a baseline
)

// shape is all that decides where things go, in a graph or in all the frames of its series.
type shape struct {
	states []state
	frames []frame
	down   bool
	tree   bool
	engine string  // whose own picture is asked for
	radius float64 // of the circles
}

// state is a node of one or more frames.
type state struct {
	grid.State
	form   scene.Shape
	rx, ry float64
	at     *doc.Point
}

type frame struct {
	states []int // for each node, its index in shape.states
	starts []bool
	edges  []route.Edge
	labels labels
}

// ends names an edge in every frame, by the indices of its states in shape.states.
type ends struct{ from, to int }

func (f *frame) ends(e route.Edge) ends { return ends{f.states[e.From], f.states[e.To]} }

// edges returns the edges of all the frames, each once, with room for its largest label.
// They join indices of s.states.
func (s *shape) edges() []route.Edge {
	var all []route.Edge
	index := map[ends]int{}
	for _, f := range s.frames {
		for _, e := range f.edges {
			pair := f.ends(e)
			i, ok := index[pair]
			if !ok {
				i, index[pair] = len(all), len(all)
				all = append(all, route.Edge{From: pair.from, To: pair.to})
			}
			all[i].Width, all[i].Height = max(all[i].Width, e.Width), max(all[i].Height, e.Height)
		}
	}
	return all
}

// measure returns the shape of the series of g, and the index of g among its frames.
func measure(ctx context.Context, g *doc.Graph) (s *shape, shown int, err error) {
	graphs := []*doc.Graph{g}
	if g.Series != nil && slices.Contains(g.Series.Frames, g) {
		graphs = g.Series.Frames
	}
	s = &shape{down: g.Down || g.Tree, tree: g.Tree, engine: g.Engine}
	index := map[int]int{}
	var names [][]block // of each state
	for i, graph := range graphs {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		f := frame{labels: setLabels(graph), states: make([]int, len(graph.Nodes)),
			starts: make([]bool, len(graph.Nodes))}
		for _, k := range breadthFirst(graph, f.labels.edges) {
			node := graph.Nodes[k]
			id := node.ID
			if len(graphs) == 1 {
				id = k
			}
			v, ok := index[id]
			if !ok {
				v, index[id] = len(s.states), len(s.states)
				s.states, names = append(s.states, state{}), append(names, nil)
			}
			s.states[v].include(node, i)
			s.states[v].form = formOf(node, g.Tree)
			names[v] = append(names[v], f.labels.nodes[k])
			f.states[k], f.starts[k] = v, node.Start && !g.Tree
		}
		for k, edge := range graph.Edges {
			label := f.labels.edges[k]
			f.edges = append(f.edges,
				route.Edge{From: edge.From, To: edge.To, Width: label.width, Height: label.height})
		}
		s.frames = append(s.frames, f)
	}
	s.fit(names)
	return s, slices.Index(graphs, g), nil
}

func formOf(node doc.Node, inTree bool) scene.Shape {
	switch {
	case len(node.Lines) > 0:
		return scene.Box
	case inTree:
		return scene.Bare
	}
	return scene.Oval
}

// breadthFirst orders the nodes by the form of the graph and the labels of its edges, so that how
// either were numbered does not change the drawing.
func breadthFirst(g *doc.Graph, labels []block) []int {
	next, seen := make([][]int, len(g.Nodes)), make([]bool, len(g.Nodes))
	spelled := make([]string, len(g.Edges))
	for i, e := range g.Edges {
		next[e.From], spelled[i] = append(next[e.From], i), labels[i].String()
	}
	var order []int
	visit := func(k int) {
		if !seen[k] {
			seen[k], order = true, append(order, k)
		}
	}
	for k, node := range g.Nodes {
		if node.Start {
			visit(k)
		}
	}
	for i := range g.Nodes {
		if i == len(order) {
			visit(slices.Index(seen, false))
		}
		edges := next[order[i]]
		slices.SortStableFunc(edges, func(a, b int) int { return cmp.Compare(spelled[a], spelled[b]) })
		for _, k := range edges {
			visit(g.Edges[k].To)
		}
	}
	return order
}

// frameBit is the set that holds frame i. The frames from the 64th on count as one.
func frameBit(i int) grid.Frames { return 1 << min(i, 63) }

// include notes that the state is this node of frame i. Its last frame says what kind of state it is.
func (s *state) include(node doc.Node, i int) {
	s.Start, s.Accept = node.Start, node.Accept
	s.Frames |= frameBit(i)
	if node.At != nil && math.Abs(node.At.X)+math.Abs(node.At.Y) < 1e15 { // not so for NaN
		s.at = node.At
	}
}

// fit sizes the states to their names: equal circles where they will do, and ovals for the rest.
func (s *shape) fit(names [][]block) {
	s.radius = leastRadius
	for v, state := range s.states {
		for _, name := range names[v] {
			if state.form == scene.Oval && radiusFor(name) <= mostRadius {
				s.radius = max(s.radius, math.Ceil(radiusFor(name)))
			}
		}
	}
	for v := range s.states {
		for _, name := range names[v] {
			s.states[v].hold(name, s.radius)
		}
	}
}

func radiusFor(name block) float64 { return math.Hypot(name.width, name.height)/2 + namePadding }

// hold makes the state large enough for a name, among circles of a radius.
func (s *state) hold(name block, radius float64) {
	rx, ry := radius, radius
	switch {
	case s.form == scene.Box:
		rx, ry = math.Ceil(name.width/2+boxPadding), math.Ceil(name.height/2+boxPadding)
	case s.form == scene.Bare:
		rx, ry = name.width/2+scene.LabelGap, bareHeight/2
	case radiusFor(name) > radius:
		ry = max(s.ry, radius+math.Floor(name.width/50)*2)
		rise := min(0.8, 0.45*name.height/(ry-scene.RingGap))
		rx = max(radius+3, math.Ceil(name.width/2/math.Sqrt(1-rise*rise)+namePadding))
	}
	s.rx, s.ry = max(s.rx, rx), max(s.ry, ry)
}

// key is the same for shapes that are drawn the same.
func (s *shape) key() string {
	var key []byte
	number := func(values ...float64) {
		for _, x := range values {
			key = binary.AppendUvarint(key, math.Float64bits(x))
		}
	}
	flag := func(values ...bool) {
		for _, set := range values {
			key = append(key, 0)
			if set {
				key[len(key)-1] = 1
			}
		}
	}
	key = append(key, s.engine...)
	flag(s.down, s.tree)
	number(float64(len(s.states)), s.radius)
	for _, state := range s.states {
		number(float64(state.form), state.rx, state.ry)
		flag(state.Accept, state.at != nil)
		if state.at != nil {
			number(state.at.X, state.at.Y)
		}
	}
	for _, f := range s.frames {
		number(float64(len(f.states)), float64(len(f.edges)))
		flag(f.starts...)
		for _, v := range f.states {
			number(float64(v))
		}
		for _, e := range f.edges {
			number(float64(e.From), float64(e.To), e.Width, e.Height)
		}
	}
	return string(key)
}

// graph returns all the frames as one graph.
func (s *shape) graph() *grid.Graph {
	states := make([]grid.State, len(s.states))
	for v, state := range s.states {
		states[v] = state.State
	}
	var edges []grid.Edge
	for i, f := range s.frames {
		for _, e := range f.edges {
			edges = append(edges, grid.Edge{From: f.states[e.From], To: f.states[e.To], Frames: frameBit(i)})
		}
	}
	slices.SortFunc(edges, func(a, b grid.Edge) int {
		return cmp.Or(a.From-b.From, a.To-b.To, cmp.Compare(a.Frames, b.Frames))
	})
	return grid.NewGraph(states, edges)
}
