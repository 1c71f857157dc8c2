package layout

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"myhill/render/doc"
	"myhill/render/internal/scene"
)

func near(a, b float64) bool { return math.Abs(a-b) < 0.01 }

func TestChainsAreStraight(t *testing.T) {
	e := newEngine(t)
	for _, g := range []*doc.Graph{chainOf(2), chainOf(9), parse(abb), downward(chainOf(5))} {
		s := drawClean(t, e, g)
		for i, n := range s.Nodes[1:] {
			along, aside := n.Centre.X-s.Nodes[i].Centre.X, n.Centre.Y-s.Nodes[i].Centre.Y
			if g.Down {
				along, aside = aside, along
			}
			if along <= 0 || !near(aside, 0) {
				t.Errorf("%s is %.1f on from the state before, and %.1f aside", n.Label.Text, along, aside)
			}
		}
		if want := map[bool]scene.Side{false: scene.Left, true: scene.Above}[g.Down]; s.Nodes[0].StartSide != want {
			t.Errorf("the start arrow comes from %d°, want %d°", s.Nodes[0].StartSide, want)
		}
	}
}

func TestALatticeIsSquareSet(t *testing.T) {
	e := newEngine(t)
	for _, g := range []*doc.Graph{latticeOf(3, 3), latticeOf(5, 4)} {
		s := drawClean(t, e, g)
		for _, edge := range s.Edges {
			p, q := s.Nodes[edge.From], s.Nodes[edge.To]
			if edge.Bend != 0 || !near(p.Centre.X, q.Centre.X) && !near(p.Centre.Y, q.Centre.Y) {
				t.Errorf("of %d states, the edge from %s to %s slants or bends", len(s.Nodes), p.Label.Text, q.Label.Text)
			}
		}
	}
}

func TestParityIsASquare(t *testing.T) {
	s := drawClean(t, newEngine(t), parse(parity))
	distance := func(p, q int) float64 { return apart(s.Nodes[p].Centre, s.Nodes[q].Centre) }
	for _, edge := range s.Edges {
		if !near(distance(edge.From, edge.To), distance(0, 1)) || edge.Bend != 15 {
			t.Errorf("edge %d→%d is %.1f long and bends %d°", edge.From, edge.To, distance(edge.From, edge.To), edge.Bend)
		}
	}
	if !near(distance(0, 3), distance(1, 2)) {
		t.Error("the diagonals differ")
	}
}

func TestBranchesLieEvenlyAboutTheRow(t *testing.T) {
	s := drawClean(t, newEngine(t), parse("0 ε 1; 1 ε 2; 2 a 3; 1 ε 4; 4 b 5; 3 ε 6; 5 ε 6; 6 ε 1; 6 ε *7; 0 ε 7"))
	y := func(q int) float64 { return s.Nodes[q].Centre.Y - s.Nodes[0].Centre.Y }
	if !near(y(1), 0) || !near(y(6), 0) || !near(y(7), 0) || y(2) >= 0 || !near(y(2), y(3)) || !near(y(2), -y(4)) {
		t.Errorf("got the rows %v", []float64{y(1), y(2), y(3), y(4), y(5), y(6), y(7)})
	}
}

func TestCirclesAreEqualAndLongNamesGetOvals(t *testing.T) {
	s := drawClean(t, newEngine(t), parse("p a *q10; q10 a {q0,q1,q2}"))
	p, q, set := s.Nodes[0], s.Nodes[1], s.Nodes[2]
	if p.RX != p.RY || q.RX != p.RX || q.RY != p.RY || set.RY != p.RY || set.RX <= set.RY {
		t.Errorf("got radii %v×%v, %v×%v and %v×%v", p.RX, p.RY, q.RX, q.RY, set.RX, set.RY)
	}
}

func TestFramesKeepTheirStatesInPlace(t *testing.T) {
	e := newEngine(t)
	for _, m := range sample(6) {
		places := map[int]scene.Point{}
		for _, g := range slices.Backward(eliminationOf(t, m)) {
			e.plans.values = nil
			for k, n := range mustDraw(t, e, g).Nodes {
				if place, ok := places[g.Nodes[k].ID]; ok && place != n.Centre {
					t.Errorf("%s moves from %v to %v", n.Label.Text, n.Centre, place)
				}
				places[g.Nodes[k].ID] = n.Centre
			}
		}
	}
}

