package sets

import "math"

// Interval arithmetic: what a number may be, given a range for the size of each variable. It only
// rules values out. Whatever it lets through is then evaluated exactly.

// Past huge, floats are no longer trusted to be exact.
const (
	hugeBits = 50
	huge     = 1 << hugeBits
)

// interval is the integers from low to high. Either end may be infinite.
type interval struct{ low, high float64 }

// box is an interval for the size of each variable.
type box []interval

func point(n int) interval { return between(float64(n), float64(n)) }

// between returns an interval that holds low and high, even if they were rounded.
func between(low, high float64) interval {
	if low <= -huge {
		low = math.Inf(-1)
	}
	if high >= huge {
		high = math.Inf(1)
	}
	return interval{min(low, huge-1), max(high, 1-huge)}
}

func anything() interval { return interval{math.Inf(-1), math.Inf(1)} }

func (x interval) meets(y interval) bool { return x.low <= y.high && y.low <= x.high }

func (x interval) natural() interval { return interval{max(x.low, 0), max(x.high, 0)} }

func (x interval) times(y interval) interval {
	product := func(p, q float64) float64 {
		if p == 0 || q == 0 { // even if the other is infinite
			return 0
		}
		return p * q
	}
	a, b, c, d := product(x.low, y.low), product(x.low, y.high), product(x.high, y.low), product(x.high, y.high)
	return between(min(a, b, c, d), max(a, b, c, d))
}

// rough is between for results of math.Pow and math.Gamma, whose last bits may be wrong.
func rough(low, high float64) interval {
	const slack = 1e-12
	return between(math.Ceil(low*(1-slack)), math.Floor(high*(1+slack)))
}

// extent returns what a number may be, or the length of a word, wherever it is defined.
func (sizes box) extent(n *Node) interval {
	switch n.Op {
	case OpNumber:
		return point(clamped(n.Number))
	case OpNatural, OpWord:
		return sizes[n.variable]
	case OpLiteral:
		return point(len(n.word))
	case OpAt, OpFromEnd:
		return point(1)
	case OpValue:
		return anything().natural()
	case OpCount:
		return between(0, sizes.extent(n.Args[0]).high+1)
	case OpAbsolute:
		x := sizes.extent(n.Args[0])
		return interval{max(x.low, -x.high, 0), max(x.high, -x.low)}
	case OpFactorial:
		x := sizes.extent(n.Args[0]).natural()
		return rough(math.Gamma(x.low+1), math.Gamma(x.high+1))
	case OpLen, OpReverse, OpConcat, OpAdd:
		var total interval
		for _, arg := range n.Args {
			x := sizes.extent(arg)
			total = between(total.low+x.low, total.high+x.high)
		}
		return total
	}
	return sizes.extent(n.Args[0]).apply(n.Op, sizes.extent(n.Args[1]))
}

func (x interval) apply(op Op, y interval) interval {
	switch {
	case op == OpSubtract:
		return between(x.low-y.high, x.high-y.low)
	case op == OpMultiply:
		return x.times(y)
	case op == OpPower:
		return x.times(y.natural())
	case op == OpModulo:
		return between(0, max(y.high-1, -y.low-1, 0))
	case x.low < 0:
		return anything()
	}
	y = y.natural()
	if x.low == 0 && y.high > 0 {
		return rough(0, max(math.Pow(x.high, y.high), 1))
	}
	return rough(math.Pow(x.low, y.low), math.Pow(x.high, y.high))
}

// allows reports whether a condition may hold. If it says no, it is right.
func (sizes box) allows(n *Node) bool {
	switch n.Op {
	case OpAnd, OpOr:
		for _, arg := range n.Args {
			if sizes.allows(arg) == (n.Op == OpOr) {
				return n.Op == OpOr
			}
		}
		return n.Op == OpAnd
	case OpEqual, OpSame:
		return sizes.extent(n.Args[0]).meets(sizes.extent(n.Args[1]))
	case OpUnequal:
		x := sizes.extent(n.Args[0])
		return x.low != x.high || x != sizes.extent(n.Args[1])
	case OpLess:
		return sizes.extent(n.Args[0]).low < sizes.extent(n.Args[1]).high
	case OpAtMost:
		return sizes.extent(n.Args[0]).low <= sizes.extent(n.Args[1]).high
	case OpContains, OpStarts, OpEnds:
		return sizes.extent(n.Args[1]).low <= sizes.extent(n.Args[0]).high
	case OpPrime:
		return sizes.extent(n.Args[0]).high >= 2
	}
	return true
}
