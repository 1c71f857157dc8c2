package layout

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"myhill/render/doc"
	"myhill/render/internal/layout/route"
	"myhill/render/internal/scene"
)

// treeOf reads a forest such as "S ( a S ( ε ) b )". Its nodes are numbered as they are written.
func treeOf(source string) *doc.Graph {
	g := &doc.Graph{Tree: true}
	var parents []int
	for word := range strings.FieldsSeq(source) {
		switch v := len(g.Nodes); word {
		case "(":
			parents = append(parents, v-1)
		case ")":
			parents = parents[:len(parents)-1]
		default:
			g.Nodes = append(g.Nodes, doc.Node{ID: v, Label: doc.Name(word)})
			if len(parents) > 0 {
				g.Edges = append(g.Edges, doc.Edge{From: parents[len(parents)-1], To: v})
			}
		}
	}
	return g
}

func trees() []*doc.Graph {
	branches := treeOf("(q0,abba,Z) ( (q0,bba,AZ) ( (q0,ba,BAZ) ( (q1,a,AZ) ) (q1,bba,AZ) ) (q1,abba,Z) )")
	branches.Nodes[3].Accept, branches.Nodes[4].Mark, branches.Nodes[1].Class = true, doc.Faded, 1
	branches.Nodes[2].Mark = doc.Changed
	for i := range branches.Edges {
		branches.Edges[i].Label = doc.Math([]string{"a", "b", "b", "ε", "ε"}[i])
	}
	return []*doc.Graph{
		treeOf("S"), treeOf("S ( a S ( a S ( a S ( ε ) b ) b ) b )"), branches,
		treeOf("E ( E ( E ( a ) + E ( a ) ) × E ( a ) ) E ( E ( a ) + E ( E ( a ) × E ( a ) ) )"),
		treeOf("E ( E ( T ( F ( id ) ) ) + T ( T ( F ( [ E ( E ( T ( F ( id ) ) ) + T ( F ( id ) ) ) ] ) ) × F ( id ) ) )"),
		treeOf("Sentence ( NounPhrase ( Article ( the ) Noun ( boy ) ) VerbPhrase ( Verb ( sees ) NounPhrase ( Article ( a ) Noun ( flower ) ) ) )"),
		treeOf("S ( S ( S ( a ) S ( b ) ) S ( S ( S ( a ) S ( a ) ) S ( b ) ) )"),
	}
}

// stackedOf is parse, with a bar between the labels of a stack.
func stackedOf(source string) *doc.Graph {
	g := parse(source)
	for i, edge := range g.Edges {
		for line := range strings.SplitSeq(edge.Label.String(), "|") {
			g.Edges[i].Stack = append(g.Edges[i].Stack, doc.Math(strings.ReplaceAll(line, "→", " → ")))
		}
		g.Edges[i].Label = nil
	}
	return g
}

// stacked is pushdown automata and Turing machines.
func stacked() []*doc.Graph {
	return []*doc.Graph{
		stackedOf("*q1 ε,ε→$ q2; q2 0,ε→0|1,ε→1 q2; q2 ε,ε→ε q3; q3 0,0→ε|1,1→ε q3; q3 ε,$→ε *q4"),
		stackedOf("s ε,ε→S$ q; q ε,S→aTb|ε,S→b|ε,T→Ta|ε,T→ε|a,a→ε|b,b→ε|ε,E→E+T|ε,F→(E) q; q ε,$→ε *f"),
		stackedOf("q0 a→X,R q1; q1 a→a,R|Y→Y,R q1; q1 b→Y,R q2; q2 b→b,R|Z→Z,R q2; q2 c→Z,L q3; " +
			"q3 a→a,L|b→b,L|Y→Y,L|Z→Z,L q3; q3 X→X,R q0; q0 Y→Y,R q4; q4 Y→Y,R|Z→Z,R q4; q4 B→B,R *yes"),
		stackedOf("q1 0→B,R q2; q1 B→R|x→R no; q2 x→R q2; q2 B→R *yes; q2 0→x,R q3; q3 x→R q3; q3 0→R q4; " +
			"q4 x→R q4; q4 0→x,R q3; q4 B→R no; q3 B→L q5; q5 0→L|x→L q5; q5 B→R q2"),
		stackedOf("p a,Z→AZ|b,Z→BZ|a,A→AA|b,B→BB q; q a,B→ε|b,A→ε|ε,Z→Z p; p ε,Z→ε|ε,A→ε|ε,B→ε *r; q c,Z→Z|c,A→A|c,B→B r"),
	}
}

