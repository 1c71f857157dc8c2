package sets

import (
	"math/big"
	"slices"

	"myhill/lang/alphabet"
)

// assignment gives values to some of the variables of a set.
type assignment struct {
	*search
	*Builder
	known facts
	sizes box             // a single number where the size is known
	words []alphabet.Word // where the spelling is known
}

// The work of exact arithmetic on small numbers, in small steps.
const arithmeticWork = 6

// passes evaluates the checks that the newly known facts have made ready.
func (a *assignment) passes(learnt facts) bool {
	for _, check := range a.checks {
		if check.needs&learnt != 0 && check.needs&^a.known == 0 && !a.holds(check) {
			return false
		}
	}
	return true
}

func (a *assignment) holds(n *Node) bool {
	switch n.Op {
	case OpAnd:
		return !slices.ContainsFunc(n.Args, func(arg *Node) bool { return !a.holds(arg) })
	case OpOr:
		return slices.ContainsFunc(n.Args, a.holds)
	case OpNot:
		return !a.holds(n.Args[0])
	case OpIff:
		return a.holds(n.Args[0]) == a.holds(n.Args[1])
	case OpEqual, OpUnequal, OpLess, OpAtMost:
		x, y := a.number(n.Args[0]), a.number(n.Args[1])
		return x != nil && y != nil && compares(n.Op, x.Cmp(y))
	case OpPrime:
		x := a.number(n.Args[0])
		return x != nil && a.prime(x)
	case OpIn:
		w, ok := a.spell(n.Args[0])
		return ok && n.Language.has(a.search, w)
	}
	x, okX := a.spell(n.Args[0])
	y, okY := a.spell(n.Args[1])
	return okX && okY && a.step(len(x)+1) && relates(n.Op, x, y)
}

func (s *search) prime(x *big.Int) bool {
	prime, err := Prime(x)
	s.fail(err)
	return s.step(x.BitLen()*x.BitLen()) && prime
}

// compares reports whether a comparison holds of two numbers whose difference has that sign.
func compares(op Op, sign int) bool {
	switch op {
	case OpEqual:
		return sign == 0
	case OpUnequal:
		return sign != 0
	case OpLess:
		return sign < 0
	}
	return sign <= 0
}

// relates reports whether a test of two words holds.
func relates(op Op, x, y alphabet.Word) bool {
	switch op {
	case OpSame:
		return slices.Equal(x, y)
	case OpDiffer:
		return !slices.Equal(x, y)
	case OpContains:
		return Contains(x, y)
	case OpStarts:
		return Starts(x, y)
	}
	return Ends(x, y)
}

// number returns the value of n, which nobody may change, or nil if it is undefined.
func (a *assignment) number(n *Node) *big.Int {
	if !a.step(arithmeticWork) {
		return nil
	}
	switch n.Op {
	case OpNumber:
		return n.Number
	case OpNatural:
		return integer(int(a.sizes[n.variable].low))
	case OpLen:
		return a.length(n.Args[0])
	case OpCount:
		w, okW := a.spell(n.Args[0])
		part, okPart := a.spell(n.Args[1])
		if !okW || !okPart || !a.step(len(w)+len(part)) {
			return nil
		}
		return integer(Count(w, part))
	case OpValue:
		w, ok := a.spell(n.Args[0])
		if !ok || !a.step(4*len(w)) {
			return nil
		}
		// New has seen to it that a word with other symbols than digits fails some other check.
		value, _ := Value(a.sigma.Decode(w), int(n.Number.Int64()))
		return value
	case OpAbsolute, OpFactorial:
		return a.calculate(n.Op, a.number(n.Args[0]), new(big.Int))
	}
	return a.calculate(n.Op, a.number(n.Args[0]), a.number(n.Args[1]))
}

func (s *search) calculate(op Op, x, y *big.Int) *big.Int {
	if x == nil || y == nil {
		return nil
	}
	result, err := arithmetic(op, x, y)
	s.fail(err)
	if result == nil || !s.step(result.BitLen()/8) {
		return nil
	}
	return result
}

// length returns the length of a word, or nil if it is undefined.
func (a *assignment) length(n *Node) *big.Int {
	switch n.Op {
	case OpLiteral:
		return integer(len(n.word))
	case OpWord:
		return integer(int(a.sizes[n.variable].low))
	case OpPower:
		copies := a.number(n.Args[1])
		if copies == nil || copies.Sign() < 0 {
			return nil
		}
		return a.calculate(OpMultiply, a.length(n.Args[0]), copies)
	case OpAt, OpFromEnd:
		if _, ok := a.spell(n); !ok {
			return nil
		}
		return integer(1)
	}
	total := new(big.Int)
	for _, arg := range n.Args {
		total = a.calculate(OpAdd, total, a.length(arg))
	}
	return total
}

// spell returns the word that n stands for, which nobody may change, or false if it is undefined.
func (a *assignment) spell(n *Node) (alphabet.Word, bool) {
	switch n.Op {
	case OpLiteral:
		return n.word, true
	case OpWord:
		return a.words[n.variable], true
	case OpReverse:
		w, ok := a.spell(n.Args[0])
		return reversed(w), ok && a.step(len(w))
	case OpPower:
		return a.repeat(n)
	case OpAt, OpFromEnd:
		w, ok := a.spell(n.Args[0])
		place := a.number(n.Args[1])
		if !ok || place == nil || place.Sign() <= 0 || place.Cmp(integer(len(w))) > 0 {
			return nil, false
		}
		if n.Op == OpFromEnd {
			return w[len(w)-int(place.Int64()):][:1], true
		}
		return w[place.Int64()-1:][:1], true
	}
	joined := alphabet.Word{}
	for _, arg := range n.Args {
		w, ok := a.spell(arg)
		a.fail(a.meter.CheckLength(len(joined) + len(w)))
		if !ok || !a.step(len(w)+1) {
			return nil, false
		}
		joined = append(joined, w...)
	}
	return joined, true
}

func (a *assignment) repeat(power *Node) (alphabet.Word, bool) {
	length := a.length(power)
	if length == nil || length.Sign() == 0 {
		return alphabet.Word{}, length != nil
	}
	a.fail(a.meter.CheckLength(clamped(length)))
	if !a.step(clamped(length)) {
		return nil, false
	}
	unit, ok := a.spell(power.Args[0])
	if !ok {
		return nil, false
	}
	return slices.Repeat(unit, clamped(length)/len(unit)), true
}
