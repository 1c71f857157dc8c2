package fa

import (
	"context"
	"math/bits"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
)

// FullDeterminize is Determinize with every subset of the states of n, reachable and ε-closed
// or not: the smaller ones first, and those of one size in dictionary order.
func FullDeterminize(ctx context.Context, n *NFA, trace *SubsetTrace) (*DFA, error) {
	const mostMembers = 30 // a State has 31 bits
	meter, k := limit.NewMeter(ctx), n.Alphabet.Len()
	if n.Len() > mostMembers {
		return nil, &limit.Error{Name: "states", Value: min(meter.States, 1<<mostMembers), Unit: "states"}
	}
	count := 1 << n.Len()
	if err := meter.Grow(count, count*k); err != nil {
		return nil, err
	}
	sets, index, err := orderedSubsets(meter, n.Len())
	if err != nil {
		return nil, err
	}
	step := make([]bitSet, 0, n.Len()*k)
	for q := range State(n.Len()) {
		for s := range alphabet.Symbol(k) {
			step = append(step, bitSetOf(n.Closure(n.Targets(q, s))))
		}
	}
	accepting := bitSetOf(n.Accepting())
	d := &DFA{Start: index[bitSetOf(n.Closure(n.Starts))], Next: make([]State, 0, count*k)}
	d.Base = Base{Alphabet: n.Alphabet, Accept: make([]bool, count)}
	d.Names = DerivedNames(count, func(q State) string { return SetName(n, sets[q].members()) })
	for q, set := range sets {
		members := set.members()
		if err := meter.Tick(1 + k*len(members)); err != nil {
			return nil, err
		}
		d.Accept[q] = set&accepting != 0
		for s := range k {
			var to bitSet
			for _, member := range members {
				to |= step[int(member)*k+s]
			}
			d.Next = append(d.Next, index[to])
		}
		if trace != nil {
			trace.Subsets = append(trace.Subsets, members)
		}
	}
	return d, nil
}

// bitSet has bit q set for each member q.
type bitSet uint32

func bitSetOf(states []State) bitSet {
	var set bitSet
	for _, q := range states {
		set |= 1 << q
	}
	return set
}

func (set bitSet) members() []State {
	var states []State
	for ; set != 0; set &= set - 1 {
		states = append(states, State(bits.TrailingZeros32(uint32(set))))
	}
	return states
}

// orderedSubsets returns all subsets of that many states in order, and the place of each.
func orderedSubsets(meter *limit.Meter, states int) (sets []bitSet, index []State, err error) {
	sets, index = slices.Grow([]bitSet{0}, 1<<states), make([]State, 1<<states)
	for i := 0; i < len(sets); i++ {
		if err := meter.Tick(1); err != nil {
			return nil, nil, err
		}
		index[sets[i]] = State(i)
		for q := bits.Len32(uint32(sets[i])); q < states; q++ {
			sets = append(sets, sets[i]|1<<q)
		}
	}
	return sets, index, nil
}
