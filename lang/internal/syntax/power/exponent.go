// Package power reads exponents, which are the same in regexes, words and templates,
// and words that are written with them, such as a^n (ab)^{2n}.
package power

import (
	"math"
	"strconv"
	"strings"

	"myhill/lang/internal/syntax/scan"
)

// Exponent is arithmetic on naturals.
type Exponent struct {
	scan.Span
	Op          Op
	Number      int    // of a Number
	Letter      string // of a Variable
	Left, Right *Exponent
	// Term, if set, is an expression that gives the value of a Variable, whose Letter is then its text.
	Term any
}

// Op is the kind of an Exponent.
type Op uint8

// The kinds.
const (
	Number Op = iota
	Variable
	Add
	Subtract
	Multiply
	Raise
	Factorial // of Left
)

// Huge is where arithmetic on exponents stops counting: beyond any limit, and far from overflow.
const Huge = 1 << 50

const (
	raisedSigns  = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵐⁱʲᵏˡᵖʳᴿ"
	loweredSigns = "0123456789nmijklprR"
)

// lowered returns the sign on the line for a raised one, or 0.
func lowered(r rune) rune {
	if at := strings.IndexRune(raisedSigns, r); at >= 0 {
		return rune(loweredSigns[len([]rune(raisedSigns[:at]))])
	}
	return 0
}

// Begins reports whether an exponent begins with r: a ^, or a raised digit or letter.
func Begins(r rune) bool { return r == '^' || lowered(r) != 0 }

// Parse reads an exponent, of which Begins holds. The caller deals with ^* and ^+ first.
//
//	exponent = "^" ( letter | digits | "{" sum "}" | "(" sum ")" ) | raised digits and letters
func Parse(s *scan.Scanner) (*Exponent, error) {
	if s.Peek() != '^' {
		return parseRaised(s), nil
	}
	s.Next()
	return parseAtom(s)
}

// Range is the exponent ^{least,most}. Either end may be nil.
type Range struct {
	scan.Span
	Least, Most *Exponent
}

// ParseRange reads a range of exponents if one is next, and otherwise nothing.
//
//	range = "^{" [ sum ] "," [ sum ] "}"
func ParseRange(s *scan.Scanner) (*Range, error) {
	start := s.Pos
	end := func() (*Exponent, error) {
		if s.SkipBlanks(); s.Sees(",", "}") {
			return nil, nil
		}
		return parseChain(s, Add)
	}
	r := &Range{}
	var err error
	if s.Accept("^{", "^ {") {
		r.Least, err = end()
	}
	if s.Pos == start || err != nil || !s.Accept(",") {
		s.Pos = start
		return nil, nil
	}
	if r.Most, err = end(); err != nil {
		return nil, err
	}
	if !s.Accept("}") || r.Least == nil && r.Most == nil {
		return nil, s.From(start).Errorf("this is not a range of powers").
			WithFix("Write a^{2,4} for two to four, a^{2,} for two or more, and a^{,4} for at most four.")
	}
	r.Span = s.From(start)
	return r, nil
}

// CheckStacked refuses two exponents in a row, as in a^2^n, unless one is a reversal.
func CheckStacked(base scan.Span, first, second *Exponent) error {
	if first.Letter == "R" || second.Letter == "R" {
		return nil
	}
	return base.To(second.Span).Errorf("two exponents in a row can be read in two ways").
		WithFix("Write (%[1]s^%[2]s)^%[3]s, or %[1]s^{%[2]s^%[3]s}.", base.Text(), first.Text(), second.Text())
}

// parseRaised reads ³, ⁿ, ²ⁿ or ⁿ⁺¹.
func parseRaised(s *scan.Scanner) *Exponent {
	sum := parseRaisedProduct(s)
	for {
		before, op := s.Pos, map[rune]Op{'⁺': Add, '⁻': Subtract}[s.Peek()]
		s.Next()
		if op == Number || lowered(s.Peek()) == 0 {
			s.Pos = before
			return sum
		}
		sum = join(op, sum, parseRaisedProduct(s))
	}
}

func parseRaisedProduct(s *scan.Scanner) *Exponent {
	start := s.Pos
	digits := strings.Map(lowered, s.While(func(r rune) bool { return scan.IsDigit(lowered(r)) }))
	number := &Exponent{Span: s.From(start), Number: natural(digits)}
	if lowered(s.Peek()) == 0 {
		return number
	}
	letter := &Exponent{Span: s.Here(), Op: Variable, Letter: string(lowered(s.Next()))}
	if digits == "" {
		return letter
	}
	return join(Multiply, number, letter)
}

func natural(digits string) int {
	n, _ := strconv.ParseInt(digits, 10, 64) // out of range gives the largest
	return int(min(n, Huge))
}

func join(op Op, left, right *Exponent) *Exponent {
	return &Exponent{Span: left.To(right.Span), Op: op, Left: left, Right: right}
}

