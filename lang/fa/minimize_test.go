package fa_test

import (
	"fmt"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
)

// naiveClasses numbers the states of a complete DFA by their futures, refining until nothing changes.
func naiveClasses(d *fa.DFA) []int32 {
	class := make([]int32, d.Len())
	for {
		seen, next := map[string]int32{}, make([]int32, d.Len())
		for q := range fa.State(d.Len()) {
			future := fmt.Sprint(d.Accept[q])
			for _, to := range d.Row(q) {
				future += fmt.Sprint(" ", class[to])
			}
			if _, ok := seen[future]; !ok {
				seen[future] = int32(len(seen))
			}
			next[q] = seen[future]
		}
		if slices.Equal(class, next) {
			return class
		}
		class = next
	}
}

func checkMinimize(t *testing.T, d *fa.DFA, words []alphabet.Word) {
	t.Helper()
	complete := fa.Complete(d)
	want := naiveClasses(complete)
	partner := map[int32]int32{}
	for q, class := range fatest.Must(fa.Equivalence(t.Context(), complete)) {
		if _, ok := partner[class]; !ok {
			partner[class] = int32(len(partner))
		}
		if partner[class] != want[q] {
			t.Fatalf("%v: state %d is in the wrong class", d, q)
		}
	}
	m := fatest.Must(fa.Minimize(t.Context(), d))
	if !m.IsComplete() || slices.Contains(m.Reachable(), false) || int(slices.Max(naiveClasses(m))) != m.Len()-1 {
		t.Fatalf("%v: the result %v is not minimal and complete", d, m)
	}
	for _, w := range words {
		if m.Accepts(w) != d.Accepts(w) {
			t.Fatalf("%v: the result is wrong about %v", d, w)
		}
	}
}

func TestMinimizeEverySmallDFA(t *testing.T) {
	words := fatest.Words(fatest.AB(), 4)
	for states := 1; states <= 3; states++ {
		for d := range fatest.AllDFAs(states, fatest.AB()) {
			checkMinimize(t, d, words)
		}
	}
}

func TestMinimizeRandomDFAs(t *testing.T) {
	rng := fatest.Rand(4)
	for _, sigma := range []alphabet.Alphabet{{}, alphabet.New("a"), fatest.AB(), alphabet.New("a", "b", "c")} {
		words := fatest.Words(sigma, 5)
		for i := range 300 {
			d := fatest.DFA(rng, 1+rng.IntN(40), sigma)
			if i%2 == 0 { // few accepting states make for many rounds
				clear(d.Accept[1:])
			}
			checkMinimize(t, d, words)
			if sigma.Len() > 0 {
				checkMinimize(t, subsetsOf(fatest.NFA(rng, 8, sigma)), words)
			}
		}
	}
}

func TestMinimizeNamesAndOrdersClasses(t *testing.T) {
	d := &fa.DFA{
		Base:  fa.Base{Alphabet: fatest.AB(), Accept: []bool{false, true, false, true}, Names: fa.ListedNames([]string{"lost", "p", "s", "q"})},
		Start: 2,
		Next:  []fa.State{1, 3, fa.None, fa.None, 1, 3, fa.None, fa.None},
	}
	m := fatest.Must(fa.Minimize(t.Context(), d))
	if got := fmt.Sprint(m.Name(0), " ", m.Name(1), " ", m.Name(2), m.Len(), m.Start); got != "{p,q} s ∅3 1" {
		t.Errorf("got %s", got)
	}
}
