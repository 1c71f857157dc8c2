package runs

import (
	"context"
	"errors"
	"slices"
	"testing"

	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/regex"
)

func randomMachines(seed uint64) []fa.Machine {
	rng, sigma := fatest.Rand(seed), fatest.AB()
	n := fatest.NFA(rng, 1+rng.IntN(4), sigma)
	g := n.GNFA()
	for i := range g.Edges {
		g.Edges[i].Label = fatest.Regex(rng, 1+rng.IntN(4), sigma, true)
	}
	return []fa.Machine{fatest.DFA(rng, 1+rng.IntN(4), sigma), n, g}
}

func TestVerdictsAndPathsAgainstBruteForce(t *testing.T) {
	sigma := fatest.AB()
	for seed := range uint64(40) {
		for _, m := range randomMachines(seed) {
			for _, w := range fatest.Words(sigma, 4) {
				r, err := Of(t.Context(), m, sigma.Decode(w))
				if err != nil || r.Accepted != fatest.Accepts(m, w) {
					t.Fatalf("%s on %q: %+v, %v", fatest.Spell(m), sigma.Spell(w), r, err)
				}
				if !r.Accepted {
					continue
				}
				first, last := r.Path[0], r.Path[len(r.Path)-1]
				legal := slices.Contains(m.StartStates(), first.State) && first.Read == 0 && m.Common().Accept[last.State] && last.Read == len(w)
				for i, to := range r.Path[1:] {
					from := r.Path[i]
					legal = legal && slices.ContainsFunc(edgesOf(m), func(e fa.Edge) bool {
						return e.From == from.State && e.To == to.State && fatest.Matches(e.Label, sigma, w[from.Read:to.Read])
					})
				}
				if !legal {
					t.Fatalf("%s on %q: %v is no accepting path", fatest.Spell(m), sigma.Spell(w), r.Path)
				}
			}
		}
	}
}

func edgesOf(m fa.Machine) []fa.Edge {
	switch m := m.(type) {
	case *fa.DFA:
		return m.NFA().GNFA().Edges
	case *fa.NFA:
		return m.GNFA().Edges
	}
	return m.(*fa.GNFA).Edges
}

func TestLargeSearchKeepsItsVerdict(t *testing.T) {
	const states = 100
	n, err := fa.Compile(t.Context(), regex.Power(regex.Star(regex.Symbol("a")), states/2), fatest.AB())
	if err != nil {
		t.Fatal(err)
	}
	word := slices.Repeat([]string{"a"}, 2*maxKept/states)
	if r, err := Of(t.Context(), n, word); err != nil || !r.TooLarge || !r.Accepted || r.Sets != nil {
		t.Errorf("too large %v, accepted %v, %v", r.TooLarge, r.Accepted, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Of(ctx, n, word); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
