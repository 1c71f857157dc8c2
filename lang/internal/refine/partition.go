// Package refine is the ways of minimizing a DFA that courses teach, each keeping the working
// that a student would write down. They are slow by design: fa.Minimize finds the same machine
// fast. All but Brzozowski want a complete DFA, and treat unreachable states like the others.
package refine

import (
	"slices"

	"myhill/lang/fa"
)

// Partition gives the class of each state. Classes are numbered from 0 in the order of their
// first members, so equal partitions are equal slices.
type Partition []int32

// By returns the partition of that many states in which those with equal keys share a class.
func By[K comparable](states int, key func(q fa.State) K) Partition {
	p, number := make(Partition, states), map[K]int32{}
	for q := range p {
		k := key(fa.State(q))
		class, seen := number[k]
		if !seen {
			class = int32(len(number))
			number[k] = class
		}
		p[q] = class
	}
	return p
}

// Count returns the number of classes.
func (p Partition) Count() int { return int(slices.Max(p)) + 1 }

// Classes returns the members of each class, in order.
func (p Partition) Classes() [][]fa.State {
	classes := make([][]fa.State, p.Count())
	for q, class := range p {
		classes[class] = append(classes[class], fa.State(q))
	}
	return classes
}

// byAcceptance returns the partition into accepting and other states.
func byAcceptance(d *fa.DFA) Partition {
	return By(d.Len(), func(q fa.State) bool { return d.Accept[q] })
}
