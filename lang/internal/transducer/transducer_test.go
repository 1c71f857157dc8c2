package transducer

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/refine"
)

func random(rng *rand.Rand) *Machine {
	n, outputs := 1+rng.IntN(5), [][]string{{"0"}, {"1"}, {"1"}, nil}
	m := &Machine{Inputs: fatest.AB()}
	m.Accept, m.Start = make([]bool, n), fa.State(rng.IntN(n))
	moore := rng.IntN(2) == 0
	for q := range n {
		if m.Names = append(m.Names, fmt.Sprint("q", q)); moore {
			m.Outputs = append(m.Outputs, outputs[rng.IntN(4)])
		}
	}
	for q := range fa.State(n) {
		for _, input := range m.Inputs.Names() {
			move := Move{From: q, To: fa.State(rng.IntN(n)), Label: Label{input, outputs[rng.IntN(4)]}}
			if moore {
				move.Label.Output = m.Outputs[move.To]
			}
			if rng.IntN(12) > 0 {
				m.Moves = append(m.Moves, move)
			}
		}
	}
	return m
}

// behaviour returns what m writes on each short input from q, by searching its list of moves.
func behaviour(m *Machine, from fa.State, opening bool) (written []string) {
	for _, w := range fatest.Words(m.Inputs, 9) {
		q, text := from, ""
		if opening {
			text = Key(m.Outputs[q])
		}
		for _, input := range m.Inputs.Decode(w) {
			i := slices.IndexFunc(m.Moves, func(move Move) bool { return move.From == q && move.Label.Input == input })
			if i < 0 {
				text += "stuck"
				break
			}
			if q = m.Moves[i].To; m.IsMoore() {
				text += Key(m.Outputs[q])
			} else {
				text += Key(m.Moves[i].Label.Output)
			}
		}
		written = append(written, text)
	}
	return written
}

func TestConstructionsKeepWhatIsWritten(t *testing.T) {
	for seed := range uint64(150) {
		m := random(fatest.Rand(seed))
		r := fatest.Must(m.Refine(t.Context()))
		minimal, _ := m.Merged(r)
		moore, _, err := m.Mealy().Moore(t.Context())
		if err != nil || !slices.Equal(behaviour(moore, moore.Start, false), behaviour(m, m.Start, false)) {
			t.Fatalf("seed %d: the Moore machine differs (%v)", seed, err)
		}
		if !slices.Equal(behaviour(minimal, minimal.Start, m.IsMoore()), behaviour(m, m.Start, m.IsMoore())) {
			t.Fatalf("seed %d: the minimal machine differs", seed)
		}
		want := refine.By(m.Len(), func(q fa.State) string { return strings.Join(behaviour(m, q, m.IsMoore()), ",") })
		if !slices.Equal(r.Final(), want) {
			t.Fatalf("seed %d: classes %v, want %v", seed, r.Final(), want)
		}
	}
}

func TestFirstDifference(t *testing.T) {
	words := fatest.Words(fatest.AB(), 9)
	for seed := range uint64(300) {
		rng := fatest.Rand(seed)
		a := random(rng)
		b := a.Restricted(a.SearchOrder())
		if b.Start = fa.State(rng.IntN(b.Len())); seed%3 == 0 {
			b = random(rng)
		}
		both := a.IsMoore() && b.IsMoore()
		x, y := behaviour(a, a.Start, both), behaviour(b, b.Start, both)
		first := 0
		for first < len(x) && x[first] == y[first] {
			first++
		}
		got, found, err := FirstDifference(t.Context(), a, b)
		if err != nil || found != (first < len(x)) || found && !slices.Equal(got, a.Inputs.Decode(words[first])) {
			t.Fatalf("seed %d: got %v, %v, %v", seed, got, found, err)
		}
	}
}