// itemSets is the LR(0) automaton of sums and products.
func itemSets() *doc.Graph {
	g := parse("I0 E *I1; I0 T I2; I0 F I3; I0 ( I4; I0 a I5; I1 + I6; I2 × I7; I4 E I8; I4 T I2; I4 F I3; I4 ( I4; " +
		"I4 a I5; I6 T I9; I6 F I3; I6 ( I4; I6 a I5; I7 F I10; I7 ( I4; I7 a I5; I8 ) I11; I8 + I6; I9 × I7")
	const factors = " F→•(E) F→•a"
	const terms = " T→•T×F T→•F" + factors
	for i, items := range []string{
		"S→•E E→•E+T E→•T" + terms, "S→E• E→E•+T", "E→T• T→T•×F", "T→F•", "F→(•E) E→•E+T E→•T" + terms, "F→a•",
		"E→E+•T" + terms, "T→T×•F" + factors, "F→(E•) E→E•+T", "E→E+T• T→T•×F", "T→T×F•", "F→(E)•",
	} {
		for item := range strings.FieldsSeq(items) {
			g.Nodes[i].Lines = append(g.Nodes[i].Lines, doc.Math(strings.ReplaceAll(item, "→", " → ")))
		}
	}
	return g
}

func byEveryEngine(source string) []*doc.Graph {
	var graphs []*doc.Graph
	for _, engine := range doc.Engines() {
		g := parse(source)
		g.Engine = engine
		graphs = append(graphs, g)
	}
	return graphs
}

func randomTree(random *rand.Rand, depth int) string {
	source := []string{"a", "S", "id", "Statement"}[random.IntN(4)]
	if depth > 0 && random.IntN(4) > 0 {
		source += " ("
		for range 1 + random.IntN(3) {
			source += " " + randomTree(random, depth-1)
		}
		source += " )"
	}
	return source
}

func TestLeavesReadInOrderAndChildrenHangBelow(t *testing.T) {
	e, random, graphs := newEngine(t), rand.New(rand.NewPCG(1, 1)), trees()
	for i := range 40 {
		graphs = append(graphs, treeOf(randomTree(random, 2+i%5)+" "+randomTree(random, i%3)))
	}
	for i, g := range graphs {
		s := drawClean(t, e, g)
		lastChild := map[int]int{}
		for _, edge := range s.Edges {
			child := s.Nodes[edge.To].Centre
			elder, ok := lastChild[edge.From]
			if child.Y <= s.Nodes[edge.From].Centre.Y || ok && child.X <= s.Nodes[elder].Centre.X || edge.Arrow.Head != nil {
				t.Errorf("tree %d: node %d is out of place, or has an arrow", i, edge.To)
			}
			lastChild[edge.From] = edge.To
		}
		x := 0.0
		for v, n := range s.Nodes {
			if _, inner := lastChild[v]; !inner {
				if n.Centre.X <= x {
					t.Errorf("tree %d: leaf %d is left of the leaf before", i, v)
				}
				x = n.Centre.X
			}
		}
	}
}

func TestAGraphThatIsNoTreeIsStillDrawn(t *testing.T) {
	g := parse("p a q; q b p; q a q")
	g.Tree = true
	if s := mustDraw(t, newEngine(t), g); len(s.Edges) != 3 {
		t.Errorf("got %d edges", len(s.Edges))
	}
}