// atom = letter | digits | "{" sum "}" | "(" sum ")"
func parseAtom(s *scan.Scanner) (*Exponent, error) {
	s.SkipBlanks()
	first, r := s.Here(), s.Peek()
	switch {
	case scan.IsDigit(r):
		digits := s.While(scan.IsDigit)
		return &Exponent{Span: s.From(first.Start), Number: natural(digits)}, nil
	case scan.IsLetter(r):
		return &Exponent{Span: first, Op: Variable, Letter: string(s.Next())}, nil
	case r == '|':
		return nil, first.Errorf("an exponent cannot hold a length").
			WithFix("Give it a letter. In a set, write { w a^n : n == |w| }.")
	case r != '{' && r != '(':
		return nil, first.Errorf("an exponent is missing here").
			WithFix("An exponent is one letter, a number, or arithmetic in braces: a^n, a^12, a^{2n+1}.")
	}
	closer := map[rune]string{'{': "}", '(': ")"}[s.Next()]
	sum, err := parseChain(s, Add)
	if err != nil {
		return nil, err
	}
	if s.Peek() == ',' {
		return nil, s.Here().Errorf("only a regex can have a range of powers").
			WithFix("Write it between slashes, with braces: /a^{2,4}/, or /$A^{2,4}/ for a language A.")
	}
	if !s.Accept(closer) {
		return nil, s.Here().Errorf("the exponent should end here, with %s", closer).Also(first).
			WithFix("An exponent may use numbers, letters, +, -, *, ^ and !.")
	}
	sum.Span = s.From(first.Start)
	return sum, nil
}

// parseChain reads operands joined at the level of op: Add, Multiply or Raise. Each link counts
// as nesting, as it deepens the tree.
//
//	sum     = product { ("+" | "-") product }
//	product = raised { ["*"] raised }
//	raised  = atom { exponent | "!" }
func parseChain(s *scan.Scanner, level Op) (*Exponent, error) {
	operand := func() (*Exponent, error) {
		switch level {
		case Add:
			return parseChain(s, Multiply)
		case Multiply:
			return parseChain(s, Raise)
		}
		return parseAtom(s)
	}
	var chain *Exponent
	for op, more := level, true; more; op, more = link(s, level) {
		if err := s.Enter(); err != nil {
			return nil, err
		}
		defer s.Leave()
		var next *Exponent
		var err error
		switch {
		case op == Factorial:
			chain = &Exponent{Span: s.From(chain.Start), Op: Factorial, Left: chain}
			continue
		case op == Raise && chain != nil:
			next, err = Parse(s)
		default:
			next, err = operand()
		}
		if err != nil {
			return nil, err
		}
		if chain != nil {
			next = join(op, chain, next)
		}
		chain = next
	}
	return chain, nil
}

// link reads the operator that goes on with a chain of that level, if one does.
func link(s *scan.Scanner, level Op) (Op, bool) {
	s.SkipBlanks()
	switch r := s.Peek(); {
	case level == Add && s.Accept("-"):
		return Subtract, true
	case level == Add:
		return Add, s.Accept("+")
	case level == Multiply:
		return Multiply, s.Accept("*", "·", "×") || scan.IsLetter(r) || r == '('
	case s.Accept("!"):
		return Factorial, true
	}
	return Raise, Begins(s.Peek())
}

// Value works e out, with the values that variable gives to letters. The result may be
// negative; it stops at ±Huge.
func (e *Exponent) Value(variable func(letter string) (int, bool)) (int, error) {
	switch e.Op {
	case Number:
		return e.Number, nil
	case Variable:
		if n, ok := variable(e.Letter); ok {
			return n, nil
		}
		return 0, e.Errorf("the exponent %s has no value", e.Letter).
			WithFix("Give it one first, as in %[1]s = 3. For every %[1]s at once, "+
				"write a set: { a^%[1]s b^%[1]s : %[1]s >= 0 }.", e.Letter)
	}
	left, err := e.Left.Value(variable)
	right := 0
	if err == nil && e.Right != nil {
		right, err = e.Right.Value(variable)
	}
	return e.Op.Apply(left, right), err
}

// Apply returns the result of an operator, which stops at ±Huge. Factorial ignores right.
func (op Op) Apply(left, right int) int {
	// Floats are exact up to 2⁵³, and do not wrap beyond.
	x, y := float64(left), float64(right)
	switch op {
	case Add:
		x += y
	case Subtract:
		x -= y
	case Multiply:
		x *= y
	case Raise:
		x = math.Floor(math.Pow(x, y))
	case Factorial:
		x = math.Round(math.Gamma(max(x, 0) + 1))
	}
	return int(max(min(x, Huge), -Huge))
}

// Count is Value for a number of copies, which may not be negative.
func (e *Exponent) Count(variable func(letter string) (int, bool)) (int, error) {
	n, err := e.Value(variable)
	if err == nil && n < 0 {
		return 0, e.Errorf("this exponent is %d, and a number of copies cannot be negative", n)
	}
	return n, err
}
