package layout

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// BenchmarkNewDFA lays out random DFAs, none of them from the cache, with the worker running.
func BenchmarkNewDFA(b *testing.B) {
	for _, states := range []int{4, 7, 15, 60, 300} {
		b.Run(fmt.Sprint(states), func(b *testing.B) {
			e, random := newEngine(b), rand.New(rand.NewPCG(1, 1))
			mustDraw(b, e, parse(seven))
			for b.Loop() {
				e.plans.values, e.tidied.values, e.placed.values = nil, nil, nil
				mustDraw(b, e, graphOf(randomMachine(random, states, true)))
			}
		})
	}
}

// BenchmarkElimination lays out all the frames of eliminating the states of a random DFA.
func BenchmarkElimination(b *testing.B) {
	for _, states := range []int{5, 8, 20} {
		b.Run(fmt.Sprint(states), func(b *testing.B) {
			e, random := newEngine(b), rand.New(rand.NewPCG(1, 1))
			mustDraw(b, e, parse(seven))
			for b.Loop() {
				b.StopTimer()
				frames := eliminationOf(b, randomMachine(random, states, true))
				b.StartTimer()
				for _, frame := range frames {
					mustDraw(b, e, frame)
				}
			}
		})
	}
}
