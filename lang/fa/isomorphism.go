package fa

import (
	"context"
	"slices"

	"myhill/lang/limit"
)

// Isomorphism returns, for each state of a, the state of b that plays its part, if b is a with
// its states renamed. All states count, reachable or not.
//
// States that deterministic moves lead to are paired in linear time. The rest are told apart by
// colour refinement, with backtracking where that leaves a choice (McKay, 1981).
func Isomorphism(ctx context.Context, a, b *NFA) (mapping []State, ok bool, err error) {
	if !a.Alphabet.Equal(b.Alphabet) {
		return nil, false, errAlphabets
	}
	if a.Len() != b.Len() || len(a.moves) != len(b.moves) || len(a.Starts) != len(b.Starts) {
		return nil, false, nil
	}
	m := &matcher{meter: limit.NewMeter(ctx), sides: [2]*NFA{a, b}}
	var guesses []statePair
	for {
		mapping, open, err := m.try(guesses)
		if mapping != nil || err != nil {
			return mapping, err == nil, err
		}
		if open != None {
			guesses = append(guesses, statePair{open, None})
		}
		if guesses, err = m.advance(guesses); len(guesses) == 0 {
			return nil, false, err
		}
	}
}

// matcher colours the states of two NFAs so that an isomorphism can pair only states of one colour.
// Colours are hashes: a collision costs time, and never the answer, as each mapping is checked.
type matcher struct {
	meter   *limit.Meter
	sides   [2]*NFA
	colours [2][]uint64
}

// try returns an isomorphism that agrees with the guesses, if the colours point to one.
// If not, it returns a state whose partner is still open, or None if the guesses are wrong.
func (m *matcher) try(guesses []statePair) (mapping []State, open State, err error) {
	if err := m.colour(guesses); err != nil {
		return nil, None, err
	}
	var order [2][]State
	for side, colours := range m.colours {
		if order[side], err = m.byColour(colours); err != nil {
			return nil, None, err
		}
	}
	mapping, open = make([]State, len(order[0])), None
	for i, p := range order[0] {
		if m.colours[0][p] != m.colours[1][order[1][i]] {
			return nil, None, nil
		}
		mapping[p] = order[1][i]
		if open == None && i > 0 && m.colours[0][p] == m.colours[0][order[0][i-1]] {
			open = p
		}
	}
	if m.preserves(mapping) {
		return mapping, None, nil
	}
	return nil, open, nil
}

// advance changes the last guess to its next candidate, dropping guesses that have none left.
func (m *matcher) advance(guesses []statePair) ([]statePair, error) {
	for last := len(guesses) - 1; last >= 0; last-- {
		if err := m.colour(guesses[:last]); err != nil {
			return nil, err
		}
		p, q := guesses[last][0], guesses[last][1]
		if i := slices.Index(m.colours[1][q+1:], m.colours[0][p]); i >= 0 {
			guesses[last][1] += State(i + 1)
			return guesses[:last+1], nil
		}
	}
	return nil, nil
}

// colour sets the colours that follow from the guesses.
func (m *matcher) colour(guesses []statePair) (err error) {
	for side, n := range m.sides {
		var fixed []State
		if len(n.Starts) == 1 {
			fixed = append(fixed, n.Starts[0])
		}
		for _, guess := range guesses {
			fixed = append(fixed, guess[side])
		}
		colours, settled := fixedColours(n, fixed)
		for count := 0; !settled; {
			if colours, err = m.refine(n, colours); err != nil {
				return err
			}
			grown := len(slices.Compact(slices.Sorted(slices.Values(colours))))
			settled, count = grown <= count, grown
		}
		m.colours[side] = colours
	}
	return nil
}

// fixedColours gives a colour of its own to each fixed state, and to each state that moves without
// a choice lead to from those. It reports whether that is all states.
func fixedColours(n *NFA, fixed []State) (colours []uint64, all bool) {
	colours = make([]uint64, n.Len())
	var queue []State
	fix := func(q State) {
		if colours[q] == 0 {
			queue = append(queue, q)
			colours[q] = uint64(len(queue)) << 2
		}
	}
	for _, q := range fixed {
		fix(q)
	}
	for i := 0; i < len(queue); i++ {
		moves := n.MovesFrom(queue[i])
		for j, move := range moves {
			if (j == 0 || moves[j-1].Symbol != move.Symbol) && (j+1 == len(moves) || moves[j+1].Symbol != move.Symbol) {
				fix(move.To)
			}
		}
	}
	for _, q := range n.Starts {
		colours[q] |= 1
	}
	for _, q := range n.Accepting() {
		colours[q] |= 2
	}
	return colours, len(queue) == n.Len()
}

// refine returns new colours that also tell of the moves into and out of each state.
func (m *matcher) refine(n *NFA, colours []uint64) ([]uint64, error) {
	const own, leaving, entering = 1, 2, 3
	hash := func(role, colour, symbol uint64) uint64 { return mixHash(mixHash(mixHash(colour, role), symbol), 0) }
	refined := make([]uint64, len(colours))
	for q, colour := range colours {
		refined[q] += hash(own, colour, 0)
		moves := n.MovesFrom(State(q))
		for _, move := range moves {
			refined[q] += hash(leaving, colours[move.To], uint64(move.Symbol))
			refined[move.To] += hash(entering, colour, uint64(move.Symbol))
		}
		if err := m.meter.Tick(1 + len(moves)); err != nil {
			return nil, err
		}
	}
	return refined, nil
}

// byColour returns the states in order of colour, then of index.
func (m *matcher) byColour(colours []uint64) ([]State, error) {
	order, spare := make([]State, len(colours)), make([]State, len(colours))
	for q := range order {
		order[q] = State(q)
	}
	for shift := 0; shift < 64; shift += 8 { // a radix sort, as it can be interrupted
		var starts [257]int
		for _, colour := range colours {
			starts[int(byte(colour>>shift))+1]++
		}
		for digit := range 256 {
			starts[digit+1] += starts[digit]
		}
		for _, q := range order {
			digit := byte(colours[q] >> shift)
			spare[starts[digit]] = q
			starts[digit]++
		}
		order, spare = spare, order
		if err := m.meter.Tick(len(order)); err != nil {
			return nil, err
		}
	}
	return order, nil
}

// preserves reports whether a one-to-one mapping is an isomorphism.
func (m *matcher) preserves(mapping []State) bool {
	a, b := m.sides[0], m.sides[1]
	for _, q := range a.Starts {
		if _, ok := slices.BinarySearch(b.Starts, mapping[q]); !ok {
			return false
		}
	}
	for _, move := range a.moves {
		image := Move{mapping[move.From], move.Symbol, mapping[move.To]}
		if _, ok := slices.BinarySearchFunc(b.MovesFrom(image.From), image, compareMoves); !ok {
			return false
		}
	}
	for p, q := range mapping {
		if a.Accept[p] != b.Accept[q] {
			return false
		}
	}
	return true
}
