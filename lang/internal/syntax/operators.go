package syntax

import (
	"slices"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
)

// maxOperators bounds a chain such as 1+1+…, whose tree is as deep as the chain is long.
const maxOperators = 10_000

type spelling struct {
	op    Op
	signs []string
}

// operator reads one of the operators, if it is next.
func (p *parser) operator(spellings ...spelling) (op Op, sign scan.Span, found bool) {
	before := p.Pos
	p.skip()
	start := p.Pos
	for _, s := range spellings {
		if p.accept(s.signs...) {
			p.operators++
			return s.op, p.From(start), true
		}
	}
	p.Pos = before
	return "", scan.Span{}, false
}

// chain reads operands with operators between them, grouping to the left.
func (p *parser) chain(operand func() (Expr, error), spellings ...spelling) (Expr, error) {
	left, err := operand()
	for err == nil {
		op, sign, found := p.operator(spellings...)
		if !found {
			break
		}
		left, err = joined(left, op, sign, operand)
	}
	return left, err
}

func joined(left Expr, op Op, sign scan.Span, operand func() (Expr, error)) (Expr, error) {
	right, err := operand()
	if err != nil {
		return nil, err
	}
	b := &Binary{at(left.Where().To(right.Where())), op, sign, left, right}
	return b, checkLooseMod(b)
}

// expression = disjunction [ "implies" expression ]
func (p *parser) expression() (Expr, error) {
	left, err := p.disjunction()
	if err != nil {
		return nil, err
	}
	if op, sign, found := p.operator(spelling{Implies, []string{"implies", "⇒", "⟹"}}); found {
		return joined(left, op, sign, p.expression)
	}
	return left, nil
}

// disjunction = conjunction { "or" conjunction }
func (p *parser) disjunction() (Expr, error) {
	x, err := p.chain(p.conjunction, spelling{Or, []string{"or", "∨"}})
	if err == nil && p.condition {
		err = checkJoiners(x)
	}
	return x, err
}

// conjunction = negation { ( "and" | "but" ) negation }
func (p *parser) conjunction() (Expr, error) {
	if p.condition {
		return p.chain(p.negation, spelling{And, []string{"and", "∧", "but"}})
	}
	return p.chain(p.negation, spelling{And, []string{"and", "∧"}})
}

// negation = "not" negation | comparison
func (p *parser) negation() (Expr, error) {
	return p.prefixed(p.comparison, spelling{Not, []string{"not", "¬"}})
}

func (p *parser) prefixed(operand func() (Expr, error), spellings ...spelling) (Expr, error) {
	if err := p.checkLength(); err != nil {
		return nil, err
	}
	op, sign, found := p.operator(spellings...)
	if !found {
		return operand()
	}
	inner, err := p.prefixed(operand, spellings...)
	if err != nil {
		return nil, err
	}
	return &Unary{at(sign.To(inner.Where())), op, inner}, nil
}

func (p *parser) checkLength() error {
	if p.operators > maxOperators {
		return p.Here().Errorf("this statement has more than %d operators", maxOperators).
			WithFix("Split it, and name its parts.")
	}
	return p.Tick()
}

// comparison = over { ( "==" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "not" "in" ) over } | over "≡" over "("
// "mod" over ")"
//
// In a condition it may also be a clause in English.
func (p *parser) comparison() (Expr, error) {
	if p.condition && p.said != nil {
		if x, err := p.shortClause(); x != nil || err != nil {
			return x, err
		}
	}
	first, err := p.over()
	if err != nil {
		return nil, err
	}
	if p.condition {
		if x, err := p.predicate(first, first.Where().Start); x != nil || err != nil {
			return x, err
		}
		if !IsBracketed(first) {
			p.said = nil
		}
	}
	if p.accept("≡") {
		return p.congruence(first)
	}
	c := &Compare{Operands: []Expr{first}}
	for op, found := p.comparator(); found; op, found = p.comparator() {
		next, err := p.over()
		if err != nil {
			return nil, err
		}
		c.Span, c.Ops, c.Operands = first.Where().To(next.Where()), append(c.Ops, op), append(c.Operands, next)
	}
	if len(c.Ops) == 0 {
		return first, nil
	}
	return c, checkCongruence(c, p.condition)
}

func (p *parser) comparator() (Op, bool) {
	start := p.Pos
	if p.accept("not") && p.accept("in") {
		return NotIn, true
	}
	p.Pos = start
	if p.sees("=>", "=<", "<>") {
		return "", false
	}
	if p.condition && !p.sees("==") && p.accept("=") {
		return Equal, true
	}
	op, _, found := p.operator(
		spelling{Equal, []string{"=="}}, spelling{NotEqual, []string{"!=", "≠"}},
		spelling{AtMost, []string{"<=", "≤", "⊆"}}, spelling{AtLeast, []string{">=", "≥", "⊇"}},
		spelling{Less, []string{"<", "⊊"}}, spelling{Greater, []string{">", "⊋"}},
		spelling{In, []string{"in", "∈"}}, spelling{NotIn, []string{"∉"}})
	return op, found
}

func (p *parser) congruence(left Expr) (Expr, error) {
	right, err := p.over()
	if err != nil {
		return nil, err
	}
	if b, ok := right.(*Binary); ok && isWordMod(b) {
		return congruent(p.From(left.Where().Start), left, b.Left, b.Right), nil
	}
	if !p.accept("(") || !p.accept("mod") {
		return nil, p.unexpected("(mod …)").WithFix("Write x ≡ y (mod n). For equality, write ==.")
	}
	modulus, err := p.over()
	if err == nil && !p.accept(")") {
		err = p.unexpected(")")
	}
	if err != nil {
		return nil, err
	}
	return congruent(p.From(left.Where().Start), left, right, modulus), nil
}

