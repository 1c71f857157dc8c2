package layout

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"myhill/render/doc"
	"myhill/render/internal/scene"
)

// flows is machines of parts in series and in parallel: nested, unequal, of three branches, and trees.
func flows() []*doc.Graph {
	var graphs []*doc.Graph
	for _, source := range []string{
		"s a p; s b q; p a p1; p b p2; p1 a p3; p2 a p3; p3 a *f; q a f",
		"s a p; s b q; s c r; p a j; q a q1; q1 a q2; q2 a j; r a j; j a u; j b v; u a *f; v a f",
		"s a p; s b q; p a p1; p1 a p2; p2 ε p1; p2 a p3; p ε p3; p3 a *f; q a f",
		"s a p; s b q; s c r; p a p1; p b p2; r a r1; r1 a r2; r1 b r3",
	} {
		graphs = append(graphs, parse(source))
	}
	return graphs
}

func TestAFlowRunsRightAndEndsOnItsRow(t *testing.T) {
	e := newEngine(t)
	for i, g := range flows() {
		s := drawClean(t, e, g)
		for k, edge := range s.Edges {
			from, to := s.Nodes[edge.From], s.Nodes[edge.To]
			if g.Edges[k].Label.String() != "ε" && to.Centre.X <= from.Centre.X {
				t.Errorf("machine %d: %s is not right of %s", i, to.Label.Text, from.Label.Text)
			}
		}
		for _, n := range s.Nodes {
			if n.Accept && !near(n.Centre.Y, s.Nodes[0].Centre.Y) {
				t.Errorf("machine %d does not end on the row where it starts", i)
			}
		}
		if s.Nodes[1].Centre.Y >= s.Nodes[2].Centre.Y {
			t.Errorf("machine %d: the first branch is not on top", i)
		}
	}
}

func TestRingsAreRegularAndRunClockwise(t *testing.T) {
	e := newEngine(t)
	for n := 3; n <= 12; n++ {
		g := chainOf(n)
		g.Edges = append(g.Edges, doc.Edge{From: n - 1, To: 0, Label: doc.Math("a")})
		nodes := drawClean(t, e, g).Nodes
		side := apart(nodes[0].Centre, nodes[1].Centre)
		for v, node := range nodes {
			p, q := node.Centre, nodes[(v+1)%n].Centre
			sin, cos := math.Sincos(2 * math.Pi * (float64(v) + 0.5) / float64(n))
			if !near(q.X-p.X, side*sin) || !near(q.Y-p.Y, -side*cos) {
				t.Errorf("of %d states, side %d runs from %v to %v", n, v, p, q)
			}
		}
	}
}

func TestATrapHangsBelowTheMiddleOfItsChain(t *testing.T) {
	e := newEngine(t)
	for n := 3; n <= 6; n++ {
		g := chainOf(n)
		g.Nodes = append(g.Nodes, doc.Node{ID: n, Label: doc.Name("∅")})
		for q := range n {
			g.Edges = append(g.Edges, doc.Edge{From: q, To: n, Label: doc.Math("b")})
		}
		nodes := drawClean(t, e, g).Nodes
		first, last, trap := nodes[0].Centre, nodes[n-1].Centre, nodes[n].Centre
		if !near(first.Y, last.Y) || trap.Y <= first.Y || !near(trap.X, (first.X+last.X)/2) {
			t.Errorf("the chain runs from %v to %v, and the trap is at %v", first, last, trap)
		}
	}
}

func TestAWideFanIsNotPutToDotAsAFlow(t *testing.T) {
	var edges []string
	for q := range 299 {
		edges = append(edges, fmt.Sprint("s a q", q))
	}
	s, _, err := measure(t.Context(), parse(strings.Join(edges, ";")))
	if err != nil || s.graph().Flow() != nil {
		t.Errorf("dot would take minutes over it; the error is %v", err)
	}
}

func TestASplineLeadsAnEdgeThroughACrowd(t *testing.T) {
	const side = 13
	g := &doc.Graph{Edges: []doc.Edge{{From: 6*side + 3, To: 6*side + 9, Label: doc.Math("a")}}}
	for v := range side * side {
		at := &doc.Point{X: float64(v % side), Y: float64(v / side)}
		g.Nodes = append(g.Nodes, doc.Node{ID: v, Label: doc.Name("q"), At: at})
	}
	s, _, err := measure(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	arcs, err := s.draw(t.Context(), s.scaled(s.asked()), nil)
	if err != nil || !arcs.drawings[0].Edges[0].Blocked {
		t.Fatalf("an arc gets through, or there is an error: %v", err)
	}
	p, err := newEngine(t).detoured(t.Context(), s, arcs)
	if err != nil {
		t.Fatal(err)
	}
	drawn := compose(g, s, p, 0)
	if faults, _ := inspect(drawn); len(faults) > 0 || !drawn.Edges[0].Spline {
		t.Errorf("spline: %v; faults: %q", drawn.Edges[0].Spline, faults)
	}
}

func TestAnEngineThatWouldBeSlow(t *testing.T) {
	e, g := newEngine(t), latticeOf(11, 11)
	g.Engine = "dot"
	if _, err := e.Scene(t.Context(), g); err == nil || !strings.Contains(err.Error(), "at most 160 edges") {
		t.Errorf("got %v", err)
	}
	g.Engine = "neato"
	s := mustDraw(t, e, g)
	splined := slices.ContainsFunc(s.Edges, func(edge scene.Edge) bool { return edge.Spline })
	if faults, _ := inspect(s); len(faults) > 0 || splined {
		t.Errorf("neato should only place the states; faults: %q", faults)
	}
}