func TestASeriesBeginsLikeItsMachine(t *testing.T) {
	e, first, second := newEngine(t), parse(parity), parse(parity)
	slices.Reverse(first.Edges)
	second.Edges = append(second.Edges, doc.Edge{From: 0, To: 3, Label: doc.Math("ab+ba")})
	doc.Link(first, second)
	alone, framed := mustDraw(t, e, parse(parity)).Nodes, drawClean(t, e, first).Nodes
	bearing := func(nodes []scene.Node, q int) float64 {
		return math.Atan2(nodes[q].Centre.Y-nodes[0].Centre.Y, nodes[q].Centre.X-nodes[0].Centre.X)
	}
	for q := 1; q < len(alone); q++ {
		if !near(bearing(alone, q), bearing(framed, q)) {
			t.Errorf("%s lies another way from the start", alone[q].Label.Text)
		}
	}
}

func TestAskedLooksAreClean(t *testing.T) {
	e := newEngine(t)
	for i, g := range asked() {
		if s := drawClean(t, e, g); s.Width > 700 || s.Height > 400 {
			t.Errorf("machine %d is %v by %v", i, s.Width, s.Height)
		}
	}
}

func TestPlacesKeepTheirProportions(t *testing.T) {
	g := placed(parse(abb), 300, 40, 100, 40, 100, 190, 420, 260)
	s := drawClean(t, newEngine(t), g)
	scale := (s.Nodes[0].Centre.X - s.Nodes[1].Centre.X) / 200
	for i, n := range s.Nodes {
		x, y := n.Centre.X-s.Nodes[0].Centre.X, n.Centre.Y-s.Nodes[0].Centre.Y
		if at := g.Nodes[i].At; scale <= 0 || !near(x, scale*(at.X-300)) || !near(y, scale*(at.Y-40)) {
			t.Errorf("%s is at (%.1f, %.1f) from the first, at a scale of %.2f", n.Label.Text, x, y, scale)
		}
	}
}

func TestLongLabelsGetANameAndALegend(t *testing.T) {
	long := strings.Repeat("(ab+ba)", 20)
	s := drawClean(t, newEngine(t), parse("s "+long+" p; p ab q; q "+long+" *f"))
	var labels []string
	for _, edge := range s.Edges {
		labels = append(labels, edge.Labels[0].Text.String())
	}
	legend := ""
	for _, line := range s.Legend {
		legend += line.Text.String()
	}
	if !slices.Equal(labels, []string{"R1", "ab", "R1"}) || legend != "R1 = "+long || len(s.Legend) < 2 {
		t.Errorf("got the labels %q and the legend %q in %d lines", labels, legend, len(s.Legend))
	}
}

func TestTheSameGraphGivesTheSameScene(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	graphs := []*doc.Graph{parse(seven), graphOf(randomMachine(random, 9, false)), graphOf(randomMachine(random, 11, true))}
	first, second := newEngine(t), newEngine(t)
	var scenes []*scene.Scene
	for _, g := range graphs {
		scenes = append(scenes, mustDraw(t, first, g))
	}
	for i, g := range slices.Backward(graphs) {
		if !reflect.DeepEqual(scenes[i], mustDraw(t, second, g)) || !reflect.DeepEqual(scenes[i], mustDraw(t, first, g)) {
			t.Errorf("machine %d depends on what was drawn before", i)
		}
	}
}

func TestMarksAndNamesDoNotComeFromTheCache(t *testing.T) {
	e, g := newEngine(t), parse(seven)
	mustDraw(t, e, g)
	g.Nodes[2].Mark, g.Nodes[2].Class, g.Nodes[2].Label, g.Edges[1].Mark, g.Alt = doc.Changed, 3, doc.Name("9"), doc.Faded, "new"
	s := mustDraw(t, e, g)
	if n := s.Nodes[2]; n.Mark != doc.Changed || n.Class != 3 || n.Label.Text.String() != "9" || s.Edges[1].Mark != doc.Faded || s.Alt != "new" {
		t.Errorf("got %+v", n)
	}
}

func TestNothingToDraw(t *testing.T) {
	e, empty, one := newEngine(t), &doc.Graph{}, parse("p")
	one.Nodes[0].Start = false
	doc.Link(empty, one)
	if len(drawClean(t, e, empty).Nodes) != 0 || len(drawClean(t, e, one).Nodes) != 1 {
		t.Error("the states are not those of the graph")
	}
}

func TestAnInterruptedLayoutLeavesTheEngineUsable(t *testing.T) {
	e := newEngine(t)
	ctx, cancel := context.WithCancel(context.Background())
	defer time.AfterFunc(20*time.Millisecond, cancel).Stop()
	if _, err := e.Scene(ctx, graphOf(randomMachine(rand.New(rand.NewPCG(1, 1)), 300, true))); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the interrupt", err)
	}
	drawClean(t, e, parse(seven))
}
