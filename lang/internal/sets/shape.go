package sets

import (
	"cmp"
	"math/big"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/parikh"
)

// Shape is a set as arithmetic sees it: powers of single symbols under a linear condition, as in
// { aⁱbʲ : i ≤ j }, or all the words whose numbers of each symbol meet one.
type Shape struct {
	Condition  parikh.Condition
	IsCounting bool // it is of the second kind, and unknown i is how often symbol i occurs

	symbols alphabet.Word
	lengths []parikh.Term
}

// Runs returns the symbol and the length of each power, if s is of the first kind. s may be nil.
func (s *Shape) Runs() (alphabet.Word, []parikh.Term, bool) {
	if s == nil || s.IsCounting {
		return nil, nil, false
	}
	return s.symbols, s.lengths, true
}

func builderOf(l Language) *Builder {
	if whole, ok := l.(*language); ok {
		b, _ := whole.form.(*Builder)
		return b
	}
	return nil
}

// ShapeOf returns the shape of l, or nil if it has none.
func ShapeOf(l Language) *Shape {
	b := builderOf(l)
	if b == nil {
		return nil
	}
	r, s := &linearReader{Builder: b}, &Shape{IsCounting: len(b.template.Args) == 1 && b.template.Args[0].Op == OpWord}
	if s.Condition = r.condition(b.checks, s.IsCounting); s.IsCounting {
		return ifElse(r.failed, nil, s)
	}
	for _, piece := range b.template.Args {
		word, length := piece.word, parikh.Term{Constant: 1}
		if piece.Op == OpPower {
			piece, word, length = piece.Args[0], piece.Args[0].word, r.term(piece.Args[1])
			r.failed = r.failed || len(slices.Compact(slices.Clone(word))) != 1
		}
		r.failed = r.failed || piece.Op != OpLiteral
		for _, symbol := range word {
			if last := len(s.symbols) - 1; last >= 0 && s.symbols[last] == symbol {
				s.lengths[last] = s.lengths[last].Plus(length, 1)
			} else {
				s.symbols, s.lengths = append(s.symbols, symbol), append(s.lengths, length)
			}
		}
	}
	return ifElse(r.failed || len(s.symbols) > parikh.MostNumbers, nil, s)
}

func ifElse[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}

// linearReader reads numbers and conditions as linear ones. After it has failed, what it returns means nothing.
type linearReader struct {
	*Builder
	counts bool // the unknowns are the numbers of the symbols in the only word, and not the variables
	atoms  []parikh.Atom
	failed bool
}

// largestConstant keeps every sum far from overflow.
const largestConstant = 1000

func (r *linearReader) condition(checks []*Node, counts bool) parikh.Condition {
	unknowns := ifElse(counts, r.sigma.Len(), len(r.variables))
	if r.counts = counts; unknowns > parikh.MostNumbers {
		r.failed = true
		return parikh.Condition{}
	}
	holds := r.test(Apply(OpAnd, checks...))
	return parikh.Condition{Unknowns: unknowns, Atoms: r.atoms, Holds: holds}
}

func (r *linearReader) term(n *Node) (t parikh.Term) {
	switch {
	case r.failed:
	case n.Op == OpNumber && n.Number.CmpAbs(big.NewInt(largestConstant)) <= 0:
		t.Constant = int(n.Number.Int64())
	case !r.counts && (n.Op == OpNatural || n.Op == OpLen && n.Args[0].Op == OpWord):
		t.Factors[ifElse(n.Op == OpLen, n.Args, []*Node{n})[0].variable] = 1
	case r.counts && n.Op == OpLen && n.Args[0].Op == OpWord:
		for s := range r.sigma.Len() {
			t.Factors[s] = 1
		}
	case r.counts && n.Op == OpCount && n.Args[0].Op == OpWord && n.Args[1].Op == OpLiteral && len(n.Args[1].word) == 1:
		t.Factors[n.Args[1].word[0]] = 1
	case n.Op == OpAdd || n.Op == OpSubtract:
		t = r.term(n.Args[0]).Plus(r.term(n.Args[1]), ifElse(n.Op == OpAdd, 1, -1))
	case n.Op == OpMultiply && (n.Args[0].Op == OpNumber || n.Args[1].Op == OpNumber):
		factor := ifElse(n.Args[0].Op == OpNumber, 0, 1)
		t = t.Plus(r.term(n.Args[1-factor]), r.term(n.Args[factor]).Constant)
	default:
		r.failed = true
	}
	sizes := append(t.Factors[:], t.Constant)
	r.failed = r.failed || max(slices.Max(sizes), -slices.Min(sizes)) > largestConstant
	return t
}

// test returns a condition as a function of the answers to the atoms.
func (r *linearReader) test(n *Node) func(answers []int) bool {
	switch n.Op {
	case OpEqual, OpUnequal, OpLess, OpAtMost:
		return r.comparison(n)
	case OpAnd, OpOr, OpNot, OpIff:
	default:
		r.failed = true
		return nil
	}
	var parts []func([]int) bool
	for _, arg := range n.Args {
		parts = append(parts, r.test(arg))
	}
	return func(answers []int) bool {
		holding := 0
		for _, part := range parts {
			holding += ifElse(part(answers), 1, 0)
		}
		return n.Op == OpAnd && holding == len(parts) || n.Op == OpOr && holding > 0 ||
			n.Op == OpNot && holding == 0 || n.Op == OpIff && holding != 1
	}
}

// comparison takes two linear terms, or a remainder and a constant.
func (r *linearReader) comparison(n *Node) func(answers []int) bool {
	var atom parikh.Atom
	direction, constant := 1, 0
	if side := ifElse(n.Args[0].Op == OpModulo, 0, 1); n.Args[side].Op == OpModulo {
		remainder, other := n.Args[side], n.Args[1-side]
		atom = parikh.Atom{Term: r.term(remainder.Args[0]), Modulus: r.term(remainder.Args[1]).Constant}
		direction, constant = 1-2*side, r.term(other).Constant
		r.failed = r.failed || remainder.Args[1].Op != OpNumber || other.Op != OpNumber || atom.Modulus <= 0
	} else {
		atom.Term = r.term(n.Args[0]).Plus(r.term(n.Args[1]), -1)
	}
	if !slices.Contains(r.atoms, atom) {
		r.atoms = append(r.atoms, atom)
	}
	i := slices.Index(r.atoms, atom)
	return func(answers []int) bool {
		sign := direction * cmp.Compare(answers[i], constant)
		return n.Op == OpEqual && sign == 0 || n.Op == OpUnequal && sign != 0 ||
			n.Op == OpLess && sign < 0 || n.Op == OpAtMost && sign <= 0
	}
}
