package grid

import (
	"math"
	"math/rand/v2"
	"testing"
)

// Annealing prices only what a move changes. That must agree with pricing everything again.
func TestMovesArePricedExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		n := 2 + random.IntN(8)
		states, cells := make([]State, n), make([]cell, n)
		var edges []Edge
		for v := range states {
			states[v] = State{Start: v == 0, Accept: random.IntN(3) == 0, Frames: Frames(1 + random.IntN(7))}
			cells[v] = nearestFree(cell{random.IntN(7), random.IntN(7)}, cells[:v])
			for _, to := range random.Perm(n)[:random.IntN(3)] {
				edges = append(edges, Edge{From: v, To: to, Frames: Frames(1 + random.IntN(7))})
			}
		}
		b := NewGraph(states, edges).board(cells)
		for range 100 {
			v := random.IntN(n)
			before, now := b.total(), b.share(v, nobody, math.Inf(1))
			change := b.try(v, b.propose(v, random), &now, 3*random.Float64())
			if want := b.total() - before; math.Abs(change-want) > 1e-6 {
				t.Fatalf("moving %d among %v with edges %v: got a change of %v, want %v", v, b.cells, edges, change, want)
			}
			for u, c := range b.cells {
				if u != v && c.crowds(b.cells[v]) {
					t.Fatalf("%d and %d crowd each other: %v", u, v, b.cells)
				}
			}
		}
	}
}
