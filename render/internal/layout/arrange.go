package layout

import (
	"context"
	"math"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/layout/grid"
	"myhill/render/internal/layout/route"
	"myhill/render/internal/scene"
)

// plan is a shape, drawn.
type plan struct {
	centres  []scene.Point
	offered  splines
	drawings []*route.Drawing // for each frame; nil for one with no states

	cost      float64 // of the average frame
	crossings int     // in the first frame
	tangle    int     // crossings in the worst frame
	crowding  float64 // in the worst frame
}

// roomy is the most crowding that a reader does not notice.
const roomy = 2.5

func (p *plan) clean() bool { return p.crossings == 0 && p.crowding <= roomy }

// passable reports whether a figure that readers know is clean enough to beat a tidier one that they do not.
func (p *plan) passable() bool {
	n := len(p.centres)
	return p.crossings <= n/8 && p.crowding <= roomy*float64(2+n/8)
}

// arrange draws s: as it asks to be placed, or else like its first frame, or else as a ring,
// a chain or a flow if it is one, or else by the best of Graphviz's recipes.
func (e *Engine) arrange(ctx context.Context, s *shape) (*plan, error) {
	if s.tree {
		return e.hang(ctx, s)
	}
	if s.engine != "" {
		return e.splined(ctx, s, s.engine)
	}
	if points := s.asked(); points != nil {
		p, err := s.drawRoomy(ctx, s.scaled(points))
		if err != nil {
			return nil, err
		}
		return e.detoured(ctx, s, p)
	}
	if slices.ContainsFunc(s.states, func(v state) bool { return v.form == scene.Box }) {
		return e.boxes(ctx, s)
	}
	if p, err := e.likeFirstFrame(ctx, s); p != nil || err != nil {
		return p, err
	}
	g := s.graph()
	if p, err := e.knownFigure(ctx, s, g); p != nil || err != nil {
		return p, err
	}
	p, err := e.bestRecipe(ctx, s, g)
	if err != nil {
		return nil, err
	}
	return e.orSplined(ctx, s, p)
}

// boxes leaves them to dot, as they are too unequal for a grid. If that would be slow they go on
// a grid all the same, with cells that hold the largest and leave as much again for the edges.
func (e *Engine) boxes(ctx context.Context, s *shape) (*plan, error) {
	if len(s.edges()) <= mostEdges["dot"] {
		return e.splined(ctx, s, "dot")
	}
	g := s.graph()
	placements, err := e.placements(ctx, g, g.Recipes()[0])
	if err != nil {
		return nil, err
	}
	side := 0.0
	for _, v := range s.states {
		side = max(side, 4*v.rx, 2*v.ry+s.step())
	}
	p, err := s.draw(ctx, enlarged(s.oriented(placements[0].Points), side), nil)
	if err != nil {
		return nil, err
	}
	return e.detoured(ctx, s, p)
}

// knownFigure draws s as a ring, a chain or a flow. It returns nil if it is none, or would be tangled.
func (e *Engine) knownFigure(ctx context.Context, s *shape, g *grid.Graph) (*plan, error) {
	if ring := g.Ring(); ring != nil && len(s.frames) == 1 {
		answer, err := e.ask(ctx, ring.Job)
		if err != nil {
			return nil, err
		}
		return s.drawRoomy(ctx, enlarged(s.scaled(s.oriented(ring.Snap(answer.Nodes))), 1.12)) // labels gather inside it
	}
	for _, recognise := range []func() *grid.Figure{g.Chain, g.Flow} {
		figure := recognise()
		if figure == nil {
			continue
		}
		answer, err := e.ask(ctx, figure.Job)
		if err != nil {
			return nil, err
		}
		if points := figure.Snap(answer.Nodes); points != nil {
			p, err := s.drawRoomy(ctx, s.stretched(s.oriented(points)))
			if err != nil || p.passable() {
				return p, err
			}
		}
	}
	return nil, nil
}

