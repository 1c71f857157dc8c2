package cfg

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
)

// Census lists, counts and samples the words of a grammar by length. It copes with ε-rules and
// cycles as they stand, so that no normal form can blow up. It belongs to one goroutine.
type Census struct {
	nodes   []node // variable v is node v
	start   int
	parents [][]int
	can     [][]bool // can[n][x]: node x derives a word of length n
	lengths [][]int  // for each node, those n other than 0
	trees   map[cell]*big.Int
	firsts  map[cell]listing
	held    int // symbols in firsts
	meter   *limit.Meter
	err     error
}

// node is a terminal, ε, two nodes side by side, or a choice of nodes.
type node struct {
	kind     nodeKind
	terminal alphabet.Symbol
	parts    []int
}

type nodeKind uint8

const (
	choiceNode nodeKind = iota
	pairNode
	terminalNode
	emptyNode
)

// cell is the words of one length of one node.
type cell struct{ node, length int }

// listing is the first words of a cell.
type listing struct {
	words []alphabet.Word
	whole bool
}

// NewCensus returns a census of g.
func NewCensus(ctx context.Context, g *Grammar) *Census {
	c := &Census{
		nodes: make([]node, len(g.Variables)), start: int(g.Start),
		trees: map[cell]*big.Int{}, firsts: map[cell]listing{}, meter: limit.NewMeter(ctx),
	}
	add := func(n node) int {
		c.nodes = append(c.nodes, n)
		return len(c.nodes) - 1
	}
	// Bodies are halved, so that a long one does not make a deep recursion.
	var nodeOf func(body []Symbol) int
	nodeOf = func(body []Symbol) int {
		switch half := len(body) / 2; {
		case len(body) == 0:
			return add(node{kind: emptyNode})
		case len(body) > 1:
			return add(node{kind: pairNode, parts: []int{nodeOf(body[:half]), nodeOf(body[half:])}})
		case body[0].IsVariable():
			return int(body[0].Variable())
		}
		return add(node{kind: terminalNode, terminal: body[0].Terminal()})
	}
	for _, rule := range g.Useful().Rules {
		body := nodeOf(rule.Body)
		c.nodes[rule.Head].parts = append(c.nodes[rule.Head].parts, body)
	}
	c.parents, c.lengths = make([][]int, len(c.nodes)), make([][]int, len(c.nodes))
	for x, n := range c.nodes {
		for _, part := range n.parts {
			c.parents[part] = append(c.parents[part], x)
		}
	}
	return c
}

// Err returns the error that stopped the census. After one, its answers mean nothing.
func (c *Census) Err() error { return c.err }

func (c *Census) tick(work int) bool {
	c.err = cmp.Or(c.err, c.meter.Tick(work))
	return c.err == nil
}

// Has reports whether there is a word of that length.
func (c *Census) Has(length int) bool {
	c.err = cmp.Or(c.err, c.meter.CheckLength(length))
	for len(c.can) <= length && c.err == nil {
		c.err = c.meter.CheckMachine(0, (len(c.can)+1)*len(c.nodes))
		c.addLength()
	}
	return c.err == nil && c.can[length][c.start]
}

// addLength finds the nodes that have a word of the next length: first those that make it of
// shorter words, and then those that pass it on.
func (c *Census) addLength() {
	length, can := len(c.can), make([]bool, len(c.nodes))
	c.can = append(c.can, can)
	var found []int
	for x, n := range c.nodes {
		can[x] = n.kind == emptyNode && length == 0 || n.kind == terminalNode && length == 1
		for range c.splits(cell{x, length}) {
			can[x] = true
			break
		}
		if can[x] {
			found = append(found, x)
		}
	}
	for i := 0; i < len(found); i++ {
		for _, x := range c.parents[found[i]] {
			n := c.nodes[x]
			if !can[x] && (n.kind == choiceNode || c.can[0][n.parts[0]+n.parts[1]-found[i]]) {
				can[x], found = true, append(found, x)
			}
		}
		if length > 0 {
			c.lengths[found[i]] = append(c.lengths[found[i]], length)
		}
	}
	c.tick(len(c.nodes))
}

// splits yields the ways in which a pair makes a word of two that are not ε.
func (c *Census) splits(at cell) iter.Seq2[cell, cell] {
	return func(yield func(left, right cell) bool) {
		n := c.nodes[at.node]
		if n.kind != pairNode {
			return
		}
		// Go through the side that has fewer lengths.
		side := 0
		if len(c.lengths[n.parts[1]]) < len(c.lengths[n.parts[0]]) {
			side = 1
		}
		for _, length := range c.lengths[n.parts[side]] {
			if length >= at.length || !c.tick(1) {
				return
			}
			var halves [2]cell
			halves[side], halves[1-side] = cell{n.parts[side], length}, cell{n.parts[1-side], at.length - length}
			if other := halves[1-side]; c.can[other.length][other.node] && !yield(halves[0], halves[1]) {
				return
			}
		}
	}
}

// sources returns the cells whose words are words of at as they stand, itself among them.
func (c *Census) sources(at cell) []cell {
	found, seen := []cell{at}, map[int]bool{at.node: true}
	for i := 0; i < len(found); i++ {
		n := c.nodes[found[i].node]
		for side, part := range n.parts {
			if !seen[part] && c.can[at.length][part] && (n.kind == choiceNode || c.can[0][n.parts[1-side]]) {
				found, seen[part] = append(found, cell{part, at.length}), true
			}
		}
	}
	c.tick(len(found))
	return found
}

