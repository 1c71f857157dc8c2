package fa

import (
	"context"
	"slices"
	"sync"

	"myhill/lang/limit"
)

// Quotient returns the complete DFA d with the states of each class merged. The classes are
// numbers from 0, and must respect acceptance and the moves.
//
// Only reachable states count. Classes are ordered by their first reachable member, and named
// {p,q} by their reachable members; a class with one keeps its name. It takes linear time.
func Quotient(d *DFA, class []int32) *DFA {
	merged, _ := quotient(limit.NewMeter(context.Background()), d, class) // only cancelling fails
	return merged
}

func quotient(meter *limit.Meter, d *DFA, class []int32) (*DFA, error) {
	reached, err := reachable(meter, d)
	if err != nil {
		return nil, err
	}
	number := slices.Repeat([]State{None}, int(slices.Max(class))+1)
	image := make([]State, d.Len())
	count := 0
	for q, c := range class {
		if !reached[q] {
			image[q] = None
			continue
		}
		if number[c] == None {
			number[c] = State(count)
			count++
		}
		image[q] = number[c]
	}
	if count == d.Len() {
		return d, nil
	}
	merged := &DFA{
		Base:  Base{Alphabet: d.Alphabet, Accept: make([]bool, 0, count), Names: classNames(d.Names, image, count)},
		Start: image[d.Start],
		Next:  make([]State, 0, count*d.Alphabet.Len()),
	}
	for q, class := range image {
		if int(class) != merged.Len() {
			continue
		}
		merged.Accept = append(merged.Accept, d.Accept[q])
		for _, to := range d.Row(State(q)) {
			merged.Next = append(merged.Next, image[to])
		}
		if err := meter.Tick(d.Alphabet.Len()); err != nil {
			return nil, err
		}
	}
	return merged, nil
}

// classNames names count classes, given the class of each state or None.
func classNames(names *Names, image []State, count int) *Names {
	members := sync.OnceValue(func() [][]State {
		members := make([][]State, count)
		for q, class := range image {
			if class != None {
				members[class] = append(members[class], State(q))
			}
		}
		return members
	})
	return DerivedNames(count, func(class State) string {
		states := members()[class]
		if len(states) == 1 {
			return names.Of(states[0])
		}
		return names.ofSet(states)
	})
}
