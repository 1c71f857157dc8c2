package setbuilder

import (
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// typesetSet returns a set as it was read.
func (l *lowering) typesetSet(x *syntax.SetBuilder, t template) doc.Text {
	left := l.typesetTemplate(t)
	if x.Variable != nil {
		left = doc.Cat(left, doc.Math(" ∈ "), l.typeset(x.Domain))
	}
	if len(x.Conditions) > 0 {
		left = doc.Cat(left, doc.Math(" : "), l.typesetAll(x.Conditions))
	}
	return doc.Cat(doc.Math("{ "), left, doc.Math(" }"))
}

func (l *lowering) typesetTemplate(t template) doc.Text {
	parts := make([]doc.Text, len(t))
	for i, f := range t {
		switch {
		case l.isVariable(&f):
			parts[i] = doc.Name(f.Symbol)
		case f.Symbol != "":
			parts[i] = l.Writer().Spelled([]string{f.Symbol})
		case f.Exponent != nil:
			parts[i] = l.typesetTemplate(template(f.Inner))
			if len(f.Inner) > 0 && f.Inner[0].Exponent != nil {
				parts[i] = explain.InBrackets(parts[i])
			}
			parts[i] = doc.Cat(parts[i], typesetExponent(f.Exponent))
		case len(f.Inner) == 0:
			parts[i] = l.Writer().Epsilon()
		default:
			parts[i] = explain.InBrackets(l.typesetTemplate(template(f.Inner)))
		}
		if i > 0 && (l.sigma.HasLong() || t[i-1].End < f.Start) {
			parts[i] = doc.Cat(doc.Math(" "), parts[i])
		}
	}
	return doc.Cat(parts...)
}

// typesetExponent returns e raised.
func typesetExponent(e *power.Exponent) doc.Text { return doc.Sup(typesetArithmetic(e, power.Add)) }

// typesetArithmetic returns e, in brackets if it binds more loosely than the operator around it.
func typesetArithmetic(e *power.Exponent, around power.Op) doc.Text {
	var text doc.Text
	switch e.Op {
	case power.Number:
		return explain.Number(e.Number)
	case power.Variable:
		return doc.Math(e.Letter)
	case power.Factorial:
		text = doc.Cat(typesetArithmetic(e.Left, power.Factorial), doc.Math("!"))
	case power.Raise:
		text = doc.Cat(typesetArithmetic(e.Left, power.Factorial), typesetExponent(e.Right))
	case power.Multiply:
		right := typesetArithmetic(e.Right, power.Multiply)
		if scan.IsDigit([]rune(right.String())[0]) {
			right = doc.Cat(doc.Math("·"), right)
		}
		text = doc.Cat(typesetArithmetic(e.Left, power.Multiply), right)
	case power.Add:
		text = doc.Cat(typesetArithmetic(e.Left, power.Add), doc.Math("+"), typesetArithmetic(e.Right, power.Add))
	default:
		text = doc.Cat(typesetArithmetic(e.Left, power.Add), doc.Math("−"), typesetArithmetic(e.Right, power.Multiply))
	}
	if e.Op < around {
		return explain.InBrackets(text)
	}
	return text
}

func (l *lowering) typesetAll(parts []syntax.Expr) doc.Text {
	texts := make([]doc.Text, len(parts))
	for i, part := range parts {
		texts[i] = l.typeset(part)
	}
	return doc.Join(texts, doc.Math(", "))
}

func typesetOperator(op syntax.Op) doc.Text {
	switch op {
	case syntax.And, syntax.Or:
		return doc.Upright(" " + string(op) + " ")
	case syntax.Modulo:
		return doc.Upright(" mod ")
	}
	if sign, ok := map[syntax.Op]string{syntax.Equal: "=", syntax.NotEqual: "≠",
		syntax.AtMost: "≤", syntax.AtLeast: "≥", syntax.In: "∈",
		syntax.NotIn: "∉", syntax.Minus: "−", syntax.Times: "·", syntax.Intersect: "∩", syntax.Implies: "⇒"}[op]; ok {
		op = syntax.Op(sign)
	}
	return doc.Math(" " + string(op) + " ")
}

// typeset returns a part of a condition. The user's numbers and words stand as their values.
func (l *lowering) typeset(x syntax.Expr) doc.Text {
	var text doc.Text
	bracketed := false
	switch x := x.(type) {
	case *syntax.Unary:
		text, bracketed = l.typesetUnary(x), x.Bracketed
	case *syntax.Binary:
		text, bracketed = doc.Cat(l.typesetOperand(x.Left, x), typesetOperator(x.Op), l.typesetOperand(x.Right, x)),
			x.Bracketed
	case *syntax.Compare:
		text, bracketed = l.typeset(x.Operands[0]), x.Bracketed
		for i, op := range x.Ops {
			text = doc.Cat(text, typesetOperator(op), l.typeset(x.Operands[i+1]))
		}
	case *syntax.Power:
		text, bracketed = l.typeset(x.Base), x.Bracketed
		if w, ok := l.settled[x.Base].(value.Word); ok && len(w.Symbols) > 1 && x.Base.Where().Text()[0] == '"' {
			text = explain.InBrackets(text)
		}
		if x.Term() != nil {
			text = doc.Cat(text, doc.Sup(l.typeset(x.Term())))
		} else {
			text = doc.Cat(text, typesetExponent(x.Exponent))
		}
	case *syntax.Index:
		text = doc.Cat(l.typeset(x.Operand), doc.Math("["), l.typeset(x.Position), doc.Math("]"))
	case *syntax.Call:
		text = l.typesetCall(x)
	case *syntax.Name:
		text, bracketed = l.typesetName(x), x.Bracketed
	default:
		text = l.typesetLeaf(x)
	}
	if bracketed {
		return explain.InBrackets(text)
	}
	return text
}

// typesetOperand brackets a remainder beside + or −, and the reverse, where "mod" alone would mislead.
func (l *lowering) typesetOperand(x syntax.Expr, of *syntax.Binary) doc.Text {
	b, ok := x.(*syntax.Binary)
	if ok && !b.Bracketed && (b.Op == syntax.Modulo) != (of.Op == syntax.Modulo) && !syntax.IsLogical(of) {
		return explain.InBrackets(l.typeset(x))
	}
	return l.typeset(x)
}

func (l *lowering) typesetUnary(x *syntax.Unary) doc.Text {
	operand := l.typeset(x.Operand)
	switch x.Op {
	case syntax.Star:
		return doc.Cat(operand, doc.Sup(doc.Math("*")))
	case syntax.OneOrMore:
		return doc.Cat(operand, doc.Sup(doc.Math("+")))
	case syntax.Not:
		return doc.Cat(doc.Upright("not "), operand)
	case syntax.Negate:
		return doc.Cat(doc.Math("−"), operand)
	}
	return doc.Cat(doc.Math("~"), operand)
}

func (l *lowering) typesetCall(x *syntax.Call) doc.Text {
	args := make([]syntax.Expr, len(x.Args))
	for i, arg := range x.Args {
		args[i] = arg.Value
	}
	switch typed := x.Function.Text(); {
	case x.Function.Name == "len" && len(args) == 1:
		return doc.Cat(doc.Math("|"), l.typeset(args[0]), doc.Math("|"))
	case l.based[x]:
		return doc.Cat(doc.Upright("value"), explain.Tuple(l.typeset(args[0]), explain.Number(l.sigma.Len())))
	case x.Function.Name == "count" && x.Worded:
		return doc.Cat(doc.Math("#"), doc.Sub(l.typeset(args[1])), explain.InBrackets(l.typeset(args[0])))
	case x.Function.Name == "count" && typed != "count" && len(args) == 2:
		return doc.Cat(doc.Math(typed[:1]), doc.Sub(l.typeset(args[1])), explain.InBrackets(l.typeset(args[0])))
	}
	return doc.Cat(doc.Upright(x.Function.Name), explain.InBrackets(l.typesetAll(args)))
}

func (l *lowering) typesetName(x *syntax.Name) doc.Text {
	v, settled := l.settled[x]
	if !settled {
		v = l.ValueOf(x.Name)
	}
	switch {
	case syntax.IsSigma(x.Name):
		return doc.Math("Σ")
	case v != nil && !value.IsLanguage(v):
		return v.Typeset(l.Writer())
	case l.letters(x) == nil:
		return doc.Name(x.Name)
	}
	var text doc.Text
	for _, part := range l.letters(x) {
		if l.binds(part) {
			text = doc.Cat(text, doc.Name(part))
		} else {
			text = doc.Cat(text, doc.Symbol(part))
		}
	}
	return text
}

func (l *lowering) typesetLeaf(x syntax.Expr) doc.Text {
	set, isSet := x.(*syntax.Set)
	if v, ok := l.settled[x]; ok && !isSet {
		return v.Typeset(l.Writer())
	}
	if n, ok := x.(*syntax.Number); ok && n.Worded {
		return doc.Math(n.Digits)
	} else if ok {
		return doc.Math(x.Where().Text())
	}
	if !isSet {
		return doc.Code(syntax.Excerpt(x))
	}
	items := make([]doc.Text, len(set.Items))
	for i, item := range set.Items {
		items[i] = doc.Symbol(strings.Trim(item.Where().Text(), `"`))
		if typed := item.Where().Text(); items[i][0].Value == "" || spell.NamesEmptyWord(typed) && !l.sigma.Has(typed) {
			items[i] = l.Writer().Epsilon()
		}
	}
	return explain.Set(items)
}

// TypesetWord returns a word with powers, over sigma, as the template of a set is shown.
func TypesetWord(e *eval.Evaluator, w power.Word, sigma alphabet.Alphabet) doc.Text {
	l := newLowering(e)
	l.sigma = sigma
	return l.typesetTemplate(template(w))
}
