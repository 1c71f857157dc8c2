package layout

import (
	"context"
	"slices"

	"myhill/render/internal/layout/graphviz"
	"myhill/render/internal/layout/grid"
	"myhill/render/internal/layout/route"
	"myhill/render/internal/scene"
)

// plan is a shape, drawn.
type plan struct {
	centres  []scene.Point
	drawings []*route.Drawing // for each frame; nil for one with no states

	cost      float64 // of the placement, and of the average frame
	crossings int     // in the first frame
	crowding  float64 // in the worst frame
}

// roomy is the most crowding that a reader does not notice.
const roomy = 2.5

func (p *plan) clean() bool { return p.crossings == 0 && p.crowding <= roomy }

// arrange draws s: as it asks to be placed, or else as a ring or a chain if that comes out clean,
// or else by the best of Graphviz's recipes.
func arrange(ctx context.Context, worker *graphviz.Worker, s *shape) (*plan, error) {
	if !slices.ContainsFunc(s.states, func(s state) bool { return s.at == nil }) {
		points := make([]grid.Point, len(s.states))
		for v, state := range s.states {
			points[v] = grid.Point(*state.at)
		}
		return s.drawRoomy(ctx, s.scaled(points))
	}
	g := s.graph()
	if ring := g.Ring(); ring != nil && len(s.frames) == 1 {
		return s.drawRoomy(ctx, s.scaled(s.oriented(ring)))
	}
	if chain := g.Chain(); chain != nil {
		p, err := s.drawRoomy(ctx, s.stretched(s.oriented(chain)))
		if err != nil || p.crossings <= len(chain)/8 && p.crowding <= 2*roomy || len(chain) <= 2 {
			return p, err
		}
	}
	best, err := s.bestRecipe(ctx, worker, g)
	if err != nil {
		return nil, err
	}
	return s.loosen(ctx, best)
}

// bestRecipe tries the recipes until one comes out clean, or the time that s deserves is spent.
func (s *shape) bestRecipe(ctx context.Context, worker *graphviz.Worker, g *grid.Graph) (*plan, error) {
	var best *plan
	for i, job := range g.Recipes() {
		points, err := worker.Place(ctx, job)
		if err != nil {
			return nil, err
		}
		placement, err := g.Tidy(ctx, job, points, i)
		if err != nil {
			return nil, err
		}
		p, err := s.draw(ctx, s.stretched(s.oriented(placement.Points)))
		if err != nil {
			return nil, err
		}
		if p.cost += placement.Cost; best == nil || p.cost < best.cost {
			best = p
		}
		if best.clean() || i+1 >= s.affordable() {
			break
		}
	}
	return best, nil
}

// affordable returns how many drawings of s can be made in about a second.
func (s *shape) affordable() int {
	work := 1
	for _, f := range s.frames {
		work += len(f.edges) * len(f.edges)
	}
	return 800_000 / work
}

func (s *shape) oriented(points []grid.Point) []grid.Point {
	if s.down {
		for v, p := range points {
			points[v] = grid.Point{X: p.Y, Y: p.X}
		}
	}
	return points
}

func (s *shape) drawRoomy(ctx context.Context, centres []scene.Point) (*plan, error) {
	p, err := s.draw(ctx, centres)
	if err != nil {
		return nil, err
	}
	return s.loosen(ctx, p)
}

// loosen enlarges a crowded drawing, for as long as that pays or anything collides.
func (s *shape) loosen(ctx context.Context, best *plan) (*plan, error) {
	const growth, worthwhile = 1.16, 2.0
	centres := best.centres
	for i := 0; i < min(8, s.affordable()) && best.crowding > roomy; i++ {
		centres = slices.Clone(centres)
		for v, c := range centres {
			centres[v] = scene.Point{X: c.X * growth, Y: c.Y * growth}
		}
		p, err := s.draw(ctx, centres)
		if err != nil {
			return nil, err
		}
		if p.crowding < 0.8*best.crowding-worthwhile {
			best = p
		} else if best.crowding < route.CostCollision {
			break
		}
	}
	return best, nil
}

// draw routes each frame, with its states at the centres.
func (s *shape) draw(ctx context.Context, centres []scene.Point) (*plan, error) {
	p := &plan{centres: centres, drawings: make([]*route.Drawing, len(s.frames))}
	before := map[[2]int]*route.Way{}
	for i, f := range s.frames {
		if len(f.states) == 0 {
			continue
		}
		states, edges := make([]route.State, len(f.states)), slices.Clone(f.edges)
		for k, v := range f.states {
			states[k] = route.State{Centre: centres[v], RX: s.states[v].rx, RY: s.states[v].ry, Start: f.starts[k]}
		}
		for k, e := range edges {
			edges[k].Before = before[[2]int{f.states[e.From], f.states[e.To]}]
		}
		d, err := route.Route(ctx, states, edges, s.down)
		if err != nil {
			return nil, err
		}
		for k, e := range edges {
			before[[2]int{f.states[e.From], f.states[e.To]}] = &d.Edges[k]
		}
		if p.drawings[i] = d; i == 0 {
			p.crossings = d.Crossings
		}
		p.cost += d.Cost / float64(len(s.frames))
		p.crowding = max(p.crowding, d.Crowding)
	}
	return p, nil
}
