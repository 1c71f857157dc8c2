package layout

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/scene"
)

// The checker shares no geometry with the router: it measures the text again, and walks each
// arrow of the finished scene in steps of a point or less.

type rectangle struct{ left, top, right, bottom float64 }

func rectangleOf(text scene.Text) rectangle {
	box := font.Measure(text.Text, text.Size)
	return rectangle{text.Origin.X, text.Origin.Y - box.Ascent, text.Origin.X + box.Width, text.Origin.Y + box.Descent}
}

func (r rectangle) holds(p scene.Point, margin float64) bool {
	return p.X >= r.left-margin && p.X <= r.right+margin && p.Y >= r.top-margin && p.Y <= r.bottom+margin
}

func (r rectangle) overlaps(s rectangle) bool {
	return r.left < s.right && s.left < r.right && r.top < s.bottom && s.top < r.bottom
}

func (r rectangle) corners() []scene.Point {
	return []scene.Point{{X: r.left, Y: r.top}, {X: r.right, Y: r.top}, {X: r.left, Y: r.bottom}, {X: r.right, Y: r.bottom}}
}

func inside(n *scene.Node, p scene.Point, margin float64) bool {
	x, y := (p.X-n.Centre.X)/(n.RX+margin), (p.Y-n.Centre.Y)/(n.RY+margin)
	if n.Shape != scene.Oval {
		return max(math.Abs(x), math.Abs(y)) < 1
	}
	return x*x+y*y < 1
}

func apart(p, q scene.Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

func tipOf(a scene.Arrow) scene.Point {
	if a.Head == nil {
		return a.Curve[len(a.Curve)-1]
	}
	return a.Head[0]
}

func ink(a scene.Arrow) []scene.Point {
	var points []scene.Point
	if a.Head != nil {
		points = append(points, a.Head[:]...)
	}
	for c := a.Curve; len(c) > 1; c = c[3:] {
		steps := 2 + int(apart(c[0], c[1])+apart(c[1], c[2])+apart(c[2], c[3]))
		for i := range steps + 1 {
			t := float64(i) / float64(steps)
			var p scene.Point
			for k, weight := range [4]float64{(1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t), t * t * t} {
				p.X, p.Y = p.X+weight*c[k].X, p.Y+weight*c[k].Y
			}
			points = append(points, p)
		}
	}
	return points
}

// inspect returns what is wrong with a scene, and how many labels are within a point of any arrow.
func inspect(s *scene.Scene) (faults []string, touching int) {
	fault := func(format string, args ...any) { faults = append(faults, fmt.Sprintf(format, args...)) }
	onPage := func(what string, points ...scene.Point) {
		for _, p := range points {
			if !(rectangle{0, 0, s.Width, s.Height}).holds(p, -0.6) {
				fault("%s is clipped", what)
				return
			}
		}
	}
	var arrows [][]scene.Point
	for _, e := range s.Edges {
		arrows = append(arrows, ink(e.Arrow))
		if !inside(&s.Nodes[e.From], e.Arrow.Curve[0], 1) || !inside(&s.Nodes[e.To], tipOf(e.Arrow), 1) {
			fault("edge %d→%d does not join its states", e.From, e.To)
		}
	}
	for i := range s.Nodes {
		n := &s.Nodes[i]
		onPage("a state", rectangle{n.Centre.X - n.RX, n.Centre.Y - n.RY, n.Centre.X + n.RX, n.Centre.Y + n.RY}.corners()...)
		if n.Start != nil {
			arrows = append(arrows, ink(*n.Start))
		}
		for _, text := range append([]scene.Text{n.Label}, n.Lines...) {
			outside := func(corner scene.Point) bool { return !inside(n, corner, -0.5) }
			if n.Shape != scene.Bare && text.Width > 0 && slices.ContainsFunc(rectangleOf(text).corners(), outside) {
				fault("the text %s sticks out", text.Text)
			}
		}
		for _, m := range s.Nodes[:i] {
			if math.Abs(m.Centre.X-n.Centre.X) < m.RX+n.RX && math.Abs(m.Centre.Y-n.Centre.Y) < m.RY+n.RY {
				fault("states %s and %s overlap", m.Label.Text, n.Label.Text)
			}
		}
	}
	for k, points := range arrows {
		onPage("an arrow", points...)
		for i := range s.Nodes {
			for _, p := range points {
				if inside(&s.Nodes[i], p, -0.5) {
					fault("arrow %d passes through %s", k, s.Nodes[i].Label.Text)
					break
				}
			}
		}
	}
	var texts []scene.Text
	for _, e := range s.Edges {
		texts = append(texts, e.Labels...)
	}
	var boxes []rectangle
	for _, text := range append(texts, s.Legend...) {
		box := rectangleOf(text)
		onPage("the label "+text.Text.String(), box.corners()...)
		for i := range s.Nodes {
			n := &s.Nodes[i]
			if inside(n, scene.Point{X: min(max(n.Centre.X, box.left), box.right), Y: min(max(n.Centre.Y, box.top), box.bottom)}, 0.5) {
				fault("the label %s overlaps %s", text.Text, n.Label.Text)
			}
		}
		for _, other := range boxes {
			if box.overlaps(other) {
				fault("the label %s overlaps another", text.Text)
			}
		}
		boxes = append(boxes, box)
		touches := func(points []scene.Point) bool {
			return slices.ContainsFunc(points, func(p scene.Point) bool { return box.holds(p, 1) })
		}
		if slices.ContainsFunc(arrows, touches) {
			touching++
		}
	}
	return faults, touching
}

func mustDraw(t testing.TB, e *Engine, g *doc.Graph) *scene.Scene {
	t.Helper()
	s, err := e.Scene(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// drawClean lays out g, and fails if anything collides, touches or is clipped.
func drawClean(t *testing.T, e *Engine, g *doc.Graph) *scene.Scene {
	t.Helper()
	s := mustDraw(t, e, g)
	if faults, touching := inspect(s); len(faults) > 0 || touching > 0 {
		t.Errorf("%d labels touch an edge; faults: %q", touching, faults)
	}
	return s
}