func congruent(whole scan.Span, left, right, modulus Expr) Expr {
	reduced := func(e Expr) Expr { return &Binary{at(e.Where()), Modulo, modulus.Where(), e, modulus} }
	return &Compare{at(whole), []Expr{reduced(left), reduced(right)}, []Op{Equal}}
}

// over = sum { "over" sum }
func (p *parser) over() (Expr, error) {
	e, err := p.sum()
	for err == nil && p.accept("over") {
		p.operators++
		var sigma Expr
		if sigma, err = p.sum(); err == nil {
			e = &Over{at(e.Where().To(sigma.Where())), e, sigma}
		}
	}
	return e, err
}

// sum = intersection { ( "+" | "∪" | "-" ) intersection }
func (p *parser) sum() (Expr, error) {
	return p.chain(p.intersection, spelling{Plus, []string{"+", "∪"}}, spelling{Minus, []string{"-"}})
}

// product = unary { ( "·" | "*" | "%" | "mod" ) unary | set }
func (p *parser) product() (Expr, error) {
	left, err := p.unary()
	for last := left; err == nil; last = left.(*Binary).Right {
		op, sign, found := p.operator(spelling{Concat, []string{"·", "∘"}},
			spelling{Times, []string{"*", "×"}}, spelling{Modulo, []string{"%", "mod"}})
		if !found && endsInSet(last) && p.sees("{", "Σ") {
			p.operators++
			op, sign, found = Concat, p.Here(), true
		}
		if !found {
			break
		}
		if left, err = joined(left, op, sign, p.unary); err != nil {
			break
		}
	}
	return left, err
}

// endsInSet reports whether e ends so that a set right after it is concatenated.
func endsInSet(e Expr) bool {
	switch e := e.(type) {
	case *Set, *SetBuilder, *Power:
		return true
	case *Name:
		return e.Name == "Σ"
	case *Unary:
		return e.Op == Star || e.Op == OneOrMore || endsInSet(e.Operand)
	case *Binary:
		return endsInSet(e.Right)
	}
	return false
}

// unary = ( "~" | "-" ) unary | postfix
func (p *parser) unary() (Expr, error) {
	return p.prefixed(p.postfix, spelling{Complement, []string{"~"}}, spelling{Negate, []string{"-"}})
}

// postfix = primary { "*" | "^*" | "^+" | exponent | "[" expression "]" }
func (p *parser) postfix() (Expr, error) {
	e, err := p.primary()
	for ; err == nil; p.operators++ {
		if err = p.checkLength(); err != nil {
			break
		}
		start := e.Where().Start
		switch {
		case p.accept("^*", "^{*}") || p.star():
			e = &Unary{at(p.From(start)), Star, e}
		case p.accept("^+", "^{+}", "⁺"):
			e = &Unary{at(p.From(start)), OneOrMore, e}
		case power.Begins(p.peek()):
			p.skip()
			var exponent *power.Exponent
			exponent, err = p.exponent()
			if inner, ok := e.(*Power); ok && !inner.Bracketed && err == nil {
				err = power.CheckStacked(inner.Base.Where(), inner.Exponent, exponent)
			}
			e = &Power{at(p.From(start)), e, exponent}
		case p.Peek() == '[':
			index := &Index{Operand: e}
			err = p.inside("]", func() (err error) { index.Position, err = p.expression(); return err })
			index.Span, e = p.From(start), index
		default:
			return e, nil
		}
	}
	return nil, err
}

var (
	measuredExponent = spell.Lazily(`^\^ *[{(][^{}()\n]*(\||#|\b(len|count|value|size|n_\w+)\()`)
	bareMeasure      = spell.Lazily(`^\^ *(\|[^|\n]+\||(?:#\w+|[a-z_]{3,}\w*)\([^()\n]*\))`)
)

// exponent reads an exponent. In an expression, one in braces may measure a word: 2^{len(w)}.
func (p *parser) exponent() (*power.Exponent, error) {
	start := p.Pos
	if bare := bareMeasure().FindStringSubmatch(p.Rest()); bare != nil {
		p.Pos += len(bare[0])
		return nil, p.From(start).Errorf("an exponent without braces is one letter or one number").
			WithFix("Write ^{%s}.", spell.Clip(bare[1]))
	}
	if !measuredExponent().MatchString(p.Rest()) {
		return power.Parse(p.Scanner)
	}
	p.Next()
	closer := map[rune]string{'{': "}", '(': ")"}[p.skip()]
	start = p.Pos
	var term Expr
	err := p.inside(closer, func() (err error) { term, err = p.sum(); return err })
	return &power.Exponent{Span: p.From(start), Op: power.Variable, Letter: p.From(start).Text(), Term: term}, err
}

// star reads a * that is a Kleene star, as it is unless something that can begin a number follows.
func (p *parser) star() bool {
	start := p.Pos
	if !p.accept("*") {
		return false
	}
	after := p.Pos
	multiplies := p.sees("(", "#") || p.sees("|") && !p.barEnds
	if p.accept("-") {
		multiplies = scan.IsDigit(p.Peek())
	} else if p.seesJoiner("but") {
		multiplies = false
	} else if name := p.name(); name != nil {
		multiplies = !slices.Contains([]string{"Σ", "ε"}, name.Name)
	}
	p.Pos = after
	if multiplies {
		p.Pos = start
	}
	return !multiplies
}
