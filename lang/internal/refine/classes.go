package refine

import (
	"context"

	"myhill/lang/fa"
	"myhill/lang/limit"
)

// Classes returns the k-equivalence classes of d for k = 0, 1, …, through the first round that
// changes nothing.
//
// It is Moore's algorithm (1956): at most n rounds of O(kn) for n states and k symbols.
func Classes(ctx context.Context, d *fa.DFA) ([]Partition, error) {
	return ClassesFrom(ctx, d, byAcceptance(d))
}

// ClassesFrom is Classes with another first partition. It must part states that lack different moves.
func ClassesFrom(ctx context.Context, d *fa.DFA, first Partition) ([]Partition, error) {
	meter := limit.NewMeter(ctx)
	rounds := []Partition{first}
	for {
		if err := meter.CheckMachine(d.Len(), (len(rounds)+1)*d.Len()); err != nil {
			return nil, err
		}
		last := rounds[len(rounds)-1]
		next, err := splitByMoves(meter, d, last, last)
		if err != nil {
			return nil, err
		}
		rounds = append(rounds, next)
		if next.Count() == last.Count() {
			return rounds, nil
		}
	}
}

// Level returns the k-equivalence classes of d for one k, keeping no earlier round.
func Level(ctx context.Context, d *fa.DFA, k int) (Partition, error) {
	if k >= d.Len() { // every round but the last adds a class
		return Final(ctx, d)
	}
	meter := limit.NewMeter(ctx)
	p := byAcceptance(d)
	for range k {
		next, err := splitByMoves(meter, d, p, p)
		if err != nil {
			return nil, err
		}
		if next.Count() == p.Count() {
			break
		}
		p = next
	}
	return p, nil
}

// Final returns the *-equivalence classes of d, by the fast algorithm.
func Final(ctx context.Context, d *fa.DFA) (Partition, error) {
	class, err := fa.Equivalence(ctx, d)
	if err != nil {
		return nil, err
	}
	first, count := make([]int32, len(class)), int32(0) // one more than the new number of each class
	for q, c := range class {
		if first[c] == 0 {
			count++
			first[c] = count
		}
		class[q] = first[c] - 1
	}
	return class, nil
}

// splitByMoves keeps two states of a class of p together if every symbol leads them into one class of targets.
func splitByMoves(meter *limit.Meter, d *fa.DFA, p, targets Partition) (Partition, error) {
	for s := range d.Alphabet.Len() {
		next, number := make(Partition, d.Len()), map[[2]int32]int32{}
		for q := range fa.State(d.Len()) {
			if err := meter.Tick(1); err != nil {
				return nil, err
			}
			key := [2]int32{p[q], targets.Of(d.Row(q)[s])}
			if _, seen := number[key]; !seen {
				number[key] = int32(len(number))
			}
			next[q] = number[key]
		}
		p = next
	}
	return p, nil
}

// Of returns the class of q, or -1 for fa.None.
func (p Partition) Of(q fa.State) int32 {
	if q == fa.None {
		return -1
	}
	return p[q]
}
