package layout

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/layout/graphviz"
	"myhill/render/internal/layout/grid"
	"myhill/render/internal/layout/route"
	"myhill/render/internal/scene"
)

const inch = 72.0 // Graphviz's unit, in points

// mostEdges is where an engine goes from taking seconds to taking minutes. The other engines stay quick.
var mostEdges = map[string]int{"dot": 160, "circo": 120}

// mostAvoided is the most states that an engine other than dot leads its splines round, for the same reason.
const mostAvoided = 30

// splines is Graphviz's courses for some edges.
type splines map[ends]*route.Spline

// enlarged returns the splines of a drawing that is enlarged about its origin.
func (all splines) enlarged(factor float64) splines {
	larger := splines{}
	for pair, spline := range all {
		larger[pair] = &route.Spline{Curve: enlarged(spline.Curve, factor)}
	}
	return larger
}

// splined draws s as an engine does when it knows the size of every state and label.
// Unless that engine's own picture is asked for, an edge may leave its spline for a better line.
func (e *Engine) splined(ctx context.Context, s *shape, engine string) (*plan, error) {
	if !slices.Contains(doc.Engines(), engine) {
		return nil, fmt.Errorf("%q is not a layout engine; use one of %s", engine, strings.Join(doc.Engines(), ", "))
	}
	edges := s.sortedEdges()
	if most, bounded := mostEdges[engine]; bounded && len(edges) > most {
		return nil, fmt.Errorf("%s takes at most %d edges, and this diagram has %d; "+
			"neato, fdp, sfdp and twopi take any number", engine, most, len(edges))
	}
	if engine != "dot" && (len(s.states) > mostAvoided || len(edges) > mostEdges["dot"]) {
		return e.unsplined(ctx, s, engine)
	}
	answer, err := e.ask(ctx, s.job(engine, "nodesep=.2;ranksep=.3;splines=true;", edges))
	if err != nil {
		return nil, err
	}
	offered := splinesOf(answer)
	for _, spline := range offered {
		spline.Binding = s.engine != ""
	}
	return s.draw(ctx, inPoints(answer.Nodes), offered)
}

// orSplined returns dot's own places and splines instead of p, if they score better.
// Annealing finds the best places for a few states, and dot takes seconds over very many edges.
func (e *Engine) orSplined(ctx context.Context, s *shape, p *plan) (*plan, error) {
	const mostTried = 90
	if p.clean() || len(s.states) <= grid.Few || len(s.frames) > 1 || len(s.frames[0].edges) > mostTried {
		return p, nil
	}
	other, err := e.splined(ctx, s, "dot")
	if err != nil || s.score(other) < s.score(p) {
		return other, err
	}
	return p, nil
}

// score prices a drawing of one frame, however it was placed: its faults, and how far the eye must travel.
func (s *shape) score(p *plan) float64 {
	const costStep = 0.3
	return p.cost + costStep*p.drawings[0].Length/s.step()
}

// unsplined has the engine only place the states, and draws the edges as in any other diagram.
func (e *Engine) unsplined(ctx context.Context, s *shape, engine string) (*plan, error) {
	edges := s.sortedEdges()
	for i := range edges {
		edges[i].Width = 0 // room for a label is of use only beside a spline
	}
	answer, err := e.ask(ctx, s.job(engine, "splines=none;", edges))
	if err != nil {
		return nil, err
	}
	p, err := s.draw(ctx, inPoints(answer.Nodes), nil)
	if err != nil {
		return nil, err
	}
	return e.detoured(ctx, s, p)
}

// sortedEdges returns the edges in the order of their states, which is breadth first.
func (s *shape) sortedEdges() []route.Edge {
	edges := s.edges()
	slices.SortFunc(edges, func(a, b route.Edge) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	return edges
}

// job writes the states and some edges as DOT, with blank nodes and labels of the true sizes.
func (s *shape) job(engine, attributes string, edges []route.Edge) graphviz.Job {
	var b strings.Builder
	direction := "LR"
	if s.down {
		direction = "TB"
	}
	fmt.Fprintf(&b, "digraph{rankdir=%s;%s", direction, attributes)
	if engine != "dot" {
		b.WriteString(`overlap=scale;sep="+16";esep="+6";mindist=.5;K=.9;ranksep=1.1;root=0;edge[len=1.1];`)
	}
	writeNodes(&b, s.states)
	if engine == "dot" && s.states[0].Start {
		b.WriteString("{rank=source;0}")
	}
	for _, edge := range edges {
		fmt.Fprintf(&b, "%d->%d[%s];", edge.From, edge.To, blankLabel(edge))
	}
	b.WriteString("}")
	return graphviz.Job{Engine: engine, Source: b.String(), Nodes: len(s.states)}
}

// writeNodes declares the states. The edges that follow have no heads, so they end on the outlines.
func writeNodes(b *strings.Builder, states []state) {
	b.WriteString(`node[fixedsize=true,label=" ",fontsize=2];edge[dir=none];`)
	for v, state := range states {
		outline := "box"
		if state.form == scene.Oval {
			outline = "ellipse"
		}
		fmt.Fprintf(b, "%d[shape=%s,width=%.3f,height=%.3f];", v, outline, 2*state.rx/inch, 2*state.ry/inch)
	}
}

// blankLabel returns the attributes that leave room for the label of e: small zeros, whose size Graphviz
// knows. A table of a fixed size would be plainer, but its WebAssembly crashes on some.
func blankLabel(e route.Edge) string {
	if e.Width == 0 {
		return ""
	}
	const zeroWidth, lineHeight, most = 1.25, 3.0, 2000
	count := func(length, each float64) int { return int(min(most, math.Ceil((length+2*scene.LabelGap)/each))) }
	zeros := strings.Repeat(`0\n`, count(e.Height, lineHeight)-1) + strings.Repeat("0", count(e.Width, zeroWidth))
	return `fontsize=2.5,label="` + zeros + `"`
}

func inPoints(inches []scene.Point) []scene.Point {
	points := make([]scene.Point, len(inches))
	for i, p := range inches {
		points[i] = scene.Point{X: p.X * inch, Y: p.Y * inch}
	}
	return points
}

func splinesOf(answer graphviz.Answer) splines {
	all := splines{}
	for _, found := range answer.Splines {
		spline := &route.Spline{Curve: inPoints(found.Curve)}
		if found.Label != nil {
			spline.Label = &inPoints([]scene.Point{*found.Label})[0]
		}
		all[ends{found.From, found.To}] = spline
	}
	return all
}
