package grid

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/layout/graphviz"
)

// Placement is a place for each state, in units of the distance between neighbouring states.
type Placement struct {
	Points []doc.Point
	Cost   float64 // how untidy it is, edges and labels apart
}

// Tidy snaps Graphviz's answer to a job onto the grid, and improves it by annealing.
// The same answer and seed always give the same placement.
func (g *Graph) Tidy(ctx context.Context, job graphviz.Job, points []doc.Point, seed int) (Placement, error) {
	b := g.board(g.snap(job, points))
	const mostLinks = 2500 // past this, merely pricing the placement takes too long
	cost := 0.0
	if len(g.links) <= mostLinks {
		b.turn()
		if err := b.anneal(ctx, heat(len(points), seed), rand.New(rand.NewPCG(uint64(seed), 1))); err != nil {
			return Placement{}, err
		}
		b.turn()
		b.flip()
		cost = b.total()
	}
	placement := Placement{Points: make([]doc.Point, len(b.cells)), Cost: cost}
	for v, c := range b.cells {
		placement.Points[v] = doc.Point{X: float64(c.x) / 2, Y: float64(c.y) / 2}
	}
	return placement, nil
}

// Few is the most states that annealing puts in good order from any start.
const Few = 7

// heat is the usual size of the first moves for the worse. Many states would not find their way
// back from far, so they keep more of Graphviz's order.
func heat(states, seed int) float64 {
	switch {
	case states <= Few:
		return 1.6
	case seed%2 == 0:
		return 0.3
	}
	return 1.1
}

// anneal moves one state at a time, at first accepting some moves for the worse.
func (b *board) anneal(ctx context.Context, heat float64, random *rand.Rand) error {
	const (
		tries = 8   // moves offered to a state in each sweep
		work  = 8e5 // bounds sweeps × links², which is what the time grows with
	)
	n, m := len(b.cells), len(b.links)
	sweeps := min(8*n, 80, 1+work/(1+m*m))
	best, change, bestChange := slices.Clone(b.cells), 0.0, 0.0
	for sweep := range sweeps {
		cooled := 1 - float64(sweep+1)/float64(sweeps)
		for v := range b.cells {
			if err := ctx.Err(); err != nil {
				return err
			}
			now := b.share(v, nobody, math.Inf(1))
			for range tries {
				change += b.try(v, b.propose(v, random), &now, heat*cooled*random.ExpFloat64())
				if change < bestChange-1e-9 {
					bestChange = change
					copy(best, b.cells)
				}
			}
		}
	}
	b.cells = best
	return nil
}

// propose returns a cell near v, or a step from one of its neighbours.
func (b *board) propose(v int, random *rand.Rand) cell {
	steps := [...]cell{{2, 0}, {-2, 0}, {0, 2}, {0, -2}, {2, 0}, {-2, 0}, {0, 2}, {0, -2},
		{1, 2}, {-1, 2}, {1, -2}, {-1, -2}, {2, 1}, {-2, 1}, {2, -1}, {-2, -1}, {2, 2}, {-2, 2}, {2, -2}, {-2, -2}}
	if random.IntN(3) == 0 {
		return b.cells[v].plus(cell{random.IntN(5) - 2, random.IntN(5) - 2})
	}
	neighbour := b.root
	if len(b.at[v]) > 0 {
		neighbour = b.links[b.at[v][random.IntN(len(b.at[v]))]].other(v)
	}
	return b.cells[neighbour].plus(steps[random.IntN(len(steps))])
}

// try moves v to the cell, or swaps it with the state there, unless that adds more than slack to
// the total. It returns the change, and keeps now equal to the share of v.
func (b *board) try(v int, to cell, now *float64, slack float64) float64 {
	from, inf := b.cells[v], math.Inf(1)
	if to == from {
		return 0
	}
	for u, c := range b.cells {
		if u == v || !c.crowds(to) {
			continue
		}
		if c != to || u == b.root || v == b.root {
			return 0
		}
		before := *now + b.share(u, v, inf)
		b.cells[v], b.cells[u] = to, from
		rest := b.share(u, v, before+slack)
		after := b.share(v, nobody, before+slack-rest)
		if after+rest > before+slack {
			b.cells[v], b.cells[u] = from, to
			return 0
		}
		*now = after
		return after + rest - before
	}
	b.cells[v] = to
	before, after := *now, b.share(v, nobody, *now+slack)
	if after > before+slack {
		b.cells[v] = from
		return 0
	}
	*now = after
	return after - before
}

// turn gives the placement the best of its eight rotations and reflections.
func (b *board) turn() {
	best, least := slices.Clone(b.cells), math.Inf(1)
	for i := range 8 {
		cost := b.statesCost() // crossings and obstacles are the same in all
		for k := range b.links {
			cost += b.linkCost(&b.links[k])
		}
		if cost < least-1e-9 {
			least = cost
			copy(best, b.cells)
		}
		for v, c := range b.cells {
			b.cells[v] = (cell{c.y, c.x})
			if i%2 == 0 {
				b.cells[v] = cell{c.x, -c.y}
			}
		}
	}
	b.cells = best
}

// flip turns the placement upside down if that puts a dead state at the bottom or, failing that,
// earlier states above later ones.
func (b *board) flip() {
	lean := 0
	for v, c := range b.cells {
		lean += c.y * (2*v - len(b.cells) + 1)
		if len(b.next[v]) == 0 && !b.states[v].Accept {
			lean += (c.y - b.cells[b.root].y) * 1000
		}
	}
	if lean < 0 {
		for v := range b.cells {
			b.cells[v].y *= -1
		}
	}
}
