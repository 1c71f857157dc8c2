package lang

import (
	"math/big"
	"slices"
	"strings"

	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
)

// termSort is what a part of a condition stands for.
type termSort string

const (
	aCondition termSort = "true or false"
	aNumber    termSort = "a number"
	aWordTerm  termSort = "a word"
	aSymbol    termSort = "a symbol"   // w[i]: a word, or beside a number the digit
	aNumeral   termSort = "a numeral"  // a number, or beside a word the word as spelled
	anOther    termSort = "a language" // or anything else that a condition cannot compute
)

func callSort(name string) termSort {
	switch name {
	case "len", "count", "value":
		return aNumber
	case "contains", "starts", "ends", "even", "odd", "prime":
		return aCondition
	case "reverse":
		return aWordTerm
	}
	return anOther
}

// settle returns the value of x, which has no variable of the set. After an error it is none.
func (l *lowering) settle(x syntax.Expr) value {
	if v, ok := l.settled[x]; ok {
		return v
	}
	if l.err != nil {
		return none{}
	}
	v, err := l.eval(x)
	if err != nil {
		l.explainNames(x)
		l.fail(err)
		return none{}
	}
	l.settled[x] = v
	l.inline(x, v)
	return v
}

// explainNames fails on a name in x that is likely to be meant as a variable of the set.
func (l *lowering) explainNames(x syntax.Expr) {
	const longestVariable = 4 // a longer name is more likely a misspelling
	walk(x, func(part syntax.Expr) {
		name, ok := part.(*syntax.Name)
		switch {
		case !ok || l.isDefined(name.Name) || l.ctx.Err() != nil:
		case l.binds(name.Name):
			l.fail(name.Errorf("a language in a condition cannot depend on %s", name.Name).
				WithFix("Say it of the words themselves, with len, count, contains, starts, ends and ==."))
		case name.Name == strings.ToLower(name.Name) && l.builtins.byName[name.Name] == nil && len([]rune(name.Name)) <= longestVariable:
			l.fail(l.notBound(name.Span, name.Name))
		}
	})
}

func (l *lowering) sortOf(x syntax.Expr) termSort {
	if _, compares := x.(*syntax.Compare); compares || isLogical(x) {
		return aCondition
	}
	if !l.varies(x) {
		if p, ok := x.(*syntax.Power); ok && l.sortOf(p.Base) == aNumeral {
			return aNumeral
		}
		return sortOfValue(x, l.settle)
	}
	switch x := x.(type) {
	case *syntax.Name:
		if slices.ContainsFunc(l.letters(x), func(part string) bool { return l.bound[part].op == sets.OpNatural }) {
			return aNumber
		}
		return aWordTerm
	case *syntax.Call:
		return callSort(x.Function.Name)
	case *syntax.Index:
		return aSymbol
	case *syntax.Power:
		return l.sortOf(x.Base)
	case *syntax.Unary:
		if x.Op == syntax.Negate {
			return aNumber
		}
	case *syntax.Binary:
		if x.Op == syntax.Concat && l.sortOf(x.Left) != aNumber && l.sortOf(x.Right) != aNumber {
			return aWordTerm
		}
		return aNumber
	}
	return anOther
}

func sortOfValue(x syntax.Expr, settle func(syntax.Expr) value) termSort {
	if _, ok := x.(*syntax.Number); ok {
		return aNumeral
	}
	switch v := settle(x).(type) {
	case number:
		if v.numeral != "" {
			return aNumeral
		}
		return aNumber
	case text, word:
		return aWordTerm
	case truth:
		return aCondition
	}
	return anOther
}

