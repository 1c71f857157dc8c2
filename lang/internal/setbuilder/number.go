package setbuilder

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

func (l *lowering) numberSpelled(digits string) *sets.Node {
	v, err := l.Numeral(&syntax.Number{Digits: digits})
	if err != nil {
		return l.fail(err)
	}
	return &sets.Node{Op: sets.OpNumber, Number: v.(value.Number).Int}
}

// number returns x where a number is wanted.
func (l *lowering) number(x syntax.Expr) *sets.Node {
	l.fail(l.Ctx.Err())
	if l.err != nil {
		return l.fail(nil)
	}
	_, isIndex := x.(*syntax.Index)
	switch sort := l.sortOf(x); {
	case sort == aSymbol && isIndex:
		return sourced(&sets.Node{Op: sets.OpValue, Args: []*sets.Node{l.word(x)}, Number: big.NewInt(10)}, x)
	case sort != aNumber && sort != aNumeral && sort != aSymbol:
		return l.misplaced(x, aNumber)
	case !l.varies(x):
		if n, ok := l.settle(x).(value.Number); ok {
			return sourced(&sets.Node{Op: sets.OpNumber, Number: n.Int}, x)
		}
		return l.misplaced(x, aNumber)
	}
	var n *sets.Node
	switch x := x.(type) {
	case *syntax.Name:
		n = l.productNamed(x)
	case *syntax.Call:
		n = l.measure(x)
	case *syntax.Unary:
		n = sets.Apply(sets.OpSubtract, sets.Integer(0), l.number(x.Operand))
	case *syntax.Power:
		n = l.powerOf(x, sets.OpMultiply, l.number, func(base *sets.Node) *sets.Node {
			return sets.Apply(sets.OpRaise, base, l.exponent(x.Exponent))
		})
	case *syntax.Binary:
		op, ok := map[syntax.Op]sets.Op{syntax.Plus: sets.OpAdd, syntax.Minus: sets.OpSubtract,
			syntax.Times: sets.OpMultiply, syntax.Concat: sets.OpMultiply, syntax.Modulo: sets.OpModulo}[x.Op]
		if x.Op == syntax.Quotient {
			return l.fail(x.Sign.Errorf("/ does not work on numbers").WithFix(syntax.DivisionFix))
		}
		if !ok {
			return l.fail(x.Sign.Errorf("%s joins languages", x.Op).WithFix("Between conditions, write and."))
		}
		n = sets.Apply(op, l.number(x.Left), l.number(x.Right))
		if right := n.Args[1]; op == sets.OpModulo && right.Op == sets.OpNumber && right.Number.Sign() == 0 {
			l.fail(x.Right.Where().Errorf("there is no remainder modulo 0"))
		}
	}
	return sourced(n, x)
}

// productNamed returns n, 2n or nm.
func (l *lowering) productNamed(x *syntax.Name) *sets.Node {
	var product *sets.Node
	letters := strings.TrimLeft(x.Name, "0123456789")
	if digits := x.Name[:len(x.Name)-len(letters)]; digits != "" {
		product = l.numberSpelled(digits)
	}
	for _, letter := range strings.Split(letters, "") {
		if l.bound[letter].op != sets.OpNatural {
			return l.fail(x.Errorf("%s is not a product of numbers", spell.Clip(x.Name)).
				WithFix("Write a product as 2n or 2*n, and a word as u·v."))
		}
		if product == nil {
			product = l.variable(letter)
		} else {
			product = sourced(sets.Apply(sets.OpMultiply, product, l.variable(letter)), x)
		}
	}
	return product
}

// measure returns a call of len, count or value. Between bars, a number gives its absolute value.
func (l *lowering) measure(x *syntax.Call) *sets.Node {
	if x.Function.Name == "len" {
		arg := l.arguments(x, 1)[0]
		if x.Function.Text() == "|" && l.sortOf(arg) == aNumber {
			return sets.Apply(sets.OpAbsolute, l.number(arg))
		}
		return sets.Apply(sets.OpLen, l.word(arg))
	}
	if x.Function.Name == "value" && len(x.Args) == 1 {
		return l.valueInPlainBase(x)
	}
	args := l.arguments(x, 2)
	if x.Function.Name == "count" {
		return sets.Apply(sets.OpCount, l.word(args[0]), l.word(args[1]))
	}
	w, base := l.word(args[0]), l.number(args[1])
	if base.Op != sets.OpNumber {
		return l.fail(args[1].Where().Errorf("the base of value(…) must be a constant"))
	}
	l.fail(args[1].Where().Wrap(sets.CheckBase(value.Number{Int: base.Number}.Clamped())))
	return &sets.Node{Op: sets.OpValue, Args: []*sets.Node{w}, Number: base.Number}
}

