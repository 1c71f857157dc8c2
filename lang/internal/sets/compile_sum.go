package sets

import (
	"math/big"
	"slices"

	"myhill/lang/fa"
)

// sum is a number as a constant, a weight for each letter read, and multiples of other terms.
type sum struct {
	constant *big.Int
	weights  []*big.Int
	terms    []term
}

type term struct {
	factor *big.Int
	node   *Node
}

func (c *compiler) sum(n *Node) *sum {
	s := &sum{constant: new(big.Int)}
	for range c.owner {
		s.weights = append(s.weights, new(big.Int))
	}
	c.collect(s, integer(1), n)
	return s
}

// collect adds to s a multiple of a number, or of the length of a word.
func (c *compiler) collect(s *sum, factor *big.Int, n *Node) {
	times := func(x *big.Int) *big.Int { return new(big.Int).Mul(factor, x) }
	switch {
	case n.Op == OpNumber:
		s.constant.Add(s.constant, times(n.Number))
	case n.Op == OpLiteral:
		s.constant.Add(s.constant, times(integer(len(n.word))))
	case n.Op == OpNatural || n.Op == OpWord:
		for letter, weight := range s.weights {
			if c.owner[letter] == n.variable {
				weight.Add(weight, factor)
			}
		}
	case n.Op == OpAdd || n.Op == OpConcat || n.Op == OpReverse || n.Op == OpLen && !n.Uses(OpAt, OpFromEnd, OpPower):
		for _, arg := range n.Args {
			c.collect(s, factor, arg)
		}
	case n.Op == OpSubtract:
		c.collect(s, factor, n.Args[0])
		c.collect(s, times(integer(-1)), n.Args[1])
	case n.Op == OpMultiply && n.Args[0].Op == OpNumber:
		c.collect(s, times(n.Args[0].Number), n.Args[1])
	case n.Op == OpMultiply && n.Args[1].Op == OpNumber:
		c.collect(s, times(n.Args[1].Number), n.Args[0])
	case n.Op == OpCount && n.Args[1].Op == OpLiteral && len(n.Args[1].word) <= 1:
		c.collectCount(s, factor, n)
	default:
		s.terms = append(s.terms, term{factor, n})
	}
}

// collectCount adds a multiple of the count of one symbol, or of ε.
func (c *compiler) collectCount(s *sum, factor *big.Int, n *Node) {
	v, _ := c.mustTrack(n.Args[0])
	switch part := n.Args[1].word; {
	case c.err != nil:
	case len(part) == 0:
		c.collect(s, factor, Apply(OpAdd, n.Args[0], Integer(1)))
	default:
		weight := s.weights[c.first[v]+int(part[0])]
		weight.Add(weight, factor)
	}
}

// signs reports whether some part of s, other than its constant, is added and whether one is taken away.
func (s *sum) signs() (adds, subtracts bool) {
	factors := slices.Clone(s.weights)
	for _, t := range s.terms {
		factors = append(factors, t.factor)
	}
	has := func(sign int) bool {
		return slices.ContainsFunc(factors, func(factor *big.Int) bool { return factor.Sign() == sign })
	}
	return has(1), has(-1)
}

// isFinite reports whether a number is always defined, but for its positions, and has finitely many values.
func isFinite(n *Node) bool {
	switch n.Op {
	case OpNumber:
		return true
	case OpValue:
		return isPosition(n.Args[0])
	case OpModulo:
		return n.Args[1].Op == OpNumber && n.Args[1].Number.Sign() != 0
	case OpAbsolute:
		return isFinite(n.Args[0])
	case OpRaise:
		return isFinite(n.Args[0]) && n.Args[1].Op == OpNumber && n.Args[1].Number.Sign() >= 0
	case OpAdd, OpSubtract, OpMultiply:
		return isFinite(n.Args[0]) && isFinite(n.Args[1])
	}
	return false
}

