package setbuilder

import (
	"math/big"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
)

// word returns x where a word is wanted.
func (l *lowering) word(x syntax.Expr) *sets.Node {
	if sort := l.sortOf(x); sort != aWordTerm && sort != aSymbol && sort != aNumeral {
		return l.misplaced(x, aWordTerm)
	}
	if p, ok := x.(*syntax.Power); ok {
		return sourced(l.powerOf(p, sets.OpConcat, l.word, func(base *sets.Node) *sets.Node {
			return l.raised(base, p.Exponent)
		}), x)
	}
	if !l.varies(x) {
		w, err := l.AsWord(l.settle(x), l.sigma)
		l.fail(x.Where().Wrap(err))
		l.settled[x] = w
		return sourced(l.literal(w.Symbols, x.Where()), x)
	}
	var n *sets.Node
	switch x := x.(type) {
	case *syntax.Name:
		n = sets.Apply(sets.OpConcat)
		for _, part := range l.letters(x) {
			if l.binds(part) {
				n.Args = append(n.Args, l.variable(part))
			} else {
				n.Args = append(n.Args, l.literal([]string{part}, x.Span))
			}
		}
		if len(n.Args) == 1 {
			n = n.Args[0]
		}
	case *syntax.Call:
		n = sets.Apply(sets.OpReverse, l.word(l.arguments(x, 1)[0]))
	case *syntax.Binary:
		n = sets.Apply(sets.OpConcat, l.word(x.Left), l.word(x.Right))
	case *syntax.Index:
		n = l.position(x)
	}
	return sourced(n, x)
}

func (l *lowering) literal(symbols []string, at scan.Span) *sets.Node {
	l.admit(symbols, at)
	return &sets.Node{Op: sets.OpLiteral, Symbols: symbols}
}

// powerOf applies an exponent. In ww^R or 2n^2 it belongs to the last letter alone.
func (l *lowering) powerOf(p *syntax.Power, join sets.Op, lower func(syntax.Expr) *sets.Node,
	raise func(*sets.Node) *sets.Node) *sets.Node {
	base := lower(p.Base)
	if name, ok := p.Base.(*syntax.Name); ok && !name.Bracketed && base.Op == join {
		last := len(base.Args) - 1
		base.Args[last] = sourced(raise(base.Args[last]), p)
		return base
	}
	if numeral, ok := p.Base.(*syntax.Number); ok && !numeral.Bracketed && len(base.Symbols) > 1 {
		last := len(base.Symbols) - 1
		return sets.Apply(join, l.literal(base.Symbols[:last], p.Span), raise(l.literal(base.Symbols[last:], p.Span)))
	}
	return raise(base)
}

// position returns w[i]. Only a minus sign or a negative constant counts from the end, so that
// w[|w| - 2] does not wrap round in a short word.
func (l *lowering) position(x *syntax.Index) *sets.Node {
	w := l.word(x.Operand)
	if minus, ok := x.Position.(*syntax.Unary); ok && minus.Op == syntax.Negate && l.varies(minus) {
		return sets.Apply(sets.OpFromEnd, w, l.number(minus.Operand))
	}
	place := l.number(x.Position)
	switch {
	case place.Op != sets.OpNumber || place.Number.Sign() > 0:
		return sets.Apply(sets.OpAt, w, place)
	case place.Number.Sign() == 0:
		l.fail(eval.NoPositionZero(x))
	}
	return sets.Apply(sets.OpFromEnd, w, &sets.Node{Op: sets.OpNumber, Number: new(big.Int).Neg(place.Number)})
}

func (l *lowering) variable(name string) *sets.Node {
	return &sets.Node{Op: l.bound[name].op, Name: name, Source: name}
}

// template is what stands left of the colon. A factor whose symbol names a word variable is that variable.
type template power.Word

// raised returns a word with an exponent, which may be nil.
func (l *lowering) raised(word *sets.Node, e *power.Exponent) *sets.Node {
	switch {
	case e == nil:
		return word
	case e.Letter == "R":
		return sets.Apply(sets.OpReverse, word)
	}
	varies := e.Term != nil
	eachLetter(e, func(letter *power.Exponent) { varies = varies || l.binds(letter.Letter) })
	if !varies {
		_, err := e.Count(l.NumberNamed)
		l.fail(err)
	}
	return sets.Apply(sets.OpPower, word, l.exponent(e))
}
