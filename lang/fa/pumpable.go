package fa

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
)

// Pumpable reports whether d accepts infinitely many words. If so, y is not empty and
// d accepts all of x y* z. It searches depth-first for a useful cycle, in linear time.
func Pumpable(ctx context.Context, d *DFA) (x, y, z alphabet.Word, infinite bool, err error) {
	meter := limit.NewMeter(ctx)
	pivot, err := stateOnUsefulCycle(meter, d)
	if err != nil || pivot == None {
		return nil, nil, nil, false, err
	}
	isPivot := func(q State) bool { return q == pivot }
	if x, err = firstPath(meter, d, d.Start, true, isPivot); err == nil {
		y, err = firstPath(meter, d, pivot, false, isPivot)
	}
	if err == nil {
		z, err = firstPath(meter, d, pivot, true, func(q State) bool { return d.Accept[q] })
	}
	return x, y, z, err == nil, err
}

// stateOnUsefulCycle returns a reachable state that can both accept and return to itself, or None.
func stateOnUsefulCycle(meter *limit.Meter, d *DFA) (State, error) {
	distance, err := distancesToAccept(meter, d)
	if err != nil {
		return None, err
	}
	tried := make([]int32, d.Len()) // how many moves from each state have been followed
	onPath := make([]bool, d.Len())
	for path := []State{d.Start}; len(path) > 0; {
		q := path[len(path)-1]
		if onPath[q] = int(tried[q]) < d.Alphabet.Len(); !onPath[q] {
			path = path[:len(path)-1]
			continue
		}
		to := d.Row(q)[tried[q]]
		tried[q]++
		if to != None && distance[to] != hopeless {
			if onPath[to] {
				return to, nil
			}
			path = append(path, to)
		}
		if err := meter.Tick(1); err != nil {
			return None, err
		}
	}
	return None, nil
}

// firstPath returns the first word that leads from a state to one that is a goal, which must exist.
func firstPath(meter *limit.Meter, d *DFA, from State, allowEmpty bool, goal func(State) bool) (alphabet.Word, error) {
	queue, trail := []State{from}, wordTrail{{}}
	seen := make([]bool, d.Len())
	for i := 0; ; i++ {
		if (i > 0 || allowEmpty) && goal(queue[i]) {
			return trail.word(i), nil
		}
		for s, to := range d.Row(queue[i]) {
			if to != None && !seen[to] {
				seen[to] = true
				queue, trail = append(queue, to), append(trail, trailStep{int32(i), alphabet.Symbol(s)})
			}
		}
		if err := meter.Tick(d.Alphabet.Len()); err != nil {
			return nil, err
		}
	}
}