// likeFirstFrame draws a short series as its first frame is drawn alone, which is the picture that
// the reader already knows. It returns nil if that does not suit the other frames.
func (e *Engine) likeFirstFrame(ctx context.Context, s *shape) (*plan, error) {
	const mostGrowth = 1.8
	if len(s.frames) == 1 || len(s.states) > grid.Few || len(s.frames[0].states) < len(s.states) {
		return nil, nil
	}
	first := *s
	first.states, first.frames = slices.Clone(s.states), s.frames[:1]
	for v := range first.states {
		first.states[v].Frames = frameBit(0)
	}
	alone, err := e.arrange(ctx, &first)
	if err != nil {
		return nil, err
	}
	p, err := s.drawRoomy(ctx, s.scaled(alone.centres))
	if err != nil || p.tangle > alone.tangle || p.crowding > 2*roomy || p.spread() > mostGrowth*alone.spread() {
		return nil, err
	}
	return p, nil
}

// spread is the distance from the first state to the farthest.
func (p *plan) spread() float64 {
	farthest := 0.0
	for _, c := range p.centres {
		farthest = max(farthest, math.Hypot(c.X-p.centres[0].X, c.Y-p.centres[0].Y))
	}
	return farthest
}

// asked returns the places that the graph asks for. They count for nothing if one is missing,
// or if most lie on top of others.
func (s *shape) asked() []scene.Point {
	points, distinct := make([]scene.Point, len(s.states)), map[doc.Point]bool{}
	for v, state := range s.states {
		if state.at == nil {
			return nil
		}
		points[v], distinct[*state.at] = *state.at, true
	}
	if 2*len(distinct) <= len(points) {
		return nil
	}
	return points
}

// affordable returns how many drawings of s can be made in about half a second.
func (s *shape) affordable() int {
	work := 1
	for _, f := range s.frames {
		work += len(f.edges) * len(f.edges)
	}
	return 200_000 / work
}

func (s *shape) oriented(points []scene.Point) []scene.Point {
	if s.down {
		points = slices.Clone(points)
		for v, p := range points {
			points[v] = scene.Point{X: p.Y, Y: p.X}
		}
	}
	return points
}

func (s *shape) drawRoomy(ctx context.Context, centres []scene.Point) (*plan, error) {
	p, err := s.draw(ctx, centres, nil)
	if err != nil {
		return nil, err
	}
	return s.loosen(ctx, p)
}

// loosen enlarges a crowded drawing, for as long as that pays or anything collides.
func (s *shape) loosen(ctx context.Context, best *plan) (*plan, error) {
	const growth, worthwhile = 1.16, 2.0
	centres, offered := best.centres, best.offered
	bearable := route.CostCollision
	if slices.ContainsFunc(s.edges(), func(e route.Edge) bool { return e.Height > 1.5*scene.Leading }) {
		bearable = route.CostTouch // a stack of labels may need several steps before it fits
	}
	for i := 0; i < min(8, s.affordable()) && best.crowding > roomy; i++ {
		centres, offered = enlarged(centres, growth), offered.enlarged(growth)
		p, err := s.draw(ctx, centres, offered)
		if err != nil {
			return nil, err
		}
		if p.crowding < 0.8*best.crowding-worthwhile {
			best = p
		} else if best.crowding < bearable {
			break
		}
	}
	return best, nil
}

// draw routes each frame, with its states at the centres. An edge may follow its spline, if it has one.
func (s *shape) draw(ctx context.Context, centres []scene.Point, offered splines) (*plan, error) {
	p := &plan{centres: centres, offered: offered, drawings: make([]*route.Drawing, len(s.frames))}
	before := map[ends]*route.Way{}
	for i, f := range s.frames {
		if len(f.states) == 0 {
			continue
		}
		states, edges := make([]route.State, len(f.states)), slices.Clone(f.edges)
		for k, v := range f.states {
			state := &s.states[v]
			states[k] = route.State{Centre: centres[v], RX: state.rx, RY: state.ry,
				Box: state.form != scene.Oval, Start: f.starts[k]}
		}
		for k, e := range edges {
			edges[k].Before, edges[k].Spline = before[f.ends(e)], offered[f.ends(e)]
		}
		d, err := route.Route(ctx, states, edges, s.down)
		if err != nil {
			return nil, err
		}
		for k, e := range edges {
			before[f.ends(e)] = &d.Edges[k]
		}
		p.drawings[i] = d
		if i == 0 {
			p.crossings = d.Crossings
		}
		p.cost += d.Cost / float64(len(s.frames))
		p.tangle, p.crowding = max(p.tangle, d.Crossings), max(p.crowding, d.Crowding)
	}
	return p, nil
}