func TestStacksStayOnTheirEdges(t *testing.T) {
	e := newEngine(t)
	long := stackedOf("p " + strings.Repeat("a", 60) + "|b q; q c p")
	for i, g := range append(stacked(), long) {
		s := drawClean(t, e, g)
		for k, edge := range s.Edges {
			same := func(label scene.Text, line doc.Text) bool { return label.Text.String() == line.String() }
			if !slices.EqualFunc(edge.Labels, g.Edges[k].Stack, same) || len(s.Legend) > 0 {
				t.Errorf("machine %d, edge %d: got %v, and the legend %v", i, k, edge.Labels, s.Legend)
			}
		}
	}
}

func TestBoxesHoldTheirLines(t *testing.T) {
	e, g := newEngine(t), itemSets()
	g.Nodes[3].Label = nil
	for _, g.Down = range []bool{false, true} {
		for v, n := range drawClean(t, e, g).Nodes {
			if n.Shape != scene.Box || len(n.Lines) != len(g.Nodes[v].Lines) {
				t.Errorf("node %d has the shape %d and %d lines", v, n.Shape, len(n.Lines))
			}
		}
	}
}

func TestEachEngineGivesItsOwnPicture(t *testing.T) {
	e, pictures := newEngine(t), map[string]string{}
	for _, g := range byEveryEngine(seven) {
		s := mustDraw(t, e, g)
		if faults, _ := inspect(s); len(faults) > 0 {
			t.Errorf("%s: %q", g.Engine, faults)
		}
		if slices.ContainsFunc(s.Edges, func(edge scene.Edge) bool { return !edge.Spline }) {
			t.Errorf("%s did not draw every edge", g.Engine)
		}
		picture := fmt.Sprint(s.Width, s.Height)
		if other, ok := pictures[picture]; ok {
			t.Errorf("%s draws as %s does", g.Engine, other)
		}
		pictures[picture] = g.Engine
	}
	unknown := parse(seven)
	unknown.Engine = "osage"
	if _, err := e.Scene(t.Context(), unknown); err == nil || !strings.Contains(err.Error(), "neato, circo") {
		t.Errorf("got %v", err)
	}
}

// pushdowns returns seeded machines of 8 to 15 states, with one to three moves on each edge.
func pushdowns() []*doc.Graph {
	random, graphs := rand.New(rand.NewPCG(4, 0)), make([]*doc.Graph, 16)
	for i := range graphs {
		g := graphOf(randomMachine(random, 8+i/2, i%2 == 0))
		for k := range g.Edges {
			g.Edges[k].Stack = slices.Repeat([]doc.Text{doc.Math("a, Z → AZ")}, 1+random.IntN(5)/2)
		}
		graphs[i] = g
	}
	return graphs
}

func TestCrowdedStacksGetRoom(t *testing.T) {
	e := newEngine(t)
	for i, g := range pushdowns() {
		if faults, touching := inspect(mustDraw(t, e, g)); len(faults) > 0 || touching > 1 {
			t.Errorf("machine %d: %d labels touch an edge; faults: %q", i, touching, faults)
		}
	}
}

func TestDotsPictureReplacesOnlyAWorseOne(t *testing.T) {
	e := newEngine(t)
	s, _, err := measure(t.Context(), pushdowns()[14])
	if err != nil {
		t.Fatal(err)
	}
	tidied, err := e.bestRecipe(t.Context(), s, s.graph())
	if err != nil {
		t.Fatal(err)
	}
	cramped, err := s.draw(t.Context(), enlarged(tidied.centres, 0.5), nil)
	if err != nil {
		t.Fatal(err)
	}
	if p, err := e.orSplined(t.Context(), s, tidied); err != nil || p != tidied {
		t.Errorf("the tidied picture was not kept; the error is %v", err)
	}
	p, err := e.orSplined(t.Context(), s, cramped)
	if err != nil || !slices.ContainsFunc(p.drawings[0].Edges, func(way route.Way) bool { return way.Spline }) {
		t.Errorf("the cramped picture did not give way to splines; the error is %v", err)
	}
}

func TestBoxesWithTooManyEdgesForDot(t *testing.T) {
	g := latticeOf(10, 10)
	for v := range g.Nodes {
		g.Nodes[v].Lines = slices.Repeat([]doc.Text{doc.Math("E → E•+T")}, 1+v%7)
	}
	drawClean(t, newEngine(t), g)
}
