package layout

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"myhill/render/internal/layout/graphviz"
	"myhill/render/internal/layout/route"
	"myhill/render/internal/scene"
)

// Graphviz's time to find a way among states grows with their cube, so each edge is shown only the nearest.
const (
	mostObstacles = 20
	mostDetours   = 60
)

// detoured offers Graphviz's splines to the edges of p that no arc takes clear of the states, and returns
// whichever drawing scores better. Other edges gain nothing: the shortest ways lie on top of each other.
func (e *Engine) detoured(ctx context.Context, s *shape, p *plan) (*plan, error) {
	offered := splines{}
	for i, f := range s.frames {
		for k, edge := range f.edges {
			pair, blocked := f.ends(edge), p.drawings[i].Edges[k].Blocked
			if !blocked || pair.from == pair.to || offered[pair] != nil || len(offered) == mostDetours {
				continue
			}
			answer, err := e.ask(ctx, s.detourJob(p.centres, pair))
			if err != nil {
				return nil, err
			}
			if spline := splinesOf(answer)[ends{0, 1}]; spline != nil {
				// Graphviz moves the whole drawing to its own origin.
				moved, tail := inPoints(answer.Nodes)[0], p.centres[pair.from]
				spline.Curve = origin{X: moved.X - tail.X, Y: moved.Y - tail.Y}.points(spline.Curve)
				offered[pair] = spline
			}
		}
	}
	if len(offered) == 0 {
		return p, nil
	}
	other, err := s.draw(ctx, p.centres, offered)
	if err != nil || other.cost < p.cost {
		return other, err
	}
	return p, nil
}

// detourJob asks for the course of one edge among states that stay where they are. Its ends are nodes 0 and 1.
func (s *shape) detourJob(centres []scene.Point, pair ends) graphviz.Job {
	var others []int
	for v := range centres {
		if v != pair.from && v != pair.to {
			others = append(others, v)
		}
	}
	aside := func(v int) float64 { return distanceToSegment(centres[v], centres[pair.from], centres[pair.to]) }
	slices.SortStableFunc(others, func(u, v int) int { return cmp.Compare(aside(u), aside(v)) })
	shown := append([]int{pair.from, pair.to}, others[:min(len(others), mostObstacles)]...)

	var b strings.Builder
	fmt.Fprintf(&b, `digraph{splines=true;esep="+%d";`, route.Clearance)
	states := make([]state, len(shown))
	for i, v := range shown {
		states[i] = s.states[v]
	}
	writeNodes(&b, states)
	for i, v := range shown {
		fmt.Fprintf(&b, `%d[pos="%.2f,%.2f"];`, i, centres[v].X, -centres[v].Y)
	}
	b.WriteString("0->1}")
	return graphviz.Job{Engine: "nop2", Source: b.String(), Nodes: len(shown)}
}

func distanceToSegment(p, a, b scene.Point) float64 {
	dx, dy := b.X-a.X, b.Y-a.Y
	along := min(max(((p.X-a.X)*dx+(p.Y-a.Y)*dy)/max(dx*dx+dy*dy, 1e-9), 0), 1)
	return math.Hypot(a.X+along*dx-p.X, a.Y+along*dy-p.Y)
}