// comparison compiles a comparison of two numbers. Their difference is a part with finitely many
// values and a part that only grows, which need be followed only until it outweighs the other.
func (c *compiler) comparison(n *Node) *fa.DFA {
	c.affordWindows(n)
	difference, sign := Apply(OpSubtract, n.Args...), 1
	growing, finite := c.separate(difference)
	if adds, subtracts := growing.signs(); adds && subtracts {
		c.block("%s sets numbers against each other that may both be of any size", n)
	} else if subtracts {
		sign = -1
		growing, finite = c.separate(Apply(OpMultiply, Integer(-1), difference))
	}
	holds := func(x *big.Int) bool { return compares(n.Op, sign*x.Sign()) }
	if len(growing.terms) == 1 && growing.terms[0].node.Op == OpValue && finite.Len() == 1 {
		if counts, _ := (&sum{weights: growing.weights}).signs(); !counts && growing.terms[0].factor.Sign() > 0 {
			return c.valueTest(growing.terms[0], finite.values[0], holds)
		}
	}
	enough := new(big.Int).Sub(integer(1), slices.MinFunc(finite.values, (*big.Int).Cmp))
	total := c.zip(c.total(growing, scale{top: max(clamped(enough), 1)}), finite, func(x, y *big.Int) *big.Int {
		return new(big.Int).Add(x, y)
	})
	return c.where(total, holds)
}

// separate returns a number as a sum of what may be of any size, and a gauge of the rest.
func (c *compiler) separate(n *Node) (*sum, gauge) {
	s := c.sum(n)
	rest := c.steady(s.constant)
	s.constant = new(big.Int)
	s.terms = slices.DeleteFunc(s.terms, func(t term) bool {
		if isFinite(t.node) {
			rest = c.zip(rest, c.exact(t.node), t.addTo)
		}
		return isFinite(t.node)
	})
	return s, rest
}

// addTo returns total with t added, where its node is worth x.
func (t term) addTo(total, x *big.Int) *big.Int {
	product := new(big.Int).Mul(t.factor, x)
	return product.Add(total, product)
}

// valueTest returns a DFA for holds(t + offset), where t is a positive multiple of a value(…) and holds
// looks only at the sign. It compares digits, so that a bound of 10¹² takes a few dozen states.
func (c *compiler) valueTest(t term, offset *big.Int, holds func(*big.Int) bool) *fa.DFA {
	v, backwards := c.mustTrack(t.node.Args[0])
	base, worth := int(t.node.Number.Int64()), c.digits(t.node)
	pivot, digits := new(big.Int), []int{} // the largest value that leaves the total at most 0
	if offset.Sign() < 0 {
		pivot.Div(new(big.Int).Neg(offset), t.factor)
	}
	for _, digit := range pivot.Text(base) {
		if d, _ := Digit(string(digit), base); pivot.Sign() > 0 {
			digits = append(digits, d)
		}
	}
	verdicts := map[int]bool{}
	for side := -1; side <= 1; side++ {
		verdicts[side] = holds(t.addTo(offset, new(big.Int).Add(pivot, integer(side))))
	}
	type reading struct{ length, side int } // of the digits from the first that is not 0
	d := explore(c, c.sigma, reading{}, func(r reading, symbol int) reading {
		switch {
		case r.length == 0 && worth[symbol] == 0:
			return r
		case r.length == len(digits):
			return reading{r.length, 1}
		case r.side == 0:
			r.side = max(-1, min(worth[symbol]-digits[r.length], 1))
		}
		return reading{r.length + 1, r.side}
	}, func(r reading) bool {
		if r.length < len(digits) {
			return verdicts[-1]
		}
		return verdicts[r.side]
	})
	return c.lift(d.DFA, v, backwards)
}

// digits returns the worth of each symbol to a value(…). One that is no digit is ruled out by
// another check, and may count as 0.
func (c *compiler) digits(value *Node) []int {
	worth := make([]int, c.sigma.Len())
	for i, name := range c.sigma.Names() {
		worth[i], _ = Digit(name, int(value.Number.Int64()))
	}
	return worth
}
