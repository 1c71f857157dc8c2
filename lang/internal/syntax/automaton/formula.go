package automaton

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
)

// δ by formula, as in δ(q, d) = (2q + d) mod 45.

// formula is arithmetic on the numbers of a state and a symbol.
type formula struct {
	scan.Span
	*node
}

// node is an operator with two operands, or else a numeral or a letter.
type node struct {
	op          string
	left, right *node
}

// formulaReader reads pieces: numerals, single letters, operators and brackets.
type formulaReader struct {
	pieces []string
	failed bool
}

var formulaPiece = spell.Lazily(`^(mod|div|min|max)$|[0-9]+|\pL|.`)

// parseFormula returns nil if the tokens are no formula.
func parseFormula(tokens block.Line) *formula {
	const longest = 200
	if len(tokens) == 0 || len(tokens) > longest {
		return nil
	}
	r := &formulaReader{}
	for _, t := range tokens {
		if t.Kind != block.WordToken && t.Kind != block.SignToken || len(t.Value) > longest {
			return nil
		}
		r.pieces = append(r.pieces, formulaPiece().FindAllString(t.Value, -1)...)
	}
	if root := r.remainder(); !r.failed && len(r.pieces) == 0 {
		return &formula{tokens.Where(), root}
	}
	return nil
}

func (r *formulaReader) accept(pieces ...string) string {
	if len(r.pieces) == 0 || !slices.Contains(pieces, r.pieces[0]) {
		return ""
	}
	piece := r.pieces[0]
	r.pieces = r.pieces[1:]
	return piece
}

func (r *formulaReader) expect(piece string) { r.failed = r.accept(piece) == "" || r.failed }

// remainder = sum { "mod" sum }. As on the board, 2q + d mod 5 takes the remainder of the whole sum.
func (r *formulaReader) remainder() *node {
	n := r.sum()
	for r.accept("mod") != "" {
		n = &node{"%", n, r.sum()}
	}
	return n
}

func (r *formulaReader) sum() *node {
	n := r.product()
	for op := r.accept("+", "-"); op != ""; op = r.accept("+", "-") {
		n = &node{op, n, r.product()}
	}
	return n
}

func (r *formulaReader) product() *node {
	n := r.factor()
	for !r.failed {
		op := r.accept("*", "×", "·", "div", "%")
		if op == "" && (len(r.pieces) == 0 || r.pieces[0] != "(" && !isLetter(r.pieces[0])) {
			break
		}
		n = &node{cmp.Or(op, "*"), n, r.factor()}
	}
	return n
}

// factor = numeral | letter | "(" remainder ")" | ( "min" | "max" ) "(" remainder "," remainder ")"
func (r *formulaReader) factor() (n *node) {
	switch op := r.accept("(", "min", "max"); {
	case r.failed:
	case op == "(":
		n = r.remainder()
		r.expect(")")
	case op != "":
		r.expect("(")
		n = &node{op: op, left: r.remainder()}
		r.expect(",")
		n.right = r.remainder()
		r.expect(")")
	case len(r.pieces) > 0 && (isLetter(r.pieces[0]) || isNumeral(r.pieces[0])):
		n = &node{op: r.accept(r.pieces[0])}
	default:
		r.failed = true
	}
	return n
}

func isLetter(s string) bool { return len([]rune(s)) == 1 && scan.IsLetter([]rune(s)[0]) }

func isNumeral(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// value returns the value of n, given the state or symbol that each letter stands for.
func (n *node) value(letters map[string]string) (*big.Int, error) {
	if n.left == nil {
		numeral, bound := letters[n.op]
		if !bound {
			numeral = n.op
		}
		switch v, _ := new(big.Int).SetString(numeral, 10); {
		case isNumeral(numeral):
			return v, nil
		case bound:
			return nil, scan.Failure("Only a digit has a value. Give each other symbol a line of its own, as in δ(q, a) = q + 1.",
				"%s stands for %s too, which is no number", n.op, spell.Symbol(numeral))
		}
		return nil, scan.Failure("A formula may use the letters on its left, as in δ(q, d) = (2q + d) mod 5.",
			"%s has no value here", n.op)
	}
	a, err := n.left.value(letters)
	if err != nil {
		return nil, err
	}
	b, err := n.right.value(letters)
	switch {
	case err != nil:
		return nil, err
	case n.op == "+":
		return a.Add(a, b), nil
	case n.op == "-":
		return a.Sub(a, b), nil
	case n.op == "min" && a.Cmp(b) < 0, n.op == "max" && a.Cmp(b) > 0:
		return a, nil
	case n.op == "min", n.op == "max":
		return b, nil
	case n.op != "%" && n.op != "div":
		return a.Mul(a, b), nil
	case b.Sign() == 0:
		return nil, scan.Failure("", "this divides by 0")
	case n.op == "%":
		return a.Mod(a, b), nil
	}
	return a.Div(a, b), nil
}
