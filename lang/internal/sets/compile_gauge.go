package sets

import (
	"math/big"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

// gauge is a machine that follows a number: each state has a value (a Moore machine).
type gauge struct {
	*fa.DFA
	values []*big.Int
}

// scale is how a number is kept small: as its remainder by top, or by stopping at top.
// Both respect sums and products; stopping does so only if nothing is negative.
type scale struct {
	top   int
	wraps bool
}

func (k scale) of(x int) int {
	if k.wraps {
		return x % k.top
	}
	return min(x, k.top)
}

func (k scale) ofBig(x *big.Int) *big.Int {
	if k.wraps {
		return new(big.Int).Mod(x, integer(k.top))
	}
	return integer(min(clamped(x), k.top))
}

func (c *compiler) steady(x *big.Int) gauge { return gauge{constant(c.letters, false), []*big.Int{x}} }

// zip returns the gauge of an operation on two others.
func (c *compiler) zip(a, b gauge, operation func(x, y *big.Int) *big.Int) gauge {
	var trace fa.ProductTrace
	g := gauge{DFA: a.DFA}
	if b.Len() == 1 {
		for q := range fa.State(a.Len()) {
			trace.Pairs = append(trace.Pairs, fa.Pair{P: q})
		}
	} else {
		g.DFA = c.run(c.letters, func() (*fa.DFA, error) { return fa.Product(c.ctx, a.DFA, b.DFA, both, &trace) })
	}
	for i := 0; i < len(trace.Pairs) && c.step(4*arithmeticWork); i++ {
		g.values = append(g.values, operation(a.values[trace.Pairs[i].P], b.values[trace.Pairs[i].Q]))
	}
	if c.err != nil {
		return c.steady(new(big.Int))
	}
	return g
}

// where returns the minimal DFA that accepts where the value of g passes.
func (c *compiler) where(g gauge, passes func(*big.Int) bool) *fa.DFA {
	accept := make([]bool, g.Len())
	for q := 0; q < len(accept) && c.step(arithmeticWork); q++ {
		accept[q] = passes(g.values[q])
	}
	return c.minimal(&fa.DFA{Base: fa.Base{Alphabet: c.letters, Accept: accept}, Start: g.Start, Next: g.Next})
}

// exact returns the gauge of a number of which isFinite holds. An undefined position counts as any digit.
func (c *compiler) exact(n *Node) gauge {
	switch {
	case c.err != nil:
		return c.steady(new(big.Int))
	case n.Op == OpNumber:
		return c.steady(n.Number)
	case n.Op == OpModulo:
		return c.follow(n.Args[0], scale{top: clamped(new(big.Int).Abs(n.Args[1].Number)), wraps: true})
	case n.Op == OpValue:
		if window, ok := c.windowOf(n); ok {
			return c.windowGauge(window)
		}
		g := c.steady(new(big.Int))
		for symbol, digit := range c.digits(n) {
			here := gauge{DFA: c.position(n.Args[0], func(s alphabet.Symbol) bool {
				return int(s) == symbol && digit > 0
			})}
			for _, accepts := range here.Accept {
				here.values = append(here.values, integer(0))
				if accepts {
					here.values[len(here.values)-1] = integer(digit)
				}
			}
			g = c.zip(g, here, term{factor: integer(1)}.addTo)
		}
		return g
	}
	return c.zip(c.exact(n.Args[0]), c.exact(n.Args[len(n.Args)-1]), func(x, y *big.Int) *big.Int {
		return c.calculate(n.Op, x, y)
	})
}

// follow returns the gauge of any number that can be followed on scale k.
func (c *compiler) follow(n *Node, k scale) gauge {
	s := c.sum(n)
	if _, subtracts := s.signs(); !k.wraps && (subtracts || s.constant.Sign() < 0) {
		c.block("%s may be of any size, and subtracts", n)
	}
	return c.total(s, k)
}

// total returns the gauge of a sum on scale k.
func (c *compiler) total(s *sum, k scale) gauge {
	if k.top >= huge && !c.afford(huge) || c.err != nil {
		return c.steady(new(big.Int))
	}
	weights := make([]int, len(s.weights))
	for letter, weight := range s.weights {
		if weights[letter] = clamped(k.ofBig(weight)); weights[letter] > 0 {
			c.afford(float64(k.top / weights[letter]))
		}
	}
	g := counter(c, clamped(k.ofBig(s.constant)), func(x, letter int) int {
		return k.of(x + weights[letter])
	}, func(x int) int { return x })
	for _, t := range s.terms {
		g = c.zip(g, c.part(t.node, k), func(total, x *big.Int) *big.Int { return k.ofBig(t.addTo(total, x)) })
	}
	return g
}

// part returns the gauge, on scale k, of a term that is no sum.
func (c *compiler) part(n *Node, k scale) gauge {
	switch {
	case isFinite(n):
		g := c.exact(n)
		if !k.wraps && slices.MinFunc(g.values, (*big.Int).Cmp).Sign() < 0 {
			c.block("%s may be negative, in a number that may be of any size", n)
		}
		return g
	case n.Op == OpValue:
		return c.valueGauge(n, k)
	case n.Op == OpCount && n.Args[1].Op == OpLiteral:
		return c.countGauge(n, k)
	case n.Op == OpMultiply || n.Op == OpRaise && n.Args[1].Op == OpNumber && n.Args[1].Number.Sign() >= 0:
		right := c.steady(n.Args[1].Number)
		if n.Op == OpMultiply {
			right = c.follow(n.Args[1], k)
		}
		return c.zip(c.follow(n.Args[0], k), right, func(x, y *big.Int) *big.Int { return c.calculate(n.Op, x, y) })
	}
	c.block("%s is not a length, a count of a constant word, an exponent or a value", n)
	return c.steady(new(big.Int))
}

// counter returns the gauge of all that next reaches from start.
func counter[S comparable](c *compiler, start S, next func(S, int) S, value func(S) int) gauge {
	m := explore(c, c.letters, start, next, nil)
	g := gauge{DFA: m.DFA}
	for i := 0; i < len(m.states) && c.step(arithmeticWork); i++ {
		g.values = append(g.values, integer(value(m.states[i])))
	}
	if c.err != nil {
		return c.steady(new(big.Int))
	}
	return g
}

// countGauge follows the count of a word of two or more symbols.
func (c *compiler) countGauge(n *Node, k scale) gauge {
	v, backwards := c.mustTrack(n.Args[0])
	part := n.Args[1].word
	if backwards {
		part = reversed(part)
	}
	border := borders(part)
	type state struct{ matched, count int }
	c.afford(float64(k.top))
	return counter(c, state{}, func(s state, letter int) state {
		if c.owner[letter] != v {
			return state{count: s.count}
		}
		c.step(s.matched / 4)
		if s.matched = advance(part, border, s.matched, alphabet.Symbol(letter-c.first[v])); s.matched == len(part) {
			s.count = k.of(s.count + 1)
		}
		return s
	}, func(s state) int { return s.count })
}

// valueGauge follows a value(…). Read backwards, it must also know what the next digit is worth.
func (c *compiler) valueGauge(n *Node, k scale) gauge {
	v, backwards := c.mustTrack(n.Args[0])
	base, worth := int(n.Number.Int64()), c.digits(n)
	type state struct{ value, place int }
	c.afford(float64(k.top))
	return counter(c, state{place: k.of(1)}, func(s state, letter int) state {
		if c.owner[letter] != v {
			return s
		}
		digit := worth[letter-c.first[v]]
		if backwards {
			return state{k.of(s.value + digit*s.place), k.of(s.place * base)}
		}
		return state{k.of(s.value*base + digit), s.place}
	}, func(s state) int { return s.value })
}
