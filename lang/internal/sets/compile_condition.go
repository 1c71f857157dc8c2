package sets

import (
	"math"
	"math/big"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

// condition returns a DFA for the values of the variables, in order, that meet n.
func (c *compiler) condition(n *Node) *fa.DFA {
	if c.err != nil {
		return constant(c.letters, false)
	}
	var d *fa.DFA
	switch n.Op {
	case OpAnd, OpOr:
		accept := both
		if n.Op == OpOr {
			accept = either
		}
		d = constant(c.letters, n.Op == OpAnd)
		for _, arg := range n.Args {
			d = c.product(d, c.condition(arg), accept)
		}
	case OpNot:
		d = fa.Complement(c.condition(n.Args[0]))
	case OpIff:
		d = c.product(c.condition(n.Args[0]), c.condition(n.Args[1]), func(p, q bool) bool { return p == q })
	case OpEqual, OpUnequal, OpLess, OpAtMost:
		d = c.defined(n, c.comparison(n))
	case OpPrime:
		if !isFinite(n.Args[0]) {
			c.block("%s asks about a number that may be of any size", n)
		}
		c.affordWindows(n)
		d = c.defined(n, c.where(c.exact(n.Args[0]), c.prime))
	default:
		d = c.wordTest(n)
	}
	if c.order.Len() == 1 {
		return d
	}
	// Out of order, machines of different variables would multiply their states.
	return c.product(d, c.order, both)
}

// defined returns d for the words that have every position that n looks at.
func (c *compiler) defined(n *Node, d *fa.DFA) *fa.DFA {
	n.Walk(func(at *Node) {
		if isPosition(at) {
			d = c.product(d, c.position(at, func(alphabet.Symbol) bool { return true }), both)
		}
	})
	return d
}

func isPosition(n *Node) bool { return n.Op == OpAt || n.Op == OpFromEnd }

// track returns the variable that n is, and whether its letters give n backwards.
func (c *compiler) track(n *Node) (v int, backwards, ok bool) {
	for ; n.Op == OpReverse || n.Op == OpConcat && len(n.Args) == 1; n = n.Args[0] {
		backwards = backwards != (n.Op == OpReverse)
	}
	return n.variable, backwards != (c.flipped&sizeOf(n.variable) != 0), n.Op == OpWord
}

// mustTrack is track for a word that has to be a variable.
func (c *compiler) mustTrack(n *Node) (v int, backwards bool) {
	v, backwards, ok := c.track(n)
	if !ok {
		c.block("%s is not a single word variable", n)
	}
	return v, backwards
}

// lift returns a machine that runs d, a DFA over the set's alphabet, on the letters of variable v,
// and lets the others pass.
func (c *compiler) lift(d *fa.DFA, v int, backwards bool) *fa.DFA {
	if backwards {
		d = c.determinize(fa.Reverse(fa.Trim(d.NFA()))) // which is minimal (Brzozowski, 1962)
	}
	d = fa.Complete(d)
	if c.err == nil && len(c.owner) == c.sigma.Len() && c.order.Len() == 1 {
		return &fa.DFA{Base: fa.Base{Alphabet: c.letters, Accept: d.Accept}, Start: d.Start, Next: d.Next}
	}
	return explore(c, c.letters, d.Start, func(q fa.State, letter int) fa.State {
		if c.owner[letter] != v {
			return q
		}
		return d.Step(q, alphabet.Symbol(letter-c.first[v]))
	}, func(q fa.State) bool { return d.Accept[q] }).DFA
}

// wordTest compiles OpIn, or a test of two words.
func (c *compiler) wordTest(n *Node) *fa.DFA {
	if !slices.ContainsFunc(n.Args, func(arg *Node) bool { return arg.Op != OpLiteral && !isPosition(arg) }) {
		return c.symbolTest(n)
	}
	word, d := n.Args[0], constant(c.sigma, false)
	switch {
	case n.Op == OpIn && Machine(n.Language) == nil:
		c.block("%s names a set that is not compiled", n)
	case n.Op == OpIn:
		d = Machine(n.Language)
	case n.Args[1].Op == OpLiteral:
		d = c.having(n.Op, n.Args[1].word)
	case word.Op == OpLiteral:
		word, d = n.Args[1], c.partOf(n.Op, word.word)
	default:
		c.block("%s compares two words, and neither is constant", n)
	}
	v, backwards := c.mustTrack(word)
	return c.lift(d, v, backwards)
}

// having returns a DFA for the words w of which op(w, part) holds.
func (c *compiler) having(op Op, part alphabet.Word) *fa.DFA {
	border := borders(part)
	return explore(c, c.sigma, 0, func(matched, letter int) int {
		symbol := alphabet.Symbol(letter)
		switch {
		case matched == len(part) && (op == OpContains || op == OpStarts || op == OpEnds && matched == 0):
			return matched
		case op == OpContains || op == OpEnds:
			c.step(matched / 4)
			return advance(part, border, matched, symbol)
		case matched != none && matched < len(part) && part[matched] == symbol:
			return matched + 1
		}
		return none
	}, func(matched int) bool { return (matched == len(part)) != (op == OpDiffer) }).DFA
}

// partOf returns a DFA for the words w of which op(whole, w) holds.
func (c *compiler) partOf(op Op, whole alphabet.Word) *fa.DFA {
	if op == OpSame || op == OpDiffer {
		return c.having(op, whole)
	}
	starts, accept := []fa.State{0}, make([]bool, len(whole)+1)
	var moves []fa.Move
	for i, symbol := range whole {
		moves = append(moves, fa.Move{From: fa.State(i), Symbol: symbol, To: fa.State(i + 1)})
		accept[i] = op != OpEnds
		if op != OpStarts {
			starts = append(starts, fa.State(i+1))
		}
	}
	accept[len(whole)] = true
	return c.determinize(fa.NewNFA(fa.Base{Alphabet: c.sigma, Accept: accept}, starts, moves))
}

// symbolTest compiles a test whose operands are positions and constants, by trying each symbol in each position.
func (c *compiler) symbolTest(n *Node) *fa.DFA {
	i := slices.IndexFunc(n.Args, isPosition)
	with := func(symbol alphabet.Symbol) *Node {
		known := *n
		known.Args = slices.Clone(n.Args)
		known.Args[i] = &Node{Op: OpLiteral, word: alphabet.Word{symbol}}
		return &known
	}
	if !slices.ContainsFunc(n.Args[i+1:], isPosition) {
		a := &assignment{search: c.search, Builder: c.Builder}
		return c.position(n.Args[i], func(symbol alphabet.Symbol) bool { return a.holds(with(symbol)) })
	}
	d := constant(c.letters, false)
	for symbol := range alphabet.Symbol(c.sigma.Len()) {
		here := c.position(n.Args[i], func(s alphabet.Symbol) bool { return s == symbol })
		d = c.product(d, c.product(here, c.symbolTest(with(symbol)), both), either)
	}
	return d
}

// position returns a DFA for the values of the variables where at is a symbol that passes.
func (c *compiler) position(at *Node, passes func(alphabet.Symbol) bool) *fa.DFA {
	v, backwards := c.mustTrack(at.Args[0])
	place, fromEnd := c.place(at, v)
	passing := make([]bool, c.sigma.Len())
	for s := range passing {
		passing[s] = c.err == nil && passes(alphabet.Symbol(s))
	}
	if place < 1 || !slices.Contains(passing, true) {
		return constant(c.letters, false)
	}
	backwards = backwards != fromEnd && slices.Contains(passing, false) // otherwise only the length matters
	c.afford(float64(place))
	if backwards {
		c.afford(math.Pow(2, float64(place)))
	}
	d := explore(c, c.sigma, 0, func(read, symbol int) int {
		switch {
		case read == none || read == place:
			return read
		case read == place-1 && !passing[symbol]:
			return none
		}
		return read + 1
	}, func(read int) bool { return read == place })
	return c.lift(d.DFA, v, backwards)
}

// place returns the position that at names in variable v. w[|w|] is the first from the end.
func (c *compiler) place(at *Node, v int) (place int, fromEnd bool) {
	index := c.sum(at.Args[1])
	isLength, isConstant := len(index.terms) == 0, len(index.terms) == 0
	for letter, weight := range index.weights {
		isConstant = isConstant && weight.Sign() == 0
		isLength = isLength &&
			(c.owner[letter] == v && weight.Cmp(big.NewInt(1)) == 0 || c.owner[letter] != v && weight.Sign() == 0)
	}
	switch {
	case isConstant:
		return clamped(index.constant), at.Op == OpFromEnd
	case isLength:
		return 1 - clamped(index.constant), at.Op != OpFromEnd
	}
	c.block("the position of %s is not constant", at)
	return 0, false
}
