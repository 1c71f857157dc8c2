package fa

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
)

// wordTrail holds the words of a breadth-first search. The first is ε, and each other
// is an earlier one and a symbol.
type wordTrail []trailStep

type trailStep struct {
	earlier int32
	symbol  alphabet.Symbol
}

func (t wordTrail) word(i int) alphabet.Word {
	w := alphabet.Word{}
	for ; i > 0; i = int(t[i].earlier) {
		w = append(w, t[i].symbol)
	}
	slices.Reverse(w)
	return w
}

// Shortest returns the first word that n accepts.
//
// It searches breadth-first through the groups of states that share their first word,
// and so follows each move once.
func Shortest(ctx context.Context, n *NFA) (w alphabet.Word, found bool, err error) {
	meter := limit.NewMeter(ctx)
	groups := stateGroups{n: n, seen: make([]bool, n.Len()), bounds: []int32{0}}
	for _, q := range n.Starts {
		groups.add(q)
	}
	groups.close(trailStep{})
	var moves []Move
	for i := 0; i < len(groups.trail); i++ {
		moves = moves[:0]
		for _, q := range groups.states[groups.bounds[i]:groups.bounds[i+1]] {
			if n.Accept[q] {
				return groups.trail.word(i), true, nil
			}
			moves = append(moves, n.MovesFrom(q)...)
		}
		slices.SortFunc(moves, func(a, b Move) int { return int(a.Symbol - b.Symbol) })
		for j, move := range moves {
			groups.add(move.To)
			if j+1 == len(moves) || moves[j+1].Symbol != move.Symbol {
				groups.close(trailStep{int32(i), move.Symbol})
			}
		}
		if err := meter.Tick(1 + len(moves)); err != nil {
			return nil, false, err
		}
	}
	return nil, false, nil
}

// stateGroups lists the states of an NFA by their first words.
type stateGroups struct {
	n      *NFA
	seen   []bool
	states []State
	bounds []int32 // group i is states[bounds[i]:bounds[i+1]]
	trail  wordTrail
}

func (g *stateGroups) add(q State) {
	if !g.seen[q] {
		g.seen[q] = true
		g.states = append(g.states, q)
	}
}

// close makes a group of the states just added, if any, and of those that their ε-moves add.
func (g *stateGroups) close(how trailStep) {
	from := int(g.bounds[len(g.trail)])
	for i := from; i < len(g.states); i++ {
		for _, q := range g.n.Targets(g.states[i], Epsilon) {
			g.add(q)
		}
	}
	if len(g.states) > from {
		g.bounds, g.trail = append(g.bounds, int32(len(g.states))), append(g.trail, how)
	}
}

// hopeless is the distance of a state from which no word is accepted.
const hopeless = -1

// distancesToAccept returns the length of the shortest word accepted from each state, or hopeless.
func distancesToAccept(meter *limit.Meter, d *DFA) ([]int32, error) {
	sources, err := newSourceIndex(meter, d)
	if err != nil {
		return nil, err
	}
	distance := slices.Repeat([]int32{hopeless}, d.Len())
	queue := d.Accepting()
	for _, q := range queue {
		distance[q] = 0
	}
	for i := 0; i < len(queue); i++ {
		entering := sources.all(queue[i])
		for _, from := range entering {
			if distance[from] == hopeless {
				distance[from] = distance[queue[i]] + 1
				queue = append(queue, from)
			}
		}
		if err := meter.Tick(1 + len(entering)); err != nil {
			return nil, err
		}
	}
	return distance, nil
}
