package fa_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
)

func TestHashingIsExactOrGivesUp(t *testing.T) {
	rng, settled, unsettled := fatest.Rand(8), 0, 0
	for i := range 1500 {
		sigma := []alphabet.Alphabet{alphabet.New("a"), fatest.AB(), alphabet.New("a", "b", "c")}[i%3]
		d := fa.Complete(fatest.DFA(rng, 1+rng.IntN(60), sigma))
		if i%2 == 0 { // few accepting states make for many rounds
			clear(d.Accept[1:])
		}
		if i%50 == 1 {
			d = counter(20+rng.IntN(20), 1)
		}
		class := fatest.Must(fa.ClassesByHashing(t.Context(), d))
		if class == nil {
			unsettled++
		} else if settled++; !slices.Equal(class, naiveClasses(d)) {
			t.Fatalf("%v: got the classes %v", d, class)
		}
	}
	if settled < 1400 || unsettled == 0 {
		t.Errorf("hashing settled %d machines and gave up on %d; want most, but not all", settled, unsettled)
	}
}

// counter returns a DFA over {a, b} that counts one of its symbols, modulo states.
func counter(states, symbol int) *fa.DFA {
	d := &fa.DFA{Base: fa.Base{Alphabet: fatest.AB(), Accept: make([]bool, states)}}
	d.Accept[0] = true
	for q := range fa.State(states) {
		d.Next = append(d.Next, q, q)
		d.Row(q)[symbol] = (q + 1) % fa.State(states)
	}
	return d
}

// inflated returns a DFA in which each state of d has that many equivalent copies.
func inflated(d *fa.DFA, copies int) *fa.DFA {
	rng := fatest.Rand(9)
	big := &fa.DFA{Base: fa.Base{Alphabet: d.Alphabet, Accept: slices.Repeat(d.Accept, copies)}, Start: d.Start, Next: slices.Repeat(d.Next, copies)}
	for i := range big.Next {
		big.Next[i] += fa.State(d.Len() * rng.IntN(copies))
	}
	return big
}

func TestLargeMachinesMinimizeAsSmallOnesDo(t *testing.T) {
	random := fatest.Must(fa.Minimize(t.Context(), fatest.DFA(fatest.Rand(10), 1000, fatest.AB())))
	for _, small := range []*fa.DFA{random, counter(1000, 0), counter(1000, 1)} {
		big := inflated(small, 50)
		class := fatest.Must(fa.Equivalence(t.Context(), big))
		want := make([]int32, big.Len())
		for q := range want {
			if want[q] = int32(q % small.Len()); class[q] != class[want[q]] {
				t.Fatalf("state %d is parted from its copy", q)
			}
		}
		got, quotient := fatest.Must(fa.Minimize(t.Context(), big)), fa.Quotient(big, want)
		if !slices.Equal(got.Next, quotient.Next) || !slices.Equal(got.Accept, quotient.Accept) || got.Name(0) != quotient.Name(0) {
			t.Errorf("got %d states, want the quotient, with %d", got.Len(), quotient.Len())
		}
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := fa.Minimize(ctx, big); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled: got %v", err)
		}
	}
}
