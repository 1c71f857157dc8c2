package fa

import (
	"cmp"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"

	"myhill/lang/limit"
	"myhill/lang/regex"
)

// Bounds on the search for small NFAs.
const (
	coverSymbols = 16      // the largest alphabet
	coverTries   = 300     // NFAs made
	coverWork    = 600_000 // moves followed and entries copied
	coversKept   = 6
)

// cover is a part of a universal automaton that still accepts the whole language.
type cover struct {
	states uint64
	moves  []uint64 // as in universal
	width  int      // of a regex made from it in haste
}

type coverSearch struct {
	*universal
	rng    *rand.Rand
	join   joiner
	labels []*regex.Regex // by symbol
	work   int
	queue  []coverPair
}

// coverPair is where one word leads in the DFA and in a cover.
type coverPair struct {
	state State
	set   uint64
}

// smallNFAs returns NFAs for the language of d, a minimal complete DFA, that promise short regexes. It walks
// from one to the next by adding a few states with all the moves allowed, and dropping at random all that is then
// needless.
func smallNFAs(meter *limit.Meter, d *DFA, join joiner) ([]*GNFA, error) {
	if d.Len() < 2 || d.Len() > searchedStates || d.Alphabet.Len() > coverSymbols {
		return nil, nil
	}
	s := &coverSearch{universal: newUniversal(d), rng: rand.New(rand.NewPCG(1, 1)), join: join}
	if s.universal == nil {
		return nil, nil
	}
	for _, name := range d.Alphabet.Names() {
		s.labels = append(s.labels, regex.Symbol(name))
	}
	s.labels = append(s.labels, regex.Epsilon())
	var found []*cover
	now := &cover{states: s.own, moves: make([]uint64, len(s.moves))}
	for try := 0; try < min(coverTries, 2*len(s.sets)*len(s.sets)) && s.work < coverWork; try++ {
		before := s.work
		next := s.neighbour(now)
		if i := slices.IndexFunc(found, func(c *cover) bool { return slices.Equal(c.moves, next.moves) }); i >= 0 {
			next = found[i]
		} else {
			next.width, found = s.estimate(next), append(found, next)
		}
		if try == 0 || next.width*100 <= now.width*(100+s.rng.IntN(12)) {
			now = next
		}
		if err := meter.Tick(s.work - before); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(found, func(a, b *cover) int { return cmp.Compare(a.width, b.width) })
	var machines []*GNFA
	for _, c := range found[:min(len(found), coversKept)] {
		machines = append(machines, s.machine(c))
	}
	return machines, nil
}

// neighbour returns a cover near c, from which nothing can be dropped.
func (s *coverSearch) neighbour(c *cover) *cover {
	next := &cover{states: c.states, moves: slices.Clone(s.moves)}
	for range s.rng.IntN(4) {
		// A new state is of use only with its successors.
		for q := s.rng.IntN(len(s.sets)); q >= 0 && next.states>>q&1 == 0; {
			next.states |= 1 << q
			q = slices.Index(s.sets, s.widest(s.image(s.sets[q], s.rng.IntN(s.stride))))
		}
	}
	states := slices.Collect(membersOf(c.states &^ universalEnds))
	s.rng.Shuffle(len(states), func(i, j int) { states[i], states[j] = states[j], states[i] })
	for _, q := range states {
		next.states &^= 1 << q
		if !s.acceptsAll(next) {
			next.states |= 1 << q
		}
	}
	s.dropMoves(next, c)
	reached := uint64(universalEnds)
	for row, to := range s.movesOf(next) {
		reached |= 1<<to | 1<<(row/s.stride)
	}
	next.states = reached
	for row := range next.moves {
		next.moves[row] &= reached
		if reached>>(row/s.stride)&1 == 0 {
			next.moves[row] = 0
		}
	}
	return next
}

// movesOf yields the index in c.moves and the target of each move of c.
func (s *coverSearch) movesOf(c *cover) iter.Seq2[int, int] {
	return func(yield func(row, to int) bool) {
		for p := range membersOf(c.states) {
			for row := p * s.stride; row < (p+1)*s.stride; row++ {
				for to := range membersOf(c.moves[row] & c.states) {
					if !yield(row, to) {
						return
					}
				}
			}
		}
	}
}

// dropMoves tries c without each of its moves. It tends to come last to those that old lacks, and to
// ε-moves, which cost no symbol.
func (s *coverSearch) dropMoves(c, old *cover) {
	type ranked struct{ row, to, rank int }
	var moves []ranked
	novelty := s.rng.IntN(200)
	for row, to := range s.movesOf(c) {
		rank := s.rng.IntN(100)
		if row%s.stride == s.stride-1 {
			rank += 50
		}
		if old.moves[row]>>to&1 == 0 {
			rank += novelty
		}
		moves = append(moves, ranked{row, to, rank})
	}
	slices.SortStableFunc(moves, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
	for _, move := range moves {
		c.moves[move.row] &^= 1 << move.to
		if !s.acceptsAll(c) {
			c.moves[move.row] |= 1 << move.to
		}
	}
}

// closure returns set with all that ε-moves of c lead to.
func (s *coverSearch) closure(c *cover, set uint64) uint64 {
	for todo := set; todo != 0; s.work++ {
		fresh := c.moves[(bits.TrailingZeros64(todo)+1)*s.stride-1] & c.states &^ set
		set, todo = set|fresh, todo&(todo-1)|fresh
	}
	return set
}

// acceptsAll reports whether it can prove that c accepts every word of the language.
// A set needs no visit if a smaller one has had one, with the same state of the DFA.
func (s *coverSearch) acceptsAll(c *cover) bool {
	const mostPairs = 200
	s.queue = append(s.queue[:0], coverPair{s.dfa.Start, s.closure(c, 1<<universalSource)})
	for i := 0; i < len(s.queue); i++ {
		pair := s.queue[i]
		if pair.set == 0 || s.dfa.Accept[pair.state] && pair.set>>universalSink&1 == 0 || i == mostPairs {
			return false
		}
		s.work += len(s.queue) / 4
		for symbol, to := range s.dfa.Row(pair.state) {
			if s.live>>to&1 == 0 {
				continue
			}
			var next uint64
			for q := range membersOf(pair.set) {
				next |= c.moves[q*s.stride+symbol]
			}
			next = s.closure(c, next&c.states)
			if !slices.ContainsFunc(s.queue, func(seen coverPair) bool {
				return seen.state == to && seen.set&^next == 0
			}) {
				s.queue = append(s.queue, coverPair{to, next})
			}
		}
	}
	return true
}

// rank returns the number of q among the states of c.
func (c *cover) rank(q int) int { return bits.OnesCount64(c.states & (1<<q - 1)) }

// estimate returns the width of the regex that eliminating the lightest state each time gives.
func (s *coverSearch) estimate(c *cover) int {
	n := bits.OnesCount64(c.states)
	table := &square{size: n, entries: make([]*regex.Regex, n*n)}
	for row, to := range s.movesOf(c) {
		entry := &table.entries[c.rank(row/s.stride)*n+c.rank(to)]
		*entry = regex.Union(cmp.Or(*entry, regex.Empty()), s.labels[row%s.stride])
	}
	for range n - 2 {
		lightest, least := -1, 0
		for q := range membersOf((1<<n - 1) &^ table.gone &^ universalEnds) {
			if weight := 4*table.weight(q) + s.rng.IntN(4); lightest < 0 || weight < least {
				lightest, least = q, weight
			}
		}
		table = table.without(lightest, s.join)
		s.work += 4 * n * n
	}
	return table.total
}

// machine returns c without its source and sink.
func (s *coverSearch) machine(c *cover) *GNFA {
	base := Base{Alphabet: s.dfa.Alphabet, Accept: make([]bool, bits.OnesCount64(c.states)-2)}
	var starts []State
	var edges []Edge
	for row, to := range s.movesOf(c) {
		switch p, q := State(c.rank(row/s.stride)-2), State(c.rank(to)-2); {
		case row/s.stride == universalSource:
			starts = append(starts, q)
		case to == universalSink:
			base.Accept[p] = true
		default:
			edges = append(edges, Edge{p, q, s.labels[row%s.stride]})
		}
	}
	return NewGNFA(base, starts, edges)
}