// misplaced reports that x is not of the sort that is wanted.
func (l *lowering) misplaced(x syntax.Expr, want termSort) *sets.Node {
	got := string(l.sortOf(x))
	if v, ok := l.settled[x]; ok {
		got = describe(v)
	}
	if call, ok := x.(*syntax.Call); ok && l.varies(x) && l.sortOf(x) == anOther {
		if l.builtins.byName[call.Function.Name] == nil {
			return l.fail(l.unknownFunction(call))
		}
		return l.fail(call.Function.Errorf("%s cannot be given a variable of the set", call.Function.Name).
			WithFix("A condition may use len, count, contains, starts, ends, reverse, value, even, odd and prime. For a machine or a regex, write w in M."))
	}
	fix := ""
	switch sort := l.sortOf(x); {
	case want == aCondition:
		fix = "Compare it with something. To share one comparison, as in i, j > 0, keep it outside any or and not."
	case want == aNumber && sort == aWordTerm:
		fix = "The length of a word is |w|, and the number that it spells is value(w, 2). To concatenate, write u·v."
	case sort == anOther:
		fix = "To ask whether a word is in a language, write w in L."
	}
	return l.fail(x.Where().Errorf("this is %s, where %s is wanted", got, want).WithFix("%s", fix))
}

// word returns x where a word is wanted.
func (l *lowering) word(x syntax.Expr) *sets.Node {
	if sort := l.sortOf(x); sort != aWordTerm && sort != aSymbol && sort != aNumeral {
		return l.misplaced(x, aWordTerm)
	}
	if p, ok := x.(*syntax.Power); ok {
		return sourced(l.powerOf(p, sets.OpConcat, l.word, func(base *sets.Node) *sets.Node { return l.raised(base, p.Exponent) }), x)
	}
	if !l.varies(x) {
		w, err := l.asWord(l.settle(x), l.sigma)
		l.fail(x.Where().Wrap(err))
		l.settled[x] = w
		return sourced(l.literal(w.symbols, x.Where()), x)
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
func (l *lowering) powerOf(p *syntax.Power, join sets.Op, lower func(syntax.Expr) *sets.Node, raise func(*sets.Node) *sets.Node) *sets.Node {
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
		l.fail(noPositionZero(x))
	}
	return sets.Apply(sets.OpFromEnd, w, &sets.Node{Op: sets.OpNumber, Number: new(big.Int).Neg(place.Number)})
}

func (l *lowering) numberSpelled(digits string) *sets.Node {
	v, err := l.numeral(&syntax.Number{Digits: digits})
	if err != nil {
		return l.fail(err)
	}
	return &sets.Node{Op: sets.OpNumber, Number: v.(number).Int}
}

// number returns x where a number is wanted.
func (l *lowering) number(x syntax.Expr) *sets.Node {
	if l.fail(l.ctx.Err()); l.err != nil {
		return l.fail(nil)
	}
	_, isIndex := x.(*syntax.Index)
	switch sort := l.sortOf(x); {
	case sort == aSymbol && isIndex:
		return sourced(&sets.Node{Op: sets.OpValue, Args: []*sets.Node{l.word(x)}, Number: big.NewInt(10)}, x)
	case sort != aNumber && sort != aNumeral && sort != aSymbol:
		return l.misplaced(x, aNumber)
	case !l.varies(x):
		if n, ok := l.settle(x).(number); ok {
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
		n = l.powerOf(x, sets.OpMultiply, l.number, func(base *sets.Node) *sets.Node { return sets.Apply(sets.OpRaise, base, l.exponent(x.Exponent)) })
	case *syntax.Binary:
		op, ok := map[syntax.Op]sets.Op{syntax.Plus: sets.OpAdd, syntax.Minus: sets.OpSubtract,
			syntax.Times: sets.OpMultiply, syntax.Concat: sets.OpMultiply, syntax.Modulo: sets.OpModulo}[x.Op]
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
			return l.fail(x.Errorf("%s is not a product of numbers", spell.Clip(x.Name)).WithFix("Write a product as 2n or 2*n, and a word as u·v."))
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
	args := l.arguments(x, 2)
	if x.Function.Name == "count" {
		return sets.Apply(sets.OpCount, l.word(args[0]), l.word(args[1]))
	}
	w, base := l.word(args[0]), l.number(args[1])
	if base.Op != sets.OpNumber {
		return l.fail(args[1].Where().Errorf("the base of value(…) must be a constant"))
	}
	l.fail(args[1].Where().Wrap(sets.CheckBase(number{Int: base.Number}.clamped())))
	return &sets.Node{Op: sets.OpValue, Args: []*sets.Node{w}, Number: base.Number}
}
