package regex

import (
	"cmp"
	"strconv"
	"strings"

	"myhill/lang/internal/spell"
)

// Notation is the signs that a course writes. The zero value means + and ε.
type Notation struct {
	Union string // "+", "∪" or "|"
	Empty string // the empty word: "ε", "λ", "Λ" or "ϵ"
}

// UnionSign returns the sign for union.
func (n Notation) UnionSign() string { return cmp.Or(n.Union, "+") }

// EmptySign returns the sign for the empty word.
func (n Notation) EmptySign() string { return cmp.Or(n.Empty, "ε") }

// Piece is the kind of a piece of a printed regex.
type Piece uint8

// The kinds of piece.
const (
	PieceSymbol Piece = iota // a symbol of the alphabet, unquoted
	PieceSign                // a bracket, a constant or a prefix
	PieceInfix               // union or intersection
	PieceRaised              // *, + for one or more, ? or a count
)

// Binding strengths, loosest first.
const (
	bindUnion = iota
	bindAnd
	bindConcat
	bindNot
	bindPostfix
	bindAtom
)

func (r *Regex) binding() int {
	switch r.Op {
	case OpUnion:
		return bindUnion
	case OpAnd:
		return bindAnd
	case OpConcat:
		return bindConcat
	case OpNot:
		return bindNot
	case OpStar, OpPlus, OpOptional, OpPower:
		return bindPostfix
	}
	return bindAtom
}

// Print hands r to emit piece by piece, with the fewest brackets. A shared subtree is printed each
// time that it occurs, so check the Width of a regex that an algorithm made.
func (n Notation) Print(r *Regex, emit func(kind Piece, text string)) {
	printer{n, emit}.print(r, bindUnion)
}

type printer struct {
	Notation
	emit func(Piece, string)
}

func (p printer) print(r *Regex, least int) {
	if r.binding() < least {
		p.emit(PieceSign, "(")
		defer p.emit(PieceSign, ")")
	}
	switch r.Op {
	case OpEmpty:
		p.emit(PieceSign, "∅")
	case OpEpsilon:
		p.emit(PieceSign, p.EmptySign())
	case OpAny:
		p.emit(PieceSign, "Σ")
	case OpSymbol:
		p.emit(PieceSymbol, r.Symbol)
	case OpClass:
		p.class(r.Symbols)
	case OpUnion:
		p.infix(r, p.UnionSign())
	case OpAnd:
		p.infix(r, "∩")
	case OpConcat:
		p.infix(r, "")
	case OpNot:
		p.emit(PieceSign, "~")
		p.print(r.Subs[0], bindNot)
	default:
		p.print(r.Subs[0], bindAtom)
		p.emit(PieceRaised, raisedSign(r))
	}
}

func raisedSign(r *Regex) string {
	switch r.Op {
	case OpStar:
		return "*"
	case OpPlus:
		return "+"
	case OpOptional:
		return "?"
	}
	return strconv.Itoa(r.Count)
}

func (p printer) infix(r *Regex, sign string) {
	for i, sub := range r.Subs {
		if i > 0 && sign != "" {
			p.emit(PieceInfix, sign)
		}
		p.print(sub, r.binding())
	}
}

// class prints symbols in square brackets, with runs of four or more as ranges.
func (p printer) class(names []string) {
	if len(names) == 0 {
		p.emit(PieceSign, "∅")
		return
	}
	p.emit(PieceSign, "[")
	for i := 0; i < len(names); i++ {
		p.emit(PieceSymbol, names[i])
		end := i
		for end+1 < len(names) && follows(names[end], names[end+1]) {
			end++
		}
		if end-i >= 3 {
			p.emit(PieceSign, "-")
			p.emit(PieceSymbol, names[end])
			i = end
		}
	}
	p.emit(PieceSign, "]")
}

func follows(a, b string) bool {
	return len(a) == 1 && len(b) == 1 && a[0]+1 == b[0] && spell.IsBareSymbol(a) && spell.IsBareSymbol(b)
}

// Source returns r as it is written between slashes.
func (n Notation) Source(r *Regex) string {
	var b strings.Builder
	afterCount := false
	n.Print(r, func(kind Piece, text string) {
		raisedCount := kind == PieceRaised && text[0] >= '0' && text[0] <= '9'
		switch {
		case kind == PieceSymbol:
			// A space keeps a symbol out of the count before it, and e, p, s from reading as eps.
			if afterCount || text == "s" && strings.HasSuffix(b.String(), "ep") {
				b.WriteByte(' ')
			}
			text = spell.Symbol(text)
		case raisedCount:
			text = "^" + text
		case kind == PieceRaised && text == "+":
			text = "⁺"
		}
		b.WriteString(text)
		afterCount = raisedCount
	})
	return b.String()
}

// String returns r as source in the default notation.
func (r *Regex) String() string { return Notation{}.Source(r) }
