package syntax

import (
	"myhill/lang/internal/syntax/pattern"
)

// intersection = product { "&" product } | product { "/" product }
func (p *parser) intersection() (Expr, error) {
	left, err := p.product()
	// In `/a/ /b/` the third slash opens a regex. If it fails as a quotient, the caller says what is amiss.
	var beforeRegex Expr
	var regexAt int
	for err == nil && !p.sees("//") {
		if beforeRegex == nil && p.seesRegex() {
			beforeRegex, regexAt = left, p.Pos
		}
		op, sign, found := p.operator(spelling{Intersect, []string{"&", "∩"}}, spelling{Quotient, []string{"/"}})
		if !found {
			break
		}
		if left, err = joined(left, op, sign, p.product); err == nil {
			err = checkQuotient(left.(*Binary))
		}
	}
	if err != nil && beforeRegex != nil {
		p.Pos = regexAt
		return beforeRegex, nil
	}
	return left, err
}

// seesRegex reports whether a regex comes next, with no space after its first slash.
func (p *parser) seesRegex() bool {
	start := p.Pos
	defer func() { p.Pos = start }()
	if p.skip() != '/' || p.Sees("/ ") {
		return false
	}
	_, err := pattern.Parse(p.Scanner)
	return err == nil
}

// checkQuotient refuses / beside & or a concatenation, where books have no rule for which comes first.
func checkQuotient(b *Binary) error {
	clashes := func(x Expr) (*Binary, bool) {
		inner, ok := x.(*Binary)
		if !ok || inner.Bracketed || (inner.Op == Quotient) == (b.Op == Quotient) {
			return nil, false
		}
		return inner, inner.Op == Quotient || inner.Op == Intersect || inner.Op == Concat
	}
	var x, y, z Expr
	var first, second Op
	if inner, ok := clashes(b.Left); ok {
		x, first, y, second, z = inner.Left, inner.Op, inner.Right, b.Op, b.Right
	} else if inner, ok := clashes(b.Right); ok {
		x, first, y, second, z = b.Left, b.Op, inner.Left, inner.Op, inner.Right
	} else {
		return nil
	}
	return b.Errorf("%s beside %s can be read in two ways", first, second).WithFix(
		"Write (%[1]s %[2]s %[3]s) %[4]s %[5]s, or %[1]s %[2]s (%[3]s %[4]s %[5]s).",
		Excerpt(x), first, Excerpt(y), second, Excerpt(z))
}

// DivisionFix is the advice on a / between numbers.
const DivisionFix = "There is no division: for n = m/2, write 2*n == m. Between languages, A / B is the quotient."
