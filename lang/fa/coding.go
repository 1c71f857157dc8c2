package fa

import (
	"math/bits"
	"slices"

	"myhill/lang/limit"
)

// subsetCoding is a way to write the ε-closed sets of an NFA's states as keys, and to follow
// their moves. A key that it returns is good until the next call.
type subsetCoding interface {
	// closure returns the key of the ε-closure of states.
	closure(states []State) subsetKey
	// leave prepares for calls of target.
	leave(from subsetKey)
	// target returns where symbol s leads from the set last left, and the work that took.
	target(s int) (to subsetKey, work int)
	accepts(key subsetKey) bool
	// members returns a new list of the states, in order. It is safe for concurrent use.
	members(key subsetKey) []State
}

// listCoding writes a set as its members, in order. It suits large NFAs, whose subsets are sparse.
type listCoding struct {
	n       *NFA
	walk    *walker
	key     subsetKey
	targets [][]State // by symbol
}

func newListCoding(n *NFA) *listCoding {
	return &listCoding{n: n, walk: newWalker(n), targets: make([][]State, n.Alphabet.Len())}
}

func (c *listCoding) closure(states []State) subsetKey {
	c.key = c.walk.closure(c.key[:0], states)
	slices.Sort(c.key)
	return c.key
}

func (c *listCoding) leave(from subsetKey) {
	for s := range c.targets {
		c.targets[s] = c.targets[s][:0]
	}
	for _, q := range from {
		for _, move := range c.n.MovesFrom(q) {
			if move.Symbol != Epsilon {
				c.targets[move.Symbol] = append(c.targets[move.Symbol], move.To)
			}
		}
	}
}

func (c *listCoding) target(s int) (subsetKey, int) {
	key := c.closure(c.targets[s])
	return key, c.walk.spent()
}

func (c *listCoding) accepts(key subsetKey) bool { return c.n.AnyAccepts(key) }

func (c *listCoding) members(key subsetKey) []State { return slices.Clone(key) }

// bitCoding writes a set as one bit for each state. It suits small NFAs, whose moves it
// closes under ε once and for all.
type bitCoding struct {
	lists     *listCoding
	words     int       // in a key
	rows      subsetKey // for each state, a key for each symbol
	row       subsetKey // the union of the rows of the set last left
	accepting subsetKey
}

// fitsBitCoding reports whether keys would be short, and the table of rows would stay in the cache.
func fitsBitCoding(n *NFA) bool {
	const mostStates, mostRowWords = 256, 1 << 18
	return n.Len() <= mostStates && n.Len()*n.Alphabet.Len()*bitWords(n.Len()) <= mostRowWords
}

func bitWords(states int) int { return (states + 31) / 32 }

func newBitCoding(meter *limit.Meter, lists *listCoding) (*bitCoding, error) {
	n := lists.n
	c := &bitCoding{lists: lists, words: bitWords(n.Len())}
	c.row = make(subsetKey, n.Alphabet.Len()*c.words)
	c.accepting = make(subsetKey, c.words)
	for q := range State(n.Len()) {
		if n.Accept[q] {
			c.accepting[q/32] |= 1 << (q % 32)
		}
		lists.leave(subsetKey{q})
		for s := range n.Alphabet.Len() {
			list, work := lists.target(s)
			c.rows = c.appendBits(c.rows, list)
			if err := meter.Tick(work); err != nil {
				return nil, err
			}
		}
	}
	return c, nil
}

func (c *bitCoding) appendBits(words, list subsetKey) subsetKey {
	at := len(words)
	words = append(words, make(subsetKey, c.words)...)
	for _, q := range list {
		words[at+int(q/32)] |= 1 << (q % 32)
	}
	return words
}

func (c *bitCoding) closure(states []State) subsetKey {
	return c.appendBits(nil, c.lists.closure(states))
}

func (c *bitCoding) leave(from subsetKey) {
	row := c.row
	clear(row)
	for i, word := range from {
		for ; word != 0; word &= word - 1 {
			q := 32*i + bits.TrailingZeros32(uint32(word))
			for j, targets := range c.rows[q*len(row):][:len(row)] {
				row[j] |= targets
			}
		}
	}
}

func (c *bitCoding) target(s int) (subsetKey, int) {
	return c.row[s*c.words:][:c.words], c.words
}

func (c *bitCoding) accepts(key subsetKey) bool {
	for i, word := range key {
		if word&c.accepting[i] != 0 {
			return true
		}
	}
	return false
}

func (c *bitCoding) members(key subsetKey) []State {
	var states []State
	for i, word := range key {
		for ; word != 0; word &= word - 1 {
			states = append(states, State(32*i+bits.TrailingZeros32(uint32(word))))
		}
	}
	return states
}
