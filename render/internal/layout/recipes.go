package layout

import (
	"cmp"
	"context"
	"math"
	"sync"

	"myhill/render/internal/layout/graphviz"
	"myhill/render/internal/layout/grid"
)

// bestRecipe tries the recipes while time allows. A small machine stops at one that comes out clean.
func (e *Engine) bestRecipe(ctx context.Context, s *shape, g *grid.Graph) (*plan, error) {
	var best *plan
	least := math.Inf(1)
	for i, job := range g.Recipes() {
		placements, err := e.placements(ctx, g, job)
		if err != nil {
			return nil, err
		}
		var plans [tidyings]*plan
		err = together(func(k int) (err error) {
			plans[k], err = s.draw(ctx, s.stretched(s.oriented(placements[k].Points)), nil)
			return err
		})
		if err != nil {
			return nil, err
		}
		for k, p := range plans {
			if cost := p.cost + placements[k].Cost; cost < least {
				best, least = p, cost
			}
		}
		if best.clean() && len(s.states) <= grid.Few || i+1 >= s.affordable() {
			break
		}
	}
	if len(s.states) > grid.Few { // a few have room enough once they are loosened
		var err error
		if best, err = e.detoured(ctx, s, best); err != nil {
			return nil, err
		}
	}
	return s.loosen(ctx, best)
}

// tidyings is how many placements are made of one answer from Graphviz.
const tidyings = 2

// placements returns what comes of a job. They are remembered, as a machine that is already
// minimal has a quotient of the same form, under other names.
func (e *Engine) placements(ctx context.Context, g *grid.Graph, job graphviz.Job) ([tidyings]grid.Placement, error) {
	key := job.Engine + job.Source + g.Key()
	placements, ok := e.tidied.get(key)
	if ok {
		return placements, nil
	}
	answer, err := e.ask(ctx, job)
	if err != nil {
		return placements, err
	}
	err = together(func(k int) (err error) {
		placements[k], err = g.Tidy(ctx, job, answer.Nodes, k)
		return err
	})
	if err == nil {
		e.tidied.put(key, placements)
	}
	return placements, err
}

// together runs the work for each tidying at once. A panic is raised again in the caller,
// who may recover from it.
func together(work func(k int) error) error {
	var group sync.WaitGroup
	var errs [tidyings]error
	var panics [tidyings]any
	for k := range tidyings {
		group.Go(func() {
			defer func() { panics[k] = recover() }()
			errs[k] = work(k)
		})
	}
	group.Wait()
	if value := cmp.Or(panics[:]...); value != nil {
		panic(value)
	}
	return cmp.Or(errs[:]...)
}
