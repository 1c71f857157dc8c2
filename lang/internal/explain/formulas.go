package explain

import (
	"slices"
	"strings"

	"myhill/render/doc"
)

// InBrackets returns "(text)".
func InBrackets(text doc.Text) doc.Text { return doc.Cat(doc.Math("("), text, doc.Math(")")) }

func KleeneStar(text doc.Text) doc.Text { return doc.Cat(text, doc.Sup(doc.Math("*"))) }

func Dotted(factors ...doc.Text) doc.Text { return doc.Join(factors, doc.Math(" · ")) }

// Undotted returns text without what only parts its factors.
func Undotted(text doc.Text) string {
	return strings.NewReplacer("·", "", " ", "").Replace(text.String())
}

// Equalities returns the sides joined by =, without one that only repeats the one before.
func Equalities(sides ...doc.Text) doc.Text {
	sides = slices.CompactFunc(sides, func(a, b doc.Text) bool { return a.String() == b.String() })
	return doc.Join(sides, doc.Math(" = "))
}

// Equation returns "left = right".
func Equation(left, right doc.Text) doc.Text { return doc.Cat(left, doc.Math(" = "), right) }

// Equals returns "name = value".
func Equals(name string, value doc.Text) doc.Text { return doc.Cat(doc.Math(name+" = "), value) }

// InOneLine returns a formula of the items side by side.
func InOneLine(items []doc.Text) doc.Formula {
	return doc.Formula{Lines: []doc.Text{doc.Join(items, doc.Math(",   "))}}
}

// PairOf returns "(p, q)".
func PairOf(p, q doc.Text) doc.Text {
	return doc.Cat(doc.Math("("), p, doc.Math(", "), q, doc.Math(")"))
}

// MoveEquation returns "δ(from, symbol) = to".
func MoveEquation(from, symbol, to doc.Text) doc.Text {
	return Equation(doc.Cat(doc.Math("δ"), PairOf(from, symbol)), to)
}

func Membership(in bool) doc.Text {
	if in {
		return doc.Math(" ∈ L")
	}
	return doc.Math(" ∉ L")
}