// First returns the first words of a length, at most count of them. Callers must not change them.
func (c *Census) First(length, count int) []alphabet.Word {
	switch {
	case count == 0 || !c.Has(length):
		return nil
	case length == 0:
		return []alphabet.Word{{}}
	}
	return c.first(cell{c.start, length}, count)
}

// first needs only the first words of each half, since for fixed lengths their order is that of the whole.
func (c *Census) first(at cell, count int) []alphabet.Word {
	if known := c.firsts[at]; known.whole || len(known.words) >= count {
		return known.words[:min(count, len(known.words))]
	}
	var words []alphabet.Word
	for _, source := range c.sources(at) {
		if n := c.nodes[source.node]; n.kind == terminalNode {
			words = merged(words, []alphabet.Word{{n.terminal}}, count)
		}
		for left, right := range c.splits(source) {
			ends := c.first(right, count)
			var joined []alphabet.Word
			for _, beginning := range c.first(left, (count-1)/max(1, len(ends))+1) {
				for _, end := range ends[:min(len(ends), count-len(joined))] {
					joined = append(joined, slices.Concat(beginning, end))
				}
			}
			c.tick((len(joined) + len(words)) * at.length)
			words = merged(words, joined, count)
		}
	}
	c.held += (len(words) - len(c.firsts[at].words)) * at.length
	c.err = cmp.Or(c.err, c.meter.CheckMachine(0, c.held))
	c.firsts[at] = listing{words, len(words) < count}
	return words
}

// merged returns the first count words of two ordered lists, each once.
func merged(a, b []alphabet.Word, count int) []alphabet.Word {
	both := make([]alphabet.Word, 0, min(count, len(a)+len(b)))
	for len(a) > 0 && len(b) > 0 && len(both) < count {
		order := slices.Compare(a[0], b[0])
		if order > 0 {
			a, b = b, a
		}
		if both, a = append(both, a[0]), a[1:]; order == 0 {
			b = b[1:]
		}
	}
	both = append(append(both, a...), b...)
	return both[:min(count, len(both))]
}

// Trees returns how many parse trees the words of a length have in all, or nil for infinitely many.
func (c *Census) Trees(length int) *big.Int {
	if !c.Has(length) {
		return new(big.Int)
	}
	return c.countTrees(cell{c.start, length})
}

// countTrees is asked only of cells that have a word, so to meet a cell again is to find a cycle.
func (c *Census) countTrees(at cell) *big.Int {
	if count, met := c.trees[at]; met {
		return count
	}
	c.trees[at] = nil
	total, n := new(big.Int), c.nodes[at.node]
	add := func(factors ...cell) {
		product := big.NewInt(1)
		for _, factor := range factors {
			if !c.can[factor.length][factor.node] {
				return
			}
		}
		for _, factor := range factors {
			count := c.countTrees(factor)
			if count == nil || total == nil {
				total = nil
				return
			}
			product.Mul(product, count)
		}
		// Nested ε-rules can square the count again and again.
		if c.err = cmp.Or(c.err, c.meter.CheckLength(product.BitLen())); c.tick(product.BitLen()) {
			total.Add(total, product)
		}
	}
	switch n.kind {
	case choiceNode:
		for _, part := range n.parts {
			add(cell{part, at.length})
		}
	case pairNode:
		if add(cell{n.parts[0], 0}, cell{n.parts[1], at.length}); at.length > 0 {
			add(cell{n.parts[0], at.length}, cell{n.parts[1], 0})
		}
		for left, right := range c.splits(at) {
			add(left, right)
		}
	default:
		add()
	}
	c.trees[at] = total
	return total
}

// Random returns some word of a length, of which there must be one. Every word has a chance, but not the same.
func (c *Census) Random(length int, r *rand.Rand) alphabet.Word {
	w := make(alphabet.Word, 0, length)
	for open := []cell{{c.start, length}}; len(w) < length && c.err == nil; {
		// A source is picked first, so that a rule with many splits is no likelier than another.
		sources := c.sources(open[len(open)-1])
		open = open[:len(open)-1]
		for _, i := range r.Perm(len(sources)) {
			if n := c.nodes[sources[i].node]; n.kind == terminalNode {
				w = append(w, n.terminal)
				break
			}
			var ways [][2]cell
			for left, right := range c.splits(sources[i]) {
				ways = append(ways, [2]cell{right, left})
			}
			if ways != nil {
				open = append(open, ways[r.IntN(len(ways))][:]...)
				break
			}
		}
	}
	return w
}

// Words yields the words of a length in order, or ends with an error. Callers must not change them.
func (c *Census) Words(length int) iter.Seq2[alphabet.Word, error] {
	return func(yield func(alphabet.Word, error) bool) {
		for done, count := 0, 64; ; done, count = count, 4*count {
			words := c.First(length, count)
			if c.err != nil {
				yield(nil, c.err)
				return
			}
			for _, w := range words[done:] {
				if !yield(w, nil) {
					return
				}
			}
			if len(words) < count {
				return
			}
		}
	}
}
