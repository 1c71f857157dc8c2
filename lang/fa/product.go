package fa

import (
	"context"

	"myhill/lang/limit"
)

// Pair is two states.
type Pair struct{ P, Q State }

// ProductTrace records the product construction.
type ProductTrace struct {
	Pairs []Pair // for each state of the product, its states of Complete(a) and Complete(b)
}

// Product returns the complete DFA that runs a and b side by side. Its states are the reachable
// pairs, breadth-first, named (p,q); accept says which of them accept.
func Product(ctx context.Context, a, b *DFA, accept func(inA, inB bool) bool, trace *ProductTrace) (*DFA, error) {
	if !a.Alphabet.Equal(b.Alphabet) {
		return nil, errAlphabets
	}
	a, b = Complete(a), Complete(b)
	meter, k := limit.NewMeter(ctx), a.Alphabet.Len()
	pairs := []Pair{{a.Start, b.Start}}
	index := map[Pair]State{pairs[0]: 0}
	var next []State
	for i := 0; i < len(pairs); i++ {
		if err := meter.Tick(k); err != nil {
			return nil, err
		}
		rowB := b.Row(pairs[i].Q)
		for s, p := range a.Row(pairs[i].P) {
			pair := Pair{p, rowB[s]}
			to, seen := index[pair]
			if !seen {
				if err := meter.Grow(len(pairs)+1, (len(pairs)+1)*k); err != nil {
					return nil, err
				}
				to = State(len(pairs))
				index[pair], pairs = to, append(pairs, pair)
			}
			next = append(next, to)
		}
	}
	return &DFA{Base: productBase(a, b, pairs, accept, trace), Next: next}, nil
}

// FullProduct is Product with every pair, reachable or not, ordered by the state of a and then of b.
func FullProduct(ctx context.Context, a, b *DFA, accept func(inA, inB bool) bool, trace *ProductTrace) (*DFA, error) {
	if !a.Alphabet.Equal(b.Alphabet) {
		return nil, errAlphabets
	}
	a, b = Complete(a), Complete(b)
	meter, k, states := limit.NewMeter(ctx), a.Alphabet.Len(), a.Len()*b.Len()
	if err := meter.Grow(states, states*k); err != nil {
		return nil, err
	}
	index := func(p, q State) State { return p*State(b.Len()) + q }
	pairs, next := make([]Pair, 0, states), make([]State, 0, states*k)
	for p := range State(a.Len()) {
		for q := range State(b.Len()) {
			if err := meter.Tick(k); err != nil {
				return nil, err
			}
			pairs = append(pairs, Pair{p, q})
			for s, to := range a.Row(p) {
				next = append(next, index(to, b.Row(q)[s]))
			}
		}
	}
	return &DFA{Base: productBase(a, b, pairs, accept, trace), Start: index(a.Start, b.Start), Next: next}, nil
}

func productBase(a, b *DFA, pairs []Pair, accept func(inA, inB bool) bool, trace *ProductTrace) Base {
	if trace != nil {
		trace.Pairs = pairs
	}
	left, right := a.Names, b.Names
	base := Base{Alphabet: a.Alphabet, Accept: make([]bool, len(pairs))}
	base.Names = DerivedNames(len(pairs), func(q State) string {
		return "(" + left.Of(pairs[q].P) + "," + right.Of(pairs[q].Q) + ")"
	})
	for q, pair := range pairs {
		base.Accept[q] = accept(a.Accept[pair.P], b.Accept[pair.Q])
	}
	return base
}