// PlainBase returns k, if the alphabet is the digits from 0 to k-1 and there are two or more.
func PlainBase(sigma alphabet.Alphabet) (int, error) {
	for digit := range max(sigma.Len(), 2) {
		if digit > 9 || !sigma.Has(strconv.Itoa(digit)) {
			return 0, scan.Failure("Give it, as in value(w, 2). "+
				"It may be left out where the alphabet is declared as the digits of a base.",
				"value(…) needs its base here")
		}
	}
	return sigma.Len(), nil
}

// valueInPlainBase returns value(w), which is then shown with its base.
func (l *lowering) valueInPlainBase(x *syntax.Call) *sets.Node {
	var declared alphabet.Alphabet
	if l.fixed {
		declared = l.sigma
	}
	base, err := PlainBase(declared)
	if err != nil {
		return l.fail(x.Wrap(err))
	}
	w := x.Args[0].Value
	if !l.based[x] {
		end := scan.Span{File: x.File, Start: w.Where().End, End: w.Where().End}
		l.based[x], l.edits = true, append(l.edits, edit{end, ", " + strconv.Itoa(base)})
	}
	return &sets.Node{Op: sets.OpValue, Args: []*sets.Node{l.word(w)}, Number: big.NewInt(int64(base))}
}

// numberIn returns `n in {1, 2, 5..7}` or `n in [1, 2]`.
func (l *lowering) numberIn(item, set syntax.Expr) *sets.Node {
	n, or := l.number(item), sets.Apply(sets.OpOr)
	equals := func(other *sets.Node) { or.Args = append(or.Args, sourced(sets.Apply(sets.OpEqual, n, other), item)) }
	wrong := set.Where().Errorf("%s is a number, so this must be numbers in braces", syntax.Excerpt(item)).
		WithFix("Write it like this: n in {1, 2, 5}.")
	switch set := set.(type) {
	case *syntax.List:
		for _, other := range set.Items {
			equals(l.number(other))
		}
	case *syntax.Set:
		for _, other := range set.Items {
			numerals, err := eval.ItemSymbols(other)
			for _, numeral := range numerals {
				if strings.Trim(numeral, "0123456789") != "" {
					return l.fail(wrong)
				}
				equals(l.numberSpelled(numeral))
			}
			if err != nil {
				return l.fail(wrong)
			}
		}
	default:
		if slices.Contains([]string{"N", "ℕ", "Nat"}, set.Where().Text()) {
			wrong = set.Where().Errorf("books differ on whether 0 is in %s", set.Where().Text()).
				WithFix("Write %[1]s >= 0 or %[1]s >= 1.", syntax.Excerpt(item))
		}
		return l.fail(wrong)
	}
	return or
}

func (l *lowering) exponent(e *power.Exponent) *sets.Node {
	if term, ok := e.Term.(syntax.Expr); ok {
		return l.number(term)
	}
	var n *sets.Node
	switch e.Op {
	case power.Number:
		n = sets.Integer(e.Number)
		if e.Number >= power.Huge {
			l.fail(e.Errorf("this exponent is too large"))
		}
	case power.Variable:
		if l.bound[e.Letter].op == sets.OpNatural {
			return l.variable(e.Letter)
		}
		outer, ok := l.ValueOf(e.Letter).(value.Number)
		if !ok {
			return l.fail(l.notBound(e.Span, e.Letter))
		}
		n = &sets.Node{Op: sets.OpNumber, Number: outer.Int}
		if strings.Trim(e.Text(), "{}() ") == e.Letter {
			l.edits = append(l.edits, edit{e.Span, "(" + outer.String() + ")"})
		}
	case power.Factorial:
		n = sets.Apply(sets.OpFactorial, l.exponent(e.Left))
	default:
		op := map[power.Op]sets.Op{power.Add: sets.OpAdd, power.Subtract: sets.OpSubtract,
			power.Multiply: sets.OpMultiply, power.Raise: sets.OpRaise}[e.Op]
		n = sets.Apply(op, l.exponent(e.Left), l.exponent(e.Right))
	}
	n.Source = e.Text()
	return n
}
