package notebook

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"myhill/kernel"
)

// counter is a kernel.Output that only counts what would be sent.
type counter struct{ outputs, bytes int }

func (c *counter) Display(b kernel.Bundle) {
	data, _ := json.Marshal(b) // strings always marshal
	c.outputs, c.bytes = c.outputs+1, c.bytes+len(data)
}
func (c *counter) Result(b kernel.Bundle)                       { c.Display(b) }
func (*counter) Warn(string)                                    {}
func (*counter) Progress(int)                                   {}
func (*counter) Muted() bool                                    { return false }
func (*counter) Prompt(context.Context, string) (string, error) { return "", kernel.ErrNoInput }

// randomDFA returns the source of a DFA in which every state is reachable.
func randomDFA(rng *rand.Rand, states int) string {
	targets, free := make([]int, 2*states), []int{0, 1}
	for i := range targets {
		targets[i] = rng.IntN(states)
	}
	for q := 1; q < states; q++ {
		at := rng.IntN(len(free))
		targets[free[at]], free[at] = q, 2*q
		free = append(free, 2*q+1)
	}
	var source strings.Builder
	fmt.Fprintf(&source, "dfa M {\nstart q0; accept q%d, q%d\n", rng.IntN(states-1), states-1)
	for i, target := range targets {
		fmt.Fprintf(&source, "q%d -> q%d : %c\n", i/2, target, 'a'+i%2)
	}
	return source.String() + "}\n"
}

// BenchmarkCell is the cell of docs/performance.md without Jupyter, for a profile.
func BenchmarkCell(b *testing.B) {
	engine, rng, out := NewEngine(), rand.New(rand.NewPCG(7, 7)), &counter{}
	defer engine.Close()
	for b.Loop() {
		if err := engine.Execute(b.Context(), randomDFA(rng, 7)+"minimize(M)", out); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(out.outputs)/float64(b.N), "outputs/op")
	b.ReportMetric(float64(out.bytes)/float64(b.N), "sent-B/op")
}
